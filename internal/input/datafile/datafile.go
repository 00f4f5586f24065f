// Package datafile reads instances from the files that researchers and planners
// have. A table goes through three steps: package cells reads it, package layout
// decides what it means, and this package makes the ranks. docs/data.md gives the rules.
package datafile

import (
	"cmp"
	"math"
	"path/filepath"
	"slices"
	"strings"

	"melpgen/instance"
	"melpgen/internal/input"
	"melpgen/internal/input/cells"
	"melpgen/internal/input/crs"
	"melpgen/internal/input/layout"
	"melpgen/internal/problem"
)

const maxFileBytes = 512 << 20

// Data is an instance with what else its file says.
type Data struct {
	Instance *instance.Instance
	// The labels are nil if the file has none.
	CustomerLabels, SiteLabels []string
	// CustomerPoints and SitePoints are for maps, and nil without coordinates.
	CustomerPoints, SitePoints []instance.Point
	// Degrees are the customers' longitudes and latitudes, or nil.
	Degrees []instance.Point
	// Coordinates are the customers' as the file has them, in its System.
	Coordinates []instance.Point
	System      crs.System
	// Distance is nil for ranks and scores. On the globe it is in kilometres.
	Distance func(customer, site int) float64
	// DistanceUnit is "km", "s", or empty where the file does not say.
	DistanceUnit string
	// P is the file's own number of sites to open, or 0.
	P       int
	Reading Reading
	Notices []string
}

// Reading says how a file was understood.
type Reading struct {
	Form     string
	Evidence []string
	Unused   []string
	// Pins select this reading without any guess.
	Pins input.Keys
}

// Problem opens p of the sites.
func (d *Data) Problem(name string, p int) problem.Problem {
	return problem.Problem{
		Instance: d.Instance, P: p, Name: name, SiteLabels: d.SiteLabels,
		Distance: d.Distance, DistanceUnit: d.DistanceUnit,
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
	data        *Data
	isSitesFile bool
	// system is that which the file names for its points.
	system crs.System
	// These are by customer, and become the instance's terms.
	weights    []float64
	incomplete []int
}

func parse(path string, content []byte, keys input.Keys) (*Data, error) {
	keys.MaxCells = cmp.Or(keys.MaxCells, input.DefaultMaxCells)
	s := &source{Source: &input.Source{Keys: keys, Path: path}, data: new(Data)}
	text, err := s.decode(content)
	if err != nil {
		return nil, err
	}
	extension := strings.ToLower(filepath.Ext(path))
	switch {
	case strings.HasPrefix(text, problem.TermsMark):
		err = s.readStoredRanks(text)
	case looksLikePmedcap(text):
		err = s.readPmedcap(text)
	case s.Problem != 0:
		err = s.Errorf(0, "problem applies only to OR-Library's pmedcap files; remove it")
	case extension == ".tsp" || looksLikeTSPLIB(text):
		err = s.readTSPLIB(text)
	case looksLikePrefLib(extension, text):
		err = s.readPrefLib(text)
	case looksLikeOrderFile(text) && s.SkipColumns == nil:
		err = s.readOrderFile(text)
	case looksLikePmed(path, text):
		err = s.readPmed(text)
	case looksLikeCap(path, text):
		err = s.readCap(text)
	case looksLikeRoutingTable(text):
		err = s.readRoutingTable(text)
	default:
		err = s.readTable(content, text)
	}
	if err == nil {
		err = s.setTerms()
	}
	if err != nil {
		return nil, err
	}
	s.data.Notices, s.data.Reading.Pins = s.Notices, keys.With(s.data.Reading.Pins)
	return s.data, nil
}

// decode returns the text of a file, and "" for a workbook.
func (s *source) decode(content []byte) (string, error) {
	if format := foreignBinary(s.Path, content); format != nil {
		return "", s.refuse(format)
	} else if cells.IsZip(content) {
		return "", nil
	}
	text, assumed, err := input.Decode(content, s.Encoding)
	if err != nil {
		return "", s.Errorf(0, "%w", err)
	}
	if assumed {
		s.Notice("not Unicode, so read as Windows-1252; if labels look wrong, set %s", s.Spell(input.Keys{Encoding: "windows-1250"}))
	}
	return text, nil
}

// readCells takes 0 for maxRows if that depends on the form of the table.
func (s *source) readCells(content []byte, text string, maxRows int) (t *cells.Table, err error) {
	judge := layout.RowsAllowed
	if maxRows > 0 {
		judge = func(*cells.Table) (cells.Limit, error) { return cells.Limit{Rows: maxRows}, nil }
	}
	switch t = cells.New(s.Source, judge); {
	case cells.IsZip(content):
		err = t.ReadSheet(content)
	case s.Sheet != "":
		err = s.Errorf(0, "sheet applies only to xlsx files; remove it")
	case looksLikeGeoJSON(text):
		err = s.readGeoJSON(t, text, cmp.Or(maxRows, int(math.Sqrt(float64(s.MaxCells)))))
	case foreignText(s.Path, text) != nil:
		err = s.refuse(foreignText(s.Path, text))
	default:
		err = t.ReadDelimited(text)
	}
	if err != nil {
		return nil, err
	}
	return t, t.Finish()
}

func (s *source) readTable(content []byte, text string) error {
	sites, err := s.readSitesFile()
	if err != nil {
		return err
	}
	maxRows := 0
	if sites != nil {
		maxRows = max(1, s.MaxCells/len(sites.Places))
	}
	t, err := s.readCells(content, text, maxRows)
	if err != nil {
		return err
	}
	meaning, err := layout.Understand(t)
	if err != nil {
		return err
	}
	s.data.Reading = Reading{meaning.Form, meaning.Evidence, meaning.Unused, meaning.Pins}
	if s.weights = meaning.Weights; meaning.Unused != nil {
		s.Notice("not used: %s", input.Some(meaning.Unused))
	}
	if meaning.Points != nil {
		return s.rankPoints(pointSet{meaning.Points, s.system}, sites)
	}
	return s.rankGrid(meaning.Grid)
}

// rejectTableKeys keeps a key from being ignored by a format that is no table.
func (s *source) rejectTableKeys(format, holds string, allowed ...string) error {
	if s.data.Reading.Form = format; s.Data != "" && s.Data != holds && (holds == input.Ranks) != (s.Data == input.Ranks || s.Data == input.Orders) {
		return s.Errorf(0, "%s holds %s; remove %s", format, holds, s.Spell(input.Keys{Data: s.Data}))
	}
	for _, key := range s.Given() {
		if !key.AppliesToAnyFormat() && !slices.Contains(allowed, key.Name) {
			return s.Errorf(0, "%s does not apply to %s; remove it", key.Name, format)
		}
	}
	return nil
}
