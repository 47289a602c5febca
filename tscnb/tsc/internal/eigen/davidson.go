package eigen

import (
	"context"
	"math"
	"math/rand/v2"
	"slices"

	"gonum.org/v1/gonum/floats"
	"gonum.org/v1/gonum/mat"

	"github.com/tensornotebooks/tensor-notebooks/tscnb/internal/progress"
)

// A davidson finds the largest eigenpairs of an operator of norm about 1, by
// the preconditioned Davidson method with thick restarts.
type davidson struct {
	apply, precondition Operator
	known               []float64 // a unit eigenvector to leave out
	starts              basis     // guesses at the leading vectors; may be empty
	general             bool      // the operator need not be symmetric, so the work is on Schur vectors
	// lightest caps what Limits.Rough is a share of. It is the least entry of known over a typical one: the
	// walk's vector divides by those entries, so a larger error would swamp a light node. 0 turns Rough off.
	lightest float64
	Limits

	rng       *rand.Rand
	v, av     basis // the search space, and the operator times it
	size      int
	projected *mat.Dense
	form      *schur    // of projected; diagonal unless general
	values    []float64 // the real parts of the Ritz values, falling
	solution  Solution
}

// spare is the number of vectors that a restart keeps beyond those that are tracked.
const spare = 4

func (d *davidson) run(ctx context.Context) (*Solution, error) {
	n := len(d.known)
	count := min(d.Count, n-1)
	tracked := min(count+1, n-1) // one more tells the gap, and finds a repeated eigenvalue
	width := 1 + count/4
	most := min(n-1, 2*tracked+2*width+10)
	if d.general {
		most += 4 // for the second halves of complex pairs
	}
	if n <= 64 {
		most = n - 1 // the whole space gives exact answers
	}
	d.rng, d.v, d.av, d.projected = newRandom(), newBasis(most, n), newBasis(most, n), mat.NewDense(most, most, nil)
	residuals := newBasis(width, n)
	for _, start := range d.starts {
		d.admitBlurred(start)
	}
	for d.size < tracked || (most == n-1 && d.size < most) {
		randomise(residuals[0], d.rng)
		slices.Concat(basis{d.known}, d.v[:d.size]).orthonormalise(residuals[0], d.rng)
		d.expand(residuals[:1])
	}
	for settled, strictest := 0, d.Tolerance; ; {
		if err := ctx.Err(); err != nil {
			return nil, err
		}
		if err := d.project(tracked + spare + 2); err != nil {
			return nil, err
		}
		count := d.form.whole(count) // a complex pair is not parted
		tracked := d.form.whole(min(count+1, n-1))
		if d.solution.Iterations >= d.Patience {
			d.Tolerance = max(strictest, d.Rough*min(1-d.values[count-1], d.lightest))
		}
		open, firstOpen := d.unsettled(residuals, settled, count, tracked)
		if open == 0 && settled > 0 {
			open, firstOpen = d.unsettled(residuals, 0, count, tracked) // a better pair may have slipped in ahead
		}
		settled = firstOpen
		if open == 0 || d.size == n-1 || d.solution.Iterations >= d.MaxIterations {
			return d.finish(count), nil
		}
		if d.size+open > most {
			d.restart(d.form.whole(tracked + spare))
		}
		d.expand(residuals[:open])
		progress.Report(ctx, "eigenvector", math.Log(max(d.solution.Residual, d.Tolerance))/math.Log(d.Tolerance), 1)
	}
}

// unsettled fills out with the residuals of the pairs from first on that need
// more work. It returns their number, and the first such pair.
func (d *davidson) unsettled(out basis, first, count, tracked int) (open, firstOpen int) {
	for next := first; next < tracked && open < len(out); {
		from, slots := next, out[open:min(len(out), open+tracked-next)]
		next += len(slots)
		for k, norm := range d.residuals(slots, from) {
			j := from + k
			if norm <= d.tolerance(j, count) {
				continue
			}
			copy(out[open], slots[k])
			if open++; open == 1 {
				firstOpen = j
			}
			if open == 1 && j < count {
				d.solution.Record(norm, d.Tolerance)
			}
		}
	}
	return open, firstOpen
}

// tolerance is for pair j. The one after those that count need only show how far off it is.
func (d *davidson) tolerance(j, count int) float64 {
	if j < count {
		return d.Tolerance
	}
	return max(d.Tolerance, 0.05*(d.values[j-1]-d.values[j]), 1e-5*(1-d.values[j]))
}

// residuals fills out with those of the Ritz pairs from first on, and returns their lengths.
func (d *davidson) residuals(out basis, first int) []float64 {
	minus := newBasis(len(out), 2*d.size)
	for at, r := range out {
		j := first + at
		mat.NewVecDense(d.size, minus[at][:d.size]).MulVec(d.form.z, d.form.t.ColView(j))
		for k := range d.size {
			minus[at][d.size+k] = -d.form.z.At(k, j)
		}
		clear(r)
	}
	norms := make([]float64, len(out))
	for at, sums := range slices.Concat(d.v[:d.size], d.av[:d.size]).sweepAll(out, minus, false) {
		norms[at] = math.Sqrt(sums[2*d.size])
	}
	return norms
}

func (d *davidson) expand(residuals basis) {
	for k, r := range residuals {
		d.precondition(d.v[d.size+k], r)
	}
	d.admit(len(residuals))
}

// admitBlurred adds a guess to the search space, with noise well above the
// tolerance. Without it, a guess that is an eigenvector would hide any better one.
func (d *davidson) admitBlurred(guess []float64) {
	v := d.v[d.size]
	randomise(v, d.rng)
	floats.Scale(math.Cbrt(d.Tolerance)*math.Sqrt(floats.Dot(guess, guess)/floats.Dot(v, v)), v)
	floats.Add(v, guess)
	d.admit(1)
}

// admit adds to the search space the given number of vectors that follow it.
func (d *davidson) admit(count int) {
	old := d.size
	d.size += count
	v, av := d.v[old:d.size], d.av[old:d.size]
	slices.Concat(basis{d.known}, d.v[:old]).orthonormaliseAll(v, d.rng)
	for k := range v {
		d.apply(av[k], v[k])
	}
	for j, products := range d.v[:d.size].sweepAll(av, nil, true) {
		for k, product := range products[:old+j+1] {
			d.projected.Set(k, old+j, product)
		}
	}
	if d.general { // the lower triangle too
		for j, products := range d.av[:d.size].sweepAll(v, nil, true) {
			copy(d.projected.RawRowView(old+j), products[:old+j])
		}
	}
	d.solution.Iterations += count
}

// project factors the operator on the search space, with at least so many values in order.
func (d *davidson) project(ordered int) (err error) {
	if h := d.projected.Slice(0, d.size, 0, d.size); d.general {
		d.form, err = newSchur(h, LargestReal, ordered)
	} else {
		d.form, err = newDiagonal(h)
	}
	d.values = d.values[:0]
	for k := 0; err == nil && k < d.size; k++ {
		d.values = append(d.values, d.form.t.At(k, k))
	}
	return err
}

func (d *davidson) restart(keep int) {
	d.v[:d.size].combine(d.v[:keep], d.form.z)
	d.av[:d.size].combine(d.av[:keep], d.form.z)
	d.size = keep
	d.projected.Zero()
	d.projected.Copy(d.form.t.Slice(0, keep, 0, keep))
}

func (d *davidson) finish(count int) *Solution {
	s := &d.solution
	s.Record(slices.Max(d.residuals(newBasis(count, len(d.known)), 0)), d.Tolerance)
	if d.general {
		s.extract(d.v[:d.size], d.form, count)
		return s
	}
	for _, value := range d.values[:count] {
		s.Values = append(s.Values, complex(value, 0))
	}
	s.Vectors, s.Gap = d.leading(count), math.Inf(1)
	if count < d.size {
		s.Gap = d.values[count-1] - d.values[count]
	}
	return s
}

// leading returns the first Ritz vectors.
func (d *davidson) leading(count int) basis {
	vectors := newBasis(count, len(d.known))
	d.v[:d.size].combine(vectors, d.form.z)
	return vectors
}
