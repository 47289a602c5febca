package tscnb

import (
	"bytes"
	"errors"
	"fmt"
	"strings"
	"testing"
	"time"

	"github.com/tensornotebooks/tensor-notebooks/tscnb/graph"
	"github.com/tensornotebooks/tensor-notebooks/tscnb/internal/words"
)

func star(leaves int) *Graph {
	names, from := []string{"hub"}, []int32{}
	for leaf := range int32(leaves) {
		names, from = append(names, fmt.Sprint(leaf)), append(from, leaf+1)
	}
	g, _, err := graph.FromIndices(names, from, make([]int32, leaves), nil)
	return Must(g, err)
}

// Any two leaves make one fan-in with the hub.
func TestCountsAroundAHubNeedNoListing(t *testing.T) {
	const leaves = 3000
	pairs := func(n int) float64 { return float64(n * (n - 1) / 2) }
	r := Must(Cluster(star(leaves), Options{Motif: "fan-in", Method: "motif"}))
	for name, instances := range map[string]float64{"hub": pairs(leaves), "7": leaves - 1} {
		table := Must(r.Node(name))
		if !strings.HasSuffix(table.Title, words.Count(instances, "instance")) || table.Rows[0][4] != float64(leaves-1) {
			t.Errorf("%s, and first %v", table.Title, table.Rows[0])
		}
	}
	var page bytes.Buffer
	Check(r.Plot().Write(t.Context(), &page, "svg"))
	cut := pairs(leaves) - pairs(len(r.Clusters[r.Labels[0]])-1)
	for _, want := range []string{words.Number(cut) + " of 4,498,500 instances cut", "too many to shade"} {
		if !strings.Contains(page.String(), want) {
			t.Errorf("the figure lacks %q", want)
		}
	}
}

func TestAHubsPairsAreRefusedBeforeTheyAreBuilt(t *testing.T) {
	SetMaxMemory(2 << 30)
	defer SetMaxMemory(0)
	for _, o := range []Options{{Method: "auto"}, {Method: "best"}, {Around: []string{"7"}}, {}} {
		o.Motif, o.TimeLimit = "fan-in", 100*time.Hour
		if _, err := Cluster(star(50_000), o); !errors.Is(err, ErrMemory) || !strings.Contains(err.Error(), "the matrix of the pairs") {
			t.Errorf("%+v: %v", o, err)
		}
	}
}
