package tscnb

import (
	"context"
	"errors"
	"fmt"
	"os"
	"slices"

	"github.com/tensornotebooks/tensor-notebooks/tscnb/motif"
	"github.com/tensornotebooks/tensor-notebooks/tscnb/tsc"
)

// Options choose what to keep uncut, and how. The zero value is the paper's setting.
type Options = tsc.Options

// Cluster finds the groups of g that cut fewest instances of the motif.
func Cluster(g *Graph, opts Options) (*Result, error) {
	ctx, done := begin()
	defer done()
	return wrap(tsc.Cluster(ctx, g, opts))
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
	results, err := tsc.Compare(ctx, g, opts, methods...)
	done()
	if err != nil && (len(results) == 0 || !errors.Is(err, context.Canceled)) {
		return nil, err
	}
	c := &Comparison{Unfinished: slices.Clone(methods[len(results):])}
	for _, r := range results {
		c.Results = append(c.Results, &Result{r})
	}
	if err != nil {
		fmt.Fprintf(os.Stderr, "Interrupted: the comparison lacks %v. Run the cell again to go on from here.\n", c.Unfinished)
	}
	return c, nil
}

// MotifCounts has a row for each motif of three nodes, M1 to M13.
type MotifCounts []motif.Count

// Census counts each motif of three nodes, and the nodes that it covers. A
// motif that covers few nodes leaves the rest unassigned.
func Census(g *Graph) (MotifCounts, error) {
	ctx, done := begin()
	defer done()
	return motif.Census(ctx, g)
}
