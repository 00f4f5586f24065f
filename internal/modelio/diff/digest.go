package diff

import (
	"fmt"
	"maps"
	"math"
	"runtime"
	"slices"
	"strings"

	"melpgen/model"
)

// Family returns a name without its indices: rank_lo for rank_lo_3_7, x for
// x[1,2] and R for R0012.
func Family(name string) string {
	if bracket := firstBracket(name); bracket > 0 {
		return name[:bracket]
	}
	end := len(name)
	for start := end - 1; start > 0; start-- {
		if name[start] == '_' && start < end-1 {
			end = start
		} else if name[start]-'0' > 9 {
			break
		}
	}
	if end < len(name) {
		return name[:end]
	}
	if letters := strings.TrimRight(name, "0123456789"); letters != "" {
		return letters
	}
	return "numbered"
}

// firstBracket is strings.IndexAny, without its set-up for each name.
func firstBracket(name string) int {
	for i := range len(name) {
		if name[i] == '(' || name[i] == '[' || name[i] == '#' {
			return i
		}
	}
	return -1
}

// Digests returns a fingerprint of each family of rows and of columns, of the
// objective and of the annotations. None depends on any order. They are part of
// the manifest's format, and guard against accidents, not forgery.
func Digests(m *model.Model) map[string]string {
	var columns, rows familySums
	columnHashes := make([]uint64, len(m.Columns))
	objective := combine(hashFlag(m.Maximize), hashNumber(m.Constant))
	for j, c := range m.Columns {
		giveWay(j)
		columnHashes[j] = hashText(c.Name)
		columns.add(c.Name, combine(columnHashes[j], hashDomain(c)))
		if c.Cost != 0 {
			objective += hashTerm(columnHashes[j], c.Cost)
		}
	}
	for i, row := range m.Rows {
		giveWay(i)
		rows.add(row.Name, combine(hashText(row.Name), hashRow(m, i, columnHashes)))
	}
	digests := map[string]string{"objective": fmt.Sprintf("%016x", objective)}
	columns.spell(digests, " columns")
	rows.spell(digests, " rows")
	if len(m.Annotations) > 0 {
		var sum uint64
		for _, annotation := range m.Annotations {
			sum += hashText(annotation)
		}
		digests["annotation"] = fmt.Sprintf("%016x", sum)
	}
	return digests
}

// giveWay lets the writing of the same model go first, as that cannot make up for a wait.
func giveWay(item int) {
	if item%256 == 0 {
		runtime.Gosched()
	}
}

// familySums looks a family up only when it differs from the one before.
type familySums struct {
	sums   map[string]*uint64
	family string
	sum    *uint64
}

func (f *familySums) add(name string, hash uint64) {
	if family := Family(name); family != f.family || f.sum == nil {
		if f.sums == nil {
			f.sums = map[string]*uint64{}
		}
		if f.sums[family] == nil {
			f.sums[family] = new(uint64)
		}
		f.family, f.sum = family, f.sums[family]
	}
	*f.sum += hash
}

func (f *familySums) spell(digests map[string]string, suffix string) {
	for family, sum := range f.sums {
		digests[family+suffix] = fmt.Sprintf("%016x", *sum)
	}
}

// hashRow covers all of a row but its name.
func hashRow(m *model.Model, i int, columnHashes []uint64) uint64 {
	row := m.Rows[i]
	hash := combine(combine(hashNumber(row.Lower), hashNumber(row.Upper)), uint64(row.Role))
	for j, value := range m.Terms.Line(i) {
		hash += hashTerm(columnHashes[j], value)
	}
	return hash
}

func hashDomain(c model.Column) uint64 {
	return combine(combine(hashNumber(c.Lower), hashNumber(c.Upper)), 2*hashFlag(c.Integer)+hashFlag(c.SemiContinuous))
}

func hashTerm(column uint64, coefficient float64) uint64 {
	return mix(column ^ math.Float64bits(coefficient))
}

func hashNumber(value float64) uint64 {
	if value == 0 {
		return 0 // also for -0
	}
	return math.Float64bits(value)
}

func hashFlag(set bool) uint64 {
	if set {
		return 1
	}
	return 0
}

// hashText is FNV-1a, mixed; hash/fnv would allocate for each name.
func hashText(text string) uint64 {
	hash := uint64(14695981039346656037)
	for i := range len(text) {
		hash = (hash ^ uint64(text[i])) * 1099511628211
	}
	return mix(hash)
}

func combine(a, b uint64) uint64 { return mix(mix(a+1) ^ b) }

// mix is the finaliser of MurmurHash3.
func mix(h uint64) uint64 {
	h = (h ^ h>>33) * 0xff51afd7ed558ccd
	h = (h ^ h>>33) * 0xc4ceb9fe1a85ec53
	return h ^ h>>33
}

// OfDigests names the families whose digests differ.
func OfDigests(a, b map[string]string) Difference {
	var d Difference
	all := maps.Collect(maps.All(a))
	maps.Copy(all, b)
	for key := range all {
		if a[key] != b[key] {
			family, parts, isFamily := strings.Cut(key, " ")
			if !isFamily {
				parts = family
			}
			d.Families = append(d.Families, Summary{Part: Part(strings.TrimSuffix(parts, "s")), Family: family})
		}
	}
	slices.SortFunc(d.Families, compareSummaries)
	return d
}
