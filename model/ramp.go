package model

// A Ramp is an index that has the values 1, 2, 3 and so on, in the lines from First to End−1.
// It takes the room of one entry however long it is.
type Ramp struct {
	Index, First, End int32
}

// A stretch is the ramps from first to end−1.
type stretch struct{ first, end int32 }

// BeginRamp gives index the value 1 in the line being filled, and 1 more in each
// further line until EndRamps. In a line, the ramps come after the entries of Add.
func (m *Matrix) BeginRamp(index int) {
	m.ramps = append(m.ramps, Ramp{Index: int32(index), First: int32(len(m.lines))})
}

// EndRamps ends all ramps before the line being filled.
func (m *Matrix) EndRamps() {
	for ; m.endedRamps < len(m.ramps); m.endedRamps++ {
		m.ramps[m.endedRamps].End = int32(len(m.lines))
	}
}

// noteRamps records which ramps the line being filled has.
func (m *Matrix) noteRamps() {
	if m.endedRamps < len(m.ramps) {
		m.stretches = append(m.stretches, make([]stretch, len(m.lines)-len(m.stretches))...)
		m.stretches = append(m.stretches, stretch{int32(m.endedRamps), int32(len(m.ramps))})
		m.onRamps += len(m.ramps) - m.endedRamps
	}
}

func (m *Matrix) rampsIn(line int) []Ramp {
	if line >= len(m.stretches) {
		return nil
	}
	return m.ramps[m.stretches[line].first:m.stretches[line].end]
}

// TransposedApart is Transposed without the work of writing out the ramps. It
// returns those of each index by themselves, in the order of their lines.
func (m *Matrix) TransposedApart(width int) (others Matrix, ramps [][]Ramp) {
	ramps = make([][]Ramp, width)
	for i, ramp := range m.ramps {
		if i >= m.endedRamps {
			ramp.End = int32(len(m.lines))
		}
		ramps[ramp.Index] = append(ramps[ramp.Index], ramp)
	}
	return m.transposedEntries(width), ramps
}

func (m *Matrix) withRampsWrittenOut() *Matrix {
	if len(m.ramps) == 0 {
		return m
	}
	plain := new(Matrix)
	plain.Grow(len(m.lines), m.Len())
	for i := range m.lines {
		for index, value := range m.Line(i) {
			plain.Add(index, value)
		}
		plain.EndLine()
	}
	return plain
}
