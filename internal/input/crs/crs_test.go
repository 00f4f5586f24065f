package crs

import (
	"math"
	"testing"

	"melpgen/instance"
)

func TestSpellingsAndKindsOfSystems(t *testing.T) {
	for _, c := range []struct {
		name, want string
		geographic bool
	}{
		{"urn:ogc:def:crs:OGC:1.3:CRS84", "EPSG:4326", true},
		{"urn:ogc:def:crs:EPSG:6.6:4326", "EPSG:4326", true},
		{"http://www.opengis.net/def/crs/EPSG/0/7844", "EPSG:7844", true},    // Australia
		{"epsg:6318", "EPSG:6318", true},                                     // the USA
		{"urn:ogc:def:crs,crs:EPSG::6668,crs:EPSG::6695", "EPSG:6668", true}, // Japan, with a height
		{"6697", "EPSG:6697", true},                                          // the same, as one code
		{"urn:ogc:def:crs:EPSG::4647", "EPSG:4647", false},                   // UTM, with the zone in front
		{"EPSG:4807", "EPSG:4807", false},                                    // grads
		{"urn:ogc:def:crs:ESRI::102100", "EPSG:3857", false},
		{"Site grid", "Site grid", false},
	} {
		if s := (System{c.name}); s.String() != c.want || s.IsGeographic() != c.geographic {
			t.Errorf("%s is %s, geographic %v", c.name, s, s.IsGeographic())
		}
	}
}

// The square of a web map ends at 180° east and 85.0511288° north.
func TestTheCornerOfWebMercator(t *testing.T) {
	const halfSide = 20_037_508.3428
	corner := FromWebMercator([]instance.Point{{X: halfSide, Y: -halfSide}})[0]
	if math.Abs(corner.X-180) > 1e-7 || math.Abs(corner.Y+85.0511288) > 1e-7 {
		t.Errorf("the corner is at %v", corner)
	}
}
