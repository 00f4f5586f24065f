package main

import (
	"context"
	"errors"
	"fmt"
	"math"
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
	Compare     []string  `placeholder:"SITE" help:"Set other sites beside the answer: p-median, p-centre, a list of sites, or today, which is the sites that must stay open (default: today, if there are any)."`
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
	options, err = optionsToCompare(data, f.Compare)
	switch options.Within = f.Within; {
	case err != nil:
		return options, fmt.Errorf("--compare: %w", err)
	case len(f.Within) > 0 && data.Distance == nil:
		return options, fmt.Errorf("--within needs distances, and %s has none; remove it", from.File)
	case !lists.All(f.Within, func(distance float64) bool { return distance >= 0 && distance <= math.MaxFloat32 }):
		return options, errors.New("--within takes distances of 0 or more, as in --within 5,8")
	default:
		return options, f.check(from, data)
	}
}

// optionsToCompare has each rival once, in the order in which it is first named.
func optionsToCompare(data *datafile.Data, names []string) (options answer.Options, err error) {
	var ownNames []string
	for _, name := range names {
		rival := rivalOf(data, name)
		if rival == answer.OwnSites {
			ownNames = append(ownNames, name)
		}
		if options.Rival(rival) == nil {
			options.Rivals = append(options.Rivals, answer.Rival{Name: rival})
		}
	}
	if today := options.Rival(answer.Today); today != nil {
		today.Sites = data.Instance.Terms().Open
		if len(today.Sites) == 0 {
			return options, errors.New(`"today" means the sites that must stay open, and there are none; name today's sites, as in --compare 1,2,3`)
		}
	}
	if own := options.Rival(answer.OwnSites); own != nil {
		if own.Sites, err = data.FindSites(ownNames); err != nil {
			return options, fmt.Errorf("%w; or give p-median or p-centre", err)
		}
	}
	return options, nil
}

// rivalOf returns answer.OwnSites for a site's label, and for any name that it does not know.
func rivalOf(data *datafile.Data, name string) string {
	if _, err := data.FindSites([]string{name}); err == nil {
		return answer.OwnSites
	}
	switch strings.ToLower(strings.TrimSpace(name)) {
	case answer.Today:
		return answer.Today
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
		if rival.Sites == nil {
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
