// Package crs tells what is known of the coordinate reference system that a file names.
//
// The range in which a code lies says nothing about its system. So a system is geographic
// only if the EPSG Dataset says so, and of any other the coordinates have to show what it is.
package crs

import (
	"math"
	"regexp"
	"slices"
	"strconv"
	"strings"

	"melpgen/instance"
)

// System is a coordinate reference system. The zero value is that of a file that names none.
type System struct {
	// Name is as the file spells it.
	Name string
}

// WGS84 is the system of GPS, and GeoJSON's default.
const WGS84 = "EPSG:4326"

const webMercator = "EPSG:3857"

// aliases are other names for the same coordinates. GeoJSON has the longitude first, whatever the system says.
var aliases = map[string]string{
	"CRS84": WGS84, "EPSG:4979": WGS84, "CRS83": "EPSG:4269", "CRS27": "EPSG:4267",
	"EPSG:3785": webMercator, "EPSG:900913": webMercator, "EPSG:102100": webMercator, "EPSG:102113": webMercator,
	"ESRI:102100": webMercator, "ESRI:102113": webMercator,
}

var (
	// numbered matches EPSG:4326, urn:ogc:def:crs:EPSG:6.6:4326, http://www.opengis.net/def/crs/EPSG/0/4326 and 4326.
	numbered  = regexp.MustCompile(`(?:(EPSG|ESRI)[:/ ](?:[\d.]*[:/])?|^)(\d{4,6})\b`)
	ogcSystem = regexp.MustCompile(`CRS(84|83|27)`)
)

// String returns what all spellings of the system have in common, such as EPSG:25832.
func (s System) String() string {
	upper := strings.ToUpper(s.Name)
	name := s.Name
	if ogc := ogcSystem.FindString(upper); ogc != "" {
		name = ogc
	} else if match := numbered.FindStringSubmatch(upper); match != nil && match[1] == "ESRI" {
		name = "ESRI:" + match[2]
	} else if match != nil {
		name = "EPSG:" + match[2]
	}
	if usual, isAlias := aliases[name]; isAlias {
		return usual
	}
	return name
}

// IsNamed reports whether the file names a system at all.
func (s System) IsNamed() bool { return s.Name != "" }

// runs are the first and the last of some consecutive codes.
type runs [][2]int

// has ignores the authority, as Esri's codes are often given as EPSG's, and lie above those.
func (r runs) has(s System) bool {
	_, digits, _ := strings.Cut(s.String(), ":")
	code, err := strconv.Atoi(digits)
	return err == nil && slices.ContainsFunc(r, func(run [2]int) bool { return run[0] <= code && code <= run[1] })
}

// IsGeographic reports whether the coordinates are known to be longitude and latitude in degrees.
func (s System) IsGeographic() bool { return geographic.has(s) }

// IsLikeWGS84 reports whether the system's degrees may be mixed with those of WGS 84.
func (s System) IsLikeWGS84() bool { return likeWGS84.has(s) }

// IsInGrads holds for some old systems, whose coordinates look like degrees.
func (s System) IsInGrads() bool { return inGrads.has(s) }

// IsContinental holds for a projection whose scale varies by some per cent.
func (s System) IsContinental() bool { return continental.has(s) }

// trueAtEquator are the Mercator and equirectangular projections whose y counts true metres near the equator.
var trueAtEquator = runs{
	{3349, 3349}, {3395, 3395}, {3786, 3786}, {3832, 3832}, {4087, 4088}, {32662, 32663},
	{53001, 53001}, {53004, 53004}, {54001, 54001}, {54004, 54004},
}

// worldProjection matches one that is given by its name or by PROJ's parameters, and not by a code.
var worldProjection = regexp.MustCompile(`(?i)proj=(merc|eqc|cea|moll|robin|sinu|mill|eqearth|wintri|geocent)\b` +
	`|world_|(world|pseudo|web).merc|mollweide|robinson|sinusoidal|plate.carr|equirectangular|equal.earth|geoccs`)

// Distorts reports whether straight lines between some points are known to be far from their distances.
func (s System) Distorts(points []instance.Point) bool {
	const onePerCent = 850_000 // metres from the equator, within which the scale is as true as that
	if trueAtEquator.has(s) {
		return slices.ContainsFunc(points, func(p instance.Point) bool { return math.Abs(p.Y) > onePerCent })
	}
	return distorting.has(s) || s.IsInGrads() || worldProjection.MatchString(s.String())
}

// IsWebMercator holds for the projection of web maps, which stretches distances by 1/cos(latitude).
func (s System) IsWebMercator() bool { return s.String() == webMercator }

const radiusMetres = 6_378_137

// WebMercatorWidth is the span of that projection's x round the globe.
const WebMercatorWidth = 2 * math.Pi * radiusMetres

// FromWebMercator returns the longitudes and latitudes of points in that projection.
func FromWebMercator(points []instance.Point) []instance.Point {
	const degreesPerRadian = 180 / math.Pi
	degrees := make([]instance.Point, len(points))
	for i, p := range points {
		degrees[i].X = p.X / radiusMetres * degreesPerRadian
		degrees[i].Y = math.Atan(math.Sinh(p.Y/radiusMetres)) * degreesPerRadian
	}
	return degrees
}
