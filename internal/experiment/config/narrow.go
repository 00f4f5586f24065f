package config

import (
	"cmp"
	"fmt"
	"slices"
	"strings"

	"melpgen/internal/support/lists"
)

// Narrowing picks a part of a config's problems. An empty list keeps all.
type Narrowing struct {
	M     []int   `name:"M" short:"M" placeholder:"N" help:"Only the instances with these numbers of sites."`
	P     []int   `short:"p" placeholder:"N" help:"Only these values of p."`
	Seeds []int64 `placeholder:"N" help:"Only these seeds. Instances from files are kept."`
}

// Narrow drops the problems that are not picked. It refuses a value that picks
// nothing, as a study that silently lacks a size would be taken for whole.
func (c *Config) Narrow(to Narrowing) error {
	var sizes, ps []int
	var seeds []int64
	var kept []*Instance
	for _, in := range c.Instances {
		sizes = append(sizes, in.Sites)
		if !picks(to.M, in.Sites) {
			continue
		}
		if in.Seeded != nil {
			seeds = append(seeds, in.Seeded.Seed)
			if !picks(to.Seeds, in.Seeded.Seed) {
				continue
			}
		}
		ps = append(ps, in.P...)
		narrowed := *in
		narrowed.P = lists.Filter(in.P, func(p int) bool { return picks(to.P, p) })
		if len(narrowed.P) > 0 {
			kept = append(kept, &narrowed)
		}
	}
	err := cmp.Or(checkPicks("-M", to.M, sizes), checkPicks("--seeds", to.Seeds, seeds), checkPicks("-p", to.P, ps))
	if err != nil {
		return fmt.Errorf("%s: %w", c.Path, err)
	}
	c.Instances = kept
	return nil
}

func picks[T comparable](picked []T, value T) bool {
	return len(picked) == 0 || slices.Contains(picked, value)
}

func checkPicks[T cmp.Ordered](flag string, picked, present []T) error {
	const mostListed = 20
	slices.Sort(present)
	present = slices.Compact(present)
	for _, value := range picked {
		if len(present) == 0 {
			return fmt.Errorf("%s %v picks nothing, as no instance is seeded; leave the flag out", flag, value)
		}
		if !slices.Contains(present, value) {
			first := present[:min(len(present), mostListed)]
			listed := strings.ReplaceAll(strings.Trim(fmt.Sprint(first), "[]"), " ", ", ")
			return fmt.Errorf("%s %v picks nothing; "+
				"the flag only narrows the config, so choose among %s, or add it there", flag, value, listed)
		}
	}
	return nil
}
