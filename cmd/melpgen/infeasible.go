package main

import (
	"context"

	"melpgen/internal/attempt"
	"melpgen/internal/input/datafile"
	"melpgen/internal/problem"
	"melpgen/internal/report/answer"
	"melpgen/internal/results"
	"melpgen/internal/solver"
)

// infeasibleResult is what optimum --json prints when it has no sites.
type infeasibleResult struct {
	*results.Result
	answer.Infeasibility
}

// infeasibleFrontier is what frontier --json prints when it has no points.
type infeasibleFrontier struct {
	frontier
	Status  solver.Status `json:"status"`
	Message string        `json:"message,omitempty"`
	answer.Infeasibility
}

// showNoSites ends optimum when the search has no sites. ctx has the time limit.
func (c optimumCommand) showNoSites(ctx context.Context, data *datafile.Data, prob problem.Problem, r *results.Result) error {
	why, text := c.explainNoSites(ctx, data, prob, &r.Outcome)
	noticeUnwritten(c.Assignments, c.SitesOut, c.Map)
	if c.JSON {
		return showJSON(infeasibleResult{r, why})
	}
	return show(text)
}

// showNoPoints ends frontier when it has no points. ctx has the time limit.
func (c frontierCommand) showNoPoints(ctx context.Context, data *datafile.Data, prob problem.Problem, empty frontier) error {
	outcome := solver.Outcome{Status: solver.NoSolution, Stop: solver.Completed, Message: attempt.UnknownMessage}
	if empty.Complete {
		outcome.Status, outcome.Message = solver.Infeasible, ""
	}
	why, text := c.explainNoSites(ctx, data, prob, &outcome)
	noticeUnwritten(c.Plot)
	if c.JSON {
		return showJSON(infeasibleFrontier{empty, outcome.Status, outcome.Message, why})
	}
	return show(text)
}

func noticeUnwritten(paths ...string) {
	for _, path := range paths {
		if path != "" {
			notice(path + " is not written, as there are no sites to show")
		}
	}
}

func (f SearchFlags) explainNoSites(
	ctx context.Context, data *datafile.Data, prob problem.Problem, outcome *solver.Outcome,
) (why answer.Infeasibility, text string) {
	var lines facts
	lines.add("status", statusText(outcome))
	lines.add("limit", prob.ServiceLimit.String())
	if outcome.Status != solver.Infeasible {
		lines.add("message", outcome.Message+"; give the search more time, or raise the limit")
		return answer.Infeasibility{ServiceLimit: prob.ServiceLimit}, lines.String()
	}
	status.say("infeasible; looking for the least limit and the least p that would do. Ctrl-C stops with upper bounds")
	why = answer.Explain(ctx, data, prob, int(f.Threads))
	for _, row := range why.Rows() {
		lines.add(row[0], row[1])
	}
	return why, lines.String()
}
