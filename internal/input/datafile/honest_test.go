package datafile

import (
	"flag"
	"fmt"
	"math"
	"math/rand/v2"
	"os"
	"path/filepath"
	"slices"
	"strconv"
	"strings"
	"testing"

	"melpgen/internal/input"
	"melpgen/internal/testkit"
)

var honestFolder = flag.String("honest", "", "a folder to write the honest tables and their ranks to, for other builds")

// A region is a matrix of distances between places on an invented map, in kilometres or minutes.
type region struct {
	*rand.Rand
	traits []string
	// header and names are nil where the table has none.
	header, names []string
	distances     [][]string
}

type position struct{ x, y float64 }

var (
	plainSites = strings.Split("Oak Clinic,Elm Library,Mill School,North,Harbour,"+
		"Lugo,Vigo,Ávila,Kelby,Thorpe,Marsh,Holt,Pelham", ",")
	// awkwardSites have words that melpgen knows from other columns.
	awkwardSites = strings.Split("Capacity Road,Total Fitness,Area 51,Price,Median Park,Students Union,Cost Cutters,"+
		"First Street,Second Avenue,Choice Market,Flat Lane,London Road,Site X,Site Y,"+
		"People's Hall,de Wit,Year Zero,Mean Bean", ",")
)

func (r *region) pick(options ...string) string {
	option := options[r.IntN(len(options))]
	r.traits = append(r.traits, option)
	return option
}

func (r *region) has(trait string) bool { return slices.Contains(r.traits, trait) }

func newRegion(seed uint64) *region {
	r := &region{Rand: rand.New(rand.NewPCG(seed, 22))}
	customers, sites := 6+r.IntN(35), 2+r.IntN(11)
	if r.pick("few rows", "many rows", "many rows") == "few rows" {
		customers = 3 + r.IntN(3)
	}
	r.measure(r.drawPlaces(customers, sites))
	r.label(customers, sites)
	return r
}

func (r *region) drawPlaces(customers, sites int) (from, to []position) {
	side := 20 + 60*r.Float64()
	anywhere := func() position { return position{side * r.Float64(), side * r.Float64()} }
	centres := []position{anywhere(), anywhere(), anywhere()}[:2+r.IntN(2)]
	draw := anywhere
	switch r.pick("plain", "clusters", "road", "village") {
	case "clusters":
		draw = func() position {
			centre := centres[r.IntN(len(centres))]
			return position{centre.x + side/15*r.NormFloat64(), centre.y + side/15*r.NormFloat64()}
		}
	case "road":
		draw = func() position { return position{2 * side * r.Float64(), 0.3 * r.NormFloat64()} }
	}
	for range sites {
		to = append(to, draw())
	}
	for range customers {
		from = append(from, draw())
		if r.has("village") {
			from[len(from)-1] = position{centres[0].x + 2*r.NormFloat64(), centres[0].y + 2*r.NormFloat64()}
		}
	}
	if r.has("road") && r.pick("in order", "in no order") == "in order" {
		slices.SortFunc(from, func(a, b position) int { return int(1000 * (a.x - b.x)) })
	}
	island := position{side * (3 + 7*r.Float64()), side * r.Float64()}
	switch r.pick("mainland", "mainland", "site on an island", "customer on an island") {
	case "site on an island":
		to[r.IntN(sites)] = island
	case "customer on an island":
		from[r.IntN(customers)] = island
	}
	return from, to
}

func (r *region) measure(from, to []position) {
	precision := r.pick("whole minutes", "whole minutes", "one decimal", "two decimals")
	decimals := map[string]int{"whole minutes": 0, "one decimal": 1, "two decimals": 2}[precision]
	detour := 0.0
	if r.pick("straight", "detours") == "detours" {
		detour = 0.3
	}
	for _, a := range from {
		var row []string
		for _, b := range to {
			distance := (1 + math.Hypot(a.x-b.x, a.y-b.y)) * (1.2 + detour*r.Float64())
			row = append(row, strconv.FormatFloat(distance, 'f', decimals, 64))
		}
		r.distances = append(r.distances, row)
	}
}

func (r *region) label(customers, sites int) {
	naming := r.pick("names", "names", "awkward names", "awkward names", "series", "numbers and a depot", "bare")
	if naming == "bare" {
		return
	}
	r.header = []string{r.pick("customer", "", "id", "Ort")}
	order, awkward := r.Perm(len(plainSites)), r.Perm(len(awkwardSites))
	for j := range sites {
		name := plainSites[order[j]]
		switch {
		case naming == "awkward names" && (j == sites-1 || r.IntN(3) == 0):
			name = awkwardSites[awkward[j]]
		case naming == "series":
			name = fmt.Sprint("F", j+1)
		case naming == "numbers and a depot" && j < sites-1:
			name = strconv.Itoa(101 + j)
		case naming == "numbers and a depot":
			name = "Depot"
		}
		r.header = append(r.header, name)
	}
	for i := range customers {
		r.names = append(r.names, people[i%len(people)]+strings.Repeat("s", i/len(people)))
	}
}

func (r *region) text() string {
	var lines []string
	if r.header != nil {
		lines = append(lines, strings.Join(r.header, ","))
	}
	for i, row := range r.distances {
		if r.names != nil {
			row = append([]string{r.names[i]}, row...)
		}
		lines = append(lines, strings.Join(row, ","))
	}
	return strings.Join(lines, "\n") + "\n"
}

// ranks counts, for each site, those that are nearer, or as near and further left.
func (r *region) ranks() (ranks [][]int) {
	for _, row := range r.distances {
		own := make([]int, len(row))
		for j := range row {
			for other := range row {
				if number(row[other]) < number(row[j]) || number(row[other]) == number(row[j]) && other <= j {
					own[j]++
				}
			}
		}
		ranks = append(ranks, own)
	}
	return ranks
}

func (r *region) isReadAs(data *Data) bool {
	in := data.Instance
	got := make([][]int, in.Customers())
	for i := range got {
		for j := range in.Sites() {
			got[i] = append(got[i], in.Rank(i, j))
		}
	}
	return slices.EqualFunc(got, r.ranks(), slices.Equal)
}

func TestHonestGeographyNeedsNoKey(t *testing.T) {
	tables := testkit.Sample(60, 800, 3000)
	twoSites, asked := 0, 0
	for seed := range uint64(tables) {
		r := newRegion(seed)
		if *honestFolder != "" {
			path := filepath.Join(*honestFolder, fmt.Sprint(seed))
			testkit.Must(t, os.WriteFile(path+".csv", []byte(r.text()), 0o666))
			testkit.Must(t, os.WriteFile(path+".ranks", fmt.Append(nil, r.ranks()), 0o666))
		}
		data, err := parse("f.csv", []byte(r.text()), input.Keys{})
		isPair := len(r.distances[0]) == 2
		if isPair {
			twoSites++
		}
		switch {
		case err != nil && isPair:
			asked++
		case err != nil:
			t.Errorf("seed %d %q: %v\n%.300s", seed, r.traits, err, r.text())
		case !r.isReadAs(data):
			t.Errorf("seed %d %q is misread: %q\n%.300s", seed, r.traits, data.Notices, r.text())
		}
	}
	t.Logf("%d tables with three or more sites; of %d with two, %d are asked about", tables-twoSites, twoSites, asked)
}

// codes draws a column that is no site, under a heading that melpgen does not know.
func (r *region) codes() (heading string, code func() int) {
	from := func(least, count int) func() int { return func() int { return least + r.IntN(count) } }
	switch r.pick("postcodes of a town", "postcodes of a country", "short postcodes",
		"census codes", "years", "one year") {
	case "postcodes of a town":
		return r.pick("CP", "PSČ", "Irányítószám", "郵便番号"), from(10_000+r.IntN(89_000), 2+r.IntN(300))
	case "postcodes of a country":
		return r.pick("CAP", "Kod pocztowy", "Индекс"), from(10_000, 90_000)
	case "short postcodes":
		return r.pick("NPA", "Postnr"), from(1000+r.IntN(8000), 2+r.IntN(900))
	case "census codes":
		return r.pick("AGS", "Sección", "Kuntakoodi", "IRIS"), from(1_000_000*(1+r.IntN(400_000)), 1+r.IntN(90_000))
	case "years":
		return r.pick("Rok", "År", "Yıl", "Baujahr"), from(1950+r.IntN(50), 25)
	default:
		return r.pick("Év", "Año", "年"), from(2001+r.IntN(25), 1)
	}
}

func TestCodesOfAnotherScaleNeverBecomeSites(t *testing.T) {
	// Codes are of another scale if all are this many times the greatest distance.
	const otherScale = 10
	tables := testkit.Sample(60, 800, 3000)
	tried, asked := 0, 0
	for seed := range uint64(tables) {
		r, honest := newRegion(seed), newRegion(seed)
		if r.header == nil {
			continue
		}
		heading, code := r.codes()
		at := []int{0, len(r.header) - 1, r.IntN(len(r.header))}[r.IntN(3)]
		leastCode := math.MaxInt
		farthest := 0.0
		r.header = slices.Insert(r.header, 1+at, heading)
		for i, row := range r.distances {
			for _, cell := range row {
				farthest = max(farthest, number(cell))
			}
			own := code()
			leastCode = min(leastCode, own)
			r.distances[i] = slices.Insert(row, at, strconv.Itoa(own))
		}
		if float64(leastCode) < otherScale*farthest {
			continue
		}
		tried++
		flags := [][]string{nil, {"--data=distances"}}[seed%2]
		data, err := readWithFlags(t, "f.csv", r.text(), flags)
		switch {
		case err != nil:
			asked++
			isRemedy := func(remedy []string) bool {
				data, err := readWithFlags(t, "f.csv", r.text(), slices.Concat(flags, remedy))
				return err == nil && honest.isReadAs(data)
			}
			if len(r.header) > 4 && !slices.ContainsFunc(remedies(err), isRemedy) {
				t.Errorf("seed %d %q: no remedy is right: %v\n%.300s", seed, r.traits, err, r.text())
			}
		case !honest.isReadAs(data):
			t.Errorf("seed %d %q is misread: %q\n%.300s", seed, r.traits, data.Notices, r.text())
		}
	}
	t.Logf("%d tables have codes of another scale, and %d are asked about", tried, asked)
	if tried < tables/2 {
		t.Error("too few tables were tried")
	}
}
