package layout

import (
	"regexp"
	"slices"
	"strings"
	"unicode"

	"golang.org/x/text/unicode/norm"

	"melpgen/internal/input/cells"
)

// The common headings, as columnName spells them. They come second to the shape of the data.
var (
	customerNames = strings.Fields("customer customers client demandpoint demandnode origin from source user voter i")
	// personNames head the rows of a matrix too, but are never preferred as the labels of points.
	personNames = slices.Concat(customerNames, strings.Fields("clients student respondent cliente kunde"))
	siteNames   = strings.Fields("site sites facility candidate candidatesite store depot warehouse destination dest to target j")
	// surelySiteNames head the rows of a matrix that is the wrong way round.
	surelySiteNames = strings.Fields("site sites facility facilities candidate candidates candidatesite depot depots warehouse warehouses plant standort sitio")
	distanceNames   = strings.Fields("distance distances dist d time traveltime duration minutes min seconds hours cost totalcost length km miles meters metres")
	rankNames       = strings.Fields("rank ranks ranking preference")
	// scoreWords speak of values of which more may be better.
	scoreWords = strings.Fields(`score scores rating ratings utility utilities similarity satisfaction stars votes benefit profit attractiveness
		suitability affinity probability flow flows trips commuters passengers count puntuacion valoracion bewertung punkte nutzen punteggio`)
	valueNames     = slices.Concat(distanceNames, rankNames, []string{"value"})
	xNames         = strings.Fields("x xcoord xcoordinate coordx pointx easting")
	yNames         = strings.Fields("y ycoord ycoordinate coordy pointy northing")
	latitudeNames  = strings.Fields("latitude lat latitud latitudine breitengrad geobreite breedtegraad широта enlem 緯度 纬度 위도")
	longitudeNames = strings.Fields("longitude lon long lng longitud longitudine langengrad laengengrad geolange lengtegraad долгота boylam 経度 经度 經度 경도")
	weightNames    = strings.Fields("demand weight population pop capacity")
	// attributeWords say something of a customer or a site, and name neither.
	attributeWords = slices.Concat(weightNames, strings.Fields(`weights households household inhabitants residents people persons pupils students patients customers
		income area elevation altitude year age cost costs price fixed rent budget size count volume priority duration
		habitantes poblacion hogares demanda einwohner bevolkerung haushalte bedarf habitants menages abitanti popolazione inwoners populacao`))
	summaryWords = strings.Fields("total totals sum mean average avg median")
	idNames      = strings.Fields("name label id code postcode zipcode zip geoid fips tract index row number")
	// rowIDNames are those that programs give their running numbers.
	rowIDNames = strings.Fields("objectid fid unnamed0")
	// placeNames head a column of labels, but a site may also be called so.
	placeNames      = slices.Concat(strings.Fields("town city place location point node zone"), siteNames)
	pointLabelNames = slices.Concat(idNames, customerNames, placeNames)
	labelNames      = slices.Concat(pointLabelNames, personNames, rowIDNames)
	// noSiteNames are the headings of a matrix that are not sites.
	noSiteNames = slices.Concat(weightNames, idNames, rowIDNames, latitudeNames, longitudeNames)

	unit = regexp.MustCompile(`[(\[].*[)\]]`)
	// position matches the heading of a place in an order, and maybePosition one that may also head a site's ranks.
	position      = regexp.MustCompile(`(?i)\b(\d+(st|nd|rd|th)|first|second|third)\b|choice|choix|wahl|wunsch|scelta|elecci|keuze|v(œ|oe)u|志望|\d[ºª]`)
	maybePosition = regexp.MustCompile(`(?i)^(rank|rang|pref|prio|pos|top|opci|opç)\pL*[ _.#-]*\d+$|^\d+\.`)
)

// words drops accents.
func words(text string) []string {
	plain := strings.Map(func(r rune) rune {
		if unicode.Is(unicode.Mn, r) {
			return -1
		}
		return unicode.ToLower(r)
	}, norm.NFD.String(text))
	return strings.FieldsFunc(norm.NFC.String(plain), func(r rune) bool { return !unicode.IsLetter(r) && !unicode.IsDigit(r) })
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

func isNamed(heading string, names []string) bool {
	return heading != "" && slices.Contains(names, columnName(heading))
}

// mentions reports whether a word of the text, without its digits, is among some.
func mentions(text string, some []string) bool {
	return slices.ContainsFunc(words(text), func(word string) bool { return slices.Contains(some, strings.TrimRight(word, "0123456789")) })
}

// headsLabels reports whether a corner cell, such as "id" or "from/to", is the
// heading of a column of labels.
func headsLabels(corner string) bool {
	parts := words(corner)
	if last := len(parts) - 1; last > 0 && slices.Contains([]string{"id", "code", "name"}, parts[last]) || isNamed(corner, rowIDNames) {
		return true
	}
	return !cells.IsGap(corner) && !slices.ContainsFunc(parts, func(part string) bool { return len(part) == 1 || !slices.Contains(labelNames, part) })
}

// isSummary holds for the label of a row or column that sums up the others.
func isSummary(label string) bool {
	parts := words(label)
	return slices.ContainsFunc(parts, func(part string) bool { return slices.Contains(summaryWords, part) }) ||
		len(parts) == 1 && (slices.Contains([]string{"all", "minimum", "maximum", "nearest"}, parts[0]) || slices.Contains(weightNames, parts[0]))
}
