package plots

import (
	"image/color"
	"math"

	"gonum.org/v1/plot/vg"
	"gonum.org/v1/plot/vg/draw"
)

type outlinedDot struct{}

func (outlinedDot) DrawGlyph(c *draw.Canvas, style draw.GlyphStyle, at vg.Point) {
	draw.CircleGlyph{}.DrawGlyph(c, style, at)
	style.Color = color.Gray{Y: 0x50}
	draw.RingGlyph{}.DrawGlyph(c, style, at)
}

// haloed gives a shape a white edge, which sets it off from the dots below.
type haloed struct{ draw.GlyphDrawer }

func (h haloed) DrawGlyph(c *draw.Canvas, style draw.GlyphStyle, at vg.Point) {
	c.DrawGlyphNoClip(draw.GlyphStyle{Color: color.White, Radius: style.Radius + 1.5, Shape: h.GlyphDrawer}, at)
	c.DrawGlyphNoClip(draw.GlyphStyle{Color: style.Color, Radius: style.Radius, Shape: h.GlyphDrawer}, at)
}

type hollowBox struct{}

func (hollowBox) DrawGlyph(c *draw.Canvas, style draw.GlyphStyle, at vg.Point) {
	c.DrawGlyphNoClip(draw.GlyphStyle{Color: style.Color, Radius: style.Radius, Shape: draw.BoxGlyph{}}, at)
	c.DrawGlyphNoClip(draw.GlyphStyle{Color: color.White, Radius: 0.7 * style.Radius, Shape: draw.BoxGlyph{}}, at)
}

type thickRing struct{}

func (thickRing) DrawGlyph(c *draw.Canvas, style draw.GlyphStyle, at vg.Point) {
	var ring vg.Path
	ring.Move(at.Add(vg.Point{X: style.Radius}))
	ring.Arc(at, style.Radius, 0, 2*math.Pi)
	ring.Close()
	c.SetLineStyle(draw.LineStyle{Color: color.White, Width: 2.6})
	c.Stroke(ring)
	c.SetLineStyle(draw.LineStyle{Color: style.Color, Width: 1.2})
	c.Stroke(ring)
}
