package nodelink

import (
	"cmp"
	"encoding/json"
	"fmt"
	"maps"

	"github.com/tensornotebooks/tensor-notebooks/tscnb/graphio/internal/codec"
	"github.com/tensornotebooks/tensor-notebooks/tscnb/internal/words/cite"
)

// Cytoscape's CX and Gephi Lite keep attributes apart from their nodes and edges, by id.

// An aspects value holds the elements of each of CX's aspects, which may come in fragments and in any order.
type aspects map[string][]fields

func (r *reader) takeAspects(items []entry) error {
	all := aspects{}
	for _, item := range items {
		for name, elements := range parsed[aspects](item.raw) {
			all[name] = append(all[name], elements...)
		}
	}
	for _, status := range all["status"] {
		if status["success"] == false {
			return fmt.Errorf("the CX file says that writing it failed (%s): export it again", cite.Excerpt(cell(status["error"])))
		}
	}
	if n := len(all["cySubNetworks"]); n > 1 {
		r.b.Report.Notef("Warning: the file is a collection of %d networks, which were read as one. To get one of them, export it alone.", n)
	}
	r.b.Labels, r.stated = []string{"name"}, true
	all.declareKinds(r.b)
	for _, kind := range []string{"node", "edge"} {
		own := all.byOwner(kind)
		for _, e := range all[kind+"s"] {
			id, _ := e.cut("@id", "id")
			var err error
			if f := all.describe(kind, e, own[cell(id)]); kind == "node" {
				err = r.declare(cell(id), f, 0)
			} else {
				err = r.link(e["s"], e["t"], f, 0)
			}
			if err != nil {
				return err
			}
		}
	}
	return r.finish()
}

// declareKinds takes the types of the node attributes, which CX states under "d".
func (all aspects) declareKinds(b *codec.Builder) {
	for _, a := range all["nodeAttributes"] {
		b.Kinds[cell(a["n"])] = codec.KindOf(cmp.Or(cell(a["d"]), "string"))
	}
	for _, declarations := range all["attributeDeclarations"] {
		declared, _ := declarations["nodes"].(map[string]any)
		for name, about := range declared {
			about, _ := about.(map[string]any)
			b.Kinds[name] = codec.KindOf(cell(about["d"]))
		}
	}
}

// byOwner gathers the attributes and positions of the first version of CX.
func (all aspects) byOwner(kind string) map[string]fields {
	own := map[string]fields{}
	set := func(id any, name string, value any) {
		if own[cell(id)] == nil {
			own[cell(id)] = fields{}
		}
		own[cell(id)][name] = value
	}
	for _, a := range all[kind+"Attributes"] {
		owners, several := a["po"].([]any)
		if !several {
			owners = []any{a["po"]}
		}
		for _, id := range owners {
			set(id, cell(a["n"]), a["v"])
		}
	}
	for _, at := range all["cartesianLayout"] {
		if kind == "node" {
			set(at["node"], "x", at["x"])
			set(at["node"], "y", codec.Negated(cell(at["y"])))
		}
	}
	return own
}

// describe returns the attributes of a node or an edge. CX2 holds them under "v", by an alias "a" or with a default "v".
func (all aspects) describe(kind string, e, own fields) fields {
	f := fields{"name": e["n"], "represents": e["r"], "interaction": e["i"]}
	values, _ := e["v"].(map[string]any)
	maps.Copy(f, own)
	maps.Copy(f, values)
	for _, declarations := range all["attributeDeclarations"] {
		declared, _ := declarations[kind+"s"].(map[string]any)
		for name, about := range declared {
			about, _ := about.(map[string]any)
			alias := cell(about["a"])
			if declared[alias] == nil {
				delete(f, alias)
			}
			if f[name] = values[cmp.Or(alias, name)]; f[name] == nil {
				f[name] = about["v"]
			}
		}
	}
	if e["x"] != nil {
		f["x"], f["y"] = e["x"], codec.Negated(cell(e["y"]))
	}
	return f
}

// takeGephiLite reads a workspace's graph, which is graphology's. Early ones have the drawing's data beside the user's.
func (r *reader) takeGephiLite(raw json.RawMessage) error {
	type table map[string]fields
	d := parsed[struct {
		NodeData, NodeRenderingData, Layout, EdgeData, EdgeRenderingData table
		Metadata                                                         struct{ Type string }
		FullGraph                                                        struct {
			Options      struct{ Type string }
			Nodes, Edges []fields
		}
	}](raw)
	merged := func(e fields, tables ...table) fields {
		f := fields{"undirected": e["undirected"]}
		for _, t := range tables {
			maps.Copy(f, t[cell(e["key"])])
		}
		return f
	}
	r.undirected, r.stated, r.b.Labels = d.Metadata.Type == "undirected" || d.FullGraph.Options.Type == "undirected", true, []string{"label"}
	for _, e := range d.FullGraph.Nodes {
		if err := r.declare(cell(e["key"]), merged(e, d.NodeRenderingData, d.Layout, d.NodeData), 0); err != nil {
			return err
		}
	}
	for _, e := range d.FullGraph.Edges {
		if err := r.link(e["source"], e["target"], merged(e, d.EdgeRenderingData, d.EdgeData), 0); err != nil {
			return err
		}
	}
	return r.finish()
}
