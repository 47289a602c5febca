// Package kmeans groups points by Lloyd's method, from k-means++ starts.
package kmeans

import (
	"cmp"
	"context"
	"math"
	"math/rand/v2"
	"slices"
	"sort"

	"gonum.org/v1/gonum/floats"
	"gonum.org/v1/gonum/mat"

	"github.com/tensornotebooks/tensor-notebooks/tscnb/internal/numeric/par"
	"github.com/tensornotebooks/tensor-notebooks/tscnb/internal/numeric/sparse"
	"github.com/tensornotebooks/tensor-notebooks/tscnb/internal/progress"
)

const (
	starts    = 10
	maxRounds = 100
	// same is the squared distance below which two points are one.
	same = 1e-14
)

// Cluster labels the rows of points with at most k groups: fewer only if fewer
// rows differ. It keeps the best of several starts.
func Cluster(ctx context.Context, points *mat.Dense, k int, seed uint64) ([]int32, error) {
	runs := make([]*run, starts)
	n, _ := points.Dims()
	par.Each(starts, func(_, start int) {
		r := &run{points: points, label: make([]int32, n), distance: slices.Repeat([]float64{math.Inf(1)}, n)}
		r.converge(ctx, k, rand.New(rand.NewPCG(seed, uint64(start))))
		runs[start] = r
		progress.Report(ctx, "k-means", float64(start+1), starts)
	})
	best := slices.MinFunc(runs, func(a, b *run) int { return cmp.Compare(sparse.Sum(a.distance), sparse.Sum(b.distance)) })
	return best.label, ctx.Err()
}

// BySample is one start of Cluster, on at most so many of the points. The others go to the nearest centre.
func BySample(ctx context.Context, points *mat.Dense, k, most int, seed uint64) ([]int32, error) {
	n, dimensions := points.Dims()
	sample := mat.NewDense(min(n, most), dimensions, nil)
	for row, i := range rand.New(rand.NewPCG(seed, starts)).Perm(n)[:min(n, most)] {
		sample.SetRow(row, points.RawRowView(i))
	}
	r := &run{points: sample, label: make([]int32, min(n, most)), distance: slices.Repeat([]float64{math.Inf(1)}, min(n, most))}
	r.converge(ctx, k, rand.New(rand.NewPCG(seed, 0)))
	r.points, r.label, r.distance = points, make([]int32, n), make([]float64, n)
	r.reassign(ctx)
	return r.label, ctx.Err()
}

func (r *run) converge(ctx context.Context, k int, rng *rand.Rand) {
	r.scatter(ctx, k, rng)
	for round := 0; round < maxRounds && ctx.Err() == nil; round++ {
		r.recentre()
		if r.reassign(ctx) <= len(r.label)/2000 {
			break
		}
	}
}

type run struct {
	points   *mat.Dense
	centres  [][]float64
	label    []int32
	distance []float64 // squared, to the point's centre
}

func squared(a, b []float64) float64 {
	sum := 0.0
	for k, x := range a {
		sum += (x - b[k]) * (x - b[k])
	}
	return sum
}

// scatter draws each centre with a chance that grows with its distance from the others.
func (r *run) scatter(ctx context.Context, k int, rng *rand.Rand) {
	cumulative := make([]float64, len(r.label))
	reach := make([]float64, k) // by group, of the new centre as its rival
	for next := rng.IntN(len(r.label)); len(r.centres) < k && ctx.Err() == nil; {
		centre, total := slices.Clone(r.points.RawRowView(next)), 0.0
		for group, old := range r.centres {
			reach[group] = squared(old, centre) / 4
		}
		for i, group := range r.label {
			if r.distance[i] > reach[group] {
				if d := squared(r.points.RawRowView(i), centre); d < r.distance[i] {
					r.label[i], r.distance[i] = int32(len(r.centres)), d
				}
			}
			if r.distance[i] > same {
				total += r.distance[i]
			}
			cumulative[i] = total
		}
		r.centres = append(r.centres, centre)
		if total == 0 {
			return
		}
		next = sort.SearchFloat64s(cumulative, total*(1-rng.Float64()))
	}
}

func (r *run) recentre() {
	counts := make([]float64, len(r.centres))
	for _, centre := range r.centres {
		clear(centre)
	}
	for i, group := range r.label {
		floats.Add(r.centres[group], r.points.RawRowView(i))
		counts[group]++
	}
	for group, centre := range r.centres {
		floats.Scale(1/counts[group], centre)
	}
}

// A rival is a centre other than a point's own.
type rival struct {
	group int32
	// reach is the squared distance to halfway between the two. A point that is
	// nearer than that to its own centre cannot be nearer still to the rival.
	reach float64
	norm  float64 // squared
}

// rivals lists the other centres, the nearest to the group's own first.
func (r *run) rivals(group int) []rival {
	list := make([]rival, 0, len(r.centres))
	for other, centre := range r.centres {
		if other != group {
			list = append(list, rival{int32(other), squared(centre, r.centres[group]) / 4, floats.Dot(centre, centre)})
		}
	}
	slices.SortFunc(list, func(a, b rival) int { return cmp.Or(cmp.Compare(a.reach, b.reach), int(a.group-b.group)) })
	return list
}

// reassign moves points to their nearest centres, but leaves no group empty.
func (r *run) reassign(ctx context.Context) (moved int) {
	// Most points need only this distance, and in their own order they are read far faster.
	par.Steps(ctx, 0, len(r.label), func(lo, hi int) {
		for i := lo; i < hi; i++ {
			r.distance[i] = squared(r.points.RawRowView(i), r.centres[r.label[i]])
		}
	})
	start, members := par.Invert(r.label, len(r.centres))
	for group := range r.centres {
		own, rivals := members[start[group]:start[group+1]], r.rivals(group)
		left := len(own)
		for step, i := range own {
			if step&255 == 0 && ctx.Err() != nil {
				return 0
			}
			if left > 1 && len(rivals) > 0 && rivals[0].reach < r.distance[i] && r.defect(int(i), rivals) {
				left--
				moved++
			}
		}
	}
	return moved
}

// defect moves point i to the nearest of the rivals, if that is nearer than its own centre.
func (r *run) defect(i int, rivals []rival) bool {
	point, from := r.points.RawRowView(i), r.label[i]
	norm, nearest := floats.Dot(point, point), r.distance[i]
	for _, rival := range rivals {
		if rival.reach >= r.distance[i] {
			break
		}
		if d := norm + rival.norm - 2*floats.Dot(point, r.centres[rival.group]); d < nearest-2*same {
			r.label[i], nearest = rival.group, d
		}
	}
	r.distance[i] = max(nearest, 0)
	return r.label[i] != from
}
