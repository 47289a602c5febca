package compose

import (
	"context"
	"fmt"
	"math"
	"slices"
	"strings"

	"github.com/tensornotebooks/tensor-notebooks/tscnb/internal/draw/scene"
	"github.com/tensornotebooks/tensor-notebooks/tscnb/internal/facts"
	"github.com/tensornotebooks/tensor-notebooks/tscnb/internal/numeric/components"
	"github.com/tensornotebooks/tensor-notebooks/tscnb/internal/words"
	"github.com/tensornotebooks/tensor-notebooks/tscnb/tsc"
)

// The keys of a sweep's view; web/sweep.js relies on their order.
const (
	before = iota
	after
	outside
)

// SweepExplorer draws a result's first sweep beside the graph that it cuts.
func SweepExplorer(ctx context.Context, supply Supplier, r *tsc.Result, style Style) (*scene.Scene, error) {
	sweeps, note, err := sweepsOf(supply, r)
	if err != nil {
		return nil, err
	}
	sweep, g, objective := sweeps[0], r.Graph, r.Options.Objective
	ranks := slices.Repeat([]int{-1}, g.NumNodes())
	if sweep.Method == "" {
		// The local walk splits the whole graph, and what it never reached comes last.
		ranks = slices.Repeat([]int{sweep.Nodes}, g.NumNodes())
	}
	for rank, i := range sweep.Order {
		ranks[i] = rank
	}
	nodes, steps := sweep.visible(r, style), 150
	if nodes != nil {
		steps = 2000
	}
	panel, drawn := sweep.panel(objective, steps)
	s := &scene.Scene{
		Title: facts.Titled(g, "the sweep of "+sweep.key().Name), Alt: sweep.alt(objective) + " Beside it, the graph is coloured by side.",
		Chart: chart(1, nil, panel), Sweep: sweep.draggable(objective, drawn),
		Caption: []string{note, sweep.refinement()},
	}
	if len(r.Splits) > 1 && note == "" { // a note means that the sweep is a stand-in
		s.Title += fmt.Sprintf(", split %d of %d", sweep.split, len(r.Splits))
	}
	if len(r.Options.Around) > 0 {
		s.Title = facts.Titled(g, "the community around "+list(r.Options.Around))
	}
	if nodes == nil {
		return s, sweep.addDiscs(s, r, ranks, style)
	}
	if len(nodes) < g.NumNodes() {
		s.Caption = append(s.Caption, fmt.Sprintf("Only the first %s of the sweep are drawn, of %s in the graph.", words.Count(len(nodes), "node"), words.Int(g.NumNodes())))
	}
	if style.HideUnassigned {
		nodes, note = assigned(g, nodes, r)
		s.Caption = append(s.Caption, note)
	}
	s.Sweep.Ranks = components.Pick(ranks, nodes)
	return s, sweep.addNodes(ctx, supply, s, r, nodes, style)
}

// visible returns the nodes to draw, or nil for discs. Of a graph past the limit,
// that is the nodes being split, and of a local sweep those near its community.
func (s swept) visible(r *tsc.Result, style Style) []int {
	local := s.Method == ""
	nodes := s.Order
	switch {
	case style.Summary:
		return nil
	case drawable(r.Graph, 1) && (!local || r.Graph.NumNodes() <= scene.FewNodes):
		return components.All(r.Graph.NumNodes())
	case local:
		nodes = nodes[:min(len(nodes), s.Best+min(max(s.Best, 30), 300))]
	}
	if len(nodes) > mostNodes {
		return nil
	}
	return slices.Sorted(slices.Values(nodes))
}

// draggable lists the scores of the given cuts.
func (s swept) draggable(first tsc.Objective, cuts []int) *scene.Sweep {
	d := &scene.Sweep{Nodes: s.Nodes, Best: max(0, slices.Index(cuts, s.Best-1)), Cut: components.Pick(s.Cut, cuts)}
	for _, k := range cuts {
		d.Sizes = append(d.Sizes, k+1)
	}
	others := slices.DeleteFunc(tsc.Objectives(), func(o tsc.Objective) bool { return o == first })
	for _, o := range append([]tsc.Objective{first}, others...) {
		_, scores := s.cuts(o)
		d.Scores = append(d.Scores, scene.Score{Name: ObjectiveName(o), Values: components.Pick(scores, cuts)})
	}
	return d
}

// sideKeys gives the sides the colours that they have as two clusters.
func (s swept) sideKeys() []scene.Key {
	keys := []scene.Key{{Name: "Before the cut", Color: scene.Blue}, {Name: "After the cut", Color: scene.Orange}}
	if s.Method == "" {
		keys = localKeys()
	} else if slices.Index(s.Order, slices.Min(s.Order)) >= s.Best {
		keys[before].Color, keys[after].Color = scene.Orange, scene.Blue
	}
	keys[before].Count, keys[after].Count = s.Best, s.Nodes-s.Best
	return keys
}

// view shows the chosen cut of the nodes with the given ranks.
func (s swept) view(d *scene.Sweep) scene.View {
	v := scene.View{Motif: -1, Apart: outside, Clusters: scene.Coloring{Name: "Side", Keys: append(s.sideKeys(), scene.Key{Name: "Not in this split", Color: scene.Pale})}}
	for _, rank := range d.Ranks {
		v.Clusters.Of = append(v.Clusters.Of, s.side(rank))
	}
	rest := &v.Clusters.Keys[outside]
	for _, side := range v.Clusters.Of {
		if side == outside {
			rest.Count++
		}
	}
	if rest.Count == 0 {
		rest.Name = ""
	}
	parts := []string{"cut " + words.Number(d.Cut[d.Best])}
	for _, score := range d.Scores {
		parts = append(parts, score.Name+" "+words.Number(score.Values[d.Best]))
	}
	v.Summary = strings.Join(parts, " · ")
	return v
}

func (s swept) side(rank int) int {
	switch {
	case rank < 0:
		return outside
	case rank < s.Best:
		return before
	}
	return after
}

func (s swept) addNodes(ctx context.Context, supply Supplier, to *scene.Scene, r *tsc.Result, nodes []int, style Style) error {
	t, err := supply.Tensor(r)
	if err != nil {
		return err
	}
	v := s.view(to.Sweep)
	c, err := newCanvas(ctx, r.Graph, nodes, v.Clusters, style)
	if err != nil {
		return err
	}
	v.Motif, c.Motifs = 0, []scene.Instances{c.instances(r.Options.Motif, t, v.Clusters.Of)}
	for _, name := range r.Options.Around {
		if i, found := c.graph.Lookup(name); found {
			c.Ringed = append(c.Ringed, i)
		}
	}
	if c.Ringed != nil {
		to.Caption = append(to.Caption, "The seeds are ringed.")
	}
	to.Network = &scene.Network{Graph: c.Graph, Views: []scene.View{v}}
	to.Caption = append(to.Caption, c.caption(to.Network.Views)...)
	return nil
}

// addDiscs draws the two sides as discs, by the rules of web/sweep.js.
func (s swept) addDiscs(to *scene.Scene, r *tsc.Result, ranks []int, style Style) error {
	o, err := newOverview(r.Graph, style)
	if err != nil {
		return err
	}
	if o.rim != nil {
		o.rim, to.Caption = nil, append(to.Caption, "ColorBy does not apply to the two sides.")
	}
	// A node that is among the leaders of its side at some cut is kept: going
	// down by degree, those with one of the lowest or highest ranks so far.
	var seen []int
	leaders := [][]string{{}, {}}
	for _, i := range o.ranked {
		at, _ := slices.BinarySearch(seen, ranks[i])
		if ranks[i] < 0 || (len(seen)-at >= scene.MostLeaders && (at >= scene.MostLeaders || seen[at] == ranks[i])) || len(to.Sweep.Ranks) == 1000 {
			continue
		}
		name := words.Shorten(r.Graph.Name(i), longestValue)
		seen = slices.Insert(seen, at, ranks[i])
		to.Sweep.Ranks, to.Sweep.Leaders = append(to.Sweep.Ranks, ranks[i]), append(to.Sweep.Leaders, name)
		if side := s.side(ranks[i]); len(leaders[side]) < scene.MostLeaders {
			leaders[side] = append(leaders[side], name)
		}
	}
	v, cut := s.view(to.Sweep), to.Sweep.Cut[to.Sweep.Best]
	v.Clusters.Of = []int{before, after}
	v.Graph = &scene.Graph{
		X: []float64{0.62, 2.28}, Y: []float64{0.62, 0.62}, Width: 2.9, Height: 1.24, MaxHeight: 260, ColorBy: -1, Edges: []scene.Edge{{0, 1, 0}},
		Discs: &scene.Discs{Leaders: leaders, Widths: []float64{1 + 11*cut/max(slices.Max(to.Sweep.Cut), 1e-300)}, Texts: []string{"cut " + words.Number(cut)}},
	}
	for _, key := range v.Clusters.Keys[:outside] {
		d := v.Graph.Discs
		v.Graph.Names, d.Short = append(v.Graph.Names, key.Name), append(d.Short, strings.Fields(key.Name)[0])
		d.Sizes, d.Radii = append(d.Sizes, words.Count(key.Count, "node")), append(d.Radii, max(0.1, 0.62*math.Sqrt(float64(key.Count)/float64(s.Nodes))))
	}
	to.Network, to.Caption = &scene.Network{Views: []scene.View{v}}, append(to.Caption, o.caption(style)...)
	return nil
}
