// Package gexf reads and writes GEXF, the format of Gephi.
package gexf

import (
	"cmp"
	"encoding/xml"
	"errors"
	"io"
	"slices"

	"github.com/tensornotebooks/tensor-notebooks/tscnb/graph"
	"github.com/tensornotebooks/tensor-notebooks/tscnb/graphio/internal/codec"
	"github.com/tensornotebooks/tensor-notebooks/tscnb/graphio/internal/markup"
	"github.com/tensornotebooks/tensor-notebooks/tscnb/graphio/internal/scan"
	"github.com/tensornotebooks/tensor-notebooks/tscnb/internal/typed/times"
	"github.com/tensornotebooks/tensor-notebooks/tscnb/internal/words/cite"
)

// Format is known by its root element.
var Format = codec.Format{
	Name: "gexf", Title: "GEXF", Extensions: []string{".gexf"},
	Sniff:  func(h scan.Head) bool { return h.Root == "gexf" },
	Decode: decode, Encode: encode,
}

// reader streams any version of GEXF. gonum's gexf12 takes version 1.2
// alone, and cannot tell a weight of 0 from none.
type reader struct {
	b        *codec.Builder
	titles   map[[2]string]string // by class and id
	defaults map[string][]codec.Attr
	edgeType string
	graphs   int
	timed    bool
}

func decode(b *codec.Builder, t *scan.Stream) error {
	r := reader{b: b, titles: map[[2]string]string{}, defaults: map[string][]codec.Attr{}}
	if err := markup.Walk(t, b.Opt.Limits, r.enter, r.leave); err != nil {
		return err
	}
	if r.timed {
		b.Report.Notef("The graph is dynamic: all its edges are kept, and each attribute's last value.")
	}
	b.NoteUndeclared()
	return nil
}

func (r *reader) enter(e *markup.Element) error {
	if e.Parent == nil && e.Name != "gexf" {
		return errors.New("this XML is not GEXF: leave Format empty")
	}
	owner := e.Inside("node", "edge")
	switch e.Name {
	case "graph":
		if r.graphs++; r.graphs > 1 {
			return codec.ErrSeveralGraphs
		}
		r.edgeType, r.timed = cmp.Or(e.Get("defaultedgetype"), "undirected"), e.Get("mode") == "dynamic"
		if name := e.Get("timezone"); name != "" && r.b.Opt.Time+r.b.Opt.Where != "" {
			var err error
			r.b.Zone, err = times.Zone(name)
			return err
		}
	case "attribute":
		r.titles[[2]string{e.Parent.Get("class"), e.Get("id")}] = cmp.Or(e.Get("title"), e.Get("id"))
		if e.Parent.Get("class") == "node" {
			r.b.Kinds[cmp.Or(e.Get("title"), e.Get("id"))] = codec.KindOf(e.Get("type"))
		}
	case "node":
		id, err := e.Need("id")
		if err != nil {
			return err
		}
		e.Values = slices.Clone(r.defaults["node"])
		if label := e.Get("label"); label != "" && label != id {
			e.Add("label", label)
			r.b.Labels = []string{"label"}
		}
		e.Node, err = r.b.Declare(id, e.Line)
		return err
	case "edge":
		e.Values = slices.Clone(r.defaults["edge"])
		for _, name := range []string{"weight", "label", "kind", "start", "end", "timestamp"} {
			if value, found := e.Find(name); found {
				e.Add(name, value)
			}
		}
	case "attvalue":
		if id := cmp.Or(e.Get("for"), e.Get("id")); owner != nil {
			owner.Add(cmp.Or(r.titles[[2]string{owner.Name, id}], id), e.Get("value"))
		}
	case "position":
		if owner != nil {
			owner.Add("x", e.Get("x"))
			owner.Add("y", e.Get("y"))
		}
	}
	return nil
}

func (r *reader) leave(e *markup.Element) error {
	switch e.Name {
	case "default":
		if e.Parent.Name == "attribute" {
			class := e.Parent.Parent.Get("class")
			r.defaults[class] = append(r.defaults[class], codec.Attr{Name: r.titles[[2]string{class, e.Parent.Get("id")}], Value: string(e.Text)})
		}
	case "node":
		r.b.DescribeNode(e.Node, e.Values)
	case "edge":
		kind := cmp.Or(e.Get("type"), r.edgeType)
		undirected, known := codec.Direction("type", kind)
		if !known {
			return scan.ErrorAt(e.Line, "the edge type %s is unknown: write directed, undirected or mutual", cite.Excerpt(kind))
		}
		return markup.AddEdge(r.b, e, undirected)
	}
	return nil
}

// encode writes version 1.2, which every reader knows.
func encode(w io.Writer, g *graph.Graph) error {
	x, err := markup.NewWriter(w, g)
	if err != nil {
		return err
	}
	const space = "http://www.gexf.net/1.2draft"
	x.Printf("%s<gexf xmlns=\"%s\" xmlns:viz=\"%[2]s/viz\" version=\"1.2\">\n", xml.Header, space)
	x.Printf("  <meta><creator>tscnb</creator><description>%s</description></meta>\n", x.Title)
	x.Printf("  <graph defaultedgetype=\"%s\" mode=\"static\">\n", x.Direction)
	if g.Timed() {
		x.Printf("    <attributes class=\"edge\"><attribute id=\"time\" title=\"time\" type=\"string\"/></attributes>\n")
	}
	x.Printf("    <attributes class=\"node\">\n")
	for k, c := range x.Columns {
		x.Printf("      <attribute id=\"a%d\" title=\"%s\" type=\"%s\"/>\n", k, c.Name, c.Kind("integer"))
	}
	x.Printf("    </attributes>\n    <nodes>\n")
	for i, name := range x.Names {
		x.Printf(`      <node id="%s" label="%[1]s"><attvalues>`, name)
		for k, c := range x.Columns {
			if c.Values[i] != "" {
				x.Printf(`<attvalue for="a%d" value="%s"/>`, k, c.Values[i])
			}
		}
		x.Printf("</attvalues>")
		if p, placed := g.Position(i); placed {
			x.Printf(`<viz:position x="%v" y="%v" z="0"/>`, p.X, p.Y)
		}
		x.Printf("</node>\n")
	}
	x.Printf("    </nodes>\n    <edges>\n")
	id := 0
	for e := range x.Edges {
		x.Printf(`      <edge id="%d" source="%s" target="%s"`, id, e.Source, e.Target)
		if id++; e.Weight != "" {
			x.Printf(` weight="%s"`, e.Weight)
		}
		if x.Printf(">"); e.Time != "" {
			x.Printf(`<attvalues><attvalue for="time" value="%s"/></attvalues>`, e.Time)
		}
		x.Printf("</edge>\n")
	}
	x.Printf("    </edges>\n  </graph>\n</gexf>\n")
	return x.Flush()
}
