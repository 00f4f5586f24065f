//go:build unix

package main

import (
	"bytes"
	"encoding/csv"
	"encoding/json"
	"fmt"
	"os"
	"os/exec"
	"path/filepath"
	"regexp"
	"slices"
	"strings"
	"testing"

	"golang.org/x/text/encoding/unicode"

	"melpgen/instance"
	"melpgen/internal/results"
	"melpgen/internal/solver"
	"melpgen/internal/testkit"
)

// eachStoredStudy runs a test in a copy of each study that a release has stored.
func eachStoredStudy(t *testing.T, test func(t *testing.T, study string)) {
	studies := releases(t)
	for _, name := range []string{"with-terms", "with-limit"} {
		runs, err := filepath.Glob(filepath.Join(filepath.Dir(studies[0]), "*", name, "run"))
		testkit.Must(t, err)
		if len(runs) == 0 {
			t.Fatalf("no study %s is stored", name)
		}
		for _, run := range runs {
			studies = append(studies, filepath.Dir(run))
		}
	}
	inCopies(t, studies, test)
}

func inCopies(t *testing.T, studies []string, test func(t *testing.T, study string)) {
	testkit.Solver(t, "glpk")
	for _, study := range studies {
		t.Run(filepath.Base(study), func(t *testing.T) {
			copied := t.TempDir()
			testkit.Must(t, os.CopyFS(copied, os.DirFS(study)))
			t.Chdir(copied)
			test(t, study)
		})
	}
}

func resume(t *testing.T, arguments ...string) {
	t.Helper()
	output, err := exec.Command("melpgen", append([]string{"run", "--out", "run"}, arguments...)...).CombinedOutput()
	if err != nil || !regexp.MustCompile(`(?m)^0 solves to run`).Match(output) {
		t.Errorf("run %v solves again, or fails: %v\n%s", arguments, err, output)
	}
}

func TestStoredModelsPassCheck(t *testing.T) {
	eachStoredStudy(t, func(t *testing.T, _ string) {
		melpgen(t, "check", "study.toml", "--against", "run")
		melpgen(t, "check", "study.toml", "--against", "run/manifest.json")
	})
}

func TestStoredRunsResumeUnchanged(t *testing.T) {
	eachStoredStudy(t, func(t *testing.T, study string) {
		resume(t, "study.toml")
		resume(t, "study.toml", "--shard", "1/2")
		resume(t, "study.toml", "--shard", "2/2")
		// A run may write the plan in its own way, and audit the own models that a release has not.
		compare := exec.Command("diff", "-r", "-x", ".locks", "-x", "plan.json", "-x", "audits.jsonl", study, ".")
		if output, err := compare.CombinedOutput(); err != nil {
			t.Errorf("resuming has changed the folder:\n%s", output)
		}
	})
}

func TestStoredSupersededResultsReturn(t *testing.T) {
	eachStoredStudy(t, func(t *testing.T, _ string) {
		resume(t, "earlier.toml", "--shard", "1/2")
		resume(t, "study.toml", "--shard", "1/2")
		resume(t, "study.toml")
	})
}

func TestStoredRunsGiveTheSameFigures(t *testing.T) {
	eachStoredStudy(t, func(t *testing.T, _ string) {
		stored, err := os.ReadFile("report.csv")
		testkit.Must(t, err)
		want, err := csv.NewReader(bytes.NewReader(stored)).ReadAll()
		testkit.Must(t, err)
		got, err := csv.NewReader(bytes.NewReader(melpgen(t, "report", "run", "--format", "csv"))).ReadAll()
		testkit.Must(t, err)
		// A later release may add rows and columns, after the released ones.
		for i, row := range want {
			if i >= len(got) || !slices.Equal(got[i][:min(len(row), len(got[i]))], row) {
				t.Fatalf("line %d of the report is no longer %q:\n%q", i+1, row, got)
			}
		}
	})
}

func TestStoredLazyModelsSolveWithTheirNames(t *testing.T) {
	want := testkit.MinimumEnvy(testkit.Seeded(instance.Closest, 6, 1), 2)
	inCopies(t, releases(t), func(t *testing.T, _ string) {
		const stem = "run/closest-M6-s1_p2_F5.1-lazy-relaxation"
		melpgen(t, "diff", stem+".fixed.mps.gz", stem+".lp.gz")
		for _, file := range []string{stem + ".fixed.mps.gz", stem + ".lp.gz"} {
			got := string(melpgen(t, "solve", file, "--solver", "glpk", "--json"))
			if !strings.Contains(got, fmt.Sprintf(`"envy":%d,`, want)) || !strings.Contains(got, `"verified":true`) {
				t.Errorf("%s: want envy %d, verified, got %s", file, want, got)
			}
		}
	})
}

// Not every release has recorded the checksums of starts.
func TestStoredStartsAreComparedWithWhatWouldBeWritten(t *testing.T) {
	eachStoredStudy(t, func(t *testing.T, _ string) {
		starts, err := filepath.Glob("run/*.cbc.start")
		testkit.Must(t, err)
		testkit.Must(t, os.WriteFile(starts[0], []byte("mine"), 0o666))
		melpgen(t, "generate", "study.toml", "--out", "run")
		kept, _ := filepath.Glob("run/.kept/*/*")
		if len(kept) != 1 || filepath.Base(kept[0]) != filepath.Base(starts[0]) {
			t.Errorf("%s was edited, and %v are kept", starts[0], kept)
		}
		resume(t, "study.toml")
	})
}

func TestStoredProofsCheckAndStoredSearchesGoOn(t *testing.T) {
	searches, err := filepath.Glob(filepath.Join(filepath.Dir(releases(t)[0]), "*", "search"))
	testkit.Must(t, err)
	if len(searches) == 0 {
		t.Skip("no release has had proofs and saved searches")
	}
	inCopies(t, searches, func(t *testing.T, _ string) {
		melpgen(t, "check-proof", "proof.gz", "points.csv", "-p", "2")
		stored, err := os.ReadFile("optimum.json")
		testkit.Must(t, err)
		var want, got results.Result
		testkit.Must(t, json.Unmarshal(stored, &want))
		testkit.Must(t, json.Unmarshal(melpgen(t, "optimum", "points.csv", "-p", "10", "--state", "state", "--json"), &got))
		if got.Status != solver.Optimal || *got.Envy != *want.Envy {
			t.Errorf("the joined search is %s with the envy %v, want %v", got.Status, got.Envy, want.Envy)
		}
	})
}

func TestResultsThatWereSavedAgainStillResume(t *testing.T) {
	const config = `
instances = [{ kind = 'random', M = 5, p = [1, 2] }]
models = [{ formulation = 'F1' }]`
	t.Chdir(t.TempDir())
	testkit.Must(t, os.WriteFile("study.toml", []byte(config), 0o666))
	melpgen(t, "run", "study.toml", "--out", "run")
	original, err := os.ReadFile("run/results.jsonl")
	testkit.Must(t, err)
	inUTF16 := func(order unicode.Endianness, mark unicode.BOMPolicy) string {
		text, err := unicode.UTF16(order, mark).NewEncoder().String(strings.ReplaceAll(string(original), "\n", "\r\n"))
		testkit.Must(t, err)
		return text
	}
	for name, text := range map[string]string{
		"UTF-16":                inUTF16(unicode.LittleEndian, unicode.UseBOM),
		"UTF-16, big-endian":    inUTF16(unicode.BigEndian, unicode.UseBOM),
		"UTF-16 without a mark": inUTF16(unicode.LittleEndian, unicode.IgnoreBOM),
		"CR":                    strings.ReplaceAll(string(original), "\n", "\r"),
	} {
		testkit.Must(t, os.WriteFile("run/results.jsonl", []byte(text), 0o666))
		if report := string(melpgen(t, "report", "run")); !strings.Contains(report, "Optimal and verified: 2.") {
			t.Errorf("%s: the report is\n%s", name, report)
		}
		resume(t, "study.toml")
		if mended, _ := os.ReadFile("run/results.jsonl"); string(mended) != string(original) {
			t.Errorf("%s: a run leaves %q, to which it cannot append", name, mended)
		}
	}
}
