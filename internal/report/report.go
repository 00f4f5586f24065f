// Package report turns the results of a run into tables and plots.
package report

import (
	"cmp"
	"context"
	"fmt"
	"maps"
	"os"
	"path/filepath"
	"slices"
	"strings"
	"time"

	"melpgen/internal/experiment/folder"
	"melpgen/internal/problem"
	"melpgen/internal/report/stats"
	"melpgen/internal/results"
	"melpgen/internal/support/lists"
)

// Report is an experiment as far as it has been run.
type Report struct {
	*folder.Experiment
	folder    folder.Folder
	title     string
	shifts    stats.Shifts
	instances map[string]folder.Instance
	optima    map[problem.ID]problem.Amount
	best      []*results.Result
	own       []*ownModel
	// cells and methods are in the order of the plan.
	cells   []*group[cell]
	methods []*group[method]

	withPaper bool
	matched   []match

	frontiers           []frontier
	unfinishedFrontiers int
}

// A method is a model with a solver.
type method struct{ model, solver string }

// A cell is one entry of the paper's tables: a method on the instances of one
// kind and size. An instance from a file is a kind of its own.
type cell struct {
	method
	kind     string
	sites, p int
}

type group[K comparable] struct {
	key     K
	results []*results.Result
	stats.Figures
}

// planned counts the group's solves, whether or not they have been run.
func (g *group[K]) planned() int { return len(g.results) + g.Missing }

// Options say how a report is made.
type Options struct {
	stats.Shifts
	// ReadModels checks the results against the model files too, which takes reading them all.
	ReadModels bool
	// Paper sets the published figures beside ours.
	Paper bool
	// FrontierTime is how long to search for frontiers, over all problems. With 0 there are none.
	FrontierTime time.Duration
}

// Read reads the folder of a run, which may still be going, or one file of results.
func Read(ctx context.Context, path string, options Options) (_ *Report, err error) {
	var experiment *folder.Experiment
	from := folder.Folder(path)
	if info, statErr := os.Stat(path); statErr == nil && info.Mode().IsRegular() {
		from = folder.Folder(filepath.Dir(path))
		experiment, err = folder.ResultsIn(ctx, path, options.ReadModels)
	} else {
		experiment, err = from.Results(ctx, options.ReadModels)
	}
	if err != nil {
		return nil, err
	}
	if len(experiment.Results)+len(experiment.Missing) == 0 {
		return nil, fmt.Errorf("%s holds no results; make some with \"melpgen run CONFIG --out %s\"", path, from)
	}
	r := &Report{
		Experiment: experiment,
		folder:     from,
		title:      cmp.Or(experiment.Manifest.Name, "Minimum-envy experiment"),
		shifts:     options.Shifts,
		instances:  experiment.Manifest.InstancesByName(),
		withPaper:  options.Paper,
	}
	r.own = judgeOwnModels(experiment) // first, as a refuted model proves no optimum
	r.optima = stats.Optima(experiment.Results)
	r.best = bestSolutions(experiment.Results)
	r.cells = groupResults(r, r.cellOf)
	r.methods = groupResults(r, func(c results.Cell, _ *results.Result) method { return method{c.Model, c.Solver} })
	if r.withPaper {
		r.matched = r.matches()
	}
	if options.FrontierTime > 0 {
		if err := r.findFrontiers(ctx, options.FrontierTime); err != nil {
			return nil, err
		}
	}
	return r, nil
}

// cellOf is given no result for a solve that is missing.
func (r *Report) cellOf(c results.Cell, result *results.Result) cell {
	kind, sites := r.instances[c.Instance].Kind, r.instances[c.Instance].Sites
	if result != nil && result.SiteCount > 0 {
		kind, sites = result.Kind, result.SiteCount
	}
	return cell{method{c.Model, c.Solver}, cmp.Or(kind, c.Instance), sites, c.P}
}

func groupResults[K comparable](r *Report, keyOf func(results.Cell, *results.Result) K) []*group[K] {
	var groups []*group[K]
	byKey := map[K]*group[K]{}
	find := func(key K) *group[K] {
		if byKey[key] == nil {
			byKey[key] = &group[K]{key: key}
			groups = append(groups, byKey[key])
		}
		return byKey[key]
	}
	for _, result := range r.Results {
		g := find(keyOf(result.Cell(), result))
		g.results = append(g.results, result)
	}
	for _, g := range groups {
		g.Figures = stats.Summarise(g.results, r.optima, r.shifts)
	}
	for _, missing := range r.Missing {
		g := find(keyOf(missing, nil))
		if g.results == nil && g.Missing == 0 {
			g.Figures = stats.Summarise(nil, nil, r.shifts)
		}
		g.Missing++
	}
	return groups
}

// partition splits items by a key, and keeps their order.
func partition[T any, K comparable](items []T, keyOf func(T) K) (parts [][]T) {
	positions := map[K]int{}
	for _, item := range items {
		position, seen := positions[keyOf(item)]
		if !seen {
			position = len(parts)
			positions[keyOf(item)] = position
			parts = append(parts, nil)
		}
		parts[position] = append(parts[position], item)
	}
	return parts
}

// Excluded returns the results that have failed: wrong answers first, then unverified ones and errors.
func (r *Report) Excluded() []*results.Result {
	excluded := slices.DeleteFunc(slices.Clone(r.Results), stats.Sound)
	wrong := lists.Filter(excluded, (*results.Result).Wrong)
	return append(wrong, slices.DeleteFunc(excluded, (*results.Result).Wrong)...)
}

// overview says how far the run has come, and with what.
func (r *Report) overview() []string {
	all := stats.Summarise(r.Results, r.optima, r.shifts)
	unchecked := lists.Filter(r.Results, func(result *results.Result) bool {
		return result.Unchecked && stats.Counts(result)
	})
	taken := stats.Summarise(unchecked, nil, r.shifts)
	takenAsSolved := taken.Solved - taken.Infeasible
	verified := all.Solved - all.Infeasible - takenAsSolved
	failed := len(r.Excluded())
	counts := fmt.Sprintf("Solves: %d. Optimal and verified: %d. Unsolved at a limit: %d. "+
		"Wrong, unverified or failed: %d. Not run yet: %d.",
		len(r.Results)+len(r.Missing), verified, all.Counted-all.Solved, failed, len(r.Missing))
	if all.Infeasible > 0 {
		counts += fmt.Sprintf(" Proven infeasible: %d.", all.Infeasible)
	}
	lines := []string{counts}
	if refuted := r.RefutedModels(); refuted != nil {
		line := fmt.Sprintf("REFUTED by an audit, and in no figure: %s.", strings.Join(refuted, ", "))
		if all.Excluded > failed {
			line += fmt.Sprintf(" Solves left out for that alone: %d.", all.Excluded-failed)
		}
		lines = append(lines, line)
	}
	if len(unchecked) > 0 {
		lines = append(lines, fmt.Sprintf("NOT VERIFIED, as the folder lacks their ranks: %d results, "+
			"of which %d claim to be optimal. The figures take them as they are stored.",
			len(unchecked), takenAsSolved))
	}
	lines = append(lines, r.solversLine())
	if outdated := r.Unplanned + len(r.Outdated); outdated > 0 {
		lines = append(lines, fmt.Sprintf("Left out as outdated, because they belong to an earlier config, "+
			"other ranks or another model: %d results. "+
			"A report on the results file itself has those of earlier configs too.", outdated))
	}
	return slices.Concat(lines, r.frontierOverview(), r.paperOverview())
}

func (r *Report) solversLine() string {
	versions, limits := map[string]bool{}, map[string]bool{}
	for _, result := range r.Results {
		if result.SolverVersion != nil {
			versions[result.Solver+" "+*result.SolverVersion] = true
		}
		if result.TimeLimit != nil {
			limits[fmt.Sprintf("%v s", *result.TimeLimit)] = true
		}
	}
	list := func(set map[string]bool) string {
		return cmp.Or(strings.Join(slices.Sorted(maps.Keys(set)), ", "), "unknown")
	}
	return fmt.Sprintf("Solvers: %s. Time limit: %s.", list(versions), list(limits))
}
