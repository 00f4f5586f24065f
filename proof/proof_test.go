package proof

import (
	"bytes"
	"compress/gzip"
	"errors"
	"fmt"
	"os"
	"os/exec"
	"regexp"
	"slices"
	"strings"
	"testing"
)

// example is the problem of the manual. The tests of package exact hold the checker against enumeration.
var example = Problem{Ranks: [][]int{{1, 2, 3, 4, 5}, {2, 1, 3, 4, 5}, {3, 2, 5, 4, 1}, {5, 4, 1, 2, 3}, {3, 4, 1, 2, 5}}, P: 2}

func proofOfTheManual(t testing.TB) string {
	page, err := os.ReadFile("../docs/mathematics/proofs.md")
	text := regexp.MustCompile("(?s)```proof\n(melpgen-proof .*?)```").FindSubmatch(page)
	if text == nil {
		t.Fatalf("the page has no proof (%v)", err)
	}
	return string(text[1])
}

func zipped(text string) []byte {
	var member bytes.Buffer
	w := gzip.NewWriter(&member)
	_, _ = w.Write([]byte(text)) // memory takes any write
	_ = w.Close()
	return member.Bytes()
}

func TestTheProofOfTheManualChecks(t *testing.T) {
	text := proofOfTheManual(t)
	for _, form := range []string{text, strings.ReplaceAll(text, "\n", "\r\n"), string(zipped(text[:30])) + string(zipped(text[30:]))} {
		if claim, err := Check(strings.NewReader(form), example); err != nil || claim.Envy != 4 {
			t.Errorf("got %+v and %v", claim, err)
		}
	}
}

func TestEveryCutAndEveryMissingLineIsRefused(t *testing.T) {
	text := strings.TrimSpace(proofOfTheManual(t))
	var damaged []string
	for _, whole := range []string{text, string(zipped(text))} {
		for length := range len(whole) {
			damaged = append(damaged, whole[:length])
		}
	}
	lines := strings.Split(text, "\n")
	for position := range lines {
		damaged = append(damaged, strings.Join(slices.Delete(slices.Clone(lines), position, position+1), "\n"))
	}
	for _, text := range damaged {
		_, err := Check(strings.NewReader(text), example)
		if refusal, isRefused := errors.AsType[*Error](err); !isRefused || refusal.Line < 1 {
			t.Errorf("%q gives %v", text, err)
		}
	}
}

func TestARefusalNamesTheLineAndTheCause(t *testing.T) {
	start := strings.Join(strings.SplitAfter(proofOfTheManual(t), "\n")[:3], "")
	wrongChecksum := zipped(proofOfTheManual(t))
	wrongChecksum[len(wrongChecksum)-6]++
	for text, want := range map[string]string{
		"name,x,y\n":                                                       "line 1: this is no proof",
		"melpgen-proof 2\n":                                                "line 1: the proof has version 2",
		"melpgen-proof 1\nproblem 5 5 3\n":                                 `line 2: by its customers, sites and p, the proof is for "problem 5 5 3"`,
		"melpgen-proof 1\nproblem 5 5 2\noptimum 4 1 1\n":                  "line 3: the claimed sites are no solution",
		"melpgen-proof 1\nproblem 5 5 2\noptimum 1 1 2\n":                  "line 3: the claimed sites have another envy",
		"melpgen-proof 1\nproblem 5 5 2\ninfeasible\nsite 1 1\nsite 2 2\n": "line 5: the claim is false",
		start + "end\n":                                                    "line 4: the proof ends before every box",
		start + "site 1 1\n":                                               "line 5: the proof is cut off",
		start + "site 1 1\ntake 1\n":                                       "line 5: the steps before this line do not show",
		start + "site 1 1\nsite 2 1\n":                                     "line 5: there is already a box 1",
		start + "keep 1\ntake 2\n":                                         "line 5: there is no box 2",
		start + "site 6 1\n":                                               `line 4: "6" is not a whole number from 1 to 5`,
		start + "keep 1 2\nend\n":                                          "line 4: the line is too long",
		start + "jump\n":                                                   `line 4: "jump" is no rule`,
		start + "savings 0 2 9223372036854775807 1 1 0 0 0 0 0\n":          "line 4: a sum overflows",
		start + "savings 0 1 4611686018427387904 1 0 0 0 0 0\n":            "overflows",
		start + "savings -62 1 0 1 0 0 0 0 0\n":                            "line 4: a product overflows",
		proofOfTheManual(t) + "end\n":                                      "more text after the end",
		string(wrongChecksum):                                              "invalid checksum",
	} {
		if _, err := Check(strings.NewReader(text), example); !strings.Contains(fmt.Sprint(err), want) {
			t.Errorf("%q gives %v, want %q", text, err, want)
		}
	}
}

func TestAFaultyProblemIsNoFaultOfTheProof(t *testing.T) {
	ranks := [][]int{{1, 2}, {2, 1}}
	for _, problem := range []Problem{
		{P: 1}, {Ranks: ranks}, {Ranks: [][]int{{1, 3}}, P: 1}, {Ranks: [][]int{{1, 2}, {1}}, P: 1},
		{Ranks: ranks, P: 1, Weights: []int64{0, 0}}, {Ranks: ranks, P: 1, Weights: []int64{1 << 32, 1 << 32}},
		{Ranks: ranks, P: 1, Weights: []int64{2, -1}}, {Ranks: ranks, P: 1, WorstRanks: []int{1}},
		{Ranks: ranks, P: 1, Open: []int{2}}, {Ranks: ranks, P: 1, Open: []int{1}, Closed: []int{1}},
	} {
		_, err := Check(strings.NewReader(""), problem)
		if _, isRefusal := errors.AsType[*Error](err); err == nil || isRefusal {
			t.Errorf("%+v gives %v", problem, err)
		}
	}
}

func TestTheCheckerUsesOnlyTheStandardLibrary(t *testing.T) {
	listing, err := exec.Command("go", "list", "-deps", "-f", "{{if not .Standard}}{{.ImportPath}}{{end}}").Output()
	if got := strings.TrimSpace(string(listing)); err != nil || got != "melpgen/proof" {
		t.Errorf("it is made of %q (%v)", got, err)
	}
}

// Whatever the reader is given, only the true optimum may come of it.
func FuzzCheck(f *testing.F) {
	text := proofOfTheManual(f)
	f.Add([]byte(text))
	f.Add(zipped(text))
	f.Add([]byte("melpgen-proof 1\nproblem 5 5 2\noptimum 6 2 3\nlevel 1 3 1\nprices -2 2 4 -8 3 1 5 2 -1 4 0 1 7 0\nkeep 2\ntake 1\ncover 3 2\nend\n"))
	f.Fuzz(func(t *testing.T, text []byte) {
		if claim, err := Check(bytes.NewReader(text), example); err == nil && (claim.Envy != 4 || claim.Sites == nil) {
			t.Errorf("this proves %+v", claim)
		}
	})
}
