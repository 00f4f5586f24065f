// Package layout decides what the cells of a table mean.
//
// Each reading looks at the table and gives its evidence, from the shape of the
// data first and from the headings second. If one is certain, it is taken. If one is
// possible, the user is shown the candidates, each with the keys that select it.
// Otherwise the table is a matrix, unless a rule of package doubts stops it.
// docs/reference/data.md gives the rules for users.
package layout

import (
	"cmp"
	"iter"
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
	// Unused are the columns that are left out.
	Unused []Column
	// Keys select this reading without any guess.
	Keys input.Keys

	// weightCells yields each cell that gives a customer's weight.
	weightCells iter.Seq2[int, input.Cell]
}

// A Column is one of a table, with its name for people.
type Column struct {
	Index int
	Name  string
}

// Uses reports whether a column counts.
func (m *Meaning) Uses(column int) bool {
	return !slices.ContainsFunc(m.Unused, func(unused Column) bool { return unused.Index == column })
}

// UnusedNames returns those of the columns that are left out.
func (m *Meaning) UnusedNames() (names []string) {
	for _, column := range m.Unused {
		names = append(names, column.Name)
	}
	return names
}

// support is how well the evidence speaks for a reading.
type support int

const (
	// conceivable is worth offering only if the user is asked anyway.
	conceivable support = iota
	possible
	certain
)

// A candidate is a reading's case for a table.
type candidate struct {
	support
	evidence string
	// choices select the reading.
	choices  []input.Choice
	read     func() (*Meaning, error)
	rowLimit cells.RowLimit
}

// rivals are the readings that a matrix has to prevail against, the most telling shape first.
// Each returns nil if nothing speaks for it.
var rivals = []func(*table) *candidate{(*table).asOrders, (*table).asLong, (*table).asPoints, (*table).asTriangle}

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
	if err != nil {
		return nil, err
	}
	if chosen.evidence != "" {
		meaning.Evidence = slices.Insert(meaning.Evidence, 0, chosen.evidence)
	}
	if t.WeightColumn != "" {
		meaning.Weights, err = t.readWeights(meaning)
	}
	return meaning, err
}

// RowsAllowed says from the first rows of a large table how many it may have. The first rows
// of a long table may all belong to one customer, so an error in reading those is ignored.
func RowsAllowed(head *cells.Table) (cells.RowLimit, error) {
	t, err := newTable(head)
	if err != nil {
		return cells.RowLimit{}, err
	}
	chosen, err := t.choose()
	switch {
	case err != nil && !t.hasColumnInBlocks():
		return cells.RowLimit{}, err
	case err == nil && chosen.rowLimit.Rows > 0:
		return chosen.rowLimit, nil
	default:
		return cells.RowLimit{Rows: head.MaxCells}, nil
	}
}

func (t *table) choose() (*candidate, error) {
	if named, err := t.namedReading(); named != nil || err != nil {
		return named, err
	}
	var candidates []*candidate
	for _, reading := range rivals {
		c := reading(t)
		if c == nil {
			continue
		}
		if c.support == certain {
			return c, nil
		}
		candidates = append(candidates, c)
	}
	if err := cmp.Or(t.checkUnknownForm(), t.checkGeometry()); err != nil {
		return nil, err
	}
	slices.SortStableFunc(candidates, func(a, b *candidate) int { return int(b.support - a.support) })
	var evidence []string
	var choices []input.Choice
	for _, c := range candidates {
		choices = append(choices, c.choices...)
		if c.support == possible {
			evidence = append(evidence, c.evidence)
		}
	}
	matrix := t.asMatrix(choices)
	if evidence == nil {
		return matrix, nil
	}
	doubt := "this table can be read in more than one way, as " + strings.Join(evidence, ", and ")
	return nil, t.Ask(t.Rows[0].Line, doubt, slices.Concat(choices, matrix.choices)...)
}

// namedReading returns the reading that the keys name, or nil if they name none.
func (t *table) namedReading() (*candidate, error) {
	switch forms := t.namedForms(); {
	case len(forms) == 0:
		return nil, nil
	case len(forms) > 1:
		return nil, t.Errorf(0, "some keys are for %s and some for %s; of %s, keep those of one form",
			forms[0], forms[1], strings.Join(t.Names(), ", "))
	case forms[0] == input.Points && t.Data != "" && t.Data != input.Points:
		return nil, t.Errorf(0, "coordinates and sites_file apply only to points; remove them, or set %s",
			t.Spell(input.Keys{Data: input.Points}))
	case forms[0] == input.Points:
		return &candidate{read: t.readPoints, rowLimit: t.limitOfPoints()}, nil
	case forms[0] == input.Orders:
		return &candidate{read: t.readOrders}, nil
	case forms[0] == input.Long:
		return &candidate{read: t.readLong}, nil
	case forms[0] == input.Triangle:
		return &candidate{read: t.readTriangle}, nil
	default:
		return t.asMatrix(nil), nil
	}
}

// namesPoints reports whether the keys say that the rows are points.
func namesPoints(k input.Keys) bool {
	return k.Data == input.Points || k.XColumn+k.YColumn+k.LatitudeColumn+k.LongitudeColumn != ""
}

func (t *table) namedForms() (forms []string) {
	isPoints := namesPoints(t.Keys) || t.SitesFile != ""
	isLong := t.Form == input.Long || t.ValueColumn != ""
	// These two keys also choose the labels of points, but for one file just one of them does.
	if t.CustomerColumn+t.SiteColumn != "" && !isPoints && !isLong {
		hasOneKey := t.CustomerColumn == "" || t.SiteColumn == ""
		isPoints = hasOneKey && t.Data == "" && t.namedCoordinates() != nil
		isLong = !isPoints
	}
	if isLong {
		forms = append(forms, input.Long)
	}
	if t.Form == input.Matrix || t.Form == input.Triangle {
		forms = append(forms, t.Form)
	}
	if t.Data == input.Orders {
		forms = append(forms, input.Orders)
	}
	if isPoints {
		forms = append(forms, input.Points)
	}
	return forms
}
