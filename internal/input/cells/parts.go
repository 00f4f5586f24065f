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

// checkParts reads every XML part to its end, and reports whether anything is hidden.
func checkParts(ctx context.Context, content []byte) (hidden bool, err error) {
	archive, err := zip.NewReader(bytes.NewReader(content), int64(len(content)))
	if err != nil {
		return false, err
	}
	for _, part := range archive.File {
		name := strings.ToLower(part.Name)
		holdsCells := strings.Contains(name, "sheet") || strings.Contains(name, "sharedstrings")
		if holdsCells && strings.HasSuffix(name, ".xml") {
			if err := checkPart(ctx, part, &hidden); err != nil {
				return false, fmt.Errorf("%s: %w", part.Name, err)
			}
		}
	}
	return hidden, nil
}

func checkPart(ctx context.Context, part *zip.File, hidden *bool) error {
	text, err := part.Open()
	if err != nil {
		return err
	}
	defer text.Close()
	decoder := xml.NewDecoder(text)
	decoder.CharsetReader = charset.NewReaderLabel
	for ctx.Err() == nil {
		token, err := decoder.Token()
		if errors.Is(err, io.EOF) {
			break
		} else if err != nil {
			return err
		}
		element, _ := token.(xml.StartElement)
		if slices.ContainsFunc(element.Attr, saysHidden) {
			*hidden = true
		}
	}
	return nil
}

func saysHidden(a xml.Attr) bool {
	return a.Name.Local == "hidden" && (a.Value == "1" || a.Value == "true")
}
