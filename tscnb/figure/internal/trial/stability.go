package trial

import (
	"cmp"
	"context"
	"errors"
	"fmt"
	"math"
	"slices"

	"github.com/tensornotebooks/tensor-notebooks/tscnb/internal/draw/compose"
	"github.com/tensornotebooks/tensor-notebooks/tscnb/internal/draw/scene"
	"github.com/tensornotebooks/tensor-notebooks/tscnb/internal/events"
	"github.com/tensornotebooks/tensor-notebooks/tscnb/internal/facts"
	"github.com/tensornotebooks/tensor-notebooks/tscnb/internal/progress"
	"github.com/tensornotebooks/tensor-notebooks/tscnb/internal/words"
	"github.com/tensornotebooks/tensor-notebooks/tscnb/tsc"
)

// Stability clusters at each value of one parameter, with each of the methods
// that are listed beside it, and draws the outcome.
func (e Exploration) Stability(ctx context.Context) (*scene.Scene, error) {
	if e.Grid.Period != "" {
		return nil, errors.New("a stability plot varies an option, and not the period: use ByPeriod for that")
	}
	if all := defaultGrid(e.Options); e.Grid.isZero() {
		if e.Options.Reads("Alpha") {
			e.Grid.Alpha = all.Alpha
		} else {
			e.Grid.K = slices.DeleteFunc(all.K, func(k int) bool { return k == 0 })
		}
	}
	r, err := e.runner(e.Grid)
	if err != nil {
		return nil, err
	}
	resolved, _ := e.Options.Resolved() // the runner has checked them
	methods := control{field: "Method", values: []any{resolved.Method}}
	if at := slices.IndexFunc(r.controls, func(c control) bool { return c.field == "Method" }); at >= 0 && len(r.controls) > 1 {
		methods, r.controls = r.controls[at], slices.Delete(slices.Clone(r.controls), at, at+1)
	}
	if len(r.controls) != 1 || len(r.controls[0].values) < 2 {
		return nil, errors.New("a stability plot varies one parameter: list two or more values in one field of the grid, and methods too if you like")
	}
	c := r.controls[0].sorted()
	shown := c.scene()
	series := compose.Series{Graph: e.Graph, Control: shown}
	for _, value := range c.values {
		x, _ := number(value)
		series.X = append(series.X, x)
	}
	var refusal error
	for m, method := range methods.values {
		results := make([]*tsc.Result, len(c.values))
		for k := range results {
			progress.Report(ctx, "trying settings", float64(m*len(results)+k), float64(len(methods.values)*len(results)))
			opts := e.Options
			methods.set(&opts, m)
			c.set(&opts, k)
			if k == 0 && !opts.Reads(c.field) {
				series.Notes = append(series.Notes, fmt.Sprintf("%s does not use %s here.", method.(tsc.Method).Label(), shown.Name))
			}
			result, err := r.cluster(progress.With(ctx, nil), opts, events.Period{})
			switch at := shown.Name + " = " + shown.Values[k]; {
			case ctx.Err() != nil:
				return nil, ctx.Err()
			case err != nil:
				refusal, series.Notes = err, append(series.Notes, fmt.Sprintf("No result at %s: %v.", at, err))
			case !result.Converged:
				series.Notes = append(series.Notes, fmt.Sprintf("%s did not converge at %s.", result.Options.Method.Label(), at))
			case c.field == "K" && len(result.Clusters) != opts.K && m == 0:
				series.Notes = append(series.Notes, fmt.Sprintf("K = %d gives %s.", opts.K, words.Count(len(result.Clusters), "cluster")))
			}
			results[k] = result
		}
		if cmp.Or(results...) != nil {
			series.Methods = append(series.Methods, method.(tsc.Method))
			series.Curves = append(series.Curves, stabilityCurves(results, results[shown.Start]))
		}
	}
	if series.Methods == nil {
		return nil, refusal
	}
	return compose.Stability(series), nil
}

// stabilityCurves returns the results' scores, their agreement with the reference, and with their predecessors.
func stabilityCurves(results []*tsc.Result, reference *tsc.Result) (curves [3][]float64) {
	agreement := func(a, b *tsc.Result) float64 {
		if a == nil || b == nil {
			return math.NaN()
		}
		return tsc.Agree(a, b).ARI
	}
	var previous *tsc.Result
	for _, r := range results {
		score := math.NaN()
		if r != nil {
			score = facts.WorstConductance(r)
		}
		for k, v := range []float64{score, agreement(r, reference), agreement(r, previous)} {
			curves[k] = append(curves[k], v)
		}
		previous = r
	}
	return curves
}
