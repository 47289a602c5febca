// Package community finds groups of nodes without being told their number or size.
//
// One run of the Leiden method answers at one resolution, and depends on luck.
// So [Choose] makes runs at many resolutions from several seeds, and lets a block
// model judge them against the edges. [Find] makes a given number of groups.
package community

import (
	"context"
	"math"
	"slices"

	"gonum.org/v1/gonum/floats"

	"github.com/tensornotebooks/tensor-notebooks/tscnb/internal/numeric/par"
	"github.com/tensornotebooks/tensor-notebooks/tscnb/internal/numeric/sparse"
)

// A Graph holds the ties between nodes, and what chance would make of them: an
// edge from i to j is expected in proportion to out[i]·in[j]. After a contraction
// each node stands for a group, and its out and in still count the edges inside.
type Graph struct {
	ties    *sparse.Matrix // symmetric: the edges of a pair, both ways added
	out, in []float64
	members []float64 // the original nodes that each stands for
	loops   []float64 // Σ out·in over those, none of which can be tied to itself
	null
}

// NewGraph takes a matrix of directed edges.
func NewGraph(ctx context.Context, edges *sparse.Matrix) (Graph, error) {
	ties, err := edges.Symmetrized(ctx)
	if err != nil {
		return Graph{}, err
	}
	in := make([]float64, edges.N())
	for k, j := range edges.Cols {
		in[j] += edges.Vals[k]
	}
	return fromTies(ties, edges.RowSums(), in, spreadOf(edges)), nil
}

// spreadOf returns the heaviest entry over Σ entry² / Σ entry, which is 1 if all are equal.
func spreadOf(m *sparse.Matrix) float64 {
	var heaviest, sum, squares float64
	for _, weight := range m.Vals {
		heaviest, sum, squares = max(heaviest, weight), sum+weight, squares+weight*weight
	}
	if squares == 0 {
		return 1
	}
	return heaviest * sum / squares
}

func fromTies(ties *sparse.Matrix, out, in []float64, spread float64) Graph {
	g := Graph{ties: ties, out: out, in: in, members: slices.Repeat([]float64{1}, len(out))}
	g.loops = floats.MulTo(make([]float64, len(out)), out, in)
	g.null = g.fitNull(spread)
	return g
}

// Ties returns the edges of each pair, both ways added.
func (g Graph) Ties() *sparse.Matrix { return g.ties }

// Pairs returns the number of pairs that are tied.
func (g Graph) Pairs() int { return len(g.ties.Cols) / 2 }

// Mixed adds the ties of a motif, which are symmetric. They get weight times the
// edges' total, or less if they reach fewer pairs, so that a rare motif cannot swamp
// the edges. observations bounds the independent facts that all the ties stand for.
func (g Graph) Mixed(ctx context.Context, motif *sparse.Matrix, weight, observations float64) (Graph, error) {
	scale := 1.0
	if g.Pairs() > 0 {
		reach := min(1, float64(len(motif.Cols))/float64(len(g.ties.Cols)))
		scale = weight * reach * 2 * g.total / sparse.Sum(motif.Vals)
	}
	ties, err := sparse.FromRows(ctx, par.Rows(motif.Start, 1<<15), func(i int, row *sparse.Accumulator) {
		row.AddAll(g.ties.Row(i))
		others, shared := motif.Row(i)
		for k, j := range others {
			row.Add(j, scale*shared[k])
		}
	})
	if err != nil {
		return Graph{}, err
	}
	out, in := slices.Clone(g.out), slices.Clone(g.in)
	for i, sum := range motif.RowSums() {
		out[i], in[i] = out[i]+scale*sum/2, in[i]+scale*sum/2
	}
	mixed := fromTies(ties, out, in, max(g.spread, spreadOf(ties)))
	mixed.dispersion = max(mixed.dispersion, mixed.total/observations)
	return mixed, nil
}

func (g Graph) contract(ctx context.Context, groups sparse.Grouping) (Graph, error) {
	ties, err := g.ties.Contract(ctx, groups)
	return Graph{ties, groups.Sum(g.out), groups.Sum(g.in), groups.Sum(g.members), groups.Sum(g.loops), g.null}, err
}

// A fit is the share of the edges that lie inside groups, and the share that
// chance would put there.
type fit struct{ inside, chance float64 }

func (g Graph) fit(groups sparse.Grouping) fit {
	total, cut, chance := sparse.Sum(g.out), 0.0, 0.0
	for i, own := range groups.Of {
		neighbours, weights := g.ties.Row(i)
		for k, j := range neighbours {
			if groups.Of[j] != own {
				cut += weights[k] / 2
			}
		}
	}
	in := groups.Sum(g.in)
	for group, out := range groups.Sum(g.out) {
		chance += out / total * in[group] / total
	}
	return fit{max(0, 1-cut/total), chance}
}

func (f fit) modularity() float64 { return f.inside - f.chance }

// resolution returns the one at which raising modularity raises the likelihood
// of these groups as a planted partition (Newman, 2016).
func (f fit) resolution() float64 {
	if f.modularity() < tiny {
		return 1
	}
	within, between := f.inside/max(f.chance, tiny), max(1-f.inside, tiny)/(1-f.chance)
	return (within - between) / math.Log(within/between)
}

// tiny is the share of the edges that counts as rounding.
const tiny = 1e-9

func singletons(n int) sparse.Grouping {
	groups := sparse.Grouping{Of: make([]int32, n), Count: n}
	for i := range groups.Of {
		groups.Of[i] = int32(i)
	}
	return groups
}

func sizesOf(groups sparse.Grouping) []int {
	sizes := make([]int, groups.Count)
	for _, group := range groups.Of {
		sizes[group]++
	}
	return sizes
}
