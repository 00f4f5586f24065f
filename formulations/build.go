package formulations

import (
	"cmp"
	"fmt"
	"math"
	"time"

	"melpgen/instance"
	"melpgen/internal/annotation"
	"melpgen/model"
)

// Built is a model with what is known about it.
type Built struct {
	Model *model.Model
	// Exponential is the mode that was used, which is never Auto. It is empty without a family.
	Exponential Mode
	// Relaxation means that Model lacks lazy rows, so that its optimum can lie below
	// the minimum envy. Auto gives that for a large F5. A Separator adds the rows,
	// and the mode Compact needs none.
	Relaxation bool
	// Preprocessing is nil if there was none.
	Preprocessing *Preprocessing

	start *startSolution
}

// Preprocessing says what preprocessing cost and what it fixed.
type Preprocessing struct {
	// Time is the paper's t_P. It has no effect on the model.
	Time time.Duration
	// Variables is the number of F2's x_ik, of which some are fixed.
	Variables, FixedAtZero, FixedAtOne int
}

// Start returns a good solution, found by swap search, and its envy. It has a
// value for each column, but only those of the integer columns are set. Under
// a limit it may find none, and then the values are nil.
func (b *Built) Start() (values []float64, envy int64) { return b.start.find() }

// StartObjective returns the objective of that solution, which with weights is not its envy.
func (b *Built) StartObjective() float64 { return b.start.inObjective(b.start.goodSolution().Envy) }

// Build returns the model that opens p of the instance's sites. The same
// arguments give the same model on every machine. Ask Spec.Size first if the
// model might not fit in memory.
func Build(in *instance.Instance, p int, spec Spec) (*Built, error) {
	if err := spec.Validate(); err != nil {
		return nil, err
	}
	if err := cmp.Or(in.CheckP(p), spec.Takes(in)); err != nil {
		return nil, err
	}
	spec = spec.Resolve(in.Customers(), in.Sites(), p, DefaultAutoRows)
	size := spec.SizeOn(in, p)
	if size.Nonzeros > math.MaxInt32 {
		return nil, fmt.Errorf("%s would have %.2g nonzeros, more than a model can hold", spec.Label(), size.Nonzeros)
	}
	b := newBuilder(in, p, spec.Label(), size)
	b.comment(fmt.Sprintf("%s, formulation %s.", annotation.Title, spec.Label()),
		fmt.Sprintf("N = %d customers, M = %d sites, p = %d. y_j = 1 opens site j.", b.n, b.m, p))
	b.describeTerms()
	variables := spec.entry().build(b)
	if spec.Preprocess {
		spec.entry().preprocess(b, variables, b.narrow())
	}
	for _, number := range spec.Inequalities {
		if added := inequalities[number]; added.build != nil {
			added.build(b, variables)
		}
	}
	if family := spec.family(); family != nil {
		b.addFamily(family, spec.Exponential, spec.Sections)
	}
	return &Built{
		Model:         b.model,
		Exponential:   spec.Exponential,
		Relaxation:    spec.Relaxation(),
		Preprocessing: b.preprocessing,
		start:         &startSolution{b, variables},
	}, nil
}
