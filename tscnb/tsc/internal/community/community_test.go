package community

import (
	"math"
	"slices"
	"testing"

	"github.com/tensornotebooks/tensor-notebooks/tscnb/internal/numeric/sparse"
	"github.com/tensornotebooks/tensor-notebooks/tscnb/internal/testkit"
)

// partitions calls visit with every partition of n nodes.
func partitions(n int, of []int32, visit func(sparse.Grouping)) {
	if len(of) == n {
		visit(sparse.Renumbered(slices.Clone(of)))
		return
	}
	for group := range slices.Max(of) + 2 {
		partitions(n, append(of, group), visit)
	}
}

func TestSearchFindsTheHighestModularityOfSmallGraphs(t *testing.T) {
	const n, graphs = 8, 30
	optimal := 0
	for seed := range graphs {
		rng := testkit.Rng(seed)
		random := testkit.Random(t, rng, n, 0.3)
		edges, err := sparse.FromRows(t.Context(), []int{0, n}, func(i int, row *sparse.Accumulator) { row.AddAll(random.Out(i), random.OutWeights(i)) })
		testkit.Check(t, err)
		g, err := NewGraph(t.Context(), edges)
		testkit.Check(t, err)
		most := 0.0
		partitions(n, []int32{0}, func(groups sparse.Grouping) { most = max(most, g.fit(groups).modularity()) })
		found, err := g.search(t.Context(), 1, 2, rng)
		if testkit.Check(t, err); g.fit(found).modularity() > most-1e-9 {
			optimal++
		}
	}
	if optimal < graphs*3/4 {
		t.Errorf("the search was optimal on %d of %d graphs", optimal, graphs)
	}
}

// The expected scores are scikit-learn's.
func TestTable(t *testing.T) {
	table := NewTable(sparse.Renumbered([]int32{0, 0, 0, 1, 1, 1, 2, 2, 2, 2, 3, 3}), sparse.Renumbered([]int32{0, 0, 1, 1, 1, 1, 2, 2, 2, 0, 2, 2}))
	for k, want := range []float64{0.3473423980222497, 0.6002648143253064, 0.4362877036567086} {
		if got := []float64{table.ARI(), table.NMI(), table.AMI()}[k]; math.Abs(got-want) > 1e-12 {
			t.Errorf("score %d is %v, want %v", k, got, want)
		}
	}
}

// The verdict's sums over groups are checked against a sum over all pairs of nodes.
func TestEvidenceByItsDefinition(t *testing.T) {
	const n, k = 30, 3
	planted := testkit.Groups(t, testkit.Rng(1), []int{10, 10, 10}, false, 0.6, 0.1)
	edges, err := sparse.FromRows(t.Context(), []int{0, n}, func(i int, row *sparse.Accumulator) { row.AddAll(planted.Out(i), planted.OutWeights(i)) })
	testkit.Check(t, err)
	g, err := NewGraph(t.Context(), edges)
	testkit.Check(t, err)
	groups := sparse.Grouping{Of: make([]int32, n), Count: k}
	var seen, mean [2]float64 // between groups, and inside
	var squares, products float64
	for p := range n * n {
		if groups.Of[p/n] = int32(p / n / 10); p/n != p%n {
			products += g.out[p/n] * g.in[p%n]
		}
	}
	total := float64(planted.NumEdges())
	for i := range n {
		for j := range i {
			forth, _ := planted.Weight(i, j)
			back, _ := planted.Weight(j, i)
			mu, inside := total*(g.out[i]*g.in[j]+g.out[j]*g.in[i])/products, map[bool]int{true: 1}[i/10 == j/10]
			seen[inside], mean[inside], squares = seen[inside]+forth+back, mean[inside]+mu, squares+(forth+back-mu)*(forth+back-mu)
		}
	}
	d, err := g.divide(t.Context(), groups)
	testkit.Check(t, err)
	phi, v := squares/total, d.verdict()
	testkit.Near(t, "dispersion", g.dispersion, phi, 1e-12)
	testkit.Near(t, "gain", v.gain, (seen[0]*math.Log(seen[0]/mean[0])+seen[1]*math.Log(seen[1]/mean[1]))/phi, 1e-12)
	// 30 values of K, 406 ways to choose three sizes, and 30!/(10!³·3!) partitions.
	testkit.Near(t, "cost", v.cost, math.Log(30*406*925166131890.0)+math.Log1p(seen[1]/phi)/2, 1e-12)
}

// A node's scores must differ as the Poisson log-likelihood of its pairs does, also after others have moved.
func TestRoleScoresByTheirDefinition(t *testing.T) {
	const n, k = 24, 3
	random := testkit.Random(t, testkit.Rng(1), n, 0.4)
	edges, err := sparse.FromRows(t.Context(), []int{0, n}, func(i int, row *sparse.Accumulator) { row.AddAll(random.Out(i), random.OutWeights(i)) })
	testkit.Check(t, err)
	g, err := NewGraph(t.Context(), edges)
	testkit.Check(t, err)
	model, label := g.NewRoles(edges), make([]int32, n)
	for i := range label {
		label[i] = int32(i % k)
	}
	rates := model.Rates(label, k)
	rates.SetLabel(label, 2, 3, 4, 6)
	rates.SetLabel(label, -1, 0)
	for r, score := range rates.Scores(label, 0) {
		want := math.Log(n / k)
		for j := 1; j < n; j++ {
			for _, way := range [][4]int{{0, j, r, int(label[j])}, {j, 0, int(label[j]), r}} {
				seen, expected := rates.between(way[2], way[3])
				rate := (seen + model.dispersion) / (expected + model.dispersion)
				weight, _ := random.Weight(way[0], way[1])
				want += (weight*math.Log(rate) - rate*model.scale*model.out[0]*model.out[j]) / model.dispersion
			}
		}
		testkit.Near(t, "a score", score, want, 1e-12)
	}
}
