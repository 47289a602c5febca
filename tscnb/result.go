package tscnb

import (
	"gonum.org/v1/gonum/mat"

	"github.com/tensornotebooks/tensor-notebooks/tscnb/motif"
	"github.com/tensornotebooks/tensor-notebooks/tscnb/tsc"
)

// A Result is a clustering that can draw and save itself. Its fields, such as
// Clusters, Splits and Notes, are those of [tsc.Result].
type Result struct{ *tsc.Result }

func wrap(r *tsc.Result, err error) (*Result, error) {
	if err != nil {
		return nil, err
	}
	return &Result{r}, nil
}

// AtLevel cuts the bisection tree higher up: it returns the k clusters that
// the first k−1 splits make.
func (r *Result) AtLevel(k int) (*Result, error) {
	ctx, done := begin()
	defer done()
	return wrap(r.Result.AtLevel(ctx, k))
}

// Tensor returns the motif's instances.
func (r *Result) Tensor() (*motif.Tensor, error) {
	ctx, done := begin()
	defer done()
	return r.Result.Tensor(ctx)
}

// Transition returns P[x] for the whole of a small graph, and the multilinear
// PageRank vector x. Entry (i, j) is the chance of moving from j to i.
func (r *Result) Transition() (p *mat.Dense, x []float64, err error) {
	ctx, done := begin()
	defer done()
	return r.Result.Transition(ctx)
}
