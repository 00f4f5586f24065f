package assignment

import (
	"math/bits"

	"melpgen/internal/search/space"
	"melpgen/internal/search/steps"
	"melpgen/internal/support/lists"
)

// A Relaxation belongs to one set of open sites.
type Relaxation struct {
	*Table
	work *int64
	log  *steps.Log

	// served has, by customer, the level of its best open site, or the last level if that is earlier.
	served []uint16
	// prices has, by customer, how far its price lies above the least cost. They outlast a matrix.
	prices []float32

	// costs has what a unit of weight pays for being served at a level. It falls up to cheapest, and then rises.
	costs    []int64
	cheapest int
	// base is the bound if nobody saves anything.
	base int64
	// A cell is in units of 2^shift costs, rounded up.
	shift int
	matrix
	// columns has the customers of the matrix, and payers what each customer's cells are made from.
	columns []int32
	payers  []payer
	// rowOf has, by free site, where its row starts.
	rowOf   []int32
	keptSum int32

	ascent

	// Scratch space.
	weightAt     []int64
	unserved     []int32
	sortedShares []share
}

// NewRelaxation returns one with no site open. It adds to work about the nanoseconds that it spends. log may be nil.
func (t *Table) NewRelaxation(work *int64, log *steps.Log) *Relaxation {
	r := &Relaxation{
		Table:  t,
		work:   work,
		log:    log,
		prices: make([]float32, len(t.Customers)),
		payers: make([]payer, len(t.Customers)),
		rowOf:  make([]int32, len(t.visits)),
	}
	r.chosen = make([]int32, len(t.visits))
	for _, c := range t.Customers {
		level := t.Levels - 1
		if !c.IsLimited {
			level = min(level, int(c.Worst))
		}
		r.served = append(r.served, uint16(level))
	}
	return r
}

// Open gives the relaxation the open sites of parent, and one more.
func (r *Relaxation) Open(parent *Relaxation, site int32) {
	r.columns = r.columns[:0]
	copy(r.served, parent.served)
	for _, v := range r.visits[site] {
		r.served[v.customer] = min(r.served[v.customer], v.level)
	}
	*r.work += int64(len(r.visits[site]))
}

// Prices returns those of the last step. The next call changes them.
func (r *Relaxation) Prices() []float32 {
	unit := float32(int64(1) << r.shift)
	for column, i := range r.columns {
		r.prices[i] = r.height(i) - float32(r.exactKept[column]*unit)/float32(r.weights[i])
	}
	*r.work += int64(2 * len(r.columns))
	return r.prices
}

// SetPrices takes those from which the next Build starts. With none it starts from 0.
func (r *Relaxation) SetPrices(prices []float32) {
	r.columns = r.columns[:0]
	clear(r.prices[copy(r.prices, prices):])
}

// height is how far a customer's cost with the open sites lies above the least cost.
func (r *Relaxation) height(customer int32) float32 {
	return float32(r.costs[r.served[customer]] - r.costs[r.cheapest])
}

// Build makes the p-median problem of the chords over the ranges, whose ends must not rise from level to level.
func (r *Relaxation) Build(free []int32, counts []space.Range) {
	r.Prices()
	r.setCosts(counts)
	r.chooseColumns()
	// Customers that can save nothing write their zeros past the last column.
	stride := (len(r.columns) + width) / width * width
	r.cells = lists.Zeroed(r.cells, len(free)*stride)
	for position, site := range free {
		r.rowOf[site] = int32(position * stride)
		r.fillRow(r.cells[position*stride:], r.visits[site])
	}
	r.kept = lists.Zeroed(r.kept, stride)
	r.exactKept = lists.Zeroed(r.exactKept, stride)
	r.direction = lists.Zeroed(r.direction, stride)
	r.pace = lists.Zeroed(r.pace, stride)
	perCell := 1 / float32(int64(1)<<r.shift)
	for column, i := range r.columns {
		kept := r.height(i) - max(0, r.prices[i])
		r.exactKept[column] = float32(kept*float32(r.weights[i])) * perCell
		r.pace[column] = r.shares[i]
	}
	r.keptSum = r.move(0)
	*r.work += int64(200 + len(r.cells)/30 + 16*len(r.served))
}

// setCosts prices each level by the slope of its chord, and starts the base with the levels' part.
func (r *Relaxation) setCosts(counts []space.Range) {
	r.costs = append(r.costs[:0], 0)
	r.base, r.cheapest = 0, 0
	for k := 1; k < len(counts); k++ {
		count := counts[k]
		price := r.Spans[k] * (r.Total - count.Low - count.High) >> r.exponent
		atLow := r.EnvyAt(k, count.Low)>>r.exponent - price*count.Low
		atHigh := r.EnvyAt(k, count.High)>>r.exponent - price*count.High
		r.base += min(atLow, atHigh)
		r.costs = append(r.costs, r.costs[k-1]+price)
		if price < 0 {
			r.cheapest = k
		}
	}
}

// chooseColumns adds to the base what each customer pays with the open sites, and lists those that can save.
func (r *Relaxation) chooseColumns() {
	r.columns = r.columns[:0]
	least := r.costs[r.cheapest]
	var mostSaved int64
	for i, level := range r.served {
		r.base += r.weights[i] * r.costs[level]
		if int(level) > r.cheapest {
			r.columns = append(r.columns, int32(i))
			mostSaved = max(mostSaved, r.weights[i]*(r.costs[level]-least))
		}
	}
	r.shift = bits.Len64(uint64(mostSaved / maxCell))
	for i := range r.payers {
		r.payers[i] = payer{column: uint32(len(r.columns))}
	}
	roundsUp := int64(1)<<r.shift - 1
	for column, i := range r.columns {
		r.payers[i] = payer{r.weights[i]*r.costs[r.served[i]] + roundsUp, uint32(r.weights[i]), uint32(column)}
	}
}

func (r *Relaxation) fillRow(cells []int16, visits []visit) {
	if Fast {
		fillQuickly(cells, visits, r.payers, r.costs, uint(r.shift))
	} else {
		fillPortably(cells, visits, r.payers, r.costs, uint(r.shift))
	}
	*r.work += int64(20 + 3*len(visits)/2)
}
