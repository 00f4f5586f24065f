package stats

import "math"

// An Estimate is the range in which a figure is known to lie.
type Estimate struct{ Low, High float64 }

// Unknown could be any time or count.
var Unknown = AtLeast(0)

// Around is a figure that has been rounded.
func Around(value, within float64) Estimate { return Estimate{value - within, value + within} }

// AtLeast is a figure that a limit has cut short.
func AtLeast(value float64) Estimate { return Estimate{value, math.Inf(1)} }

// compare returns 0 if either could be the less.
func (e Estimate) compare(other Estimate) int {
	const noise = 1e-9 // neighbours in print touch, and are in order
	switch {
	case e == other || e == Unknown || other == Unknown:
		return 0
	case e.High <= other.Low+noise:
		return -1
	case other.High <= e.Low+noise:
		return 1
	default:
		return 0
	}
}

// Ratio returns the quotient of the two figures, if both are known and above 0.
func (e Estimate) Ratio(to Estimate) (ratio float64, known bool) {
	return (e.Low + e.High) / (to.Low + to.High), min(e.Low, to.Low) > 0 && !math.IsInf(e.High+to.High, 1)
}

// Agreement counts the pairs of items that two sources both put in an order.
type Agreement struct{ Pairs, Alike int }

// Agree compares the orders in which two sources put the same items.
func Agree(first, second []Estimate) (a Agreement) {
	for i := range first {
		for j := range i {
			if product := first[i].compare(first[j]) * second[i].compare(second[j]); product != 0 {
				a.Pairs, a.Alike = a.Pairs+1, a.Alike+max(0, product)
			}
		}
	}
	return a
}

// Verdict is "same", "differs", or empty if no pair has an order in both.
func (a Agreement) Verdict() string {
	switch a.Pairs {
	case 0:
		return ""
	case a.Alike:
		return "same"
	default:
		return "differs"
	}
}

// GeometricMean is NaN for no values.
func GeometricMean(values []float64) float64 { return sample(values).shiftedMean(0) }
