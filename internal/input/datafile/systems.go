package datafile

import (
	"cmp"
	"fmt"
	"math"
	"slices"
	"strconv"
	"strings"

	"melpgen/instance"
	"melpgen/internal/input"
	"melpgen/internal/input/cells"
	"melpgen/internal/input/crs"
	"melpgen/internal/input/layout"
)

// The headings of a GeoJSON's geometry, which are the first two columns of its table.
var (
	planeAxes = [2]string{"x", "y"}
	globeAxes = [2]string{"longitude", "latitude"}
)

// chooseAxes returns the headings for a GeoJSON's geometry, and points the keys at it unless
// they name properties. It is in degrees or in a plane only if system and coordinates agree on that.
func (s *source) chooseAxes(system crs.System, rows []cells.Row, properties []string) ([2]string, error) {
	if axes, isChosen := s.axesByKeys(system, properties); isChosen {
		return axes, nil
	}
	s.XColumn, s.YColumn, s.LongitudeColumn, s.LatitudeColumn = "", "", "", ""
	s.system = system
	inRange, hasDecimals := likeDegrees(rows)
	claimsDegrees := system.IsGeographic() || !system.IsNamed()
	switch {
	case claimsDegrees && inRange:
		s.LongitudeColumn, s.LatitudeColumn = "#1", "#2"
		return globeAxes, nil
	case !claimsDegrees && (!inRange || !hasDecimals):
		s.XColumn, s.YColumn = "#1", "#2"
		return planeAxes, nil
	}

	plane, globe := keysForGeometry(planeAxes, properties), keysForGeometry(globeAxes, properties)
	inPlane := input.Choice{
		If:   "they are metres or another unit in a plane",
		Keys: input.Keys{XColumn: plane[0], YColumn: plane[1]},
	}
	if inRange {
		onGlobe := input.Choice{If: "they are degrees", Keys: input.Keys{LongitudeColumn: globe[0], LatitudeColumn: globe[1]}}
		doubt := fmt.Sprintf("the coordinates look like degrees, but %s is not known as a system in degrees", system)
		return planeAxes, s.Ask(0, doubt, onGlobe, inPlane)
	}
	claim := "the file names no coordinate system, which in GeoJSON means degrees"
	if system.IsNamed() {
		claim = fmt.Sprintf("the file's system %s is in degrees", system)
	}
	swapped := input.Choice{
		If:   "they are degrees with the latitude first",
		Keys: input.Keys{LongitudeColumn: "#2", LatitudeColumn: "#1"},
	}
	choices := []input.Choice{inPlane}
	if !slices.ContainsFunc(rows, func(r cells.Row) bool { return !areDegrees(r.Cell(1), r.Cell(0)) }) {
		choices = append(choices, swapped)
	}
	outside := rows[slices.IndexFunc(rows, func(r cells.Row) bool { return !areDegrees(r.Cell(0), r.Cell(1)) })]
	doubt := fmt.Sprintf("%s, but feature %d is at %s, %s, which is no longitude and latitude",
		claim, outside.Line, input.Shorten(outside.Cell(0)), input.Shorten(outside.Cell(1)))
	return planeAxes, s.Ask(0, doubt, choices...)
}

// axesByKeys is chooseAxes where the user has chosen.
func (s *source) axesByKeys(system crs.System, properties []string) (axes [2]string, isChosen bool) {
	axes, otherAxes, key := planeAxes, globeAxes, s.XColumn
	if key == "" {
		axes, otherAxes, key = globeAxes, planeAxes, s.LongitudeColumn
	}
	number, _ := strconv.Atoi(strings.TrimPrefix(key, "#")) // 0 for a heading
	switch {
	case key == "", s.role == sitesTable && cells.IsNumber(key):
		return axes, false
	case hasHeading(properties, key) || number > len(axes):
		// The system says nothing about properties. Under the other headings, the geometry does not compete with them.
		return otherAxes, true
	case number == 0 && !hasHeading(axes[:], key):
		return axes, s.role != sitesTable // there, the keys are for the customers' file
	}
	s.system = system
	if axes == planeAxes && system.IsGeographic() {
		s.Notice("%s is in degrees, but x_column and y_column take it for a plane; remove them for great circles", system)
	}
	return axes, true
}

func keysForGeometry(axes [2]string, properties []string) [2]string {
	if hasHeading(properties, axes[0]) || hasHeading(properties, axes[1]) {
		return [2]string{"#1", "#2"}
	}
	return axes
}

// likeDegrees reports whether all points could be degrees, and whether both coordinates have decimals.
func likeDegrees(rows []cells.Row) (inRange, hasDecimals bool) {
	inRange = !slices.ContainsFunc(rows, func(r cells.Row) bool { return !areDegrees(r.Cell(0), r.Cell(1)) })
	hasFraction := func(column int) bool {
		return slices.ContainsFunc(rows, func(r cells.Row) bool { return math.Mod(cells.Value(r.Cell(column)), 1) != 0 })
	}
	return inRange, hasFraction(0) && hasFraction(1)
}

func areDegrees(longitude, latitude string) bool {
	return math.Abs(cells.Value(longitude)) <= layout.MaxLongitude && math.Abs(cells.Value(latitude)) <= layout.MaxLatitude
}

// A pointSet is the points of one file, with the system that it names.
type pointSet struct {
	*layout.Points
	system crs.System
}

func (p pointSet) describeSystem() string {
	switch {
	case p.system.IsNamed():
		return p.system.String()
	case p.Globe:
		return "latitude and longitude"
	default:
		return "x and y"
	}
}

// areDegreesBesideMetres holds if all of one set could be degrees, and all of the other lie very far from those.
func areDegreesBesideMetres(one, other pointSet) bool {
	const farOut = 100_000 // the northings of national grids are mostly greater
	reach := func(p instance.Point) float64 { return max(math.Abs(p.X), math.Abs(p.Y)) }
	return !slices.ContainsFunc(one.Places, func(p instance.Point) bool { return reach(p) > layout.MaxLongitude }) &&
		!slices.ContainsFunc(other.Places, func(p instance.Point) bool { return reach(p) < farOut })
}

// commonSystem returns the one system of the customers and the sites.
func (s *source) commonSystem(customers, sites pointSet) (crs.System, error) {
	areNamed := customers.system.IsNamed() && sites.system.IsNamed()
	if customers.Globe != sites.Globe || areNamed && customers.system.String() != sites.system.String() {
		return crs.System{}, s.Errorf(0,
			"the customers are in %s, but the sites of %s in %s; export both in one system, as ogr2ogr -t_srs and QGIS can",
			customers.describeSystem(), s.SitesFile, sites.describeSystem())
	}
	if !customers.Globe && (areDegreesBesideMetres(customers, sites) || areDegreesBesideMetres(sites, customers)) {
		return crs.System{}, s.Errorf(0,
			"one of this file and %s looks like degrees, and the other like metres; export both in one system", s.SitesFile)
	}
	system := cmp.Or(customers.system, sites.system)
	if system.IsNamed() && !areNamed {
		s.Notice("only one of this file and %s names its coordinate system, so both are taken to be in %s", s.SitesFile, system)
	}
	return system, nil
}
