package main

import (
	"context"
	"errors"
	"fmt"
	"math"
	"slices"
	"strings"
	"time"

	"melpgen/internal/input/datafile"
	"melpgen/internal/problem"
	"melpgen/internal/report/answer"
	"melpgen/internal/results"
	"melpgen/internal/support/lists"
)

// AnswerFlags are for the commands that end with one set of sites.
type AnswerFlags struct {
	Compare     []string  `placeholder:"SITE" help:"Set other sites beside the answer: p-median, p-centre, or sites such as today's (default: those that must stay open)."`
	CompareTime duration  `placeholder:"TIME" default:"5s" help:"How long to look for each of p-median and p-centre."`
	Within      []float64 `placeholder:"D" help:"Count the people who have their site within each of these distances."`
	AnswerFiles
	JSON bool `help:"Print the result as JSON."`
}

// explainedResult is what --json prints.
type explainedResult struct {
	*results.Result
	*answer.Summary
	*answer.Optima
}

// prepare refuses before the search what could not be shown after it. The yardsticks that it returns have no sites yet.
func (f AnswerFlags) prepare(from DataArgument, data *datafile.Data) (options answer.Options, err error) {
	var own []string
	for _, name := range f.Compare {
		rival := answer.Rival{Name: yardstickOf(data, name)}
		if rival.Name == answer.OwnSites {
			own = append(own, name)
		}
		if !slices.ContainsFunc(options.Rivals, func(other answer.Rival) bool { return other.Name == rival.Name }) {
			options.Rivals = append(options.Rivals, rival)
		}
	}
	for position, rival := range options.Rivals {
		if rival.Name == answer.OwnSites {
			options.Rivals[position].Sites, err = data.FindSites(own)
		}
	}
	switch options.Within = f.Within; {
	case err != nil:
		return options, fmt.Errorf("--compare: %w; or give p-median or p-centre", err)
	case len(f.Within) > 0 && data.Distance == nil:
		return options, fmt.Errorf("--within needs distances, and %s has none; remove it", from.File)
	case !lists.All(f.Within, func(distance float64) bool { return distance >= 0 && distance <= math.MaxFloat32 }):
		return options, errors.New("--within takes distances of 0 or more, as in --within 5,8")
	default:
		return options, f.check(from, data)
	}
}

// yardstickOf returns answer.OwnSites for any other name, and for a site's label.
func yardstickOf(data *datafile.Data, name string) string {
	if _, err := data.FindSites([]string{name}); err == nil {
		return answer.OwnSites
	}
	switch strings.ToLower(strings.TrimSpace(name)) {
	case answer.Median:
		return answer.Median
	case answer.Centre, "p-center":
		return answer.Centre
	default:
		return answer.OwnSites
	}
}

// withYardsticks gives each the limit at most, and leaves out those that it does not find.
func withYardsticks(ctx context.Context, prob problem.Problem, rivals []answer.Rival, threads int, limit time.Duration) (found []answer.Rival) {
	for _, rival := range rivals {
		if rival.Name != answer.OwnSites {
			status.say("looking for the " + rival.Name)
			limited, cancel := context.WithTimeout(ctx, limit)
			var remark string
			if rival, remark = answer.Yardstick(limited, prob, rival.Name, threads); remark != "" {
				notice(remark)
			}
			cancel()
		}
		if len(rival.Sites) > 0 {
			found = append(found, rival)
		}
	}
	return found
}

// present writes the files for a result that has sites, and prints its answer, the result, and any more lines.
func (f AnswerFlags) present(from DataArgument, data *datafile.Data, r *results.Result, options answer.Options, more string) error {
	chosen := answer.New(data, problem.Shifted(r.Sites, -1), options)
	summary, err := chosen.Summary()
	if err != nil {
		return err
	}
	writeErr := f.write(from.guard(), chosen, r)
	if f.JSON {
		return errors.Join(writeErr, exitStatusOf(r, showJSON(explainedResult{r, summary, options.Optima})))
	}
	tables, err := chosen.Tables(summary)
	if err != nil {
		return err
	}
	text := answer.Text(tables) + resultText(r, nil) + comparedText(summary.Comparisons()) + more
	return errors.Join(writeErr, exitStatusOf(r, show(text)))
}

func comparedText(all []*answer.Comparison) string {
	var f facts
	for _, compared := range all {
		text := fmt.Sprintf("envy %v, total rank %v, worst rank %d, Gini index %.3f",
			compared.Envy, compared.TotalRank, compared.WorstRank, *compared.Gini)
		f.add("compared", text+" ("+compared.Name+")")
	}
	return f.String()
}
