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
		m.Grow(0, 16+m.Len())
	}
	m.open = m.open[:end+1]
	m.open[end] = entry{int32(index), code}
}

// AddWhole is Add for many entries with small whole values. values[i] + shift
// must be neither 0 nor of a size past 2^30.
func (m *Matrix) AddWhole(indices, values []int32, shift int32) {
	end := len(m.open)
	if end+len(indices) > cap(m.open) {
		m.Grow(0, len(indices)+m.Len())
	}
	m.open = m.open[:end+len(indices)]
	added, values := m.open[end:], values[:len(indices)]
	for i, index := range indices {
		added[i] = entry{index, (values[i] + shift) << 1}
	}
}

// EndLine completes the line that is being filled and starts the next.
func (m *Matrix) EndLine() {
	m.lines, m.count, m.open = pages.Append(m.lines, m.open), m.Len(), m.open[len(m.open):]
}

// Len returns the number of entries.
func (m *Matrix) Len() int { return m.count + len(m.open) }

// LineLen returns the number of entries in line i.
func (m *Matrix) LineLen(i int) int { return len(m.lines[i]) }

// Line yields the index and value of each entry of line i, in the order added.
func (m *Matrix) Line(i int) iter.Seq2[int, float64] {
	return func(yield func(int, float64) bool) {
		for _, e := range m.lines[i] {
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
