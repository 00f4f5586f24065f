package queue_test

import (
	"runtime"
	"testing"
	"weak"

	"melpgen/internal/support/queue"
)

func TestAPoppedItemIsNotKeptAlive(t *testing.T) {
	type item [64]int
	q := queue.New(func(a, b *item) bool { return a[0] < b[0] }, &item{2})
	q.Push(&item{1})
	popped := weak.Make(q.Pop())
	runtime.GC()
	if popped.Value() != nil {
		t.Error("the queue still holds the popped item")
	}
	if got := q.Least()[0]; got != 2 {
		t.Errorf("%d is left, want 2", got)
	}
}
