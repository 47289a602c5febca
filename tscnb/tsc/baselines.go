package tsc

import (
	"context"
	"fmt"

	"gonum.org/v1/gonum/floats"

	"github.com/tensornotebooks/tensor-notebooks/tscnb/internal/eigen"
	"github.com/tensornotebooks/tensor-notebooks/tscnb/internal/sparse"
)

// baseline solves for one of the methods that see edges and not instances.
func (j *job) baseline(ctx context.Context, p *part, method Method, limits eigen.Limits, e *embedding) (*eigen.Solution, error) {
	g := j.graph
	if method == SubDL {
		g = j.tensor.Support()
	}
	a, err := p.adjacency(ctx, g, j.weighted())
	if err != nil {
		return nil, err
	}
	if len(a.Cols) == 0 {
		return nil, fmt.Errorf("method %s orders nodes by their edges, and there are none: choose %q or %q", method, TSC, MotifLaplacian)
	}
	var w eigen.Undirected
	switch method {
	case AL:
		return j.edgeWalk(a, e).second(ctx, j.LargestMagnitude, limits)
	case Co:
		return eigen.Fiedler(ctx, eigen.Undirected{W: a.Bipartite()}, false, limits)
	case UL:
		if w.W, err = a.Symmetrized(ctx); err == nil && !j.weighted() {
			w.W = w.W.Map(func(int, float64) float64 { return 1 })
		}
	default:
		w, err = circulation(ctx, j.edgeWalk(a, e), limits, e)
	}
	if err != nil {
		return nil, err
	}
	return eigen.Fiedler(ctx, w, j.LargestMagnitude, limits)
}

// edgeWalk returns the walk along the edges, with just enough jumps to let it
// reach every node from every other.
func (j *job) edgeWalk(a *sparse.Matrix, e *embedding) *chain {
	out, jump, follow := a.RowSums(), make([]float64, a.N()), 1.0
	var sinks []int32
	for i, d := range out {
		if d == 0 {
			sinks = append(sinks, int32(i))
		}
	}
	var irreducible bool
	if len(sinks) > 0 {
		e.notes = append(e.notes, noteSinks)
		irreducible = a.Transpose().ReachesAll(sinks)
	} else {
		irreducible = a.ReachesAll([]int32{0}) && a.Transpose().ReachesAll([]int32{0})
	}
	if !irreducible {
		e.notes, follow = append(e.notes, noteTeleport), j.Alpha
		floats.AddConst(1-follow, jump)
	}
	for _, i := range sinks {
		jump[i] = 1
	}
	return &chain{a.Map(func(i int, w float64) float64 { return follow * (w / out[i]) }), jump, uniform(a.N())}
}

// circulation returns the graph of Chung's directed Laplacian (2005): the
// walk's long-run flow between each pair, both ways added.
func circulation(ctx context.Context, c *chain, limits eigen.Limits, e *embedding) (eigen.Undirected, error) {
	s, err := c.stationary(ctx, limits)
	if err != nil {
		return eigen.Undirected{}, err
	}
	e.report("stationary distribution", s)
	pi := s.Vectors[0]
	var g eigen.Undirected
	if floats.Max(c.jump) > 0 {
		g.Jump = floats.MulTo(make([]float64, len(pi)), pi, c.jump)
		floats.Scale(1/float64(len(pi)), g.Jump)
	}
	g.W, err = c.moves.Map(func(i int, chance float64) float64 { return pi[i] * chance }).Symmetrized(ctx)
	return g, err
}
