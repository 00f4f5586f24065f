package layout

import (
	"cmp"
	"fmt"

	"melpgen/internal/input"
	"melpgen/internal/input/cells"
)

// A frame is where a matrix has its labels and its numbers.
type frame struct {
	*table
	header cells.Row // empty if there is none
	body   []cells.Row
	// first is the first column past the row labels, and width one past the last.
	first, width int
	evidence     []string
}

// frame decides whether the table has a header and row labels, or asks.
func (t *table) frame() (*frame, error) {
	top := t.Rows[0]
	f := &frame{table: t, body: t.Rows[1:]}
	switch f.edge(top.Cell(0)).judge(t.Header, firstRowRules) {
	case unsure:
		return f, t.Ask(top.Line,
			fmt.Sprintf("this row, which starts with %q, could be a header or a customer", input.Shorten(top.Cell(0))),
			headerChoice, input.Choice{If: "it is a customer", Keys: input.Keys{Header: new(false)}})
	case labels:
		f.header = top
	case data:
		f.body = t.Rows
	}
	if len(f.body) == 0 {
		return f, t.CheckRows(nil, 0)
	}
	switch f.edge(f.header.Cell(0)).judge(t.RowLabels, firstColumnRules) {
	case unsure:
		return f, t.Ask(f.body[0].Line, "the first column could hold the customers' numbers or the first site",
			input.Choice{If: "it names the customers", Keys: input.Keys{RowLabels: new(true)}},
			input.Choice{If: "it is a site", Keys: input.Keys{RowLabels: new(false)}})
	case labels:
		f.first = 1
		f.header = t.withCorner(f.header)
	}
	f.width = cmp.Or(len(f.header.Cells), t.Width)
	if !f.hasHeader() && t.Missing == input.Last {
		f.width = longest(f.body)
	}
	return f, t.CheckRows(f.body, f.width)
}

var headerChoice = input.Choice{If: "the first row names the sites", Keys: input.Keys{Header: new(true)}}

func (f *frame) hasHeader() bool { return len(f.header.Cells) > 0 }
