// Package headings knows the words with which people head their columns and label their rows.
// What follows from a heading is for package layout to decide.
package headings

import (
	"regexp"
	"slices"
	"strings"
	"unicode"

	"golang.org/x/text/unicode/norm"

	"melpgen/internal/input/cells"
	"melpgen/internal/support/lists"
)

// Names are headings that mean the same, in lower case and without accents or spaces.
type Names []string

func names(list string, more ...Names) Names {
	return append(strings.Fields(list), slices.Concat(more...)...)
}

// The two sides of a table.
var (
	customers = names("customer customers client demandpoint demandnode origin from source user voter i")
	// Persons head the customers. Some are never preferred as the labels of points.
	Persons = names("clients student respondent cliente kunde", customers)
	// SurelyCustomers is what no site is called.
	SurelyCustomers = names("customer client cliente kunde voter student")
	Sites           = names(`site sites facility candidate candidatesite store depot warehouse
		destination dest to target j`)
	// SurelySites head the rows of a matrix that is the wrong way round.
	SurelySites = names(`site sites facility facilities candidate candidates candidatesite depot depots
		warehouse warehouses plant standort sitio`)
)

// The values of pairs.
var (
	Distances = names(`distance distances dist d time traveltime duration minutes min seconds hours
		cost totalcost length km miles meters metres`)
	Ranks  = names("rank ranks ranking preference")
	Values = names("value", Distances, Ranks)
	// Scores are values of which more may be better.
	Scores = names(`score scores rating ratings utility utilities similarity satisfaction stars votes benefit profit
		attractiveness suitability affinity probability flow flows trips commuters passengers count
		puntuacion valoracion bewertung punkte nutzen punteggio`)
)

// Coordinates.
var (
	X         = names("x xcoord xcoordinate coordx pointx easting")
	Y         = names("y ycoord ycoordinate coordy pointy northing")
	Latitude  = names("latitude lat latitud latitudine breitengrad geobreite breedtegraad широта enlem 緯度 纬度 위도")
	Longitude = names(`longitude lon long lng longitud longitudine langengrad laengengrad geolange lengtegraad
		долгота boylam 経度 经度 經度 경도`)
	Coordinates = slices.Concat(X, Y, Latitude, Longitude)
)

// What is said of a customer or a site, and names neither.
var (
	weights = names("demand weight population pop capacity")
	// Quantities may label a row beside the customers.
	Quantities = names(`weights income area elevation altitude year age cost costs price fixed rent budget size count
		volume priority duration poblacion demanda bevolkerung bedarf popolazione populacao`, weights)
	// Attributes may head a column beside the sites.
	Attributes = names(`households household inhabitants residents people persons pupils students patients customers
		habitantes hogares einwohner haushalte habitants menages abitanti inwoners
		plz postleitzahl postal postnummer postinumero census jahr annee anno jaar vuosi`, Quantities)
	Summaries = names("total totals sum mean average avg median")
)

// Labels.
var (
	ids = names("name label id code postcode zipcode zip geoid fips tract index row number")
	// rowNumbers are what programs call their running numbers.
	rowNumbers = names("objectid fid unnamed0")
	// Identifiers never head a site.
	Identifiers = slices.Concat(ids, rowNumbers)
	// Places head a column of labels, but a site may also be called so.
	Places      = names("town city place location point node zone", Sites)
	PointLabels = slices.Concat(ids, customers, Places)
	Labels      = slices.Concat(PointLabels, Persons, rowNumbers)
	// NoSites are left out of a matrix.
	NoSites = slices.Concat(weights, Identifiers, Latitude, Longitude)
)

// Words returns those of a text, in lower case and without accents.
func Words(text string) []string {
	plain := strings.Map(func(r rune) rune {
		if unicode.Is(unicode.Mn, r) {
			return -1
		}
		return unicode.ToLower(r)
	}, norm.NFD.String(text))
	separates := func(r rune) bool { return !unicode.IsLetter(r) && !unicode.IsDigit(r) }
	return strings.FieldsFunc(norm.NFC.String(plain), separates)
}

var (
	unit     = regexp.MustCompile(`[(\[].*[)\]]`)
	suffixes = names("id name label code km m mi min minutes s h deg dd")
)

// bareWords leaves out a unit or a suffix: "Travel time (min)" is travel and time, and "site_id" is site.
// "DestinationName" stays whole, as in the wild that is as often the customer.
func bareWords(heading string) []string {
	if strings.ContainsAny(heading, "([") { // this spares most headings the slower search
		heading = unit.ReplaceAllString(heading, "")
	}
	words := Words(heading)
	if last := len(words) - 1; last > 0 && slices.Contains(suffixes, words[last]) {
		return words[:last]
	}
	return words
}

// Match reports whether the whole heading is one of the names.
func (n Names) Match(heading string) bool {
	return heading != "" && slices.Contains(n, strings.Join(bareWords(heading), ""))
}

// OccurIn reports whether some word of the text, without its digits, is one of the names.
func (n Names) OccurIn(text string) bool {
	return slices.ContainsFunc(Words(text), func(word string) bool {
		return slices.Contains(n, strings.TrimRight(word, "0123456789"))
	})
}

// OccurInAll is OccurIn for each of one or more texts.
func (n Names) OccurInAll(texts []string) bool {
	return len(texts) > 0 && lists.All(texts, n.OccurIn)
}

// MakeUp reports whether the heading has no other words than the names: "Fixed cost", but not "Cost Cutters".
func (n Names) MakeUp(heading string) bool {
	words := bareWords(heading)
	return len(words) > 0 && lists.All(words, func(word string) bool { return slices.Contains(n, word) })
}

var runTogetherID = regexp.MustCompile(`^(\pL+I[dD]|(cell|grid|zone|site|area|node|point|block|place|u|uu|g)id)$`)

// HeadsIdentifiers holds for a heading such as cell_id, CellID, Ward code or fid.
func HeadsIdentifiers(heading string) bool {
	words := Words(heading)
	isWord := func(word string) bool { return slices.Contains(names("id code name label"), word) }
	return slices.ContainsFunc(words, isWord) || rowNumbers.Match(heading) || runTogetherID.MatchString(heading)
}

// HeadsLabels reports whether a corner cell, such as "id" or "from/to", is the heading of a column of labels.
func HeadsLabels(corner string) bool {
	words := Words(corner)
	if last := len(words) - 1; last > 0 && slices.Contains([]string{"id", "code", "name"}, words[last]) {
		return true
	}
	isLabelWord := func(word string) bool { return len(word) > 1 && slices.Contains(Labels, word) }
	return rowNumbers.Match(corner) || !cells.IsGap(corner) && lists.All(words, isLabelWord)
}

var (
	summaryWords  = names("row column grand sub overall of all the per", Summaries, Attributes, Values)
	loneSummaries = names("all minimum maximum nearest", weights)
)

// IsSummary holds for "Total" and "Mean distance", but not for "Total Fitness".
func IsSummary(label string) bool {
	if words := Words(label); len(words) == 1 && slices.Contains(loneSummaries, words[0]) {
		return true
	}
	return Summaries.OccurIn(label) && summaryWords.MakeUp(label)
}

// Roles returns the pairs of headings that programs give the customers and the sites of a long table,
// such as OriginID and DestinationID, or QGIS's InputID and TargetID. Neither counts without the other.
func Roles() (pairs [][2]Names) {
	for _, suffix := range names("id oid name index idx code zone node") {
		with := func(stems string) Names { return names(strings.ReplaceAll(stems+" ", " ", suffix+" ")) }
		from, to := with("origin from customer input"), with("destination dest to site facility target")
		pairs = append(pairs, [2]Names{from, to})
	}
	return pairs
}
