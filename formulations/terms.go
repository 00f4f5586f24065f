package formulations

import (
	"errors"
	"fmt"
	"slices"
	"strconv"
	"strings"

	"melpgen/instance"
	"melpgen/internal/annotation"
)

// Takes says why the model cannot be built on an instance with weights or ties, and what can.
func (s Spec) Takes(in *instance.Instance) error {
	const search = `or the exact search ("melpgen optimum", or solvers = ["exact"])`
	switch f := s.entry(); {
	case in.Weighted() && !f.takesWeights:
		takers := namesWhere(func(f formulation) bool { return f.takesWeights })
		return fmt.Errorf("%s cannot take weights, as it has variables for each person; use %s, %s",
			f.name, strings.Join(takers, " or "), search)
	case !in.Tied():
		return nil
	case f.needsPermutations:
		takers := namesWhere(func(f formulation) bool { return !f.needsPermutations })
		return fmt.Errorf("%s cannot take shared ranks (ties or unranked sites); use one of %s, %s",
			f.name, strings.Join(takers, ", "), search)
	case s.Preprocess:
		return errors.New("preprocessing cannot take shared ranks (ties or unranked sites); remove preprocess")
	case slices.Contains(s.Inequalities, 3):
		return errors.New("inequality (3) does not hold with shared ranks (ties or unranked sites), " +
			"as other open sites may have the customer's rank; remove it")
	default:
		return nil
	}
}

// SizeOn is Size for any instance. With ties it is an upper bound: any rank up
// to M can be assigned, and a sum over ranks can take in every site.
func (s Spec) SizeOn(in *instance.Instance, p int) Size {
	if s.entry().size == nil {
		return Size{}
	}
	if !in.Tied() {
		return sum(s.Size(in.Customers(), in.Sites(), p), coverCustomersSize(in, p))
	}
	size := s.Resolve(in.Customers(), in.Sites(), p, DefaultAutoRows).Size(in.Customers(), in.Sites(), 1)
	size.Rows += float64(in.Customers())
	size.Nonzeros *= 2
	return sum(size, coverCustomersSize(in, p))
}

// ObjectiveExponent returns the e for which the envy, in people, is a model's
// objective times 10^e. It is 0 without weights and for small whole ones.
// Otherwise it brings the sum of F1's costs near a million, which suits solvers.
func ObjectiveExponent(in *instance.Instance) int {
	const costDigits = 7
	unit := 2 * in.Terms().Exponent
	digits := len(strconv.FormatInt(in.PairWeight(), 10)) + unit
	if !in.Weighted() || unit >= 0 && digits <= costDigits {
		return 0
	}
	return digits - costDigits
}

// ExponentComment states a model's ObjectiveExponent.
func ExponentComment(exponent int) string { return annotation.ScaleLine(exponent) }

// DeclaredExponent returns the ObjectiveExponent that a model's comments state, or 0.
func DeclaredExponent(comments []string) int { return annotation.Read(comments).Exponent }

// inObjective turns units of envy into those of the objective, rounding once.
func (b *builder) inObjective(units int64) float64 {
	if b.objectiveShift == 0 {
		return float64(units)
	}
	value, _ := strconv.ParseFloat(fmt.Sprintf("%de%d", units, b.objectiveShift), 64) // the exponents are bounded
	return value
}

// describeTerms says in the file what a reader could not tell from its rows.
func (b *builder) describeTerms() {
	if b.tied {
		b.comment(fmt.Sprintf("Sites can share a rank. The worst that can be assigned is %d.", b.top))
	}
	if b.in.Limited() {
		b.comment("The row limit_i gives customer i a site within the limit on distance or rank.")
	}
	if exponent := ObjectiveExponent(b.in); exponent != 0 {
		b.comment(annotation.ScaleLine(exponent))
	} else if b.in.Weighted() {
		b.comment("Customers have weights.")
	}
}
