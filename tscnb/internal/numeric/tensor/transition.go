package tensor

import (
	"context"
	"fmt"

	"github.com/tensornotebooks/tensor-notebooks/tscnb/internal/numeric/sparse"
	"github.com/tensornotebooks/tensor-notebooks/tscnb/internal/progress"
)

// A Transition is the tensor divided by its sums over the first index. Where
// such a sum is zero it has nothing: the caller sends that mass to u.
type Transition interface {
	// Stepper returns a function that sets y to R(x⊗…⊗x). It is for one
	// goroutine, and gives nothing of use once ctx has ended.
	Stepper(ctx context.Context) func(y, x []float64)
	// Walk returns the transpose of S, the sparse part of P[x]: row j holds the
	// chances of moving from j.
	Walk(ctx context.Context, x []float64) (*sparse.Matrix, error)
}

// Transition returns the transition tensor, which is built once and kept.
func (t *Sparse) Transition(ctx context.Context) (Transition, error) {
	if t.Order > MaxOrder {
		return nil, fmt.Errorf("TSC takes hyperedges of up to %d nodes, and the largest has %d: choose the method \"auto\" or \"motif\"", MaxOrder, t.Order)
	}
	return t.transition.Get(ctx, func() (Transition, error) {
		progress.Report(ctx, "normalising the tensor", 0, 0)
		if t.listed != nil {
			stored, err := t.Stored(ctx)
			if err != nil {
				return nil, err
			} else if stored == t { // Walk needs the matrix only after many passes, which is too late to refuse
				return relisted{t}, (&Index{t: t}).checkTypicalRow(ctx)
			}
			return stored.Transition(ctx)
		}
		if t.plainTriples() {
			return newTriples(ctx, t)
		}
		return newGeneral(ctx, t)
	})
}

func (t *Sparse) plainTriples() bool { return t.Order == 3 && !t.short && t.listed == nil }
