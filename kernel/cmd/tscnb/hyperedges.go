package main

import (
	"context"
	"os"
	"strings"

	"github.com/tensornotebooks/tensor-notebooks/tscnb"
	"github.com/tensornotebooks/tensor-notebooks/tscnb/graphio"
	"github.com/tensornotebooks/tensor-notebooks/tscnb/tsc"
)

// loadNetwork loads a graph. The rows of a hyperedge list also become the
// instances, unless a motif is named.
func (in *input) loadNetwork(source string) (g *tscnb.Graph, err error) {
	asked := strings.EqualFold(string(in.load.Format), string(graphio.Hyperedges))
	if !asked || in.options.Motif != "" {
		g, err = tscnb.Load(source, in.load)
		if err != nil || in.options.Motif != "" || !g.OfHyperedges() {
			return g, err
		}
		if info, err := os.Stat(source); err == nil && !info.Mode().IsRegular() {
			return nil, usageError("this is a hyperedge list in a pipe, which cannot be read again: add --format hyperedges")
		}
	}
	if o := in.options; o.Filter || o.Weights != "" {
		return nil, usageError("--filter and --weights apply to a motif, and not to hyperedges: leave them out, or add --motif")
	}
	if in.groups, err = tscnb.LoadHyperedges(source, in.load); err != nil {
		return nil, err
	}
	return in.groups.Graph(), nil
}

func (in *input) prepare(ctx context.Context, g *tscnb.Graph) (*tsc.Model, error) {
	if in.groups != nil {
		return tsc.NewModel(in.groups), nil
	}
	return tsc.Prepare(ctx, g, in.options)
}

func (in *input) cluster(g *tscnb.Graph) (*tscnb.Result, error) {
	if in.groups != nil {
		return tscnb.ClusterTensor(in.groups, in.options)
	}
	return tscnb.Cluster(g, in.options)
}
