package main

import (
	"github.com/spf13/pflag"

	"github.com/tensornotebooks/tensor-notebooks/tscnb"
)

// steps holds the flags that prepare a network after it is read.
type steps struct {
	project, keepNodes, keepEdges string
	largest                       bool
}

// define declares them in the order in which they apply.
func (s *steps) define(flags *pflag.FlagSet, load *tscnb.LoadOptions) {
	flags.BoolVar(&load.Count, "count", false, "make each edge's weight the number of its rows")
	flags.BoolVar(&load.TwoMode, "two-mode", false, "keep sources and targets apart, so that user 3 is not film 3")
	flags.StringVar(&s.project, "project", "", "source or target: join the nodes of that side by the neighbours that they share")
	flags.StringVar(&s.keepNodes, "keep-nodes", "", "keep the nodes that meet a condition on their attributes or degree, such as 'degree >= 5'")
	flags.StringVar(&s.keepEdges, "keep-edges", "", "keep the edges that meet a condition on their merged weight, such as 'weight >= 3'")
	flags.BoolVar(&s.largest, "largest", false, "keep the largest component")
}

func (s steps) apply(g *tscnb.Graph) (_ *tscnb.Graph, err error) {
	if s.project != "" {
		g, err = g.Project(s.project)
	}
	if s.keepNodes != "" && err == nil {
		g, err = g.KeepNodes(s.keepNodes)
	}
	if s.keepEdges != "" && err == nil {
		g, err = g.KeepEdges(s.keepEdges)
	}
	if s.largest && err == nil {
		g = g.Largest()
	}
	return g, err
}
