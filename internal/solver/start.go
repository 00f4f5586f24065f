package solver

import (
	"fmt"
	"math"
	"strings"

	"melpgen/internal/input"
	"melpgen/model"
)

// Start is a solution to begin with. The solvers find its continuous values themselves.
type Start struct {
	// Names and Values are those of the integer columns.
	Names     []string
	Values    []float64
	Objective float64
}

// NewStart takes a value for each of m's columns.
func NewStart(m *model.Model, values []float64, objective float64) *Start {
	start := &Start{Objective: objective}
	for j, column := range m.Columns {
		if column.Integer {
			start.Names = append(start.Names, column.Name)
			start.Values = append(start.Values, math.Round(values[j]))
		}
	}
	return start
}

// Files returns the start as it is stored beside a model, by solver. The other
// solvers are handed what one of these files says.
func (s *Start) Files() map[string][]byte {
	return map[string][]byte{cbc.name: cbcStart(s), highs.name: highsStart(s)}
}

// ReadStart reads one of those files: a line that ends in the objective, and
// lines that end in a name and a value.
func ReadStart(path string) (*Start, error) {
	content, err := input.ReadBytes(path, maxLogBytes)
	if err != nil {
		return nil, err
	}
	start := new(Start)
	for i, line := range strings.Split(strings.TrimSpace(string(content)), "\n") {
		fields := strings.Fields(line)
		if len(fields) < 2 || number(fields[len(fields)-1]) == nil {
			return nil, fmt.Errorf("%s:%d: this is no line of a start solution; generate the file again, or remove it",
				path, i+1)
		}
		value := *number(fields[len(fields)-1])
		if i == 0 {
			start.Objective = value
		} else {
			start.Names = append(start.Names, fields[len(fields)-2])
			start.Values = append(start.Values, value)
		}
	}
	return start, nil
}

func (s *Start) appendLines(text []byte) []byte {
	for j, name := range s.Names {
		text = fmt.Appendf(text, "%s %v\n", name, s.Values[j])
	}
	return text
}
