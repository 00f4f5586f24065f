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
	melpgen, out, copied := buildMelpgen(b), filepath.Join(b.TempDir(), "out"), filepath.Join(b.TempDir(), "copy.mps")
	ours := typical(b, 11, out, melpgen, "generate", writeConfig(b, largeF3), "--out", out)
	lp := typical(b, 11, copied+".d", melpgen, "generate", writeConfig(b, largeF3+"[output]\nformats = 'lp'\n"), "--out", copied+".d")
	packed := typical(b, 11, copied+".d", melpgen, "generate", writeConfig(b, largeF3+"[output]\ngzip = true\n"), "--out", copied+".d")
	b.Logf("as LP %.3f s; gzipped %.3f s, %.0f MB", lp.seconds, packed.seconds, packed.megabytes)
	b.ReportMetric(packed.seconds/ours.seconds, "gzip-of-plain")
	copying := typical(b, 11, copied, "cp", "--reflink=never", filepath.Join(out, largeF3File), copied)
	ranks := filepath.Join(out, "instances", "random-M200-s1.ranks.csv")
	mathProg := typical(b, 3, copied, "glpsol", "--check", "--math", "f3.mod", "--data", mathProgData(b, ranks), "--wfreemps", copied)
	listed, err := folder.ReadManifest(filepath.Join(out, folder.ManifestFile))
	testkit.Must(b, err)
	// GLPK counts the objective's terms too: one for each column but the 200 of y.
	if want := fmt.Sprintf("non-zeros (matrix) = %8d", listed.Models[0].Nonzeros+listed.Models[0].Columns-200); !strings.Contains(mathProg.output, want) {
		b.Fatalf("MathProg has built another model: its output lacks %q\n%s", want, mathProg.output)
	}
	pulp := typical(b, 1, copied, "/usr/bin/python3", "f3_pulp.py", ranks, "20", copied)
	b.Logf("melpgen %.3f s, %.0f MB; cp %.3f s; MathProg %.1f s, %.0f MB; PuLP %.1f s, %.0f MB",
		ours.seconds, ours.megabytes, copying.seconds, mathProg.seconds, mathProg.megabytes, pulp.seconds, pulp.megabytes)
	atLeast(b, mathProg.seconds/ours.seconds, 70, "x-MathProg")
	atMost(b, ours.megabytes, 150, "MB")
	b.ReportMetric(pulp.seconds/ours.seconds, "x-PuLP")
	b.ReportMetric(ours.seconds/copying.seconds, "of-cp")
}

func BenchmarkRead(b *testing.B) {
	melpgen, out, converted := buildMelpgen(b), b.TempDir(), filepath.Join(b.TempDir(), "f3.lp")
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

// BenchmarkScaling gives the cost of ten times the nonzeros, from a million on.
// tight is left out: its size does not follow from M.
func BenchmarkScaling(b *testing.B) {
	melpgen, out := buildMelpgen(b), filepath.Join(b.TempDir(), "out")
	for _, name := range []string{"F1", "F1R", "F2", "F3", "F3R", "F4", "F5.1", "F5.2"} {
		for _, format := range []string{"mps", "lp"} {
			b.Run(name+"/"+format, func(b *testing.B) {
				spec, mode := formulations.Spec{Formulation: name}, ""
				if strings.HasPrefix(name, "F5") {
					spec.Exponential, mode = formulations.Compact, "exponential = 'compact'"
				}
				var took [2]usage
				var nonzeros [2]float64
				for i, wanted := range []float64{1e6, 1e7} {
					sites := sitesFor(spec, wanted)
					config := writeConfig(b, fmt.Sprintf("[[instances]]\nkind = 'random'\nM = %d\np = %d\n[[models]]\nformulation = '%s'\n%s\n"+
						"[output]\nformats = '%s'\n[limits]\nrows = 10_000_000\n", sites, sites/10, name, mode, format))
					took[i], nonzeros[i] = typical(b, 5, out, melpgen, "generate", config, "--out", out), spec.Size(sites, sites, sites/10).Nonzeros
				}
				tenfold := 10 * nonzeros[0] / nonzeros[1]
				atMost(b, tenfold*took[1].seconds/took[0].seconds, 12, "x-time")
				atMost(b, tenfold*took[1].megabytes/took[0].megabytes, 12, "x-memory")
			})
		}
	}
}

func BenchmarkTestBedOnAllCores(b *testing.B) {
	melpgen, out := buildMelpgen(b), filepath.Join(b.TempDir(), "out")
	one := typical(b, 3, out, "env", "GOMAXPROCS=1", melpgen, "generate", "../configs/testbed.toml", "--out", out)
	all := typical(b, 3, out, melpgen, "generate", "../configs/testbed.toml", "--out", out)
	b.Logf("%.2f s on one core, %.2f s on %d, in %.0f MB", one.seconds, all.seconds, runtime.GOMAXPROCS(0), all.megabytes)
	b.ReportMetric(one.seconds/all.seconds, "x-one-core")
	atLeast(b, all.cpuSeconds/all.seconds, 0.75*float64(runtime.GOMAXPROCS(0)), "busy-cores")
}

// BenchmarkMatrix reads distances for a dry run, which does nothing else with them.
func BenchmarkMatrix(b *testing.B) {
	melpgen, random := buildMelpgen(b), rand.New(rand.NewPCG(1, 1))
	var took [2]usage
	for i, size := range []int{632, 2000} {
		file, err := os.Create(filepath.Join(b.TempDir(), "matrix.csv"))
		testkit.Must(b, err)
		text := bufio.NewWriter(file)
		for cell := range size * size {
			_, _ = fmt.Fprintf(text, "%.2f%c", 1000*random.Float64(), ",\n"[(cell%size+1)/size]) // Flush reports a failure
		}
		testkit.Must(b, text.Flush())
		testkit.Must(b, file.Close())
		config := writeConfig(b, fmt.Sprintf("[[instances]]\nfile = %q\nself_service = true\np = %d\n[[models]]\nformulation = 'F2'\n", file.Name(), size))
		took[i] = typical(b, 7, file.Name()+".none", melpgen, "generate", config, "--dry-run")
	}
	b.Logf("632 by 632: %.3f s, %.0f MB; 2000 by 2000: %.2f s, %.0f MB", took[0].seconds, took[0].megabytes, took[1].seconds, took[1].megabytes)
	atMost(b, took[1].seconds/took[0].seconds, 12, "x-time")
	atMost(b, took[1].megabytes/took[0].megabytes, 12, "x-memory")
}
