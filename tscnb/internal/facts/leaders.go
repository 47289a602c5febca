package facts

import (
	"cmp"
	"context"
	"slices"

	"github.com/tensornotebooks/tensor-notebooks/tscnb/graph"
	"github.com/tensornotebooks/tensor-notebooks/tscnb/internal/numeric/components"
	"github.com/tensornotebooks/tensor-notebooks/tscnb/internal/numeric/degree"
	"github.com/tensornotebooks/tensor-notebooks/tscnb/internal/numeric/tensor"
	"github.com/tensornotebooks/tensor-notebooks/tscnb/tsc"
)

// Leaders returns a result's nodes, the most central in their clusters first: those in
// most instances that lie wholly within it, and then those of the highest degree.
func Leaders(ctx context.Context, r *tsc.Result) ([]int, error) {
	t, err := r.Tensor(ctx)
	if err != nil {
		return nil, err
	}
	within, _, err := tensor.Of(t).Spans(ctx, r.Labels)
	if err != nil {
		return nil, err
	}
	_, _, degrees := degree.Of(r.Graph)
	order := components.All(len(r.Labels))
	slices.SortFunc(order, func(a, b int) int {
		return cmp.Or(cmp.Compare(within[b], within[a]), degrees[b]-degrees[a], a-b)
	})
	return order, nil
}

// Along returns an instance's nodes in the order of a cycle of edges through them
// all, if there is one, and else by their numbers.
func Along(g *graph.Graph, nodes []int32) []int32 {
	sorted := slices.Sorted(slices.Values(nodes))
	var extend func(path []int32) []int32
	extend = func(path []int32) []int32 {
		last := int(path[len(path)-1])
		if len(path) == len(sorted) && g.HasEdge(last, int(path[0])) {
			return path
		}
		for _, next := range sorted {
			if !slices.Contains(path, next) && g.HasEdge(last, int(next)) {
				if cycle := extend(append(slices.Clip(path), next)); cycle != nil {
					return cycle
				}
			}
		}
		return nil
	}
	if cycle := extend(sorted[:1]); cycle != nil {
		return cycle
	}
	return sorted
}
