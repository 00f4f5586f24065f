// Package pages allocates the large arrays of a model.
package pages

import (
	"runtime"
	"runtime/debug"
	"unsafe"
)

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

// Prepare puts the next bytes of the heap on huge pages, for a model's many small
// arrays, and keeps the garbage collector away until they are used up. Call release when the work is done.
func Prepare(bytes int) (release func()) {
	defer debug.SetGCPercent(debug.SetGCPercent(-1)) // or each would start a collection of its own
	// Neither is ever touched, so they take no memory. The first only counts as live.
	ballast := make([]byte, bytes)
	Make[byte](bytes)
	runtime.GC() // frees the second for what follows
	return func() { runtime.KeepAlive(ballast) }
}
