package report

import (
	"fmt"
	"slices"

	"melpgen/instance"
	"melpgen/internal/input/datafile"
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
		if len(figures) == maxMaps || r.instances[best.Instance].Places == "" || !r.hasRanksOf(best) {
			continue
		}
		siteMap, err := r.mapOf(best)
		if err != nil {
			return nil, err
		}
		if siteMap != nil {
			chart := &plots.Chart{Title: answer.MapTitle(best), Map: siteMap}
			caption := fmt.Sprintf("Envy %v. Open: %s", best.Envy, best.SiteList())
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
func (r *Report) mapOf(best *results.Result) (*plots.Map, error) {
	ranks, places, err := r.instances[best.Instance].load()
	if err != nil || len(places.Sites) == 0 || len(places.Customers) == 0 {
		return nil, err
	}
	data := &datafile.Data{
		Instance:       ranks.Instance,
		SiteLabels:     places.SiteLabels,
		CustomerPoints: points(places.Customers),
		SitePoints:     points(places.Sites),
	}
	if slices.Equal(places.Customers, places.Sites) {
		data.CustomerLabels = places.SiteLabels
	}
	byLabel := func(label, _ string) string { return label }
	return answer.New(data, problem.Shifted(best.Sites, -1), nil).Map(byLabel), nil
}

func points(pairs [][2]float64) (points []instance.Point) {
	for _, pair := range pairs {
		points = append(points, instance.Point{X: pair[0], Y: pair[1]})
	}
	return points
}
