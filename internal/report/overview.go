package report

import (
	"cmp"
	"fmt"
	"slices"
	"strings"

	"melpgen/internal/report/stats"
	"melpgen/internal/results"
	"melpgen/internal/support/lists"
)

// overview says how far the run has come, and with what.
func (r *Report) overview() []string {
	all := stats.Summarise(r.Results, r.optima, r.shifts)
	unchecked := lists.Filter(r.Results, func(result *results.Result) bool {
		return result.Unchecked && stats.Counts(result)
	})
	taken := stats.Summarise(unchecked, nil, r.shifts)
	takenAsSolved := taken.Solved - taken.Infeasible
	verified := all.Solved - all.Infeasible - takenAsSolved
	failed := len(r.Excluded())
	counts := fmt.Sprintf("Solves: %d. Optimal and verified: %d. Unsolved at a limit: %d. "+
		"Wrong, unverified or failed: %d. Not run yet: %d.",
		len(r.Results)+len(r.Missing), verified, all.Counted-all.Solved, failed, len(r.Missing))
	if all.Infeasible > 0 {
		counts += fmt.Sprintf(" Proven infeasible: %d.", all.Infeasible)
	}
	lines := []string{counts}
	if refuted := r.RefutedModels(); refuted != nil {
		line := fmt.Sprintf("REFUTED by an audit, and in no figure: %s.", strings.Join(refuted, ", "))
		if all.Excluded > failed {
			line += fmt.Sprintf(" Solves left out for that alone: %d.", all.Excluded-failed)
		}
		lines = append(lines, line)
	}
	if len(unchecked) > 0 {
		lines = append(lines, fmt.Sprintf("NOT VERIFIED, as the folder lacks their ranks: %d results, "+
			"of which %d claim to be optimal. The figures take them as they are stored.",
			len(unchecked), takenAsSolved))
	}
	lines = append(lines, r.solversLine())
	if warning := r.machinesWarning(); warning != "" {
		lines = append(lines, warning)
	}
	if outdated := r.Unplanned + len(r.Outdated); outdated > 0 {
		line := fmt.Sprintf("Left out as outdated, because they belong to an earlier config, "+
			"other ranks or another model: %d results.", outdated)
		if r.Unplanned > 0 {
			line += " A report on the results file itself has those of earlier configs too."
		}
		lines = append(lines, line)
	}
	return slices.Concat(lines, r.frontierOverview(), r.paperOverview())
}

func (r *Report) solversLine() string {
	limitOf := func(result *results.Result) string { return r.settings[labelOf(result)].timeLimit }
	line := fmt.Sprintf("Solvers: %s. Time limit: %s.",
		cmp.Or(distinct(r.Results, programOf), "unknown"), cmp.Or(distinct(r.Results, limitOf), "unknown"))
	if machines := partition(r.Results, machineOf); len(machines) == 1 && machines[0][0].Machine != "" {
		line += fmt.Sprintf(" Machine: %s.", machines[0][0].Machine)
	}
	return line
}
