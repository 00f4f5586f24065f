//go:build linux

package benchmarks

import (
	"encoding/json"
	"fmt"
	"math"
	"os"
	"path/filepath"
	"regexp"
	"slices"
	"strconv"
	"strings"
	"testing"

	"melpgen/internal/input"
	"melpgen/internal/input/datafile"
	"melpgen/internal/report/answer"
	"melpgen/internal/support/lists"
	"melpgen/internal/testkit"
)

// BenchmarkPMedian needs OR-Library's pmedopt.txt beside the pmed files.
func BenchmarkPMedian(b *testing.B) {
	text, err := os.ReadFile(filepath.Join(filepath.Dir(pmedFile(b, 1)), "pmedopt.txt"))
	testkit.Must(b, err)
	melpgen := buildMelpgen(b)
	var equal, proven, slowest, worst float64
	for _, line := range regexp.MustCompile(`pmed(\d+)\s+(\d+)`).FindAllStringSubmatch(string(text), -1) {
		number, _ := strconv.Atoi(line[1])
		published, _ := strconv.ParseFloat(line[2], 64)
		data, err := datafile.Read(pmedFile(b, number), input.Keys{})
		testkit.Must(b, err)
		sites := strings.Join(strings.Fields(strings.Trim(fmt.Sprint(lists.Span(1, 1+data.P)), "[]")), ",")
		used := once(b, melpgen, "evaluate", pmedFile(b, number), "--sites", sites, "--compare", "p-median", "--json")
		var found answer.Summary
		testkit.Must(b, json.Unmarshal([]byte(used.output[strings.LastIndex(used.output, `{"version"`):]), &found))
		total := math.Round(*found.Compared.MeanDistance * float64(data.Instance.Customers()))
		if total < published {
			b.Errorf("pmed%d: %v is below the published %v", number, total, published)
		}
		if total == published {
			equal++
		}
		if *found.Compared.Proven {
			proven++
		}
		slowest, worst = max(slowest, used.seconds), max(worst, 100*(total/published-1))
	}
	b.ReportMetric(equal, "equal")
	b.ReportMetric(proven, "proven")
	atMost(b, slowest, 10, "s-slowest")
	atMost(b, worst, 0.5, "%-above")
}

func BenchmarkFrontierAgainstDistance(b *testing.B) {
	c := plannerCase(b, 1000, 100, 15, 1)
	used := once(b, slices.Concat([]string{buildMelpgen(b), "frontier", "--json", "--against", "distance", "--time-limit", "60s"}, c.arguments)...)
	var found struct{ Points []answer.TradeOff }
	testkit.Must(b, json.Unmarshal([]byte(used.output[strings.LastIndex(used.output, `{"instance"`):]), &found))
	first, last := found.Points[0], found.Points[len(found.Points)-1]
	var widest float64
	for position, point := range found.Points[1:] {
		widest = max(widest, *point.MeanDistance-*found.Points[position].MeanDistance)
	}
	proven := lists.Filter(found.Points, func(point answer.TradeOff) bool { return point.Proven })
	b.Logf("%d points, of which %d are proven", len(found.Points), len(proven))
	if !first.Proven || !last.Proven {
		b.Error("an end is not proven")
	}
	atMost(b, 100*widest/(*last.MeanDistance-*first.MeanDistance), 33, "%-widest-gap")
}
