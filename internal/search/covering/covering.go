// Package covering searches depth first on the sites, and bounds a node by how many
// customers its free sites can cover at each level. docs/mathematics/search.md has the proof.
package covering

import (
	"sync"

	"melpgen/internal/search/assignment"
	"melpgen/internal/search/levels"
	"melpgen/internal/search/space"
)

// A bounder follows the search as it opens sites, and bounds what is below a node.
type bounder interface {
	// open makes depth+1 the state of depth with one more site.
	open(depth int, site int32)
	// bound returns a lower bound on the envy after opening missing more sites.
	bound(depth int, free []int32, missing int, cutoff int64) int64
	// reach follows a bound. It returns the last rank that it has taken, and the unit to which it rounds weights.
	reach() (rank int, unit int64)
	// narrow follows a bound below cutoff, and shrinks the range of each level, whose rank is in ranks.
	narrow(counts []space.Range, ranks []int)
	// choose follows a bound below cutoff. Of the free sites that can be part of a better
	// solution it picks one to branch on, or -1, and returns the others in free's place.
	choose(depth int, free []int32, cutoff int64) (site int32, boundIfOpened int64, others []int32)
	// addGains follows a bound below cutoff. It adds, in any unit, how much each free site would cover at that level.
	addGains(gains []int, depth int, free []int32, rank int)
	// work adds up about the nanoseconds of all calls.
	work() int64
}

// Options say which bounds to use.
type Options struct {
	// MaxTravel may be space.NoCap.
	MaxTravel int64
	// Vectors allows the fast path.
	Vectors bool
}

// Tables are what the divers of one search share.
type Tables struct {
	table      *levels.Table
	newBounder func() bounder
	// assignmentTable builds it when a diver first needs it.
	assignmentTable func() *assignment.Table
}

// With fewer sites than this for each open one, the plain bound saves more nodes than the vectors save time.
const minSitesForVectors = 4

// NewTables takes a good set of sites, which shows how deep the levels must go.
func NewTables(table *levels.Table, good []int, options Options) *Tables {
	t := &Tables{table: table, newBounder: envyBounders(table, good, options)}
	if table.Problem.Limited() {
		t.newBounder = withLimit(table, t.newBounder)
	}
	if options.MaxTravel != space.NoCap {
		t.newBounder = withCap(table, options.MaxTravel, t.newBounder)
	}
	t.assignmentTable = sync.OnceValue(func() *assignment.Table {
		return assignment.NewTable(table, lastPricedRank(table, good))
	})
	return t
}

func envyBounders(table *levels.Table, good []int, options Options) func() bounder {
	prob := table.Problem
	if options.Vectors && prob.Sites() >= minSitesForVectors*prob.P {
		if table := newVectorTable(prob, good); table != nil {
			return table.newBounder
		}
	}
	return plainBounders(prob)
}
