package cells

import (
	"math"
	"regexp"
	"slices"
	"strings"
	"time"

	"github.com/xuri/excelize/v2"

	"melpgen/internal/input"
)

var (
	// literalsOfFormat leaves out [h], [m] and [s], which show elapsed time.
	literalsOfFormat = regexp.MustCompile(`(?i)"[^"]*"|\[[^]hms][^]]*]|\[magenta]|[\\_*].`)
	partsOfDate      = regexp.MustCompile(`(?i)[dy]|mmm`)
	partsOfTime      = regexp.MustCompile(`(?i)[hs]|\[m+]`)
	// builtInTimes are the numbers of the formats from h:mm AM/PM to mm:ss.0.
	builtInTimes = []int{18, 19, 20, 21, 45, 46, 47}
)

// A position is a line and a column of a sheet, both from 1.
type position struct{ line, column int }

// unmask returns a date or a truth value as text, and notes a time, as a sheet stores all those as numbers.
func (t *Table) unmask(book *excelize.File, sheet string, at position, stored, shown string) string {
	value := ParseNumber(stored, '.')
	const rounding = 0.5 // a number may be shown without its decimals
	if math.IsNaN(value) || math.Abs(Value(shown)-value) <= rounding {
		return stored
	}
	if shown == "TRUE" || shown == "FALSE" {
		return shown
	}
	// The cell has just been read, so none of this fails.
	name, _ := excelize.CoordinatesToCellName(at.column, at.line)
	number, _ := book.GetCellStyle(sheet, name)
	style, _ := book.GetStyle(number)
	day, err := excelize.ExcelDateToTime(value, false)
	switch {
	case err == nil && (hasInFormat(style, partsOfDate) || IsDate(shown)):
		return strings.TrimSuffix(day.Format(time.DateTime), " 00:00:00")
	case hasInFormat(style, partsOfTime), style != nil && slices.Contains(builtInTimes, style.NumFmt):
		t.times[at] = shown
	}
	return stored
}

func hasInFormat(style *excelize.Style, parts *regexp.Regexp) bool {
	if style == nil || style.CustomNumFmt == nil {
		return false
	}
	return parts.MatchString(literalsOfFormat.ReplaceAllString(*style.CustomNumFmt, ""))
}

// HasTimes reports whether a sheet shows any cell as a time.
func (t *Table) HasTimes() bool { return len(t.times) > 0 }

// TimeIn returns the time that a cell shows, or "". Its number is then in days.
func (t *Table) TimeIn(cell input.Cell) string { return t.times[position{cell.Line, cell.Column}] }

// RejectTime is for a cell whose number cannot be a duration.
func (t *Table) RejectTime(cell input.Cell, what string) error {
	if t.TimeIn(cell) == "" {
		return nil
	}
	return t.Errorf(cell.Line, "column %d: the %s is the time %q, which is stored as %s days; write it as a number",
		cell.Column, what, input.Shorten(t.TimeIn(cell)), cell.Text)
}
