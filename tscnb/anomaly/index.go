package anomaly

import (
	"context"
	"slices"

	"github.com/tensornotebooks/tensor-notebooks/tscnb/graph"
	"github.com/tensornotebooks/tensor-notebooks/tscnb/internal/numeric/par"
	"github.com/tensornotebooks/tensor-notebooks/tscnb/internal/progress"
	"github.com/tensornotebooks/tensor-notebooks/tscnb/motif"
)

// lists holds a sorted list for each node.
type lists[T int32 | int64 | uint64] struct {
	start []int
	items []T
}

func (l lists[T]) of(i int32) []T { return l.items[l.start[i]:l.start[i+1]] }

// newLists calls each twice: once to count what it adds, and once to store it.
func newLists[T int32 | int64 | uint64](n int, each func(add func(i int32, item T))) lists[T] {
	l := lists[T]{start: make([]int, n+1)}
	each(func(i int32, _ T) { l.start[i]++ })
	l.items = make([]T, par.Offsets(l.start))
	next := slices.Clone(l.start)
	each(func(i int32, item T) {
		l.items[next[i]] = item
		next[i]++
	})
	par.Blocks(n, 1<<10, func(lo, hi int) {
		for i := lo; i < hi; i++ {
			slices.Sort(l.of(int32(i)))
		}
	})
	return l
}

// A tally counts trials, and the instances among them.
type tally struct{ instances, trials int }

func (t tally) plus(other tally, times int) tally {
	return tally{t.instances + times*other.instances, t.trials + times*other.trials}
}

// An index is one graph, laid out for growing groups.
type index struct {
	neighbours lists[int32] // in either direction
	// corners lists each instance at the lower node of each of its pairs, as the
	// higher node above the third.
	corners           lists[uint64]
	instances, trials int
	open              bool    // the trials are all connected triples, and not triangles alone
	share             float64 // of the trials that are instances
	triangles         []int   // by node
	at                []tally // by node: all that it is in
}

// index lays out g. If like is not nil, it is that of a graph with the same ties in other directions.
func (s *search) index(ctx context.Context, g *graph.Graph, like *index) (*index, error) {
	t, err := motif.Find(ctx, g, s.pattern, motif.Options{Within: s.Within, InOrder: s.InOrder, MemoryLimit: s.MemoryLimit})
	if err != nil {
		return nil, err
	}
	progress.Report(ctx, "counting triangles", 0, 0)
	x := &index{instances: t.Len(), at: make([]tally, g.NumNodes())}
	x.corners = newLists(g.NumNodes(), func(add func(int32, uint64)) {
		for k := range t.Len() {
			nodes, _ := t.Instance(k)
			for at, third := range nodes {
				a, b := nodes[(at+1)%3], nodes[(at+2)%3]
				add(min(a, b), uint64(max(a, b))<<32|uint64(third))
			}
		}
	})
	for k := range t.Len() {
		nodes, _ := t.Instance(k)
		for _, i := range nodes {
			x.at[i].instances++
		}
	}
	if like == nil {
		x.neighbours = undirected(g)
		x.countTriangles(ctx)
	} else {
		x.neighbours, x.triangles = like.neighbours, like.triangles
	}
	for i, count := range x.triangles {
		x.at[i].trials, x.trials = count, x.trials+count
	}
	x.trials /= 3
	if x.open = 3*x.instances > x.trials; x.open {
		x.countTriples()
	}
	x.share = float64(x.instances) / float64(max(1, x.trials))
	return x, ctx.Err()
}

func undirected(g *graph.Graph) lists[int32] {
	return newLists(g.NumNodes(), func(add func(i, j int32)) {
		for i := range g.NumNodes() {
			for _, j := range g.Out(i) {
				if int(j) > i || !g.HasEdge(int(j), i) {
					add(int32(i), j)
					add(j, int32(i))
				}
			}
		}
	})
}

// countTriangles finds each from its node of lowest degree, in O(edges^1.5) at worst.
func (x *index) countTriangles(ctx context.Context) {
	n := len(x.neighbours.start) - 1
	rank := func(i int32) int64 { return int64(len(x.neighbours.of(i)))<<32 | int64(i) }
	up := lists[int32]{start: make([]int, n+1)}
	for i := range int32(n) {
		for _, j := range x.neighbours.of(i) {
			if rank(j) > rank(i) {
				up.items = append(up.items, j)
			}
		}
		up.start[i+1] = len(up.items)
	}
	marked := make([]bool, n)
	x.triangles = make([]int, n)
	for a := int32(0); int(a) < n && (a&1023 != 0 || ctx.Err() == nil); a++ {
		for _, b := range up.of(a) {
			marked[b] = true
		}
		for _, b := range up.of(a) {
			for _, c := range up.of(b) {
				if marked[c] {
					x.triangles[a]++
					x.triangles[b]++
					x.triangles[c]++
				}
			}
		}
		for _, b := range up.of(a) {
			marked[b] = false
		}
	}
}

// countTriples turns the counts of triangles into those of connected triples. A
// triangle closes three wedges, and so would count three times.
func (x *index) countTriples() {
	degree := func(i int32) int { return len(x.neighbours.of(i)) }
	x.trials *= -2
	for i := range int32(len(x.at)) {
		wedges := degree(i) * (degree(i) - 1) / 2
		x.trials, x.at[i].trials = x.trials+wedges, wedges-2*x.at[i].trials
		for _, j := range x.neighbours.of(i) {
			x.at[i].trials += degree(j) - 1
		}
	}
}

// thirds returns the corners of the instances that hold a and b. A corner's low half is the third node.
func (x *index) thirds(a, b int32) []uint64 {
	row, high := x.corners.of(min(a, b)), uint64(max(a, b))
	lo, _ := slices.BinarySearch(row, high<<32)
	size, _ := slices.BinarySearch(row[lo:], (high+1)<<32)
	return row[lo : lo+size]
}
