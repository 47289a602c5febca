// Package compose decides what each figure shows: it turns graphs and results
// into scenes. It clusters nothing, and finds no instances.
package compose

import (
	"cmp"
	"context"
	"errors"
	"slices"
	"strings"
	"unicode/utf8"

	"gonum.org/v1/plot"

	"github.com/tensornotebooks/tensor-notebooks/tscnb/flow"
	"github.com/tensornotebooks/tensor-notebooks/tscnb/internal/draw/scene"
	"github.com/tensornotebooks/tensor-notebooks/tscnb/internal/numeric/components"
	"github.com/tensornotebooks/tensor-notebooks/tscnb/internal/words"
	"github.com/tensornotebooks/tensor-notebooks/tscnb/motif"
	"github.com/tensornotebooks/tensor-notebooks/tscnb/tsc"
)

// A Style is what a user has asked of a figure.
type Style struct {
	Title, ColorBy, SizeBy string
	Summary, Live          bool
	Bare, HideUnassigned   bool
	scene.Print
	Arrangement Arrangement
	layers      []int // by node, if Layered is to follow a result
}

// A Builder makes a figure's scene.
type Builder func(context.Context, Style) (*scene.Scene, error)

// A Spec is a figure that is yet to be drawn.
type Spec struct {
	Style
	Build Builder
	// HasNodes is true if ColorBy, SizeBy and the Arrangement mean something.
	HasNodes bool
	// HasUnassigned is true if HideUnassigned does.
	HasUnassigned bool
	// Open is set for a parameter explorer, and starts it live.
	Open func(context.Context, Style) (Session, error)
}

// A Session answers the controls of a live explorer, one choice at a time.
type Session interface {
	Controls() *scene.Scene
	First() scene.Frame
	Frame(ctx context.Context, choices []int) (scene.Frame, error)
	Instances(scene.Frame) *scene.Instances
	Still(scene.Frame) *scene.Scene
}

// A Supplier gives what a result may not hold. Each can take long, so a figure
// asks only for what it shows.
type Supplier struct {
	Tensor  func(*tsc.Result) (*motif.Tensor, error)
	Flows   func(*tsc.Result) (*flow.Flows, error)
	Leaders func(*tsc.Result) ([]int, error)
	// WholeSweep orders the whole graph by the result's method.
	WholeSweep func(*tsc.Result) (*tsc.Sweep, error)
}

// A Handle lets package tscnb reach a figure's Spec, which is no part of the API.
type Handle struct{ spec Spec }

// Wrap returns a handle to embed.
func Wrap(s Spec) Handle { return Handle{s} }

func (h Handle) unwrap() Spec { return h.spec }

// Of returns the Spec of a value that embeds a Handle.
func Of(f interface{ unwrap() Spec }) Spec { return f.unwrap() }

func (h *Handle) wrap(s Spec) { h.spec = s }

// Set gives a Spec to a value that embeds a Handle.
func Set(f interface{ wrap(Spec) }, s Spec) { f.wrap(s) }

// Own shows a user's plots.
func Own(plots []*plot.Plot) (*scene.Scene, error) {
	if len(plots) == 0 || slices.Contains(plots, nil) {
		return nil, errors.New("a plot is missing: give one or more, from plot.New or a figure's Plots")
	}
	return &scene.Scene{Own: plots, Alt: strings.TrimSpace("A picture of " + words.Count(len(plots), "plot") + ". " + plots[0].Title.Text)}, nil
}

// MethodKey returns a method's look, which is the same in every figure.
func MethodKey(m tsc.Method) scene.Key {
	// In the order of the methods. Those past the list take the later colours of clusters.
	colors := []string{scene.Blue, scene.Orange, scene.Green, scene.Olive, scene.Pink, scene.Sky, scene.Grey, scene.Violet, scene.Wine, scene.Vermilion}
	at := max(0, slices.Index(tsc.Methods(), m))
	key := scene.Key{Name: m.Label(), Color: scene.Category(at).Color, Shape: scene.Solid}
	if at < len(colors) {
		key.Color = colors[at]
	}
	// Dashes part the hues that lie closest for a colour-blind reader.
	if slices.Contains([]string{scene.Olive, scene.Grey, scene.Violet}, key.Color) {
		key.Shape = scene.Dashed
	}
	return key
}

// ObjectiveName is an objective in words.
func ObjectiveName(o tsc.Objective) string {
	if o == tsc.NormalizedCut {
		return "normalised cut"
	}
	return string(o)
}

// descending returns the indices of the values, the largest first.
func descending[T cmp.Ordered](values []T) []int {
	order := components.All(len(values))
	slices.SortFunc(order, func(a, b int) int { return cmp.Or(cmp.Compare(values[b], values[a]), a-b) })
	return order
}

// chart fits the panels' axes and puts them in a grid.
func chart(columns int, legend []scene.Key, panels ...scene.Panel) *scene.Chart {
	c := &scene.Chart{Panels: panels, Columns: min(columns, len(panels)), Legend: legend}
	drop := 0.0
	for i := range panels {
		panels[i].Fit()
		x, longest := &panels[i].X, 0
		for _, name := range x.Names {
			longest = max(longest, min(utf8.RuneCountInString(name), scene.LongestTick))
		}
		// Names stand upright if they would not fit side by side, at 7 pixels a letter.
		if longest > 3 && 7*(longest+1)*len(x.Names) > scene.Width/c.Columns-80 {
			x.Drop = float64(7*longest - 8)
			drop = max(drop, x.Drop)
		}
	}
	c.Height = drop + []float64{280, 240, 200}[min(c.Columns, 3)-1]
	return c
}

// curve returns a series with the look of a key.
func curve(key scene.Key, x, y []float64) scene.Series {
	s := scene.Series{Name: key.Name, Color: key.Color, Width: 1.6, Dashed: key.Shape == scene.Dashed, X: x, Y: y}
	if len(x) <= 30 {
		s.Dot = 2.5
	}
	return s
}

// namedAxis has a tick for each name, and room at both ends.
func namedAxis(label string, names []string) scene.Axis {
	return scene.Axis{Label: label, Names: names, Min: -0.6, Max: float64(len(names)) - 0.4}
}
