package model

import (
	"iter"

	"melpgen/internal/support/pages"
)

// Matrix is a sparse matrix that is filled line by line. The zero value is
// empty and ready to use.
type Matrix struct {
	// Lines are pieces of large blocks, so that growing copies next to nothing.
	lines [][]entry
	open  []entry // the line being filled, with the rest of its block as capacity
	count int     // of the entries in lines
	wide  []float64

	ramps      []Ramp // in the order begun
	endedRamps int
	stretches  []stretch // by line, up to the last that has a ramp
	onRamps    int       // how many entries the ramps stand for
}

// An entry takes 8 bytes, because nearly all coefficients are small integers.
// An even code is twice the value; an odd one is twice an index into
// Matrix.wide, plus one.
type entry struct {
	index, code int32
}

// Grow reserves room for that many more lines and entries.
func (m *Matrix) Grow(lines, entries int) {
	if needed := len(m.lines) + lines; needed > cap(m.lines) {
		m.lines = append(pages.Make[[]entry](needed)[:0], m.lines...)
	}
	if needed := len(m.open) + entries; needed > cap(m.open) {
		m.open = append(pages.Make[entry](needed)[:0], m.open...)
	}
}

// Add appends an entry to the line that is being filled.
func (m *Matrix) Add(index int, value float64) {
	code := int32(value) << 1
	if float64(code>>1) != value {
		code = int32(len(m.wide))<<1 | 1
		m.wide = append(m.wide, value)
	}
	end := len(m.open)
	if end == cap(m.open) {
		m.Grow(0, 16+m.count+len(m.open))
	}
	m.open = m.open[:end+1]
	m.open[end] = entry{int32(index), code}
}

// EndLine completes the line that is being filled and starts the next.
func (m *Matrix) EndLine() {
	m.noteRamps()
	m.lines, m.count, m.open = pages.Append(m.lines, m.open), m.count+len(m.open), m.open[len(m.open):]
}

// Len returns the number of entries.
func (m *Matrix) Len() int { return m.count + m.onRamps + len(m.open) }

// LineLen returns the number of entries in line i.
func (m *Matrix) LineLen(i int) int { return len(m.lines[i]) + len(m.rampsIn(i)) }

// Line yields the index and value of each entry of line i, in the order added.
func (m *Matrix) Line(i int) iter.Seq2[int, float64] {
	return func(yield func(int, float64) bool) {
		// One loop, as the caller's body is inlined only if yield is called in one place.
		entries, ramps := m.lines[i], m.rampsIn(i)
		for n := range len(entries) + len(ramps) {
			var e entry
			if n < len(entries) {
				e = entries[n]
			} else {
				ramp := &ramps[n-len(entries)]
				e = entry{ramp.Index, (int32(i) - ramp.First + 1) << 1}
			}
			value := float64(e.code >> 1)
			if e.code&1 != 0 {
				value = m.wide[e.code>>1]
			}
			if !yield(int(e.index), value) {
				return
			}
		}
	}
}
