package main

import (
	"errors"
	"fmt"
	"os"
	"path/filepath"
	"slices"
	"strings"

	"melpgen/internal/input/datafile"
	"melpgen/internal/report/answer"
	"melpgen/internal/report/plots"
	"melpgen/internal/results"
	"melpgen/internal/support/atomicfile"
)

// AnswerFiles are what can be written about one set of sites.
type AnswerFiles struct {
	Assignments string `placeholder:"FILE" help:"Write who goes where, as .csv or .geojson."`
	Map         string `placeholder:"FILE" help:"Draw who goes where, as .svg, .pdf or .png."`
}

var pictureFormats = []string{"svg", "pdf", "png"}

func formatOf(path string) string {
	return strings.ToLower(strings.TrimPrefix(filepath.Ext(path), "."))
}

// checkOutput refuses before the search what could not be written after it.
func checkOutput(flag, path string, formats []string, from DataArgument) error {
	if path == "" {
		return nil
	}
	if !slices.Contains(formats, formatOf(path)) {
		return fmt.Errorf("%s %s: end the name in .%s", flag, path, strings.Join(formats, " or ."))
	}
	if isAmong(path, append(from.Keys.Files(), from.File)...) {
		return fmt.Errorf("%s %s would overwrite the data; give another name", flag, path)
	}
	return nil
}

// isAmong reports whether path is one of the files, by whatever name.
func isAmong(path string, files ...string) bool {
	target, _ := os.Stat(path) // a new file is the same as no other
	return slices.ContainsFunc(files, func(file string) bool {
		info, err := os.Stat(file)
		return err == nil && os.SameFile(info, target)
	})
}

func (f AnswerFiles) check(from DataArgument, data *datafile.Data) error {
	isGeoJSON := formatOf(f.Assignments) == "geojson"
	if (f.Map != "" || isGeoJSON) && data.SitePoints == nil {
		return fmt.Errorf("%s has no coordinates, so there can be no map and no GeoJSON; "+
			"use a file of points, or --assignments FILE.csv", from.File)
	}
	if isGeoJSON && data.Degrees == nil && !data.System.IsNamed() {
		notice("the coordinates are no degrees, so tell your GIS which system they are in")
	}
	return errors.Join(
		checkOutput("--assignments", f.Assignments, []string{"csv", "geojson"}, from),
		checkOutput("--map", f.Map, pictureFormats, from),
	)
}

// write writes both files or neither.
func (f AnswerFiles) write(chosen answer.Answer, r *results.Result) error {
	var batch atomicfile.Batch
	defer batch.Discard()
	add := func(path string, render func() ([]byte, error)) error {
		if path == "" {
			return nil
		}
		content, err := render()
		if err != nil {
			return err
		}
		return batch.WriteBytes(path, content)
	}
	table := chosen.CSV
	if formatOf(f.Assignments) == "geojson" {
		table = chosen.GeoJSON
	}
	if err := add(f.Assignments, table); err != nil {
		return err
	}
	if err := add(f.Map, func() ([]byte, error) { return renderMap(chosen, r, formatOf(f.Map)) }); err != nil {
		return err
	}
	return batch.Commit()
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
