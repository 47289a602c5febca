package compose

import (
	"cmp"
	"context"
	"errors"
	"fmt"
	"slices"
	"strings"

	"github.com/tensornotebooks/tensor-notebooks/tscnb/graph"
	"github.com/tensornotebooks/tensor-notebooks/tscnb/internal/draw/scene"
	"github.com/tensornotebooks/tensor-notebooks/tscnb/internal/words"
	"github.com/tensornotebooks/tensor-notebooks/tscnb/tsc"
)

// Check refuses a style that the figure cannot follow.
func (s Spec) Check() error {
	sized := func(mm float64) bool { return mm == 0 || mm >= 30 && mm <= 1000 }
	switch {
	case s.Build == nil:
		return errors.New("the figure is empty: make one with a function of package figure, or a method such as SweepPlot")
	case !s.HasNodes && (s.ColorBy+s.SizeBy != "" || s.Arrangement != ByEdges || s.Labels != nil):
		return errors.New("this figure draws no nodes: leave out ColorBy, SizeBy, Label, Grouped and Layered")
	case s.HideUnassigned && !s.HasUnassigned:
		return errors.New("only a result's Plot, SweepExplorer and flows can hide unassigned nodes: leave out HideUnassigned")
	case s.Live && s.Open == nil:
		return errors.New("only a figure from Explore can be Live: leave it out")
	case s.Live && (&scene.Scene{Print: s.Print}).Still():
		return errors.New("WithWidth, WithHeight and Label make a picture, which cannot be Live: leave out one or the other")
	case !sized(s.Width) || !sized(s.Height):
		return errors.New("a figure's width and height are in millimetres, from 30 to 1000: a journal's column is about 85")
	}
	return nil
}

// Scene builds the figure.
func (s Spec) Scene(ctx context.Context) (*scene.Scene, error) {
	if err := s.Check(); err != nil {
		return nil, err
	}
	built, err := s.Build(ctx, s.Style)
	if err != nil {
		return nil, err
	}
	if built.Print = s.Print; s.Bare {
		built.Title, built.Caption = "", nil
		for k := 0; built.Network != nil && k < len(built.Network.Views); k++ {
			built.Network.Views[k].Summary = ""
		}
	}
	built.Title = cmp.Or(s.Title, built.Title)
	for _, name := range s.Labels {
		holds := func(v scene.View) bool { return slices.Contains(v.Drawn(built.Network.Graph).Names, name) }
		if built.Network == nil || !slices.ContainsFunc(built.Network.Views, holds) {
			return nil, fmt.Errorf("cannot label %q, as no node of that name is drawn: check its spelling", name)
		}
	}
	return built, nil
}

// Panels sets figures side by side, and gathers their captions under their letters.
func Panels(ctx context.Context, specs []Spec, style Style) (*scene.Scene, error) {
	if len(specs) == 0 || len(specs) > 26 {
		return nil, errors.New("panels are lettered from a to z: give 1 to 26 figures")
	}
	all := &scene.Scene{}
	for k, spec := range specs {
		letter := fmt.Sprintf("(%c) ", 'a'+k)
		if spec.Width+spec.Height > 0 {
			return nil, fmt.Errorf("panel %shas a size of its own: call WithWidth and WithHeight on the whole", letter)
		}
		spec.Bare, spec.Summary = spec.Bare || style.Bare, spec.Summary || style.Summary
		s, err := spec.Scene(ctx)
		if err != nil {
			return nil, fmt.Errorf("in panel %s%w", letter, err)
		}
		if s.Note() != "" {
			all.Caption = append(all.Caption, letter+s.Note())
		}
		s.Title, all.Alt = letter+s.Title, strings.TrimSpace(all.Alt+" "+letter+s.Alt)
		all.Panels = append(all.Panels, s)
	}
	return all, nil
}

// assigned returns those of the nodes of g that some result has put in a cluster, and a note on the rest.
func assigned(g *graph.Graph, nodes []int, results ...*tsc.Result) (kept []int, note string) {
	placed := make([]bool, g.NumNodes())
	for _, r := range results {
		for i, at := range numbersIn(g, r.Graph) {
			if at >= 0 && r.Labels[i] >= 0 {
				placed[at] = true
			}
		}
	}
	if kept = slices.DeleteFunc(slices.Clone(nodes), func(i int) bool { return !placed[i] }); len(kept) < len(nodes) {
		note = "Not drawn: " + words.Count(len(nodes)-len(kept), "unassigned node") + "."
	}
	return kept, note
}
