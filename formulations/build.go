package formulations

import (
	"errors"
	"fmt"
	"math"
	"time"

	"melpgen/instance"
	"melpgen/model"
)

// Built is a model with what is known about it.
type Built struct {
	Model *model.Model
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
// value for each column, but only those of the integer columns are set.
func (b *Built) Start() (values []float64, envy int64) { return b.start.find() }

// Build returns the model that opens p of the instance's sites. The same
// arguments give the same model on every machine. Ask Spec.Size first if the
// model might not fit in memory.
func Build(in *instance.Instance, p int, spec Spec) (*Built, error) {
	if err := spec.Validate(); err != nil {
		return nil, err
	}
	if p < 1 || p > in.Sites() {
		return nil, fmt.Errorf("p = %d is outside 1..%d, the number of sites", p, in.Sites())
	}
	if in.Tied() {
		return nil, errors.New("the formulations take no tied ranks")
	}
	spec = spec.Resolve(in.Customers(), in.Sites(), p, DefaultAutoRows)
	size := spec.Size(in.Customers(), in.Sites(), p)
	if size.Nonzeros > math.MaxInt32 {
		return nil, fmt.Errorf("%s would have %.2g nonzeros, more than a model can hold", spec.Label(), size.Nonzeros)
	}
	b := newBuilder(in, p, spec.Label(), size)
	b.comment(fmt.Sprintf("Minimum-Envy Location Problem, formulation %s.", spec.Label()),
		fmt.Sprintf("N = %d customers, M = %d sites, p = %d. y_j = 1 opens site j.", b.n, b.m, p))
	variables := spec.entry().build(b)
	if spec.Preprocess {
		spec.entry().preprocess(b, variables, b.narrow(preprocessEffort))
	}
	for _, number := range spec.Inequalities {
		if added := inequalities[number]; added.build != nil {
			added.build(b, variables)
		}
	}
	if family := spec.family(); family != nil {
		b.addFamily(family, spec.Exponential, spec.Sections)
	}
	return &Built{b.model, b.preprocessing, &startSolution{b, variables}}, nil
}
