package layout

import (
	"cmp"
	"fmt"
	"slices"
	"strconv"
	"strings"

	"melpgen/internal/input"
	"melpgen/internal/input/cells"
)

// A frame is where a matrix has its labels and its numbers.
type frame struct {
	*table
	header cells.Row // empty if there is none
	body   []cells.Row
	// first is the first column past the row labels, and width one past the last.
	first, width int
	evidence     []string
}

// A rule gives a verdict on the first row or column, if it holds. The first that holds counts.
type rule struct {
	holds    bool
	verdict  verdict
	evidence string
}

type verdict int

const (
	unsure verdict = iota
	labels
	data
)

func decide(rules ...rule) rule {
	return append(slices.DeleteFunc(rules, func(r rule) bool { return !r.holds }), rule{})[0]
}

func (t *table) frame() (*frame, error) {
	f := &frame{table: t, body: t.Rows}
	top := t.judgeFirstRow()
	if top.verdict == unsure {
		return nil, t.Ask(t.Rows[0].Line, fmt.Sprintf("this row, which starts with %q, could be a header or a customer", input.Shorten(t.Rows[0].Cell(0))),
			input.Choice{If: "it names the sites", Keys: input.Keys{Header: new(true)}}, input.Choice{If: "it is a customer", Keys: input.Keys{Header: new(false)}})
	}
	if top.verdict == labels {
		f.header, f.body = t.Rows[0], t.Rows[1:]
	}
	if len(f.body) == 0 {
		return nil, t.CheckRows(nil, 0)
	}
	side := f.judgeFirstColumn()
	if side.verdict == unsure {
		return nil, t.Ask(f.body[0].Line, "the first column could hold the customers' numbers or the first site",
			input.Choice{If: "it names the customers", Keys: input.Keys{RowLabels: new(true)}}, input.Choice{If: "it is a site", Keys: input.Keys{RowLabels: new(false)}})
	}
	if side.verdict == labels {
		if f.first = 1; f.lacksCorner() {
			f.header = f.header.Indented()
		}
	}
	if f.width = cmp.Or(len(f.header.Cells), t.Width); len(f.header.Cells) == 0 && t.Missing == input.Last {
		f.width = longest(f.body)
	}
	f.evidence = slices.DeleteFunc([]string{top.evidence, side.evidence}, func(text string) bool { return text == "" })
	return f, t.CheckRows(f.body, f.width)
}

func longest(rows []cells.Row) int {
	return len(slices.MaxFunc(rows, func(a, b cells.Row) int { return len(a.Cells) - len(b.Cells) }).Cells)
}

// lacksCorner holds for a header as R writes it.
func (f *frame) lacksCorner() bool {
	return len(f.header.Cells) == f.Width-1 && f.header.Cell(0) != "" && !headsLabels(f.header.Cell(0))
}

// judgeFirstRow must allow for labels that are numbers.
func (t *table) judgeFirstRow() rule {
	first, below := t.Rows[0], t.Rows[1:]
	corner, rest, side := first.Cell(0), first.Cells[1:], cells.Column(below, 0)
	blank, word, textSide := corner == "", cells.IsWord(corner), cells.MostlyWords(side)
	number := !blank && !word
	blankDiagonal := blank && len(below) > 0 && below[0].Cell(1) == ""
	above := aboveNumbers(first, below)
	wordsAbove, numbersAbove := cells.CountWords(above)
	ids := slices.DeleteFunc(above, cells.IsWord)
	return decide(
		rule{input.Yes(t.Header), labels, ""},
		rule{input.No(t.Header), data, ""},
		rule{len(below) == 0, data, "there is only one row"},
		rule{cells.IsNumber(corner) && zeroPadded(t.Rows[:1]) && zeroPadded(below), unsure, ""},
		rule{wordsAbove > numbersAbove || wordsAbove+numbersAbove == 0 && cells.MostlyWords(rest), labels, "the first row is words above numbers"},
		rule{headsLabels(corner), labels, "the corner heads a column of labels"},
		rule{word && wordsAbove > 0 && increasing(ids), labels, "the first row is words, and numbers in order"},
		rule{blank && (textSide || !blankDiagonal && increasing(rest) && increasing(side)), labels, "the corner is empty"},
		rule{!number && !blankDiagonal && slices.Equal(rest, side), labels, "the first row repeats the first column"},
		rule{blank, unsure, ""},
		rule{number && len(first.Cells) == t.Width-1 && textSide, labels, "the first row lacks only the label"},
		rule{number && increasing(first.Cells) && zeroDiagonal(below, 0), labels, "below the first row is a square with zeros on its diagonal"},
		rule{number && zeroDiagonal(t.Rows, 0), data, "the table is a square with zeros on its diagonal"},
		rule{number && len(rest) >= 2 && consecutive(first.Cells) && (corner == "0" || corner != "1" && (len(rest) > 2 || len(corner) > 2) || corner == "1" && t.Data != input.Ranks && !hasRankLikeRow(below)), unsure, ""},
		rule{number, data, "the first row is numbers, like the others"},
		rule{textSide && (zeroDiagonal(t.Rows, 1) || isSeries(append([]string{corner}, side[:1]...))), data, "the first row has a label like the others"},
		rule{textSide && (len(ids) > 1 && increasing(ids) || standsApart(ids, below)), unsure, ""},
		rule{textSide, data, "the first row is a label and numbers, like the others"},
		rule{increasing(ids) || len(rest) == 0, labels, "the first row is a word and then numbers in order"},
	)
}

// aboveNumbers returns the cells of the first row, past its corner, that head numbers.
func aboveNumbers(first cells.Row, below []cells.Row) (heading []string) {
	for column := 1; column < len(first.Cells); column++ {
		if !cells.MostlyWords(cells.Column(firstRows(below), column)) {
			heading = append(heading, first.Cells[column])
		}
	}
	return heading
}

// standsApart holds for a first row of distinct whole numbers above fractions,
// or under a corner that breaks the series of the labels.
func standsApart(ids []string, below []cells.Row) bool {
	sample := firstRows(below)
	if len(ids) < 2 || cells.Integers(ids) == nil || distinct(ids) < len(ids) || len(sample) < 2 {
		return false
	}
	hasWholeRow := slices.ContainsFunc(sample, func(r cells.Row) bool { return !slices.ContainsFunc(r.Cells[1:], isFraction) })
	return isSeries(cells.Column(sample, 0)) || !hasWholeRow && len(ids)*len(sample) >= 12
}

func (f *frame) judgeFirstColumn() rule {
	side, hasHeader, corner := cells.Column(f.body, 0), len(f.header.Cells) > 0, f.header.Cell(0)
	isDistinct := distinct(side) == len(side)
	return decide(
		rule{input.Yes(f.RowLabels), labels, ""},
		rule{input.No(f.RowLabels), data, ""},
		rule{slices.Contains(f.skipped, 0), data, ""},
		rule{hasHeader && (corner == "" || len(f.header.Cells) == f.Width-1), labels, "the first column has no heading"},
		rule{hasHeader && slices.Equal(f.header.Cells[1:], side), labels, "the first column repeats the header"},
		rule{cells.MostlyWords(side) && (!cells.IsNumber(side[0]) || !zeroPadded(f.body)), labels, "the first column is words"},
		rule{headsLabels(corner) && (increasing(side) || !isNamed(corner, placeNames)), labels, "the first column is headed " + strconv.Quote(corner)},
		rule{zeroDiagonal(f.body, 0), data, "the numbers are a square with zeros on its diagonal"},
		rule{permutations(f.body, 0), data, "the rows are ranks from the first column on"},
		rule{isDistinct && f.Width > 2 && cells.MostlyWords(cells.Column(f.body, 1)) && !zeroPadded(f.body), labels, "the first column stands before the names"},
		rule{headsLabels(f.header.Cell(1)) && countsRows(side), labels, "the first column counts the rows, and the second is headed as labels"},
		rule{hasHeader && zeroDiagonal(f.body, 1), labels, "past the first column is a square with zeros on its diagonal"},
		rule{hasHeader && f.Width > 2 && permutations(f.body, 1) && increasing(side), labels, "past the first column, the rows are ranks"},
		rule{headsLabels(corner) || cells.MostlyWords(side) || zeroDiagonal(f.body, 1), unsure, ""},
		rule{hasHeader && isSeries(f.header.Cells), data, "the first heading is like the others"},
		rule{isDistinct && (looksLikeIdentifiers(f.body) || hasHeader && cells.Integers(side) != nil && isSeries(f.header.Cells[1:])), unsure, ""},
		rule{true, data, "the first column is numbers, like the others"},
	)
}

// looksLikeIdentifiers reports whether the first column has whole numbers that
// are in order, or unlike all other cells.
func looksLikeIdentifiers(body []cells.Row) bool {
	side := cells.Column(body, 0)
	if len(body) < 3 || len(body[0].Cells) < 2 || cells.Integers(side) == nil {
		return false
	}
	least := float64(slices.Min(cells.Integers(side)))
	hasLarger := slices.ContainsFunc(body, func(r cells.Row) bool {
		return slices.ContainsFunc(r.Cells[1:], func(cell string) bool { return cells.Value(cell) >= least })
	})
	allFractions := !slices.ContainsFunc(body, func(r cells.Row) bool { return cells.Integers(r.Cells) != nil })
	return consecutive(side) || !hasLarger && least >= 100 || len(body) >= 5 && (increasing(side) || allFractions)
}

func hasRankLikeRow(rows []cells.Row) bool {
	return slices.ContainsFunc(firstRows(rows), func(r cells.Row) bool {
		values := cells.Integers(r.Cells)
		return values != nil && slices.Min(values) >= 1 && slices.Max(values) <= len(values)
	})
}

// zeroPadded reports whether numbers past the first column are written like 05.
func zeroPadded(rows []cells.Row) bool {
	return slices.ContainsFunc(firstRows(rows), func(r cells.Row) bool {
		return slices.ContainsFunc(r.Cells[1:], func(cell string) bool { return cells.IsWord(cell) && cells.IsNumber(cell) })
	})
}

func isFraction(cell string) bool { return cells.IsNumber(cell) && strings.ContainsAny(cell, ".,") }
