package compose

import (
	"cmp"
	"context"
	"fmt"
	"slices"
	"strings"

	"github.com/tensornotebooks/tensor-notebooks/tscnb/graph"
	"github.com/tensornotebooks/tensor-notebooks/tscnb/internal/draw/scene"
	"github.com/tensornotebooks/tensor-notebooks/tscnb/internal/facts"
	"github.com/tensornotebooks/tensor-notebooks/tscnb/internal/numeric/components"
	"github.com/tensornotebooks/tensor-notebooks/tscnb/internal/words"
	"github.com/tensornotebooks/tensor-notebooks/tscnb/tsc"
)

// A Stage shows one result after another on one layout.
type Stage struct{ board *board }

// NewStage lays out the graph for so many frames, with results of up to so many clusters.
// Colours follow those of first. With sameNodes, every result has the nodes of that one.
func NewStage(ctx context.Context, whole *graph.Graph, first *tsc.Result, sameNodes bool, frames, mostClusters int, style Style) (*Stage, error) {
	// Each motif filters the graph differently. The whole graph holds them all,
	// but if it is too large to draw, the first one's nodes are better than none.
	g := first.Graph
	if !sameNodes && (style.Summary || drawable(whole, frames) || !drawable(g, frames)) {
		g = whole
	}
	b, err := newBoard(ctx, g, first, frames, style)
	b.ring = max(mostClusters, len(first.Clusters))
	return &Stage{b}, err
}

// View draws a result, which is of the named period's part of the graph, if there is a name.
func (s *Stage) View(supply Supplier, r *tsc.Result, period string) (scene.View, error) {
	s.board.period = period
	v, err := s.board.view(supply, r)
	v.Title = strings.TrimPrefix(period+": "+heading(r), ": ")
	return v, err
}

// linesOf returns the edges of a part of the canvas's graph.
func (c canvas) linesOf(part *graph.Graph) *scene.Lines {
	all, degrees := lines(part, !part.Undirected())
	own := *c.Graph
	own.Edges, own.Bends = sampleLines(all, degrees, scene.MostDrawn), nil
	l := &scene.Lines{Widths: lineWidths(part, own.Edges), Degrees: make([]int, len(c.Names))}
	number := numbersIn(c.graph, part)
	for i, at := range number {
		l.Degrees[at] = degrees[i]
	}
	for k, e := range own.Edges {
		own.Edges[k] = scene.Edge{number[e[0]], number[e[1]], e[2]}
	}
	if c.Bends != nil {
		bend(&own)
	}
	l.Edges, l.Bends = own.Edges, own.Bends
	return l
}

// periodDiscs draws the clusters of one period, with only that period's edges between them.
func (b *board) periodDiscs(r *tsc.Result, p partition, leaders []int) (v scene.View, err error) {
	own := *b
	p.Of = components.Pick(p.Of, numbersIn(b.graph, r.Graph))
	if own.overview, err = newOverview(r.Graph, b.style); err != nil {
		return v, err
	}
	return own.discs(r, p, components.Pick(numbersIn(r.Graph, b.graph), leaders)), nil
}

// LeftOut returns a note if some of a result's nodes are not on the stage.
func (s *Stage) LeftOut(r *tsc.Result) []string {
	missing := slices.DeleteFunc(numbersIn(s.board.graph, r.Graph), func(i int) bool { return i >= 0 })
	if len(missing) == 0 {
		return nil
	}
	return []string{"Not drawn or counted in the legend, as the first motif filtered them out: " + words.Count(len(missing), "node") + "."}
}

// Caption says what the views leave out.
func (s *Stage) Caption(views ...scene.View) []string { return s.board.caption(views...) }

// Instances returns those that a frame's view refers to, if any.
func (s *Stage) Instances(f scene.Frame) *scene.Instances {
	if f.View == nil || f.View.Motif < 0 {
		return nil
	}
	return &s.board.canvas.Motifs[f.View.Motif]
}

// Still returns a figure of one frame, which must have a view.
func (s *Stage) Still(f scene.Frame) *scene.Scene {
	g := s.board.graph
	return &scene.Scene{
		Title:   cmp.Or(s.board.style.Title, facts.Titled(g, "exploring the parameters")),
		Network: &scene.Network{Graph: s.board.canvas.Graph, Views: []scene.View{*f.View}},
		Caption: append(s.board.caption(*f.View), f.Notes...), Code: f.Code,
		Alt: fmt.Sprintf("A graph of %s, coloured by cluster. %s: %s.", words.Count(g.NumNodes(), "node"), f.View.Title, f.View.Summary),
	}
}
