package graph

import (
	"fmt"
	"math"
	"slices"

	"github.com/tensornotebooks/tensor-notebooks/tscnb/internal/history"
	"github.com/tensornotebooks/tensor-notebooks/tscnb/internal/numeric/par"
)

// An Edge points from one named node to another.
type Edge struct {
	From, To string
	// Weight is optional: if it is zero on every edge, the graph has no weights.
	Weight float64
}

// Dropped counts the edges given that are not edges of the graph.
type Dropped struct {
	SelfLoops int // their nodes are kept
	Repeats   int // their weights are added to the first
}

// FromEdges makes a graph whose nodes are numbered as they first appear. Its
// notes say how many self loops and repeats there were.
func FromEdges(edges []Edge) (*Graph, error) {
	var names []string
	index := map[string]int32{}
	number := func(name string) int32 {
		i, seen := index[name]
		if !seen {
			i = int32(len(names))
			index[name] = i
			names = append(names, name)
		}
		return i
	}
	from, to, weights := make([]int32, len(edges)), make([]int32, len(edges)), make([]float64, len(edges))
	for k, e := range edges {
		from[k], to[k], weights[k] = number(e.From), number(e.To), e.Weight
	}
	if !slices.ContainsFunc(weights, func(w float64) bool { return w != 0 }) {
		weights = nil
	}
	return noteDropped(FromIndices(names, from, to, weights))
}

func noteDropped(g *Graph, d Dropped, err error) (*Graph, error) {
	if err != nil || d == (Dropped{}) {
		return g, err
	}
	return history.Remark(g, fmt.Sprintf("Self loops dropped: %d. Repeated edges merged: %d.", d.SelfLoops, d.Repeats)), nil
}

// FromIndices makes a graph with an edge from node from[k] to node to[k] for
// each k; weights may be nil. It is the fast way to make a large graph. Names
// must be distinct and weights finite. The slices are not kept.
func FromIndices(names []string, from, to []int32, weights []float64) (*Graph, Dropped, error) {
	if err := checkEdges(names, from, to, weights); err != nil {
		return nil, Dropped{}, err
	}
	g := bucket(slices.Clone(names), from, to, weights)
	dropped := Dropped{SelfLoops: len(from) - g.NumEdges()}
	dropped.Repeats = g.mergeRepeats()
	if slices.ContainsFunc(g.weights, func(w float64) bool { return !finite(w) }) {
		return nil, Dropped{}, fmt.Errorf("the weights of a repeated edge add up to more than %g: scale them down", math.MaxFloat64)
	}
	return g, dropped, nil
}

func checkEdges(names []string, from, to []int32, weights []float64) error {
	if len(to) != len(from) || (weights != nil && len(weights) != len(from)) {
		return fmt.Errorf("%d sources, %d targets and %d weights: give one of each for every edge", len(from), len(to), len(weights))
	}
	if len(names) >= math.MaxInt32 {
		return fmt.Errorf("%d nodes: the limit is %d", len(names), math.MaxInt32-1)
	}
	n := uint32(len(names))
	for k, i := range from {
		if uint32(i) >= n || uint32(to[k]) >= n {
			return fmt.Errorf("edge %d joins nodes %d and %d, but only %d nodes are named", k, i, to[k], n)
		}
	}
	for k, w := range weights {
		if !finite(w) {
			return fmt.Errorf("the edge %q→%q has weight %v: give a finite number", names[from[k]], names[to[k]], w)
		}
	}
	return distinct(names)
}

func distinct(names []string) error {
	// Integers in order, the usual names of a large graph, need no table.
	k := 1
	for k < len(names) && compareNames(names[k-1], names[k]) < 0 {
		k++
	}
	if k >= len(names) {
		return nil
	}
	seen := make(map[string]bool, len(names))
	for _, name := range names {
		if seen[name] {
			return fmt.Errorf("two nodes are named %q: give each a name of its own", name)
		}
		seen[name] = true
	}
	return nil
}

// bucket groups the edges by source, in their order, without self loops.
func bucket(names []string, from, to []int32, weights []float64) *Graph {
	rows := par.NewBuckets(len(names), len(from), func(count []int, lo, hi int) {
		for k := lo; k < hi; k++ {
			if from[k] != to[k] {
				count[from[k]]++
			}
		}
	})
	g := newGraph(names, rows.Start, par.Make[int32](rows.Len()), nil)
	if weights != nil {
		g.weights = make([]float64, rows.Len())
	}
	rows.Fill(func(next []int, lo, hi int) {
		for k := lo; k < hi; k++ {
			if i := from[k]; i != to[k] {
				g.targets[next[i]] = to[k]
				if weights != nil {
					g.weights[next[i]] = weights[k]
				}
				next[i]++
			}
		}
	})
	return g
}

// mergeRepeats sorts each row, merges its equal targets, and counts them.
func (g *Graph) mergeRepeats() int {
	n := g.NumNodes()
	start := par.Make[int](n + 1)
	sets, bounds := par.NewScratch(func() *rowSet { return newRowSet(n) }), par.Rows(g.start, 1<<14)
	par.Each(len(bounds)-1, func(worker, piece int) {
		for i := bounds[piece]; i < bounds[piece+1]; i++ {
			if row, weights := g.Out(i), g.OutWeights(i); weights == nil {
				start[i] = sets.For(worker).order(row)
			} else {
				sortRow(row, weights)
				start[i] = mergeSorted(row, weights)
			}
		}
	})
	total := par.Offsets(start)
	repeats := g.NumEdges() - total
	if repeats == 0 {
		return 0
	}
	for i := range n {
		copy(g.targets[start[i]:start[i+1]], g.Out(i))
		if g.weights != nil {
			copy(g.weights[start[i]:start[i+1]], g.OutWeights(i))
		}
	}
	g.start, g.targets = start, g.targets[:total]
	if g.weights != nil {
		g.weights = g.weights[:total]
	}
	return repeats
}

// sortRow is stable, so that repeated weights are always added in one order.
func sortRow(row []int32, weights []float64) {
	if weights == nil {
		slices.Sort(row)
		return
	}
	if slices.IsSorted(row) {
		return
	}
	// A key is a target above its place in the row.
	keys, old := make([]uint64, len(row)), slices.Clone(weights)
	for k, j := range row {
		keys[k] = uint64(j)<<32 | uint64(k)
	}
	slices.Sort(keys)
	for k, key := range keys {
		row[k], weights[k] = int32(key>>32), old[uint32(key)]
	}
}
