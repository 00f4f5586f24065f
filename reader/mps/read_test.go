package mps_test

import (
	"fmt"
	"os"
	"strings"
	"testing"

	"melpgen/internal/testkit"
	"melpgen/reader/mps"
	mpswriter "melpgen/writer/mps"
)

const (
	head = "NAME t\nROWS\n N cost\n"
	oneX = head + " G r\nCOLUMNS\n x r 1\n"
	intX = head + " G r\nCOLUMNS\n M 'MARKER' 'INTORG'\n x r 1\n M 'MARKER' 'INTEND'\n"
)

var readable = []testkit.ReadCase{
	{
		Text: head + "LAZYCONS 1\n L a\nLAZYCONS 2\n L b\nCOLUMNS\n x a 1 b 1\nENDATA\n",
		Want: "min 0; 0 x[0,+Inf]; a[-Inf,0] lazy 1 x; b[-Inf,0] lazy 1 x",
	},
	{Text: "\ufeffNAME\r\nOBJSENSE MAX\r\nROWS\r\n N c\r\nCOLUMNS\r\n\tx\tc\t1.5D2\r\nENDATA", Want: "max 0; 150 x[0,+Inf]", Warning: "CBC ignores it"},
	{Text: "OBJSENSE\nMAXIMIZE\nROWS\n N c\nCOLUMNS\nx c 1\nENDATA\n", Want: "max 0; 1 x[0,+Inf]", Warning: "honoured"},
	{Text: "*SENSE:Maximize\n" + head + "COLUMNS\nENDATA\n", Want: "min 0", Warning: "is a comment"},
	{Text: "OBJNAME b\nROWS\n N a\n N b\nCOLUMNS\n x a 1 b 2\nENDATA\n", Want: "min 0; 2 x[0,+Inf]; a[-Inf,+Inf] 1 x"},
	{Text: oneX + "RHS\n cost 7 r 2\nENDATA\n", Want: "min -7; 0 x[0,+Inf]; r[2,+Inf] 1 x", Warning: "GLPK takes the other sign"},
	{Text: oneX + "RHS\n a r 2\n b r 3\nENDATA\n", Want: "min 0; 0 x[0,+Inf]; r[2,+Inf] 1 x", Warning: `set "b" is ignored`},
	{
		Text: head + " L l\n G g\n E up\n E down\nCOLUMNS\nRHS\n s l 5 g 0.1\n s up 1 down 1\nRANGES\n s l -2 g 0.2\n s up 4 down -4\nENDATA\n",
		Want: "min 0; down[-3,1]; g[0.1,0.3]; l[3,5]; up[1,5]",
	},
	{Text: head + "USERCUTS\n L u\nLAZYCONS\n E z\nCOLUMNS\nENDATA\n", Want: "min 0; u[-Inf,0] user cut; z[0,0] lazy"},
	{Text: intX + "ENDATA\n", Want: "min 0; 0 x[0,1] integer; r[0,+Inf] 1 x"},
	{Text: intX + "BOUNDS\n LO b x 2\nENDATA\n", Want: "min 0; 0 x[2,+Inf] integer; r[0,+Inf] 1 x", Warning: "GLPK gives it 1"},
	{Text: intX + "BOUNDS\n SC b x 9\nENDATA\n", Want: "min 0; 0 x[0,9] semi; r[0,+Inf] 1 x", Warning: "write SI"},
	{Text: oneX + "BOUNDS\n UP b x -2\nENDATA\n", Want: "min 0; 0 x[-Inf,-2]; r[0,+Inf] 1 x", Warning: "as in CPLEX"},
	{Text: oneX + "BOUNDS\n UP b x 3\n FR b x\nENDATA\n", Want: "min 0; 0 x[-Inf,+Inf]; r[0,+Inf] 1 x", Warning: `column "x" is given twice`},
	{Text: oneX + "ENDATA\nIMPORTANCES\nx 2\n x r 5\n", Want: "min 0; 0 x[0,+Inf]; r[0,+Inf] 1 x", Warning: "follows ENDATA is ignored"},
	{Text: oneX + "BOUNDS\n BV b x\nENDATA\n", Want: "min 0; 0 x[0,1] integer; r[0,+Inf] 1 x"},
	{Text: oneX + "BOUNDS\n LI x -3\n UI x 1e30\nENDATA\n", Want: "min 0; 0 x[-3,+Inf] integer; r[0,+Inf] 1 x"},
	{Text: oneX + "BOUNDS\n MI x\n UP b x 4\nENDATA\n", Want: "min 0; 0 x[-Inf,4]; r[0,+Inf] 1 x"},
	{Text: oneX + "BOUNDS\n FX b y 4\nENDATA\n", Want: "min 0; 0 x[0,+Inf]; 0 y[4,4]; r[0,+Inf] 1 x", Warning: "only in BOUNDS"},
	{Text: head + " G r\nCOLUMNS\n x r 0 $ empty column\nENDATA\n", Want: "min 0; 0 x[0,+Inf]; r[0,+Inf]"},
	{
		Text: "NAME          FIXED\nROWS\n N  the cost\n L  row 1\nCOLUMNS\n    col 1     row 1     2\n              the cost  3\n" +
			"RHS\n              row 1     4\nBOUNDS\n UP           col 1     5\nENDATA\n",
		Want: "min 0; 3 col 1[0,5]; row 1[-Inf,4] 2 col 1",
	},
}

func TestReads(t *testing.T) { testkit.CheckReads(t, mps.Read, readable) }

func TestRefusals(t *testing.T) {
	testkit.CheckRefusals(t, mps.Read, map[string]string{
		"":                                 "f:1:1: there is no ENDATA",
		oneX:                               "f:6:1: there is no ENDATA",
		"Minimize x\n":                     `f:1:1: "Minimize" stands outside any section`,
		head + " Q r\n":                    `f:4:2: "Q" is not a sense`,
		head + " G cost\n":                 `f:4:4: row "cost" is declared twice`,
		oneX + " x s 1\n":                  `f:7:4: row "s" is not declared`,
		oneX + " x r 2\n":                  `f:7:4: column "x" has a second entry`,
		oneX + " y r 1\n x cost 1\n":       `f:8:2: column "x" is unnamed or has appeared before`,
		oneX + " y r nan\n":                `f:7:6: "nan" is not a finite number`,
		oneX + " y r 0x10\n":               `f:7:6: "0x10" is not a finite number`,
		oneX + "RHS\n s r 1e30\n":          "f:8:6: row \"r\" can never reach",
		oneX + "BOUNDS\n XX b x 1\n":       `f:8:2: unknown bound type "XX"`,
		oneX + "BOUND\n":                   `f:7:1: unknown section "BOUND"`,
		oneX + "ROWS\n":                    "f:7:1: section ROWS cannot follow COLUMNS",
		oneX + "QUADOBJ\n":                 "f:7:1: section QUADOBJ holds quadratic terms",
		oneX + "QCMATRIX r\n":              "quadratic terms",
		oneX + "SOS\n":                     "special ordered sets (SOS)",
		oneX + " S1 s 'MARKER' 'SOSORG'\n": "special ordered set (SOS)",
		oneX + "INDICATORS\n":              "indicator constraints",
		oneX + "ENDATA\nQMATRIX\n":         "quadratic terms",
		head + "*" + strings.Repeat("-", 16<<20+10): "f:4:1: the line is longer than the limit of 16 MiB",
	})
}

func FuzzRead(f *testing.F) { testkit.FuzzReader(f, readable, mps.Read, mpswriter.Write) }

func ExampleRead() {
	m, warnings, err := mps.Read(strings.NewReader(`NAME diet
ROWS
 N  cost
 G  protein
COLUMNS
    beans  cost 2  protein 7
RHS
    rhs  protein 21
ENDATA
`), "diet.mps")
	if err != nil {
		fmt.Fprintln(os.Stderr, err)
		return
	}
	fmt.Println(m.Name, m.Rows[0].Name, ">=", m.Rows[0].Lower, warnings)
	// Output: diet protein >= 21 []
}
