package pages_test

import (
	"runtime"
	"runtime/debug"
	"testing"

	"melpgen/internal/support/pages"
)

var kept []byte

func TestPrepareHoldsBackTheCollectorAndLeavesItsSetting(t *testing.T) {
	const percent = 100
	defer debug.SetGCPercent(debug.SetGCPercent(percent))
	defer pages.Prepare(32 << 20)()
	var before, after runtime.MemStats
	runtime.ReadMemStats(&before)
	for range 160 {
		kept = make([]byte, 100<<10)
	}
	runtime.ReadMemStats(&after)
	if setting := debug.SetGCPercent(percent); after.NumGC != before.NumGC || setting != percent || len(kept) == 0 {
		t.Errorf("%d collections in 16 MB, and the setting is %d", after.NumGC-before.NumGC, setting)
	}
}
