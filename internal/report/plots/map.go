package plots

import (
	"errors"
	"image/color"

	"gonum.org/v1/plot"
	"gonum.org/v1/plot/plotter"
	"gonum.org/v1/plot/vg"
	"gonum.org/v1/plot/vg/draw"
)

// Map shows which sites are open and who goes where.
type Map struct {
	Sites, Open []Point
	Labels      []string   // of the open sites
	Trips       [][2]Point // from each customer to its site
}

func (m *Map) draw(p *plot.Plot, area draw.Canvas) error {
	var customers plotter.XYs
	for _, trip := range m.Trips {
		line, err := plotter.NewLine(plotter.XYs(trip[:]))
		if err != nil {
			return err
		}
		line.Color, line.Width = color.Gray{Y: 0xb0}, 0.6
		p.Add(line)
		customers = append(customers, trip[0])
	}
	dots := func(points []Point, style draw.GlyphStyle) error {
		scatter, err := plotter.NewScatter(plotter.XYs(points))
		if err == nil {
			scatter.GlyphStyle = style
			p.Add(scatter)
		}
		return err
	}
	labels, err := plotter.NewLabels(plotter.XYLabels{XYs: m.Open, Labels: m.Labels})
	if err := errors.Join(err,
		dots(m.Sites, draw.GlyphStyle{Color: color.Gray{Y: 0x70}, Radius: 3.2, Shape: draw.RingGlyph{}}),
		dots(customers, draw.GlyphStyle{Color: palette[0], Radius: 1.8, Shape: draw.CircleGlyph{}}),
		dots(m.Open, draw.GlyphStyle{Color: palette[1], Radius: 4.5, Shape: draw.BoxGlyph{}}),
	); err != nil {
		return err
	}
	labels.Offset = vg.Point{X: 6, Y: 4}
	p.Add(labels)
	p.HideAxes()
	// A unit is as long across as it is up.
	size := p.DataCanvas(area).Size()
	perLength := 1.08 * max((p.X.Max-p.X.Min)/float64(size.X), (p.Y.Max-p.Y.Min)/float64(size.Y))
	centre := func(axis *plot.Axis, length vg.Length) {
		middle, half := (axis.Min+axis.Max)/2, perLength*float64(length)/2
		axis.Min, axis.Max = middle-half, middle+half
	}
	centre(&p.X, size.X)
	centre(&p.Y, size.Y)
	p.Draw(area)
	return nil
}
