package tscnb

import (
	"context"

	"github.com/tensornotebooks/tensor-notebooks/tscnb/figure"
	"github.com/tensornotebooks/tensor-notebooks/tscnb/internal/draw/compose"
	"github.com/tensornotebooks/tensor-notebooks/tscnb/internal/draw/scene"
	"github.com/tensornotebooks/tensor-notebooks/tscnb/tsc"
)

// A Figure is something to [Show] or save. Package figure has the full set.
type Figure = figure.Figure

// engine returns the engine's result, or nil for a nil result, which figures refuse in words.
func (r *Result) engine() *tsc.Result {
	if r == nil {
		return nil
	}
	return r.Result
}

func (c *Comparison) engines() []*tsc.Result {
	if c == nil {
		return nil
	}
	results := make([]*tsc.Result, len(c.Results))
	for i, r := range c.Results {
		results[i] = r.engine()
	}
	return results
}

// Plot draws the graph, coloured by cluster; see [figure.Clusters].
func (r *Result) Plot() Figure { return figure.Clusters(r.engine()) }

// SweepPlot draws the score of every cut; see [figure.Sweep].
func (r *Result) SweepPlot(objectives ...tsc.Objective) Figure {
	return figure.Sweep(r.engine(), objectives...)
}

// SweepExplorer draws the sweep beside the graph, with a cut to drag; see [figure.SweepExplorer].
func (r *Result) SweepExplorer() Figure { return figure.SweepExplorer(r.engine()) }

// VectorPlot draws the eigenvector in sweep order; see [figure.Vector].
func (r *Result) VectorPlot() Figure { return figure.Vector(r.engine()) }

// AdjacencyPlot draws the adjacency matrix, ordered by cluster; see [figure.Adjacency].
func (r *Result) AdjacencyPlot() Figure { return figure.Adjacency(r.engine()) }

// TreePlot draws the bisection tree; see [figure.Tree].
func (r *Result) TreePlot() Figure { return figure.Tree(r.engine()) }

// ConvergencePlot draws the solvers' residuals; see [figure.Convergence].
func (r *Result) ConvergencePlot() Figure { return figure.Convergence(r.engine()) }

// Plot draws the results side by side on one layout; see [figure.Clusters].
func (c *Comparison) Plot() Figure { return figure.Clusters(c.engines()...) }

// SweepPlot draws the results' sweeps together: one row of a [SweepGrid].
func (c *Comparison) SweepPlot(objectives ...tsc.Objective) Figure {
	return SweepGrid([]*Comparison{c}, objectives...)
}

// SweepGrid draws a row of sweeps for each network's comparison; see [figure.SweepGrid].
func SweepGrid(comparisons []*Comparison, objectives ...tsc.Objective) Figure {
	networks := make([][]*tsc.Result, len(comparisons))
	for i, c := range comparisons {
		networks[i] = c.engines()
	}
	return figure.SweepGrid(networks, objectives...)
}

// Plot draws each motif beside its count; see [figure.Census].
func (counts MotifCounts) Plot() Figure { return figure.Census(counts) }

// Plot draws the clusters in order, with arrows as wide as what they carry; see [figure.Flows].
func (f *Flows) Plot() Figure { return figure.Flows(f.result.Result) }

// Plot draws the graph in layers, coloured by level.
func (h *Hierarchy) Plot() Figure { return figure.Graph(h.Graph).Layered().ColorBy(levelName) }

// Plot draws the table's columns against time.
func (t *Timeline) Plot() Figure {
	build := func(context.Context, compose.Style) (*scene.Scene, error) { return compose.Timeline(t.figures()) }
	var f Figure
	compose.Set(&f, compose.Spec{Build: build})
	return f
}

// Plot draws one lead, counted from 1; see [figure.Anomaly].
func (r *Ranking) Plot(rank int) Figure { return figure.Anomaly(r.Result, rank) }

// Panels sets figures side by side, lettered; see [figure.Panels].
func Panels(figures ...Figure) Figure { return figure.Panels(figures...) }
