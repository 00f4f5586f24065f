package modelio_test

import (
	"bytes"
	"compress/gzip"
	"errors"
	"io"
	"math/rand/v2"
	"runtime"
	"strings"
	"testing"

	"github.com/google/go-cmp/cmp"
	"golang.org/x/text/encoding/unicode"

	"melpgen/formulations"
	"melpgen/instance"
	"melpgen/internal/modelio"
	"melpgen/internal/testkit"
	"melpgen/model"
)

func TestWriteThenReadIsExact(t *testing.T) {
	for seed := range uint64(1500) {
		random := rand.New(rand.NewPCG(seed, 0))
		format := []*modelio.Format{modelio.MPS, modelio.LP}[seed%2]
		want := testkit.RandomPlain(random, format.HasRanges)
		got, _, err := modelio.Read(t.Context(), testkit.WriteModel(t, want.Model(random), format), 0)
		testkit.Must(t, err)
		if difference := cmp.Diff(want, testkit.ToPlain(got)); difference != "" {
			t.Fatalf("seed %d, %s: %s", seed, format.Name, difference)
		}
	}
}

func TestFixedFormatNeverRounds(t *testing.T) {
	for value, fits := range map[float64]bool{
		0.12345678901: true,
		-1.234567e-9:  true,
		1.23456789e10: true,
		1.0 / 3:       false,
		1234567890123: false,
	} {
		var text strings.Builder
		err := modelio.FixedMPS.Write(&text, &model.Model{Columns: []model.Column{{Name: "x", Cost: value}}}, false)
		if (err == nil) != fits {
			t.Fatalf("%v: %v", value, err)
		}
		m, _, _ := modelio.Read(t.Context(), testkit.WriteFile(t, "m.fixed.mps", text.String()), 0)
		if fits && m.Columns[0].Cost != value {
			t.Errorf("%v came back as %v", value, m.Columns[0].Cost)
		}
	}
}

func TestCommentsStayComments(t *testing.T) {
	m := &model.Model{
		Name:    "a\nENDATA",
		Columns: []model.Column{{Name: "x", Cost: 1, Upper: 1}},
		Comments: []string{
			"one\nEnd\r\nENDATA",
			"melpgen:lazy",
			strings.Repeat("é", 100) + "melpgen:lazy" + strings.Repeat("x", 2000),
		},
	}
	for _, name := range modelio.Names() {
		got, _, err := modelio.Read(t.Context(), testkit.WriteModel(t, m, modelio.Named(name)), 0)
		testkit.Must(t, err)
		if testkit.Brief(got) != testkit.Brief(m) || got.Annotations != nil {
			t.Errorf("%s: got %s with annotations %q", name, testkit.Brief(got), got.Annotations)
		}
	}
}

type fullDisk struct{ room int }

func (d *fullDisk) Write(text []byte) (int, error) {
	d.room -= len(text)
	if d.room < 0 {
		return 0, io.ErrShortWrite
	}
	return len(text), nil
}

func TestAFailedWriteIsReported(t *testing.T) {
	built, err := formulations.Build(testkit.Seeded(instance.Random, 40, 1), 2, formulations.Spec{Formulation: "F3"})
	testkit.Must(t, err)
	short, _ := modelio.ShortenNames(built.Model)
	for _, name := range modelio.Names() {
		for _, gzipped := range []bool{false, true} {
			var whole bytes.Buffer
			testkit.Must(t, modelio.Named(name).Write(&whole, short, gzipped))
			for _, room := range []int{0, whole.Len() / 2, whole.Len() - 1} {
				err := modelio.Named(name).Write(&fullDisk{room}, short, gzipped)
				if !errors.Is(err, io.ErrShortWrite) {
					t.Errorf("%s with room for %d bytes: %v", name, room, err)
				}
			}
		}
	}
}

func packed(t *testing.T, text string) string {
	var content bytes.Buffer
	packer := gzip.NewWriter(&content)
	_, err := io.WriteString(packer, text)
	testkit.Must(t, errors.Join(err, packer.Close()))
	return content.String()
}

func TestPackedAndOversizedFiles(t *testing.T) {
	const small = "Minimize\n x\nEnd\n"
	padding := strings.Repeat("\\ padding\n", 120_000)
	utf16, err := unicode.UTF16(unicode.LittleEndian, unicode.UseBOM).NewEncoder().String(small)
	testkit.Must(t, err)
	for content, want := range map[string]string{
		packed(t, small):                      "",
		utf16:                                 "",
		packed(t, small)[:20]:                 "damaged or cut short",
		padding + small:                       "larger than the limit of 1 MiB",
		packed(t, padding+small):              "larger than the limit of 1 MiB",
		packed(t, padding) + packed(t, small): "larger than the limit of 1 MiB", // the trailer understates it
	} {
		_, _, err := modelio.Read(t.Context(), testkit.WriteFile(t, "M.LP.GZ", content), 1)
		if (err == nil) != (want == "") || err != nil && !strings.Contains(err.Error(), want) {
			t.Errorf("%.20q: got %v, want %q", content, err, want)
		}
	}
}

func TestALargeModelHasTheSameBytesOnAnyNumberOfCores(t *testing.T) {
	built, err := formulations.Build(testkit.Seeded(instance.Random, 80, 1), 4, formulations.Spec{Formulation: "F3"})
	testkit.Must(t, err)
	for j := range built.Model.Columns {
		built.Model.Columns[j].Integer = j/7%2 == 0 // markers fall on the ends of parts
	}
	defer runtime.GOMAXPROCS(runtime.GOMAXPROCS(0))
	for _, format := range []*modelio.Format{modelio.MPS, modelio.LP} {
		var plain, gzipped [2]bytes.Buffer
		for i, cores := range []int{1, 5} {
			runtime.GOMAXPROCS(cores)
			testkit.Must(t, format.Write(&plain[i], built.Model, false))
			testkit.Must(t, format.Write(&gzipped[i], built.Model, true))
		}
		if plain[0].String() != plain[1].String() || gzipped[0].String() != gzipped[1].String() {
			t.Errorf("%s differs between one core and five", format.Name)
		}
		unpacker, err := gzip.NewReader(&gzipped[1])
		testkit.Must(t, err)
		if !unpacker.ModTime.IsZero() {
			t.Errorf("%s is dated %v", format.Name, unpacker.ModTime)
		}
		if unpacked, err := io.ReadAll(unpacker); err != nil || string(unpacked) != plain[0].String() {
			t.Errorf("%s differs once unpacked (%v)", format.Name, err)
		}
	}
}
