package answer

import (
	"context"
	"fmt"

	"melpgen/internal/pcentre"
	"melpgen/internal/problem"
	"melpgen/internal/search/exact"
	"melpgen/internal/search/levels"
	"melpgen/internal/search/polish"
	"melpgen/internal/search/space"
)

// Yardstick finds the Median or the Centre, under the problem's fixed sites and limit. It takes
// the best that it has when ctx ends. The notice may be empty. Without sites, it says why.
func Yardstick(ctx context.Context, prob problem.Problem, name string, threads int) (rival Rival, notice string) {
	var proven bool
	byDistance := prob.Distance != nil
	if name == Median {
		var found space.Solution
		found, proven = exact.LeastTravel(ctx, levels.NewDistanceTable(prob), threads)
		rival.Sites = found.Sites
	} else {
		rival.Sites, proven, byDistance = pcentre.Centre(ctx, prob, threads)
	}
	rival.Name, rival.Proven = name, &proven
	switch {
	case rival.Sites == nil:
		notice = fmt.Sprintf("the %s is left out, as no sites were found that keep to the limit", name)
	case !byDistance && prob.Distance != nil:
		notice = fmt.Sprintf("the %s goes by ranks, as no sites were found that give every customer a distance", name)
	case !proven:
		notice = fmt.Sprintf("the %s is the best that was found, and not proven; raise --compare-time", name)
	}
	return rival, notice
}

// PoorService is needed because envy does not mind everyone being served equally badly.
// It has no notices unless a brief search finds sites that do much better on average.
func PoorService(ctx context.Context, prob problem.Problem, chosen problem.Service, shown Options) (notices []string) {
	// A smaller loss is the usual price of less envy.
	const farWorseRank, farWorseDistance, work = 1.25, 1.1, 20e6
	better := func(table *levels.Table) (problem.Score, bool) {
		found := polish.LeastTravel(ctx, table, work)
		score, err := prob.Score(found.Sites)
		return score, err == nil
	}
	if other, isFound := better(levels.NewTable(prob)); isFound && *chosen.MeanRank >= farWorseRank**other.MeanRank {
		notices = append(notices, fmt.Sprintf("these sites serve people far worse on average than they could be: their mean rank is %.2f, "+
			`and other sites reach %.2f, at envy %v; "melpgen frontier" shows the trade-off`,
			*chosen.MeanRank, *other.MeanRank, other.Envy))
	}
	if chosen.MeanDistance == nil {
		return notices
	}
	other, isFound := better(levels.NewDistanceTable(prob))
	if !isFound || other.MeanDistance == nil || *chosen.MeanDistance <= farWorseDistance**other.MeanDistance {
		return notices
	}
	remedy := `--compare p-median shows those, and "melpgen frontier --against distance" the sets between`
	if shown.Rival(Median) != nil {
		remedy = `"melpgen frontier --against distance" shows the sets between`
	}
	return append(notices, fmt.Sprintf("these sites make people travel further than they need: their mean distance is %s, "+
		"and other sites reach %s; %s",
		Distance(chosen.MeanDistance, prob.DistanceUnit), Distance(other.MeanDistance, prob.DistanceUnit), remedy))
}
