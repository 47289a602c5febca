package tsc

import (
	"context"
	"slices"

	"github.com/tensornotebooks/tensor-notebooks/tscnb/internal/numeric/sparse"
	"github.com/tensornotebooks/tensor-notebooks/tscnb/internal/numeric/tensor"
)

// assign fills in what follows from the clusters: labels and scores.
func (j *job) assign(ctx context.Context, r *Result, clusters [][]int) error {
	g, volumes := j.graph, tensor.Of(j.tensor).Volumes()
	label := labelsOf(clusters, g.NumNodes())
	if j.Attach && j.method().has("Attach") && slices.Contains(label, -1) {
		parts, err := j.motifComponents(ctx)
		if err != nil {
			return err
		}
		groups := make([][]int, len(parts))
		for k, p := range parts {
			groups[k] = p.nodes
		}
		if err := j.attach(ctx, j.whole, label, groups); err != nil {
			return err
		}
	}
	if len(j.Around) == 0 {
		label = sparse.Renumbered(label).Of
	}
	m, err := j.whole.measure(ctx, label, len(clusters))
	if err != nil {
		return err
	}
	total := sparse.Sum(volumes)
	r.Labels, r.Scores = make([]int, len(label)), nil
	for k := range clusters {
		score := ClusterScore{Volume: m.volume[k], Cut: m.cut[k], Density: density(m.edges[k], m.nodes[k])}
		rest := total - score.Volume
		if rest < score.Volume { // subtraction could lose it
			rest = 0
			for i, group := range label {
				if int(group) != k {
					rest += volumes[i]
				}
			}
		}
		if score.Cut > 0 {
			score.Conductance = score.Cut / min(score.Volume, rest)
		}
		r.Scores = append(r.Scores, score)
	}
	for i, group := range label {
		if r.Labels[i] = int(group); group < 0 && volumes[i] > 0 {
			r.Labels[i] = SmallComponent
		}
	}
	return j.markRemainders(ctx, r.Scores, label, volumes)
}

// attach gives p's unlabelled nodes the label that they share most edges with,
// in waves outwards from the labelled ones. Each of the groups moves as one.
func (j *job) attach(ctx context.Context, p *part, label []int32, groups [][]int) error {
	edges, err := looseEdges(ctx, j.graph, p.nodes, j.weighted(), label)
	if err != nil {
		return err
	}
	if edges, err = edges.Symmetrized(ctx); err != nil {
		return err
	}
	groupOf, queued := labelsOf(groups, len(label)), make([]bool, len(label))
	var reached []int
	for i, l := range label {
		if queued[i] = l >= 0; queued[i] {
			reached = append(reached, i)
		}
	}
	votes := sparse.NewAccumulator(len(label))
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
			chosen[k] = favourite(edges, unit, label, votes)
		}
		reached = slices.Concat(wave...)
		for k, unit := range wave {
			for _, i := range unit {
				label[i] = chosen[k]
			}
		}
	}
	return ctx.Err()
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
