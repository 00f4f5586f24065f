package datafile

import (
	"fmt"
	"maps"
	"math"
	"math/rand/v2"
	"slices"
	"strconv"
	"strings"
	"testing"

	"melpgen/internal/input"
	"melpgen/internal/testkit"
)

// A sample is a random instance as a table, with the ranks that it must give.
type sample struct {
	*rand.Rand
	form   string
	header []string
	rows   [][]string
	// want has the ranks by customer and site, each under its label.
	want      map[string]map[string]int
	disguises []string
}

var (
	people = strings.Fields(`Ana Bea Carl Dina Emil Flo Gus Hana Ivo Jon Kai Lia Max
		Noa Ole Pia Quim Rut Sam Tea Udo Vera Wim Xan Yago Zoe`)
	towns = strings.Fields("Lugo Vigo Ourense Ávila León Soria Cuenca Teruel Jaén Cádiz Gijón Burgos")
	// These mean nothing to melpgen.
	foreignWords = strings.Fields("asiakas kohde matka lähtö maali aika ügyfél hely távolság klient miejsce czas")
)

func (s *sample) chance(percent int, disguise string) bool {
	if s.IntN(100) >= percent {
		return false
	}
	s.disguises = append(s.disguises, disguise)
	return true
}

func (s *sample) labels(count int, names []string, prefix string, numeric bool) []string {
	labels := make([]string, count)
	start := []int{1, 101, 28001}[s.IntN(3)]
	isSeries := s.IntN(2) == 0 || count > len(names)
	for i, name := range s.Perm(max(count, len(names)))[:count] {
		switch {
		case numeric:
			labels[i] = strconv.Itoa(start + i)
		case isSeries:
			labels[i] = prefix + strconv.Itoa(i+1)
		default:
			labels[i] = names[name]
		}
	}
	return labels
}

// distances are distinct within a row, so that their order is the truth.
func (s *sample) distances(count, scale, decimals int) (row []string) {
	taken := map[int]bool{}
	for len(row) < count {
		if value := 1 + s.IntN(scale); !taken[value] {
			taken[value] = true
			row = append(row, strconv.FormatFloat(float64(value)/math.Pow10(decimals), 'f', decimals, 64))
		}
	}
	return row
}

func (s *sample) expect(customer string, sites []string, distance func(j int) float64) {
	s.want[customer] = map[string]int{}
	distances := make([]float64, len(sites))
	for j := range sites {
		distances[j] = distance(j)
	}
	for j, site := range sites {
		for _, other := range distances {
			if other <= distances[j] {
				s.want[customer][site]++
			}
		}
	}
}

func number(cell string) float64 {
	value, _ := strconv.ParseFloat(cell, 64)
	return value
}

// newSample draws a matrix, a long table or points. With odds above 0 it may also
// draw other forms, numeric labels and headings in another language.
func newSample(seed uint64, odds int) *sample {
	s := &sample{Rand: rand.New(rand.NewPCG(seed, uint64(odds))), want: map[string]map[string]int{}}
	forms := []string{"matrix", "long", "points", "ranks", "orders", "transposed", "triangle"}
	s.form = forms[s.IntN(len(forms))]
	if odds == 0 {
		s.form = forms[s.IntN(4)]
	}
	customers := s.labels(4+s.IntN(36), people, "C", s.form != "triangle" && s.chance(odds, "numbered customers"))
	sites := s.labels(2+s.IntN(9), towns, "S", s.chance(odds, "numbered sites"))
	if len(customers) == len(sites) {
		customers = customers[1:]
	}
	headings := []string{"customer", "site", "distance"}
	if s.chance(odds, "foreign headings") {
		headings = foreignWords[3*s.IntN(4):][:3]
	}
	switch s.form {
	case "points":
		s.drawPoints(customers, headings)
	case "triangle":
		s.drawTriangle(customers)
	default:
		s.drawPairs(customers, sites, headings, odds)
	}
	return s
}

func (s *sample) drawPairs(customers, sites, headings []string, odds int) {
	decimals := s.IntN(3)
	scale := []int{99, 999, 9999}[max(decimals, s.IntN(2))]
	s.header = append([]string{headings[0]}, sites...)
	for _, customer := range customers {
		row := s.distances(len(sites), scale, decimals)
		s.expect(customer, sites, func(j int) float64 { return number(row[j]) })
		if s.form != "long" {
			s.rows = append(s.rows, append([]string{customer}, s.spell(row, sites, customer)...))
			continue
		}
		for j, site := range sites {
			s.rows = append(s.rows, []string{customer, site, row[j]})
		}
	}
	switch s.form {
	case "long":
		s.header = slices.Clone(headings)
		if s.chance(odds, "columns in another order") {
			s.shuffleColumns()
		}
	case "orders":
		for j := range sites {
			s.header[1+j] = fmt.Sprint("Choice ", j+1)
		}
	case "transposed":
		table := append([][]string{s.header}, s.rows...)
		s.header = append([]string{"site"}, customers...)
		s.rows = nil
		for j := range sites {
			s.rows = append(s.rows, nil)
			for _, row := range table {
				s.rows[j] = append(s.rows[j], row[1+j])
			}
		}
	}
}

// spell writes a row of distances as the form has it.
func (s *sample) spell(distances, sites []string, customer string) []string {
	for j, site := range sites {
		rank := s.want[customer][site]
		switch s.form {
		case "ranks":
			distances[j] = strconv.Itoa(rank)
		case "orders":
			distances[rank-1] = site
		}
	}
	return distances
}

func (s *sample) drawPoints(places, headings []string) {
	s.header = []string{"name", "x", "y"}
	if headings[0] != "customer" {
		s.header = slices.Clone(headings)
	}
	origin := [][2]float64{{0, 0}, {537_000, 4_747_000}, {-80, 30}}[s.IntN(3)]
	for _, place := range places {
		x := fmt.Sprintf("%.4f", origin[0]+100*s.Float64())
		y := fmt.Sprintf("%.4f", origin[1]+100*s.Float64())
		s.rows = append(s.rows, []string{place, x, y})
	}
	for _, from := range s.rows {
		s.expect(from[0], places, func(j int) float64 {
			return math.Hypot(number(from[1])-number(s.rows[j][1]), number(from[2])-number(s.rows[j][2]))
		})
	}
}

func (s *sample) drawTriangle(places []string) {
	all := s.distances(len(places)*len(places), 9999, 0)
	blank := []string{"", "0"}[s.IntN(2)]
	upper := s.IntN(2) == 0
	s.header = append([]string{""}, places...)
	for i, place := range places {
		between := func(j int) string {
			if i == j {
				return "0"
			}
			return all[min(i, j)*len(places)+max(i, j)]
		}
		s.expect(place, places, func(j int) float64 { return number(between(j)) })
		s.rows = append(s.rows, []string{place})
		for j := range places {
			cell := blank
			if i == j || upper == (j > i) {
				cell = between(j)
			}
			s.rows[i] = append(s.rows[i], cell)
		}
	}
}

func (s *sample) shuffleColumns() {
	s.Shuffle(len(s.header), func(a, b int) {
		for _, row := range append(s.rows, s.header) {
			row[a], row[b] = row[b], row[a]
		}
	})
}

func (s *sample) insertColumn(at int, heading string, cell func(row int) string) {
	s.header = slices.Insert(s.header, at, heading)
	for i := range s.rows {
		s.rows[i] = slices.Insert(s.rows[i], at, cell(i))
	}
}

// disguise adds what users' files have besides their data.
func (s *sample) disguise(odds int) {
	isMatrix := s.form == "matrix" || s.form == "ranks"
	if s.form != "triangle" && s.chance(odds, "rows in another order") {
		s.Shuffle(len(s.rows), func(a, b int) { s.rows[a], s.rows[b] = s.rows[b], s.rows[a] })
	}
	if (isMatrix || s.form == "points") && s.chance(odds, "extra column") {
		// A column under an unknown heading must have another scale: see docs/reference/data.md.
		heading, scale := "population", 90
		if s.IntN(2) == 0 {
			heading, scale = "asukkaat", 900_000
		}
		at := []int{1, len(s.header)}[s.IntN(2)]
		s.insertColumn(at, heading, func(int) string { return strconv.Itoa(5 + s.IntN(scale)) })
	}
	if isMatrix && s.chance(odds, "extra row") {
		extra := []string{"Yhteensä"}
		isSum := s.IntN(2) == 0
		for j := range s.header[1:] {
			value := float64(20_000 + 400_000*(j%2) + s.IntN(300_000))
			if isSum {
				value = 0
				for _, row := range s.rows {
					value += number(row[1+j])
				}
			}
			extra = append(extra, strconv.FormatFloat(value, 'f', 2, 64))
		}
		s.rows = append(s.rows, extra)
	}
	if s.form != "triangle" && s.chance(odds, "remarks") {
		remarks := []string{"uusi", "vanha", "ok"}
		s.insertColumn(len(s.header), "huomautus", func(int) string { return remarks[s.IntN(3)] })
	}
	if s.form != "triangle" && s.chance(odds, "index column") {
		start := s.IntN(2)
		heading := []string{"", "Unnamed: 0", "nro"}[s.IntN(3)]
		s.insertColumn(0, heading, func(row int) string { return strconv.Itoa(start + row) })
	}
	if (s.form == "long" || s.form == "points") && s.chance(odds/2, "no header") {
		s.header = nil
	}
}

func (s *sample) text(odds int) string {
	var text strings.Builder
	for _, row := range append([][]string{s.header}, s.rows...) {
		text.WriteString(strings.Join(row, ",") + "\n")
	}
	ways := []string{"byte-order mark", "UTF-16", "CRLF", "tabs", "decimal commas", "quoted", "title", "Windows-1252"}
	if way := ways[s.IntN(len(ways))]; s.chance(2*odds, way) {
		return waysOfSaving[way](text.String())
	}
	return text.String()
}

// isRight compares the rankings by the sites' labels, in any order of the customers.
func (s *sample) isRight(data *Data) bool {
	in := data.Instance
	unmatched := slices.Collect(maps.Values(s.want))
	nameColumn := 0
	if slices.Contains(s.disguises, "index column") {
		nameColumn = 1
	}
	for i := range in.Customers() {
		ranks := map[string]int{}
		for j := range in.Sites() {
			label := strconv.Itoa(j + 1)
			if data.SiteLabels != nil {
				label = data.SiteLabels[j]
			}
			if s.form == "points" && in.Sites() == len(s.rows) {
				label = s.rows[j][nameColumn]
			}
			ranks[label] = in.Rank(i, j)
		}
		match := slices.IndexFunc(unmatched, func(want map[string]int) bool { return maps.Equal(want, ranks) })
		if match < 0 {
			return false
		}
		unmatched = slices.Delete(unmatched, match, match+1)
	}
	return in.Customers() == len(s.want)
}

// leadsRight reports whether some chain of remedies gives the right ranks.
func (s *sample) leadsRight(t *testing.T, text string, flags []string, depth int) bool {
	data, err := readWithFlags(t, "f.csv", text, flags)
	if err == nil {
		return s.isRight(data)
	}
	return depth > 0 && slices.ContainsFunc(remedies(err), func(remedy []string) bool {
		return s.leadsRight(t, text, slices.Concat(flags, remedy), depth-1)
	})
}

func TestHonestTablesNeedNoKey(t *testing.T) {
	for seed := range uint64(testkit.Sample(60, 800, 3000)) {
		s := newSample(seed, 0)
		if data, err := parse("f.csv", []byte(s.text(0)), input.Keys{}); err != nil || !s.isRight(data) {
			t.Errorf("seed %d, %s: %v\n%.300s", seed, s.form, err, s.text(0))
		}
	}
}

func TestDisguisedTablesAreReadRightlyOrRefused(t *testing.T) {
	const odds = 30
	const forms = 7
	files := testkit.Sample(140, 1600, 6000)
	noKey, advised := 0, 0
	drawn := map[string]bool{}
	for seed := range uint64(files) {
		s := newSample(seed, odds)
		drawn[s.form] = true
		s.disguise(odds)
		text := s.text(odds)
		data, err := parse("f.csv", []byte(text), input.Keys{})
		switch {
		case err != nil && s.leadsRight(t, text, nil, 4):
			advised++
		case err != nil:
		case !s.isRight(data):
			t.Errorf("seed %d, %s %q is misread: %q\n%.200s", seed, s.form, s.disguises, data.Notices, text)
		default:
			noKey++
			if again, err := parse("f.csv", []byte(text), data.Reading.Keys); err != nil || !s.isRight(again) {
				t.Errorf("seed %d: the pins %v do not select the reading: %v\n%.200s",
					seed, data.Reading.Keys.Spelled(false), err, text)
			}
		}
	}
	t.Logf("of %d files, %d need no key, and %d more are right after the advice", files, noKey, advised)
	if noKey < files/2 || noKey+advised < files*97/100 {
		t.Error("too many are refused")
	}
	if len(drawn) < forms {
		t.Errorf("the sample has only %d of the %d forms", len(drawn), forms)
	}
}
