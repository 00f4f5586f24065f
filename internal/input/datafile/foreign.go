package datafile

import (
	"bytes"
	"path/filepath"
	"regexp"
	"slices"
	"strings"
	"sync"

	"melpgen/internal/input"
	"melpgen/internal/input/cells"
)

// A foreignFormat is one that melpgen does not read, and must not take for a table.
type foreignFormat struct {
	name, remedy string
	// extensions and start are two ways to know it. Either may be empty.
	extensions, start string
}

const (
	exportTable  = "export the table as CSV"
	exportPoints = "export its points as GeoJSON or CSV, as ogr2ogr and QGIS can"
	// convertLayer stands for a command that names the file.
	convertLayer = "convert it with ogr2ogr"
)

var foreignBinaries = []foreignFormat{
	{"an old or password-protected Excel file", "save it as plain xlsx or CSV", "", "\xd0\xcf\x11\xe0"},
	{"an OpenDocument, Numbers or binary Excel spreadsheet", "save it as xlsx or CSV", ".ods .numbers .xlsb", ""},
	{"a PDF document", exportTable, "", "%PDF-"},
	{"a Parquet file", exportTable, ".parquet", ""},
	{"an Arrow file", exportTable, ".feather .arrow", "ARROW1"},
	{"an SQLite database or a GeoPackage", convertLayer, "", "SQLite format 3"},
	{"part of a shapefile", convertLayer, ".shp .shx .dbf", ""},
	{"an HDF5 or OMX file", exportTable, "", "\x89HDF"},
	{"a file of NumPy, pickle, R, MATLAB, Stata or SPSS", exportTable,
		".npy .npz .pkl .pickle .rds .rda .rdata .dta .sav", "MATLAB 5"},
	{"a compressed file", "unpack it", ".bz2 .xz .zst .7z", "\x1f\x8b"},
}

var foreignTexts = []foreignFormat{
	{"KML or GPX", exportPoints, ".kml .gpx", ""},
	{"XML or HTML", exportTable, "", `^<[?!a-zA-Z][^,;\t\n]*>`},
	{"JSON, but neither GeoJSON nor a table of OSRM or openrouteservice", exportTable,
		".json .jsonl .geojson", `^(\{\s*"|\[\s*[\[{])`},
	{"an MPS or LP model", `"melpgen solve" takes those`, ".mps .lp", ""},
	{"a config", `"melpgen run" takes those`, ".toml", `(?m)^\[\[instances\]\]`},
	{"YAML", exportTable, ".yaml .yml", ""},
	{"a Matrix Market file", exportTable, "", `^%%MatrixMarket`},
	{"an ARFF file", exportTable, "", `(?im)^@relation\b`},
	{"a DIMACS graph", "compute its distances, and " + exportTable, "", `(?m)^p (edge|sp|min|max|col) \d+ \d+`},
	{"a file of a modelling language, such as AMPL, MathProg, OPL or MiniZinc", exportTable, ".mod .dzn .gms",
		`(?m)^\s*(param|set)\s[^,\n]*(:=|:\s)|^\w+\s*=\s*[\[{\d].*;\s*$|^\w+\s*=\s*[\[{]`},
	{"a PrefLib file that holds no orders", "use the data set's .soc, .soi, .toc or .toi file",
		".cat .wmd .pwg .tog .mjg .wmg", ""},
}

func (f foreignFormat) hasExtension(path string) bool {
	return slices.Contains(strings.Fields(f.extensions), strings.ToLower(filepath.Ext(path)))
}

func foreignBinary(path string, content []byte) *foreignFormat {
	for _, format := range foreignBinaries {
		if format.hasExtension(path) || format.start != "" && bytes.HasPrefix(content, []byte(format.start)) {
			return &format
		}
	}
	if cells.IsZip(content) && !mayBeWorkbook(path, content) {
		return &foreignFormat{name: "a zip archive", remedy: "unpack it"}
	}
	return nil
}

func mayBeWorkbook(path string, archive []byte) bool {
	isNamedSo := strings.HasPrefix(strings.ToLower(filepath.Ext(path)), ".xls")
	return isNamedSo || bytes.Contains(archive, []byte("[Content_Types].xml"))
}

// textStarts is compiled on first use, which keeps start-up fast.
var textStarts = sync.OnceValue(func() (patterns []*regexp.Regexp) {
	for _, format := range foreignTexts {
		patterns = append(patterns, regexp.MustCompile(format.start))
	}
	return patterns
})

func foreignText(path, text string) *foreignFormat {
	if strings.TrimSpace(text) == "" {
		return nil // an empty file is reported as one, whatever its name
	}
	head := strings.TrimSpace(headOf(text))
	for i, format := range foreignTexts {
		if format.hasExtension(path) || format.start != "" && textStarts()[i].MatchString(head) {
			return &format
		}
	}
	return nil
}

func (s *source) refuse(format *foreignFormat, content []byte) error {
	const refusal = "this is %s, which is not read as data; %s"
	if format.remedy != convertLayer {
		return s.Errorf(0, refusal, format.name, format.remedy)
	}
	remedy, command := conversion(s.Path, content)
	return input.WithCommand(s.Errorf(0, refusal, format.name, remedy), command)
}
