package portable

import (
	"math"
	"slices"

	"melpgen/model"
)

// splitRanges also drops free rows, which constrain nothing.
func (r *rewriter) splitRanges() {
	ranged, free := countOf(r.m.Rows, model.Row.Ranged), countOf(r.m.Rows, model.Row.Free)
	if ranged+free == 0 {
		return
	}
	r.notice(ranged, "ranged rows split into two, NAME_lo and NAME_hi: %d")
	r.notice(free, "rows without bounds left out: %d")
	original := *r.m
	rows := original.Rows
	taken := takenNames(len(rows), func(i int) *string { return &rows[i].Name })
	r.m.Rows, r.m.Terms = nil, model.Matrix{}
	for i, row := range rows {
		parts := []model.Row{row}
		if row.Ranged() {
			parts = []model.Row{
				{Name: taken.claim(row.Name + "_lo"), Lower: row.Lower, Upper: math.Inf(1), Role: row.Role},
				{Name: taken.claim(row.Name + "_hi"), Lower: math.Inf(-1), Upper: row.Upper, Role: row.Role},
			}
		}
		for _, part := range slices.DeleteFunc(parts, model.Row.Free) {
			r.m.CopyRow(&original, i)
			r.m.Rows[len(r.m.Rows)-1] = part
		}
	}
}

func (r *rewriter) fillEmptyModel() {
	if len(r.m.Columns) == 0 {
		r.m.Columns = []model.Column{{Name: ConstantColumn, Lower: 1, Upper: 1}}
	}
	if len(r.m.Rows) == 0 {
		r.m.AddRow(model.Row{Name: "always", Upper: math.Inf(1)})
		r.Notices = append(r.Notices, `the row "always: 0 >= 0" is added, as GLPK rejects an LP file without rows`)
	}
}
