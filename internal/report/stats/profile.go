package stats

import (
	"math"
	"slices"

	"melpgen/internal/problem"
	"melpgen/internal/results"
)

// clockResolution keeps a ratio of two tiny times from meaning much.
const clockResolution = 0.001

// Profiles returns the performance profiles of Dolan and Moré: for each method,
// its time on each problem divided by the best method's, in increasing order,
// and +Inf where it has not solved the problem. A problem counts only if every
// method has a result for it.
func Profiles(methods [][]*results.Result) [][]float64 {
	times := map[problem.ID][]float64{}
	for _, method := range methods {
		for _, r := range method {
			seconds := math.Inf(1)
			if Solved(r) {
				seconds = max(r.Seconds, clockResolution)
			}
			times[r.Problem()] = append(times[r.Problem()], seconds)
		}
	}
	ratios := make([][]float64, len(methods))
	for _, byMethod := range times {
		if len(byMethod) < len(methods) {
			continue
		}
		best := slices.Min(byMethod)
		for method, seconds := range byMethod {
			if !math.IsInf(seconds, 1) {
				seconds /= best
			}
			ratios[method] = append(ratios[method], seconds)
		}
	}
	for _, list := range ratios {
		slices.Sort(list)
	}
	return ratios
}
