// Package pages allocates the large arrays of a model.
package pages

import "unsafe"

const hugePageBytes = 2 << 20

// Make is make([]T, length), on huge pages if it is large and the system has
// them. Faulting in small pages one by one costs more than filling them.
func Make[T any](length int) []T {
	items := make([]T, length)
	if size := length * int(unsafe.Sizeof(*new(T))); size >= hugePageBytes {
		preferHugePages(unsafe.Slice((*byte)(unsafe.Pointer(&items[0])), size))
	}
	return items
}

// Append is append for a slice that will grow large. It doubles the capacity,
// where append would add a quarter and so copy each item five times.
func Append[T any](items []T, item T) []T {
	if len(items) == cap(items) {
		items = append(Make[T](2*len(items) + 4)[:0], items...)
	}
	return append(items, item)
}
