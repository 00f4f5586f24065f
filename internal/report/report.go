// Package report turns the results of a run into tables and plots.
package report

import (
	"cmp"
	"context"
	"slices"
	"time"

	"melpgen/internal/experiment/folder"
	"melpgen/internal/input/datafile"
	"melpgen/internal/problem"
	"melpgen/internal/report/stats"
	"melpgen/internal/results"
	"melpgen/internal/support/lists"
)

// Report is an experiment as far as it has been run.
type Report struct {
	*folder.Experiment
	title     string
	shifts    stats.Shifts
	selection Selection
	instances map[string]storedInstance
	models    []folder.Model
	// settings are by their labels, which the results have in place of their settings' names.
	settings map[string]setting
	optima   map[problem.ID]problem.Amount
	best     []*results.Result
	own      []*ownModel
	// cells and methods are in the order of the plan.
	cells   []*group[cell]
	methods []*group[method]

	withPaper bool
	matched   []match

	// data is by instance, and answers has the tables of each problem.
	data    map[string]*datafile.Data
	answers [][]table

	frontiers           []frontier
	unfinishedFrontiers int
}

// A method is a model with the label of a setting.
type method struct{ model, setting string }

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
	Selection
}

// Read reads runs. Each path is the folder of one, which may still be going, or a file of results.
func Read(ctx context.Context, paths []string, options Options) (*Report, error) {
	if err := options.checkParts(); err != nil {
		return nil, err
	}
	sources, err := readSources(ctx, paths, options.ReadModels)
	if err != nil {
		return nil, err
	}
	r := &Report{shifts: options.Shifts, selection: options.Selection, data: map[string]*datafile.Data{}}
	r.withPaper = options.Paper || slices.Contains(options.Tables, "paper")
	r.merge(sources)
	r.own = judgeOwnModels(r.Experiment) // first, as a refuted model proves no optimum
	r.optima = stats.Optima(r.Results)
	r.best = bestSolutions(r.Results)
	if err := r.keepModels(options.Models); err != nil {
		return nil, err
	}
	r.cells = groupResults(r, r.cellOf)
	r.methods = groupResults(r, func(c results.Cell, _ *results.Result) method { return method{c.Model, c.Label()} })
	if r.withPaper {
		r.matched = r.matches()
	}
	if slices.Contains(r.partNames(), "answers") {
		if err := r.findAnswers(ctx, max(time.Second, options.FrontierTime)); err != nil {
			return nil, err
		}
	}
	if options.FrontierTime > 0 && (r.selection.has("frontiers") || r.selection.has("frontier-plots")) {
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
	return cell{method{c.Model, c.Label()}, cmp.Or(kind, c.Instance), sites, c.P}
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
