package compose

import (
	"fmt"
	"math"
	"math/rand/v2"
	"slices"
	"strconv"
	"strings"
	"testing"

	"github.com/tensornotebooks/tensor-notebooks/tscnb/dataset"
	"github.com/tensornotebooks/tensor-notebooks/tscnb/graph"
	"github.com/tensornotebooks/tensor-notebooks/tscnb/internal/draw/picture"
	"github.com/tensornotebooks/tensor-notebooks/tscnb/internal/draw/scene"
	"github.com/tensornotebooks/tensor-notebooks/tscnb/motif"
	"github.com/tensornotebooks/tensor-notebooks/tscnb/tsc"
)

// likeNearest returns the share of the nodes whose nearest node in the picture has their label.
func likeNearest(d *scene.Graph, labels []string) float64 {
	alike := 0.0
	for i := range d.X {
		nearest, least := 0, math.Inf(1)
		for j := range d.X {
			if gap := math.Hypot(d.X[i]-d.X[j], d.Y[i]-d.Y[j]); j != i && gap < least {
				nearest, least = j, gap
			}
		}
		if labels[nearest] == labels[i] {
			alike++
		}
	}
	return alike / float64(len(d.X))
}

func TestRandomLabelsAreSeparatedOnlyOnRequest(t *testing.T) {
	g, random := cycles(400, 1, 600), rand.New(rand.NewPCG(1, 0))
	r := *cluster(g, tsc.Options{K: 4, Motif: "edge", Method: tsc.Random})
	labels := make([]string, g.NumNodes())
	for i := range labels {
		r.Labels[i] = random.IntN(4)
		labels[i] = fmt.Sprint("label ", r.Labels[i])
	}
	g = must(g.WithAttr("noise", labels))
	for _, how := range []Arrangement{ByEdges, Grouped} {
		for _, s := range []*scene.Scene{
			must(Graph(t.Context(), g, Style{ColorBy: "noise", Arrangement: how})),
			must(Clusters(t.Context(), supply, []*tsc.Result{&r}, Style{Arrangement: how})),
		} {
			alike, warns := likeNearest(s.Network.Graph, labels), strings.Contains(s.Note(), "no evidence")
			if how == ByEdges && (alike > 0.33 || warns) || how == Grouped && (alike < 0.95 || !warns) {
				t.Errorf("arrangement %d puts %.2f of the nodes beside their like, where chance gives 0.25, and says %q", how, alike, s.Note())
			}
		}
	}
}

func TestLayeredFlowRunsDown(t *testing.T) {
	g := must(graph.FromEdges([]graph.Edge{{From: "c", To: "d"}, {From: "a", To: "b"}, {From: "b", To: "c"}, {From: "a", To: "c"}}))
	d := must(Graph(t.Context(), g, Style{Arrangement: Layered})).Network.Graph
	for _, e := range d.Edges {
		if d.Y[e[0]] >= d.Y[e[1]] {
			t.Errorf("the edge %v does not point down: %v", e, d.Y)
		}
	}
}

func TestLinesShowDirectionAndWeight(t *testing.T) {
	edges := []graph.Edge{{From: "a", To: "b", Weight: 1}, {From: "b", To: "a", Weight: 1}, {From: "b", To: "c", Weight: 9}, {From: "c", To: "b", Weight: 9}}
	for count, want := range map[int][]scene.Edge{4: {{0, 1, 0}, {1, 2, 0}}, 3: {{0, 1, 2}, {1, 2, 1}}} {
		d := must(Graph(t.Context(), must(graph.FromEdges(edges[:count])), Style{})).Network.Graph
		if !slices.Equal(d.Edges, want) || d.Widths[1] < 2*d.Widths[0] {
			t.Errorf("%d edges become the lines %v, of the widths %v", count, d.Edges, d.Widths)
		}
	}
}

func TestSampledLinesReachEveryNode(t *testing.T) {
	all, degrees := lines(cycles(500, 2, 3000), true)
	kept, reached := sampleLines(all, degrees, 600), map[int]bool{}
	for _, e := range kept {
		reached[e[0]], reached[e[1]] = true, true
	}
	if len(kept) != 600 || len(reached) != 500 {
		t.Errorf("%d lines reach %d nodes", len(kept), len(reached))
	}
}

func TestLargeGraphHasEveryNodeAndALightPicture(t *testing.T) {
	r := cluster(cycles(2500, 60, 12_000), tsc.Options{Method: tsc.Auto, K: 60})
	s := must(Clusters(t.Context(), supply, []*tsc.Result{r}, Style{ColorBy: "confidence", SizeBy: "confidence"}))
	d, v := s.Network.Graph, s.Network.Views[0]
	if len(d.X) != r.Graph.NumNodes() || d.Colorings[d.ColorBy].Name != "confidence" || d.Sizings[d.SizeBy].Name != "confidence" || v.Overview == nil {
		t.Fatalf("%d nodes are drawn, or the style or the overview is lost", len(d.X))
	}
	keys, colors := ClusterKeys(r), map[string]bool{}
	for i, label := range r.Labels {
		key := v.Clusters.Keys[v.Clusters.Of[i]]
		if v.Minor[i] > 0 {
			key.Name = "Cluster " + strconv.Itoa(v.Minor[i])
		}
		if colors[key.Color] = true; key.Name != keys[label].Name || key.Color != keys[label].Color {
			t.Fatalf("node %d of %v is shown in %v", i, keys[label], key)
		}
	}
	if len(colors) != mostGroups+1 {
		t.Errorf("the largest %d clusters and the rest have %d colours", mostGroups, len(colors))
	}
	for _, format := range []string{"svg", "pdf"} {
		if size := len(must(picture.Encode(s, format))); size > 5<<20 {
			t.Errorf("the %s takes %d bytes", format, size)
		}
	}
}

func TestPastTheLimitsTheCaptionSaysWhatIsLeftOut(t *testing.T) {
	edges := make([]graph.Edge, mostNodes)
	for i := range edges {
		edges[i] = graph.Edge{From: "hub", To: strconv.Itoa(i)}
	}
	if s := must(Graph(t.Context(), must(graph.FromEdges(edges)), Style{})); s.Network != nil || !strings.Contains(s.Note(), "150,001 nodes and 150,000 edges are not drawn") {
		t.Errorf("the caption is %q", s.Note())
	}
	r := cluster(cycles(4000, 2, 8000), tsc.Options{})
	stage := must(NewStage(t.Context(), r.Graph, r, true, 1000, 2, Style{}))
	if v := must(stage.View(supply, r, "")); v.Graph == nil || !strings.Contains(strings.Join(stage.Caption(v), " "), "fewer results or settings") {
		t.Errorf("an explorer of 1,000 frames draws 4,000 nodes, and says %q", stage.Caption(v))
	}
}

func TestCensusCountsCyclesAsTheEngineDoes(t *testing.T) {
	for _, g := range []*graph.Graph{dataset.LayeredFlow(), cycles(12, 1, 30)} {
		p := must(Census(must(motif.Census(t.Context(), g)))).Chart.Panels[0]
		if want := cluster(g, tsc.Options{}).Instances; p.Y.Names[0] != "d3c cycle" || p.Marks[0].X != want || p.Y.Names[5] != "M5 feed-forward" {
			t.Errorf("the rows are %q, and the first counts %v of %v cycles", p.Y.Names, p.Marks[0].X, want)
		}
	}
}

func TestBandsShowTheFewThatDiffer(t *testing.T) {
	values := append(slices.Repeat([]float64{1}, 97), 0.2, 0.5, 0.9)
	if _, of := bands(slices.Repeat([]string{"1"}, 100), values); of[97] == of[0] || of[97] == of[99] {
		t.Errorf("the bands are %v", of)
	}
}
