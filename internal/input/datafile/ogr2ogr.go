package datafile

import (
	"bytes"
	"encoding/binary"
	"fmt"
	"os"
	"path/filepath"
	"slices"
	"strings"

	"melpgen/internal/support/escape"
)

// conversion returns the remedy for a shapefile or a GeoPackage, and its command.
func conversion(path string, content []byte) (remedy, command string) {
	extension := filepath.Ext(path)
	stem := strings.TrimSuffix(path, extension)
	remedy = "convert it with GDAL, adding the layer's name if it has several"
	hasSystem := !hasShapeWithoutSystem(content)
	if slices.Contains([]string{".shp", ".shx", ".dbf"}, strings.ToLower(extension)) {
		remedy = "convert it with GDAL"
		for _, shapes := range []string{stem + ".SHP", stem + ".shp"} {
			if exists(shapes) {
				path = shapes
			}
		}
		hasSystem = exists(stem+".prj") || exists(stem+".PRJ")
	}
	if !hasSystem {
		remedy += "; it names no coordinate system, so add -a_srs EPSG:CODE unless it is in degrees"
	}
	return remedy, ogr2ogr(path, hasSystem)
}

// hasShapeWithoutSystem looks at the head of each geometry in a GeoPackage: GP, 0, flags, and the id of its system.
func hasShapeWithoutSystem(content []byte) bool {
	undefined := []int32{0, -1, 99999} // the standard's two, and GDAL's
	for shape := range bytes.SplitSeq(content, []byte("GP\x00")) {
		if len(shape) == 0 {
			continue
		}
		var order binary.ByteOrder = binary.BigEndian
		if shape[0]&1 == 1 {
			order = binary.LittleEndian
		}
		var id int32
		if _, err := binary.Decode(shape[1:], order, &id); err == nil && slices.Contains(undefined, id) {
			return true
		}
	}
	return false
}

// ogr2ogr returns the command that writes a layer as GeoJSON beside it.
func ogr2ogr(path string, toDegrees bool) string {
	if strings.HasPrefix(path, "-") {
		path = "./" + path // or it would be an option
	}
	// ogr2ogr replaces a file without asking.
	stem := strings.TrimSuffix(path, filepath.Ext(path))
	target := stem + ".geojson"
	for number := 2; exists(target); number++ {
		target = fmt.Sprintf("%s-%d.geojson", stem, number)
	}
	command := "ogr2ogr -f GeoJSON"
	if toDegrees {
		command += " -t_srs EPSG:4326"
	}
	return fmt.Sprintf("%s %s %s", command, escape.Shell(target), escape.Shell(path))
}

func exists(path string) bool {
	_, err := os.Lstat(path)
	return err == nil
}
