package problem

import (
	"errors"
	"fmt"
	"strconv"
	"strings"

	"melpgen/instance"
)

// ServiceLimit asks that every customer of weight above 0 has an open site within it.
// The zero ServiceLimit asks nothing.
type ServiceLimit struct {
	// MaxDistance is nil for none, as 0 is a limit too.
	MaxDistance *float64 `json:"max_distance,omitempty"`
	// MaxRank is 0 for none.
	MaxRank int `json:"max_rank,omitempty"`
}

// String spells the limit as a config does.
func (l ServiceLimit) String() string {
	var keys []string
	if l.MaxDistance != nil {
		keys = append(keys, "max_distance = "+strconv.FormatFloat(*l.MaxDistance, 'f', -1, 64))
	}
	if l.MaxRank != 0 {
		keys = append(keys, "max_rank = "+strconv.Itoa(l.MaxRank))
	}
	return strings.Join(keys, " and ")
}

// Distances from coordinates are rounded. Both tolerances are relative to the limit.
const (
	// roundingError keeps 0.4 − 0.1 within a limit of 0.3.
	roundingError = 1e-12
	// rankingError is how far that rounding can set a distance against the order of the ranks.
	rankingError = 1e-6
)

// IsWithin reports whether a distance keeps to a limit. A NaN, which is no distance, never does.
func IsWithin(distance, limit float64) bool { return distance <= limit*(1+roundingError) }

// Apply returns the instance with the limit as its WorstRanks. Any that it
// has already hold as well. distance is nil if the data has none.
func (l ServiceLimit) Apply(in *instance.Instance, distance func(customer, site int) float64) (*instance.Instance, error) {
	switch {
	case l == ServiceLimit{}:
		return in, nil
	case l.MaxRank < 0:
		return nil, fmt.Errorf("max_rank is %d; give a rank of 1 or more", l.MaxRank)
	case l.MaxDistance != nil && !(*l.MaxDistance >= 0):
		return nil, fmt.Errorf("max_distance is %v; give a distance of 0 or more", *l.MaxDistance)
	case l.MaxDistance != nil && distance == nil:
		return nil, errors.New("max_distance needs distances, and this data has none; use max_rank")
	}
	prob := Problem{Instance: in, Distance: distance}
	terms := in.Terms()
	terms.WorstRanks = make([]int, in.Customers())
	for i := range terms.WorstRanks {
		worst := in.WorstAllowed(i)
		if l.MaxRank > 0 {
			worst = min(worst, l.MaxRank)
		}
		if l.MaxDistance != nil && in.Weight(i) > 0 {
			var err error
			if worst, err = prob.worstRankWithin(i, *l.MaxDistance, worst); err != nil {
				return nil, err
			}
		}
		terms.WorstRanks[i] = worst
	}
	return in.With(terms)
}

// worstRankWithin returns the worst rank, up to maxRank, of a site within the limit, or 0 if there is none.
// Its error says that the ranks do not follow the distances, so that no rank can stand for the limit.
func (p Problem) worstRankWithin(customer int, limit float64, maxRank int) (worst int, err error) {
	for site := range p.Sites() {
		rank := p.Rank(customer, site)
		if rank > worst && rank <= maxRank && p.MayUse(customer, site) && IsWithin(p.Distance(customer, site), limit) {
			worst = rank
		}
	}
	for site := range p.Sites() {
		if p.Rank(customer, site) <= worst && !IsWithin(p.Distance(customer, site), limit*(1+rankingError)) {
			return 0, fmt.Errorf("customer %d ranks site %d, at a distance of %v, "+
				"ahead of sites within max_distance = %v; "+
				"raise max_distance, or set the distance from each place to itself to 0",
				customer+1, site+1, p.Distance(customer, site), limit)
		}
	}
	return worst, nil
}

// WithoutLimit returns the problem under its other terms.
func (p Problem) WithoutLimit() Problem {
	terms := p.Terms()
	terms.WorstRanks = nil
	p.ServiceLimit = ServiceLimit{}
	p.Instance, _ = p.With(terms) // the other terms have passed before
	return p
}

// MayUse is false for a customer's own site without self-service, which no max_distance counts.
func (p Problem) MayUse(customer, site int) bool { return customer != site || !p.ForbidsOwnSite() }
