package priced

import (
	"math/bits"

	"melpgen/internal/search/pdhg"
)

// The cap on the travel has one more price, the fare. Travel is scaled so that a cap allows
// a mean of about meanRank, which gives the fare the size of the other prices whatever the unit.

// Travel beyond maxDetour times the mean that the cap allows counts as that much, which can only lower a bound.
const maxDetour = 64

func (e *Expander) meanRank() int64 { return int64(max(1, e.Problem.Sites()/(2*e.Problem.P))) }

// meanTravel is rounded up.
func (e *Expander) meanTravel() int64 { return max(0, e.maxTravel-1)/e.Total + 1 }

// fixedFare makes the travel an objective of about the size of an envy.
func (e *Expander) fixedFare() int64 { return max(1, e.Total/4) }

// scaled returns worth · travel / mean, rounded down, and whether anything was rounded away.
func scaled(worth, travel, mean int64) (quotient int64, isRounded bool) {
	high, low := bits.Mul64(uint64(worth), uint64(travel))
	whole, remainder := bits.Div64(high, low, uint64(mean))
	return int64(whole), remainder > 0
}

// worthOfCap is rounded up.
func (e *Expander) worthOfCap(fare int64) int64 {
	worth, isRounded := scaled(fare*e.meanRank(), e.maxTravel, e.meanTravel())
	if isRounded {
		worth++
	}
	return worth
}

// eachTravel calls atCell for each cell of the last program, and atLast for each customer.
func (e *Expander) eachTravel(atCell, atLast func(position int, travel int64)) {
	p, most := e.program, maxDetour*e.meanTravel()
	for i, listed := range p.Customers {
		c := &e.Customers[i]
		for position := int(listed.First); position < int(listed.End); position++ {
			atCell(position, min(int64(c.Travel[p.Cells[position].Level]), most))
		}
		switch e.ends[i] {
		case served:
			atLast(i, min(int64(c.Travel[listed.Last]), most))
		case cutShort:
			atLast(i, min(int64(c.LeastTravel[listed.Last]), most))
		case atLimit:
			atLast(i, min(int64(c.Travel[c.Worst]), most))
		}
	}
}

// buildCap follows the lists.
func (e *Expander) buildCap(start *pdhg.Program) {
	p := e.program
	scale := float32(e.meanRank()) / float32(e.meanTravel())
	p.Cap = &pdhg.Cap{AtCell: make([]float32, len(p.Cells)), AtLast: make([]float32, len(p.Customers)), MaxPrice: maxPrice}
	p.Cap.Room = e.share(e.maxTravel) * scale
	e.eachTravel(
		func(position int, travel int64) { p.Cap.AtCell[position] = float32(travel) * scale },
		func(i int, travel int64) { p.Cap.AtLast[i] = float32(travel) * scale })
	if e.seeksAnySet {
		fare := e.share(e.fixedFare())
		p.Cap.Price, p.Cap.MinPrice, p.Cap.MaxPrice = fare, fare, fare
	} else if start.Cap != nil {
		p.Cap.Price = start.Cap.Price
	}
}

// chargeFares adds them to the costs of the cells and of the ends of the lists. It returns the worth of the cap.
func (e *Expander) chargeFares(scale float64) int64 {
	fare := whole(e.program.Cap.Price, 0, maxPrice, scale)
	if e.seeksAnySet {
		fare = e.inUnits(e.fixedFare())
	}
	worth, mean := fare*e.meanRank(), e.meanTravel()
	charge := func(costs []int64) func(int, int64) {
		return func(position int, travel int64) {
			charged, _ := scaled(worth, travel, mean)
			costs[position] += charged
		}
	}
	e.eachTravel(charge(e.cellCosts), charge(e.endCosts))
	e.work += int64(8 * len(e.cellCosts))
	if e.seeksAnySet {
		return 0 // the cutoff has it
	}
	return e.worthOfCap(fare)
}
