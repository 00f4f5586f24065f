package report

import (
	"fmt"
	"slices"

	"melpgen/instance"
	"melpgen/internal/problem"
	"melpgen/internal/report/answer"
	"melpgen/internal/report/plots"
	"melpgen/internal/results"
	"melpgen/internal/support/lists"
)

// maxMaps keeps the page quick to open.
const maxMaps = 8

func (r *Report) mapSection() (figureSection, error) {
	maps, err := r.maps()
	note := "Each customer has the colour of its rank, on one scale for all maps."
	if len(maps) == maxMaps {
		note += fmt.Sprintf(" At most %d problems are shown, those from files first.", maxMaps)
	}
	return figureSection{"Chosen sites", note, maps}, err
}

// hasRanksOf reports whether the folder has the ranks that a result is about.
func (r *Report) hasRanksOf(result *results.Result) bool {
	in := r.instances[result.Instance]
	return !result.Unchecked && in.SHA256 == result.RanksSHA256 && in.folder.Has(in.Ranks)
}

func (r *Report) maps() (figures []figure, err error) {
	solutions := r.best
	fromFiles := lists.Filter(solutions, func(best *results.Result) bool { return best.Kind == "" })
	seeded := lists.Filter(solutions, func(best *results.Result) bool { return best.Kind != "" })
	ranks := 0
	for _, best := range slices.Concat(fromFiles, seeded) {
		if len(figures) == maxMaps || best.Kind == string(instance.Random) || !r.hasRanksOf(best) {
			continue
		}
		siteMap, caption, err := r.mapOf(best)
		if err != nil {
			return nil, err
		}
		if siteMap != nil {
			chart := &plots.Chart{Title: answer.MapTitle(best), Map: siteMap}
			figures = append(figures, figure{chart, fmt.Sprintf("map-%s-p%d", best.Instance, best.P), caption})
			ranks = max(ranks, siteMap.Ranks)
		}
	}
	for _, f := range figures {
		f.Map.Ranks = ranks
	}
	return figures, nil
}

// mapOf returns nil if the folder has no coordinates.
func (r *Report) mapOf(best *results.Result) (siteMap *plots.Map, caption string, err error) {
	data, err := r.dataOf(best)
	if err != nil || data.SitePoints == nil {
		return nil, "", err
	}
	prob, open := data.Problem("", best.P), problem.Shifted(best.Sites, -1)
	added := lists.Filter(open, func(site int) bool { return !slices.Contains(prob.Terms().Open, site) })
	byLabel := func(label, _ string) string { return label }
	return answer.New(data, open, answer.Options{}).Map(byLabel), "Opens " + answer.Names(prob, added), nil
}
