package graph_test

import (
	"fmt"
	"slices"
	"testing"

	gonum "gonum.org/v1/gonum/graph"
	"gonum.org/v1/gonum/graph/multi"
	"gonum.org/v1/gonum/graph/path"
	"gonum.org/v1/gonum/graph/simple"
	"gonum.org/v1/gonum/graph/topo"

	"github.com/tensornotebooks/tensor-notebooks/tscnb/graph"
)

func gonumListing(t *testing.T, source gonum.Graph) (names, edges, notes []string) {
	t.Helper()
	g, err := graph.FromGonum(source)
	if err != nil {
		t.Fatal(err)
	}
	for i := range g.NumNodes() {
		names = append(names, g.Name(i))
		for _, j := range g.Out(i) {
			w, _ := g.Weight(i, int(j))
			edges = append(edges, fmt.Sprintf("%s>%s:%v", g.Name(i), g.Name(int(j)), w))
		}
	}
	return names, edges, g.Notes()
}

func TestFromGonumKeepsLoneNodesAndBothDirections(t *testing.T) {
	source := simple.NewWeightedUndirectedGraph(0, 0)
	source.AddNode(simple.Node(1 << 50))
	source.SetWeightedEdge(simple.WeightedEdge{F: simple.Node(10), T: simple.Node(-2), W: 2.5})
	names, edges, _ := gonumListing(t, source)
	if !slices.Equal(names, []string{"-2", "10", "1125899906842624"}) || !slices.Equal(edges, []string{"-2>10:2.5", "10>-2:2.5"}) {
		t.Errorf("nodes %q, edges %q", names, edges)
	}
}

func TestFromGonumNotesSelfLoops(t *testing.T) {
	source := multi.NewDirectedGraph()
	source.SetLine(source.NewLine(multi.Node(1), multi.Node(1)))
	source.SetLine(source.NewLine(multi.Node(1), multi.Node(2)))
	_, edges, notes := gonumListing(t, source)
	if !slices.Equal(edges, []string{"1>2:1"}) || !slices.Equal(notes, []string{"Self loops dropped: 1. Repeated edges merged: 0."}) {
		t.Errorf("edges %q, notes %q", edges, notes)
	}
}

func TestGonumViewServesGonumAndComesBack(t *testing.T) {
	g, err := graph.FromEdges([]graph.Edge{{From: "a", To: "b", Weight: 1}, {From: "b", To: "c", Weight: 2}, {From: "a", To: "c", Weight: 9}})
	if err != nil {
		t.Fatal(err)
	}
	view := g.Gonum()
	if route, length := path.DijkstraFrom(view.Node(0), view).To(2); fmt.Sprint(route) != "[a b c]" || length != 3 {
		t.Errorf("shortest path %v of length %v", route, length)
	}
	if into := fmt.Sprint(gonum.NodesOf(view.To(2))); into != "[a b]" {
		t.Errorf("edges into c come from %s", into)
	}
	if view.Node(3) != nil || view.Edge(2, 0) != nil || view.From(-1).Len() != 0 || !view.HasEdgeBetween(2, 0) {
		t.Error("the view is wrong about what is absent")
	}
	if _, edges, _ := gonumListing(t, view); !slices.Equal(edges, []string{"a>b:1", "a>c:9", "b>c:2"}) {
		t.Errorf("edges %q", edges)
	}
}

func ExampleGraph_Gonum() {
	g, _ := graph.FromEdges([]graph.Edge{{From: "egg", To: "larva"}, {From: "larva", To: "moth"}})
	fmt.Println(topo.Sort(g.Gonum()))
	// Output: [egg larva moth] <nil>
}
