// Package compose decides what each figure shows: it turns graphs and results
// into scenes. It clusters nothing, and finds no instances.
package compose

import (
	"cmp"
	"context"
	"errors"
	"fmt"
	"reflect"
	"slices"
	"strings"
	"unicode/utf8"

	"gonum.org/v1/plot"

	"github.com/tensornotebooks/tensor-notebooks/tscnb/flow"
	"github.com/tensornotebooks/tensor-notebooks/tscnb/graph"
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
	Arrangement            Arrangement
	layers                 []int // by node, if Layered is to follow a result
}

// A Builder makes a figure's scene.
type Builder func(context.Context, Style) (*scene.Scene, error)

// A Spec is a figure that is yet to be drawn.
type Spec struct {
	Style
	Build Builder
	// HasNodes is true if ColorBy, SizeBy and the Arrangement mean something.
	HasNodes bool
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

// A Supplier gives what a result may not hold. Both can take long, so a figure
// asks only for what it shows.
type Supplier struct {
	Tensor func(*tsc.Result) (*motif.Tensor, error)
	Flows  func(*tsc.Result) (*flow.Flows, error)
	// WholeSweep orders the whole graph by the result's method.
	WholeSweep func(*tsc.Result) (*tsc.Sweep, error)
}

// Scene builds the figure.
func (s Spec) Scene(ctx context.Context) (*scene.Scene, error) {
	switch {
	case s.Build == nil:
		return nil, errors.New("the figure is empty: make one with a function of package figure, or a method such as SweepPlot")
	case !s.HasNodes && (s.ColorBy+s.SizeBy != "" || s.Arrangement != ByEdges):
		return nil, errors.New("this figure draws no nodes: leave out ColorBy, SizeBy, Grouped and Layered")
	case s.Live && s.Open == nil:
		return nil, errors.New("only a figure from Explore can be Live: leave it out")
	}
	built, err := s.Build(ctx, s.Style)
	if err != nil {
		return nil, err
	}
	built.Title = cmp.Or(s.Title, built.Title)
	return built, nil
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

// CheckResults refuses results that cannot be drawn.
func CheckResults(results ...*tsc.Result) error {
	if len(results) == 0 {
		return errors.New("there is no result to draw: give at least one")
	}
	for _, r := range results {
		if r == nil || r.Graph == nil || len(r.Labels) != r.Graph.NumNodes() || len(r.Clusters) == 0 {
			return errors.New("a result is empty: check the error from Cluster, as Must does")
		}
	}
	return nil
}

// CheckGraph refuses a graph that cannot be drawn.
func CheckGraph(g *graph.Graph) error {
	if g == nil || g.NumNodes() == 0 {
		return errors.New("the graph is empty: check the error from Load, as Must does")
	}
	return nil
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

// Names tells results apart by their methods and by the options in which they differ.
func Names(results []*tsc.Result) []string {
	names := make([]string, len(results))
	option := func(r *tsc.Result, f int) any { return reflect.ValueOf(r.Options).Field(f).Interface() }
	for i, r := range results {
		parts := []string{r.Options.Method.Label()}
		if len(r.Options.Around) > 0 {
			parts[0] = "Local walk"
		}
		for f := range reflect.TypeFor[tsc.Options]().NumField() {
			name := reflect.TypeFor[tsc.Options]().Field(f).Name
			differs := func(other *tsc.Result) bool { return !reflect.DeepEqual(option(other, f), option(r, f)) }
			chosen := (name == "K" || name == "Motif") && r.Confidence != nil && reflect.ValueOf(option(r, f)).IsZero()
			if name == "Method" || chosen || !slices.ContainsFunc(results, differs) {
				continue
			}
			if on, isSwitch := option(r, f).(bool); !isSwitch {
				parts = append(parts, words.Shorten(fmt.Sprint(name, " ", option(r, f)), 30))
			} else if on {
				parts = append(parts, name)
			}
		}
		names[i] = strings.Join(parts, ", ")
	}
	return names
}

// Titled puts the graph's title, if it has one, before a text.
func Titled(g *graph.Graph, text string) string {
	if g.Title() == "" {
		return words.Capital(text)
	}
	return g.Title() + ": " + text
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
