package modelio

import (
	"errors"
	"fmt"
	"hash/fnv"
	"io/fs"
	"slices"
	"strconv"
	"strings"

	"melpgen/internal/input"
	"melpgen/model"
)

const (
	nameTableHeader   = "# melpgen name table, version 1: kind, short name, full name"
	maxNameTableBytes = 1 << 30
)

// NameTablePath returns where the name table of a fixed MPS file lies.
func NameTablePath(stem string) string { return stem + ".fixed.names" }

// ShortenNames returns a model whose names fit fixed MPS, and the table that
// leads back. A short name comes from a hash of the full one, so that adding a
// row renames no other.
func ShortenNames(m *model.Model) (short *model.Model, table []byte) {
	copied := *m
	copied.Rows, copied.Columns = slices.Clone(m.Rows), slices.Clone(m.Columns)
	table = []byte(nameTableHeader + "\n")
	for _, group := range nameGroups(&copied) {
		taken := make(map[string]bool, len(group.names))
		for _, name := range group.names {
			taken[*name] = true
		}
		for _, name := range group.names {
			if FixedMPS.ValidName(*name) {
				continue
			}
			full := *name
			for salted := full; taken[*name] || !FixedMPS.ValidName(*name); salted += "'" {
				*name = hashedName(group.kind, salted)
			}
			taken[*name] = true
			table = append(table, group.kind+"\t"+*name+"\t"+full+"\n"...)
		}
	}
	return &copied, table
}

func hashedName(kind, name string) string {
	const sevenDigits = 36 * 36 * 36 * 36 * 36 * 36 * 36
	hash := fnv.New64a()
	hash.Write([]byte(name))
	return strings.ToUpper(kind[:1]) + strconv.FormatUint(hash.Sum64()%sevenDigits, 36)
}

type nameGroup struct {
	kind  string
	names []*string
}

func nameGroups(m *model.Model) [2]nameGroup {
	groups := [2]nameGroup{{kind: "column"}, {kind: "row"}}
	for j := range m.Columns {
		groups[0].names = append(groups[0].names, &m.Columns[j].Name)
	}
	for i := range m.Rows {
		groups[1].names = append(groups[1].names, &m.Rows[i].Name)
	}
	return groups
}

// restoreNames does nothing if there is no table.
func restoreNames(m *model.Model, path string) error {
	content, err := input.ReadBytes(path, maxNameTableBytes)
	if errors.Is(err, fs.ErrNotExist) {
		return nil
	} else if err != nil {
		return err
	}
	fullNames, number := map[[2]string]string{}, 0
	for line := range strings.Lines(string(content)) {
		line, number = strings.TrimRight(line, "\r\n"), number+1
		if fields := strings.SplitN(line, "\t", 3); number > 1 && len(fields) == 3 && fields[2] != "" {
			fullNames[[2]string{fields[0], fields[1]}] = fields[2]
		} else if line != nameTableHeader {
			return fmt.Errorf("%s:%d: this is not a line of a name table; write the model again, or remove the table",
				path, number)
		}
	}
	for _, group := range nameGroups(m) {
		seen := make(map[string]bool, len(group.names))
		for _, name := range group.names {
			if full, listed := fullNames[[2]string{group.kind, *name}]; listed {
				*name = full
			}
			if seen[*name] {
				return fmt.Errorf("%s gives two %ss the name %q; write the model again, or remove the table",
					path, group.kind, *name)
			}
			seen[*name] = true
		}
	}
	return nil
}
