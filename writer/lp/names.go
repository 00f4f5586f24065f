package lp

import (
	"strings"

	"melpgen/internal/syntax"
)

// maxNameLength is CBC's: one longer name makes it rename every column.
const maxNameLength = 100

var keywords = syntax.NewWords(
	"min", "minimize", "minimise", "minimum", "max", "maximize", "maximise", "maximum",
	"subject", "such", "st", "st.", "s.t.", "lazy", "user", "bound", "bounds", "free",
	"bin", "binary", "binaries", "gen", "general", "generals", "int", "integer", "integers",
	"semi", "semis", "sos", "sos1", "sos2", "end",
)

var nameCharacters = func() (allowed [256]bool) {
	for _, c := range "abcdefghijklmnopqrstuvwxyzABCDEFGHIJKLMNOPQRSTUVWXYZ0123456789_.!#$%&(),?@{}~" {
		allowed[c] = true
	}
	return allowed
}()

// ValidName reports whether CBC, GLPK and HiGHS all take name for a row or a column.
func ValidName(name string) bool {
	if name == "" || len(name) > maxNameLength || name[0] == '.' || name[0]-'0' <= 9 {
		return false
	}
	for i := range len(name) {
		if !nameCharacters[name[i]] {
			return false
		}
	}
	// HiGHS reads the start of such a name as a number.
	if start := name[:min(len(name), 3)]; strings.EqualFold(start, "inf") || strings.EqualFold(start, "nan") {
		return false
	}
	return !keywords.Has(name)
}
