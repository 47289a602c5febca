package graph

import (
	"cmp"
	"fmt"
	"slices"
	"strconv"

	gonum "gonum.org/v1/gonum/graph"
	"gonum.org/v1/gonum/graph/iterator"
	"gonum.org/v1/gonum/graph/simple"
)

// FromGonum copies a gonum graph, with its nodes in the order of their IDs.
// A node is named by its DOTID or String method if it has one, and otherwise by
// its ID. An undirected edge counts both ways, and a [gonum.Weighted] graph
// keeps its weights.
func FromGonum(source gonum.Graph) (*Graph, error) {
	nodes := gonum.NodesOf(source.Nodes())
	slices.SortFunc(nodes, func(a, b gonum.Node) int { return cmp.Compare(a.ID(), b.ID()) })
	names, number := make([]string, len(nodes)), make(map[int64]int32, len(nodes))
	for i, n := range nodes {
		switch n := n.(type) {
		case interface{ DOTID() string }:
			names[i] = n.DOTID()
		case fmt.Stringer:
			names[i] = n.String()
		default:
			names[i] = strconv.FormatInt(n.ID(), 10)
		}
		number[n.ID()] = int32(i)
	}
	var from, to []int32
	var weights []float64
	weighted, _ := source.(gonum.Weighted)
	for i, n := range nodes {
		for targets := source.From(n.ID()); targets.Next(); {
			id := targets.Node().ID()
			j, known := number[id]
			if !known {
				return nil, fmt.Errorf("node %d points to %d, which is not among the graph's nodes: add it", n.ID(), id)
			}
			if from, to = append(from, int32(i)), append(to, j); weighted != nil {
				weights = append(weights, weighted.WeightedEdge(n.ID(), id).Weight())
			}
		}
	}
	return noteDropped(FromIndices(names, from, to, weights))
}

// Gonum returns a view of the graph for gonum's algorithms. A node's ID is its
// number, and its String method gives its name. The view is a
// [gonum.WeightedDirected] if the graph has weights. It shares the graph's edges,
// and adds an index of the incoming ones.
func (g *Graph) Gonum() gonum.Directed {
	from := make([]int32, 0, g.NumEdges())
	for i := range g.NumNodes() {
		for range g.Out(i) {
			from = append(from, int32(i))
		}
	}
	v := view{g: g, reversed: bucket(g.names, g.targets, from, nil)}
	if g.Weighted() {
		return weightedView{v}
	}
	return v
}

type namedNode struct {
	g  *Graph
	id int64
}

func (n namedNode) ID() int64      { return n.id }
func (n namedNode) String() string { return n.g.Name(int(n.id)) }

type view struct{ g, reversed *Graph }

func (v view) has(id int64) bool { return id >= 0 && id < int64(v.g.NumNodes()) }

func (v view) Node(id int64) gonum.Node {
	if !v.has(id) {
		return nil
	}
	return namedNode{v.g, id}
}

func (v view) Nodes() gonum.Nodes {
	return iterator.NewImplicitNodes(0, v.g.NumNodes(), func(i int) gonum.Node { return namedNode{v.g, int64(i)} })
}

func (v view) From(id int64) gonum.Nodes { return v.row(v.g, id) }
func (v view) To(id int64) gonum.Nodes   { return v.row(v.reversed, id) }

func (v view) row(g *Graph, id int64) gonum.Nodes {
	if !v.has(id) || len(g.Out(int(id))) == 0 {
		return gonum.Empty
	}
	row := g.Out(int(id))
	return iterator.NewImplicitNodes(0, len(row), func(k int) gonum.Node { return namedNode{v.g, int64(row[k])} })
}

func (v view) HasEdgeFromTo(from, to int64) bool {
	return v.has(from) && v.has(to) && v.g.HasEdge(int(from), int(to))
}

func (v view) HasEdgeBetween(x, y int64) bool { return v.HasEdgeFromTo(x, y) || v.HasEdgeFromTo(y, x) }

func (v view) Edge(from, to int64) gonum.Edge {
	if !v.HasEdgeFromTo(from, to) {
		return nil
	}
	return simple.Edge{F: v.Node(from), T: v.Node(to)}
}

type weightedView struct{ view }

func (v weightedView) Edge(from, to int64) gonum.Edge { return v.WeightedEdge(from, to) }

func (v weightedView) WeightedEdge(from, to int64) gonum.WeightedEdge {
	weight, exists := v.Weight(from, to)
	if !exists || from == to {
		return nil
	}
	return simple.WeightedEdge{F: v.Node(from), T: v.Node(to), W: weight}
}

// Weight follows gonum: a node is at no distance from itself.
func (v weightedView) Weight(from, to int64) (weight float64, ok bool) {
	if from == to || !v.has(from) || !v.has(to) {
		return 0, from == to
	}
	return v.g.Weight(int(from), int(to))
}
