package modelio_test

import (
	"bytes"
	"testing"

	"melpgen/internal/modelio"
	"melpgen/internal/testkit"
)

func TestRampsAreWrittenAsTheirEntriesAre(t *testing.T) {
	for seed := range uint64(40) {
		rows := 60
		if seed < 3 {
			rows = 30_000 // for all cores, and values of many digits
		}
		ramped, plain := testkit.Ramped(seed, rows)
		for _, name := range modelio.Names() {
			format := modelio.Named(name)
			if format.ShortNames && seed%2 == 1 {
				continue
			}
			var got, want bytes.Buffer
			testkit.Must(t, format.Write(&got, ramped, false))
			testkit.Must(t, format.Write(&want, plain, false))
			if !bytes.Equal(got.Bytes(), want.Bytes()) {
				t.Errorf("seed %d: the %s differs", seed, name)
			}
		}
	}
}
