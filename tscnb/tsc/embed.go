package tsc

import (
	"cmp"
	"context"
	"math"
	"math/cmplx"
	"math/rand/v2"
	"slices"

	"gonum.org/v1/gonum/floats"

	"github.com/tensornotebooks/tensor-notebooks/tscnb/internal/memory"
	"github.com/tensornotebooks/tensor-notebooks/tscnb/internal/numeric/components"
	"github.com/tensornotebooks/tensor-notebooks/tscnb/internal/numeric/sparse"
	"github.com/tensornotebooks/tensor-notebooks/tscnb/internal/words"
	"github.com/tensornotebooks/tensor-notebooks/tscnb/tsc/internal/eigen"
)

// An embedding gives each of a part's nodes a value in each of its vectors.
type embedding struct {
	vectors    [][]float64
	pagerank   []float64
	eigenvalue *float64
	imaginary  float64
	solves     []Solve
	notes      []string
	guess      *guess
}

// A guess is what solving for the motif Laplacian of some nodes has left, to
// speed the next solve on most of them.
type guess struct {
	nodes []int
	*eigen.Guess
}

// on returns the guess in p's numbering, or nil if there is none.
func (g *guess) on(p *part) *eigen.Guess {
	if g == nil {
		return nil
	}
	number, release := components.BorrowNumbering(g.nodes, p.of.NumNodes())
	defer release()
	return g.Pick(components.Pick(number, p.nodes))
}

// roughly is the residual, as a share of 1 − λ, at which a solve stops if the user sets no tolerance.
const roughly = 0.1

// patience is the number of steps after which even a single cut is content with that. Ten digits
// take longer only if the leading eigenvalues nearly coincide, and then any mixture cuts as well.
const patience = 1000

// embed finds a method's leading vectors. Co has two for each that is asked for.
func (j *job) embed(ctx context.Context, p *part, method Method, count int) (*embedding, error) {
	e := &embedding{}
	solve := method.row().solve
	if solve == nil { // a shuffle stands in
		vector := make([]float64, len(p.nodes))
		for i, rank := range rand.New(rand.NewPCG(j.Seed, uint64(len(p.nodes)))).Perm(len(p.nodes)) {
			vector[i] = float64(rank)
		}
		e.vectors = [][]float64{vector}
		return e, nil
	}
	// Every solver keeps at least this many vectors.
	if err := memory.Need(8*float64(len(p.nodes))*float64(2*count+16), "finding "+words.Count(count, "eigenvector")+" of "+words.Count(len(p.nodes), "node")); err != nil {
		return nil, err
	}
	limits := eigen.Limits{Count: count, Tolerance: j.tolerance(), MaxIterations: j.MaxIterations}
	if j.Tolerance == 0 {
		limits.Rough = roughly
	} else if j.Tolerance == defaultTolerance && method == MotifLaplacian {
		limits.Rough, limits.Patience = roughly, patience
	}
	s, err := solve(j, ctx, p, limits, e)
	if err != nil {
		return nil, err
	}
	if limits.Patience > 0 && s.Converged && s.Residual > j.Tolerance {
		e.notes = append(e.notes, noteCrowded)
	}
	for _, v := range s.Vectors[:min(count, len(s.Vectors))] {
		if n := len(p.nodes); len(v) > n { // senders, then receivers
			e.vectors = append(e.vectors, oriented(v[:n]), oriented(v[n:]))
		} else {
			e.vectors = append(e.vectors, oriented(v))
		}
	}
	e.report("eigenvector", s)
	if method == MotifLaplacian && s.Guess != nil {
		e.guess = &guess{p.nodes, s.Guess}
	}
	e.eigenvalue, e.imaginary = new(real(s.Values[0])), math.Abs(imag(s.Values[0]))
	if e.imaginary < 1e-7*cmplx.Abs(s.Values[0]) { // rounding splits a repeated eigenvalue by this much
		e.imaginary, s.Gap = 0, min(s.Gap, cmp.Or(2*e.imaginary, math.Inf(1)))
	}
	if e.imaginary > 0 && count == 1 {
		e.notes = append(e.notes, noteComplex)
	}
	// A gap is judged by the distance to 0 or 1, where eigenvalues crowd.
	if last := s.Values[len(s.Values)-1]; s.Gap < min(max(1e-14, 1e-3*cmplx.Abs(last)), max(1e-8, 1e-3*cmplx.Abs(1-last))) {
		e.notes = append(e.notes, noteRepeated)
	}
	return e, nil
}

func (j *job) solveTSC(ctx context.Context, p *part, limits eigen.Limits, e *embedding) (*eigen.Solution, error) {
	c, err := j.spacey(ctx, p, e)
	if err != nil {
		return nil, err
	}
	return c.second(ctx, j.LargestMagnitude, limits)
}

func (j *job) solveMotif(ctx context.Context, p *part, limits eigen.Limits, _ *embedding) (*eigen.Solution, error) {
	t, err := p.cuts(ctx)
	if err != nil {
		return nil, err
	}
	w, err := t.Product(ctx)
	if err != nil {
		return nil, err
	}
	return eigen.Fiedler(ctx, eigen.Undirected{W: w.Matrix, Times: w.Times, Guess: p.guess.on(p)}, j.LargestMagnitude, limits)
}

// report keeps a solver's diagnostics, with at most about 200 steps of history.
func (e *embedding) report(name string, s *eigen.Solution) {
	solve := Solve{Name: name, Iterations: s.Iterations, Residual: s.Residual, Converged: s.Converged}
	for k, step := range s.History {
		if k%(1+len(s.History)/200) == 0 || k == len(s.History)-1 {
			solve.History = append(solve.History, Step(step))
		}
	}
	e.solves = append(e.solves, solve)
	if !s.Converged {
		e.notes = append(e.notes, noteUnconverged)
	}
}

// oriented fixes a vector's sign in a way that does not depend on the nodes'
// numbers: its long tail comes first. With no such tail, its first node is low.
func oriented(v []float64) []float64 {
	mean, skew, size := sparse.Sum(v)/float64(len(v)), 0.0, 0.0
	for _, x := range v {
		cube := (x - mean) * (x - mean) * (x - mean)
		skew, size = skew+cube, size+math.Abs(cube)
	}
	if math.Abs(skew) <= 1e-6*size {
		clear := 1e-3 * math.Cbrt(size/float64(len(v)))
		skew = v[max(0, slices.IndexFunc(v, func(x float64) bool { return math.Abs(x-mean) > clear }))] - mean
	}
	if skew > 0 {
		floats.Scale(-1, v)
	}
	return v
}
