package datafile

import (
	"regexp"
	"slices"
	"strconv"
	"strings"
	"unicode"

	"melpgen/internal/input"
)

// The common names of columns, as columnName spells them.
var (
	customerNames  = strings.Fields("customer customers client demandpoint demandnode origin from source user voter i")
	siteNames      = strings.Fields("site sites facility candidate candidatesite store depot warehouse destination dest to target j")
	distanceNames  = strings.Fields("distance distances dist d time traveltime duration minutes min seconds hours cost totalcost length km miles meters metres")
	rankNames      = strings.Fields("rank ranks ranking preference")
	valueNames     = slices.Concat(distanceNames, rankNames, []string{"value"})
	xNames         = strings.Fields("x xcoord xcoordinate coordx pointx easting")
	yNames         = strings.Fields("y ycoord ycoordinate coordy pointy northing")
	latitudeNames  = strings.Fields("latitude lat")
	longitudeNames = strings.Fields("longitude lon long lng")
	weightNames    = strings.Fields("demand weight population pop capacity")
	idNames        = strings.Fields("name label id code postcode zipcode zip geoid fips tract index row number")
	// placeNames head a column of labels, but a site may also be called so.
	placeNames = slices.Concat(strings.Fields("town city place location point node zone"), siteNames)
	labelNames = slices.Concat(idNames, customerNames, placeNames)
	// noSiteNames are the headings of a matrix that are not sites.
	noSiteNames = slices.Concat(weightNames, idNames, latitudeNames, longitudeNames)

	unit = regexp.MustCompile(`[(\[].*[)\]]`)
)

func words(text string) []string {
	return strings.FieldsFunc(strings.ToLower(text), func(r rune) bool { return !unicode.IsLetter(r) && !unicode.IsDigit(r) })
}

// columnName reduces "Travel time (min)" to "traveltime" and "site_id" to "site".
// It leaves "DestinationName" alone: in the wild that is as often the customer.
func columnName(cell string) string {
	parts := words(unit.ReplaceAllString(cell, ""))
	if last := len(parts) - 1; last > 0 && slices.Contains(strings.Fields("id name label code km m mi min minutes s h deg dd"), parts[last]) {
		parts = parts[:last]
	}
	return strings.Join(parts, "")
}

// columnsNamed returns the columns whose header is one of the names.
func columnsNamed(header row, names []string) []int {
	var found []int
	for i, cell := range header.cells {
		if slices.Contains(names, columnName(cell)) {
			found = append(found, i)
		}
	}
	return found
}

func hasColumn(header row, names []string) bool { return len(columnsNamed(header, names)) > 0 }

// headsLabels reports whether a corner cell, such as "id" or "from/to", is the
// heading of a column of labels.
func headsLabels(corner string) bool {
	parts := words(corner)
	last := len(parts) - 1
	if last > 0 && (parts[last] == "id" || parts[last] == "code" || parts[last] == "name") {
		return true
	}
	return corner != "" && !slices.ContainsFunc(parts, func(part string) bool {
		return len(part) == 1 || !slices.Contains(labelNames, part)
	}) && !slices.Contains(gapMarkers, corner)
}

// isSummary holds for the label of a row or column that sums up the others.
func isSummary(label string) bool {
	parts := words(label)
	return slices.ContainsFunc(parts, func(part string) bool {
		return slices.Contains([]string{"total", "totals", "sum", "mean", "average", "avg"}, part)
	}) ||
		len(parts) == 1 && (slices.Contains([]string{"all", "minimum", "maximum", "nearest"}, parts[0]) || slices.Contains(weightNames, parts[0]))
}

// chosenColumn finds the column that the user named for key, by heading or by number.
func (t *table) chosenColumn(header row, key, name string) (int, error) {
	var found []int
	for i, cell := range header.cells {
		if identity(cell) == identity(trim(name)) {
			found = append(found, i)
		}
	}
	number, err := strconv.Atoi(name)
	switch number -= t.firstColumn; {
	case len(found) == 1:
		return found[0], nil
	case len(found) > 1:
		return 0, t.errorf(header.line, "several columns are called %q; give %s as a column number", name, key)
	case err == nil && number >= 1 && number <= max(t.width, len(header.cells)):
		return number - 1, nil
	case len(header.cells) == 0:
		return 0, t.errorf(t.rows[0].line, "the table has no header; give %s as a column number from 1 to %d", key, t.width)
	default:
		return 0, t.errorf(header.line, "%s: there is no column %q; %s", key, name, input.Suggest(name, header.cells))
	}
}
