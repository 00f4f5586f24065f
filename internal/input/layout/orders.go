package layout

import (
	"cmp"
	"math"
	"slices"
	"strconv"
	"strings"

	"melpgen/internal/input"
	"melpgen/internal/input/cells"
)

// orders are rows that list sites, best first.
type orders struct {
	header cells.Row
	body   []cells.Row
	// label is the column that names the customers, or -1.
	label     int
	positions []int
}

// asOrders finds rows that list the same names, or numbers under headings such as "1st choice".
func (t *table) asOrders() *candidate {
	if t.Data != "" || t.width() < 2 {
		return nil
	}
	c := &candidate{support: certain, read: t.readOrders, choices: []input.Choice{{If: "each row lists sites, best first", Keys: input.Keys{Data: input.Orders}}}}
	if headed := t.headedPositions(); len(headed) > 1 {
		// Sites too can be called First Street and Second Street, but then the cells are no small whole numbers.
		if first := t.column(headed[0]); first.isText() || first.fractions == 0 && first.distinct < len(first.ids) || first.most <= float64(len(headed)) {
			c.evidence = "the headings are places in an order"
			return c
		}
		c.support, c.evidence = possible, "its headings could be places in an order"
		return c
	}
	if words, _ := cells.CountWords(t.Rows[len(t.Rows)-1].Cells); words < 2 || len(t.Rows) < 2 {
		return nil
	}
	o := t.findOrders()
	sample := firstRows(o.body)
	var sites cells.Numbering
	listed := 0
	for _, r := range sample {
		names := o.listed(r)
		if listed += len(names); slices.ContainsFunc(names, func(name string) bool { return !cells.IsWord(name) }) || distinct(names) < len(names) {
			return nil
		}
		for _, name := range names {
			sites.Number(name)
		}
	}
	if len(o.positions) < 2 || len(o.positions) == 2 && t.measures() != nil || 3*len(sites.Labels) > 2*listed {
		return nil
	}
	c.evidence = "each row lists names from one set, each once"
	if len(o.header.Cells) > 0 && seriesOf(o.header.Cell(o.positions[0])) == "" || slices.ContainsFunc(sites.Labels, position.MatchString) {
		c.support = possible // the cells could be grades under the names of sites
	}
	return c
}

func (t *table) headedPositions() []int {
	headed := t.kept(func(column int) bool {
		return position.MatchString(strings.ReplaceAll(t.header.Cell(column), "_", " "))
	})
	if len(headed) > 1 {
		return headed
	}
	// Above numbers, "pref1" may as well head a site's ranks.
	return t.kept(func(column int) bool {
		return maybePosition.MatchString(t.header.Cell(column)) && (t.Data == input.Orders || t.column(column).isText())
	})
}

// findOrders takes for sites the cells that come up again further down in other columns.
func (t *table) findOrders() *orders {
	o, last := &orders{body: t.Rows, label: -1}, longest(t.Rows)-1
	inLastColumns := map[string]bool{}
	for _, r := range t.Rows[min(1, len(t.Rows)-1):min(len(t.Rows), 1000)] {
		for _, cell := range r.Cells[max(len(r.Cells)-2, min(1, len(r.Cells)-1)):] {
			inLastColumns[cells.Identity(cell)] = true
		}
	}
	isSite := func(cell string) bool { return cell != "" && inLastColumns[cells.Identity(cell)] }
	if input.Yes(t.Header) || t.Header == nil && len(t.Rows) > 1 && (!slices.ContainsFunc(t.Rows[0].Cells[1:], isSite) || t.Rows[0].Cell(0) == "" || headsLabels(t.Rows[0].Cell(0))) {
		o.header, o.body = t.Rows[0], t.Rows[1:]
	}
	first := 0
	for first < last && len(o.body) > 0 && (input.Yes(t.RowLabels) && first == 0 || !input.No(t.RowLabels) && o.namesCustomers(first)) {
		first++
	}
	if o.positions = t.headedPositions(); len(o.positions) < 2 {
		o.positions = slices.DeleteFunc(indices(last + 1)[first:], func(column int) bool { return slices.Contains(t.skipped, column) })
	}
	for column := 0; len(o.positions) > 0 && len(o.body) > 0 && column < o.positions[0]; column++ {
		if own := cells.Column(o.body, column); column != t.weight && distinct(own) == len(own) && !cells.IsDate(own[0]) && (o.label < 0 || cells.MostlyWords(own)) {
			o.label = column
		}
	}
	return o
}

// namesCustomers holds for a column that is headed so, or that does not fit with the rest of its rows.
func (o *orders) namesCustomers(column int) bool {
	if heading := o.header.Cell(column); len(o.header.Cells) > 0 && (heading == "" || headsLabels(heading)) {
		return true
	}
	later, shared, again := map[string]bool{}, 0, 0
	sample := o.body[:min(len(o.body), 1000)]
	for _, r := range sample {
		rest := r.Cells[min(column+1, len(r.Cells)):]
		if slices.Contains(rest, r.Cell(column)) {
			again++
		}
		for _, cell := range rest {
			later[cells.Identity(cell)] = true
		}
	}
	for _, r := range sample {
		if later[cells.Identity(r.Cell(column))] {
			shared++
		}
	}
	own := cells.Column(sample, column)
	if again > 0 {
		// No order lists a site twice, but a few people do: a first choice repeats, and a name does not.
		return distinct(own) == len(own)
	}
	return shared == 0 && len(own) > 1 && (distinct(own) == len(own) || cells.IsDate(own[0]))
}

func (o *orders) listed(r cells.Row) (names []string) {
	for _, column := range o.positions {
		if name := r.Label(column); !cells.IsGap(name) {
			names = append(names, name)
		}
	}
	return names
}

// laterRepeats spares the user a run for each mistake.
func (o *orders) laterRepeats(after int) string {
	var lines []string
	for _, r := range o.body[after+1:] {
		if names := o.listed(r); distinct(names) < len(names) {
			lines = append(lines, strconv.Itoa(r.Line))
		}
	}
	if lines == nil {
		return ""
	}
	return ", here and in line " + input.Some(lines)
}

func (t *table) readOrders() (*Meaning, error) {
	o := t.findOrders()
	if err := t.CheckRows(o.body, cmp.Or(len(o.header.Cells), longest(t.Rows))); err != nil {
		return nil, err
	}
	var sites cells.Numbering
	for _, r := range o.body {
		for _, name := range o.listed(r) {
			sites.Number(name)
		}
		if err := t.CheckSize(r.Line, len(o.body), max(1, len(sites.Labels))); err != nil {
			return nil, err
		}
	}
	// Numbered sites keep their order, and need no labels if they count from 1.
	numbers, labels := cells.Integers(sites.Labels), sites.Labels
	if len(numbers) > 0 {
		slices.SortFunc(labels, func(a, b string) int { return cmp.Compare(cells.Value(a), cells.Value(b)) })
		sites = cells.Numbering{}
		for _, label := range labels {
			sites.Number(label)
		}
		if slices.Min(numbers) == 1 && slices.Max(numbers) == len(numbers) {
			labels = nil
		}
	}
	if err := t.CheckSize(0, len(o.body), len(sites.Labels)); err != nil {
		return nil, err
	}
	g := input.NewGrid(len(o.body), len(sites.Labels))
	g.Holds, g.SiteLabels, g.CustomerLabels = input.Ranks, labels, cells.Labels(o.body, o.label)
	g.Origin = func(i, _ int) input.Cell { return input.Cell{Line: o.body[i].Line} }
	for i, r := range o.body {
		names := o.listed(r)
		if len(names) == 0 {
			return nil, t.AskToSkip(r)
		}
		for rank, name := range names {
			value := &g.Row(i)[sites.Number(name)]
			if !math.IsNaN(*value) {
				return nil, t.Errorf(r.Line, "this row lists %q twice; list each site once%s", input.Shorten(name), o.laterRepeats(i))
			}
			*value = float64(rank + 1)
		}
	}
	return &Meaning{
		weightCells: t.weightsIn(o.body), Grid: g, Form: "rows that list sites, best first", Unused: t.unused(o.header, append(slices.Clone(o.positions), o.label)...),
		Pins: input.Keys{Data: input.Orders, Header: new(len(o.header.Cells) > 0), RowLabels: new(len(o.positions) > 0 && o.positions[0] > 0)},
	}, nil
}
