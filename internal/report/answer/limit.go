package main

import (
	"cmp"
	"fmt"
	"math"
	"slices"
	"strconv"
	"strings"

	"github.com/shopspring/decimal"

	"melpgen/internal/input/datafile"
	"melpgen/internal/problem"
	"melpgen/internal/results"
	"melpgen/internal/support/escape"
)

// limitText spells a limit, and the flags that set it.
func limitText(limit problem.Limit, unit string) string {
	var values, flags []string
	if limit.MaxDistance != nil {
		distance := roundedUp(*limit.MaxDistance)
		values = append(values, strings.TrimSpace(distance+" "+unit))
		flags = append(flags, "--max-distance "+distance)
	}
	if limit.MaxRank > 0 {
		rank := strconv.Itoa(limit.MaxRank)
		values = append(values, "rank "+rank)
		flags = append(flags, "--max-rank "+rank)
	}
	return fmt.Sprintf("%s (%s)", strings.Join(values, " and "), strings.Join(flags, " "))
}

// roundedUp keeps six digits, or all before the point. It rounds so that the result, as a limit, admits the distance.
func roundedUp(distance float64) string {
	const digits = 6
	if distance == 0 {
		return "0"
	}
	places := max(0, digits-1-int32(math.Floor(math.Log10(distance))))
	rounded := decimal.NewFromFloat(distance).Round(places)
	if !problem.IsWithin(distance, rounded.InexactFloat64()) {
		rounded = decimal.NewFromFloat(distance).RoundCeil(places)
	}
	return rounded.String()
}

// customersBeyond lists the customers that have no open site within the limit, the worst served first.
func customersBeyond(data *datafile.Data, prob problem.Problem, open []int) (customers []results.Customer) {
	sites := prob.SitesOf(open)
	for _, i := range prob.BeyondLimit(open) {
		site := sites[i]
		customer := results.Customer{Number: i + 1, Rank: prob.Rank(i, site)}
		if data.CustomerLabels != nil {
			customer.Label = data.CustomerLabels[i]
		}
		if prob.Distance != nil && prob.MayUse(i, site) && prob.Distance(i, site) <= math.MaxFloat64 {
			customer.Distance = new(prob.Distance(i, site))
		}
		customers = append(customers, customer)
	}
	distance := func(c results.Customer) float64 { return *cmp.Or(c.Distance, new(math.Inf(1))) }
	slices.SortStableFunc(customers, func(a, b results.Customer) int {
		return cmp.Or(cmp.Compare(distance(b), distance(a)), b.Rank-a.Rank)
	})
	return customers
}

func (f *facts) addBeyondLimit(r *results.Result) {
	if r.BeyondLimit != nil {
		f.add("limit", fmt.Sprintf("%s beyond it: %s",
			plural(len(r.BeyondLimit), "customer"), customersText(r.BeyondLimit, r.DistanceUnit)))
	}
}

func customersText(customers []results.Customer, unit string) string {
	texts := make([]string, len(customers))
	for i, c := range customers {
		texts[i] = cmp.Or(escape.InList(c.Label), fmt.Sprint("customer ", c.Number))
		if c.Distance != nil {
			texts[i] += " at " + strings.TrimSpace(roundedUp(*c.Distance)+" "+unit)
		}
		texts[i] += fmt.Sprintf(" (rank %d)", c.Rank)
	}
	return shortened(strings.Join(texts, ", "))
}
