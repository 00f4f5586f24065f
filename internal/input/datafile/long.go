package datafile

import (
	"cmp"
	"fmt"
	"slices"
	"strings"
)

// isLong reports whether the table has a row per customer and site.
func (t *table) isLong() bool {
	first := t.rows[0]
	switch {
	case t.CustomerColumn+t.SiteColumn+t.ValueColumn != "":
		return true
	case t.RowLabels != nil || len(first.cells) < 3:
		return false
	case hasColumn(first, customerNames) && hasColumn(first, siteNames) && distinct(column(t.rows, 0)) < len(t.rows):
		return true
	}
	// A matrix may well have sites called D, I and J.
	values := slices.DeleteFunc(columnsNamed(first, valueNames), func(i int) bool { return len(first.cells[i]) == 1 })
	return len(values) > 0 && !slices.ContainsFunc(first.cells, isNumber)
}

func (t *table) readLong() error {
	header, body := t.splitHeadings()
	customerColumn, siteColumn, valueColumn, err := t.longColumns(header)
	if err == nil {
		err = t.checkWidths(body, cmp.Or(len(header.cells), t.width))
	}
	if err != nil {
		return err
	}
	g, err := t.pivot(body, customerColumn, siteColumn, valueColumn)
	if err != nil {
		return err
	}
	t.noticeUnused(header, customerColumn, siteColumn, valueColumn)
	holds := t.Data
	if name := columnName(header.cell(valueColumn)); holds == "" && slices.Contains(rankNames, name) {
		holds = Ranks
	} else if holds == "" && slices.Contains(distanceNames, name) {
		holds = Distances
	}
	heading := func(column int) string { return cmp.Or(header.cell(column), fmt.Sprint(t.firstColumn+column+1)) }
	return g.finish(holds, fmt.Sprintf("a long table with customers in column %q, sites in %q and values in %q",
		heading(customerColumn), heading(siteColumn), heading(valueColumn)))
}

func (t *table) longColumns(header row) (customer, site, value int, err error) {
	roles := []struct {
		key, chosen string
		names       []string
	}{
		{"customer_column", t.CustomerColumn, customerNames},
		{"site_column", t.SiteColumn, siteNames},
		{"value_column", t.ValueColumn, valueNames},
	}
	columns := []int{-1, -1, -1}
	for i, role := range roles {
		if role.chosen == "" {
			continue
		}
		column, err := t.chosenColumn(header, role.key, role.chosen)
		if err != nil {
			return 0, 0, 0, err
		}
		if slices.Contains(columns, column) {
			return 0, 0, 0, t.errorf(header.line, "column %q is chosen twice; give %s a column of its own", role.chosen, role.key)
		}
		columns[i] = column
	}
	var unsettled []string
	for i, role := range roles {
		free := slices.DeleteFunc(columnsNamed(header, role.names), func(column int) bool { return slices.Contains(columns, column) })
		if columns[i] < 0 && len(free) == 1 {
			columns[i] = free[0]
		} else if columns[i] < 0 {
			unsettled = append(unsettled, t.setting(role.key, "NAME"))
		}
	}
	if len(unsettled) == 1 && len(header.cells) == 3 {
		last := slices.Index(columns, -1)
		columns[last] = 0 + 1 + 2 - (columns[0] + columns[1] + columns[2] + 1) // the one that is left
	} else if len(unsettled) > 0 {
		return 0, 0, 0, t.errorf(t.rows[0].line, "this is a long table, but its headings do not say which column is which; set %s%s",
			strings.Join(unsettled, " and "), t.describeColumns(header))
	}
	return columns[0], columns[1], columns[2], nil
}

// describeColumns helps to tell the customers from the sites.
func (t *table) describeColumns(header row) string {
	if len(header.cells) == 0 {
		return ", each as a column number"
	}
	counts := make([]string, len(header.cells))
	for i, name := range header.cells {
		counts[i] = fmt.Sprintf("%q %d", name, distinct(column(t.rows[1:], i)))
	}
	return " (different values: " + strings.Join(counts, ", ") + ")"
}

// numbering gives labels their numbers in order of first appearance.
type numbering struct {
	labels  []string
	numbers map[string]int // by spelling and by identity
}

func (n *numbering) number(label string) int {
	if number, known := n.numbers[label]; known {
		return number
	}
	if n.numbers == nil {
		n.numbers = map[string]int{}
	}
	number, known := n.numbers[identity(label)]
	if !known {
		number = len(n.labels)
		n.labels = append(n.labels, label)
	}
	n.numbers[label], n.numbers[identity(label)] = number, number
	return number
}

func (t *table) pivot(body []row, customerColumn, siteColumn, valueColumn int) (*valueGrid, error) {
	var customers, sites, places numbering
	ownPairs := false
	for _, r := range body {
		customer, site := r.label(customerColumn), r.label(siteColumn)
		if customer == "" || site == "" {
			return nil, t.errorf(r.line, "the row names no customer in column %d or no site in column %d; fill it in",
				t.firstColumn+customerColumn+1, t.firstColumn+siteColumn+1)
		}
		customers.number(customer)
		sites.number(site)
		ownPairs = places.number(customer) == places.number(site) || ownPairs
	}
	if count := len(places.labels); !ownPairs && count == len(sites.labels) && count == len(customers.labels) {
		sites = places // without own pairs, the first place would otherwise be the last site
	}
	if err := t.checkSize(0, len(customers.labels), len(sites.labels)); err != nil {
		return nil, err
	}
	mark, err := t.decimalMark(body, []int{valueColumn})
	if err != nil {
		return nil, err
	}
	g := newValueGrid(t, len(customers.labels), len(sites.labels))
	g.customerLabels, g.siteLabels = customers.labels, sites.labels
	rowNumbers := make([]int32, len(g.values))
	g.origin = func(i, j int) (row, int) {
		if number := rowNumbers[i*g.sites+j]; number > 0 {
			return body[number-1], valueColumn
		}
		return row{}, valueColumn
	}
	for index, r := range body {
		i, j := customers.number(r.label(customerColumn)), sites.number(r.label(siteColumn))
		if first, _ := g.origin(i, j); first.line > 0 {
			return nil, t.errorf(r.line, "customer %q and site %q already stand in line %d; keep one of the two rows", customers.labels[i], sites.labels[j], first.line)
		}
		rowNumbers[i*g.sites+j], g.values[i*g.sites+j] = int32(index+1), parseNumber(r.cell(valueColumn), mark)
	}
	return g, nil
}
