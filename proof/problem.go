package proof

import (
	"cmp"
	"errors"
	"math"
	"math/big"
	"slices"
)

// A Problem asks for P open sites of least envy. Customers and sites count from 0.
type Problem struct {
	// Ranks has, for each customer, its rank of each site, from 1 to the number of sites. Sites may share a rank.
	Ranks [][]int
	// Weights is nil if each customer has the weight 1.
	Weights []int64
	// Open and Closed are the sites that must be so.
	Open, Closed []int
	// WorstRanks has the worst rank that each customer may get, or is nil for no limit.
	WorstRanks []int
	P          int
}

// A model is a problem in terms of levels. There is a level for each rank that occurs, counted from 0.
// Level k counts n_k, the weight that is served at k or later. The envy is Σ spans[k] · n_k (total − n_k).
type model struct {
	Problem
	sites int
	total int64
	spans []int64
	// customers leaves out those of weight 0.
	customers []customer
	// overlaps has, by level, the most entries before it on any list, and at least 1.
	overlaps []int
}

type customer struct {
	weight int64
	// list has the sites that may open, by level and then by number. The first allowed keep to the limit.
	list    []entry
	allowed int
}

type entry struct{ site, level int32 }

func newModel(problem Problem) (*model, error) {
	if err := problem.check(); err != nil {
		return nil, err
	}
	m := &model{Problem: problem, sites: len(problem.Ranks[0])}
	levelOf := m.findLevels()
	m.overlaps = slices.Repeat([]int{1}, len(m.spans)+1)
	states := m.root().states
	for i, ranks := range m.Ranks {
		c := customer{weight: m.weight(i)}
		if c.weight == 0 {
			continue
		}
		for site, rank := range ranks {
			if states[site] == closed {
				continue
			}
			c.list = append(c.list, entry{int32(site), levelOf[rank]})
			if m.WorstRanks == nil || rank <= m.WorstRanks[i] {
				c.allowed++
			}
		}
		slices.SortStableFunc(c.list, func(a, b entry) int { return cmp.Compare(a.level, b.level) })
		for position, e := range c.list {
			m.overlaps[e.level+1] = max(m.overlaps[e.level+1], position+1)
		}
		m.customers = append(m.customers, c)
		m.total += c.weight
	}
	for k := 1; k < len(m.overlaps); k++ {
		m.overlaps[k] = max(m.overlaps[k], m.overlaps[k-1])
	}
	return m, nil
}

func (p Problem) weight(customer int) int64 {
	if p.Weights == nil {
		return 1
	}
	return p.Weights[customer]
}

// check makes sure that any envy fits an int64, and so does the weight of all customers at all sites.
func (p Problem) check() error {
	customers := len(p.Ranks)
	if customers == 0 || p.Weights != nil && len(p.Weights) != customers ||
		p.WorstRanks != nil && len(p.WorstRanks) != customers {
		return errors.New("the problem needs customers, and as many weights and worst ranks, or none")
	}
	sites := len(p.Ranks[0])
	if p.P < 1 || p.P > sites {
		return errors.New("p must be from 1 to the number of sites")
	}
	total := new(big.Int)
	for i, ranks := range p.Ranks {
		if len(ranks) != sites || slices.Min(ranks) < 1 || slices.Max(ranks) > sites || p.weight(i) < 0 {
			return errors.New("each customer needs a rank for each site, from 1 to their number, and no negative weight")
		}
		total.Add(total, big.NewInt(p.weight(i)))
	}
	for _, site := range slices.Concat(p.Open, p.Closed) {
		if site < 0 || site >= sites || slices.Contains(p.Open, site) && slices.Contains(p.Closed, site) {
			return errors.New("a fixed site does not exist, or is both open and closed")
		}
	}
	mostEnvy := new(big.Int).Mul(total, total)
	mostEnvy.Rsh(mostEnvy, 2).Mul(mostEnvy, big.NewInt(int64(max(1, sites-1))))
	if total.Sign() == 0 || !mostEnvy.IsInt64() || total.Int64() > math.MaxInt64/int64(sites+1) {
		return errors.New("the weights add up to 0, or to too much for 64-bit integers")
	}
	return nil
}

// findLevels sets the spans, and returns the level of each rank.
func (m *model) findLevels() (levelOf []int32) {
	occurs := make([]bool, m.sites+1)
	for _, ranks := range m.Ranks {
		for _, rank := range ranks {
			occurs[rank] = true
		}
	}
	levelOf = make([]int32, len(occurs))
	before := 0
	for rank := range occurs {
		if occurs[rank] {
			levelOf[rank] = int32(len(m.spans))
			m.spans = append(m.spans, int64(rank-before))
			before = rank
		}
	}
	return levelOf
}

// envyAt takes a count from 0 to the total. Level 0 counts everyone, and so adds nothing.
func (m *model) envyAt(level int, count int64) int64 {
	return m.spans[level] * (count * (m.total - count))
}

// leastEnvyAt uses that envyAt is concave.
func (m *model) leastEnvyAt(level int, count interval) int64 {
	return min(m.envyAt(level, count.low), m.envyAt(level, count.high))
}

// score takes P sites. They are a solution if they are distinct, and keep to the fixed sites and the limit.
func (m *model) score(sites []int) (envy int64, isSolution bool) {
	states := m.root().states
	for _, site := range sites {
		if states[site] == closed {
			return 0, false
		}
		states[site] = open
	}
	b := &box{states: states}
	if !slices.Equal(b.sitesThatAre(open), slices.Sorted(slices.Values(sites))) {
		return 0, false
	}
	served := make([]int64, len(m.spans))
	for _, c := range m.customers {
		first := b.firstOpen(c.list, len(m.spans))
		if first >= c.allowed {
			return 0, false
		}
		served[c.list[first].level] += c.weight
	}
	count := m.total
	for k := range m.spans {
		envy += m.envyAt(k, count)
		count -= served[k]
	}
	return envy, true
}
