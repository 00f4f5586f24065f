package datafile

import (
	"bytes"
	"errors"
	"slices"
	"strings"

	"github.com/xuri/excelize/v2"

	"melpgen/internal/input"
)

const maxUnpackedWorkbookBytes = 1 << 30

func isWorkbook(content []byte) bool { return bytes.HasPrefix(content, []byte("PK\x03\x04")) }

// readSheet fills the table from an xlsx workbook.
func (t *table) readSheet(content []byte) error {
	if t.Delimiter+t.Encoding != "" {
		return t.errorf(0, "delimiter and encoding do not apply to xlsx files; remove them")
	}
	book, err := excelize.OpenReader(bytes.NewReader(content), excelize.Options{UnzipSizeLimit: maxUnpackedWorkbookBytes})
	if err != nil {
		return t.errorf(0, "cannot read this as an xlsx workbook (%w); save it as xlsx or CSV", err)
	}
	defer book.Close()
	names := book.GetSheetList()
	if t.Sheet != "" {
		chosen := slices.IndexFunc(names, func(name string) bool { return identity(name) == identity(t.Sheet) })
		if chosen < 0 {
			return t.errorf(0, "there is no sheet %q; %s", t.Sheet, input.Suggest(t.Sheet, names))
		}
		names = names[chosen : chosen+1]
	}
	var filled []string
	for _, name := range names {
		before := len(t.rows)
		if err := t.readSheetRows(book, name); err != nil {
			return err
		}
		if len(t.rows) > before {
			filled = append(filled, name)
		}
	}
	if len(filled) > 1 {
		return t.errorf(0, "several sheets hold data (%s); choose one, as in %s", strings.Join(filled, ", "), t.setting("sheet", filled[0]))
	}
	return nil
}

// readSheetRows reads each cell twice: numbers count as stored, and labels as
// displayed, so that 7 in the format 000 is the label 007.
func (t *table) readSheetRows(book *excelize.File, name string) error {
	stored, storedErr := book.Rows(name)
	displayed, displayedErr := book.Rows(name)
	if err := errors.Join(storedErr, displayedErr); err != nil {
		return t.errorf(0, "cannot read sheet %q: %w", name, err)
	}
	defer stored.Close()
	defer displayed.Close()
	for line, count := 1, 0; stored.Next() && displayed.Next(); line++ {
		cells, storedErr := stored.Columns(excelize.Options{RawCellValue: true})
		shown, displayedErr := displayed.Columns()
		if err := errors.Join(storedErr, displayedErr); err != nil {
			return t.errorf(line, "cannot read this row: %w", err)
		}
		if count += len(cells) + 1; count > t.maxTableCells() {
			return t.tooManyCells(line)
		}
		if slices.Equal(cells, shown) {
			shown = nil
		}
		for i := range shown {
			shown[i] = trim(shown[i])
		}
		t.add(row{line, cells, shown})
	}
	if err := stored.Error(); err != nil {
		return t.errorf(0, "cannot read sheet %q: %w", name, err)
	}
	return nil
}
