package report

import (
	"context"
	"fmt"
	"runtime"
	"slices"
	"time"

	"melpgen/internal/input/datafile"
	"melpgen/internal/problem"
	"melpgen/internal/report/answer"
	"melpgen/internal/results"
	"melpgen/internal/support/lists"
)

// With more problems than this, a report leads with their table and not with each one's answer.
const maxAnswers = 12

// leadsWithAnswers holds for a plan: a few problems on the user's own data, and no methods to compare.
func (r *Report) leadsWithAnswers() bool {
	outcomes := slices.Concat(r.best, r.infeasibleProblems())
	return r.comparesNothing() && r.isOnOwnData() && len(outcomes) <= maxAnswers && lists.All(outcomes, r.hasRanksOf)
}

// dataOf reads each instance once.
func (r *Report) dataOf(result *results.Result) (*datafile.Data, error) {
	in := r.instances[result.Instance]
	if r.data[in.Name] == nil {
		data, err := in.folder.LoadData(in.Instance)
		if err != nil {
			return nil, err
		}
		r.data[in.Name] = data
	}
	return r.data[in.Name], nil
}

// findAnswers makes the tables that optimum prints. It takes that long at most to explain infeasible problems.
func (r *Report) findAnswers(ctx context.Context, limit time.Duration) error {
	ctx, cancel := context.WithTimeout(ctx, limit)
	defer cancel()
	outcomes := lists.Filter(slices.Concat(r.best, r.infeasibleProblems()), r.hasRanksOf)
	for _, ofInstance := range partition(outcomes, func(result *results.Result) string { return result.Instance }) {
		slices.SortStableFunc(ofInstance, func(a, b *results.Result) int { return a.P - b.P })
		for _, result := range ofInstance {
			tables, err := r.answerOf(ctx, result)
			if err != nil {
				return err
			}
			var shown []table
			for _, t := range tables {
				shown = append(shown, tableOf(fmt.Sprintf("%s, p = %d", result.Instance, result.P), t))
			}
			r.answers = append(r.answers, shown)
		}
	}
	return nil
}

func (r *Report) answerOf(ctx context.Context, result *results.Result) ([]answer.Table, error) {
	data, err := r.dataOf(result)
	if err != nil {
		return nil, err
	}
	if prob := data.Problem(result.Instance, result.P); result.Envy == nil {
		why := answer.Explain(ctx, data, prob, runtime.GOMAXPROCS(0))
		rows := append([][]string{{"limit", answer.LimitInWords(prob)}}, why.Rows()...)
		return []answer.Table{{Title: "No decision", Rows: rows}}, nil
	}
	basis := answer.BasisOf(r.isOptimal(result) == "yes", result.Gap)
	chosen := answer.New(data, problem.Shifted(result.Sites, -1), answer.Options{Basis: basis})
	summary, err := chosen.Summary()
	if err != nil {
		return nil, err
	}
	return chosen.Tables(summary)
}

func tableOf(problem string, t answer.Table) table {
	shown := table{Title: problem + ": " + t.Title, Note: t.Note, Columns: []heading{left("")}, Blocks: [][][]string{t.Rows}}
	for _, title := range t.Columns {
		shown.Columns = append(shown.Columns, left(title))
	}
	if t.Columns == nil {
		shown.Columns = append(shown.Columns, prose(""))
	}
	return shown
}

// decisions returns the first table of each answer.
func (r *Report) decisions() (tables []table) {
	for _, ofProblem := range r.answers {
		tables = append(tables, ofProblem[0])
	}
	return tables
}

// answerTables has all decisions before what they mean.
func (r *Report) answerTables() []table {
	tables := r.decisions()
	for _, ofProblem := range r.answers {
		tables = append(tables, ofProblem[1:]...)
	}
	return tables
}
