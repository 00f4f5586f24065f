package plots

import (
	"strings"
	"unicode"

	"golang.org/x/image/font/sfnt"
	"golang.org/x/image/math/fixed"
	"gonum.org/v1/plot/font"
	"gonum.org/v1/plot/vg"
	"gonum.org/v1/plot/vg/vgpdf"
)

// pdfCanvas draws a text with letters beyond ASCII as outlines, as the library would print their bytes.
type pdfCanvas struct{ *vgpdf.Canvas }

func (c pdfCanvas) FillString(face font.Face, at vg.Point, text string) {
	text = strings.ReplaceAll(text, "\u00a0", " ")
	if !strings.ContainsFunc(text, func(letter rune) bool { return letter > unicode.MaxASCII }) {
		c.Canvas.FillString(face, at, text)
		return
	}
	for position, letter := range text {
		if path := outline(face, letter, at.Add(vg.Point{X: face.Width(text[:position])})); len(path) > 0 {
			c.Fill(path)
		}
	}
}

func outline(face font.Face, letter rune, origin vg.Point) (path vg.Path) {
	units := fixed.Int26_6(face.Face.UnitsPerEm())
	index, _ := face.Face.GlyphIndex(nil, letter)              // 0 is the glyph for a letter that the font lacks
	segments, _ := face.Face.LoadGlyph(nil, index, units, nil) // the font is built in
	scale := face.Font.Size / vg.Length(units)
	var last vg.Point
	for _, segment := range segments {
		var points [3]vg.Point
		for i, point := range segment.Args {
			points[i] = origin.Add(vg.Point{X: vg.Length(point.X), Y: -vg.Length(point.Y)}.Scale(scale))
		}
		switch segment.Op {
		case sfnt.SegmentOpMoveTo:
			path.Move(points[0])
		case sfnt.SegmentOpLineTo:
			path.Line(points[0])
		case sfnt.SegmentOpQuadTo: // PDF has only cubic curves
			towardsControl := func(end vg.Point) vg.Point { return end.Add(points[0].Sub(end).Scale(2.0 / 3)) }
			path.CubeTo(towardsControl(last), towardsControl(points[1]), points[1])
		case sfnt.SegmentOpCubeTo:
			path.CubeTo(points[0], points[1], points[2])
		}
		last = path[len(path)-1].Pos
	}
	return path
}
