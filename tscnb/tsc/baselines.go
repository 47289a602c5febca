package tsc

import (
	"context"
	"math"
	"slices"

	"gonum.org/v1/gonum/floats"

	"github.com/tensornotebooks/tensor-notebooks/tscnb/internal/numeric/components"
	"github.com/tensornotebooks/tensor-notebooks/tscnb/internal/numeric/sparse"
	"github.com/tensornotebooks/tensor-notebooks/tscnb/tsc/internal/eigen"
)

// An edgeSolver finds the vectors of a method that sees edges and not instances.
type edgeSolver func(j *job, ctx context.Context, edges *sparse.Matrix, limits eigen.Limits, e *embedding) (*eigen.Solution, error)

// baseline gives solve a part's edges, or only those that are in an instance.
func baseline(solve edgeSolver, inInstance bool) solver {
	return func(j *job, ctx context.Context, p *part, limits eigen.Limits, e *embedding) (*eigen.Solution, error) {
		g := j.graph
		if inInstance {
			g = j.support()
		}
		a, err := adjacency(ctx, g, p.nodes, j.weighted())
		if err != nil {
			return nil, err
		}
		if len(a.Cols) == 0 {
			e.notes = append(e.notes, noteNoEdges) // only beside a user's own tensor
			return &eigen.Solution{Values: []complex128{0}, Vectors: [][]float64{make([]float64, a.N())}, Gap: math.Inf(1), Converged: true}, nil
		}
		return solve(j, ctx, a, limits, e)
	}
}

func (j *job) solveUL(ctx context.Context, a *sparse.Matrix, limits eigen.Limits, _ *embedding) (*eigen.Solution, error) {
	w, err := a.Symmetrized(ctx)
	if err != nil {
		return nil, err
	}
	if !j.weighted() {
		w = w.Map(func(int, float64) float64 { return 1 })
	}
	return eigen.Fiedler(ctx, eigen.Undirected{W: w}, j.LargestMagnitude, limits)
}

func (j *job) solveDL(ctx context.Context, a *sparse.Matrix, limits eigen.Limits, e *embedding) (*eigen.Solution, error) {
	w, err := circulation(ctx, j.edgeWalk(a, e), limits, e)
	if err != nil {
		return nil, err
	}
	return eigen.Fiedler(ctx, w, j.LargestMagnitude, limits)
}

func (j *job) solveAL(ctx context.Context, a *sparse.Matrix, limits eigen.Limits, e *embedding) (*eigen.Solution, error) {
	return j.edgeWalk(a, e).second(ctx, j.LargestMagnitude, limits)
}

func (j *job) solveCo(ctx context.Context, a *sparse.Matrix, limits eigen.Limits, e *embedding) (*eigen.Solution, error) {
	return eigen.Fiedler(ctx, eigen.Undirected{W: mainPiece(a.Bipartite(), e)}, false, limits)
}

// mainPiece empties all but the main piece of the graph of senders and
// receivers, if one has most of the edges. Each piece has a trivial singular
// value of 1, and two nodes that only point to each other are enough to make one.
func mainPiece(w *sparse.Matrix, e *embedding) *sparse.Matrix {
	sets := components.NewSets(w.N())
	for i := range w.N() / 2 {
		receivers, _ := w.Row(i)
		for _, j := range receivers {
			sets.Join(int32(i), j)
		}
	}
	pieces, degree := sets.Groups(), w.RowSums()
	main := slices.IndexFunc(pieces, func(nodes []int) bool { return sparse.Sum(components.Pick(degree, nodes)) > sparse.Sum(degree)/2 })
	if len(pieces) == 1 || main < 0 {
		return w
	}
	e.notes = append(e.notes, notePieces)
	piece := labelsOf(pieces, w.N())
	return w.Map(func(i int, weight float64) float64 {
		if int(piece[i]) != main {
			return 0
		}
		return weight
	})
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
	if floats.Min(pi) < 1e3*leastVisit*floats.Max(pi) {
		e.notes = append(e.notes, noteDrift)
	}
	var g eigen.Undirected
	if floats.Max(c.jump) > 0 {
		g.Jump = floats.MulTo(make([]float64, len(pi)), pi, c.jump)
		floats.Scale(1/float64(len(pi)), g.Jump)
	}
	g.W, err = c.moves.Map(func(i int, chance float64) float64 { return pi[i] * chance }).Symmetrized(ctx)
	return g, err
}
