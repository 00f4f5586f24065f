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
	"melpgen/internal/syntax"
	"melpgen/model"
)

// DefaultSiteVariable names the sites of the built-in formulations.
const DefaultSiteVariable = annotation.SiteFamily + "_{j}"

var (
	siteMark    = regexp.MustCompile(`\{(j|j0|label)\}`)
	punctuation = regexp.MustCompile(`[^\pL\pN]+`)
)

// CheckSiteVariable wants one placeholder for the site.
func CheckSiteVariable(pattern string) error {
	if len(siteMark.FindAllString(pattern, 2)) != 1 {
		return fmt.Errorf("%q needs one of {j} for a site's number from 1, {j0} for that from 0, or {label}", pattern)
	}
	return nil
}

// A columnIndex finds y_3 also as y[3], y(3) or y_3_, as tools respell names for each format.
type columnIndex struct{ exact, respelled map[string]int }

func respell(name string) string {
	return strings.TrimRight(punctuation.ReplaceAllString(name, "_"), "_")
}

func newColumnIndex(m *model.Model) columnIndex {
	const ambiguous = -1
	index := columnIndex{make(map[string]int, len(m.Columns)), make(map[string]int, len(m.Columns))}
	for j, column := range m.Columns {
		index.exact[column.Name] = j
		key := respell(column.Name)
		if _, taken := index.respelled[key]; taken {
			j = ambiguous
		}
		index.respelled[key] = j
	}
	return index
}

func (index columnIndex) find(name string) (column int, found bool) {
	if column, found = index.exact[name]; !found {
		column, found = index.respelled[respell(name)]
	}
	return column, found && column >= 0
}

// Adopt checks that m is a model of the problem, as far as its form tells. It
// renames the sites' columns to y_1, y_2 and so on, fixes the open and the
// closed ones, scales weighted costs, and returns their positions.
func Adopt(m *model.Model, posed problem.Problem, siteVariable string) (sites []int, err error) {
	if m.Maximize {
		return nil, errors.New("the model maximises; it must minimise the envy")
	}
	if sites, err = findSites(m, posed, siteVariable); err != nil {
		return nil, err
	} else if err := checkP(m, sites, posed.P); err != nil {
		return nil, err
	}
	index := newColumnIndex(m)
	for site := range sites {
		name := annotation.SiteColumn(site)
		if other, taken := index.exact[name]; taken && !slices.Contains(sites, other) {
			m.Columns[other].Name = syntax.UnusedName(name+"_own", m)
		}
		m.Columns[sites[site]].Name = name
	}
	for _, site := range posed.Terms().Open {
		m.Columns[sites[site]].Lower = 1
	}
	for _, site := range posed.Terms().Closed {
		m.Columns[sites[site]].Upper = 0
	}
	scaleCosts(m, formulations.ObjectiveExponent(posed.Instance))
	return sites, nil
}

// scaleCosts does for a model with weights in its costs what F1 does: solvers fail on costs such as 1e15 or 1e-6.
func scaleCosts(m *model.Model, exponent int) {
	const leastScaled, mostScaled = 1e2, 1e9
	factor, largest := math.Pow10(-exponent), 0.0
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

func findSites(m *model.Model, posed problem.Problem, pattern string) (sites []int, err error) {
	if err := CheckSiteVariable(pattern); err != nil {
		return nil, err
	} else if strings.Contains(pattern, "{label}") && posed.SiteLabels == nil {
		return nil, errors.New("the sites have no labels; use {j} in site_variable")
	}
	index, labels := newColumnIndex(m), append(slices.Clone(posed.SiteLabels), make([]string, posed.Sites()+1)...)
	name := func(site int) string {
		return strings.NewReplacer("{j}", strconv.Itoa(site+1), "{j0}", strconv.Itoa(site), "{label}", labels[max(0, site)]).Replace(pattern)
	}
	for site := range posed.Sites() {
		column, found := index.find(name(site))
		if _, countsFromZero := index.find(name(-1)); !found && countsFromZero && strings.Contains(pattern, "{j}") {
			return nil, fmt.Errorf("there is a column %s but no %s; if the sites count from 0, write {j0} for {j} in site_variable", name(-1), name(site))
		} else if !found || slices.Contains(sites, column) {
			return nil, fmt.Errorf("there is no column %s for site %d of %d; check that the model is for this data, or name its sites in site_variable, such as \"open[{j}]\"",
				name(site), site+1, posed.Sites())
		}
		sites = append(sites, column)
	}
	if _, found := index.find(name(posed.Sites())); found && !strings.Contains(pattern, "{label}") {
		return nil, fmt.Errorf("there is a column %s, but the data has %d sites; check that the model is for this data", name(posed.Sites()), posed.Sites())
	}
	return sites, nil
}

// checkP looks at the rows that add up all sites and nothing else. Without one, only a solve can tell.
func checkP(m *model.Model, sites []int, p int) error {
	least, most, name := 0.0, math.Inf(1), ""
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
			if a, b := row.Lower/factor, row.Upper/factor; count == len(sites) && (min(a, b) > least || max(a, b) < most) {
				least, most, name = max(least, math.Ceil(min(a, b)-1e-6)), min(most, math.Floor(max(a, b)+1e-6)), row.Name
			}
		}
	}
	switch want := float64(p); {
	case least == most && least != want:
		return fmt.Errorf("its row %s opens %v sites, but p = %d; use the model for that p", name, least, p)
	case least > want || most < want:
		return fmt.Errorf("its row %s does not let %d sites open; use the model for that p", name, p)
	default:
		return nil
	}
}
