package tsc_test

import (
	"fmt"
	"runtime"
	"slices"
	"strings"
	"testing"

	"github.com/tensornotebooks/tensor-notebooks/tscnb/graph"
	"github.com/tensornotebooks/tensor-notebooks/tscnb/internal/testkit"
	"github.com/tensornotebooks/tensor-notebooks/tscnb/motif"
	"github.com/tensornotebooks/tensor-notebooks/tscnb/tsc"
)

var roles = tsc.Options{Method: tsc.Roles}

func TestRolesFindLayersInOrder(t *testing.T) {
	if testing.Short() {
		t.Skip("it takes seconds")
	}
	for seed, c := range [][2]float64{{2, 0.6}, {2, 4}, {0.5, 1}, {0, 0}, {0, 1}} {
		g := testkit.Layers(t, testkit.Rng(seed), 6, 120, c[0], c[1])
		r := cluster(t, g, roles)
		f, err := r.Flows(t.Context())
		testkit.Check(t, err)
		var order []int
		for layer := range 6 {
			order = append(order, r.Labels[layer]) // node k is in layer k
		}
		if groupARI(t, r) < 0.97 || !slices.Equal(f.Order, order) || len(r.Unassigned) > 0 || len(r.Confidence) != g.NumNodes() {
			t.Errorf("cycles and noise %v: %v, ARI %.2f, in the order %v and not %v", c, r, groupARI(t, r), f.Order, order)
		}
		if hint := cluster(t, g, auto); !says(hint, `the method "roles"`) || hint.Options.Method != tsc.Auto {
			t.Errorf("cycles and noise %v: auto says %q", c, hint.Notes)
		}
	}
}

func TestRolesOfOtherKinds(t *testing.T) {
	rng, sizes := testkit.Rng(1), []int{60, 40, 50, 30}
	chance := func(tied func(r, s int) bool) func(r, s int) float64 {
		return func(r, s int) float64 {
			return testkit.Coin(rng, map[bool]float64{true: 0.25, false: 0.02}[tied(r, s)])
		}
	}
	heavier := func(r, s int) float64 { return 1 + rng.Float64() + map[bool]float64{true: 1}[s == (r+1)%4] }
	communities := testkit.Groups(t, rng, sizes, true, 0.3, 0.02)
	for name, g := range map[string]*graph.Graph{
		"a cycle of layers": testkit.Blocks(t, sizes, false, chance(func(r, s int) bool { return s == (r+1)%4 })),
		"two sides":         testkit.Blocks(t, sizes[:2], true, chance(func(r, s int) bool { return r != s })),
		"weights alone":     testkit.Blocks(t, []int{12, 12, 12, 12}, false, heavier),
		"communities":       communities,
	} {
		if r := cluster(t, g, tsc.Options{Method: tsc.Roles, Weights: motif.Mean}); groupARI(t, r) < 0.97 {
			t.Errorf("%s: %v, ARI %.2f", name, r, groupARI(t, r))
		}
	}
	if r := cluster(t, communities, auto); says(r, "roles") {
		t.Errorf("on communities auto says %q", r.Notes)
	}
}

func TestRolesInNoise(t *testing.T) {
	if testing.Short() {
		t.Skip("it takes seconds")
	}
	for seed := range 10 {
		g := testkit.Random(t, testkit.Rng(seed), 20+30*seed, 6/float64(20+30*seed))
		if r := cluster(t, g, roles); len(r.Clusters) != 1 || !says(r, "no structure") || says(cluster(t, g, auto), "roles") {
			t.Errorf("seed %d: %v, %q", seed, r, r.Notes)
		}
		if r := cluster(t, g, tsc.Options{Method: tsc.Roles, K: 2 + 2*seed}); len(r.Clusters) != 2+2*seed || !says(r, "only because K") {
			t.Errorf("seed %d, with K: %v, %q", seed, r, r.Notes)
		}
	}
}

func TestRolesInATournament(t *testing.T) {
	for seed := range 12 {
		// The later half wins with this chance, so by a coin in every second tournament.
		rng, half, bias := testkit.Rng(seed), 10+3*seed, 0.5+0.45*float64(seed%2)
		var games []string
		for i := range 2 * half {
			for j := range i {
				chance := 0.5
				if i/half != j/half {
					chance = bias
				}
				games = append(games, fmt.Sprintf([]string{"n%d n%d", "n%[2]d n%[1]d"}[int(testkit.Coin(rng, 1-chance))], i, j))
			}
		}
		g := testkit.Walks(t, strings.Join(games, ", "))
		if r := cluster(t, g, roles); len(r.Clusters) != 1+seed%2 || seed%2 == 0 && says(cluster(t, g, auto), "roles") {
			t.Errorf("seed %d: %v, %q", seed, r, r.Notes)
		}
	}
}

func TestRolesDependOnNeitherCoresNorTheOrderOfLines(t *testing.T) {
	defer runtime.GOMAXPROCS(runtime.GOMAXPROCS(1))
	g := testkit.Layers(t, testkit.Rng(1), 4, 80, 1, 6)
	one := cluster(t, g, roles)
	runtime.GOMAXPROCS(5)
	if many := cluster(t, g, roles); !slices.Equal(one.Confidence, many.Confidence) || slices.Min(one.Confidence) > 0.9 ||
		tsc.Agree(one, cluster(t, g.Subgraph(testkit.Rng(1).Perm(g.NumNodes()), nil), roles)).ARI != 1 {
		t.Errorf("%v, and then %v; the least confidence is %v", one, many, slices.Min(one.Confidence))
	}
}

func TestAttachPutsNodesInTheirLayers(t *testing.T) {
	g := testkit.Layers(t, testkit.Rng(1), 4, 300, 0.7, 0)
	bare, attached := cluster(t, g, tsc.Options{K: 4}), cluster(t, g, tsc.Options{K: 4, Attach: true})
	if len(bare.Unassigned) < 100 || len(attached.Unassigned) > 0 || groupARI(t, attached) < 0.95*groupARI(t, bare) || groupARI(t, bare) < 0.8 {
		t.Errorf("%v has ARI %.2f, and %v has %.2f", bare, groupARI(t, bare), attached, groupARI(t, attached))
	}
}
