package report

import (
	"cmp"
	"slices"
	"strconv"

	"melpgen/internal/experiment/folder"
)

// A size is the mean of one model over the instances of a kind and size. Its cell has no setting.
type size struct {
	cell
	rows, columns, nonzeros float64
	// isLazy says that the file leaves out a family of rows.
	isLazy bool
}

func (r *Report) sizes() (sizes []size) {
	cellOf := func(m folder.Model) cell {
		in := r.instances[m.Instance]
		return cell{method{model: m.Label}, cmp.Or(in.Kind, in.Name), in.Sites, m.P}
	}
	for _, ofCell := range partition(r.models, cellOf) {
		s := size{cell: cellOf(ofCell[0]), isLazy: ofCell[0].IsLazy()}
		byInstance := partition(ofCell, func(m folder.Model) string { return m.Instance })
		for _, formats := range byInstance {
			s.rows += float64(formats[0].Rows)
			s.columns += float64(formats[0].Columns)
			s.nonzeros += float64(formats[0].Nonzeros)
		}
		count := float64(len(byInstance))
		s.rows, s.columns, s.nonzeros = s.rows/count, s.columns/count, s.nonzeros/count
		sizes = append(sizes, s)
	}
	return sizes
}

func (r *Report) sizeTable(maxRows int) []table {
	t := table{
		Title: "Sizes of the models",
		Note:  "Means over the instances, rounded. The objective is not counted.",
		Columns: []heading{
			left("kind"), siteCount, openCount, left("model"), {Title: "rows"}, {Title: "columns"}, {Title: "nonzeros"},
		},
	}
	sizes := r.sizes()
	if slices.ContainsFunc(sizes, func(s size) bool { return s.isLazy }) {
		t.Note += " A lazy model is counted without the rows that are added while it is solved."
	}
	var rows [][]string
	for _, s := range sizes {
		rows = append(rows, []string{
			s.kind, strconv.Itoa(s.sites), strconv.Itoa(s.p), r.marked(s.model),
			decimals(s.rows, 0), decimals(s.columns, 0), decimals(s.nonzeros, 0),
		})
	}
	return listed(t, rows, maxRows)
}
