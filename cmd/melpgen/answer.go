package main

import (
	"context"
	"errors"
	"fmt"
	"path/filepath"
	"slices"
	"strings"

	"melpgen/internal/experiment/folder"
	"melpgen/internal/input/datafile"
	"melpgen/internal/output"
	"melpgen/internal/report/answer"
	"melpgen/internal/report/plots"
	"melpgen/internal/results"
)

// AnswerFiles are what can be written about one set of sites.
type AnswerFiles struct {
	Assignments string `placeholder:"FILE" help:"Write who goes where, as .csv or .geojson."`
	SitesOut    string `placeholder:"FILE" help:"Write the sites that open, stay and close, as .csv or .geojson."`
	Map         string `placeholder:"FILE" help:"Draw who goes where, as .svg, .pdf or .png."`
}

var pictureFormats = []string{"svg", "pdf", "png"}

func formatOf(path string) string {
	return strings.ToLower(strings.TrimPrefix(filepath.Ext(path), "."))
}

// guard protects the data and its further tables.
func (a DataArgument) guard() output.Guard {
	return folder.NewGuard("the data", append(a.Keys.Files(), a.File), notice)
}

// checkOutput refuses before the search what could not be written after it.
func (a DataArgument) checkOutput(file output.File, formats ...string) error {
	if file.Path != "" && !slices.Contains(formats, formatOf(file.Path)) {
		return fmt.Errorf("%s %s: end the name in .%s", file.Flag, file.Path, strings.Join(formats, " or ."))
	}
	return a.guard().Check(file)
}

func (f AnswerFiles) assignmentsFile() output.File {
	return output.File{Flag: "--assignments", Path: f.Assignments, Kind: answer.Assignments}
}

func (f AnswerFiles) sitesFile() output.File {
	return output.File{Flag: "--sites-out", Path: f.SitesOut, Kind: answer.SiteFile}
}

func (f AnswerFiles) mapFile() output.File {
	return output.File{Flag: "--map", Path: f.Map, Kind: plots.Picture}
}

func (f AnswerFiles) check(from DataArgument, data *datafile.Data) error {
	isGeoJSON := formatOf(f.Assignments) == "geojson" || formatOf(f.SitesOut) == "geojson"
	if (f.Map != "" || isGeoJSON) && data.SitePoints == nil {
		return errors.Join(fmt.Errorf("%s has no coordinates, so there can be no map and no GeoJSON; give both a --sites-file "+
			"and a --weights-file with lat and lon, or x and y, or write --assignments FILE.csv", from.File), data.PlacesError)
	}
	if f.SitesOut != "" && filepath.Clean(f.SitesOut) == filepath.Clean(f.Assignments) {
		return errors.New("--sites-out and --assignments name the same file; give each its own")
	}
	if isGeoJSON && data.Degrees == nil && !data.System.IsNamed() {
		notice("the coordinates are no degrees, so tell your GIS which system they are in")
	}
	return errors.Join(
		from.checkOutput(f.assignmentsFile(), "csv", "geojson"),
		from.checkOutput(f.sitesFile(), "csv", "geojson"),
		from.checkOutput(f.mapFile(), pictureFormats...),
	)
}

// write writes all files or none.
func (f AnswerFiles) write(guard output.Guard, chosen answer.Answer, r *results.Result) error {
	batch := guard.Batch()
	defer batch.Discard()
	add := func(file output.File, render func() ([]byte, error)) error {
		if file.Path == "" {
			return nil
		}
		content, err := render()
		if err != nil {
			return err
		}
		return batch.WriteBytes(file, content)
	}
	inFormat := func(file output.File, csv, geoJSON func() ([]byte, error)) error {
		if formatOf(file.Path) == "geojson" {
			return add(file, geoJSON)
		}
		return add(file, csv)
	}
	if err := errors.Join(
		inFormat(f.assignmentsFile(), chosen.CSV, chosen.GeoJSON),
		inFormat(f.sitesFile(), chosen.SitesCSV, chosen.SitesGeoJSON),
		add(f.mapFile(), func() ([]byte, error) { return renderMap(chosen, r, formatOf(f.Map)) }),
	); err != nil {
		return err
	}
	return batch.Commit(context.Background()) // Ctrl-C ends the search, and not its answer
}

func renderMap(chosen answer.Answer, r *results.Result, format string) ([]byte, error) {
	picture := chosen.Map(func(label, numbered string) string {
		if format == "svg" || plots.HasLetters(label) {
			return label
		}
		notice(fmt.Sprintf("the map's font cannot spell %s, so it shows as %s; an .svg map can", label, numbered))
		return numbered
	})
	return (&plots.Chart{Title: answer.MapTitle(r), Map: picture}).Render(format)
}
