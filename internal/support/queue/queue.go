// Package queue is container/heap with precise types.
package queue

import (
	"container/heap"
	"slices"
)

// Queue hands out its least item first.
type Queue[T any] struct {
	items ordered[T]
}

// New returns a queue that holds the items.
func New[T any](less func(a, b T) bool, items ...T) *Queue[T] {
	q := &Queue[T]{ordered[T]{slices.Clone(items), less}}
	heap.Init(&q.items)
	return q
}

// Len returns the number of items.
func (q *Queue[T]) Len() int { return len(q.items.list) }

// Items returns a copy of all, in no useful order.
func (q *Queue[T]) Items() []T { return slices.Clone(q.items.list) }

// Push adds an item.
func (q *Queue[T]) Push(item T) { heap.Push(&q.items, item) }

// Least returns what Pop would.
func (q *Queue[T]) Least() T { return q.items.list[0] }

// Pop removes the least item. The queue must not be empty.
func (q *Queue[T]) Pop() T { return heap.Pop(&q.items).(T) }

type ordered[T any] struct {
	list []T
	less func(a, b T) bool
}

func (o *ordered[T]) Len() int           { return len(o.list) }
func (o *ordered[T]) Less(i, j int) bool { return o.less(o.list[i], o.list[j]) }
func (o *ordered[T]) Swap(i, j int)      { o.list[i], o.list[j] = o.list[j], o.list[i] }
func (o *ordered[T]) Push(item any)      { o.list = append(o.list, item.(T)) }

func (o *ordered[T]) Pop() any {
	last := o.list[len(o.list)-1]
	clear(o.list[len(o.list)-1:]) // or the list's spare room would keep the item alive
	o.list = o.list[:len(o.list)-1]
	return last
}
