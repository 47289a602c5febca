package tscnb

import (
	"context"
	"errors"
	"fmt"
	"os"
	"slices"

	"github.com/tensornotebooks/tensor-notebooks/tscnb/internal/compare"
	"github.com/tensornotebooks/tensor-notebooks/tscnb/motif"
	"github.com/tensornotebooks/tensor-notebooks/tscnb/tsc"
)

// Options choose what to keep uncut, and how. The zero value is the paper's setting.
// [tsc.Options] describes each field:
//
//   - What to keep uncut: Motif, Weights, Filter, and by time Within and InOrder.
//   - How to cluster: Method, K, Around, KMeans, Refine and Seed.
//   - Which cuts to allow: Objective, MaxConductance, MinSize and Balance.
//   - Nodes in few instances: Attach, MinShare and WholeGraph.
//   - The paper's surfer: Alpha, Gamma, Dangling, Teleport and LargestMagnitude.
//   - Limits: Tolerance, MaxIterations, MemoryLimit and TimeLimit.
type Options = tsc.Options

// Cluster finds the groups of g that cut fewest instances of the motif.
func Cluster(g *Graph, opts Options) (*Result, error) {
	ctx, done := begin()
	defer done()
	return newResultCache(g).cluster(ctx, opts)
}

// ClusterTensor is [Cluster] for a tensor of your own, such as one from
// [motif.FromHyperedges].
func ClusterTensor(t *motif.Tensor, opts Options) (*Result, error) {
	ctx, done := begin()
	defer done()
	return wrap(tsc.NewModel(t).Cluster(ctx, opts))
}

// A Comparison holds several methods' results on one graph and motif.
type Comparison struct {
	Results []*Result
	// Unfinished lists the methods that an interrupt left without a result.
	Unfinished []tsc.Method
}

// Compare clusters g by each of the methods; by default those of the paper's
// figures: TSC, UL, DL, AL, Co and Random. After an interrupt it warns, and
// returns what has finished, with no error unless that is nothing.
func Compare(g *Graph, opts Options, methods ...tsc.Method) (*Comparison, error) {
	if len(methods) == 0 {
		methods = []tsc.Method{tsc.TSC, tsc.UL, tsc.DL, tsc.AL, tsc.Co, tsc.Random}
	}
	ctx, done := begin()
	with := func(method tsc.Method) Options { opts.Method = method; return opts }
	results, err := compare.Run(ctx, opts.Method, methods, with, newResultCache(g).cluster)
	done()
	if err != nil && (len(results) == 0 || !errors.Is(err, context.Canceled)) {
		return nil, err
	}
	c := &Comparison{Results: results, Unfinished: slices.Clone(methods[len(results):])}
	if err != nil {
		fmt.Fprintf(os.Stderr, "Interrupted: the comparison lacks %v. Run the cell again to go on from here.\n", c.Unfinished)
	}
	return c, nil
}

// Agree says how alike two results are, on the nodes that both place. It matches
// their nodes by name, so they may be of different graphs.
func Agree(a, b *Result) tsc.Agreement { return tsc.Agree(a.Result, b.Result) }
