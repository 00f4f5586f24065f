package datafile

import (
	"maps"
	"math"
	"regexp"
	"slices"
	"strconv"
	"strings"

	"melpgen/instance"
	"melpgen/internal/input"
	"melpgen/internal/input/cells"
	"melpgen/internal/input/layout"
)

var tsplibKeyword = regexp.MustCompile(`(?im)^\s*EDGE_WEIGHT_TYPE\s*:`)

func looksLikeTSPLIB(text string) bool { return tsplibKeyword.MatchString(headOf(text)) }

// tsplibFile is a file split into its keyword lines and the numbers of its sections.
type tsplibFile struct {
	*source
	values   map[string]string
	lines    map[string]int // of keywords and sections
	sections map[string][]tsplibNumber
	nodes    int
}

type tsplibNumber struct {
	value float64
	line  int
}

func (s *source) readTSPLIB(text string) error {
	if err := s.rejectTableKeys("a TSPLIB file", input.Distances); err != nil {
		return err
	}
	f := &tsplibFile{
		source:   s,
		values:   map[string]string{},
		lines:    map[string]int{},
		sections: map[string][]tsplibNumber{},
	}
	if err := f.split(text); err != nil {
		return err
	}
	if f.nodes == 0 {
		return s.Errorf(0, "there is no DIMENSION line; add one with the number of nodes")
	}
	read := f.readCoordinates
	if f.values["EDGE_WEIGHT_TYPE"] == "EXPLICIT" {
		read = f.readWeights
	}
	distance, err := read()
	if err != nil {
		return err
	}
	if len(f.sections["DEMAND_SECTION"]) > 0 {
		s.Notice("DEMAND_SECTION is not used, as every customer counts once")
	}
	return s.rankByDistance(f.nodes, f.nodes, true, distance)
}

func (f *tsplibFile) split(text string) error {
	section := ""
	number := 0
	for line := range strings.Lines(text) {
		number++
		if line = cells.Trim(line); line == "" {
			continue
		}
		key, value, isPair := strings.Cut(line, ":")
		key = strings.ToUpper(cells.Trim(key))
		switch {
		case key == "EOF":
			return nil
		case f.lines[key] > 0 && key != "COMMENT":
			return f.Errorf(number, "%s already stands in line %d; keep one", key, f.lines[key])
		case strings.HasSuffix(key, "_SECTION"):
			section = key
			f.lines[key] = number
		case isPair:
			section = ""
			f.lines[key] = number
			f.values[key] = strings.ToUpper(cells.Trim(value))
			if key == "DIMENSION" {
				f.nodes, _ = strconv.Atoi(f.values[key])
				if err := f.CheckSize(number, f.nodes, f.nodes); err != nil {
					return err
				}
			}
		case section == "":
			return f.Errorf(number, "%q is not a TSPLIB line; write KEY: value, or start a section",
				input.Shorten(line))
		default:
			if err := f.addNumbers(section, line, number); err != nil {
				return err
			}
		}
	}
	return nil
}

func (f *tsplibFile) addNumbers(section, line string, number int) error {
	numbers := f.sections[section]
	if f.nodes > 0 && len(numbers) > f.nodes*(f.nodes+4) || len(numbers) > f.MaxCells+1000 {
		return f.Errorf(number, "%s has more numbers than DIMENSION allows; correct DIMENSION, and put it first",
			section)
	}
	for field := range strings.FieldsSeq(line) {
		value, err := strconv.ParseFloat(field, 64)
		if err != nil || !(math.Abs(value) <= layout.MaxCoordinate) {
			return f.Errorf(number, "%q in %s is not a number of at most %g; correct it",
				input.Shorten(field), section, layout.MaxCoordinate)
		}
		numbers = append(numbers, tsplibNumber{value, number})
	}
	f.sections[section] = numbers
	return nil
}

// section returns the numbers of a section that must have count of them.
func (f *tsplibFile) section(name string, count int) ([]tsplibNumber, error) {
	if found := len(f.sections[name]); found != count {
		return nil, f.Errorf(f.lines[name], "%s has %d numbers, but DIMENSION %d needs %d; the file may be cut short",
			name, found, f.nodes, count)
	}
	return f.sections[name], nil
}

// places reads lines of a node's number and its coordinates.
func (f *tsplibFile) places(name string, axes int) ([]coordinates, error) {
	numbers, err := f.section(name, f.nodes*(1+axes))
	if err != nil {
		return nil, err
	}
	places := make([]coordinates, f.nodes)
	seen := make([]bool, f.nodes)
	for record := range slices.Chunk(numbers, 1+axes) {
		node := int(record[0].value)
		if float64(node) != record[0].value || node < 1 || node > f.nodes || seen[node-1] {
			return nil, f.Errorf(record[0].line, "node %v is repeated or outside 1..%d; list each node once",
				record[0].value, f.nodes)
		}
		seen[node-1] = true
		for axis, number := range record[1:] {
			places[node-1][axis] = number.value
		}
	}
	return places, nil
}

func (f *tsplibFile) showOnMap(places []coordinates, globe bool) {
	points := make([]instance.Point, len(places))
	for i, place := range places {
		points[i] = instance.Point{X: place[0], Y: place[1]}
		if globe {
			points[i] = instance.Point{X: degrees(place[1]), Y: degrees(place[0])}
		}
	}
	if globe {
		points, _ = flatten(points, points)
	}
	f.data.CustomerPoints, f.data.SitePoints = points, points
	f.data.Coordinates, f.data.SiteCoordinates = points, points
}

func (f *tsplibFile) readCoordinates() (func(i, j int) float64, error) {
	name := f.values["EDGE_WEIGHT_TYPE"]
	metric, known := tsplibMetrics[name]
	if !known {
		return nil, f.Errorf(f.lines["EDGE_WEIGHT_TYPE"], "EDGE_WEIGHT_TYPE %q defines no distance; %s",
			name, input.Suggest(name, append(slices.Sorted(maps.Keys(tsplibMetrics)), "EXPLICIT")))
	}
	places, err := f.places("NODE_COORD_SECTION", metric.axes)
	if err != nil {
		return nil, err
	}
	f.showOnMap(places, name == "GEO")
	return func(i, j int) float64 { return metric.distance(places[i], places[j]) }, nil
}

func (f *tsplibFile) readWeights() (func(i, j int) float64, error) {
	name := f.values["EDGE_WEIGHT_FORMAT"]
	listed, known := tsplibLayouts[name]
	if !known {
		return nil, f.Errorf(f.lines["EDGE_WEIGHT_FORMAT"], "EDGE_WEIGHT_FORMAT %q is unknown; %s",
			name, input.Suggest(name, slices.Sorted(maps.Keys(tsplibLayouts))))
	}
	n := f.nodes
	count := 0
	for cell := range n * n {
		if listed(cell/n, cell%n) {
			count++
		}
	}
	numbers, err := f.section("EDGE_WEIGHT_SECTION", count)
	if err != nil {
		return nil, err
	}
	weights := make([]float64, n*n)
	for cell := range n * n {
		i, j := cell/n, cell%n
		if !listed(i, j) {
			continue
		}
		if numbers[0].value < 0 && i != j {
			return nil, f.Errorf(numbers[0].line,
				"the distance from node %d to node %d is %v; use a number that is 0 or more",
				i+1, j+1, numbers[0].value)
		}
		weights[cell] = numbers[0].value
		if !listed(j, i) {
			weights[j*n+i] = numbers[0].value
		}
		numbers = numbers[1:]
	}
	if places, err := f.places("DISPLAY_DATA_SECTION", 2); err == nil {
		f.showOnMap(places, false)
	}
	return func(i, j int) float64 { return weights[i*n+j] }, nil
}
