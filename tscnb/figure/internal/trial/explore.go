package trial

import (
	"cmp"
	"context"
	"errors"
	"fmt"
	"slices"

	"github.com/tensornotebooks/tensor-notebooks/tscnb/graph"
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
	oneMotif, mostClusters := true, cmp.Or(e.Options.K, 2)
	for k, c := range r.controls {
		r.controls[k] = c.sorted()
		oneMotif = oneMotif && (c.field != "Motif" || len(c.values) == 1)
		if most, isK := r.controls[k].values[len(c.values)-1].(int); isK {
			mostClusters = most
		}
	}
	opts := r.options(r.start())
	first, err := r.cluster(ctx, opts)
	if err != nil {
		return nil, err
	}
	s := &session{runner: r}
	frames := settings(r.controls)
	if live {
		frames = 1
	}
	if s.Stage, err = compose.NewStage(ctx, e.Graph, first, oneMotif, frames, mostClusters, style); err != nil {
		return nil, err
	}
	s.first, err = s.frame(ctx, opts, first, nil)
	return s, err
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
	opts := s.options(choices)
	r, err := s.cluster(ctx, opts)
	return s.frame(ctx, opts, r, err)
}

func (s *session) frame(ctx context.Context, opts tsc.Options, r *tsc.Result, refusal error) (scene.Frame, error) {
	f := scene.Frame{Code: code(opts)}
	if refusal != nil {
		f.Notes = []string{words.Capital(refusal.Error()) + "."}
		return f, ctx.Err()
	}
	v, err := s.View(Supplier(ctx), r)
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
		call := code(s.options(choices))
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
	built.Caption = append([]string{words.Count(total, "setting") + ", computed in advance."}, s.Caption(views...)...)
	if asked, _ := newControls(e.Options, e.Grid); settings(asked) > total {
		built.Caption[0] = fmt.Sprintf("%s of the grid's %s settings, computed in advance.", words.Int(total), words.Int(settings(asked)))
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
