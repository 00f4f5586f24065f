package datafile

import (
	"math"

	"melpgen/internal/input"
	"melpgen/internal/input/doubts"
)

// timesToMinutes is for a sheet, which stores a time as a number of days. It comes after the form is settled.
func (g ranker) timesToMinutes() error {
	if g.table == nil || !g.table.HasTimes() {
		return nil
	}
	var longest, plain input.Cell
	var days float64
	for index, value := range g.Values {
		cell := g.Origin(index/g.Sites, index%g.Sites)
		isTime := g.table.TimeIn(cell) != ""
		if isTime && value > days {
			longest, days = cell, value
		} else if !isTime && value >= 1 && !doubts.IsNines(value) {
			plain = cell // less than 1 is rather a time that has lost its format
		}
	}
	switch {
	case days == 0:
		return nil
	case plain.Line > 0:
		return g.Errorf(plain.Line, "column %d: %s is a plain number, but line %d has the time %q; "+
			"write all as times, or all as numbers", plain.Column, plain.Text, longest.Line, g.table.TimeIn(longest))
	}
	for index, value := range g.Values {
		if !doubts.IsNines(value) {
			g.Values[index] = minutesOf(value)
		}
	}
	g.data.DistanceUnit = "min"
	g.Notice("times are read as minutes, also for max_distance; the longest, %q, is %.6g",
		g.table.TimeIn(longest), minutesOf(days))
	return nil
}

// minutesOf rounds away the error of a day's fraction, so that 0:15:00 meets a limit of 15.
func minutesOf(days float64) float64 {
	const minutesPerDay, steps = 24 * 60, 1e9
	return math.Round(days*minutesPerDay*steps) / steps
}
