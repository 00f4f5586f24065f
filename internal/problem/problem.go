// Package problem says what is to be solved, when two problems are the same,
// and how good a set of sites is.
package problem

import (
	"crypto/sha256"
	"fmt"
	"slices"
	"strconv"

	"melpgen/instance"
)

// Problem is ranks, and how many sites open on them.
type Problem struct {
	*instance.Instance
	P int
	// Name is that of the instance.
	Name string
	// SiteLabels is nil if the sites have none.
	SiteLabels []string
}

// ID is equal for two problems if their results can be held against each other.
type ID struct {
	Instance string
	// RanksSHA256 tells apart two instances that have had one name.
	RanksSHA256 string
	P           int
}

// ID reads all ranks, so keep its result.
func (p Problem) ID() ID {
	return ID{p.Name, fmt.Sprintf("%x", sha256.Sum256(EncodeRanks(p.Instance))), p.P}
}

// EncodeRanks returns plain CSV: a line per customer, a number per site.
func EncodeRanks(in *instance.Instance) []byte {
	var text []byte
	for i := range in.Customers() {
		for j := range in.Sites() {
			text = append(strconv.AppendInt(text, int64(in.Rank(i, j)), 10), ',')
		}
		text[len(text)-1] = '\n'
	}
	return text
}

// Score says how a set of sites serves the customers.
type Score struct {
	Envy int64
	// CustomersByRank counts the customers with rank 1, rank 2 and so on, up to the worst.
	CustomersByRank []int
}

// Score takes sites counted from 0. Its error says why they are no solution.
func (p Problem) Score(open []int) (Score, error) {
	if len(open) != p.P {
		return Score{}, fmt.Errorf("%d sites are open instead of %d", len(open), p.P)
	}
	sorted := slices.Sorted(slices.Values(open))
	for position, site := range sorted {
		if site < 0 || site >= p.Sites() {
			return Score{}, fmt.Errorf("site %d is open, but the sites are 1 to %d", site+1, p.Sites())
		} else if position > 0 && site == sorted[position-1] {
			return Score{}, fmt.Errorf("site %d is open twice", site+1)
		}
	}
	assigned := p.AssignedRanks(open)
	score := Score{p.Envy(open), make([]int, slices.Max(assigned))}
	for _, rank := range assigned {
		score.CustomersByRank[rank-1]++
	}
	return score, nil
}
