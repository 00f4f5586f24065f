package diff_test

import (
	"fmt"
	"maps"
	"math"
	"math/rand/v2"
	"slices"
	"strings"
	"testing"

	"melpgen/formulations"
	"melpgen/internal/modelio"
	"melpgen/internal/modelio/diff"
	"melpgen/internal/testkit"
	"melpgen/model"
)

// An edit changes one thing of a row r or a column c, and returns how diff must report it.
type edit func(p *testkit.Plain, r, c string, random *rand.Rand) string

// nudge changes only the last bit.
func nudge(value float64, direction int) float64 {
	if math.IsInf(value, 0) {
		return math.Copysign(2e18, value)
	}
	return math.Nextafter(value, math.Inf(direction))
}

func editRow(aspect string, change func(row *testkit.PlainRow, c string, random *rand.Rand)) edit {
	return func(p *testkit.Plain, r, c string, random *rand.Rand) string {
		row := p.Rows[r]
		row.Terms = maps.Clone(row.Terms)
		change(&row, c, random)
		p.Rows[r] = row
		return fmt.Sprintf("row %s changed [%s]", r, aspect)
	}
}

func editColumn(aspect string, change func(*model.Column)) edit {
	return func(p *testkit.Plain, _, c string, _ *rand.Rand) string {
		column := p.Columns[c]
		change(&column)
		p.Columns[c] = column
		return fmt.Sprintf("column %s changed [%s]", c, aspect)
	}
}

var edits = map[string]edit{
	"sense": func(p *testkit.Plain, _, _ string, _ *rand.Rand) string {
		p.Maximize = !p.Maximize
		return "objective objective changed [sense]"
	},
	"constant": func(p *testkit.Plain, _, _ string, _ *rand.Rand) string {
		p.Constant = nudge(p.Constant, 1)
		return "objective objective changed [constant]"
	},
	"annotation": func(p *testkit.Plain, _, _ string, _ *rand.Rand) string {
		p.Annotations = []string{p.Annotations[0] + "0"}
		return "annotation annotation changed []"
	},
	"coefficient": editRow("coefficients", func(row *testkit.PlainRow, c string, random *rand.Rand) {
		if row.Terms[c] != 0 && random.IntN(2) == 0 {
			delete(row.Terms, c)
		} else {
			row.Terms[c] = nudge(row.Terms[c], 1)
		}
	}),
	"right side": editRow("right side", func(row *testkit.PlainRow, _ string, _ *rand.Rand) {
		switch {
		case row.Lower == row.Upper:
			row.Lower = math.Inf(-1)
		case math.IsInf(row.Lower, -1):
			row.Upper = nudge(row.Upper, 1)
		default:
			row.Lower = nudge(row.Lower, -1)
		}
	}),
	"role": editRow("lazy or cut status", func(row *testkit.PlainRow, _ string, random *rand.Rand) {
		row.Role = (row.Role + 1 + model.Role(random.IntN(2))) % 3
	}),
	"cost":        editColumn("cost", func(c *model.Column) { c.Cost = nudge(c.Cost, -1) }),
	"lower bound": editColumn("bounds", func(c *model.Column) { c.Lower = nudge(c.Lower, -1) }),
	"upper bound": editColumn("bounds", func(c *model.Column) { c.Upper = nudge(c.Upper, 1) }),
	"integrality": editColumn("integrality", func(c *model.Column) { c.Integer = !c.Integer }),
	"semi":        editColumn("semi-continuity", func(c *model.Column) { c.SemiContinuous = !c.SemiContinuous }),
	"rename": func(p *testkit.Plain, r, _ string, _ *rand.Rand) string {
		p.Rows["other"] = p.Rows[r]
		delete(p.Rows, r)
		return fmt.Sprintf("row %s renamed []", r)
	},
	"remove row": func(p *testkit.Plain, r, _ string, _ *rand.Rand) string {
		delete(p.Rows, r)
		return fmt.Sprintf("row %s removed []", r)
	},
	"add row": func(p *testkit.Plain, r, _ string, _ *rand.Rand) string {
		p.Rows["other"] = p.Rows[r]
		return "row other added []"
	},
	"add column": func(p *testkit.Plain, _, _ string, _ *rand.Rand) string {
		p.Columns["other"] = model.Column{Name: "other", Upper: 1}
		return "column other added []"
	},
}

// throughText sends a model through a writer and a reader, in a random order.
func throughText(t *testing.T, p testkit.Plain, format *modelio.Format, random *rand.Rand) *model.Model {
	var text strings.Builder
	testkit.Must(t, format.Write(&text, p.Model(random), false))
	m, _, err := format.Read(strings.NewReader(text.String()), "random")
	testkit.Must(t, err)
	return m
}

func TestEverySingleChangeIsFoundAndLocated(t *testing.T) {
	formats := []*modelio.Format{modelio.MPS, modelio.LP}
	for kind, change := range edits {
		for seed := range uint64(testkit.Sample(40, 200, 1000)) {
			random := rand.New(rand.NewPCG(seed, uint64(len(kind))))
			formatA, formatB := formats[seed%2], formats[seed/2%2]
			plain := testkit.RandomPlain(random, formatA.HasRanges && formatB.HasRanges)
			a, same := throughText(t, plain, formatA, random), throughText(t, plain, formatB, random)
			shuffled := diff.Models(a, same, diff.Options{Examples: 1})
			if shuffled.Families != nil || !maps.Equal(diff.Digests(a), diff.Digests(same)) {
				t.Fatalf("seed %d: a shuffled copy differs: %+v", seed, shuffled)
			}
			row := testkit.Shuffled(random, plain.Rows)[0]
			column := testkit.Shuffled(random, plain.Columns)[0]
			want := change(&plain, row, column, random)
			b := throughText(t, plain, formatB, random)
			d := diff.Models(a, b, diff.Options{Examples: 5})
			if len(d.Examples) != 1 {
				t.Fatalf("%s, seed %d: got %+v, want %s", kind, seed, d.Examples, want)
			}
			if e := d.Examples[0]; fmt.Sprint(e.Part, " ", e.Name, " ", e.Change, " ", e.Aspects) != want {
				t.Fatalf("%s, seed %d: got %+v, want %s", kind, seed, e, want)
			}
			if diff.OfDigests(diff.Digests(a), diff.Digests(b)).Families == nil {
				t.Fatalf("%s, seed %d: the digests miss it", kind, seed)
			}
		}
	}
}

func TestEveryFormulationIsEqualAcrossFormatsAndOrders(t *testing.T) {
	random := rand.New(rand.NewPCG(3, 4))
	for _, name := range formulations.Names() {
		for _, mode := range formulations.Modes() {
			spec := formulations.Spec{Formulation: name, Sections: true}
			if name == "F2" {
				spec.Inequalities = []int{1, 2, 3, 4, 5}
			}
			if spec.HasFamily() {
				spec.Exponential = mode
			}
			built, err := formulations.Build(testkit.Rectangular(6, 7, 2), 2, spec)
			testkit.Must(t, err)
			shuffled := testkit.ToPlain(built.Model).Model(random)
			shuffled.Comments = built.Model.Comments[:1] // the title is an annotation
			original := testkit.WriteModel(t, built.Model, modelio.MPS)
			for _, other := range []string{
				testkit.WriteModel(t, built.Model, modelio.LP),
				testkit.WriteModel(t, shuffled, modelio.MPS),
			} {
				report, err := diff.Paths(t.Context(), original, other, diff.Options{Examples: 3}, 0)
				testkit.Must(t, err)
				if !report.Equal {
					t.Errorf("%s: %s", spec.Label(), report.Text())
				}
			}
		}
	}
}

func TestFamily(t *testing.T) {
	var got []string
	for name := range strings.FieldsSeq("rank_lo_3_17 ineq4_2_1_5 x[1,2] flow(a,b) x#12 R0012 open c1 42 _1 a_") {
		got = append(got, diff.Family(name))
	}
	if want := strings.Fields("rank_lo ineq4 x flow x R open c numbered _ a_"); !slices.Equal(got, want) {
		t.Errorf("got %q, want %q", got, want)
	}
}
