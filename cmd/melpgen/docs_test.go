package main

import (
	"io/fs"
	"iter"
	"os"
	"path/filepath"
	"regexp"
	"slices"
	"strings"
	"testing"

	"melpgen/internal/testkit"
)

func TestEveryCommandHasAnExampleThatParses(t *testing.T) {
	for _, command := range newParser("").Model.Children {
		_, examples, _ := strings.Cut(command.Detail, "Example:")
		if !strings.Contains(examples, "melpgen "+command.Name) {
			t.Errorf("%s has no example", command.Name)
		}
		checkCommandLines(t, command.Name, examples)
	}
}

// A page is split at its fences, so that prose and code take turns.
type page []string

// readManual returns the pages by their paths.
func readManual(t *testing.T) map[string]page {
	paths, err := filepath.Glob("../../docs/*/*.md")
	testkit.Must(t, err)
	pages := map[string]page{}
	for _, path := range append(paths, filepath.FromSlash("../../README.md")) {
		text, err := os.ReadFile(path)
		testkit.Must(t, err)
		pages[path] = strings.Split(string(text), "```")
	}
	return pages
}

func (p page) prose() string {
	var text strings.Builder
	for number := 0; number < len(p); number += 2 {
		text.WriteString(p[number])
	}
	return text.String()
}

// blocks yields what follows each opening fence, and the text up to the closing one.
func (p page) blocks() iter.Seq2[string, string] {
	return func(yield func(language, text string) bool) {
		for number := 1; number < len(p); number += 2 {
			if language, text, _ := strings.Cut(p[number], "\n"); !yield(language, text) {
				return
			}
		}
	}
}

var (
	heading     = regexp.MustCompile(`(?m)^#+ (.*)$`)
	punctuation = regexp.MustCompile(`[^\pL\pN _-]`)
	localLink   = regexp.MustCompile(`\]\(([^:#)]*)#?([^:)]*)\)`)
)

// anchors are made from the headings as GitHub makes them.
func (p page) anchors() (all []string) {
	for _, match := range heading.FindAllStringSubmatch(p.prose(), -1) {
		words := punctuation.ReplaceAllString(strings.ToLower(match[1]), "")
		all = append(all, strings.ReplaceAll(words, " ", "-"))
	}
	return all
}

func TestLinksInTheDocsLeadSomewhere(t *testing.T) {
	pages := readManual(t)
	for path, page := range pages {
		for _, link := range localLink.FindAllStringSubmatch(page.prose(), -1) {
			target, anchor := path, link[2]
			if link[1] != "" {
				target = filepath.Join(filepath.Dir(path), link[1])
			}
			if _, err := os.Stat(target); err != nil {
				t.Errorf("%s: %v", path, err)
			} else if anchor != "" && !slices.Contains(pages[target].anchors(), anchor) {
				t.Errorf("%s: %s has no heading for #%s", path, target, anchor)
			}
		}
	}
}

func TestPagesThatTheSourceNamesExist(t *testing.T) {
	named := regexp.MustCompile(`docs/[a-z/-]+\.md`)
	root := os.DirFS("../..")
	testkit.Must(t, fs.WalkDir(root, ".", func(path string, _ fs.DirEntry, err error) error {
		if !slices.Contains([]string{".go", ".sh", ".c", ".toml"}, filepath.Ext(path)) {
			return err
		}
		text, err := fs.ReadFile(root, path)
		for _, page := range named.FindAllString(string(text), -1) {
			if _, err := fs.Stat(root, page); err != nil {
				t.Errorf("%s: %v", path, err)
			}
		}
		return err
	}))
}

func TestCommandsThatAreNotRunParse(t *testing.T) {
	for path, page := range readManual(t) {
		for language, text := range page.blocks() {
			if language == "sh not-run" {
				checkCommandLines(t, path, text)
			}
		}
	}
}

func checkCommandLines(t *testing.T, where, text string) {
	for line := range strings.Lines(strings.ReplaceAll(text, "\\\n", " ")) {
		line = strings.TrimSpace(line[:strings.IndexAny(line+"#", "#>|")])
		if arguments, is := strings.CutPrefix(line, "melpgen "); is && !strings.HasPrefix(arguments, "--") {
			if _, err := newParser("").Parse(strings.Fields(arguments)); err != nil {
				t.Errorf("%s: %s: %v", where, line, err)
			}
		}
	}
}
