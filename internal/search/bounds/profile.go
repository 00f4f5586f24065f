package bounds

import (
	"math"
	"slices"

	"melpgen/internal/search/space"
)

const unreachable = math.MaxInt64 / 4

// pairs is the envy of one level: the pairs of customers that it separates.
func (p *prover) pairs(n int64) int64 { return n * (int64(p.customers) - n) }

// narrowProfiles removes every value n of a level k through which no
// non-increasing profile n_1 ≥ n_2 ≥ … is cheap enough. It reports whether any
// profile is left.
func (p *prover) narrowProfiles(d *space.Box) bool {
	width := p.customers + 1
	p.upTo = slices.Grow(p.upTo[:0], len(d.Counts)*width)[:len(d.Counts)*width]
	// upTo[k][n] is the least envy of the levels up to k with n_k ≥ n.
	clear(p.upTo[width : 2*width])
	for k := 2; k <= d.Top(); k++ {
		count, before := d.From(k), d.From(k-1)
		count.High = min(count.High, before.High)
		above, here := p.upTo[(k-1)*width:], p.upTo[k*width:]
		if count.Low > count.High {
			return false
		}
		least := int64(unreachable)
		for n := count.High; n >= count.Low; n-- {
			least = min(least, p.pairs(n)+above[max(n, before.Low)])
			here[n] = least
		}
		p.stepsLeft -= 2 * (count.High - count.Low + 1)
	}
	// beyond[n] is the least envy of the levels past k with n_k+1 ≤ n.
	beyond, next := p.beyond[0], p.beyond[1]
	beyond[0] = 0
	var lowBeyond, highBeyond int64
	for k := d.Top(); k >= 2; k-- {
		count, before := d.From(k), d.From(k-1)
		above := p.upTo[(k-1)*width:]
		var low, high, least int64 = math.MaxInt64, -1, unreachable
		for n := max(count.Low, lowBeyond); n <= count.High; n++ {
			rest := p.pairs(n) + beyond[min(n, highBeyond)]
			if above[max(n, before.Low)]+rest <= p.cutoff {
				low, high, least = min(low, n), n, min(least, rest)
			}
			next[n] = least
		}
		if high < 0 {
			return false
		}
		count.Low, count.High, lowBeyond, highBeyond = low, high, low, high
		beyond, next = next, beyond
	}
	dropEmptyLevels(d)
	return true
}
