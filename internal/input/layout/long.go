package layout

import (
	"cmp"
	"fmt"
	"slices"
	"strings"

	"melpgen/internal/input"
	"melpgen/internal/input/cells"
	"melpgen/internal/input/doubts"
	"melpgen/internal/input/headings"
	"melpgen/internal/support/lists"
)

// asLong reads a row for each customer and site.
func (t *table) asLong() *candidate {
	if !t.hasWidthOfLong() || len(t.body) == 0 {
		return nil
	}
	c := &candidate{support: certain, read: t.readLong}
	if customers, sites := t.headedRoles(); len(customers) > 0 && len(sites) > 0 {
		// One of the sites of a matrix may be called Depot.
		site := t.column(sites[0])
		hasValue := t.headedValues() != nil || t.width() == minLongWidth && site.isText()
		if hasValue && site.fractions == 0 || !t.column(customers[0]).isUnique() {
			c.evidence = fmt.Sprintf("%s and %s are headed as customers and sites",
				t.describe(customers[0]), t.describe(sites[0]))
			return c
		}
	}
	found := t.pairings()
	switch {
	case len(found) == 0 && t.hasOneHeadedValue():
		c.evidence = t.describe(t.headedValues()[0]) + " is headed as the value of a pair"
		return c
	case len(found) == 0 && t.listsSitesByCustomer():
		evidence := fmt.Sprintf("%s names each of a few places several times, as a long table does", t.describe(0))
		return &candidate{support: possible, evidence: evidence, choices: t.roleChoices(0, 1)}
	case len(found) == 0:
		return nil
	}
	best := found[0]
	if len(t.valueColumns(best.a, best.b)) == 0 || best.texts == 0 && t.hasRowsOfRanks() {
		return nil
	}
	c.support = t.supportFor(best)
	c.evidence = fmt.Sprintf("%s and %s form a grid of pairs", t.describe(best.a), t.describe(best.b))
	if c.support == conceivable && t.hasOwnNames() {
		return nil
	}
	c.choices = t.roleChoices(best.a, best.b)
	return c
}

// hasRowsOfRanks holds for a matrix of ranks, with or without row labels.
func (t *table) hasRowsOfRanks() bool { return holdRanks(t.body, 0) || holdRanks(t.body, 1) }

// holdsOwnNames holds for a column that gives each row a name of its own, as the customers of a matrix have.
func (t *table) holdsOwnNames(column int) bool {
	return t.column(column).isText() && t.column(column).isUnique()
}

func (t *table) hasOwnNames() bool { return t.kept(t.holdsOwnNames) != nil }

// hasOneHeadedValue holds if a heading names the values, and the other columns cannot be the sites of a matrix.
func (t *table) hasOneHeadedValue() bool {
	const mostNumeric = 3 // both labels and the value
	numeric := t.numericColumns()
	hasPair := len(t.textColumns()) > 1 || len(numeric) < 2 || t.hasColumnInBlocks()
	return len(t.headedValues()) == 1 && hasPair && len(numeric) <= mostNumeric && t.namedCoordinates() == nil
}

// headedValues leaves out single letters, as a matrix may well have sites called D, I and J.
func (t *table) headedValues() []int {
	named := t.named(slices.Concat(headings.Values, headings.Scores))
	return slices.DeleteFunc(named, func(column int) bool { return len(t.header.Cell(column)) == 1 })
}

// headedRoles returns the columns that are headed as customers, and those that are headed as sites.
func (t *table) headedRoles() (customers, sites []int) {
	// After a column H, the columns I and J are sites.
	isLetter := func(column int) bool { return len(t.header.Cell(column)) == 1 && t.named(headings.Names{"h"}) != nil }
	customers = slices.DeleteFunc(t.named(headings.Persons), isLetter)
	sites = slices.DeleteFunc(t.named(headings.Sites), isLetter)
	if len(customers)+len(sites) > 0 {
		return customers, sites
	}
	for _, names := range headings.Roles() {
		customers, sites = t.named(names[0]), t.named(names[1])
		if len(customers) == 1 && len(sites) == 1 {
			return customers, sites
		}
	}
	return nil, nil
}

// roleChoices offers both ways round, as only the user knows which column has the customers.
func (t *table) roleChoices(a, b int) (choices []input.Choice) {
	count := func(column int) int { return lists.Distinct(cells.Column(t.body, column)) }
	for _, r := range []roles{{customer: a, site: b}, {customer: b, site: a}} {
		keys := input.Keys{CustomerColumn: t.keyFor(r.customer), SiteColumn: t.keyFor(r.site)}
		if values := t.valueColumns(a, b); len(values) == 1 {
			keys.ValueColumn = t.keyFor(values[0])
		}
		meaning := fmt.Sprintf("it is a long table with %d customers in %s and %d sites in %s",
			count(r.customer), t.describe(r.customer), count(r.site), t.describe(r.site))
		choices = append(choices, input.Choice{If: meaning, Keys: keys})
	}
	return choices
}

// roles are the columns of a long table. One that is not known yet is -1.
type roles struct{ customer, site, value int }

func (r roles) has(column int) bool {
	return column == r.customer || column == r.site || column == r.value
}

func (t *table) readLong() (*Meaning, error) {
	if t.Transpose != nil {
		return nil, t.Errorf(0,
			"transpose applies only to a matrix; for a long table, set customer_column and site_column")
	}
	r := roles{-1, -1, -1}
	for _, settle := range []func(*roles) error{t.takeChosenRoles, t.settlePair, t.settleValue} {
		if err := settle(&r); err != nil {
			return nil, err
		}
	}
	g, err := t.pivot(r)
	if err != nil {
		return nil, err
	}
	switch heading := t.header.Cell(r.value); {
	case headings.Ranks.Match(heading):
		g.Holds = input.Ranks
	case headings.Distances.Match(heading):
		g.Holds = input.Distances
	case t.HigherIsBetter == nil && t.Data == "" && headings.Scores.OccurIn(heading):
		return nil, t.Ask(t.header.Line, t.describe(r.value)+" may hold values of which more is better",
			doubts.ScoresChoice, input.Choice{If: "the lowest is best", Keys: input.Keys{HigherIsBetter: new(false)}})
	}
	return &Meaning{
		Grid:        g,
		weightCells: t.weightsBeside(r.customer, g.CustomerLabels),
		Unused:      t.unused(t.header, r.customer, r.site, r.value),
		Form: fmt.Sprintf("a long table with customers in %s, sites in %s and values in %s",
			t.describe(r.customer), t.describe(r.site), t.describe(r.value)),
		Keys: input.Keys{
			CustomerColumn: t.keyFor(r.customer), SiteColumn: t.keyFor(r.site), ValueColumn: t.keyFor(r.value),
		},
	}, nil
}

// takeChosenRoles sets the roles that the keys name.
func (t *table) takeChosenRoles(r *roles) error {
	take := func(role *int, key, name string) error {
		if name == "" {
			return nil
		}
		column, err := t.ChosenColumn(t.header, key, name)
		if err == nil && (r.has(column) || column == t.weight) {
			return t.Errorf(t.header.Line, "column %q is chosen twice; give %s a column of its own", name, key)
		}
		*role = column
		return err
	}
	return cmp.Or(
		t.CheckRows(t.body, t.width()),
		take(&r.customer, "customer_column", t.CustomerColumn),
		take(&r.site, "site_column", t.SiteColumn),
		take(&r.value, "value_column", t.ValueColumn),
	)
}

// settlePair finds the customers' and the sites' columns: by heading, or as the partner of the one that is known.
func (t *table) settlePair(r *roles) error {
	take := func(role *int, headed []int) {
		free := slices.DeleteFunc(headed, r.has)
		// An id and a name of the same thing are one choice.
		isSame := func(other int) bool { return slices.Equal(t.column(other).ids, t.column(free[0]).ids) }
		if *role < 0 && len(free) > 0 && lists.All(free, isSame) {
			*role = free[0]
		}
	}
	customers, sites := t.headedRoles()
	take(&r.customer, customers)
	take(&r.site, sites)
	if r.customer >= 0 && r.site >= 0 {
		return nil
	}
	known := max(r.customer, r.site) // -1 if neither is
	found := lists.Filter(t.pairings(), func(p pairing) bool { return !p.has(r.value) && (known < 0 || p.has(known)) })
	others := t.kept(func(column int) bool { return !r.has(column) && !slices.Contains(t.headedValues(), column) })
	hasClearBest := len(found) == 1 || len(found) > 1 && found[0].outdoes(found[1])
	switch {
	case known >= 0 && len(others) == 1:
	case known >= 0 && hasClearBest:
		others = []int{found[0].partnerOf(known)}
	default:
		return t.askForPair(found, others, known)
	}
	take(&r.customer, slices.Clone(others))
	take(&r.site, others)
	return nil
}

func (t *table) askForPair(found []pairing, others []int, known int) error {
	const doubt = "this is a long table, but its headings do not say which column is which"
	const mostOffered = 3
	if texts := lists.Filter(others, func(column int) bool { return t.column(column).isText() }); len(texts) == 2 {
		others = texts
	}
	if len(found) == 0 && known < 0 && len(others) == 2 {
		found = []pairing{{a: others[0], b: others[1]}}
	}
	if len(found) == 0 {
		keys := input.Keys{CustomerColumn: "NAME", SiteColumn: "NAME", ValueColumn: "NAME"}
		return t.Errorf(t.Rows[0].Line, "%s; set %s, by heading or number", doubt, t.Spell(keys))
	}
	var choices []input.Choice
	for _, p := range found[:min(len(found), mostOffered)] {
		if !found[0].outdoes(p) {
			choices = append(choices, t.roleChoices(p.a, p.b)...)
		}
	}
	return t.Ask(t.Rows[0].Line, doubt, choices...)
}

// settleValue finds the column of the values: by heading, or as the only one, or as one of a few that agree.
func (t *table) settleValue(r *roles) error {
	const mostCompared, mostOffered = 3, 8
	if r.value >= 0 {
		return nil
	}
	headed := slices.DeleteFunc(t.named(headings.Values), r.has)
	rest := t.kept(func(column int) bool { return !r.has(column) })
	// Of columns that agree, distances say more than ranks.
	isRank := func(column int) bool { return strings.Contains(strings.ToLower(t.header.Cell(column)), "rank") }
	values := t.valueColumns(r.customer, r.site)
	values = slices.Concat(slices.DeleteFunc(slices.Clone(values), isRank), lists.Filter(values, isRank))
	agrees := func(other int) bool { return t.agree(r.customer, values[0], other) }
	switch {
	case len(headed) == 1:
		r.value = headed[0]
	case len(rest) == 1:
		r.value = rest[0]
	case len(values) == 0:
		return t.Errorf(t.Rows[0].Line, "this long table has no column of numbers; set %s",
			t.Spell(input.Keys{ValueColumn: "NAME"}))
	case len(values) <= mostCompared && lists.All(values[1:], agrees):
		r.value = values[0]
	default:
		var choices []input.Choice
		for _, column := range values[:min(len(values), mostOffered)] {
			keys := input.Keys{ValueColumn: t.keyFor(column)}
			choices = append(choices, input.Choice{If: t.describe(column) + " counts", Keys: keys})
		}
		const doubt = "several columns of this long table rank the sites, each in its own way"
		return t.Ask(t.Rows[0].Line, doubt, choices...)
	}
	return nil
}
