package plots

import (
	"bytes"
	"encoding/xml"
	"strings"
	"testing"

	"melpgen/internal/testkit"
)

type svgText struct {
	X     float64 `xml:"x,attr"`
	Y     float64 `xml:"y,attr"`
	Width float64 `xml:"textLength,attr"`
	Text  string  `xml:",chardata"`
}

func textsOf(t *testing.T, chart *Chart) []svgText {
	t.Helper()
	svg, err := chart.Render("svg")
	testkit.Must(t, err)
	var picture struct {
		Texts []svgText `xml:"g>text"`
	}
	testkit.Must(t, xml.NewDecoder(bytes.NewReader(svg)).Decode(&picture))
	return picture.Texts
}

func TestEveryTextHasAWidthThatFitsThePicture(t *testing.T) {
	long := strings.Repeat("Wide <text x> ", 30)
	chart := &Chart{
		Title:  long + "title",
		Series: []Series{{Name: long + "model", Points: []Point{{X: 1, Y: 1}, {X: 2, Y: 3}}}},
	}
	ends := 0
	for _, text := range textsOf(t, chart) {
		if text.Width <= 0 || text.X < 0 || text.X+text.Width > width.Points() {
			t.Errorf("%+v does not lie within 0 and %v", text, width)
		}
		if strings.HasSuffix(text.Text, "title") || strings.HasSuffix(text.Text, "model") {
			ends++
		}
	}
	if ends != 2 {
		t.Errorf("%d of the 2 names have kept their ends", ends)
	}
}
