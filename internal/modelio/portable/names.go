package portable

import (
	"fmt"
	"strconv"
	"strings"
)

// maxStem leaves room for a number within the 100 characters that CBC takes.
const maxStem = 80

// nameSet holds the names in use, each with the last number tried behind it.
type nameSet map[string]int

func takenNames(count int, name func(i int) *string) nameSet {
	taken := make(nameSet, count)
	for i := range count {
		taken[*name(i)] = 1
	}
	return taken
}

// claim returns name, with a number behind it if it is taken.
func (s nameSet) claim(name string) string {
	unique := name
	for s[unique] > 0 {
		s[name]++
		unique = name + "_" + strconv.Itoa(s[name])
	}
	s[unique] = 1
	return unique
}

func (r *rewriter) rename(valid func(string) bool) {
	r.renameAll("column", len(r.m.Columns), func(j int) *string { return &r.m.Columns[j].Name }, valid)
	r.renameAll("row", len(r.m.Rows), func(i int) *string { return &r.m.Rows[i].Name }, valid)
}

func (r *rewriter) renameAll(kind string, count int, name func(i int) *string, valid func(string) bool) {
	var taken nameSet
	renamed, example := 0, ""
	for i := range count {
		old := *name(i)
		if valid(old) {
			continue
		}
		if taken == nil {
			taken = takenNames(count, name)
		}
		plain := strings.Map(func(c rune) rune {
			if valid("x" + string(c)) {
				return c
			}
			return '_'
		}, old[:min(len(old), maxStem)])
		if !valid(plain) {
			plain = "_" + plain
		}
		*name(i) = taken.claim(plain)
		renamed++
		if renamed == 1 {
			example = fmt.Sprintf("%q to %q", old, *name(i))
		}
	}
	if renamed > 0 {
		r.Notices = append(r.Notices, fmt.Sprintf("%s names that solvers misread are rewritten: %d, such as %s",
			kind, renamed, example))
	}
}
