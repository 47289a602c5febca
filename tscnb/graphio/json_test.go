package graphio

import (
	"strings"
	"testing"

	"github.com/tensornotebooks/tensor-notebooks/tscnb/graph"
)

const cytoscapeJSON = `{"format_version": "1.0", "data": {"name": "net"}, "elements": {
"nodes": [{"data": {"id": "71", "SUID": 71, "name": "Ann"}, "position": {"x": 1, "y": 2}}, {"data": {"id": "72", "SUID": 72, "name": "Bo"}}],
"edges": [{"data": {"id": "80", "source": "71", "target": "72", "weight": 1.5}}]}}`

const settings = `{"version": 1, "authors": [{"name": "a", "boss": "b"}]}`

var goodJSON = []good{
	{name: "ids stay the names", text: `{"directed": true, "nodes": [{"id": 1, "name": "a"}, {"id": 0, "name": "b"}], "edges": [{"source": 0, "target": 1.0}]}`, want: "0>1"},
	{name: "multigraph", text: `{"directed": false, "nodes": [], "links": [{"source": 2, "target": 1, "key": 0, "weight": 1}, {"source": 1, "target": 2, "key": 1, "weight": 2}]}`, want: "1>2:3|2>1:3"},
	{name: "tuples", text: `{"nodes": [{"id": [0, 1]}, {"id": ["<", 2]}], "links": [{"source": [0,1], "target": ["<",2]}]}`, want: `[0,1]>["<",2]`, note: "taken as directed"},
	{name: "D3, by position", text: `{"nodes": [{"name": "a"}, {"name": "b"}], "links": [{"source": 1, "target": 0, "value": 4}]}`, want: "b>a:4"},
	{name: "D3, by name", text: `{"nodes": [{"name": "1"}, {"name": "0"}], "links": [{"source": "1", "target": "0"}]}`, want: "1>0"},
	{name: "numbers for names", text: `{"nodes": [{"name": 1}, {"name": 0}], "links": [{"source": 1, "target": 0, "Type": "Directed"}]}`, want: "1>0"},
	{name: "Gephi's columns", text: `{"nodes": [{"Id": "a"}, {"Id": "b"}], "edges": [{"Source": "b", "Target": "a", "Weight": 3}]}`, want: "b>a:3"},
	{name: "Gephi's columns, as records", text: `[{"Source": "b", "Target": "a"}]`, want: "b>a"},
	{name: "typed edge", text: `{"edges": [{"source": 1, "target": 0, "Type": "Undirected"}]}`, want: "0>1|1>0"},
	{name: "D3, after a simulation", text: `{"nodes": [{"id": "a"}, {"id": "b"}], "links": [{"source": {"id": "b", "index": 1}, "target": {"id": "a", "index": 0}}]}`, want: "b>a"},
	{name: "ids, but ends by position", text: `{"graph": [], "nodes": [{"id": "a"}, {"id": "b"}], "links": [{"source": 1, "target": 0}]}`, want: "b>a", note: "positions in the list"},
	{name: "undeclared", text: `{"nodes": ["a"], "links": [["a", "b", 2], ["b", "a", {"weight": null}]]}`, want: "a>b:2|b>a:1", note: "does not declare, added: 1"},
	{name: "misspelt", text: `{"nodes": ["Ann"], "links": [["ann", "Ann"]]}`, want: "ann>Ann", note: "Warning: names that differ"},
	{name: "Cytoscape", text: cytoscapeJSON, want: "Ann>Bo:1.5"},
	{name: "Cytoscape.js", text: `[{"group": "edges", "data": {"source": "a", "target": "b"}}, {"data": {"id": "a", "name": "x"}}, {"data": {"id": "b"}}]`, want: "a>b"},
	{name: "records", text: `[{"from": "a", "to": "b", "weight": NaN}, {"from": "NaN", "to": "a\\", "weight": 2}]`, want: `a>b:1|NaN>a\:2`},
	{name: "adjacency", text: `{"directed": false, "nodes": [{"id": "a"}, {"id": "b"}], "adjacency": [[{"id": "b", "weight": 2}], [{"id": "a", "weight": 2}]]}`, want: "a>b:2|b>a:2"},
	{name: "JSON Graph Format", text: `{"graph": {"directed": false, "nodes": {"a": {"label": "A"}, "b": {}}, "edges": [{"source": "a", "target": "b", "metadata": {"weight": 3}}]}}`, want: "a>b:3|b>a:3"},
	{name: "JSON Lines, with a gap", text: "{\"payer\": \"a\", \"payee\": \"b\", \"tags\": [1]}\n{\"payer\": \"b\", \"payee\": null, \"n\": \"x\"}\n", want: "a>b", note: "Such rows: 1"},
	{name: "records, in their own order", text: `[{"seller": "a", "buyer": "b"}, {"buyer": "a", "seller": "b"}, {"seller": "b", "buyer": "c"}]`, want: "a>b|b>a|b>c"},
	{name: "links with asked keys", text: `{"links": [{"u": "a", "v": "b", "source": "web"}]}`, opt: Options{Source: "v", Target: "u"}, want: "b>a"},
	{name: "links with a provenance", text: `{"links": [{"from": "a", "to": "b", "source": "web"}]}`, want: "a>b"},
	{name: "a record with an id and a gap", want: "a>b|b>c", note: "Such rows: 2",
		text: `[{"id": 1, "from": "a", "to": "b"}, {"id": 2, "to": "b"}, {"id": 3}, {"id": 4, "from": "b", "to": "c"}]`},
	{name: "a link with a gap", want: "a>b", note: "Such rows: 1",
		text: `{"nodes": ["a", "b"], "links": [{"source": "a", "target": "b"}, {"source": "b", "target": null}]}`},
	{name: "one record", text: `{"from": "a", "to": "b"}`, want: "a>b"},
	{name: "records by index", text: `{"7": {"u": "a", "v": "b"}}`, opt: Options{Source: "v", Target: "u"}, want: "b>a"},
	{name: "inner objects", want: "a>b|b>c",
		text: `[{"user": {"login": "a"}, "reply": {"login": "b"}}, {"user": {"login": "b"}, "reply": {"login": "c"}}]`},
	{name: "tuples at both ends", text: `[{"source": [0, 1], "target": [0, 2]}]`, want: "[0,1]>[0,2]"},
	{name: "an asked list", text: settings, opt: Options{Source: "name", Target: "boss"}, want: "a>b"},
	{name: "a format by its extension", text: `[{"from": "a", "to": "b"}]`, opt: Options{Format: "ndjson"}, want: "a>b"},
	{name: "rows", text: `[[0, 1], [1, 2]]`, want: "0>1|1>2"},
	{name: "a matrix", text: `[[0, 1, 0], [0, 0, 1], [1, 0, 0]]`, opt: Options{Format: Matrix}, want: "1>2:1|2>3:1|3>1:1"},
	{name: "CX", text: `[{"numberVerification": [{"longNumber": 281474976710655}]}, {"edges": [{"@id": 1, "s": 1, "t": 2, "i": "pp"}]}, {"nodes": [{"@id": 1, "n": "a"}]},
		{"nodes": [{"@id": 2}]}, {"nodeAttributes": [{"po": 2, "n": "name", "v": "b"}]}, {"edgeAttributes": [{"po": [1], "n": "weight", "v": "2.5", "d": "double"}]}]`, want: "a>b:2.5"},
	{name: "CX2", text: `[{"CXVersion": "2.0", "hasFragments": false}, {"attributeDeclarations": [{"nodes": {"name": {"a": "n"}}, "edges": {"weight": {"d": "double", "v": 7}}}]},
		{"nodes": [{"id": 0, "v": {"n": "a"}, "x": 1, "y": 2}, {"id": 1, "v": {"n": "b"}}]}, {"edges": [{"id": 0, "s": 0, "t": 1}, {"id": 1, "s": 1, "t": 0, "v": {"weight": 2}}]}]`, want: "a>b:7|b>a:2"},
	{name: "Gephi Lite", text: `{"type": "gephi-lite", "graphDataset": {"nodeData": {"0": {"label": "a"}, "1": {"label": "b"}}, "edgeData": {"e": {"weight": 4}},
		"fullGraph": {"options": {"type": "mixed"}, "nodes": [{"key": "0"}, {"key": "1"}], "edges": [{"key": "e", "source": "0", "target": "1", "undirected": true}]}}}`, want: "a>b:4|b>a:4"},
	{name: "graphology", text: `{"options": {"type": "undirected"}, "nodes": [{"key": "a"}], "edges": [{"source": "a", "target": "b", "attributes": {"weight": 3}}]}`, want: "a>b:3|b>a:3"},
}

func TestJSON(t *testing.T) {
	checkGood(t, goodJSON)
	g, _, err := readString(cytoscapeJSON, Options{})
	if p, _ := must(g, err).Position(0); p != (graph.Point{X: 1, Y: -2}) {
		t.Errorf("Ann is at %v", p)
	}
	checkBad(t, []bad{
		{name: "no target", text: "{\"links\": [\n{\"source\": 1, \"target\": 2},\n{\"source\": 1}\n]}", line: 3, words: "lacks a source or a target"},
		{name: "all gaps", text: `{"nodes": [1], "links": [{"source": 1, "target": ""}]}`, words: "most edges lack"},
		{name: "a list of targets", text: `[{"from": "a", "to": ["b", "c"]}, {"from": "a", "to": ["d"]}]`, words: "give each item a row"},
		{name: "some list", text: settings, words: `if its list "authors" holds them`},
		{name: "an empty CX", text: `[{"CXVersion": "2.0"}, {"status": [{"success": true}]}]`, words: "holds no network"},
		{name: "a printed object", text: "EdgeView([(1, 2), (2, 3)])\n", words: "printed list"},
		{name: "a pickle", text: "\x80\x05\x95\x00", words: "Python pickle"},
		{name: "twice", text: "{\"nodes\": [{\"id\": 1},\r\n{\"id\": 1}]}", line: 2, words: "declared twice"},
		{name: "syntax", text: "{\"nodes\": [1,\n2 3]}", line: 2, words: "malformed"},
		{name: "endless weight", text: `{"links": [{"source": 1, "target": 2, "weight": -Infinity}]}`, line: 1, words: "not a finite number"},
		{name: "a network on each line", text: strings.Repeat("{\"nodes\": [1], \"links\": []}\n", 2), line: 1, words: "more than one graph"},
		{name: "a failed CX", text: `[{"nodes": []}, {"status": [{"success": false, "error": "full"}]}]`, words: "writing it failed"},
		{name: "columns or nodes", text: `{"u": [1, 2], "v": [2, 3]}`, words: "or the names of columns"},
		{name: "saved result", text: `{"format": "tscnb-result", "graph": {"nodes": ["a"]}}`, line: 1, words: "LoadResult"},
		{name: "in a fence", text: "```json\n{\"nodes\": [1, 2]}\n```", words: "remove what stands around"},
		{name: "in a script", text: `var graph = {"nodes": [1, 2]};`, words: "remove what stands around"},
		{name: "a printed list", text: `[('a', 'b'), ('b', 'c')]`, words: "printed list"},
		{name: "assignments", text: "[core]\nname = x\nsize = 3\n", words: "settings"},
		{name: "settings", text: `{"name": "web", "hits": 3}`, words: "holds no network"},
		{name: "two graphs", text: `{"graphs": [{"nodes": [1]}, {"nodes": [2]}]}`, line: 1, words: "more than one graph"},
		{name: "deep", text: `{"nodes": ` + strings.Repeat("[", 9), opt: Options{Limits: Limits{Depth: 5}}, line: 1, words: "Limits.Depth"},
	})
}

const sampleXGMML = `<graph label="g" directed="1" xmlns="http://www.cs.rpi.edu/XGMML" xmlns:cy="http://www.cytoscape.org">
<att name="name" value="net"/><node id="7" label="a"><att name="tags" type="list"><att value="x"/><att value="y"/></att><graphics x="1" y="2"/></node>
<node id="8" label="b"><att><graph><node xlink:href="#7"/></graph></att></node><node id="9" label="c"/>
<edge source="7" target="8"><att name="weight" value="2.5" type="real"/></edge><edge source="8" target="9" cy:directed="0" weight="3"/></graph>`

func TestXGMML(t *testing.T) {
	checkGood(t, []good{
		{name: "Cytoscape", text: sampleXGMML, want: "a>b:2.5|b>c:3|c>b:3"},
		{name: "the default", text: strings.Replace(sampleXGMML, `directed="1"`, "", 1), want: "a>b:2.5|b>a:2.5|b>c:3|c>b:3", note: "undirected"},
		{name: "no namespace", text: `<graph directed="1"><node id="a"/><node id="b"/><edge source="a" target="b"/></graph>`, want: "a>b"},
		{name: "an option for tables", text: sampleXGMML, opt: Options{Delimiter: ";"}, want: "a>b:2.5|b>c:3|c>b:3", note: "Delimiter was not used"},
	})
	g, _, err := readString(sampleXGMML, Options{})
	if p, _ := must(g, err).Position(0); p != (graph.Point{X: 1, Y: -2}) || must(g.Attr("tags"))[0] != "x|y" {
		t.Errorf("a is at %v, with the tags %q", p, must(g.Attr("tags")))
	}
}
