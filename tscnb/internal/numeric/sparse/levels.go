package sparse

import (
	"context"
	"math"
	"slices"

	"gonum.org/v1/gonum/floats"

	"github.com/tensornotebooks/tensor-notebooks/tscnb/internal/numeric/components"
)

// Levels returns the heights h that minimise Σ weight·(h[to] − h[from] − 1)² over the
// edges, with the lowest of each connected piece at 0 (MacKay, Johnson and Sansom, 2020).
// They solve L·h = in − out, for the Laplacian L, here by conjugate gradients. It stops
// at the relative residual or after the steps that are given, and reports which.
func (m *Matrix) Levels(ctx context.Context, tolerance float64, steps int) (h []float64, converged bool, err error) {
	ties, err := m.Symmetrized(ctx)
	if err != nil {
		return nil, false, err
	}
	n, degree := m.N(), ties.RowSums()
	h, residual := make([]float64, n), floats.AddScaledTo(make([]float64, n), degree, -2, m.RowSums())
	scaled, direction, product := make([]float64, n), make([]float64, n), make([]float64, n)
	// Dividing by the degrees makes the residual a distance in levels, however the weights differ.
	precondition := func() (size, worst float64) {
		for i, r := range residual {
			if degree[i] > 0 {
				scaled[i] = r / degree[i]
			}
			size, worst = size+r*scaled[i], max(worst, math.Abs(scaled[i]))
		}
		return size, worst
	}
	size, worst := precondition()
	copy(direction, scaled)
	for ; worst > tolerance && steps > 0 && ctx.Err() == nil; steps-- {
		ties.MulVec(product, direction)
		curvature := 0.0
		for i, d := range direction {
			product[i] = degree[i]*d - product[i]
			curvature += d * product[i]
		}
		if curvature <= 0 { // only rounding is left
			break
		}
		for i, d := range direction {
			h[i], residual[i] = h[i]+size/curvature*d, residual[i]-size/curvature*product[i]
		}
		before := size
		size, worst = precondition()
		for i, d := range direction {
			direction[i] = scaled[i] + size/before*d
		}
	}
	for _, nodes := range ties.pieces() {
		lowest := slices.Min(components.Pick(h, nodes))
		for _, i := range nodes {
			h[i] -= lowest
		}
	}
	return h, worst <= tolerance, ctx.Err()
}

// pieces returns the connected sets of two or more nodes.
func (m *Matrix) pieces() [][]int {
	sets := components.NewSets(m.N())
	for i := range m.N() {
		neighbours, _ := m.Row(i)
		for _, j := range neighbours {
			sets.Join(int32(i), j)
		}
	}
	return sets.Groups()
}
