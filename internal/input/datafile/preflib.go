package datafile

import (
	"cmp"
	"math"
	"regexp"
	"slices"
	"strconv"
	"strings"

	"melpgen/internal/input"
	"melpgen/internal/input/cells"
)

// prefLibFile is a PrefLib election. The current
// layout has "# KEY: value" lines and orders "count: a,b,c". The old one has the
// number of alternatives, their names, the totals, and orders "count,a,b,c".
type prefLibFile struct {
	*source
	sites, voters int // as the file declares them
	names         map[int]string
	values        []float64 // by voter, then alternative
	lines         []int     // by voter
	// preamble counts the lines of the old layout that still precede the orders.
	preamble int
}

var ordersDataType = regexp.MustCompile(`(?m)^# DATA TYPE: [st]o[ci]\b`)

func looksLikePrefLib(extension, text string) bool {
	return slices.Contains([]string{".soc", ".soi", ".toc", ".toi"}, extension) ||
		ordersDataType.MatchString(headOf(text))
}

func (s *source) readPrefLib(text string) error {
	if err := s.rejectTableKeys("a PrefLib file", input.Ranks); err != nil {
		return err
	}
	f := &prefLibFile{source: s, names: map[int]string{}}
	number := 0
	for line := range strings.Lines(text) {
		number++
		if line = cells.Trim(line); line == "" {
			continue
		}
		if err := f.readLine(line, number); err != nil {
			return err
		}
	}
	if err := s.CheckSize(0, len(f.lines), f.sites); err != nil {
		return err
	}
	if f.voters != 0 && f.voters != len(f.lines) {
		return s.Errorf(0, "the file declares %d voters, but its orders add up to %d; it may be cut short",
			f.voters, len(f.lines))
	}
	g := &input.Grid{Customers: len(f.lines), Sites: f.sites, Values: f.values, Holds: input.Ranks}
	g.Origin = func(i, _ int) input.Cell { return input.Cell{Line: f.lines[i]} }
	for site := f.first(); site < f.first()+f.sites && len(f.names) > 0; site++ {
		g.SiteLabels = append(g.SiteLabels, f.names[site])
		if f.names[site] == "" {
			return s.Errorf(0, "alternative %d has no name, though others do; name it", site)
		}
	}
	return s.rankGrid(g)
}

func (f *prefLibFile) readLine(line string, number int) error {
	head, tail, hasComma := strings.Cut(line, ",")
	leading, _ := strconv.Atoi(cells.Trim(head))
	switch {
	case line[0] == '#':
		f.readMetadata(line[1:])
	case f.sites == 0 && !hasComma && leading > 0:
		f.sites = leading
		f.preamble = leading + 1
	case f.preamble > 1:
		f.names[leading] = cells.Trim(tail)
		f.preamble--
	case f.preamble == 1:
		f.voters = leading
		f.preamble = 0
	default:
		return f.readOrder(line, number)
	}
	return nil
}

func (f *prefLibFile) readMetadata(line string) {
	key, value, _ := strings.Cut(line, ":")
	key, value = strings.ToUpper(cells.Trim(key)), cells.Trim(value)
	if site, isName := strings.CutPrefix(key, "ALTERNATIVE NAME "); isName {
		number, _ := strconv.Atoi(site)
		f.names[number] = value
	} else if key == "NUMBER ALTERNATIVES" && len(f.lines) == 0 {
		f.sites, _ = strconv.Atoi(value)
	} else if key == "NUMBER VOTERS" {
		f.voters, _ = strconv.Atoi(value)
	}
}

// first is the number of the first alternative. A few data sets count from 0.
func (f *prefLibFile) first() int {
	if _, named := f.names[0]; named {
		return 0
	}
	return 1
}

// readOrder takes alternatives in braces for tied.
func (f *prefLibFile) readOrder(line string, number int) error {
	fields := strings.Fields(strings.NewReplacer(":", " ", ",", " ", "{", " { ", "}", " } ").Replace(line))
	isBrace := func(field string) bool { return field == "{" || field == "}" }
	values := cells.Integers(slices.DeleteFunc(slices.Clone(fields), isBrace))
	if f.sites == 0 {
		f.sites = len(values) - 1
	}
	startsWithCount := len(values) > 1 && fields[0] != "{" && values[0] >= 1 && values[0] <= f.MaxCells
	if !startsWithCount || strings.Count(line, "{") != strings.Count(line, "}") {
		return f.Errorf(number, "%q is not an order; write a count of voters and then the alternatives",
			input.Shorten(line))
	}
	if err := f.CheckSize(number, len(f.lines)+values[0], f.sites); err != nil {
		return err
	}
	ranks := slices.Repeat([]float64{math.NaN()}, f.sites)
	listed := 0
	tiedRank := 0 // outside braces
	for _, field := range fields[1:] {
		alternative, _ := strconv.Atoi(field) // any field but a brace is a number
		site := alternative - f.first()
		switch {
		case field == "{":
			tiedRank = listed + 1
		case field == "}":
			tiedRank = 0
		case site < 0 || site >= f.sites || !math.IsNaN(ranks[site]):
			return f.Errorf(number, "alternative %s is repeated or outside %d..%d; list each once",
				field, f.first(), f.first()+f.sites-1)
		default:
			listed++
			ranks[site] = float64(cmp.Or(tiedRank, listed))
		}
	}
	for range values[0] {
		f.values = append(f.values, ranks...)
		f.lines = append(f.lines, number)
	}
	return nil
}
