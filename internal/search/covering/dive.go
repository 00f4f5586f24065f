package covering

import (
	"context"
	"slices"

	"melpgen/internal/search/assignment"
	"melpgen/internal/search/space"
	"melpgen/internal/search/steps"
)

// A Diver searches one node at a time, depth first.
type Diver struct {
	*Tables
	// Visited counts the nodes of the last dive.
	Visited int64

	goal    space.Goal
	log     *steps.Log
	bounder bounder
	// assignment is nil without prices.
	assignment *assignment.Table
	opened     []int32
	frames     []frame // by number of open sites
	// At the work until, the dive leaves what it has not done in rest.
	until int64
	rest  []Node
	// listsOnly sends each child to rest, in place of searching it.
	listsOnly bool
	// pricingWork adds up that of the relaxations.
	pricingWork int64
	gains       []int // scratch space
}

// A frame is what is left of a node.
type frame struct {
	free  []int32
	bound int64
	pricing
}

// NewDiver returns one for a single thread. With prices it adds the assignment
// bound, which needs a problem that assignment.Fits. A log, which may be nil, needs a table from levels.NewWholeTable.
func (t *Tables) NewDiver(goal space.Goal, withPrices bool, log *steps.Log) *Diver {
	d := &Diver{Tables: t, goal: goal, log: log, bounder: t.newBounder(), frames: make([]frame, t.table.Problem.P+1)}
	if withPrices {
		d.assignment = t.assignmentTable()
		for depth := range d.frames {
			d.frames[depth].relaxation = d.assignment.NewRelaxation(&d.pricingWork, log)
		}
	}
	return d
}

// Work adds up about the nanoseconds that were spent.
func (d *Diver) Work() int64 { return d.bounder.work() + d.pricingWork }

// Dive searches a node for about that much work, or until ctx ends. It returns nodes that hold every set of
// the given one whose envy is below the cutoff, but for those that it has offered. The next dive reuses the list.
func (d *Diver) Dive(ctx context.Context, node Node, budget int64) []Node {
	d.rest, d.Visited = d.rest[:0], 0
	d.openAll(node.Open)
	d.until = d.Work() + budget
	d.resume(ctx, node)
	d.resumeRest(ctx, 0)
	return d.rest
}

func (d *Diver) mustStop(ctx context.Context) bool { return d.Work() >= d.until || ctx.Err() != nil }

// openAll keeps the sites that are open already, as far as they agree.
func (d *Diver) openAll(sites []int32) {
	shared := 0
	for shared < min(len(d.opened), len(sites)) && d.opened[shared] == sites[shared] {
		shared++
	}
	d.opened = d.opened[:shared]
	for _, site := range sites[shared:] {
		d.open(site)
	}
}

func (d *Diver) open(site int32) {
	depth := len(d.opened)
	d.opened = append(d.opened, site)
	d.bounder.open(depth, site)
	if d.assignment != nil {
		d.frames[depth+1].relaxation.Open(d.frames[depth].relaxation, site)
	}
}

// resume takes a node whose sites are the open ones.
func (d *Diver) resume(ctx context.Context, node Node) {
	f := &d.frames[len(d.opened)]
	f.free, f.bound = append(f.free[:0], node.Free...), node.Bound
	d.resumePricing(f, node)
	d.log.Take(node.box)
	d.explore(ctx)
}

// resumeRest searches the nodes of rest from that position on, which splits of ranges have put there.
func (d *Diver) resumeRest(ctx context.Context, from int) {
	for len(d.rest) > from && !d.listsOnly && !d.mustStop(ctx) {
		node := d.rest[len(d.rest)-1]
		d.rest = d.rest[:len(d.rest)-1]
		d.resume(ctx, node)
	}
}

// explore completes the open sites from the free ones in every way that could beat the best.
func (d *Diver) explore(ctx context.Context) {
	depth := len(d.opened)
	f, missing := &d.frames[depth], d.table.Problem.P-depth
	if missing == 0 {
		d.offer(d.opened)
		return
	}
	for isNew := true; len(f.free) >= missing; isNew = false {
		if d.mustStop(ctx) {
			left := d.node(f)
			left.box = d.log.Keep()
			d.rest = append(d.rest, left)
			return
		}
		d.Visited++
		cutoff := d.goal.Cutoff()
		f.bound = max(f.bound, d.bounder.bound(depth, f.free, missing, cutoff))
		d.recordCover(missing)
		if f.bound >= cutoff {
			return
		}
		site, boundIfOpened, others := d.bounder.choose(depth, f.free, cutoff)
		if site < 0 || len(others) < missing-1 {
			return
		}
		f.free = others
		if d.pricesPay(missing) {
			f.free = append(f.free, site)
			if !d.price(f, missing, cutoff, isNew) {
				return
			}
			site, boundIfOpened = d.takePromisingSite(f), 0
		}
		withoutSite := d.log.Site(site)
		d.branch(ctx, site, max(f.bound, boundIfOpened))
		d.log.Take(withoutSite)
	}
}

// recordCover also stands for the relaxation's narrowing, which takes all its levels and the true weights.
func (d *Diver) recordCover(missing int) {
	if d.log == nil {
		return
	}
	rank, unit := d.bounder.reach()
	last, _ := slices.BinarySearch(d.table.Ranks, rank)
	last = min(last, len(d.table.Ranks)-1)
	if unit > 1 {
		d.log.Cover(last, unit)
	}
	if d.pricesPay(missing) {
		d.log.Cover(max(last, d.assignment.Levels-1), 1)
	} else if unit == 1 {
		d.log.Cover(last, 1)
	}
}

// branch searches the sets with one more site, which is no longer among the free ones.
func (d *Diver) branch(ctx context.Context, site int32, bound int64) {
	depth := len(d.opened)
	parent, child := &d.frames[depth], &d.frames[depth+1]
	switch missing := d.table.Problem.P - depth; {
	case missing == 1:
		d.offer(append(d.opened, site))
	case d.listsOnly:
		node := d.node(parent)
		node.Open, node.Bound = append(node.Open, site), bound
		d.rest = append(d.rest, node)
	default:
		d.open(site)
		if d.pricesPay(missing - 1) {
			child.relaxation.SetPrices(parent.relaxation.Prices())
		}
		child.free, child.bound = append(child.free[:0], parent.free...), bound
		child.counts = append(child.counts[:0], parent.counts...)
		waiting := len(d.rest)
		d.explore(ctx)
		d.resumeRest(ctx, waiting)
		d.opened = d.opened[:depth]
	}
}

func (d *Diver) offer(sites []int32) {
	d.goal.Offer(d.table.Score(converted[int](sites)))
}

// node returns what is left of the deepest frame.
func (d *Diver) node(f *frame) Node {
	node := Node{Open: slices.Clone(d.opened), Free: slices.Clone(f.free), Bound: f.bound}
	if d.assignment != nil {
		node.Counts, node.Prices = slices.Clone(f.counts), slices.Clone(f.relaxation.Prices())
	}
	return node
}
