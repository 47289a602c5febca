package graphio

import (
	"cmp"
	"errors"
	"slices"
	"strings"
)

type graphMLReader struct {
	declarations
	keys     map[string]string // an attribute's name by its key
	defaults map[string][]attr // for "node" and "edge"
	graphs   int
	named    bool // some id is more than igraph's or yEd's "n0"
}

func (b *builder) readGraphML(t *text) error {
	r := graphMLReader{declarations: declarations{b: b}, keys: map[string]string{}, defaults: map[string][]attr{}}
	if err := walkXML(t, b.opt.Limits, r.enter, r.leave); err != nil {
		return err
	}
	if !r.named {
		b.labels = []string{"name", "label"}
	}
	r.done()
	return nil
}

func (r *graphMLReader) enter(e *element) error {
	if e.parent == nil && e.name != "graphml" {
		return errors.New("this XML is not GraphML: leave Format empty")
	}
	if e.inside("data") != nil {
		return nil
	}
	switch e.name {
	case "key":
		r.keys[e.get("id")] = cmp.Or(e.get("attr.name"), e.get("id"))
	case "graph":
		if e.inside("graph") != nil {
			break
		}
		if r.graphs++; r.graphs > 1 {
			return errors.New(severalGraphs)
		}
		if e.get("edgedefault") == "" {
			r.b.report.notef("The graph has no edgedefault, so its edges are taken as directed: set Undirected if they are not.")
		}
	case "hyperedge":
		return errors.New("hyperedges are not read: write each as ordinary edges")
	case "node":
		id, err := e.need("id")
		if err != nil {
			return err
		}
		r.named = r.named || !strings.HasPrefix(id, "n") || strings.Trim(id, "n:0123456789") != ""
		e.values = slices.Clone(r.defaults["node"])
		e.node, err = r.declare(id, e.line)
		return err
	case "edge":
		e.values = slices.Clone(r.defaults["edge"])
	}
	return nil
}

func (r *graphMLReader) leave(e *element) error {
	owner := e.inside("node", "edge", "graph", "port")
	if e.inside("data") != nil {
		switch { // yEd's drawing
		case owner == nil:
		case e.name == "NodeLabel" && strings.TrimSpace(string(e.text)) != "":
			owner.values = append([]attr{{"label", strings.TrimSpace(string(e.text))}}, owner.values...)
		case e.name == "Geometry":
			owner.values = append(owner.values, attr{"x", e.get("x")}, attr{"y", negated(e.get("y"))})
		}
		return nil
	}
	switch e.name {
	case "default":
		for _, class := range []string{"node", "edge"} {
			if scope := e.parent.get("for"); scope == class || scope == "all" || scope == "" {
				r.defaults[class] = append(r.defaults[class], attr{r.keys[e.parent.get("id")], string(e.text)})
			}
		}
	case "data":
		if owner != nil && strings.TrimSpace(string(e.text)) != "" {
			owner.values = append(owner.values, attr{cmp.Or(r.keys[e.get("key")], e.get("key")), string(e.text)})
		}
	case "node":
		r.b.describeNode(e.node, e.values)
	case "edge":
		undirected, err := graphMLDirection(e)
		if err != nil {
			return err
		}
		return r.b.xmlEdge(e, undirected)
	}
	return nil
}

func graphMLDirection(e *element) (undirected bool, err error) {
	value, from := e.get("directed"), e
	for g := e.inside("graph"); value == "" && g != nil; g = g.inside("graph") {
		value, from = g.get("edgedefault"), g
	}
	undirected, known := direction("directed", cmp.Or(strings.TrimSpace(value), "directed"))
	if !known {
		return false, errorAt(from.line, "the direction %s is unknown: write directed or undirected", excerpt(value))
	}
	return undirected, nil
}
