package config

import (
	"fmt"
	"maps"
	"slices"
	"strings"

	"github.com/BurntSushi/toml"

	"melpgen/internal/input"
)

// A section is one table of the document.
type section struct {
	place  Place
	values map[string]toml.Primitive
}

func (s *section) has(key string) bool {
	_, has := s.values[key]
	return has
}

// firstOf returns the first of the keys that the section has, or "".
func (s *section) firstOf(keys ...string) string {
	if index := slices.IndexFunc(keys, s.has); index >= 0 {
		return keys[index]
	}
	return ""
}

func (s *section) at(key string) Place {
	place := s.place
	place.key = key
	return place
}

func (s *section) failed() bool { return s.place.document.err != nil }

// fail reports a problem with a key, or with the table if it lacks the key.
func (s *section) fail(key, format string, args ...any) {
	if !s.failed() {
		s.place.document.err = fmt.Errorf("%s: %w", s.at(key), fmt.Errorf(format, args...))
	}
}

// allow rejects every other key.
func (s *section) allow(title string, keys ...string) {
	for _, key := range slices.Sorted(maps.Keys(s.values)) {
		if !slices.Contains(keys, key) {
			s.fail(key, "unknown key %q %s; %s", key, title, input.Suggest(key, keys))
		}
	}
}

func (s *section) decodes(key string, into any) bool {
	return s.place.document.meta.PrimitiveDecode(s.values[key], into) == nil
}

// value returns the key's value, or the fallback if it is absent. wanted
// describes a right value.
func value[T any](s *section, key, wanted string, fallback T) T {
	var decoded T
	if !s.has(key) {
		return fallback
	}
	if !s.decodes(key, &decoded) {
		s.fail(key, "%s must be %s", key, wanted)
		return fallback
	}
	return decoded
}

// list is value for a key that takes one value or a list of different ones.
func list[T comparable](s *section, key, wanted string, fallback ...T) []T {
	var single T
	if s.has(key) && s.decodes(key, &single) {
		return []T{single}
	}
	values := value(s, key, wanted+", or a list of those", fallback)
	if s.has(key) && len(values) == 0 {
		s.fail(key, "%s is empty; give at least one value", key)
	}
	seen := make(map[T]bool, len(values))
	for _, v := range values {
		if seen[v] {
			s.fail(key, "%s lists %v twice; keep one", key, v)
		}
		seen[v] = true
	}
	return values
}

func (s *section) text(key string) string { return value(s, key, "text in quotes", "") }

func (s *section) flag(key string, fallback bool) bool {
	return value(s, key, "true or false, without quotes", fallback)
}

func (s *section) optionalFlag(key string) *bool {
	if !s.has(key) {
		return nil
	}
	return new(s.flag(key, false))
}

func (s *section) count(key string, fallback int) int {
	count := value(s, key, "a whole number", fallback)
	if count < 1 {
		s.fail(key, "%s must be at least 1", key)
	}
	return count
}

// choices returns words from known, as spelled there.
func choices[T ~string](s *section, key string, known []T, fallback ...T) []T {
	names := make([]string, len(known))
	for i, word := range known {
		names[i] = string(word)
	}
	var chosen []T
	for _, word := range list(s, key, fmt.Sprintf("text in quotes, such as %q", names[0]), fallback...) {
		trimmed := strings.TrimSpace(string(word))
		index := slices.IndexFunc(names, func(name string) bool { return strings.EqualFold(name, trimmed) })
		switch {
		case index < 0:
			s.fail(key, "unknown value %q for %s; %s", word, key, input.Suggest(string(word), names))
		case slices.Contains(chosen, known[index]):
			s.fail(key, "%s lists %s twice; keep one", key, word)
		default:
			chosen = append(chosen, known[index])
		}
	}
	return chosen
}

// choice is choices for a key that takes one word.
func choice[T ~string](s *section, key string, fallback T, known ...T) T {
	chosen := choices(s, key, known)
	if len(chosen) > 1 {
		s.fail(key, "%s takes one value, not a list", key)
	}
	if len(chosen) == 0 {
		return fallback
	}
	return chosen[0]
}

// isTable also holds for a table that only a dotted key makes, which has no type.
func (s *section) isTable(key string) bool {
	kind := s.place.document.meta.Type(append(slices.Clone(s.place.table), key)...)
	return kind == "Hash" || kind == ""
}

// table returns the section [key], which is empty if it is absent.
func (s *section) table(key string) *section {
	path := append(slices.Clone(s.place.table), key)
	if s.has(key) && !s.isTable(key) {
		s.fail(key, "%s must be a table; write [%s] on a line of its own", key, strings.Join(path, "."))
	}
	values := value[map[string]toml.Primitive](s, key, "a table", nil)
	return &section{Place{document: s.place.document, table: path}, values}
}

// tables returns the sections [[key]].
func (s *section) tables(key string) []*section {
	var sections []*section
	entries := value[[]map[string]toml.Primitive](s, key, "a list of tables; write [["+key+"]] above each", nil)
	for entry, values := range entries {
		place := Place{document: s.place.document, table: []string{key}, entry: entry}
		sections = append(sections, &section{place, values})
	}
	return sections
}
