package anomaly

import (
	"fmt"
	"math/rand/v2"
	"slices"
	"testing"

	"github.com/tensornotebooks/tensor-notebooks/tscnb/graph"
	"github.com/tensornotebooks/tensor-notebooks/tscnb/internal/numeric/components"
	"github.com/tensornotebooks/tensor-notebooks/tscnb/internal/testkit"
)

// A shape says whether member i of a ring of the given size may point to member j.
type shape func(i, j, size int) bool

func stages(i, j, _ int) bool { return (i+1)%3 == j%3 }

// wheel has no stages, and only a quarter of its triangles are cycles.
func wheel(i, j, size int) bool { return (j-i+size-1)%size < size/2 }

// plant adds rings on nodes that have an edge out. Each edge of the shape is added with the given chance.
func plant(t testing.TB, rng *rand.Rand, g *graph.Graph, form shape, chance float64, sizes ...int) (planted *graph.Graph, rings [][]string) {
	t.Helper()
	var from, to []int32
	var senders []int
	for i := range g.NumNodes() {
		if from, to = append(from, slices.Repeat([]int32{int32(i)}, len(g.Out(i)))...), append(to, g.Out(i)...); len(g.Out(i)) > 0 {
			senders = append(senders, i)
		}
	}
	senders = components.Pick(senders, rng.Perm(len(senders)))
	for _, size := range sizes {
		for k := range size * size {
			if i, j := k/size, k%size; form(i, j, size) && rng.Float64() < chance {
				from, to = append(from, int32(senders[i])), append(to, int32(senders[j]))
			}
		}
		rings, senders = append(rings, g.Names(senders[:size])), senders[size:]
	}
	planted, _, err := graph.FromIndices(g.Names(components.All(g.NumNodes())), from, to, nil)
	testkit.Check(t, err)
	return planted, rings
}

// recalled counts the rings that one of the ten best groups matches with an F1 of 0.8 or more.
func recalled(t testing.TB, g *graph.Graph, motif string, rings [][]string) (count int) {
	t.Helper()
	s, err := newSearch(g, Options{Motif: motif})
	testkit.Check(t, err)
	x, err := s.index(t.Context(), g, nil)
	testkit.Check(t, err)
	found := x.groups(t.Context(), nil)
	for _, ring := range rings {
		if slices.ContainsFunc(found[:min(10, len(found))], func(f finding) bool {
			shared := slices.DeleteFunc(g.Names(f.nodes), func(name string) bool { return !slices.Contains(ring, name) })
			return 10*len(shared) >= 4*(len(ring)+len(f.nodes))
		}) {
			count++
		}
	}
	return count
}

var hosts = []string{"email-Eu-core.txt", "labelled/polblogs.edges.txt.gz", "wiki-Vote.txt.gz", "soc-Epinions1.txt.gz", "twitter_combined.txt.gz"}

func TestRingsInRealNetworks(t *testing.T) {
	found, total := 0, 0
	for _, host := range hosts[:4] {
		g := testkit.Data(t, host)
		for seed, form := range []shape{stages, wheel} {
			planted, rings := plant(t, testkit.Rng(seed), g, form, 0.9, 11, 11, 13, 13, 15)
			found, total = found+recalled(t, planted, "M1", rings), total+len(rings)
		}
	}
	if 10*found < 9*total {
		t.Errorf("found %d of %d rings", found, total)
	}
}

func TestRingsStaySignificantAndBystandersDoNotBecomeSo(t *testing.T) {
	random := &diary{Rand: testkit.Rng(1)}
	for range 6000 {
		random.tie(random.IntN(1500), random.IntN(1500))
	}
	for name, host := range map[string]*graph.Graph{"random": random.graph(t, false), "cora": testkit.Data(t, "labelled/cora.edges.txt.gz")} {
		g, rings := plant(t, testkit.Rng(3), host, stages, 0.9, 9, 12, 15)
		groups := find(t, g, Options{Copies: 39}).Groups
		for k, group := range groups {
			isRing := slices.ContainsFunc(rings, func(ring []string) bool { return holds(group, ring[:8]...) })
			if group.Significant() != isRing || isRing != (k < len(rings)) {
				t.Errorf("%s: lead %d is %+v", name, k+1, group)
			}
		}
	}
}

// BenchmarkRecall plants five rings in each real network, twice. Run it with -benchtime 1x.
func BenchmarkRecall(b *testing.B) {
	var graphs []*graph.Graph
	for _, host := range hosts {
		graphs = append(graphs, testkit.Data(b, host))
	}
	recall := func(form shape, chance float64, size int) string {
		found := 0
		for k := range 2 * len(graphs) {
			g, rings := plant(b, testkit.Rng(k), graphs[k/2], form, chance, slices.Repeat([]int{size}, 5)...)
			found += recalled(b, g, "M1", rings)
		}
		return fmt.Sprintf("%d%%", 100*found/(10*len(graphs)))
	}
	for _, size := range []int{24, 12, 9, 6} {
		fmt.Println(size, "nodes, with 100%, 70% and 50% of their edges:", recall(stages, 1, size), recall(stages, 0.7, size), recall(stages, 0.5, size))
	}
	fmt.Println("11 nodes that each point to the next five:", recall(wheel, 1, 11))
	fmt.Println("12 nodes in stages of 2, 3 and 7:", recall(func(i, j, _ int) bool { return stages(min(2, (i+1)/3), min(2, (j+1)/3), 0) }, 0.9, 12))
}
