package folder

import (
	"bytes"
	"encoding/json"
	"errors"
	"fmt"
	"io/fs"
	"os"
	"strings"

	"melpgen/internal/results"
)

// readResults returns nothing for a file that does not exist. It leaves out a last
// line that is torn, or still being written, and reports that the file needs mending.
func readResults(path string) (all []*results.Result, torn bool, err error) {
	content, err := os.ReadFile(path)
	if errors.Is(err, fs.ErrNotExist) {
		return nil, false, nil
	} else if err != nil {
		return nil, false, err
	}
	number := 0
	for line := range bytes.Lines(bytes.TrimPrefix(content, []byte("\ufeff"))) {
		number++
		if torn = !bytes.HasSuffix(line, []byte{'\n'}); len(bytes.TrimSpace(line)) == 0 {
			continue
		}
		r := new(results.Result)
		switch err := json.Unmarshal(line, r); {
		case r.Version > results.TermsVersion:
			return nil, false, fmt.Errorf("%s:%d: this result has version %d; it needs a newer melpgen", path, number, r.Version)
		case err == nil && r.Version >= 1 && r.Status != "":
			all = append(all, r)
		case !torn:
			return nil, false, fmt.Errorf("%s:%d: this line is not a result; remove it, and run again to redo its solve", path, number)
		}
	}
	return all, torn, nil
}

// readShards reads the files results.jsonl and results.*.jsonl, but for the one to skip.
func (f Folder) readShards(skip string) ([]*results.Result, error) {
	entries, err := os.ReadDir(string(f))
	if err != nil {
		return nil, fmt.Errorf("%w; name the folder that was given to run as --out", err)
	}
	var all []*results.Result
	for _, entry := range entries {
		if name := entry.Name(); strings.HasPrefix(name, "results.") && strings.HasSuffix(name, ".jsonl") && name != skip {
			some, _, err := readResults(f.Path(name))
			if err != nil {
				return nil, err
			}
			all = append(all, some...)
		}
	}
	return all, nil
}

// IsRecord reports whether a file of that name holds what a run has done or planned.
func IsRecord(name string) bool {
	name = strings.ToLower(name)
	return strings.HasSuffix(name, ".jsonl") || name == ManifestFile || name == planFile
}
