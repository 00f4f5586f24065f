package layout

import (
	"cmp"
	"fmt"
	"slices"

	"melpgen/internal/input"
	"melpgen/internal/input/cells"
)

// A pair is the numbers of a row's customer and site.
type pair struct{ customer, site int32 }

// pairList is the rows of a long table, without their values.
type pairList struct {
	pairs            []pair
	customers, sites []string
	// isHalf means that each pair of places stands once, for both directions.
	isHalf bool
	// isNetwork means that the pairs are rather roads between neighbours.
	isNetwork bool
}

// pivot turns a long table into a grid.
func (t *table) pivot(r roles) (*input.Grid, error) {
	if err := cmp.Or(t.checkShownLabels(r.customer), t.checkShownLabels(r.site)); err != nil {
		return nil, err
	}
	list, err := t.numberPairs(r)
	if err != nil {
		return nil, err
	}
	list.unitePlaces()
	g, err := t.fill(r, list)
	if err == nil && input.Yes(t.CustomersAreSites) && list.hasOneSidedPlaces(g) {
		list.takeAllPlaces()
		t.Notice("some places stand only as a customer or only as a site, and each of the %d is taken for both: %s",
			len(list.sites), input.Some(list.sites))
		g, err = t.fill(r, list)
	}
	if err != nil {
		return nil, err
	}
	const network = "this looks like a network, with rows only for neighbours, " +
		"and no path through other places is computed"
	switch {
	case list.isHalf:
		t.Notice("each pair of places stands once, and counts for both directions")
	case list.isNetwork && t.Missing == input.Last:
		t.Notice(network)
	case list.isNetwork:
		return nil, t.Errorf(0, network+"; give the distance of every pair, as a router or a GIS can")
	}
	return g, t.checkTwins(g)
}

func (t *table) fill(r roles, list *pairList) (*input.Grid, error) {
	mark, err := t.DecimalMark(t.body, []int{r.value})
	if err != nil {
		return nil, err
	}
	if err := t.CheckSize(0, len(list.customers), len(list.sites)); err != nil {
		return nil, err
	}
	g := input.NewGrid(len(list.customers), len(list.sites))
	g.CustomerLabels, g.SiteLabels = list.customers, list.sites
	rowNumbers := make([]int32, len(g.Values)) // from 1, and 0 for a pair without a row
	g.Origin = func(i, j int) input.Cell {
		if number := rowNumbers[i*g.Sites+j]; number > 0 {
			return t.cell(t.body[number-1], r.value)
		}
		return input.Cell{}
	}
	for index, p := range list.pairs {
		at := int(p.customer)*g.Sites + int(p.site)
		if earlier := rowNumbers[at]; earlier > 0 {
			return nil, t.repeatedPair(r, t.body[earlier-1], t.body[index])
		}
		rowNumbers[at] = int32(index + 1)
		g.Values[at] = cells.ParseNumber(t.body[index].Cell(r.value), mark)
		if list.isHalf {
			mirrored := int(p.site)*g.Sites + int(p.customer)
			rowNumbers[mirrored] = rowNumbers[at]
			g.Values[mirrored] = g.Values[at]
		}
	}
	return g, nil
}

// repeatedPair names a column that tells the two rows apart, such as a mode of travel, if there is one.
func (t *table) repeatedPair(r roles, earlier, later cells.Row) error {
	remedy := "keep one of the two rows"
	tellsApart := func(column int) bool {
		return !r.has(column) && t.repeats(column) && earlier.Cell(column) != later.Cell(column)
	}
	if kinds := t.kept(tellsApart); kinds != nil {
		fewest := slices.MinFunc(kinds, func(a, b int) int { return t.column(a).distinct - t.column(b).distinct })
		remedy = fmt.Sprintf("%s has %q there and %q here, so keep only the rows of one of its values",
			t.describe(fewest), input.Shorten(earlier.Label(fewest)), input.Shorten(later.Label(fewest)))
	}
	for _, column := range []int{r.site, r.customer} {
		remedy = cells.RemedyForRepeat(earlier.Label(column), later.Label(column), remedy)
	}
	return t.Errorf(later.Line, "customer %q and site %q already stand in line %d; %s",
		earlier.Label(r.customer), earlier.Label(r.site), earlier.Line, remedy)
}

// checkShownLabels refuses two numbers that a sheet displays alike, as it does long ids in 1.2E+11.
func (t *table) checkShownLabels(column int) error {
	stored := map[string]string{}
	for _, r := range t.body {
		label, cell := r.Label(column), r.Cell(column)
		if label == cell {
			continue
		}
		if other, seen := stored[label]; seen && !areSameNumber(other, cell) {
			return t.Errorf(r.Line, "column %d: %s and %s are both displayed as the label %q; "+
				"give the column a format that shows all digits", t.Number(column), other, cell, label)
		}
		stored[label] = cell
	}
	return nil
}

func (t *table) numberPairs(r roles) (*pairList, error) {
	var customers, sites cells.Numbering
	pairs := make([]pair, len(t.body))
	for index, row := range t.body {
		customer, site := row.Label(r.customer), row.Label(r.site)
		if len(row.Cells) == 1 {
			return nil, t.AskToSkip(row)
		}
		if customer == "" || site == "" {
			return nil, t.Errorf(row.Line, "the row names no customer in column %d or no site in column %d; fill it in",
				t.Number(r.customer), t.Number(r.site))
		}
		pairs[index] = pair{int32(customers.Number(customer)), int32(sites.Number(site))}
		if err := t.CheckSize(row.Line, len(customers.Labels), len(sites.Labels)); err != nil {
			return nil, err
		}
	}
	t.NoticeMerged("customer", &customers)
	t.NoticeMerged("site", &sites)
	return &pairList{pairs: pairs, customers: customers.Labels, sites: sites.Labels}, nil
}

// unitePlaces numbers customers and sites alike where they are the same places
// and the table lacks their own pairs, or has each pair in one direction only.
// Otherwise the first place would be the last site, or no site at all.
func (l *pairList) unitePlaces() {
	if len(l.pairs) == len(l.customers)*len(l.sites) {
		return
	}
	places, united, own := l.united()
	count := len(places)
	shared := len(l.customers) + len(l.sites) - count // places that are both a customer and a site
	links, possibleLinks := countLinks(united), count*(count-1)/2
	hasEachLinkOnce := links == possibleLinks && links == len(l.pairs)-own
	l.isHalf = count > 2 && hasEachLinkOnce && (own == 0 || own == count)
	// In a network, many places are both ends of roads, and many pairs have no road.
	isMany := func(part, whole int) bool { return 3*part >= whole }
	l.isNetwork = own == 0 && isMany(shared, count) && isMany(possibleLinks-links, possibleLinks)
	switch {
	case l.isHalf:
		l.takeAllPlaces()
	case own == 0 && shared == count:
		for index := range l.pairs {
			l.pairs[index].site = united[index].site // the customers keep their order
		}
		l.sites = places
	}
}

// united numbers customers and sites as one list of places, and counts the rows from a place to itself.
func (l *pairList) united() (labels []string, pairs []pair, own int) {
	var places cells.Numbering
	pairs = make([]pair, len(l.pairs))
	for index, p := range l.pairs {
		pairs[index] = pair{int32(places.Number(l.customers[p.customer])), int32(places.Number(l.sites[p.site]))}
		if pairs[index].customer == pairs[index].site {
			own++
		}
	}
	return places.Labels, pairs, own
}

func (l *pairList) takeAllPlaces() {
	l.customers, l.pairs, _ = l.united()
	l.sites = l.customers
}

// hasOneSidedPlaces holds if the two columns share only some labels, and the others are not the same places respelt.
func (l *pairList) hasOneSidedPlaces(g *input.Grid) bool {
	places, _, own := l.united()
	shared := len(l.customers) + len(l.sites) - len(places)
	return shared > 0 && shared < len(places) && (own == 0 || !MayShareOrder(g))
}

// countLinks counts the pairs of different places that have a row in either direction.
func countLinks(pairs []pair) int {
	var links []int64
	for _, p := range pairs {
		if p.customer != p.site {
			links = append(links, int64(min(p.customer, p.site))<<32|int64(max(p.customer, p.site)))
		}
	}
	slices.Sort(links)
	return len(slices.Compact(links))
}
