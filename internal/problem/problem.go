// Package problem says what is to be solved, when two problems are the same,
// and how good a set of sites is.
package problem

import (
	"crypto/sha256"
	"fmt"

	"melpgen/instance"
)

// Problem is ranks with their terms, and how many sites open on them.
type Problem struct {
	*instance.Instance
	P int
	// Name is that of the instance.
	Name string
	// SiteLabels is nil if the sites have none.
	SiteLabels []string
	// Distance is nil if the data has none, and NaN for a pair without one.
	Distance func(customer, site int) float64
	// DistanceUnit is "km", "min", "s", or empty where the file does not say.
	DistanceUnit string
	// ServiceLimit is what the user asked for. The instance's WorstRanks enforce it, and stored ranks have only those.
	ServiceLimit ServiceLimit
}

// ID is equal for two problems if their results can be compared.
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
