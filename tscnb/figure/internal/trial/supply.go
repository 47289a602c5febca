package trial

import (
	"context"
	"fmt"
	"strings"

	"github.com/tensornotebooks/tensor-notebooks/tscnb/flow"
	"github.com/tensornotebooks/tensor-notebooks/tscnb/internal/draw/compose"
	"github.com/tensornotebooks/tensor-notebooks/tscnb/internal/facts"
	"github.com/tensornotebooks/tensor-notebooks/tscnb/motif"
	"github.com/tensornotebooks/tensor-notebooks/tscnb/tsc"
)

// Supplier returns a supplier that computes until ctx ends.
func Supplier(ctx context.Context) compose.Supplier {
	return compose.Supplier{
		Tensor:     func(r *tsc.Result) (*motif.Tensor, error) { return r.Tensor(ctx) },
		Flows:      func(r *tsc.Result) (*flow.Flows, error) { return r.Flows(ctx) },
		Leaders:    func(r *tsc.Result) ([]int, error) { return facts.Leaders(ctx, r) },
		WholeSweep: func(r *tsc.Result) (*tsc.Sweep, error) { return wholeSweep(ctx, r) },
	}
}

func wholeSweep(ctx context.Context, r *tsc.Result) (*tsc.Sweep, error) {
	t, err := r.Tensor(ctx)
	if err != nil {
		return nil, err
	}
	opts := r.Options
	opts.K, opts.MaxConductance, opts.KMeans, opts.Refine, opts.WholeGraph = 2, 0, false, false, true
	opts.Motif, opts.Weights, opts.Filter, opts.Within, opts.InOrder = "", "", false, 0, false // the tensor has settled these
	if !opts.Reads("Objective") && len(opts.Around) == 0 {                                     // the method orders nothing
		opts.Method = tsc.MotifLaplacian
	}
	whole, err := tsc.NewModel(t).Cluster(ctx, opts)
	if err != nil {
		return nil, err
	}
	if len(whole.Splits) == 0 || whole.Splits[0].Sweep == nil {
		return nil, fmt.Errorf("the result has no sweep to draw: %s", strings.Join(append(whole.Notes, "Try another motif."), " "))
	}
	return whole.Splits[0].Sweep, nil
}
