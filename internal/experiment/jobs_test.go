package experiment

import (
	"os"
	"slices"
	"strings"
	"testing"

	"melpgen/internal/experiment/config"
	"melpgen/internal/experiment/folder"
	"melpgen/internal/experiment/grid"
	"melpgen/internal/results"
	"melpgen/internal/solver"
	"melpgen/internal/testkit"
)

// The config has 2 problems and 4 models, which make 8 solves in GLPK and 2 exact ones.
const twoProblems = `
instances = [{ kind = "random", M = 5, p = [1, 2] }]
models = [{ formulation = ["F1", "F2"] }]

[solve]
solvers = ["glpk", "deep", "exact"]
time_limit = "10s"
deep = { solver = "glpk", options = ["--dfs"] }
`

func gridOf(t *testing.T, text string) *grid.Grid {
	c, err := config.Load(testkit.WriteFile(t, "study.toml", text))
	testkit.Must(t, err)
	g, err := GridToRun(c, func(string) {})
	testkit.Must(t, err)
	return g
}

func TestShardsShareOutEachSolveOnceAndKeepAModelTogether(t *testing.T) {
	g := gridOf(t, twoProblems)
	for count := 1; count <= 6; count++ {
		solves, shardOfModel := map[results.Cell]int{}, map[string]int{}
		for index := 1; index <= count; index++ {
			r := &runner{Options: Options{Shard: folder.Shard{Index: index, Count: count}}, Grid: g}
			r.listJobs()
			for _, job := range r.ourJobs() {
				if solves[job.Cell]++; solves[job.Cell] > 1 {
					t.Errorf("of %d shards, two have %s", count, job.Cell)
				}
				if job.task == nil {
					continue
				}
				if other, isTaken := shardOfModel[job.task.Stem]; isTaken && other != index {
					t.Errorf("the shards %d and %d of %d both build %s", other, index, count, job.task.Stem)
				}
				shardOfModel[job.task.Stem] = index
			}
		}
		if len(solves) != 10 {
			t.Errorf("%d shards have %d solves, want 10", count, len(solves))
		}
	}
}

// solvedAnew runs a config, and returns the setting of each solve that it has made.
func solvedAnew(t *testing.T, text string, in folder.Folder) (settings []string) {
	testkit.Must(t, Run(t.Context(), gridOf(t, text), Options{
		Folder:   in,
		Jobs:     1,
		Started:  func(int, int) {},
		Solving:  func(cell results.Cell) { settings = append(settings, cell.Label()) },
		Finished: func(*results.Result) {},
		Watcher:  Watcher{Notice: func(string) {}, Building: func(string, int, int) {}},
	}))
	slices.Sort(settings)
	return settings
}

func TestAChangeRepeatsOnlyTheSolvesThatDependOnIt(t *testing.T) {
	testkit.Solver(t, "glpk")
	in := folder.Folder(t.TempDir())
	const all = "deep deep deep deep exact exact glpk glpk glpk glpk"
	for _, change := range []struct{ from, to, want string }{
		{"", "", all},
		{"", "", ""},
		{"--dfs", "--bfs", "deep deep deep deep"},
		{"", "", ""}, // the superseded results come back
		{`"F2"`, `"F3"`, "deep deep glpk glpk"},
		{"[1, 2]", "[2, 3]", "deep deep exact glpk glpk"},
		{"10s", "20s", all},
		{"[solve]", "output.formats = 'lp'\n[solve]", "deep deep deep deep glpk glpk glpk glpk"},
	} {
		got := solvedAnew(t, strings.Replace(twoProblems, change.from, change.to, 1), in)
		if strings.Join(got, " ") != change.want {
			t.Errorf("with %q for %q, the run solves %v, want %s", change.to, change.from, got, change.want)
		}
	}
}

func TestOnlyAFileThatItsSolverReadsRightlyIsHandedOver(t *testing.T) {
	uncalled := func(name string) *solver.Solver {
		found, err := solver.Find(solver.Settings{Name: name, Path: os.Args[0]})
		testkit.Must(t, err)
		return found
	}
	glpk, scip := uncalled("glpk"), uncalled("scip")
	withSections := func(file string) folder.Model {
		return folder.Model{File: file, Dialect: "cplex", Exponential: "enumerate"}
	}
	for name, c := range map[string]struct {
		entry folder.Model
		by    *solver.Solver
		text  string
		want  bool
	}{
		"plain":             {folder.Model{File: "a.mps", Dialect: "portable"}, glpk, "", true},
		"compressed":        {folder.Model{File: "a.mps.gz"}, glpk, "", false},
		"short names":       {folder.Model{File: "a.fixed.mps"}, glpk, "", false},
		"the user's own":    {folder.Model{File: "a.lp", Own: true}, glpk, "", false},
		"lazy":              {folder.Model{File: "a.lp", Exponential: "lazy"}, scip, "", false},
		"sections, in GLPK": {withSections("a.mps"), glpk, "", false},
		"sections, in SCIP": {withSections("a.mps"), scip, "", true},
		"cuts after a row":  {withSections("a.lp"), scip, " r: x >= 1\nUser Cuts\n", false},
		"cuts after no row": {withSections("a.lp"), scip, " r: x >= 1\nLazy Constraints\nUser Cuts\n", true},
	} {
		if got := needsNoRewriting(c.entry, testkit.WriteFile(t, c.entry.File, c.text), c.by); got != c.want {
			t.Errorf("%s: got %v", name, got)
		}
	}
}
