package tensor

import (
	"context"
	"slices"

	"github.com/tensornotebooks/tensor-notebooks/tscnb/internal/numeric/sparse"
)

// Cuts is what it takes to sweep, score and refine cuts of a tensor, whether or
// not its instances are stored. The methods are described at [Sparse].
type Cuts interface {
	Volumes() []float64
	Components(ctx context.Context) ([][]int, error)
	PrefixCuts(ctx context.Context, rank []int32) ([]float64, error)
	GroupCuts(ctx context.Context, label []int32, groups int) ([]float64, error)
	Product(ctx context.Context) (Product, error)
	Shared(ctx context.Context) (*sparse.Matrix, error)
	CutGraph(ctx context.Context) (*sparse.Matrix, error)
}

// A Product stands for W, where W(i,j) is the weight of the instances holding i and j.
type Product struct {
	// Matrix is W if Times is nil. Otherwise it is a part of W, with the same
	// components, whose Laplacian is within a factor of 3 of W's.
	Matrix *sparse.Matrix
	// Times sets y to W times x. It is for one goroutine.
	Times func(y, x []float64)
}

// shortcut returns the pairs if they give the same bits as the instances
// would, or else nil. W is not worth building for this if it has more entries than there are instances.
func (t *Sparse) shortcut() *pairs {
	var create func() *pairs
	if _, made := t.transition.Peek(); t.CanNarrow() && (made || len(t.pairing.Other) < t.Len()) {
		create = func() *pairs {
			w, _ := t.Shared(context.Background()) // which cannot fail
			return newPairs(w)
		}
	} else if t.listed != nil && t.listed.Wedges != nil {
		create = func() *pairs { return wedgePairs(t.listed.Wedges) }
	} else {
		return nil
	}
	p, _ := t.pairs.Get(context.Background(), func() (*pairs, error) { return create(), nil })
	return p
}

// PrefixCuts returns the weight of the instances cut after each rank. An
// instance is cut from its lowest rank until its highest, so one pass and a
// running sum give them all.
func (t *Sparse) PrefixCuts(ctx context.Context, rank []int32) ([]float64, error) {
	if p := t.shortcut(); p != nil {
		return p.PrefixCuts(ctx, rank)
	}
	cuts := make([]float64, t.N)
	if err := t.Sum(ctx, cuts, func(change []float64) Visit {
		return func(nodes []int32, weight float64) {
			first, last := span(nodes, rank)
			change[first] += weight
			change[last] -= weight
		}
	}); err != nil {
		return nil, err
	}
	accumulate(cuts, t.Volumes(), rank)
	return cuts, nil
}

// accumulate turns changes by rank into cuts. It sums from both ends to the
// middle of the volume, so that rounding is small beside the lighter side.
func accumulate(cuts, byNode []float64, rank []int32) {
	volumes := make([]float64, len(cuts))
	for i, volume := range byNode {
		volumes[rank[i]] = volume
	}
	k, sum := 0, 0.0
	for left := sparse.Sum(volumes) / 2; left >= volumes[k] && k < len(cuts)-1; k++ {
		left, sum = left-volumes[k], sum+cuts[k]
		cuts[k] = max(sum, 0)
	}
	sum = 0
	for back := len(cuts) - 1; back >= k; back-- {
		cuts[back], sum = max(sum, 0), sum-cuts[back]
	}
}

// span returns the least and greatest value among the nodes.
func span(nodes, value []int32) (least, greatest int32) {
	least = value[nodes[0]]
	greatest = least
	for _, i := range nodes[1:] {
		least, greatest = min(least, value[i]), max(greatest, value[i])
	}
	return least, greatest
}

// GroupCuts returns, for each of the groups, the weight of the instances partly
// in it. A node with a negative label is in no group.
func (t *Sparse) GroupCuts(ctx context.Context, label []int32, groups int) ([]float64, error) {
	if p := t.shortcut(); p != nil {
		return p.GroupCuts(ctx, label, groups)
	}
	cuts := make([]float64, groups)
	return cuts, t.Sum(ctx, cuts, func(cuts []float64) Visit {
		return func(nodes []int32, weight float64) {
			if least, greatest := span(nodes, label); least == greatest {
				return
			}
			seen := make([]int32, 0, MaxOrder)
			for _, i := range nodes {
				if group := label[i]; group >= 0 && !slices.Contains(seen, group) {
					seen = append(seen, group)
					cuts[group] += weight
				}
			}
		}
	})
}

// Product returns W in the form that is cheapest to multiply by.
func (t *Sparse) Product(ctx context.Context) (Product, error) {
	if p := t.shortcut(); p != nil {
		return p.Product(ctx)
	}
	w, err := t.Shared(ctx)
	return Product{Matrix: w}, err
}

// Shared returns W, where W(i,j) is the weight of the instances holding i and j.
func (t *Sparse) Shared(ctx context.Context) (*sparse.Matrix, error) {
	if t.plainTriples() {
		tr, err := t.Transition(ctx)
		if err != nil {
			return nil, err
		}
		return tr.(*triples).shared(), nil
	}
	return t.pairGraph(ctx, func(int) float64 { return 1 })
}

// CutGraph returns a graph in which setting one node of an instance apart cuts
// just that instance's weight. Up to order 3 every cut of an instance is of
// that kind, so the graph's cuts are the tensor's, exactly. Its rows are sorted,
// so ties in it do not depend on the order of the instances.
func (t *Sparse) CutGraph(ctx context.Context) (*sparse.Matrix, error) {
	if !t.plainTriples() {
		w, err := t.pairGraph(ctx, func(size int) float64 { return 1 / float64(size-1) })
		if err != nil {
			return nil, err
		}
		return w.Transpose(), nil
	}
	w, err := t.Shared(ctx)
	if err != nil {
		return nil, err
	}
	return halved(w), nil
}

func (t *Sparse) pairGraph(ctx context.Context, scale func(size int) float64) (*sparse.Matrix, error) {
	index, err := t.Index(ctx)
	if err != nil {
		return nil, err
	}
	return index.matrix(ctx, false, func(i int, row *sparse.Accumulator) {
		index.At(ctx, i, func(nodes []int32, weight float64) {
			weight *= scale(len(nodes))
			for _, j := range nodes {
				if int(j) != i {
					row.Add(j, weight)
				}
			}
		})
	})
}
