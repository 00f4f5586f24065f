package syntax

import (
	"fmt"
	"strings"

	"melpgen/model"
)

// Words is a set of keywords in which letter case does not matter.
type Words struct {
	byInitial [32][]string
}

// NewWords returns the set of the given ASCII words.
func NewWords(words ...string) *Words {
	set := new(Words)
	for _, word := range words {
		initial := word[0] % 32 // the same for both cases of a letter
		set.byInitial[initial] = append(set.byInitial[initial], word)
	}
	return set
}

// Has reports whether name, which must not be empty, is one of the words.
func (w *Words) Has(name string) bool {
	for _, word := range w.byInitial[name[0]%32] {
		if len(word) == len(name) && strings.EqualFold(word, name) {
			return true
		}
	}
	return false
}

// CheckNames returns an error for the first row or column whose name is not valid.
func CheckNames(m *model.Model, format string, valid func(string) bool) error {
	for _, column := range m.Columns {
		if !valid(column.Name) {
			return fmt.Errorf("%q is not a safe column name in %s; rename the column", column.Name, format)
		}
	}
	for _, row := range m.Rows {
		if !valid(row.Name) {
			return fmt.Errorf("%q is not a safe row name in %s; rename the row", row.Name, format)
		}
	}
	return nil
}

// UnusedName returns name, with underscores appended for as long as a row or
// column has it in any letter case.
func UnusedName(name string, m *model.Model) string {
	taken := func(other string) bool { return len(other) == len(name) && strings.EqualFold(other, name) }
	for i := range m.Rows {
		if taken(m.Rows[i].Name) {
			return UnusedName(name+"_", m)
		}
	}
	for i := range m.Columns {
		if taken(m.Columns[i].Name) {
			return UnusedName(name+"_", m)
		}
	}
	return name
}

// ModelName returns the model's name as one word of at most width plain characters.
func ModelName(m *model.Model, width int) string {
	name := strings.Map(func(r rune) rune {
		if r <= ' ' || r > '~' {
			return '_'
		}
		return r
	}, m.Name)
	if name == "" {
		return "model"
	}
	return name[:min(len(name), width)]
}
