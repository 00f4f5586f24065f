package solver

import (
	"bytes"
	"errors"
	"fmt"
	"io"
	"io/fs"
	"os"
	"path/filepath"
	"slices"
	"strings"

	"melpgen/internal/modelio"
	"melpgen/model"
)

// link gives a file a plain name in the solver's folder, because CBC takes an
// "=" in a path for an option. Where links are not allowed it returns the path.
func link(path, folder, name string) string {
	absolute, err := filepath.Abs(path)
	if err != nil {
		return path
	}
	if os.RemoveAll(filepath.Join(folder, name)) != nil || os.Symlink(absolute, filepath.Join(folder, name)) != nil {
		return absolute
	}
	return name
}

// checkRoom tells a full disk, or a limit on file size, from a solver's own
// failure or wrong answer: it tries to go on with the files that the solver was writing.
func checkRoom(folder string) error {
	for _, name := range []string{solutionFile, glpkReport} {
		err := tryToExtend(filepath.Join(folder, name))
		if pathError, failed := errors.AsType[*fs.PathError](err); failed {
			return fmt.Errorf("the solver cannot write its solution in %s: %w; free some space, and try again",
				filepath.Dir(folder), pathError.Err)
		}
	}
	return nil
}

// tryToExtend leaves a file as it was, but empty if it did not exist.
func tryToExtend(path string) error {
	file, err := os.OpenFile(path, os.O_WRONLY|os.O_CREATE, 0o666)
	if err != nil {
		return err
	}
	defer file.Close()
	size, err := file.Seek(0, io.SeekEnd)
	if err == nil {
		_, err = file.Write(make([]byte, 16<<10))
	}
	if err != nil {
		return err
	}
	return file.Truncate(size)
}

func readLines(folder, name string) ([]string, error) {
	content, err := os.ReadFile(filepath.Join(folder, name))
	if err != nil || len(content) == 0 {
		return nil, errors.New("it was not written")
	}
	if !bytes.HasSuffix(content, []byte{'\n'}) {
		return nil, errors.New("it is cut short")
	}
	return strings.Split(strings.ReplaceAll(string(content), "\r", ""), "\n"), nil
}

func badLine(line string) error { return fmt.Errorf("unexpected line %q", line[:min(len(line), 100)]) }

// readValues reads lines of a name and a value.
func readValues(lines []string) (Values, error) {
	values := Values{}
	for _, line := range lines {
		fields := strings.Fields(line)
		if len(fields) != 2 || number(fields[1]) == nil {
			return nil, badLine(line)
		}
		values[fields[0]] = *number(fields[1])
	}
	return values, nil
}

// readModel reads a job's model with the names that the solver sees.
func readModel(path string) (*model.Model, error) {
	file, err := os.Open(path)
	if err != nil {
		return nil, err
	}
	defer file.Close()
	_, format, _, err := modelio.Split(path)
	if err != nil {
		return nil, err
	}
	m, _, err := format.Read(file, path)
	return m, err
}

// filesOfOptions returns the files of the folder that an option names.
func filesOfOptions(folder string, options []string) (names []string) {
	words := strings.FieldsFunc(strings.Join(options, " "), func(r rune) bool { return strings.ContainsRune(` ="`, r) })
	entries, _ := os.ReadDir(folder) // they are only for a message
	for _, entry := range entries {
		if slices.Contains(words, entry.Name()) || slices.Contains(words, "./"+entry.Name()) {
			names = append(names, entry.Name())
		}
	}
	return names
}
