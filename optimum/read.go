package optimum

import (
	"fmt"
	"strconv"

	"github.com/alecthomas/kong"

	"melpgen/instance"
	"melpgen/internal/input"
	"melpgen/internal/input/datafile"
)

// Data is what a data file says.
type Data struct {
	// Instance has the ranks, with any weights, fixed sites and limit.
	Instance *instance.Instance
	// P is the file's own number of sites to open, or 0.
	P int
	// The labels are nil if the file has none.
	CustomerLabels, SiteLabels []string
	// Notices say how the file was read, and what a person should look at.
	Notices []string
}

// ReadFile reads any file that the command "melpgen inspect" does, and takes the
// same flags, as in ReadFile("towns.csv", "--weight-column", "population").
func ReadFile(path string, flags ...string) (*Data, error) {
	var keys input.Keys
	parser := kong.Must(&keys, kong.NoDefaultHelp(), kong.Vars{"maxCells": strconv.Itoa(input.DefaultMaxCells)})
	if _, err := parser.Parse(flags); err != nil {
		return nil, fmt.Errorf("%w; \"melpgen inspect --help\" lists the flags", err)
	}
	keys.AsFlags = true
	data, err := datafile.Read(path, keys)
	if err != nil {
		return nil, err
	}
	return &Data{data.Instance, data.P, data.CustomerLabels, data.SiteLabels, data.Notices}, nil
}
