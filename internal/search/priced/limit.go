package priced

import "melpgen/internal/search/space"

// coverLimited opens each site that is the last one left within some customer's limit.
// It reports whether every customer still has one.
func (e *Expander) coverLimited(node *Node) bool {
	for i := range e.Customers {
		c := &e.Customers[i]
		if !c.IsLimited {
			continue
		}
		var left int
		var site int32
		for _, choice := range c.Choices {
			if node.Sites[choice.Site] != space.Closed {
				left++
				site = choice.Site
			}
			if left > 1 {
				break
			}
		}
		if left == 0 {
			return false
		}
		if left == 1 && e.Log == nil {
			node.Sites[site] = space.Open
		}
	}
	return true
}

// fineLimited lets each customer whose list ends at its limit pay a fine if no site of it is open.
// No solution pays it, so any amount keeps the bound true.
func (e *Expander) fineLimited() {
	p := e.program
	p.Fine = maxPrice * float32(e.pricedRanks())
	for i, end := range e.ends {
		if end == atLimit {
			p.Customers[i].Last = int32(len(p.Levels))
		}
	}
}
