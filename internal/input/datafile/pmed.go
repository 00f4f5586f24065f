package datafile

import (
	"math"
	"slices"
	"strings"

	"melpgen/internal/input"
	"melpgen/internal/input/cells"
	"melpgen/internal/support/queue"
)

// looksLikePmed holds for a file named as in OR-Library, or one whose first line
// is "nodes edges p" with that many lines below it.
func looksLikePmed(path, text string) bool {
	first, rest, _ := strings.Cut(strings.TrimSpace(text), "\n")
	counts := cells.Integers(strings.Fields(first))
	if len(counts) != 3 {
		return false
	}
	second, _, _ := strings.Cut(strings.TrimSpace(rest), "\n")
	if nameStartsWith(path, "pmed") && len(strings.Fields(second)) <= 3 {
		return true
	}
	edges := 0
	for line := range strings.Lines(rest) {
		if fields := strings.Fields(line); len(fields) > 0 {
			edge := cells.Integers(fields)
			edges++
			if len(edge) != 3 || min(edge[0], edge[1]) < 1 || max(edge[0], edge[1]) > counts[0] {
				return false
			}
		}
	}
	return counts[0] > 3 && edges == counts[1] && counts[2] <= counts[0]
}

// readPmed reads a p-median graph of J. E. Beasley's OR-Library. Distances are
// shortest paths.
func (s *source) readPmed(text string) error {
	if err := s.rejectTableKeys("an OR-Library p-median graph", input.Distances); err != nil {
		return err
	}
	var nodes, promised, edges, number int
	costs := map[[2]int]int{}
	for line := range strings.Lines(text) {
		number++
		fields := strings.Fields(line)
		values := cells.Integers(fields)
		switch {
		case len(fields) == 0:
		case len(values) != 3:
			return s.Errorf(number, "%q is not an edge; write two nodes and a cost, all whole numbers",
				input.Shorten(cells.Trim(line)))
		case nodes == 0:
			nodes, promised, s.data.P = values[0], values[1], values[2]
			if err := s.CheckSize(number, nodes, nodes); err != nil {
				return err
			}
		case min(values[0], values[1]) < 1 || max(values[0], values[1]) > nodes || values[2] < 0:
			return s.Errorf(number, "%q is not an edge; nodes run from 1 to %d, and a cost is 0 or more",
				cells.Trim(line), nodes)
		default:
			// Of a repeated edge the last cost counts, as in the published optima.
			costs[[2]int{min(values[0], values[1]) - 1, max(values[0], values[1]) - 1}] = values[2]
			edges++
		}
	}
	if edges != promised {
		return s.Errorf(0, "the first line promises %d edges, but %d follow; the file may be cut short",
			promised, edges)
	}
	neighbours := make([][]reach, nodes)
	for ends, cost := range costs {
		neighbours[ends[0]] = append(neighbours[ends[0]], reach{ends[1], float64(cost)})
		neighbours[ends[1]] = append(neighbours[ends[1]], reach{ends[0], float64(cost)})
	}
	distances := make([][]float64, nodes)
	for from := range distances {
		distances[from] = shortestPaths(neighbours, from)
		if cut := slices.Index(distances[from], math.Inf(1)); cut >= 0 && s.Missing != input.Last {
			return s.Errorf(0, "no path leads from node %d to node %d; add an edge that connects them", from+1, cut+1)
		}
	}
	s.Notice("read as an OR-Library p-median graph, with shortest paths as distances")
	return s.rankByDistance(nodes, nodes, true, func(i, j int) float64 {
		if math.IsInf(distances[i][j], 1) {
			return math.NaN()
		}
		return distances[i][j]
	})
}

// reach is a node and the cost of getting there.
type reach struct {
	node int
	cost float64
}

// shortestPaths is Dijkstra's algorithm.
func shortestPaths(neighbours [][]reach, from int) []float64 {
	best := slices.Repeat([]float64{math.Inf(1)}, len(neighbours))
	best[from] = 0
	frontier := queue.New(func(a, b reach) bool { return a.cost < b.cost }, reach{from, 0})
	for frontier.Len() > 0 {
		nearest := frontier.Pop()
		if nearest.cost > best[nearest.node] {
			continue
		}
		for _, edge := range neighbours[nearest.node] {
			if cost := nearest.cost + edge.cost; cost < best[edge.node] {
				best[edge.node] = cost
				frontier.Push(reach{edge.node, cost})
			}
		}
	}
	return best
}
