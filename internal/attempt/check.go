package attempt

import (
	"context"
	"math"
	"strconv"
	"strings"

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
	}
}

// siteCount is 0 for a model that is not one of ours.
func (s *attempt) siteCount() int {
	if s.Problem != nil {
		return s.Problem.Sites()
	}
	if len(s.m.Comments) == 0 || !strings.HasPrefix(s.m.Comments[0], "Minimum-Envy Location Problem") {
		return 0
	}
	count := 0
	for _, column := range s.m.Columns {
		if strings.HasPrefix(column.Name, "y_") {
			count++
		}
	}
	return count
}

func siteColumn(site int) string { return "y_" + strconv.Itoa(site) }

func (s *attempt) readSites() {
	for site, last := 1, s.siteCount(); site <= last; site++ {
		value := s.values[siteColumn(site)]
		if math.Abs(value-1) <= integerTolerance {
			s.result.Sites = append(s.result.Sites, site)
		} else if math.Abs(value) > integerTolerance && s.Problem != nil {
			s.result.Reject("y_%d is %v instead of 0 or 1", site, value)
		}
	}
}
