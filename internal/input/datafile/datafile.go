// Package datafile reads instances from the files that researchers and planners
// have. A table goes through three steps: package cells reads it, package layout
// decides what it means, and this package makes the ranks. docs/reference/data.md gives the rules.
//
// To add a format, follow preflib.go:
//
//  1. Write looksLikeX and readX, and give them a case in readFormat. The first case that matches wins.
//  2. Begin readX with rejectTableKeys, and call CheckSize before you allocate.
//  3. Fill an input.Grid and return rankGrid, or fill a pointSet and return rankPoints.
//  4. Add readCases and a fuzz target, as otherformats_test.go does, and name the format in the manual and the help.
//
// A format that is really a table fills a cells.Table in readCells instead. foreign.go refuses a format with advice.
package datafile

import (
	"cmp"
	"math"
	"path/filepath"
	"slices"
	"strings"
	"unicode/utf8"

	"melpgen/instance"
	"melpgen/internal/input"
	"melpgen/internal/input/cells"
	"melpgen/internal/input/crs"
	"melpgen/internal/input/join"
	"melpgen/internal/input/layout"
	"melpgen/internal/problem"
)

const maxFileBytes = 512 << 20

// headOf returns as much of a text as it takes to tell its format.
func headOf(text string) string { return text[:min(len(text), 4096)] }

// Data is an instance with what else its file says.
type Data struct {
	Instance *instance.Instance
	// The labels are nil if the file has none.
	CustomerLabels, SiteLabels []string
	// CustomerPoints and SitePoints are for maps, and nil without coordinates.
	CustomerPoints, SitePoints []instance.Point
	// Degrees are the customers' longitudes and latitudes, or nil.
	Degrees []instance.Point
	// Coordinates and SiteCoordinates are as the files have them, in their System.
	Coordinates, SiteCoordinates []instance.Point
	System                       crs.System
	// PlacesAreJoined says that the points come from second tables. Otherwise PlacesError may say why they do not.
	PlacesAreJoined bool
	PlacesError     error
	// Distance is nil for ranks and scores. On the globe it is in kilometres.
	Distance func(customer, site int) float64
	// DistanceUnit is "km", "min", "s", or empty where the file does not say.
	DistanceUnit string
	// ServiceLimit is what the instance's worst ranks stand for.
	ServiceLimit problem.ServiceLimit
	// P is the file's own number of sites to open, or 0.
	P       int
	Reading Reading
	Notices []string

	// sitesHaveIDs means that a number which is no site's label is a position.
	sitesHaveIDs bool
}

// Reading says how a file was understood.
type Reading struct {
	Form     string
	Evidence []string
	Unused   []string
	// Keys select this reading without any guess.
	Keys input.Keys
}

// Problem opens p of the sites.
func (d *Data) Problem(name string, p int) problem.Problem {
	return problem.Problem{
		Instance: d.Instance, P: p, Name: name, SiteLabels: d.SiteLabels,
		Distance: d.Distance, DistanceUnit: d.DistanceUnit, ServiceLimit: d.ServiceLimit,
	}
}

// Read reads the file at path.
func Read(path string, keys input.Keys) (*Data, error) {
	content, err := input.ReadBytes(path, maxFileBytes)
	if err != nil {
		return nil, err
	}
	return parse(path, content, keys)
}

// source is one file being read.
type source struct {
	*input.Source
	data *Data
	role role
	// isJoined means that there is a second file, which may be in another encoding.
	isJoined bool
	// joinedColumn is the weight_column, if that is in a second table.
	joinedColumn string
	// table is nil for a format that is no table. marks is the same table, if it has the open_column.
	table *cells.Table
	marks *join.Table
	// points is nil unless the rows are places.
	points *layout.Points
	// sites and weightsTable are nil unless those have a table of their own.
	sites, weightsTable *source
	// joinedRows has, in such a table, the row of each site or customer.
	joinedRows []cells.Row
	// system is that which the file names for its points.
	system crs.System
	// usesGeometry means that the points are a GeoJSON's geometry, and not its properties.
	usesGeometry bool
	// tangled is the error of a polygon without a centroid, which matters only if its place does.
	tangled error
	// hasIDsFromZero is for GeoJSON whose features only count themselves.
	hasIDsFromZero bool
	// These are by customer, and become the instance's terms.
	weights    []float64
	incomplete []int
}

func parse(path string, content []byte, keys input.Keys) (*Data, error) {
	keys.MaxCells = cmp.Or(keys.MaxCells, input.DefaultMaxCells)
	s := &source{Source: &input.Source{Keys: keys, Path: path}, data: new(Data)}
	if err := s.readTables(content); err != nil {
		return nil, err
	}
	if err := s.setTerms(); err != nil {
		return nil, err
	}
	if s.data.SitePoints == nil {
		s.data.PlacesError = s.joinPlaces()
	}
	if s.sites != nil {
		s.Notices = slices.Concat(s.sites.Notices, s.Notices)
	}
	s.data.Notices = s.Notices
	s.data.Reading.Keys = keys.With(s.data.Reading.Keys)
	return s.data, nil
}

// readTables reads the file, and the tables of sites and weights beside it.
func (s *source) readTables(content []byte) (err error) {
	if err := s.checkWeightsKeys(); err != nil {
		return err
	}
	s.isJoined = s.WeightsFile+s.SitesFile != ""
	s.TakenSheets = s.sheetsOfSecondTables()
	if s.sites, err = s.readSitesTable(); err != nil {
		return err
	}
	if s.SitesLabelColumn != "" && s.sites == nil && s.OpenColumn == "" {
		return s.Errorf(0, "sites_label_column needs a sites_file; name one, or remove the key")
	}
	if s.sites == nil && (s.NamesSitesAxes() || s.SitesRowLabels != nil || s.SitesDecimal != "") {
		return s.Errorf(0, "the keys for the sites' points need a sites_file; name one, or remove them")
	}
	if !s.HasWeightsTable() {
		return s.readFormat(content)
	}
	s.joinedColumn = s.WeightColumn
	s.WeightColumn = "" // the customers' own table does not have it
	if err := s.readFormat(content); err != nil {
		return err
	}
	return s.joinWeights()
}

// readFormat sets the ranks.
func (s *source) readFormat(content []byte) error {
	text, err := s.decode(content)
	if err != nil {
		return err
	}
	extension := strings.ToLower(filepath.Ext(s.Path))
	switch {
	case strings.HasPrefix(text, problem.TermsMark):
		return s.readStoredRanks(text)
	case looksLikePmedcap(text):
		return s.readPmedcap(text)
	case s.Problem != 0:
		return s.Errorf(0, "problem applies only to OR-Library's pmedcap files; remove it")
	case extension == ".tsp" || looksLikeTSPLIB(text):
		return s.readTSPLIB(text)
	case looksLikePrefLib(extension, text):
		return s.readPrefLib(text)
	case looksLikeOrderFile(text) && s.SkipColumns == nil:
		return s.readOrderFile(text)
	case looksLikePmed(s.Path, text):
		return s.readPmed(text)
	case looksLikeCap(s.Path, text):
		return s.readCap(text)
	case looksLikeRoutingTable(text):
		return s.readRoutingTable(text)
	default:
		return s.readTable(content, text)
	}
}

// decode returns the text of a file, and "" for a workbook.
func (s *source) decode(content []byte) (string, error) {
	if format := foreignBinary(s.Path, content); format != nil {
		return "", s.refuse(format, content)
	}
	if cells.IsZip(content) {
		return "", nil
	}
	encoding := s.Encoding
	if s.isJoined && utf8.Valid(content) {
		encoding = "" // the key is for the other file
	}
	text, assumed, err := input.Decode(content, encoding)
	if err != nil {
		return "", s.Errorf(0, "%w", err)
	}
	if assumed {
		s.Notice("not Unicode, so read as Windows-1252; if labels look wrong, set %s",
			s.Spell(input.Keys{Encoding: "windows-1250"}))
	}
	return text, nil
}

func (s *source) readCells(content []byte, text string) (t *cells.Table, err error) {
	t = cells.New(s.Source, s.rowsAllowed)
	skipped := s.SkipRows
	switch {
	case cells.IsZip(content) && s.Delimiter+s.Encoding != "" && !s.isJoined:
		err = s.Errorf(0, "delimiter and encoding do not apply to xlsx files; remove them")
	case cells.IsZip(content):
		err = t.ReadSheet(content)
	case s.Sheet != "":
		err = s.Errorf(0, "sheet applies only to xlsx files; remove it")
	case looksLikeGeoJSON(text):
		err = s.readGeoJSON(t, text, s.maxPoints())
		skipped = nil // they are gone, as their geometry must not count
	case foreignText(s.Path, text) != nil:
		err = s.refuse(foreignText(s.Path, text), content)
	default:
		err = t.ReadDelimited(text)
	}
	if err != nil {
		return nil, err
	}
	return t, t.Finish(skipped)
}

func (s *source) readTable(content []byte, text string) (err error) {
	if s.table, err = s.readCells(content, text); err != nil {
		return err
	}
	s.skipOwnWeights()
	var sites *pointSet
	// Beside distances or ranks, the sites' table only says which are open, or where they are.
	if s.sites != nil && layout.HoldsPoints(s.table) {
		s.SitesFile = s.sites.Path
		if sites, err = s.sites.readSitePoints(); err != nil {
			return err
		}
		if err := s.sites.checkSystem(); err != nil {
			return err
		}
	} else {
		s.SitesFile = ""
	}
	meaning, err := s.withoutOpenColumn(layout.Understand)
	if err != nil {
		return err
	}
	s.data.Reading = Reading{meaning.Form, meaning.Evidence, meaning.UnusedNames(), meaning.Keys}
	s.weights = meaning.Weights
	if meaning.Points != nil {
		return s.rankPoints(s.pointSet(), sites)
	}
	if err := s.rankGrid(meaning.Grid); err != nil || s.sites == nil || s.OpenColumn != "" {
		return err
	}
	return s.locateSites()
}

func (s *source) rowsAllowed(head *cells.Table) (cells.RowLimit, error) {
	switch {
	case s.role == customersTable && s.sites == nil:
		return layout.RowsAllowed(head)
	case layout.HoldsPoints(head):
		return cells.RowLimit{Rows: s.maxPoints()}, nil
	default:
		return cells.RowLimit{Rows: s.MaxCells}, nil // it may be a long table
	}
}

func (s *source) maxPoints() int {
	switch {
	case s.role != customersTable:
		return s.MaxCells
	case s.sites == nil:
		return int(math.Sqrt(float64(s.MaxCells)))
	default:
		return max(1, s.MaxCells/max(1, len(s.sites.table.Rows)-1))
	}
}

// rejectTableKeys records a format that is no table, and refuses the keys that it would ignore.
func (s *source) rejectTableKeys(format, holds string, allowed ...string) error {
	s.data.Reading.Form = format
	saysRanks := s.Data == input.Ranks || s.Data == input.Orders
	if s.Data != "" && saysRanks != (holds == input.Ranks) {
		return s.Errorf(0, "%s holds %s; remove %s", format, holds, s.Spell(input.Keys{Data: s.Data}))
	}
	if s.OpenColumn != "" {
		allowed = append(allowed, "sites_file", "sites_sheet")
	}
	if s.HasWeightsTable() {
		allowed = append(allowed, "decimal")
	}
	for _, key := range s.Given() {
		if key.Name == "weight_column" {
			return s.Errorf(0, "weight_column does not apply to %s; name a table that has the column with %s",
				format, s.Spell(input.Keys{WeightsFile: "FILE"}))
		}
		if !key.AppliesToAnyFormat() && !slices.Contains(allowed, key.Name) {
			return s.Errorf(0, "%s does not apply to %s; remove it", key.Name, format)
		}
	}
	return nil
}
