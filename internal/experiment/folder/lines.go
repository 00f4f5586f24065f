package folder

import (
	"bytes"
	"encoding/json"
	"errors"
	"fmt"
	"io/fs"
	"os"
	"strings"

	"melpgen/internal/input"
)

var errNoRecord = errors.New("this line is no record")

// readLines reads a file of JSON lines, and returns nothing if there is none. check
// returns errNoRecord for a record that lacks what each must have, and remedy says what
// to do about such a line. A last line that is torn, or still being written, is left
// out. needsMending says that the file must be written anew before anything is appended.
func readLines[T any](path string, check func(*T) error, remedy string) (all []*T, needsMending bool, err error) {
	content, err := os.ReadFile(path)
	if errors.Is(err, fs.ErrNotExist) {
		return nil, false, nil
	} else if err != nil {
		return nil, false, err
	}
	content, wasConverted, err := asPlainLines(content)
	if err != nil {
		return nil, false, fmt.Errorf("%s: %w", path, err)
	}
	number := 0
	isTorn := false
	for line := range bytes.Lines(content) {
		number++
		isTorn = !bytes.HasSuffix(line, []byte{'\n'})
		if len(bytes.TrimSpace(line)) == 0 {
			continue
		}
		record := new(T)
		damage := json.Unmarshal(line, record)
		switch err := check(record); {
		case err != nil && !errors.Is(err, errNoRecord):
			return nil, false, fmt.Errorf("%s:%d: %w", path, number, err)
		case err == nil && damage == nil:
			all = append(all, record)
		case !isTorn || !looksTorn(line):
			return nil, false, fmt.Errorf("%s:%d: %s", path, number, remedy)
		}
	}
	return all, isTorn || wasConverted, nil
}

// looksTorn tells the start of a record from another program's file of one line. A power cut can leave zeros.
func looksTorn(line []byte) bool {
	const start = `{"version":`
	line = bytes.Trim(line, "\x00")
	return !json.Valid(line) && (bytes.HasPrefix(line, []byte(start)) || strings.HasPrefix(start, string(line)))
}

// asPlainLines undoes what an editor or a shell may do to a file: UTF-16, or line ends of CR alone.
// Other bytes stay, as a torn line may end within a character.
func asPlainLines(content []byte) (plain []byte, converted bool, err error) {
	for _, start := range []string{"\xff\xfe", "\xfe\xff", "{\x00\"\x00", "\x00{\x00\""} {
		if bytes.HasPrefix(content, []byte(start)) {
			text, _, err := input.Decode(content, "")
			return []byte(text), true, err
		}
	}
	content = bytes.TrimPrefix(content, []byte("\ufeff"))
	if bytes.Count(content, []byte("\r")) == bytes.Count(content, []byte("\r\n")) {
		return content, false, nil
	}
	content = bytes.ReplaceAll(content, []byte("\r\n"), []byte("\n"))
	return bytes.ReplaceAll(content, []byte("\r"), []byte("\n")), true, nil
}

// shardFiles returns the names of the files KIND.jsonl and KIND.*.jsonl.
func (f Folder) shardFiles(kind string) (names []string, err error) {
	entries, err := os.ReadDir(string(f))
	if err != nil {
		return nil, fmt.Errorf("%w; name the folder that was given to run as --out", err)
	}
	for _, entry := range entries {
		if name := entry.Name(); strings.HasPrefix(name, kind+".") && strings.HasSuffix(name, ".jsonl") {
			names = append(names, name)
		}
	}
	return names, nil
}

// file names the shard's own file of a kind.
func (l *Lock) file(kind string) string { return kind + l.suffix + ".jsonl" }

func encodeLines[T any](all ...*T) ([]byte, error) {
	var lines bytes.Buffer
	encoder := json.NewEncoder(&lines)
	encoder.SetEscapeHTML(false)
	for _, record := range all {
		if err := encoder.Encode(record); err != nil {
			return nil, err
		}
	}
	return lines.Bytes(), nil
}

func appendWhole(path string, line []byte) error {
	file, err := os.OpenFile(path, os.O_WRONLY|os.O_CREATE|os.O_APPEND, 0o666)
	if err != nil {
		return err
	}
	defer file.Close()
	info, err := file.Stat()
	if err != nil {
		return err
	}
	if _, err := file.Write(line); err != nil {
		_ = os.Truncate(path, info.Size()) // failing that, the next run mends the line
		return err
	}
	return file.Sync()
}
