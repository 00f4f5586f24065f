package config

import (
	"errors"
	"fmt"
	"slices"
	"strings"

	"github.com/BurntSushi/toml"
)

// A document is a config being decoded. It keeps the first error, so that
// decoding reads as a plain list of keys.
type document struct {
	path, text string
	meta       toml.MetaData
	err        error
}

func parseDocument(path, text string) (*section, error) {
	d := &document{path: path, text: text}
	root := &section{place: Place{document: d}}
	var err error
	if d.meta, err = toml.Decode(text, &root.values); err == nil {
		return root, nil
	}
	parseError, ok := errors.AsType[toml.ParseError](err)
	if !ok {
		return nil, fmt.Errorf("%s: %w", path, err)
	}
	remedy := `text needs straight quotes, as in kind = "closest", and a list brackets, as in p = [2, 3]`
	if strings.Contains(parseError.Message, "escape") || strings.Contains(parseError.Message, "hexadecimal") {
		remedy = "write a Windows path with / or in 'single quotes'"
	} else if strings.Contains(parseError.Message, "already") {
		remedy = "keep one, or start another entry with [[instances]] or [[models]]"
	}
	message := strings.TrimSuffix(parseError.Message, ".")
	return nil, fmt.Errorf("%s:%d: %s; %s", path, parseError.Position.Line, message, remedy)
}

// Place is a table or a key of a config, for errors.
type Place struct {
	document *document
	table    []string
	entry    int // which table of an array
	key      string
}

func (p Place) String() string {
	if p.document == nil {
		return "the default models"
	}
	if line := p.document.lineOfKey(p.keyNumber()); line > 0 {
		return fmt.Sprintf("%s:%d", p.document.path, line)
	}
	return p.document.path
}

// keyNumber returns how many keys of the document come before the place, or -1.
func (p Place) keyNumber() int {
	found, entry := -1, -1
	if len(p.table) == 0 {
		entry = 0
	}
	for number, key := range p.document.meta.Keys() {
		if slices.Equal(key, p.table) {
			entry++
			if entry <= p.entry {
				found = number
			}
		} else if entry == p.entry && p.contains(key) {
			return number
		}
	}
	return found
}

// contains reports whether a key is that of the place, or lies below it.
func (p Place) contains(key toml.Key) bool {
	depth := len(p.table)
	return len(key) > depth && slices.Equal(key[:depth], p.table) && key[depth] == p.key
}

// lineOfKey finds the line on which a key starts. The TOML library does not
// tell, but it lists keys in order, so we parse one statement after another.
func (d *document) lineOfKey(number int) int {
	statement := ""
	start, line := 1, 0
	for text := range strings.Lines(d.text) {
		statement += text
		line++
		meta, err := toml.Decode(statement, new(map[string]toml.Primitive))
		if err != nil {
			continue // a list or a string goes on in the next line
		}
		if number >= 0 && number < len(meta.Keys()) {
			return start
		}
		number -= len(meta.Keys())
		statement = ""
		start = line + 1
	}
	return 0
}
