package tensor

import (
	"context"
	"slices"

	"github.com/tensornotebooks/tensor-notebooks/tscnb/internal/numeric/components"
	"github.com/tensornotebooks/tensor-notebooks/tscnb/internal/numeric/sparse"
)

// Span reports whether the nodes are all in one group, and whether they are in
// several. A negative label is no group, so with one of those, neither need hold.
func Span(nodes []int32, labels []int) (whole, bridging bool) {
	group, whole := -1, true
	for _, i := range nodes {
		switch label := labels[i]; {
		case label < 0:
			whole = false
		case group >= 0 && label != group:
			return false, true
		default:
			group = label
		}
	}
	return whole, false
}

// Spans returns, for each node, the weight of its instances that are whole and that are bridging, as by [Span].
func (t *Sparse) Spans(ctx context.Context, labels []int) (within, bridging []float64, err error) {
	both := make([]float64, 2*t.N)
	within, bridging = both[:t.N], both[t.N:]
	groups := slices.Max(labels) + 1
	if t.listed != nil && t.listed.Wedges != nil && t.Len() > 16*groups*len(t.listed.Wedges.Kinds) {
		return within, bridging, t.spansByParts(ctx, labels, groups, within, bridging)
	}
	return within, bridging, t.Sum(ctx, both, func(sums []float64) Visit {
		return func(nodes []int32, weight float64) {
			whole, bridging := Span(nodes, labels)
			for _, i := range nodes {
				if whole {
					sums[i] += weight
				} else if bridging {
					sums[t.N+int(i)] += weight
				}
			}
		}
	})
}

// Cut returns the weight of the instances whose nodes do not all have one label.
func (t *Sparse) Cut(ctx context.Context, labels []int) (cut float64, err error) {
	if t.Countless() {
		groups, least := slices.Clone(labels), slices.Min(labels)
		for i := range groups {
			groups[i] -= least
		}
		within, _, err := t.Spans(ctx, groups)
		return t.Total() - sparse.Sum(within)/3, err
	}
	err = t.Each(ctx, func(nodes []int32, weight float64) {
		if slices.ContainsFunc(nodes, func(i int32) bool { return labels[i] != labels[nodes[0]] }) {
			cut += weight
		}
	})
	return cut, err
}

// spansByParts is for wedges around hubs, which are counted faster than listed. With
// H(S) the weight held within S, and U the nodes in no group G,
//
//	within = ΣH(G),  bridging = H(all) − H(U) − Σ(H(G∪U) − H(U)).
func (t *Sparse) spansByParts(ctx context.Context, labels []int, groups int, within, bridging []float64) (err error) {
	add := func(to []float64, times float64, wanted ...int) {
		keep := slices.DeleteFunc(components.All(t.N), func(i int) bool { return !slices.Contains(wanted, max(labels[i], -1)) })
		if len(keep) == 0 || err != nil {
			return
		}
		var part *Sparse
		if part, err = t.Restrict(ctx, keep); err == nil {
			for at, volume := range part.Volumes() {
				to[keep[at]] += times * volume
			}
		}
	}
	copy(bridging, t.Volumes())
	add(bridging, float64(groups-1), -1)
	for group := range groups {
		add(within, 1, group)
		add(bridging, -1, group, -1)
	}
	return err
}
