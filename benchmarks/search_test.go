//go:build linux

package benchmarks

import (
	"fmt"
	"math"
	"math/rand/v2"
	"runtime"
	"slices"
	"strconv"
	"strings"
	"testing"
	"time"

	"gonum.org/v1/gonum/stat"

	"melpgen/instance"
	"melpgen/internal/problem"
	"melpgen/internal/results"
	"melpgen/internal/search/exact"
	"melpgen/internal/solver"
	"melpgen/internal/testkit"
)

// The search was tuned on the seeds from 101 on, and on the pmed files.

// A searchCase has the arguments of optimum.
type searchCase struct {
	name      string
	arguments []string
}

func seededCase(b *testing.B, kind instance.Kind, sites, p int, seed int64) searchCase {
	file := testkit.WriteFile(b, "ranks.csv", string(problem.EncodeRanks(testkit.Seeded(kind, sites, seed))))
	name := fmt.Sprintf("%s M=%d p=%d seed %d", kind, sites, p, seed)
	return searchCase{name, []string{file, "-p", strconv.Itoa(p)}}
}

// plannerCase has log-normal populations. Most customers and sites lie around twelve towns, and the rest anywhere.
func plannerCase(b *testing.B, customers, sites, p int, seed uint64) searchCase {
	const side, scattered = 100, 0.15
	random := rand.New(rand.NewPCG(seed, 9))
	var towns [12]struct{ x, y, radius float64 }
	for i := range towns {
		towns[i].x, towns[i].y = side*random.Float64(), side*random.Float64()
		towns[i].radius = 2 + 6*random.Float64()
	}
	table := func(name string, count int) string {
		var text strings.Builder
		text.WriteString("name,x,y,population\n")
		for i := range count {
			town := towns[random.IntN(len(towns))]
			x, y := town.x+town.radius*random.NormFloat64(), town.y+town.radius*random.NormFloat64()
			if random.Float64() < scattered {
				x, y = side*random.Float64(), side*random.Float64()
			}
			population := 1 + 2000*math.Exp(random.NormFloat64())
			fmt.Fprintf(&text, "%s%d,%.0f,%.0f,%.0f\n", name, i+1, 1000*x, 1000*y, population)
		}
		return testkit.WriteFile(b, name+".csv", text.String())
	}
	return searchCase{
		fmt.Sprintf("planner N=%d M=%d p=%d seed %d", customers, sites, p, seed),
		[]string{
			table("district", customers), "--sites-file", table("site", sites),
			"--weight-column", "population", "-p", strconv.Itoa(p),
		},
	}
}

func (c searchCase) within(b *testing.B, program string, seconds float64, more ...string) (results.Result, usage) {
	return optimum(b, program, slices.Concat([]string{"--time-limit", fmt.Sprint(seconds, "s")}, c.arguments, more)...)
}

func (c searchCase) inAMinute(b *testing.B, program string) (results.Result, usage) {
	return c.within(b, program, 60)
}

func outcomeOf(r results.Result) string {
	if r.Status == solver.Optimal {
		return fmt.Sprintf("proven in %.1f s", r.Seconds)
	}
	return fmt.Sprintf("gap %.2f%%", 100**r.Gap)
}

// releaseCases go from few open sites to many, at sizes that take the release about 0.1 to 10 s.
func releaseCases(b *testing.B) (cases []searchCase) {
	shapes := map[instance.Kind][][2]int{
		instance.Closest:       {{300, 5}, {160, 8}, {150, 11}, {180, 14}, {250, 25}},
		instance.ClosestNoSelf: {{260, 4}, {130, 6}, {85, 9}, {70, 13}, {64, 18}},
		instance.Random:        {{180, 4}, {120, 6}, {95, 10}, {75, 15}, {90, 25}},
	}
	for _, seed := range []int64{8, 9} {
		for _, kind := range instance.Kinds() {
			for _, shape := range shapes[kind] {
				cases = append(cases, seededCase(b, kind, shape[0], shape[1], seed))
			}
		}
		for _, shape := range [][3]int{{1000, 100, 6}, {800, 120, 10}, {600, 100, 13}} {
			cases = append(cases, plannerCase(b, shape[0], shape[1], shape[2], uint64(seed)))
		}
	}
	return cases
}

// BenchmarkSearchAgainstTheRelease counts the problems that the release proves in 0.1 to 60 s.
// The two run in turn, and several times, as one run of a search may take half as long again as the next.
func BenchmarkSearchAgainstTheRelease(b *testing.B) {
	const shortest, runs = 0.1, 5
	ours, release := buildMelpgen(b), buildRelease(b)
	var ratios []float64
	for _, c := range releaseCases(b) {
		var old, now []float64
		for range runs {
			theirs, _ := c.inAMinute(b, release)
			r, _ := c.inAMinute(b, ours)
			if theirs.Status == solver.Optimal && (r.Status != solver.Optimal || *r.Envy != *theirs.Envy) {
				b.Errorf("%s: %s with envy %v, but the release proves %v", c.name, r.Status, r.Envy, theirs.Envy)
			}
			old, now = append(old, theirs.Seconds), append(now, r.Seconds)
		}
		b.Logf("%s: %.2f s, the release %.2f s", c.name, median(now), median(old))
		if median(old) >= shortest && median(old) < 60 {
			ratios = append(ratios, median(old)/median(now))
		}
	}
	b.ReportMetric(float64(len(ratios)), "problems")
	b.ReportMetric(stat.GeometricMean(ratios, nil), "x-release")
	atMost(b, 1/slices.Min(ratios), 1.5, "worst-of-release")
}

func BenchmarkHundredSites(b *testing.B) {
	melpgen, worst := buildMelpgen(b), 0.0
	for _, kind := range instance.Kinds() {
		for _, p := range []int{5, 10, 20, 50} {
			c := seededCase(b, kind, 100, p, 1)
			r, _ := c.inAMinute(b, melpgen)
			b.Logf("%s: envy %v, %s", c.name, r.Envy, outcomeOf(r))
			worst = max(worst, *r.Gap)
		}
	}
	atMost(b, 100*worst, 1, "%-worst-gap")
}

func BenchmarkPlanner(b *testing.B) {
	melpgen := buildMelpgen(b)
	var megabytes float64
	gap := func(c searchCase) float64 {
		r, used := c.inAMinute(b, melpgen)
		b.Logf("%s: %s, %.0f MB, %.2f cores busy", c.name, outcomeOf(r), used.megabytes, used.cpuSeconds/used.seconds)
		megabytes = max(megabytes, used.megabytes)
		return 100 * *r.Gap
	}
	var worst float64
	for seed := range uint64(3) {
		worst = max(worst, gap(plannerCase(b, 1000, 100, 15, 1+seed)))
	}
	b.ReportMetric(gap(plannerCase(b, 3000, 200, 20, 1)), "%-gap-at-3000")
	atMost(b, worst, 1, "%-gap-at-1000")
	atMost(b, megabytes, 2000, "MB")
}

func BenchmarkExactOnTheTestBed(b *testing.B) {
	slowest, count := 0.0, 0
	began := time.Now()
	eachTestBedProblem(b, func(_ instance.Seeded, in *instance.Instance, p int) {
		started := time.Now()
		if exact.Search(b.Context(), problem.Problem{Instance: in, P: p}, exact.Options{Threads: runtime.GOMAXPROCS(0)}).Optimal() {
			count++
		}
		slowest = max(slowest, time.Since(started).Seconds())
	})
	ours := time.Since(began).Seconds()
	peer := inHiGHS(b, buildMelpgen(b), seededInstance(instance.Random, 20, 3), `formulation = "F2"`, 60)
	b.Logf("%d proven in %.2f s, the slowest in %.3f s; HiGHS needs %.1f s for F2 on random M=20 p=3",
		count, ours, slowest, peer)
	atLeast(b, float64(count), 270, "proven")
	atMost(b, ours/peer, 1, "of-HiGHS-on-one")
}
