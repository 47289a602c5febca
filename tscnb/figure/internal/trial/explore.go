package trial

import (
	"cmp"
	"context"
	"errors"
	"fmt"
	"slices"

	"github.com/tensornotebooks/tensor-notebooks/tscnb/graph"
	"github.com/tensornotebooks/tensor-notebooks/tscnb/internal/cell/origin"
	"github.com/tensornotebooks/tensor-notebooks/tscnb/internal/draw/compose"
	"github.com/tensornotebooks/tensor-notebooks/tscnb/internal/draw/scene"
	"github.com/tensornotebooks/tensor-notebooks/tscnb/internal/progress"
	"github.com/tensornotebooks/tensor-notebooks/tscnb/internal/words"
	"github.com/tensornotebooks/tensor-notebooks/tscnb/tsc"
)

// mostSettings bounds a grid that is computed in advance.
const mostSettings = 1000

// An Exploration is a graph and the settings to try on it.
type Exploration struct {
	Graph   *graph.Graph
	Options tsc.Options
	Grid    Grid
	Origin  origin.Code // of the graph
}

// A session draws the settings of an exploration on one layout.
type session struct {
	*runner
	*compose.Stage
	first scene.Frame
}

// Open starts a live exploration.
func (e Exploration) Open(ctx context.Context, style compose.Style) (compose.Session, error) {
	return e.open(ctx, style, true)
}

// open clusters at the first setting. A session that is not live has its
// controls thinned, if they are the default ones or were meant to be live.
func (e Exploration) open(ctx context.Context, style compose.Style, live bool) (*session, error) {
	grid := e.Grid
	if grid.isZero() {
		grid = defaultGrid(e.Options)
	}
	if e.Grid.isZero() && choosesK(e.Options) {
		if first, err := tsc.Cluster(ctx, e.Graph, e.Options); err == nil { // an error comes again below
			grid.K = slices.Insert(grid.K, 1, first.OtherK...)
		}
	}
	r, err := e.runner(grid)
	if err != nil {
		return nil, err
	}
	switch n := settings(r.controls); {
	case live:
	case e.Grid.isZero() || style.Live:
		thin(r.controls, min(200, max(8, 8_000_000/(1+e.Graph.NumEdges()))), choosesK(e.Options))
	case n > mostSettings:
		return nil, fmt.Errorf("the grid has %s settings, and at most %s are computed in advance: list fewer values, or make the explorer Live", words.Int(n), words.Int(mostSettings))
	}
	for k, c := range r.controls {
		r.controls[k] = c.sorted()
	}
	first, skipped, err := r.firstResult(ctx)
	if err != nil {
		return nil, err
	}
	s := &session{runner: r}
	if s.Stage, err = r.stage(ctx, first, style, live); err != nil {
		return nil, err
	}
	s.first, err = s.frame(ctx, r.start(), first, nil)
	s.first.Notes = append(skipped, s.first.Notes...)
	return s, err
}

// firstResult clusters at the controls' start. If that has no result, it moves the start to
// the first setting that has one, by one control if it can, and returns a note of why.
func (r *runner) firstResult(ctx context.Context) (*tsc.Result, []string, error) {
	start := r.start()
	first, refusal := r.cluster(ctx, r.options(start), r.period(start))
	if refusal == nil {
		return first, nil, nil
	}
	var tries [][]int
	for at, c := range slices.Backward(r.controls) {
		for choice := range c.values {
			tries = append(tries, slices.Replace(slices.Clone(start), at, at+1, choice))
		}
	}
	for k := range min(settings(r.controls), mostSettings) {
		tries = append(tries, r.setting(k))
	}
	for _, choices := range tries {
		if first, err := r.cluster(ctx, r.options(choices), r.period(choices)); ctx.Err() != nil {
			return nil, nil, ctx.Err()
		} else if err == nil {
			for at, choice := range choices {
				r.controls[at].start = r.controls[at].values[choice]
			}
			return first, []string{fmt.Sprintf("The explorer starts here, since its first setting has no result: %v.", refusal)}, nil
		}
	}
	return nil, nil, refusal
}

// stage lays out the graph. Periods take their colours from the clusters of
// the whole time, since the first period may lack most of the nodes.
func (r *runner) stage(ctx context.Context, first *tsc.Result, style compose.Style, live bool) (*compose.Stage, error) {
	sameNodes, frames, mostClusters := true, settings(r.controls), cmp.Or(r.Options.K, 2)
	for _, c := range r.controls {
		sameNodes = sameNodes && (c.field != "Motif" || len(c.values) == 1)
		if most, isK := c.values[len(c.values)-1].(int); isK {
			mostClusters = most
		}
	}
	if live {
		frames = 1
	}
	if r.Grid.Period != "" {
		opts := r.options(r.start())
		opts.Filter, sameNodes = false, true
		var err error
		if first, err = tsc.Cluster(ctx, r.Graph, opts); err != nil {
			return nil, fmt.Errorf("over the whole time, which gives the periods their colours, %w", err)
		}
	}
	return compose.NewStage(ctx, r.Graph, first, sameNodes, frames, mostClusters, style)
}

// Frame clusters at a setting. What the engine refuses becomes the frame's note,
// so the error is only ever that of ctx, or of choices that do not exist.
func (s *session) Frame(ctx context.Context, choices []int) (scene.Frame, error) {
	if len(choices) != len(s.controls) {
		return scene.Frame{}, errors.New("the choices do not fit the controls")
	}
	for k, c := range s.controls {
		if choices[k] < 0 || choices[k] >= len(c.values) {
			return scene.Frame{}, errors.New("a choice is out of range")
		}
	}
	r, err := s.cluster(ctx, s.options(choices), s.period(choices))
	return s.frame(ctx, choices, r, err)
}

func (s *session) frame(ctx context.Context, choices []int, r *tsc.Result, refusal error) (scene.Frame, error) {
	opts, period := s.options(choices), s.period(choices)
	f := scene.Frame{Code: code(s.Origin, opts, period)}
	if refusal != nil {
		f.Notes = []string{words.Capital(refusal.Error()) + "."}
		return f, ctx.Err()
	}
	v, err := s.View(Supplier(ctx), r, period.Name)
	f.View, f.Notes = &v, slices.Clone(r.Notes)
	for _, c := range s.unread(opts) {
		f.Notes = append(f.Notes, r.Options.Method.Label()+" does not use "+c.name()+" here.")
	}
	f.Notes = append(f.Notes, s.LeftOut(r)...)
	return f, err
}

// First returns the frame of the first setting.
func (s *session) First() scene.Frame { return s.first }

// Controls returns the explorer with its first frame alone.
func (s *session) Controls() *scene.Scene {
	e := s.Still(scene.Frame{View: s.first.View})
	e.Explorer = &scene.Explorer{Frames: []scene.Frame{s.first}}
	for _, c := range s.controls {
		e.Explorer.Controls = append(e.Explorer.Controls, c.scene())
	}
	return e
}

// Scene computes every setting in advance.
func (e Exploration) Scene(ctx context.Context, style compose.Style) (*scene.Scene, error) {
	s, err := e.open(ctx, style, false)
	if err != nil {
		return nil, err
	}
	total, quiet := settings(s.controls), progress.With(ctx, nil)
	var frames []scene.Frame
	var views []scene.View
	seen := map[string]int{}
	for k := range total {
		progress.Report(ctx, "trying settings", float64(k), float64(total))
		choices := s.setting(k)
		call := code(s.Origin, s.options(choices), s.period(choices))
		if at, known := seen[call]; known {
			frames = append(frames, frames[at])
			continue
		}
		f, err := s.Frame(quiet, choices)
		if err != nil {
			return nil, err
		}
		if seen[call], frames = k, append(frames, f); f.View != nil {
			views = append(views, *f.View)
		}
	}
	built := s.Controls()
	built.Explorer.Frames = frames
	frames[slices.IndexFunc(frames, func(f scene.Frame) bool { return f.Code == s.first.Code })] = s.first
	built.Hint, built.Caption = words.Count(total, "setting")+", computed in advance.", s.Caption(views...)
	if asked, _ := e.runner(e.Grid); settings(asked.controls) > total {
		built.Hint = fmt.Sprintf("%s of the grid's %s settings, computed in advance.", words.Int(total), words.Int(settings(asked.controls)))
	}
	return built, nil
}

// setting returns the k-th combination of choices, the last control varying fastest.
func (r *runner) setting(k int) []int {
	choices := make([]int, len(r.controls))
	for at, c := range slices.Backward(r.controls) {
		choices[at], k = k%len(c.values), k/len(c.values)
	}
	return choices
}
