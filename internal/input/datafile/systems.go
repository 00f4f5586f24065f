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
	"melpgen/internal/support/lists"
)

// The headings of a GeoJSON's geometry, which are the first two columns of its table.
var (
	planeAxes = [2]string{"x", "y"}
	globeAxes = [2]string{"longitude", "latitude"}
)

// claimsDegrees holds for a geographic system, and for none, which in GeoJSON means degrees.
func claimsDegrees(system crs.System) bool { return system.IsGeographic() || !system.IsNamed() }

// chooseAxes returns the headings for a GeoJSON's geometry, and points the keys at it unless
// they name properties. It is in degrees or in a plane only if system and coordinates agree on that.
func (s *source) chooseAxes(system crs.System, rows []cells.Row, properties []string) ([2]string, error) {
	if axes, isChosen := s.axesByKeys(system, properties); isChosen {
		return axes, nil
	}
	s.XColumn, s.YColumn, s.LongitudeColumn, s.LatitudeColumn = "", "", "", ""
	s.system, s.usesGeometry = system, true
	inRange := lists.All(rows, isInDegrees)
	looksLikeDegrees := inRange && hasFraction(rows, 0) && hasFraction(rows, 1)
	switch {
	case claimsDegrees(system) && inRange:
		s.LongitudeColumn, s.LatitudeColumn = "#1", "#2"
		return globeAxes, nil
	case claimsDegrees(system):
		return planeAxes, s.askBeyondDegrees(rows, properties)
	case looksLikeDegrees && !system.IsInGrads():
		return planeAxes, s.askWhetherDegrees(properties)
	default:
		s.XColumn, s.YColumn = "#1", "#2"
		return planeAxes, nil
	}
}

func planeChoice(properties []string) input.Choice {
	columns := keysForGeometry(planeAxes, properties)
	return input.Choice{
		If:   "they are metres or another unit in a plane",
		Keys: input.Keys{XColumn: columns[0], YColumn: columns[1]},
	}
}

// askWhetherDegrees is for coordinates that look like degrees, in a system that is not known to be.
func (s *source) askWhetherDegrees(properties []string) error {
	columns := keysForGeometry(globeAxes, properties)
	onGlobe := input.Choice{
		If:   "they are degrees",
		Keys: input.Keys{LongitudeColumn: columns[0], LatitudeColumn: columns[1]},
	}
	doubt := fmt.Sprintf("the coordinates look like degrees, but %s is not known as a system in degrees", s.system)
	return s.Ask(0, doubt, onGlobe, planeChoice(properties))
}

// askBeyondDegrees is for a file that claims degrees, but has a point out of their range.
func (s *source) askBeyondDegrees(rows []cells.Row, properties []string) error {
	claim := "the file names no coordinate system, which in GeoJSON means degrees"
	if s.system.IsNamed() {
		claim = fmt.Sprintf("the file's system %s is in degrees", s.system)
	}
	choices := []input.Choice{planeChoice(properties)}
	if lists.All(rows, func(r cells.Row) bool { return areDegrees(r.Cell(1), r.Cell(0)) }) {
		choices = append(choices, input.Choice{
			If:   "they are degrees with the latitude first",
			Keys: input.Keys{LongitudeColumn: "#2", LatitudeColumn: "#1"},
		})
	}
	outside := rows[slices.IndexFunc(rows, func(r cells.Row) bool { return !isInDegrees(r) })]
	doubt := fmt.Sprintf("%s, but feature %d is at %s, %s, which is no longitude and latitude",
		claim, outside.Line, input.Shorten(outside.Cell(0)), input.Shorten(outside.Cell(1)))
	return s.Ask(0, doubt, choices...)
}

// axesByKeys is chooseAxes where the user has chosen.
func (s *source) axesByKeys(system crs.System, properties []string) (axes [2]string, isChosen bool) {
	key := s.XColumn
	axes, otherAxes := planeAxes, globeAxes
	if key == "" {
		key = s.LongitudeColumn
		axes, otherAxes = globeAxes, planeAxes
	}
	number, _ := strconv.Atoi(strings.TrimPrefix(key, "#")) // 0 for a heading
	isCustomersKey := s.role == sitesTable && !s.NamesSitesAxes()
	switch {
	case key == "", isCustomersKey && cells.IsNumber(key):
		return axes, false
	case hasHeading(properties, key) || number > len(axes):
		// The keys name properties, of which the system says nothing.
		// The geometry gets the other headings, so that it does not compete with them.
		return otherAxes, true
	case number == 0 && !hasHeading(axes[:], key):
		return axes, !isCustomersKey
	}
	s.system, s.usesGeometry = system, true
	if axes == planeAxes && system.IsGeographic() {
		s.Notice("%s is in degrees, but x_column and y_column take it for a plane; remove them for great circles",
			system)
	}
	return axes, true
}

func keysForGeometry(axes [2]string, properties []string) [2]string {
	if hasHeading(properties, axes[0]) || hasHeading(properties, axes[1]) {
		return [2]string{"#1", "#2"}
	}
	return axes
}

func hasFraction(rows []cells.Row, column int) bool {
	return slices.ContainsFunc(rows, func(r cells.Row) bool { return math.Mod(cells.Value(r.Cell(column)), 1) != 0 })
}

func isInDegrees(r cells.Row) bool { return areDegrees(r.Cell(0), r.Cell(1)) }

func areDegrees(longitude, latitude string) bool {
	return math.Abs(cells.Value(longitude)) <= layout.MaxLongitude &&
		math.Abs(cells.Value(latitude)) <= layout.MaxLatitude
}

// checkSystem refuses points whose straight lines would be no distances.
func (s *source) checkSystem() error {
	switch {
	case !s.usesGeometry, s.points.Globe && !s.system.IsInGrads(), s.system.IsWebMercator():
	case s.system.Distorts(s.points.Places):
		fault := s.Errorf(0, "%s does not keep distances; convert the file to degrees with this command of GDAL, "+
			"then drop any keys for its coordinates, and give any max_distance in km", input.Shorten(s.system.String()))
		return input.WithCommand(fault, ogr2ogr(s.Path, true))
	case s.system.IsContinental():
		s.Notice("%s is drawn for a continent, so distances may be off by some per cent; for great circles, use %s",
			s.system, ogr2ogr(s.Path, true))
	}
	return nil
}

// A pointSet is the points of one file, with the system that it names.
type pointSet struct {
	*layout.Points
	system crs.System
	// impliesWGS84 holds for the degrees of a GeoJSON file that names no system, by RFC 7946.
	impliesWGS84 bool
}

func (s *source) pointSet() pointSet {
	return pointSet{s.points, s.system, s.usesGeometry && s.points.Globe && !s.system.IsNamed()}
}

// hasOtherDatumThan holds for degrees that would be shifted against those of a file in WGS 84.
func (p pointSet) hasOtherDatumThan(other pointSet) bool {
	return other.impliesWGS84 && p.system.IsGeographic() && !p.system.IsLikeWGS84()
}

func (p pointSet) isInWGS84() bool { return p.impliesWGS84 || p.system.String() == crs.WGS84 }

func (p pointSet) describeSystem() string {
	switch {
	case p.system.IsNamed():
		return p.system.String()
	case p.impliesWGS84:
		return "WGS 84, which is GeoJSON's default, in latitude and longitude"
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
	namesDiffer := areNamed && customers.system.String() != sites.system.String()
	datumsDiffer := customers.hasOtherDatumThan(sites) || sites.hasOtherDatumThan(customers)
	if customers.Globe != sites.Globe || namesDiffer || datumsDiffer {
		fault := s.Errorf(0,
			"the customers are in %s, but the sites of %s in %s; export both in one system, as GDAL and QGIS can",
			customers.describeSystem(), s.SitesFile, sites.describeSystem())
		switch {
		case customers.isInWGS84() && sites.system.IsNamed():
			fault = input.WithCommand(fault, ogr2ogr(s.SitesFile, true))
		case sites.isInWGS84() && customers.system.IsNamed():
			fault = input.WithCommand(fault, ogr2ogr(s.Path, true))
		}
		return crs.System{}, fault
	}
	if !customers.Globe && (areDegreesBesideMetres(customers, sites) || areDegreesBesideMetres(sites, customers)) {
		return crs.System{}, s.Errorf(0,
			"one of this file and %s looks like degrees, and the other like metres; export both in one system",
			s.SitesFile)
	}
	system := cmp.Or(customers.system, sites.system)
	if system.IsNamed() && !areNamed {
		s.Notice("only one of this file and %s names its coordinate system, so both are taken to be in %s",
			s.SitesFile, system)
	}
	return system, nil
}
