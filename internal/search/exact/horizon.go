package exact

import "time"

// A horizon is a time limit. The zero value is none.
type horizon struct {
	began, deadline time.Time
	// before is the work of earlier searches, from which this one goes on.
	before  int64
	threads int
}

// left is about the work that the time still allows, at the pace so far.
func (h horizon) left(total int64) float64 {
	if h.deadline.IsZero() {
		return hopeless
	}
	// At first a unit counts as a nanosecond, as the work of unfinished tasks is not in the total.
	const warmUp = 200 * millisecond
	pace := float64(total-h.before+warmUp*int64(h.threads)) / float64(time.Since(h.began)+warmUp)
	return pace * float64(time.Until(h.deadline))
}
