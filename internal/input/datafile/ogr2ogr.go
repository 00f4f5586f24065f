package datafile

import (
	"fmt"
	"os"
	"path/filepath"
	"slices"
	"strings"

	"melpgen/internal/support/escape"
)

// conversion returns the remedy for a shapefile or a GeoPackage, with a command on a line of its own.
func conversion(path string) string {
	if strings.HasPrefix(path, "-") {
		path = "./" + path // or it would be an option
	}
	extension := filepath.Ext(path)
	stem := strings.TrimSuffix(path, extension)
	remedy := "convert it with GDAL, adding the layer's name if it has several"
	toDegrees := " -t_srs EPSG:4326"
	if slices.Contains([]string{".shp", ".shx", ".dbf"}, strings.ToLower(extension)) {
		remedy = "convert it with GDAL"
		for _, shapes := range []string{stem + ".SHP", stem + ".shp"} {
			if exists(shapes) {
				path = shapes
			}
		}
		if !exists(stem+".prj") && !exists(stem+".PRJ") {
			toDegrees = "" // there is no system to convert from
		}
	}
	// ogr2ogr replaces a file without asking.
	target := stem + ".geojson"
	for number := 2; exists(target); number++ {
		target = fmt.Sprintf("%s-%d.geojson", stem, number)
	}
	return fmt.Sprintf("%s:\n  ogr2ogr -f GeoJSON%s %s %s", remedy, toDegrees, escape.Shell(target), escape.Shell(path))
}

func exists(path string) bool {
	_, err := os.Lstat(path)
	return err == nil
}
