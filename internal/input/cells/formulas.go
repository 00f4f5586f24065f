package cells

import (
	"cmp"
	"math"
	"slices"
	"strings"

	"github.com/xuri/excelize/v2"

	"melpgen/internal/input"
)

// findUncalculated is for a workbook that a program wrote, which stores 0, nothing or an old value for a formula.
// The library's own results only confirm a stored value, as they may differ from a spreadsheet's.
func (t *Table) findUncalculated(book *excelize.File, sheet string) error {
	const enough = 20 // faults in a column, beyond which the slow calculation is spared
	rows, err := book.Rows(sheet)
	if err != nil {
		return t.damaged(err)
	}
	defer rows.Close()
	faults := map[int]int{}
	for line := 1; rows.Next(); line++ {
		values, _ := rows.Columns(excelize.Options{RawCellValue: true}) // they have been read before
		before := len(t.uncalculated)
		for i, stored := range values {
			name, _ := excelize.CoordinatesToCellName(i+1, line)
			formula, _ := book.GetCellFormula(sheet, name)
			if formula != "" && (faults[i] >= enough || !isResult(book, sheet, name, stored)) {
				t.uncalculated = append(t.uncalculated, input.Cell{Line: line, Column: i + 1, Text: formula})
				faults[i]++
			}
		}
		// A row without any value is not in the table, so it would not be missed. One cell may be a title.
		if len(t.uncalculated) > before+1 && cmp.Or(values...) == "" {
			return t.askToCalculate(t.uncalculated[before])
		}
	}
	return nil
}

// isResult trusts a stored value that the library cannot calculate, unless it is what programs store for any formula.
func isResult(book *excelize.File, sheet, cell, stored string) (holds bool) {
	const tolerance = 1e-9 // relative
	holds = stored != "" && stored != "0"
	defer func() { _ = recover() }() // the library panics on some formulas
	result, err := book.CalcCellValue(sheet, cell, excelize.Options{RawCellValue: true})
	if err != nil {
		return holds
	}
	if truth := slices.Index([]string{"FALSE", "TRUE"}, result); truth >= 0 {
		return Value(stored) == float64(truth)
	}
	return result == stored || math.Abs(Value(result)-Value(stored)) <= tolerance*math.Abs(Value(stored))
}

// CheckFormulas refuses a formula without its result in a column that is used, unless its row is left out.
func (t *Table) CheckFormulas(isUsed func(column int) bool) error {
	for _, cell := range t.uncalculated {
		_, isKept := slices.BinarySearchFunc(t.Rows, cell.Line, func(r Row, line int) int { return r.Line - line })
		if isKept && isUsed(cell.Column-t.Number(0)) {
			return t.askToCalculate(cell)
		}
	}
	return nil
}

func (t *Table) askToCalculate(cell input.Cell) error {
	return t.Errorf(cell.Line, "column %d: the formula %q has not been calculated, so the workbook lacks its value; "+
		"open it in a spreadsheet, recalculate all (Ctrl+Shift+F9 in LibreOffice), and save it",
		cell.Column, "="+input.Shorten(strings.TrimPrefix(cell.Text, "=")))
}
