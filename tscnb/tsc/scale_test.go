package tsc_test

import (
	"fmt"
	"slices"
	"strings"
	"testing"

	"github.com/tensornotebooks/tensor-notebooks/tscnb/graph"
	"github.com/tensornotebooks/tensor-notebooks/tscnb/graphio"
	"github.com/tensornotebooks/tensor-notebooks/tscnb/internal/testkit"
	"github.com/tensornotebooks/tensor-notebooks/tscnb/motif"
	"github.com/tensornotebooks/tensor-notebooks/tscnb/tsc"
)

func TestBestDoesNotDependOnTheUnitOfTheWeights(t *testing.T) {
	for _, opts := range []tsc.Options{{Weights: motif.Min}, {Weights: motif.Min, K: 3}, {Weights: motif.Mean, Motif: "edge", K: 3}} {
		var labels [][]int
		for _, scale := range []string{"1", "1e-9"} {
			g, _, err := graphio.Load(t.Context(), "../graphio/testdata/cases-more/best-scale-"+scale+".csv", graphio.Options{})
			testkit.Check(t, err)
			opts.Method = tsc.Best
			r, err := tsc.Cluster(t.Context(), g, opts)
			testkit.Check(t, err)
			labels = append(labels, r.Labels)
		}
		if !slices.Equal(labels[0], labels[1]) {
			t.Errorf("%+v gives %v", opts, labels)
		}
	}
}

// A long chain has tiny gaps between its eigenvalues, where a fixed, loose tolerance would cut anywhere.
func TestRoughSolvesCutAsWellAsExactOnes(t *testing.T) {
	var chain strings.Builder
	for k := 0; k < 4000; k += 2 {
		fmt.Fprintf(&chain, ", %d %d %d %[1]d", k, k+1, k+2)
	}
	for _, g := range []*graph.Graph{testkit.Walks(t, chain.String()[2:]), testkit.Planted(t, 20_000)} {
		for _, kmeans := range []bool{false, true} {
			opts := tsc.Options{Method: tsc.MotifLaplacian, K: 4, KMeans: kmeans}
			rough, err := tsc.Cluster(t.Context(), g, opts)
			testkit.Check(t, err)
			opts.Tolerance = 1e-10
			exact, err := tsc.Cluster(t.Context(), g, opts)
			if testkit.Check(t, err); !rough.Converged || rough.Modularity() < exact.Modularity()-0.01 {
				t.Errorf("%v, k-means %t: modularity %v against %v", g, kmeans, rough.Modularity(), exact.Modularity())
			}
		}
	}
}

// In a fan, a hub is joined to every node of a path, and the gap between eigenvalues falls as 1/n².
func TestAFanIsCutWithoutTellingItsEigenvaluesApart(t *testing.T) {
	const n = 3000
	names, from, to := []string{"hub"}, []int32{}, []int32{}
	for i := range int32(n) {
		names, from, to = append(names, fmt.Sprint(i)), append(from, 0, max(i, 1)), append(to, i+1, i+1)
	}
	g, _, err := graph.FromIndices(names, from, to, nil)
	testkit.Check(t, err)
	r := cluster(t, g, tsc.Options{Motif: "triangle", Method: tsc.MotifLaplacian})
	// The best cut takes a stretch of the path, whose triangles are all cut and have two ends there.
	if got := r.Splits[0].Conductance; !r.Converged || got > 0.502 || !strings.Contains(strings.Join(r.Notes, " "), "stopped early") {
		t.Errorf("conductance %v, with the notes %q", got, r.Notes)
	}
}
