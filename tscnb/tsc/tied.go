package tsc

import (
	"context"
	"fmt"
	"math"
	"slices"

	"github.com/tensornotebooks/tensor-notebooks/tscnb/graph"
	"github.com/tensornotebooks/tensor-notebooks/tscnb/internal/numeric/components"
	"github.com/tensornotebooks/tensor-notebooks/tscnb/internal/numeric/sparse"
	"github.com/tensornotebooks/tensor-notebooks/tscnb/internal/numeric/tensor"
	"github.com/tensornotebooks/tensor-notebooks/tscnb/internal/words"
	"github.com/tensornotebooks/tensor-notebooks/tscnb/tsc/internal/community"
)

// A tiedJob works on the nodes that have a tie.
type tiedJob struct {
	*job
	*draft
	nodes []int        // their numbers in job.graph
	tied  *graph.Graph // on those nodes
	edges *sparse.Matrix
}

func (j *job) onTiedNodes(ctx context.Context) (_ *tiedJob, err error) {
	g, volumes := j.graph, tensor.Of(j.tensor).Volumes()
	hasEdge := make([]bool, g.NumNodes())
	for i := range hasEdge {
		for _, next := range g.Out(i) {
			hasEdge[i], hasEdge[next] = true, true
		}
	}
	a := &tiedJob{job: j, draft: &draft{}, tied: g}
	a.nodes = slices.DeleteFunc(components.All(len(hasEdge)), func(i int) bool { return !hasEdge[i] && volumes[i] == 0 })
	if len(a.nodes) < g.NumNodes() {
		a.tied = g.Subgraph(a.nodes, nil)
	}
	if a.winner = "edges"; directed(a.tied) {
		a.winner = "directed edges"
	}
	if a.edges, err = adjacency(ctx, g, a.nodes, j.weighted()); err == nil && j.weighted() && len(a.edges.Vals) > 0 {
		var h float64
		a.edges, h = tempered(a.edges)
		a.winner = "weighted " + a.winner
		a.notes.add(fmt.Sprintf("an edge of weight w counts as w/(w + %s), so that a few heavy ones cannot hide the groups of the others.", words.Number(h)))
	}
	return a, err
}

// tempered replaces each weight w by w/(w + h), or a few heavy edges would be all of the
// evidence. h is the geometric mean of the median edge and the median node's heaviest edge.
func tempered(edges *sparse.Matrix) (_ *sparse.Matrix, h float64) {
	heaviest := make([]float64, edges.N())
	for i := range heaviest {
		targets, weights := edges.Row(i)
		for k, j := range targets {
			heaviest[i], heaviest[j] = max(heaviest[i], weights[k]), max(heaviest[j], weights[k])
		}
	}
	slices.Sort(heaviest)
	h = math.Sqrt(heaviest[len(heaviest)/2]) * math.Sqrt(slices.Sorted(slices.Values(edges.Vals))[len(edges.Vals)/2])
	return edges.Map(func(_ int, weight float64) float64 { return weight / (weight + h) }), h
}

// finish makes the draft of a partition of the tied nodes.
func (a *tiedJob) finish(found community.Partition) *draft {
	a.confidence = make([]float64, a.graph.NumNodes())
	for k, i := range a.nodes {
		a.confidence[i] = found.Confidence[k]
	}
	for _, local := range members(found.Of, found.Count) {
		a.clusters = append(a.clusters, components.Pick(a.nodes, local))
	}
	if n := len(a.nodes); a.K > n {
		a.notes.add(fmt.Sprintf("The result has %s, not %s: no more nodes have an edge.", words.Count(n, "cluster"), words.Int(a.K)))
	}
	unsure := len(slices.DeleteFunc(slices.Clone(found.Confidence), func(c float64) bool { return c >= 0.5 }))
	if found.Count > 1 && 5*unsure > len(a.nodes) {
		a.notes.add(fmt.Sprintf("Warning: confidence is low. It is under 0.5 for %s of the nodes, so look at it before you rely on a node's place.",
			words.Share(float64(unsure)/float64(len(a.nodes)))))
	}
	return a.draft
}

// directed reports whether some edge has no edge back.
func directed(g *graph.Graph) bool {
	for i := range g.NumNodes() {
		for _, next := range g.Out(i) {
			if !g.HasEdge(int(next), i) {
				return true
			}
		}
	}
	return false
}
