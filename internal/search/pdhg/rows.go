package pdhg

// width is the number of customers, or of sites, that one instruction handles.
const width = 8

// A vector has one value for each of a block's customers.
type vector = [width]float32

// A row has one cell of each customer of a block. The fields with a 0 are the
// anchor, which is the point of the last restart.
type row struct {
	site          [width]int32
	level         [width]int32 // times width, which makes it an index of sweep.costs and sweep.served
	z, z0         vector
	alpha, alpha0 vector
	gamma, gamma0 vector
	beta, beta0   vector
	travel        vector
}

// A block has customers with lists of about the same length. Its rows are the
// early ones, then the late ones, and then one that only has the last level.
type block struct {
	weight      vector
	early, late int64
}

// stepSizes are those of one kind of row.
type stepSizes struct {
	z, alpha, beta, gamma vector
}

// A sweep is one step of all customers. The assembly knows its layout.
type sweep struct {
	early, late stepSizes
	// pull is the weight of the reflected point against the anchor.
	pull vector
	// travelPrice is read. travelled gets the weighted travel of the reflected point.
	travelPrice, travelled vector
	blocks                 []block
	rows                   []row
	// reflectedY and costs are read. costs has, at width times a level, what it costs to be served there.
	reflectedY, costs []float32
	// offers gets the sum of weight·(α − β) by site. served gets the weight that the
	// reflected point serves at each level, apart for each lane so that no addition waits for another.
	offers, served []float32
}

// A siteGroup has width sites. A fixed site has the step size 0.
type siteGroup struct {
	y, y0, step vector
}

// Each product below is converted to float32, which forbids a fused multiply-add.
// So the results have the same bits on every processor, and in the assembly.

func positive(value float32) float32 {
	if value > 0 {
		return value
	}
	return 0
}

func share(value float32) float32 {
	if value < 1 {
		return positive(value)
	}
	return 1
}

// reflected mirrors the old value in the new one.
func reflected(old, stepped float32) float32 { return stepped + stepped - old }

// averaged is Halpern's mean of a reflected value and its anchor.
func averaged(reflection, anchor, pull float32) float32 {
	return anchor + float32(pull*(reflection-anchor))
}

// raised is the next value of the price of a constraint that is violated by so much.
func raised(price, anchor, step, violation, pull float32) float32 {
	stepped := positive(price + float32(step*violation))
	return averaged(reflected(price, stepped), anchor, pull)
}

// sweepPlainly is the plain twin of sweepVectors.
func sweepPlainly(s *sweep) {
	rows, pull := s.rows, s.pull[0]
	s.travelled = vector{}
	for _, b := range s.blocks {
		before := vector{1, 1, 1, 1, 1, 1, 1, 1} // the reflected z of the row before
		for r := range b.early + b.late {
			here, next, isEarly := &rows[r], &rows[r+1], r < b.early
			steps := &s.late
			if isEarly {
				steps = &s.early
			}
			for lane := range width {
				site, level := here.site[lane], here.level[lane]
				gradient := s.costs[next.level[lane]] - s.costs[level]
				gradient += next.alpha[lane] - here.alpha[lane]
				gradient += float32(s.travelPrice[lane] * (next.travel[lane] - here.travel[lane]))
				if isEarly {
					gradient += here.gamma[lane] - next.gamma[lane] + here.beta[lane]
				}
				z := reflected(here.z[lane], share(here.z[lane]-float32(steps.z[lane]*gradient)))
				here.z[lane] = averaged(z, here.z0[lane], pull)

				y, served := s.reflectedY[site], before[lane]-z
				here.alpha[lane] = raised(here.alpha[lane], here.alpha0[lane], steps.alpha[lane], served-y, pull)
				if isEarly {
					here.gamma[lane] = raised(here.gamma[lane], here.gamma0[lane], steps.gamma[lane], -served, pull)
					here.beta[lane] = raised(here.beta[lane], here.beta0[lane], steps.beta[lane], z+y-1, pull)
				}
				s.offers[site] += float32(b.weight[lane] * (here.alpha[lane] - here.beta[lane]))
				s.served[int(level)+lane] += float32(b.weight[lane] * served)
				s.travelled[lane] += float32(float32(b.weight[lane]*served) * here.travel[lane])
				before[lane] = z
			}
		}
		last := &rows[b.early+b.late]
		for lane, level := range last.level {
			s.served[int(level)+lane] += float32(b.weight[lane] * before[lane])
			s.travelled[lane] += float32(float32(b.weight[lane]*before[lane]) * last.travel[lane])
		}
		rows = rows[b.early+b.late+1:]
	}
}

// moveSitesPlainly is the plain twin of moveSiteVectors. Each y moves by how far the customers'
// offers exceed the rent. It clears the offers, and adds the reflected y to sums.
func moveSitesPlainly(groups []siteGroup, offers, reflectedY []float32, rent, pull float32, sums *vector) {
	for g := range groups {
		group := &groups[g]
		for lane := range width {
			site := g*width + lane
			stepped := share(group.y[lane] + float32(group.step[lane]*(offers[site]-rent)))
			y := reflected(group.y[lane], stepped)
			group.y[lane] = averaged(y, group.y0[lane], pull)
			reflectedY[site] = y
			offers[site] = 0
			sums[lane] += y
		}
	}
}
