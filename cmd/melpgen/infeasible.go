package main

import (
	"context"
	"fmt"
	"slices"

	"melpgen/internal/attempt"
	"melpgen/internal/input/datafile"
	"melpgen/internal/pcentre"
	"melpgen/internal/problem"
	"melpgen/internal/report/answer"
	"melpgen/internal/results"
	"melpgen/internal/solver"
)

// An infeasibility says why no p sites keep to the limit, and what would help.
type infeasibility struct {
	Limit problem.Limit `json:"limit,omitzero"`
	// LeastLimit is nil if none is enough, or if none was found in the time.
	LeastLimit *pcentre.Least `json:"least_limit,omitempty"`
	// Unreachable are beyond the limit of every site that may open, and so for any p.
	Unreachable []results.Customer `json:"unreachable,omitempty"`

	prob problem.Problem
	// isCutShort tells the two reasons for a nil LeastLimit apart.
	isCutShort bool
}

// infeasibleResult is what optimum --json prints when it has no sites.
type infeasibleResult struct {
	*results.Result
	infeasibility
}

// infeasibleFrontier is what frontier --json prints when it has no points.
type infeasibleFrontier struct {
	frontier
	Status  solver.Status `json:"status"`
	Message string        `json:"message,omitempty"`
	infeasibility
}

// showNoSites ends optimum when the search has no sites. ctx has the time limit.
func (c optimumCommand) showNoSites(ctx context.Context, data *datafile.Data, prob problem.Problem, r *results.Result) error {
	why := infeasibility{Limit: prob.Limit, prob: prob}
	if r.Status == solver.Infeasible {
		why = explainInfeasibility(ctx, data, prob, int(c.Threads))
	}
	noticeUnwritten(c.Assignments, c.Map)
	if c.JSON {
		return showJSON(infeasibleResult{r, why})
	}
	return show(why.text(&r.Outcome))
}

// showNoPoints ends frontier when it has no points. ctx has the time limit.
func (c frontierCommand) showNoPoints(
	ctx context.Context, data *datafile.Data, prob problem.Problem, complete bool,
) error {
	outcome := solver.Outcome{Status: solver.NoSolution, Stop: solver.Completed, Message: attempt.UnknownMessage}
	why := infeasibility{Limit: prob.Limit, prob: prob}
	if complete {
		outcome.Status, outcome.Message = solver.Infeasible, ""
		why = explainInfeasibility(ctx, data, prob, int(c.Threads))
	}
	noticeUnwritten(c.Plot)
	if c.JSON {
		empty := frontier{Subject: c.subjectOf(prob, c.JSON), Complete: complete, Points: []answer.TradeOff{}}
		return showJSON(infeasibleFrontier{empty, outcome.Status, outcome.Message, why})
	}
	return show(why.text(&outcome))
}

func noticeUnwritten(paths ...string) {
	for _, path := range paths {
		if path != "" {
			notice(path + " is not written, as there are no sites to show")
		}
	}
}

func explainInfeasibility(ctx context.Context, data *datafile.Data, prob problem.Problem, threads int) infeasibility {
	status.say("infeasible; looking for the least limit that can be met. Ctrl-C stops with an upper bound")
	why := infeasibility{Limit: prob.Limit, LeastLimit: pcentre.Raise(ctx, prob, threads), prob: prob}
	why.isCutShort = ctx.Err() != nil
	why.Unreachable = customersBeyond(data, prob, slices.Concat(prob.Terms().Open, prob.FreeSites()))
	return why
}

func (why infeasibility) text(outcome *solver.Outcome) string {
	var f facts
	f.add("status", statusText(outcome))
	f.add("limit", why.Limit.String())
	if outcome.Status != solver.Infeasible {
		f.add("message", outcome.Message+"; give the search more time, or raise the limit")
		return f.String()
	}
	sites := plural(why.prob.P, "site")
	unit := why.prob.DistanceUnit
	f.add("message", fmt.Sprintf("no set of %s gives every customer a site within the limit", sites))
	switch least := why.LeastLimit; {
	case least != nil && least.Proven:
		f.add("least limit", fmt.Sprintf("%s, proven for %s", limitText(least.Limit, unit), sites))
	case least != nil:
		f.add("least limit", fmt.Sprintf("at most %s; only an upper bound, as the search stopped early",
			limitText(least.Limit, unit)))
	case why.isCutShort:
		f.add("least limit", "unknown, as the search stopped early")
	case why.Limit.MaxDistance != nil:
		f.add("least limit", fmt.Sprintf("none found: any %s leave some customer without a site that it can reach",
			sites))
	}
	if why.Unreachable != nil {
		f.add("unreachable", fmt.Sprintf("with any p, as even the best site is beyond the limit for %s: %s",
			plural(len(why.Unreachable), "customer"), customersText(why.Unreachable, unit)))
	}
	return f.String()
}
