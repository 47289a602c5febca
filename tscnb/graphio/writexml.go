package graphio

import (
	"bufio"
	"encoding/xml"
	"fmt"
	"slices"
	"strings"
	"unicode/utf8"

	"github.com/tensornotebooks/tensor-notebooks/tscnb/graph"
)

// An xmlGraph is a graph whose texts are escaped, ready to stream.
type xmlGraph struct {
	*bufio.Writer
	g       *graph.Graph
	title   string
	names   []string
	columns []xmlColumn
	placed  bool
}

type xmlColumn struct {
	name    string
	values  []string
	integer bool // so that Gephi and Cytoscape sort it as numbers
}

func newXMLGraph(g *graph.Graph) (*xmlGraph, error) {
	var fault error
	escape := func(s string) string {
		// encoding/xml would write U+FFFD for these, and might merge two names.
		illegal := func(r rune) bool {
			return (r < ' ' && r != '\t' && r != '\n' && r != '\r') || r == 0xfffe || r == 0xffff
		}
		if fault == nil && (!utf8.ValidString(s) || strings.ContainsFunc(s, illegal)) {
			fault = fmt.Errorf("XML cannot hold the control character or stray byte in %s: change that text, or save as CSV", excerpt(s))
		}
		var escaped strings.Builder
		_ = xml.EscapeText(&escaped, []byte(s)) // a Builder never fails
		return escaped.String()
	}
	x := &xmlGraph{g: g, title: escape(g.Title()), names: make([]string, g.NumNodes())}
	for i := range x.names {
		_, placed := g.Position(i)
		x.names[i], x.placed = escape(g.Name(i)), x.placed || placed
	}
	taken := g.AttrNames()
	for _, name := range g.AttrNames() {
		values, err := g.Attr(name)
		if err != nil {
			return nil, err
		}
		if x.placed && (name == "x" || name == "y") { // the positions take these names
			for slices.Contains(taken, name) {
				name += "_"
			}
		}
		c := xmlColumn{name: escape(name), integer: true}
		for _, value := range values {
			c.values = append(c.values, escape(value))
			c.integer = c.integer && (value == "" || (len(value) < 10 && canonicalInteger(value)))
		}
		x.columns = append(x.columns, c)
	}
	return x, fault
}

// printf leaves a failure for Flush to report.
func (x *xmlGraph) printf(format string, args ...any) { _, _ = fmt.Fprintf(x, format, args...) }

func (c xmlColumn) kind(integer string) string {
	if c.integer {
		return integer
	}
	return "string"
}

func (x *xmlGraph) graphML() {
	x.printf("%s<graphml xmlns=\"http://graphml.graphdrawing.org/xmlns\">\n", xml.Header)
	key := func(id, scope, name, kind string) {
		x.printf("  <key id=\"%s\" for=\"%s\" attr.name=\"%s\" attr.type=\"%s\"/>\n", id, scope, name, kind)
	}
	key("title", "graph", "name", "string")
	for k, c := range x.columns {
		key(fmt.Sprint("a", k), "node", c.name, c.kind("int"))
	}
	if x.placed {
		key("x", "node", "x", "double")
		key("y", "node", "y", "double")
	}
	if x.g.Weighted() {
		key("weight", "edge", "weight", "double")
	}
	x.printf("  <graph edgedefault=\"directed\">\n    <data key=\"title\">%s</data>\n", x.title)
	for i, name := range x.names {
		x.printf(`    <node id="%s">`, name)
		for k, c := range x.columns {
			if c.values[i] != "" {
				x.printf(`<data key="a%d">%s</data>`, k, c.values[i])
			}
		}
		if p, placed := x.g.Position(i); placed {
			x.printf(`<data key="x">%v</data><data key="y">%v</data>`, p.X, p.Y)
		}
		x.printf("</node>\n")
	}
	for i, name := range x.names {
		for k, j := range x.g.Out(i) {
			if x.g.Weighted() {
				x.printf("    <edge source=\"%s\" target=\"%s\"><data key=\"weight\">%v</data></edge>\n", name, x.names[j], x.g.OutWeights(i)[k])
			} else {
				x.printf("    <edge source=\"%s\" target=\"%s\"/>\n", name, x.names[j])
			}
		}
	}
	x.printf("  </graph>\n</graphml>\n")
}

// gexf writes version 1.2, which every reader knows.
func (x *xmlGraph) gexf() {
	const space = "http://www.gexf.net/1.2draft"
	x.printf("%s<gexf xmlns=\"%s\" xmlns:viz=\"%[2]s/viz\" version=\"1.2\">\n", xml.Header, space)
	x.printf("  <meta><creator>tscnb</creator><description>%s</description></meta>\n", x.title)
	x.printf("  <graph defaultedgetype=\"directed\" mode=\"static\">\n    <attributes class=\"node\">\n")
	for k, c := range x.columns {
		x.printf("      <attribute id=\"a%d\" title=\"%s\" type=\"%s\"/>\n", k, c.name, c.kind("integer"))
	}
	x.printf("    </attributes>\n    <nodes>\n")
	for i, name := range x.names {
		x.printf(`      <node id="%s" label="%[1]s"><attvalues>`, name)
		for k, c := range x.columns {
			if c.values[i] != "" {
				x.printf(`<attvalue for="a%d" value="%s"/>`, k, c.values[i])
			}
		}
		x.printf("</attvalues>")
		if p, placed := x.g.Position(i); placed {
			x.printf(`<viz:position x="%v" y="%v" z="0"/>`, p.X, p.Y)
		}
		x.printf("</node>\n")
	}
	x.printf("    </nodes>\n    <edges>\n")
	id := 0
	for i, name := range x.names {
		for k, j := range x.g.Out(i) {
			x.printf(`      <edge id="%d" source="%s" target="%s"`, id, name, x.names[j])
			if id++; x.g.Weighted() {
				x.printf(` weight="%v"`, x.g.OutWeights(i)[k])
			}
			x.printf("/>\n")
		}
	}
	x.printf("    </edges>\n  </graph>\n</gexf>\n")
}
