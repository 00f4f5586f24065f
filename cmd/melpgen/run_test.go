//go:build unix

package main

import (
	"bytes"
	"encoding/csv"
	"encoding/json"
	"fmt"
	"math/rand/v2"
	"os"
	"os/exec"
	"path/filepath"
	"strings"
	"syscall"
	"testing"
	"time"

	"melpgen/instance"
	"melpgen/internal/experiment"
	"melpgen/internal/experiment/config"
	"melpgen/internal/experiment/folder"
	"melpgen/internal/experiment/grid"
	"melpgen/internal/problem"
	"melpgen/internal/results"
	"melpgen/internal/solver"
	"melpgen/internal/testkit"
)

func melpgen(t *testing.T, arguments ...string) []byte {
	t.Helper()
	var messages bytes.Buffer
	command := exec.Command("melpgen", arguments...)
	command.Stderr = &messages
	output, err := command.Output()
	if err != nil {
		t.Fatalf("melpgen %v: %v\n%s%s", arguments, err, output, &messages)
	}
	return output
}

func decodeResults(t *testing.T, lines []byte) (all []results.Result) {
	for line := range bytes.Lines(lines) {
		all = append(all, results.Result{})
		testkit.Must(t, json.Unmarshal(line, &all[len(all)-1]))
	}
	return all
}

// recorded returns the whole lines of a run's results.
func recorded(out string) []byte {
	content, _ := os.ReadFile(filepath.Join(out, "results.jsonl")) // there may be none yet
	return content[:bytes.LastIndexByte(content, '\n')+1]
}

// runAgainstEnumeration runs a config of seeded instances with seed 1.
func runAgainstEnumeration(t *testing.T, s *solver.Solver, config string, solves int) {
	const solveTable = `
[solve]
solvers = %q
time_limit = '5m'
reference_limit = 0
`
	out := t.TempDir()
	melpgen(t, "run", testkit.WriteFile(t, "c.toml", config+fmt.Sprintf(solveTable, s.Name)), "--out", out)
	all := decodeResults(t, recorded(out))
	for _, r := range all {
		want := testkit.MinimumEnvy(testkit.Seeded(instance.Kind(r.Kind), r.SiteCount, 1), r.P)
		testkit.WantOptimum(t, r.Cell().String(), r.Outcome, float64(want))
		isVerified := r.Verified != nil && *r.Verified
		if !isVerified || *r.Envy != problem.NewAmount(want, 0) || r.LPValue == nil {
			t.Errorf("%s: %+v", r.Cell(), r)
		}
	}
	if len(all) != solves {
		t.Errorf("%d results, want %d", len(all), solves)
	}
}

func TestEveryFormulationAndModeRunsToTheMinimumEnvy(t *testing.T) {
	const models = `
models = [
  { formulation = ["F1", "F1R", "F1L", "F2", "F3", "F3R", "F4", "tight"] },
  { formulation = ["F5.1", "F5.2"], exponential = ["enumerate", "lazy", "compact"] },
  { formulation = "F2", inequalities = [1, 4], exponential = ["enumerate", "lazy", "compact"] },
  { formulation = ["F2", "F5.1"], exponential = "lazy", preprocess = true },
]`
	instances := `instances = [{ kind = "closest-no-self", M = 8, p = 4 }]`
	problems := 1
	if testkit.Exhaustive() {
		instances = `
instances = [
  { kind = "closest", M = 8, p = 2 },
  { kind = "closest-no-self", M = 9, p = 4 },
  { kind = "random", M = 10, p = 3 },
]`
		problems = 3
	}
	testkit.EachSolver(t, func(t *testing.T, s *solver.Solver) {
		if s.Name == "highs" && !testkit.Exhaustive() {
			// HiGHS from npm is slow to start, and each round of each lazy model starts it again.
			const small = `
instances = [{ kind = "closest-no-self", M = 5, p = 3 }]
models = [{ formulation = "tight" }, { formulation = "F5.2", exponential = "lazy" }]`
			runAgainstEnumeration(t, s, small, 2)
			return
		}
		runAgainstEnumeration(t, s, instances+models, 19*problems)
	})
}

func TestLazyF5ReachesTheOptimumAtM14(t *testing.T) {
	const study = `
instances = [{ kind = "closest", M = 14, p = 3 }]
models = [{ formulation = ["F5.1", "F5.2"], exponential = "lazy" }]`
	testkit.EachSolver(t, func(t *testing.T, s *solver.Solver) {
		if s.Name != solver.Callback && !testkit.Exhaustive() {
			t.Skip("restarts take up to a minute; set MELPGEN_EXHAUSTIVE=1")
		}
		runAgainstEnumeration(t, s, study, 2)
	})
}

func TestKilledRunsLoseAndRepeatNothing(t *testing.T) {
	testkit.SkipIfShort(t)
	testkit.Solver(t, "glpk")
	const solves = 160
	const study = `
models = [{ formulation = ["F1", "F2", "F3", "F4"] }]
solve.solvers = "glpk"

[[instances]]
kind = "random"
M = 7
p = [2, 3]
seeds = [1, 2, 3, 4, 5, 6, 7, 8, 9, 10, 11, 12, 13, 14, 15, 16, 17, 18, 19, 20]`
	config := testkit.WriteFile(t, "c.toml", study)
	out := t.TempDir()
	random := rand.New(rand.NewPCG(9, 9))
	var earlier []byte
	for kill := range 20 {
		command := exec.Command("melpgen", "run", config, "--out", out, "--jobs", "2")
		testkit.Must(t, command.Start())
		if kill%4 > 0 { // the others fall into start-up and generation
			testkit.WaitUntil(t, "a result came", func() bool {
				return len(recorded(out)) > len(earlier) || bytes.Count(earlier, []byte{'\n'}) == solves
			})
		}
		time.Sleep(time.Duration(random.IntN(60_000)) * time.Microsecond)
		testkit.Must(t, command.Process.Kill())
		_ = command.Wait() // it reports the kill
		if !bytes.HasPrefix(recorded(out), earlier) {
			t.Fatalf("kill %d has lost results", kill)
		}
		earlier = recorded(out)
	}
	melpgen(t, "run", config, "--out", out, "--jobs", "2")
	all := decodeResults(t, recorded(out))
	cells := map[results.Cell]bool{}
	for _, r := range all {
		cells[r.Cell()] = true
	}
	if len(all) != solves || len(cells) != solves || !bytes.HasPrefix(recorded(out), earlier) {
		t.Errorf("%d results for %d cells, want %d, starting with the earlier ones", len(all), len(cells), solves)
	}
}

func TestAnInterruptedRunLeavesNoSolverAndNoResult(t *testing.T) {
	const recordsItsPid = `#!/bin/sh
%q "$@" &
echo $! >> %q
wait
`
	const study = `
instances = [{ kind = "random", M = 40, p = [3, 4] }]
models = [{ formulation = "F2" }]
solve = { solvers = "cbc", time_limit = "1h", cbc = { path = %q } }`
	pids := filepath.Join(t.TempDir(), "pids")
	wrapper := testkit.WriteFile(t, "cbc", fmt.Sprintf(recordsItsPid, testkit.Solver(t, "cbc").Executable, pids))
	config := testkit.WriteFile(t, "c.toml", fmt.Sprintf(study, wrapper))
	out := t.TempDir()
	command := exec.Command("melpgen", "run", config, "--out", out, "--jobs", "2")
	testkit.Must(t, command.Start())
	testkit.WaitUntil(t, "both solvers ran", func() bool {
		started, _ := os.ReadFile(pids)
		return len(bytes.Fields(started)) == 2
	})

	for _, more := range [][]string{nil, {"--shard", "1/2"}} {
		rival, _ := exec.Command("melpgen", append([]string{"run", config, "--out", out}, more...)...).CombinedOutput()
		if !bytes.Contains(rival, []byte("another melpgen run is working")) {
			t.Errorf("a second run %v on the folder says: %s", more, rival)
		}
	}
	testkit.Must(t, command.Process.Signal(syscall.SIGINT))
	_ = command.Wait()
	if command.ProcessState.ExitCode() != exitError || len(recorded(out)) > 0 {
		t.Errorf("ended with %v and the results %s", command.ProcessState, recorded(out))
	}
	testkit.WaitUntilGone(t, pids)
}

func TestAnInterruptedGenerateLeavesNothing(t *testing.T) {
	out := filepath.Join(t.TempDir(), "out")
	command := exec.Command("melpgen", "generate", "../../configs/testbed.toml", "--out", out)
	testkit.Must(t, command.Start())
	testkit.WaitUntil(t, "writing began", func() bool {
		entries, _ := os.ReadDir(out)
		return len(entries) > 3
	})
	testkit.Must(t, command.Process.Signal(syscall.SIGINT))
	_ = command.Wait() // it reports the interruption
	if entries, err := os.ReadDir(out); err == nil {
		t.Errorf("%d files are left", len(entries))
	}
}

func TestCorpusInstances(t *testing.T) {
	testkit.SkipIfShort(t)
	content, err := os.ReadFile(testkit.Corpus(t, "instances/optima.csv"))
	testkit.Must(t, err)
	rows, err := csv.NewReader(bytes.NewReader(content)).ReadAll()
	testkit.Must(t, err)
	for _, row := range rows[1:] { // file, p, self_service, minimum_envy
		arguments := []string{"optimum", testkit.Corpus(t, "instances/"+row[0]), "-p", row[1], "--json"}
		if row[2] != "" {
			arguments = append(arguments, "--self-service="+row[2])
		}
		if strings.HasPrefix(row[0], "san-francisco") {
			arguments = append(arguments, "--customer-column", "DestinationName", "--site-column", "name")
		}
		r := decodeResults(t, melpgen(t, arguments...))[0]
		if r.Status != solver.Optimal || fmt.Sprint(*r.Envy) != row[3] {
			t.Errorf("%v: %s with envy %v", row, r.Status, *r.Envy)
		}
	}
}

func TestF1OfUlysses22SolvesTo331(t *testing.T) {
	testkit.SkipIfShort(t)
	const study = `
instances = [{ file = %q, p = 3 }]
models = [{ formulation = 'F1' }]`
	config := fmt.Sprintf(study, testkit.Corpus(t, "instances/ulysses22.tsp"))
	out := t.TempDir()
	melpgen(t, "generate", testkit.WriteFile(t, "c.toml", config), "--out", out)
	outcome, _ := testkit.SolveFile(t, testkit.Solver(t, "glpk"), filepath.Join(out, "ulysses22_p3_F1.mps"))
	testkit.WantOptimum(t, "ulysses22", outcome, 331)
}

func TestOnlyWhatIsUnsolvedIsBuilt(t *testing.T) {
	testkit.Solver(t, "glpk")
	const study = `
instances = [{ kind = 'random', M = 6, p = [2, 3] }]
solve.solvers = 'glpk'
output.start = true`
	loaded, err := config.Load(testkit.WriteFile(t, "c.toml", study))
	testkit.Must(t, err)
	g, err := grid.New(loaded)
	testkit.Must(t, err)
	out := folder.Folder(t.TempDir())
	for _, step := range []struct {
		shard  folder.Shard
		builds int
	}{
		{folder.Shard{Index: 1, Count: 3}, 4},
		{folder.Shard{Index: 1, Count: 3}, 0},
		{folder.Shard{}, 8},
		{folder.Shard{}, 0},
		{folder.Shard{Index: 2, Count: 5}, 0},
	} {
		builds := 0
		testkit.Must(t, experiment.Run(t.Context(), g, experiment.Options{
			Folder:   out,
			Jobs:     1,
			Shard:    step.shard,
			Started:  func(int, int) {},
			Solving:  func(results.Cell) {},
			Finished: func(*results.Result) {},
			Watcher: experiment.Watcher{
				Notice:   func(text string) { t.Error(text) },
				Building: func(string, int, int) { builds++ },
			},
		}))
		if builds != step.builds {
			t.Errorf("shard %v builds %d models, want %d", step.shard, builds, step.builds)
		}
	}
}

func TestSlurmTasksShareTheirCoresAmongThreads(t *testing.T) {
	// In place of a cluster: one task with four cores.
	const sbatch = `#!/bin/sh
shift 4; SLURM_ARRAY_TASK_ID=1 SLURM_CPUS_PER_TASK=4 sh -s "$@"`
	const notesOverlaps = `#!/bin/sh
mkdir %[1]q.busy || touch %[1]q
sleep 0.1
rmdir %[1]q.busy
exec %q "$@"`
	const config = `
instances = [{ kind = 'random', M = 4, p = 2 }]
solve = { solvers = 'glpk', threads = 3, relaxation = false, glpk = { path = %q } }`
	tools := filepath.Dir(testkit.WriteFile(t, "scontrol", "#!/bin/sh\necho 'MaxArraySize = 11'"))
	testkit.Must(t, os.WriteFile(filepath.Join(tools, "sbatch"), []byte(sbatch), 0o777))
	t.Setenv("PATH", tools+":"+os.Getenv("PATH"))
	overlaps := filepath.Join(tools, "overlaps")
	glpsol := testkit.Solver(t, "glpk").Executable
	wrapper := testkit.WriteFile(t, "glpsol", fmt.Sprintf(notesOverlaps, overlaps, glpsol))
	study := testkit.WriteFile(t, "c.toml", fmt.Sprintf(config, wrapper))
	out := t.TempDir()
	output, _ := exec.Command("../../scripts/submit-slurm.sh", study, out, "11").CombinedOutput()
	if !bytes.Contains(output, []byte("at most 10 tasks")) {
		t.Errorf("too many shards give: %s", output)
	}
	output, err := exec.Command("../../scripts/submit-slurm.sh", study, out, "1").CombinedOutput()
	if err != nil || !bytes.Contains(output, []byte("Optimal and verified: 6.")) {
		t.Errorf("the task failed: %v\n%s", err, output)
	}
	if _, err := os.Stat(overlaps); err == nil {
		t.Errorf("two solves of three threads shared four cores:\n%s", output)
	}
}

func TestAReadOnlyFolderIsCalledThat(t *testing.T) {
	shared, err := os.MkdirTemp("", "melpgen-")
	testkit.Must(t, err)
	defer os.RemoveAll(shared)
	program, err := exec.LookPath("melpgen")
	testkit.Must(t, err)
	binary, err := os.ReadFile(program)
	testkit.Must(t, err)
	testkit.Must(t, os.WriteFile(filepath.Join(shared, "melpgen"), binary, 0o755))
	testkit.Must(t, os.Chmod(shared, 0o755))
	t.Chdir(shared)
	testkit.Must(t, os.WriteFile("c.toml", []byte("instances = [{ kind = 'random', M = 4, p = 2 }]"), 0o644))
	testkit.Must(t, os.MkdirAll("out/.locks", 0o755))
	testkit.Must(t, os.Chmod("out/.locks", 0o555))
	command := exec.Command("./melpgen", "run", "c.toml", "--out", "out")
	if os.Geteuid() == 0 { // who may write anywhere
		command.SysProcAttr = &syscall.SysProcAttr{Credential: &syscall.Credential{Uid: 65534, Gid: 65534}}
	}
	output, _ := command.CombinedOutput()
	namesTheCause := bytes.Contains(output, []byte("cannot write to out: permission denied"))
	if !namesTheCause || bytes.Contains(output, []byte("no locks")) {
		t.Errorf("got %s", output)
	}
}
