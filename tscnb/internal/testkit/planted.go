package testkit

import (
	"math/rand/v2"
	"strconv"
	"testing"

	"github.com/tensornotebooks/tensor-notebooks/tscnb/graph"
)

// Blocks returns groups of the given sizes, with each node's in the attribute "group".
// weight gives each edge from a node of one group to a node of another, or 0 for none.
// In an undirected graph it is asked once for each pair.
func Blocks(t testing.TB, sizes []int, undirected bool, weight func(from, to int) float64) *graph.Graph {
	t.Helper()
	var names, groups []string
	var of []int
	for group, size := range sizes {
		for range size {
			names, groups, of = append(names, strconv.Itoa(len(names))), append(groups, strconv.Itoa(group)), append(of, group)
		}
	}
	var from, to []int32
	var weights []float64
	for i := range of {
		for j := range of {
			if i == j || undirected && j < i {
				continue
			}
			if w := weight(of[i], of[j]); w > 0 && undirected {
				from, to, weights = append(from, int32(i), int32(j)), append(to, int32(j), int32(i)), append(weights, w, w)
			} else if w > 0 {
				from, to, weights = append(from, int32(i)), append(to, int32(j)), append(weights, w)
			}
		}
	}
	g, _, err := graph.FromIndices(names, from, to, weights)
	Check(t, err)
	g, err = g.WithAttr("group", groups)
	Check(t, err)
	return g
}

// Coin returns 1 with the given chance, and else 0.
func Coin(rng *rand.Rand, chance float64) float64 {
	if rng.Float64() < chance {
		return 1
	}
	return 0
}

// Groups is Blocks with one chance of an edge inside a group, and another between two.
func Groups(t testing.TB, rng *rand.Rand, sizes []int, undirected bool, inside, between float64) *graph.Graph {
	t.Helper()
	return Blocks(t, sizes, undirected, func(a, b int) float64 {
		if a == b {
			return Coin(rng, inside)
		}
		return Coin(rng, between)
	})
}

// Nested returns families of tight groups, which are loosely tied within a family.
func Nested(t testing.TB, families, groups, size int) *graph.Graph {
	t.Helper()
	rng, sizes := Rng(1), make([]int, families*groups)
	for k := range sizes {
		sizes[k] = size
	}
	return Blocks(t, sizes, true, func(a, b int) float64 {
		switch {
		case a == b:
			return Coin(rng, 0.9)
		case a/groups == b/groups:
			return Coin(rng, 0.06)
		}
		return Coin(rng, 0.002)
	})
}

// Layers returns a layered flow, with each node's layer from the source on in the attribute
// "group". For each node it has so many 3-cycles within a layer, eight edges to the next
// layer, and so many edges at random.
func Layers(t testing.TB, rng *rand.Rand, layers, size int, cycles, noise float64) *graph.Graph {
	t.Helper()
	n := layers * size
	var from, to []int32
	join := func(a, b int) { from, to = append(from, int32(a)), append(to, int32(b)) }
	pick := func(layer int) int { return layers*rng.IntN(size) + layer }
	for k := range 8 * (n - size) {
		join(pick(k%(layers-1)), pick(k%(layers-1)+1))
	}
	for k := range int(cycles * float64(n)) {
		a, b, c := pick(k%layers), pick(k%layers), pick(k%layers)
		join(a, b)
		join(b, c)
		join(c, a)
	}
	for range int(noise * float64(n)) {
		join(rng.IntN(n), rng.IntN(n))
	}
	names, groups := make([]string, n), make([]string, n)
	for i := range names {
		names[i], groups[i] = strconv.Itoa(i), strconv.Itoa(i%layers)
	}
	g, _, err := graph.FromIndices(names, from, to, nil)
	Check(t, err)
	g, err = g.WithAttr("group", groups)
	Check(t, err)
	return g
}
