package main

import (
	"errors"
	"fmt"

	"melpgen/internal/input/datafile"
	"melpgen/internal/problem"
	"melpgen/internal/report/answer"
	"melpgen/internal/results"
)

// AnswerFlags are for the commands that end with one set of sites.
type AnswerFlags struct {
	Compare []string `placeholder:"SITE" help:"Set these sites, such as today's, beside the answer (default: those that must stay open)."`
	AnswerFiles
	JSON bool `help:"Print the result as JSON."`
}

// explainedResult is what --json prints.
type explainedResult struct {
	*results.Result
	*answer.Summary
	*answer.Optima
}

// prepare refuses before the search what could not be shown after it, and returns the sites of --compare.
func (f AnswerFlags) prepare(from DataArgument, data *datafile.Data) (compared []int, err error) {
	compared, err = data.FindSites(f.Compare)
	if err != nil {
		return nil, fmt.Errorf("--compare: %w", err)
	}
	return compared, f.check(from, data)
}

// present writes the files for a result that has sites, and prints its summary and then the result.
func (f AnswerFlags) present(from DataArgument, data *datafile.Data, r *results.Result, compared []int, optima *answer.Optima) error {
	chosen := answer.New(data, problem.Shifted(r.Sites, -1), compared)
	summary, err := chosen.Summary()
	if err != nil {
		return err
	}
	writeErr := f.write(from.guard(), chosen, r)
	if f.JSON {
		return errors.Join(writeErr, exitStatusOf(r, showJSON(explainedResult{r, summary, optima})))
	}
	summaryText, err := chosen.Text(summary)
	if err != nil {
		return err
	}
	text := breachText(r) + summaryText + resultText(r, nil) + comparedText(summary.Compared)
	return errors.Join(writeErr, exitStatusOf(r, show(text)))
}

// breachText comes first, as the rest is then about sites that are not allowed.
func breachText(r *results.Result) string {
	if r.BeyondLimit == nil {
		return ""
	}
	var f facts
	f.addBeyondLimit(r)
	return f.String() + "\n"
}

func comparedText(compared *answer.Comparison) string {
	if compared == nil {
		return ""
	}
	var f facts
	f.add("compared", fmt.Sprintf("envy %v, total rank %v, worst rank %d, Gini index %.3f",
		compared.Envy, compared.TotalRank, compared.WorstRank, *compared.Gini))
	return f.String()
}
