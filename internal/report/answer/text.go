package answer

import (
	"fmt"
	"math"
	"slices"
	"strconv"
	"strings"
	"text/tabwriter"

	"melpgen/internal/problem"
	"melpgen/internal/support/escape"
)

// maxListedSites keeps the answer to about one screen.
const maxListedSites = 20

// choiceGroups are the rows that say who gets which choice. Each starts after the one before.
var choiceGroups = []struct {
	name     string
	lastRank int
}{
	{"1st choice", 1}, {"2nd choice", 2}, {"3rd choice", 3}, {"4th or 5th choice", 5},
	{"6th to 10th choice", 10}, {"11th to 20th choice", 20}, {"21st choice or further", math.MaxInt},
}

// Text puts a summary of this answer into words and tables, with an empty line after each.
func (a Answer) Text(summary *Summary) (string, error) {
	score, err := a.score(a.open)
	if err != nil {
		return "", err
	}
	columns := []column{{"these sites", a.open, score.Service, summary.Choices}}
	if compared := summary.Compared; compared != nil {
		columns = append(columns, column{"compared sites", a.compared, compared.Service, compared.Choices})
	}
	text := aligned(a.serviceRows(columns))
	text += a.gainsText(summary.Compared)
	text += aligned(a.catchmentRows(summary.Served))
	if len(summary.WorstServed) > 0 {
		text += aligned(a.worstServedRows(summary.WorstServed))
	}
	return text, nil
}

// A column is a set of sites with its figures.
type column struct {
	title string
	sites []int
	problem.Service
	Choices
}

func (a Answer) serviceRows(columns []column) (rows [][]string) {
	add := func(name string, cell func(column) string) {
		row := []string{name}
		for _, s := range columns {
			row = append(row, cell(s))
		}
		rows = append(rows, row)
	}
	add(fmt.Sprintf("Of %s %s", withCommas(a.everyone()), a.people()), func(s column) string { return s.title })
	worstRank := 0
	for _, s := range columns {
		worstRank = max(worstRank, s.WorstRank)
	}
	first := 1
	for _, group := range choiceGroups {
		add(group.name, func(s column) string { return a.withShare(a.peopleAtRanks(s.sites, first, group.lastRank)) })
		if group.lastRank >= worstRank {
			break
		}
		first = group.lastRank + 1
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
	return rows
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

func (a Answer) gainsText(compared *Comparison) string {
	if compared == nil {
		return ""
	}
	var names []string
	for _, site := range a.compared[:min(len(a.compared), maxListedSites)] {
		names = append(names, escape.InList(escape.Line(a.prob.SiteName(site))))
	}
	if more := len(a.compared) - len(names); more > 0 {
		names = append(names, fmt.Sprintf("and %d more", more))
	}
	return aligned([][]string{
		{"Compared with " + strings.Join(names, ", ")},
		{"better off", a.withShare(compared.BetterOff)},
		{"worse off", a.withShare(compared.WorseOff)},
	})
}

func (a Answer) catchmentRows(served []Catchment) [][]string {
	header := a.withKnownColumns([]string{"Open site", "customers"}, "people", "mean distance", "worst distance")
	rows := [][]string{header}
	for _, c := range served[:min(len(served), maxListedSites)] {
		name := escape.InList(c.Label)
		if c.Existing {
			name += " (existing)"
		} else if len(a.compared) > 0 {
			name += " (new)"
		}
		mean, worst := Distance(c.MeanDistance, a.prob.DistanceUnit), Distance(c.WorstDistance, a.prob.DistanceUnit)
		row := []string{name, strconv.Itoa(c.Customers)}
		rows = append(rows, a.withKnownColumns(row, withCommas(c.Weight), mean, worst))
	}
	if more := len(served) - maxListedSites; more > 0 {
		rows = append(rows, []string{fmt.Sprintf("and %d more; --json lists all", more)})
	}
	return rows
}

func (a Answer) worstServedRows(worst []assignment) [][]string {
	rows := [][]string{a.withKnownColumns([]string{"Worst served", "site", "rank"}, "people", "distance")}
	for _, one := range worst {
		row := []string{escape.InList(one.Customer), escape.InList(one.Site), strconv.Itoa(one.Rank)}
		distance := Distance(one.Distance, a.prob.DistanceUnit)
		rows = append(rows, a.withKnownColumns(row, withCommas(one.Weight), distance))
	}
	return rows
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

// aligned indents all rows but the heading, so that no label starts a line as a result's field does.
func aligned(rows [][]string) string {
	var text strings.Builder
	table := tabwriter.NewWriter(&text, 0, 0, 2, ' ', 0)
	for number, row := range rows {
		cells := make([]string, len(row))
		for i, cell := range row {
			cells[i] = escape.Line(cell)
		}
		if number > 0 {
			cells[0] = "  " + cells[0]
		}
		fmt.Fprintln(table, strings.Join(cells, "\t"))
	}
	_ = table.Flush() // it writes to memory
	return text.String() + "\n"
}

// withCommas spells an amount with all its digits, and commas between the thousands.
func withCommas(amount problem.Amount) string {
	text := amount.String()
	whole, _, _ := strings.Cut(text, ".")
	for end := len(whole) - 3; end > 0; end -= 3 {
		text = text[:end] + "," + text[end:]
	}
	return text
}

// Distance spells a distance with its unit, which may be empty. One that is unknown is "-".
func Distance(distance *float64, unit string) string {
	switch {
	case distance == nil:
		return "-"
	case *distance > 0 && *distance < 0.1: // two decimals would leave too little
		return strings.TrimSpace(fmt.Sprintf("%.2g %s", *distance, unit))
	default:
		return strings.TrimSpace(fmt.Sprintf("%.2f %s", *distance, unit))
	}
}
