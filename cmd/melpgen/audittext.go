package main

import (
	"cmp"
	"fmt"
	"strings"

	"melpgen/internal/audit"
	"melpgen/internal/experiment"
	"melpgen/internal/support/escape"
)

var auditWatcher = experiment.AuditWatcher{
	AuditsStarted: func(left, total int, effort audit.Effort) {
		status.end()
		line := fmt.Sprintf("%s to audit, %d audited earlier", plural(left, "own model"), total-left)
		if left > 0 && effort.Budget > 0 {
			line += fmt.Sprintf("; each gets %s of sites and %v; the table [audit] can change that",
				plural(effort.MaxSets, "set"), effort.Budget)
		}
		say(line)
	},
	Auditing: func(model audit.Subject, done, sets int) { status.count("auditing "+auditName(model), done, sets) },
	Audited: func(r *audit.Record, standing audit.Standing) {
		if !status.visible || standing != audit.Audited {
			say(auditLine(r, standing))
		}
	},
}

func auditName(s audit.Subject) string { return fmt.Sprintf("%s p=%d %s", s.Instance, s.P, s.Model) }

func auditLine(r *audit.Record, standing audit.Standing) string {
	line := fmt.Sprintf("%s: %s; sets %s", auditName(r.Subject), standing.Mark(), r.SetsText())
	if r.Verdict != audit.Exact {
		line += "; " + r.Finding()
	}
	return line
}

// auditsText has a line for each model, with its tolerance and its largest deviation.
func auditsText(records []*audit.Record, policy audit.Policy) string {
	var text strings.Builder
	for _, r := range records {
		line := auditLine(r, policy.Standing(r)) + fmt.Sprintf("; tolerance %.3g", r.Tolerance)
		if r.LargestDeviation != nil {
			line += fmt.Sprintf(", largest deviation %.3g", *r.LargestDeviation)
		}
		text.WriteString(escape.Line(line) + "\n")
	}
	return text.String()
}

func auditText(r *audit.Report) string {
	var f facts
	f.add("verdict", r.VerdictText())
	f.add("message", r.Message)
	f.add("sets", r.SetsText())
	f.add("tolerance", fmt.Sprintf("%.3g", r.Tolerance))
	if r.LargestDeviation != nil {
		f.add("deviation", fmt.Sprintf("%.3g, the largest on any set that has a value", *r.LargestDeviation))
	}
	switch {
	case r.Proven && r.BestEnvy != nil:
		f.add("optimum", r.BestEnvy.String())
	case r.Proven:
		f.add("optimum", "none: the problem is infeasible, as no p sites keep to the limit")
	case r.BestEnvy == nil:
		f.add("best known", "none: it is unknown whether any sites keep to the limit")
	default:
		f.add("best known", r.BestEnvy.String())
	}
	f.add("LP value", spell(r.LPValue))
	if r.RootGap != nil {
		f.add("root gap", fmt.Sprintf("%.1f%%", 100**r.RootGap))
	}
	if r.CounterExample != nil {
		f.WriteString("\n")
		f.addCounterExample(r.Verdict, r.CounterExample)
	}
	return f.String()
}

func (f *facts) addCounterExample(verdict audit.Verdict, trial *audit.Trial) {
	f.add("sites", shortened(trial.SiteList()))
	f.add("true envy", trial.Envy.String())
	f.add("message", trial.Message)
	if verdict != audit.Undecided {
		f.add("the model", trial.ValueText())
	}
	switch {
	case verdict == audit.TooLow && trial.Message == "":
		f.add("to blame", "no row that is there: one is missing or too weak, or a cost is wrong")
	case len(trial.Rows) > 1:
		f.add("to blame", "these rows together: "+shortened(strings.Join(trial.Rows, ", ")))
	case trial.Rows != nil:
		f.add("to blame", cmp.Or(strings.Join(trial.Rows, ""), "the bounds or the costs of its columns"))
	}
}
