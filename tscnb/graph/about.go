package graph

import (
	"fmt"
	"maps"
	"math"
	"slices"

	"github.com/tensornotebooks/tensor-notebooks/tscnb/internal/history"
)

// A Point is a node's place in a drawing. Y grows upwards.
type Point struct {
	X float64 `json:"x"`
	Y float64 `json:"y"`
}

// about is what a graph knows beyond its structure.
type about struct {
	pastHandle
	title     string
	notes     []string
	positions map[int]Point
}

type pastHandle = history.Handle

// pickAbout returns the description of a subgraph.
func (g *Graph) pickAbout(nodes []int) about {
	a, past := g.about, history.Of(g)
	sub := history.With(g, history.Record{Steps: past.Steps}).about
	sub.notes = slices.DeleteFunc(slices.Clone(a.notes), func(note string) bool { return slices.Contains(past.Passing, note) })
	sub.positions = map[int]Point{}
	for k, i := range nodes {
		if p, placed := a.positions[i]; placed {
			sub.positions[k] = p
		}
	}
	return sub
}

// Title returns the graph's name for captions, which may be empty.
func (g *Graph) Title() string { return g.title }

// WithTitle returns the graph under another title.
func (g *Graph) WithTitle(title string) *Graph {
	c := *g
	c.title = title
	return &c
}

// Notes returns sentences on how the graph was made: what a reader detected,
// and what was dropped.
func (g *Graph) Notes() []string { return g.notes }

// WithNotes returns the graph with its notes replaced.
func (g *Graph) WithNotes(notes ...string) *Graph {
	c := *g
	c.notes = slices.Clone(notes)
	return &c
}

// OfHyperedges reports whether the graph was read from a list of hyperedges, whose members it joins.
func (g *Graph) OfHyperedges() bool { return history.Of(g).Hyperedges }

// Position returns where node i is drawn, if it has been given a place.
func (g *Graph) Position(i int) (p Point, placed bool) {
	p, placed = g.positions[i]
	return p, placed
}

// WithPositions returns the graph with the named nodes placed. Figures lay out
// the other nodes around them.
func (g *Graph) WithPositions(places map[string]Point) (*Graph, error) {
	c := *g
	c.positions = map[int]Point{}
	maps.Copy(c.positions, g.positions)
	for _, name := range slices.Sorted(maps.Keys(places)) {
		i, found := g.Lookup(name)
		if !found {
			return nil, fmt.Errorf("a position is given for %q, which is not a node: check its spelling", name)
		}
		p := places[name]
		if !finite(p.X) || !finite(p.Y) {
			return nil, fmt.Errorf("the position of %q is (%v, %v): give finite numbers", name, p.X, p.Y)
		}
		c.positions[i] = p
	}
	return &c, nil
}

// WithNames returns the graph with its nodes renamed. There must be one
// distinct name for each node.
func (g *Graph) WithNames(names []string) (*Graph, error) {
	if len(names) != g.NumNodes() {
		return nil, fmt.Errorf("%d names for %d nodes: give one for each node", len(names), g.NumNodes())
	}
	c := *g
	c.setNames(slices.Clone(names))
	if err := distinct(c.names); err != nil {
		return nil, err
	}
	return &c, nil
}

func finite(x float64) bool { return !math.IsNaN(x) && !math.IsInf(x, 0) }
