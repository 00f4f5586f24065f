//go:build linux

package benchmarks

import (
	"cmp"
	"encoding/csv"
	"fmt"
	"maps"
	"os"
	"path/filepath"
	"slices"
	"strconv"
	"strings"
	"testing"

	"melpgen/internal/input"
	"melpgen/internal/input/datafile"
	"melpgen/internal/search/exact"
	"melpgen/internal/testkit"
)

const pmedFiles = 40

// pmedFile needs MELPGEN_PMED, a folder with OR-Library's files.
func pmedFile(b testing.TB, number int) string {
	folder := os.Getenv("MELPGEN_PMED")
	if folder == "" {
		b.Skip("MELPGEN_PMED is not set")
	}
	return filepath.Join(folder, fmt.Sprintf("pmed%d.txt", number))
}

// BenchmarkPmed prints a row of docs/mathematics/pmed.md and a line of docs/mathematics/pmed.csv for each file. Each gets
// a minute. Those of least gap then get ten minutes, until enough are proven.
func BenchmarkPmed(b *testing.B) {
	const inAMinute, inTenMinutes = 35, 38
	melpgen := buildMelpgen(b)
	var megabytes float64
	search := func(number int, seconds float64) (gap float64) {
		r, used := searchCase{arguments: []string{pmedFile(b, number)}}.within(b, melpgen, seconds)
		b.Logf("| pmed%d | %d | %d | %v | %.0f | %s | %.0f MB",
			number, r.SiteCount, r.P, r.Envy, *r.Bound, outcomeOf(r), used.megabytes)
		b.Logf("pmed%d,%v,%.0f,%s", number, r.Envy, *r.Bound, strings.Trim(fmt.Sprint(r.Sites), "[]"))
		megabytes = max(megabytes, used.megabytes)
		return *r.Gap
	}
	gaps := map[int]float64{}
	for number := 1; number <= pmedFiles; number++ {
		if gap := search(number, 60); gap > 0 {
			gaps[number] = gap
		}
	}
	proven := pmedFiles - len(gaps)
	atLeast(b, float64(proven), inAMinute, "proven-in-a-minute")
	for _, number := range slices.SortedFunc(maps.Keys(gaps), func(x, y int) int { return cmp.Compare(gaps[x], gaps[y]) }) {
		if proven < inTenMinutes && search(number, 600) == 0 {
			proven++
		}
	}
	atLeast(b, float64(proven), inTenMinutes, "proven-in-ten")
	atMost(b, megabytes, 2000, "MB")
}

// Without MELPGEN_PMED only pmed1 is scored, which the corpus has.
func TestThePublishedPmedSitesHaveTheirEnvy(t *testing.T) {
	page, err := os.ReadFile("../docs/mathematics/pmed.md")
	testkit.Must(t, err)
	text, err := os.ReadFile("../docs/mathematics/pmed.csv")
	testkit.Must(t, err)
	lines, err := csv.NewReader(strings.NewReader(string(text))).ReadAll()
	testkit.Must(t, err)
	if len(lines) != 1+pmedFiles {
		t.Fatalf("there are %d lines", len(lines))
	}
	for position, line := range lines[1:] {
		name, envy, bound, sites := line[0], line[1], line[2], strings.Fields(line[3])
		t.Run(name, func(t *testing.T) {
			row := fmt.Sprintf(" | %d | %s | %s | ", len(sites), envy, bound)
			if !strings.Contains(string(page), row) {
				t.Errorf("docs/mathematics/pmed.md has no row with %q", row)
			}
			if position == 0 && os.Getenv("MELPGEN_PMED") == "" {
				wantEnvy(t, testkit.Corpus(t, "instances/pmed1.txt"), sites, envy)
			} else {
				wantEnvy(t, pmedFile(t, 1+position), sites, envy)
			}
		})
	}
}

// docs/mathematics/pmed.md gives this figure.
func TestTheOptimumOfPmed1DependsOnTheRuleForTies(t *testing.T) {
	data, err := datafile.Read(testkit.Corpus(t, "instances/pmed1.txt"), input.Keys{Ties: input.Share})
	testkit.Must(t, err)
	if found := exact.Search(t.Context(), data.Problem("", data.P), exact.Options{}); found.Envy != 19054 {
		t.Errorf("got the envy %d", found.Envy)
	}
}

func wantEnvy(t *testing.T, path string, sites []string, want string) {
	data, err := datafile.Read(path, input.Keys{})
	testkit.Must(t, err)
	var open []int
	for _, site := range sites {
		number, err := strconv.Atoi(site)
		testkit.Must(t, err)
		open = append(open, number-1)
	}
	_, err = data.Problem("", data.P).Score(open)
	testkit.Must(t, err)
	if got := testkit.Envy(data.Instance, open); strconv.FormatInt(got, 10) != want {
		t.Errorf("the sites have the envy %d, and not %s", got, want)
	}
}
