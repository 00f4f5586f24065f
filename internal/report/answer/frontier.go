package answer

import (
	"fmt"

	"melpgen/internal/problem"
	"melpgen/internal/report/plots"
	"melpgen/internal/results"
	"melpgen/internal/search/exact"
)

// TradeOff is a point of the frontier of envy and total rank.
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

// SiteList spells the sites as a result does.
func (t TradeOff) SiteList() string {
	return (&results.Result{Sites: t.Sites, SiteLabels: t.SiteLabels}).SiteList()
}

// FrontierChart needs at least one point.
func FrontierChart(instance string, p int, points []TradeOff) *plots.Chart {
	steps := plots.Series{Steps: true}
	proven := plots.Series{Name: "proven", Stroke: plots.NoLine}
	unproven := plots.Series{Name: "not proven", Style: 3, Stroke: plots.NoLine}
	for _, point := range points {
		at := plots.Point{X: *point.MeanRank, Y: point.Envy.Float()}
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
		X:      "mean rank",
		Y:      "envy",
		Zoomed: true,
		Series: []plots.Series{steps, proven, unproven},
	}
}
