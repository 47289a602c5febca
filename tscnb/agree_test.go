package tscnb

import (
	"fmt"
	"path/filepath"
	"slices"
	"strings"
	"testing"

	"github.com/tensornotebooks/tensor-notebooks/tscnb/graph"
	"github.com/tensornotebooks/tensor-notebooks/tscnb/internal/testkit"
	"github.com/tensornotebooks/tensor-notebooks/tscnb/motif"
)

func TestEveryViewNamesTheSameLeaders(t *testing.T) {
	freshCache(t)
	r := Must(Cluster(testkit.Planted(t, 3000), Options{Method: "auto", Motif: "d3c"}))
	for c, row := range r.Table().Rows[:len(r.Clusters)] {
		members := Must(r.Members(c + 1)).Rows
		if want := fmt.Sprint(members[0][0], ", ", members[1][0], ", "); !strings.HasPrefix(fmt.Sprint(row[len(row)-1]), want) {
			t.Errorf("the table lists %v, and Members starts with %s", row, want)
		}
	}
}

func TestNodeCountsInstancesApartFromTheirWeight(t *testing.T) {
	freshCache(t)
	g, _, err := graph.FromIndices([]string{"a", "b", "c"}, []int32{0, 2, 1}, []int32{2, 1, 0}, []float64{500, 700, 900})
	testkit.Check(t, err)
	node := Must(Must(Cluster(g, Options{Weights: motif.Min})).Node("a"))
	last := node.Rows[len(node.Rows)-1]
	if got := fmt.Sprint(last[1], " ", last[slices.Index(node.Columns, "weight")]); got != "[a c b] 500" || !strings.Contains(node.Title, " 1 instance,") {
		t.Errorf("%s: %q %v", node.Title, node.Columns, last)
	}
}

func TestASavedResultTellsItsMethod(t *testing.T) {
	freshCache(t)
	dir := t.TempDir()
	g := Must(Load(writeFile(t, dir, "e.csv", "from,to\na,b\nb,c\nc,a\nc,d\nd,e\ne,c\nx,y\n"))).Largest()
	r := Must(Cluster(g, Options{Alpha: 0.8}))
	testkit.Check(t, r.Save(filepath.Join(dir, "r.json")))
	text := Must(LoadResult(filepath.Join(dir, "r.json"))).MethodsParagraph()
	for _, part := range []string{"5 nodes and 6 directed edges", "largest", "3-cycle", "Alpha = 0.8", "no seed", "tscnb " + Version, "Gleich"} {
		if !strings.Contains(text, part) {
			t.Errorf("%q is missing from: %s", part, text)
		}
	}
	if text != r.MethodsParagraph() {
		t.Errorf("before saving, it said: %s", r.MethodsParagraph())
	}
}

func TestAMethodsParagraphExplainsMoreClustersThanK(t *testing.T) {
	freshCache(t)
	g := testkit.Walks(t, "a b c a, d e f d, g h i g")
	for k, explained := range map[int]bool{2: true, 3: false} {
		if text := Must(Cluster(g, Options{K: k})).MethodsParagraph(); strings.Contains(text, "3 clusters, one for each") != explained {
			t.Errorf("with K = %d: %s", k, text)
		}
	}
}

func TestAMethodsParagraphTellsHowToRepeatTheResult(t *testing.T) {
	freshCache(t)
	weighted := testkit.Blocks(t, []int{6, 6}, true, func(from, to int) float64 { return float64(9 - 8*(to-from)) })
	for want, r := range map[string]*Result{
		"K = 3":                     Must(Must(Cluster(LayeredFlow(), Options{K: 3})).AtLevel(2)),
		"that tree gave 2 clusters": Must(Must(Cluster(LayeredFlow(), Options{K: 3})).AtLevel(2)),
		"weighted edges, where an edge of weight w": Must(Cluster(weighted, Options{Method: "auto", Weights: "mean"})),
	} {
		if text := r.MethodsParagraph(); !strings.Contains(text, want) {
			t.Errorf("%q is missing from: %s", want, text)
		}
	}
}
