// Package eigen finds the leading eigenpairs of large walk matrices.
package eigen

import (
	"math"
	"math/rand/v2"
	"slices"

	"gonum.org/v1/gonum/floats"
	"gonum.org/v1/gonum/mat"

	"github.com/tensornotebooks/tensor-notebooks/tscnb/internal/numeric/par"
)

// An Operator sets y to a matrix times x.
type Operator func(y, x []float64)

// Limits say what to find and when to stop.
type Limits struct {
	Count         int // eigenvalues wanted
	Tolerance     float64
	MaxIterations int // products with the matrix
	// Rough, if set, lets Fiedler stop on a large graph at residuals of Rough·(1−λ), for the last λ
	// wanted. Cheeger's bound on a cut needs only the Rayleigh quotient, which is then about as close.
	Rough float64
	// Patience is the number of products before Rough applies.
	Patience int
}

// A Solution holds eigenpairs, best first. Of a complex pair, the first has the
// real part of the vector and the second its imaginary part.
type Solution struct {
	Values  []complex128
	Vectors [][]float64
	// Gap is the distance from the last value to the next eigenvalue other than
	// its conjugate, to a few digits. It is +Inf if there is no other.
	Gap        float64
	Iterations int
	Residual   float64
	Converged  bool
	History    []Step
	// Guess is left by [Fiedler] when it finds one pair of a large graph.
	Guess *Guess
}

// A Step is the residual after some number of iterations.
type Step struct {
	Iteration int
	Residual  float64
}

// Record notes the residual after the iterations so far.
func (s *Solution) Record(residual, tolerance float64) {
	s.Residual, s.Converged = residual, residual <= tolerance
	s.History = append(s.History, Step{s.Iterations, residual})
}

// Vectors are worked on in pieces. Long ones stream best from memory. Where the
// basis is read several times over, short ones keep it in the cache.
const (
	longPiece  = 2048
	shortPiece = 512
)

// A basis is a list of vectors of one length.
type basis [][]float64

// newBasis returns count zero vectors.
func newBasis(count, n int) basis {
	b, all := make(basis, count), par.Make[float64](count*n)
	for k := range b {
		b[k] = all[k*n : (k+1)*n : (k+1)*n]
	}
	return b
}

// sweep subtracts from w the combination minus of the basis, if there is one.
// In the same pass it takes w's product with each vector, and last with itself.
func (b basis) sweep(w, minus []float64, products bool) []float64 {
	return b.sweepAll(basis{w}, [][]float64{minus}, products)[0]
}

// sweepAll sweeps several vectors for one reading of the basis. minus may be nil.
func (b basis) sweepAll(ws basis, minus [][]float64, products bool) [][]float64 {
	n, length, width := len(ws[0]), longPiece, len(b)+1
	if len(ws) > 1 {
		length = shortPiece
	}
	partial := newBasis(n/length+1, len(ws)*width)
	par.Blocks(n, length, func(lo, hi int) {
		for j, w := range ws {
			sums, piece := partial[lo/length][j*width:], w[lo:hi]
			for k := 0; minus != nil && k < len(minus[j]); k++ {
				floats.AddScaled(piece, -minus[j][k], b[k][lo:hi])
			}
			for k := 0; products && k < len(b); k++ {
				sums[k] = floats.Dot(piece, b[k][lo:hi])
			}
			sums[len(b)] = floats.Dot(piece, piece)
		}
	})
	for _, sums := range partial[1:] {
		floats.Add(partial[0], sums)
	}
	return slices.Collect(slices.Chunk(partial[0], width))
}

// orthonormaliseAll makes the vectors orthonormal, and orthogonal to the basis,
// by block Gram–Schmidt twice.
func (b basis) orthonormaliseAll(ws basis, rng *rand.Rand) {
	if len(ws) == 1 {
		b.orthonormalise(ws[0], rng)
		return
	}
	for pass := range 2 {
		coordinates := b.sweepAll(ws, nil, true)
		for j := range coordinates {
			coordinates[j] = coordinates[j][:len(b)]
		}
		b.sweepAll(ws, coordinates, false)
		for j, w := range ws {
			if left := ws[:j].orthonormalise(w, rng)[j]; pass == 1 && left < 0.5 { // w was mostly rounding
				slices.Concat(b, ws[:j]).orthonormalise(w, rng)
			}
		}
	}
}

// orthonormalise makes w a unit vector orthogonal to the basis, by Gram–Schmidt
// twice where once is not enough. It returns w's old coordinates, the last along
// the new w. If w lay in the basis, that one is 0 and w is now a random direction.
func (b basis) orthonormalise(w []float64, rng *rand.Rand) []float64 {
	last := len(b)
	h := b.sweep(w, nil, true)
	before := math.Sqrt(h[last])
	again := b.sweep(w, h[:last], true)
	if floats.Norm(again[:last], 2) > 1e-14*math.Sqrt(again[last]) {
		floats.Add(h[:last], again[:last])
		again = b.sweep(w, again[:last], false)
	}
	h[last] = math.Sqrt(again[last])
	if h[last] > 1e-14*before && h[last] > 1e-140 {
		par.Blocks(len(w), 8*longPiece, func(lo, hi int) { floats.Scale(1/h[last], w[lo:hi]) })
		return h
	}
	h[last] = 0
	if last < len(w) {
		randomise(w, rng)
		b.orthonormalise(w, rng)
	}
	return h
}

func randomise(w []float64, rng *rand.Rand) {
	for i := range w {
		w[i] = rng.Float64() - 0.5
	}
}

func newRandom() *rand.Rand { return rand.New(rand.NewPCG(2015, 1)) }

// combine sets each vector of out to the combination of the basis in that
// column of q. The two may share vectors.
func (b basis) combine(out basis, q mat.Matrix) {
	n := len(b[0])
	scratch := par.NewScratch(func() *basis { return new(newBasis(len(out), min(n, shortPiece))) })
	par.Each((n+shortPiece-1)/shortPiece, func(worker, piece int) {
		lo, hi, sums := piece*shortPiece, min(n, (piece+1)*shortPiece), *scratch.For(worker)
		for j, sum := range sums {
			clear(sum)
			for k, v := range b {
				floats.AddScaled(sum[:hi-lo], q.At(k, j), v[lo:hi])
			}
		}
		for j, sum := range sums {
			copy(out[j][lo:hi], sum)
		}
	})
}
