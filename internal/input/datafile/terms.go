package datafile

import (
	"fmt"
	"math"
	"slices"
	"strconv"
	"strings"

	"github.com/shopspring/decimal"

	"melpgen/instance"
	"melpgen/internal/input"
	"melpgen/internal/input/cells"
	"melpgen/internal/problem"
)

// readStoredRanks reads a folder's ranks file that has terms.
func (s *source) readStoredRanks(text string) (err error) {
	if err := s.rejectTableKeys("ranks that melpgen has stored", input.Ranks); err != nil {
		return err
	}
	if s.data.Instance, err = problem.DecodeRanks(text); err != nil {
		return s.Errorf(0, "%w; generate the file again", err)
	}
	s.Notice("read as ranks that melpgen has stored, with the weights, fixed sites and limit at their head")
	return nil
}

// setTerms adds the weights, the gaps and the fixed sites to the ranks.
func (s *source) setTerms() (err error) {
	terms := s.data.Instance.Terms()
	terms.Incomplete = slices.Concat(terms.Incomplete, s.incomplete)
	if s.weights != nil {
		if terms.Weights, terms.Exponent, err = s.wholeWeights(); err != nil {
			return err
		}
	}
	open, err := s.data.FindSites(s.Open)
	if err != nil {
		return s.Errorf(0, "open: %w", err)
	}
	closed, err := s.data.FindSites(s.Closed)
	if err != nil {
		return s.Errorf(0, "closed: %w", err)
	}
	s.noticeNumberedSites(slices.Concat(s.Open, s.Closed))
	marked, err := s.markedSites()
	if err != nil {
		return err
	}
	marked = slices.DeleteFunc(marked, func(site int) bool { return slices.Contains(open, site) })
	terms.Open = slices.Concat(terms.Open, open, marked)
	terms.Closed = slices.Concat(terms.Closed, closed)
	for _, site := range terms.Open {
		if slices.Contains(terms.Closed, site) {
			return s.Errorf(0, "site %s is both open and closed; remove it from one list",
				input.NameOf(s.data.SiteLabels, site))
		}
	}
	if s.data.Instance, err = s.data.Instance.With(terms); err != nil {
		return s.Errorf(0, "%w", err)
	}
	return s.setLimit()
}

// noticeNumberedSites is for sites with ids, beside which a number could be a label or a position.
func (s *source) noticeNumberedSites(names []string) {
	for _, name := range names {
		if s.data.sitesHaveIDs && cells.IsNumber(name) {
			site := s.data.findSite(cells.Trim(name))
			s.Notice("site %s is taken for the one with the label %q, which is '#%d' by position",
				name, s.data.SiteLabels[site], site+1)
		}
	}
}

// setLimit comes after the weights, as it asks nothing for a customer of weight 0.
func (s *source) setLimit() (err error) {
	s.data.ServiceLimit.MaxDistance = s.MaxDistance
	if s.MaxRank != nil {
		s.data.ServiceLimit.MaxRank = *s.MaxRank
	}
	switch sites := s.data.Instance.Sites(); {
	case s.MaxRank != nil && (*s.MaxRank < 1 || *s.MaxRank > sites):
		return s.Errorf(0, "max_rank is %d; give a rank from 1 to %d, the number of sites", *s.MaxRank, sites)
	case s.MaxDistance != nil && math.IsInf(*s.MaxDistance, 1):
		return s.Errorf(0, "max_distance is infinite; give a number, or remove it for no limit")
	case s.MaxDistance != nil && input.Yes(s.HigherIsBetter):
		return s.Errorf(0, "max_distance needs distances, and these values are scores; use max_rank")
	}
	if s.data.Instance, err = s.data.ServiceLimit.Apply(s.data.Instance, s.data.Distance); err != nil {
		return s.Errorf(0, "%w", err)
	}
	return nil
}

// FindSites takes labels, or else numbers from 1, and returns indices.
func (d *Data) FindSites(names []string) (sites []int, err error) {
	for _, name := range names {
		site := d.findSite(cells.Trim(name))
		switch {
		case site < 0 && d.SiteLabels == nil:
			return nil, fmt.Errorf("there is no site %q; the sites have no labels, so give a number from 1 to %d",
				name, d.Instance.Sites())
		case site < 0:
			return nil, fmt.Errorf("there is no site %q; %s (or give its number, as '#3')", name, d.suggestSite(name))
		case slices.Contains(sites, site):
			return nil, fmt.Errorf("site %s is listed twice; list each once", input.NameOf(d.SiteLabels, site))
		}
		sites = append(sites, site)
	}
	return sites, nil
}

// suggestSite knows that a flag's value is split at each comma, also within a label.
func (d *Data) suggestSite(name string) string {
	isName := func(part string) bool { return cells.Identity(cells.Trim(part)) == cells.Identity(cells.Trim(name)) }
	for _, label := range d.SiteLabels {
		if slices.ContainsFunc(strings.Split(label, ","), isName) {
			return fmt.Sprintf(`did you mean %q? In a flag, write its comma as \,`, label)
		}
	}
	return input.Suggest(name, d.SiteLabels)
}

// findSite returns -1 if there is none.
func (d *Data) findSite(name string) int {
	isNamed := func(label string) bool { return cells.Identity(label) == cells.Identity(name) }
	if site := slices.IndexFunc(d.SiteLabels, isNamed); site >= 0 {
		return site
	}
	// Where the labels are numbers, a mistyped one must not pass for a position.
	digits, isPosition := strings.CutPrefix(name, "#")
	if !isPosition && !d.sitesHaveIDs && len(cells.Integers(d.SiteLabels)) > 0 {
		return -1
	}
	number, err := strconv.Atoi(digits)
	if err != nil || number < 1 || number > d.Instance.Sites() {
		return -1
	}
	return number - 1
}

// wholeWeights returns the weights as multiples of the greatest power of ten
// that divides them all. Like a spreadsheet, it reads 15 digits of each.
func (s *source) wholeWeights() (units []int64, exponent int, err error) {
	const digits = 15
	exact := make([]decimal.Decimal, len(s.weights))
	total := decimal.Zero
	exponent = instance.MaxExponent
	for i, weight := range s.weights {
		exact[i] = decimal.RequireFromString(strconv.FormatFloat(weight, 'e', digits-1, 64))
		total = total.Add(exact[i])
		for !exact[i].Shift(int32(-exponent)).IsInteger() {
			exponent--
		}
	}
	if total.IsZero() {
		return nil, 0, s.Errorf(0, "all weights are 0; check weight_column")
	}
	sites := s.data.Instance.Sites()
	limit := decimal.NewFromInt(instance.MaxTotalWeight(sites))
	needed := exponent
	for needed < -instance.MaxExponent || total.Shift(int32(-needed)).GreaterThan(limit) {
		needed++
	}
	if needed > exponent {
		return nil, 0, s.Errorf(0,
			"%w: on %d sites they may sum to %s steps, but they sum to %.6g in steps of %g; "+
				"round each to a multiple of %g",
			instance.ErrTooHeavy, sites, limit, total.InexactFloat64(), math.Pow10(exponent), math.Pow10(needed))
	}
	for _, weight := range exact {
		units = append(units, weight.Shift(int32(-exponent)).IntPart())
	}
	s.Notice("the weights sum to %s", total)
	return units, exponent, nil
}

// siteNames returns the labels of some sites, or else their numbers.
func (d *Data) siteNames(sites []int) (names []string) {
	for _, site := range sites {
		if d.SiteLabels == nil {
			names = append(names, strconv.Itoa(site+1))
		} else {
			names = append(names, d.SiteLabels[site])
		}
	}
	return names
}
