package tsc

import (
	"cmp"
	"container/heap"
	"context"
	"fmt"
	"slices"
	"strings"

	"gonum.org/v1/gonum/floats"

	"github.com/tensornotebooks/tensor-notebooks/tscnb/internal/numeric/components"
	"github.com/tensornotebooks/tensor-notebooks/tscnb/internal/numeric/sparse"
	"github.com/tensornotebooks/tensor-notebooks/tscnb/internal/progress"
	"github.com/tensornotebooks/tensor-notebooks/tscnb/internal/words"
	"github.com/tensornotebooks/tensor-notebooks/tscnb/tsc/internal/refine"
)

// A leaf is a cluster of the growing tree.
type leaf struct {
	*part
	parent, side int
	connected    bool // known to be one motif-connected component
}

// leaves is a heap with the largest on top; of equals, the one with the first node.
type leaves []leaf

func (q leaves) Len() int      { return len(q) }
func (q leaves) Swap(a, b int) { q[a], q[b] = q[b], q[a] }
func (q leaves) Less(a, b int) bool {
	return cmp.Or(len(q[b].nodes)-len(q[a].nodes), q[a].nodes[0]-q[b].nodes[0]) < 0
}
func (q *leaves) Push(l any) { *q = append(*q, l.(leaf)) }
func (q *leaves) Pop() any {
	last := len(*q) - 1
	l := (*q)[last]
	*q = slices.Delete(*q, last, last+1) // which lets go of its tensor
	return l
}

// A halving is one way to split a part.
type halving struct {
	side    []int32 // 0 or 1 for each of the part's nodes
	split   Split   // all but its place in the tree
	refused bool    // the options allow no cut of the ordering
	notes   []string
	tied    bool   // the cut falls between equal values of the vector
	by      string // what made it, for Best to report
	guess   *guess // for the larger side; may be nil
}

// bisect starts from the components, and splits the largest cluster until there are K.
func (j *job) bisect(ctx context.Context, first []*part) (*draft, error) {
	d := &draft{}
	open := leaves(j.componentTree(d, first, -1, 0))
	heap.Init(&open)
	var winners []string
	for len(open) > 0 && (j.K == 0 || len(open)+len(d.clusters) < j.K) {
		l, ctx := heap.Pop(&open).(leaf), ctx
		if j.K > len(first)+1 {
			ctx = progress.Within(ctx, fmt.Sprint("split ", len(d.splits)+1), len(d.splits), j.K-1)
		}
		h, err := j.halve(ctx, l)
		if err != nil {
			return nil, err
		}
		if h == nil || h.refused || (j.MaxConductance > 0 && h.split.Conductance > j.MaxConductance*(1+tie)) {
			d.leaveWhole(l, h)
			continue
		}
		h.split.Parent, h.split.ParentSide = l.parent, l.side
		for side, nodes := range h.split.Sides {
			heap.Push(&open, leaf{part: l.child(nodes, h.guess), parent: len(d.splits), side: side})
		}
		if d.notes.addAt(len(d.splits), h.notes...); h.tied {
			d.notes.addAt(len(d.splits), noteTied)
		}
		d.splits = append(d.splits, h.split)
		if h.by != "" && !slices.Contains(winners, h.by) {
			winners = append(winners, h.by)
		}
	}
	for _, l := range open {
		d.clusters = append(d.clusters, l.nodes)
	}
	if j.method().cut != nil {
		d.winner = cmp.Or(strings.Join(winners, "; "), "motif-connected components")
	}
	if len(d.clusters) < j.K {
		d.notes.add(j.whyFewer(len(d.clusters)))
	}
	return d, nil
}

// leaveWhole makes a leaf a cluster. A solver that failed on it may be the reason.
func (d *draft) leaveWhole(l leaf, rejected *halving) {
	d.clusters = append(d.clusters, l.nodes)
	if rejected != nil && rejected.split.Sweep != nil && !converged(rejected.split.Sweep.Solves) {
		d.solves = append(d.solves, rejected.split.Sweep.Solves...)
		d.notes.add(noteRejected)
	}
}

func (j *job) whyFewer(clusters int) string {
	why := "has no instance left inside it"
	if j.MinSize > 1 || j.Balance > 0 {
		why += ", or no cut in its sweep that meets MinSize and Balance"
	}
	if j.MaxConductance > 0 {
		why += ", or no cut within MaxConductance"
	}
	return fmt.Sprintf("The result has %s, not %s: each %s.", words.Count(clusters, "cluster"), words.Int(j.K), why)
}

// componentTree records the splits that part the components, and returns them as leaves.
func (j *job) componentTree(d *draft, parts []*part, parent, side int) []leaf {
	if len(parts) == 1 {
		return []leaf{{parts[0], parent, side, true}}
	}
	sizes := make([]float64, len(parts))
	for k, p := range parts {
		sizes[k] = float64(len(p.nodes))
	}
	var halves [2][]*part
	s := Split{Parent: parent, ParentSide: side}
	for k, half := range evenly(sizes) {
		halves[half], s.Sides[half] = append(halves[half], parts[k]), append(s.Sides[half], parts[k].nodes...)
	}
	slices.Sort(s.Sides[0])
	slices.Sort(s.Sides[1])
	if !inOrder(s.Sides) {
		slices.Reverse(s.Sides[:])
		slices.Reverse(halves[:])
	}
	edges := 0
	for _, i := range s.Sides[0] {
		for _, next := range j.graph.Out(i) {
			if _, inside := slices.BinarySearch(s.Sides[0], int(next)); inside {
				edges++
			}
		}
	}
	s.Size, s.Density = len(s.Sides[0]), density(float64(edges), float64(len(s.Sides[0])))
	index := len(d.splits)
	d.splits = append(d.splits, s)
	return append(j.componentTree(d, halves[0], index, 0), j.componentTree(d, halves[1], index, 1)...)
}

// inOrder reports whether the smaller side is first; of equals, the one with the first node.
func inOrder(sides [2][]int) bool {
	return cmp.Or(len(sides[0])-len(sides[1]), sides[0][0]-sides[1][0]) < 0
}

// evenly deals weights to two sides, the heaviest first, each to the lighter side.
func evenly(weights []float64) []int32 {
	order, side := components.All(len(weights)), make([]int32, len(weights))
	slices.SortStableFunc(order, func(a, b int) int { return cmp.Compare(weights[b], weights[a]) })
	var held [2]float64
	for _, k := range order {
		if held[1] < held[0] {
			side[k] = 1
		}
		held[side[k]] += weights[k]
	}
	return side
}

// halve returns nil if the cluster has nothing to split. A cluster that an earlier
// cut left in pieces is split between them, or else in its largest piece.
func (j *job) halve(ctx context.Context, l leaf) (*halving, error) {
	if l.connected {
		return j.cut(ctx, l.part)
	}
	t, err := l.cuts(ctx)
	if err != nil || floats.Max(t.Volumes()) == 0 {
		return nil, err
	}
	if j.WholeGraph {
		return j.cut(ctx, l.part)
	}
	pieces, err := t.Components(ctx)
	if err != nil {
		return nil, err
	}
	if len(pieces[0]) == len(l.nodes) {
		return j.cut(ctx, l.part)
	}
	volumes := make([]float64, len(pieces))
	for k, nodes := range pieces {
		volumes[k] = sparse.Sum(components.Pick(t.Volumes(), nodes))
	}
	h, largest := &halving{side: labelsOf(pieces, len(l.nodes))}, floats.MaxIdx(volumes)
	if total := sparse.Sum(volumes); total-volumes[largest] >= j.MinShare*total {
		sides := evenly(volumes)
		for i, piece := range h.side {
			if piece >= 0 {
				h.side[i] = sides[piece]
			}
		}
		if ok, err := j.complete(ctx, l.part, h, pieces); ok || err != nil {
			return h, err
		}
	}
	if h, err = j.cut(ctx, l.child(components.Pick(l.nodes, pieces[largest]), l.guess)); err != nil || h == nil || h.refused {
		return h, err
	}
	inner := h.side
	h.side = labelsOf(nil, len(l.nodes))
	for k, i := range pieces[largest] {
		h.side[i] = inner[k]
	}
	if ok, err := j.complete(ctx, l.part, h, pieces); ok || err != nil {
		return h, err
	}
	return j.cut(ctx, l.part) // the pieces upset the balance
}

// complete places the nodes that have no side yet, and scores the split.
func (j *job) complete(ctx context.Context, p *part, h *halving, pieces [][]int) (allowed bool, err error) {
	if slices.Contains(h.side, -1) {
		h.notes = append(h.notes, noteAttached)
		if err := j.attach(ctx, p, h.side, pieces); err != nil {
			return false, err
		}
	}
	halves, larger := members(h.side, 2), int32(0)
	if len(halves[1]) > len(halves[0]) {
		larger = 1
	}
	for i, side := range h.side {
		if side < 0 {
			h.side[i] = larger
		}
	}
	return j.score(ctx, p, h)
}

// score fills in a split from its sides, and reports whether the options allow it.
func (j *job) score(ctx context.Context, p *part, h *halving) (allowed bool, err error) {
	m, err := p.measure(ctx, h.side, 2)
	if err != nil || min(m.volume[0], m.volume[1]) == 0 {
		return false, err
	}
	s, halves, small := &h.split, members(h.side, 2), 0
	s.Sides = [2][]int{components.Pick(p.nodes, halves[0]), components.Pick(p.nodes, halves[1])}
	if !inOrder(s.Sides) {
		slices.Reverse(s.Sides[:])
		small = 1
	}
	c := cut{m.cut[0], [2]float64(m.volume), [2]float64(m.nodes), density(m.edges[small], m.nodes[small])}
	s.Size, s.Cut, s.Density = len(s.Sides[0]), c.weight, c.density
	s.Conductance, s.Expansion, s.NormalizedCut = c.score(Conductance), c.score(Expansion), c.score(NormalizedCut)
	return j.allows(c), nil
}

// loss is the split's score under the objective, with the best least.
func (s Split) loss(o Objective) float64 {
	return map[Objective]float64{Conductance: s.Conductance, Expansion: s.Expansion, NormalizedCut: s.NormalizedCut, Density: -s.Density}[o]
}

// cut splits a part by the job's method, or returns nil if it is too small.
func (j *job) cut(ctx context.Context, p *part) (*halving, error) {
	if len(p.nodes) < 2*j.MinSize {
		return nil, nil
	}
	if cut := j.method().cut; cut != nil {
		return cut(j, ctx, p)
	}
	h, allowed, err := j.sweepCut(ctx, p, j.Method)
	if err == nil && j.Refine {
		var r *refine.Refiner
		if r, err = j.refiner(ctx, p); err == nil {
			allowed, err = j.refine(ctx, p, r, h, allowed)
		}
	}
	if err != nil {
		return nil, err
	}
	h.refused = !allowed
	return h, nil
}
