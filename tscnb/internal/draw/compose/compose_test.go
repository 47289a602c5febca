package compose

import (
	"context"
	"math"
	"math/rand/v2"
	"slices"
	"strconv"
	"strings"
	"testing"

	"github.com/tensornotebooks/tensor-notebooks/tscnb/dataset"
	"github.com/tensornotebooks/tensor-notebooks/tscnb/graph"
	"github.com/tensornotebooks/tensor-notebooks/tscnb/internal/draw/scene"
	"github.com/tensornotebooks/tensor-notebooks/tscnb/internal/draw/web"
	"github.com/tensornotebooks/tensor-notebooks/tscnb/internal/facts"
	"github.com/tensornotebooks/tensor-notebooks/tscnb/motif"
	"github.com/tensornotebooks/tensor-notebooks/tscnb/tsc"
)

func must[T any](v T, err error) T {
	if err != nil {
		panic(err)
	}
	return v
}

func cluster(g *graph.Graph, opts tsc.Options) *tsc.Result {
	return must(tsc.Cluster(context.Background(), g, opts))
}

var supply = Supplier{
	Tensor:  func(r *tsc.Result) (*motif.Tensor, error) { return r.Tensor(context.Background()) },
	Leaders: func(r *tsc.Result) ([]int, error) { return facts.Leaders(context.Background(), r) },
	WholeSweep: func(r *tsc.Result) (*tsc.Sweep, error) {
		return cluster(r.Graph, tsc.Options{WholeGraph: true}).Splits[0].Sweep, nil
	},
}

// cycles makes a graph of random 3-cycles, nearly all within one of some groups.
func cycles(n, groups, count int) *graph.Graph {
	random := rand.New(rand.NewPCG(uint64(n), 0))
	var edges []graph.Edge
	for range count {
		group, step := random.IntN(groups), groups
		if random.IntN(20) == 0 {
			step = 1
		}
		var names [3]string
		for k := range names {
			names[k] = strconv.Itoa((group + step*random.IntN(n/step)) % n)
		}
		for k, name := range names {
			edges = append(edges, graph.Edge{From: name, To: names[(k+1)%3]})
		}
	}
	return must(graph.FromEdges(edges))
}

func TestViewHasEveryEdgeThePaperPlacesAndTheCutInstances(t *testing.T) {
	g := dataset.LayeredFlow()
	r := cluster(g, tsc.Options{K: 3})
	n := must(Clusters(t.Context(), supply, []*tsc.Result{r}, Style{})).Network
	arrows, want := 0, 0
	for _, e := range n.Graph.Edges {
		if arrows += e[2]; !g.HasEdge(e[0], e[1]) || g.HasEdge(e[1], e[0]) != (e[2] == 2) {
			t.Errorf("the edge %v is not the graph's", e)
		}
	}
	for i := range g.NumNodes() {
		p, _ := g.Position(i)
		if scale := 1000 / 4.75; math.Abs(n.Graph.X[i]-p.X*scale) > 1 || math.Abs(n.Graph.Y[i]+p.Y*scale) > 1 {
			t.Errorf("node %d, placed at %v, is drawn at %v, %v", i, p, n.Graph.X[i], n.Graph.Y[i])
		}
		for _, j := range g.Out(i) {
			for _, k := range g.Out(int(j)) {
				if g.HasEdge(int(k), i) && i < int(min(j, k)) && (i/4 != int(j/4) || j/4 != k/4) {
					want++
				}
			}
		}
	}
	if cut := n.Views[0].CutInstances(n.Graph); arrows != g.NumEdges() || len(cut) != want || want == 0 {
		t.Errorf("%d arrows and the cut instances %v, want %d and %d", arrows, cut, g.NumEdges(), want)
	}
}

func TestSummariesHoldNoEdgeAndCountThemAll(t *testing.T) {
	g, style := cycles(300, 2, 1500), Style{Summary: true}
	r := cluster(g, tsc.Options{})
	alone := must(Clusters(t.Context(), supply, []*tsc.Result{r}, style))
	for _, s := range []*scene.Scene{alone, must(SweepExplorer(t.Context(), supply, r, style))} {
		if d := s.Network.Views[0].Graph; s.Network.Graph != nil || len(d.Names) != 2 || d.Motifs != nil || !strings.Contains(s.Note(), "not drawn one by one") {
			t.Errorf("%q is no summary", s.Title)
		}
	}
	d, edges := alone.Network.Views[0].Graph, 0
	for _, text := range slices.Concat(d.Discs.Texts, d.Fields[1].Values) {
		edges += must(strconv.Atoi(strings.ReplaceAll(text, ",", "")))
	}
	if edges != g.NumEdges() {
		t.Errorf("the discs and arrows count %d of %d edges", edges, g.NumEdges())
	}
}

func TestSampledInstancesReachEveryNode(t *testing.T) {
	r := cluster(cycles(400, 2, 4000), tsc.Options{})
	s := must(Clusters(t.Context(), supply, []*tsc.Result{r}, Style{}))
	m := s.Network.Graph.Motifs[0]
	reached := slices.Compact(slices.Sorted(slices.Values(slices.Concat(m.Nodes...))))
	if !m.Sampled || len(m.Nodes) > mostInstances || len(reached) != 400 || !strings.Contains(s.Note(), "sample") {
		t.Errorf("%d instances reach %d nodes; the caption is %q", len(m.Nodes), len(reached), s.Note())
	}
}

func TestSweepGridKeepsEachBest(t *testing.T) {
	r := cluster(cycles(3000, 3, 12_000), tsc.Options{Filter: true})
	sweep := r.Splits[0].Sweep
	panels := must(SweepGrid(supply, [][]*tsc.Result{{r}}, nil)).Chart.Panels
	for k, o := range []tsc.Objective{tsc.Conductance, tsc.Expansion, tsc.Density} {
		best := map[bool]func([]float64) float64{false: slices.Min[[]float64], true: slices.Max[[]float64]}[o == tsc.Density]
		want, line := best(sweep.Scores(o)[19:sweep.Nodes-20]), panels[k].Series[0]
		if best(finite(line.Y)) != want || panels[k].Marks[0].Y != want || len(line.X) > 150 || line.X[0] != 20 || slices.Max(line.X) != float64(sweep.Nodes/2) {
			t.Errorf("%s: the best is %v, and the curve is %v", o, want, line)
		}
	}
}

func TestAdjacencyCountsEveryEdge(t *testing.T) {
	for _, g := range []*graph.Graph{dataset.Anomaly(), cycles(500, 3, 1500)} {
		h, sum := must(Adjacency(cluster(g, tsc.Options{K: 3}), Style{})).Heat, 0.0
		for _, v := range h.Values {
			sum += v
		}
		if int(sum) != g.NumEdges() || len(h.Rows) > mostCells {
			t.Errorf("%v edges of %d, in %d rows", sum, g.NumEdges(), len(h.Rows))
		}
	}
}

func TestClustersKeepTheirColoursAcrossResults(t *testing.T) {
	g := dataset.LayeredFlow()
	views := must(Clusters(t.Context(), supply, []*tsc.Result{cluster(g, tsc.Options{}), cluster(g, tsc.Options{K: 3})}, Style{})).Network.Views
	changed := 0
	for i := range g.NumNodes() {
		if a, b := views[0].Clusters, views[1].Clusters; a.Keys[a.Of[i]].Color != b.Keys[b.Of[i]].Color {
			changed++
		}
	}
	if changed != 4 || views[1].Title != "TSC, K 3" {
		t.Errorf("splitting off a layer of 4 recolours %d nodes in %q", changed, views[1].Title)
	}
}

func BenchmarkFigure1(b *testing.B) {
	r := cluster(dataset.Figure1(), tsc.Options{})
	for b.Loop() {
		must(web.Figure(must(Clusters(b.Context(), supply, []*tsc.Result{r}, Style{}))))
		must(web.Figure(must(Sweep(supply, r, nil))))
	}
}
