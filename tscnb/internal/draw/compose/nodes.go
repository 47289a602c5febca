package compose

import (
	"cmp"
	"context"
	"fmt"
	"math"
	"slices"
	"strings"

	"github.com/tensornotebooks/tensor-notebooks/tscnb/graph"
	"github.com/tensornotebooks/tensor-notebooks/tscnb/internal/draw/scene"
	"github.com/tensornotebooks/tensor-notebooks/tscnb/internal/facts"
	"github.com/tensornotebooks/tensor-notebooks/tscnb/internal/numeric/components"
	"github.com/tensornotebooks/tensor-notebooks/tscnb/internal/numeric/tensor"
	"github.com/tensornotebooks/tensor-notebooks/tscnb/internal/words"
	"github.com/tensornotebooks/tensor-notebooks/tscnb/motif"
	"github.com/tensornotebooks/tensor-notebooks/tscnb/tsc"
)

const (
	// Past this many nodes a figure would make a notebook slow to save and to open.
	mostNodes = 150_000
	// mostLabels bounds the nodes times the views of a figure, each of which has a cluster for each node.
	mostLabels    = 3_000_000
	mostInstances = 4000
)

func drawable(g *graph.Graph, views int) bool {
	return g.NumNodes() <= mostNodes && g.NumNodes()*views <= mostLabels
}

// A canvas is some nodes of a graph, laid out.
type canvas struct {
	*scene.Graph
	graph *graph.Graph // of those nodes alone
	notes []string
}

// newCanvas lays out the given nodes of g. Their groups count only if the style asks for that.
func newCanvas(ctx context.Context, g *graph.Graph, nodes []int, groups scene.Coloring, style Style) (canvas, error) {
	c := canvas{graph: g.Subgraph(nodes, nil), Graph: &scene.Graph{Names: g.Names(nodes)}}
	arrows := !g.Undirected()
	attrNote, err := describe(c.Graph, g, nodes, arrows, style)
	if err != nil {
		return canvas{}, err
	}
	all, degrees := lines(c.graph, arrows)
	places, placeNote, err := place(ctx, c.graph, all, groups, style)
	if err != nil {
		return canvas{}, err
	}
	c.Edges, c.Degrees = sampleLines(all, degrees, mostLines), degrees
	if len(nodes) < g.NumNodes() {
		_, inWhole := lines(g, arrows)
		c.Degrees = components.Pick(inWhole, nodes)
	}
	c.notes = []string{placeNote, linesNote(len(all)), attrNote}
	if c.Widths = lineWidths(c.graph, c.Edges); c.Widths != nil {
		c.notes = append(c.notes, "Wider lines are heavier edges.")
	}
	frame(c.Graph, places, make([]float64, len(nodes)))
	c.Room = room(c.Graph)
	c.MaxHeight = min(560, 230+22*math.Round(math.Sqrt(float64(len(nodes)))*1.5))
	if c.Crowded() {
		c.MaxHeight = 680
	}
	for _, coloring := range c.Colorings {
		c.suit(coloring.Keys)
	}
	if len(c.Edges) <= 150 && len(nodes) <= scene.FewNodes {
		bend(c.Graph)
	}
	return c, nil
}

// suit makes the keys round if the nodes are too small to have shapes.
func (c canvas) suit(keys []scene.Key) {
	for k := range keys {
		if c.Crowded() {
			keys[k].Shape = scene.Circle
		}
	}
}

// linesNote says which of so many lines are left out.
func linesNote(lines int) string {
	if lines <= scene.MostDrawn {
		return ""
	}
	note := fmt.Sprintf("Every node is drawn, with a sample of about %s of the %s linked pairs", words.Int(scene.MostDrawn), words.Int(lines))
	if lines <= mostLines {
		return note + "."
	}
	return note + ", out of " + words.Int(mostLines) + " that reach every linked node."
}

func (c canvas) caption(views []scene.View) []string {
	for _, v := range views {
		if v.Motif >= 0 && c.Motifs[v.Motif].Sampled && len(c.Motifs[v.Motif].Nodes) == 0 {
			return append([]string{"The instances are too many to shade; the counts are of all."}, c.notes...)
		}
		if v.Motif >= 0 && !c.Crowded() && (c.Motifs[v.Motif].Sampled || len(v.CutInstances(c.Graph)) > scene.MostMarks) {
			return append([]string{fmt.Sprintf("A sample of up to %d of the cut instances is shaded; the counts are of all.", scene.MostMarks)}, c.notes...)
		}
	}
	return slices.Clone(c.notes)
}

// instances lists those of t's instances that lie among the canvas's nodes. If
// they are too many, it keeps some of those that span groups, some at every
// node, and an even sample of the rest. If they are countless, it keeps none.
func (c canvas) instances(name string, t *motif.Tensor, groups []int) scene.Instances {
	found := scene.Instances{Name: cmp.Or(name, "Motif"), Nodes: [][]int{}, Counts: make([]int, len(c.Names))}
	if name == "" && t.Order() == 2 {
		if found.Name = ""; c.Crowded() {
			return found // they would only repeat the edges
		}
	}
	number := numbersIn(c.graph, t.Graph())
	if found.Sampled = tensor.Of(t).Countless(); found.Sampled {
		for i, count := range tensor.Of(t).Volumes() {
			if number[i] >= 0 {
				found.Counts[number[i]] = int(count)
			}
		}
		return found
	}
	drawn := func(nodes []int32) (all, spanning bool) {
		if slices.ContainsFunc(nodes, func(i int32) bool { return number[i] < 0 }) {
			return false, false
		}
		return true, slices.ContainsFunc(nodes, func(i int32) bool { return groups[number[i]] != groups[number[nodes[0]]] })
	}
	inside, across := sampler{most: mostInstances / 2}, sampler{most: 300}
	eachInstance(t, func(nodes []int32, _ float64) {
		for _, i := range nodes {
			if number[i] >= 0 {
				found.Counts[number[i]]++
			}
		}
		all, spanning := drawn(nodes)
		inside.count(all)
		across.count(spanning)
	})
	found.Sampled = inside.total > mostInstances
	covered := make([]bool, t.NumNodes())
	eachInstance(t, func(nodes []int32, _ float64) {
		all, spanning := drawn(nodes)
		if !all {
			return
		}
		keep := inside.next()
		keep = spanning && across.next() || keep || !found.Sampled
		if slices.ContainsFunc(nodes, func(i int32) bool { return !covered[i] }) {
			keep = true
			for _, i := range nodes {
				covered[i] = true
			}
		}
		if keep {
			kept := make([]int, len(nodes))
			for at, i := range facts.Along(t.Graph(), nodes) {
				kept[at] = number[i]
			}
			found.Nodes = append(found.Nodes, kept)
		}
	})
	return found
}

func eachInstance(t *motif.Tensor, visit tensor.Visit) {
	_ = tensor.Of(t).Each(context.Background(), visit) // which fails only if its context ends
}

// A sampler is [evenly] for things that are counted in one pass, and chosen in the next.
type sampler struct{ most, total, seen, kept int }

func (s *sampler) count(is bool) {
	if is {
		s.total++
	}
}

// next reports whether to keep the next thing.
func (s *sampler) next() bool {
	keep := s.seen == s.kept*s.total/min(s.most, s.total)
	if s.seen++; keep {
		s.kept++
	}
	return keep
}

// evenly returns at most so many of the values, evenly spaced.
func evenly(values []int, most int) []int {
	kept := make([]int, min(most, len(values)))
	for k := range kept {
		kept[k] = values[k*len(values)/len(kept)]
	}
	return kept
}

// cutText says how much of a tensor a result on its graph cuts.
func cutText(t *motif.Tensor, r *tsc.Result) string {
	cut, _ := tensor.Of(t).Cut(context.Background(), r.Labels) // which fails only if its context ends
	if o := r.Options; o.Weights != motif.Unweighted || r.OfHyperedges() || strings.Contains(o.Motif, "*") {
		return "weight " + words.Number(cut) + " of " + words.Number(t.Total()) + " cut"
	}
	noun := "instance"
	if r.Options.Motif == "" && t.Order() == 2 {
		noun = "linked pair"
	}
	return words.Number(cut) + " of " + words.Count(t.Total(), noun) + " cut"
}
