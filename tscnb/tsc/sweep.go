package tsc

import (
	"cmp"
	"context"
	"math"
	"slices"

	"gonum.org/v1/gonum/floats"

	"github.com/tensornotebooks/tensor-notebooks/tscnb/graph"
	"github.com/tensornotebooks/tensor-notebooks/tscnb/internal/numeric/components"
	"github.com/tensornotebooks/tensor-notebooks/tscnb/internal/numeric/par"
	"github.com/tensornotebooks/tensor-notebooks/tscnb/internal/numeric/sparse"
	"github.com/tensornotebooks/tensor-notebooks/tscnb/internal/progress"
)

// tie is the relative difference below which two numbers count as equal.
const tie = 1e-11

// A cut is all that the scores need to know of two sides.
type cut struct {
	weight        float64
	volume, nodes [2]float64
	density       float64
}

func (c cut) score(o Objective) float64 {
	if c.volume[0] <= 0 || c.volume[1] <= 0 {
		return math.NaN()
	}
	switch o {
	case Conductance, "":
		return c.weight / min(c.volume[0], c.volume[1])
	case Expansion:
		return c.weight / min(c.nodes[0], c.nodes[1])
	case NormalizedCut:
		return c.weight * (1/c.volume[0] + 1/c.volume[1])
	case Density:
		return c.density
	}
	return math.NaN()
}

// share is the part of the volume on the lighter side.
func (c cut) share() float64 { return min(c.volume[0], c.volume[1]) / (c.volume[0] + c.volume[1]) }

func (o *Options) allows(c cut) bool {
	return c.share() > 0 && c.share() >= o.Balance*(1-tie) && min(c.nodes[0], c.nodes[1]) >= float64(o.MinSize)
}

func (s *Sweep) at(size int) cut {
	return cut{s.Cut[size-1], [2]float64{s.Volume[size-1], s.Rest[size-1]}, [2]float64{float64(size), float64(s.Nodes - size)}, s.Density[size-1]}
}

// Score returns the score of the cut after the first size nodes. It is NaN if
// there is no such cut, or a side has no volume.
func (s *Sweep) Score(o Objective, size int) float64 {
	if size < 1 || size > len(s.Order) {
		return math.NaN()
	}
	return s.at(size).score(o)
}

// Scores returns the score of every cut: element i is Score(o, i+1).
func (s *Sweep) Scores(o Objective) []float64 {
	scores := make([]float64, len(s.Order))
	for i := range scores {
		scores[i] = s.Score(o, i+1)
	}
	return scores
}

// sweepCut orders a part by one method, and takes the best cut. If the options
// allow none, it returns the most balanced.
func (j *job) sweepCut(ctx context.Context, p *part, method Method) (h *halving, allowed bool, err error) {
	e, err := j.embed(ctx, p, method, 1)
	if err != nil {
		return nil, false, err
	}
	t, err := p.cuts(ctx)
	if err != nil {
		return nil, false, err
	}
	for _, vector := range e.vectors {
		order := ascending(vector, bulkScale(vector, t.Volumes()))
		s, err := newSweep(ctx, p, order, vector)
		if err != nil {
			return nil, false, err
		}
		s.Method, s.Solves, s.Eigenvalue, s.Imaginary = method, e.solves, e.eigenvalue, e.imaginary
		if e.pagerank != nil {
			s.PageRank = components.Pick(e.pagerank, order)
		}
		s.Best = j.bestSize(s)
		next := &halving{side: prefixSides(order, s.Best), split: Split{Sweep: s}, notes: e.notes, by: method.Label(), guess: e.guess}
		next.tied = s.Vector[s.Best-1] == s.Vector[s.Best] && s.Volume[s.Best] > s.Volume[s.Best-1]
		ok, err := j.score(ctx, p, next)
		if err != nil {
			return nil, false, err
		}
		if h == nil || (ok && (!allowed || j.beats(next, h))) {
			h, allowed = next, ok
		}
	}
	return h, allowed, nil
}

func (j *job) beats(a, b *halving) bool {
	return lower(a.split.loss(j.Objective), b.split.loss(j.Objective))
}

// lower reports whether a is below b by more than rounding.
func lower(a, b float64) bool { return a < b-tie*math.Abs(b) }

func prefixSides(order []int, size int) []int32 {
	side := par.Make[int32](len(order))
	for _, i := range order[size:] {
		side[i] = 1
	}
	return side
}

// bulkScale returns the size of a vector's largest value, unless that is far above
// those of the nodes with the volume. Light nodes can have such values.
func bulkScale(values, volumes []float64) float64 {
	const farAbove = 1e3
	return min(floats.Norm(values, math.Inf(1)), farAbove*rootMeanSquare(values, volumes))
}

// rootMeanSquare weighs the values by the volumes.
func rootMeanSquare(values, volumes []float64) float64 {
	square, total := 0.0, sparse.Sum(volumes)
	for i, x := range values {
		square += volumes[i] / total * x * x
	}
	return math.Sqrt(square)
}

// ascending sorts the nodes by value. Values that differ by rounding alone, beside
// their own size or the given scale, are made equal, and their nodes go in their own order.
func ascending(values []float64, scale float64) []int {
	order := components.All(len(values))
	slices.SortFunc(order, func(a, b int) int { return cmp.Compare(values[a], values[b]) })
	for lo, hi := 0, 1; lo < len(order); lo, hi = hi, hi+1 {
		for first := values[order[lo]]; hi < len(order) && values[order[hi]]-first <= tie*max(scale, math.Abs(first)); hi++ {
			values[order[hi]] = first
		}
		slices.Sort(order[lo:hi])
	}
	return order
}

// newSweep measures every prefix of an order of all p's nodes.
func newSweep(ctx context.Context, p *part, order []int, vector []float64) (*Sweep, error) {
	progress.Report(ctx, "sweep", 0, 0)
	t, err := p.cuts(ctx)
	if err != nil {
		return nil, err
	}
	n := len(order)
	s := &Sweep{Order: components.Pick(p.nodes, order), Vector: components.Pick(vector, order), Nodes: n}
	if s.Cut, err = t.PrefixCuts(ctx, components.Numbering(order, n)); err != nil {
		return nil, err
	}
	s.Volume = floats.CumSum(make([]float64, n), components.Pick(t.Volumes(), order))
	s.Rest = make([]float64, n)
	for k := n - 1; k > 0; k-- {
		s.Rest[k-1] = s.Rest[k] + t.Volumes()[order[k]]
	}
	s.TotalVolume, s.Density = s.Volume[n-1], densities(p.of.Graph(), s.Order)
	return s, nil
}

// densities returns the density of the smaller side of each cut; of equal
// sides, of the one with the first node.
func densities(g *graph.Graph, order []int) []float64 {
	n := len(order)
	rank, release := components.BorrowNumbering(order, g.NumNodes())
	defer release()
	// Bucket r counts the edges whose later end has rank r; bucket n+r, whose earlier end has.
	ends := par.NewBuckets(2*n, n, func(count []int, lo, hi int) {
		for r := lo; r < hi; r++ {
			for _, j := range g.Out(order[r]) {
				if other := int(rank[j]); other >= 0 {
					count[max(r, other)]++
					count[n+min(r, other)]++
				}
			}
		}
	}).Start
	all, first := make([]float64, n), int(rank[slices.Min(order)])
	for size := 1; size < n; size++ {
		if 2*size < n || (2*size == n && first < size) {
			all[size-1] = density(float64(ends[size]), float64(size))
		} else {
			all[size-1] = density(float64(ends[2*n]-ends[n+size]), float64(n-size))
		}
	}
	return all
}

// bestSize finds the best allowed cut, or else the most balanced. Ties go to
// the more balanced: by nodes, then by volume.
func (j *job) bestSize(s *Sweep) int {
	best, least, evenest := 0, 0.0, 1
	for size := 1; size < s.Nodes; size++ {
		c := s.at(size)
		if c.share() > s.at(evenest).share() {
			evenest = size
		}
		if !j.allows(c) {
			continue
		}
		loss := c.score(j.Objective)
		if j.Objective == Density {
			loss = -loss
		}
		if best == 0 || lower(loss, least) || (!lower(least, loss) &&
			cmp.Or(min(size, s.Nodes-size)-min(best, s.Nodes-best), cmp.Compare(c.share(), s.at(best).share())) > 0) {
			best, least = size, loss
		}
	}
	return cmp.Or(best, evenest)
}
