package answer

import (
	"cmp"
	"fmt"
	"slices"

	"melpgen/internal/report/plots"
	"melpgen/internal/results"
)

// MapTitle takes a result that has sites.
func MapTitle(r *results.Result) string {
	title := fmt.Sprintf("%s, p = %d: mean rank %.2f, worst rank %d", r.Instance, r.P, *r.MeanRank, r.WorstRank)
	if r.WorstDistance != nil {
		title += ", worst distance " + Distance(r.WorstDistance, r.DistanceUnit)
	}
	return title
}

// Map needs coordinates. It has a scale if the data has distances.
// nameOf gets each label with what stands for it in numbers, such as "site 3", and returns what the map shows.
func (a Answer) Map(nameOf func(label, numbered string) string) *plots.Map {
	const kilometresPerDegree = 111.195
	m := &plots.Map{Weighted: a.prob.Weighted(), Ranks: a.prob.Sites()}
	if a.Degrees != nil {
		m.Unit, m.UnitsPerCoordinate = "km", kilometresPerDegree
	} else if a.Distance != nil {
		m.Unit, m.UnitsPerCoordinate = "in the coordinates' unit", 1
	}
	for _, site := range a.SitePoints {
		m.Sites = append(m.Sites, plots.Point(site))
	}
	placeOf := func(site int) plots.Place {
		return plots.Place{Point: m.Sites[site], Name: nameOf(a.prob.SiteName(site), fmt.Sprint("site ", site+1))}
	}
	for _, site := range a.open {
		m.Open = append(m.Open, plots.OpenSite{Place: placeOf(site), Existing: a.exists(site)})
	}
	for _, site := range a.closing(a.open) {
		m.Closing = append(m.Closing, placeOf(site))
	}
	all := a.assignments()
	for i, one := range all {
		customer := plots.Customer{Site: slices.Index(a.open, one.site), Rank: one.Rank, Weight: one.Weight.Float()}
		customer.Point = plots.Point(a.CustomerPoints[i])
		if a.CustomerLabels != nil {
			customer.Name = one.Customer
		}
		m.Customers = append(m.Customers, customer)
	}
	for _, one := range a.worstServed(all) {
		place := m.Customers[one.customer].Place
		numbered := fmt.Sprint("customer ", one.customer+1)
		place.Name = nameOf(cmp.Or(place.Name, numbered), numbered)
		place.Detail = fmt.Sprint(", rank ", one.Rank)
		if one.Distance != nil {
			place.Detail += ", " + Distance(one.Distance, cmp.Or(a.prob.DistanceUnit, "away"))
		}
		m.WorstServed = append(m.WorstServed, place)
	}
	return m
}
