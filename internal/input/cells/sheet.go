package cells

import (
	"bytes"
	"cmp"
	"context"
	"errors"
	"fmt"
	"slices"

	"github.com/xuri/excelize/v2"
	"golang.org/x/sync/errgroup"

	"melpgen/internal/input"
)

const maxUnpackedWorkbookBytes = 1 << 30

// IsZip holds for a workbook, and for any other zip archive.
func IsZip(content []byte) bool { return bytes.HasPrefix(content, []byte("PK\x03\x04")) }

// ReadSheet fills the table from an xlsx workbook.
func (t *Table) ReadSheet(content []byte) error {
	t.times = map[position]string{}
	options := excelize.Options{UnzipSizeLimit: maxUnpackedWorkbookBytes}
	book, err := excelize.OpenReader(bytes.NewReader(content), options)
	if err != nil {
		return t.damaged(err)
	}
	defer book.Close()
	// The library ends a sheet at an error in its XML, and does not say so.
	ctx, cancel := context.WithCancel(context.Background())
	defer cancel()
	var found traits
	var check errgroup.Group
	check.Go(func() (err error) {
		found, err = checkParts(ctx, content)
		return err
	})
	sheet, err := t.readFilledSheet(book)
	if err != nil {
		return err
	}
	if err := check.Wait(); err != nil {
		return t.damaged(err)
	}
	if found.hides {
		t.noticeHidden(book, sheet)
	}
	if found.hasFormulas && found.awaitsCalculation {
		return t.findUncalculated(book, sheet)
	}
	return nil
}

func (t *Table) damaged(cause error) error {
	return t.Errorf(0,
		"the workbook is damaged (%w); open it in a spreadsheet, and save it again as xlsx or CSV", cause)
}

// readFilledSheet reads the sheet that the key names, or else the only one with data, and returns its name.
func (t *Table) readFilledSheet(book *excelize.File) (string, error) {
	names := book.GetSheetList()
	if t.Sheet != "" {
		chosen := slices.IndexFunc(names, func(name string) bool { return Identity(name) == Identity(t.Sheet) })
		if chosen < 0 {
			return "", t.Errorf(0, "there is no sheet %q; %s", t.Sheet, input.Suggest(t.Sheet, names))
		}
		names = names[chosen : chosen+1]
	} else if len(names) > 1 {
		names = slices.DeleteFunc(names, func(name string) bool { return t.isTaken(name) || isMacroModule(book, name) })
	}
	var filled []input.Choice
	for _, name := range names {
		before := len(t.Rows)
		if err := t.readSheetRows(book, name); err != nil {
			return "", err
		}
		if len(t.Rows) > before {
			meaning := fmt.Sprintf("the data is in %q", name)
			filled = append(filled, input.Choice{If: meaning, Keys: input.Keys{Sheet: name}})
		}
	}
	switch len(filled) {
	case 0:
		return cmp.Or(names...), nil
	case 1:
		return filled[0].Keys.Sheet, nil
	default:
		return "", t.Ask(0, "several sheets hold data", filled...)
	}
}

func (t *Table) isTaken(sheet string) bool {
	return slices.ContainsFunc(t.TakenSheets, func(taken string) bool { return Identity(taken) == Identity(sheet) })
}

// isMacroModule holds for the hidden entry, without any cells, that Excel lists among the sheets for old macros.
func isMacroModule(book *excelize.File, sheet string) bool {
	if visible, _ := book.GetSheetVisible(sheet); visible {
		return false
	}
	rows, err := book.Rows(sheet)
	if err == nil {
		_ = rows.Close() // nothing was read
	}
	return errors.As(err, new(excelize.ErrSheetNotExist))
}

// readSheetRows reads each cell twice: numbers count as stored, and labels as
// displayed, so that 7 in the format 000 is the label 007.
func (t *Table) readSheetRows(book *excelize.File, name string) error {
	stored, storedErr := book.Rows(name)
	displayed, displayedErr := book.Rows(name)
	if err := cmp.Or(storedErr, displayedErr); err != nil {
		return t.damaged(err)
	}
	defer stored.Close()
	defer displayed.Close()
	for line := 1; stored.Next() && displayed.Next(); line++ {
		cells, storedErr := stored.Columns(excelize.Options{RawCellValue: true})
		shown, displayedErr := displayed.Columns()
		if err := cmp.Or(storedErr, displayedErr); err != nil {
			return t.damaged(err)
		}
		r := Row{Line: line, Cells: cells}
		if !slices.Equal(cells, shown) {
			r.shown = &shown
			for i := range shown[:min(len(shown), len(cells))] {
				shown[i] = Trim(shown[i])
				cells[i] = t.unmask(book, name, position{line, i + 1}, cells[i], shown[i])
			}
		}
		if err := t.Add(r); err != nil {
			return err
		}
	}
	if err := stored.Error(); err != nil {
		return t.damaged(err)
	}
	return nil
}

func (t *Table) noticeHidden(book *excelize.File, sheet string) {
	var hidden []string
	for _, r := range t.Rows {
		if visible, err := book.GetRowVisible(sheet, r.Line); err == nil && !visible {
			hidden = append(hidden, fmt.Sprint("row ", r.Line))
		}
	}
	for column := range commonWidth(t.Rows) {
		name, _ := excelize.ColumnNumberToName(column + 1) // the sheet has that column
		if visible, err := book.GetColVisible(sheet, name); err == nil && !visible {
			hidden = append(hidden, "column "+name)
		}
	}
	if hidden != nil {
		t.Notice("hidden, and read all the same: %s; skip_rows and skip_columns leave them out", input.Some(hidden))
	}
}
