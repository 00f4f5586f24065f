// Package published holds the figures of the paper's nine tables.
package published

import (
	_ "embed"
	"encoding/csv"
	"math"
	"slices"
	"strconv"
	"strings"
	"sync"

	"melpgen/internal/report/stats"
)

// Source is the credit that goes with the figures.
const Source = "Espejo, Marín, Puerto and Rodríguez-Chía, arXiv:0806.3134"

//go:embed tables.csv
var tables string

// Line is one model in one cell of a table.
type Line struct {
	Table    int
	Kind     string
	Sites, P int
	// Model is our label for it, without a mode.
	Model string

	LPSeconds, Seconds, Deviation, Nodes       Figure
	PreprocessSeconds, FixedAtZero, FixedAtOne Figure
	// Doubt says why some of the figures look like a slip.
	Doubt string
}

// Figure is a number as it is printed, or empty.
type Figure struct {
	Text    string
	Doubted bool
}

// Value returns what the print and its rounding say of the true figure.
func (f Figure) Value() stats.Estimate {
	const hour = 3600
	value, err := strconv.ParseFloat(f.Text, 64)
	switch _, exponent, isRough := strings.Cut(f.Text, "e"); {
	case f.Text == ">1H":
		return stats.AtLeast(hour)
	case f.Doubted || err != nil:
		return stats.Unknown
	case isRough:
		return stats.Around(value, math.Pow10(whole(exponent))/2)
	default:
		return stats.Around(value, 0.05)
	}
}

func (f Figure) String() string {
	switch {
	case f.Text == "":
		return "-"
	case f.Doubted:
		return f.Text + "?"
	default:
		return f.Text
	}
}

// Lines returns all lines by table, kind, M and p, with the models in the paper's order.
var Lines = sync.OnceValue(func() (lines []Line) {
	reader := csv.NewReader(strings.NewReader(tables))
	reader.Comment = '#'
	records, _ := reader.ReadAll() // the tests read the same file
	for _, record := range records[1:] {
		text := func(column string) string { return record[slices.Index(records[0], column)] }
		figure := func(column string) Figure {
			return Figure{text(column), slices.Contains(strings.Fields(text("doubted")), column)}
		}
		lines = append(lines, Line{
			Table:     whole(text("table")),
			Kind:      text("kind"),
			Sites:     whole(text("M")),
			P:         whole(text("p")),
			Model:     text("model"),
			LPSeconds: figure("lp"), Seconds: figure("t"), Deviation: figure("sd"), Nodes: figure("n"),
			PreprocessSeconds: figure("t_p"), FixedAtZero: figure("v0"), FixedAtOne: figure("v1"), Doubt: text("why"),
		})
	}
	return lines
})

func whole(text string) int {
	number, _ := strconv.Atoi(text) // likewise
	return number
}

// Table says what one of the paper's tables is about.
type Table struct {
	Subject string
	// Baseline is the model that the others are to improve on.
	Baseline string
}

// Tables has the tables by their number.
var Tables = map[int]Table{
	1: {"the six formulations, with self-service", "F1"},
	2: {"the six formulations, without self-service", "F1"},
	3: {"the six formulations, with random preferences", "F1"},
	4: {"F1 with and without separated inequalities", "F1"},
	5: {"F2 with each subset of (1), (2), (3) and (5)", "F2"},
	6: {"F2 with and without separation of (4)", "F2+1"},
	7: {"F2 with and without preprocessing", "F2+1"},
	8: {"F3 with and without the other objective", "F3"},
	9: {"F5.1 with and without preprocessing", "F5.1"},
}
