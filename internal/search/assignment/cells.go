package assignment

// This file says what the inner loops do. cells_amd64.s does the same with AVX2, to the last bit.

const (
	// width is the number of cells to which a row is padded.
	width = 16
	// maxCell keeps a cell within an int16.
	maxCell = 1<<15 - 1
	// momentum is the share of the last direction that stays in the next.
	momentum = 0.5
)

// A matrix has a column for each customer that a free site could serve more cheaply, and a row for each free site.
type matrix struct {
	// cells has what a customer saves if a site serves it.
	cells []int16
	// kept has what each customer keeps of a saving. It offers the site the rest.
	kept []int16
	// exactKept is kept before rounding. A step moves it against direction, in proportion to pace.
	exactKept, direction, pace []float32
}

// A payer saves paid, less its weight times the cost of the level at which a site serves it.
type payer struct {
	paid           int64
	weight, column uint32
}

// fillPortably sets the cells of one row, in units of 2^shift.
func fillPortably(cells []int16, visits []visit, payers []payer, costs []int64, shift uint) {
	for _, v := range visits {
		p := &payers[v.customer]
		cells[p.column] = int16(max(0, p.paid-int64(p.weight)*costs[v.level]) >> shift)
	}
}

// addOffersPortably sets each offer to the sum over a row, which starts at its number in rows.
func addOffersPortably(m *matrix, rows, offers []int32) {
	for r, start := range rows {
		cells := m.cells[start:][:len(m.kept)]
		var offer int32
		for i, kept := range m.kept {
			offer += int32(max(0, cells[i]-kept))
		}
		offers[r] = offer
	}
}

// turnPortably renews the direction, for the rows of the sites that open. It returns its weighted square.
// Converting each product forbids a fused multiply-add.
func turnPortably(m *matrix, rows []int32) float32 {
	var squares [8]float32
	for i, kept := range m.kept {
		slope := float32(1)
		for _, start := range rows {
			if m.cells[int(start)+i] > kept {
				slope--
			}
		}
		direction := slope + float32(momentum*m.direction[i])
		if kept == 0 {
			direction = min(direction, 0)
		}
		m.direction[i] = direction
		squares[i%8] += float32(float32(direction*m.pace[i]) * direction)
	}
	for half := 4; half > 0; half /= 2 {
		for lane := range half {
			squares[lane] += squares[lane+half]
		}
	}
	return squares[0]
}

// movePortably takes a step of that length, and returns the sum of kept.
func movePortably(m *matrix, length float32) (sum int32) {
	for i, direction := range m.direction {
		moved := m.exactKept[i] - float32(float32(direction*m.pace[i])*length)
		m.exactKept[i] = min(max(moved, 0), maxCell)
		m.kept[i] = int16(m.exactKept[i] + 0.5)
		sum += int32(m.kept[i])
	}
	return sum
}
