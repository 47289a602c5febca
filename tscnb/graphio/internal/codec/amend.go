package codec

import (
	"cmp"
	"iter"
	"math"
	"slices"

	"github.com/tensornotebooks/tensor-notebooks/tscnb/graphio/internal/scan"
)

// A Listed is an edge as its file lists it. Its weight is NaN if it is missing.
type Listed struct {
	From, To    int32
	Weight      float64
	first, arcs int // where the builder holds it
}

// MissingWeight counts an edge with no weight, and returns what to give to Edge.
// In the graph, that is 1.
func (b *Builder) MissingWeight(line int) float64 {
	b.NoWeight.Add(line)
	return math.NaN()
}

// HasEmptyWeights reports whether any weight is zero or missing.
func (b *Builder) HasEmptyWeights() bool {
	return b.NoWeight.Count > 0 || slices.Contains(b.weights, 0)
}

// Listed yields the edges so far. An undirected one is known by its two arcs lying side by side.
func (b *Builder) Listed() iter.Seq[Listed] {
	return func(yield func(Listed) bool) {
		mirrors := len(b.from) - (b.Report.Records - b.Report.Unselected)
		for k := 0; k < len(b.from); k++ {
			e := Listed{From: b.from[k], To: b.to[k], Weight: b.weight(k), first: k, arcs: 1}
			if mirrors > 0 && k+1 < len(b.from) && (e.From != e.To || b.Opt.TwoMode) && b.from[k+1] == e.To && b.to[k+1] == e.From && cmp.Compare(b.weight(k+1), e.Weight) == 0 {
				e.arcs, mirrors, k = 2, mirrors-1, k+1
			}
			if !yield(e) {
				return
			}
		}
	}
}

func (b *Builder) weight(arc int) float64 {
	if arc < len(b.weights) {
		return b.weights[arc]
	}
	return 1
}

// DropEdges takes back some edges, as if the file did not list them, and counts them.
func (b *Builder) DropEdges(drop func(Listed) bool) int {
	gone, edges, undirected := make([]bool, len(b.from)), 0, 0
	for e := range b.Listed() {
		if drop(e) {
			gone[e.first], gone[e.first+e.arcs-1] = true, true
			edges, undirected = edges+1, undirected+e.arcs-1
		}
	}
	b.from, b.to, b.weights = without(b.from, gone), without(b.to, gone), without(b.weights, gone)
	b.events.written, b.events.lines = without(b.events.written, gone), without(b.events.lines, gone)
	b.events.rows = without(b.events.rows, gone)
	b.Report.Records -= edges
	b.Report.Undirected = min(b.Report.Undirected-undirected, b.Report.Records)
	return edges
}

func without[T any](items []T, gone []bool) []T {
	kept := items[:0]
	for k, item := range items {
		if !gone[k] {
			kept = append(kept, item)
		}
	}
	return kept
}

// Respell gives some nodes new names, and merges those that then have the same.
// A node whose new name is empty must have no edges, and is removed.
func (b *Builder) Respell(respelled map[string]string) {
	names, attrs := b.Nodes.Names(), b.attrs
	b.Nodes, b.attrs = newNodeIndex(), map[string][]string{}
	final := make([]int32, len(names))
	for i, name := range names {
		if other, changed := respelled[name]; changed {
			name = other
		}
		if name == "" {
			continue
		}
		final[i] = b.Nodes.Number(name)
		for attr, values := range attrs {
			if value := scan.Cell(values, i); value != "" {
				b.SetAttr(final[i], attr, value)
			}
		}
	}
	for k := range b.from {
		b.from[k], b.to[k] = final[b.from[k]], final[b.to[k]]
	}
}
