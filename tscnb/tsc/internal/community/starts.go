package community

import (
	"cmp"
	"context"
	"math"
	"math/rand/v2"
	"slices"

	"gonum.org/v1/gonum/floats"
	"gonum.org/v1/gonum/mat"

	"github.com/tensornotebooks/tensor-notebooks/tscnb/internal/numeric/components"
	"github.com/tensornotebooks/tensor-notebooks/tscnb/internal/numeric/sparse"
	"github.com/tensornotebooks/tensor-notebooks/tscnb/tsc/internal/kmeans"
)

// A Start labels every node with one of about k groups. Which roles a fit finds depends much on it.
type Start func(ctx context.Context, k int, seed uint64) ([]int32, error)

// ByLevels cuts the nodes, in the order of their levels, into equal groups.
func (r Roles) ByLevels(ctx context.Context, k int, _ uint64) ([]int32, error) {
	levels, _, err := r.edges[0].Levels(ctx, 1e-3, 60)
	if err != nil {
		return nil, err
	}
	order, label := components.All(len(levels)), make([]int32, len(levels))
	slices.SortStableFunc(order, func(a, b int) int { return cmp.Compare(levels[a], levels[b]) })
	for rank, i := range order {
		label[i] = int32(rank * k / len(order))
	}
	return label, nil
}

// ByCommunities runs the Leiden method, and merges its groups if they are more than k.
func (r Roles) ByCommunities(ctx context.Context, k int, seed uint64) ([]int32, error) {
	groups, err := r.search(ctx, 1.5, 1, rand.New(rand.NewPCG(seed, 0)))
	if err == nil && groups.Count > k {
		groups, err = r.reduce(ctx, groups, k, rand.New(rand.NewPCG(seed, 1)))
	}
	return groups.Of, err
}

// ByPartners groups the nodes that send to, and receive from, the same others. It runs
// k-means on rough singular vectors of the edges, scaled by the degrees.
func (r Roles) ByPartners(ctx context.Context, k int, seed uint64) ([]int32, error) {
	const steps, mostVectors, sampled = 10, 12, 1500
	n, rng := len(r.out), rand.New(rand.NewPCG(seed, 0))
	// The mean degree is added to each, or the vectors would rest on a few small nodes (Rohe, Qin and Yu, 2016).
	var scales [2][]float64
	for way, edges := range r.edges {
		scales[way] = edges.RowSums()
		for i, degree := range scales[way] {
			scales[way][i] = 1 / math.Sqrt(degree+r.total/float64(n))
		}
	}
	sides := [2][][]float64{make([][]float64, min(k, mostVectors)), make([][]float64, min(k, mostVectors))}
	for v := range sides[0] {
		sides[0][v], sides[1][v] = make([]float64, n), make([]float64, n)
		for i := range n {
			sides[1][v][i] = rng.NormFloat64()
		}
	}
	scaled := make([]float64, n)
	for step := 0; step < 2*steps && ctx.Err() == nil; step++ {
		way := step % 2
		for v, x := range sides[way] {
			r.edges[way].MulVec(x, floats.MulTo(scaled, scales[1-way], sides[1-way][v]))
			floats.Mul(x, scales[way])
			orthonormalise(x, sides[way][:v])
		}
	}
	points := mat.NewDense(n, 2*len(sides[0]), nil)
	for v, x := range slices.Concat(sides[:]...) {
		points.SetCol(v, x)
	}
	for i := range n {
		orthonormalise(points.RawRowView(i), nil)
	}
	return kmeans.BySample(ctx, points, k, sampled, seed)
}

// orthonormalise adds from left to right, so that its sums do not depend on where a slice lies.
func orthonormalise(x []float64, others [][]float64) {
	dot := func(y []float64) (sum float64) {
		for i, value := range x {
			sum += value * y[i]
		}
		return sum
	}
	for _, y := range others {
		floats.AddScaled(x, -dot(y), y)
	}
	floats.Scale(1/max(math.Sqrt(dot(x)), 1e-12), x)
}

// AtLeast halves the largest groups at random until there are k, which must be at most the nodes.
func AtLeast(label []int32, k int, seed uint64) []int32 {
	groups, order := sparse.Renumbered(label), rand.New(rand.NewPCG(seed, 0)).Perm(len(label))
	for ; groups.Count < k; groups.Count++ {
		sizes := sizesOf(groups)
		largest := slices.Index(sizes, slices.Max(sizes))
		left := sizes[largest] / 2
		for _, i := range order {
			if int(label[i]) == largest && left > 0 {
				label[i], left = int32(groups.Count), left-1
			}
		}
	}
	return label
}
