package folder

import (
	"cmp"
	"fmt"

	"melpgen/internal/results"
)

// recoverSetups finds out what it can of the results whose release did not record their setup.
// All planned solves of one setting have the same, so one of them tells that of the others.
func (c *contents) recoverSetups(all []*results.Result, planned []Planned) {
	solves := map[results.Cell]Planned{}
	for _, solve := range planned {
		solves[solve.Cell] = solve
	}
	isPlanned := func(r *results.Result) bool { return r.Key != "" && solves[r.Cell()].isDoneBy(r) }
	examples := map[string]*results.Result{}
	for _, r := range all {
		r.RecoverSetup(cmp.Or(r.ModelSHA256, c.models[r.File].SHA256))
		if r.IsRecorded() && isPlanned(r) {
			examples[r.Cell().Label()] = r
		}
	}
	for _, r := range all {
		if example := examples[r.Cell().Label()]; example != nil && !r.IsRecorded() && isPlanned(r) {
			r.Setup = example.Setup
		}
	}
}

// lastOfEachSetup returns the solves of a results file. Where the setup is unknown, each key is a solve of its own.
func lastOfEachSetup(all []*results.Result) (solves []Planned) {
	type identity struct {
		results.Cell
		setup string
	}
	positions := map[identity]int{}
	for _, r := range all {
		setup := r.Key
		if r.IsRecorded() {
			limit := *cmp.Or(r.TimeLimit, new(0.0))
			setup = fmt.Sprintf("%q %q %d %t %v", r.Path, r.Options, r.Threads, r.UsesStart(), limit)
			r.Key = cmp.Or(r.Key, setup) // solve prints no key
		}
		id := identity{r.Cell(), setup}
		if _, seen := positions[id]; !seen {
			positions[id] = len(solves)
			solves = append(solves, Planned{})
		}
		solves[positions[id]] = Planned{Cell: r.Cell(), Key: r.Key}
	}
	return solves
}
