package datafile

import (
	"fmt"
	"math"
	"math/rand/v2"
	"strings"
	"testing"

	"melpgen/instance"
	"melpgen/internal/input"
	"melpgen/internal/testkit"
)

func box(west, south, east, north float64) string {
	return fmt.Sprintf("[[%v,%v],[%v,%[2]v],[%[3]v,%v],[%[1]v,%[4]v],[%[1]v,%[2]v]]", west, south, east, north)
}

// areaLayer has one feature, of polygons that are each a list of rings.
func areaLayer(system string, polygons ...string) string {
	shape := `"Polygon", "coordinates": [` + polygons[0] + "]"
	if len(polygons) > 1 {
		shape = `"MultiPolygon", "coordinates": [[` + strings.Join(polygons, "],[") + "]]"
	}
	return `{"type": "FeatureCollection", "crs": {"properties": {"name": "` + system + `"}}, "features": [
		{"type": "Feature", "properties": {"name": "A", "folk": 31}, "geometry": {"type": ` + shape + `}}]}`
}

func TestPolygonsAreTakenAtTheirCentroids(t *testing.T) {
	for _, c := range []struct{ name, text, want string }{
		{"a box", areaLayer("", box(1, 50, 2, 52)), "{1.5 51}"},
		{"an open ring with heights", areaLayer("", "[[0,0,9],[0,3,9],[3,0,9]]"), "{1 1}"},
		{"a hole that runs the same way", areaLayer("", box(0, 0, 4, 3)+","+box(2, 1, 4, 2)), "{1.8 1.5}"},
		{"two parts", areaLayer("", box(0, 0, 1, 1), box(7, 0, 4, 1)), "{4.25 0.5}"},
		{"across the antimeridian", areaLayer("", box(179, -17, -177, -16)), "{-179 -16.5}"},
		{"cut at it", areaLayer("", box(-180, -17, -179, -16), box(177, -17, 180, -16)), "{179 -16.5}"},
		{"a hole beyond it", areaLayer("", box(178, 0, -178, 3)+","+box(-180, 1, -178, 2)), "{179.8 1.5}"},
		{"a wide plane", areaLayer("EPSG:25832", box(0, 0, 400, 20)), "{200 10}"},
		{"a far origin", areaLayer("EPSG:25832", box(500000.1, 5700000.1, 500000.3, 5700000.5)), "{500000.2 5.7000003e+06}"},
		{"a line", areaLayer("", "[[0,0],[1,1],[2,2],[0,0]]"), `feature 1 ("A") is a Polygon that has no area`},
		{"a cap", areaLayer("", "[[0,80],[120,80],[-120,80],[0,80]]"), "goes round a pole"},
		{"a null", areaLayer("", "[[0,0],[1,null],[2,0],[0,0]]"), "has no two numbers"},
		{"nothing", areaLayer("", ""), "has no two numbers"},
	} {
		data, err := parse("", []byte(c.text), input.Keys{})
		got := fmt.Sprint(err)
		if err == nil {
			got = fmt.Sprint(data.Coordinates[0])
			if !strings.Contains(strings.Join(data.Notices, "\n"), "polygons: 1; each is taken at its centroid") {
				t.Errorf("%s has no notice: %q", c.name, data.Notices)
			}
		}
		if !strings.Contains(got, c.want) {
			t.Errorf("%s: got %s, want %s", c.name, got, c.want)
		}
	}
}

// The centroid of a histogram's outline is the mean of its unit squares, wherever on the globe it lies.
func TestCentroidIsTheMeanOfTheSquaresWithin(t *testing.T) {
	for seed := range uint64(200) {
		random := rand.New(rand.NewPCG(seed, 0))
		west := float64(165 + random.IntN(20))
		width := 1 + random.IntN(12)
		at := func(x, y int) instance.Point {
			return instance.Point{X: math.Remainder(west+float64(x), 360), Y: float64(y)}
		}
		outline := ring{at(width, 0), at(0, 0)}
		var squares, sumX, sumY float64
		for x := range width {
			height := 1 + random.IntN(9)
			outline = append(outline, at(x, height), at(x+1, height))
			for y := range height {
				squares++
				sumX += west + float64(x) + 0.5
				sumY += float64(y) + 0.5
			}
		}
		got, err := centroid([]polygon{{outline}}, 360)
		testkit.Must(t, err)
		if math.Hypot(math.Remainder(got.X-sumX/squares, 360), got.Y-sumY/squares) > 1e-8 || math.Abs(got.X) > 180 {
			t.Errorf("seed %d: got %v, want %v, %v", seed, got, sumX/squares, sumY/squares)
		}
	}
}

func TestALayerOfWeightsNeedsNoKnownSystem(t *testing.T) {
	checkJoins(t, "--weights-file=second --weight-column=folk",
		[]joinCase{{"name,x,y\nA,0,0\n", areaLayer("", box(500000, 5700000, 500100, 5700100)), "", "[31] []"}})
}

func TestOnlyASoundPolygonHasACentroid(t *testing.T) {
	const refusal = `error: feature 1 ("A") is a %s that crosses itself`
	for _, text := range []string{
		testFile(t, "cases/bowtie.geojson"),
		testFile(t, "cases/hole-outside.geojson"),
		areaLayer("", "[[0,0],[2,2],[2,0],[0,2],[0,0]]"),
		areaLayer("", "[[0,0],[2,0],[0,2],[2.1,2],[0,0]]"),
		areaLayer("", box(1, 1, 2, 2)+","+box(0, 0, 4, 4)),
		areaLayer("", box(0, 0, 4, 4)+","+box(3, 1, 6, 2)),
		areaLayer("", box(0, 0, 4, 4)+","+box(0.5, 0.5, 2, 2)+","+box(0.5, 0.5, 1.5, 1.5)),
		areaLayer("", box(0, 0, 1, 1)+","+box(40, 40, 40.05, 40.05)),
		areaLayer("", "[[179,0],[-179,2.2],[-179,0],[179,2],[179,0]]"),
	} {
		checkSaid(t, said(t, text), fmt.Sprintf(refusal, "Polygon"), "skip")
		checkSaid(t, said(t, "name,lat,lon\nB,1,1\n", sitesFile(t, text)), "crosses itself", "")
	}
	checkSaid(t, said(t, areaLayer("", box(0, 0, 4, 4), box(2, 2, 5, 4))), fmt.Sprintf(refusal, "MultiPolygon"), "")
	checkSaid(t, said(t, areaLayer("", box(0, 0, 1, 1), "[[5,0],[7,2.2],[7,0],[5,2]]")), "crosses itself", "")
	for _, text := range []string{
		areaLayer("", "[[0,0],[4.01,0],[4,-0.01],[4,4],[0,4],[0,0]]"),       // a tiny loop
		areaLayer("", "[[0,0],[4,0],[9,0],[4,0],[4,4],[0,4],[0,0]]"),        // a spike
		areaLayer("", box(0, 0, 2, 2), box(2, 0, 5, 2)),                     // parts that touch
		areaLayer("", box(0, 0, 9, 9)+","+box(1, 1, 5, 5), box(2, 2, 3, 3)), // an island in a lake
	} {
		checkSaid(t, said(t, text), "polygons: 1", "")
	}
	bowtie := testFile(t, "cases/bowtie.geojson")
	checkSaid(t, labelsOf(t, bowtie, "--skip-rows=A"), "[B C D] [B C D] 123 213 231", "")
	untangled := strings.Replace(bowtie, "[10.4, 50.22], [10.4, 50]", "[10.4, 50], [10.4, 50.22]", 1)
	checkSaid(t, labelsOf(t, untangled), "[A B C D] [A B C D] 1234 2134 3214 3241", "")
	withPlace := strings.Replace(areaLayer("", "[[0,0],[2,2.2],[2,0],[0,2]]"), `"folk"`, `"E": 5, "N"`, 1)
	checkSaid(t, said(t, withPlace, "--x-column=E", "--y-column=N"), "read as 1 customers", "")
}
