package graph

import (
	"fmt"
	"maps"
	"slices"

	"github.com/tensornotebooks/tensor-notebooks/tscnb/internal/numeric/components"
	"github.com/tensornotebooks/tensor-notebooks/tscnb/internal/typed"
	"github.com/tensornotebooks/tensor-notebooks/tscnb/internal/typed/times"
)

// attrs hides the field by which a graph embeds its node attributes.
type attrs = typed.Holder

// AttrNames returns the names of the node attributes, sorted.
func (g *Graph) AttrNames() []string { return slices.Sorted(maps.Keys(typed.Of(g))) }

// Attr returns an attribute's value for each node, as it was written; the empty
// string is a missing value. The error for an unknown attribute lists the known ones.
func (g *Graph) Attr(name string) ([]string, error) {
	if column, known := typed.Of(g)[name]; known {
		return column.Values, nil
	}
	if len(typed.Of(g)) == 0 {
		return nil, fmt.Errorf("no node attribute %q: the graph has none; load a node table with it", name)
	}
	return nil, fmt.Errorf("no node attribute %q: choose one of %q", name, g.AttrNames())
}

// WithAttr returns the graph with a node attribute added or replaced. There must be
// one value for each node. If all are numbers, dates or truth values, then conditions,
// tables, figures and exports treat them so. An id with leading zeros is text.
func (g *Graph) WithAttr(name string, values []string) (*Graph, error) {
	if len(values) != g.NumNodes() {
		return nil, fmt.Errorf("attribute %q has %d values for %d nodes: give one for each node, empty where unknown", name, len(values), g.NumNodes())
	}
	t, _ := typed.Detect(values, times.Options{}) // what is in doubt is text
	columns := map[string]typed.Column{}
	maps.Copy(columns, typed.Of(g))
	columns[name] = typed.Column{Type: t, Values: slices.Clone(values)}
	return typed.With(g, columns), nil
}

// pickAttrs returns the attributes of some nodes, with the types that they have in the whole.
func (g *Graph) pickAttrs(nodes []int) map[string]typed.Column {
	columns := map[string]typed.Column{}
	for name, c := range typed.Of(g) {
		columns[name] = typed.Column{Type: c.Type, Values: components.Pick(c.Values, nodes)}
	}
	return columns
}
