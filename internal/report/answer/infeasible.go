package answer

import (
	"context"
	"fmt"
	"slices"
	"sync"

	"melpgen/internal/input/datafile"
	"melpgen/internal/pcentre"
	"melpgen/internal/problem"
	"melpgen/internal/results"
)

// An Infeasibility says why no p sites keep to the limit, and what would help.
type Infeasibility struct {
	ServiceLimit problem.ServiceLimit `json:"limit,omitzero"`
	// LeastLimit is nil if none is enough, or if none was found in the time.
	LeastLimit *pcentre.Least `json:"least_limit,omitempty"`
	// LeastP is 0 if no number of sites is enough. Unless it is proven, it is only an upper bound.
	LeastP       int   `json:"least_p,omitempty"`
	LeastPProven *bool `json:"least_p_proven,omitempty"`
	// Unreachable are beyond the limit of every site that may open, and so for any p.
	Unreachable []results.Customer `json:"unreachable,omitempty"`

	prob problem.Problem
	// isCutShort tells the two reasons for a nil LeastLimit apart.
	isCutShort bool
}

// Explain takes a problem that is proven infeasible. When ctx ends it returns upper bounds.
func Explain(ctx context.Context, data *datafile.Data, prob problem.Problem, threads int) Infeasibility {
	why := Infeasibility{ServiceLimit: prob.ServiceLimit, prob: prob}
	why.Unreachable = CustomersBeyond(data, slices.Concat(prob.Terms().Open, prob.FreeSites()))
	// Side by side, neither question can take all the time of the other.
	var both sync.WaitGroup
	both.Go(func() {
		if p, proven := pcentre.Fewest(ctx, prob, threads); p > 0 {
			why.LeastP, why.LeastPProven = p, &proven
		}
	})
	why.LeastLimit = pcentre.Raise(ctx, prob, threads)
	why.isCutShort = ctx.Err() != nil
	both.Wait()
	return why
}

// Rows has a name and a text in each.
func (why Infeasibility) Rows() (rows [][]string) {
	add := func(name, text string) { rows = append(rows, []string{name, text}) }
	const upperBound = "only an upper bound, as the search stopped early"
	sites, unit := Plural(why.prob.P, "site"), why.prob.DistanceUnit
	add("message", fmt.Sprintf("no set of %s gives every customer a site within the limit", sites))
	switch least := why.LeastLimit; {
	case least != nil && least.Proven:
		add("least limit", fmt.Sprintf("%s, proven for %s", limitText(least.ServiceLimit, unit), sites))
	case least != nil:
		add("least limit", fmt.Sprintf("at most %s; %s", limitText(least.ServiceLimit, unit), upperBound))
	case why.isCutShort:
		add("least limit", "unknown, as the search stopped early")
	case why.ServiceLimit.MaxDistance != nil:
		add("least limit", fmt.Sprintf("none found: any %s leave some customer without a site that it can reach", sites))
	}
	flags := fmt.Sprint("-p ", why.LeastP)
	if existing := len(why.prob.Terms().Open); existing > 0 {
		flags += fmt.Sprint(", or --add ", why.LeastP-existing)
	}
	switch {
	case why.LeastP > 0 && *why.LeastPProven:
		add("least p", fmt.Sprintf("%d sites (%s), proven for this limit", why.LeastP, flags))
	case why.LeastP > 0:
		add("least p", fmt.Sprintf("at most %d sites (%s); %s", why.LeastP, flags, upperBound))
	case why.Unreachable != nil:
		add("unreachable", fmt.Sprintf("with any p, as even the best site is beyond the limit for %s: %s",
			Plural(len(why.Unreachable), "customer"), customersText(why.Unreachable, unit)))
	}
	return rows
}
