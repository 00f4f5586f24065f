// Package levels lists each customer's sites by level, for the priced search and for polishing.
package levels

import (
	"slices"
	"sort"

	"melpgen/internal/problem"
)

// A Table has a level for each rank that occurs, counted from 0. With n_k the weight
// that is served at level k or later, the envy is Σ Spans[k] · n_k (W − n_k),
// and the total rank is Σ Spans[k] · n_k.
type Table struct {
	Problem problem.Problem
	// Total is W.
	Total int64
	// Spans has by how much each level's rank is worse than that of the level before.
	Spans []int64
	// Ranks has each level's rank.
	Ranks []int
	// Customers leaves out those of weight 0.
	Customers []Customer
	// ByDistance says that the customers' Travel is no rank.
	ByDistance bool
}

// A Customer is served by the first of its Choices that is open, and otherwise at the level Worst.
type Customer struct {
	Weight  int64
	Choices []Choice
	Worst   int32
	// IsLimited says that one of the Choices must be open. Worst is then the first level beyond the limit.
	IsLimited bool
	// Travel has, by level, how far a unit of weight goes. LeastTravel has the least of that from each level on.
	Travel, LeastTravel []int32
}

// A Choice is a site that the terms do not close.
type Choice struct{ Site, Level int32 }

// NewTable reads the ranks.
func NewTable(prob problem.Problem) *Table { return newTable(prob, false) }

// NewWholeTable lists every choice that keeps to the limit, as the checker of a proof does.
// Without a limit, each customer's Worst is then the last level.
func NewWholeTable(prob problem.Problem) *Table { return newTable(prob, true) }

func newTable(prob problem.Problem, isWhole bool) *Table {
	t := &Table{Problem: prob, Total: prob.TotalWeight()}
	levelOf := t.findLevels()
	isClosed := make([]bool, prob.Sites())
	for _, site := range prob.Terms().Closed {
		isClosed[site] = true
	}
	// Of any this many sites that are not closed, one is open.
	enough := prob.Sites() - len(prob.Terms().Closed) - prob.P + 1
	if isWhole {
		enough += prob.P - 1
	}
	var ranks []int32
	for _, rank := range t.Ranks {
		ranks = append(ranks, int32(rank))
	}
	var choices []Choice
	for i := range prob.Customers() {
		if prob.Weight(i) == 0 {
			continue
		}
		choices = choices[:0]
		isLimited := false
		for position := 1; len(choices) < enough && !isLimited; position++ {
			if site := prob.SiteAt(i, position); !isClosed[site] {
				rank := prob.Rank(i, site)
				choices = append(choices, Choice{int32(site), levelOf[rank]})
				isLimited = rank > prob.WorstAllowed(i)
			}
		}
		worst := choices[len(choices)-1].Level
		if isWhole && !isLimited {
			worst = int32(len(t.Spans) - 1)
		}
		better := sort.Search(len(choices), func(position int) bool { return choices[position].Level >= worst })
		t.Customers = append(t.Customers, Customer{prob.Weight(i), slices.Clone(choices[:better]), worst, isLimited, ranks, ranks})
	}
	return t
}

// findLevels sets the spans, and returns the level of each rank.
func (t *Table) findLevels() (levelOf []int32) {
	occurs := make([]bool, t.Problem.Sites()+1)
	for i := range t.Problem.Customers() {
		for site := range t.Problem.Sites() {
			occurs[t.Problem.Rank(i, site)] = true
		}
	}
	levelOf = make([]int32, len(occurs))
	before := 0
	for rank := range occurs {
		if occurs[rank] {
			levelOf[rank] = int32(len(t.Spans))
			t.Spans = append(t.Spans, int64(rank-before))
			t.Ranks = append(t.Ranks, rank)
			before = rank
		}
	}
	return levelOf
}

// EnvyAt is what a level adds to the envy if it counts that weight.
func (t *Table) EnvyAt(level int, count int64) int64 {
	return t.Spans[level] * (count * (t.Total - count))
}
