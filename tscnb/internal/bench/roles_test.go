//go:build unix

package bench

import (
	"flag"
	"math/rand/v2"
	"os"
	"slices"
	"testing"

	"github.com/tensornotebooks/tensor-notebooks/tscnb/graph"
	"github.com/tensornotebooks/tensor-notebooks/tscnb/internal/testkit"
	"github.com/tensornotebooks/tensor-notebooks/tscnb/tsc"
)

var graphTool = flag.String("graph-tool", "", "a Python that has graph-tool")

func layers(name string, count, size int, cycles, noise float64) kind {
	return kind{name, func(b *testing.B, rng *rand.Rand) *graph.Graph {
		return testkit.Layers(b, rng, count, size, cycles, noise)
	}}
}

var plantedRoles = []kind{
	layers("layers", 5, 200, 2, 0.6),
	layers("noisy", 5, 200, 2, 3.7),
	layers("no cycles", 6, 300, 0, 0.7),
	layers("long", 25, 200, 1, 1),
	layers("few cycles", 5, 2000, 0.5, 0.8),
	byChance("ring", same(8, 200), false, func(r, s int) float64 { return either(s == (r+1)%8, 0.025, 0.002) }),
	byChance("unequal", []int{2000, 800, 300, 100, 40}, false, func(r, s int) float64 { return either(s == r+1, 0.006*float64(s*s), 0.0006) }),
	layers("large", 10, 5000, 2, 1.3),
}

// BenchmarkPlantedRoles gives roles and graph-tool no K. graph-tool is spared the largest graph.
func BenchmarkPlantedRoles(b *testing.B) {
	call := tscnbCommand(b)
	for _, kind := range plantedRoles {
		b.Run(kind.name, func(b *testing.B) {
			g := kind.make(b, testkit.Rng(1))
			path := edgeList(b, g)
			var peer []string
			if *graphTool != "" && g.NumNodes() <= 10_000 {
				peer = []string{*graphTool, "testdata/blockmodel.py", path}
			}
			for k, run := range race(b, call("cluster", path, "--method", "roles"), peer) {
				a, err := peerResult(b, g, run.output).Agreement("group")
				testkit.Check(b, err)
				b.ReportMetric(a.ARI, []string{"ARI", "other-ARI"}[k])
			}
		})
	}
}

// BenchmarkKnownRoles gives roles the number of groups, and a new seed in each round.
func BenchmarkKnownRoles(b *testing.B) {
	sets, err := testkit.LoadLabelled(b.Context(), os.Getenv("TSCNB_DATA"))
	testkit.Check(b, err)
	for _, set := range sets {
		if !slices.Contains([]string{"celegans", "weddell", "faculty", "chameleon"}, set.Title()) {
			continue
		}
		b.Run(set.Title(), func(b *testing.B) {
			sum := 0.0
			for seed := uint64(0); b.Loop(); seed++ {
				r, err := tsc.Cluster(b.Context(), set.Graph, tsc.Options{Method: tsc.Roles, K: set.Groups, Seed: seed})
				testkit.Check(b, err)
				a, err := r.Agreement("group")
				testkit.Check(b, err)
				sum += a.ARI
			}
			b.ReportMetric(sum/float64(b.N), "ARI")
		})
	}
}
