package datafile

import (
	"cmp"
	"fmt"
	"path/filepath"

	"melpgen/internal/input"
	"melpgen/internal/input/cells"
	"melpgen/internal/input/join"
)

// A role is what a file is read for.
type role int

const (
	customersTable role = iota
	sitesTable
	weightsTable
)

// secondSource is for a table beside the customers'. Without a path, it is another sheet of their workbook.
func (s *source) secondSource(path string, keys input.Keys) *source {
	second := &input.Source{Keys: keys, Path: cmp.Or(path, s.Path), IsSecond: true, SharedDecimal: s.Decimal}
	return &source{Source: second, data: s.data, isJoined: s.isJoined}
}

func (s *source) readSecondTable() (*cells.Table, error) {
	content, err := input.ReadBytes(s.Path, maxFileBytes)
	if err != nil {
		return nil, err
	}
	text, err := s.decode(content)
	if err != nil {
		return nil, err
	}
	if s.Sheet != "" {
		if !cells.IsZip(content) {
			return nil, s.Errorf(0, "this is no xlsx file, so it has no sheets; remove %s",
				s.Spell(input.Keys{Sheet: s.Sheet}))
		}
		s.Path = fmt.Sprintf("%s[%s]", s.Path, s.Sheet) // a line alone is no place in a workbook
	}
	return s.readCells(content, text)
}

// sheetsOfSecondTables returns those of the customers' own workbook that hold the sites or the weights.
func (s *source) sheetsOfSecondTables() (sheets []string) {
	isOwn := func(path string) bool { return path == "" || filepath.Clean(path) == filepath.Clean(s.Path) }
	if isOwn(s.SitesFile) {
		sheets = append(sheets, s.SitesSheet)
	}
	if isOwn(s.WeightsFile) {
		sheets = append(sheets, s.WeightsSheet)
	}
	return sheets
}

// labelColumn returns the column that a key names, or else finds it by its labels.
func labelColumn(t *join.Table, members join.Members, key, name string) (int, error) {
	if name == "" {
		return t.LabelColumn(members)
	}
	column, err := t.ChosenColumn(t.Header, key, name)
	if err == nil && column == t.Values {
		return 0, t.Errorf(0, "%s names the column of the values; name that of the %ss' labels", key, members.Kind)
	}
	return column, err
}
