package instance

import (
	"cmp"
	"errors"
	"fmt"
	"math"
	"math/big"
	"slices"
)

// Terms are what a planner adds to the ranks.
type Terms struct {
	// Weights says how many units of people each customer stands for. Nil means one each.
	Weights []int64
	// Exponent makes a unit 10^Exponent people, so that shares are whole numbers too.
	Exponent int
	// Open sites count among the p, and Closed ones never open.
	Open, Closed []int
	// Incomplete lists the customers whose rank M stands for the sites that they did not rank.
	Incomplete []int
	// WorstRanks has, for each customer, the worst rank at which it may be served, or 0 if no site
	// may serve it. Nil means no limit. A set of sites that breaks it is no solution.
	WorstRanks []int
}

// MaxExponent bounds Terms.Exponent on both sides.
const MaxExponent = 18

// ErrTooHeavy says that some envy would not fit an int64.
var ErrTooHeavy = errors.New("the weights have too many digits for an exact envy")

// MaxTotalWeight returns the greatest sum of weights, in units, at which every
// envy on that many sites fits an int64: each level adds at most W²/4.
func MaxTotalWeight(sites int) int64 {
	limit := big.NewInt((math.MaxInt64 - 1) / int64(max(1, sites-1)))
	return min(limit.Sqrt(limit.Lsh(limit, 2)).Int64(), math.MaxInt/int64(sites))
}

// With returns the same ranks under other terms.
func (in *Instance) With(terms Terms) (*Instance, error) {
	sorted := func(list []int) []int { return slices.Compact(slices.Sorted(slices.Values(list))) }
	changed := *in
	changed.terms = Terms{
		Weights:    slices.Clone(terms.Weights),
		Exponent:   terms.Exponent,
		Open:       sorted(terms.Open),
		Closed:     sorted(terms.Closed),
		Incomplete: sorted(terms.Incomplete),
		WorstRanks: slices.Clone(terms.WorstRanks),
	}
	for _, site := range slices.Concat(terms.Open, terms.Closed) {
		if site < 0 || site >= in.sites {
			return nil, fmt.Errorf("there is no site %d among the %d", site+1, in.sites)
		}
		if slices.Contains(terms.Open, site) && slices.Contains(terms.Closed, site) {
			return nil, fmt.Errorf("site %d is both open and closed", site+1)
		}
	}
	isUnknown := func(customer int) bool { return customer < 0 || customer >= in.customers }
	if slices.ContainsFunc(terms.Incomplete, isUnknown) {
		return nil, fmt.Errorf("an incomplete customer is not among the %d", in.customers)
	}
	if err := cmp.Or(changed.checkWeights(), changed.checkWorstRanks()); err != nil {
		return nil, err
	}
	return &changed, nil
}

func (in *Instance) checkWeights() error {
	weights, exponent := in.terms.Weights, in.terms.Exponent
	if weights == nil && exponent == 0 {
		return nil
	}
	areValid := len(weights) == in.customers && slices.Min(weights) >= 0 && slices.Max(weights) > 0
	if !areValid || max(exponent, -exponent) > MaxExponent {
		return fmt.Errorf("give %d weights, none negative and not all 0, with an exponent from -%d to %[2]d",
			in.customers, MaxExponent)
	}
	room := MaxTotalWeight(in.sites)
	for _, weight := range weights {
		room -= weight
		if room < 0 {
			return ErrTooHeavy
		}
	}
	return nil
}

// Terms returns the terms, with each list in increasing order. Do not change them.
func (in *Instance) Terms() Terms { return in.terms }

// Weighted reports whether the customers have weights.
func (in *Instance) Weighted() bool { return in.terms.Weights != nil }

// Weight returns a customer's weight in units, and 1 without weights.
func (in *Instance) Weight(customer int) int64 {
	if in.terms.Weights == nil {
		return 1
	}
	return in.terms.Weights[customer]
}

// TotalWeight returns W, in units.
func (in *Instance) TotalWeight() (total int64) {
	for i := range in.customers {
		total += in.Weight(i)
	}
	return total
}

// PairWeight returns the sum of w_i w_j over all pairs of customers, in units squared.
func (in *Instance) PairWeight() (pairs int64) {
	var before int64
	for i := range in.customers {
		pairs += min(before*in.Weight(i), math.MaxInt64-pairs) // stops at MaxInt64
		before += in.Weight(i)
	}
	return pairs
}

// Plain reports whether the instance is as in the paper: permutations, and no terms.
func (in *Instance) Plain() bool {
	hasLists := len(in.terms.Open)+len(in.terms.Closed)+len(in.terms.Incomplete) > 0
	return !in.tied && !in.Weighted() && !in.Limited() && !hasLists
}

// FreeSites returns those that are neither open nor closed by the terms.
func (in *Instance) FreeSites() (free []int) {
	for site := range in.sites {
		_, isOpen := slices.BinarySearch(in.terms.Open, site)
		_, isClosed := slices.BinarySearch(in.terms.Closed, site)
		if !isOpen && !isClosed {
			free = append(free, site)
		}
	}
	return free
}

// CheckP says why no set of p sites meets the terms, if that is so.
func (in *Instance) CheckP(p int) error {
	open, closed := len(in.terms.Open), len(in.terms.Closed)
	switch {
	case p < 1 || p > in.sites:
		return fmt.Errorf("p = %d is outside 1..%d, the number of sites", p, in.sites)
	case p < open:
		return fmt.Errorf("%d sites must be open, but p = %d; "+
			"they count among the p, so raise p or list fewer under open", open, p)
	case p > in.sites-closed:
		return fmt.Errorf("p = %d, but closed leaves only %d of the %d sites; lower p or close fewer",
			p, in.sites-closed, in.sites)
	default:
		return nil
	}
}
