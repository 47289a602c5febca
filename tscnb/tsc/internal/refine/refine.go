// Package refine improves cuts of a tensor by moving nodes: Fiduccia–Mattheyses
// passes, on a hierarchy of coarser graphs so that whole groups can move at once.
package refine

import (
	"cmp"
	"context"
	"math"
	"math/rand/v2"
	"slices"

	"github.com/tensornotebooks/tensor-notebooks/tscnb/internal/numeric/par"
	"github.com/tensornotebooks/tensor-notebooks/tscnb/internal/numeric/sparse"
	"github.com/tensornotebooks/tensor-notebooks/tscnb/internal/numeric/tensor"
)

// A Goal is the ratio to lower, by default conductance, and its constraints.
type Goal struct {
	PerNode   bool // divide by nodes and not by volume
	BothSides bool // add the two sides' ratios, in place of taking the larger
	Balance   float64
	MinSize   int
	// Weighted says that the weights have a unit, on which the answer must not depend.
	Weighted bool
}

// A Refiner works on one tensor. It is safe for concurrent use.
type Refiner struct {
	goal   Goal
	finest *level
	// exact is for order 4 and up, where no graph has the tensor's cuts.
	exact               *hypergraph
	minVolume, minNodes float64
}

// New prepares to refine cuts of t.
func New(ctx context.Context, t tensor.Cuts, goal Goal) (*Refiner, error) {
	w, err := t.CutGraph(ctx)
	if err != nil {
		return nil, err
	}
	volumes, scaled := slices.Clone(t.Volumes()), func(x float64) float64 { return x }
	if unit := slices.Max(volumes); goal.Weighted && unit > 0 {
		w, scaled = w.InUnits(unit), func(x float64) float64 { return sparse.InUnits(x, unit) }
	}
	r := &Refiner{goal: goal, finest: newLevel(w, volumes, slices.Repeat([]float64{1}, w.N())), minNodes: float64(max(1, goal.MinSize))}
	lightest := math.Inf(1)
	for i, v := range volumes {
		volumes[i] = scaled(v)
		if v > 0 {
			lightest = min(lightest, volumes[i])
		}
	}
	r.minVolume = max(goal.Balance*sparse.Sum(volumes), lightest/2)
	if instances, ok := t.(*tensor.Sparse); ok && instances.Order > 3 {
		r.exact = &hypergraph{ctx: ctx, tensor: instances, scaled: scaled}
		r.exact.index, err = instances.Index(ctx)
	}
	return r, err
}

const (
	maxCycles = 6
	// worthwhile is the relative gain that earns another cycle.
	worthwhile = 1e-3
)

// Improve returns sides that are no worse than the given ones, but for rounding.
func (r *Refiner) Improve(ctx context.Context, side []int32, seed uint64) ([]int32, error) {
	moved, _, err := r.cycles(ctx, slices.Clone(side), rand.New(rand.NewPCG(seed, 1)))
	if err != nil || r.exact == nil {
		return moved, err
	}
	// The graph was only a guide, and may have led the wrong way.
	direct := slices.Clone(side)
	if r.passes(ctx, r.finest, r.exact, direct).better(r.passes(ctx, r.finest, r.exact, moved)) {
		moved = direct
	}
	return moved, ctx.Err()
}

// cycles coarsens within the sides and refines back up, while that pays.
func (r *Refiner) cycles(ctx context.Context, side []int32, rng *rand.Rand) ([]int32, quality, error) {
	best := r.passes(ctx, r.finest, r.finest, side)
	for range maxCycles {
		var q quality
		var err error
		side, err = r.finest.cycle(ctx, side, rng, nil, func(l *level, side []int32) { q = r.passes(ctx, l, l, side) })
		if err != nil || (q.excess == best.excess && q.ratio >= best.ratio*(1-worthwhile)) {
			return side, q, err
		}
		best = q
	}
	return side, best, nil
}

// Bisect makes a cut from nothing, as the best of several multilevel runs.
func (r *Refiner) Bisect(ctx context.Context, seed uint64) ([]int32, error) {
	const runs = 6
	sides, qualities, errs := make([][]int32, runs), make([]quality, runs), make([]error, runs)
	par.Each(runs, func(_, k int) {
		rng := rand.New(rand.NewPCG(seed, uint64(k+2)))
		sides[k], errs[k] = r.finest.cycle(ctx, nil, rng,
			func(l *level) []int32 { return r.grow(ctx, l, rng) },
			func(l *level, side []int32) { qualities[k] = r.passes(ctx, l, l, side) })
	})
	if err := cmp.Or(errs...); err != nil {
		return nil, err
	}
	best := 0
	for k, q := range qualities {
		if q.better(qualities[best]) {
			best = k
		}
	}
	return r.Improve(ctx, sides[best], seed)
}

// grow returns the best of the cuts grown from single nodes of the coarsest level.
func (r *Refiner) grow(ctx context.Context, l *level, rng *rand.Rand) []int32 {
	var best []int32
	var least quality
	n := l.w.N()
	for range max(1, min(n, 24, (1<<16)/(len(l.w.Cols)+n))) {
		side := slices.Repeat([]int32{1}, n)
		side[rng.IntN(n)] = 0
		if q := r.passes(ctx, l, l, side); best == nil || q.better(least) {
			best, least = side, q
		}
	}
	return best
}
