package layout

import (
	"cmp"
	"math"
	"slices"
	"strconv"

	"melpgen/internal/input"
	"melpgen/internal/input/cells"
	"melpgen/internal/input/doubts"
	"melpgen/internal/input/headings"
	"melpgen/internal/support/lists"
)

// orders are rows that list sites, best first.
type orders struct {
	header cells.Row
	body   []cells.Row
	// label is the column that names the customers, or -1.
	label     int
	positions []int
}

func (o *orders) hasHeader() bool { return len(o.header.Cells) > 0 }

// asOrders finds rows that list the same names, or cells under headings such as "1st choice".
func (t *table) asOrders() *candidate {
	if t.Data != "" || t.width() < 2 || t.hasSpelledRanks {
		return nil
	}
	c := &candidate{support: certain, read: t.readOrders, choices: []input.Choice{doubts.OrdersChoice}}
	if headed := t.headedPositions(); len(headed) > 1 {
		c.evidence = "the headings are places in an order"
		first := t.column(headed[0])
		switch {
		case !first.isNumeric():
		case first.fractions > 0 || !headings.AreOneOrder(t.header.Labels(headed)):
			return nil // sites too can be called First Street and Second Street
		case first.isUnique() && first.most > float64(len(headed)):
			c.support = possible
		}
		return c
	}
	wordsInLastRow, _ := cells.CountWords(t.Rows[len(t.Rows)-1].Cells)
	if wordsInLastRow < 2 || len(t.Rows) < 2 {
		return nil
	}
	o := t.findOrders()
	mayBeLong := len(o.positions) == 2 && t.measures() != nil
	if len(o.positions) < 2 || mayBeLong || !o.listsNamesFromOneSet() {
		return nil
	}
	c.evidence = "each row lists names from one set, each once"
	isHeadedByNames := o.hasHeader() && headings.Series(o.header.Cell(o.positions[0])) == ""
	if isHeadedByNames || slices.ContainsFunc(o.listed(o.body[0]), headings.IsPosition) {
		c.support = possible // the cells could be grades under the names of sites
	}
	return c
}

// listsNamesFromOneSet wants at least a third of the names to have come up before.
func (o *orders) listsNamesFromOneSet() bool {
	var listed []string
	for _, r := range firstRows(o.body) {
		names := o.listed(r)
		if !lists.All(names, cells.IsWord) || !lists.AreDistinct(names) {
			return false
		}
		for _, name := range names {
			listed = append(listed, cells.Identity(name))
		}
	}
	const mostDistinct = 2.0 / 3 // sites come up again and again, and people's names do not
	return len(listed) > 0 && float64(lists.Distinct(listed)) <= mostDistinct*float64(len(listed))
}

// headedPositions returns the columns whose headings are places in an order.
func (t *table) headedPositions() []int {
	items := cells.Row{Cells: headings.WithoutQuestions(t.header.Cells)}
	if headed := t.kept(func(column int) bool { return headings.IsPosition(items.Cell(column)) }); len(headed) > 1 {
		return headed
	}
	// Above numbers, "pref1" may as well head a site's ranks.
	return t.kept(func(column int) bool {
		isHeadedSo := headings.IsNumberedRank(t.header.Cell(column))
		return isHeadedSo && (t.Data == input.Orders || !t.column(column).isNumeric())
	})
}

// findOrders decides which row is the header, which columns list sites, and which names the customers.
func (t *table) findOrders() *orders {
	o := &orders{body: t.Rows, label: -1, positions: t.headedPositions()}
	areHeaded := len(o.positions) > 1
	if input.Yes(t.Header) || t.Header == nil && (areHeaded || t.firstRowListsNoSites()) {
		o.header, o.body = t.Rows[0], t.Rows[1:]
	}
	if len(o.body) == 0 {
		return o
	}
	if !areHeaded {
		o.positions = t.columnsPastLabels(o)
	}
	if len(o.positions) > 0 {
		o.chooseLabels(t.weight)
	}
	return o
}

// columnsPastLabels returns the kept columns from the first that does not describe the customers.
func (t *table) columnsPastLabels(o *orders) []int {
	isLabel := func(column int) bool {
		if input.No(t.RowLabels) {
			return false
		}
		return column == 0 && input.Yes(t.RowLabels) || o.namesCustomers(column)
	}
	width := longest(t.Rows)
	first := 0
	for first < width-1 && isLabel(first) {
		first++
	}
	return slices.DeleteFunc(lists.Span(first, width), t.isSkipped)
}

// chooseLabels takes, of the columns before the sites, the first with names, or else the first with numbers.
func (o *orders) chooseLabels(weightColumn int) {
	for column := range o.positions[0] {
		own := cells.Column(o.body, column)
		isHeadedAsName := headings.Names{"name"}.OccurIn(o.header.Cell(column))
		hasFirstWords := cells.MostlyWords(own) && !cells.MostlyWords(cells.Column(o.body, o.label))
		isBetter := o.label < 0 || isHeadedAsName || hasFirstWords
		if isBetter && column != weightColumn && lists.AreDistinct(own) && !cells.IsDate(own[0]) {
			o.label = column
		}
	}
}

// firstRowListsNoSites takes for sites what ends the rows further down.
func (t *table) firstRowListsNoSites() bool {
	sites := map[string]bool{}
	for _, r := range manyRows(t.Rows)[1:] {
		// These are the last two cells, but not the first of several, which may be a label.
		from := max(len(r.Cells)-2, min(1, len(r.Cells)-1))
		for _, cell := range r.Cells[from:] {
			sites[cells.Identity(cell)] = cell != ""
		}
	}
	first := t.Rows[0]
	listsSites := slices.ContainsFunc(first.Cells[1:], func(cell string) bool { return sites[cells.Identity(cell)] })
	return len(t.Rows) > 1 && (!listsSites || first.Cell(0) == "" || headings.HeadsLabels(first.Cell(0)))
}

// namesCustomers holds for a column that is headed so, or that does not fit with the rest of its rows.
func (o *orders) namesCustomers(column int) bool {
	if heading := o.header.Cell(column); o.hasHeader() && (heading == "" || headings.HeadsLabels(heading)) {
		return true
	}
	later := map[string]bool{}
	isListedAgain := false
	for _, r := range manyRows(o.body) {
		rest := r.Cells[min(column+1, len(r.Cells)):]
		isListedAgain = isListedAgain || slices.Contains(rest, r.Cell(column))
		for _, cell := range rest {
			later[cells.Identity(cell)] = true
		}
	}
	own := cells.Column(manyRows(o.body), column)
	if isListedAgain {
		// No order lists a site twice, but a few people do: a first choice repeats, and a name does not.
		return lists.AreDistinct(own)
	}
	isNoSite := lists.All(own, func(cell string) bool { return !later[cells.Identity(cell)] })
	return isNoSite && len(own) > 1 && (lists.AreDistinct(own) || cells.IsDate(own[0]))
}

func (o *orders) listed(r cells.Row) (names []string) {
	for _, column := range o.positions {
		if name := r.Label(column); !cells.IsGap(name) {
			names = append(names, name)
		}
	}
	return names
}

// laterRepeats names the later lines that also list a site twice, so that the user can mend them all at once.
func (o *orders) laterRepeats(after int) string {
	var lines []string
	for _, r := range o.body[after+1:] {
		if names := o.listed(r); !lists.AreDistinct(names) {
			lines = append(lines, strconv.Itoa(r.Line))
		}
	}
	if lines == nil {
		return ""
	}
	return ", here and in line " + input.Some(lines)
}

// sortByHeadings puts "1st choice" before "2nd choice", wherever their columns stand.
func (t *table) sortByHeadings(o *orders) {
	places := headings.Positions(o.header.Labels(o.positions))
	if places == nil && o.hasHeader() {
		t.Notice("the headings do not number the choices, so they are taken from left to right")
	}
	if slices.IsSorted(places) {
		return
	}
	placeOf := map[int]int{}
	for i, column := range o.positions {
		placeOf[column] = places[i]
	}
	slices.SortFunc(o.positions, func(a, b int) int { return cmp.Compare(placeOf[a], placeOf[b]) })
	t.Notice("the choices are taken in the order of their headings: %s", input.Some(o.header.Labels(o.positions)))
}

// describeOrders returns the form in words, and the value of the key data that keeps it.
// higher_is_better makes scores of the positions unless data is set, and stored configs rely on both.
func (t *table) describeOrders() (form, data string) {
	const bestFirst = "rows that list sites, best first"
	if input.Yes(t.Transpose) {
		t.Notice("%s has no effect on %s", t.Spell(input.Keys{Transpose: new(true)}), bestFirst)
	}
	if !input.Yes(t.HigherIsBetter) {
		return bestFirst, input.Orders
	}
	if t.Data == "" {
		return "rows that list sites, worst first", ""
	}
	t.Notice("%s has no effect on %s", t.Spell(input.Keys{HigherIsBetter: new(true)}), bestFirst)
	return bestFirst, input.Orders
}

func (t *table) readOrders() (*Meaning, error) {
	o := t.findOrders()
	if err := t.CheckRows(o.body, cmp.Or(len(o.header.Cells), longest(t.Rows))); err != nil {
		return nil, err
	}
	hasRowLabels := len(o.positions) > 0 && o.positions[0] > 0
	t.sortByHeadings(o)
	sites, err := t.numberSites(o)
	if err != nil {
		return nil, err
	}
	g := input.NewGrid(len(o.body), len(sites.Labels))
	g.Holds = input.Ranks
	g.CustomerLabels = cells.Labels(o.body, o.label)
	g.Origin = func(i, _ int) input.Cell { return input.Cell{Line: o.body[i].Line} }
	if numbers := cells.Integers(sites.Labels); numbers == nil || !input.IsPermutation(numbers) {
		g.SiteLabels = sites.Labels // sites that count from 1 need none
	}
	for i, r := range o.body {
		names := o.listed(r)
		if len(names) == 0 {
			return nil, t.AskToSkip(r)
		}
		for rank, name := range names {
			value := &g.Row(i)[sites.Number(name)]
			if !math.IsNaN(*value) {
				remedy := cells.RemedyForRepeat(names[int(*value)-1], name, "list each site once"+o.laterRepeats(i))
				return nil, t.Errorf(r.Line, "this row lists %q twice; %s", input.Shorten(name), remedy)
			}
			*value = float64(rank + 1)
		}
	}
	form, data := t.describeOrders()
	return &Meaning{
		Grid:        g,
		weightCells: t.weightsIn(o.body),
		Form:        form,
		Unused:      t.unused(o.header, append(slices.Clone(o.positions), o.label)...),
		Keys:        input.Keys{Data: data, Header: new(o.hasHeader()), RowLabels: new(hasRowLabels)},
	}, nil
}

// numberSites takes them as they come, but numbered ones in their own order.
func (t *table) numberSites(o *orders) (*cells.Numbering, error) {
	var sites, sorted cells.Numbering
	for _, r := range o.body {
		for _, name := range o.listed(r) {
			sites.Number(name)
		}
		if err := t.CheckSize(r.Line, len(o.body), max(1, len(sites.Labels))); err != nil {
			return nil, err
		}
	}
	t.NoticeMerged("site", &sites)
	if cells.Integers(sites.Labels) != nil {
		slices.SortFunc(sites.Labels, func(a, b string) int { return cmp.Compare(cells.Value(a), cells.Value(b)) })
	}
	for _, label := range sites.Labels {
		sorted.Number(label)
	}
	return &sorted, t.CheckSize(0, len(o.body), len(sorted.Labels))
}
