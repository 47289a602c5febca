package graphio

import (
	"fmt"
	"math/rand/v2"
	"slices"
	"strings"
	"testing"

	"github.com/tensornotebooks/tensor-notebooks/tscnb/graphio/internal/scan"
)

const ring = "1>2|2>3|3>1"

var goodTables = []good{
	{name: "SNAP", text: "# Directed graph\n# FromNodeId\tToNodeId\n1\t2\n2\t3\n3\t1\n", want: ring, note: `"FromNodeId" to "ToNodeId"`},
	{name: "stray line", text: "# Links\n   -1 (a is a customer of b)\n# more\n1 2\n2 3\n3 1", want: ring, note: "Skipped line 2"},
	{name: "CR", text: "1 2\r2 3\r3 1\r", want: ring},
	{name: "mixed ends and blanks", text: " 1  2 \r\n\n2\t3\r3 1 # back\n\x1a", want: ring},
	{name: "numeric order", text: "10 9\n9 100\n", want: "9>100|10>9"},
	{name: "huge and negative ids", text: "99999999999999999999999 -3\n-3 5\n5 -20\n-20 5\n", want: "-20>5|-3>5|5>-20|99999999999999999999999>-3"},
	{name: "ids beyond 32 bits", text: "4294967297 1\n1 999999999999999999\n", want: "1>999999999999999999|4294967297>1"},
	{name: "007 beside 7", text: "7 8\n007 7\n+7 NA\n", want: "7>8|007>7|+7>NA"},
	{name: "text first among numbers", text: "NA,1\n1,2\n2,3\n3,4\n", want: "NA>1|1>2|2>3|3>4"},
	{name: "loops and repeats", text: "1 2 1\n1 2 2\n3 3 1\n2 1 5\n", want: "1>2:3|2>1:5|3", note: "Self loops dropped: 1. Repeated edges merged: 1."},
	{name: "KONECT sym", text: "% sym positive\n% 2 3 3\n1 2 2\t100\n2 3 4\t200\n", want: "1>2:2|2>1:2|2>3:4|3>2:4"},
	{name: "KONECT bip", text: "% bip unweighted\n1 1\n", want: "left 1>right 1|right 1>left 1"},
	{name: "SNAP undirected", text: "# Undirected graph: x\n1 2\n", want: "1>2|2>1"},
	{name: "cut short", text: "# Nodes: 3 Edges: 9\n1 2\n2 3\n3 1\n", want: ring, note: "promises 9 edges"},
	{name: "networkx", text: "a b {'note': 'x, y', 'weight': np.float64(2.5)}\nb c {}\n", want: "a>b:2.5|b>c:1"},
	{name: "networkx selected", text: "a b {'k': 'x'}\nb a {'k': 'y'}\n", opt: Options{Where: "k = y"}, want: "b>a"},
	{name: "Gephi", text: "Id,TARGET,source,Type,Weight\n0,b,a,Undirected,2\n1,c,b,Directed,3\n", want: "a>b:2|b>a:2|b>c:3"},
	{name: "European", text: "Zahlungen, März\n;;\nVon;Nach;Betrag\nMeier, A.;Roth;1.234,50 €\n\nRoth;Meier, A.;(7,5)\nSumme;;1.227\n", want: "Meier, A.>Roth:1234.5|Roth>Meier, A.:-7.5", note: "decimal comma"},
	{name: "blanks and decimal commas", text: "a b 0,5\nb c 1,25\n", want: "a>b:0.5|b>c:1.25"},
	{name: "Excel's hint", text: "sep=;\nfrom;to\na,1;b\n", want: "a,1>b"},
	{name: "quotes", text: "from,to\n\"a, \"\"x\"\"\" , \" b\nc\"\n\"Big\" Jim,5\" nail\n", want: "a, \"x\"> b\nc|\"Big\" Jim>5\" nail", note: "line break"},
	{name: "spaces in names", text: "New York,Los Angeles\nLos Angeles,San Jose\n", want: "New York>Los Angeles|Los Angeles>San Jose"},
	{name: "title in words", text: "Links from March to May\n1 2\n2 3\n3 1\n", want: ring, note: "Skipped line 1"},
	{name: "title of four words", text: "Mail from staff to staff\nsource target\n1 2\n2 3\n3 1\n", want: ring},
	{name: "unknown header over numbers", text: "u,v\n1,2\n2,3\n3,1\n", want: ring},
	{name: "unknown header over weights", text: "p,q,r\na,b,1\nb,c,2\n", want: "a>b:1|b>c:2"},
	{name: "generic header", text: "gene_a,gene_b\nTP53,MYC\nMYC,AKT\n", want: "TP53>MYC|MYC>AKT"},
	{name: "doubtful header", text: "left,right\na,b\nb,c\n", want: "left>right|a>b|b>c", note: `set Header to "yes"`},
	{name: "header given", text: "left,right\na,b\n", opt: Options{Header: "yes"}, want: "a>b"},
	{name: "header refused", text: "from,to\na,b\n", opt: Options{Header: "no"}, want: "from>to|a>b"},
	{name: "nodes called source and target", text: "source,a\nsource,target\na,target\n", want: "source>a|source>target|a>target"},
	{name: "a node called source under a header", text: "source,target\nsource,a\na,b\nb,sink\n", want: "source>a|a>b|b>sink"},
	{name: "pandas index", text: ",0,1\n0,a,b\n1,b,c\n2,c,a\n", want: "a>b|b>c|c>a"},
	{name: "R row names", text: "\"from\" \"to\"\n\"1\" \"a\" \"b\"\n\"2\" \"b\" \"c\"\n", want: "a>b|b>c"},
	{name: "banks and accounts", text: "From Bank,From Account,To Bank,To Account\nX,a,X,b\nX,b,Y,c\n", want: "a>b|b>c", note: "Several columns"},
	{name: "units", text: "source\ttarget\tweight\n-\t-\tkg\n1\t2\t3\n2\t1\t4\n", want: "1>2:3|2>1:4", note: "Skipped line 2"},
	{name: "joined files", text: "from,to\na,b\n\ufefffrom,to\nb,c\n", want: "a>b|b>c", note: "Skipped line 3"},
	{name: "arrows", text: "a -> b\nb -> c\n", want: "a>b|b>c"},
	{name: "hashtags", text: "#go,#rust\n# a comment\n#rust,zig\nzig,c\n", want: "#go>#rust|#rust>zig|zig>c"},
	{name: "commented edge", text: "1,2\n#9,9\n2,3\n3,1\n", want: ring, note: "Comments that look like edges"},
	{name: "lone node", text: "source,target\na,b\nc,\n", want: "a>b|c", note: "kept as nodes"},
	{name: "missing weight", text: "source,target,weight\na,b,NA\nb,c,2\nc,a\n", want: "a>b:1|b>c:2|c>a:1", note: "given 1: 2, first on line 2"},
	{name: "look-alikes", text: "ann,Jos\u00e9\nJose\u0301,Ann\n", want: "ann>Jos\u00e9|Jose\u0301>Ann", note: "separate nodes: 2"},
	{name: "ids as floats", text: "source,target\n1,2.0\n2,1.0\n", want: "1>2|2>1", note: `"1.0" was read as "1"`},
	{name: "columns chosen", text: "when,x,y,n\nmon,a,b,4\n", opt: Options{Source: "Y", Target: "2", Weight: "n"}, want: "b>a:4"},
	{name: "no weights", text: "a,b,4\n", opt: Options{Weight: "none", Undirected: true}, want: "a>b|b>a"},
	{name: "skipped lines", text: "3 3\n1 2\n2 3\n3 1\n", opt: Options{SkipLines: 1}, want: ring, note: "Lines skipped: 1"},
	{name: "selected by name", text: "1,2,4,9\n2,3,-1,9\n3,1,2,9\n", opt: Options{Columns: "source,target,rating,time", Where: "rating > 0"}, want: "1>2:4|3>1:2", note: "(rating > 0): 1"},
	{name: "and before or", text: "from,to,kind,day\na,b,x y,2024-01-05\nb,c,x y,2023-12-01\nc,d,z,2020-01-01\n", opt: Options{Where: `kind = "x y" AND day >= 2024-01-01 or from == c`}, want: "a>b|c>d"},
	{name: "gaps left out", text: "from,to,n\na,,1\nb,c,2\n", opt: Options{Where: `source != "" and target != ""`}, want: "b>c:2"},
	{name: "matrix", text: ",a,b,c\nb,0,0,2.5\na,0,1,\nc,0,0,0\n", want: "a>b:1|b>c:2.5", note: "adjacency matrix"},
	{name: "matrix with numbers as labels", text: "id;1;2\n1;0;0,5\n2;1;0\n", want: "1>2:0.5|2>1:1"},
	{name: "matrix from R", text: "a b c\na 0 1 0\nb 0 0 1\nc 1 0 0\n", want: "a>b:1|b>c:1|c>a:1"},
	{name: "cross table", text: ",x,y\na,1,0\nb,1,1\n", want: "a>x:1|b>x:1|b>y:1", note: "head no column"},
	{name: "pivot table", text: "Sum of n,Column Labels,,\nRow Labels,a,b,Grand Total\na,,2,2\nb,3,,3\nGrand Total,3,2,5\n", want: "a>b:2|b>a:3", note: `the column "Grand Total"`},
	{name: "matrix in two cases", text: ",A,B\na,0,1\nb,1,0\n", want: "a>b:1|b>a:1", note: "in capitals"},
	{name: "matrix with no labels", text: "0 1 0\n0 0 1\n1 0 0\n", opt: Options{Format: Matrix}, want: "1>2:1|2>3:1|3>1:1"},
}

func TestTables(t *testing.T) { checkGood(t, goodTables) }

func TestBadTables(t *testing.T) {
	checkBad(t, []bad{
		{name: "half a line", text: "1 2\n2 3\n3 1\n4", line: 4, words: "needs a source and a target"},
		{name: "prose among edges", text: "1 2\n2 3\nsee the notes\n3 1\n", line: 3, words: "3 cells where the table has 2"},
		{name: "unquoted comma", text: "from,to\na,b\nDoe, J,b\n", line: 3, words: "put quotes"},
		{name: "unquoted space", text: "a b\nb c\nNew York a\nc a\n", line: 3, words: "put quotes"},
		{name: "adjacency list as edges", text: "1 2 3 4 5\n2 3\n3 1 4\n4 1\n", opt: Options{Format: EdgeList}, line: 1, words: "one edge a line"},
		{name: "open quote", text: "from,to\na,b\n\"b,c\nc,a\n", line: 3, words: "never closed"},
		{name: "two stray quotes", text: "from,to\na,b\n\"b,c\nc,\"a\"\n", line: 3, words: "unclosed quote"},
		{name: "bad weight", text: "from,to,weight\na,b,1\nb,c,lots\n", line: 3, words: `"lots" is not a finite number`},
		{name: "infinite weight", text: "1 2 1\n2 3 1\n3 4 1\n3 1 1e999\n", line: 4, words: "finite"},
		{name: "doubtful mark", text: "from;to;weight\na;b;1,234\n", line: 2, words: "set Decimal"},
		{name: "two marks", text: "from;to;weight\na;b;1,5\nb;c;2.5\n", line: 3, words: "decimal mark"},
		{name: "unknown columns", text: "day,n,x,y\nmon,1,a,b\ntue,2,b,c\n", line: 1, words: "set Source and Target"},
		{name: "no such column", text: "from,to\na,b\n", opt: Options{Where: "rating > 0"}, line: 1, words: `choose one of "from", "to"`},
		{name: "nothing selected", text: "from,to\na,b\n", opt: Options{Where: "from = z"}, words: "none of the 1 edges"},
		{name: "text compared with a number", text: "from,to\na,b\n", opt: Options{Where: "from > 1"}, line: 2, words: "with a number"},
		{name: "header alone", text: "from,to\n", line: 1, words: "no edges"},
		{name: "matrix or not", text: "0 1 0\n0 0 1\n1 0 0\n", line: 1, words: "set Format"},
		{name: "labels on the right", text: "a,b,c,\n0,1,0,a\n0,0,1,b\n1,0,0,c\n", line: 1, words: "on the right"},
		{name: "matrix cut short", text: ",a,b,c\na,0,1,0\nb,0,0,1\n", line: 3, words: "2 rows for 3 columns"},
		{name: "matrix row cut short", text: ",a,b,c\na,0,1,0\nb,0,0,1\nc,1", line: 4, words: "1 entries for 3"},
		{name: "long line", text: "1 2\n2 3\n3 1\n4 " + strings.Repeat("x", 300), opt: Options{Limits: Limits{LineBytes: 100}}, line: 4, words: "Limits.LineBytes"},
	})
}

func TestBadOptions(t *testing.T) {
	for word, opt := range map[string]Options{
		"Format": {Format: "xls"}, "Delimiter": {Delimiter: "::"}, "Decimal": {Decimal: "x"}, "Header": {Header: "maybe"},
		"Where": {Where: "a > 1 and"}, "Encoding": {Encoding: "klingon"}, "negative": {SkipLines: -1}, "Sheet": {Sheet: "1"},
	} {
		if _, _, err := readString("1 2\n", opt); err == nil || !strings.Contains(err.Error(), word) {
			t.Errorf("%+v: %v", opt, err)
		}
	}
}

// TestLongFilesAgreeWithAMap crosses many blocks, leaving the integer path and
// returning to it, with quotes that span blocks and hold lines like edges.
func TestLongFilesAgreeWithAMap(t *testing.T) {
	random := rand.New(rand.NewPCG(3, 4))
	long := strings.Repeat("1,2,3\n", scan.BlockBytes/2) + "end"
	name := func(line int) string {
		switch {
		case line == 30_000:
			return long
		case line > 20_000 && random.IntN(20_000) == 0:
			return []string{"007", "x", "12345678901234567890"}[random.IntN(3)]
		}
		return fmt.Sprint(random.Uint64N(300) << (random.IntN(4) * 17))
	}
	var text strings.Builder
	want := map[[2]string]float64{}
	for line := range 80_000 {
		from, to, weight := name(0), name(line), float64(random.IntN(99)-9)/4
		if from != to {
			want[[2]string{from, to}] += weight
		}
		if to == long {
			to = `"` + to + `"`
		}
		fmt.Fprintf(&text, "%s,%s,%v%s", from, to, weight, []string{"\n", "\r\n"}[line%2])
	}
	g, report, err := readString(text.String(), Options{})
	if err != nil {
		t.Fatal(err)
	}
	if g.NumEdges() != len(want) || report.Records != 80_000 {
		t.Fatalf("%d edges of %d, from %d records", g.NumEdges(), len(want), report.Records)
	}
	for ends, weight := range want {
		i, _ := g.Lookup(ends[0])
		j, _ := g.Lookup(ends[1])
		if got, exists := g.Weight(i, j); !exists || got != weight {
			t.Fatalf("%.20q has weight %v, not %v", ends, got, weight)
		}
	}
	checkBad(t, []bad{{name: "lines are counted", text: text.String() + "5\n", line: 80_001 + scan.BlockBytes/2, words: "not an edge"}})
}

func TestNodeTable(t *testing.T) {
	table := tempFile(t, "people.csv", "Staff list\nName;ID;team;x;y\nAnn;1;red;0,5;2\nBob;2;;1;3\nCy;9;blue;;\n")
	g, report, err := readString("2 1\n1 3\n", Options{Nodes: table})
	if err != nil {
		t.Fatal(err)
	}
	p, _ := g.Position(0)
	_, placed := g.Position(3)
	if listing(g) != "Ann>3|Bob>Ann|Cy" || !slices.Equal(must(g.Attr("team")), []string{"red", "", "", "blue"}) ||
		!slices.Equal(must(g.Attr("id")), []string{"1", "2", "3", "9"}) || p.X != 0.5 || p.Y != 2 || placed {
		t.Errorf("%s at %v with %q\n%v", listing(g), p, g.AttrNames(), report)
	}
	if !strings.Contains(report.String(), `"people.csv"`) || strings.Contains(report.String(), "/") {
		t.Errorf("the notes should name the file but no folder:\n%v", report)
	}
	checkGood(t, []good{
		{name: "ids kept", text: "2 1\n", opt: Options{Nodes: table, NodeName: "none"}, want: "2>1|9"},
		{name: "names repeat", text: "2 1\n", opt: Options{Nodes: tempFile(t, "n", "id,label\n1,A\n2,A\n")}, want: "2>1", note: "not named by"},
		{name: "no header", text: "2 1\n", opt: Options{Nodes: tempFile(t, "n", "1 A\n2 B\n"), NodeName: "column 2"}, want: "B>A"},
		{name: "a node called x", text: "x y\n", opt: Options{Nodes: tempFile(t, "n", "id,x,y\nx,1,2\ny,3,4\n")}, want: "x>y"},
	})
	checkBad(t, []bad{
		{name: "other nodes", text: "a b\n", opt: Options{Nodes: table}, words: "people.csv: no row"},
		{name: "twice", text: "1 2\n", opt: Options{Nodes: tempFile(t, "n", "id,k\n1,a\n1,b\n")}, line: 3, words: "differently on line 2"},
	})
}
