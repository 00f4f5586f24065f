package plots

import (
	"fmt"
	"math/rand/v2"
	"slices"
	"strings"
	"testing"

	"gonum.org/v1/plot"
	"gonum.org/v1/plot/vg"
	"gonum.org/v1/plot/vg/draw"
	"gonum.org/v1/plot/vg/recorder"

	"melpgen/internal/testkit"
)

// clusteredMap has its first customers at the open sites.
func clusteredMap(seed uint64, customers int) *Map {
	const open = 5
	random := rand.New(rand.NewPCG(seed, 0))
	m := &Map{Ranks: 40, Weighted: true}
	for i := range customers {
		at := Point{X: random.NormFloat64(), Y: random.NormFloat64()}
		place := Place{Point: at, Name: fmt.Sprint("customer ", i)}
		m.Customers = append(m.Customers, Customer{place, i % open, 1 + random.IntN(m.Ranks), 1 + 9*random.Float64()})
		if i < open {
			m.Sites = append(m.Sites, at)
			m.Open = append(m.Open, OpenSite{Place{Point: at, Name: fmt.Sprint("open site ", i)}, i < 2})
		}
	}
	m.WorstServed = []Place{{m.Customers[open].Point, "the worst served", ", rank 9"}}
	return m
}

func TestNamesKeepOffMarkersAndEachOther(t *testing.T) {
	for seed := range uint64(20) {
		var canvas recorder.Canvas
		clusteredMap(seed, 40).draw(plot.New(), draw.NewCanvas(&canvas, width, 12*vg.Centimeter))
		var taken []vg.Rectangle
		var names []string
		for _, action := range canvas.Actions {
			switch action := action.(type) {
			case *recorder.Fill:
				if dot := action.Path[1]; dot.Type == vg.ArcComp {
					taken = append(taken, draw.GlyphStyle{Radius: dot.Radius}.Rectangle().Add(dot.Pos))
				}
			case *recorder.FillString:
				style := plot.New().Legend.TextStyle
				style.Font = action.Font
				capitals := vg.Point{X: style.Width(action.String), Y: 0.65 * action.Font.Size}
				box := vg.Rectangle{Min: action.Point, Max: action.Point.Add(capitals)}
				if overlapsAny(box, taken) {
					t.Errorf("seed %d: %q covers a dot or a name", seed, action.String)
				}
				taken = append(taken, box)
				names = append(names, action.String)
			}
		}
		wanted := []string{"open site 0", "open site 4", "the worst served, rank 9", "existing site", "new site"}
		for _, want := range wanted {
			if !slices.Contains(names, want) {
				t.Errorf("seed %d: the map lacks %q", seed, want)
			}
		}
	}
}

func TestACrowdedMapHasBordersInPlaceOfLines(t *testing.T) {
	svg, err := (&Chart{Map: clusteredMap(1, 2000)}).Render("svg")
	testkit.Must(t, err)
	if lines := strings.Count(string(svg), "fill:none"); lines > 50 || !strings.Contains(string(svg), ">catchment<") {
		t.Errorf("the map has %d lines, or no catchments", lines)
	}
}

func TestAmongManyExistingSitesTheDecisionIsNamed(t *testing.T) {
	m := clusteredMap(1, 700)
	for _, c := range m.Customers[100:140] {
		m.Open = append(m.Open, OpenSite{Place: Place{Point: c.Point, Name: "an old site"}, Existing: true})
	}
	m.Open = append(m.Open, OpenSite{Place: Place{Point: m.Customers[150].Point, Name: "the new site"}})
	m.Closing = []Place{{Point: m.Customers[160].Point, Name: "the closing site"}}
	names := fmt.Sprint(textsOf(t, &Chart{Map: m}))
	for name, isWanted := range map[string]bool{"an old site": false, "the new site": true, "the closing site": true, "the worst served": true} {
		if strings.Contains(names, name) != isWanted {
			t.Errorf("%q: the map has the texts %s", name, names)
		}
	}
}

func TestTheColoursCoverEachRankOnce(t *testing.T) {
	for _, ranks := range []int{1, 2, 8, 9, 25, 128, 129, 20000} {
		next := 1
		colours := map[string]bool{}
		for _, class := range rankClasses(ranks) {
			if colour := fmt.Sprint(class.colour); class.first != next || class.last < next || colours[colour] {
				t.Errorf("of %d ranks, %v follows rank %d in the colour %s", ranks, class, next-1, colour)
			}
			next = class.last + 1
			colours[fmt.Sprint(class.colour)] = true
		}
		if next != ranks+1 {
			t.Errorf("the colours of %d ranks end at %d", ranks, next-1)
		}
	}
}

func TestAHullIsMadeOfItsPointsAndHasNoneOutside(t *testing.T) {
	random := rand.New(rand.NewPCG(1, 0))
	for range 300 {
		points := make([]vg.Point, 1+random.IntN(15))
		for i := range points {
			points[i] = vg.Point{X: vg.Length(random.IntN(5)), Y: vg.Length(random.IntN(5))}
		}
		hull := convexHull(points)
		for i, corner := range hull[1:] {
			isOutside := func(point vg.Point) bool { return turn(hull[i], corner, point) < 0 }
			isClosed := hull[0] == hull[len(hull)-1]
			if !isClosed || !slices.Contains(points, corner) || slices.ContainsFunc(points, isOutside) {
				t.Fatalf("%v is not the hull of %v", hull, points)
			}
		}
	}
}
