//go:build linux

package benchmarks

import (
	"bufio"
	"fmt"
	"math/rand/v2"
	"os"
	"path/filepath"
	"runtime"
	"strings"
	"testing"

	"melpgen/formulations"
	"melpgen/internal/experiment/folder"
	"melpgen/internal/testkit"
)

const (
	largeF3     = "[[instances]]\nkind = 'random'\nM = 200\np = 20\n[[models]]\nformulation = 'F3'\n"
	largeF3File = "random-M200-s1_p20_F3.mps"
)

func mathProgData(b *testing.B, ranksFile string) string {
	content, err := os.ReadFile(ranksFile)
	testkit.Must(b, err)
	text := []byte("param M := 200;\nparam p := 20;\nparam O :")
	for j := range 200 {
		text = fmt.Append(text, " ", j+1)
	}
	text = append(text, " :=\n"...)
	for i, row := range strings.Fields(string(content)) {
		text = fmt.Appendln(text, i+1, strings.ReplaceAll(row, ",", " "))
	}
	return testkit.WriteFile(b, "f3.dat", string(text)+";\nend;\n")
}

func BenchmarkGenerate(b *testing.B) {
	melpgen := buildMelpgen(b)
	out := filepath.Join(b.TempDir(), "out")
	copied := filepath.Join(b.TempDir(), "copy.mps")
	generate := func(outputKeys string) usage {
		config := writeConfig(b, largeF3+"[output]\n"+outputKeys)
		return typical(b, 11, out, melpgen, "generate", config, "--out", out)
	}
	lp := generate("formats = 'lp'")
	packed := generate("gzip = true")
	ours := generate("") // last, as the peers need its files
	b.Logf("as LP %.3f s; gzipped %.3f s, %.0f MB", lp.seconds, packed.seconds, packed.megabytes)
	b.ReportMetric(packed.seconds/ours.seconds, "gzip-of-plain")
	copying := typical(b, 11, copied, "cp", "--reflink=never", filepath.Join(out, largeF3File), copied)
	ranks := filepath.Join(out, "instances", "random-M200-s1.ranks.csv")
	data := mathProgData(b, ranks)
	mathProg := typical(b, 3, copied, "glpsol", "--check", "--math", "f3.mod", "--data", data, "--wfreemps", copied)
	listed, err := folder.ReadManifest(filepath.Join(out, folder.ManifestFile))
	testkit.Must(b, err)
	// GLPK counts the objective's terms too: one for each column but the 200 of y.
	want := fmt.Sprintf("non-zeros (matrix) = %8d", listed.Models[0].Nonzeros+listed.Models[0].Columns-200)
	if !strings.Contains(mathProg.output, want) {
		b.Fatalf("MathProg has built another model: its output lacks %q\n%s", want, mathProg.output)
	}
	pulp := typical(b, 1, copied, "/usr/bin/python3", "f3_pulp.py", ranks, "20", copied)
	b.Logf("melpgen %.3f s, %.0f MB; cp %.3f s; MathProg %.1f s, %.0f MB; PuLP %.1f s, %.0f MB",
		ours.seconds, ours.megabytes, copying.seconds,
		mathProg.seconds, mathProg.megabytes, pulp.seconds, pulp.megabytes)
	atLeast(b, mathProg.seconds/ours.seconds, 70, "x-MathProg")
	atMost(b, ours.megabytes, 150, "MB")
	b.ReportMetric(pulp.seconds/ours.seconds, "x-PuLP")
	b.ReportMetric(ours.seconds/copying.seconds, "of-cp")
}

func BenchmarkRead(b *testing.B) {
	melpgen := buildMelpgen(b)
	out := b.TempDir()
	converted := filepath.Join(b.TempDir(), "f3.lp")
	once(b, melpgen, "generate", writeConfig(b, largeF3), "--out", out)
	file, twin := filepath.Join(out, largeF3File), filepath.Join(out, "twin.mps")
	once(b, "cp", file, twin)
	peerConvert := typical(b, 3, converted, "glpsol", "--check", "--freemps", file, "--wlp", converted)
	cbc := typical(b, 3, converted, testkit.Solver(b, "cbc").Executable, file, "-presolve", "off", "-export", converted)
	peerRead := typical(b, 3, converted, "glpsol", "--check", "--freemps", file)
	diff := typical(b, 7, converted, melpgen, "diff", file, twin)
	convert := typical(b, 7, converted, melpgen, "convert", file, converted)
	across := typical(b, 7, twin, melpgen, "diff", file, converted)
	b.Logf("convert %.2f s, glpsol %.1f s; diff %.2f s, against LP %.2f s, glpsol reads in %.1f s",
		convert.seconds, peerConvert.seconds, diff.seconds, across.seconds, peerRead.seconds)
	b.Logf("CBC converts in %.1f s", cbc.seconds)
	b.ReportMetric(cbc.seconds/convert.seconds, "x-CBC-convert")
	atLeast(b, peerConvert.seconds/convert.seconds, 10, "x-glpsol-convert")
	atMost(b, max(diff.seconds, across.seconds)/peerRead.seconds, 1.0/3, "of-glpsol-read")
}

// sitesFor returns the least M at which the model has that many nonzeros, with p = M/10.
func sitesFor(spec formulations.Spec, nonzeros float64) int {
	sites := 10
	for spec.Size(sites, sites, sites/10).Nonzeros < nonzeros {
		sites++
	}
	return sites
}

// generateAbout writes the model at the least size that has that many nonzeros, and returns how many it has.
func generateAbout(b *testing.B, melpgen, formulation, format string, nonzeros float64) (usage, float64) {
	const study = `instances = [{ kind = "random", M = %d, p = %d }]
models = [{ formulation = %q%s }]
output.formats = %q
limits.rows = 10_000_000`
	spec := formulations.Spec{Formulation: formulation}
	mode := ""
	if strings.HasPrefix(formulation, "F5") {
		spec.Exponential = formulations.Compact
		mode = `, exponential = "compact"`
	}
	sites := sitesFor(spec, nonzeros)
	config := writeConfig(b, fmt.Sprintf(study, sites, sites/10, formulation, mode, format))
	out := filepath.Join(b.TempDir(), "out")
	used := typical(b, 5, out, melpgen, "generate", config, "--out", out)
	return used, spec.Size(sites, sites, sites/10).Nonzeros
}

// BenchmarkScaling gives the cost of ten times the nonzeros, from a million on.
// tight is left out: its size does not follow from M.
func BenchmarkScaling(b *testing.B) {
	melpgen := buildMelpgen(b)
	for _, name := range []string{"F1", "F1R", "F2", "F3", "F3R", "F4", "F5.1", "F5.2"} {
		for _, format := range []string{"mps", "lp"} {
			b.Run(name+"/"+format, func(b *testing.B) {
				small, fewer := generateAbout(b, melpgen, name, format, 1e6)
				large, more := generateAbout(b, melpgen, name, format, 1e7)
				tenfold := 10 * fewer / more
				atMost(b, tenfold*large.seconds/small.seconds, 12, "x-time")
				atMost(b, tenfold*large.megabytes/small.megabytes, 12, "x-memory")
			})
		}
	}
}

func BenchmarkTestBedOnAllCores(b *testing.B) {
	melpgen, out := buildMelpgen(b), filepath.Join(b.TempDir(), "out")
	one := typical(b, 3, out, "env", "GOMAXPROCS=1", melpgen, "generate", "../configs/testbed.toml", "--out", out)
	all := typical(b, 3, out, melpgen, "generate", "../configs/testbed.toml", "--out", out)
	b.Logf("%.2f s on one core, %.2f s on %d, in %.0f MB",
		one.seconds, all.seconds, runtime.GOMAXPROCS(0), all.megabytes)
	b.ReportMetric(one.seconds/all.seconds, "x-one-core")
	atLeast(b, all.cpuSeconds/all.seconds, 0.75*float64(runtime.GOMAXPROCS(0)), "busy-cores")
}

func writeDistances(b *testing.B, random *rand.Rand, size int) (path string) {
	file, err := os.Create(filepath.Join(b.TempDir(), "matrix.csv"))
	testkit.Must(b, err)
	text := bufio.NewWriter(file)
	for cell := range size * size {
		separator := ','
		if cell%size == size-1 {
			separator = '\n'
		}
		_, _ = fmt.Fprintf(text, "%.2f%c", 1000*random.Float64(), separator) // Flush reports a failure
	}
	testkit.Must(b, text.Flush())
	testkit.Must(b, file.Close())
	return file.Name()
}

// BenchmarkMatrix reads distances for a dry run, which does nothing else with them.
func BenchmarkMatrix(b *testing.B) {
	const study = "instances = [{ file = %q, self_service = true, p = %d }]\nmodels = [{ formulation = 'F2' }]"
	melpgen := buildMelpgen(b)
	random := rand.New(rand.NewPCG(1, 1))
	read := func(size int) usage {
		path := writeDistances(b, random, size)
		config := writeConfig(b, fmt.Sprintf(study, path, size))
		used := typical(b, 7, path+".none", melpgen, "generate", config, "--dry-run")
		b.Logf("%d by %[1]d: %.3f s, %.0f MB", size, used.seconds, used.megabytes)
		return used
	}
	small := read(632)
	large := read(2000)
	atMost(b, large.seconds/small.seconds, 12, "x-time")
	atMost(b, large.megabytes/small.megabytes, 12, "x-memory")
}
