package graphio

import (
	"os"
	"strconv"
	"strings"
	"testing"

	"github.com/tensornotebooks/tensor-notebooks/tscnb/graph"
	"github.com/tensornotebooks/tensor-notebooks/tscnb/graphio/internal/scan"
)

const (
	sampleGraphML = `<?xml version="1.0"?><!-- mixed -->
<graphml xmlns="http://graphml.graphdrawing.org/xmlns">
<key id="w" for="edge" attr.name="weight"><default>7</default></key>
<key id="t" for="node" attr.name="team"><default>red</default></key>
<key id="x" for="node" attr.name="x"/><key id="y" for="node" attr.name="y"/>
<graph edgedefault="undirected">
<node id="a"><data key="x">1</data><data key="y">2</data></node><node id="b&amp;c"><data key="t">blue</data></node><node id="lone"/>
<edge source="a" target="b&amp;c" directed="true"><data key="w">0</data></edge>
<edge source="a" target="d"/>
</graph></graphml>`
	sampleGEXF = `<gexf xmlns="http://gexf.net/1.3" xmlns:viz="http://gexf.net/1.3/viz"><graph>
<attributes class="node"><attribute id="0" title="team"><default>red</default></attribute></attributes>
<nodes><node id="0" label="a"><viz:position x="1" y="2"/></node>
<node id="1" label="b&amp;c"><attvalues><attvalue for="0" value="blue"/></attvalues></node><node id="2" label="lone"/><node id="d"/></nodes>
<edges><edge source="0" target="1" type="directed" weight="0"/><edge source="0" target="d" weight="7"/></edges>
</graph></gexf>`
	sampleGML = `# made by hand
Creator "x" graph [ edge [ source 0 target 1 directed 1 weight 0 ]
node [ id 0 label "a" team "red" graphics [ x 1 y 2 ] ] node [ id 1 label "b&amp;&#99;" team "blue" ]
node [id 2 label "lone"] node [id 3 label "d"] edge [ source 0 target 3 value 7 ] ]`
	samplePajek = "% mixed\n*Network x\n*vertices 4\n1 a 1 -2\n2 \"b&c\"\n3 lone\n4 d\n*Arcs\n1 2 0 c Blue\n*Edges :2 \"kin\"\n1 4 7\n*Partition p\n*Vertices 4\n1\n1\n2\n2\n"
	sampleDOT   = `/* mixed */ strict digraph "x y" { node [team=red]; edge [weight=7]
a [pos="1,2!"]; "b&c" [team=blue]; lone // no edges
a:p -> "b&c" [weight=0]; a -> {d} -> a }`
	sampleJSON = `{"links": [{"source": "a", "target": "b&c", "weight": 0, "directed": true},
{"source": "a", "target": "d", "weight": 7}], "directed": false, "graph": {"nodes": 4},
"nodes": [{"id": "a", "team": "red", "x": 1, "y": 2}, {"id": "b\u0026c", "team": "blue"}, {"id": "lone", "age": NaN}, {"id": "d"}]}`
	sampleMTX = "%%MatrixMarket matrix coordinate real symmetric\n% note\n4 4 3\n2 1 -.5\n3 3 1\n3 1 0\n"
)

func TestEachFormatGivesTheSameGraph(t *testing.T) {
	for format, text := range map[Format]string{GraphML: sampleGraphML, GEXF: sampleGEXF, GML: sampleGML, Pajek: samplePajek, DOT: sampleDOT, JSON: sampleJSON} {
		for _, end := range []string{"\n", "\r\n", "\r"} {
			g, report, err := readString(strings.ReplaceAll(text, "\n", end), Options{})
			if err != nil {
				t.Fatalf("%s: %v", format, err)
			}
			p, _ := g.Position(0)
			if got := listing(g); got != "a>b&c:0|a>d:7|lone|d>a:7" || report.Format != format || p != (graph.Point{X: 1, Y: 2}) {
				t.Errorf("%s: %s at %v\n%v", format, got, p, report)
			}
			if team, _ := g.Attr("team"); format != Pajek && (scan.Cell(team, 0) != "red" || scan.Cell(team, 1) != "blue") {
				t.Errorf("%s: teams %q", format, team)
			}
		}
		checkGood(t, []good{{name: string(format), text: text, opt: Options{Where: "weight > 0"}, want: "a>d:7|b&c|lone|d>a:7"}})
		checkBad(t, []bad{{name: string(format), text: text, opt: Options{Where: "rating > 0"}, words: `no edge has the attribute "rating"`}})
	}
}

func TestFormats(t *testing.T) {
	const banner = "%%MatrixMarket matrix "
	checkGood(t, []good{
		{name: "mtx", text: sampleMTX, want: "1>2:-0.5|2>1:-0.5|3|4", note: "Entries of zero"},
		{name: "mtx dense", text: banner + "array integer general\n2 2\n0\n3\n4\n0\n", want: "1>2:4|2>1:3"},
		{name: "mtx skew", text: banner + "array real skew-symmetric\n3 3\n1\n0\n2\n", want: "1>2:-1|2>1:1|2>3:-2|3>2:2"},
		{name: "mtx complex", text: banner + "coordinate complex general\n2 2 1\n1 2 3 4\n", want: "1>2:5"},
		{name: "mtx oblong", text: banner + "coordinate pattern general\n1 2 1\n1 1\n", want: "row 1>column 1|column 2"},
		{name: "Pajek lists", text: "*Vertices 4\n*Arcslist\n1 2 3\n*Edgeslist\n3 4\n", want: "1>2|1>3|3>4|4>3"},
		{name: "Pajek matrix", text: "*Vertices 2\n*Matrix\n0 2\n0 0\n", want: "1>2:2"},
		{name: "Pajek relation", text: samplePajek, opt: Options{Where: "relation = kin", Weight: "none"}, want: "a>d|b&c|lone|d>a"},
		{name: "DOT undirected", text: "graph{a--{b \"c\\\"\"}}", want: `a>b|a>c"|b>a|c">a`},
		{name: "DOT labels", text: "digraph{1[label=A];1->2}", opt: Options{NodeName: "label"}, want: "A>2"},
		{name: "GML undirected", text: "graph[node[id 1]edge[source 1 target 2]]", want: "1>2|2>1", note: "does not declare, added: 1"},
		{name: "yEd", text: `<graphml><graph edgedefault="directed"><node id="n0"><data key="d"><y:ShapeNode><y:NodeLabel>A</y:NodeLabel></y:ShapeNode></data></node><node id="n1"/><edge source="n0" target="n1"/></graph></graphml>`, want: "A>n1"},
		{name: "nodes named like formats", text: "graph tree\ntree digraph\n", want: "graph>tree|tree>digraph"},
		{name: "names in brackets", text: "<a> <b>\n", want: "<a>><b>"},
	})
	deep := Options{Limits: Limits{Depth: 5}}
	checkBad(t, []bad{
		{name: "mtx short", text: banner + "coordinate pattern general\n2 2 2\n1 2\n", line: 3, words: "1 of 2 entries"},
		{name: "mtx long", text: banner + "coordinate pattern general\n2 2 1\n1 2\n2 1\n", line: 4, words: "more than the 1"},
		{name: "mtx from zero", text: banner + "coordinate pattern general\n2 2 1\n0 1\n", line: 3, words: "from 1 to 2"},
		{name: "mtx vast", text: banner + "coordinate pattern general\n2000000000 2000000000 1\n", line: 2, words: "Limits.DeclaredNodes"},
		{name: "Pajek range", text: "*Vertices 2\n*Arcs\n1 3\n", line: 3, words: "from 1 to 2"},
		{name: "Pajek twice", text: "*Vertices 2\n*Vertices 2\n", line: 2, words: "more than one graph"},
		{name: "GraphML twice", text: "<graphml><graph>\n<node id='a'/>\n<node id='a'/></graph></graphml>", line: 3, words: "declared twice"},
		{name: "hyperedge", text: "<graphml><graph>\n<hyperedge/></graph></graphml>", line: 2, words: "hyperedges"},
		{name: "GEXF end", text: "<gexf><graph><edges>\n<edge source='a'/></edges></graph></gexf>", line: 2, words: "no target"},
		{name: "DOT syntax", text: "digraph {\na -> b\nb -> ;\n}", line: 3, words: "malformed"},
		{name: "deep XML", text: "<graphml>" + strings.Repeat("<a>", 9), opt: deep, line: 1, words: "Limits.Depth"},
		{name: "deep GML", text: "graph [" + strings.Repeat(" a [", 9), opt: deep, line: 1, words: "Limits.Depth"},
		{name: "deep DOT", text: "graph {" + strings.Repeat("{", 9), opt: deep, line: 1, words: "Limits.Depth"},
		{name: "long value", text: "<graphml>" + strings.Repeat("a", 99), opt: Options{Limits: Limits{LineBytes: 50}}, line: 1, words: "Limits.LineBytes"},
		{name: "web page", text: "\n<!DOCTYPE html>\n<html><p>Sign in</p>", opt: Options{Format: EdgeList}, words: "web page"},
		{name: "XML error", text: "<Error><Code>AccessDenied</Code></Error>", words: "not GraphML, GEXF or XGMML"},
		{name: "plain error", text: "404: Not Found", words: "error message"},
		{name: "JSON", text: `{"people": [1, 2]}`, words: "JSON"},
		{name: "empty", text: "\ufeff\n", words: "nothing in it"},
	})
}

func TestNoTruncationGivesASmallerGraph(t *testing.T) {
	for format, text := range map[Format]string{GraphML: sampleGraphML, GEXF: sampleGEXF, GML: sampleGML, DOT: sampleDOT, JSON: sampleJSON} {
		for n := range len(text) {
			if g, _, err := readString(text[:n], Options{Format: format}); err == nil {
				t.Fatalf("%d bytes of %s give %s", n, format, listing(g))
			}
		}
	}
}

func TestRealFormats(t *testing.T) {
	rows := strings.Split(strings.TrimSpace(string(must(os.ReadFile(realData(t, "formats/expected.tsv"))))), "\n")[1:]
	if len(rows) < 9 {
		t.Fatalf("only %d files are listed", len(rows))
	}
	for _, line := range rows {
		want := strings.Split(line, "\t")
		g, report, err := Load(t.Context(), realData(t, "formats/"+want[0]), Options{})
		if err != nil {
			t.Fatal(err)
		}
		directed := map[int]string{0: "yes", report.Records: "no"}[report.Undirected]
		if strconv.Itoa(g.NumNodes()) != want[2] || strconv.Itoa(g.NumEdges()) != want[3] || directed != strings.TrimPrefix(want[1], "mixed") {
			t.Errorf("%v, want %q\n%v", g, want[:4], report)
		}
	}
}

func TestRealNodeTableAndRatings(t *testing.T) {
	g, _, err := Load(t.Context(), realData(t, "celegans-frontal.edges.txt"), Options{Nodes: realData(t, "celegans-frontal.nodes.tsv")})
	if err != nil {
		t.Fatal(err)
	}
	if p, _ := g.Position(0); g.String() != "celegans-frontal: 131 nodes, 764 edges" || g.Name(0) != "ADFL" || p.X != 0.08239338844992 {
		t.Errorf("%v starts with %s at %v", g, g.Name(0), p)
	}
	// The counts are awk's.
	for where, edges := range map[string]int{"": 35592, "weight > 0": 32029} {
		if g, _, err := Load(t.Context(), realData(t, "soc-sign-bitcoinotc.csv.gz"), Options{Where: where}); err != nil || g.NumEdges() != edges {
			t.Errorf("Where %q: %v, %v", where, g, err)
		}
	}
}

func TestEveryFormatIsListedOnceAndWhole(t *testing.T) {
	seen := map[string]bool{}
	for _, f := range formats {
		if seen[f.Name] || f.Title == "" || f.Decode == nil || (f.Binary && f.Sniff == nil) || (f.Encode != nil && len(f.Extensions) == 0) {
			t.Errorf("%q is listed twice, or lacks a part: %+v", f.Name, f)
		}
		seen[f.Name] = true
	}
	for _, name := range []Format{EdgeList, Matrix, XLSX, MatrixMarket, GraphML, GEXF, GML, Pajek, DOT, JSON, DL, DIMACS, METIS, Parquet} {
		if !seen[string(name)] {
			t.Errorf("%q is not listed", name)
		}
	}
}
