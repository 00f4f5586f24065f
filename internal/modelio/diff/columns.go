package diff

import (
	"strings"

	"melpgen/internal/modelio/portable"
	"melpgen/model"
)

func (c *comparison) compareColumns() {
	indexInA := make(map[string]int, len(c.a.Columns))
	for j, column := range c.a.Columns {
		indexInA[column.Name] = j
	}
	c.inA = make([]int, len(c.b.Columns))
	matched, constantA, constantB := make([]bool, len(c.a.Columns)), c.a.Constant, c.b.Constant
	for j, after := range c.b.Columns {
		index, known := indexInA[after.Name]
		switch {
		case known:
			c.inA[j], matched[index] = index, true
			c.compareColumn(c.a.Columns[index], after)
			continue
		case carriesConstant(after):
			constantB += after.Cost
		default:
			c.note(Column, Added, after.Name, func(e *Example) { e.After = columnAlgebra(after) })
		}
		c.inA[j] = len(c.a.Columns) + j
	}
	for j, before := range c.a.Columns {
		if !matched[j] && carriesConstant(before) {
			constantA += before.Cost
		} else if !matched[j] {
			c.note(Column, Removed, before.Name, func(e *Example) { e.Before = columnAlgebra(before) })
		}
	}
	aspects := aspectsOf(
		aspect{"sense", c.a.Maximize == c.b.Maximize},
		aspect{"constant", c.same(constantA, constantB)},
	)
	if aspects != nil {
		c.note(Objective, Changed, string(Objective), func(e *Example) {
			e.Aspects = aspects
			e.Before = objectiveAlgebra(c.a.Maximize, constantA)
			e.After = objectiveAlgebra(c.b.Maximize, constantB)
		})
	}
}

// carriesConstant recognises how portable files spell an objective constant. If
// such a column also stands in a row, that row differs.
func carriesConstant(c model.Column) bool {
	isFixedAtOne := c.Lower == 1 && c.Upper == 1 && !c.SemiContinuous
	return isFixedAtOne && strings.TrimRight(c.Name, "_") == portable.ConstantColumn
}

func (c *comparison) compareColumn(before, after model.Column) {
	aspects := aspectsOf(
		aspect{"cost", c.same(before.Cost, after.Cost)},
		aspect{"bounds", c.same(before.Lower, after.Lower) && c.same(before.Upper, after.Upper)},
		aspect{"integrality", before.Integer == after.Integer},
		aspect{"semi-continuity", before.SemiContinuous == after.SemiContinuous},
	)
	if aspects != nil {
		c.note(Column, Changed, before.Name, func(e *Example) {
			e.Aspects = aspects
			e.Before, e.After = columnAlgebra(before), columnAlgebra(after)
		})
	}
}
