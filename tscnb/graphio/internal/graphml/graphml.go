// Package graphml reads and writes GraphML, and reads yEd's labels and positions.
package graphml

import (
	"cmp"
	"encoding/xml"
	"errors"
	"fmt"
	"io"
	"slices"
	"strings"

	"github.com/tensornotebooks/tensor-notebooks/tscnb/graph"
	"github.com/tensornotebooks/tensor-notebooks/tscnb/graphio/internal/codec"
	"github.com/tensornotebooks/tensor-notebooks/tscnb/graphio/internal/markup"
	"github.com/tensornotebooks/tensor-notebooks/tscnb/graphio/internal/scan"
	"github.com/tensornotebooks/tensor-notebooks/tscnb/internal/typed/numeral"
	"github.com/tensornotebooks/tensor-notebooks/tscnb/internal/words/cite"
)

// Format is known by its root element.
var Format = codec.Format{
	Name: "graphml", Title: "GraphML", Extensions: []string{".graphml", ".graphmlz", ".xml"},
	Sniff:  func(h scan.Head) bool { return h.Root == "graphml" },
	Decode: decode, Encode: encode,
}

type reader struct {
	b         *codec.Builder
	keys      map[string]string       // an attribute's name by its key
	defaults  map[string][]codec.Attr // for "node" and "edge"
	graphs    int
	named     bool // some id is more than igraph's or yEd's "n0"
	renamed   bool // some name is not the id again
	worded    bool // some id is more than a number
	cytoscape bool // its keys mark the file
}

func decode(b *codec.Builder, t *scan.Stream) error {
	r := reader{b: b, keys: map[string]string{}, defaults: map[string][]codec.Attr{}}
	if err := markup.Walk(t, b.Opt.Limits, r.enter, r.leave); err != nil {
		return err
	}
	switch {
	case r.cytoscape && (!r.named || !r.worded): // its ids are numbers of its own
		b.Labels = []string{"name", "shared name", "label"}
	case !r.named || !r.renamed:
		b.Labels = []string{"name", "label"}
	}
	b.NoteUndeclared()
	return nil
}

func (r *reader) enter(e *markup.Element) error {
	if e.Parent == nil && e.Name != "graphml" {
		return errors.New("this XML is not GraphML: leave Format empty")
	}
	if e.Inside("data") != nil {
		return nil
	}
	switch e.Name {
	case "key":
		name := cmp.Or(e.Get("attr.name"), e.Get("id"))
		if r.keys[e.Get("id")] = name; e.Get("for") != "edge" && e.Get("for") != "graph" {
			r.b.Kinds[name] = codec.KindOf(e.Get("attr.type"))
		}
		r.cytoscape = r.cytoscape || name == "SUID" || name == "shared name"
	case "graph":
		if e.Inside("graph") != nil {
			break
		}
		if r.graphs++; r.graphs > 1 {
			return codec.ErrSeveralGraphs
		}
		if e.Get("edgedefault") == "" {
			r.b.Report.Notef("The graph has no edgedefault, so its edges are taken as directed: set Undirected if they are not.")
		}
	case "hyperedge":
		return errors.New("hyperedges are not read: write each as ordinary edges")
	case "node":
		id, err := e.Need("id")
		if err != nil {
			return err
		}
		r.named = r.named || !strings.HasPrefix(id, "n") || strings.Trim(id, "n:0123456789") != ""
		r.worded = r.worded || !numeral.AllDigits(id)
		e.Values = slices.Clone(r.defaults["node"])
		e.Node, err = r.b.Declare(id, e.Line)
		return err
	case "edge":
		e.Values = slices.Clone(r.defaults["edge"])
	}
	return nil
}

func (r *reader) leave(e *markup.Element) error {
	owner := e.Inside("node", "edge", "graph", "port")
	if e.Inside("data") != nil {
		switch { // yEd's drawing
		case owner == nil:
		case e.Name == "NodeLabel" && strings.TrimSpace(string(e.Text)) != "":
			owner.Values = append([]codec.Attr{{Name: "label", Value: strings.TrimSpace(string(e.Text))}}, owner.Values...)
		case e.Name == "Geometry":
			owner.Add("x", e.Get("x"))
			owner.Add("y", codec.Negated(e.Get("y")))
		}
		return nil
	}
	switch e.Name {
	case "default":
		for _, class := range []string{"node", "edge"} {
			if scope := e.Parent.Get("for"); scope == class || scope == "all" || scope == "" {
				r.defaults[class] = append(r.defaults[class], codec.Attr{Name: r.keys[e.Parent.Get("id")], Value: string(e.Text)})
			}
		}
	case "data":
		if owner != nil && strings.TrimSpace(string(e.Text)) != "" {
			owner.Add(cmp.Or(r.keys[e.Get("key")], e.Get("key")), string(e.Text))
		}
	case "node":
		name, _ := codec.FindAttr(e.Values, "name")
		r.renamed = r.renamed || name != e.Get("id")
		r.b.DescribeNode(e.Node, e.Values)
	case "edge":
		undirected, err := direction(e)
		if err != nil {
			return err
		}
		return markup.AddEdge(r.b, e, undirected)
	}
	return nil
}

func direction(e *markup.Element) (undirected bool, err error) {
	value, from := e.Get("directed"), e
	for g := e.Inside("graph"); value == "" && g != nil; g = g.Inside("graph") {
		value, from = g.Get("edgedefault"), g
	}
	undirected, known := codec.Direction("directed", cmp.Or(strings.TrimSpace(value), "directed"))
	if !known {
		return false, scan.ErrorAt(from.Line, "the direction %s is unknown: write directed or undirected", cite.Excerpt(value))
	}
	return undirected, nil
}

func encode(w io.Writer, g *graph.Graph) error {
	x, err := markup.NewWriter(w, g)
	if err != nil {
		return err
	}
	x.Printf("%s<graphml xmlns=\"http://graphml.graphdrawing.org/xmlns\">\n", xml.Header)
	key := func(id, scope, name, kind string) {
		x.Printf("  <key id=\"%s\" for=\"%s\" attr.name=\"%s\" attr.type=\"%s\"/>\n", id, scope, name, kind)
	}
	key("title", "graph", "name", "string")
	for k, c := range x.Columns {
		key(fmt.Sprint("a", k), "node", c.Name, c.Kind("int"))
	}
	unnamed := !slices.Contains(g.AttrNames(), "name")
	if unnamed {
		key("name", "node", "name", "string") // igraph takes its names from here
	}
	if g.Timed() {
		key("time", "edge", "time", "string")
	}
	if x.Placed {
		key("x", "node", "x", "double")
		key("y", "node", "y", "double")
	}
	if g.Weighted() {
		key("weight", "edge", "weight", "double")
	}
	x.Printf("  <graph edgedefault=\"%s\">\n    <data key=\"title\">%s</data>\n", x.Direction, x.Title)
	for i, name := range x.Names {
		if x.Printf(`    <node id="%s">`, name); unnamed {
			x.Printf(`<data key="name">%s</data>`, name)
		}
		for k, c := range x.Columns {
			if c.Values[i] != "" {
				x.Printf(`<data key="a%d">%s</data>`, k, c.Values[i])
			}
		}
		if p, placed := g.Position(i); placed {
			x.Printf(`<data key="x">%v</data><data key="y">%v</data>`, p.X, p.Y)
		}
		x.Printf("</node>\n")
	}
	for e := range x.Edges {
		if x.Printf(`    <edge source="%s" target="%s">`, e.Source, e.Target); e.Weight != "" {
			x.Printf(`<data key="weight">%s</data>`, e.Weight)
		}
		if e.Time != "" {
			x.Printf(`<data key="time">%s</data>`, e.Time)
		}
		x.Printf("</edge>\n")
	}
	x.Printf("  </graph>\n</graphml>\n")
	return x.Flush()
}
