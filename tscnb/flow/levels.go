// Package flow treats a directed network as something that runs one way, as energy
// does through a food web. [FindLevels] gives each node a height, and [Between] puts
// any groups of nodes in order and says what runs against it.
package flow

import (
	"context"
	"errors"
	"fmt"
	"math"

	"github.com/tensornotebooks/tensor-notebooks/tscnb/graph"
	"github.com/tensornotebooks/tensor-notebooks/tscnb/internal/numeric/par"
	"github.com/tensornotebooks/tensor-notebooks/tscnb/internal/numeric/sparse"
	"github.com/tensornotebooks/tensor-notebooks/tscnb/internal/words"
)

// Levels are the heights at which each edge comes nearest to rising by one. They minimise
// Σ weight·(level of target − level of source − 1)² (MacKay, Johnson and Sansom, 2020).
type Levels struct {
	// Values holds each node's level. The lowest in each connected piece is 0.
	Values []float64
	// Incoherence is the mean of that square. It is 0 for a pure flow, in which every
	// edge rises by one, and 1 where as much leaves each node as enters it.
	Incoherence float64
	Notes       []string
}

// FindLevels counts each edge as 1 unless weighted is set.
func FindLevels(ctx context.Context, g *graph.Graph, weighted bool) (*Levels, error) {
	if err := check(g, weighted); err != nil {
		return nil, err
	}
	edges, err := sparse.FromRows(ctx, par.Even(g.NumNodes(), 256, 256), func(i int, row *sparse.Accumulator) {
		for k, j := range g.Out(i) {
			if weight := weightOf(g, i, k, weighted); weight > 0 {
				row.Add(j, weight)
			}
		}
	})
	if err != nil {
		return nil, err
	}
	// A chain needs a step for each node. The bound keeps the work to about a minute.
	values, converged, err := edges.Levels(ctx, 1e-11, min(1000+10*g.NumNodes(), 1000+2e10/(1+5*g.NumNodes()+g.NumEdges())))
	if err != nil {
		return nil, err
	}
	l, total := &Levels{Values: values}, sparse.Sum(edges.Vals)
	for i, level := range values {
		targets, weights := edges.Row(i)
		for k, j := range targets {
			miss := values[j] - level - 1
			l.Incoherence += weights[k] / total * (miss * miss)
		}
	}
	l.Notes = []string{fmt.Sprintf("Levels rise along the edges. Their incoherence is %s, where 0 is a pure flow and 1 is no flow at all.", words.Digits(math.Round(l.Incoherence*1e9)/1e9, 3))}
	if g.Weighted() && !weighted {
		l.Notes = append(l.Notes, "The edges have weights, which the levels do not use unless you ask (--weights).")
	}
	if !converged {
		l.Notes = append(l.Notes, "Warning: the solver stopped short, so the levels are rough. That happens on very long chains, and with weights of very different sizes.")
	}
	return l, nil
}

func weightOf(g *graph.Graph, i, k int, weighted bool) float64 {
	if weighted {
		return g.OutWeights(i)[k]
	}
	return 1
}

func check(g *graph.Graph, weighted bool) error {
	switch {
	case g == nil:
		return errors.New("no graph given: load or build one first")
	case weighted && !g.Weighted():
		return errors.New("weights are asked for, but the graph has none: load it with a weight column, or leave them out")
	}
	for i := 0; weighted && i < g.NumNodes(); i++ {
		for k, weight := range g.OutWeights(i) {
			if weight < 0 {
				return fmt.Errorf("the edge %q→%q has the negative weight %v, and a flow cannot: leave the weights out, or load with Where: \"weight > 0\"", g.Name(i), g.Name(int(g.Out(i)[k])), weight)
			}
		}
	}
	return nil
}
