// Package steps writes down what a search has done, as the steps of a proof. docs/mathematics/proofs.md has the format.
package steps

import (
	"strconv"
	"sync/atomic"
)

// A Log collects the steps of one thread. On a nil Log, the steps that take no list do nothing.
type Log struct {
	Text []byte
	// Boxes is the last number that any Log of the proof has given to a box.
	Boxes *atomic.Int64
}

// A Box is the number of a box that is kept. The first box of a proof has 0, as it needs none.
type Box int64

// Line starts a step. Add may go on with it, and End ends it.
func (l *Log) Line(rule string, numbers ...int64) {
	l.Text = append(l.Text, rule...)
	l.Add(numbers...)
}

// Add appends numbers to the step.
func (l *Log) Add(numbers ...int64) {
	for _, number := range numbers {
		l.Text = strconv.AppendInt(append(l.Text, ' '), number, 10)
	}
}

// End ends the step.
func (l *Log) End() { l.Text = append(l.Text, '\n') }

func (l *Log) step(rule string, numbers ...int64) {
	if l != nil {
		l.Line(rule, numbers...)
		l.End()
	}
}

func (l *Log) keepingStep(rule string, numbers ...int64) Box {
	if l == nil {
		return 0
	}
	box := l.Boxes.Add(1)
	l.step(rule, append(numbers, box)...)
	return Box(box)
}

// Take goes on with a box that was kept.
func (l *Log) Take(box Box) {
	if box != 0 {
		l.step("take", int64(box))
	}
}

// Keep sets the current box aside.
func (l *Log) Keep() Box { return l.keepingStep("keep") }

// Site goes on with the site open, and keeps the rest.
func (l *Log) Site(site int32) (closed Box) { return l.keepingStep("site", int64(site)+1) }

// Level goes on with the counts up to the cut, and keeps the rest.
func (l *Log) Level(level int, cut int64) (upper Box) {
	return l.keepingStep("level", int64(level), cut)
}

// Cover is the covering bound up to that level, with each weight rounded down to a multiple of the unit.
func (l *Log) Cover(last int, unit int64) { l.step("cover", int64(last), unit) }

// LevelPrices starts a step with prices. costs adds up the levels' prices from level 0 on, in units of 2^exponent.
func (l *Log) LevelPrices(rule string, exponent int, costs []int64) {
	l.Line(rule, int64(exponent), int64(len(costs)-1))
	for k := 1; k < len(costs); k++ {
		l.Add(costs[k] - costs[k-1])
	}
}
