package cells

import (
	"math"
	"regexp"
	"strings"
	"time"

	"github.com/xuri/excelize/v2"
)

var (
	literalsOfFormat = regexp.MustCompile(`"[^"]*"|\[[^]]*]|\\.`)
	partsOfDate      = regexp.MustCompile(`(?i)[dy]|mmm`)
)

// unmasked returns a date or a truth value as text, as a sheet stores those as numbers.
func unmasked(book *excelize.File, sheet string, column, line int, stored, shown string) string {
	value := ParseNumber(stored, '.')
	const rounding = 0.5 // a number may be shown without its decimals
	if math.IsNaN(value) || math.Abs(Value(shown)-value) <= rounding {
		return stored
	}
	if shown == "TRUE" || shown == "FALSE" {
		return shown
	}
	// The cell has just been read, so none of this fails.
	name, _ := excelize.CoordinatesToCellName(column, line)
	number, _ := book.GetCellStyle(sheet, name)
	style, _ := book.GetStyle(number)
	day, err := excelize.ExcelDateToTime(value, false)
	if err == nil && (isCustomDate(style) || IsDate(shown)) {
		return strings.TrimSuffix(day.Format(time.DateTime), " 00:00:00")
	}
	return stored
}

func isCustomDate(style *excelize.Style) bool {
	if style == nil || style.CustomNumFmt == nil {
		return false
	}
	return partsOfDate.MatchString(literalsOfFormat.ReplaceAllString(*style.CustomNumFmt, ""))
}
