package answer

import (
	"fmt"
	"math"
	"slices"
	"strconv"
	"strings"

	"melpgen/internal/problem"
	"melpgen/internal/support/escape"
	"melpgen/internal/support/lists"
)

// maxListedSites keeps the existing sites to about one screen.
const maxListedSites = 20

// lastRanks end the rows that say who gets which choice. Each row starts after the one before.
var lastRanks = []int{1, 2, 3, 5, 10, 20, math.MaxInt}

// choiceName heads such a row, and names no choice beyond the number of sites.
func choiceName(first, last, sites int) string {
	if last == math.MaxInt {
		return "21st choice or further"
	}
	switch last = min(last, sites); {
	case last <= 3:
		return []string{"1st", "2nd", "3rd"}[last-1] + " choice"
	case last == first:
		return fmt.Sprintf("%dth choice", first)
	case last == first+1:
		return fmt.Sprintf("%dth or %dth choice", first, last)
	default:
		return fmt.Sprintf("%dth to %dth choice", first, last)
	}
}

// Tables puts a summary of this answer into words. The first is the decision, and the second what it means for the people.
func (a Answer) Tables(summary *Summary) ([]Table, error) {
	score, err := a.score(a.open)
	if err != nil {
		return nil, err
	}
	columns := []column{{"these sites", a.open, nil, score.Service, summary.Choices}}
	var gains []Table
	for _, c := range summary.Comparisons() {
		columns = append(columns, column{c.Name, problem.Shifted(c.Sites, -1), c.Proven, c.Service, c.Choices})
		gains = append(gains, a.gainsTable(c))
	}
	tables := slices.Concat([]Table{a.decisionTable(), a.serviceTable(columns)}, gains, []Table{a.catchmentTable(summary.Served)})
	if len(summary.WorstServed) > 0 {
		tables = append(tables, a.worstServedTable(summary.WorstServed))
	}
	if a.Optima != nil && len(a.Optima.Sets) > 0 {
		tables = append(tables, a.optimaTable())
	}
	return tables, nil
}

func (a Answer) decisionTable() Table {
	t := Table{Title: "Decision"}
	add := func(name, text string) {
		if text != "" {
			t.Rows = append(t.Rows, []string{name, text})
		}
	}
	added := a.added(a.open)
	add("open", Names(a.prob, added))
	if closing := a.closing(a.open); len(closing) > 0 {
		add("close", Names(a.prob, closing))
	}
	if kept := len(a.open) - len(added); kept > 0 {
		add("keep", Plural(kept, "existing site"))
	}
	if closed := a.prob.Terms().Closed; len(closed) > 0 {
		add("ruled out", Names(a.prob, closed))
	}
	add("limit", LimitInWords(a.prob))
	if beyond := CustomersBeyond(a.Data, a.open); beyond != nil {
		add("BROKEN", fmt.Sprintf("%s beyond the limit: %s", Plural(len(beyond), "customer"), customersText(beyond, a.DistanceUnit)))
	}
	add("basis", a.Basis)
	return t
}

// A column is a set of sites with its figures.
type column struct {
	title  string
	sites  []int
	proven *bool
	problem.Service
	Choices
}

func (a Answer) serviceTable(columns []column) Table {
	t := Table{Title: fmt.Sprintf("Of %s %s", withCommas(a.everyone()), a.people())}
	add := func(name string, cell func(column) string) {
		row := []string{name}
		for _, s := range columns {
			row = append(row, cell(s))
		}
		t.Rows = append(t.Rows, row)
	}
	worstRank := 0
	for _, s := range columns {
		t.Columns = append(t.Columns, s.title)
		worstRank = max(worstRank, s.WorstRank)
	}
	first := 1
	for _, last := range lastRanks {
		name := choiceName(first, last, a.prob.Sites())
		add(name, func(s column) string { return a.withShare(a.peopleAtRanks(s.sites, first, last)) })
		if last >= worstRank {
			break
		}
		first = last + 1
	}
	if a.prob.Terms().Incomplete != nil {
		add("unranked or unreachable site", func(s column) string { return a.withShare(a.peopleUnranked(s.sites)) })
	}
	add("mean rank", func(s column) string { return fmt.Sprintf("%.2f", *s.MeanRank) })
	add("mean difference in rank between two "+a.people(), func(s column) string {
		return fmt.Sprintf("%.2f", s.MeanRankDifference)
	})
	if a.Distance != nil {
		unit := ""
		if a.prob.DistanceUnit == "" {
			unit = ", in the file's unit"
		}
		add("mean distance"+unit, func(s column) string { return Distance(s.MeanDistance, a.prob.DistanceUnit) })
		add("worst distance"+unit, func(s column) string { return Distance(s.WorstDistance, a.prob.DistanceUnit) })
	}
	for position, distance := range a.Within {
		name := strings.TrimSpace(fmt.Sprint("within ", inFull(&distance), " ", a.DistanceUnit))
		add(name, func(s column) string { return a.withShare(s.Within[position].Weight) })
	}
	if slices.ContainsFunc(columns, func(s column) bool { return s.proven != nil }) {
		add("yardstick proven optimal", func(s column) string {
			if s.proven == nil {
				return "-"
			}
			return YesOrNo(*s.proven)
		})
	}
	return t
}

// peopleAtRanks leaves out those whose last rank stands for a site that is no choice of theirs.
func (a Answer) peopleAtRanks(sites []int, first, last int) problem.Amount {
	var units int64
	for i, rank := range a.prob.AssignedRanks(sites) {
		if first <= rank && rank <= last && !a.isUnranked(i, rank) {
			units += a.prob.Weight(i)
		}
	}
	return a.prob.People(units)
}

func (a Answer) peopleUnranked(sites []int) problem.Amount {
	var units int64
	for i, rank := range a.prob.AssignedRanks(sites) {
		if a.isUnranked(i, rank) {
			units += a.prob.Weight(i)
		}
	}
	return a.prob.People(units)
}

func (a Answer) isUnranked(customer, rank int) bool {
	_, isIncomplete := slices.BinarySearch(a.prob.Terms().Incomplete, customer)
	return isIncomplete && rank == a.prob.Sites()
}

func (a Answer) gainsTable(compared *Comparison) Table {
	sites := problem.Shifted(compared.Sites, -1)
	what := Names(a.prob, sites)
	switch {
	case compared.Proven != nil:
		what = fmt.Sprintf("the %s, which opens %s", compared.Name, Names(a.prob, a.added(sites)))
		if closing := a.closing(sites); len(closing) > 0 {
			what += " and closes " + Names(a.prob, closing)
		}
	case len(sites) > maxListedSites && compared.Name == Today:
		what = "today's " + Plural(len(sites), "site")
	case compared.Name == Today:
		what = "today's sites: " + what
	case len(sites) > maxListedSites:
		what = "the " + Plural(len(sites), "compared site")
	}
	return Table{Title: "Compared with " + what, Rows: [][]string{
		{"better off", a.withShare(compared.BetterOff)},
		{"worse off", a.withShare(compared.WorseOff)},
	}}
}

// catchmentTable has all new sites, and then some of the existing ones.
func (a Answer) catchmentTable(served []Catchment) Table {
	t := Table{Title: "Open site", Columns: a.withKnownColumns([]string{"customers"}, "people", "mean distance", "worst distance")}
	added := lists.Filter(served, func(c Catchment) bool { return !c.Existing })
	existing := lists.Filter(served, func(c Catchment) bool { return c.Existing })
	for _, c := range append(added, existing[:min(len(existing), maxListedSites)]...) {
		name := escape.InList(c.Label)
		if c.Existing {
			name += " (existing)"
		} else if len(a.today) > 0 {
			name += " (new)"
		}
		mean, worst := Distance(c.MeanDistance, a.DistanceUnit), Distance(c.WorstDistance, a.DistanceUnit)
		t.Rows = append(t.Rows, a.withKnownColumns([]string{name, strconv.Itoa(c.Customers)}, withCommas(c.Weight), mean, worst))
	}
	if more := len(existing) - maxListedSites; more > 0 {
		t.Note = fmt.Sprintf("and %d more that exist; \"optimum --sites-out\" writes all", more)
	}
	return t
}

func (a Answer) worstServedTable(worst []assignment) Table {
	t := Table{Title: "Worst served", Columns: a.withKnownColumns([]string{"site", "rank"}, "people", "distance")}
	for _, one := range worst {
		row := []string{escape.InList(one.Customer), escape.InList(one.Site), strconv.Itoa(one.Rank)}
		t.Rows = append(t.Rows, a.withKnownColumns(row, withCommas(one.Weight), Distance(one.Distance, a.DistanceUnit)))
	}
	return t
}

// withKnownColumns adds people and distances to a row, as far as the data has them.
func (a Answer) withKnownColumns(row []string, people string, distances ...string) []string {
	if a.prob.Weighted() {
		row = append(row, people)
	}
	if a.Distance != nil {
		row = append(row, distances...)
	}
	return row
}

func (a Answer) people() string {
	if a.prob.Weighted() {
		return "people"
	}
	return "customers"
}

func (a Answer) everyone() problem.Amount { return a.prob.People(a.prob.TotalWeight()) }

func (a Answer) withShare(people problem.Amount) string {
	return fmt.Sprintf("%s (%.1f%%)", withCommas(people), 100*people.Float()/a.everyone().Float())
}
