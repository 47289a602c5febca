package tsc

import (
	"math"
	"slices"
	"testing"
)

// No symmetric tensor is known to us on which the default shift stalls, so this
// uses a map that does: it overshoots its fixed point by half as much again.
func TestStalledPageRankRaisesTheShift(t *testing.T) {
	o, err := Options{}.Resolved()
	if err != nil {
		t.Fatal(err)
	}
	x, e := []float64{0.9, 0.1}, &embedding{}
	overshoot := func(y, x []float64) {
		y[0] = min(1, max(0, 0.5-1.5*(x[0]-0.5)))
		y[1] = 1 - y[0]
	}
	err = (&job{Options: o}).pagerank(t.Context(), overshoot, []float64{0, 1}, x, uniform(2), uniform(2), e)
	if err != nil || !e.solves[0].Converged || math.Abs(x[0]-0.5) > 1e-9 || !slices.Contains(e.notes, noteShifted) {
		t.Errorf("got x = %v, notes %q, error %v", x, e.notes, err)
	}
}
