package compose

import (
	"errors"
	"fmt"
	"slices"

	"github.com/tensornotebooks/tensor-notebooks/tscnb/internal/draw/scene"
	"github.com/tensornotebooks/tensor-notebooks/tscnb/internal/facts"
	"github.com/tensornotebooks/tensor-notebooks/tscnb/internal/numeric/components"
	"github.com/tensornotebooks/tensor-notebooks/tscnb/internal/words"
	"github.com/tensornotebooks/tensor-notebooks/tscnb/tsc"
)

// Vector draws what the nodes of a result's first sweep are sorted by.
func Vector(supply Supplier, r *tsc.Result) (*scene.Scene, error) {
	sweeps, note, err := sweepsOf(supply, r)
	if err != nil {
		return nil, err
	}
	s := sweeps[0]
	p := scene.Panel{X: scene.Axis{Label: "Place in the sweep", Whole: true, FromZero: true}, Y: scene.Axis{Label: "Eigenvector entry"}}
	keys := s.sideKeys()
	what := "the eigenvector of " + s.key().Name
	switch s.Method {
	case "":
		what, p.Y = "the local walk", scene.Axis{Label: "Chance per unit of volume", Log: true}
	case tsc.Random:
		what, p.Y.Label = "the random order", "Value sorted by"
	}
	first := 1.0
	if len(s.Order) <= 40 {
		first, p.X = 0, namedAxis("Node, in sweep order", r.Graph.Names(s.Order))
	}
	places := make([]float64, len(s.Order))
	for k := range places {
		places[k] = first + float64(k)
	}
	for side, span := range [][2]int{{0, s.Best}, {s.Best, len(s.Order)}} {
		x, y := places[span[0]:span[1]], s.Vector[span[0]:span[1]]
		keep := scene.Thin(x, y, 150, false)
		series := curve(keys[side], components.Pick(x, keep), components.Pick(y, keep))
		if len(s.Order) <= 150 {
			series.Width, series.Dot = 0, min(4, 2+60/float64(len(s.Order)))
			for _, name := range r.Graph.Names(s.Order[span[0]:span[1]]) {
				series.Tips = append(series.Tips, "Node "+words.Shorten(name, longestValue))
			}
		}
		p.Series = append(p.Series, series)
	}
	p.Marks = []scene.Mark{{X: first + float64(s.Best) - 0.5, Y: s.Vector[max(s.Best, 1)-1], Rule: true}}
	caption := "The dashed line is the chosen cut."
	if s.Eigenvalue != nil {
		caption += " The eigenvalue is " + words.Digits(*s.Eigenvalue, 6) + "."
	}
	return &scene.Scene{
		Title: facts.Titled(r.Graph, what), Chart: chart(1, keys, p), Caption: []string{caption, note, s.refinement()},
		Alt: fmt.Sprintf("%s in sweep order, cut after %s of %s.", words.Capital(what), words.Int(s.Best), words.Count(s.Nodes, "node")),
	}, nil
}

// Convergence draws the residuals of a result's solvers, a panel for each kind.
func Convergence(supply Supplier, r *tsc.Result) (*scene.Scene, error) {
	if err := facts.CheckResults(r); err != nil {
		return nil, err
	}
	s := &scene.Scene{Title: facts.Titled(r.Graph, "convergence"), Caption: []string{"The tolerance is " + words.Number(r.Options.Tolerance) + "."}}
	if r.Options.Tolerance == 0 {
		s.Caption[0] = "Each solver stopped once it was close enough for its cut."
	}
	runs, keys := [][]tsc.Solve{r.Solves}, []scene.Key{{Color: MethodKey(r.Options.Method).Color}}
	if len(r.Solves) == 0 {
		sweeps, note, err := sweepsOf(supply, r)
		if err != nil {
			return nil, err
		}
		if len(sweeps) > mostSweeps {
			note = fmt.Sprintf("Only the first %d of %d splits are drawn.", mostSweeps, len(sweeps))
		}
		s.Caption, runs, keys = append(s.Caption, note), nil, nil
		for k, sweep := range sweeps[:min(len(sweeps), mostSweeps)] {
			key := scene.Key{Name: fmt.Sprint("Split ", sweep.split), Color: scene.Category(k).Color, Shape: scene.Solid}
			if len(sweeps) == 1 {
				key = sweep.key()
			}
			runs, keys = append(runs, sweep.Solves), append(keys, key)
		}
	}
	var panels []scene.Panel
	for k, solves := range runs {
		for _, solve := range solves {
			at := slices.IndexFunc(panels, func(p scene.Panel) bool { return p.Title == words.Capital(solve.Name) })
			if at < 0 {
				at, panels = len(panels), append(panels, scene.Panel{
					Title: words.Capital(solve.Name), X: scene.Axis{Label: "Iteration", Whole: true, FromZero: true}, Y: scene.Axis{Label: "Residual", Log: true},
				})
			}
			series, exact := residuals(solve, keys[k])
			panels[at].Series = append(panels[at].Series, series)
			if note := "Residuals under 1e−16 are drawn at 1e−16."; exact && !slices.Contains(s.Caption, note) {
				s.Caption = append(s.Caption, note)
			}
		}
	}
	if len(panels) == 0 {
		return nil, fmt.Errorf("%s ran no iterative solver here, so there is no convergence to draw: try another method", r.Options.Method.Label())
	}
	if len(keys) == 1 {
		keys = nil
	}
	// One scale for all, so that a solver with a single step is seen to be low.
	all := scene.Panel{Y: panels[0].Y, Series: []scene.Series{{X: []float64{0}, Y: []float64{1}}}}
	for _, p := range panels {
		all.Series = append(all.Series, p.Series...)
	}
	all.Fit()
	for k := range panels {
		panels[k].Y = all.Y
	}
	if slices.ContainsFunc(all.Series[1:], func(s scene.Series) bool { return len(s.X) == 1 }) {
		s.Caption = append(s.Caption, "A lone dot is a solver that stopped at its first check.")
	}
	s.Chart, s.Alt = chart(2, keys, panels...), "Each solver's residual against its iterations. All reached the tolerance."
	if !r.Converged {
		s.Alt = "Each solver's residual against its iterations. Not all reached the tolerance."
		s.Caption = append(s.Caption, "A solver stopped short of it: raise Options.MaxIterations.")
	}
	return s, nil
}

// residuals returns a solver's curve, and whether any of it had to be raised to fit a log axis.
func residuals(solve tsc.Solve, key scene.Key) (s scene.Series, raised bool) {
	const floor = 1e-16
	steps := solve.History
	if len(steps) == 0 {
		steps = []tsc.Step{{Iteration: solve.Iterations, Residual: solve.Residual}}
	}
	var x, y []float64
	for _, step := range steps {
		x, y, raised = append(x, float64(step.Iteration)), append(y, max(step.Residual, floor)), raised || step.Residual < floor
	}
	keep := scene.Thin(x, y, 60, false)
	return curve(key, components.Pick(x, keep), components.Pick(y, keep)), raised
}

// Tree draws the splits from left to right. Each split and each cluster has a
// row of its own, so that no label crosses a line.
func Tree(r *tsc.Result) (*scene.Scene, error) {
	if err := facts.CheckResults(r); err != nil {
		return nil, err
	}
	if len(r.Splits) == 0 {
		return nil, errors.New("the result has no splits, so there is no tree: ask for two or more clusters, without KMeans, Best or Auto")
	}
	const mostSplits = 63
	splits := r.Splits[:min(len(r.Splits), mostSplits)]
	child, depth := map[[2]int]int{}, make([]float64, len(splits))
	for i, s := range splits[1:] {
		if s.Parent >= 0 {
			child[[2]int{s.Parent, s.ParentSide}], depth[i+1] = i+1, depth[s.Parent]+1
		}
	}
	leaves, rows := slices.Max(depth)*1.15+1, 0.0
	p, keys := scene.Panel{}, ClusterKeys(r)
	var place func(i int) float64
	branch := func(i, side int) (x, y float64) {
		if next, split := child[[2]int{i, side}]; split {
			return depth[next], place(next)
		}
		nodes := splits[i].Sides[side]
		key := keys[max(0, r.Labels[nodes[0]])]
		if slices.ContainsFunc(nodes, func(j int) bool { return r.Labels[j] != r.Labels[nodes[0]] }) {
			key = scene.Key{Name: "Several clusters", Color: scene.Grey}
		}
		rows--
		p.Marks = append(p.Marks, scene.Mark{X: leaves, Y: rows, Color: key.Color, Dot: true, Text: key.Name + " (" + words.Int(len(nodes)) + ")"})
		return leaves, rows
	}
	place = func(i int) float64 {
		x0, y0 := branch(i, 0)
		rows--
		x, y, how := depth[i], rows, "φ = "+words.Digits(splits[i].Conductance, 3)
		x1, y1 := branch(i, 1)
		if splits[i].Sweep == nil {
			how = "components"
		}
		p.Marks = append(p.Marks, scene.Mark{X: x, Y: y, Color: scene.Grey, Ring: true, Text: fmt.Sprintf("%d: %s", i+1, how)})
		p.Series = append(p.Series, scene.Series{Color: scene.Grey, Width: 1.4, X: []float64{x0, x, x, x1}, Y: []float64{y0, y0, y1, y1}})
		return y
	}
	place(0)
	p.X, p.Y = scene.Axis{Hidden: true, Min: 0, Max: leaves / 0.78}, scene.Axis{Hidden: true, Min: rows - 0.5, Max: -0.7}
	s := &scene.Scene{
		Title: facts.Titled(r.Graph, "the bisection tree"), Chart: chart(1, nil, p),
		Caption: []string{"Splits are numbered in the order made, with their conductance φ, and each cluster has its number of nodes."},
		Alt:     fmt.Sprintf("A tree of %s that ends in %s.", words.Count(len(r.Splits), "split"), words.Count(len(r.Clusters), "cluster")),
	}
	if s.Chart.Height = 12 - rows*max(14, 24+rows/3); len(splits) < len(r.Splits) {
		s.Caption = append(s.Caption, fmt.Sprintf("Only the first %d of %d splits are drawn.", len(splits), len(r.Splits)))
	}
	return s, nil
}
