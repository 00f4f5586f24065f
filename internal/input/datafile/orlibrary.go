package datafile

import (
	"fmt"
	"math"
	"path/filepath"
	"strconv"
	"strings"

	"melpgen/instance"
	"melpgen/internal/input"
	"melpgen/internal/input/cells"
	"melpgen/internal/input/layout"
)

// numberLines reads OR-Library's files, in which only the count of numbers on a line gives the structure.
type numberLines struct {
	*source
	rest string
	line int
}

// next returns the fields of the next line that has any, or nil at the end.
func (l *numberLines) next() (fields []string) {
	for len(fields) == 0 && l.rest != "" {
		var text string
		text, l.rest, _ = strings.Cut(l.rest, "\n")
		fields = strings.Fields(text)
		l.line++
	}
	return fields
}

// numbers reads count of them, which must fill whole lines.
func (l *numberLines) numbers(count int, what string) (values []float64, err error) {
	for len(values) < count {
		fields := l.next()
		if len(fields) == 0 {
			return nil, l.Errorf(l.line, "the file ends before %s; it may be cut short", what)
		}
		for _, field := range fields {
			value := cells.ParseNumber(field, '.')
			if math.IsNaN(value) || math.Abs(value) > layout.MaxCoordinate || len(values) == count {
				return nil, l.Errorf(l.line, "%q does not fit %s, which is %d numbers; restore the file",
					input.Shorten(field), what, count)
			}
			values = append(values, value)
		}
	}
	return values, nil
}

// looksLikeCap holds for "sites customers", a line of two numbers for each site,
// and then a customer's demand, alone or with its costs.
func looksLikeCap(path, text string) bool {
	lines := &numberLines{rest: text}
	size := cells.Integers(lines.next())
	if len(size) != 2 || size[0] < 1 || size[1] < 1 {
		return false
	}
	for range size[0] {
		site := lines.next()
		hasCapacity := len(site) == 2 && (cells.IsNumber(site[0]) || site[0] == "capacity")
		if !hasCapacity || !cells.IsNumber(site[1]) {
			return false
		}
	}
	count := len(lines.next())
	return count == 1 || count > 2 && (count == size[0]+1 || nameStartsWith(path, "cap"))
}

func nameStartsWith(path, prefix string) bool {
	return strings.HasPrefix(strings.ToLower(filepath.Base(path)), prefix)
}

// readCap reads a warehouse location problem of J. E. Beasley's OR-Library.
func (s *source) readCap(text string) error {
	if err := s.rejectTableKeys("an OR-Library warehouse file", input.Distances); err != nil {
		return err
	}
	lines := &numberLines{source: s, rest: text}
	size := cells.Integers(lines.next())
	sites, customers := size[0], size[1]
	if err := s.CheckSize(lines.line, customers, sites); err != nil {
		return err
	}
	for range sites {
		lines.next()
	}
	records := make([][]float64, customers)
	for i := range records {
		var err error
		what := fmt.Sprintf("the demand and the costs of customer %d", i+1)
		if records[i], err = lines.numbers(1+sites, what); err != nil {
			return err
		}
	}
	if len(lines.next()) > 0 {
		return s.Errorf(lines.line, "more follows the last of the %d customers; restore the file", customers)
	}
	s.Notice("read as an OR-Library warehouse file of %d customers and %d sites, ranked by the cost of serving; "+
		"fixed costs, capacities and demands are not used", customers, sites)
	err := s.rankByDistance(customers, sites, false, func(i, j int) float64 { return records[i][1+j] })
	s.data.Distance = nil // these are costs
	return err
}

// looksLikePmedcap holds for "number best", "points p capacity" and "1 x y demand",
// after the number of problems if there are several.
func looksLikePmedcap(text string) bool {
	lines := &numberLines{rest: text}
	title := lines.next()
	if len(title) == 1 {
		title = lines.next()
	}
	size := cells.Integers(lines.next())
	first := lines.next()
	hasTitle := len(title) == 2 && cells.Integers(title[:1]) != nil
	hasSize := len(size) == 3 && size[1] <= size[0]
	hasFirstPoint := len(first) == 4 && first[0] == "1"
	return hasTitle && hasSize && hasFirstPoint && len(lines.next()) == 4
}

// readPmedcap reads a capacitated p-median problem of OR-Library.
func (s *source) readPmedcap(text string) error {
	if err := s.rejectTableKeys("an OR-Library capacitated p-median file", input.Distances, "problem"); err != nil {
		return err
	}
	lines := &numberLines{source: s, rest: text}
	problems := 1
	if first := lines.next(); len(first) == 1 {
		problems, _ = strconv.Atoi(first[0]) // 0 is refused below
	} else {
		lines = &numberLines{source: s, rest: text}
	}
	if s.Problem < 0 || s.Problem > problems || s.Problem == 0 && problems != 1 {
		return s.Ask(0, fmt.Sprintf("the file holds %d problems, counted from 1", problems),
			input.Choice{If: "the first is meant", Keys: input.Keys{Problem: 1}})
	}
	var points *layout.Points
	for range max(1, s.Problem) {
		var err error
		if points, err = lines.pmedcapProblem(); err != nil {
			return err
		}
	}
	s.Notice("capacities and demands are not used")
	return s.rankPoints(pointSet{Points: points}, nil)
}

func (l *numberLines) pmedcapProblem() (*layout.Points, error) {
	head, err := l.numbers(5, "a problem's number, best cost, points, p and capacity")
	if err != nil {
		return nil, err
	}
	count := int(head[2])
	if err := l.CheckSize(l.line, count, count); err != nil {
		return nil, err
	}
	points := new(layout.Points)
	l.data.P = int(head[3])
	for range count {
		point, err := l.numbers(4, "a point's number, x, y and demand")
		if err != nil {
			return nil, err
		}
		points.Places = append(points.Places, instance.Point{X: point[1], Y: point[2]})
	}
	return points, nil
}
