package input

import (
	"cmp"
	"fmt"
	"iter"
	"reflect"
	"regexp"
	"slices"
	"strings"
	"sync"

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

// Keys settle what a data file leaves open.
//
// A field here or in ProblemKeys is the whole declaration of a key: SkipRows is
// skip_rows in a config, and --skip-rows as a flag. Its tags say the rest:
//
//	help, placeholder  the flag's help. FILE marks a path, which a config gives from its own folder
//	enum               the words that it takes
//	for:"any"          it applies to every format, and not only to tables
//	for:"customers"    it applies to the customers' table, and not to the sites_file
type Keys struct {
	Form              string   `enum:",matrix,triangle,long" default:"" placeholder:"KIND" help:"The table's form: matrix, triangle or long. A matrix is then taken as it stands."`
	Data              string   `for:"any" enum:",ranks,distances,points,orders" default:"" placeholder:"KIND" help:"What the cells are: ranks, distances, points, or orders that list sites best first."`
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
	SkipColumns       []string `for:"customers" placeholder:"NAME" help:"The columns to leave out, by heading or number."`
	SkipRows          []string `for:"customers" placeholder:"NAME" help:"The rows to leave out, by label or line number."`
	CustomersAreSites *bool    `negatable:"" help:"Whether customer i of a square table is at site i."`
	Ties              string   `for:"any" enum:",first,share" default:"" placeholder:"RULE" help:"Of equal values, the first gets the better rank (first), or all get the same (share)."`
	Missing           string   `for:"any" enum:",error,last" default:"" placeholder:"RULE" help:"A site without a value is an error (error), or gets the worst rank (last)."`
	Sheet             string   `for:"customers" placeholder:"NAME" help:"The sheet of a workbook."`
	Problem           int      `placeholder:"N" help:"Which problem of a pmedcap file."`
	Delimiter         string   `enum:",comma,semicolon,tab,space,bar" default:"" placeholder:"KIND" help:"What separates cells: comma, semicolon, tab, space or bar."`
	Decimal           string   `enum:",point,comma" default:"" placeholder:"KIND" help:"The decimal mark: point or comma."`
	Encoding          string   `for:"any" placeholder:"NAME" help:"The encoding of a file that is not Unicode, such as windows-1250."`

	SitesFile            string `placeholder:"FILE" help:"The candidate sites, if they are other points than the customers; or a table with the open-column."`
	SitesSheet           string `placeholder:"NAME" help:"The sheet that has the sites, in the sites-file or else in the same workbook."`
	SitesLabelColumn     string `for:"any" placeholder:"NAME" help:"The column of the sites' table that names the sites."`
	SitesRowLabels       *bool  `negatable:"" help:"Whether the sites' points have labels."`
	SitesXColumn         string `placeholder:"NAME" help:"The x-column of the sites' table, if it is not the customers'."`
	SitesYColumn         string `placeholder:"NAME" help:"Its y-column."`
	SitesLatitudeColumn  string `placeholder:"NAME" help:"Its latitude-column."`
	SitesLongitudeColumn string `placeholder:"NAME" help:"Its longitude-column."`
	SitesDecimal         string `enum:",point,comma" default:"" placeholder:"KIND" help:"Its decimal mark: point or comma."`
	WeightsFile          string `for:"any" placeholder:"FILE" help:"A table that has the weight-column, joined to the customers by label."`
	WeightsSheet         string `for:"any" placeholder:"NAME" help:"The sheet that has the weights, in the weights-file or else in the same workbook."`
	WeightsLabelColumn   string `for:"any" placeholder:"NAME" help:"The column of the weights' table that names the customers."`
	WeightsInOrder       bool   `for:"any" help:"The weights' rows are in the order of customers that have no labels."`
	WeightsDecimal       string `for:"any" enum:",point,comma" default:"" placeholder:"KIND" help:"The decimal mark of the weights' table: point or comma."`

	ProblemKeys `embed:"" group:"The terms of the problem"`

	MaxCells int `key:"-" default:"${maxCells}" help:"The limit on customers times sites."`
	// AsFlags words remedies as flags instead of config keys.
	AsFlags bool `key:"-" kong:"-"`
}

// ProblemKeys add terms to the problem, which no reading of the file could find.
type ProblemKeys struct {
	SelfService  *bool    `for:"any" negatable:"" help:"Whether a customer ranks its own site first, or else last (default: first)."`
	WeightColumn string   `for:"customers" placeholder:"NAME" help:"The column that says how many people a customer stands for."`
	Open         []string `for:"any" placeholder:"SITE" help:"The sites that must open, by label or else by number. They count among the p."`
	OpenColumn   string   `for:"any" placeholder:"NAME" help:"The column of the sites' table that says which are open already."`
	Closed       []string `for:"any" placeholder:"SITE" help:"The sites that must not open."`
	MaxDistance  *float64 `for:"any" placeholder:"D" help:"Every customer has an open site within this distance: in the file's unit, or km for latitude and longitude."`
	MaxRank      *int     `for:"any" placeholder:"R" help:"Every customer has an open site of this rank or better."`
}

// A Key is one field of some Keys.
type Key struct {
	// Name is as in a config.
	Name  string
	Value reflect.Value
	tag   reflect.StructTag
}

// Words returns those that the key takes, or nil if it takes any text.
func (k Key) Words() []string {
	if k.tag.Get("enum") == "" {
		return nil
	}
	return strings.Split(strings.TrimPrefix(k.tag.Get("enum"), ","), ",")
}

// IsPath reports whether the key names a file.
func (k Key) IsPath() bool { return k.tag.Get("placeholder") == "FILE" }

// AppliesToAnyFormat reports whether the key also has a meaning for a file that is no table.
func (k Key) AppliesToAnyFormat() bool { return k.tag.Get("for") == "any" }

var wordStart = regexp.MustCompile(`\B[A-Z]`)

// keyFields lists the fields of Keys once, as reflection is slow and every remedy needs them.
var keyFields = sync.OnceValue(func() []reflect.StructField {
	isEmbedded := func(field reflect.StructField) bool { return field.Anonymous }
	return slices.DeleteFunc(reflect.VisibleFields(reflect.TypeFor[Keys]()), isEmbedded)
})

// keyNames has the name in a config for each of keyFields.
var keyNames = sync.OnceValue(func() (names []string) {
	for _, field := range keyFields() {
		names = append(names, strings.ToLower(wordStart.ReplaceAllString(field.Name, "_$0")))
	}
	return names
})

// All yields every key, set or not. Setting its Value sets the field.
func (k *Keys) All() iter.Seq[Key] {
	return func(yield func(Key) bool) {
		values := reflect.ValueOf(k).Elem()
		for i, field := range keyFields() {
			if field.Tag.Get("key") == "-" {
				continue
			}
			if !yield(Key{keyNames()[i], values.FieldByIndex(field.Index), field.Tag}) {
				return
			}
		}
	}
}

// Given returns the keys that are set.
func (k Keys) Given() []Key {
	return slices.DeleteFunc(slices.Collect(k.All()), func(key Key) bool { return key.Value.IsZero() })
}

// Yes reports whether a yes-or-no key is set, and true.
func Yes(key *bool) bool { return key != nil && *key }

// No reports whether a yes-or-no key is set, and false.
func No(key *bool) bool { return key != nil && !*key }

// With returns the keys, and in place of each that is not set the one of more.
func (k Keys) With(more Keys) Keys {
	own, other := reflect.ValueOf(&k).Elem(), reflect.ValueOf(more)
	for _, field := range keyFields() {
		if value := own.FieldByIndex(field.Index); value.IsZero() {
			value.Set(other.FieldByIndex(field.Index))
		}
	}
	return k
}

// HasSitesTable reports whether the sites have a table of their own.
func (k Keys) HasSitesTable() bool { return k.SitesFile+k.SitesSheet != "" }

// HasWeightsTable reports whether the weights have a table of their own.
func (k Keys) HasWeightsTable() bool { return k.WeightsFile+k.WeightsSheet != "" }

// Files returns the paths that the keys name, which no output may overwrite.
func (k Keys) Files() (paths []string) {
	for _, key := range k.Given() {
		if key.IsPath() {
			paths = append(paths, key.Value.String())
		}
	}
	return paths
}

// NamesSitesAxes reports whether the sites' table has keys of its own for its coordinates.
func (k Keys) NamesSitesAxes() bool {
	return k.SitesXColumn+k.SitesYColumn+k.SitesLatitudeColumn+k.SitesLongitudeColumn != ""
}

// ForSitesFile returns the keys that read the sites' table: its own, or else those that both tables share.
func (k Keys) ForSitesFile() Keys {
	for key := range k.All() {
		if key.tag.Get("for") == "customers" {
			key.Value.SetZero()
		}
	}
	if k.NamesSitesAxes() {
		k.XColumn, k.YColumn = k.SitesXColumn, k.SitesYColumn
		k.LatitudeColumn, k.LongitudeColumn = k.SitesLatitudeColumn, k.SitesLongitudeColumn
	}
	k.Sheet, k.Decimal = k.SitesSheet, k.SitesDecimal
	k.RowLabels = cmp.Or(k.SitesRowLabels, k.RowLabels)
	return k
}

// Names returns those of the keys that are set.
func (k Keys) Names() (names []string) {
	for _, key := range k.Given() {
		names = append(names, key.Name)
	}
	return names
}

// Spelled returns each key that is set, as a user would type it.
func (k Keys) Spelled(asFlags bool) (settings []string) {
	for _, key := range k.Given() {
		value := reflect.Indirect(key.Value)
		if asFlags {
			settings = append(settings, spellFlag(strings.ReplaceAll(key.Name, "_", "-"), value))
		} else {
			settings = append(settings, key.Name+" = "+spellValue(value))
		}
	}
	return settings
}

func spellFlag(name string, value reflect.Value) string {
	switch typed := value.Interface().(type) {
	case bool:
		if typed {
			return "--" + name
		}
		return "--no-" + name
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
