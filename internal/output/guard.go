// Package output decides whether a file may be replaced. Every output of every command goes through a Guard:
//
//   - An input of the command is never replaced, nor is a file of a run by something of another kind.
//   - An earlier output of the same kind is replaced quietly.
//   - Anything else is first copied to a folder .kept beside it, with a notice.
package output

import (
	"context"
	"fmt"
	"io"
	"os"
	"path/filepath"
	"slices"
	"strings"
)

// A Kind is a sort of file that melpgen writes.
type Kind struct {
	// Name has its article, as in "a report".
	Name string
	// Recognises reports whether a file is an earlier output of the kind.
	Recognises func(path string) bool
	// Refuses, if it is not nil, describes a file that is so likely to be the user's data that a copy will not do.
	Refuses func(path string) (what string)
	// RewritesInput lets the file be an input, or that of a run. A copy is then kept.
	RewritesInput bool
	// IsRecord marks what a command is meant to replace in the folder of a run.
	IsRecord bool
}

// StartsWith is a Recognises that looks at no more than that many bytes of a file.
func StartsWith(bytes int64, holds func(start []byte) bool) func(path string) bool {
	return func(path string) bool {
		file, err := os.Open(path)
		if err != nil {
			return false
		}
		defer file.Close()
		start, err := io.ReadAll(io.LimitReader(file, bytes))
		return err == nil && holds(start)
	}
}

// File is one output.
type File struct {
	// Flag has named the file or its folder. It may be empty.
	Flag string
	Path string
	Kind Kind
}

// Guard protects the files around one command. The zero value knows no inputs and no runs, and gives no notice.
type Guard struct {
	// Inputs are the files that the command reads, and InputsAre says what they are, as in "the data".
	Inputs    []string
	InputsAre string
	// RunOf returns the folder of the run that owns a path, or "".
	RunOf  func(path string) string
	Notice func(string)
}

// Check refuses what could not be written after the work. It passes a file without a path.
func (g Guard) Check(files ...File) error {
	for _, file := range files {
		if harm := g.objection(file); harm != "" {
			return fmt.Errorf("%s would %s; give another name", strings.TrimSpace(file.Flag+" "+file.Path), harm)
		}
	}
	return nil
}

func (g Guard) objection(file File) (harm string) {
	kind := file.Kind
	if file.Path == "" {
		return ""
	}
	if g.IsInput(file.Path) && !kind.RewritesInput {
		return "overwrite " + g.InputsAre
	}
	if isKept(file.Path) {
		return "overwrite a copy that melpgen has kept for you"
	}
	isForeign := func() bool { return hasContent(file.Path) && !kind.Recognises(file.Path) }
	// A run has names that it has not used yet, and would stumble over another file there.
	isReserved := !hasContent(file.Path) && !kind.IsRecord
	if run := g.runOf(file.Path); run != "" && !kind.RewritesInput && (isReserved || isForeign()) {
		return fmt.Sprintf("replace a record of a run, in %s, that is not %s", run, kind.Name)
	}
	if kind.Refuses != nil && isForeign() && kind.Refuses(file.Path) != "" {
		return "overwrite " + kind.Refuses(file.Path)
	}
	return ""
}

// IsInput reports whether the command reads the file, by whatever name.
func (g Guard) IsInput(path string) bool {
	target, err := os.Stat(path)
	return err == nil && target.Mode().IsRegular() && slices.ContainsFunc(g.Inputs, func(input string) bool {
		info, err := os.Stat(input)
		return err == nil && os.SameFile(info, target)
	})
}

// runOf also follows links, as a run may be reached through one and may hold one.
func (g Guard) runOf(path string) string {
	if g.RunOf == nil {
		return ""
	}
	folder, _ := filepath.EvalSymlinks(filepath.Dir(path)) // a folder that is not there has no run
	for _, name := range []string{filepath.Join(folder, filepath.Base(path)), resolved(path)} {
		if run := g.RunOf(name); run != "" && folder != "" {
			return run
		}
	}
	return ""
}

// resolved follows links as far as they lead to something.
func resolved(path string) string {
	if target, err := filepath.EvalSymlinks(path); err == nil {
		return target
	}
	return path
}

func hasContent(path string) bool {
	info, err := os.Stat(path)
	return err == nil && info.Mode().IsRegular() && info.Size() > 0
}

// clear makes sure that nothing is lost if the file is replaced now.
func (g Guard) clear(ctx context.Context, file File) error {
	if err := g.Check(file); err != nil || !hasContent(file.Path) {
		return err
	}
	why := "is not " + file.Kind.Name + " as melpgen writes it"
	switch {
	case g.IsInput(file.Path):
		why = "is also read"
	case g.runOf(file.Path) != "" && !file.Kind.IsRecord:
		why = "belongs to a run"
	case file.Kind.Recognises(file.Path):
		return nil
	}
	return g.Keep(ctx, filepath.Dir(file.Path), []string{filepath.Base(file.Path)}, why+", and is replaced")
}
