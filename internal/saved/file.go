package saved

import (
	"bufio"
	"bytes"
	"crypto/sha256"
	"encoding/gob"
	"encoding/json"
	"fmt"
	"io"
	"os"
	"regexp"
	"slices"

	"melpgen/internal/output"
	"melpgen/internal/problem"
	"melpgen/internal/search/exact"
)

// A file has a line with the mark, a line with its header as JSON, and then an exact.State as gob.
const (
	mark      = "melpgen-state\n"
	version   = 1
	extension = ".state"
)

var kind = output.Kind{Name: "a saved search", Recognises: output.StartsWith(int64(len(mark)), func(start []byte) bool {
	return string(start) == mark
})}

type header struct {
	Version int `json:"version"`
	// Instance is only for messages, as a data file may be renamed.
	Instance    string `json:"instance"`
	RanksSHA256 string `json:"ranks_sha256"`
	P           int    `json:"p"`
	// Shards is 0 for an undivided search. Shard is 0 for a division itself, and counts from 1 for its shares.
	Shards int `json:"shards,omitempty"`
	Shard  int `json:"shard,omitempty"`
	// Division is the SHA256 of the division that a share belongs to.
	Division string `json:"division,omitempty"`
	// Work, Finished and Sites repeat the state, so that most files need not be read whole. The sites count from 1.
	Work     int64 `json:"work"`
	Finished bool  `json:"finished"`
	Sites    []int `json:"sites"`
	// SHA256 is that of the state's bytes.
	SHA256 string `json:"sha256"`
}

func (h header) fileName() string {
	switch {
	case h.Shards == 0:
		return "search" + extension
	case h.Shard == 0:
		return fmt.Sprintf("division-%d-%.12s%s", h.Shards, h.SHA256, extension)
	default:
		return fmt.Sprintf("shard-%d-of-%d%s", h.Shard, h.Shards, extension)
	}
}

// A file is the path of a header.
type file struct {
	header
	path string
}

// save fills in what the header says of the problem and the state.
func (f *Folder) save(h header, state *exact.State) (file, error) {
	var body bytes.Buffer
	if err := gob.NewEncoder(&body).Encode(state); err != nil {
		return file{}, err
	}
	h.Version, h.Instance, h.RanksSHA256, h.P = version, f.id.Instance, f.id.RanksSHA256, f.id.P
	h.Work, h.Finished, h.Sites = state.Work(), state.IsFinished(), problem.Shifted(state.Best.Sites, 1)
	h.SHA256 = checksum(body.Bytes())
	line, err := json.Marshal(h)
	if err != nil {
		return file{}, err
	}
	saved := file{h, f.lock.Path(h.fileName())}
	content := slices.Concat([]byte(mark), line, []byte("\n"), body.Bytes())
	return saved, f.lock.Write(output.File{Flag: "--state", Path: saved.path, Kind: kind}, content)
}

func checksum(content []byte) string { return fmt.Sprintf("%x", sha256.Sum256(content)) }

// list returns the folder's saved searches, and refuses it if one is of another problem.
func (f *Folder) list() (files []file, err error) {
	entries, err := os.ReadDir(string(f.lock.Folder))
	if err != nil {
		return nil, err
	}
	for _, entry := range entries {
		path := f.lock.Path(entry.Name())
		if !ownName.MatchString(entry.Name()) {
			continue
		}
		h, _, err := read(path, false)
		if err != nil {
			return nil, err
		}
		if h.RanksSHA256 != f.id.RanksSHA256 || h.P != f.id.P {
			return nil, fmt.Errorf("%s is the search of another problem, on %q with p = %d; "+
				"give the same data, flags and p as then, or another folder", path, h.Instance, h.P)
		}
		files = append(files, file{h, path})
	}
	return files, nil
}

var ownName = regexp.MustCompile(`^(search|division-\d+-[0-9a-f]+|shard-\d+-of-\d+)\.state$`)

// read returns no state unless it is wanted.
func read(path string, wantsState bool) (h header, state *exact.State, err error) {
	opened, err := os.Open(path)
	if err != nil {
		return h, nil, err
	}
	defer opened.Close()
	damaged := fmt.Errorf("%s is damaged, or is no saved search; move it away, and that part is searched again", path)
	content := bufio.NewReader(opened)
	first, _ := content.ReadString('\n') // what is missing fails the tests below
	line, _ := content.ReadBytes('\n')
	switch {
	case first != mark || json.Unmarshal(line, &h) != nil || h.Shard < 0 || h.Shard > h.Shards:
		return h, nil, damaged
	case h.Version != version:
		return h, nil, fmt.Errorf("%s has the format version %d; use the newer melpgen that has saved it", path, h.Version)
	case !wantsState:
		return h, nil, nil
	}
	body, err := io.ReadAll(content)
	if err != nil {
		return h, nil, err
	}
	if checksum(body) != h.SHA256 || gob.NewDecoder(bytes.NewReader(body)).Decode(&state) != nil {
		return h, nil, damaged
	}
	return h, state, nil
}
