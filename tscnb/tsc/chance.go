package tsc

import (
	"cmp"
	"context"
	"errors"
	"math"
	"slices"

	"github.com/tensornotebooks/tensor-notebooks/tscnb/graph"
	"github.com/tensornotebooks/tensor-notebooks/tscnb/internal/chance"
)

// A ChanceScore compares one of a result's scores with the same score of rewired copies.
type ChanceScore struct {
	Score     string  `json:"score"` // "conductance", "modularity" or "instances"
	Observed  float64 `json:"observed"`
	Expected  float64 `json:"expected"`  // the copies' mean
	Deviation float64 `json:"deviation"` // their standard deviation
	// P is the chance that a copy does as well: with a conductance as low, or
	// with a modularity or a number of instances as high.
	P float64 `json:"p"`
}

// Chance clusters copies of the input that [graph.Rewired] makes, with the result's
// options, and compares the scores. The conductance is the highest of any cluster.
// A copy that gives no cut, for want of instances, scores 1 there and 0 in modularity.
// With 19 copies P can be as low as 0.05, and with 99 as low as 0.01.
func (r *Result) Chance(ctx context.Context, copies int) ([]ChanceScore, error) {
	switch {
	case r.model == nil:
		return nil, errNoModel
	case r.model.input == nil:
		return nil, errors.New("rewiring moves edges, and cannot move a tensor of your own: cluster a graph, or use the method auto, which tests hyperedges against chance")
	}
	opts := r.Options
	if opts.method().byEvidence { // or it would leave a random graph whole
		opts.K = len(r.Clusters)
	}
	scores, err := chance.Copies(ctx, r.model.input, copies, opts.Seed, func(ctx context.Context, g *graph.Graph) ([3]float64, error) {
		random, err := Cluster(ctx, g, opts)
		if errors.Is(err, ErrNoInstance) || errors.As(err, new(unusableNode)) {
			return [3]float64{-1, 0, 0}, nil
		} else if err != nil {
			return [3]float64{}, err
		}
		return random.merits(), nil
	})
	if err != nil {
		return nil, err
	}
	rows, values := []ChanceScore{{Score: "conductance"}, {Score: "modularity"}, {Score: "instances"}}, make([]float64, copies)
	for k, observed := range r.merits() {
		for at := range values {
			values[at] = scores[at][k]
		}
		row := &rows[k]
		row.Expected, row.Deviation = chance.Spread(values)
		row.Observed, row.P = observed, chance.P(observed, values)
	}
	rows[0].Observed, rows[0].Expected = math.Abs(rows[0].Observed), math.Abs(rows[0].Expected)
	return rows, nil
}

// merits returns the scores that Chance compares, signed so that higher is better.
func (r *Result) merits() [3]float64 {
	worst := slices.MaxFunc(r.Scores, func(a, b ClusterScore) int { return cmp.Compare(a.Conductance, b.Conductance) }).Conductance
	if len(r.Scores) < 2 {
		worst = 1
	}
	return [3]float64{-worst, r.Modularity(), r.Instances}
}
