package model

import (
	"slices"
	"sync"

	"melpgen/internal/support/pages"
)

// Transposed returns the matrix with lines and indices swapped. Every index of
// m must be less than width. The lines of the result are sorted by index.
func (m *Matrix) Transposed(width int) Matrix {
	return m.withRampsWrittenOut().transposedEntries(width)
}

func (m *Matrix) transposedEntries(width int) Matrix {
	// The work waits on memory, and two halves wait at the same time.
	middle := 0
	for count := 0; 2*count < m.count; middle++ {
		count += len(m.lines[middle])
	}
	halves := [2]half{{0, m.lines[:middle], make([]int, width)}, {middle, m.lines[middle:], make([]int, width)}}
	inParallel(halves, half.count)
	entries := pages.Make[entry](m.count)
	lines := make([][]entry, width)
	start := 0
	for i := range lines {
		first, second := halves[0].next[i], halves[1].next[i]
		lines[i] = entries[start : start+first+second]
		halves[0].next[i], halves[1].next[i] = start, start+first
		start += first + second
	}
	inParallel(halves, func(h half) { h.scatter(entries) })
	return Matrix{lines: lines, count: m.count, wide: slices.Clip(m.wide)}
}

// A half is consecutive lines of a matrix.
type half struct {
	firstLine int
	lines     [][]entry
	// next holds, for each index, first its count and then where its next entry goes.
	next []int
}

func inParallel(halves [2]half, work func(half)) {
	var other sync.WaitGroup
	other.Go(func() { work(halves[0]) })
	work(halves[1])
	other.Wait()
}

func (h half) count() {
	for _, line := range h.lines {
		for _, e := range line {
			h.next[e.index]++
		}
	}
}

func (h half) scatter(entries []entry) {
	for i, line := range h.lines {
		for _, e := range line {
			entries[h.next[e.index]] = entry{int32(h.firstLine + i), e.code}
			h.next[e.index]++
		}
	}
}
