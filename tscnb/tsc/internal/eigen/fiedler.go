package eigen

import (
	"context"
	"math"
	"slices"

	"gonum.org/v1/gonum/floats"

	"github.com/tensornotebooks/tensor-notebooks/tscnb/internal/numeric/components"
	"github.com/tensornotebooks/tensor-notebooks/tscnb/internal/numeric/sparse"
)

// An Undirected graph has the weights W(i,j) + Jump[i] + Jump[j]. Jump may be nil.
type Undirected struct {
	W    *sparse.Matrix
	Jump []float64
	// Times, if not nil, multiplies by the true W. The matrix is then a sparser
	// likeness of it, with the same components, which only guides the search.
	Times Operator
	// Guess may be nil. It is used up, and only if every node has an edge.
	Guess *Guess
}

// Fiedler finds the eigenpairs of the graph's random walk that follow the
// trivial one: those of largest value, or else of largest magnitude. A node with
// no edge takes no part and gets zeros. The graph must have an edge.
func Fiedler(ctx context.Context, g Undirected, byMagnitude bool, limits Limits) (*Solution, error) {
	n, degree := g.W.N(), g.W.RowSums()
	if g.Times != nil {
		g.Times(degree, slices.Repeat([]float64{1}, n))
	}
	var linked []int
	for i, d := range degree {
		if d > 0 || g.Jump != nil {
			linked = append(linked, i)
		}
	}
	w, err := g.W.Submatrix(ctx, linked)
	if err != nil {
		return nil, err
	}
	if len(linked) < n {
		g.Guess = nil
	}
	walk := newNormalised(Undirected{w, g.Jump, g.timesOn(linked, w), g.Guess}, components.Pick(degree, linked))
	var s *Solution
	if byMagnitude {
		s, err = Arnoldi(ctx, walk.apply, len(linked), walk.trivial(), LargestMagnitude, limits)
	} else {
		s, err = walk.largest(ctx, limits)
	}
	if err != nil {
		return nil, err
	}
	if len(linked) < n {
		s.Guess = nil // it is in the wrong numbering
	}
	for k, v := range s.Vectors {
		walk.walkVector(ctx, v)
		s.Vectors[k] = make([]float64, n)
		for at, i := range linked {
			s.Vectors[k][i] = v[at]
		}
	}
	return s, nil
}

// timesOn multiplies by the rows and columns of the linked nodes, which w has of the matrix.
func (g Undirected) timesOn(linked []int, w *sparse.Matrix) Operator {
	if g.Times == nil {
		return w.MulVec
	}
	wideY, wideX := make([]float64, g.W.N()), make([]float64, g.W.N())
	return func(y, x []float64) {
		for at, i := range linked {
			wideX[i] = x[at]
		}
		g.Times(wideY, wideX)
		for at, i := range linked {
			y[at] = wideY[i]
		}
	}
}

// normalised is D^-½ W D^-½, which is symmetric and similar to the walk.
type normalised struct {
	Undirected
	root    []float64 // of D
	excess  []float64 // D less the sparse part's row sums
	scratch []float64
}

func newNormalised(g Undirected, degree []float64) *normalised {
	n := len(degree)
	m := &normalised{g, make([]float64, n), make([]float64, n), make([]float64, n)}
	jumps := sparse.Sum(g.Jump)
	for i, d := range degree {
		if g.Jump != nil {
			m.excess[i] = float64(n)*g.Jump[i] + jumps
		}
		m.root[i] = math.Sqrt(d + m.excess[i])
		m.excess[i] += 1e-10 * d // keeps the preconditioner regular
	}
	return m
}

func (m *normalised) trivial() []float64 {
	return floats.ScaleTo(make([]float64, len(m.root)), 1/math.Sqrt(floats.Dot(m.root, m.root)), m.root)
}

func (m *normalised) apply(y, x []float64) {
	z := floats.DivTo(m.scratch, x, m.root)
	m.Times(y, z)
	if m.Jump != nil {
		floats.AddScaled(y, sparse.Sum(z), m.Jump)
		floats.AddConst(floats.Dot(m.Jump, z), y)
	}
	floats.Div(y, m.root)
}

// Up to this many nodes all the digits cost little, so Limits.Rough does not apply.
const exactSize = 1000

func (m *normalised) largest(ctx context.Context, limits Limits) (*Solution, error) {
	n := len(m.root)
	d := davidson{apply: m.apply, known: m.trivial(), Limits: limits, precondition: func(y, x []float64) { copy(y, x) }}
	if n > exactSize {
		d.lightest = slices.Min(d.known) * math.Sqrt(float64(n))
	}
	if n <= 64 {
		return d.run(ctx)
	}
	var groups sparse.Grouping
	if m.Guess != nil && n > directSize {
		groups, d.starts = m.Guess.grouping(), m.Guess.vectors
		for _, v := range d.starts {
			floats.Mul(v, m.root)
		}
	}
	grid, err := newLevel(ctx, m.W, m.excess, groups, factorCholesky)
	if err != nil {
		return nil, err
	}
	d.precondition = func(y, x []float64) { floats.MulTo(y, m.root, grid.solve(floats.MulTo(m.scratch, m.root, x))) }
	if limits.Count > manyVectors {
		d.precondition = m.twice(d.precondition)
	}
	s, err := d.run(ctx)
	if err == nil && limits.Count == 1 && grid.coarser != nil {
		s.Guess = &Guess{d.leading(min(guessed, d.size)), grid.groups.Of}
		for _, v := range s.Guess.vectors {
			floats.Div(v, m.root)
		}
	}
	return s, err
}

// With more vectors than this, keeping the search space orthogonal costs more than
// the products do, so a better step is worth two more of those.
const manyVectors = 8

// twice applies a preconditioner again, to what its first answer leaves of the right-hand side.
func (m *normalised) twice(once Operator) Operator {
	left, more := make([]float64, len(m.root)), make([]float64, len(m.root))
	return func(y, x []float64) {
		once(y, x)
		m.apply(left, y)
		floats.Sub(left, y)
		floats.Add(left, x)
		once(more, left)
		floats.Add(y, more)
	}
}
