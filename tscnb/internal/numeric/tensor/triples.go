package tensor

import (
	"context"
	"sort"

	"github.com/tensornotebooks/tensor-notebooks/tscnb/internal/numeric/par"
	"github.com/tensornotebooks/tensor-notebooks/tscnb/internal/numeric/sparse"
)

// triples is the transition tensor of order 3. Each pass reads the instances once
// and in order, and the pair b–c is all that it touches outside a's row.
type triples struct {
	*Pairing
	weights []float64
	inverse []float64 // by pair: 1/d(j,k)
	runs    []run     // where triangles are few, most pairs start none, and a pass over all would guess wrong at each

	// both lists each pair from both ends, and holds d(j,k). Its rows are by node.
	both *sparse.Matrix
	ends [][2]int32 // by pair: its places in both, from a and from b
}

// A run is the instances whose pair a–b is ab, in row a.
type run struct{ a, ab int32 }

func newTriples(ctx context.Context, t *Sparse) (tr *triples, err error) {
	tr = &triples{Pairing: t.pairing, weights: t.Weights}
	if tr.Pairing == nil {
		if tr.Pairing, err = findPairing(ctx, t); err != nil {
			return nil, err
		}
	}
	tr.inverse, tr.runs = par.Make[float64](len(tr.Other)), tr.findRuns()
	tr.lanes(len(tr.inverse)).sum(ctx, tr.inverse, tr.addSums)
	tr.mirrorPairs()
	return tr, ctx.Err()
}

func (tr *triples) findRuns() []run {
	runs, count := par.Make[run](min(len(tr.Other), len(tr.Places))+1), 0
	for a := range tr.Node {
		for ab := tr.Start[a]; ab < tr.Start[a+1]; ab++ {
			runs[count] = run{int32(a), int32(ab)}
			count += int(min(1, tr.First[ab+1]-tr.First[ab]))
		}
	}
	return runs[:count]
}

// runsIn returns the runs of the rows in [lo, hi).
func (tr *triples) runsIn(lo, hi int) []run {
	from := func(row int) int {
		return sort.Search(len(tr.runs), func(k int) bool { return int(tr.runs[k].a) >= row })
	}
	return tr.runs[from(lo):from(hi)]
}

func (tr *triples) instances(r run) ([]Place, []float64) {
	lo, hi := tr.First[r.ab], tr.First[r.ab+1]
	return tr.Places[lo:hi], tr.weights[lo:hi]
}

func (tr *triples) addSums(d []float64, lo, hi int) {
	for _, r := range tr.runsIn(lo, hi) {
		places, weights := tr.instances(r)
		sum := 0.0
		for k, p := range places {
			sum += weights[k]
			d[p.AC] += weights[k]
			d[p.BC] += weights[k]
		}
		d[r.ab] += sum
	}
}

// mirrorPairs fills both from the sums, and then inverts those. It leaves out
// pairs that are in no instance.
func (tr *triples) mirrorPairs() {
	n, d, ends := len(tr.Node), tr.inverse, par.Make[[2]int32](len(tr.inverse))
	// Until its place is known, an end holds its node. In a loop of their own, these reads overlap.
	par.Blocks(len(ends), 1<<14, func(lo, hi int) {
		for p := lo; p < hi; p++ {
			ends[p][1] = tr.Node[tr.Other[p]]
		}
	})
	rows := par.NewBuckets(n, n, func(count []int, lo, hi int) {
		for a := lo; a < hi; a++ {
			for p := tr.Start[a]; p < tr.Start[a+1]; p++ {
				if d[p] > 0 {
					count[tr.Node[a]]++
					count[ends[p][1]]++
				}
			}
		}
	})
	cols, vals := par.Make[int32](rows.Len()), par.Make[float64](rows.Len())
	tr.both, tr.ends = &sparse.Matrix{Start: rows.Start, Cols: cols, Vals: vals}, ends
	rows.Fill(func(next []int, lo, hi int) {
		for a := lo; a < hi; a++ {
			for i, p := tr.Node[a], tr.Start[a]; p < tr.Start[a+1]; p++ {
				j := ends[p][1]
				if ends[p][1] = 0; d[p] > 0 {
					out, back := next[i], next[j]
					cols[out], cols[back], vals[out], vals[back] = j, i, d[p], d[p]
					next[i], next[j], ends[p], d[p] = out+1, back+1, [2]int32{int32(out), int32(back)}, 1/d[p]
				}
			}
		}
	})
}

func (tr *triples) shared() *sparse.Matrix { return tr.both }

// byRow sets rowed to x in the order of the rows.
func (tr *triples) byRow(rowed, x []float64) []float64 {
	for a, i := range tr.Node {
		rowed[a] = x[i]
	}
	return rowed
}

func (tr *triples) Stepper(ctx context.Context) func(y, x []float64) {
	n := len(tr.Node)
	l, rowX, rowY := tr.lanes(n), par.Make[float64](n), par.Make[float64](n)
	return func(y, x []float64) {
		tr.byRow(rowX, x)
		l.sum(ctx, rowY, func(y []float64, lo, hi int) { tr.step(y, rowX, lo, hi) })
		for a, i := range tr.Node {
			y[i] = 2 * rowY[a] // for the two orders of the other nodes
		}
	}
}

func (tr *triples) step(y, x []float64, lo, hi int) {
	other, inverse, y := tr.Other, tr.inverse[:len(tr.Other)], y[:len(x)]
	for _, r := range tr.runsIn(lo, hi) {
		a, ab := r.a, int(r.ab)
		places, weights := tr.instances(r)
		b, toA, toB := other[ab], 0.0, 0.0
		toC := x[a] * x[b] * inverse[ab]
		for k, p := range places {
			c, w := other[p.AC], weights[k]
			toA += w * x[c] * inverse[p.BC]
			toB += w * x[c] * inverse[p.AC]
			y[c] += w * toC
		}
		y[a] += toA * x[b]
		y[b] += toB * x[a]
	}
}

func (tr *triples) Walk(ctx context.Context, x []float64) (*sparse.Matrix, error) {
	flows, rowX := par.Make[float64](2*len(tr.Other)), tr.byRow(par.Make[float64](len(x)), x)
	tr.lanes(len(flows)).sum(ctx, flows, func(flows []float64, lo, hi int) { tr.addFlows(flows, rowX, lo, hi) })
	walk := &sparse.Matrix{Start: tr.both.Start, Cols: tr.both.Cols, Vals: par.Make[float64](len(tr.both.Cols))}
	par.Blocks(len(tr.ends), 1<<14, func(lo, hi int) {
		for p := lo; p < hi; p++ {
			if ends := tr.ends[p]; ends[0] != ends[1] {
				walk.Vals[ends[0]], walk.Vals[ends[1]] = flows[2*p], flows[2*p+1]
			}
		}
	})
	return walk, ctx.Err()
}

// addFlows adds the chances of moving along each pair: out from its row's node,
// and then back. A move from j to i, with k left over, has the chance x(k)·w/d(j,k).
func (tr *triples) addFlows(flows, x []float64, lo, hi int) {
	other, inverse := tr.Other, tr.inverse[:len(tr.Other)]
	for _, r := range tr.runsIn(lo, hi) {
		a, ab := r.a, int(r.ab)
		places, weights := tr.instances(r)
		xa, xb, inverseAB, out, back := x[a], x[other[ab]], inverse[ab], 0.0, 0.0
		for k, p := range places {
			w, ac, bc := weights[k], 2*int(p.AC), 2*int(p.BC)
			wa, wb, wc, inverseAC, inverseBC := w*xa, w*xb, w*x[other[p.AC]], inverse[p.AC], inverse[p.BC]
			out += wc * inverseAC
			back += wc * inverseBC
			flows[ac] += wb * inverseAB
			flows[ac+1] += wb * inverseBC
			flows[bc] += wa * inverseAB
			flows[bc+1] += wa * inverseAC
		}
		flows[2*ab] += out
		flows[2*ab+1] += back
	}
}
