package datafile

import (
	"strconv"
	"strings"
)

// prefLibFile is a PrefLib election with strict complete orders. The current
// layout has "# KEY: value" lines and orders "count: a,b,c". The old one has the
// number of alternatives, their names, the totals, and orders "count,a,b,c".
type prefLibFile struct {
	*source
	sites, voters int // as the file declares them
	names         map[int]string
	ranks         [][]int
	// preamble counts the lines of the old layout that still precede the orders.
	preamble int
}

func (s *source) readPrefLib(text string) error {
	if err := s.rejectTableOptions("PrefLib", Ranks); err != nil {
		return err
	}
	f := &prefLibFile{source: s, names: map[int]string{}}
	number := 0
	for line := range strings.Lines(text) {
		number++
		if line = trim(line); line == "" {
			continue
		}
		if err := f.readLine(line, number); err != nil {
			return err
		}
	}
	if err := s.checkSize(0, len(f.ranks), f.sites); err != nil {
		return err
	}
	if f.voters != 0 && f.voters != len(f.ranks) {
		return s.errorf(0, "the file declares %d voters, but its orders add up to %d; it may be cut short", f.voters, len(f.ranks))
	}
	for site := 1; site <= f.sites && len(f.names) > 0; site++ {
		s.data.SiteLabels = append(s.data.SiteLabels, f.names[site])
		if f.names[site] == "" {
			return s.errorf(0, "alternative %d has no name, though others do; name it", site)
		}
	}
	return s.setRanks(f.ranks)
}

func (f *prefLibFile) readLine(line string, number int) error {
	head, tail, hasComma := strings.Cut(line, ",")
	leading, _ := strconv.Atoi(trim(head))
	switch {
	case line[0] == '#':
		f.readMetadata(line[1:])
	case f.sites == 0 && !hasComma && leading > 0:
		f.sites, f.preamble = leading, leading+1
	case f.preamble > 1:
		f.names[leading] = trim(tail)
		f.preamble--
	case f.preamble == 1:
		f.voters, f.preamble = leading, 0
	default:
		return f.readOrder(line, number)
	}
	return nil
}

func (f *prefLibFile) readMetadata(line string) {
	key, value, _ := strings.Cut(line, ":")
	key, value = strings.ToUpper(trim(key)), trim(value)
	if site, isName := strings.CutPrefix(key, "ALTERNATIVE NAME "); isName {
		number, _ := strconv.Atoi(site)
		f.names[number] = value
	} else if key == "NUMBER ALTERNATIVES" && len(f.ranks) == 0 {
		f.sites, _ = strconv.Atoi(value)
	} else if key == "NUMBER VOTERS" {
		f.voters, _ = strconv.Atoi(value)
	}
}

func (f *prefLibFile) readOrder(line string, number int) error {
	values := integers(strings.Fields(strings.NewReplacer(":", " ", ",", " ").Replace(line)))
	if f.sites == 0 {
		f.sites = len(values) - 1
	}
	if len(values) < 2 || len(values) != f.sites+1 || values[0] < 1 || values[0] > f.MaxCells {
		return f.errorf(number, "%q is not an order; write a count of voters and then all alternatives, without ties", shorten(line))
	}
	if err := f.checkSize(number, len(f.ranks)+values[0], f.sites); err != nil {
		return err
	}
	ranks := make([]int, f.sites)
	for position, site := range values[1:] {
		if site < 1 || site > f.sites || ranks[site-1] != 0 {
			return f.errorf(number, "alternative %d is repeated or outside 1..%d; list each once", site, f.sites)
		}
		ranks[site-1] = position + 1
	}
	for range values[0] {
		f.ranks = append(f.ranks, ranks)
	}
	return nil
}
