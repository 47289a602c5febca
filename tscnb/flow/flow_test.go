package flow_test

import (
	"fmt"
	"math"
	"slices"
	"strings"
	"testing"

	"gonum.org/v1/gonum/mat"
	"gonum.org/v1/gonum/stat/combin"

	"github.com/tensornotebooks/tensor-notebooks/tscnb/flow"
	"github.com/tensornotebooks/tensor-notebooks/tscnb/graph"
	"github.com/tensornotebooks/tensor-notebooks/tscnb/internal/testkit"
)

func TestLevelsAgainstADenseSolve(t *testing.T) {
	for seed := range 8 {
		g, weighted := testkit.Random(t, testkit.Rng(seed), 30, 0.15), seed%2 == 0
		// One row for each edge, √w·(h[j] − h[i]) = √w, and one that pins node 0.
		a, b := mat.NewDense(g.NumEdges()+1, 30, nil), mat.NewVecDense(g.NumEdges()+1, nil)
		a.Set(0, 0, 1)
		row, total := 1, 0.0
		for i := range 30 {
			for k, j := range g.Out(i) {
				root := map[bool]float64{true: math.Sqrt(g.OutWeights(i)[k]), false: 1}[weighted]
				a.Set(row, i, -root)
				a.Set(row, int(j), root)
				b.SetVec(row, root)
				row, total = row+1, total+root*root
			}
		}
		var want, left mat.VecDense
		testkit.Check(t, want.SolveVec(a, b))
		left.MulVec(a, &want)
		left.SubVec(&left, b)
		levels, err := flow.FindLevels(t.Context(), g, weighted)
		testkit.Check(t, err)
		for i, level := range levels.Values {
			testkit.Near(t, "a level", 1+level, 1+want.AtVec(i)-mat.Min(&want), 1e-9)
		}
		testkit.Near(t, "incoherence", levels.Incoherence, mat.Dot(&left, &left)/total, 1e-9)
	}
}

func TestLevelsOfPureFlowsAndCycles(t *testing.T) {
	for walks, want := range map[string]string{"a b c d, x y": "[0 1 2 3 0 1] 0", "a b c a": "[0 0 0] 1", "a b d, a c d": "[0 1 2 1] 0"} {
		levels, err := flow.FindLevels(t.Context(), testkit.Walks(t, walks), false)
		if testkit.Check(t, err); strings.ReplaceAll(fmt.Sprintf("%.6f %.6f", levels.Values, levels.Incoherence), ".000000", "") != want {
			t.Errorf("%s: %+v", walks, levels)
		}
	}
	_, err := flow.FindLevels(t.Context(), testkit.Walks(t, "a b"), true)
	testkit.Refused(t, err, "has none")
}

func backward(g *graph.Graph, groups, order []int, weighted bool) (sum float64) {
	for i, a := range groups {
		for k, j := range g.Out(i) {
			if b := groups[j]; min(a, b) >= 0 && slices.Index(order, b) < slices.Index(order, a) {
				sum += map[bool]float64{true: g.OutWeights(i)[k], false: 1}[weighted]
			}
		}
	}
	return sum
}

func TestTheOrderAgainstBruteForce(t *testing.T) {
	for seed := range 10 {
		g, k, weighted := testkit.Random(t, testkit.Rng(seed), 28, 0.1), 2+seed/2, seed%2 == 0
		groups := make([]int, g.NumNodes())
		for i := range groups {
			groups[i] = i%(k+1) - 1
		}
		f, err := flow.Between(t.Context(), g, groups, weighted)
		testkit.Check(t, err)
		least := math.Inf(1)
		for _, order := range combin.Permutations(k, k) {
			least = min(least, backward(g, groups, order, weighted))
		}
		testkit.Near(t, "what runs backwards", backward(g, groups, f.Order, weighted), least, 1e-12)
		testkit.Near(t, "the edges against", float64(f.Against), backward(g, groups, f.Order, false), 0)
	}
}

func TestManyLayersAreOrdered(t *testing.T) {
	const layers = 30
	g, groups := testkit.Layers(t, testkit.Rng(1), layers, 40, 1, 2), make([]int, layers*40)
	for i := range groups {
		groups[i] = 7 * i % layers
	}
	f, err := flow.Between(t.Context(), g, groups, false)
	if testkit.Check(t, err); !slices.Equal(f.Order, groups[:layers]) {
		t.Errorf("the order is %v, want %v", f.Order, groups[:layers])
	}
}
