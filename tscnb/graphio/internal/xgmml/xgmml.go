// Package xgmml reads XGMML, as Cytoscape writes it.
package xgmml

import (
	"bytes"
	"cmp"
	"errors"
	"regexp"
	"strings"

	"github.com/tensornotebooks/tensor-notebooks/tscnb/graphio/internal/codec"
	"github.com/tensornotebooks/tensor-notebooks/tscnb/graphio/internal/markup"
	"github.com/tensornotebooks/tensor-notebooks/tscnb/graphio/internal/scan"
)

// Format is known by its root element, and by its namespace or the form of its edges.
var Format = codec.Format{
	Name: "xgmml", Title: "XGMML", Extensions: []string{".xgmml"},
	Sniff:  func(h scan.Head) bool { return h.Root == "graph" && marks.MatchString(h.Text) },
	Decode: decode,
}

var marks = regexp.MustCompile(`(?i:xgmml)|<edge\s[^>]*\bsource=`)

type reader struct {
	b        *codec.Builder
	directed string // what the root says
	unstated bool   // some edge has no direction from either
}

func decode(b *codec.Builder, t *scan.Stream) error {
	r := reader{b: b}
	if err := markup.Walk(t, b.Opt.Limits, r.enter, r.leave); err != nil {
		return err
	}
	if r.unstated {
		b.Report.Notef(`The graph does not say directed="1", so by XGMML's rule its edges are undirected.`)
	}
	b.Labels = []string{"name", "label", "shared name"}
	b.NoteUndeclared()
	return nil
}

func (r *reader) enter(e *markup.Element) error {
	switch {
	case e.Parent == nil && e.Name != "graph":
		return errors.New("this XML is not XGMML: leave Format empty")
	case e.Parent == nil:
		r.directed = e.Get("directed")
	case e.Get("href") != "", e.Name != "node" && e.Name != "edge": // a group refers to members that stand elsewhere
		return nil
	case e.Name == "node":
		id, err := e.Need("id")
		if err != nil {
			return err
		}
		if e.Node, err = r.b.Declare(id, e.Line); err != nil {
			return err
		}
	}
	for _, name := range []string{"name", "label", "weight"} {
		if value := e.Get(name); value != "" {
			e.Add(name, value)
		}
	}
	return nil
}

func (r *reader) leave(e *markup.Element) error {
	switch owner := e.Parent; {
	case owner == nil || e.Get("href") != "":
	case e.Name == "att" && owner.Name == "att": // a list's items are joined
		owner.Text = append(append(bytes.TrimSpace(owner.Text), '|'), e.Get("value")...)
	case e.Name == "att":
		if value := cmp.Or(e.Get("value"), strings.TrimPrefix(strings.TrimSpace(string(e.Text)), "|")); value != "" {
			owner.Add(e.Get("name"), value)
		}
		if owner.Name == "node" {
			r.b.Kinds[e.Get("name")] = codec.KindOf(e.Get("type"))
		}
	case e.Name == "graphics" && owner.Name == "node" && e.Get("x") != "":
		owner.Add("x", e.Get("x"))
		owner.Add("y", codec.Negated(e.Get("y")))
	case e.Name == "node":
		r.b.DescribeNode(e.Node, e.Values)
	case e.Name == "edge":
		undirected, stated := codec.Direction("directed", cmp.Or(e.Get("directed"), r.directed))
		r.unstated = r.unstated || !stated
		return markup.AddEdge(r.b, e, undirected || !stated)
	}
	return nil
}
