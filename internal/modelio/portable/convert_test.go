package portable_test

import (
	"encoding/csv"
	"fmt"
	"os"
	"path/filepath"
	"slices"
	"strconv"
	"strings"
	"testing"

	"melpgen/internal/modelio/diff"
	"melpgen/internal/modelio/portable"
	"melpgen/internal/solver"
	"melpgen/internal/testkit"
)

// corpusModels returns the rows of optima.csv: file, objective, agreed_by, note.
func corpusModels(t *testing.T) [][]string {
	content, err := os.ReadFile(testkit.Corpus(t, "models/optima.csv"))
	testkit.Must(t, err)
	rows, err := csv.NewReader(strings.NewReader(string(content))).ReadAll()
	testkit.Must(t, err)
	return rows[1:]
}

// converted returns the new file, and -1 if its objective is negated.
func converted(t *testing.T, from, extension string, dialect portable.Dialect) (path string, sign float64) {
	path = filepath.Join(t.TempDir(), "model"+extension)
	notices, err := portable.Convert(t.Context(), from, path, portable.Conversion{Dialect: dialect})
	testkit.Must(t, err)
	if slices.ContainsFunc(notices, func(notice string) bool { return strings.Contains(notice, "opposite sign") }) {
		return path, -1
	}
	return path, 1
}

// A conversion is one public file, written in one way.
type conversion struct {
	file, extension string
	dialect         portable.Dialect
	optimum         float64
	needsCuts       bool
}

// conversionsFor returns those that the solver can take.
func conversionsFor(s *solver.Solver, rows [][]string) (all []conversion) {
	for _, row := range rows {
		optimum, err := strconv.ParseFloat(row[1], 64)
		if err != nil {
			continue
		}
		isSlow := strings.Contains(row[3], "slow in GLPK")
		if isSlow && s.Name == solver.Callback {
			continue // it has no general cuts to turn on
		}
		dialects := []portable.Dialect{portable.Auto}
		if strings.Contains(row[3], "semi-continuous") {
			dialects = []portable.Dialect{portable.Portable}
			if !strings.HasPrefix(s.Name, "glpk") {
				dialects = append(dialects, portable.Auto)
			}
		}
		for _, dialect := range dialects {
			for _, extension := range []string{".mps", ".lp"} {
				all = append(all, conversion{row[0], extension, dialect, optimum, isSlow && s.Name == "glpk"})
			}
		}
	}
	return all
}

func TestConvertedCorpusSolvesToThePublishedOptima(t *testing.T) {
	testkit.SkipIfShort(t)
	rows := corpusModels(t)
	testkit.EachSolver(t, func(t *testing.T, s *solver.Solver) {
		for _, c := range testkit.SampleFor(s, conversionsFor(s, rows)) {
			s.Options = nil
			if c.needsCuts {
				s.Options = []string{"--cuts"}
			}
			path, sign := converted(t, testkit.Corpus(t, "models/"+c.file), c.extension, c.dialect)
			outcome, _ := testkit.SolveFile(t, s, path)
			testkit.WantOptimum(t, fmt.Sprint(c.file, " as ", c.extension, ", ", c.dialect), outcome, sign*c.optimum)
		}
	})
}

func TestTheCPLEXDialectLosesNothingOfTheCorpus(t *testing.T) {
	for _, row := range corpusModels(t) {
		original := testkit.Corpus(t, "models/"+row[0])
		extensions := []string{".fixed.mps"} // its name table keeps even names with spaces
		if !strings.Contains(row[3], "names with spaces") {
			extensions = append(extensions, ".mps.gz")
		}
		if strings.HasPrefix(row[0], "hsmip_test") || strings.HasSuffix(row[0], ".lp") {
			extensions = append(extensions, ".lp")
		}
		for _, extension := range extensions {
			path, _ := converted(t, original, extension, portable.CPLEX)
			report, err := diff.Paths(t.Context(), original, path, diff.Options{Examples: 3}, 0)
			testkit.Must(t, err)
			if !report.Equal {
				t.Error(report.Text())
			}
		}
	}
}

// Each model has something that solvers read differently. The optima are worked by hand.
func TestAwkwardModelsReadAlikeOnceConverted(t *testing.T) {
	long := strings.Repeat("n", 255)
	cases := []struct {
		name, text string
		optimum    float64
	}{
		{"names.mps", "ROWS\n N c\n G RHS\n G obj\nCOLUMNS\n name c 1 RHS 1\n inflow c 1 obj 1\n 1x c 1\n x[1] c 1\n x_1_ c 1\n " + long + " c 1\n a!#$%&(),?@{}~.b c 1\n e1 c 1\n" +
			"RHS\n s RHS 2 obj 3\nBOUNDS\n LO b 1x 1\n LO b x[1] 1\n LO b x_1_ 2\n LO b " + long + " 1\n LO b a!#$%&(),?@{}~.b 1\n LO b e1 1\nENDATA\n", 12},
		{"sense.lp", "Maximize\n o: x + y + 10\nSubject To\n r: 1 <= x + y <= 4.5\n empty: >= -1\nBounds\n y = 1\n 0.5 <= x <= 7.5\nGenerals\n x\nBinaries\n y\nEnd\n", 14},
		{"bounds.lp", "Minimize\n o: a - b + c + d\nSubject To\n r: c >= -5\n s: d >= -2.5\nBounds\n a >= 2\n -inf <= b <= -2\n c free\n d free\n unused <= 3\nGenerals\n a d\nEnd\n", -3},
		{"rowless.lp", "Minimize\n o: x\nBounds\n x >= 3\nEnd\n", 3},
		{"lazy.lp", "Minimize\n o: x\nSubject To\n r: x >= 1\nLazy Constraints\n z: x >= 2\nEnd\n", 2},
	}
	testkit.EachSolver(t, func(t *testing.T, s *solver.Solver) {
		for _, c := range cases {
			for _, extension := range []string{".mps", ".fixed.mps", ".lp"} {
				path, sign := converted(t, testkit.WriteFile(t, c.name, c.text), extension, portable.Portable)
				outcome, _ := testkit.SolveFile(t, s, path)
				testkit.WantOptimum(t, c.name+" as "+extension, outcome, sign*c.optimum)
			}
		}
	})
}
