package answer

import (
	"cmp"
	"fmt"
	"slices"
	"strconv"
	"strings"

	"melpgen/internal/problem"
	"melpgen/internal/report/plots"
	"melpgen/internal/results"
	"melpgen/internal/search/exact"
	"melpgen/internal/support/lists"
)

// TradeOff is a point of the frontier of envy and travel.
type TradeOff struct {
	Envy problem.Amount `json:"envy"`
	problem.Service
	Sites              []int    `json:"sites"` // counted from 1
	SiteLabels         []string `json:"site_labels,omitempty"`
	Proven             bool     `json:"proven"`
	MeanRankDifference float64  `json:"mean_rank_difference"`
}

// TradeOffs scores the points that the search has found.
func TradeOffs(prob problem.Problem, points []exact.Point) ([]TradeOff, error) {
	tradeOffs := []TradeOff{}
	for _, point := range points {
		score, err := prob.Score(point.Sites)
		if err != nil {
			return nil, err
		}
		sites := problem.Shifted(point.Sites, 1)
		tradeOffs = append(tradeOffs, TradeOff{
			Envy:               score.Envy,
			Service:            score.Service,
			Sites:              sites,
			SiteLabels:         prob.LabelsOf(sites),
			Proven:             point.Proven,
			MeanRankDifference: MeanRankDifference(prob, score.Envy),
		})
	}
	return tradeOffs, nil
}

// FrontierTable has a row for each point. Where some sites must stay open, it names only the others.
func FrontierTable(prob problem.Problem, points []TradeOff) Table {
	t := Table{Title: "total rank", Columns: []string{"mean", "worst", "envy", "gini", "proven"}}
	if prob.Distance != nil {
		t.Columns = append(t.Columns, "mean distance", "worst distance")
	}
	t.Columns = append(t.Columns, SitesTitle(prob))
	for _, point := range points {
		row := []string{
			point.TotalRank.String(), fmt.Sprintf("%.3f", *point.MeanRank), strconv.Itoa(point.WorstRank),
			point.Envy.String(), fmt.Sprintf("%.3f", *point.Gini), YesOrNo(point.Proven),
		}
		if prob.Distance != nil {
			row = append(row, Distance(point.MeanDistance, point.DistanceUnit), Distance(point.WorstDistance, point.DistanceUnit))
		}
		t.Rows = append(t.Rows, append(row, point.SiteList(prob)))
	}
	return t
}

// SitesTitle heads a column of SiteList.
func SitesTitle(prob problem.Problem) string {
	if len(prob.Terms().Open) > 0 {
		return "new sites"
	}
	return "sites"
}

// SiteList spells the sites as a result does, but for those that must stay open.
func (t TradeOff) SiteList(prob problem.Problem) string {
	sites := lists.Filter(t.Sites, func(site int) bool { return !slices.Contains(prob.Terms().Open, site-1) })
	list := (&results.Result{Sites: sites, SiteLabels: prob.LabelsOf(sites)}).SiteList()
	if t.Unranked != nil && *t.Unranked > 0 {
		list += "; " + UnrankedText(*t.Unranked)
	}
	return list
}

// UnrankedText takes a number of customers.
func UnrankedText(customers int) string {
	return Plural(customers, "customer") + " at an unranked or unreachable site"
}

// FrontierChart needs at least one point.
func FrontierChart(instance string, p int, points []TradeOff, byDistance bool) *plots.Chart {
	axis := "mean rank"
	steps := plots.Series{Steps: true}
	proven := plots.Series{Name: "proven", Stroke: plots.NoLine}
	unproven := plots.Series{Name: "not proven", Style: 3, Stroke: plots.NoLine}
	for _, point := range points {
		at := plots.Point{X: *point.MeanRank, Y: point.Envy.Float()}
		if byDistance {
			at.X = *cmp.Or(point.MeanDistance, new(0.0))
			axis = strings.TrimSuffix("mean distance in "+point.DistanceUnit, " in ")
		}
		steps.Points = append(steps.Points, at)
		if point.Proven {
			proven.Points = append(proven.Points, at)
		} else {
			unproven.Points = append(unproven.Points, at)
		}
	}
	proven.Marks, unproven.Marks = proven.Points, unproven.Points
	return &plots.Chart{
		Title:  fmt.Sprintf("%s, p = %d: the price of less envy", instance, p),
		X:      axis,
		Y:      "envy",
		Zoomed: true,
		Series: []plots.Series{steps, proven, unproven},
	}
}
