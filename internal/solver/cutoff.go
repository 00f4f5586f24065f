package solver

import "fmt"

// underLimit takes back what a solver cannot know under an objective limit. It has not looked beyond
// the limit, so neither its "infeasible", nor its "optimal", nor its bound says anything of what lies there.
func (o *Outcome) underLimit(limit *float64, maximizes bool) {
	if limit == nil || o.Status == Error || o.Status == "" {
		return
	}
	isBeyond := func(value *float64) bool {
		return value != nil && !Near(*value, *limit) && (*value > *limit) != maximizes
	}
	if o.Status == Infeasible || o.Status == Optimal && isBeyond(o.Objective) {
		if o.Status == Optimal {
			o.Bound = limit
		} else {
			o.Objective = nil
		}
		o.stopped(ObjectiveLimit)
		o.unbeaten = limit
		o.Remark(unbeatenMessage(*limit))
	}
	if isBeyond(o.Bound) {
		o.Bound = limit
	}
	events := o.Progress
	o.Progress = nil
	for _, event := range events {
		if isBeyond(event.Bound) {
			event.Bound = limit
		}
		if event.Incumbent != nil && Near(*event.Incumbent, *limit) {
			event.Incumbent = nil // HiGHS shows the limit until a solution beats it
		}
		o.record(event.Seconds, event.Incumbent, event.Bound)
	}
}

func unbeatenMessage(limit float64) string {
	return fmt.Sprintf("the solver has found no solution that beats the objective limit of %v", limit)
}
