package lanes

import "golang.org/x/sys/cpu"

// Fast says whether the processor has the vector instructions. Without them,
// call none of this file's functions.
var Fast = cpu.X86.HasAVX2

// Cover is coverPortably. The levels must be consecutive.
//
//go:noescape
func Cover(lists *Lists, levels, uncovered *Vector, gains []Vector, before, ranks, after []int16)

// Largest is largestPortably. It needs 1 ≤ r ≤ len(sites) ≤ len(scratch).
//
//go:noescape
func Largest(l *Levels, gains []Vector, sites []int32, r int, scratch []Vector, flip int16)

// Bound is boundPortably, for at least one site.
//
//go:noescape
func Bound(l *Levels, gains []Vector, sites []int32, costs []int64, enough int64) (envy int64, critical int)
