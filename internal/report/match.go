package report

import (
	"math"
	"slices"
	"strings"

	"melpgen/formulations"
	"melpgen/internal/report/published"
	"melpgen/internal/report/stats"
)

// A match is a line of the paper with our figures for the same kind, M, p and model.
type match struct {
	paper published.Line
	ours  *group[cell]
}

// matches are by solver, and then in the paper's order.
func (r *Report) matches() (all []match) {
	byKey := r.comparableCells()
	shown := map[*group[cell]]bool{}
	for _, ofSolver := range r.methodsBySolver() {
		for _, lines := range partition(published.Lines(), func(line published.Line) int { return line.Table }) {
			ofTable := matchLines(lines, ofSolver[0].key.setting, byKey)
			// The tables share models. One that is alone in a table, and has been shown, says nothing new.
			isNews := func(one match) bool { return !shown[one.ours] || one.paper.Model != ofTable[0].paper.Model }
			if !slices.ContainsFunc(ofTable, isNews) {
				continue
			}
			for _, one := range ofTable {
				all = append(all, one)
				shown[one.ours] = true
			}
		}
	}
	return all
}

// comparableCells leaves out a data file that is named like a kind, and a user's model that is named like ours.
func (r *Report) comparableCells() map[cell]*group[cell] {
	byKey := map[cell]*group[cell]{}
	for _, g := range r.cells {
		if g.Counted > 0 && r.ownModel(g.key.model) == nil && g.results[0].Kind != "" {
			byKey[g.key] = g
		}
	}
	return byKey
}

func matchLines(lines []published.Line, solver string, byKey map[cell]*group[cell]) (found []match) {
	for _, line := range lines {
		for _, label := range labelsFor(line.Model) {
			if g := byKey[cell{method{label, solver}, line.Kind, line.Sites, line.P}]; g != nil {
				found = append(found, match{line, g})
				break
			}
		}
	}
	return found
}

// labelsFor returns our labels of one of the paper's models, the closest to its method first.
func labelsFor(model string) []string {
	labels := []string{model}
	base := strings.TrimSuffix(model, "-pre")
	for _, mode := range []formulations.Mode{formulations.Lazy, formulations.Enumerate, formulations.Compact} {
		labels = append(labels, base+"-"+string(mode)+model[len(base):])
	}
	return labels
}

// cellsOf splits matches into the cells of the paper's tables.
func cellsOf(matches []match) [][]match {
	type place struct {
		table int
		cell
	}
	return partition(matches, func(m match) place {
		key := m.ours.key
		key.model = ""
		return place{m.paper.Table, key}
	})
}

// A measure is a figure that both the paper and we have.
type measure struct {
	heading
	paper func(published.Line) published.Figure
	ours  func(stats.Figures) float64
	spell func(stats.Figures) string
}

var (
	bySeconds = measure{
		heading: meanTime,
		paper:   func(l published.Line) published.Figure { return l.Seconds },
		ours:    func(f stats.Figures) float64 { return f.Seconds },
		spell:   meanSeconds,
	}
	byNodes = measure{
		heading: meanNodes,
		paper:   func(l published.Line) published.Figure { return l.Nodes },
		ours:    func(f stats.Figures) float64 { return f.Nodes },
		spell:   nodesSoFar,
	}
)

func (m measure) estimates(of match) (paper, ours stats.Estimate) {
	switch f, value := of.ours.Figures, m.ours(of.ours.Figures); {
	case math.IsNaN(value) || incomplete(f) != "": // the mean is of other instances than its neighbours'
		ours = stats.Unknown
	case f.Solved < f.Counted:
		ours = stats.AtLeast(value)
	default:
		ours = stats.Around(value, 0)
	}
	return m.paper(of.paper).Value(), ours
}

// agreement says how far the models of one cell come in the paper's order.
func (m measure) agreement(ofCell []match) stats.Agreement {
	paper, ours := make([]stats.Estimate, len(ofCell)), make([]stats.Estimate, len(ofCell))
	for i, one := range ofCell {
		paper[i], ours[i] = m.estimates(one)
	}
	return stats.Agree(paper, ours)
}

// ratios returns a model's figure over that of its table's baseline, for each cell in which all four are known.
func (m measure) ratios(model string, cells [][]match) (paper, ours []float64) {
	for _, ofCell := range cells {
		find := func(model string) int {
			return slices.IndexFunc(ofCell, func(one match) bool { return one.paper.Model == model })
		}
		above, below := find(model), find(published.Tables[ofCell[0].paper.Table].Baseline)
		if above < 0 || below < 0 {
			continue
		}
		paperAbove, oursAbove := m.estimates(ofCell[above])
		paperBelow, oursBelow := m.estimates(ofCell[below])
		inPaper, paperKnows := paperAbove.Ratio(paperBelow)
		if here, known := oursAbove.Ratio(oursBelow); known && paperKnows {
			paper, ours = append(paper, inPaper), append(ours, here)
		}
	}
	return paper, ours
}
