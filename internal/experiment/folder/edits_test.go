package folder_test

import (
	"os"
	"testing"

	"melpgen/internal/experiment/folder"
	"melpgen/internal/testkit"
)

// A script can edit a file within the tick of the file system's clock in which the manifest was written.
func TestAnEditAtOnceAfterACommitIsKept(t *testing.T) {
	const file = "companion"
	listings := []*folder.Manifest{
		{Version: 1, Models: []folder.Model{{File: "model", Start: map[string]string{"cbc": file}}}},
		{Version: 1, Models: []folder.Model{{File: "model", Names: file}}},
		{Version: 1, Instances: []folder.Instance{{Ranks: "ranks", Places: file}}},
	}
	for trial := range 30 {
		into := folder.Folder(t.TempDir())
		lock, err := into.Lock(folder.Shard{}, func(string) {})
		testkit.Must(t, err)
		commit := func(draft *folder.Draft, m *folder.Manifest) {
			_, err := draft.Commit(t.Context(), folder.Revision{Manifest: func(*folder.Manifest) *folder.Manifest { return m }, Prune: true})
			testkit.Must(t, err)
		}
		first := lock.Draft()
		testkit.Must(t, first.WriteBytes(file, []byte("ours")))
		commit(first, listings[trial%len(listings)])
		testkit.Must(t, os.WriteFile(into.Path(file), []byte("mine"), 0o666))
		commit(lock.Draft(), &folder.Manifest{Version: 1})
		lock.Release()
		if kept, err := os.ReadFile(into.Path(".kept/1/" + file)); string(kept) != "mine" {
			t.Fatalf("trial %d: the edit is lost: %q, %v", trial, kept, err)
		}
	}
}
