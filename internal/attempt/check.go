package attempt

import (
	"context"
	"math"
	"strings"

	"melpgen/internal/annotation"
	"melpgen/internal/solver"
)

// check completes the result, and verifies it against the model and the ranks.
func (s *attempt) check(ctx context.Context) {
	r := s.result
	// After rounds of required rows, the point may solve only a relaxation.
	if r.HasSolution() && s.m != nil && !s.job.LacksRows {
		if violation := s.violation(); violation != "" {
			r.Reject("%s", violation)
		}
	}
	if r.LPValue != nil && math.Abs(*r.LPValue) < solver.RoundingNoise {
		r.LPValue = new(0.0) // most of the paper's relaxations have this value, up to rounding
	}
	if s.job.Negated {
		r.Negate()
		if r.LPValue != nil {
			r.LPValue = new(0 - *r.LPValue) // not -0
		}
	}
	if r.HasSolution() {
		s.readSites()
	}
	if s.Problem == nil {
		return
	}
	s.unscale()
	r.Verify(*s.Problem)
	if r.Status != solver.Error {
		s.checkAgainstReference(ctx)
	}
}

// siteCount is 0 for a model that is not one of ours.
func (s *attempt) siteCount() int {
	if s.Problem != nil {
		return s.Problem.Sites()
	}
	if !s.header.Ours {
		return 0
	}
	count := 0
	for _, column := range s.m.Columns {
		if strings.HasPrefix(column.Name, annotation.SiteFamily+"_") {
			count++
		}
	}
	return count
}

func (s *attempt) readSites() {
	for site := range s.siteCount() {
		name := annotation.SiteColumn(site)
		value := s.values[name]
		if math.Abs(value-1) <= solver.IntegerTolerance {
			s.result.Sites = append(s.result.Sites, site+1)
		} else if math.Abs(value) > solver.IntegerTolerance && s.Problem != nil {
			s.result.Reject("%s is %v instead of 0 or 1", name, value)
		}
	}
}

// unscale turns the solver's numbers from the model's objective into envy.
func (s *attempt) unscale() {
	if s.header.Exponent == 0 {
		return
	}
	r := s.result
	numbers := []**float64{&r.Objective, &r.Bound, &r.LPValue}
	for i := range r.Progress {
		numbers = append(numbers, &r.Progress[i].Incumbent, &r.Progress[i].Bound)
	}
	for _, number := range numbers {
		if *number != nil {
			*number = new(**number * s.header.Scale())
		}
	}
}
