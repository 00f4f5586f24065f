package plots

import (
	"fmt"
	"regexp"
	"slices"
	"testing"

	"melpgen/internal/testkit"
)

func TestLinesDifferWithoutColour(t *testing.T) {
	seen := map[string]int{}
	for style := range 12 {
		s := Series{Style: style}
		look := fmt.Sprintf("%v %T", s.lineStyle().Dashes, s.markStyle().Shape)
		if earlier, is := seen[look]; is {
			t.Errorf("styles %d and %d are both %s", earlier, style, look)
		}
		seen[look] = style
	}
}

func TestAnAxisHasNoIdleDecimals(t *testing.T) {
	for greatest, want := range map[float64]string{75: "60", 4: "3", 0.9: "0.6", 7.8e11: "600,000,000,000", 0: "0"} {
		chart := Chart{Series: []Series{{Points: []Point{{X: 1, Y: greatest}, {X: 300, Y: greatest}}}}}
		svg, err := chart.Render("svg")
		testkit.Must(t, err)
		var labels []string
		for _, text := range regexp.MustCompile(`>([^<]+)</text>`).FindAllSubmatch(svg, -1) {
			labels = append(labels, string(text[1]))
		}
		if !slices.Contains(labels, want) || slices.ContainsFunc(labels, regexp.MustCompile(`\.\d*0$|e`).MatchString) {
			t.Errorf("an axis up to %v has the labels %q", greatest, labels)
		}
	}
}
