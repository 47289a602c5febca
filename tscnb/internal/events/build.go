package events

import (
	"cmp"
	"fmt"
	"slices"

	"github.com/tensornotebooks/tensor-notebooks/tscnb/internal/numeric/par"
)

// A Graph is as much of one as a log needs.
type Graph interface {
	NumNodes() int
	Out(i int) []int32
	held() *Log
}

// FirstEdges returns the number of each node's first edge, and last the number of edges.
func FirstEdges(g Graph) []int {
	first := make([]int, g.NumNodes()+1)
	for i := range g.NumNodes() {
		first[i+1] = first[i] + len(g.Out(i))
	}
	return first
}

// With returns a copy of a graph with another log. Event k of the list is on the
// edge from node from[k] to node to[k]. Those of self loops are passed over.
func With[T any, G interface {
	*T
	Graph
}](g G, from, to []int32, list Log) (G, error) {
	first := FirstEdges(g)
	edges, loops := make([]int32, len(from)), first[g.NumNodes()]
	for k, i := range from {
		at, found := 0, false
		if uint(i) < uint(g.NumNodes()) {
			at, found = slices.BinarySearch(g.Out(int(i)), to[k])
			at += first[i]
		}
		if i == to[k] {
			at = loops
		} else if !found {
			return nil, fmt.Errorf("event %d is on an edge from node %d to node %d, which the graph does not have: add the edge first", k, i, to[k])
		}
		edges[k] = int32(at)
	}
	start, places := par.Invert(edges, loops+1)
	for edge := 0; list.Times != nil && edge < loops; edge++ {
		slices.SortStableFunc(places[start[edge]:start[edge+1]], func(a, b int32) int {
			if list.Times[a] != list.Times[b] || list.Weights == nil {
				return cmp.Compare(list.Times[a], list.Times[b])
			}
			return cmp.Compare(list.Weights[a], list.Weights[b]) // and not by the order of the lines
		})
	}
	changed := G(new(*g))
	*changed.held() = list.Pick(places[:start[loops]])
	changed.held().Start = start[:loops+1]
	return changed, nil
}
