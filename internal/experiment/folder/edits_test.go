package folder_test

import (
	"os"
	"testing"

	"melpgen/internal/experiment/folder"
	"melpgen/internal/testkit"
)

const companion = "companion"

// Each lists a file of which it has no checksum.
var listings = []*folder.Manifest{
	{Version: 1, Models: []folder.Model{{File: "model", SHA256: "old", Start: map[string]string{"cbc": companion}}}},
	{Version: 1, Models: []folder.Model{{File: "model", SHA256: "old", Names: companion}}},
	{Version: 1, Instances: []folder.Instance{{Ranks: "ranks", Places: companion}}},
}

// editAndPrune edits the companion as soon as it is written, commits the listing
// that many more times without it, and then prunes it.
func editAndPrune(t *testing.T, listing *folder.Manifest, commitsBetween int) {
	into := folder.Folder(t.TempDir())
	lock, err := into.Lock(folder.Shard{}, func(string) {})
	testkit.Must(t, err)
	defer lock.Release()
	commit := func(draft *folder.Draft, m *folder.Manifest) {
		_, err := draft.Commit(t.Context(), folder.Revision{Manifest: func(*folder.Manifest) *folder.Manifest { return m }, Prune: true})
		testkit.Must(t, err)
	}
	first := lock.Draft()
	testkit.Must(t, first.WriteBytes(companion, []byte("ours")))
	commit(first, listing)
	testkit.Must(t, os.WriteFile(into.Path(companion), []byte("mine"), 0o666))
	for range commitsBetween {
		commit(lock.Draft(), listing)
	}
	commit(lock.Draft(), &folder.Manifest{Version: 1})
	if kept, err := os.ReadFile(into.Path(".kept/1/" + companion)); string(kept) != "mine" {
		t.Fatalf("%+v: the edit is lost: %q, %v", listing, kept, err)
	}
}

// A script can edit a file within the tick of the file system's clock in which the manifest was written.
func TestAnEditAtOnceAfterACommitIsKept(t *testing.T) {
	for trial := range 30 {
		editAndPrune(t, listings[trial%len(listings)], 0)
	}
}

func TestAnEditIsKeptAfterOtherShardsHaveWrittenTheManifest(t *testing.T) {
	for _, listing := range listings {
		editAndPrune(t, listing, 2)
	}
}
