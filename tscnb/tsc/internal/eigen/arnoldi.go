package eigen

import (
	"context"
	"math"
	"math/cmplx"
	"math/rand/v2"
	"slices"

	"gonum.org/v1/gonum/mat"

	"github.com/tensornotebooks/tensor-notebooks/tscnb/internal/progress"
)

// A Preference ranks eigenvalues: the greater, the more wanted.
type Preference func(complex128) float64

// LargestReal prefers the eigenvalues that separate clusters.
func LargestReal(v complex128) float64 { return real(v) }

// LargestMagnitude prefers what the power method finds; of ±λ, the positive.
func LargestMagnitude(v complex128) float64 { return cmplx.Abs(v) + 1e-9*real(v) }

// Arnoldi finds the preferred eigenpairs of an n×n operator by the Krylov–Schur
// method (Stewart, 2001). If known is not nil it is a unit eigenvector to leave
// out, and the vectors found lack their component along it. Residuals are
// relative to the eigenvalue.
func Arnoldi(ctx context.Context, apply Operator, n int, known []float64, prefer Preference, limits Limits) (*Solution, error) {
	return newKrylov(apply, n, known, prefer).eigenpairs(ctx, limits)
}

func newKrylov(apply Operator, n int, known []float64, prefer Preference) *krylov {
	k := &krylov{apply: apply, prefer: prefer, rng: newRandom(), n: n}
	if known != nil {
		k.locked = basis{known}
	}
	return k
}

func (k *krylov) eigenpairs(ctx context.Context, limits Limits) (*Solution, error) {
	s, form, err := k.solve(ctx, limits)
	if err != nil || form == nil {
		return s, err
	}
	s.extract(k.vectors[:form.size()], form, limits.Count)
	values, wanted := s.Values, len(s.Values)
	if k.relief = nil; k.locked == nil || limits.Count > 1 || !s.Converged || form.size() == k.dimension() {
		return s, nil
	}
	// One Krylov space holds just one vector of a repeated eigenvalue, so look
	// for a twin from a new start, for no longer than the first took to appear.
	k.locked, k.vectors = append(k.locked, k.vectors[:wanted]...), k.vectors[wanted:]
	appeared := s.History[slices.IndexFunc(s.History, func(h Step) bool { return h.Residual <= max(twinTolerance, s.Residual) })]
	_, form, err = k.run(ctx, Limits{Count: 1, Tolerance: twinTolerance, MaxIterations: appeared.Iteration + 8}, k.prefer(values[0]))
	if err == nil {
		s.Gap = min(s.Gap, distance(form.values()[0], values[0]))
	}
	return s, err
}

// extract takes the leading eigenpairs from a basis and the Schur form on it. The
// basis then starts with their Schur vectors.
func (s *Solution) extract(b basis, form *schur, count int) {
	wanted := form.whole(min(count, form.size()))
	b.combine(b[:wanted], form.z)
	values, coordinates := form.eigenvectors(wanted)
	s.Values, s.Vectors, s.Gap = values, newBasis(wanted, len(b[0])), math.Inf(1)
	b[:wanted].combine(s.Vectors, coordinates)
	for _, next := range form.values()[wanted:] {
		s.Gap = min(s.Gap, distance(next, values[wanted-1]))
	}
}

const twinTolerance = 1e-5

// distance is between two eigenvalues or their conjugates.
func distance(a, b complex128) float64 {
	return math.Hypot(real(a)-real(b), math.Abs(imag(a))-math.Abs(imag(b)))
}

// A krylov keeps A·V = V·H + v·bᵀ, where b is the row under H.
type krylov struct {
	apply      Operator
	prefer     Preference
	rng        *rand.Rand
	n          int
	exhaustive bool
	locked     basis
	vectors    basis
	h          *mat.Dense
	// relief, if not nil, is another solver to try once if this one is slow.
	relief func(starts basis, value float64, limits Limits) (*Solution, error)
}

func (k *krylov) dimension() int { return k.n - len(k.locked) }

// solve gives up on restarts where they stall, as on a long ring, if the whole
// space is small enough to take.
func (k *krylov) solve(ctx context.Context, limits Limits) (*Solution, *schur, error) {
	const patience, small = 1000, 400
	if k.dimension() <= small {
		k.relief = nil
	}
	if k.dimension() > small || limits.MaxIterations < patience+small {
		return k.run(ctx, limits, math.NaN())
	}
	s, form, err := k.run(ctx, Limits{Count: limits.Count, Tolerance: limits.Tolerance, MaxIterations: patience}, math.NaN())
	if err != nil || s.Converged {
		return s, form, err
	}
	k.exhaustive, k.vectors = true, nil
	return k.run(ctx, limits, math.NaN())
}

// run iterates until the wanted pairs converge, or clearly fall short of target.
// If the relief finds them instead, the solution is complete and there is no form.
func (k *krylov) run(ctx context.Context, limits Limits, target float64) (*Solution, *schur, error) {
	most := min(k.dimension(), max(24, 2*limits.Count+16))
	if k.dimension() <= 64 || k.exhaustive {
		most = k.dimension() // the whole space gives exact answers
	}
	if k.vectors == nil {
		k.vectors = newBasis(most+1, k.n)
	}
	most = min(most, len(k.vectors)-1)
	k.h = mat.NewDense(most+1, most, nil)
	randomise(k.vectors[0], k.rng)
	if k.locked == nil { // the leading vector of a walk is positive, and often flat
		copy(k.vectors[0], slices.Repeat([]float64{1}, k.n))
	}
	k.locked.orthonormalise(k.vectors[0], k.rng)
	s := &Solution{}
	for size := 1; ; size++ {
		if err := ctx.Err(); err != nil {
			return nil, nil, err
		}
		k.expand(size)
		s.Iterations++
		spent := s.Iterations >= limits.MaxIterations
		// Checks are cheap beside the products of a long vector only.
		due := size%4 == 0 && size > limits.Count+4 && most < k.dimension() && k.n > 8*most*most
		if size < most && !due && !spent {
			continue
		}
		keep := max(limits.Count+1, most*2/5)
		if size == k.dimension() {
			keep = limits.Count + 1 // there will be no restart
		}
		form, err := newSchur(k.h.Slice(0, size, 0, size), k.prefer, keep)
		if err != nil {
			return nil, nil, err
		}
		b := mat.NewVecDense(size, nil)
		b.MulVec(form.z.T(), k.h.Slice(size, size+1, 0, size).(*mat.Dense).RowView(0))
		residual := mat.Norm(b.SliceVec(0, form.whole(min(limits.Count, size))), 2)
		s.Record(residual/form.scale(), limits.Tolerance)
		progress.Report(ctx, "eigenvector", math.Log(max(s.Residual, limits.Tolerance))/math.Log(limits.Tolerance), 1)
		if s.Converged || spent || size == k.dimension() || k.prefer(form.values()[0])+20*residual < target {
			return s, form, nil
		}
		if size < most {
			continue
		}
		size = k.restart(form, b, form.whole(keep))
		if err := k.relieve(s, form.values()[:size], limits); err != nil || s.Converged {
			return s, nil, err
		}
	}
}

// slow reports whether a run has had a fair try, and at its rate needs five times that.
func slow(s *Solution, limits Limits) bool {
	fair := 200 + 20*limits.Count
	return s.Iterations >= fair && math.Log(s.Residual)/math.Log(limits.Tolerance) < float64(s.Iterations)/float64(5*fair)
}

// relieve gives the relief a share of the iterations, just after a restart. If
// that fails, the run can go on as it was.
func (k *krylov) relieve(s *Solution, kept []complex128, limits Limits) error {
	relief := k.relief
	// The relief seeks the largest real parts, so no other eigenvalue may be in the running.
	if relief == nil || !slow(s, limits) || slices.ContainsFunc(kept, func(v complex128) bool { return real(v) <= 0 }) {
		return nil
	}
	k.relief, limits.MaxIterations = nil, (limits.MaxIterations-s.Iterations)/2
	other, err := relief(k.vectors[:limits.Count+1], real(kept[limits.Count-1]), limits)
	if err != nil {
		return err
	}
	for _, step := range other.History {
		s.History = append(s.History, Step{s.Iterations + step.Iteration, step.Residual})
	}
	if s.Iterations += other.Iterations; other.Converged {
		other.Iterations, other.History = s.Iterations, s.History
		*s = *other
	}
	return nil
}

// expand adds the product with the last of size vectors.
func (k *krylov) expand(size int) {
	k.apply(k.vectors[size], k.vectors[size-1])
	h := slices.Concat(k.locked, k.vectors[:size]).orthonormalise(k.vectors[size], k.rng)
	for i, c := range h[len(k.locked):] {
		k.h.Set(i, size-1, c)
	}
}

// restart keeps the leading Schur vectors only, and returns their number.
func (k *krylov) restart(form *schur, b *mat.VecDense, keep int) int {
	size := form.size()
	k.vectors[:size].combine(k.vectors[:keep], form.z)
	k.vectors[keep], k.vectors[size] = k.vectors[size], k.vectors[keep]
	k.h.Zero()
	k.h.Copy(form.t.Slice(0, keep, 0, keep))
	for j := range keep {
		k.h.Set(keep, j, b.AtVec(j))
	}
	return keep
}
