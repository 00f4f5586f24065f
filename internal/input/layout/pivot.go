package layout

import (
	"math"

	"melpgen/internal/input"
	"melpgen/internal/input/cells"
)

// pivot turns a long table into a grid.
func (t *table) pivot(r roles) (*input.Grid, error) {
	pairs, customers, sites, err := t.numberPairs(r)
	if err != nil {
		return nil, err
	}
	mark, err := t.DecimalMark(t.body, []int{r.value})
	if err != nil {
		return nil, err
	}
	pairs, customers, sites, isHalf := unitePlaces(pairs, customers, sites)
	if err := t.CheckSize(0, len(customers), len(sites)); err != nil {
		return nil, err
	}
	g := input.NewGrid(len(customers), len(sites))
	g.CustomerLabels, g.SiteLabels = customers, sites
	rowNumbers := make([]int32, len(g.Values))
	g.Origin = func(i, j int) input.Cell {
		if number := rowNumbers[i*g.Sites+j]; number > 0 {
			return t.cell(t.body[number-1], r.value)
		}
		return input.Cell{}
	}
	for index, pair := range pairs {
		i, j := int(pair[0]), int(pair[1])
		if first := g.Origin(i, j); first.Line > 0 {
			return nil, t.Errorf(t.body[index].Line, "customer %q and site %q already stand in line %d; keep one of the two rows", customers[i], sites[j], first.Line)
		}
		value := cells.ParseNumber(t.body[index].Cell(r.value), mark)
		if rowNumbers[i*g.Sites+j], g.Values[i*g.Sites+j] = int32(index+1), value; isHalf {
			rowNumbers[j*g.Sites+i], g.Values[j*g.Sites+i] = int32(index+1), value
		}
	}
	if isHalf {
		t.Notice("each pair of places stands once, and counts for both directions")
	}
	return g, nil
}

func (t *table) numberPairs(r roles) (pairs [][2]int32, customerLabels, siteLabels []string, err error) {
	var customers, sites cells.Numbering
	pairs = make([][2]int32, len(t.body))
	for index, row := range t.body {
		customer, site := row.Label(r.customer), row.Label(r.site)
		if len(row.Cells) == 1 {
			return nil, nil, nil, t.AskToSkip(row)
		} else if customer == "" || site == "" {
			return nil, nil, nil, t.Errorf(row.Line, "the row names no customer in column %d or no site in column %d; fill it in", t.Number(r.customer), t.Number(r.site))
		}
		pairs[index] = [2]int32{int32(customers.Number(customer)), int32(sites.Number(site))}
		if err := t.CheckSize(row.Line, len(customers.Labels), len(sites.Labels)); err != nil {
			return nil, nil, nil, err
		}
	}
	return pairs, customers.Labels, sites.Labels, nil
}

// unitePlaces numbers customers and sites alike where they are the same places
// and the table lacks their own pairs, or has each pair in one direction only.
// Otherwise the first place would be the last site, or no site at all.
func unitePlaces(pairs [][2]int32, customers, sites []string) (_ [][2]int32, _, _ []string, isHalf bool) {
	if math.Abs(float64(len(customers)-len(sites))) > 1 {
		return pairs, customers, sites, false
	}
	var places cells.Numbering
	united, own := make([][2]int32, len(pairs)), 0
	for index, pair := range pairs {
		if united[index] = [2]int32{int32(places.Number(customers[pair[0]])), int32(places.Number(sites[pair[1]]))}; united[index][0] == united[index][1] {
			own++
		}
	}
	count := len(places.Labels)
	if isHalf = count > 2 && (own == 0 || own == count) && len(pairs)-own == count*(count-1)/2; isHalf {
		seen := make(map[[2]int32]bool, len(pairs))
		for _, pair := range united {
			seen[[2]int32{min(pair[0], pair[1]), max(pair[0], pair[1])}] = true
		}
		isHalf = len(seen) == len(pairs)
	}
	if isHalf || own == 0 && count == len(sites) && count == len(customers) {
		if !isHalf { // the customers keep their order
			for index := range united {
				united[index][0] = pairs[index][0]
			}
			return united, customers, places.Labels, false
		}
		return united, places.Labels, places.Labels, true
	}
	return pairs, customers, sites, false
}
