package folder

import (
	"fmt"

	"melpgen/internal/results"
)

func readResults(path string) (all []*results.Result, needsMending bool, err error) {
	return readLines(path, checkResult, "this line is not a result; remove it, and run again to redo its solve")
}

func checkResult(r *results.Result) error {
	switch {
	case r.Version > results.NewestVersion:
		return fmt.Errorf("this result has version %d; %w", r.Version, errNewerFormat)
	case r.Version < results.PlainVersion || r.Status == "" || r.Solver == "":
		return errNoRecord
	default:
		return nil
	}
}

// readShards reads the results of all shards, but for the file to skip.
func (f Folder) readShards(skip string) (all []*results.Result, err error) {
	names, err := f.shardFiles("results")
	if err != nil {
		return nil, err
	}
	for _, name := range names {
		if name == skip {
			continue
		}
		some, _, err := readResults(f.Path(name))
		if err != nil {
			return nil, err
		}
		all = append(all, some...)
	}
	return all, nil
}
