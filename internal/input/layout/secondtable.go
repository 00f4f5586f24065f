package layout

import (
	"melpgen/internal/input"
	"melpgen/internal/input/cells"
)

// WeightsIn reads a column of a weights_file, from the row of each customer.
func WeightsIn(of *cells.Table, rows []cells.Row, column int, labels []string) ([]float64, error) {
	t := &table{Table: of, weight: column}
	customers := &input.Grid{Customers: len(rows), CustomerLabels: labels}
	return t.readWeights(&Meaning{Grid: customers, weightCells: t.weightsIn(rows)})
}

// HasCoordinates reports whether the keys, or else the headings, say that the rows are points.
func HasCoordinates(of *cells.Table) bool {
	if namesPoints(of.Keys) {
		return true
	}
	t, err := newTable(of)
	return err == nil && of.Data+of.Form+of.ValueColumn == "" && t.namedCoordinates() != nil
}
