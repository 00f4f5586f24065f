package config

import (
	"os"
	"path/filepath"
	"slices"
	"strings"
	"unicode"

	"melpgen/internal/input"
	"melpgen/internal/support/lists"
)

// withLocalSeparators also takes backslashes for separators, so that a config from Windows works everywhere.
func withLocalSeparators(path string) string {
	return filepath.FromSlash(strings.ReplaceAll(path, `\`, "/"))
}

// filePath resolves a key's path against the config's folder.
func (c *Config) filePath(s *section, key string) string {
	if !s.has(key) {
		return ""
	}
	return resolve(filepath.Dir(c.Path), s.checkPath(key, s.text(key)))
}

func (s *section) checkPath(key, path string) string {
	if path == "" || strings.ContainsFunc(path, unicode.IsControl) {
		s.fail(key, "%s = %q is no file name; write a Windows path with / or in 'single quotes'", key, path)
	}
	return withLocalSeparators(path)
}

func resolve(folder, path string) string {
	if filepath.IsAbs(path) {
		return path
	}
	return filepath.Join(folder, path)
}

// dataFiles returns what the key file names: each path, and the files that match each pattern.
func (c *Config) dataFiles(s *section, keys input.Keys) (paths []string) {
	for _, entry := range list[string](s, "file", "a path or a pattern in quotes") {
		entry = s.checkPath("file", entry)
		found := []string{resolve(filepath.Dir(c.Path), entry)}
		if _, err := os.Stat(found[0]); err != nil && strings.ContainsAny(entry, "*?[") {
			found = c.matches(entry, keys)
		}
		if len(found) == 0 {
			s.fail("file", "no file matches %q; paths start at the config's folder, %s", entry, filepath.Dir(c.Path))
		}
		paths = append(paths, lists.Filter(found, func(path string) bool { return !slices.Contains(paths, path) })...)
	}
	return paths
}

// matches leaves out folders, hidden files, a spreadsheet's locks, the config, and the entry's other tables.
func (c *Config) matches(pattern string, keys input.Keys) []string {
	folder := strings.NewReplacer("*", "[*]", "?", "[?]", "[", "[[]").Replace(filepath.Dir(c.Path))
	paths, _ := filepath.Glob(resolve(folder, pattern)) // a malformed pattern matches nothing
	others := append(keys.Files(), filepath.Clean(c.Path))
	paths = lists.Filter(paths, func(path string) bool {
		info, err := os.Stat(path)
		isHidden := strings.HasPrefix(filepath.Base(path), ".") || strings.HasPrefix(filepath.Base(path), "~$")
		return !isHidden && !slices.Contains(others, path) && (err != nil || !info.IsDir())
	})
	lists.SortNaturally(paths)
	return paths
}
