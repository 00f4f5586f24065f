package published_test

import (
	"fmt"
	"math"
	"regexp"
	"slices"
	"strconv"
	"strings"
	"testing"

	"melpgen/internal/report/published"
	"melpgen/internal/report/stats"
	"melpgen/internal/testkit"
)

// printed returns a line's figures in the order of its table's columns.
func printed(l published.Line) (texts []string) {
	for _, f := range []published.Figure{l.LPSeconds, l.PreprocessSeconds, l.FixedAtZero, l.FixedAtOne, l.Seconds, l.Deviation, l.Nodes} {
		if f.Text != "" {
			texts = append(texts, f.Text)
		}
	}
	return texts
}

var plainly = strings.NewReplacer(
	`\multicolumn{1}{c}{-}`, "", `\multicolumn{1}{c|}{-}`, "", `\multicolumn{1}{c}{\hbox{OOM}}`, "OOM", `2\cdot 10^6`, "2e6",
	`\hline`, "", `\hbox{None}`, "", `\hbox{(`, "", `(\ref{p10`, "+", `})`, "", `)}`, "", ")", "", "}", "", "Pre", "-pre", " ", "", "\n", "",
)

// readTable returns the figures of one table of the source, by kind, M, p and model.
func readTable(number int, source string) map[string][]string {
	kinds, figures := []string{"closest", "closest-no-self", "random"}, map[string][]string{}
	kind, sizes, ps := kinds[0], []string{"20", "30", "40"}, make([]string, 3)
	if number <= len(kinds) {
		kind = kinds[number-1]
	}
	body, _, _ := strings.Cut(source, `\end{array}`)
	for _, row := range strings.Split(body, `\\`)[1:] {
		if i := slices.IndexFunc([]string{"allowed", "forbidden", "Random"}, func(word string) bool { return strings.Contains(row, word) }); i >= 0 {
			kind = kinds[i]
		}
		// Table 5 has one M at a time, and its values of p as headings.
		if size := regexp.MustCompile(`M=(\d+)`).FindStringSubmatch(row); size != nil && number == 5 {
			sizes = slices.Repeat(size[1:], 6)
		} else if headings := regexp.MustCompile(`p=\d+`).FindAllString(row, -1); headings != nil {
			ps = headings
		}
		cells := strings.Split(plainly.Replace(row), "&")
		if len(cells) == 1 || strings.Contains(plainly.Replace(row), "multicolumn") {
			continue
		}
		for i, ofSize := range slices.Collect(slices.Chunk(cells[1:], len(cells)/len(sizes))) {
			model := cells[0]
			if number == 5 {
				model = "F2" + model
			} else if p := ofSize[0]; p != "" {
				ps[i], ofSize = "p="+p, ofSize[1:]
			}
			figures[fmt.Sprintf("%s M=%s %s %s", kind, sizes[i], ps[i], model)] = slices.DeleteFunc(slices.Clone(ofSize), func(text string) bool { return text == "" || text == "-" })
		}
	}
	return figures
}

func placeOf(l published.Line) string {
	return fmt.Sprintf("%s M=%d p=%d %s", l.Kind, l.Sites, l.P, l.Model)
}

func TestEveryFigureIsAsPrinted(t *testing.T) {
	sources := strings.Split(testkit.Paper(t), `\begin{table}`)[1:]
	if len(sources) != len(published.Tables) {
		t.Fatalf("the paper has %d tables", len(sources))
	}
	for i, source := range sources {
		want := readTable(i+1, source)
		for _, line := range published.Lines() {
			if line.Table != i+1 {
				continue
			}
			if got := printed(line); got == nil || !slices.Equal(got, want[placeOf(line)]) {
				t.Errorf("table %d, %s: got %q, want %q", line.Table, placeOf(line), got, want[placeOf(line)])
			}
			delete(want, placeOf(line))
		}
		if len(want) > 0 {
			t.Errorf("table %d lacks %v", i+1, want)
		}
	}
}

func number(f published.Figure) float64 {
	value, err := strconv.ParseFloat(f.Text, 64)
	if err != nil {
		return math.NaN()
	}
	return value
}

func TestFiguresThatCannotBeTrueAreDoubted(t *testing.T) {
	const rounding, runs = 0.11, 5
	trusted, impossible := map[string]float64{}, 0
	for _, line := range published.Lines() {
		doubted := line.Seconds.Doubted || line.Deviation.Doubted || line.Nodes.Doubted
		if doubted != (line.Doubt != "") {
			t.Errorf("table %d, %s: a doubt needs both its figures and its reason", line.Table, placeOf(line))
		}
		// The deviation is greatest if one run took all the time.
		if number(line.Deviation) > math.Sqrt(runs)*(number(line.Seconds)+rounding) {
			if impossible++; !line.Deviation.Doubted {
				t.Errorf("table %d, %s: the deviation is impossible", line.Table, placeOf(line))
			}
		}
		if earlier, seen := trusted[placeOf(line)]; seen && !line.Seconds.Doubted && math.Abs(earlier-number(line.Seconds)) > rounding {
			t.Errorf("table %d, %s: an earlier table has %v", line.Table, placeOf(line), earlier)
		} else if !line.Seconds.Doubted {
			trusted[placeOf(line)] = number(line.Seconds)
		}
	}
	if lines := len(published.Lines()); lines != 1260 || impossible != 1 {
		t.Errorf("%d lines, of which %d have an impossible deviation", lines, impossible)
	}
}

func TestAFigureSaysNoMoreThanItsPrint(t *testing.T) {
	for figure, want := range map[published.Figure]stats.Estimate{
		{Text: "2.5"}: {Low: 2.45, High: 2.55}, {Text: "2e6"}: {Low: 1.5e6, High: 2.5e6}, {Text: ">1H"}: stats.AtLeast(3600),
		{Text: "OOM"}: stats.Unknown, {}: stats.Unknown, {Text: "20.3", Doubted: true}: stats.Unknown,
	} {
		if got := figure.Value(); got != want {
			t.Errorf("%s: got %v, want %v", figure, got, want)
		}
	}
}
