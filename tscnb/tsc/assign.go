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
		if err := j.attachByRoles(ctx, label, len(clusters), groups); err != nil {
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
	return j.markRemainders(ctx, r, label, volumes)
}
