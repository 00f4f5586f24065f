package datafile

import (
	"errors"
	"fmt"
	"math"
	"os"
	"os/exec"
	"strings"
	"testing"

	"melpgen/internal/input"
	"melpgen/internal/testkit"
)

func needGDAL(t *testing.T) {
	testkit.SkipIfShort(t)
	if _, err := exec.LookPath("ogr2ogr"); err != nil {
		t.Skip("GDAL is not installed") // also in CI, as it is large
	}
}

// convert runs the command that the refusal of a file suggests.
func convert(t *testing.T, path string, keys input.Keys) {
	t.Helper()
	_, err := Read(path, keys)
	refusal, hasCommand := errors.AsType[*input.CommandError](err)
	if !hasCommand {
		t.Fatalf("%s: got %v, want a command", path, err)
	}
	run(t, "sh", "-c", refusal.Command)
}

func TestAGeoPackageWithoutASystemIsNotStampedAsDegrees(t *testing.T) {
	needGDAL(t)
	t.Chdir(t.TempDir())
	testkit.Must(t, os.WriteFile("plan.csv", []byte("name,E,N\nA,500000,5700000\nB,500300,5700400\n"), 0o600))
	run(t, "ogr2ogr", "-oo", "X_POSSIBLE_NAMES=E", "-oo", "Y_POSSIBLE_NAMES=N", "plan.gpkg", "plan.csv")
	convert(t, "plan.gpkg", input.Keys{})
	_, err := Read("plan.geojson", input.Keys{})
	checkSaid(t, fmt.Sprint(err), "the file names no coordinate system", "")
	data, err := Read("plan.geojson", input.Keys{XColumn: "x", YColumn: "y"})
	testkit.Must(t, err)
	if data.Distance(0, 1) != 500 || data.System.IsNamed() {
		t.Errorf("the points are %v apart, in %q", data.Distance(0, 1), data.System)
	}
}

func TestTheSuggestedConversionRuns(t *testing.T) {
	needGDAL(t)
	const stem = "-Ana's $HOME; `towns`"
	layer := areaLayer("", box(9.1, 50, 9.14, 50.03)+","+box(9.12, 50.01, 9.13, 50.02))
	for _, c := range []struct{ made, read, system, removed string }{
		{".shp", ".shp", "EPSG:25832", ""},
		{".shp", ".dbf", "EPSG:4326", ".prj"},
		{".gpkg", ".gpkg", "EPSG:3857", ""},
	} {
		t.Chdir(t.TempDir())
		testkit.Must(t, os.WriteFile(stem+".geojson", []byte(layer), 0o600))
		source := "./" + stem + ".geojson"
		run(t, "ogr2ogr", "-s_srs", "EPSG:4326", "-t_srs", c.system, "-nln", "towns", "./"+stem+c.made, source)
		if c.removed != "" {
			testkit.Must(t, os.Remove(stem+c.removed))
		}
		convert(t, stem+c.read, input.Keys{})

		data, err := Read(stem+"-2.geojson", input.Keys{})
		testkit.Must(t, err)
		const x = (12*9.12 - 9.125) / 11
		const y = 50.015
		if got := data.Degrees[0]; math.Hypot(got.X-x, got.Y-y) > 1e-6 || data.SiteLabels[0] != "A" {
			t.Errorf("%s: got %q at %v, want A at %v, %v", c.read, data.SiteLabels, got, x, y)
		}
		if kept, _ := os.ReadFile(stem + ".geojson"); string(kept) != layer {
			t.Errorf("converting %s has replaced a file", c.read)
		}
	}
}

func run(t *testing.T, program string, arguments ...string) {
	t.Helper()
	if output, err := exec.CommandContext(t.Context(), program, arguments...).CombinedOutput(); err != nil {
		t.Fatalf("%s %q: %v\n%s", program, arguments, err, output)
	}
}

func TestAConvertedWorldProjectionGivesTheTrueRanks(t *testing.T) {
	needGDAL(t)
	want, err := Read("testdata/cases/north-4326.geojson", input.Keys{})
	testkit.Must(t, err)
	for _, code := range []string{"3395", "4087", "4978"} {
		path := testkit.WriteFile(t, "north.geojson", testFile(t, "cases/north-"+code+".geojson"))
		convert(t, path, input.Keys{})
		got, err := Read(strings.TrimSuffix(path, ".geojson")+"-2.geojson", input.Keys{})
		testkit.Must(t, err)
		if ranksOf(got.Instance) != ranksOf(want.Instance) || math.Abs(got.Distance(0, 1)-want.Distance(0, 1)) > 1e-4 {
			t.Errorf("EPSG:%s gives other ranks or distances", code)
		}
	}
}
