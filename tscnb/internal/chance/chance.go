// Package chance compares a measurement of a graph with the same measurement of
// random copies.
package chance

import (
	"cmp"
	"context"
	"fmt"
	"math/rand/v2"
	"slices"
	"sync/atomic"

	"gonum.org/v1/gonum/stat"

	"github.com/tensornotebooks/tensor-notebooks/tscnb/graph"
	"github.com/tensornotebooks/tensor-notebooks/tscnb/internal/memory"
	"github.com/tensornotebooks/tensor-notebooks/tscnb/internal/numeric/par"
	"github.com/tensornotebooks/tensor-notebooks/tscnb/internal/progress"
)

// atOnce bounds the copies in memory. Further cores help within each.
const atOnce = 4

// Check refuses a number of copies that could show no spread, or would never end.
func Check(copies int) error {
	if copies < 2 || copies > 1e6 {
		return fmt.Errorf("the number of rewired copies is %d: give 2 to a million; 19 allow a p-value of 0.05, and 99 of 0.01", copies)
	}
	return nil
}

// Copies measures rewired copies of g. Each copy depends on the seed and on its
// own number alone, and so neither on the cores nor on the order of g's nodes.
func Copies[T any](ctx context.Context, g *graph.Graph, copies int, seed uint64, measure func(context.Context, *graph.Graph) (T, error)) ([]T, error) {
	if err := Check(copies); err != nil {
		return nil, err
	}
	if order := g.ByName(); !slices.IsSorted(order) {
		g = g.Subgraph(order, nil)
	}
	return Draw(ctx, copies, seed, nil, func(ctx context.Context, seed uint64) (value T, err error) {
		random, err := graph.Rewired(ctx, g, seed)
		if err != nil {
			return value, err
		}
		return measure(ctx, random)
	})
}

// Draw measures up to so many random copies, each from a seed of its own. After 19,
// and each 20 more, it stops if enough says that the answer is plain (Besag and Clifford, 1991).
func Draw[T any](ctx context.Context, copies int, seed uint64, enough func([]T) bool, measure func(ctx context.Context, seed uint64) (T, error)) ([]T, error) {
	values := make([]T, copies)
	quiet, stop := context.WithCancelCause(progress.With(ctx, nil))
	defer stop(nil)
	var taken, done atomic.Int64
	progress.Report(ctx, "comparing with chance", 0, float64(copies))
	measureCopy := func(k int64) {
		var err error
		if values[k], err = measure(quiet, rand.New(rand.NewPCG(seed, uint64(k))).Uint64()); err != nil {
			stop(fmt.Errorf("in a random copy, %w", err))
		}
		progress.Report(ctx, "comparing with chance", float64(done.Add(1)), float64(copies))
	}
	// The first copy goes alone, to show how many fit in memory together.
	before := memory.Allocated()
	measureCopy(0)
	each := max(1, memory.Allocated()-before)
	for drawn := 1; drawn < copies && quiet.Err() == nil; {
		taken.Store(int64(drawn - 1))
		if drawn = min(copies, (drawn+1)/20*20+19); enough == nil {
			drawn = copies
		}
		par.Each(int(min(max(1, memory.Room()/each), atOnce)), func(_, _ int) {
			for k := taken.Add(1); k < int64(drawn) && quiet.Err() == nil; k = taken.Add(1) {
				measureCopy(k)
			}
		})
		if enough != nil && enough(values[:drawn]) {
			values = values[:drawn]
			break
		}
	}
	return values, cmp.Or(ctx.Err(), context.Cause(quiet))
}

// P returns the chance of a value at least as high as the observed one. The
// observed graph counts as one more copy, which keeps the test exact.
func P(observed float64, copies []float64) float64 {
	asHigh := 1
	for _, value := range copies {
		if value >= observed-1e-9*max(observed, -observed) {
			asHigh++
		}
	}
	return float64(asHigh) / float64(len(copies)+1)
}

// Spread returns the copies' mean and standard deviation.
func Spread(copies []float64) (mean, deviation float64) { return stat.MeanStdDev(copies, nil) }
