package motif

import (
	"context"
	"errors"
	"fmt"
	"slices"

	"github.com/tensornotebooks/tensor-notebooks/tscnb/graph"
	"github.com/tensornotebooks/tensor-notebooks/tscnb/internal/history"
	"github.com/tensornotebooks/tensor-notebooks/tscnb/internal/numeric/components"
	"github.com/tensornotebooks/tensor-notebooks/tscnb/internal/numeric/tensor"
)

// A Tensor is a sparse symmetric tensor, held as a list of instances. An
// instance gives its weight to every entry whose indices are just its nodes, in
// any order. A Tensor is immutable, and safe for concurrent use.
type Tensor struct {
	handle
	graph *graph.Graph
	used  func(from, k int) bool // nil if every edge is in an instance
}

// handle lets package tsc reach the arrays, which are no part of the API.
type handle = tensor.Handle

// Graph returns the graph whose nodes index the tensor: the one searched, after
// any filter.
func (t *Tensor) Graph() *graph.Graph { return t.graph }

// Support returns all of Graph's nodes, with only the edges that are in an instance.
func (t *Tensor) Support() *graph.Graph {
	if t.used == nil {
		return t.graph
	}
	return t.graph.Subgraph(components.All(t.NumNodes()), t.used)
}

// Order returns the number of indices of an entry.
func (t *Tensor) Order() int { return tensor.Of(t).Order }

// NumNodes returns the range of each index.
func (t *Tensor) NumNodes() int { return tensor.Of(t).N }

// Len returns the number of instances.
func (t *Tensor) Len() int { return tensor.Of(t).Len() }

// Instance returns the distinct nodes of instance k, in no set order and not to
// be changed, and its weight. A reciprocal pair or a short hyperedge has fewer than Order.
// If the instances are not stored (see [Options.Relist]), ask for them in rising order.
func (t *Tensor) Instance(k int) (nodes []int32, weight float64) {
	return tensor.Of(t).Lookup(k)
}

// Total returns the weight of all instances.
func (t *Tensor) Total() float64 { return tensor.Of(t).Total() }

// Volumes returns each node's volume. An instance shares Order times its weight
// equally among its nodes.
func (t *Tensor) Volumes() []float64 { return slices.Clone(tensor.Of(t).Volumes()) }

// A Hyperedge is a group of nodes that should stay together.
type Hyperedge struct {
	Nodes []string `json:"nodes"`
	// Weight is optional: if it is zero on every hyperedge, each has weight 1.
	Weight float64 `json:"weight,omitempty"`
}

// Every group is stored at the size of the largest, and makes a tie for each of its pairs.
const (
	largestHyperedge = 1000
	mostPlaces       = 1 << 28
)

// FromHyperedges makes a tensor from groups of up to 1,000 nodes. Its order
// is the size of the largest group, and the weights of equal groups add up. To
// enter a symmetric tensor, give each non-zero entry once, and not its permutations.
// TSC takes orders up to 8, and the other methods any. A node counts once in a
// group, and a group of one node is left out; a note on the graph says how often.
//
// If g is not nil it supplies the nodes, with their attributes and edges.
// Otherwise nodes are numbered as they first appear, and joined both ways to
// those that they share a group with.
func FromHyperedges(g *graph.Graph, hyperedges []Hyperedge) (*Tensor, error) {
	weighted := slices.ContainsFunc(hyperedges, func(h Hyperedge) bool { return h.Weight != 0 })
	for k, h := range hyperedges {
		if err := h.check(weighted); err != nil {
			return nil, fmt.Errorf("hyperedge %d %.100q %w", k+1, h.Nodes[:min(8, len(h.Nodes))], err)
		}
	}
	given, order := hyperedges, 0
	hyperedges, note := tidied(given)
	for _, h := range hyperedges {
		order = max(order, len(h.Nodes))
	}
	if len(hyperedges) == 0 {
		return nil, errors.New("no hyperedges given: list at least one group of two or more nodes")
	}
	if order*len(hyperedges) > mostPlaces {
		return nil, fmt.Errorf("%d hyperedges of up to %d nodes are too many to store: leave out the largest ones", len(hyperedges), order)
	}
	if g == nil {
		var err error
		if g, err = cliques(given); err != nil {
			return nil, err
		}
	}
	if note != "" {
		g = history.Remark(g, note)
		past := history.Of(g)
		past.Tidied = note
		g = history.With(g, past)
	}
	nodes, weights := make([]int32, 0, order*len(hyperedges)), make([]float64, len(hyperedges))
	used := newEdgeSet(g)
	for k, h := range hyperedges {
		for j := range order {
			name := h.Nodes[min(j, len(h.Nodes)-1)]
			i, found := g.Lookup(name)
			if !found {
				return nil, fmt.Errorf("a hyperedge names %q, which is not in the graph: check its spelling, or give no graph", name)
			}
			nodes = append(nodes, int32(i))
		}
		used.addAmong(nodes[k*order:][:len(h.Nodes)])
		if weights[k] = 1; weighted {
			weights[k] = h.Weight
		}
	}
	sparse, err := tensor.New(context.Background(), order, g.NumNodes(), nodes, weights)
	if err != nil {
		return nil, err
	}
	if err := sparse.CheckWeights(context.Background()); err != nil {
		return nil, fmt.Errorf("%w: rescale the hyperedges' weights", err)
	}
	return &Tensor{handle: tensor.Wrap(sparse), graph: g, used: used.has}, nil
}

// tidied returns the groups of two or more distinct nodes, and a note if it changed any.
func tidied(given []Hyperedge) (kept []Hyperedge, note string) {
	repeats := 0
	for _, h := range given {
		distinct := slices.Compact(slices.Sorted(slices.Values(h.Nodes)))
		if repeats += len(h.Nodes) - len(distinct); len(distinct) > 1 {
			kept = append(kept, Hyperedge{distinct, h.Weight})
		}
	}
	if repeats > 0 || len(kept) < len(given) {
		note = fmt.Sprintf("Hyperedges of one node left out: %d. Repeated members counted once: %d.", len(given)-len(kept), repeats)
	}
	return kept, note
}

func cliques(hyperedges []Hyperedge) (*graph.Graph, error) {
	var edges []graph.Edge
	for _, h := range hyperedges {
		for j, to := range h.Nodes {
			for _, from := range h.Nodes[:max(j, 1)] { // a loop keeps a lone node
				edges = append(edges, graph.Edge{From: from, To: to}, graph.Edge{From: to, To: from})
			}
		}
	}
	g, err := graph.FromEdges(edges)
	if err != nil {
		return nil, err
	}
	return g.WithNotes(), nil
}

func (h Hyperedge) check(weighted bool) error {
	switch {
	case len(h.Nodes) == 0 || len(h.Nodes) > largestHyperedge:
		return fmt.Errorf("is of size %d: give 2 to %d nodes", len(h.Nodes), largestHyperedge)
	case weighted && !(h.Weight > 0):
		return fmt.Errorf("has weight %v: give every hyperedge a positive weight, or none a weight", h.Weight)
	}
	return nil
}
