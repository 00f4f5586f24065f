package grid

import (
	"context"
	"errors"
	"fmt"
	"io/fs"
	"os"
	"slices"

	"melpgen/formulations"
	"melpgen/internal/annotation"
	"melpgen/internal/modelio"
	"melpgen/internal/modelio/portable"
	"melpgen/internal/problem"
	"melpgen/internal/search/swap"
	"melpgen/internal/solver"
	"melpgen/internal/support/interrupt"
	"melpgen/model"
)

// Label names the model in files and reports.
func (t Task) Label() string {
	if t.Source != nil {
		return t.Source.Name
	}
	return t.Spec.Label()
}

// isBuiltIn holds also with added rows.
func (t Task) isBuiltIn() bool { return t.Source == nil || t.Source.Adds }

func (t Task) checkFile() error {
	if t.Source == nil || t.Source.Command != nil {
		return nil
	}
	path := t.Source.Path(t.Instance.Name, t.P, t.Instance.Customers, t.Instance.Sites)
	if _, err := os.Stat(path); errors.Is(err, fs.ErrNotExist) {
		return fmt.Errorf("there is no file %s, for %s at p = %d; "+
			"create it, or correct the path, which is relative to the config", path, t.Instance.Name, t.P)
	}
	_, _, _, err := modelio.Split(path)
	return err
}

// A product is a task's model.
type product struct {
	*model.Model
	preprocessing *formulations.Preprocessing
	// start returns nil if it finds no sites that keep to the limit.
	start func() *solver.Start
}

func (t Task) build(ctx context.Context, dialect string, notice func(string)) (*product, error) {
	prob, err := t.Instance.Problem(t.P)
	if err != nil {
		return nil, err
	}
	made := &product{start: func() *solver.Start { return sitesAlone(ctx, prob) }}
	if t.isBuiltIn() {
		if made, err = t.buildFormulation(ctx, prob); err != nil {
			return nil, err
		}
	}
	if t.Source != nil {
		rewriting := portable.Portable
		if dialect == "cplex" {
			rewriting = portable.Auto
		}
		if made.Model, err = t.Source.Load(ctx, prob, made.Model, rewriting, notice); err != nil {
			return nil, fmt.Errorf("%s, for %s at p = %d: %w", t.Label(), prob.Name, t.P, err)
		}
	}
	made.Name = t.Stem
	return made, nil
}

func (t Task) buildFormulation(ctx context.Context, prob problem.Problem) (*product, error) {
	built, err := interrupt.Await(ctx, func() (*formulations.Built, error) {
		return formulations.Build(prob.Instance, t.P, t.Spec)
	})
	if err != nil {
		return nil, err
	}
	// A start leaves added columns to the solver, so it keeps the columns as they are now.
	columns := built.Model.Columns
	if t.Source != nil {
		columns = slices.Clone(columns)
	}
	start := func() *solver.Start {
		values, _ := built.Start()
		if values == nil {
			return nil
		}
		return solver.NewStart(&model.Model{Columns: columns}, values, built.StartObjective())
	}
	return &product{Model: built.Model, preprocessing: built.Preprocessing, start: start}, nil
}

// sitesAlone is the start of a model of which only the sites are known.
func sitesAlone(ctx context.Context, prob problem.Problem) *solver.Start {
	good := swap.Search(ctx, prob, swap.Quick)
	if good.Sites == nil {
		return nil
	}
	start := &solver.Start{Values: make([]float64, prob.Sites()), Objective: prob.Pairs(good.Envy).Float()}
	for site := range prob.Sites() {
		start.Names = append(start.Names, annotation.SiteColumn(site))
		if slices.Contains(good.Sites, site) {
			start.Values[site] = 1
		}
	}
	return start
}
