package flow

import (
	"context"
	"fmt"
	"slices"

	"github.com/tensornotebooks/tensor-notebooks/tscnb/graph"
	"github.com/tensornotebooks/tensor-notebooks/tscnb/internal/words"
)

// Flows are the edges between groups of nodes. Edges of nodes in no group are not counted.
type Flows struct {
	// Order lists the groups from the source of the flow on, so that least runs backwards.
	// It is the best order for up to 16 groups, and else one that no move of a group improves.
	Order []int `json:"order"`
	// Edges[a][b] counts the edges from group a to group b. Weights adds up their
	// weights, and is nil if the graph has none.
	Edges   [][]int     `json:"edges"`
	Weights [][]float64 `json:"weights,omitempty"`
	// Against counts the edges that run back up the order.
	Against int `json:"against"`
	// Weighted is true if the order leaves the least weight running backwards, and not the fewest edges.
	Weighted bool `json:"weighted,omitempty"`
}

const (
	mostGroups = 3000 // whose tables take 200 MB
	mostExact  = 16
)

// Between takes the number of each node's group, from 0, or a negative number for none.
func Between(ctx context.Context, g *graph.Graph, groups []int, weighted bool) (*Flows, error) {
	if err := check(g, weighted); err != nil {
		return nil, err
	}
	if len(groups) != g.NumNodes() {
		return nil, fmt.Errorf("%d groups are given for %d nodes: give one for each node", len(groups), g.NumNodes())
	}
	k := 1 + slices.Max(append([]int{-1}, groups...))
	if k > mostGroups {
		return nil, fmt.Errorf("a table of the flows between %s is too large: ask for at most %s", words.Count(k, "cluster"), words.Int(mostGroups))
	}
	f := &Flows{Edges: square[int](k), Weighted: weighted}
	if g.Weighted() {
		f.Weights = square[float64](k)
	}
	for i, a := range groups {
		for at, j := range g.Out(i) {
			if b := groups[j]; a >= 0 && b >= 0 {
				if f.Edges[a][b]++; g.Weighted() {
					f.Weights[a][b] += g.OutWeights(i)[at]
				}
			}
		}
	}
	var err error
	if f.Order, err = f.order(ctx); err != nil {
		return nil, err
	}
	for rank, a := range f.Order {
		for _, b := range f.Order[:rank] {
			f.Against += f.Edges[a][b]
		}
	}
	return f, nil
}

func square[T any](k int) [][]T {
	rows := make([][]T, k)
	for a := range rows {
		rows[a] = make([]T, k)
	}
	return rows
}

// Carried returns what the order goes by from group a to group b: their weight, or else their edges.
func (f *Flows) Carried(a, b int) float64 {
	if f.Weighted {
		return f.Weights[a][b]
	}
	return float64(f.Edges[a][b])
}
