package layout

import (
	"fmt"
	"slices"
	"strings"

	"melpgen/internal/input"
	"melpgen/internal/input/cells"
)

// asLong reads a row for each customer and site.
func (t *table) asLong() *candidate {
	if t.width() < 3 || t.width() > maxLongWidth || len(t.body) == 0 {
		return nil
	}
	c := &candidate{support: certain, read: t.readLong}
	customers, sites := t.headedRoles()
	if len(customers) > 0 && len(sites) > 0 && (t.headedValues() != nil && t.column(sites[0]).fractions == 0 || !t.column(customers[0]).isUnique()) {
		c.evidence = fmt.Sprintf("%s and %s are headed as customers and sites", t.Describe(t.header, customers[0]), t.Describe(t.header, sites[0]))
		return c
	}
	found := t.pairings()
	if len(found) == 0 {
		return t.withValueHeading(c)
	}
	best := found[0]
	c.evidence = fmt.Sprintf("%s and %s form a grid of pairs", t.Describe(t.header, best.a), t.Describe(t.header, best.b))
	hasOwnNames := t.kept(func(column int) bool { return t.column(column).isText() && t.column(column).isUnique() }) != nil
	values := t.valueColumns(best.a, best.b)
	switch {
	case len(values) == 0 || best.texts == 0 && (permutations(t.body, 0) || permutations(t.body, 1)):
		return nil
	case best.texts == 2 && (!hasOwnNames || best.surprise > 3), best.texts == 1 && !hasOwnNames && (best.a == 0 || best.surprise > 3), best.surprise > 14:
	case t.headedValues() != nil && len(t.headedValues()) < 3 && (best.complete || best.surprise > 2):
	case hasOwnNames, len(t.kept(t.repeats)) > 4:
		return nil
	case best.complete && (t.width() == 3 || len(t.body) > t.width()), best.surprise > 9, best.surprise > 4 && best.density >= 0.5, t.outOfScale(best, values):
		c.support = possible
	default:
		c.support = weak
	}
	c.choices = t.roleChoices(best.a, best.b)
	return c
}

// outOfScale holds if both columns repeat far more than the values, which columns of one matrix would not.
func (t *table) outOfScale(p pairing, values []int) bool {
	most := max(t.column(p.a).distinct, t.column(p.b).distinct)
	return p.density >= 0.4 && len(t.sample) > 4 && slices.ContainsFunc(values, func(column int) bool {
		return 2*t.column(column).distinct >= 3*most && t.column(column).most-t.column(column).least > float64(5*most)
	})
}

// withValueHeading takes a table without a grid for a long one if a heading
// names its values, and the other columns cannot be the sites of a matrix.
func (t *table) withValueHeading(c *candidate) *candidate {
	values := t.headedValues()
	numeric := t.kept(func(column int) bool { return t.column(column).isNumeric() && !t.isIndex(column) })
	texts := t.kept(func(column int) bool { return t.column(column).isText() })
	if len(values) != 1 || len(texts) < 2 && len(numeric) > 1 && !t.hasRepeatingColumn() || len(numeric) > 3 || t.namedCoordinates() != nil {
		return nil
	}
	c.evidence = t.Describe(t.header, values[0]) + " is headed as the value of a pair"
	return c
}

// headedValues leaves out single letters, as a matrix may well have sites called D, I and J.
func (t *table) headedValues() []int {
	return slices.DeleteFunc(t.named(slices.Concat(valueNames, scoreWords)), func(column int) bool { return len(t.header.Cell(column)) == 1 })
}

// headedRoles also takes OriginID with DestinationID and the like, but only as a pair.
func (t *table) headedRoles() (customers, sites []int) {
	if customers, sites = t.named(personNames), t.named(siteNames); len(customers)+len(sites) > 0 {
		return customers, sites
	}
	for _, suffix := range []string{"id", "oid", "name", "index", "idx", "code", "zone", "node"} {
		customers, sites = t.named([]string{"origin" + suffix, "from" + suffix, "customer" + suffix}), t.named([]string{"destination" + suffix, "dest" + suffix, "to" + suffix, "site" + suffix, "facility" + suffix})
		if len(customers) == 1 && len(sites) == 1 {
			return customers, sites
		}
	}
	return nil, nil
}

// roleChoices offers both ways round, as only the user knows which column has the customers.
func (t *table) roleChoices(a, b int) (choices []input.Choice) {
	for _, roles := range [][2]int{{a, b}, {b, a}} {
		keys := input.Keys{CustomerColumn: t.KeyFor(t.header, roles[0]), SiteColumn: t.KeyFor(t.header, roles[1])}
		if values := t.valueColumns(a, b); len(values) == 1 {
			keys.ValueColumn = t.KeyFor(t.header, values[0])
		}
		choices = append(choices, input.Choice{Keys: keys, If: fmt.Sprintf("it is a long table with %d customers in %s and %d sites in %s",
			distinct(cells.Column(t.body, roles[0])), t.Describe(t.header, roles[0]), distinct(cells.Column(t.body, roles[1])), t.Describe(t.header, roles[1]))})
	}
	return choices
}

// roles are the columns of a long table. One that is not known yet is -1.
type roles struct{ customer, site, value int }

func (t *table) readLong() (*Meaning, error) {
	if t.Transpose != nil {
		return nil, t.Errorf(0, "transpose applies only to a matrix; for a long table, set customer_column and site_column")
	}
	if err := t.CheckRows(t.body, t.width()); err != nil {
		return nil, err
	}
	r, err := t.chosenRoles()
	if err == nil {
		err = t.settlePair(&r)
	}
	if err == nil {
		err = t.settleValue(&r)
	}
	if err != nil {
		return nil, err
	}
	g, err := t.pivot(r)
	if err != nil {
		return nil, err
	}
	switch heading := t.header.Cell(r.value); {
	case isNamed(heading, rankNames):
		g.Holds = input.Ranks
	case isNamed(heading, distanceNames):
		g.Holds = input.Distances
	case t.HigherIsBetter == nil && t.Data == "" && mentions(heading, scoreWords):
		return nil, t.Ask(t.header.Line, t.Describe(t.header, r.value)+" may hold values of which more is better",
			scoresChoice, input.Choice{If: "the lowest is best", Keys: input.Keys{HigherIsBetter: new(false)}})
	}
	return &Meaning{
		weightCells: t.weightsBeside(r.customer, g.CustomerLabels),
		Grid:        g, Unused: t.unused(t.header, r.customer, r.site, r.value),
		Form: fmt.Sprintf("a long table with customers in %s, sites in %s and values in %s", t.Describe(t.header, r.customer), t.Describe(t.header, r.site), t.Describe(t.header, r.value)),
		Pins: input.Keys{CustomerColumn: t.KeyFor(t.header, r.customer), SiteColumn: t.KeyFor(t.header, r.site), ValueColumn: t.KeyFor(t.header, r.value)},
	}, nil
}

func (t *table) chosenRoles() (roles, error) {
	columns, names := []int{-1, -1, -1}, []string{t.CustomerColumn, t.SiteColumn, t.ValueColumn}
	for i, key := range []string{"customer_column", "site_column", "value_column"} {
		if names[i] == "" {
			continue
		}
		column, err := t.ChosenColumn(t.header, key, names[i])
		if err != nil {
			return roles{}, err
		}
		if slices.Contains(columns, column) || column == t.weight {
			return roles{}, t.Errorf(t.header.Line, "column %q is chosen twice; give %s a column of its own", names[i], key)
		}
		columns[i] = column
	}
	return roles{columns[0], columns[1], columns[2]}, nil
}

func (r roles) has(column int) bool {
	return column == r.customer || column == r.site || column == r.value
}

// settlePair finds the customers' and the sites' columns: by heading, or as the partner of the one that is known.
func (t *table) settlePair(r *roles) error {
	customers, sites := t.headedRoles()
	for _, role := range []struct {
		column *int
		headed []int
	}{{&r.customer, customers}, {&r.site, sites}} {
		free := slices.DeleteFunc(role.headed, r.has)
		// An id and a name of the same thing are one choice.
		if *role.column < 0 && len(free) > 0 && !slices.ContainsFunc(free[1:], func(other int) bool { return !slices.Equal(t.column(other).ids, t.column(free[0]).ids) }) {
			*role.column = free[0]
		}
	}
	if r.customer >= 0 && r.site >= 0 {
		return nil
	}
	known := max(r.customer, r.site)
	found := slices.DeleteFunc(t.pairings(), func(p pairing) bool {
		return p.a == r.value || p.b == r.value || known >= 0 && p.a != known && p.b != known
	})
	others := t.kept(func(column int) bool { return !r.has(column) && !slices.Contains(t.headedValues(), column) })
	var partner int
	switch {
	case known >= 0 && len(others) == 1:
		partner = others[0]
	case known >= 0 && len(found) > 0 && (len(found) == 1 || found[0].texts > found[1].texts || found[0].complete && !found[1].complete):
		partner = found[0].a + found[0].b - known
	default:
		return t.askForPair(found, others, known)
	}
	if r.customer < 0 {
		r.customer = partner
	} else {
		r.site = partner
	}
	return nil
}

func (t *table) askForPair(found []pairing, others []int, known int) error {
	const doubt = "this is a long table, but its headings do not say which column is which"
	if texts := slices.DeleteFunc(slices.Clone(others), func(column int) bool { return !t.column(column).isText() }); len(found) == 0 && known < 0 && len(texts) == 2 {
		found = []pairing{{a: texts[0], b: texts[1]}}
	} else if len(found) == 0 && known < 0 && len(others) == 2 {
		found = []pairing{{a: others[0], b: others[1]}}
	}
	if len(found) == 0 {
		return t.Errorf(t.Rows[0].Line, "%s; set %s, by heading or number", doubt, t.Spell(input.Keys{CustomerColumn: "NAME", SiteColumn: "NAME", ValueColumn: "NAME"}))
	}
	var choices []input.Choice
	for _, p := range found[:min(len(found), 3)] {
		if p.texts == found[0].texts && (p.complete || !found[0].complete) {
			choices = append(choices, t.roleChoices(p.a, p.b)...)
		}
	}
	return t.Ask(t.Rows[0].Line, doubt, choices...)
}

func (t *table) settleValue(r *roles) error {
	if r.value >= 0 {
		return nil
	}
	headed, values := slices.DeleteFunc(t.named(valueNames), r.has), t.valueColumns(r.customer, r.site)
	isRank := func(column int) int {
		return map[bool]int{true: 1}[strings.Contains(columnName(t.header.Cell(column)), "rank")]
	}
	slices.SortStableFunc(values, func(a, b int) int { return isRank(a) - isRank(b) })
	switch rest := t.kept(func(column int) bool { return !r.has(column) }); {
	case len(headed) == 1:
		r.value = headed[0]
	case len(rest) == 1:
		r.value = rest[0]
	case len(values) == 0:
		return t.Errorf(t.Rows[0].Line, "this long table has no column of numbers; set %s", t.Spell(input.Keys{ValueColumn: "NAME"}))
	case len(values) <= 3 && !slices.ContainsFunc(values[1:], func(other int) bool { return !t.agree(r.customer, values[0], other) }):
		r.value = values[0]
	default:
		var choices []input.Choice
		for _, column := range values[:min(len(values), 8)] {
			choices = append(choices, input.Choice{If: t.Describe(t.header, column) + " counts", Keys: input.Keys{ValueColumn: t.KeyFor(t.header, column)}})
		}
		return t.Ask(t.Rows[0].Line, "several columns of this long table rank the sites, each in its own way", choices...)
	}
	return nil
}
