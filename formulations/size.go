package formulations

// Size counts a model's parts. The counts are floats because an enumerated
// family soon outgrows any integer.
type Size struct {
	Rows, Columns, Nonzeros float64
}

func sum(parts ...Size) Size {
	var total Size
	for _, part := range parts {
		total.Rows += part.Rows
		total.Columns += part.Columns
		total.Nonzeros += part.Nonzeros
	}
	return total
}

// dimensions decide a model's size, because each customer gives each rank once.
type dimensions struct {
	n, m, p float64 // customers, sites, open sites
	top     float64 // the worst rank that can be assigned, M-p+1
}

func newDimensions(customers, sites, p int) dimensions {
	return dimensions{float64(customers), float64(sites), float64(p), float64(sites - p + 1)}
}

// levels counts k = 2..M-p+1.
func (d dimensions) levels() float64 { return d.top - 1 }

// innerLevels counts k = 2..M-p.
func (d dimensions) innerLevels() float64 { return max(0, d.top-2) }

func (d dimensions) pairs() float64 { return triangle(d.n - 1) }

// triangle returns 1 + 2 + … + n.
func triangle(n float64) float64 { return n * (n + 1) / 2 }

// Size returns the size of the model without building it. It is exact, except for
// tight and for the rows of F1R and F1L, where it is an upper bound. An unknown
// formulation has the zero Size, and Validate says what is wrong.
func (s Spec) Size(customers, sites, p int) Size {
	if s.entry().size == nil {
		return Size{}
	}
	s = s.Resolve(customers, sites, p, DefaultAutoRows)
	d := newDimensions(customers, sites, p)
	size := s.entry().size(d)
	for _, number := range s.Inequalities {
		if added := inequalities[number]; added.size != nil {
			size = sum(size, added.size(d))
		}
	}
	if family := s.family(); family != nil && s.Exponential != Lazy {
		size = sum(size, family.size(d, s.Exponential))
	}
	return size
}

// ExactSize reports whether Size is exact for a resolved Spec.
func (s Spec) ExactSize() bool {
	return !s.entry().sizeVaries && (s.Exponential == Lazy || !s.HasFamily() || !s.family().sizeVaries)
}
