package main

import (
	"cmp"
	"context"
	"errors"
	"fmt"

	"melpgen/internal/experiment/custom"
	"melpgen/internal/modelio"
	"melpgen/internal/problem"
	"melpgen/model"
)

// ModelProblem is for the commands that test any model against data.
type ModelProblem struct {
	Instance     string `placeholder:"FILE" help:"The data that the model is for."`
	P            count  `short:"p" name:"p" placeholder:"N" help:"How many sites the model opens."`
	SiteVariable string `placeholder:"NAME" help:"The sites' columns, with {j} for a site's number from 1, {j0} from 0, or {label} (default: y_{j})."`
	DataFlags
}

// An ownModel is a user's model with the problem that it is for.
type ownModel struct {
	model *model.Model
	sites []int
	prob  problem.Problem
}

var errNeedsInstance = errors.New("-p, --site-variable and the flags for data need --instance FILE")

func (f ModelProblem) lacksInstance() bool {
	return f.Instance == "" && (f.P > 0 || f.SiteVariable != "" || f.Keys.Names() != nil)
}

func (f ModelProblem) adopt(ctx context.Context, path string, maxMiB count) (ownModel, error) {
	_, prob, err := f.readProblem(ctx, f.Instance, PFlags{P: f.P})
	if err != nil {
		return ownModel{}, err
	}
	return f.adoptFor(ctx, prob, path, maxMiB)
}

func (f ModelProblem) adoptFor(ctx context.Context, prob problem.Problem, path string, maxMiB count) (ownModel, error) {
	m, warnings, err := modelio.Read(ctx, path, int64(maxMiB))
	if err != nil {
		return ownModel{}, err
	}
	notices(warnings)
	names := custom.SiteNames{Pattern: cmp.Or(f.SiteVariable, custom.DefaultSiteVariable), Setting: "--site-variable"}
	sites, err := custom.Adopt(m, prob, names)
	if err != nil {
		return ownModel{}, fmt.Errorf("%s: %w", path, err)
	}
	return ownModel{model: m, sites: sites, prob: prob}, nil
}

// instanceRemedy is for a model whose data no manifest gives.
const instanceRemedy = "name the model's data with --instance FILE, and how many sites open with -p N"
