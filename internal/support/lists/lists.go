// Package lists has what package slices lacks.
package lists

import (
	"cmp"
	"slices"
)

// All reports whether every item meets a condition.
func All[T any](items []T, holds func(T) bool) bool {
	return !slices.ContainsFunc(items, func(item T) bool { return !holds(item) })
}

// Filter returns a copy with the items that meet a condition.
func Filter[T any](items []T, holds func(T) bool) []T {
	return slices.DeleteFunc(slices.Clone(items), func(item T) bool { return !holds(item) })
}

// Distinct counts the different items.
func Distinct[T cmp.Ordered](items []T) int {
	return len(slices.Compact(slices.Sorted(slices.Values(items))))
}

// AreDistinct reports whether no item repeats.
func AreDistinct[T cmp.Ordered](items []T) bool { return Distinct(items) == len(items) }

// Span returns from, from+1, … short of to.
func Span(from, to int) (numbers []int) {
	for number := from; number < to; number++ {
		numbers = append(numbers, number)
	}
	return numbers
}

// Zeroed returns that many zeros, in the memory of list if it has room.
func Zeroed[T any](list []T, length int) []T {
	list = slices.Grow(list[:0], length)[:length]
	clear(list)
	return list
}
