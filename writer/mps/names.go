package mps

import (
	"strings"

	"melpgen/internal/syntax"
	"melpgen/model"
)

// maxNameLength stays clear of CBC, which crashes on names of 160 bytes.
const maxNameLength = 100

// reserved are the names that HiGHS takes for the start of a section, or that
// mark integer columns.
var reserved = syntax.NewWords("name", "objsense", "qsection", "qcmatrix", "csection", "'marker'")

// ValidName reports whether CBC, GLPK and HiGHS all take name for a row or a
// column in free format.
func ValidName(name string) bool {
	if name == "" || len(name) > maxNameLength || strings.IndexByte("$*+-", name[0]) >= 0 {
		return false
	}
	for i := range len(name) {
		if name[i] <= ' ' || name[i] > '~' {
			return false
		}
	}
	return !reserved.Has(name)
}

// ValidFixedName is ValidName for fixed format, which allows 8 characters.
func ValidFixedName(name string) bool {
	return len(name) <= fixedNameWidth && ValidName(name)
}

func checkNames(m *model.Model, fixed bool) error {
	if fixed {
		return syntax.CheckNames(m, "fixed MPS", ValidFixedName)
	}
	return syntax.CheckNames(m, "MPS", ValidName)
}
