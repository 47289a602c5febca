package figure

import (
	"context"

	"gonum.org/v1/gonum/mat"
	"gonum.org/v1/plot"

	"github.com/tensornotebooks/tensor-notebooks/tscnb/figure/internal/trial"
	"github.com/tensornotebooks/tensor-notebooks/tscnb/graph"
	"github.com/tensornotebooks/tensor-notebooks/tscnb/internal/cell/origin"
	"github.com/tensornotebooks/tensor-notebooks/tscnb/internal/draw/compose"
	"github.com/tensornotebooks/tensor-notebooks/tscnb/internal/draw/scene"
	"github.com/tensornotebooks/tensor-notebooks/tscnb/motif"
	"github.com/tensornotebooks/tensor-notebooks/tscnb/tsc"
)

func chart(build func(context.Context) (*scene.Scene, error)) Figure {
	return Figure{compose.Wrap(compose.Spec{Build: func(ctx context.Context, _ compose.Style) (*scene.Scene, error) { return build(ctx) }})}
}

func view(build compose.Builder) Figure {
	return Figure{compose.Wrap(compose.Spec{Build: build, HasNodes: true})}
}

func clusterView(build compose.Builder) Figure {
	return Figure{compose.Wrap(compose.Spec{Build: build, HasNodes: true, HasUnassigned: true})}
}

// Graph draws a graph, with its own positions where it has them. One of over
// 150,000 nodes, or a [Figure.Summary], is drawn as its distribution of degrees, or
// with [Figure.ColorBy] as a disc for each of the attribute's values.
func Graph(g *graph.Graph) Figure {
	return view(func(ctx context.Context, s compose.Style) (*scene.Scene, error) { return compose.Graph(ctx, g, s) })
}

// Clusters draws results side by side on one layout, and shades the instances
// that each one cuts. A single result of Options.Around is drawn as by
// [SweepExplorer], with its seeds ringed.
func Clusters(results ...*tsc.Result) Figure {
	return clusterView(func(ctx context.Context, s compose.Style) (*scene.Scene, error) {
		return compose.Clusters(ctx, trial.Supplier(ctx), results, s)
	})
}

// Flows draws a result's clusters as discs, in the order that leaves least running
// backwards. Arrows are as wide as what they carry, and the backward ones are marked.
func Flows(r *tsc.Result) Figure {
	return clusterView(func(ctx context.Context, s compose.Style) (*scene.Scene, error) {
		return compose.Flows(trial.Supplier(ctx), r, s)
	})
}

// Sweep draws the score of every cut, for each of a result's first nine sweeps
// and each objective; by default, the result's own. A result that needed no
// sweep gets its method's ordering of the whole graph, here and in other figures.
func Sweep(r *tsc.Result, objectives ...tsc.Objective) Figure {
	return chart(func(ctx context.Context) (*scene.Scene, error) {
		return compose.Sweep(trial.Supplier(ctx), r, objectives)
	})
}

// SweepGrid draws first sweeps against the size of the smaller side: a row for
// each network, a curve for each of its results, and a column for each objective;
// by default conductance, expansion and density. From 200 nodes up, sizes run
// from 20 to half the nodes, on log axes.
func SweepGrid(networks [][]*tsc.Result, objectives ...tsc.Objective) Figure {
	return chart(func(ctx context.Context) (*scene.Scene, error) {
		return compose.SweepGrid(trial.Supplier(ctx), networks, objectives)
	})
}

// SweepExplorer draws a result's first sweep beside its graph. Dragging the cut
// recolours the nodes, and needs no kernel.
func SweepExplorer(r *tsc.Result) Figure {
	return clusterView(func(ctx context.Context, s compose.Style) (*scene.Scene, error) {
		return compose.SweepExplorer(ctx, trial.Supplier(ctx), r, s)
	})
}

// Vector draws the eigenvector of a result's first sweep, in sweep order.
func Vector(r *tsc.Result) Figure {
	return chart(func(ctx context.Context) (*scene.Scene, error) { return compose.Vector(trial.Supplier(ctx), r) })
}

// Adjacency draws the adjacency matrix, ordered by cluster. Past 120 nodes a
// cell stands for several, and in a [Figure.Summary] for a pair of clusters.
func Adjacency(r *tsc.Result) Figure {
	build := func(_ context.Context, s compose.Style) (*scene.Scene, error) { return compose.Adjacency(r, s) }
	return Figure{compose.Wrap(compose.Spec{Build: build})}
}

// Tree draws the splits that led to the clusters.
func Tree(r *tsc.Result) Figure {
	return chart(func(context.Context) (*scene.Scene, error) { return compose.Tree(r) })
}

// Convergence draws each solver's residual against its iterations.
func Convergence(r *tsc.Result) Figure {
	return chart(func(ctx context.Context) (*scene.Scene, error) { return compose.Convergence(trial.Supplier(ctx), r) })
}

// Census draws each motif beside its common name and its count, with d3c first.
func Census(counts []motif.Count) Figure {
	return chart(func(context.Context) (*scene.Scene, error) { return compose.Census(counts) })
}

// Matrix draws a heat map of up to 120 rows and columns. Names label the rows,
// and the columns of a square matrix; nil numbers them from 0.
func Matrix(quantity string, names []string, m mat.Matrix) Figure {
	return chart(func(context.Context) (*scene.Scene, error) { return compose.Matrix(quantity, names, m) })
}

// Bars draws a bar for each of up to 200 nodes. Nil names numbers them from 0.
func Bars(quantity string, names []string, values []float64) Figure {
	return chart(func(context.Context) (*scene.Scene, error) { return compose.Bars(quantity, names, values) })
}

// FromPlots makes a figure of gonum/plot plots, two to a row. It is always a
// picture, of the plots as they are when it is shown or saved. A legend is moved out of its plot.
func FromPlots(plots ...*plot.Plot) Figure {
	return chart(func(context.Context) (*scene.Scene, error) { return compose.Own(plots) })
}

// A Grid lists values to try in place of the options of the same names. An
// option whose list is empty stays as it is; one that is set is always tried.
// With the method Auto, a K of 0 and an empty Motif leave the choice to it.
type Grid struct {
	Alpha     []float64
	Motif     []string
	Method    []tsc.Method
	K         []int
	Objective []tsc.Objective
	// Period is "day", "week", "month" or "year". An explorer then has a control
	// that steps through a timed graph, and clusters each period's events alone.
	Period string
}

// Explorer gives a control for each list of the grid, above a graph whose layout
// stays still. Every combination, up to 1,000, is computed in advance, unless the
// figure is [Figure.Live]. The zero Grid gives all five controls, with fewer
// values the larger the graph. For a method that chooses K, it offers the values that
// the evidence supports.
func Explorer(g *graph.Graph, opts tsc.Options, grid Grid) Figure {
	e := trial.Exploration{Graph: g, Options: opts, Grid: trial.Grid(grid), Origin: origin.OfCaller()}
	return Figure{compose.Wrap(compose.Spec{Build: e.Scene, HasNodes: true, Open: e.Open})}
}

// Stability draws the conductance, and the agreement between partitions, against
// the one parameter that the grid lists; by default α, or K for a method that does not
// read α. Methods listed beside it get a curve each.
func Stability(g *graph.Graph, opts tsc.Options, grid Grid) Figure {
	return chart(trial.Exploration{Graph: g, Options: opts, Grid: trial.Grid(grid)}.Stability)
}
