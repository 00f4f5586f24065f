package attempt

import (
	"context"
	"math"
	"strings"

	"melpgen/internal/annotation"
	"melpgen/internal/solver"
)

// check completes the result, and holds it against the model and the ranks.
func (s *attempt) check(ctx context.Context) {
	r := s.result
	if r.HasSolution() && s.m != nil && (!s.restarts() || !s.separator.Required()) {
		if violation := s.violation(); violation != "" {
			r.Reject("%s", violation)
		}
	}
	if r.LPValue != nil && math.Abs(*r.LPValue) < 1e-9 {
		r.LPValue = new(0.0) // most of the paper's relaxations have this value, up to rounding
	}
	if s.negated {
		if r.Negate(); r.LPValue != nil {
			r.LPValue = new(0 - *r.LPValue)
		}
	}
	if r.HasSolution() {
		s.readSites()
	}
	if s.Problem != nil {
		s.unscale()
		if r.Verify(*s.Problem); r.Status == solver.Optimal && !r.Wrong() && r.Coarse(*s.Problem) {
			s.confirm(ctx)
		}
		if r.ClaimsInfeasible() && !r.Wrong() {
			s.confirmInfeasible(ctx)
		}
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
		if math.Abs(value-1) <= integerTolerance {
			s.result.Sites = append(s.result.Sites, site+1)
		} else if math.Abs(value) > integerTolerance && s.Problem != nil {
			s.result.Reject("%s is %v instead of 0 or 1", name, value)
		}
	}
}
