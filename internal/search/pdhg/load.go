package pdhg

import (
	"cmp"
	"slices"

	"melpgen/internal/support/lists"
)

// The step sizes at the start of a node, found by tuning. Those of a site and of the prices
// of levels and rent are divided by the weight that moves them.
var (
	earlySteps = stepSizes{z: splat(0.25), alpha: splat(0.32), beta: splat(0.3), gamma: splat(0.2)}
	lateSteps  = stepSizes{z: splat(0.35), alpha: splat(0.33)}
)

const siteStep, levelStep, rentStep, fareStep = 0.25, 0.58, 0.22, 0.3

// Load starts from the program's point, which Run then moves.
func (s *Solver) Load(program *Program) {
	s.program = program
	s.balance = 1
	s.early, s.late = earlySteps, lateSteps
	s.loadLevels()
	s.loadCap()
	s.loadSites()
	s.loadCustomers()
	s.sizeSiteSteps()
}

func splat(value float32) (v vector) {
	for lane := range v {
		v[lane] = value
	}
	return v
}

func (s *Solver) loadLevels() {
	p := s.program
	s.levels = lists.Zeroed(s.levels, len(p.Levels))
	s.costs = lists.Zeroed(s.costs, width*(len(p.Levels)+1))
	s.served = lists.Zeroed(s.served, width*(len(p.Levels)+1))
	// The more levels one z counts in, the smaller the steps of their prices must be.
	var cells, spanned float32
	for _, c := range p.Customers {
		if c.First == c.End {
			s.levels[c.Last].settled += c.Weight
			continue
		}
		last := c.Last
		if int(last) == len(p.Levels) {
			last = p.Cells[c.End-1].Level + 1
		}
		cells += float32(c.Weight * float32(c.End-c.First))
		spanned += float32(c.Weight * float32(last-p.Cells[c.First].Level))
	}
	step := levelStep * (cells + tiny) / (max(cells, spanned) + tiny)
	for k, l := range p.Levels {
		s.levels[k].price = price{value: l.Price, step: step}
	}
}

// loadCap makes the step smaller the more the travel changes along the lists.
func (s *Solver) loadCap() {
	p := s.program
	s.fare, s.settledTravel = price{}, 0
	if p.Cap == nil {
		return
	}
	var squares float32
	for i, c := range p.Customers {
		later := p.Cap.AtLast[i]
		if c.First == c.End {
			s.settledTravel += float32(c.Weight * later)
		}
		for _, travel := range slices.Backward(p.Cap.AtCell[c.First:c.End]) {
			squares += float32(c.Weight * square(later-travel))
			later = travel
		}
	}
	s.fare = price{value: p.Cap.Price, step: fareStep / max(squares, 1)}
}

// tiny keeps a divisor above 0.
const tiny = 1e-12

func (s *Solver) loadSites() {
	p := s.program
	// One more site, always open, fills up the rows of the shorter lists.
	s.groups = lists.Zeroed(s.groups, len(p.Y)/width+1)
	s.offers = lists.Zeroed(s.offers, width*len(s.groups))
	s.reflectedY = lists.Zeroed(s.reflectedY, width*len(s.groups))
	for site, y := range p.Y {
		s.groups[site/width].y[site%width] = y
	}
	s.groups[len(p.Y)/width].y[len(p.Y)%width] = 1
}

func (s *Solver) loadCustomers() {
	p := s.program
	s.order = s.order[:0]
	for i, c := range p.Customers {
		if c.First < c.End {
			s.order = append(s.order, int32(i))
		}
	}
	slices.SortFunc(s.order, func(a, b int32) int {
		x, y := &p.Customers[a], &p.Customers[b]
		return cmp.Or(int((y.End-y.First)-(x.End-x.First)), int(y.Early-x.Early), int(a-b))
	})
	s.blocks, s.rows = s.blocks[:0], s.rows[:0]
	for customers := range slices.Chunk(s.order, width) {
		s.addBlock(customers)
	}
}

// addBlock takes the customer with the longest list first.
func (s *Solver) addBlock(customers []int32) {
	p := s.program
	longest := p.Customers[customers[0]]
	length := int(longest.End - longest.First)
	var filler row
	var b block
	for lane := range width {
		filler.site[lane] = int32(len(p.Y))
	}
	for lane, i := range customers {
		c := p.Customers[i]
		filler.level[lane] = width * c.Last
		if p.Cap != nil {
			filler.travel[lane] = p.Cap.AtLast[i]
		}
		b.weight[lane] = c.Weight
		b.early = max(b.early, int64(c.Early))
	}
	b.late = int64(length) - b.early
	s.blocks = append(s.blocks, b)
	for range length + 1 {
		s.rows = append(s.rows, filler)
	}
	rows := s.rows[len(s.rows)-length-1:]
	for lane, i := range customers {
		c := p.Customers[i]
		for position, cell := range p.Cells[c.First:c.End] {
			r := &rows[position]
			r.site[lane], r.level[lane] = cell.Site, width*cell.Level
			r.z[lane], r.alpha[lane] = cell.Z, cell.Alpha
			if p.Cap != nil {
				r.travel[lane] = p.Cap.AtCell[int(c.First)+position]
			}
			// Until sizeSiteSteps, reflectedY adds up the step sizes of each site's prices.
			steps := s.late.alpha[0]
			if position < int(b.early) {
				r.beta[lane], r.gamma[lane] = cell.Beta, cell.Gamma
				steps = s.early.alpha[0] + s.early.beta[0]
			}
			s.reflectedY[cell.Site] += float32(c.Weight * steps)
			s.offers[cell.Site] += float32(c.Weight * (r.alpha[lane] - r.beta[lane]))
		}
	}
}

func (s *Solver) sizeSiteSteps() {
	p := s.program
	var all, steps float32
	for _, site := range p.Free {
		all += s.reflectedY[site]
	}
	floor := float32(rentStep * (all + tiny) / float32(len(p.Free)))
	for _, site := range p.Free {
		step := siteStep / (s.reflectedY[site] + floor)
		s.groups[site/width].step[site%width] = step
		steps += step
	}
	s.rent = price{value: p.Rent, step: rentStep / steps}
}

// unload returns the squares of how far the primal and the dual point have moved, measured in steps.
func (s *Solver) unload() (primal, dual float32) {
	p, rows := s.program, s.rows
	for b, block := range s.blocks {
		for lane, i := range s.order[b*width : min(len(s.order), (b+1)*width)] {
			cells := p.Cells[p.Customers[i].First:p.Customers[i].End]
			var zMoved, pricesMoved float32
			for position := range cells {
				cell, r := &cells[position], &rows[position]
				zMoved += square(r.z[lane] - cell.Z)
				pricesMoved += square(r.alpha[lane]-cell.Alpha) + square(r.beta[lane]-cell.Beta)
				cell.Z, cell.Alpha = r.z[lane], r.alpha[lane]
				cell.Beta, cell.Gamma = r.beta[lane], r.gamma[lane]
			}
			primal += float32(block.weight[lane] * zMoved)
			dual += float32(block.weight[lane] * pricesMoved)
		}
		rows = rows[block.early+block.late+1:]
	}
	primal, dual = primal/s.late.z[0], dual/s.late.alpha[0]
	for _, site := range p.Free {
		group := &s.groups[site/width]
		primal += square(group.y[site%width]-p.Y[site]) / group.step[site%width]
		p.Y[site] = group.y[site%width]
	}
	for k, l := range s.levels {
		dual += square(l.value-p.Levels[k].Price) / l.step
		p.Levels[k].Price = l.value
	}
	p.Rent = s.rent.value
	if p.Cap != nil {
		p.Cap.Price = s.fare.value
	}
	return primal, dual
}
