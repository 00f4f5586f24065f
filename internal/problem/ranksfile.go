package problem

import (
	"fmt"
	"strconv"
	"strings"

	"melpgen/instance"
)

// TermsMark starts a ranks file that is not plain. Lines of terms follow it.
// A later version is one of those lines: released readers refuse a term that they do not
// know, but would skip another mark as a title, and the terms with it.
const TermsMark = "# melpgen ranks, version 2"

const versionTerm = "needs_version"

// The versions of a folder's files. Each is used only where a release that knows the one before would misread them.
const (
	PlainVersion = 1
	// TermsVersion is for weights, ties, gaps and fixed sites.
	TermsVersion = 2
	// LimitVersion is for a limit on distance or rank.
	LimitVersion = 3
)

// Version returns the least version that can hold the instance.
func Version(in *instance.Instance) int {
	switch {
	case in.Limited():
		return LimitVersion
	case in.Plain():
		return PlainVersion
	default:
		return TermsVersion
	}
}

// EncodeRanks returns CSV with a line per customer and a number per site. Unless
// the instance is plain, comment lines with its terms come first.
func EncodeRanks(in *instance.Instance) []byte {
	var text []byte
	if terms := in.Terms(); !in.Plain() {
		text = []byte(TermsMark + "\n")
		if version := Version(in); version > TermsVersion {
			text = fmt.Appendf(text, "# %s %d\n", versionTerm, version)
		}
		if in.Weighted() {
			text = fmt.Appendf(text, "# exponent %d\n# weights %s\n", terms.Exponent, spaced(terms.Weights))
		}
		for _, list := range numberedLists(&terms) {
			if len(*list.indices) > 0 {
				text = fmt.Appendf(text, "# %s %s\n", list.name, spaced(Shifted(*list.indices, 1)))
			}
		}
		if in.Limited() {
			text = fmt.Appendf(text, "# worst_ranks %s\n", spaced(terms.WorstRanks))
		}
	}
	return AppendRanks(text, in)
}

func spaced[T int | int64](numbers []T) string { return strings.Trim(fmt.Sprint(numbers), "[]") }

// AppendRanks appends the numbers alone.
func AppendRanks(text []byte, in *instance.Instance) []byte {
	for i := range in.Customers() {
		for j := range in.Sites() {
			text = append(strconv.AppendInt(text, int64(in.Rank(i, j)), 10), ',')
		}
		text[len(text)-1] = '\n'
	}
	return text
}

// A numberedList is a term that counts from 1 in the file.
type numberedList struct {
	name    string
	indices *[]int
}

func numberedLists(terms *instance.Terms) []numberedList {
	return []numberedList{{"open", &terms.Open}, {"closed", &terms.Closed}, {"incomplete", &terms.Incomplete}}
}

// Shifted turns indices into numbers from 1, or back.
func Shifted(list []int, by int) (shifted []int) {
	for _, item := range list {
		shifted = append(shifted, item+by)
	}
	return shifted
}

// DecodeRanks reads what EncodeRanks writes.
func DecodeRanks(text string) (*instance.Instance, error) {
	var rows [][]int
	var terms instance.Terms
	for number, line := range strings.Split(strings.TrimPrefix(text, TermsMark), "\n") {
		fields := strings.Fields(strings.ReplaceAll(line, ",", " "))
		name := ""
		if len(fields) > 2 && fields[0] == "#" {
			name, fields = fields[1], fields[2:]
		}
		values := make([]int, len(fields))
		for i, field := range fields {
			var err error
			if values[i], err = strconv.Atoi(field); err != nil {
				return nil, fmt.Errorf("line %d has %.20q for a whole number", number+1, field)
			}
		}
		switch {
		case name == "" && len(values) > 0:
			rows = append(rows, values)
		case name == versionTerm && values[0] > LimitVersion:
			return nil, fmt.Errorf("the ranks have version %d, which needs a newer melpgen", values[0])
		case name != "" && name != versionTerm && !setTerm(&terms, name, values):
			return nil, fmt.Errorf("line %d has the unknown term %.20q", number+1, name)
		}
	}
	ranks, err := instance.NewTied(rows)
	if err != nil {
		return nil, err
	}
	return ranks.With(terms)
}

func setTerm(terms *instance.Terms, name string, values []int) (known bool) {
	switch name {
	case "exponent":
		terms.Exponent = values[0]
		return true
	case "worst_ranks":
		terms.WorstRanks = values
		return true
	case "weights":
		for _, weight := range values {
			terms.Weights = append(terms.Weights, int64(weight))
		}
		return true
	}
	for _, list := range numberedLists(terms) {
		if list.name == name {
			*list.indices = Shifted(values, -1)
			return true
		}
	}
	return false
}
