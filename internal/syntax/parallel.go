package syntax

import (
	"runtime"
	"slices"
	"sync"
)

// partEntries makes a part about as large as a chunk.
const partEntries = 10_000

// InParts writes the items 0 to count−1 on all cores, and in order. Each call of
// format gets some of them, and an Output of its own. entries says how much an item has.
func (o *Output) InParts(count int, entries func(item int) int, format func(part *Output, first, end int)) {
	var ends []int
	for item, size := 0, 0; item < count; item++ {
		size += 1 + entries(item)
		if size >= partEntries || item == count-1 {
			ends, size = append(ends, item+1), 0
		}
	}
	workers := min(runtime.GOMAXPROCS(0), len(ends)/4, maxWorkers)
	if workers < 2 {
		format(o, 0, count)
		return
	}
	o.pass()
	// Worker w has every workers-th part, and two buffers to fill in turn.
	filled, empty := make([]chan []byte, workers), make([]chan []byte, workers)
	var group sync.WaitGroup
	for w := range workers {
		filled[w], empty[w] = make(chan []byte, 2), make(chan []byte, 2)
		empty[w] <- nil
		empty[w] <- nil
		group.Go(func() {
			for number := w; number < len(ends); number += workers {
				text, more := <-empty[w]
				if !more {
					return
				}
				part, first := &Output{Text: slices.Grow(text[:0], 2*chunkBytes)}, 0
				if number > 0 {
					first = ends[number-1]
				}
				format(part, first, ends[number])
				filled[w] <- part.Text
			}
		})
	}
	for number := 0; number < len(ends) && o.err == nil; number++ {
		text := <-filled[number%workers]
		_, o.err = o.to.Write(text)
		empty[number%workers] <- text
	}
	for _, buffers := range empty {
		close(buffers)
	}
	group.Wait()
}

// maxWorkers already outrun one writer.
const maxWorkers = 8
