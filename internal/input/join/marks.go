package join

import (
	"slices"
	"strings"

	"melpgen/internal/input"
	"melpgen/internal/input/cells"
)

// A mark is what a cell of the open_column says of a site.
type mark int

const (
	unknown mark = iota
	blank
	yes
	no
)

const frenchExisting = "existant" //nolint:misspell // it is French

// The lists have the words for yes and no, a spreadsheet's truth values, and planners' words for a site's state.
var (
	yesMarks = strings.Fields(`x ✓ ✔ ☑ ✅ y t j s
		yes ja oui si sí sì sim tak ano áno da igen kyllä evet ναι да так はい 是 예
		true wahr vrai verdadero verdadeiro vero waar prawda pravda sant sand sann tosi igaz doğru истина
		open existing current offen bestehend bestand vorhanden ouvert abierto existente aperto esistente
		aberto bestaand ` + frenchExisting)
	noMarks = strings.Fields(`- – — ☐ n f
		no nein non não nao nee nej nei ne nie nem nu ei hayır hayir όχι нет ні いいえ 否 아니요
		false falsch faux falso onwaar fałsz nepravda falskt falsk usann epätosi hamis yanlış yanliş ложь
		closed candidate new proposed potential neu kandidat candidat nouveau
		candidato nuevo nuovo novo kandidaat nieuw`)
	// twoFacedMarks mean yes on their own, but no beside another yes: x beside a tick, and T for "tidak" beside Y.
	twoFacedMarks = []string{"x", "t"}
)

func markOf(cell string) mark {
	const emojiStyle = "\ufe0f"
	spelt := cells.Identity(strings.TrimSuffix(cell, emojiStyle))
	switch {
	case cell == "":
		return blank
	case isNumber(cell, 1), slices.Contains(yesMarks, spelt):
		return yes
	case isNumber(cell, 0), slices.Contains(noMarks, spelt):
		return no
	default:
		return unknown
	}
}

func isNumber(cell string, value float64) bool { return cells.Value(cell) == value }

// IsMark reports whether a cell says yes or no in a known way, or is blank.
func IsMark(cell string) bool { return markOf(cell) != unknown }

// Marked returns the members that have a yes in their rows. A mark that is not known is an error.
func (t *Table) Marked(m Members, groups [][]cells.Row) (marked []int, err error) {
	if err := t.checkTwoFacedMarks(); err != nil {
		return nil, err
	}
	counts := map[mark]int{}
	for i, rows := range groups {
		said, err := t.markIn(rows, m.Kind+" "+input.NameOf(m.Labels, i))
		if err != nil {
			return nil, err
		}
		if said == yes {
			marked = append(marked, i)
		}
		counts[said]++
	}
	if counts[blank] > 0 && counts[no] > 0 {
		t.Notice("blank cells in %s: %d; each is taken for no", t.Describe(t.Header, t.Values), counts[blank])
	}
	return marked, nil
}

// markIn wants one mark for a member, however often it stands.
func (t *Table) markIn(rows []cells.Row, member string) (mark, error) {
	said := blank
	line := 0 // where it is said first
	for _, r := range rows {
		cell := r.Cell(t.Values)
		switch found := markOf(cell); {
		case found == unknown:
			return unknown, t.Errorf(r.Line, "column %d: %s is marked %q, which is not known as yes or no; "+
				"write yes or 1 if it is open, and no, 0 or nothing if not",
				t.Number(t.Values), member, input.Shorten(cell))
		case found == blank:
		case said == blank:
			said, line = found, r.Line
		case found != said:
			return unknown, t.Errorf(r.Line, "column %d: %s is marked %q, but otherwise in line %d; give it one mark",
				t.Number(t.Values), member, cell, line)
		}
	}
	return said, nil
}

func (t *Table) checkTwoFacedMarks() error {
	spelling := func(r cells.Row) string { return cells.Identity(r.Cell(t.Values)) }
	first := slices.IndexFunc(t.Body, func(r cells.Row) bool { return slices.Contains(twoFacedMarks, spelling(r)) })
	if first < 0 {
		return nil
	}
	doubtful := t.Body[first]
	for _, r := range t.Body {
		if markOf(r.Cell(t.Values)) == yes && spelling(r) != spelling(doubtful) {
			return t.Errorf(doubtful.Line, "column %d: %q could mean yes or no, as line %d has %q; write yes and no",
				t.Number(t.Values), doubtful.Cell(t.Values), r.Line, r.Cell(t.Values))
		}
	}
	return nil
}
