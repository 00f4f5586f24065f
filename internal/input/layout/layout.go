// Package layout decides what the cells of a table mean.
//
// Each reading looks at the table and gives its evidence, from the shape of the
// data first and from the headings second. If exactly one is clearly supported,
// it is taken. Otherwise the user is shown the candidates, each with the keys
// that select it. No reading is a fallback. docs/data.md gives the rules.
package layout

import (
	"iter"
	"maps"
	"slices"
	"strings"

	"melpgen/internal/input"
	"melpgen/internal/input/cells"
)

// Meaning is what a table holds: either a Grid or Points.
type Meaning struct {
	Grid   *input.Grid
	Points *Points
	// Weights has one for each customer, or is nil.
	Weights []float64
	// Form says in words how the table is laid out, and Evidence why we think so.
	Form     string
	Evidence []string
	// Unused names the columns that are left out.
	Unused []string
	// Pins select this reading without any guess.
	Pins input.Keys

	// weightCells yields each cell that gives a customer's weight.
	weightCells iter.Seq2[int, input.Cell]
}

// support is how well the evidence speaks for a reading.
type support int

const (
	// weak evidence is worth offering only if the user is asked anyway.
	weak support = iota
	possible
	certain
)

// A candidate is a reading's case for a table.
type candidate struct {
	support
	evidence string
	// choices select the reading.
	choices []input.Choice
	read    func() (*Meaning, error)
	// limit is how many rows the limit on cells leaves for this reading.
	limit cells.Limit
}

// A reading returns nil if nothing speaks for it.
type reading func(*table) *candidate

// rivals are the readings that a matrix has to prevail against.
var rivals = []reading{(*table).asOrders, (*table).asLong, (*table).asPoints, (*table).asTriangle}

// Understand returns the one meaning that the table and the keys support, or asks.
func Understand(of *cells.Table) (*Meaning, error) {
	t, err := newTable(of)
	if err != nil {
		return nil, err
	}
	chosen, err := t.choose()
	if err != nil {
		return nil, err
	}
	meaning, err := chosen.read()
	if err == nil && chosen.evidence != "" {
		meaning.Evidence = slices.Insert(meaning.Evidence, 0, chosen.evidence)
	}
	if err == nil && t.WeightColumn != "" {
		meaning.Weights, err = t.readWeights(meaning)
	}
	return meaning, err
}

// RowsAllowed judges the head of a large table. That of a long one may show a
// single customer, and then says nothing.
func RowsAllowed(head *cells.Table) (cells.Limit, error) {
	t, err := newTable(head)
	if err != nil {
		return cells.Limit{}, err
	}
	chosen, err := t.choose()
	switch {
	case err != nil && !t.hasRepeatingColumn():
		return cells.Limit{}, err
	case err == nil && chosen.limit.Rows > 0:
		return chosen.limit, nil
	default:
		return cells.Limit{Rows: head.MaxCells}, nil
	}
}

func (t *table) choose() (*candidate, error) {
	if pinned, err := t.pinned(); pinned != nil || err != nil {
		return pinned, err
	}
	var candidates []*candidate
	for _, reading := range rivals {
		if c := reading(t); c != nil {
			candidates = append(candidates, c)
		}
	}
	slices.SortStableFunc(candidates, func(a, b *candidate) int { return int(b.support - a.support) })
	if len(candidates) > 0 && candidates[0].support == certain {
		return candidates[0], nil // of two clear ones, that with the more telling shape is listed first
	}
	matrix := t.asMatrix(candidates)
	if len(candidates) == 0 || candidates[0].support == weak {
		return matrix, nil
	}
	var evidence []string
	var choices []input.Choice
	for _, c := range candidates {
		if choices = append(choices, c.choices...); c.support == possible {
			evidence = append(evidence, c.evidence)
		}
	}
	return nil, t.Ask(t.Rows[0].Line, "this table can be read in more than one way, as "+strings.Join(evidence, ", and "), append(choices, matrix.choices...)...)
}

// pinned returns the reading that the keys name, if they name one.
func (t *table) pinned() (*candidate, error) {
	forms := map[string]bool{t.Form: true}
	forms[input.Points] = t.Data == input.Points || t.XColumn+t.YColumn+t.LatitudeColumn+t.LongitudeColumn+t.SitesFile != ""
	forms[input.Orders] = t.Data == input.Orders
	// For points, the same two keys choose the labels.
	forms[input.Long] = forms[input.Long] || t.ValueColumn != "" ||
		t.CustomerColumn+t.SiteColumn != "" && !forms[input.Points] && (t.Data != "" || t.namedCoordinates() == nil || t.CustomerColumn != "" && t.SiteColumn != "")
	forms[input.Points] = forms[input.Points] || t.CustomerColumn+t.SiteColumn != "" && !forms[input.Long]
	maps.DeleteFunc(forms, func(form string, named bool) bool { return !named || form == "" })
	switch names := slices.Sorted(maps.Keys(forms)); {
	case len(names) > 1:
		return nil, t.Errorf(0, "some keys are for %s and some for %s; of %s, keep those of one form", names[0], names[1], strings.Join(t.Names(), ", "))
	case forms[input.Points] && t.Data != "" && t.Data != input.Points:
		return nil, t.Errorf(0, "coordinates and sites_file apply only to points; remove them, or set %s", t.Spell(input.Keys{Data: input.Points}))
	case forms[input.Points]:
		return &candidate{read: t.readPoints, limit: t.pointsAllowed()}, nil
	case forms[input.Orders]:
		return &candidate{read: t.readOrders}, nil
	case forms[input.Long]:
		return &candidate{read: t.readLong}, nil
	case forms[input.Triangle]:
		return &candidate{read: t.readTriangle}, nil
	case forms[input.Matrix]:
		return t.asMatrix(nil), nil
	default:
		return nil, nil
	}
}
