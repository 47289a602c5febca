//go:build unix

package bench

import (
	"fmt"
	"math"
	"math/rand/v2"
	"os"
	"path/filepath"
	"slices"
	"strings"
	"testing"

	"github.com/tensornotebooks/tensor-notebooks/tscnb/graph"
	"github.com/tensornotebooks/tensor-notebooks/tscnb/internal/testkit"
	"github.com/tensornotebooks/tensor-notebooks/tscnb/motif"
	"github.com/tensornotebooks/tensor-notebooks/tscnb/tsc"
)

type kind struct {
	name string
	make func(b *testing.B, rng *rand.Rand) *graph.Graph
}

func same(count, size int) []int { return slices.Repeat([]int{size}, count) }

// byChance is a kind with a chance of an edge for each pair of groups.
func byChance(name string, sizes []int, undirected bool, chance func(r, s int) float64) kind {
	return kind{name, func(b *testing.B, rng *rand.Rand) *graph.Graph {
		return testkit.Blocks(b, sizes, undirected, func(r, s int) float64 { return testkit.Coin(rng, chance(r, s)) })
	}}
}

func either(yes bool, then, otherwise float64) float64 {
	if yes {
		return then
	}
	return otherwise
}

func groups(name string, sizes []int, undirected bool, inside, between float64) kind {
	return byChance(name, sizes, undirected, func(r, s int) float64 { return either(r == s, inside, between) })
}

var plantedGroups = []kind{
	groups("dense", same(3, 30), true, 0.8, 0.4),
	groups("sparse", same(5, 40), false, 0.12, 0.03),
	groups("faint", same(4, 250), true, 0.028, 0.007),
	groups("two", same(2, 300), true, 0.04, 0.01),
	groups("unequal", []int{400, 100, 50, 25}, false, 0.15, 0.01),
	groups("many", same(100, 20), true, 0.5, 0.002),
	byChance("ring", same(200, 5), true, func(r, s int) float64 { return either(r == s, 1, either(s == r+1, 0.06, 0)) }),
	byChance("chain", same(12, 50), true, func(r, s int) float64 { return either(r == s, 0.2, either(s == r+1, 0.025, 0)) }),
	byChance("nested", same(16, 40), true, func(r, s int) float64 { return either(r == s, 0.27, either(r/4 == s/4, 0.027, 0.0045)) }),
	byChance("clique", []int{12, 1988}, true, func(r, s int) float64 { return either(r+s == 0, 1, 0.005) }),
	byChance("background", append(same(6, 30), 1500), true, func(r, s int) float64 { return either(r == s && r < 6, 0.3, 0.005) }),
	{"weighted", func(b *testing.B, rng *rand.Rand) *graph.Graph {
		return testkit.Blocks(b, same(4, 10), true, func(r, s int) float64 { return either(r == s, 3, 1) + 2*rng.Float64() })
	}},
	{"money", func(b *testing.B, rng *rand.Rand) *graph.Graph {
		return testkit.Blocks(b, same(5, 80), false, func(r, s int) float64 {
			return testkit.Coin(rng, either(r == s, 0.06, 0.03)) * math.Exp(either(r == s, 6, 4)+1.5*rng.NormFloat64())
		})
	}},
}

// BenchmarkPlantedGroups scores auto on a new graph of each kind in each round.
func BenchmarkPlantedGroups(b *testing.B) {
	for _, kind := range plantedGroups {
		b.Run(kind.name, func(b *testing.B) {
			sums := map[string]float64{}
			for seed := 0; b.Loop(); seed++ {
				g := kind.make(b, testkit.Rng(seed))
				r, err := tsc.Cluster(b.Context(), g, tsc.Options{Method: tsc.Auto, Weights: motif.Mean})
				testkit.Check(b, err)
				results := map[string]*tsc.Result{"auto": r}
				if call := leiden(edgeList(b, g)); call != nil {
					results["Leiden"] = peerResult(b, g, execute(b, call...).output)
				}
				for name, r := range results {
					a, err := r.Agreement("group")
					testkit.Check(b, err)
					sums[name] += a.ARI
				}
			}
			for name, sum := range sums {
				b.ReportMetric(sum/float64(b.N), name+"-ARI")
			}
		})
	}
}

// edgeList writes a graph for a peer, with any weights in hundredths.
func edgeList(b *testing.B, g *graph.Graph) (path string) {
	var text strings.Builder
	for i := range g.NumNodes() {
		for k, j := range g.Out(i) {
			if fmt.Fprint(&text, g.Name(i), " ", g.Name(int(j))); g.Weighted() {
				fmt.Fprintf(&text, " %.0f", math.Ceil(100*g.OutWeights(i)[k]))
			}
			text.WriteByte('\n')
		}
	}
	path = filepath.Join(b.TempDir(), "edges.txt")
	testkit.Check(b, os.WriteFile(path, []byte(text.String()), 0o600))
	return path
}
