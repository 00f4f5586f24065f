package datafile

import (
	"slices"

	"melpgen/internal/input"
	"melpgen/internal/input/cells"
	"melpgen/internal/input/join"
	"melpgen/internal/input/layout"
)

// checkWeightsKeys keeps a key for the table of weights from being ignored.
func (s *source) checkWeightsKeys() error {
	switch {
	case s.HasWeightsTable() && s.WeightColumn == "":
		return s.Errorf(0, "which column has the weights is not said; set %s",
			s.Spell(input.Keys{ProblemKeys: input.ProblemKeys{WeightColumn: "NAME"}}))
	case s.WeightsInOrder && s.WeightsLabelColumn != "":
		return s.Errorf(0, "the weights join by label or by order; remove weights_in_order or weights_label_column")
	case !s.HasWeightsTable() && (s.WeightsLabelColumn+s.WeightsDecimal != "" || s.WeightsInOrder):
		return s.Errorf(0,
			"weights_label_column, weights_in_order and weights_decimal need a weights_file; name one, or remove them")
	default:
		return nil
	}
}

// skipOwnWeights keeps a column of the customers' table that is headed as the joined one from passing for a site.
func (s *source) skipOwnWeights() {
	if cells.IsWord(s.joinedColumn) && hasHeading(s.table.Rows[0].Cells, s.joinedColumn) && !input.Yes(s.Transpose) {
		s.SkipColumns = append(slices.Clone(s.SkipColumns), s.joinedColumn)
	}
}

// joinWeights reads the weights from their own table, once the customers are known.
func (s *source) joinWeights() error {
	file := s.secondSource(s.WeightsFile, input.Keys{
		Sheet: s.WeightsSheet, Decimal: s.WeightsDecimal,
		Encoding: s.Encoding, MaxCells: s.MaxCells, AsFlags: s.AsFlags,
	})
	file.role = weightsTable
	file.Rekey = func(keys input.Keys) input.Keys {
		keys.WeightsSheet, keys.Sheet = keys.Sheet, ""
		keys.WeightsDecimal, keys.Decimal = keys.Decimal, ""
		keys.SkipRows = nil // they are the customers'
		return keys
	}
	read, err := file.readSecondTable()
	if err != nil {
		return err
	}
	join.DropRemarksAbove(read, s.joinedColumn)
	t, err := join.New(read, "weight_column", s.joinedColumn, cells.IsNumber)
	if err != nil {
		return err
	}
	rows, err := s.rowsOfCustomers(t)
	if err != nil {
		return err
	}
	file.table, file.joinedRows, s.weightsTable = read, rows, file
	s.weights, err = layout.WeightsIn(read, rows, t.Values, s.data.CustomerLabels)
	s.Notices = append(s.Notices, file.Notices...)
	return err
}

func (s *source) rowsOfCustomers(t *join.Table) ([]cells.Row, error) {
	customers := join.Members{
		Kind: "customer", Count: s.data.Instance.Customers(), Labels: s.data.CustomerLabels, Path: s.Path,
	}
	mayGoByPosition := s.points != nil && s.points.AreIDs
	if s.WeightsInOrder {
		if customers.Labels != nil && !mayGoByPosition {
			return nil, s.Errorf(0, "the customers have labels, so the weights join by those; remove weights_in_order")
		}
		return t.InOrder(customers)
	}
	t.OrderKey = &input.Keys{WeightsInOrder: true}
	t.LabelKey = func(column string) input.Keys { return input.Keys{WeightsLabelColumn: column} }
	if mayGoByPosition && t.CountsRows(customers) {
		t.Notice("no column has the customers' ids, so the weights go by their numbers in the order of %s", s.Path)
		customers.Labels = nil
	}
	column, err := labelColumn(t, customers, "weights_label_column", s.WeightsLabelColumn)
	if err != nil {
		return nil, err
	}
	t.Body = slices.DeleteFunc(slices.Clone(t.Body), func(r cells.Row) bool { return s.isSkipped(r.Label(column)) })
	t.Notice("the weights are joined to the customers by %s", t.Describe(t.Header, column))
	return t.RowsBy(customers, column)
}

// isSkipped holds for a customer that skip_rows has left out, whose weight is then not wanted either.
func (s *source) isSkipped(label string) bool {
	isLabel := func(name string) bool { return cells.Identity(cells.Trim(name)) == cells.Identity(label) }
	return s.data.CustomerLabels != nil && slices.ContainsFunc(s.SkipRows, isLabel) &&
		!slices.ContainsFunc(s.data.CustomerLabels, isLabel)
}
