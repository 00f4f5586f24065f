// Package plots draws line charts and maps as SVG, PDF or PNG.
package plots

import (
	"bytes"
	"cmp"
	"fmt"
	"image/color"
	"math"
	"slices"
	"strconv"

	"gonum.org/v1/plot"
	"gonum.org/v1/plot/plotter"
	"gonum.org/v1/plot/text"
	"gonum.org/v1/plot/vg"
	"gonum.org/v1/plot/vg/draw"
	"gonum.org/v1/plot/vg/vgimg"
	"gonum.org/v1/plot/vg/vgpdf"
	"gonum.org/v1/plot/vg/vgsvg"

	"melpgen/internal/support/escape"
)

// Point is a place in a chart.
type Point = plotter.XY

// Chart is a line chart or, if Map is set, a map.
type Chart struct {
	Title, X, Y string
	LogX, LogY  bool
	// Share runs the y axis from 0 to 1. WholeX puts ticks only where there are points.
	Share, WholeX bool
	// Zoomed axes span only the points, and need not start at 0.
	Zoomed bool
	Series []Series
	Map    *Map
}

// Series is one line. Without a name it is not in the legend.
type Series struct {
	Name string
	// Style numbers the colour, the dashes and the marks, so that a line is known in grey too.
	Style  int
	Stroke Stroke
	Steps  bool
	// Marks are the points that get a symbol.
	Points, Marks []Point
}

// Stroke says how a line is drawn.
type Stroke int

// The strokes. OfStyle has the dashes of the series' style.
const (
	OfStyle Stroke = iota
	Solid
	Dashed
	NoLine
)

const (
	width, height = 15 * vg.Centimeter, 9 * vg.Centimeter
	margin        = 2 * vg.Millimeter
	maxLegendText = 6 * vg.Centimeter
)

// palette is after that of Okabe and Ito for readers with colour blindness, with grey for their second blue.
var palette = []color.RGBA{
	{0x00, 0x72, 0xb2, 0xff}, {0xd5, 0x5e, 0x00, 0xff}, {0x00, 0x9e, 0x73, 0xff}, {0xcc, 0x79, 0xa7, 0xff},
	{0xe6, 0x9f, 0x00, 0xff}, {0x00, 0x00, 0x00, 0xff}, {0x80, 0x80, 0x80, 0xff},
}

// The numbers of colours, shapes and dashes differ, so the first 24 styles differ in shape or dashes.
var (
	shapes = []draw.GlyphDrawer{
		draw.CircleGlyph{}, draw.BoxGlyph{}, draw.PyramidGlyph{}, draw.RingGlyph{}, draw.CrossGlyph{},
		draw.SquareGlyph{}, draw.TriangleGlyph{}, draw.PlusGlyph{},
	}
	dashes = [][]vg.Length{nil, {5, 2}, {1.3, 1.7}, {6, 2, 1.3, 2}, {10, 3}, {3, 3}}
)

func (s Series) lineStyle() draw.LineStyle {
	var pattern []vg.Length
	switch s.Stroke {
	case OfStyle:
		pattern = dashes[s.Style%len(dashes)]
	case Dashed:
		pattern = dashes[1]
	}
	return draw.LineStyle{Color: palette[s.Style%len(palette)], Width: 1.2, Dashes: pattern}
}

func (s Series) markStyle() draw.GlyphStyle {
	return draw.GlyphStyle{Color: palette[s.Style%len(palette)], Radius: 2.5, Shape: shapes[s.Style%len(shapes)]}
}

// Render returns the chart in the format "svg", "pdf" or "png".
func (c *Chart) Render(format string) ([]byte, error) {
	canvas, err := c.newCanvas(format)
	if err != nil {
		return nil, err
	}
	p := plot.New()
	p.Title.Text = shorten(c.Title, p.Title.TextStyle, width-2*margin)
	p.X.Label.Text, p.Y.Label.Text = c.X, c.Y
	p.Title.Padding = margin
	whole := draw.New(canvas)
	whole.SetColor(color.White)
	whole.Fill(whole.Path())
	area := draw.Crop(whole, margin, -margin, margin, -margin)
	if c.Map != nil {
		c.Map.draw(p, area)
	} else {
		err = c.drawLines(p, area)
	}
	if err != nil {
		return nil, err
	}
	var content bytes.Buffer
	_, err = canvas.WriteTo(&content)
	return content.Bytes(), err
}

func (c *Chart) newCanvas(format string) (vg.CanvasWriterTo, error) {
	const mapHeight, dotsPerInch = 12 * vg.Centimeter, 200
	tall := height
	if c.Map != nil {
		tall = mapHeight
	}
	switch format {
	case "png":
		return vgimg.PngCanvas{Canvas: vgimg.NewWith(vgimg.UseWH(width, tall), vgimg.UseDPI(dotsPerInch))}, nil
	case "svg":
		return &svgCanvas{Canvas: vgsvg.New(width, tall)}, nil
	case "pdf":
		return pdfCanvas{vgpdf.New(width, tall)}, nil
	default:
		return nil, fmt.Errorf("there is no picture format %q", format)
	}
}

// shorten makes a line of a user's text that fits the room. It cuts the middle, as names often differ at their ends.
func shorten(name string, style text.Style, room vg.Length) string {
	const maxLetters = 200 // more than fit across a picture
	line := escape.Line(name)
	letters := []rune(line)
	for kept := min(len(letters), maxLetters) / 2; kept > 0 && style.Width(line) > room; kept-- {
		line = string(letters[:kept]) + "…" + string(letters[len(letters)-kept+1:])
	}
	return line
}

func (c *Chart) drawLines(p *plot.Plot, area draw.Canvas) error {
	grid := plotter.NewGrid()
	grid.Horizontal.Color, grid.Vertical.Color = color.Gray{Y: 0xe6}, color.Gray{Y: 0xe6}
	legend := plot.NewLegend()
	legend.Top, legend.Left = true, true
	legend.YOffs = -4 * margin
	legend.TextStyle.Font.Size = 10
	legend.Padding = 2.5
	legend.ThumbnailWidth = 34 // for a whole pattern on each side of the mark
	p.Add(grid)
	var wholeTicks plot.ConstantTicks
	for _, s := range c.Series {
		if len(s.Points) == 0 {
			continue
		}
		line, err := plotter.NewLine(plotter.XYs(s.Points))
		if err != nil {
			return err
		}
		marks := &plotter.Scatter{XYs: s.Marks, GlyphStyle: s.markStyle()}
		line.LineStyle = s.lineStyle()
		if s.Steps {
			line.StepStyle = plotter.PostStep
		}
		var samples []plot.Thumbnailer
		if s.Stroke != NoLine {
			p.Add(line)
			samples = append(samples, line)
		}
		if len(s.Marks) > 0 {
			p.Add(marks)
			samples = append(samples, marks)
		}
		if s.Name != "" {
			legend.Add("\u00a0"+shorten(s.Name, legend.TextStyle, maxLegendText), samples...)
		}
		for _, point := range s.Points {
			wholeTicks = addTick(wholeTicks, point.X, c.WholeX)
		}
	}
	c.scaleAxes(p, wholeTicks)
	legendWidth := legend.Rectangle(area).Size().X
	p.Title.Text = shorten(p.Title.Text, p.Title.TextStyle, area.Size().X-legendWidth)
	p.Draw(draw.Crop(area, 0, -legendWidth-margin, 0, 0))
	legend.Draw(draw.Crop(area, area.Size().X-legendWidth, 0, 0, 0))
	return nil
}

func addTick(ticks plot.ConstantTicks, value float64, wanted bool) plot.ConstantTicks {
	if !wanted || slices.ContainsFunc(ticks, func(t plot.Tick) bool { return t.Value == value }) {
		return ticks
	}
	return append(ticks, plot.Tick{Value: value, Label: strconv.FormatFloat(value, 'f', -1, 64)})
}

func (c *Chart) scaleAxes(p *plot.Plot, wholeTicks plot.ConstantTicks) {
	if c.LogX {
		p.X.Scale, p.X.Tick.Marker = plot.LogScale{}, plot.TickerFunc(logTicks)
	}
	if c.LogY {
		p.Y.Scale, p.Y.Tick.Marker = plot.LogScale{}, plot.TickerFunc(logTicks)
		p.Y.Min, p.Y.Max = p.Y.Min/1.6, p.Y.Max*1.6
	}
	if !c.LogX {
		p.X.Tick.Marker = plot.TickerFunc(roundTicks)
	}
	if !c.LogY {
		p.Y.Tick.Marker = plot.TickerFunc(roundTicks)
	}
	firstX := p.X.Min
	switch {
	case c.Share:
		p.Y.Min, p.Y.Max = 0, 1.02
	case c.Zoomed:
		zoom(&p.X)
		zoom(&p.Y)
	case !c.LogY:
		p.X.Min, p.Y.Min, p.Y.Max = 0, 0, 1.05*p.Y.Max
	}
	if c.WholeX {
		p.X.Tick.Marker = wholeTicks
		p.X.Min = firstX
	}
}

func zoom(axis *plot.Axis) {
	room := cmp.Or(axis.Max-axis.Min, axis.Max, 1) / 12
	axis.Min, axis.Max = axis.Min-room, axis.Max+room
}

// roundTicks spells 75 as such, where the library's own would be 75.00.
func roundTicks(low, high float64) (ticks []plot.Tick) {
	step := roundDown((high - low) / 3)
	for count := math.Ceil(max(0, low) / step); count*step <= high; count++ {
		ticks = append(ticks, plot.Tick{Value: count * step, Label: plainNumber(count * step)})
	}
	return ticks
}

// logTicks labels 1, 2 and 5 of each decade, or only 1 if there are many decades.
func logTicks(low, high float64) (ticks []plot.Tick) {
	const manyDecades = 300 // as a ratio of the axis's ends
	for exponent := int(math.Floor(math.Log10(low))); math.Pow10(exponent) <= high; exponent++ {
		for digit := 1.0; digit < 10; digit++ {
			tick := plot.Tick{Value: digit * math.Pow10(exponent)}
			if digit == 1 || (digit == 2 || digit == 5) && high/low < manyDecades {
				tick.Label = strconv.FormatFloat(tick.Value, 'f', max(0, -exponent), 64)
			}
			if tick.Value >= low && tick.Value <= high {
				ticks = append(ticks, tick)
			}
		}
	}
	return ticks
}
