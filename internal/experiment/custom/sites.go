// Package custom brings in a user's own model, or rows for a built-in one, so
// that it can be treated like any other.
package custom

import (
	"errors"
	"fmt"
	"math"
	"regexp"
	"slices"
	"strconv"
	"strings"

	"melpgen/formulations"
	"melpgen/internal/annotation"
	"melpgen/internal/problem"
	"melpgen/internal/support/lists"
	"melpgen/internal/syntax"
	"melpgen/model"
)

// DefaultSiteVariable names the sites of the built-in formulations.
const DefaultSiteVariable = annotation.SiteFamily + "_{j}"

var siteMark = regexp.MustCompile(`\{(j|j0|label)\}`)

// CheckSiteVariable wants one placeholder for the site.
func CheckSiteVariable(pattern string) error {
	if len(siteMark.FindAllString(pattern, 2)) != 1 {
		return fmt.Errorf("%q needs one of {j} for a site's number from 1, {j0} for that from 0, or {label}", pattern)
	}
	return nil
}

// SiteNames says how a model names the columns of its sites.
type SiteNames struct {
	Pattern string
	// Setting is the key or the flag that gives the pattern, for messages.
	Setting string
}

// Adopt checks that m is a model of the problem, as far as its form tells. It
// renames the sites' columns to y_1, y_2 and so on, fixes the open and the
// closed ones, scales weighted costs, and returns their positions.
func Adopt(m *model.Model, prob problem.Problem, names SiteNames) (sites []int, err error) {
	if m.Maximize {
		return nil, errors.New("the model maximises; it must minimise the envy")
	}
	if sites, err = names.find(m, prob); err != nil {
		return nil, err
	}
	if err := checkP(m, sites, prob); err != nil {
		return nil, err
	}
	for site := range sites {
		if sites[site] == leftOut {
			sites[site] = len(m.Columns)
			m.Columns = append(m.Columns, model.Column{Upper: 1, Integer: true})
		}
	}
	index := newColumnIndex(m)
	for site := range sites {
		name := annotation.SiteColumn(site)
		if other, taken := index.exact[name]; taken && !slices.Contains(sites, other) {
			m.Columns[other].Name = syntax.UnusedName(name+"_own", m)
		}
		m.Columns[sites[site]].Name = name
	}
	for _, site := range prob.Terms().Open {
		m.Columns[sites[site]].Lower = 1
	}
	for _, site := range prob.Terms().Closed {
		m.Columns[sites[site]].Upper = 0
	}
	scaleCosts(m, formulations.ObjectiveExponent(prob.Instance))
	return sites, nil
}

// scaleCosts does for a model with weights in its costs what F1 does: solvers fail on costs such as 1e15 or 1e-6.
func scaleCosts(m *model.Model, exponent int) {
	// If the largest cost would leave this range, the costs are not products of the weights, and stay as they are.
	const leastScaled, mostScaled = 1e2, 1e9
	factor := math.Pow10(-exponent)
	largest := 0.0
	for _, column := range m.Columns {
		largest = max(largest, math.Abs(column.Cost))
	}
	isScaled := annotation.Read(m.Comments).Exponent != 0
	if exponent == 0 || isScaled || largest*factor < leastScaled || largest*factor > mostScaled {
		return
	}
	for j := range m.Columns {
		m.Columns[j].Cost *= factor
	}
	m.Constant *= factor
	m.Comments = append(m.Comments, annotation.ScaleLine(exponent))
}

// leftOut stands for the column of an open or a closed site that the model lacks. Pyomo writes no fixed variable.
const leftOut = -1

func (n SiteNames) of(site int, label string) string {
	replacer := strings.NewReplacer("{j}", strconv.Itoa(site+1), "{j0}", strconv.Itoa(site), "{label}", label)
	return replacer.Replace(n.Pattern)
}

func (n SiteNames) find(m *model.Model, prob problem.Problem) (sites []int, err error) {
	if err := CheckSiteVariable(n.Pattern); err != nil {
		return nil, err
	}
	byLabel := strings.Contains(n.Pattern, "{label}")
	if byLabel && prob.SiteLabels == nil {
		return nil, fmt.Errorf("the sites have no labels; use {j} in %s", n.Setting)
	}
	index := newColumnIndex(m)
	free := prob.FreeSites()
	_, hasSiteZero := index.find(n.of(-1, ""))
	for site := range prob.Sites() {
		name := n.of(site, prob.SiteName(site))
		column, found := index.findLabelled(name)
		switch {
		case found && slices.Contains(sites, column):
			return nil, fmt.Errorf("the column %s fits both site %s and site %s; "+
				"number the sites in the model, and use {j} in %s",
				m.Columns[column].Name, prob.SiteName(slices.Index(sites, column)), prob.SiteName(site), n.Setting)
		case found:
			sites = append(sites, column)
		case hasSiteZero && strings.Contains(n.Pattern, "{j}"):
			return nil, fmt.Errorf("there is a column %s but no %s; "+
				"if the sites count from 0, write {j0} for {j} in %s",
				n.of(-1, ""), name, n.Setting)
		case !slices.Contains(free, site):
			sites = append(sites, leftOut)
		default:
			return nil, fmt.Errorf("there is no column %s for site %d of %d; check that the model is for this data "+
				`and for the same open and closed sites, or name its sites in %s, such as "open[{j}]"`,
				name, site+1, prob.Sites(), n.Setting)
		}
	}
	beyond := n.of(prob.Sites(), "")
	if _, found := index.find(beyond); found && !byLabel {
		return nil, fmt.Errorf("there is a column %s, but the data has %d sites; check that the model is for this data",
			beyond, prob.Sites())
	}
	return sites, nil
}

// checkP looks at the rows that add up all sites and nothing else. Without one, only a solve can tell.
func checkP(m *model.Model, columns []int, prob problem.Problem) error {
	const tolerance = 1e-6 // for a bound that is a whole number only before it is divided
	sites := lists.Filter(columns, func(column int) bool { return column != leftOut })
	openAndLeftOut := 0.0
	for _, site := range prob.Terms().Open {
		if columns[site] == leftOut {
			openAndLeftOut++
		}
	}
	least, most := 0.0, math.Inf(1)
	name := ""
	for i, row := range m.Rows {
		if m.Terms.LineLen(i) != len(sites) {
			continue
		}
		factors := map[float64]int{}
		for j, coefficient := range m.Terms.Line(i) {
			if slices.Contains(sites, j) {
				factors[coefficient]++
			}
		}
		for factor, count := range factors {
			a, b := row.Lower/factor+openAndLeftOut, row.Upper/factor+openAndLeftOut
			if count == len(sites) && (min(a, b) > least || max(a, b) < most) {
				least = max(least, math.Ceil(min(a, b)-tolerance))
				most = min(most, math.Floor(max(a, b)+tolerance))
				name = row.Name
			}
		}
	}
	switch want := float64(prob.P); {
	case least == most && least != want:
		return fmt.Errorf("its row %s opens %v sites, but p = %d; use the model for that p", name, least, prob.P)
	case least > want || most < want:
		return fmt.Errorf("its row %s does not let %d sites open; use the model for that p", name, prob.P)
	default:
		return nil
	}
}
