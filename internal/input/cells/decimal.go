package cells

import (
	"cmp"
	"fmt"
	"strings"

	"melpgen/internal/input"
	"melpgen/internal/support/lists"
)

var marks = map[string]byte{"point": '.', "comma": ','}

// sighting is the first cell of some kind.
type sighting struct {
	line int
	cell string
}

// markEvidence is what the numbers of a table say about its decimal mark.
type markEvidence struct {
	proof, doubt map[byte]sighting // by mark
	lastProven   byte              // saves a look-up for each cell
	unmarked     bool              // some number other than 0 has no mark
}

func (e *markEvidence) see(line int, cell string) {
	last := max(strings.LastIndexByte(cell, '.'), strings.LastIndexByte(cell, ','))
	if last < 0 {
		e.unmarked = e.unmarked || cell != "0" && IsNumber(cell)
		return
	}
	mark := cell[last]
	if mark == e.lastProven && strings.IndexByte(cell, mark) == last {
		return
	}
	kind := e.proof
	switch {
	case !IsNumber(cell):
		return
	case strings.IndexByte(cell, mark) < last:
		mark = otherMark(mark) // a mark that repeats separates thousands
	case eitherWay.MatchString(cell):
		kind = e.doubt
	}
	if _, seen := kind[mark]; !seen {
		kind[mark] = sighting{line, cell}
	}
	if _, proven := e.proof[mark]; proven {
		e.lastProven = mark
	}
}

func evidenceIn(rows []Row, columns []int) markEvidence {
	evidence := markEvidence{proof: map[byte]sighting{}, doubt: map[byte]sighting{}}
	for _, r := range rows {
		for _, column := range columns {
			evidence.see(r.Line, r.Cell(column))
		}
	}
	return evidence
}

// groupsThousands reports whether the mark in doubt does so, as other columns have the other one for their decimals.
// That they have the same one shows less, as coordinates are often pasted from elsewhere.
func (t *Table) groupsThousands(mark byte, doubtful sighting) bool {
	if !t.isText {
		return false
	}
	proof := evidenceIn(t.Rows, lists.Span(0, t.Width)).proof
	other, isProven := proof[otherMark(mark)]
	if !isProven || len(proof) > 1 {
		return false
	}
	t.Notice("%q is taken to have a thousands separator, as line %d has %q", doubtful.cell, other.line, other.cell)
	return true
}

func otherMark(mark byte) byte {
	if mark == '.' {
		return ','
	}
	return '.'
}

// DecimalMark finds the decimal mark of the given columns, as far as it matters for their order.
func (t *Table) DecimalMark(rows []Row, columns []int) (byte, error) {
	return t.decimalMark(rows, columns, false)
}

// ExactDecimalMark is for numbers whose scale matters too.
func (t *Table) ExactDecimalMark(rows []Row, columns []int) (byte, error) {
	return t.decimalMark(rows, columns, true)
}

func (t *Table) decimalMark(rows []Row, columns []int, scaleMatters bool) (byte, error) {
	if t.Decimal != "" {
		return marks[t.Decimal], nil
	}
	evidence := evidenceIn(rows, columns)
	evidence.unmarked = evidence.unmarked || scaleMatters
	point, provenPoint := evidence.proof['.']
	comma, provenComma := evidence.proof[',']
	doubtfulPoint, maybePoint := evidence.doubt['.']
	doubtful, maybeComma := evidence.doubt[',']
	switch {
	case provenPoint && provenComma:
		return 0, t.Errorf(comma.line, "%q has a decimal comma, but %q in line %d has a decimal point; use one kind",
			comma.cell, point.cell, point.line)
	case provenPoint:
		return '.', nil
	case provenComma:
		return ',', nil
	case t.SharedDecimal != "" && (maybeComma || maybePoint && t.isText && (t.mayGroup || evidence.unmarked)):
		other := map[string]string{"point": "comma", "comma": "point"}[t.SharedDecimal]
		t.Notice("%q is read as the data file is, with a decimal %s; if that is wrong, set %s",
			cmp.Or(doubtful, doubtfulPoint).cell, t.SharedDecimal, t.Spell(input.Keys{Decimal: other}))
		return marks[t.SharedDecimal], nil
	case maybeComma && t.groupsThousands(',', doubtful):
		return '.', nil
	case maybeComma && !maybePoint && !evidence.unmarked:
		// Both readings scale all numbers alike.
		t.Notice("%q is taken to have a decimal comma; if it has thousands, set %s",
			doubtful.cell, t.Spell(input.Keys{Decimal: "point"}))
		return ',', nil
	case !maybeComma && maybePoint && t.mayGroup && evidence.unmarked:
		if t.groupsThousands('.', doubtfulPoint) {
			return ',', nil
		}
		doubtful = doubtfulPoint
	case !maybeComma:
		return '.', nil
	}
	return 0, t.Ask(doubtful.line, fmt.Sprintf("%q could have a decimal mark or a thousands separator", doubtful.cell),
		input.Choice{If: "decimals follow a point", Keys: input.Keys{Decimal: "point"}},
		input.Choice{If: "they follow a comma", Keys: input.Keys{Decimal: "comma"}})
}
