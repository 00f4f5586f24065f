package custom

import (
	"regexp"
	"slices"
	"strings"
	"unicode"

	"melpgen/model"
)

var punctuation = regexp.MustCompile(`[^\pL\pN]+`)

// A columnIndex finds y_3 also as y[3], y(3) or y_3_, as tools respell names for each format.
type columnIndex struct{ exact, respelled map[string]int }

func respell(name string) string {
	return strings.TrimRight(punctuation.ReplaceAllString(name, "_"), "_")
}

func newColumnIndex(m *model.Model) columnIndex {
	const ambiguous = -1
	index := columnIndex{make(map[string]int, len(m.Columns)), make(map[string]int, len(m.Columns))}
	for j, column := range m.Columns {
		index.exact[column.Name] = j
		key := respell(column.Name)
		if _, taken := index.respelled[key]; taken {
			j = ambiguous
		}
		index.respelled[key] = j
	}
	return index
}

func (index columnIndex) find(name string) (column int, found bool) {
	if column, found = index.exact[name]; !found {
		column, found = index.respelled[respell(name)]
	}
	return column, found && column >= 0
}

// findLabelled also finds a name whose letters beyond ASCII a tool has replaced:
// Pyomo writes those of Latin-1 as "_", and a portable copy all.
func (index columnIndex) findLabelled(name string) (column int, found bool) {
	replacingUpTo := func(last rune) string {
		return strings.Map(func(r rune) rune {
			if r > unicode.MaxASCII && r <= last {
				return '_'
			}
			return r
		}, name)
	}
	spellings := slices.Compact([]string{name, replacingUpTo(unicode.MaxLatin1), replacingUpTo(unicode.MaxRune)})
	for _, spelling := range spellings {
		if column, found = index.exact[spelling]; found {
			return column, true
		}
	}
	for _, spelling := range spellings {
		if column, found = index.find(spelling); found {
			return column, true
		}
	}
	return 0, false
}
