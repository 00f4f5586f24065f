package datafile

import (
	"fmt"
	"slices"
	"strconv"
	"strings"

	"melpgen/internal/input"
	"melpgen/internal/input/cells"
	"melpgen/internal/input/layout"
)

// labelsOfFeatures finds them before any geometry is read, so that a faulty feature can be named and left out.
func (s *source) labelsOfFeatures(headings []string, rows []cells.Row) []string {
	table := []cells.Row{{Cells: slices.Concat(planeAxes[:], headings)}}
	for _, r := range rows {
		table = append(table, cells.Row{Line: r.Line, Cells: slices.Concat([]string{"0", "0"}, r.Cells)})
	}
	return layout.PointLabels(s.Source, table)
}

// skipFeatures takes each name of skip_rows for a label, or else for the number of a feature.
func (s *source) skipFeatures(l layer, rows []cells.Row) ([]cells.Row, error) {
	isSkipped := map[int]bool{}
	for _, name := range s.SkipRows {
		numbers := l.featuresCalled(name)
		if numbers == nil {
			return nil, s.Errorf(0, "skip_rows: no feature has the label %q; give that, or its number as '#7'", name)
		}
		for _, number := range numbers {
			isSkipped[number] = true
			s.Notice("skip_rows: %s is left out", l.describe(number))
		}
	}
	rows = slices.DeleteFunc(rows, func(r cells.Row) bool { return isSkipped[r.Line] })
	if len(rows) == 0 {
		return nil, s.Errorf(0, "skip_rows leaves no feature; list fewer")
	}
	return rows, nil
}

func (l layer) featuresCalled(name string) (numbers []int) {
	for i, label := range l.labels {
		if cells.Identity(cells.Trim(label)) == cells.Identity(cells.Trim(name)) {
			numbers = append(numbers, i+1)
		}
	}
	number, _ := strconv.Atoi(strings.TrimPrefix(name, "#"))
	if numbers == nil && number >= 1 && number <= len(l.features) {
		return []int{number}
	}
	return numbers
}

// describe names a feature by its number, from 1, and by its label.
func (l layer) describe(number int) string {
	if l.labels == nil {
		return fmt.Sprint("feature ", number)
	}
	return fmt.Sprintf("feature %d (%s)", number, input.NameOf(l.labels, number-1))
}

func (s *source) checkPolygons() error {
	if !s.usesGeometry {
		return nil
	}
	return s.tangled
}

// featureError offers to leave out a feature only if it is nowhere. One with a faulty shape is a place all the same.
func (s *source) featureError(l layer, number int, fault error) error {
	text := fmt.Sprintf("%s %v", l.describe(number), fault)
	if l.features[number-1].Geometry.Type != "" {
		return s.Errorf(0, "%s", text)
	}
	skipped := append(slices.Clone(s.SkipRows), fmt.Sprint("#", number))
	return s.Ask(0, text, input.Choice{If: "it is no customer", Keys: input.Keys{SkipRows: skipped}, LeavesOut: true})
}
