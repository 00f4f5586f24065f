// Package datafile reads instances from the files that researchers have:
// matrices, long tables and points as text or xlsx, TSPLIB, OR-Library p-median
// graphs and PrefLib orders. docs/data.md gives the rules.
package datafile

import (
	"bytes"
	"cmp"
	"fmt"
	"path/filepath"
	"strings"

	"melpgen/instance"
	"melpgen/internal/input"
	"melpgen/internal/problem"
)

const (
	maxFileBytes = 512 << 20
	// DefaultMaxCells is the default limit on customers times sites.
	DefaultMaxCells = 25_000_000
)

// The values of Options.Data.
const (
	Ranks     = "ranks"
	Distances = "distances"
	Points    = "points"
)

// Options settle what a file leaves open. Each is a config key and a flag.
type Options struct {
	Data              string   `enum:",ranks,distances,points" default:"" placeholder:"KIND" help:"What the numbers are: ranks, distances or points."`
	SelfService       *bool    `negatable:"" help:"Whether a customer may use its own site (default: yes)."`
	CustomersAreSites *bool    `negatable:"" help:"Whether customer i of a square table is at site i."`
	CustomerColumn    string   `placeholder:"NAME" help:"The column that names the customer, by name or number."`
	SiteColumn        string   `placeholder:"NAME" help:"The column that names the site."`
	ValueColumn       string   `placeholder:"NAME" help:"The column of a long table that holds the distance or rank."`
	SkipColumns       []string `placeholder:"NAME" help:"The columns of a matrix that are not sites."`
	SitesFile         string   `placeholder:"FILE" help:"The candidate sites, if they are other points than the customers."`
	Header            *bool    `negatable:"" help:"Whether the first row holds labels."`
	RowLabels         *bool    `negatable:"" help:"Whether the first column of a matrix holds labels."`
	Sheet             string   `placeholder:"NAME" help:"The sheet of a workbook."`
	Delimiter         string   `enum:",comma,semicolon,tab,space,bar" default:"" placeholder:"KIND" help:"What separates cells: comma, semicolon, tab, space or bar."`
	Decimal           string   `enum:",point,comma" default:"" placeholder:"KIND" help:"The decimal mark: point or comma."`
	Encoding          string   `placeholder:"NAME" help:"The encoding of a file that is not Unicode, such as windows-1250."`
	MaxCells          int      `default:"${maxCells}" help:"The limit on customers times sites."`
	// AsFlags words remedies as flags instead of config keys.
	AsFlags bool `kong:"-"`
}

// Data is an instance with what else its file says.
type Data struct {
	Instance *instance.Instance
	// SiteLabels is nil if the file has none.
	SiteLabels []string
	// CustomerPoints and SitePoints are for maps, and nil without coordinates.
	CustomerPoints, SitePoints []instance.Point
	// P is the file's own number of sites to open, or 0.
	P int
	// Notices say how the file was understood.
	Notices []string
}

// Problem opens p of the sites.
func (d *Data) Problem(name string, p int) problem.Problem {
	return problem.Problem{Instance: d.Instance, P: p, Name: name, SiteLabels: d.SiteLabels}
}

// Read reads the file at path.
func Read(path string, options Options) (*Data, error) {
	content, err := input.ReadBytes(path, maxFileBytes)
	if err != nil {
		return nil, err
	}
	return parse(path, content, options)
}

// source is one file being read.
type source struct {
	Options
	path string
	data *Data
}

func parse(path string, content []byte, options Options) (*Data, error) {
	options.MaxCells = cmp.Or(options.MaxCells, DefaultMaxCells)
	s := &source{options, path, new(Data)}
	text, err := s.decode(content)
	if err != nil {
		return nil, err
	}
	extension := strings.ToLower(filepath.Ext(path))
	switch {
	case extension == ".tsp" || looksLikeTSPLIB(text):
		err = s.readTSPLIB(text)
	case extension == ".soc":
		err = s.readPrefLib(text)
	case extension == ".soi" || extension == ".toc" || extension == ".toi":
		err = s.errorf(0, "PrefLib orders with ties or gaps have no ranks; use the .soc file of the data set")
	case looksLikePmed(path, text):
		err = s.readPmed(text)
	default:
		err = s.readTabular(content, text)
	}
	if err != nil {
		return nil, err
	}
	return s.data, nil
}

// decode returns the text of a file, and "" for a workbook.
func (s *source) decode(content []byte) (string, error) {
	if isWorkbook(content) {
		return "", nil
	}
	if bytes.HasPrefix(content, []byte("\xd0\xcf\x11\xe0")) {
		return "", s.errorf(0, "this is an old or password-protected Excel file; save it as plain xlsx or CSV")
	}
	text, assumed, err := input.Decode(content, s.Encoding)
	if err != nil {
		return "", s.errorf(0, "%w", err)
	}
	if assumed {
		s.notice(fmt.Sprintf("not Unicode, so read as Windows-1252; if labels look wrong, set %s", s.setting("encoding", "windows-1250")))
	}
	return text, nil
}

func (s *source) readTabular(content []byte, text string) error {
	t, err := s.readTable(content, text)
	if err != nil {
		return err
	}
	isPoints, err := t.holdsPoints()
	switch {
	case err != nil:
		return err
	case s.SkipColumns != nil && (isPoints || t.isLong()):
		return s.errorf(0, "skip_columns applies only to a matrix; remove it, or set %s", s.setting("data", Distances))
	case isPoints:
		return t.readPoints()
	case s.SitesFile != "":
		return s.errorf(0, "sites_file applies only to points; remove it, or set %s", s.setting("data", Points))
	case t.isLong():
		return t.readLong()
	default:
		return t.readMatrix()
	}
}

// errorf names the file, and the line unless it is 0.
func (s *source) errorf(line int, format string, args ...any) error {
	place := s.path
	if line > 0 {
		place = fmt.Sprintf("%s:%d", s.path, line)
	}
	return fmt.Errorf("%s: %w", place, fmt.Errorf(format, args...))
}

func (s *source) notice(text string) {
	s.data.Notices = append(s.data.Notices, s.path+": "+text)
}

// setting spells an option as the user would type it.
func (s *source) setting(key, value string) string {
	flag := strings.ReplaceAll(key, "_", "-")
	switch {
	case s.AsFlags && value == "true":
		return "--" + flag
	case s.AsFlags && value == "false":
		return "--no-" + flag
	case s.AsFlags:
		return "--" + flag + "=" + value
	case value == "true" || value == "false":
		return key + " = " + value
	default:
		return fmt.Sprintf("%s = %q", key, value)
	}
}

// either spells both values of a yes-or-no option.
func (s *source) either(key string) string {
	return s.setting(key, "true") + " or " + s.setting(key, "false")
}

func (s *source) checkSize(line, customers, sites int) error {
	if customers < 1 || sites < 1 {
		return s.errorf(line, "found %d customers and %d sites; an instance needs at least one of each", customers, sites)
	}
	if float64(customers)*float64(sites) > float64(s.MaxCells) {
		remedy := "cells under [limits]"
		if s.AsFlags {
			remedy = "--max-cells"
		}
		return s.errorf(line, "%d customers by %d sites is past the limit of %d cells; raise %s", customers, sites, s.MaxCells, remedy)
	}
	return nil
}

// rejectTableOptions keeps an option from being ignored by a format that is no table.
func (s *source) rejectTableOptions(format, holds string) error {
	if s.Data != "" && s.Data != holds && (holds == Ranks || s.Data == Ranks) {
		return s.errorf(0, "a %s file holds %s; remove %s", format, holds, s.setting("data", s.Data))
	}
	if s.CustomerColumn+s.SiteColumn+s.ValueColumn+s.SitesFile+s.Sheet+s.Delimiter+s.Decimal != "" ||
		s.SkipColumns != nil || s.Header != nil || s.RowLabels != nil || s.CustomersAreSites != nil {
		return s.errorf(0, "a %s file is no table; remove all its options but data, self_service and encoding", format)
	}
	return nil
}

// rankByDistance sets the instance. If samePlaces, customer i is at site i.
func (s *source) rankByDistance(customers, sites int, samePlaces bool, distance func(i, j int) float64) error {
	own := instance.NoOwnSite
	switch {
	case samePlaces && (s.SelfService == nil || *s.SelfService):
		own = instance.OwnSiteFirst
	case samePlaces:
		own = instance.OwnSiteLast
	case s.SelfService != nil:
		return s.errorf(0, "self_service applies only where the customers are the sites, and these %d customers and %d sites are not; remove it", customers, sites)
	}
	var ties int
	if s.data.Instance, ties = instance.FromDistances(customers, sites, own, distance); ties > 0 {
		s.notice(fmt.Sprintf("tied distances: %d; the site that comes first in the file gets the better rank", ties))
	}
	return nil
}

// setRanks sets the instance from rows that are known to be permutations.
func (s *source) setRanks(ranks [][]int) (err error) {
	if s.SelfService != nil {
		return s.errorf(0, "self_service applies only to distances, and ranks are used as they stand; remove it")
	}
	s.data.Instance, err = instance.New(ranks)
	return err
}
