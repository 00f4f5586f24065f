package bounds

import (
	"math"
	"slices"
)

const unreachable = math.MaxInt64 / 4

// pairs is the envy of one level: the pairs of customers that it separates.
func (p *prover) pairs(n int) int64 { return int64(n) * int64(p.customers-n) }

// narrowProfiles removes every value n of a level k through which no
// non-increasing profile n_1 ≥ n_2 ≥ … is cheap enough. It reports whether any
// profile is left.
func (p *prover) narrowProfiles(d *Domain) bool {
	width := p.customers + 1
	p.upTo = slices.Grow(p.upTo[:0], len(d.High)*width)[:len(d.High)*width]
	// upTo[k][n] is the least envy of the levels up to k with n_k ≥ n.
	clear(p.upTo[width : 2*width])
	for k := 2; k <= d.Top(); k++ {
		d.High[k] = min(d.High[k], d.High[k-1])
		above, here := p.upTo[(k-1)*width:], p.upTo[k*width:]
		if d.Low[k] > d.High[k] {
			return false
		}
		least := int64(unreachable)
		for n := d.High[k]; n >= d.Low[k]; n-- {
			least = min(least, p.pairs(n)+above[max(n, d.Low[k-1])])
			here[n] = least
		}
		p.stepsLeft -= int64(2 * (d.High[k] - d.Low[k] + 1))
	}
	// beyond[n] is the least envy of the levels past k with n_k+1 ≤ n.
	beyond, next := p.beyond[0], p.beyond[1]
	beyond[0] = 0
	lowBeyond, highBeyond := 0, 0
	for k := d.Top(); k >= 2; k-- {
		above := p.upTo[(k-1)*width:]
		low, high, least := math.MaxInt, -1, int64(unreachable)
		for n := max(d.Low[k], lowBeyond); n <= d.High[k]; n++ {
			rest := p.pairs(n) + beyond[min(n, highBeyond)]
			if above[max(n, d.Low[k-1])]+rest <= p.cutoff {
				low, high, least = min(low, n), n, min(least, rest)
			}
			next[n] = least
		}
		if high < 0 {
			return false
		}
		d.Low[k], d.High[k], lowBeyond, highBeyond = low, high, low, high
		beyond, next = next, beyond
	}
	d.dropEmptyLevels()
	return true
}
