package instance

import (
	"fmt"
	"slices"
)

// Limited reports whether the terms limit the rank at which a customer may be served.
func (in *Instance) Limited() bool { return in.terms.WorstRanks != nil }

// WorstAllowed returns the worst rank at which the customer may be served.
// It is M if there is no limit, and for a customer of weight 0.
func (in *Instance) WorstAllowed(customer int) int {
	if !in.Limited() || in.Weight(customer) == 0 {
		return in.sites
	}
	return in.terms.WorstRanks[customer]
}

// BeyondLimit returns the customers that the open sites serve at a worse rank than is allowed.
func (in *Instance) BeyondLimit(open []int) (customers []int) {
	for i, rank := range in.AssignedRanks(open) {
		if rank > in.WorstAllowed(i) {
			customers = append(customers, i)
		}
	}
	return customers
}

func (in *Instance) checkWorstRanks() error {
	ranks := in.terms.WorstRanks
	if ranks != nil && (len(ranks) != in.customers || slices.Min(ranks) < 0 || slices.Max(ranks) > in.sites) {
		return fmt.Errorf("give %d worst ranks, each from 0 to %d", in.customers, in.sites)
	}
	return nil
}
