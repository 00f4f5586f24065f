package formulations

import (
	"errors"
	"fmt"
	"strconv"
	"strings"

	"melpgen/instance"
)

const (
	// A model has the least version that it needs. With ties its line ends in tiedLayout.
	plainVersion = 1
	tiedVersion  = 2
	limitVersion = 3

	tiedKeyword  = " worst="
	tiedLayout   = tiedKeyword + "%d"
	lazyKeyword  = "lazy "
	lazyLayout   = lazyKeyword + "version=%d rule=%s role=%s customers=%d sites=%d p=%d"
	ranksKeyword = "ranks "
	ranksPerLine = 12
)

var rules = []*rule{&sortedTail, &thetaTail, &levelTail, &sharedSite, &levelGap}

func (r *rule) role() string {
	if r.required {
		return "required"
	}
	return "cuts"
}

// annotate describes the rows of a rule instead of writing them.
func (b *builder) annotate(r *rule) {
	if r.required {
		b.comment("", "THIS FILE IS A RELAXATION: its optimum can lie below the minimum envy.",
			`For the true optimum run "melpgen solve" on it, or generate it with`,
			`exponential = "compact". It lacks these lazy rows:`)
	} else {
		b.comment("", `The optimum of this file is the minimum envy. "melpgen solve" adds these`, "optional cuts:")
	}
	b.comment(r.definition)
	line := fmt.Sprintf(lazyLayout, b.annotationVersion(), r.name, r.role(), b.n, b.m, b.p)
	if b.tied {
		line += fmt.Sprintf(tiedLayout, b.top)
	}
	b.model.Annotations = append(b.model.Annotations, line)
	if !r.needsRanks {
		return
	}
	for i := range b.customers() {
		for first := 1; first <= b.m; first += ranksPerLine {
			line := fmt.Appendf(nil, "%s%d %d:", ranksKeyword, i, first)
			for j := range span(first, min(b.m, first+ranksPerLine-1)) {
				line = fmt.Appendf(line, " %d", b.rank(i, j))
			}
			b.model.Annotations = append(b.model.Annotations, string(line))
		}
	}
}

func (b *builder) annotationVersion() int {
	switch {
	case b.in.Limited():
		return limitVersion
	case b.tied:
		return tiedVersion
	default:
		return plainVersion
	}
}

// readAnnotation returns the rule that the model is annotated with, or nil, and
// sets the builder's dimensions and, if the rule needs it, its instance.
func (b *builder) readAnnotation() (*rule, error) {
	var found *rule
	for _, line := range b.model.Annotations {
		if strings.HasPrefix(line, ranksKeyword) {
			continue
		}
		if found != nil {
			return nil, fmt.Errorf("a second annotation, %q, follows the lazy one", line)
		}
		var err error
		if found, err = b.readLazyLine(line); err != nil {
			return nil, err
		}
	}
	if found != nil && found.needsRanks {
		return found, b.readRanks()
	}
	return found, nil
}

func (b *builder) readLazyLine(line string) (*rule, error) {
	var version int
	var name, role string
	_, err := fmt.Sscanf(line, lazyLayout, &version, &name, &role, &b.n, &b.m, &b.p)
	if version > limitVersion {
		return nil, fmt.Errorf("the annotation has version %d, which needs a newer melpgen", version)
	}
	b.top = b.m - b.p + 1
	b.tied = version == tiedVersion || version == limitVersion && strings.Contains(line, tiedKeyword)
	if b.tied {
		_, err = fmt.Sscanf(line, lazyLayout+tiedLayout, &version, &name, &role, &b.n, &b.m, &b.p, &b.top)
	}
	if err == nil && version >= plainVersion && b.hasPlausibleDimensions() {
		for _, r := range rules {
			if r.name == name && r.role() == role {
				return r, nil
			}
		}
	}
	return nil, fmt.Errorf("the annotation %q is unknown or does not fit the model", line)
}

// hasPlausibleDimensions reports whether an annotation's numbers fit each other and the model.
func (b *builder) hasPlausibleDimensions() bool {
	columns := len(b.model.Columns)
	sitesFit := b.p >= 1 && b.p <= b.m && b.top >= 1 && b.top <= b.m && b.m <= columns
	// At p = M, F2 has no column per customer, and its family no row.
	customersFit := b.n <= columns || b.top == 1 && b.n <= maxAnnotatedCustomers
	return b.n >= 1 && sitesFit && customersFit
}

// maxAnnotatedCustomers keeps a damaged annotation from exhausting memory.
const maxAnnotatedCustomers = 1 << 24

func (b *builder) readRanks() error {
	ranks := make([][]int, b.n)
	for _, line := range b.model.Annotations {
		if !strings.HasPrefix(line, ranksKeyword) {
			continue
		}
		place, values, _ := strings.Cut(line, ":")
		var customer, first int
		_, err := fmt.Sscanf(place, ranksKeyword+"%d %d", &customer, &first)
		if err != nil || customer < 1 || customer > b.n || first != len(ranks[customer-1])+1 {
			return fmt.Errorf("the annotation %q is out of place", line)
		}
		for field := range strings.FieldsSeq(values) {
			rank, _ := strconv.Atoi(field) // instance.New rejects the 0 of a failure
			ranks[customer-1] = append(ranks[customer-1], rank)
		}
	}
	for _, row := range ranks {
		if len(row) != b.m {
			return errors.New("the annotated ranks are incomplete")
		}
	}
	var err error
	if b.tied {
		b.in, err = instance.NewTied(ranks)
	} else {
		b.in, err = instance.New(ranks)
	}
	return err
}
