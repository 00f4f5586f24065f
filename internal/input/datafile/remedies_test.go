package datafile

import (
	"fmt"
	"maps"
	"os"
	"path/filepath"
	"regexp"
	"slices"
	"strings"
	"testing"

	"github.com/alecthomas/kong"
	"github.com/google/go-cmp/cmp"

	"melpgen/internal/input"
)

var (
	choiceLine = regexp.MustCompile(`(?m)^  if .*, set (--.*)$`)
	shellWord  = regexp.MustCompile(`(?:[^\s']|'[^']*')+`)
)

// remedies returns the flags of each choice in an error, as a shell would split them.
func remedies(err error) (choices [][]string) {
	for _, line := range choiceLine.FindAllStringSubmatch(err.Error(), -1) {
		flags := shellWord.FindAllString(line[1], -1)
		for i, flag := range flags {
			flags[i] = strings.ReplaceAll(flag, "'", "")
		}
		choices = append(choices, flags)
	}
	return choices
}

var (
	typedKeys  input.Keys
	flagParser = kong.Must(&typedKeys, kong.Vars{"maxCells": "1000000"})
)

func readWithFlags(t *testing.T, name, text string, flags []string) (*Data, error) {
	if _, err := flagParser.Parse(flags); err != nil {
		t.Fatalf("the remedy %q is no command line: %v", flags, err)
	}
	return parse(name, []byte(text), typedKeys.With(input.Keys{AsFlags: true}))
}

// outcomes follows every remedy, and every remedy that it leads to, and returns the ranks at each end.
func outcomes(t *testing.T, name, text string, flags []string, depth int) map[string]string {
	data, err := readWithFlags(t, name, text, flags)
	if err == nil {
		return map[string]string{strings.Join(flags, " "): ranksOf(data.Instance)}
	}
	ends := map[string]string{}
	for _, remedy := range remedies(err) {
		if depth > 0 {
			maps.Copy(ends, outcomes(t, name, text, slices.Concat(flags, remedy), depth-1))
		}
	}
	if len(ends) == 0 {
		ends[strings.Join(flags, " ")] = "error: " + err.Error()
	}
	return ends
}

func testFile(t *testing.T, name string) string {
	content, err := os.ReadFile(filepath.Join("testdata", name))
	if err != nil {
		t.Fatal(err)
	}
	return string(content)
}

// Each file has the ranks that it gives without a key, or those that each remedy must give.
func TestFilesThatWereMisread(t *testing.T) {
	const base = "132 312 231 213 312"
	twin := func(name string) string { return outcomes(t, name, testFile(t, "clean/"+name), nil, 0)[""] }
	headed := func(header string) string {
		return outcomes(t, "", header+testFile(t, "points-headless.csv"), nil, 0)[""]
	}
	swapped, flat := headed("name,lon,lat,pop\n"), headed("name,x,y,pop\n")
	for name, want := range map[string]map[string]string{
		"long-with-index.csv":           {"": base},
		"long-arcgis.csv":               {"": base},
		"index-and-numeric-ids.csv":     {"": base},
		"index-and-names.csv":           {"": base},
		"coordinates-beside-matrix.csv": {"": base},
		"hidden-row.xlsx":               {"": base},
		"site-called-id.csv":            {"": twin("site-called-id.csv")},
		"triangle.csv":                  {"": twin("triangle.csv")},
		"size-line.txt":                 {"": twin("triangle.csv")},
		"orders.csv":                    {"": twin("orders.csv")},
		"points-spanish.csv":            {"": twin("points.csv")},
		"orders-by-name.csv":            {"": "123 321 213"},
		"survey-form.csv":               {"": "123 312 231"},
		"complete.soi":                  {"": "123 123 123 231 231"},
		"points.geojson":                {"": "12 21"},
		"routing-table.json":            {"": "123 213 321"},
		"long-with-gap.csv": {
			"--customer-column=o_zone --site-column=d_zone --value-column=tt --missing=last": "132 231 231 213 312",
			"--customer-column=d_zone --site-column=o_zone --value-column=tt --missing=last": "15234 45321 34152",
		},
		"extra-column.csv":         {"--skip-columns=households": base, "--form=matrix": "3142 2413 4231 1324 2413"},
		"extra-row.csv":            {"--skip-rows=Fixed cost": base, "--form=matrix": base + " 312"},
		"transposed.csv":           {"--transpose": base, "--no-transpose": "15234 51432 34152"},
		"scores.csv":               {"--higher-is-better": twin("scores.csv"), "--no-higher-is-better": base},
		"survey-with-duration.csv": {"--skip-columns=Duration (in seconds)": "123 312 231", "--form=matrix": "4123 4312 4231"},
		"zero-is-unranked.csv": {
			"--data=ranks --missing=last": "123 312 231 132",
			"--data=distances":            "231 123 312 213",
			"--higher-is-better":          "213 321 132 231",
			"--data=orders":               "312 123 231 213",
		},
		"points-headless.csv": {
			"--latitude-column=2 --longitude-column=3": twin("points.csv"),
			"--latitude-column=3 --longitude-column=2": swapped,
			"--x-column=2 --y-column=3":                flat,
			"--form=matrix":                            "213 213 213 213 213",
			"--skip-columns=2,3":                       "1 1 1 1 1",
		},
		"unreachable-pairs.csv": {"--missing=last": "123 321 213 231 321"},
		"unreachable-inf.csv":   {"--missing=last": "132 312 231"},
	} {
		if difference := cmp.Diff(want, outcomes(t, name, testFile(t, name), nil, 3)); difference != "" {
			t.Errorf("%s:\n%s", name, difference)
		}
	}
}

func TestWhatIsSaidOfOddFiles(t *testing.T) {
	for name, want := range map[string]string{
		"date-cell.xlsx":    `date-cell.xlsx:3: column 3: the distance of customer "Bea" to site "South" is`,
		"broken-xml.xlsx":   "the workbook is damaged",
		"hidden-row.xlsx":   "hidden, and read all the same: row 3, column B",
		"degrees-as-xy.csv": "look like degrees; if they are, set --latitude-column=Y --longitude-column=X",
	} {
		data, err := readWithFlags(t, name, testFile(t, name), nil)
		said := fmt.Sprint(err, data)
		isReadable := name == "hidden-row.xlsx" || name == "degrees-as-xy.csv"
		if !strings.Contains(said, want) || (err == nil) != isReadable {
			t.Errorf("%s: got %s, want %s", name, said, want)
		}
	}
	flags := []string{"--latitude-column=Y", "--longitude-column=X"}
	got := outcomes(t, "", testFile(t, "degrees-as-xy.csv"), flags, 0)
	want := outcomes(t, "", testFile(t, "clean/degrees.csv"), nil, 0)
	if got[strings.Join(flags, " ")] != want[""] {
		t.Errorf("as degrees: got %v, want %v", got, want)
	}
}
