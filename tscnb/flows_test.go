package tscnb

import (
	"fmt"
	"slices"
	"testing"

	"github.com/tensornotebooks/tensor-notebooks/tscnb/internal/draw/compose"
	"github.com/tensornotebooks/tensor-notebooks/tscnb/internal/testkit"
)

func TestFlowsOfThePapersLayers(t *testing.T) {
	r := Must(Cluster(LayeredFlow(), Options{K: 3}))
	f := Must(r.Flows())
	if got := fmt.Sprint(f.Order, f.Against, f.Backward().Rows); got != "[0 1 2] 3 [[10 0 3 1 2] [7 3 2 1 1] [8 7 3 2 1]]" {
		t.Errorf("got %s", got)
	}
	edges := 0
	for _, row := range f.Table().Rows {
		edges += row[3].(int)
	}
	drawn := Must(compose.Of(f.Plot()).Scene(t.Context())).Network.Views[0].Graph
	for k, e := range drawn.Edges {
		if drawn.Discs.Marked[k] != (drawn.X[e[1]] < drawn.X[e[0]]) || e[2] != 1 {
			t.Errorf("the arrow %v is marked: %v", e, drawn.Discs.Marked[k])
		}
	}
	if edges != r.Graph.NumEdges() || !slices.Contains(drawn.Discs.Marked, true) {
		t.Errorf("the table has %d edges, and the marks are %v", edges, drawn.Discs.Marked)
	}
	layered := Must(compose.Of(r.Plot().Layered()).Scene(t.Context())).Network.Graph
	if slices.Max(layered.Y[:4]) >= slices.Min(layered.Y[4:8]) || slices.Max(layered.Y[4:8]) >= slices.Min(layered.Y[8:]) {
		t.Errorf("the heights are %v", layered.Y)
	}
}

func TestLevelsBecomeAnAttribute(t *testing.T) {
	h := Must(Levels(Must(testkit.Walks(t, "b c, a b").WithAttr("level", []string{"x", "y", "z"}))))
	if got := fmt.Sprint(h.Table().Columns, h.Table().Rows); got != "[node level file level] [[a 0 z] [b 1 x] [c 2 y]]" {
		t.Errorf("got %s", got)
	}
	if d := Must(compose.Of(h.Plot().SizeBy("level")).Scene(t.Context())).Network.Graph; d.Sizings[d.SizeBy].Name != "level" || d.Y[2] >= d.Y[0] {
		t.Errorf("sized by %s, at the heights %v", d.Sizings[d.SizeBy].Name, d.Y)
	}
}
