package tsc_test

import (
	"cmp"
	"encoding/json"
	"math"
	"runtime"
	"slices"
	"testing"

	"gonum.org/v1/gonum/graph/simple"
	"gonum.org/v1/gonum/graph/topo"

	"github.com/tensornotebooks/tensor-notebooks/tscnb/internal/numeric/components"
	"github.com/tensornotebooks/tensor-notebooks/tscnb/internal/testkit"
	"github.com/tensornotebooks/tensor-notebooks/tscnb/motif"
	"github.com/tensornotebooks/tensor-notebooks/tscnb/tsc"
)

// byDefinition scores the cut between two sets, on the instances wholly inside them.
func byDefinition(tensor *motif.Tensor, side, other []int) (scores map[tsc.Objective]float64, share float64) {
	var cut, volume, rest, edges float64
	for k := range tensor.Len() {
		nodes, weight := tensor.Instance(k)
		if in, out := inside(nodes, side), inside(nodes, other); in+out == len(nodes) {
			end := weight * float64(tensor.Order()) / float64(len(nodes))
			cut, volume, rest = cut+weight*float64(min(in, out, 1)), volume+end*float64(in), rest+end*float64(out)
		}
	}
	first := func(nodes []int) int {
		return slices.IndexFunc(tensor.Graph().ByName(), func(i int) bool { return slices.Contains(nodes, i) })
	}
	if len(side) > len(other) || (len(side) == len(other) && first(side) > first(other)) {
		side = other
	}
	for _, i := range side {
		edges += float64(inside(tensor.Graph().Out(i), side))
	}
	if size := float64(len(side)); volume > 0 && rest > 0 {
		scores = map[tsc.Objective]float64{tsc.Conductance: cut / min(volume, rest), tsc.Expansion: cut / size,
			tsc.NormalizedCut: cut/volume + cut/rest, tsc.Density: edges / max(1, size*(size-1))}
	}
	return scores, min(volume, rest) / (volume + rest)
}

var someMotifs = []string{"d3c", "d3c-recip", "M8", "edge", "d4c", "order 5"}

func TestSweepEqualsTheDefinitions(t *testing.T) {
	for seed := range 48 {
		rng, objective := testkit.Rng(seed), tsc.Objectives()[seed/6%4]
		model := modelOf(t, rng, testkit.Random(t, rng, 16, 0.2), someMotifs[seed%6], motif.Mean)
		r, err := model.Cluster(t.Context(), tsc.Options{Method: tsc.Methods()[seed%8], Objective: objective, WholeGraph: true})
		testkit.Check(t, err)
		s := r.Splits[0].Sweep
		var all []float64
		for size := 1; size < s.Nodes; size++ {
			want, _ := byDefinition(model.Tensor(), s.Order[:size], s.Order[size:])
			if math.IsNaN(s.Score(objective, size)) != (want == nil) {
				t.Fatalf("seed %d: cut %d scores %v, want %v", seed, size, s.Score(objective, size), want)
			}
			for o, score := range want {
				testkit.Near(t, string(o), s.Scores(o)[size-1], score, 1e-9)
			}
			if want != nil {
				all = append(all, want[objective])
			}
		}
		best := slices.Min(all)
		if objective == tsc.Density {
			best = slices.Max(all)
		}
		if testkit.Near(t, "the chosen cut", s.Score(objective, s.Best), best, 1e-9); !slices.IsSorted(s.Vector) {
			t.Errorf("seed %d: the vector is not ascending", seed)
		}
	}
}

// checkResult holds for every result: the partition, the tree, and their scores.
func checkResult(t *testing.T, r *tsc.Result) {
	t.Helper()
	tensor, err := r.Tensor(t.Context())
	testkit.Check(t, err)
	o, all := r.Options, components.All(r.Graph.NumNodes())
	if got := groups(slices.Concat(append(slices.Clone(r.Clusters), r.Unassigned)...)); got != groups(r.Graph.Names(all)) {
		t.Fatalf("%+v: the nodes are not each in one place: %s", o, got)
	}
	if (len(r.Unassigned) > 0 && !noted(r, "Unassigned")) || (o.K > 0 && len(r.Clusters) != o.K && !noted(r, ", not ")) || r.Converged == noted(r, "did not converge") {
		t.Errorf("%+v: %v has the notes %q", o, r, r.Notes)
	}
	for k, names := range r.Clusters {
		in := slices.DeleteFunc(slices.Clone(all), func(i int) bool { return r.Labels[i] != k })
		if len(in) == 0 || !slices.Equal(r.Graph.Names(in), names) {
			t.Fatalf("%+v: cluster %d is %q, but its labels say %v", o, k, names, in)
		}
		if want := o.Method != tsc.Auto && o.Method != tsc.Roles && isRemainder(tensor, in); r.Scores[k].Remainder != want || (want && !noted(r, "remainder")) {
			t.Errorf("%+v: cluster %d has the scores %+v and the notes %q", o, k, r.Scores[k], r.Notes)
		}
		if out := slices.DeleteFunc(slices.Clone(all), func(i int) bool { return r.Labels[i] == k }); len(out) > 0 {
			want, _ := byDefinition(tensor, in, out)
			testkit.Near(t, "a cluster's conductance", r.Scores[k].Conductance, want[tsc.Conductance], 1e-9)
		}
	}
	for k, s := range r.Splits {
		want, share := byDefinition(tensor, s.Sides[0], s.Sides[1])
		for objective, got := range map[tsc.Objective]float64{tsc.Conductance: s.Conductance, tsc.Expansion: s.Expansion, tsc.NormalizedCut: s.NormalizedCut, tsc.Density: s.Density} {
			testkit.Near(t, "a split's "+string(objective), got, want[objective], 1e-9)
		}
		if s.Sweep != nil && (s.Size < o.MinSize || share < o.Balance-1e-9 || s.Conductance > cmp.Or(o.MaxConductance, 1)+1e-9) {
			t.Errorf("%+v: split %d has size %d, share %v and conductance %v", o, k, s.Size, share, s.Conductance)
		}
		if nodes := slices.Sorted(slices.Values(slices.Concat(s.Sides[:]...))); k > 0 && !slices.Equal(nodes, r.Splits[s.Parent].Sides[s.ParentSide]) {
			t.Errorf("%+v: split %d does not divide its parent's side", o, k)
		}
	}
	_, err = json.Marshal(r) // fails on NaN
	testkit.Check(t, err)
}

var settings = []tsc.Options{
	{}, {K: 1}, {K: 4}, {K: 1000}, {K: 3, WholeGraph: true}, {K: 3, Attach: true, MinShare: 0.2}, {MaxConductance: 0.4},
	{K: 4, MinSize: 3}, {K: 3, Balance: 0.4}, {K: 3, Refine: true}, {Balance: 0.47, Refine: true}, {K: 3, Objective: tsc.Expansion, Refine: true},
	{K: 4, KMeans: true}, {K: 1000, KMeans: true, Refine: true}, {K: 3, KMeans: true, WholeGraph: true, Refine: true}, {LargestMagnitude: true},
}

// everyWay clusters a model by every method under every setting that suits it.
func everyWay(t *testing.T, model *tsc.Model, stride int) {
	t.Helper()
	for k, opts := range settings {
		for m, method := range tsc.Methods() {
			opts.Method = method
			if _, err := opts.Resolved(); err != nil || (k+m)%stride != 0 {
				continue
			}
			r, err := model.Cluster(t.Context(), opts)
			if err != nil {
				t.Fatalf("%+v: %v", opts, err)
			}
			checkResult(t, r)
		}
	}
}

func TestEveryNodeHasOnePlace(t *testing.T) {
	for seed := range 12 {
		rng := testkit.Rng(seed)
		everyWay(t, modelOf(t, rng, testkit.Random(t, rng, 20, 0.14), someMotifs[seed%6], []motif.Weighting{motif.Unweighted, motif.Min}[seed/6]), 2+seed%2)
	}
}

func TestRenamingChangesNothing(t *testing.T) {
	checked := 0
	for seed := range 40 {
		rng := testkit.Rng(seed)
		g := testkit.Random(t, rng, 14+4*seed, 0.9/math.Sqrt(float64(14+4*seed)))
		opts := tsc.Options{Weights: motif.Product, Method: []tsc.Method{tsc.TSC, tsc.TSC, tsc.UL, tsc.DL, tsc.AL, tsc.MotifLaplacian}[seed%6]}
		a, b := cluster(t, g, opts), cluster(t, g.Subgraph(rng.Perm(g.NumNodes()), nil), opts)
		if noted(a, "repeated") {
			continue
		}
		if checked++; groups(a.Clusters...) != groups(b.Clusters...) || tsc.Agree(a, b).ARI != 1 {
			t.Errorf("seed %d: %s became %s", seed, groups(a.Clusters...), groups(b.Clusters...))
		}
	}
	if checked < 30 {
		t.Errorf("only %d graphs were checked", checked)
	}
}

// Lemma 4.1: nodes share a motif-connected component just when they share a
// strong component of the edges in 3-cycles. No cut between those harms a cycle.
func TestComponentsAreStrongComponents(t *testing.T) {
	several := 0
	for seed := range 30 {
		g := testkit.Random(t, testkit.Rng(seed), 40, 0.07)
		inCycles := simple.NewDirectedGraph()
		for i := range g.NumNodes() {
			for _, j := range g.Out(i) {
				if slices.ContainsFunc(g.Out(int(j)), func(k int32) bool { return g.HasEdge(int(k), i) }) {
					inCycles.SetEdge(simple.Edge{F: simple.Node(i), T: simple.Node(j)})
				}
			}
		}
		var want [][]string
		for k, nodes := range topo.TarjanSCC(inCycles) {
			want = append(want, nil)
			for _, node := range nodes {
				want[k] = append(want[k], g.Name(int(node.ID())))
			}
		}
		r := cluster(t, g, tsc.Options{K: 1})
		if groups(r.Clusters...) != groups(want...) || slices.ContainsFunc(r.Scores, func(s tsc.ClusterScore) bool { return s.Cut != 0 }) {
			t.Errorf("seed %d: got %s, want %s", seed, groups(r.Clusters...), groups(want...))
		}
		several += min(1, len(want)-1)
	}
	if several < 10 {
		t.Errorf("only %d graphs had several components", several)
	}
}

func TestSameResultOnAnyNumberOfCores(t *testing.T) {
	defer runtime.GOMAXPROCS(runtime.GOMAXPROCS(0))
	g := testkit.Planted(t, 120_000)
	for _, opts := range []tsc.Options{{}, {Motif: "d3c-recip"}, {Method: tsc.DL}, {Method: tsc.Co}, {Method: tsc.Best}, {K: 4, Method: tsc.MotifLaplacian, KMeans: true, Refine: true}} {
		var results []string
		for _, cores := range []int{1, 5} {
			runtime.GOMAXPROCS(cores)
			text, err := json.Marshal(cluster(t, g, opts))
			testkit.Check(t, err)
			results = append(results, string(text))
		}
		if results[0] != results[1] {
			t.Errorf("%+v: one core and five give different bits", opts)
		}
	}
}

func TestLevelsEqualSmallerK(t *testing.T) {
	g := testkit.Random(t, testkit.Rng(3), 60, 0.1)
	tree := cluster(t, g, tsc.Options{K: 6, Attach: true})
	for k := 2; k <= 6; k++ {
		level, err := tree.AtLevel(t.Context(), k)
		testkit.Check(t, err)
		if checkResult(t, level); !slices.Equal(level.Labels, cluster(t, g, tsc.Options{K: k, Attach: true}).Labels) {
			t.Errorf("level %d differs from a clustering with that K", k)
		}
	}
	_, err := tree.AtLevel(t.Context(), 7)
	testkit.Refused(t, err, "levels 1 to 6")
}
