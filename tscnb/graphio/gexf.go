package graphio

import (
	"cmp"
	"errors"
	"slices"
)

// gexfReader streams any version of GEXF. gonum's gexf12 takes version 1.2
// alone, and cannot tell a weight of 0 from none.
type gexfReader struct {
	declarations
	titles   map[[2]string]string // by class and id
	defaults map[string][]attr
	edgeType string
	graphs   int
	timed    bool
}

func (b *builder) readGEXF(t *text) error {
	r := gexfReader{declarations: declarations{b: b}, titles: map[[2]string]string{}, defaults: map[string][]attr{}}
	if err := walkXML(t, b.opt.Limits, r.enter, r.leave); err != nil {
		return err
	}
	if r.timed {
		b.report.notef("The graph is dynamic: all its edges are kept, and each attribute's last value.")
	}
	r.done()
	return nil
}

func (r *gexfReader) enter(e *element) error {
	if e.parent == nil && e.name != "gexf" {
		return errors.New("this XML is not GEXF: leave Format empty")
	}
	owner := e.inside("node", "edge")
	switch e.name {
	case "graph":
		if r.graphs++; r.graphs > 1 {
			return errors.New(severalGraphs)
		}
		r.edgeType, r.timed = cmp.Or(e.get("defaultedgetype"), "undirected"), e.get("mode") == "dynamic"
	case "attribute":
		r.titles[[2]string{e.parent.get("class"), e.get("id")}] = cmp.Or(e.get("title"), e.get("id"))
	case "node":
		id, err := e.need("id")
		if err != nil {
			return err
		}
		e.values = slices.Clone(r.defaults["node"])
		if label := e.get("label"); label != "" && label != id {
			e.values, r.b.labels = append(e.values, attr{"label", label}), []string{"label"}
		}
		e.node, err = r.declare(id, e.line)
		return err
	case "edge":
		e.values = slices.Clone(r.defaults["edge"])
		for _, name := range []string{"weight", "label", "kind", "start", "end"} {
			if value, found := e.find(name); found {
				e.values = append(e.values, attr{name, value})
			}
		}
	case "attvalue":
		if id := cmp.Or(e.get("for"), e.get("id")); owner != nil {
			owner.values = append(owner.values, attr{cmp.Or(r.titles[[2]string{owner.name, id}], id), e.get("value")})
		}
	case "position":
		if owner != nil {
			owner.values = append(owner.values, attr{"x", e.get("x")}, attr{"y", e.get("y")})
		}
	}
	return nil
}

func (r *gexfReader) leave(e *element) error {
	switch e.name {
	case "default":
		if e.parent.name == "attribute" {
			class := e.parent.parent.get("class")
			r.defaults[class] = append(r.defaults[class], attr{r.titles[[2]string{class, e.parent.get("id")}], string(e.text)})
		}
	case "node":
		r.b.describeNode(e.node, e.values)
	case "edge":
		kind := cmp.Or(e.get("type"), r.edgeType)
		undirected, known := direction("type", kind)
		if !known {
			return errorAt(e.line, "the edge type %s is unknown: write directed, undirected or mutual", excerpt(kind))
		}
		return r.b.xmlEdge(e, undirected)
	}
	return nil
}
