package formulations

import (
	"iter"
	"math"
	"sort"
	"strconv"
	"strings"

	"melpgen/instance"
	"melpgen/internal/problem"
	"melpgen/internal/search/space"
	"melpgen/internal/support/pages"
	"melpgen/model"
)

// builder lets a formulation read like its page in the paper: customers, sites
// and ranks all count from 1.
type builder struct {
	model   *model.Model
	in      *instance.Instance
	n, m, p int // customers, sites, open sites
	top     int // the worst rank that can be assigned, M-p+1 without ties
	tied    bool
	// objectiveShift is the power of ten that turns units of envy into those of the objective.
	objectiveShift int

	incumbent     space.Solution // see goodSolution
	preprocessing *Preprocessing

	role  model.Role // of the rows being added
	open  openRow
	names strings.Builder // holds many names, which saves an allocation for each
}

// declared is what a formulation hands on to inequalities, preprocessing and the
// start solution. It leaves out the variables that it does not have.
type declared struct {
	y vector
	// x[i] is the i-th best assigned rank.
	x vector
	// zLevel[i][k] = 1 if customer i has rank k or worse; xLevel[i][k] says the
	// same of the i-th best assigned rank.
	zLevel, xLevel grid
}

func newBuilder(in *instance.Instance, p int, name string, size Size) *builder {
	b := &builder{
		in:             in,
		n:              in.Customers(),
		m:              in.Sites(),
		p:              p,
		top:            in.WorstRank(p),
		tied:           in.Tied(),
		objectiveShift: 2*in.Terms().Exponent - ObjectiveExponent(in),
	}
	b.model = &model.Model{
		Name:    name,
		Columns: pages.Make[model.Column](int(size.Columns))[:0],
		Rows:    pages.Make[model.Row](int(size.Rows))[:0],
	}
	// Long rows are mostly ramps, which take no room.
	b.model.Terms.Grow(int(size.Rows), int(min(size.Nonzeros, 3*size.Rows)))
	return b
}

func (b *builder) problem() problem.Problem { return problem.Problem{Instance: b.in, P: b.p} }

// rank is the paper's O_ij.
func (b *builder) rank(i, j int) int { return b.in.Rank(i-1, j-1) }

// sitesRanked yields the sites j with first ≤ O_ij ≤ last, best first.
func (b *builder) sitesRanked(i, first, last int) iter.Seq[int] {
	return func(yield func(int) bool) {
		position := max(1, first)
		if b.tied {
			position = 1 + sort.Search(b.m, func(before int) bool { return b.rank(i, b.siteAt(i, before+1)) >= first })
		}
		for ; position <= b.m; position++ {
			if j := b.siteAt(i, position); b.rank(i, j) > last || !yield(j) {
				return
			}
		}
	}
}

// siteAt returns the k-th site on customer i's list, which without ties has O_ij = k.
func (b *builder) siteAt(i, k int) int { return b.in.SiteAt(i-1, k) + 1 }

// span yields first, first+1, …, last.
func span(first, last int) iter.Seq[int] {
	return func(yield func(int) bool) {
		for i := first; i <= last; i++ {
			if !yield(i) {
				return
			}
		}
	}
}

func (b *builder) customers() iter.Seq[int] { return span(1, b.n) }

// customerPairs yields every i < j.
func (b *builder) customerPairs() iter.Seq2[int, int] {
	return func(yield func(int, int) bool) {
		for i := 1; i < b.n; i++ {
			for j := i + 1; j <= b.n; j++ {
				if !yield(i, j) {
					return
				}
			}
		}
	}
}

func (b *builder) comment(lines ...string) {
	b.model.Comments = append(b.model.Comments, lines...)
}

// name returns family_1_2 for the indices 1 and 2.
func (b *builder) name(family string, indices []int) string {
	const blockBytes = 16 << 10
	var buffer [64]byte
	text := append(buffer[:0], family...)
	for _, index := range indices {
		text = strconv.AppendInt(append(text, '_'), int64(index), 10)
	}
	if b.names.Cap()-b.names.Len() < len(text) {
		b.names.Reset()
		b.names.Grow(blockBytes)
	}
	b.names.Write(text)
	return b.names.String()[b.names.Len()-len(text):]
}

// A variable is a column's index plus one, or a constant.
type variable int32

const (
	zero variable = 0 // also any variable outside its declared range
	one  variable = -1
)

func (v variable) isColumn() bool { return v != zero && v != one }

type (
	vector []variable
	grid   []vector
)

// newGrid returns a grid of zeros with the indices up to rows and columns.
func newGrid(rows, columns int) grid {
	g := make(grid, rows+1)
	for i := range g {
		g[i] = make(vector, columns+1)
	}
	return g
}

func (b *builder) column(v variable) *model.Column { return &b.model.Columns[v-1] }

// continuous declares a non-negative variable.
func (b *builder) continuous(family string, indices ...int) variable {
	b.model.Columns = append(b.model.Columns, model.Column{Name: b.name(family, indices), Upper: math.Inf(1)})
	return variable(len(b.model.Columns))
}

func (b *builder) binary(family string, indices ...int) variable {
	v := b.continuous(family, indices...)
	b.column(v).Upper, b.column(v).Integer = 1, true
	return v
}

// continuousVector declares family_first to family_last.
func (b *builder) continuousVector(family string, first, last int) vector {
	v := make(vector, last+1)
	for i := range span(first, last) {
		v[i] = b.continuous(family, i)
	}
	return v
}

// minimize adds a term to the objective.
func (b *builder) minimize(coefficient int, v variable) {
	b.column(v).Cost += float64(coefficient)
}

// minimizeConstant adds a column fixed at 1, because solvers disagree on every
// other way to write a constant.
func (b *builder) minimizeConstant(value int) {
	constant := b.continuous("constant")
	*b.column(constant) = model.Column{Name: "constant", Cost: float64(value), Lower: 1, Upper: 1}
}

// openRow collects the terms of one row until its sense is given.
type openRow struct {
	model    *model.Model
	name     string
	role     model.Role
	constant int
}

func (b *builder) row(family string, indices ...int) *openRow {
	b.open = openRow{model: b.model, name: b.name(family, indices), role: b.role}
	return &b.open
}

// add drops a term that is zero, and moves a constant to the right side.
func (r *openRow) add(coefficient int, v variable) *openRow {
	if v == one {
		r.constant += coefficient
	} else if v != zero && coefficient != 0 {
		r.model.Terms.Add(int(v-1), float64(coefficient))
	}
	return r
}

func (r *openRow) addAll(coefficient int, variables []variable) *openRow {
	for _, v := range variables {
		r.add(coefficient, v)
	}
	return r
}

func (r *openRow) atLeast(side int) { r.close(float64(side), math.Inf(1)) }
func (r *openRow) atMost(side int)  { r.close(math.Inf(-1), float64(side)) }
func (r *openRow) equals(side int)  { r.close(float64(side), float64(side)) }

func (r *openRow) close(lower, upper float64) {
	shift := float64(r.constant)
	r.model.AddRow(model.Row{Name: r.name, Lower: lower - shift, Upper: upper - shift, Role: r.role})
}
