package folder_test

import (
	"compress/gzip"
	"errors"
	"io"
	"os"
	"testing"
	"time"

	"melpgen/internal/experiment/folder"
	"melpgen/internal/output"
	"melpgen/internal/testkit"
)

const companion = "companion"

// listings returns a manifest for each kind of companion, which has that checksum.
func listings(checksum string) []*folder.Manifest {
	byFile := map[string]string{companion: checksum}
	starts := map[string]string{"cbc": companion}
	return []*folder.Manifest{
		{Version: 1, Models: []folder.Model{{File: "model", Start: starts, CompanionSHA256: byFile}}},
		{Version: 1, Models: []folder.Model{{File: "model", Names: companion, CompanionSHA256: byFile}}},
		{Version: 1, Instances: []folder.Instance{{Ranks: "ranks", Places: companion, PlacesSHA256: checksum}}},
	}
}

func lock(t *testing.T) *folder.Lock {
	held, err := folder.Folder(t.TempDir()).Lock(folder.Shard{}, output.Guard{Notice: func(string) {}})
	testkit.Must(t, err)
	t.Cleanup(held.Release)
	return held
}

func commit(t *testing.T, draft *folder.Draft, m *folder.Manifest) {
	_, err := draft.Commit(t.Context(), folder.Revision{
		Manifest: func(*folder.Manifest) *folder.Manifest { return m },
		Prune:    true,
	})
	testkit.Must(t, err)
}

func TestOnlyContentTellsWhoseAFileIs(t *testing.T) {
	recorded := folder.Checksum([]byte("ours"))
	past := time.Unix(1e9, 0)
	future := time.Now().Add(time.Hour)
	for name, c := range map[string]struct {
		checksum, content string
		modified          time.Time
		wantKept          string
	}{
		"an edit with an old date":       {recorded, "mine", past, "mine"},
		"a copy with a new date":         {recorded, "ours", future, ""},
		"an earlier release's, in doubt": {"", "ours", past, "ours"},
	} {
		for _, listing := range listings(c.checksum) {
			into := lock(t)
			first := into.Draft()
			testkit.Must(t, first.WriteBytes(companion, []byte("ours")))
			commit(t, first, listing)
			testkit.Must(t, os.WriteFile(into.Path(companion), []byte(c.content), 0o666))
			testkit.Must(t, os.Chtimes(into.Path(companion), c.modified, c.modified))
			commit(t, into.Draft(), listing) // as another shard would
			commit(t, into.Draft(), &folder.Manifest{Version: 1})
			kept, _ := os.ReadFile(into.Path(".kept/1/" + companion))
			if string(kept) != c.wantKept || into.Has(companion) {
				t.Errorf("%s, in %+v: %q is kept", name, listing, kept)
			}
		}
	}
}

func TestAModelThatIsOnlyPackedOtherwiseKeepsItsBytes(t *testing.T) {
	into := lock(t)
	write := func(text string, date int64) (checksum string) {
		draft := into.Draft()
		checksum, err := draft.Write(t.Context(), "m.lp.gz", func(to io.Writer) error {
			packer := gzip.NewWriter(to)
			packer.ModTime = time.Unix(date, 0)
			_, err := io.WriteString(packer, text)
			return errors.Join(err, packer.Close())
		})
		testkit.Must(t, err)
		commit(t, draft, &folder.Manifest{Version: 1, Models: []folder.Model{{File: "m.lp.gz", SHA256: checksum}}})
		if present, _ := into.Checksum(t.Context(), "m.lp.gz"); present != checksum || into.Has(".kept") {
			t.Errorf("the file for %q is not the listed one, or a copy is kept", text)
		}
		return checksum
	}
	dated := write("a model", 2e9)
	if write("a model", 0) != dated {
		t.Error("the same text has got other bytes")
	}
	if write("another", 2e9) == dated {
		t.Error("another text has kept the old bytes")
	}
}
