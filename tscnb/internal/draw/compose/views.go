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
	"github.com/tensornotebooks/tensor-notebooks/tscnb/motif"
	"github.com/tensornotebooks/tensor-notebooks/tscnb/tsc"
)

// Graph draws a graph that has no clusters.
func Graph(ctx context.Context, g *graph.Graph, style Style) (*scene.Scene, error) {
	if err := facts.CheckGraph(g); err != nil {
		return nil, err
	}
	size := words.Count(g.NumNodes(), "node") + ", " + facts.Edges(g)
	s := &scene.Scene{Title: facts.Titled(g, size), Alt: "A directed graph of " + size + "."}
	if g.Undirected() {
		s.Alt = "A graph of " + size + "."
	}
	if drawable(g, 1) && !style.Summary {
		return s, addPlainNodes(ctx, s, g, style)
	}
	o, err := newOverview(g, style)
	if err != nil {
		return nil, err
	}
	if groups := o.rim; groups != nil {
		o.rim = nil
		v := o.view(*groups, nil)
		v.Summary = "By " + groups.Name + " · " + v.Summary
		s.Network, s.Caption = &scene.Network{Views: []scene.View{v}}, o.caption(style)
		return s, nil
	}
	s.Chart, s.Alt = degreeChart(g), "The distribution of degrees in a graph of "+size+"."
	s.Caption = []string{leftOut(g, style), "Cluster it to see its groups. Highest degree: " + list(g.Names(o.ranked[:min(5, len(o.ranked))])) + "."}
	return s, nil
}

func addPlainNodes(ctx context.Context, to *scene.Scene, g *graph.Graph, style Style) error {
	var groups scene.Coloring
	if style.Arrangement == Grouped {
		values, err := attribute(g, style.ColorBy)
		if err != nil {
			return fmt.Errorf("a graph with no clusters is Grouped by the attribute that ColorBy names: %w", err)
		}
		groups = coloring(style.ColorBy, values)
	}
	c, err := newCanvas(ctx, g, components.All(g.NumNodes()), groups, style)
	plain := scene.Coloring{Name: "none", Keys: []scene.Key{{Color: scene.Blue}}, Of: make([]int, g.NumNodes())}
	to.Network, to.Caption = &scene.Network{Graph: c.Graph, Views: []scene.View{{Clusters: plain, Motif: -1, Apart: -1}}}, c.notes
	return err
}

func list(names []string) string { return words.Shorten(words.Names(names), 120) }

func degreeChart(g *graph.Graph) *scene.Chart {
	in, out, _ := degrees(g)
	keys := []scene.Key{{Name: "In-degree", Color: scene.Blue, Shape: scene.Solid}, {Name: "Out-degree", Color: scene.Orange, Shape: scene.Dashed}}
	p := scene.Panel{X: scene.Axis{Label: "Degree", Log: true}, Y: scene.Axis{Label: "Nodes of that degree or more", Log: true}}
	for k, degree := range [][]float64{in, out} {
		slices.Sort(degree)
		var x, y []float64
		for i, d := range degree {
			if d > 0 && (i == 0 || d > degree[i-1]) {
				x, y = append(x, d), append(y, float64(len(degree)-i))
			}
		}
		keep := scene.Thin(x, y, 60, true)
		p.Series = append(p.Series, curve(keys[k], components.Pick(x, keep), components.Pick(y, keep)))
	}
	return chart(1, keys, p)
}

// Clusters draws results side by side, on one layout.
func Clusters(ctx context.Context, supply Supplier, results []*tsc.Result, style Style) (*scene.Scene, error) {
	if err := facts.CheckResults(results...); err != nil {
		return nil, err
	}
	first, names := results[0], facts.Names(results)
	if len(results) == 1 && len(first.Options.Around) > 0 {
		return SweepExplorer(ctx, supply, first, style)
	}
	g := slices.MaxFunc(results, func(a, b *tsc.Result) int { return a.Graph.NumNodes() - b.Graph.NumNodes() }).Graph
	if len(results) == 1 {
		g = facts.WithConfidence(first, 2)
	}
	whole, hidden := g, ""
	if style.HideUnassigned {
		var kept []int
		kept, hidden = assigned(g, components.All(g.NumNodes()), results...)
		g = g.Subgraph(kept, nil)
	}
	if style.Arrangement == Layered {
		style.layers = layersOf(supply, first, g)
	}
	b, err := newBoard(ctx, g, first, len(results), style)
	if err != nil {
		return nil, err
	}
	s := &scene.Scene{Title: facts.Titled(g, "clusters side by side"), Network: &scene.Network{Graph: b.canvas.Graph}}
	alts, missing := []string{}, []string{hidden}
	for i, r := range results {
		v, err := b.view(supply, r)
		if err != nil {
			return nil, err
		}
		if v.Graph == nil && g.NumNodes() > scene.FewNodes {
			v.Overview = new(b.discs(r, b.partition(r), v.Leaders))
		}
		if len(results) > 1 {
			v.Title = names[i]
		}
		if slices.Contains(numbersIn(whole, r.Graph), -1) {
			missing = append(missing, names[i]+" also has nodes that are not drawn here: show it alone to see them.")
		}
		s.Network.Views, alts = append(s.Network.Views, v), append(alts, names[i]+": "+outline(r)+".")
	}
	if len(results) == 1 {
		s.Title = facts.Titled(g, heading(first))
	}
	s.Caption = append(b.caption(s.Network.Views...), missing...)
	s.Alt = fmt.Sprintf("A graph of %s, coloured by cluster. %s", words.Count(g.NumNodes(), "node"), strings.Join(alts, " "))
	return s, nil
}

// heading names a result's method and motif.
func heading(r *tsc.Result) string {
	basis := cmp.Or(r.Options.Motif, "a given tensor")
	if !r.Options.Reads("Objective") && r.Winner != "" {
		basis = r.Winner
	}
	return facts.Names([]*tsc.Result{r})[0] + " on " + basis
}

// A board shows any number of results on one graph, as nodes or else as discs.
type board struct {
	graph     *graph.Graph
	style     Style
	reference partition
	canvas    canvas // empty for discs
	overview  overview
	motifs    []motifKey // along canvas.Motifs
	period    string     // whose part of the graph is being shown, if any
	ring      int        // if not 0, discs keep their places for up to so many clusters
}

// A motifKey tells tensors apart.
type motifKey struct {
	name, period     string
	weights          motif.Weighting
	nodes, instances int
}

func newBoard(ctx context.Context, g *graph.Graph, reference *tsc.Result, views int, style Style) (b *board, err error) {
	b = &board{graph: g, style: style, reference: newPartition(reference, g)}
	b.overview, err = newOverview(g, style)
	if err == nil && !style.Summary && drawable(g, views) {
		b.canvas, err = newCanvas(ctx, g, components.All(g.NumNodes()), b.reference.Coloring, style)
	}
	return b, err
}

func (b *board) partition(r *tsc.Result) partition {
	p := newPartition(r, b.graph)
	p.match(b.reference)
	if absent := &p.Keys[p.absent()]; b.period != "" && absent.Count > 0 {
		absent.Name = "Not in this period"
	}
	return p
}

func (b *board) view(supply Supplier, r *tsc.Result) (scene.View, error) {
	p := b.partition(r)
	leaders, err := leadersIn(b.graph, supply, r)
	if err != nil {
		return scene.View{}, err
	} else if b.canvas.Graph == nil && b.period != "" {
		return b.periodDiscs(r, p, leaders)
	} else if b.canvas.Graph == nil {
		return b.discs(r, p, leaders), nil
	}
	t, err := supply.Tensor(r)
	if err != nil {
		return scene.View{}, err
	}
	key := motifKey{r.Options.Motif, b.period, r.Options.Weights, t.NumNodes(), t.Len()}
	if !slices.Contains(b.motifs, key) {
		b.motifs, b.canvas.Motifs = append(b.motifs, key), append(b.canvas.Motifs, b.canvas.instances(key.name, t, p.Of))
	}
	b.canvas.suit(p.Keys)
	v := scene.View{
		Summary: outline(r) + " · " + cutText(t, r), Clusters: p.Coloring, Minor: p.minor, Leaders: leaders,
		Motif: slices.Index(b.motifs, key), Apart: p.unassigned(),
	}
	if b.period != "" {
		v.Lines = b.canvas.linesOf(r.Graph)
	}
	if b.graph.NumNodes() > scene.FewNodes && len(r.Clusters) > 2 {
		v.Badges = badges(b.canvas.Graph, p)
	}
	return v, nil
}

// leadersIn returns the first members of each cluster, as nodes of g.
func leadersIn(g *graph.Graph, supply Supplier, r *tsc.Result) (leaders []int, err error) {
	order, err := supply.Leaders(r)
	number, named := numbersIn(g, r.Graph), map[int]int{}
	for _, i := range order {
		if label := max(r.Labels[i], -1); number[i] >= 0 && named[label] < scene.MostLeaders {
			leaders = append(leaders, number[i])
			named[label]++
		}
	}
	return leaders, err
}

func (b *board) discs(r *tsc.Result, p partition, leaders []int) scene.View {
	summary := outline(r)
	p.Keys[p.absent()].Name = ""
	places := ringPlaces(p, b.ring)
	if loose := &p.Keys[p.unassigned()]; loose.Count > 0 && (places != nil || loose.Count > r.Graph.NumNodes()/2) {
		loose.Name, summary = "", summary+" · "+words.Count(loose.Count, "unassigned node")+" not drawn"
	}
	v := b.overview.ledBy(leaders).view(p.Coloring, places)
	v.Summary = summary + " · " + v.Summary
	return v
}

// ringPlaces gives each colour a place of its own, so that discs stay still from
// one result to the next. It returns nil if there are too many.
func ringPlaces(p partition, most int) []complex128 {
	ring := []complex128{-1, 1, -0.75i, 0.75i, -1.6 - 0.8i, 1.6 + 0.8i, 1.6 - 0.8i, -1.6 + 0.8i}
	if most > len(ring) || slices.Max(p.slots) >= most {
		return nil
	}
	top, bottom := -0.62, 0.62
	for _, at := range ring[:most] {
		top, bottom = min(top, imag(at)-0.45), max(bottom, imag(at)+0.45)
	}
	return append(components.Pick(ring, p.slots), complex(-2, top), complex(2, bottom))
}

func (b *board) caption(views ...scene.View) []string {
	if b.canvas.Graph == nil {
		return b.overview.caption(b.style)
	}
	return b.canvas.caption(views)
}
