package layout

import (
	"cmp"
	"math"
	"slices"
	"strings"

	"melpgen/internal/input/cells"
)

// maxLongWidth is the most columns among which a grid of pairs is looked for.
const maxLongWidth = 40

// A pairing is two columns that could name the customers and the sites of a long table.
type pairing struct {
	a, b int
	// surprise is minus the logarithm of the chance that a matrix looks like this.
	surprise float64
	complete bool
	// density is the share of all pairs that have a row.
	density float64
	texts   int
}

func (t *table) repeats(column int) bool {
	p := t.column(column)
	return p.distinct > 1 && 4*p.distinct <= 3*len(p.ids)
}

func (t *table) hasRepeatingColumn() bool {
	return t.width() <= maxLongWidth && t.kept(func(column int) bool {
		return t.column(column).distinct == 1 || t.repeats(column) && t.column(column).runs == t.column(column).distinct
	}) != nil
}

// pairings returns the pairs of columns in which cells repeat and rows do not, the most telling first.
func (t *table) pairings() (found []pairing) {
	if t.width() > maxLongWidth || t.width() < 3 || len(t.body) < 4 {
		return nil
	}
	repeating := t.kept(t.repeats)
	for position, a := range repeating {
		for _, b := range repeating[position+1:] {
			if p, fits := t.pair(a, b); fits {
				p.surprise -= math.Log(float64(t.width() * (t.width() - 1) / 2))
				found = append(found, p)
			}
		}
	}
	slices.SortStableFunc(found, func(p, q pairing) int { return cmp.Or(q.texts-p.texts, cmp.Compare(q.surprise, p.surprise)) })
	return found
}

func (t *table) pair(a, b int) (p pairing, fits bool) {
	first, second := t.column(a), t.column(b)
	rows, places := len(first.ids), float64(first.distinct)*float64(second.distinct)
	seen, repeatsAllowed := map[int64]bool{}, rows/12 // a repeated row is an error to report, not a matrix
	for i := range rows {
		if seen[int64(first.ids[i])<<32|int64(second.ids[i])] = true; i+1-len(seen) > repeatsAllowed {
			return p, false
		}
		// Early on, chance would have repeated about so many pairs. A matrix does.
		if byChance := float64(i*i) / (2 * places); byChance > 20 && float64(i+1-len(seen)) > byChance/2 && first.runs > 2*first.distinct && second.runs > 2*second.distinct {
			return p, false
		}
	}
	p = pairing{a: a, b: b, density: float64(len(seen)) / places}
	p.complete = p.density == 1 || first.distinct == second.distinct && len(seen) == first.distinct*(first.distinct-1) && t.neverEqual(a, b)
	for taken := range len(seen) {
		p.surprise -= math.Log1p(-float64(taken) / places)
	}
	if repeated := float64(rows - len(seen)); repeated > 0 { // chance gives about as many as the surprise
		p.surprise = max(0, p.surprise-repeated*(1+math.Log(max(1, p.surprise/repeated))))
	}
	for _, column := range []*profile{first, second} {
		if column.runs <= column.distinct+repeatsAllowed && column.fractions == 0 && p.density > 0.02 {
			p.surprise += min(6, float64(rows-column.runs)*math.Log(float64(column.distinct))/2) // a matrix may be sorted too
		}
		if column.isText() {
			p.texts++
		}
	}
	return p, true
}

func (t *table) neverEqual(a, b int) bool {
	return !slices.ContainsFunc(t.sample, func(r cells.Row) bool { return r.Cell(a) == r.Cell(b) })
}

// valueColumns are the columns of numbers that say something of a pair, and not of its customer or its site alone.
func (t *table) valueColumns(a, b int) []int {
	numeric := t.kept(func(column int) bool { return column != a && column != b && t.column(column).isNumeric() })
	ofPairs := slices.DeleteFunc(slices.Clone(numeric), func(column int) bool {
		return t.isIndex(column) || t.column(a).determines(t.column(column)) || t.column(b).determines(t.column(column))
	})
	if len(ofPairs) == 0 {
		return numeric
	}
	return ofPairs
}

// agree reports whether no customer has two sites the other way round in the two columns.
func (t *table) agree(customer, one, other int) bool {
	type entry struct {
		customer   string
		one, other float64
	}
	entries := make([]entry, len(t.body))
	for i, r := range t.body {
		entries[i] = entry{r.Cell(customer), cells.Value(r.Cell(one)), cells.Value(r.Cell(other))}
	}
	slices.SortFunc(entries, func(a, b entry) int {
		return cmp.Or(strings.Compare(a.customer, b.customer), cmp.Compare(a.one, b.one), cmp.Compare(a.other, b.other))
	})
	for i := 1; i < len(entries); i++ {
		if entries[i].customer == entries[i-1].customer && entries[i].other < entries[i-1].other {
			return false
		}
	}
	return true
}
