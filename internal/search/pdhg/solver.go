package pdhg

import "math"

// A Solver moves the point of one program at a time. Its zero value is ready, and it reuses its memory.
type Solver struct {
	// plain turns the vector instructions off, for tests.
	plain bool

	program *Program
	sweep
	order  []int32 // the customers that have cells, by block and lane
	groups []siteGroup
	levels []level
	// The prices of the number of sites and of the travel.
	rent, fare price
	// settledTravel is that of the customers without cells.
	settledTravel float32
	// balance is by how much the dual steps have grown since Load.
	balance float32
}

// A price is a dual variable with its anchor and step size.
type price struct{ value, anchor, step float32 }

func (p *price) moveTo(stepped, pull float32) {
	p.value = averaged(reflected(p.value, stepped), p.anchor, pull)
}

type level struct {
	price
	// settled is the weight of the customers without cells that are served here.
	settled float32
}

// Run restarts, takes that many steps, and writes the point back into the program.
func (s *Solver) Run(steps int) {
	s.restart()
	for taken := range steps - 1 {
		s.step(float32(taken+1) / float32(taken+2))
	}
	// Halfway from a point to its reflection is a plain step, which ends within all bounds.
	s.restart()
	s.step(0.5)
	s.rebalance(s.unload())
}

// The dual steps get longer, and the primal ones shorter, by a factor of up to maxChange
// in a round, and from minBalance to maxBalance in all.
const maxChange, minBalance, maxBalance = 4.0, 0.25, 64

// rebalance takes the squares of how far each side has moved, and favours the side that has had further to go.
func (s *Solver) rebalance(primal, dual float32) {
	// Square roots have the same bits everywhere, and math.Pow has not.
	factor := float32(math.Sqrt(math.Sqrt(float64((dual + tiny) / (primal + tiny)))))
	factor = within(factor, 1/maxChange, maxChange)
	factor = within(s.balance*factor, minBalance, maxBalance) / s.balance
	s.scaleSteps(factor)
}

func (s *Solver) scaleSteps(factor float32) {
	s.balance *= factor
	for _, steps := range []*stepSizes{&s.early, &s.late} {
		steps.z = splat(steps.z[0] / factor)
		steps.alpha = splat(steps.alpha[0] * factor)
		steps.beta = splat(steps.beta[0] * factor)
		steps.gamma = splat(steps.gamma[0] * factor)
	}
	for g := range s.groups {
		for lane := range width {
			s.groups[g].step[lane] /= factor
		}
	}
	for k := range s.levels {
		s.levels[k].step *= factor
	}
	s.rent.step *= factor
	s.fare.step *= factor
}

func square(value float32) float32 { return float32(value * value) }

// Work is about the nanoseconds of one step.
func (s *Solver) Work() int64 {
	return int64(26*len(s.rows) + 3*len(s.groups) + 12*len(s.levels) + 50)
}

func (s *Solver) restart() {
	for r := range s.rows {
		r := &s.rows[r]
		r.z0, r.alpha0, r.beta0, r.gamma0 = r.z, r.alpha, r.beta, r.gamma
	}
	for g := range s.groups {
		s.groups[g].y0 = s.groups[g].y
	}
	for k := range s.levels {
		s.levels[k].anchor = s.levels[k].value
	}
	s.rent.anchor = s.rent.value
	s.fare.anchor = s.fare.value
}

func (s *Solver) step(pull float32) {
	var cost float32
	for k := 1; k < len(s.levels); k++ {
		cost += s.levels[k].value
		s.costs[width*k] = cost
	}
	s.costs[width*len(s.levels)] = cost + s.program.Fine
	var open vector
	s.pull, s.travelPrice = splat(pull), splat(s.fare.value)
	if Fast && !s.plain {
		moveSiteVectors(s.groups, s.offers, s.reflectedY, s.rent.value, pull, &open)
		sweepVectors(&s.sweep)
	} else {
		moveSitesPlainly(s.groups, s.offers, s.reflectedY, s.rent.value, pull, &open)
		sweepPlainly(&s.sweep)
	}
	surplus := sum(&open) - float32(s.program.P+1)
	s.rent.moveTo(s.rent.value+float32(s.rent.step*surplus), pull)
	s.priceLevels(pull)
	if given := s.program.Cap; given != nil {
		stepped := s.fare.value + float32(s.fare.step*(sum(&s.travelled)+s.settledTravel-given.Room))
		s.fare.moveTo(within(stepped, given.MinPrice, given.MaxPrice), pull)
	}
}

func sum(v *vector) float32 {
	return ((v[0] + v[1]) + (v[2] + v[3])) + ((v[4] + v[5]) + (v[6] + v[7]))
}

func within(value, low, high float32) float32 {
	if value < low {
		return low
	}
	if value > high {
		return high
	}
	return value
}

// priceLevels raises the price of a count that is above its range, and lowers that of one below.
// Otherwise the price returns towards the slope.
func (s *Solver) priceLevels(pull float32) {
	count := s.takeServed(len(s.levels))
	for k := len(s.levels) - 1; k > 0; k-- {
		l, given := &s.levels[k], &s.program.Levels[k]
		count += s.takeServed(k) + l.settled
		given.Count = count

		ifHigh := l.value + float32(l.step*(count-given.High))
		ifLow := l.value + float32(l.step*(count-given.Low))
		l.moveTo(within(within(given.Slope, ifHigh, ifLow), given.MinPrice, given.MaxPrice), pull)
	}
}

// takeServed returns the weight that the last sweep has served at a level, and clears it.
func (s *Solver) takeServed(level int) float32 {
	lanes := (*vector)(s.served[width*level:])
	served := sum(lanes)
	*lanes = vector{}
	return served
}
