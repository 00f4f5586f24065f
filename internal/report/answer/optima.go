package answer

import (
	"strconv"

	"melpgen/internal/problem"
)

// Optima are the sets of least envy, as far as they were asked for.
type Optima struct {
	// Sets count their sites from 1. The first is the answer.
	Sets [][]int `json:"optima"`
	// Complete says that there are no more.
	Complete bool `json:"optima_complete"`
	// IsCutShort says that the time has ended the list, and not its length.
	IsCutShort bool `json:"-"`
}

func (a Answer) optimaTable() Table {
	t := Table{Title: "Optimal set", Columns: []string{"opens"}, Note: "there are more; raise --optima"}
	for position, sites := range a.Optima.Sets {
		t.Rows = append(t.Rows, []string{strconv.Itoa(position + 1), Names(a.prob, a.added(problem.Shifted(sites, -1)))})
	}
	if a.Optima.Complete {
		t.Note = "there are no more"
	} else if a.Optima.IsCutShort {
		t.Note = "there may be more, as the search stopped early"
	}
	return t
}
