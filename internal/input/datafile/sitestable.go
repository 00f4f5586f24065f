package datafile

import (
	"cmp"
	"fmt"
	"slices"

	"melpgen/instance"
	"melpgen/internal/input"
	"melpgen/internal/input/cells"
	"melpgen/internal/input/join"
	"melpgen/internal/input/layout"
)

// readSitesTable returns nil if there is no sites_file and no sites_sheet.
func (s *source) readSitesTable() (*source, error) {
	if !s.HasSitesTable() {
		return nil, nil
	}
	sites := s.secondSource(s.SitesFile, s.ForSitesFile())
	sites.role = sitesTable
	sites.Rekey = keysForSites
	var err error
	sites.table, err = sites.readSecondTable()
	return sites, err
}

// keysForSites turns a remedy into one that leaves the customers' table alone.
func keysForSites(k input.Keys) input.Keys {
	return input.Keys{
		SitesSheet: k.Sheet, SitesDecimal: k.Decimal, SitesRowLabels: k.RowLabels, Encoding: k.Encoding,
		SitesLabelColumn: cmp.Or(k.SitesLabelColumn, k.CustomerColumn),
		SitesXColumn:     k.XColumn, SitesYColumn: k.YColumn,
		SitesLatitudeColumn: k.LatitudeColumn, SitesLongitudeColumn: k.LongitudeColumn,
	}
}

// readSitePoints takes the rows of the sites' table for the sites.
func (s *source) readSitePoints() (*pointSet, error) {
	s.SiteColumn = cmp.Or(s.SitesLabelColumn, s.SiteColumn)
	if _, err := s.withoutOpenColumn(layout.SitePoints); err != nil {
		return nil, err
	}
	return new(s.pointSet()), s.checkPolygons()
}

// locateSites is for distances or ranks beside a table of the sites' places, which must list the same sites.
func (s *source) locateSites() error {
	s.sites.SiteColumn = "" // that of a long table
	points, err := s.sites.readSitePoints()
	if err != nil {
		return err
	}
	t := &join.Table{Table: s.sites.table, Values: -1, LabelKey: sitesLabelKey}
	t.KeepLast(len(points.Places))
	column, err := labelColumn(t, s.siteMembers(), "sites_label_column", s.SitesLabelColumn)
	if err != nil {
		return fmt.Errorf("%w\n  %s is read as %s; if its rows are points, head their columns x and y, or lat and lon",
			err, s.Path, s.data.Reading.Form)
	}
	rows, err := t.RowsBy(s.siteMembers(), column)
	if err != nil {
		return err
	}
	places := make([]instance.Point, len(rows))
	for site, row := range rows {
		places[site] = points.Places[slices.IndexFunc(t.Body, func(r cells.Row) bool { return r.Line == row.Line })]
	}
	t.Notice("the sites are matched by %s; their places do not change the ranks", t.Describe(t.Header, column))
	s.sites.points.Places, s.sites.joinedRows = places, rows
	return nil
}

func (s *source) siteMembers() join.Members {
	return join.Members{Kind: "site", Count: s.data.Instance.Sites(), Labels: s.data.SiteLabels, Path: s.Path}
}

func sitesLabelKey(column string) input.Keys { return input.Keys{SitesLabelColumn: column} }

// withoutOpenColumn reads the table's meaning with the marks hidden, so that they pass for no labels and no site.
func (s *source) withoutOpenColumn(understand func(*cells.Table) (*layout.Meaning, error)) (*layout.Meaning, error) {
	hasMarks := s.OpenColumn != "" && (s.role == sitesTable || s.sites == nil)
	if hasMarks {
		// Asked here, so that the error names the right key.
		if _, err := s.table.ChosenColumn(s.table.Rows[0], "open_column", s.OpenColumn); err != nil {
			return nil, err
		}
		s.SkipColumns = append(slices.Clone(s.SkipColumns), s.OpenColumn)
	}
	meaning, err := understand(s.table)
	if err != nil {
		// What a formula stores in place of its result would be the true cause.
		return nil, cmp.Or(s.table.CheckFormulas(func(int) bool { return true }), err)
	}
	if hasMarks {
		if s.marks, err = join.New(s.table, "open_column", s.OpenColumn, join.IsMark); err != nil {
			return nil, err
		}
		if meaning.Points != nil {
			s.marks.KeepLast(len(meaning.Points.Places))
		}
		isMarks := func(column layout.Column) bool { return column.Index == s.marks.Values }
		meaning.Unused = slices.DeleteFunc(meaning.Unused, isMarks)
	}
	if len(meaning.Unused) > 0 {
		s.Notice("not used: %s", input.Some(meaning.UnusedNames()))
	}
	s.points = meaning.Points
	if s.hasIDsFromZero && s.points != nil && s.points.Labels == nil {
		s.Notice("the features' ids count from 0, but the places count from 1; to keep ids, make them a property")
	}
	return meaning, s.table.CheckFormulas(meaning.Uses)
}

// markedSites returns those that the open_column marks.
func (s *source) markedSites() (open []int, err error) {
	if s.OpenColumn == "" {
		return nil, nil
	}
	holder := s
	if s.sites != nil {
		holder = s.sites
	}
	if holder.table == nil {
		return nil, s.Errorf(0, "open_column needs a table of the sites, and this is %s; name one with %s",
			s.data.Reading.Form, s.Spell(input.Keys{SitesFile: "FILE"}))
	}
	t := holder.marks
	if t == nil {
		if t, err = join.New(holder.table, "open_column", s.OpenColumn, join.IsMark); err != nil {
			return nil, err
		}
	}
	sites := s.siteMembers()
	groups, err := s.rowsOfSites(holder, t, sites)
	if err != nil {
		return nil, err
	}
	if holder == s.sites {
		holder.joinedRows = slices.Concat(groups...)
	}
	if open, err = t.Marked(sites, groups); err != nil {
		return nil, err
	}
	names := []string{"none"}
	if open != nil {
		names = s.data.siteNames(open)
	}
	t.Notice("open already, by %s: %s; the other %d sites are candidates",
		t.Describe(t.Header, t.Values), input.Some(names), sites.Count-len(open))
	return open, nil
}

// rowsOfSites returns the rows that hold each site's mark.
func (s *source) rowsOfSites(holder *source, t *join.Table, sites join.Members) ([][]cells.Row, error) {
	t.LabelKey = sitesLabelKey
	isOwnTable := holder == s
	siteColumn := s.data.Reading.Keys.SiteColumn // a long table has one
	switch {
	case holder.points != nil:
		return oneRowEach(t.InOrder(sites))
	case isOwnTable && siteColumn != "":
		column, err := t.ChosenColumn(t.Header, "site_column", siteColumn)
		if err != nil {
			return nil, err
		}
		return t.GroupsBy(sites, column)
	case isOwnTable && !s.hasRowForEachSite():
		return nil, s.Errorf(0,
			"open_column needs a row for each site, and these rows are customers; name a table of the sites with %s",
			s.Spell(input.Keys{SitesFile: "FILE"}))
	default:
		column, err := labelColumn(t, sites, "sites_label_column", s.SitesLabelColumn)
		if err != nil {
			return nil, err
		}
		return oneRowEach(t.RowsBy(sites, column))
	}
}

// oneRowEach makes each row a group of its own.
func oneRowEach(rows []cells.Row, err error) ([][]cells.Row, error) {
	return slices.Collect(slices.Chunk(rows, 1)), err
}

func (s *source) hasRowForEachSite() bool {
	return input.Yes(s.Transpose) || input.Yes(s.data.Reading.Keys.CustomersAreSites)
}
