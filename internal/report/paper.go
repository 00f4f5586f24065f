package report

import (
	"fmt"
	"slices"
	"strconv"

	"melpgen/internal/report/published"
	"melpgen/internal/report/stats"
	"melpgen/internal/support/texttable"
)

// ordered are the measures by which models are ranked.
var ordered = []measure{bySeconds, byNodes}

// shownBeside are the paper's other figures.
var shownBeside = []measure{
	{
		heading: deviation,
		paper:   func(l published.Line) published.Figure { return l.Deviation },
		spell:   deviationOf,
	},
	{
		heading: relaxationTime,
		paper:   func(l published.Line) published.Figure { return l.LPSeconds },
		spell:   func(f stats.Figures) string { return seconds(f.LPSeconds) },
	},
	{
		heading: preprocessTime,
		paper:   func(l published.Line) published.Figure { return l.PreprocessSeconds },
		spell:   func(f stats.Figures) string { return seconds(f.PreprocessSeconds) },
	},
	{
		heading: fixedAtZero,
		paper:   func(l published.Line) published.Figure { return l.FixedAtZero },
		spell:   func(f stats.Figures) string { return decimals(f.FixedAtZero, 1) },
	},
	{
		heading: fixedAtOne,
		paper:   func(l published.Line) published.Figure { return l.FixedAtOne },
		spell:   func(f stats.Figures) string { return decimals(f.FixedAtOne, 1) },
	},
}

// paperOverview says what the comparison rests on, or why there is none.
func (r *Report) paperOverview() []string {
	if !r.withPaper {
		return nil
	}
	if len(r.matched) == 0 {
		return []string{"No result matches a group of the paper, which has seeded instances with M = 20, 30 and 40; " +
			"the configs in configs/paper have its groups."}
	}
	return []string{"The paper's figures are from " + published.Source + ". " +
		"Its instances, solver and machine are not ours, " +
		"and our F1R, F3R and preprocessing are reconstructions. So compare orders and ratios, not seconds."}
}

func (r *Report) matchesByTable() [][]match {
	type place struct {
		solver string
		table  int
	}
	return partition(r.matched, func(m match) place { return place{m.ours.key.setting, m.paper.Table} })
}

// paperSummary has a table of orders and one of ratios for each solver.
func (r *Report) paperSummary() (tables []table) {
	solverOf := func(ofTable []match) string { return ofTable[0].ours.key.setting }
	for _, ofSolver := range partition(r.matchesByTable(), solverOf) {
		tables = slices.Concat(tables, orderTable(ofSolver), ratioTable(ofSolver))
	}
	return tables
}

func orderTable(byTable [][]match) []table {
	t := table{
		Title: "Orders beside the paper's: " + byTable[0][0].ours.key.setting,
		Note: "A pair of models counts where both the paper and we put it in an order: " +
			"a tie, a doubted figure or a time-out can leave it open. " +
			"A group has the same order if all its pairs that count do.",
		Spans: []texttable.Span{span("", 2), span("by seconds", 2), span("by nodes", 2)},
		Columns: []heading{
			{Title: "table"},
			left("compares"),
			{Title: "groups alike"},
			{Title: "pairs alike"},
			{Title: "groups alike"},
			{Title: "pairs alike"},
		},
	}
	var rows [][]string
	for _, ofTable := range byTable {
		number := ofTable[0].paper.Table
		row := []string{strconv.Itoa(number), published.Tables[number].Subject}
		for _, m := range ordered {
			var cells, pairs stats.Agreement
			for _, ofCell := range cellsOf(ofTable) {
				if a := m.agreement(ofCell); a.Pairs > 0 {
					cells.Pairs++
					if a.Alike == a.Pairs {
						cells.Alike++
					}
					pairs.Pairs += a.Pairs
					pairs.Alike += a.Alike
				}
			}
			row = append(row, share(cells), share(pairs))
		}
		rows = append(rows, row)
	}
	return listed(t, rows, maxListed)
}

func share(a stats.Agreement) string {
	if a.Pairs == 0 {
		return "-"
	}
	return fmt.Sprintf("%d/%d", a.Alike, a.Pairs)
}

func ratioTable(byTable [][]match) []table {
	t := table{
		Title: "Ratios beside the paper's: " + byTable[0][0].ours.key.setting,
		Note: "Geometric means over the groups in which both models are solved on every instance, " +
			"here and in the paper, and no figure is doubted. " +
			"Leaving out time-outs flatters the model that has them.",
		Spans: []texttable.Span{span("", 2), span("seconds", 3), span("nodes", 3)},
		Columns: []heading{
			{Title: "table"},
			left("ratio"),
			{Title: "paper"},
			{Title: "ours"},
			{Title: "groups"},
			{Title: "paper"},
			{Title: "ours"},
			{Title: "groups"},
		},
	}
	for _, ofTable := range byTable {
		var rows [][]string
		number := ofTable[0].paper.Table
		cells := cellsOf(ofTable)
		for _, ofModel := range partition(ofTable, func(m match) string { return m.paper.Model }) {
			model, baseline := ofModel[0].paper.Model, published.Tables[number].Baseline
			known := 0
			row := []string{strconv.Itoa(number), model + " / " + baseline}
			for _, m := range ordered {
				paper, ours := m.ratios(model, cells)
				row = append(row, decimals(stats.GeometricMean(paper), 2), decimals(stats.GeometricMean(ours), 2))
				row = append(row, strconv.Itoa(len(ours)))
				known += len(ours)
			}
			if model != baseline && known > 0 {
				rows = append(rows, row)
			}
		}
		if rows != nil {
			t.Blocks = append(t.Blocks, rows)
		}
	}
	if t.Blocks == nil {
		return nil
	}
	return []table{t}
}

// paperTables sets each of the paper's tables beside our figures.
func (r *Report) paperTables() (tables []table) {
	for _, ofTable := range r.matchesByTable() {
		tables = append(tables, besideThePaper(ofTable))
	}
	return tables
}

func besideThePaper(ofTable []match) table {
	number := ofTable[0].paper.Table
	t := table{
		Title: fmt.Sprintf("Beside the paper's Table %d: %s, %s",
			number, published.Tables[number].Subject, ofTable[0].ours.key.setting),
		Note: "t: mean seconds. n: mean nodes. " +
			"order: whether the models come in the paper's order, and how many of the pairs that count do." +
			marksNote(groupsOf(ofTable)),
		HasTimes: true,
		Spans:    []texttable.Span{span("", 4)},
		Columns:  []heading{left("kind"), siteCount, openCount, left("model")},
	}
	measures := slices.DeleteFunc(slices.Concat(ordered, shownBeside), func(m measure) bool {
		return !slices.ContainsFunc(ofTable, func(one match) bool { return m.paper(one.paper).Text != "" })
	})
	for _, m := range measures {
		columns := []heading{{Title: "paper"}, {Title: "ours"}}
		if m.ours != nil {
			columns = append(columns, left("order"))
		}
		t.Spans = append(t.Spans, span(m.Title, len(columns)))
		t.Columns = append(t.Columns, columns...)
	}
	for _, ofCell := range cellsOf(ofTable) {
		t.Blocks = append(t.Blocks, cellRows(ofCell, measures))
	}
	for _, one := range ofTable {
		if line := one.paper; line.Doubt != "" {
			t.Note += fmt.Sprintf(" ? at %s, M = %d, p = %d, %s is kept as printed, but doubted: %s",
				line.Kind, line.Sites, line.P, line.Model, line.Doubt)
		}
	}
	return t
}

func groupsOf(matches []match) (groups []*group[cell]) {
	for _, one := range matches {
		groups = append(groups, one.ours)
	}
	return groups
}

// cellRows gives what holds for the whole cell in its first row.
func cellRows(ofCell []match, measures []measure) (rows [][]string) {
	for i, one := range ofCell {
		once := func(text string) string {
			if i > 0 {
				return ""
			}
			return text
		}
		row := []string{
			once(one.paper.Kind),
			once(strconv.Itoa(one.paper.Sites)),
			once(strconv.Itoa(one.paper.P)),
			one.ours.key.model,
		}
		for _, m := range measures {
			row = append(row, m.paper(one.paper).String(), m.spell(one.ours.Figures))
			if m.ours != nil {
				row = append(row, once(orderText(m.agreement(ofCell))))
			}
		}
		rows = append(rows, row)
	}
	return rows
}

func orderText(a stats.Agreement) string {
	if a.Pairs == 0 {
		return "open"
	}
	return a.Verdict() + " " + share(a)
}
