package experiment

import (
	"os"
	"sync"

	"melpgen/instance"
	"melpgen/internal/experiment/config"
	"melpgen/internal/experiment/folder"
	"melpgen/internal/problem"
)

// RanksStoredIn recognises the ranks of a folder or a lone manifest. One that is absent or damaged has none.
func RanksStoredIn(path string) config.StoredRanks {
	instances := sync.OnceValue(func() map[string]folder.Instance {
		file := path
		if info, err := os.Stat(path); err == nil && info.IsDir() {
			file = folder.Folder(path).Path(folder.ManifestFile)
		}
		manifest, err := folder.ReadManifest(file)
		if err != nil {
			return nil
		}
		return manifest.InstancesByName()
	})
	return func(name string, ranks *instance.Instance) bool {
		checksum := folder.Checksum(problem.EncodeRanks(ranks))
		if stored, isListed := instances()[name]; isListed {
			return stored.SHA256 == checksum
		}
		// A run may have been stopped before it wrote its manifest.
		from, file := folder.Folder(path), folder.RanksFile(name)
		return from.Has(file) && !from.Differs(file, checksum)
	}
}
