package tensor

import (
	"cmp"
	"context"
	"slices"

	"github.com/tensornotebooks/tensor-notebooks/tscnb/internal/memory"
	"github.com/tensornotebooks/tensor-notebooks/tscnb/internal/numeric/par"
	"github.com/tensornotebooks/tensor-notebooks/tscnb/internal/numeric/sparse"
)

const (
	pairMatrix = "the matrix of the pairs of nodes that share an instance"
	entryBytes = 12
)

// matrix builds a matrix with an entry for each pair of nodes that share an
// instance, and if diagonal is set, one on the diagonal for each node of a short instance.
func (x *Index) matrix(ctx context.Context, diagonal bool, fill func(i int, row *sparse.Accumulator)) (*sparse.Matrix, error) {
	t := x.t
	if t.listed == nil {
		return sparse.FromRows(ctx, par.Rows(x.start, 1<<14), fill)
	}
	if err := x.checkTypicalRow(ctx); err != nil {
		return nil, err
	}
	// It may be far larger than the graph, so its size is estimated from a sample of the rows.
	const sampled = 64
	sample := min(t.N, max(256, t.N/sampled))
	start := x.rowSizes(ctx, diagonal, sample)
	entries := float64(par.Offsets(start)) * float64(t.N) / float64(sample)
	bytes := entryBytes * entries
	if entries < t.listed.Capacity { // then holding it twice is better than counting its entries first
		return sparse.FromRows(ctx, t.nodePieces(), fill)
	}
	if err := memory.Need(bytes/2, pairMatrix); err != nil { // even if the estimate is well over the truth
		return nil, cmp.Or(memory.Need(bytes, pairMatrix), err)
	}
	start = x.rowSizes(ctx, diagonal, t.N)
	if err := cmp.Or(ctx.Err(), memory.Need(entryBytes*float64(par.Offsets(start)), pairMatrix)); err != nil {
		return nil, err
	}
	return sparse.FromSizedRows(ctx, t.nodePieces(), start, fill)
}

// checkTypicalRow refuses that matrix at once if the median of a few rows shows that it is far too large.
func (x *Index) checkTypicalRow(ctx context.Context) error {
	n, few := x.t.N, min(x.t.N, 33)
	least := entryBytes * float64(n) * float64(slices.Sorted(slices.Values(x.rowSizes(ctx, false, few)))[n-few/2])
	if err := memory.Need(least/4, pairMatrix); err != nil {
		return cmp.Or(memory.Need(least, pairMatrix), err)
	}
	return nil
}

// rowSizes counts the entries in so many scattered rows of that matrix, and has a spare place at the end.
// In a sample, a hub's row is counted only in part, as it may take as long as all the others.
func (x *Index) rowSizes(ctx context.Context, diagonal bool, rows int) []int {
	t, sizes := x.t, make([]int, x.t.N+1)
	scratch := par.NewScratch(func() *[]int32 { return new(make([]int32, t.N)) })
	_ = par.Ranges(ctx, par.Even(rows, 1<<12, 1), func(worker, _, lo, hi int) {
		seenFrom := *scratch.For(worker) // by node: the last row that had it, plus one
		for k := lo; k < hi; k++ {
			i, size, left := t.scattered(k), 0, max(4*t.N, 1<<20)
			listing, stop := context.WithCancel(ctx)
			x.At(listing, i, func(nodes []int32, _ float64) {
				if left--; left == 0 && rows < t.N {
					stop()
				}
				if !diagonal || len(nodes) == t.Order {
					nodes = nodes[1:]
				}
				for _, j := range nodes {
					if seenFrom[j] != int32(i+1) {
						seenFrom[j], size = int32(i+1), size+1
					}
				}
			})
			stop()
			sizes[i] = size
		}
	})
	return sizes
}
