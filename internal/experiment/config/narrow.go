package config

import (
	"cmp"
	"fmt"
	"slices"
	"strings"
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
		if sizes = append(sizes, in.Sites); !picks(to.M, in.Sites) {
			continue
		}
		if in.Seeded != nil {
			if seeds = append(seeds, in.Seeded.Seed); !picks(to.Seeds, in.Seeded.Seed) {
				continue
			}
		}
		narrowed := *in
		ps, narrowed.P = append(ps, in.P...), slices.DeleteFunc(slices.Clone(in.P), func(p int) bool { return !picks(to.P, p) })
		if len(narrowed.P) > 0 {
			kept = append(kept, &narrowed)
		}
	}
	if err := cmp.Or(lacking("-M", to.M, sizes), lacking("--seeds", to.Seeds, seeds), lacking("-p", to.P, ps)); err != nil {
		return fmt.Errorf("%s: %w", c.Path, err)
	}
	c.Instances = kept
	return nil
}

func picks[T comparable](picked []T, value T) bool {
	return len(picked) == 0 || slices.Contains(picked, value)
}

func lacking[T cmp.Ordered](flag string, picked, present []T) error {
	const mostListed = 20
	slices.Sort(present)
	present = slices.Compact(present)
	for _, value := range picked {
		if len(present) == 0 {
			return fmt.Errorf("%s %v picks nothing, as no instance is seeded; leave the flag out", flag, value)
		} else if !slices.Contains(present, value) {
			listed := strings.ReplaceAll(strings.Trim(fmt.Sprint(present[:min(len(present), mostListed)]), "[]"), " ", ", ")
			return fmt.Errorf("%s %v picks nothing; the flag only narrows the config, so choose among %s, or add it there", flag, value, listed)
		}
	}
	return nil
}
