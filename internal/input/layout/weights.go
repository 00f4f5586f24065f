package layout

import (
	"iter"
	"math"
	"slices"
	"strconv"
	"strings"

	"melpgen/internal/input"
	"melpgen/internal/input/cells"
)

// weightsIn is for a table with a row for each customer.
func (t *table) weightsIn(rows []cells.Row) iter.Seq2[int, input.Cell] {
	return func(yield func(int, input.Cell) bool) {
		for i, r := range rows {
			if !yield(i, t.cell(r, t.weight)) {
				return
			}
		}
	}
}

// weightsBeside is for a long table, whose customers stand in one column.
func (t *table) weightsBeside(column int, labels []string) iter.Seq2[int, input.Cell] {
	return func(yield func(int, input.Cell) bool) {
		var customers cells.Numbering
		for _, label := range labels {
			customers.Number(label)
		}
		for _, r := range t.body {
			if !yield(customers.Number(r.Label(column)), t.cell(r, t.weight)) {
				return
			}
		}
	}
}

// takeWeights takes their row out of a matrix whose columns are the customers.
func (m *matrix) takeWeights() (iter.Seq2[int, input.Cell], error) {
	if m.WeightColumn == "" || !input.Yes(m.Transpose) {
		return m.weightsIn(m.body), nil
	}
	position := slices.IndexFunc(m.body, func(r cells.Row) bool {
		return m.label >= 0 && cells.Identity(r.Label(m.label)) == cells.Identity(cells.Trim(m.WeightColumn))
	})
	if position < 0 {
		position = slices.IndexFunc(m.body, func(r cells.Row) bool { return strconv.Itoa(r.Line) == m.WeightColumn })
	}
	if position < 0 || len(m.body) == 1 {
		return nil, m.Errorf(0,
			"weight_column: the customers are the columns, and no row beside the sites has the label %q; "+
				"give the label or line number of the row of weights", m.WeightColumn)
	}
	row := m.body[position]
	m.body = slices.Delete(slices.Clone(m.body), position, position+1)
	return func(yield func(int, input.Cell) bool) {
		for i, column := range m.sites {
			if !yield(i, m.cell(row, column)) {
				return
			}
		}
	}, nil
}

// readWeights wants one weight for each customer, however often it stands.
func (t *table) readWeights(m *Meaning) ([]float64, error) {
	count, labels := m.customers()
	found := make([]input.Cell, count)
	for i, cell := range m.weightCells {
		first := found[i]
		if first.Text == "" {
			found[i] = cell
		} else if cell.Text != "" && !areSameNumber(cell.Text, first.Text) {
			return nil, t.Errorf(cell.Line,
				"column %d: customer %s has the weight %q, but %q in line %d; give each customer one weight",
				cell.Column, input.NameOf(labels, i), input.Shorten(cell.Text), input.Shorten(first.Text), first.Line)
		}
	}
	rows := make([]cells.Row, count)
	for i, cell := range found {
		rows[i] = cells.Row{Line: cell.Line, Cells: []string{cell.Text}}
	}
	mark, err := t.ExactDecimalMark(rows, []int{0})
	if err != nil {
		return nil, err
	}
	weights := make([]float64, count)
	for i, cell := range found {
		if err := t.RejectTime(cell, "weight"); err != nil {
			return nil, err
		}
		weights[i] = cells.ParseNumber(cell.Text, mark)
		var remedy string
		mantissa, _, _ := strings.Cut(strings.ToLower(cell.Text), "e")
		switch {
		case cell.Text == "":
			return nil, t.Errorf(cell.Line,
				"the weight of customer %s is missing; fill it in, with 0 if nobody lives there",
				input.NameOf(labels, i))
		case math.IsNaN(weights[i]) || weights[i] < 0:
			remedy = "use a number that is 0 or more"
		case weights[i] == 0 && strings.ContainsAny(mantissa, "123456789"):
			remedy = "that is too small to count, so use 0 or a greater number"
		default:
			continue
		}
		return nil, t.Errorf(cell.Line, "column %d: the weight of customer %s is %q; %s",
			cell.Column, input.NameOf(labels, i), input.Shorten(cell.Text), remedy)
	}
	return weights, nil
}

func areSameNumber(a, b string) bool { return a == b || cells.Value(a) == cells.Value(b) }

func (m *Meaning) customers() (count int, labels []string) {
	if m.Points != nil {
		return len(m.Points.Places), m.Points.Labels
	}
	return m.Grid.Customers, m.Grid.CustomerLabels
}
