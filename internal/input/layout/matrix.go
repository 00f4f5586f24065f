package layout

import (
	"cmp"
	"fmt"
	"slices"
	"strings"

	"melpgen/internal/input"
	"melpgen/internal/input/cells"
)

// A matrix is a frame with its sites chosen.
type matrix struct {
	*frame
	// label is the column that names the customers, or -1.
	label int
	sites []int
	// dropped are the columns of numbers that are no sites.
	dropped []int
	grid    *input.Grid
}

// asMatrix reads a row per customer and a column per site. Its evidence is that
// nothing in the numbers is implausible. If something is, it offers the others too.
func (t *table) asMatrix(others []*candidate) *candidate {
	c := &candidate{choices: []input.Choice{{If: "it is a matrix of customers by sites", Keys: input.Keys{Form: input.Matrix}}}}
	f, err := t.frame()
	if err != nil {
		c.read = func() (*Meaning, error) { return nil, err }
		return c
	}
	m := f.matrix()
	// Only a wide head is surely not that of a long table.
	if len(m.sites) > maxLongWidth || m.label >= 0 && t.column(m.label).isText() && t.column(m.label).isUnique() && !t.hasRepeatingColumn() {
		c.limit.Rows = t.MaxCells / max(1, len(m.sites))
	}
	c.choices[0].Keys = m.asItStands()
	c.read = func() (*Meaning, error) { return m.read(others) }
	return c
}

func (f *frame) matrix() *matrix {
	m := &matrix{frame: f, label: f.first - 1}
	var names []int
	for column := f.first; column < f.width; column++ {
		switch isLeading := len(m.sites) == 0; {
		case column == f.weight:
		case slices.Contains(f.skipped, column):
			m.dropped = append(m.dropped, column)
		case f.isRemark(column, isLeading):
			names = append(names, column)
		case f.Form == "" && f.isNoSite(column, isLeading):
			m.dropped = append(m.dropped, column)
		default:
			m.sites = append(m.sites, column)
		}
	}
	// Names beside numbers or dates are what the sites' labels would match.
	for _, column := range slices.Concat(names, m.dropped) {
		own := cells.Column(f.body, column)
		isName := slices.Contains(names, column) && !cells.IsDate(own[0]) && (len(m.sites) == 0 || column < m.sites[0]) || isNamed(f.header.Cell(column), labelNames)
		if isName && !slices.Contains(own, "") && distinct(own) == len(own) && !m.hasGoodLabels() {
			m.label = column
		}
	}
	if m.label >= 0 && cells.IsDate(f.body[0].Cell(m.label)) {
		m.label = -1
	}
	return m
}

func (m *matrix) hasGoodLabels() bool {
	own := cells.Labels(m.body, m.label)
	return cells.MostlyWords(own) && !cells.IsDate(own[0]) && distinct(own) == len(own)
}

// isRemark holds for a column of text. One with numbers and their units is a mistake instead.
func (f *frame) isRemark(column int, isLeading bool) bool {
	if cells.IsNumber(f.body[0].Cell(column)) && !cells.IsWord(f.body[0].Cell(column)) || len(f.body) < 2 {
		return false
	}
	own := cells.Column(f.body, column)
	isQuantity := func(cell string) bool {
		bare := strings.TrimLeft(cell, "$€£<>~≈ ")
		return bare != "" && bare[0]-'0' <= 9 && !cells.IsDate(cell)
	}
	if isLeading && f.first == 1 && isNamed(f.header.Cell(column), labelNames) {
		return cells.MostlyWords(own)
	}
	return cells.MostlyWords(own) && !slices.ContainsFunc(own, isQuantity) && (isLeading && f.first == 1 || len(f.header.Cells) > 0)
}

// isNoSite goes by the heading, unless a row has the same label or the other headings are spelt alike.
func (f *frame) isNoSite(column int, isLeading bool) bool {
	heading := f.header.Cell(column)
	known := isNamed(heading, noSiteNames) || f.isCoordinate(column) ||
		isLeading && f.first == 1 && (isNamed(heading, personNames) || headsLabels(heading) && f.holdsIdentifiers(column))
	return known && !f.isCodeLike(column) && !slices.ContainsFunc(f.body, func(r cells.Row) bool { return r.Cell(0) == heading })
}

// holdsIdentifiers holds for distinct whole numbers beside a running number.
func (f *frame) holdsIdentifiers(column int) bool {
	own := cells.Column(f.body, column)
	return countsRows(cells.Column(f.body, 0)) && cells.Integers(own) != nil && distinct(own) == len(own) && (f.header.Cell(0) == "" || !headsLabels(f.header.Cell(0)) || increasing(own))
}

// isCodeLike holds for ID among WA, OR and NV, and for LON among PAR and ROM.
func (f *frame) isCodeLike(column int) bool {
	heading, alike := f.header.Cell(column), 0
	for _, other := range f.header.Cells[f.first:] {
		if len(other) == len(heading) && other == strings.ToUpper(other) && !strings.ContainsAny(other, "0123456789") {
			alike++
		}
	}
	return len(heading) <= 3 && heading == strings.ToUpper(heading) && alike == len(f.header.Cells)-f.first
}

// isCoordinate holds for x and y, unless they are letters of a series or all there is.
func (f *frame) isCoordinate(column int) bool {
	has := func(names ...string) bool {
		return slices.ContainsFunc(f.header.Cells, func(heading string) bool { return isNamed(heading, names) })
	}
	return isNamed(f.header.Cell(column), slices.Concat(xNames, yNames)) && has(xNames...) && has(yNames...) && !has("z", "w") && f.width-f.first > 2
}

// asItStands returns the keys that take the matrix without further doubt.
func (m *matrix) asItStands(alsoSkipped ...int) input.Keys {
	keys := input.Keys{Form: input.Matrix}
	for _, column := range slices.Sorted(slices.Values(slices.Concat(m.dropped, alsoSkipped))) {
		keys.SkipColumns = append(keys.SkipColumns, m.KeyFor(m.header, column))
	}
	return keys
}

func (m *matrix) read(others []*candidate) (*Meaning, error) {
	weightCells := m.weightsIn(m.body)
	if m.WeightColumn != "" && input.Yes(m.Transpose) {
		var err error
		if weightCells, err = m.takeWeightRow(); err != nil {
			return nil, err
		}
	}
	if err := m.fill(); err != nil {
		return nil, err
	}
	if err := m.question(others); err != nil {
		return nil, err
	}
	g := m.grid
	err := cmp.Or(m.CheckLabels("site", g.SiteLabels, func(j int) (int, int) { return m.header.Line, m.sites[j] }),
		m.CheckLabels("customer", g.CustomerLabels, func(i int) (int, int) { return m.body[i].Line, m.label }))
	labelled := map[bool]string{true: "with", false: "without"}
	meaning := &Meaning{
		weightCells: weightCells, Grid: g, Evidence: m.evidence, Unused: m.unused(m.header, append(slices.Clone(m.sites), m.label)...),
		Form: fmt.Sprintf("a matrix %s header and %s row labels", labelled[len(m.header.Cells) > 0], labelled[m.first == 1]),
		Pins: m.asItStands().With(input.Keys{Header: new(len(m.header.Cells) > 0), RowLabels: new(m.first == 1)}),
	}
	if m.Form == "" {
		meaning.Evidence = append(meaning.Evidence, "no row or column is unlike the others")
	}
	if input.Yes(m.Transpose) {
		meaning.Grid, meaning.Form = g.Transposed(), meaning.Form+", whose rows are the sites"
	}
	return meaning, err
}

func (m *matrix) fill() error {
	if err := m.CheckSize(0, len(m.body), len(m.sites)); err != nil {
		return err
	}
	mark, err := m.DecimalMark(m.body, m.sites)
	if err != nil {
		return err
	}
	g := input.NewGrid(len(m.body), len(m.sites))
	g.Origin = func(i, j int) input.Cell { return m.cell(m.body[i], m.sites[j]) }
	m.grid, g.CustomerLabels = g, cells.Labels(m.body, m.label)
	for _, column := range m.sites {
		if len(m.header.Cells) > 0 {
			g.SiteLabels = append(g.SiteLabels, m.header.Label(column))
		}
	}
	for i, r := range m.body {
		if len(r.Cells) == 1 && len(m.sites) > 1 && cells.IsWord(r.Cells[0]) {
			return m.AskToSkip(r)
		}
		for j, column := range m.sites {
			g.Values[i*g.Sites+j] = cells.ParseNumber(r.Cell(column), mark)
		}
	}
	return nil
}
