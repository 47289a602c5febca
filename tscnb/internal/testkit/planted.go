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
