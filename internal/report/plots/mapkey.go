package plots

import (
	"image/color"
	"math"
	"slices"
	"strings"

	"golang.org/x/text/language"
	"golang.org/x/text/message"
	"golang.org/x/text/number"
	"gonum.org/v1/plot"
	"gonum.org/v1/plot/font"
	"gonum.org/v1/plot/vg"
	"gonum.org/v1/plot/vg/draw"
)

// symbol shows a glyph in a legend.
type symbol draw.GlyphStyle

func (s symbol) Thumbnail(c *draw.Canvas) { c.DrawGlyph(draw.GlyphStyle(s), c.Center()) }

func (d *mapDrawing) legend() plot.Legend {
	legend := plot.NewLegend()
	legend.Top, legend.Left = true, true
	legend.TextStyle.Font.Size = 9
	legend.Padding = 5
	legend.ThumbnailWidth = 24
	d.explainMarkers(&legend)
	for _, class := range d.classes {
		legend.Add(class.String(), symbol{Color: class.colour, Radius: 4, Shape: outlinedDot{}})
	}
	if !d.Weighted || d.isCrowded() {
		return legend
	}
	for _, weight := range []float64{roundDown(d.heaviest), roundDown(d.heaviest / 5)} {
		style := d.dot(1, weight)
		style.Color = color.White
		legend.Add("")
		legend.Add("weight "+plainNumber(weight), symbol(style))
	}
	return legend
}

func (d *mapDrawing) explainMarkers(legend *plot.Legend) {
	hasExisting := slices.ContainsFunc(d.Open, func(site OpenSite) bool { return site.Existing })
	hasNew := slices.ContainsFunc(d.Open, func(site OpenSite) bool { return !site.Existing })
	if hasExisting {
		legend.Add("existing site", symbol(existingSite))
	}
	switch {
	case !hasExisting && len(d.Closing) == 0:
		legend.Add("open site", symbol(newSite))
	case hasNew:
		legend.Add("new site", symbol(newSite))
	}
	if len(d.Closing) > 0 {
		legend.Add("site that closes", symbol(closingSite))
	}
	if len(d.otherSites()) > 0 {
		legend.Add("other site", symbol(otherSite))
	}
	if len(d.WorstServed) > 0 {
		legend.Add("worst served", symbol(worstServed))
	}
	if d.isCrowded() {
		legend.Add("catchment", catchmentSample())
	}
}

// roundDown returns 1, 2 or 5 times a power of ten.
func roundDown(value float64) float64 {
	power := math.Pow10(int(math.Floor(math.Log10(value))))
	for _, digit := range []float64{5, 2} {
		if digit*power <= value {
			return digit * power
		}
	}
	return power
}

func plainNumber(value float64) string {
	return message.NewPrinter(language.English).Sprint(number.Decimal(value, number.Precision(6)))
}

func (d *mapDrawing) drawScale() {
	if d.Unit == "" {
		return
	}
	length := roundDown(float64(d.Size().X) / 4 / d.scale * d.UnitsPerCoordinate)
	left := d.Min.Add(vg.Point{X: margin, Y: 1})
	right := left.Add(vg.Point{X: vg.Length(length / d.UnitsPerCoordinate * d.scale)})
	tick := vg.Point{Y: 3}
	bar := []vg.Point{left.Add(tick), left, right, right.Add(tick)}
	d.StrokeLines(draw.LineStyle{Color: color.Black, Width: 0.8}, bar)
	style := d.text
	style.Font.Size = 8
	caption := plainNumber(length) + " " + d.Unit
	at := right.Add(vg.Point{X: 4, Y: -2})
	d.FillText(style, at, caption)
	d.reserved = append(d.reserved, vg.Rectangle{Min: d.Min, Max: at.Add(style.Rectangle(caption).Size())})
}

// HasLetters reports whether the font of PDF and PNG can draw the text.
func HasLetters(text string) bool {
	face := font.DefaultCache.Lookup(plot.DefaultFont, 1).Face
	return !strings.ContainsFunc(text, func(letter rune) bool {
		index, err := face.GlyphIndex(nil, letter)
		return err != nil || index == 0
	})
}
