package audit_test

import (
	"strings"
	"testing"

	"melpgen/internal/audit"
)

// Preprocessing may cut off a set that only looks optimal because the exact search ran out of time.
func TestAnUnprovenBestSetRefutesNoPreprocessing(t *testing.T) {
	unproven := &audit.Record{Report: audit.Report{Verdict: audit.CutsOff, SetsTried: 30}}
	if unproven.Standing(true) != audit.NotAudited || unproven.Standing(false) != audit.Refuted {
		t.Errorf("with preprocessing it is %s, and without %s", unproven.Standing(true), unproven.Standing(false))
	}
	if text := unproven.VerdictText(); !strings.Contains(text, "may not be optimal") {
		t.Errorf("the verdict reads %q", text)
	}
	for verdict, want := range map[audit.Verdict]audit.Standing{
		audit.CutsOff:           audit.Refuted,
		audit.CutsOffNonOptimal: audit.Audited,
		audit.Exact:             audit.NotAudited, // its sample has missed the set
	} {
		later := &audit.Record{Report: audit.Report{Verdict: verdict, SetsTried: 30, Proven: true}}
		if got := audit.Decisive([]*audit.Record{unproven, later}).Standing(true); got != want {
			t.Errorf("after a proven %s the model is %s, want %s", verdict, got, want)
		}
	}
}
