package plots

import (
	"bytes"
	"fmt"
	"io"

	"gonum.org/v1/plot/font"
	"gonum.org/v1/plot/vg"
	"gonum.org/v1/plot/vg/vgsvg"
)

// svgCanvas gives each text the width that the layout has kept for it. A browser
// that lacks our font would otherwise set a wider one, and clip it at the edge.
type svgCanvas struct {
	*vgsvg.Canvas
	textWidths []vg.Length
}

func (c *svgCanvas) FillString(face font.Face, at vg.Point, text string) {
	c.textWidths = append(c.textWidths, face.Width(text))
	c.Canvas.FillString(face, at, text)
}

// WriteTo edits what the library writes. Users' text is escaped there, so it holds no tag.
func (c *svgCanvas) WriteTo(w io.Writer) (int64, error) {
	var plain, fitted bytes.Buffer
	if _, err := c.Canvas.WriteTo(&plain); err != nil {
		return 0, err
	}
	// Times has the widths of Liberation Serif.
	const ourFont = `"font-family:Liberation Serif;`
	const withFallbacks = `"font-family:Liberation Serif,Times New Roman,Times,serif;`
	pieces := bytes.Split(plain.Bytes(), []byte("<text "))
	fitted.Write(pieces[0])
	for i, piece := range pieces[1:] {
		fmt.Fprintf(&fitted, `<text textLength="%.2f" lengthAdjust="spacingAndGlyphs" `, c.textWidths[i].Points())
		fitted.Write(bytes.Replace(piece, []byte(ourFont), []byte(withFallbacks), 1))
	}
	return fitted.WriteTo(w)
}
