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
	if terms.Incomplete = slices.Concat(terms.Incomplete, s.incomplete); s.weights != nil {
		if terms.Weights, terms.Exponent, err = s.wholeWeights(); err != nil {
			return err
		}
	}
	open, openErr := s.data.FindSites(s.Open)
	closed, closedErr := s.data.FindSites(s.Closed)
	if openErr != nil {
		return s.Errorf(0, "open: %w", openErr)
	} else if closedErr != nil {
		return s.Errorf(0, "closed: %w", closedErr)
	}
	marked, err := s.markedSites()
	if err != nil {
		return err
	}
	marked = slices.DeleteFunc(marked, func(site int) bool { return slices.Contains(open, site) })
	terms.Open, terms.Closed = slices.Concat(terms.Open, open, marked), slices.Concat(terms.Closed, closed)
	for _, site := range terms.Open {
		if slices.Contains(terms.Closed, site) {
			return s.Errorf(0, "site %s is both open and closed; remove it from one list", input.NameOf(s.data.SiteLabels, site))
		}
	}
	if s.data.Instance, err = s.data.Instance.With(terms); err != nil {
		return s.Errorf(0, "%w", err)
	}
	return s.setLimit()
}

// setLimit comes after the weights, as it asks nothing for a customer of weight 0.
func (s *source) setLimit() (err error) {
	s.data.Limit.MaxDistance = s.MaxDistance
	if s.MaxRank != nil {
		s.data.Limit.MaxRank = *s.MaxRank
	}
	switch sites := s.data.Instance.Sites(); {
	case s.MaxRank != nil && (*s.MaxRank < 1 || *s.MaxRank > sites):
		return s.Errorf(0, "max_rank is %d; give a rank from 1 to %d, the number of sites", *s.MaxRank, sites)
	case s.MaxDistance != nil && math.IsInf(*s.MaxDistance, 1):
		return s.Errorf(0, "max_distance is infinite; give a number, or remove it for no limit")
	case s.MaxDistance != nil && input.Yes(s.HigherIsBetter):
		return s.Errorf(0, "max_distance needs distances, and these values are scores; use max_rank")
	}
	if s.data.Instance, err = s.data.Limit.Apply(s.data.Instance, s.data.Distance); err != nil {
		return s.Errorf(0, "%w", err)
	}
	return nil
}

// FindSites takes labels, or else numbers from 1, and returns indices.
func (d *Data) FindSites(names []string) (sites []int, err error) {
	for _, name := range names {
		site := slices.IndexFunc(d.SiteLabels, func(label string) bool { return cells.Identity(label) == cells.Identity(cells.Trim(name)) })
		// Where the labels are numbers, a mistyped one must not pass for a position.
		digits, isPosition := strings.CutPrefix(cells.Trim(name), "#")
		if number, err := strconv.Atoi(digits); site < 0 && err == nil && number <= d.Instance.Sites() && (isPosition || len(cells.Integers(d.SiteLabels)) == 0) {
			site = number - 1
		}
		switch {
		case site < 0 && d.SiteLabels == nil:
			return nil, fmt.Errorf("there is no site %q; the sites have no labels, so give a number from 1 to %d", name, d.Instance.Sites())
		case site < 0:
			return nil, fmt.Errorf("there is no site %q; %s (or give its number, as #3)", name, input.Suggest(name, d.SiteLabels))
		case slices.Contains(sites, site):
			return nil, fmt.Errorf("site %s is listed twice; list each once", input.NameOf(d.SiteLabels, site))
		}
		sites = append(sites, site)
	}
	return sites, nil
}

// wholeWeights returns the weights as multiples of the greatest power of ten
// that divides them all. Like a spreadsheet, it reads 15 digits of each.
func (s *source) wholeWeights() (units []int64, exponent int, err error) {
	exact, total, exponent := make([]decimal.Decimal, len(s.weights)), decimal.Zero, instance.MaxExponent
	for i, weight := range s.weights {
		exact[i] = decimal.RequireFromString(strconv.FormatFloat(weight, 'e', 14, 64))
		for total = total.Add(exact[i]); !exact[i].Shift(int32(-exponent)).IsInteger(); {
			exponent--
		}
	}
	if total.IsZero() {
		return nil, 0, s.Errorf(0, "all weights are 0; check weight_column")
	}
	sites := s.data.Instance.Sites()
	limit, needed := decimal.NewFromInt(instance.MaxTotalWeight(sites)), exponent
	for needed < -instance.MaxExponent || total.Shift(int32(-needed)).GreaterThan(limit) {
		needed++
	}
	if needed > exponent {
		return nil, 0, s.Errorf(0, "%w: on %d sites they may sum to %s steps, but they sum to %.6g in steps of %g; round each to a multiple of %g",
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
