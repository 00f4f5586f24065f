package solver

import (
	"context"
	"fmt"
	"io"
	"maps"
	"math"
	"slices"
	"strings"
	"time"

	"melpgen/internal/input"
	"melpgen/model"
)

// Start is a solution to begin with. The solvers find its continuous values themselves.
type Start struct {
	// Names and Values are those of the integer columns, unless a solver has completed them.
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

// wayOfStart is the adapter's startOf, for any solver.
func (s *Solver) wayOfStart() (extension string, completion []string) {
	if s.adapter.startOf == nil {
		return ".txt", nil
	}
	return s.adapter.startOf(s.Options)
}

// settleStart gives the job a start that the solver can use. If it takes the start away, it says why.
func (s *Solver) settleStart(ctx context.Context, job *Job) (remark string, err error) {
	if job.Start == nil {
		return "", nil
	}
	if s.isTooOldForStart() {
		job.Start = nil
		return fmt.Sprintf("version %s misreads a start, so it ran without; starts need %s or later",
			s.version(), s.adapter.oldestForStart), nil
	}
	_, completion := s.wayOfStart()
	if completion == nil {
		return "", nil
	}
	began := time.Now()
	first := *job
	first.Log = io.Discard
	outcome, values, err := s.with(completion).call(ctx, first)
	job.TimeLimit = timeLeft(job.TimeLimit, began)
	if err != nil || !outcome.HasSolution() {
		job.Start = nil
		return "the start could not be completed, so the solver ran without", err
	}
	job.Start = &Start{Names: slices.Sorted(maps.Keys(values)), Objective: *outcome.Objective}
	for _, name := range job.Start.Names {
		job.Start.Values = append(job.Start.Values, math.Round(values[name]/RoundingNoise)/(1/RoundingNoise))
	}
	return "", nil
}
