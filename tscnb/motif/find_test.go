package motif_test

import (
	"errors"
	"fmt"
	"maps"
	"math"
	"slices"
	"strconv"
	"strings"
	"testing"

	"gonum.org/v1/gonum/floats"

	"github.com/tensornotebooks/tensor-notebooks/tscnb/graph"
	"github.com/tensornotebooks/tensor-notebooks/tscnb/internal/testkit"
	"github.com/tensornotebooks/tensor-notebooks/tscnb/motif"
)

// A pattern is the tests' own statement of a motif, independent of Parse.
type pattern struct {
	edges      string // such as "ab bc"
	functional bool
	times      float64
}

var patterns = map[string][]pattern{
	"M1": {{"ab bc ca", false, 1}}, "M2": {{"ab ba bc ca", false, 1}}, "M3": {{"ab ba bc cb ca", false, 1}},
	"M4": {{"ab ba bc cb ca ac", false, 1}}, "M5": {{"ab bc ac", false, 1}}, "M6": {{"ab ba ca cb", false, 1}},
	"M7": {{"ab ba ac bc", false, 1}}, "M8": {{"ab ac", false, 1}}, "M9": {{"ab ca", false, 1}}, "M10": {{"ba ca", false, 1}},
	"M11": {{"ab ba ac", false, 1}}, "M12": {{"ab ba ca", false, 1}}, "M13": {{"ab ba ac ca", false, 1}},
	"d3c":                       {{"ab bc ca", true, 1}},
	"D3C-Recip":                 {{"ab bc ca", true, 1}, {"ab ba", true, 1}},
	"Feed-Forward":              {{"ab bc ac", false, 1}},
	"functional m5":             {{"ab bc ac", true, 1}},
	"functional M9":             {{"ab ca", true, 1}},
	"bifan":                     {{"ac ad bc bd", false, 1}},
	"functional bifan":          {{"ac ad bc bd", true, 1}},
	"d4c":                       {{"ab bc cd da", true, 1}},
	"structural d4c":            {{"ab bc cd da", false, 1}},
	"edge":                      {{"ab", false, 1}, {"ab ba", false, 1}},
	"x->y, y->z, x->z, w<-z":    {{"ab bc ac cd", false, 1}},
	"functional a->b->c->d":     {{"ab bc cd", true, 1}},
	"functional a->b,a->c,a->d": {{"ab ac ad", true, 1}},
	"M1 + 2.5*M8":               {{"ab bc ca", false, 1}, {"ab ac", false, 2.5}},
	"d3c + 3*M1":                {{"ab bc ca", true, 1}, {"ab bc ca", false, 3}},
	"bifan + 2*d4c":             {{"ac ad bc bd", false, 1}, {"ab bc cd da", true, 2}},
}

// placements calls visit with every ordered choice of size distinct nodes.
func placements(n, size int, at []int, visit func([]int)) {
	if len(at) == size {
		visit(at)
		return
	}
	for i := range n {
		if !slices.Contains(at, i) {
			placements(n, size, append(at, i), visit)
		}
	}
}

func key(nodes []int) string { return fmt.Sprint(slices.Sorted(slices.Values(nodes))) }

// bruteForce tries every placement, and counts each set of edges once.
func bruteForce(g *graph.Graph, terms []pattern, how motif.Weighting) (instances map[string]float64, used map[[2]int]bool) {
	instances, used = map[string]float64{}, map[[2]int]bool{}
	for _, p := range terms {
		seen := map[string]bool{}
		placements(g.NumNodes(), int(slices.Max([]byte(p.edges))-'a')+1, nil, func(at []int) {
			var edges [][2]int
			var weights []float64
			for a, i := range at {
				for b, j := range at {
					wanted := strings.Contains(p.edges, string([]rune{rune('a' + a), rune('a' + b)}))
					w, has := g.Weight(i, j)
					if wanted != has && (wanted || !p.functional) {
						return
					}
					if wanted {
						edges, weights = append(edges, [2]int{i, j}), append(weights, w)
					}
				}
			}
			slices.SortFunc(edges, func(a, b [2]int) int { return slices.Compare(a[:], b[:]) })
			if seen[fmt.Sprint(edges)] {
				return
			}
			seen[fmt.Sprint(edges)] = true
			instances[key(at)] += p.times * map[motif.Weighting]float64{motif.Unweighted: 1, motif.Product: floats.Prod(weights),
				motif.Mean: floats.Sum(weights) / float64(len(weights)), motif.Min: floats.Min(weights)}[how]
			for _, e := range edges {
				used[e] = true
			}
		})
	}
	return instances, used
}

func find(t *testing.T, g *graph.Graph, spec string, opts motif.Options) *motif.Tensor {
	t.Helper()
	m, err := motif.Parse(spec)
	testkit.Check(t, err)
	tensor, err := motif.Find(t.Context(), g, m, opts)
	testkit.Check(t, err)
	return tensor
}

// listed keys the instances by their nodes' names, which are numbers.
func listed(t *testing.T, tensor *motif.Tensor) map[string]float64 {
	t.Helper()
	all := map[string]float64{}
	for k := range tensor.Len() {
		nodes, weight := tensor.Instance(k)
		var numbers []int
		for _, i := range nodes {
			number, err := strconv.Atoi(tensor.Graph().Name(int(i)))
			testkit.Check(t, err)
			numbers = append(numbers, number)
		}
		all[key(numbers)] = weight
	}
	if len(all) != tensor.Len() {
		t.Errorf("%d instances on %d sets of nodes", tensor.Len(), len(all))
	}
	return all
}

func same(a, b map[string]float64) bool {
	return maps.EqualFunc(a, b, func(x, y float64) bool { return math.Abs(x-y) < 1e-9 })
}

func TestFindEqualsBruteForce(t *testing.T) {
	for spec, terms := range patterns {
		total := 0
		for seed := range 12 {
			g := testkit.Random(t, testkit.Rng(seed), 9, 0.15+0.06*float64(seed))
			how := []motif.Weighting{motif.Unweighted, motif.Product, motif.Mean, motif.Min}[seed%4]
			want, used := bruteForce(g, terms, how)
			tensor := find(t, g, spec, motif.Options{Weights: how})
			if got := listed(t, tensor); !same(got, want) {
				t.Fatalf("%s, seed %d: found %v, want %v", spec, seed, got, want)
			}
			support := tensor.Support()
			for e := range used {
				if !support.HasEdge(e[0], e[1]) || support.NumEdges() != len(used) {
					t.Fatalf("%s, seed %d: the support has %d edges, want %v", spec, seed, support.NumEdges(), used)
				}
			}
			total += len(want)
		}
		if total == 0 {
			t.Errorf("%s never occurred", spec)
		}
	}
}

func TestCliquesIgnoreDirection(t *testing.T) {
	g := testkit.Random(t, testkit.Rng(1), 11, 0.45)
	for spec, size := range map[string]int{"triangle": 3, "4-clique": 4} {
		want := map[string]float64{}
		placements(g.NumNodes(), size, nil, func(at []int) {
			for k, i := range at {
				if slices.ContainsFunc(at[:k], func(j int) bool { return !g.HasEdge(i, j) && !g.HasEdge(j, i) }) {
					return
				}
			}
			want[key(at)] = 1
		})
		if got := listed(t, find(t, g, spec, motif.Options{})); !same(got, want) || len(want) == 0 {
			t.Errorf("%s: found %v, want %v", spec, got, want)
		}
	}
}

func TestFilterFindsInstancesOnce(t *testing.T) {
	// Dropping 2→3, which is in no fan, must not turn 1, 2, 3 into one.
	g := testkit.Walks(t, "1 2 3, 1 3, 1 4, 7 8, 7 9")
	tensor := find(t, g, "M8", motif.Options{Filter: true})
	if got := listed(t, tensor); !same(got, map[string]float64{"[1 2 4]": 1, "[1 3 4]": 1}) || tensor.Graph().NumEdges() != 3 {
		t.Errorf("found %v in %v", got, tensor.Graph())
	}
}

func TestCensusEqualsBruteForce(t *testing.T) {
	for seed := range 8 {
		g := testkit.Random(t, testkit.Rng(seed), 12, 0.05+0.08*float64(seed))
		counts, err := motif.Census(t.Context(), g)
		testkit.Check(t, err)
		for _, c := range counts {
			want, used := bruteForce(g, patterns[c.Motif], motif.Unweighted)
			nodes := map[int]bool{}
			for e := range used {
				nodes[e[0]], nodes[e[1]] = true, true
			}
			if c.Instances != float64(len(want)) || c.Nodes != len(nodes) || c.Share != float64(len(nodes))/12 {
				t.Errorf("seed %d: got %+v, want %d instances on %d nodes", seed, c, len(want), len(nodes))
			}
		}
	}
}

func TestTooManyInstancesAreRefused(t *testing.T) {
	var fan strings.Builder
	for i := range 100_000 {
		fmt.Fprintf(&fan, "x %d, y %d,", i, i)
	}
	g := testkit.Walks(t, fan.String())
	for spec, count := range map[string]string{"M8": "10 billion", "bifan": "billion"} {
		m, _ := motif.Parse(spec)
		_, err := motif.Find(t.Context(), g, m, motif.Options{})
		if testkit.Refused(t, err, count, "rarer motif"); !errors.Is(err, motif.ErrTooMany) {
			t.Errorf("%s: %v is not ErrTooMany", spec, err)
		}
	}
	m, _ := motif.Parse("d3c")
	_, err := motif.Find(t.Context(), testkit.Planted(t, 20_000), m, motif.Options{MemoryLimit: 10_000})
	testkit.Refused(t, err, "raise MemoryLimit")
}

func TestWeightsAreChecked(t *testing.T) {
	m, _ := motif.Parse("edge")
	signed, err := graph.FromEdges([]graph.Edge{{From: "a", To: "b", Weight: -1}})
	testkit.Check(t, err)
	if find(t, signed, "edge", motif.Options{}).Total() != 1 {
		t.Error("a negative weight mattered though weights were not asked for")
	}
	_, err = motif.Find(t.Context(), signed, m, motif.Options{Weights: motif.Min})
	testkit.Refused(t, err, "negative", "Where")
	_, err = motif.Find(t.Context(), testkit.Walks(t, "a b"), m, motif.Options{Weights: motif.Min})
	testkit.Refused(t, err, "no edge weights")
}
