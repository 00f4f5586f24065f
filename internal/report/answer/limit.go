package answer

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
func limitText(limit problem.ServiceLimit, unit string) string {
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

// LimitInWords returns "" if there is none.
func LimitInWords(prob problem.Problem) string {
	var parts []string
	if prob.ServiceLimit.MaxDistance != nil {
		parts = append(parts, strings.TrimSpace("within "+inFull(prob.ServiceLimit.MaxDistance)+" "+prob.DistanceUnit))
	}
	if prob.ServiceLimit.MaxRank > 0 {
		parts = append(parts, fmt.Sprintf("of rank %d or better", prob.ServiceLimit.MaxRank))
	}
	if parts == nil && prob.Limited() {
		parts = []string{"within the worst rank that is stored for it"}
	}
	if parts == nil {
		return ""
	}
	return "each customer needs a site " + strings.Join(parts, " and ")
}

// CustomersBeyond lists the customers that have no open site within the limit, the worst served first.
func CustomersBeyond(data *datafile.Data, open []int) (customers []results.Customer) {
	prob := data.Problem("", len(open))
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

// customersText keeps to some lines of a screen.
func customersText(customers []results.Customer, unit string) string {
	const most = 12
	var texts []string
	for _, c := range customers[:min(len(customers), most)] {
		text := cmp.Or(escape.InList(c.Label), fmt.Sprint("customer ", c.Number))
		if c.Distance != nil {
			text += " at " + strings.TrimSpace(roundedUp(*c.Distance)+" "+unit)
		}
		texts = append(texts, fmt.Sprintf("%s (rank %d)", text, c.Rank))
	}
	if len(customers) > most {
		texts = append(texts, "…; --json lists all")
	}
	return strings.Join(texts, ", ")
}
