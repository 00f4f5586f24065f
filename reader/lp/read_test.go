package lp_test

import (
	"fmt"
	"strings"
	"testing"

	"melpgen/internal/testkit"
	"melpgen/reader/lp"
	lpwriter "melpgen/writer/lp"
)

const rows = "Minimize\nSubject To\n"

var readable = []testkit.ReadCase{
	{Text: "\ufeffMAX\r\n o : 3x+.5y - 2e1 z\r\ns.t.\r\n x+y=<4\r\nEND", Want: "max 0; 3 x[0,+Inf]; 0.5 y[0,+Inf]; -20 z[0,+Inf]; c1[-Inf,4] 1 x 1 y"},
	{Text: "min x + 5\nend", Want: "min 5; 1 x[0,+Inf]", Warning: "constant 5 is kept"},
	{Text: "min x + 2 x\nend", Want: "min 0; 3 x[0,+Inf]", Warning: "coefficients are added"},
	{Text: "min 2east - - x[1,2]\nend", Want: "min 0; 2 east[0,+Inf]; 1 x[1,2][0,+Inf]"},
	{Text: rows + " r: x + 2 >= 5\nEnd", Want: "min 0; 0 x[0,+Inf]; r[3,+Inf] 1 x", Warning: "moves to the right side"},
	{Text: rows + " r: -2 <= x <= 10\nEnd", Want: "min 0; 0 x[0,+Inf]; r[-2,10] 1 x", Warning: "read as a range"},
	{Text: rows + " a-1: x \\ note\n\n + y\n >\n -1\n 2: >= -3\nEnd", Want: "min 0; 0 x[0,+Inf]; 0 y[0,+Inf]; 2[-3,+Inf]; a-1[-1,+Inf] 1 x 1 y"},
	{Text: rows + " x<-1\n c1: x = 0\nEnd", Want: "min 0; 0 x[0,+Inf]; c1[0,0] 1 x; c1_[-Inf,-1] 1 x"},
	{Text: rows + "Lazy Constraints\n z: x >= 1\nUser Cuts\n u: x <= 2\nEnd", Want: "min 0; 0 x[0,+Inf]; u[-Inf,2] user cut 1 x; z[1,+Inf] lazy 1 x", Warning: "SCIP takes the row before"},
	{
		Text: rows + "Lazy Constraints 2\n x <= 4\nLazy Constraints -1 \\ a level\n z: x >= 1\nLazy Constraints\n 2\n x <= 6\nEnd",
		Want: "min 0; 0 x[0,+Inf]; c1[-Inf,4] lazy 1 x; c3[-Inf,6] lazy 2 x; z[1,+Inf] lazy 1 x",
	},
	{Text: rows + " z: x >= 1\nLazy Constraints\nUser Cuts\n u: x <= 2\nEnd", Want: "min 0; 0 x[0,+Inf]; u[-Inf,2] user cut 1 x; z[1,+Inf] 1 x"},
	{
		Text: rows + "Bounds\n a free\n -inf <= b <= 3\n 2 >= c\n d = -1\n bin >= -1e30\n -infinity <= g\nEnd",
		Want: "min 0; 0 a[-Inf,+Inf]; 0 b[-Inf,3]; 0 bin[-Inf,+Inf]; 0 c[0,2]; 0 d[-1,-1]; 0 g[-Inf,+Inf]",
	},
	{Text: rows + "Bounds\n x <= -2\nEnd", Want: "min 0; 0 x[0,-2]", Warning: "keeps its lower bound"},
	{Text: rows + "Bounds\n x = 1\nBinary\n x y\nEnd", Want: "min 0; 0 x[1,1] integer; 0 y[0,1] integer", Warning: "CBC resets"},
	{Text: rows + "Bounds\nx <= 3\n x Free\nEnd", Want: "min 0; 0 x[-Inf,+Inf]", Warning: `column "x" is given twice`},
	{Text: rows + "Bounds\n x >= 1\n 2 <= x <= 4\nEnd", Want: "min 0; 0 x[2,4]", Warning: "given twice"},
	{Text: rows + "Bounds\n x >= 1\n x <= 4\nEnd", Want: "min 0; 0 x[1,4]"},
	{Text: "min x[1,-2]-y(t+1)+z[1]-w[2]\nend", Want: "min 0; -1 w[2][0,+Inf]; 1 x[1,-2][0,+Inf]; -1 y(t+1)[0,+Inf]; 1 z[1][0,+Inf]"},
	{Text: "Maximize z subject to z <= 5 bounds z <= 4 generals z end", Want: "max 0; 1 z[0,4] integer; c1[-Inf,5] 1 z"},
	{Text: "min x + 2 bin st a: x >= 1 b: x + bin <= 2\ngenerals x bin\nend", Want: "min 0; 2 bin[0,+Inf] integer; 1 x[0,+Inf] integer; a[1,+Inf] 1 x; b[-Inf,2] 1 bin 1 x"},
	{Text: rows + "gen\n x\nsemi\n y\nsos\nend", Want: "min 0; 0 x[0,+Inf] integer; 0 y[0,+Inf] semi", Warning: "short header"},
}

func TestReads(t *testing.T) { testkit.CheckReads(t, lp.Read, readable) }

func TestRefusals(t *testing.T) {
	testkit.CheckRefusals(t, lp.Read, map[string]string{
		"":                                 "f:1:1: expected Minimize or Maximize, but the file ends",
		"\\ note\rmin x\rend\r":            "lines end in a carriage return alone",
		rows + " x >= 1\n":                 "f:3:1: there is no End line",
		"min x y\nend":                     `f:1:7: expected +, - or a new section, but found "y"`,
		"min x + [ x ^ 2 ] / 2\nend":       `f:1:9: "[" belongs to a quadratic term`,
		rows + " q: x * y <= 1\nEnd":       `f:3:7: "*" belongs to a quadratic term`,
		rows + " i: b = 1 -> x <= 1\nEnd":  "f:3:11: this is an indicator constraint",
		rows + "SOS\n s: S1:: x:1 y:2\n":   "f:4:2: section SOS holds special ordered sets",
		rows + " r: x >= 2 y\nEnd":         `f:3:12: expected a new line after the right side`,
		rows + " r: x >= y\nEnd":           `f:3:10: expected a number, but found "y"`,
		rows + " r: x >= 1\n r: x <= 2\n":  `f:4:2: row "r" is declared twice`,
		rows + " r: 1 <= x >= 0\nEnd":      "must both be",
		rows + " r: 1.2.3 x >= 0\nEnd":     `f:3:5: expected a finite number, but found "1.2.3"`,
		rows + "End\n r: x >= 0\n":         "f:4:2: expected nothing after End",
		rows + strings.Repeat("x", 17<<20): "f:3:1: the line is longer than the limit of 16 MiB",
	})
}

func FuzzRead(f *testing.F) { testkit.FuzzReader(f, readable, lp.Read, lpwriter.Write) }

func ExampleRead() {
	_, _, err := lp.Read(strings.NewReader("Minimize\n cost: 2 beans rice\nEnd\n"), "diet.lp")
	fmt.Println(err)
	// Output: diet.lp:2:16: expected +, - or a new section, but found "rice"
}
