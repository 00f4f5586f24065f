package formulations

import "melpgen/model"

// A rule defines a family of rows that is too large to write by default.
type rule struct {
	name string // as in the annotation
	// required rows are needed for the right optimum; the others are cuts.
	required      bool
	definition    string
	lazyByDefault bool
	needsRanks    bool
	sizeVaries    bool
	// parts finds its variables by name, so it serves a model from a file too.
	parts func(*builder, *columnFinder) []family
	size  func(dimensions, Mode) Size
}

// A family adds all of its rows, an equivalent of them, or the violated ones.
type family interface {
	enumerate(*builder)
	compact(*builder)
	separate(*builder, point)
}

// A point holds a value for every column.
type point []float64

func (p point) at(v variable) float64 { return p[v-1] }

// violationTolerance lies well above the 8 digits that CBC prints, and so far
// below 1 that it hides no violation at integer ranks.
const violationTolerance = 1e-4

func (b *builder) addFamily(r *rule, mode Mode, sections bool) {
	if mode == Lazy {
		b.annotate(r)
		return
	}
	if sections && mode == Enumerate {
		b.role = model.UserCut
		if r.required {
			b.role = model.Lazy
		}
	}
	b.addParts(r.parts(b, newColumnFinder(b)), mode)
}

func (b *builder) addParts(parts []family, mode Mode) {
	for _, part := range parts {
		if mode == Compact {
			part.compact(b)
		} else {
			part.enumerate(b)
		}
	}
}

// columnFinder looks up variables by name, and remembers the first it misses.
type columnFinder struct {
	b       *builder
	byName  map[string]variable
	missing string
}

func newColumnFinder(b *builder) *columnFinder {
	c := &columnFinder{b: b, byName: make(map[string]variable, len(b.model.Columns))}
	for j, column := range b.model.Columns {
		c.byName[column.Name] = variable(j + 1)
	}
	return c
}

func (c *columnFinder) find(family string, indices ...int) variable {
	name := c.b.name(family, indices)
	if c.byName[name] == zero && c.missing == "" {
		c.missing = name
	}
	return c.byName[name]
}

// vector finds family_prefix_first to family_prefix_last. After a miss it
// allocates nothing, as a damaged annotation can claim any size.
func (c *columnFinder) vector(family string, first, last int, prefix ...int) vector {
	if c.missing != "" {
		return nil
	}
	v := make(vector, last+1)
	for i := range span(first, last) {
		v[i] = c.find(family, append(prefix, i)...)
	}
	return v
}
