package tsc

import (
	"context"
	"slices"

	"gonum.org/v1/gonum/floats"

	"github.com/tensornotebooks/tensor-notebooks/tscnb/internal/numeric/sparse"
	"github.com/tensornotebooks/tensor-notebooks/tscnb/tsc/internal/community"
)

// attachByRoles gives each unlabelled node the cluster whose members are tied most as it
// is. In a community those are its neighbours, and in a layered flow they need not be.
func (j *job) attachByRoles(ctx context.Context, label []int32, clusters int, groups [][]int) error {
	if clusters > community.MostRoles { // so many are too small to show how they are tied
		return j.attach(ctx, j.whole, label, groups)
	}
	all, err := adjacency(ctx, j.graph, j.whole.nodes, j.weighted())
	if err != nil || len(all.Vals) == 0 {
		return err
	}
	if j.weighted() {
		all, _ = tempered(all)
	}
	g, err := community.NewGraph(ctx, all)
	if err != nil {
		return err
	}
	model := g.NewRoles(all)
	rates := model.Rates(label, clusters)
	likeliest := func(nodes []int) int32 { return int32(floats.MaxIdx(rates.Scores(label, nodes...))) }
	placed := spreadLabels(ctx, g.Ties(), label, groups, likeliest)
	// Those that were placed first now have more neighbours to go by.
	rates = model.Rates(label, clusters)
	for _, nodes := range placed {
		rates.SetLabel(label, -1, nodes...)
		rates.SetLabel(label, likeliest(nodes), nodes...)
	}
	return ctx.Err()
}

// attach gives p's unlabelled nodes the label that they share most edges with.
func (j *job) attach(ctx context.Context, p *part, label []int32, groups [][]int) error {
	edges, err := looseEdges(ctx, j.graph, p.nodes, j.weighted(), label)
	if err != nil {
		return err
	}
	if edges, err = edges.Symmetrized(ctx); err != nil {
		return err
	}
	votes := sparse.NewAccumulator(len(label))
	spreadLabels(ctx, edges, label, groups, func(nodes []int) int32 { return favourite(edges, nodes, label, votes) })
	return ctx.Err()
}

// spreadLabels labels nodes as choose says, in waves outwards from the labelled
// ones. Each of the groups moves as one. It returns all that it placed.
func spreadLabels(ctx context.Context, edges *sparse.Matrix, label []int32, groups [][]int, choose func(nodes []int) int32) (placed [][]int) {
	groupOf, queued := labelsOf(groups, len(label)), make([]bool, len(label))
	var reached []int
	for i, l := range label {
		if queued[i] = l >= 0; queued[i] {
			reached = append(reached, i)
		}
	}
	for len(reached) > 0 && ctx.Err() == nil {
		var wave [][]int
		for _, i := range reached {
			neighbours, _ := edges.Row(i)
			for _, next := range neighbours {
				if queued[next] {
					continue
				}
				unit := []int{int(next)}
				if groupOf[next] >= 0 {
					unit = groups[groupOf[next]]
				}
				for _, member := range unit {
					queued[member] = true
				}
				wave = append(wave, unit)
			}
		}
		chosen := make([]int32, len(wave))
		for k, unit := range wave {
			chosen[k] = choose(unit)
		}
		reached, placed = slices.Concat(wave...), append(placed, wave...)
		for k, unit := range wave {
			for _, i := range unit {
				label[i] = chosen[k]
			}
		}
	}
	return placed
}

// favourite returns the label that the nodes have most edges with; the lowest, of equals.
func favourite(edges *sparse.Matrix, nodes []int, label []int32, votes *sparse.Accumulator) int32 {
	votes.Reset()
	for _, i := range nodes {
		neighbours, weights := edges.Row(i)
		for k, next := range neighbours {
			if label[next] >= 0 {
				votes.Add(label[next], weights[k])
			}
		}
	}
	best := 0
	for k, count := range votes.Vals {
		if count > votes.Vals[best] || (count == votes.Vals[best] && votes.Cols[k] < votes.Cols[best]) {
			best = k
		}
	}
	return votes.Cols[best]
}
