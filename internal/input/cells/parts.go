package cells

import (
	"archive/zip"
	"bytes"
	"context"
	"encoding/xml"
	"errors"
	"fmt"
	"io"
	"slices"
	"strings"

	"golang.org/x/net/html/charset"
)

// traits are what a workbook's XML says of it as a whole.
type traits struct {
	hides bool
	// awaitsCalculation means that the stored values of formulas need not be their results.
	awaitsCalculation bool
	hasFormulas       bool
}

// checkParts reads every XML part to its end.
func checkParts(ctx context.Context, content []byte) (found traits, err error) {
	archive, err := zip.NewReader(bytes.NewReader(content), int64(len(content)))
	if err != nil {
		return found, err
	}
	for _, part := range archive.File {
		name := strings.ToLower(part.Name)
		isRead := strings.Contains(name, "sheet") || strings.Contains(name, "sharedstrings") ||
			strings.Contains(name, "workbook")
		if isRead && strings.HasSuffix(name, ".xml") {
			if err := found.checkPart(ctx, part); err != nil {
				return found, fmt.Errorf("%s: %w", part.Name, err)
			}
		}
	}
	return found, nil
}

func (found *traits) checkPart(ctx context.Context, part *zip.File) error {
	text, err := part.Open()
	if err != nil {
		return err
	}
	defer text.Close()
	decoder := xml.NewDecoder(text)
	decoder.CharsetReader = charset.NewReaderLabel
	var cell formulaCell
	for ctx.Err() == nil {
		token, err := decoder.Token()
		if errors.Is(err, io.EOF) {
			break
		} else if err != nil {
			return err
		}
		switch token := token.(type) {
		case xml.StartElement:
			found.see(token)
			cell.enter(token)
		case xml.CharData:
			cell.hasValue = cell.hasValue || cell.element == "v"
		case xml.EndElement:
			cell.element = ""
			if token.Name.Local == "c" && cell.hasFormula {
				found.hasFormulas = true
				found.awaitsCalculation = found.awaitsCalculation || !cell.hasValue
			}
		}
	}
	return nil
}

func (found *traits) see(element xml.StartElement) {
	for _, a := range element.Attr {
		isTrue := a.Value == "1" || a.Value == "true"
		switch a.Name.Local {
		case "hidden":
			found.hides = found.hides || isTrue
		case "fullCalcOnLoad":
			found.awaitsCalculation = found.awaitsCalculation || isTrue
		case "calcOnSave", "calcCompleted":
			found.awaitsCalculation = found.awaitsCalculation || !isTrue
		}
	}
}

// A formulaCell follows the elements of one cell: c, and within it f for the formula and v for the value.
type formulaCell struct {
	element                      string
	isText, hasFormula, hasValue bool
}

func (c *formulaCell) enter(element xml.StartElement) {
	switch element.Name.Local {
	case "c":
		*c = formulaCell{isText: slices.Contains(element.Attr, xml.Attr{Name: xml.Name{Local: "t"}, Value: "str"})}
	case "f":
		c.hasFormula = true
	case "v":
		c.hasValue = c.isText // only text may be empty
	}
	c.element = element.Name.Local
}
