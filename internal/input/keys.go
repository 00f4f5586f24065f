package input

import (
	"fmt"
	"reflect"
	"regexp"
	"strings"

	"github.com/BurntSushi/toml"

	"melpgen/internal/support/escape"
)

// DefaultMaxCells is the default limit on customers times sites.
const DefaultMaxCells = 25_000_000

// The values of Keys.Data.
const (
	Ranks     = "ranks"
	Distances = "distances"
	Points    = "points"
	Orders    = "orders"
)

// The values of Keys.Form, besides Points and Orders.
const (
	Matrix   = "matrix"
	Triangle = "triangle"
	Long     = "long"
)

// The values of Keys.Ties and Keys.Missing that change the ranks.
const (
	Share = "share"
	Last  = "last"
)

// Keys settle what a data file leaves open. Each is a config key and a flag.
type Keys struct {
	Form              string   `enum:",matrix,triangle,long" default:"" placeholder:"KIND" help:"The table's form: matrix, triangle or long. A matrix is then taken as it stands."`
	Data              string   `enum:",ranks,distances,points,orders" default:"" placeholder:"KIND" help:"What the cells are: ranks, distances, points, or orders that list sites best first."`
	HigherIsBetter    *bool    `negatable:"" help:"Whether the values are scores."`
	Transpose         *bool    `negatable:"" help:"Whether the rows of a matrix are the sites."`
	Header            *bool    `negatable:"" help:"Whether the first row holds labels."`
	RowLabels         *bool    `negatable:"" help:"Whether the first column holds labels."`
	CustomerColumn    string   `placeholder:"NAME" help:"The column that names the customer, by heading or number."`
	SiteColumn        string   `placeholder:"NAME" help:"The column that names the site."`
	ValueColumn       string   `placeholder:"NAME" help:"The column of a long table that holds the distance or rank."`
	XColumn           string   `placeholder:"NAME" help:"The first coordinate of points in a plane."`
	YColumn           string   `placeholder:"NAME" help:"Their second coordinate."`
	LatitudeColumn    string   `placeholder:"NAME" help:"The latitude of points on the globe."`
	LongitudeColumn   string   `placeholder:"NAME" help:"Their longitude."`
	SkipColumns       []string `placeholder:"NAME" help:"The columns to leave out, by heading or number."`
	SkipRows          []string `placeholder:"NAME" help:"The rows to leave out, by label or line number."`
	SitesFile         string   `placeholder:"FILE" help:"The candidate sites, if they are other points than the customers."`
	SelfService       *bool    `negatable:"" help:"Whether a customer may use its own site (default: yes)."`
	CustomersAreSites *bool    `negatable:"" help:"Whether customer i of a square table is at site i."`
	Ties              string   `enum:",first,share" default:"" placeholder:"RULE" help:"Of equal values, the first gets the better rank (first), or all get the same (share)."`
	Missing           string   `enum:",error,last" default:"" placeholder:"RULE" help:"A site without a value is an error (error), or gets the worst rank (last)."`
	WeightColumn      string   `placeholder:"NAME" help:"The column that says how many people a customer stands for."`
	Open              []string `placeholder:"SITE" help:"The sites that must open, by label or else by number. They count among the p."`
	Closed            []string `placeholder:"SITE" help:"The sites that must not open."`
	Sheet             string   `placeholder:"NAME" help:"The sheet of a workbook."`
	Problem           int      `placeholder:"N" help:"Which problem of a pmedcap file."`
	Delimiter         string   `enum:",comma,semicolon,tab,space,bar" default:"" placeholder:"KIND" help:"What separates cells: comma, semicolon, tab, space or bar."`
	Decimal           string   `enum:",point,comma" default:"" placeholder:"KIND" help:"The decimal mark: point or comma."`
	Encoding          string   `placeholder:"NAME" help:"The encoding of a file that is not Unicode, such as windows-1250."`

	MaxCells int `key:"-" default:"${maxCells}" help:"The limit on customers times sites."`
	// AsFlags words remedies as flags instead of config keys.
	AsFlags bool `key:"-" kong:"-"`
}

// Yes reports whether a yes-or-no key is set, and true.
func Yes(key *bool) bool { return key != nil && *key }

// No reports whether a yes-or-no key is set, and false.
func No(key *bool) bool { return key != nil && !*key }

// With returns the keys, and in place of each that is not set the one of more.
func (k Keys) With(more Keys) Keys {
	for field, value := range reflect.ValueOf(&k).Elem().Fields() {
		if value.IsZero() {
			value.Set(reflect.ValueOf(more).FieldByIndex(field.Index))
		}
	}
	return k
}

// Names returns those of the keys that are set.
func (k Keys) Names() (names []string) {
	for _, setting := range k.Spelled(false) {
		name, _, _ := strings.Cut(setting, " ")
		names = append(names, name)
	}
	return names
}

var wordStart = regexp.MustCompile(`(.)([A-Z])`)

// Spelled returns each key that is set, as a user would type it.
func (k Keys) Spelled(asFlags bool) (settings []string) {
	for field, value := range reflect.ValueOf(k).Fields() {
		if value.IsZero() || field.Tag.Get("key") == "-" {
			continue
		}
		name := strings.ToLower(wordStart.ReplaceAllString(field.Name, "${1}_$2"))
		if asFlags {
			settings = append(settings, spellFlag(strings.ReplaceAll(name, "_", "-"), reflect.Indirect(value)))
		} else {
			settings = append(settings, name+" = "+spellValue(reflect.Indirect(value)))
		}
	}
	return settings
}

func spellFlag(name string, value reflect.Value) string {
	switch typed := value.Interface().(type) {
	case bool:
		return map[bool]string{true: "--", false: "--no-"}[typed] + name
	case []string:
		items := make([]string, len(typed))
		for i, item := range typed {
			items[i] = strings.ReplaceAll(item, ",", `\,`)
		}
		return "--" + name + "=" + escape.Shell(strings.Join(items, ","))
	default:
		return "--" + name + "=" + escape.Shell(fmt.Sprint(typed))
	}
}

func spellValue(value reflect.Value) string {
	text, _ := toml.Marshal(map[string]any{"v": value.Interface()}) // text, numbers and lists cannot fail
	return strings.TrimSpace(strings.TrimPrefix(string(text), "v = "))
}
