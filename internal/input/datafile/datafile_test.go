package datafile

import (
	"fmt"
	"slices"
	"strings"
	"testing"

	"github.com/xuri/excelize/v2"
	"golang.org/x/text/encoding"
	"golang.org/x/text/encoding/charmap"
	"golang.org/x/text/encoding/unicode"

	"melpgen/instance"
	"melpgen/internal/input"
	"melpgen/internal/input/cells"
)

func ranksOf(in *instance.Instance) string {
	rows := make([]string, in.Customers())
	for i := range rows {
		for j := range in.Sites() {
			rows[i] += fmt.Sprint(in.Rank(i, j))
		}
	}
	return strings.Join(rows, " ")
}

type readCase struct {
	name, text string
	options    input.Keys
	// want is the ranks and the site labels, or part of the error.
	want string
}

func (c readCase) check(t *testing.T) *Data {
	t.Helper()
	data, err := parse(c.name, []byte(c.text), c.options)
	if err != nil {
		if !strings.Contains(err.Error(), c.want) || c.want == "" {
			t.Errorf("%s %.200q:\n got %v\nwant %s", c.name, c.text, err, c.want)
		}
		return new(Data)
	}
	if got := strings.TrimSpace(ranksOf(data.Instance) + " " + strings.Join(data.SiteLabels, "|")); got != c.want {
		t.Errorf("%s %.200q:\n got %s\nwant %s", c.name, c.text, got, c.want)
	}
	return data
}

func terms(keys input.ProblemKeys) input.Keys { return input.Keys{ProblemKeys: keys} }

func checkAll(t *testing.T, cases []readCase) {
	t.Helper()
	for _, c := range cases {
		c.check(t)
	}
}

// The same three customers and four sites in each tabular form, and three places as points.
var cleanFiles = []readCase{
	{name: "matrix.csv", text: "customer,Ávila,Lugo,Vigo,Cádiz\nAna,12.5,3.25,40,7\nBea,1.5,22,9.75,10\nCruz,8,30.5,2,100\n", want: "3142 1423 2314 Ávila|Lugo|Vigo|Cádiz"},
	{name: "long.csv", want: "3142 1423 2314 Ávila|Lugo|Vigo|Cádiz", text: "distance,site,customer\n" +
		"12.5,Ávila,Ana\n3.25,Lugo,Ana\n40,Vigo,Ana\n7,Cádiz,Ana\n1.5,Ávila,Bea\n22,Lugo,Bea\n9.75,Vigo,Bea\n10,Cádiz,Bea\n" +
		"8,Ávila,Cruz\n30.5,Lugo,Cruz\n2,Vigo,Cruz\n100,Cádiz,Cruz\n"},
	{name: "points.csv", text: "name,x,y\nÁvila,0,0\nLugo,9.5,0\nVigo,1.25,2\n", want: "132 312 231 Ávila|Lugo|Vigo"},
}

func encoded(e encoding.Encoding) func(string) string {
	return func(text string) string {
		text, err := e.NewEncoder().String(text)
		if err != nil {
			panic(err)
		}
		return text
	}
}

func replacing(pairs ...string) func(string) string { return strings.NewReplacer(pairs...).Replace }

func quoted(before, after string) func(string) string {
	return func(text string) string {
		return before + strings.TrimSuffix(replacing(",", after+","+before, "\n", after+"\n"+before)(text), before)
	}
}

// workbook stores numbers as numbers, shown without decimals, below a title and beside an empty column.
func workbook(text string) string {
	book := excelize.NewFile()
	style, _ := book.NewStyle(&excelize.Style{NumFmt: 1})
	_ = book.SetCellStr("Sheet1", "A1", "Travel times")
	for i, line := range strings.Split(text, "\n") {
		for j, cell := range strings.Split(line, ",") {
			name, _ := excelize.CoordinatesToCellName(j+2, i+3)
			_ = book.SetCellStr("Sheet1", name, cell)
			if cells.IsNumber(cell) && !cells.IsWord(cell) {
				_ = book.SetCellFloat("Sheet1", name, cells.ParseNumber(cell, '.'), -1, 64)
				_ = book.SetCellStyle("Sheet1", name, name, style)
			}
		}
	}
	content, _ := book.WriteToBuffer() // a failure above shows as wrong ranks
	return content.String()
}

var waysOfSaving = map[string]func(string) string{
	"byte-order mark":       func(text string) string { return "\ufeff" + text },
	"UTF-16":                encoded(unicode.UTF16(unicode.LittleEndian, unicode.UseBOM)),
	"UTF-16 without a mark": encoded(unicode.UTF16(unicode.BigEndian, unicode.IgnoreBOM)),
	"Windows-1252":          encoded(charmap.Windows1252),
	"CRLF":                  replacing("\n", "\r\n"),
	"CR":                    replacing("\n", "\r"),
	"no last line end":      strings.TrimSpace,
	"tabs":                  replacing(",", "\t"),
	"spaces":                replacing(",", "   "),
	"decimal commas":        replacing(",", ";", ".", ","),
	"spaces, decimal comma": replacing(",", " ", ".", ","),
	"sep line":              func(text string) string { return "sep=;\n" + replacing(",", ";")(text) },
	"quoted":                quoted(`"`, `"`),
	"quoted with spaces":    quoted(` "`, `" `),
	"quoted decimal commas": func(text string) string { return replacing(".", ",")(quoted(`"`, `"`)(text)) },
	"stray spaces":          quoted("  ", "\u00a0 "),
	"letter case":           replacing("customer", "CUSTOMER", "distance", "Distance", "site", "Site", "name,x,y", "NAME,X,Y", "22,Lugo,Bea", "22,LUGO,bea"),
	"empty rows":            replacing("\n", "\n\n,,\n"),
	"trailing separators":   replacing("\n", ",,\n"),
	"title":                 func(text string) string { return "Travel times in 2024\n\n" + text },
	"padded titles":         func(text string) string { return "Survey,,\nMade by,the council,\n" + text },
	"title over spaces":     func(text string) string { return "Times in 2024\n" + replacing(",", " ")(text) },
	"xlsx":                  workbook,
}

func TestEveryWayOfSavingGivesTheCleanRanks(t *testing.T) {
	for _, clean := range cleanFiles {
		clean.check(t)
		for way, save := range waysOfSaving {
			readCase{name: way + " " + clean.name, text: save(clean.text), want: clean.want}.check(t)
		}
	}
}

var matrices = []readCase{
	{text: "2,1,3\n1,3,2\n", want: "213 132"},
	{text: "A,1,2,3\nB,3,1,2\n", want: "123 312"},
	{text: "id,North,East,South\nu,5,9,7\n", want: "132 North|East|South"},
	{text: "A,B,C\n5,9,7\n8,6,4\n", want: "132 321 A|B|C"},
	{text: "\"A a\" \"B\"\n\"x\" 5 9\n\"y y\" 8 6\n\"z\" 4 7\n", want: "12 21 12 A a|B"},
	{text: ",東京,Αθήνα\nМосква,9,4\n", want: "21 東京|Αθήνα"},
	{text: "id,007,060750479.01,7\n1,5,9,7\n2,8,6,4\n", want: "132 321 007|060750479.01|7"},
	{text: workbook("id,007,08\n1,5.2,5.1\n"), want: "21 007|08"},
	{text: ",11,12,13\n1,5,9,7\n2,8,6,4\n", want: "132 321 11|12|13"},
	{text: "0 5 5\n5 0 2\n5 2 0\n", want: "123 312 321"},
	{text: "0 5 5\n5 0 2\n5 2 0\n", options: terms(input.ProblemKeys{SelfService: new(false)}), want: "312 231 213"},
	{text: ",A,B,C\nc,4,2,-\nA,,5,4\nB,5,99,2\n", want: "132 312 321 A|B|C"},
	{text: "9 5\n5 8\n", options: input.Keys{CustomersAreSites: new(false)}, want: "21 12"},
	{text: "9 5\n5 8\n", options: terms(input.ProblemKeys{SelfService: new(true)}), want: "12 21"},
	{text: "town,A,B,demand\nx,5,9,1\n", want: "12 A|B"},
	{text: "id;A;B\nx;1.234,5;999\n", want: "21 A|B"},
	{text: "id;A;B\nx;1.234;999\n", options: input.Keys{Decimal: "comma"}, want: "21 A|B"},
	{text: "id,X,Y,Z\nu,5,9,7\n", options: input.Keys{Data: input.Distances}, want: "132 X|Y|Z"},

	// Odd, but honest.
	{text: "customer,North,South\na,5,9\nb,8,6\nc,4,7\nd,9,2\ne,1,3\n", want: "12 21 12 21 12 North|South"},
	{text: "id,Lugo,Vigo,Tenerife\na,50,90,1790\nb,80,60,1786\nc,40,70,1795\nd,90,20,1781\ne,10,30,1748\n", want: "123 213 123 213 123 Lugo|Vigo|Tenerife"},
	{text: "id,A,B,C\na,5,9,9999\nb,8,6,9999\nc,4,7,2\nd,9,2,9999\ne,9999,3,4\n", want: "123 213 231 213 312 A|B|C"},
	{text: "id,A,B,C\na,5,9,7\nb,8,6,3\nc,4,7,2\nd,9,2,8\nfar,903,901,908\n", want: "132 321 231 312 213 A|B|C"},
	{text: "10,20,30\n30,10,20\n20,30,10\n10,30,20\n", want: "123 312 231 132"},
	{text: ",WA,ID,OR\nx,5,9,7\ny,8,6,4\n", want: "132 321 WA|ID|OR"},

	// Triangles, and a line with the size.
	{text: "A\nB,8\nC,2,3\nD,9,7,6\n", want: "1324 4123 2314 4321 A|B|C|D"},
	{text: "4\n0\n8 0\n2 3 0\n9 7 6 0\n", want: "1324 4123 2314 4321"},
	{text: "0 8 2 9\n0 3 7\n0 6\n0\n", want: "1324 4123 2314 4321"},
	{text: "4\n0 8 2 9 8 0\n3 7 2 3 0 6\n9 7 6 0\n", want: "1324 4123 2314 4321"},
	{text: "2 3\n5 9 7\n8 6 4\n", want: "132 321"},

	// Implausible as a whole.
	{text: "id,A,B,C,Summe\nx,5,6,1,12\ny,7,8,4,19\nz,3,1,9,13\n", want: `column "Summe" sums up the others`},
	{text: "id,A,B,Lfd\nw,15,6,1\nx,5,26,2\ny,17,8,3\nz,13,11,4\n", want: `column "Lfd" is a running number`},
	{text: "id,Ika,Paino,Pituus\na,31,70,180\nb,45,82,175\nc,28,64,169\nd,52,91,188\ne,39,77,172\n", want: "123 123 123 123 123 Ika|Paino|Pituus"},
	{text: "id,Lugo,Vigo,Tenerife\na,5,9,1790\nb,8,6,1786\nc,4,7,1795\nd,9,2,1781\ne,1,3,1788\n", want: `"Tenerife" looks like codes`},
	{text: "id,A,B,C,D\nx,0,6,0,3\ny,7,0,0,0\nz,0,0,9,4\n", want: "much of the matrix is 0"},
	{text: ",A,B,C\nA,1,0.2,0.7\nB,0.2,1,0.4\nC,0.7,0.4,1\n", want: "as among similarities"},
	{text: "id,A,B\nx,5,TRUE\ny,7,8\nz,3,1\n", want: `is "TRUE"`},
	{text: "id,A,B,C\nx,5,6,1\ny,7,8,4\nSource: a survey\n", want: `set skip_rows = ["Source: a survey"]`},
	{text: "id,North,South,East\nx,1st,2nd,3rd\ny,3rd,1st,2nd\nz,2nd,3rd,1st\n", want: "123 312 231 North|South|East"},
	{text: "id,North,South,East\nx,1st,2nd,3rd\ny,3rd,1st,2nd\nz,2nd,later,1st\n", want: `customer "z" to site "South" is "later"`},
	{text: "id,Rank 1,Rank 2,Rank 3\nx,2,3,1\ny,3,1,2\n", want: "places in an order, or sites"},
	{text: "voter,1st,2nd,3rd\nx,b,a,d\ny,c,a,\n", options: input.Keys{Missing: input.Last}, want: "1234 4241 b|a|d|c"},

	{text: "A,B,remarks\n5,9,new\n8,6,\n4,7,old\n", want: "12 21 12 A|B"},
	{text: "id,A,B\nx,5,6\ny,7,8\nTotal,12,14\n", want: `line 4 ("Total") looks like a summary`},
	{text: "id,name,A,B,C\n1,B,5,0,3\n2,C,9,3,0\n3,A,0,5,9\n", options: terms(input.ProblemKeys{SelfService: new(false)}), want: "312 231 213 A|B|C"},
	{text: "Postcode,North,South\n8001,5,9\n3012,7,3\n", want: "12 21 North|South"},
	{text: "Name,ID,Pop,S1,S2\nx,1,2,5,9\n", want: "12 S1|S2"},
	{text: "Town,lat,lon,S1,S2,S3\nx,1,2,5,9,7\n", options: input.Keys{Data: input.Distances}, want: "132 S1|S2|S3"},
	{text: "Town,lat,lon,S1,S2,S3\nx,1,2,5,9,7\n", want: "other columns that could be sites"},
	{text: "Pupil,1,2,3\nAsh,2,1,3\nBirch,3,1,2\n", want: "could be a header or a customer"},
	{text: "0,1,2\n5,9,7\n8,6,4\n", want: "could be a header or a customer"},
	{text: "05,09,04\n07,03,12\n", want: "could be a header or a customer"},
	{text: "Warehouse,Mall,School\n3.2,5.1,9.3\n1.5,7.2,3.3\n", want: "set row_labels"},
	{text: "PLZ,A,B,C\n8001,5,9,4\n3012,7,3,8\n4051,6,2,9\n", want: "set row_labels"},
	{text: "id,S1,S2\nx,5,2 km\ny,6,1 km\nz,7,3 km\n", want: `is "2 km"`},
	{text: ",1,2\n1,50,3\n2,9,40\n", want: "set customers_are_sites"},
	{text: "Ort,Breite,Länge\na,47.1,8.2\nb,46.9,7.4\nc,47.5,7.6\nd,46.2,6.1\n", want: "could be points or distances"},
	{text: "id\tA\tB\nx\t1.500\t900\n", want: "set decimal"},
	{text: "id,A,B,Row total\nx,5,6,11\n", want: "looks like a summary"},
	{text: "id,A,B,Row total\nx,5,6,11\n", options: input.Keys{Transpose: new(true)}, want: "if that is no customer, set skip_columns"},
	{text: "id,A,B\nx,5,6\ny,8,1\nTotal,13,7\n", options: input.Keys{Transpose: new(true)}, want: "if that is no site, set skip_rows"},
	{text: "id,A,Einwohner,B\nx,5,800,3\n", options: input.Keys{SkipColumns: []string{"einwohner"}}, want: "21 A|B"},
	{text: "", want: "the file is empty"},
	{text: "id,A,B\n", options: input.Keys{Header: new(true)}, want: "nothing below the header"},
	{text: "id,A,B\nx,5,\ny,4,7\nz,4,7\n", want: `:2: column 3: the distance of customer "x" to site "B" is missing`},
	{text: "id,A,B\nx,5,-1\n", want: `:2: column 3: the distance of customer "x" to site "B" is "-1"`},
	{text: "5,far,7\n4,6,8\n", want: `:1: column 2: the distance of customer 1 to site 2 is "far"`},
	{text: "5,NaN,7\n4,6,8\n", want: `is "NaN"`},
	{text: "x,5\ny,4,6,8,1\nz,4,6,9,1\n", options: input.Keys{Data: input.Distances}, want: `:1: column 3: the distance of customer "x" to site 2 is missing`},
	{text: "id,A,B\nx,5,6\ny,5,6\nz,5,6,7\n", want: ":4: this row has 4 cells"},
	{text: "id,A,a\nx,5,6\n", want: `:1: column 3: site "a" already stands in line 1, column 2`},
	{text: "id,A,B\nx,5,6\nx,7,8\ny,7,8\n", want: `:3: column 1: customer "x" already stands in line 2`},
	{text: "id,Vigo,Oviedo,León\nLugo,3,3,1\n", want: `:2: customer "Lugo" gives rank 3 to both site "Vigo" and site "Oviedo"; ranks must be distinct`},
	{text: "1,2,3\n2,3,4\n3,1,2\n", want: `:2: column 3: the rank of customer 2 to site 3 is "4"`},
	{text: "9 5\n5 8\n", want: "set customers_are_sites = false"},
	{text: ",Lugo,Vigo\nLugo,0,5\nVgo,5,0\n", want: `site "Vigo" is no customer`},
	{text: ",5,3\n4,9,2\n7,1,8\n", want: "set header = true"},
	{text: "Nr,A,B\n1,5,9\n2,8,6\n3,4,7\n", want: "set row_labels = true"},
	{text: "4 5\n6 7\n8 3\n3 9\n", want: "could be points or distances"},
	{text: "id,X,Y,Z\nu,5,9,7\n", want: "could be coordinates or sites"},
	{text: "id;A;B\nx;1.234;999\n", want: `"1.234" could have a decimal mark or a thousands separator`},
	{text: "id;A;B\nx;1,5;2.5\n", want: "use one kind"},
	{text: "id,A,B\n\"x,5,6\n", want: ":2: a quoted cell is not closed"},
	{text: "2,1\n1,2\n", options: terms(input.ProblemKeys{SelfService: new(false)}), want: "self_service applies only to distances"},
	{text: "5,6,7\n7,6,5\n", options: terms(input.ProblemKeys{SelfService: new(false)}), want: "only where the customers are the sites"},
	{text: "5,6,7\n7,6,5\n", options: input.Keys{MaxCells: 5}, want: "past the limit of 5 cells"},
}

func TestMatrices(t *testing.T) { checkAll(t, matrices) }

var longTables = []readCase{
	{text: "From,To,Travel time (min)\nA,B,5\nA,C,5\nB,A,4\nB,C,3\nC,A,1\nC,B,2\n", want: "123 312 231 A|B|C"},
	{text: "from,to,km\nA,B,8\nA,C,2\nA,D,9\nB,C,3\nB,D,7\nC,D,6\n", want: "1324 4123 2314 4321 A|B|C|D"},
	{text: "customer,lat,lon,site,km\nx,1,2,A,5\nx,1,2,B,3\ny,4,5,A,1\ny,4,5,B,2\nz,3,3,A,1\nz,3,3,B,2\n", want: "21 12 12 A|B"},
	{text: "customer,site,rank\nx,A,2\nx,B,1\n", want: "21 A|B"},
	{text: "u,v,w,demand\n1,007,9,1\n1,7,8,1\n", options: input.Keys{CustomerColumn: "U", SiteColumn: "v", ValueColumn: "3"}, want: "21 007|7"},
	{text: "1 1 9\n1 2 8\n", options: input.Keys{CustomerColumn: "1", SiteColumn: "2", ValueColumn: "3"}, want: "21 1|2"},
	{text: "distance,name,DestinationName,demand\n5,A,x,1\n6,B,x,1\n", want: `set customer_column = "DestinationName" and site_column = "name"`},
	{text: "u,v,w\n1,1,9\n1,2,8\n2,1,7\n2,2,6\n", want: "form a grid of pairs"},
	{text: "customer,site,km\nx,A,5\n", options: input.Keys{SiteColumn: "sight"}, want: `there is no column "sight"`},
	{text: "customer,site,km\nx,A,5\nx,a,6\n", want: `:3: customer "x" and site "A" already stand in line 2`},
	{text: "customer,site,km\nx,A,5\nx,B,6\ny,A,7\n", want: `the distance of customer "y" to site "B" is missing; add a row`},
	{text: "customer,site,km\nx,A,\nx,B,6\n", want: `:2: column 3: the distance of customer "x" to site "A" is missing`},
	{text: "customer,site,km\nx,A,5\n,B,6\n", want: ":3: the row names no customer"},
}

func TestLongTables(t *testing.T) { checkAll(t, longTables) }

var pointFiles = []readCase{
	// At 60° north a degree east is half a degree north, and ±179.5° are neighbours.
	{text: "lon,lat\n179.5,60\n179.5,60.7\n-179.5,60\n", want: "132 213 231"},
	// In binary, 0.3 is nearer to 0.2 than 0.1 is.
	{text: "x,y\n0.1,0\n0.2,0\n0.3,0\n", want: "123 213 321"},
	{text: "7 0 0\n8 5 0\n9 1 1\n", options: input.Keys{Data: input.Points}, want: "132 312 231 7|8|9"},
	{text: "name,lat,lon\nA,95,0\n", want: `:2: column 2: the latitude is "95"`},
	{text: "name,x,y\nA,1,\nB,2,2\n", want: `:2: column 3: the y is ""`},
	{text: "name,x,y\nA,1,1\nA,2,2\n", want: `place "A" already stands`},
	{text: "name,a,b\nA,1,1\n", options: input.Keys{Data: input.Points}, want: `set x_column = "a" and y_column = "b"`},
}

func TestPoints(t *testing.T) { checkAll(t, pointFiles) }

func TestNoticesCountTiesAndNameUnusedColumns(t *testing.T) {
	data := readCase{text: "name,x,y,Demand\nA,0,0,5\nB,1,0,6\nC,2,0,7\n", want: "123 213 321 A|B|C"}.check(t)
	for _, want := range []string{"tied distances: 1;", `column "Demand"`} {
		others := func(notice string) bool { return !strings.Contains(notice, want) }
		if len(slices.DeleteFunc(slices.Clone(data.Notices), others)) != 1 {
			t.Errorf("%q lack one notice with %q", data.Notices, want)
		}
	}
}

func fuzzParser(f *testing.F, name string, seeds ...[]readCase) {
	for _, seed := range slices.Concat(seeds...) {
		f.Add(seed.text, uint8(0))
	}
	f.Fuzz(func(t *testing.T, text string, bits uint8) {
		choices := []*bool{nil, new(true), new(false), nil}
		options := input.Keys{
			MaxCells:  2000,
			Data:      []string{"", input.Orders, input.Distances, input.Points}[bits&3],
			Header:    choices[bits>>2&3],
			RowLabels: choices[bits>>4&3],
		}
		furtherKeys := []input.Keys{
			{},
			{CustomerColumn: "1", SiteColumn: "2"},
			{Missing: input.Last, Ties: input.Share},
			{Transpose: new(true), SkipColumns: []string{"2"}},
		}
		options = options.With(furtherKeys[bits>>6])
		if name == "f.csv" && len(text)%3 == 0 {
			options.WeightColumn = fmt.Sprint(1 + len(text)%4)
		}
		data, err := parse(name, []byte(text), options)
		if err != nil {
			if !strings.HasPrefix(err.Error(), name) {
				t.Fatalf("the error names no file: %v", err)
			}
			return
		}
		in := data.Instance
		for i := range in.Customers() {
			for rank := 1; rank <= in.Sites(); rank++ {
				if in.Rank(i, in.SiteAt(i, rank)) != rank && options.Ties == "" {
					t.Fatalf("customer %d has no permutation: %s", i+1, ranksOf(in))
				}
			}
		}
		score, err := data.Problem("", 1).Score([]int{0})
		if err != nil || score.MeanDistance != nil && !(*score.MeanDistance >= 0) {
			t.Fatalf("site 1 scores %+v (%v)", score, err)
		}
		if data.SiteLabels != nil && len(data.SiteLabels) != in.Sites() {
			t.Fatalf("%d labels for %d sites", len(data.SiteLabels), in.Sites())
		}
	})
}

func FuzzTable(f *testing.F) {
	textual := slices.DeleteFunc(slices.Clone(matrices), func(c readCase) bool { return cells.IsZip([]byte(c.text)) })
	fuzzParser(f, "f.csv", cleanFiles, textual, longTables, pointFiles)
}
