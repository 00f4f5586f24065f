package datafile

import (
	"math"
	"regexp"
	"strconv"
	"strings"

	"melpgen/internal/input"
	"melpgen/internal/input/cells"
)

// In an order file, as of Kamishima's SUSHI data, the first line has the number of sites and a 1.
// Each other line has a 0, the length of an order, and that many sites, counted from 0, best first.
var orderFileStart = regexp.MustCompile(`^\s*\d+[ \t]+1\s*\n\s*0[ \t]+\d+[ \t]+\d`)

// looksLikeOrderFile goes by most lines, so that a damaged one is reported and not read as distances.
func looksLikeOrderFile(text string) bool {
	if !orderFileStart.MatchString(text) {
		return false
	}
	lines, counted := 0, 0
	for line := range strings.Lines(strings.TrimSpace(text)) {
		fields := strings.Fields(line)
		if len(fields) > 0 {
			lines++
		}
		if len(fields) > 2 && fields[0] == "0" && fields[1] == strconv.Itoa(len(fields)-2) {
			counted++
		}
	}
	return 2*counted > lines
}

func (s *source) readOrderFile(text string) error {
	if err := s.rejectTableKeys("a file of counted orders", input.Ranks); err != nil {
		return err
	}
	var rows []cells.Row
	for i, line := range strings.Split(text, "\n") {
		if fields := strings.Fields(line); len(fields) > 0 {
			rows = append(rows, cells.Row{Line: i + 1, Cells: fields})
		}
	}
	sites, _ := strconv.Atoi(rows[0].Cells[0]) // a number that overflows comes back past every limit
	orders := rows[1:]
	if err := s.CheckSize(rows[0].Line, len(orders), sites); err != nil {
		return err
	}
	g := input.NewGrid(len(orders), sites)
	g.Holds = input.Ranks
	g.Origin = func(i, _ int) input.Cell { return input.Cell{Line: orders[i].Line} }
	for site := range sites {
		g.SiteLabels = append(g.SiteLabels, strconv.Itoa(site))
	}
	for i, r := range orders {
		numbers := cells.Integers(r.Cells)
		if len(numbers) < 3 || numbers[0] != 0 || numbers[1] != len(numbers)-2 {
			return s.Errorf(r.Line,
				"this line is no counted order; write a 0, the number of sites listed, and those sites")
		}
		for position, site := range numbers[2:] {
			if site < 0 || site >= sites || !math.IsNaN(g.At(i, site)) {
				return s.Errorf(r.Line, "site %d is repeated or unknown; list sites from 0 to %d, each once",
					site, sites-1)
			}
			g.Row(i)[site] = float64(position + 1)
		}
	}
	return s.rankGrid(g)
}
