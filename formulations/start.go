package formulations

import "slices"

// A startSolution is searched for only when it is asked for.
type startSolution struct {
	*builder
	declared
}

// find sets y and, where the model has them, the binary x_ik.
func (s *startSolution) find() ([]float64, int64) {
	solution := s.goodSolution()
	if solution.Sites == nil {
		return nil, solution.Envy
	}
	values := make([]float64, len(s.model.Columns))
	for _, site := range solution.Sites {
		values[s.y[site+1]-1] = 1
	}
	sorted := slices.Sorted(slices.Values(s.in.AssignedRanks(solution.Sites)))
	for i := 1; i < len(s.xLevel); i++ {
		for _, x := range s.xLevel[i][:sorted[i-1]+1] {
			if x.isColumn() {
				values[x-1] = 1
			}
		}
	}
	return values, solution.Envy
}
