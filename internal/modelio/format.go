// Package modelio reads and writes model files by their extension, with
// gzip and with the name table of fixed MPS.
package modelio

import (
	"cmp"
	"fmt"
	"io"
	"os"
	"strings"

	"melpgen/model"
	lpreader "melpgen/reader/lp"
	mpsreader "melpgen/reader/mps"
	lpwriter "melpgen/writer/lp"
	mpswriter "melpgen/writer/mps"
)

// Format is one kind of model file.
type Format struct {
	Name, Extension string
	// ValidName says which names solvers read alike.
	ValidName func(string) bool
	// ShortNames formats keep the full names in a table beside the file.
	ShortNames bool
	// HasRanges and HasSense say whether the open solvers agree on ranged
	// rows, and on maximising.
	HasRanges, HasSense bool

	// Read takes plain text, and leaves short names as they are.
	Read  func(io.Reader, string) (*model.Model, []string, error)
	write func(io.Writer, *model.Model) error
	// writeGenerated is nil if it is the same as write.
	writeGenerated func(io.Writer, *model.Model) error
}

// The formats.
var (
	MPS = &Format{
		Name:           "mps",
		Extension:      ".mps",
		ValidName:      mpswriter.ValidName,
		HasRanges:      true,
		Read:           mpsreader.Read,
		write:          mpswriter.WritePadded,
		writeGenerated: mpswriter.Write,
	}
	LP = &Format{
		Name:      "lp",
		Extension: ".lp",
		ValidName: safeLPName,
		HasSense:  true,
		Read:      lpreader.Read,
		write:     lpwriter.Write,
	}
	FixedMPS = &Format{
		Name:       "fixed-mps",
		Extension:  ".fixed.mps",
		ValidName:  mpswriter.ValidFixedName,
		ShortNames: true,
		HasRanges:  true,
		Read:       mpsreader.Read,
		write:      mpswriter.WriteFixed,
	}
	formats = []*Format{MPS, LP, FixedMPS}
)

// safeLPName also refuses what the manuals of CPLEX and Gurobi forbid: a start
// like an exponent, and a leading parenthesis or comma.
func safeLPName(name string) bool {
	if !lpwriter.ValidName(name) || strings.ContainsRune("(),", rune(name[0])) {
		return false
	}
	return len(name) == 1 || name[0]|0x20 != 'e' || name[1]-'0' > 9
}

// GzipExtension ends the name of a compressed file.
const GzipExtension = ".gz"

// Names returns the names of all formats.
func Names() []string {
	names := make([]string, len(formats))
	for i, format := range formats {
		names[i] = format.Name
	}
	return names
}

// Named returns the format of that name, or nil.
func Named(name string) *Format {
	for _, format := range formats {
		if format.Name == name {
			return format
		}
	}
	return nil
}

// Split returns a path without its extensions, its format, and whether it ends in .gz.
func Split(path string) (stem string, format *Format, gzipped bool, err error) {
	cut := func(text, suffix string) (string, bool) {
		if start := len(text) - len(suffix); start >= 0 && strings.EqualFold(text[start:], suffix) {
			return text[:start], true
		}
		return text, false
	}
	unpacked, gzipped := cut(path, GzipExtension)
	for _, candidate := range formats {
		if rest, has := cut(unpacked, candidate.Extension); has && (format == nil || len(rest) < len(stem)) {
			stem, format = rest, candidate
		}
	}
	if format == nil {
		return "", nil, false, fmt.Errorf("%s: the name does not tell the format; "+
			"end it in .mps, .fixed.mps or .lp, with .gz if compressed", path)
	}
	return stem, format, gzipped, nil
}

// Write writes m, whose names must all be valid in the format.
func (f *Format) Write(w io.Writer, m *model.Model, gzipped bool) error {
	if !gzipped {
		return f.write(w, m)
	}
	packed := &packer{to: w}
	return cmp.Or(f.write(packed, m), packed.Close())
}

// ForGenerating returns the format in which a config's models are written. Their
// bytes must stay, as stored results go by them.
func (f *Format) ForGenerating() *Format {
	stable := *f
	if f.writeGenerated != nil {
		stable.write = f.writeGenerated
	}
	return &stable
}

// WriteFile writes a scratch file, which need not appear whole or not at all.
func (f *Format) WriteFile(path string, m *model.Model) error {
	file, err := os.Create(path)
	if err != nil {
		return err
	}
	return cmp.Or(f.write(file, m), file.Close())
}
