package tsc_test

import (
	"bytes"
	"fmt"
	"math"
	"math/rand/v2"
	"os"
	"path/filepath"
	"runtime"
	"slices"
	"strconv"
	"strings"
	"testing"

	"github.com/tensornotebooks/tensor-notebooks/tscnb/graph"
	"github.com/tensornotebooks/tensor-notebooks/tscnb/internal/testkit"
	"github.com/tensornotebooks/tensor-notebooks/tscnb/motif"
	"github.com/tensornotebooks/tensor-notebooks/tscnb/tsc"
)

var auto = tsc.Options{Method: tsc.Auto}

func says(r *tsc.Result, text string) bool {
	return strings.Contains(strings.ToLower(strings.Join(r.Notes, "\n")), strings.ToLower(text))
}

// blocks returns a graph in which node i is in group i mod k, with weight(inside) on each edge.
func blocks(t *testing.T, rng *rand.Rand, n, k int, weight func(inside bool) float64) *graph.Graph {
	t.Helper()
	var edges []graph.Edge
	for i := range n {
		for j := range n {
			if w := weight(i%k == j%k); w > 0 && i != j {
				edges = append(edges, graph.Edge{From: strconv.Itoa(i), To: strconv.Itoa(j), Weight: w})
			}
		}
	}
	rng.Shuffle(len(edges), func(a, b int) { edges[a], edges[b] = edges[b], edges[a] })
	g, err := graph.FromEdges(edges)
	testkit.Check(t, err)
	return withGroups(t, g, k)
}

func withGroups(t *testing.T, g *graph.Graph, k int) *graph.Graph {
	t.Helper()
	groups := make([]string, g.NumNodes())
	for i := range groups {
		number, _ := strconv.Atoi(g.Name(i))
		groups[i] = strconv.Itoa(number % k)
	}
	g, err := g.WithAttr("community", groups)
	testkit.Check(t, err)
	return g
}

func chances(rng *rand.Rand, inside, between float64) func(bool) float64 {
	return func(in bool) float64 {
		if x := rng.Float64(); x < between || (in && x < inside) {
			return 1
		}
		return 0
	}
}

func ari(t *testing.T, r *tsc.Result) float64 {
	t.Helper()
	a, err := r.Agreement("community")
	testkit.Check(t, err)
	return a.ARI
}

func TestAutoChoosesKAndPlacesEveryNode(t *testing.T) {
	for seed, k := range []int{2, 3, 7, 12} {
		rng := testkit.Rng(seed)
		r := cluster(t, blocks(t, rng, 240, k, chances(rng, 0.03*float64(k+2), 0.015)), auto)
		if len(r.Clusters) != k || len(r.Unassigned) > 0 || ari(t, r) < 0.95 || !says(r, fmt.Sprintf("K = %d was chosen", k)) {
			t.Errorf("%d planted groups: %v, ARI %.2f, %q", k, r, ari(t, r), r.Notes)
		}
	}
}

func TestAutoGivesExactlyKWithNoNeedlessSingles(t *testing.T) {
	star, pairs := testkit.Walks(t, "h a, h b, h c, h d, h e, h f, h g, h i, h j"), testkit.Walks(t, "a b, c d, e f, g h, i j, k l m")
	for _, g := range []*graph.Graph{star, pairs, testkit.Random(t, testkit.Rng(1), 8, 1), testkit.Random(t, testkit.Rng(2), 30, 0.15)} {
		n := g.NumNodes()
		for k := 1; k <= n+1; k++ {
			r := cluster(t, g, tsc.Options{Method: tsc.Auto, K: k})
			single := slices.ContainsFunc(r.Clusters, func(c []string) bool { return len(c) < 2 })
			if len(r.Clusters) != min(k, n) || len(r.Unassigned) > 0 || single != (2*k > n) || says(r, "no more nodes") != (k > n) {
				t.Errorf("%v, K = %d: %q, %q", g, k, r.Clusters, r.Notes)
			}
		}
	}
}

func TestAutoFindsNothingInRandomGraphs(t *testing.T) {
	if testing.Short() {
		t.Skip("it takes seconds")
	}
	for seed := range 12 {
		rng := testkit.Rng(seed)
		g := testkit.Random(t, rng, 40+20*seed, []float64{0.3, 0.05, 0.01}[seed%3])
		if seed%4 == 3 { // with hubs
			var err error
			g, err = graph.Rewired(t.Context(), testkit.Planted(t, 5000), uint64(seed))
			testkit.Check(t, err)
		}
		opts := tsc.Options{Method: tsc.Auto, Motif: []string{"", "", "M9"}[seed%3]}
		if g.Weighted() && seed%2 == 0 {
			opts.Weights = motif.Mean
		}
		for _, opts.K = range []int{0, 3} {
			if r := cluster(t, g, opts); len(r.Clusters) != max(1, opts.K) || !says(r, "no structure was found") {
				t.Errorf("seed %d, %+v: %v, %q", seed, opts, r, r.Notes)
			}
		}
	}
}

func TestAutoUsesWeightsOnlyIfAsked(t *testing.T) {
	rng := testkit.Rng(1)
	g := blocks(t, rng, 45, 3, func(inside bool) float64 { return rng.ExpFloat64() * map[bool]float64{true: 5, false: 1}[inside] })
	plain, weighted := cluster(t, g, auto), cluster(t, g, tsc.Options{Method: tsc.Auto, Weights: motif.Mean})
	if len(plain.Clusters) != 1 || ari(t, weighted) < 0.95 {
		t.Errorf("a complete graph gives %v, and with its weights ARI %.2f", plain, ari(t, weighted))
	}
}

func TestAutoTrustsAMotifWhereEdgesMislead(t *testing.T) {
	if testing.Short() {
		t.Skip("it takes seconds")
	}
	rng, n := testkit.Rng(1), 2000
	var edges []graph.Edge
	join := func(i, j int) { edges = append(edges, graph.Edge{From: strconv.Itoa(i), To: strconv.Itoa(j)}) }
	for range 2 * n {
		group := rng.IntN(4)
		a, b, c := 4*rng.IntN(n/4)+group, 4*rng.IntN(n/4)+group, 4*rng.IntN(n/4)+group
		join(a, b)
		join(b, c)
		join(c, a)
	}
	for range 9 * n { // mostly between the groups
		i := rng.IntN(n)
		join(i, (i+1+rng.IntN(3)+4*rng.IntN(n/4))%n)
	}
	g, err := graph.FromEdges(edges)
	testkit.Check(t, err)
	g = withGroups(t, g, 4)
	alone := cluster(t, g, tsc.Options{Method: tsc.Auto, K: 4, Motif: "edge"})
	for _, opts := range []tsc.Options{auto, {Method: tsc.Auto, Motif: "d3c"}} {
		if r := cluster(t, g, opts); ari(t, r) < max(0.7, ari(t, alone)+0.3) {
			t.Errorf("%+v: ARI %.2f, and by edges alone %.2f; %q", opts, ari(t, r), ari(t, alone), r.Notes)
		}
	}
}

func TestAutoIsLessSureOfTheNodesItGetsWrong(t *testing.T) {
	rng := testkit.Rng(3)
	g := blocks(t, rng, 400, 2, chances(rng, 0.018, 0.005))
	r := cluster(t, g, tsc.Options{Method: tsc.Auto, K: 2})
	groups, _ := g.Attr("community")
	var sum, count [2]float64
	for i, label := range r.Labels {
		side := label ^ int(groups[i][0]&1)
		sum[side], count[side] = sum[side]+r.Confidence[i], count[side]+1
	}
	wrong := slices.Index(count[:], min(count[0], count[1]))
	if right := 1 - wrong; !(sum[wrong]/count[wrong] < sum[right]/count[right]-0.05) || slices.Max(r.Confidence) > 1 {
		t.Errorf("confidence adds up to %v on %v nodes", sum, count)
	}
}

func TestAutoDependsOnNeitherCoresNorTheOrderOfLines(t *testing.T) {
	defer runtime.GOMAXPROCS(runtime.GOMAXPROCS(0))
	g, err := graph.Planted(graph.PlantedOptions{Edges: 8000, Communities: 8, Noise: 0.7})
	testkit.Check(t, err)
	shuffled := g.Subgraph(testkit.Rng(1).Perm(g.NumNodes()), nil)
	for _, opts := range []tsc.Options{auto, {Method: tsc.Auto, K: 11, Seed: 5}, {Method: tsc.Auto, Motif: "M5", K: 5}} {
		runtime.GOMAXPROCS(1)
		one := cluster(t, g, opts)
		runtime.GOMAXPROCS(5)
		many := cluster(t, g, opts)
		if !slices.Equal(one.Labels, many.Labels) || !slices.Equal(one.Confidence, many.Confidence) || tsc.Agree(one, cluster(t, shuffled, opts)).ARI != 1 {
			t.Errorf("%+v: the result changed", opts)
		}
	}
}

func committees(t *testing.T, rng *rand.Rand, k int) *tsc.Model {
	t.Helper()
	hyperedges := make([]motif.Hyperedge, 150)
	for h := range hyperedges {
		for _, i := range rng.Perm(300 / k)[:2+rng.IntN(30)] {
			hyperedges[h].Nodes = append(hyperedges[h].Nodes, strconv.Itoa(i*k+h%k))
		}
	}
	hyperedges = append(hyperedges, motif.Hyperedge{Nodes: strings.Fields("0 1 2 3 4 5")})
	tensor, err := motif.FromHyperedges(nil, hyperedges)
	testkit.Check(t, err)
	tensor, err = motif.FromHyperedges(withGroups(t, tensor.Graph(), k), hyperedges)
	testkit.Check(t, err)
	return tsc.NewModel(tensor)
}

func TestLargeHyperedgesOfMixedSizes(t *testing.T) {
	model := committees(t, testkit.Rng(1), 3)
	for _, opts := range []tsc.Options{auto, {Method: tsc.MotifLaplacian, K: 3, Refine: true}, {Method: tsc.Best, K: 3}} {
		r, err := model.Cluster(t.Context(), opts)
		testkit.Check(t, err)
		var saved bytes.Buffer
		testkit.Check(t, r.WriteJSON(&saved))
		loaded, err := tsc.ReadJSON(&saved)
		testkit.Check(t, err)
		if ari(t, loaded) < 0.98 || !slices.Equal(loaded.Confidence, r.Confidence) {
			t.Errorf("%+v: %v, ARI %.2f", opts, r, ari(t, loaded))
		}
	}
	_, err := model.Cluster(t.Context(), tsc.Options{})
	testkit.Refused(t, err, "up to 8 nodes", "auto")
	if r, err := committees(t, testkit.Rng(2), 1).Cluster(t.Context(), auto); err != nil || len(r.Clusters) != 1 {
		t.Errorf("random hyperedges give %v, %v; %q", r, err, r.Notes)
	}
}

func TestAModelWithNoNamedMotifServesAutoAndTSCAlike(t *testing.T) {
	g := testkit.Planted(t, 2000)
	for _, first := range []tsc.Options{auto, {}} {
		model, err := tsc.Prepare(t.Context(), g, first)
		testkit.Check(t, err)
		for _, opts := range []tsc.Options{auto, {}} {
			r, err := model.Cluster(t.Context(), opts)
			testkit.Check(t, err)
			if want := cluster(t, g, opts); r.Instances != want.Instances || !slices.Equal(r.Labels, want.Labels) {
				t.Errorf("prepared with %+v, %+v gives %v and not %v", first, opts, r, want)
			}
		}
	}
}

func TestAResultSaysHowMuchItExplains(t *testing.T) {
	g := testkit.Walks(t, "a b c a, c d e f g h i j")
	r := cluster(t, g, tsc.Options{K: 1, Attach: true})
	if !strings.Contains(r.Notes[0], "30% of the nodes (3 of 10)") || r.Coverage != 0.3 ||
		!says(r, "instances: 3 nodes. Attached by their edges: 7 nodes") || !says(r, `Warning`) || !says(r, `"auto"`) {
		t.Errorf("coverage %v: %q", r.Coverage, r.Notes)
	}
	if r = cluster(t, g, tsc.Options{Motif: "d3c + edge"}); r.Coverage != 1 || r.Instances != 11 || says(r, "Warning") {
		t.Errorf("the suggested sum has coverage %v and %v instances: %q", r.Coverage, r.Instances, r.Notes)
	}
}

func TestModularityByItsDefinition(t *testing.T) {
	g := testkit.Random(t, testkit.Rng(1), 25, 0.1)
	for _, weights := range []motif.Weighting{motif.Unweighted, motif.Min} {
		r := cluster(t, g, tsc.Options{K: 3, Weights: weights})
		weight := func(i, j int) float64 {
			w, _ := g.Weight(i, j)
			if weights == motif.Unweighted {
				return math.Ceil(w / 100)
			}
			return w
		}
		var out, in [25]float64
		var total, want float64
		for k := range 25 * 25 {
			w := weight(k/25, k%25)
			out[k/25], in[k%25], total = out[k/25]+w, in[k%25]+w, total+w
		}
		for k := range 25 * 25 {
			if i, j := k/25, k%25; i == j || (r.Labels[i] == r.Labels[j] && r.Labels[i] >= 0) {
				want += (weight(i, j) - out[i]*in[j]/total) / total
			}
		}
		testkit.Near(t, "modularity", r.Modularity(), want, 1e-12)
	}
}

func TestAutoOnNetworksWithKnownGroups(t *testing.T) {
	dir := os.Getenv("TSCNB_DATA")
	if dir == "" || testing.Short() {
		t.Skip("skipped: needs TSCNB_DATA, and a run that is not short")
	}
	sets, err := testkit.LoadLabelled(t.Context(), dir)
	testkit.Check(t, err)
	// Leiden's mean ARI on the twenty is 0.36.
	for withK, least := range []float64{0.375, 0.395} {
		mean := 0.0
		for _, set := range sets {
			mean += groupARI(t, cluster(t, set.Graph, tsc.Options{Method: tsc.Auto, K: withK * set.Groups})) / 20
		}
		if len(sets) != 20 || mean < least {
			t.Errorf("the mean ARI over %d networks is %.3f, below %v", len(sets), mean, least)
		}
	}
}

func TestAutoOnTheHouseCommittees(t *testing.T) {
	text, err := os.ReadFile(filepath.Join(os.Getenv("TSCNB_DATA"), "labelled", "house-committees.hyperedges.txt"))
	if err != nil {
		t.Skip("skipped: set TSCNB_DATA to a folder with labelled/")
	}
	var hyperedges []motif.Hyperedge
	for line := range strings.Lines(string(text)) {
		hyperedges = append(hyperedges, motif.Hyperedge{Nodes: strings.Fields(line)})
	}
	tensor, err := motif.FromHyperedges(nil, hyperedges)
	testkit.Check(t, err)
	r, err := tsc.NewModel(tensor).Cluster(t.Context(), auto)
	testkit.Check(t, err)
	if len(r.Labels) != 1290 || len(r.Unassigned) > 0 || len(r.Clusters) < 2 || !says(r, "one node left out: 1. Repeated members counted once: 20") {
		t.Errorf("%v: %q", r, r.Notes)
	}
}
