package tsc

import (
	"context"
	"math"
	"slices"

	"gonum.org/v1/gonum/floats"

	"github.com/tensornotebooks/tensor-notebooks/tscnb/internal/numeric/components"
	"github.com/tensornotebooks/tensor-notebooks/tscnb/internal/numeric/sparse"
	"github.com/tensornotebooks/tensor-notebooks/tscnb/internal/progress"
	"github.com/tensornotebooks/tensor-notebooks/tscnb/tsc/internal/eigen"
)

// spacey returns P[x], the walk of the spacey random surfer on a part.
func (j *job) spacey(ctx context.Context, p *part, e *embedding) (*chain, error) {
	t, err := p.tensor(ctx)
	if err != nil {
		return nil, err
	}
	transition, err := t.Transition(ctx)
	if err != nil {
		return nil, err
	}
	u, v := e.distribution(j.dangling, p), e.distribution(j.teleport, p)
	x := uniform(t.N)
	if t.Order > 2 { // at order 2 the walk has no memory, and x plays no part
		progress.Report(ctx, "multilinear PageRank", 0, 1)
		step := transition.Stepper(ctx)
		y, err := p.firstStep.Get(ctx, func() ([]float64, error) {
			y := make([]float64, t.N)
			step(y, x)
			return y, ctx.Err()
		})
		if err == nil {
			err = j.pagerank(ctx, step, slices.Clone(y), x, u, v, e)
		}
		if err != nil {
			return nil, err
		}
		e.pagerank = x
	}
	progress.Report(ctx, "building P[x]", 0, 0)
	moves, err := transition.Walk(ctx, x)
	if err != nil {
		return nil, err
	}
	jump := moves.RowSums()
	for i, sum := range jump {
		jump[i] = max(0, 1-sum)
	}
	return &chain{moves, jump, u}, nil
}

// distribution scales the weights of a part's nodes to sum to 1.
func (e *embedding) distribution(weights []float64, p *part) []float64 {
	if weights == nil {
		return uniform(len(p.nodes))
	}
	d := components.Pick(weights, p.nodes)
	total := sparse.Sum(d)
	if total == 0 {
		e.notes = append(e.notes, noteNoWeight)
		return uniform(len(d))
	}
	for i := range d {
		d[i] /= total
	}
	return d
}

// pagerank solves x = α·R(x⊗…⊗x) + (1−α)·v in place, by the shifted fixed point.
// A larger shift has the same solutions and damps oscillation, so it is raised
// when the iteration circles without gain. y holds the step from the first x.
func (j *job) pagerank(ctx context.Context, step func(y, x []float64), y, x, u, v []float64, e *embedding) error {
	previous := make([]float64, len(x))
	s, gamma, watch := &eigen.Solution{}, j.Gamma, stallWatch{}
	for {
		lost, residual, turn := 1-sparse.Sum(y), 0.0, 0.0
		for i := range y {
			y[i] = j.Alpha*(y[i]+lost*u[i]) + (1-j.Alpha)*v[i] - x[i]
			residual, turn = residual+math.Abs(y[i]), turn+y[i]*previous[i]
		}
		s.Iterations++
		s.Record(residual, j.tolerance())
		if s.Converged || s.Iterations >= j.MaxIterations {
			e.report("multilinear PageRank", s)
			return nil
		}
		if watch.stalled(residual, turn < 0, gamma) && gamma < 16 {
			gamma = max(1, 4*gamma)
			e.notes = append(e.notes, noteShifted)
		}
		floats.AddScaled(x, 1/(1+gamma), y)
		y, previous = previous, y
		progress.Report(ctx, "multilinear PageRank", max(0, math.Log(residual)/math.Log(j.tolerance())), 1)
		if step(y, x); ctx.Err() != nil {
			return ctx.Err()
		}
	}
}

// A stallWatch tells an iteration that circles from one that is only slow.
type stallWatch struct {
	steps, setbacks int
	start, last     float64
}

func (w *stallWatch) stalled(residual float64, turnedBack bool, gamma float64) bool {
	if w.steps++; w.steps == 1 {
		w.start = residual
	} else if turnedBack || residual > w.last {
		w.setbacks++
	}
	w.last = residual
	if float64(w.steps) < 100*(1+gamma) {
		return false
	}
	stalled := residual > w.start/2 && w.setbacks > w.steps/4
	*w = stallWatch{}
	return stalled
}
