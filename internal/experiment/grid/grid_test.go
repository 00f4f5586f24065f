package grid_test

import (
	"os"
	"path/filepath"
	"strings"
	"testing"

	"golang.org/x/text/encoding/unicode"

	"melpgen/internal/experiment/config"
	"melpgen/internal/experiment/grid"
	"melpgen/internal/testkit"
)

func plan(path string) (*grid.Grid, error) {
	loaded, err := config.Load(path)
	if err != nil {
		return nil, err
	}
	return grid.New(loaded)
}

const seeded = "[[instances]]\nkind = 'random'\nM = 5\np = 2\n"

func TestBadConfigsNameThePlaceAndTheRemedy(t *testing.T) {
	t.Chdir(t.TempDir())
	testkit.Must(t, os.WriteFile("a.csv", []byte("1,2\n2,1\n"), 0o666))
	testkit.Must(t, os.WriteFile("A.txt", []byte("2,1\n2,1\n"), 0o666))
	testkit.Must(t, os.WriteFile("tied.csv", []byte("1,2,3\n2,2,1\n"), 0o666))
	for text, want := range map[string]string{
		"": `c.toml: there are no instances; add an [[instances]] table`,
		seeded + "[[models]]\nformulation = [\n'F1',\n]\n\n[[models]]\n# note\nformulaton = 'F2'\n[[models]]\nformulaton = 'F3'": `c.toml:12: unknown key "formulaton" in [[models]]; did you mean "formulation"?`,
		seeded + "[model]":                                                   `c.toml:5: unknown key "model" at the top; did you mean "models"?`,
		seeded + "[models]\nformulation = 'F1'":                              `c.toml:5: models must be a list of tables; write [[models]]`,
		seeded + "[[output]]":                                                `c.toml:5: output must be a table; write [output]`,
		seeded + "[solve.cbc]\noption = []":                                  `c.toml:6: unknown key "option" in [solve.cbc]; did you mean "options"?`,
		seeded + "[solve]\nsolvers = ['gurobi']":                             `c.toml:6: unknown value "gurobi" for solvers; use one of cbc, highs, glpk, glpk-callback, scip, exact`,
		seeded + "[solve]\ntime_limit = 'soon'":                              `c.toml:6: time_limit must be a time such as "90s"`,
		seeded + "[output]\ngzip = 'yes'":                                    `c.toml:6: gzip must be true or false`,
		seeded + "seeds = [1, 1]":                                            `c.toml:5: seeds lists 1 twice`,
		seeded + "seeds = 1.5":                                               `c.toml:5: seeds must be a whole number, or a list of those`,
		seeded + "self_service = true":                                       `c.toml:5: self_service applies only to a file`,
		seeded + "p = 3":                                                     `c.toml:5: Key 'instances.p' has already been defined; keep one`,
		seeded + "[[instances]]\nkind = closest":                             `c.toml:6: expected value but found "closest" instead; text needs straight quotes`,
		seeded + "[[instances]]\nkind = 'random'\nM = 4\np = [2, 5]":         `c.toml:8: p = 5 is outside 1..4`,
		seeded + "[[instances]]\nkind = 'random'\np = 1":                     `c.toml:5: [[instances]] lacks M`,
		seeded + "[[models]]\nformulation = 'F5'":                            `c.toml:6: unknown value "F5" for formulation; use one of F1,`,
		seeded + "[[models]]\nformulation = 'F4'\ninequalities = [1]":        `c.toml:7: inequality (1) does not apply to F4; use it with F2`,
		seeded + "[[models]]\nformulation = 'F2'\ninequalities = [6]":        `c.toml:7: there is no inequality (6)`,
		seeded + "[[models]]\nformulation = 'F1'\nexponential = 'lazy'":      `c.toml:7: exponential does not apply to F1`,
		seeded + "[[models]]\nformulation = 'F3'\npreprocess = true":         `c.toml:7: preprocess does not apply to F3; use it with F2 or F5.1`,
		seeded + seeded:                                                      `c.toml:5: this entry and the one at c.toml:1 would both write random-M5-s1_p2_F1.mps`,
		seeded + "[limits]\nmodels = 5":                                      `c.toml: the grid has 6 models (limit 5)`,
		seeded + "[limits]\ntotal_nonzeros = 50":                             `raise total_nonzeros under [limits]`,
		"[[instances]]\nfile = 'tied.csv'\np = 1":                            `c.toml:2: tied.csv:2: customer 2 gives rank 2 to both site 1 and site 2`,
		"[[instances]]\nfile = 'none.csv'\np = 1":                            `c.toml:2: none.csv: file does not exist`,
		"[[instances]]\nfile = \"data\\towns.csv\"\np = 1":                   `c.toml:2: file = "data\towns.csv" is no file name; write a Windows path with /`,
		"[[instances]]\nfile = 'a.csv'":                                      `c.toml:1: [[instances]] lacks p`,
		"instances = [{ file = 'a.csv', p = 1 }, { file = 'A.txt', p = 2 }]": `give one of them another name`,
		"[[instances]]\nkind = 'random'\nM = 1000000\np = 2":                 `c.toml:3: M = 1000000 needs 1e+12 ranks (limit 25000000); use a smaller M`,
		"[[instances]]\nkind = 'random'\nM = 900\np = 2":                     `F1 at M=900, p=2 would have 2,426,401 rows (limit 2,000,000); use a smaller instance`,

		seeded + "[[models]]\nformulation = 'F5.1'\n[[models]]\nformulation = 'F5.1'\nexponential = 'enumerate'":     `c.toml:8: this model and the one at c.toml:6 would both write`,
		"[[instances]]\nkind = 'random'\nM = 40\np = 4\n[[models]]\nformulation = 'F5.1'\nexponential = 'enumerate'": `c.toml:6: F5.1-enumerate at M=40, p=4 would enumerate 1.1e12 rows (limit 2,000,000); use exponential = "compact" or "lazy"`,
	} {
		testkit.Must(t, os.WriteFile("c.toml", []byte(text), 0o666))
		if _, err := plan("c.toml"); err == nil || !strings.Contains(err.Error(), want) {
			t.Errorf("%q:\n got %v\nwant %s", text, err, want)
		}
	}
}

func TestAConfigSavedOnWindows(t *testing.T) {
	text := strings.ReplaceAll("name = 'Ávila'\n"+seeded, "\n", "\r\n")
	utf16, err := unicode.UTF16(unicode.LittleEndian, unicode.UseBOM).NewEncoder().String(text)
	testkit.Must(t, err)
	for _, saved := range []string{"\ufeff" + text, utf16, strings.Replace(text, "Á", "\xc1", 1)} {
		p, err := plan(testkit.WriteFile(t, "c.toml", saved))
		testkit.Must(t, err)
		if p.Config.Name != "Ávila" || len(p.Tasks) != 6 {
			t.Errorf("%q gives the name %q and %d models", saved, p.Config.Name, len(p.Tasks))
		}
	}
}

func TestShippedConfigsHaveThePapersCounts(t *testing.T) {
	for pattern, want := range map[string]int{
		"quickstart.toml":    4 * 8,
		"towns.toml":         2 * 2,
		"testbed.toml":       270 * 6,
		"paper/reduced.toml": 18 * 27,
		"paper/table[123]-*": 90 * 6,
		"paper/table[89]-*":  270 * 2,
		"paper/table5-*":     90 * 16,
		"paper/table[467]-*": 270 * 3,
	} {
		paths, err := filepath.Glob("../../../configs/" + pattern)
		testkit.Must(t, err)
		if paths == nil {
			t.Errorf("there is no %s", pattern)
		}
		for _, path := range paths {
			p, err := plan(path)
			testkit.Must(t, err)
			if len(p.Tasks) != want {
				t.Errorf("%s has %d models, want %d", path, len(p.Tasks), want)
			}
		}
	}
}
