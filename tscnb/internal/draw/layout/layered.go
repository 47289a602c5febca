package layout

import (
	"cmp"
	"context"
	"math"
	"slices"

	"github.com/tensornotebooks/tensor-notebooks/tscnb/internal/numeric/components"
	"github.com/tensornotebooks/tensor-notebooks/tscnb/internal/numeric/sparse"
	"github.com/tensornotebooks/tensor-notebooks/tscnb/internal/progress"
)

// Layered lays out a flow from top to bottom. Every edge that is on no cycle
// points down. Among nodes that share cycles, as many do as their trophic
// levels allow, so the nodes of a plain cycle share a layer.
func Layered(ctx context.Context, n int, edges [][2]int) ([]Point, error) {
	return cached(ctx, "layered", n, nil, edges, func() ([]Point, error) {
		layerOf, err := layersOf(ctx, adjacency(n, edges), edges)
		if err != nil {
			return nil, err
		}
		return InLayers(ctx, layerOf, edges)
	})
}

// InLayers is Layered for nodes whose layers are given, counted from 0 at the top.
func InLayers(ctx context.Context, layerOf []int, edges [][2]int) ([]Point, error) {
	ties, err := adjacency(len(layerOf), edges).Symmetrized(ctx)
	if err != nil {
		return nil, err
	}
	layers := make([][]int, slices.Max(layerOf)+1)
	for i, layer := range layerOf {
		layers[layer] = append(layers[layer], i)
	}
	layers = slices.DeleteFunc(layers, func(nodes []int) bool { return len(nodes) == 0 })
	untangle(ctx, layers, ties)
	return stack(layers, layerOf, ties), ctx.Err()
}

// untangle orders each layer by the mean place of its nodes' neighbours, which
// shortens the edges and so removes crossings.
func untangle(ctx context.Context, layers [][]int, ties *sparse.Matrix) {
	const rounds = 40
	x, wanted, degrees := make([]float64, ties.N()), make([]float64, ties.N()), ties.RowSums()
	for round := 0; round < rounds && ctx.Err() == nil; round++ {
		progress.Report(ctx, stage, float64(round), rounds)
		for _, nodes := range layers {
			for _, i := range nodes {
				wanted[i] = (ties.Dot(i, x) + x[i]/2) / (degrees[i] + 0.5)
			}
			slices.SortStableFunc(nodes, func(a, b int) int { return cmp.Compare(wanted[a], wanted[b]) })
			for k, i := range nodes {
				x[i] = (float64(k)+0.5)/float64(len(nodes)) - 0.5
			}
		}
	}
}

// stack gives each layer a band. A layer takes several rows if it is too long
// for one, or if its own edges would otherwise run through its nodes.
func stack(layers [][]int, layerOf []int, ties *sparse.Matrix) []Point {
	const rowHeight = 0.7
	places := make([]Point, ties.N())
	width := max(12, 2*math.Sqrt(float64(len(places))))
	gap := max(1.2, 0.4*min(width, float64(len(places))/2)/float64(len(layers)))
	top := 0.0
	for _, nodes := range layers {
		count := float64(len(nodes))
		rows := int(math.Ceil(count / width))
		step := 1 / float64(rows)
		if rows == 1 && len(nodes) > 2 && joinedWithin(nodes, layerOf, ties) {
			rows = 2
		}
		for k, i := range nodes {
			places[i] = complex(1.2*step*(float64(k)-(count-1)/2), top+rowHeight*float64(k%rows))
		}
		top += rowHeight*float64(rows-1) + gap
	}
	return places
}

func joinedWithin(nodes, layerOf []int, ties *sparse.Matrix) bool {
	return slices.ContainsFunc(nodes, func(i int) bool {
		neighbours, _ := ties.Row(i)
		return slices.ContainsFunc(neighbours, func(j int32) bool { return layerOf[j] == layerOf[i] })
	})
}

// layersOf numbers the layers from 0. Each strong component is layered within
// itself, and then lowered until all edges into it point down.
func layersOf(ctx context.Context, out *sparse.Matrix, edges [][2]int) ([]int, error) {
	in := out.Transpose()
	strong, of := strongComponents(out, in)
	cyclic := slices.DeleteFunc(slices.Clone(edges), func(e [2]int) bool { return of[e[0]] != of[e[1]] })
	levels, _, err := adjacency(out.N(), cyclic).Levels(ctx, 1e-4, 200) // a picture needs few digits
	if err != nil {
		return nil, err
	}
	layerOf := make([]int, out.N())
	for _, nodes := range strong {
		highest, drop := slices.Min(components.Pick(levels, nodes)), 0
		for _, i := range nodes {
			// Cycles squeeze the levels together, so a layer is half of one.
			layerOf[i] = int(math.Round(2 * (levels[i] - highest)))
			sources, _ := in.Row(i)
			for _, j := range sources {
				if of[j] != of[i] {
					drop = max(drop, layerOf[j]+1-layerOf[i])
				}
			}
		}
		for _, i := range nodes {
			layerOf[i] += drop
		}
	}
	return layerOf, nil
}

// strongComponents returns them with each before all that it reaches, and the
// number of each node's, from 1. It is Kosaraju's method, without recursion.
func strongComponents(out, in *sparse.Matrix) (strong [][]int, of []int) {
	of = make([]int, out.N())
	for _, first := range slices.Backward(finishingOrder(out)) {
		if of[first] != 0 {
			continue
		}
		nodes := []int{first}
		of[first] = len(strong) + 1
		for k := 0; k < len(nodes); k++ {
			sources, _ := in.Row(nodes[k])
			for _, j := range sources {
				if of[j] == 0 {
					of[j], nodes = of[first], append(nodes, int(j))
				}
			}
		}
		strong = append(strong, nodes)
	}
	return strong, of
}

// finishingOrder returns the nodes as a depth-first search is done with them.
func finishingOrder(out *sparse.Matrix) (order []int) {
	seen, next := make([]bool, out.N()), slices.Clone(out.Start)
	var path []int
	for first := range seen {
		if !seen[first] {
			seen[first], path = true, append(path, first)
		}
		for len(path) > 0 {
			i := path[len(path)-1]
			if next[i] == out.Start[i+1] {
				order, path = append(order, i), path[:len(path)-1]
				continue
			}
			j := int(out.Cols[next[i]])
			if next[i]++; !seen[j] {
				seen[j], path = true, append(path, j)
			}
		}
	}
	return order
}
