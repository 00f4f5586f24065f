package custom

import (
	"context"
	"errors"
	"fmt"
	"regexp"
	"slices"
	"strings"

	"melpgen/internal/input"
	"melpgen/internal/modelio"
	"melpgen/model"
	"melpgen/reader/lp"
)

var indexedName = regexp.MustCompile(`^(.*?)(_\d+)+$`)

// Add appends the rows and the new columns of extra to m. Of a column that both
// have, the costs add up and the tighter bounds count.
func Add(m, extra *model.Model) error {
	if extra.Maximize {
		return errors.New("it maximises; start it with Minimize, as its objective is added to the envy")
	}
	builtIn := len(m.Columns)
	positions, err := addColumns(m, extra)
	if err != nil {
		return err
	}
	usesOnlyNewColumns := slices.ContainsFunc(extra.Columns, isVariable) && slices.Min(positions) >= builtIn
	if len(extra.Rows) > 0 && usesOnlyNewColumns {
		return errors.New("its rows use no column of the formulation, so they would change nothing; " +
			"use its names, such as y_1")
	}
	m.Constant += extra.Constant
	return addRows(m, extra, positions)
}

// addColumns returns the position in m of each column of extra.
func addColumns(m, extra *model.Model) ([]int, error) {
	index := newColumnIndex(m)
	families := map[string]bool{}
	lookalikes := map[string]string{}
	for _, column := range m.Columns {
		lookalikes[squeeze(column.Name)] = column.Name
		families[indexedName.ReplaceAllString(column.Name, "$1")] = true
	}
	positions := make([]int, len(extra.Columns))
	for j, column := range extra.Columns {
		own, found := index.find(column.Name)
		switch family := indexedName.FindStringSubmatch(respell(column.Name)); {
		case found && slices.Contains(positions[:j], own):
			return nil, fmt.Errorf("it spells the column %s in two ways; use one", m.Columns[own].Name)
		case found:
			positions[j] = own
			merge(&m.Columns[own], column)
		case family != nil && families[family[1]]:
			// As a new and free column it would make its rows say nothing.
			return nil, fmt.Errorf("the formulation has columns %s_…, but no %s; "+
				"check its indices, or give a new column another name", family[1], column.Name)
		case lookalikes[squeeze(column.Name)] != "":
			return nil, fmt.Errorf("%s is no column of the formulation; write %s, or give a new column another name",
				column.Name, lookalikes[squeeze(column.Name)])
		default:
			positions[j] = len(m.Columns)
			m.Columns = append(m.Columns, column)
		}
	}
	return positions, nil
}

func addRows(m, extra *model.Model, positions []int) error {
	rows := map[string]bool{}
	for _, row := range m.Rows {
		rows[row.Name] = true
	}
	for i, row := range extra.Rows {
		if row.Anonymous {
			row.Name, row.Anonymous = fmt.Sprint("added_", i+1), false
		}
		if rows[row.Name] {
			return fmt.Errorf("the formulation has a row %s already; give yours another name", row.Name)
		}
		for j, coefficient := range extra.Terms.Line(i) {
			m.Terms.Add(positions[j], coefficient)
		}
		m.AddRow(row)
	}
	return nil
}

// isVariable does not hold for the fixed column that PuLP writes when it has no rows.
func isVariable(c model.Column) bool { return c.Lower != c.Upper }

func squeeze(name string) string { return strings.ToLower(punctuation.ReplaceAllString(name, "")) }

func merge(own *model.Column, added model.Column) {
	own.Cost += added.Cost
	own.Integer = own.Integer || added.Integer
	own.Lower, own.Upper = max(own.Lower, added.Lower), min(own.Upper, added.Upper)
}

var startsWithRows = regexp.MustCompile(
	`(?i)^(\s|\\.*\n)*(subject to|such that|s\.?t\.?|bounds|user cuts|lazy constraints)\s`)

// readRows also takes an LP file without an objective.
func readRows(ctx context.Context, path string) (*model.Model, []string, error) {
	if _, format, gzipped, _ := modelio.Split(path); format == modelio.LP && !gzipped {
		content, err := input.ReadBytes(path, modelio.DefaultMaxMiB<<20)
		text, _, _ := input.Decode(content, "")
		if err == nil && startsWithRows.MatchString(text) {
			return lp.ReadRows(strings.NewReader(text), path)
		}
	}
	return modelio.Read(ctx, path, 0)
}
