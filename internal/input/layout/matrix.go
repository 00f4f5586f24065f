package layout

import (
	"cmp"
	"fmt"
	"slices"
	"strings"

	"melpgen/internal/input"
	"melpgen/internal/input/cells"
	"melpgen/internal/input/headings"
	"melpgen/internal/support/lists"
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
	// otherForms are offered if the columns may be no sites.
	otherForms []input.Choice
}

// asMatrix reads a row per customer and a column per site. Its evidence is that nothing in the numbers is implausible.
func (t *table) asMatrix(otherForms []input.Choice) *candidate {
	choice := input.Choice{If: "it is a matrix of customers by sites", Keys: input.Keys{Form: input.Matrix}}
	c := &candidate{choices: []input.Choice{choice}}
	f, err := t.frame()
	if err != nil {
		c.read = func() (*Meaning, error) { return nil, err }
		return c
	}
	m := &matrix{frame: f, label: f.first - 1, otherForms: otherForms}
	m.chooseColumns()
	// The head of a large table that is neither of these may be that of a long one.
	hasOwnNames := m.label >= 0 && t.holdsOwnNames(m.label) && !t.hasColumnInBlocks()
	if len(m.sites) > maxLongWidth || hasOwnNames {
		c.rowLimit.Rows = t.MaxCells / max(1, len(m.sites))
	}
	c.choices[0].Keys = m.asItStands()
	c.read = m.read
	return c
}

// chooseColumns sorts the columns into sites, dropped columns and remarks, and then chooses the labels.
func (m *matrix) chooseColumns() {
	var names []int
	for column := m.first; column < m.width; column++ {
		followsLabels := m.first == 1 && len(m.sites) == 0
		switch {
		case column == m.weight:
			continue
		case m.isSkipped(column):
			m.dropped = append(m.dropped, column)
		case m.isRemark(column, followsLabels):
			precedesSites := len(m.sites) == 0 && !cells.IsDate(m.body[0].Cell(column))
			if precedesSites || m.isHeadedAsLabel(column) {
				names = append(names, column)
			}
		case m.Form == "" && m.isNoSite(column, followsLabels):
			m.dropped = append(m.dropped, column)
		default:
			m.sites = append(m.sites, column)
		}
	}
	m.chooseLabels(slices.Concat(names, lists.Filter(m.dropped, m.isHeadedAsLabel)))
}

func (m *matrix) isHeadedAsLabel(column int) bool {
	return headings.Labels.Match(m.header.Cell(column))
}

// chooseLabels prefers names to numbers or dates, as names are what the sites' labels would match.
func (m *matrix) chooseLabels(candidates []int) {
	for _, column := range candidates {
		own := cells.Column(m.body, column)
		namesEachRow := !slices.Contains(own, "") && lists.AreDistinct(own)
		if namesEachRow && !m.hasGoodLabels() {
			m.label = column
		}
	}
	if cells.IsDate(m.body[0].Cell(m.label)) {
		m.label = -1
	}
}

func (m *matrix) hasGoodLabels() bool {
	own := cells.Labels(m.body, m.label)
	return cells.MostlyWords(own) && !cells.IsDate(own[0]) && lists.AreDistinct(own)
}

// isRemark holds for a column of text. One with numbers and their units is a mistake instead.
func (m *matrix) isRemark(column int, followsLabels bool) bool {
	first := m.body[0].Cell(column)
	startsWithNumber := cells.IsNumber(first) && !cells.IsWord(first)
	if startsWithNumber || len(m.body) < 2 {
		return false
	}
	own := cells.Column(m.body, column)
	isQuantity := func(cell string) bool {
		bare := strings.TrimLeft(cell, "$€£<>~≈ ")
		startsWithDigit := bare != "" && '0' <= bare[0] && bare[0] <= '9'
		return startsWithDigit && !cells.IsDate(cell)
	}
	if followsLabels && m.isHeadedAsLabel(column) {
		return cells.MostlyWords(own)
	}
	return cells.MostlyWords(own) && !slices.ContainsFunc(own, isQuantity) && (followsLabels || m.hasHeader())
}

// isNoSite goes by the whole heading, unless a row has the same label or all headings are abbreviations.
func (m *matrix) isNoSite(column int, followsLabels bool) bool {
	heading := m.header.Cell(column)
	isLabel := followsLabels &&
		(headings.Persons.Match(heading) || headings.HeadsLabels(heading) && m.holdsIdentifiers(column))
	if !isLabel && !headings.NoSites.Match(heading) && !m.isCoordinate(heading) {
		return false
	}
	return !headings.AreAbbreviations(m.header.Cells[m.first:]) && !slices.Contains(cells.Column(m.body, 0), heading)
}

// holdsIdentifiers holds for distinct whole numbers beside a running number.
func (m *matrix) holdsIdentifiers(column int) bool {
	own := cells.Column(m.body, column)
	if !countsRows(cells.Column(m.body, 0)) || cells.Integers(own) == nil || !lists.AreDistinct(own) {
		return false
	}
	return !headings.HeadsLabels(m.header.Cell(0)) || increasing(own)
}

// laterLetters show that x and y are letters of a series.
var laterLetters = headings.Names{"z", "w"}

// isCoordinate holds for x and y, unless they are letters of a series or all there is.
func (m *matrix) isCoordinate(heading string) bool {
	has := func(names headings.Names) bool { return slices.ContainsFunc(m.header.Cells, names.Match) }
	isAxis := headings.X.Match(heading) || headings.Y.Match(heading)
	hasOtherColumns := m.width-m.first > 2
	return isAxis && hasOtherColumns && has(headings.X) && has(headings.Y) && !has(laterLetters)
}

// asItStands returns the keys that take the matrix without further doubt.
func (m *matrix) asItStands(alsoSkipped ...int) input.Keys {
	keys := input.Keys{Form: input.Matrix}
	for _, column := range slices.Sorted(slices.Values(slices.Concat(m.dropped, alsoSkipped))) {
		keys.SkipColumns = append(keys.SkipColumns, m.KeyFor(m.header, column))
	}
	return keys
}

func (m *matrix) read() (*Meaning, error) {
	if err := m.checkShortHeader(); err != nil {
		return nil, err
	}
	weightCells, err := m.takeWeights()
	if err != nil {
		return nil, err
	}
	if err := m.fill(); err != nil {
		return nil, err
	}
	noticesBefore := len(m.Notices)
	if err := m.weighDoubts(); err != nil {
		return nil, err
	}
	meaning := &Meaning{
		Grid:        m.grid,
		Evidence:    m.evidence,
		weightCells: weightCells,
		Form: fmt.Sprintf("a matrix %s header and %s row labels",
			withOrWithout(m.hasHeader()), withOrWithout(m.first == 1)),
		Unused: m.unused(m.header, append(slices.Clone(m.sites), m.label)...),
		Keys:   m.asItStands().With(input.Keys{Header: new(m.hasHeader()), RowLabels: new(m.first == 1)}),
	}
	if m.Form == "" && len(m.Notices) == noticesBefore {
		meaning.Evidence = append(meaning.Evidence, "no row or column is unlike the others")
	}
	if input.Yes(m.Transpose) {
		meaning.Grid = m.grid.Transposed()
		meaning.Form += ", whose rows are the sites"
	}
	return meaning, m.checkLabels()
}

// roles says what a row and a column stand for.
func (m *matrix) roles() (ofRow, ofColumn string) {
	if input.Yes(m.Transpose) {
		return "site", "customer"
	}
	return "customer", "site"
}

func (m *matrix) checkLabels() error {
	rowKind, columnKind := m.roles()
	return cmp.Or(
		m.CheckLabels(columnKind, m.grid.SiteLabels, func(j int) (int, int) { return m.header.Line, m.sites[j] }),
		m.CheckLabels(rowKind, m.grid.CustomerLabels, func(i int) (int, int) { return m.body[i].Line, m.label }),
	)
}

func withOrWithout(has bool) string {
	if has {
		return "with"
	}
	return "without"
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
	g.CustomerLabels = cells.Labels(m.body, m.label)
	if m.hasHeader() {
		g.SiteLabels = m.header.Labels(m.sites)
	}
	if m.hasSpelledRanks {
		g.Holds = input.Ranks
	}
	for i, r := range m.body {
		if len(r.Cells) == 1 && len(m.sites) > 1 && cells.IsWord(r.Cells[0]) {
			return m.AskToSkip(r)
		}
		for j, column := range m.sites {
			g.Values[i*g.Sites+j] = cells.ParseNumber(r.Cell(column), mark)
		}
	}
	m.grid = g
	return nil
}

// numberSpelledRanks makes a form's grid, with "1st" and "2nd" under the names of sites, a matrix of ranks.
func (t *table) numberSpelledRanks() {
	if !t.hasHeader() || t.Data == input.Orders || t.CustomerColumn+t.SiteColumn != "" {
		return
	}
	columns := t.kept(t.holdsSpelledRanks)
	hasFirstChoice := func(r cells.Row) bool {
		return slices.ContainsFunc(r.Labels(columns), func(cell string) bool { return headings.Rank(cell) == 1 })
	}
	if len(columns) < 2 || !holdsForMost(firstRows(t.body), hasFirstChoice) {
		return
	}
	numbered := *t.Table // the rows are copied, as the head of a large table is judged before the rest is read
	numbered.Rows = []cells.Row{t.header.Rewritten(columns, headings.GridItem)}
	for _, r := range t.body {
		numbered.Rows = append(numbered.Rows, r.Rewritten(columns, headings.RankAsNumber))
	}
	t.Table = &numbered
	t.header, t.body = t.Rows[0], t.Rows[1:]
	t.hasSpelledRanks = true
}

// holdsSpelledRanks allows for some other text, so that a mistyped cell is reported as one.
func (t *table) holdsSpelledRanks(column int) bool {
	heading := t.header.Cell(column)
	isPosition := headings.IsNumberedRank(heading) || headings.IsPosition(headings.GridItem(heading))
	if len(t.body) == 0 || cells.IsNumber(t.body[0].Cell(column)) || heading == "" || isPosition {
		return false
	}
	filled := slices.DeleteFunc(cells.Column(manyRows(t.body), column), cells.IsGap)
	ranks := lists.Filter(filled, func(cell string) bool { return headings.Rank(cell) > 0 })
	return 2*len(ranks) >= len(filled) && !headings.Labels.Match(heading)
}
