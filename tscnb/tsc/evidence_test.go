package tsc_test

import (
	"fmt"
	"math"
	"slices"
	"strings"
	"testing"

	"github.com/tensornotebooks/tensor-notebooks/tscnb/graph"
	"github.com/tensornotebooks/tensor-notebooks/tscnb/internal/numeric/components"
	"github.com/tensornotebooks/tensor-notebooks/tscnb/internal/testkit"
	"github.com/tensornotebooks/tensor-notebooks/tscnb/motif"
	"github.com/tensornotebooks/tensor-notebooks/tscnb/tsc"
)

func groupARI(t *testing.T, r *tsc.Result) float64 {
	t.Helper()
	a, err := r.Agreement("group")
	testkit.Check(t, err)
	return a.ARI
}

func TestAutoFindsPlainGroups(t *testing.T) {
	if testing.Short() {
		t.Skip("it takes seconds")
	}
	rng, same := testkit.Rng(1), func(count, size int) []int { return slices.Repeat([]int{size}, count) }
	heavier := func(a, b int) float64 { return 1 + 2*rng.Float64() + map[bool]float64{true: 2}[a == b] }
	clique := func(a, b int) float64 { return testkit.Coin(rng, map[bool]float64{true: 1, false: 0.01}[a+b == 0]) }
	for name, c := range map[string]struct {
		g     *graph.Graph
		k     int
		least float64
	}{
		"dense":    {testkit.Groups(t, rng, same(3, 30), true, 0.8, 0.4), 3, 1},
		"sparse":   {testkit.Groups(t, rng, same(5, 40), false, 0.12, 0.03), 5, 0.75},
		"unequal":  {testkit.Groups(t, rng, []int{200, 60, 30}, false, 0.2, 0.01), 3, 0.98},
		"tiny":     {testkit.Groups(t, rng, same(3, 8), true, 0.9, 0.1), 3, 1},
		"apart":    {testkit.Groups(t, rng, []int{40, 20, 10}, false, 0.5, 0), 3, 1},
		"weighted": {testkit.Blocks(t, same(4, 10), true, heavier), 4, 1},
		"clique":   {testkit.Blocks(t, []int{12, 990}, true, clique), 2, 0.9},
	} {
		for seed := range uint64(2) {
			r := cluster(t, c.g, tsc.Options{Method: tsc.Auto, Weights: motif.Mean, Seed: seed})
			if len(r.Clusters) != c.k || groupARI(t, r) < c.least || says(r, "the rest of the network") != (name == "clique") {
				t.Errorf("%s, seed %d: %v, ARI %.2f, %q", name, seed, r, groupARI(t, r), r.Notes)
			}
		}
	}
}

func TestAutoSeesPastTheResolutionLimit(t *testing.T) {
	var walks []string
	for c := range 200 {
		walks = append(walks, fmt.Sprintf("%[1]da %[1]db %[1]dc %[1]dd %[1]de %[1]da %[1]dc %[1]de %[1]db %[1]dd %[1]da %[2]db", c, (c+1)%200))
	}
	if r := cluster(t, testkit.Walks(t, strings.Join(walks, ",")), auto); len(r.Clusters) != 200 || r.OtherK != nil || says(r, "Warning") {
		t.Errorf("a ring of 200 cliques: %v, %q", r, r.Notes)
	}
}

func TestAutoNamesOtherScales(t *testing.T) {
	g := testkit.Nested(t, 4, 4, 15)
	fine, coarse := cluster(t, g, auto), cluster(t, g, tsc.Options{Method: tsc.Auto, K: 4})
	if len(fine.Clusters) != 16 || !slices.Equal(fine.OtherK, []int{4}) || !says(fine, "supports K = 4") || !slices.Equal(coarse.OtherK, []int{16}) {
		t.Errorf("%v with %v, and %v with %v", fine, fine.OtherK, coarse, coarse.OtherK)
	}
}

func TestAutoSaysThatTreesAndLatticesDivideInManyWays(t *testing.T) {
	var tree, lattice []string
	for i := range 400 {
		tree = append(tree, fmt.Sprint(i+1, i/2))
		lattice = append(lattice, fmt.Sprint(i/20*20+(i+1)%20, i, (i+20)%400))
	}
	for _, walks := range [][]string{tree, lattice} {
		if r := cluster(t, testkit.Walks(t, strings.Join(walks, ",")), auto); !says(r, "divided well in many ways") {
			t.Errorf("%v: %q", r, r.Notes)
		}
	}
}

func TestGroupsThatWeightsHideArePointedOut(t *testing.T) {
	rng := testkit.Rng(1)
	g := testkit.Blocks(t, []int{60, 60, 60}, false, func(from, to int) float64 {
		if from == to {
			return testkit.Coin(rng, 0.1)
		}
		return 6 * testkit.Coin(rng, 0.02)
	})
	r := cluster(t, g, tsc.Options{Method: tsc.Auto, Weights: "mean"})
	if notes := strings.Join(r.Notes, " "); len(r.Clusters) != 1 || !strings.Contains(notes, "the evidence supports 3 groups") {
		t.Errorf("%d clusters: %s", len(r.Clusters), notes)
	}
}

func TestHeavyWeightsInNoiseAreNoGroups(t *testing.T) {
	if testing.Short() {
		t.Skip("it takes seconds")
	}
	for seed := range 4 {
		rng := testkit.Rng(seed)
		g := testkit.Blocks(t, []int{400}, seed%2 == 0, func(_, _ int) float64 { return testkit.Coin(rng, 0.03) * math.Exp(rng.ExpFloat64()) })
		r := cluster(t, g, tsc.Options{Method: tsc.Auto, Weights: motif.Mean})
		if len(r.Clusters) != 1 || tsc.Agree(r, r) != (tsc.Agreement{Nodes: 400}) {
			t.Errorf("%v, which agrees with itself by %+v", r, tsc.Agree(r, r))
		}
	}
}

func TestAutosClustersAreConnected(t *testing.T) {
	for _, file := range []string{"wiki-Vote.txt.gz", "CollegeMsg.txt.gz", "email-Eu-core.txt"} {
		r := cluster(t, testkit.Data(t, file), auto)
		sets := components.NewSets(len(r.Labels))
		for i, label := range r.Labels {
			for _, j := range r.Graph.Out(i) {
				if r.Labels[j] == label {
					sets.Join(int32(i), j)
				}
			}
		}
		pieces := sets.Groups()
		if len(pieces) != len(r.Clusters) || len(slices.Concat(pieces...))+len(r.Unassigned) != len(r.Labels) {
			t.Errorf("%s: %v, in %d pieces", file, r, len(pieces))
		}
	}
}
