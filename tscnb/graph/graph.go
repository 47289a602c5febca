package graph

import (
	"cmp"
	"fmt"
	"slices"
	"strings"
	"sync"

	"github.com/tensornotebooks/tensor-notebooks/tscnb/internal/numeric/components"
	"github.com/tensornotebooks/tensor-notebooks/tscnb/internal/numeric/par"
	"github.com/tensornotebooks/tensor-notebooks/tscnb/internal/typed"
	"github.com/tensornotebooks/tensor-notebooks/tscnb/internal/words"
)

// A Graph is an immutable directed graph. It is safe for concurrent use.
type Graph struct {
	names   []string
	lookup  func() map[string]int
	start   []int     // node i's edges are [start[i], start[i+1])
	targets []int32   // ascending within a node
	weights []float64 // nil when unweighted
	log               //nolint:unused // events.Of reaches it through an interface
	attrs
	about
}

func newGraph(names []string, start []int, targets []int32, weights []float64) *Graph {
	g := &Graph{start: start, targets: targets, weights: weights}
	g.setNames(names)
	return g
}

func (g *Graph) setNames(names []string) {
	g.names = names
	g.lookup = sync.OnceValue(func() map[string]int {
		index := make(map[string]int, len(names))
		for i, name := range names {
			index[name] = i
		}
		return index
	})
}

// NumNodes returns the number of nodes.
func (g *Graph) NumNodes() int { return len(g.names) }

// NumEdges returns the number of distinct directed edges.
func (g *Graph) NumEdges() int { return len(g.targets) }

// Name returns the name of node i.
func (g *Graph) Name(i int) string { return g.names[i] }

// Names returns the names of the given nodes.
func (g *Graph) Names(nodes []int) []string {
	names := make([]string, len(nodes))
	for k, i := range nodes {
		names[k] = g.names[i]
	}
	return names
}

// Lookup returns the number of the node with the given name. The first call
// builds an index.
func (g *Graph) Lookup(name string) (node int, found bool) {
	if g.lookup == nil {
		return 0, false
	}
	node, found = g.lookup()[name]
	return node, found
}

// ByName lists the nodes in the order of their names, the shorter first, which puts
// whole numbers in order. Work done in that order does not depend on a file's.
func (g *Graph) ByName() []int {
	nodes := components.All(g.NumNodes())
	slices.SortFunc(nodes, func(a, b int) int { return compareNames(g.names[a], g.names[b]) })
	return nodes
}

func compareNames(a, b string) int { return cmp.Or(len(a)-len(b), strings.Compare(a, b)) }

// Out returns the nodes that i points to, in ascending order.
func (g *Graph) Out(i int) []int32 { return g.targets[g.start[i]:g.start[i+1]:g.start[i+1]] }

// Weighted reports whether the edges carry weights.
func (g *Graph) Weighted() bool { return g.weights != nil }

// OutWeights returns the weights of the edges in Out(i), or nil if the graph
// has no weights.
func (g *Graph) OutWeights(i int) []float64 {
	if g.weights == nil {
		return nil
	}
	return g.weights[g.start[i]:g.start[i+1]:g.start[i+1]]
}

// Weight returns the weight of the edge i→j, which is 1 in a graph without
// weights, and whether that edge exists. It costs a binary search.
func (g *Graph) Weight(i, j int) (weight float64, exists bool) {
	k, exists := slices.BinarySearch(g.Out(i), int32(j))
	switch {
	case !exists:
		return 0, false
	case g.weights == nil:
		return 1, true
	}
	return g.weights[g.start[i]+k], true
}

// HasEdge reports whether i points to j. It costs a binary search.
func (g *Graph) HasEdge(i, j int) bool {
	_, exists := g.Weight(i, j)
	return exists
}

// Undirected reports whether the graph has edges, and each is returned with the same
// weight and times. Figures and exports then show each pair as one edge; NumEdges counts both.
func (g *Graph) Undirected() bool {
	for i := range g.NumNodes() {
		for k, next := range g.Out(i) {
			j := int(next)
			back, found := slices.BinarySearch(g.Out(j), int32(i))
			if !found || g.Weighted() && g.OutWeights(i)[k] != g.OutWeights(j)[back] ||
				!slices.Equal(g.Events(i, k), g.Events(j, back)) || !slices.Equal(g.EventWeights(i, k), g.EventWeights(j, back)) {
				return false
			}
		}
	}
	return g.NumEdges() > 0
}

// String gives the graph's title and size.
func (g *Graph) String() string {
	size := words.Count(g.NumNodes(), "node") + ", " + words.Count(g.NumEdges(), "edge")
	if g.title == "" {
		return size
	}
	return g.title + ": " + size
}

// Subgraph returns the given nodes, numbered in the order given, with the
// edges among them for which keep is true; a nil keep keeps them all. keep gets
// the edge to Out(from)[k], and is called from several goroutines. Subgraph
// panics if a node is out of range or given twice.
//
// A part keeps the notes that say whose data it is, and any of your own, but
// not those that count what was read or removed.
func (g *Graph) Subgraph(nodes []int, keep func(from, k int) bool) *Graph {
	number := par.Make[int32](g.NumNodes()) // the new number plus one
	for k, i := range nodes {
		if number[i] != 0 {
			panic(fmt.Sprintf("graph: Subgraph was given node %d twice", i))
		}
		number[i] = int32(k + 1)
	}
	const block = 1024
	start := make([]int, len(nodes)+1)
	par.Blocks(len(nodes), block, func(lo, hi int) {
		for row := lo; row < hi; row++ {
			for k, j := range g.Out(nodes[row]) {
				if number[j] != 0 && (keep == nil || keep(nodes[row], k)) {
					start[row]++
				}
			}
		}
	})
	sub := newGraph(g.Names(nodes), start, par.Make[int32](par.Offsets(start)), nil)
	if g.weights != nil {
		sub.weights = make([]float64, len(sub.targets))
	}
	ascending := slices.IsSorted(nodes)
	par.Blocks(len(nodes), block, func(lo, hi int) {
		for row := lo; row < hi; row++ {
			i, at := nodes[row], start[row]
			for k, j := range g.Out(i) {
				if number[j] != 0 && (keep == nil || keep(i, k)) {
					sub.targets[at] = number[j] - 1
					if g.weights != nil {
						sub.weights[at] = g.weights[g.start[i]+k]
					}
					at++
				}
			}
			if !ascending {
				sortRow(sub.Out(row), sub.OutWeights(row))
			}
		}
	})
	sub.takeEvents(g, func(i, j int) int { return g.place(nodes[i], nodes[j]) })
	sub.about = g.pickAbout(nodes)
	if sub.NumNodes() == g.NumNodes() && sub.NumEdges() == g.NumEdges() {
		sub.notes, sub.pastHandle = g.notes, g.pastHandle
	}
	return typed.With(sub, g.pickAttrs(nodes))
}
