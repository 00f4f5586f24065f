// Package interrupt lets a command end at once in the middle of a computation.
package interrupt

import "context"

// Await returns the result of work, or ctx's error as soon as ctx ends. The
// work then goes on unheeded until the program exits, so it must write no file.
func Await[T any](ctx context.Context, work func() (T, error)) (T, error) {
	var result, nothing T
	if ctx.Err() != nil {
		return nothing, ctx.Err()
	}
	done := make(chan error, 1)
	go func() {
		var err error
		result, err = work()
		done <- err
	}()
	select {
	case err := <-done:
		return result, err
	case <-ctx.Done():
		return nothing, ctx.Err()
	}
}
