package anomaly

import (
	"cmp"
	"context"
	"slices"

	"github.com/tensornotebooks/tensor-notebooks/tscnb/internal/progress"
)

// mostSeeds bounds the groups that are grown in one graph.
const mostSeeds = 1000

// A finding is a group before it is named.
type finding struct {
	nodes            []int // from the one in most instances
	inside           tally
	ends             ends
	predicted, score float64
}

// groups grows a group from each of the most promising pairs, and returns the distinct ones, best first.
func (x *index) groups(ctx context.Context, around []bool) []finding {
	g, best := newGrower(x, around), make([]*finding, len(x.at)) // by node: the best group that holds it
	var found []finding
	grown, tried := 0, map[[2]int32]bool{}
	for _, pair := range x.seeds(ctx, around) {
		if best[pair.a] != nil && best[pair.a] == best[pair.b] {
			continue // it would only lead to that group again
		}
		if around == nil && x.triedBefore(pair, tried) {
			continue
		}
		if grown++; grown > mostSeeds || ctx.Err() != nil {
			break
		}
		progress.Report(ctx, "growing groups", float64(grown), mostSeeds)
		f := g.grow(pair.a, pair.b)
		if x.surprise(f.inside, f.predicted) <= 0 || mereUnion(f, best) {
			continue
		}
		found = append(found, f)
		for _, i := range f.nodes {
			if best[i] == nil || f.score > best[i].score {
				best[i] = &f
			}
		}
	}
	slices.SortStableFunc(found, func(a, b finding) int { return cmp.Compare(b.score, a.score) })
	return distinct(found)
}

// triedBefore notes a pair, and reports whether its one instance holds a pair that was
// noted before. An edge that lies in a thousand instances would start two thousand groups.
func (x *index) triedBefore(pair seed, tried map[[2]int32]bool) bool {
	if thirds := x.thirds(pair.a, pair.b); len(thirds) == 1 {
		c := int32(thirds[0])
		if tried[[2]int32{min(pair.a, c), max(pair.a, c)}] || tried[[2]int32{min(pair.b, c), max(pair.b, c)}] {
			return true
		}
	}
	tried[[2]int32{pair.a, pair.b}] = true
	return false
}

// mereUnion reports whether f only joins good groups that were found before, as one
// that grew from a pair between them does. Joining two halves of one group would
// bring many more instances than the halves have.
func mereUnion(f finding, best []*finding) bool {
	shared, parts, instances := map[*finding]int{}, 0, 0
	for _, i := range f.nodes {
		if part := best[i]; part != nil && part.score > 0 {
			if shared[part]++; shared[part] == len(part.nodes)/2+1 {
				parts, instances = parts+1, instances+part.inside.instances
			}
		}
	}
	return parts > 1 && 2*f.inside.instances < 3*instances
}

// distinct merges near-duplicates: a group gives way to a better one that holds
// over half of its nodes, or of which it holds over half.
func distinct(ranked []finding) (kept []finding) {
	holders := map[int][]int{} // by node: the kept groups that hold it
	for _, f := range ranked {
		shared, repeats := map[int]int{}, false
		for _, i := range f.nodes {
			for _, k := range holders[i] {
				shared[k]++
				repeats = repeats || 2*shared[k] > min(len(f.nodes), len(kept[k].nodes))
			}
		}
		if !repeats {
			for _, i := range f.nodes {
				holders[i] = append(holders[i], len(kept))
			}
			kept = append(kept, f)
		}
	}
	return kept
}

type seed struct {
	a, b    int32
	promise float64
}

// seeds ranks the pairs in an instance by how surprising the instances on them are.
func (x *index) seeds(ctx context.Context, around []bool) (seeds []seed) {
	n := len(x.corners.start) - 1
	for a := int32(0); int(a) < n && ctx.Err() == nil; a++ {
		for row := x.corners.of(a); len(row) > 0; {
			b := int32(row[0] >> 32)
			instances := len(x.thirds(a, b))
			if row = row[instances:]; around == nil || around[a] || around[b] {
				seeds = append(seeds, seed{a, b, x.surprise(tally{instances, x.common(a, b)}, x.share)})
			}
		}
	}
	slices.SortStableFunc(seeds, func(p, q seed) int { return cmp.Compare(q.promise, p.promise) })
	return seeds
}

// common counts the triangles on a pair.
func (x *index) common(a, b int32) (count int) {
	short, long := x.neighbours.of(a), x.neighbours.of(b)
	if len(short) > len(long) {
		short, long = long, short
	}
	for _, i := range short {
		at, found := slices.BinarySearch(long, i)
		if long = long[at:]; found {
			count++
		}
	}
	return count
}
