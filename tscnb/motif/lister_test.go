package motif_test

import (
	"errors"
	"fmt"
	"slices"
	"strconv"
	"testing"
	"time"

	"gonum.org/v1/gonum/floats"

	"github.com/tensornotebooks/tensor-notebooks/tscnb/graph"
	"github.com/tensornotebooks/tensor-notebooks/tscnb/internal/numeric/components"
	"github.com/tensornotebooks/tensor-notebooks/tscnb/internal/numeric/sparse"
	"github.com/tensornotebooks/tensor-notebooks/tscnb/internal/numeric/tensor"
	"github.com/tensornotebooks/tensor-notebooks/tscnb/internal/testkit"
	"github.com/tensornotebooks/tensor-notebooks/tscnb/motif"
)

// everyMotif lists the built-in motifs, and patterns and sums of each awkward kind.
func everyMotif() []string {
	return append(motif.Names(), "functional M5", "functional M9", "functional M13", "a--b--c", "2*M10 + M1 + 3*M11", "M1 + 2.5*M8",
		"edge + triangle", "edge + M10", "edge + M9 + bifan", "functional bifan", "bifan + 2*d4c", "functional a->b->c->d",
		"a->b, a->c, d->a", "a--b--c--a, c->d", "functional a--b--c--d--a, a->c")
}

func TestUnstoredInstancesAreTheStoredOnes(t *testing.T) {
	for _, spec := range everyMotif() {
		t.Run(spec, func(t *testing.T) {
			total := 0
			for seed := range 8 {
				g := testkit.Random(t, testkit.Rng(seed), 13, 0.1+0.07*float64(seed))
				opts := motif.Options{Filter: seed%3 == 0, Weights: []motif.Weighting{motif.Unweighted, motif.Product, motif.Unweighted, motif.Min}[seed%4]}
				stored := find(t, g, spec, opts)
				opts.MemoryLimit, opts.Relist = 1, time.Hour
				unstored := find(t, g, spec, opts)
				if tensor.Of(unstored).Nodes() != nil && stored.Len() > 0 {
					t.Fatal("the instances were stored")
				}
				if got, want := listed(t, unstored), listed(t, stored); !same(got, want) {
					t.Fatalf("seed %d: listed %v, want %v", seed, got, want)
				}
				if got, want := edgesOf(unstored.Support()), edgesOf(stored.Support()); !slices.Equal(got, want) {
					t.Fatalf("seed %d: the support is %v, want %v", seed, got, want)
				}
				if stored.Len() > 0 {
					agree(t, seed, tensor.Of(unstored), tensor.Of(stored))
				}
				total += stored.Len()
			}
			if total == 0 {
				t.Error("it never occurred")
			}
		})
	}
}

func edgesOf(g *graph.Graph) (edges []string) {
	for i := range g.NumNodes() {
		edges = append(edges, fmt.Sprint(g.Name(i), g.Out(i)))
	}
	return edges
}

// agree compares all the arithmetic on two tensors, and on ever smaller parts of them.
func agree(t *testing.T, seed int, got, want *tensor.Sparse) {
	t.Helper()
	for rng := testkit.Rng(seed); want.N > 4; {
		a, b := arithmetic(t, seed, got), arithmetic(t, seed, want)
		for name := range b {
			if !floats.EqualApprox(a[name], b[name], 1e-10) {
				t.Fatalf("seed %d, %d nodes: %s is %v, want %v", seed, want.N, name, a[name], b[name])
			}
		}
		keep := slices.Sorted(slices.Values(rng.Perm(want.N)[3:]))
		var errGot, errWant error
		got, errGot = got.Restrict(t.Context(), keep)
		want, errWant = want.Restrict(t.Context(), keep)
		testkit.Check(t, errors.Join(errGot, errWant))
	}
}

func arithmetic(t *testing.T, seed int, ts *tensor.Sparse) map[string][]float64 {
	t.Helper()
	ctx, rng, n := t.Context(), testkit.Rng(seed), ts.N
	x, label := make([]float64, n), make([]int32, n)
	for i := range x {
		x[i], label[i] = rng.Float64(), int32(rng.IntN(4)-1)
	}
	all := map[string][]float64{"size": {float64(ts.Len()), ts.Total()}, "volumes": ts.Volumes(), "step": make([]float64, n), "product": make([]float64, n)}
	note := func(name string) func([]float64, error) {
		return func(values []float64, err error) { testkit.Check(t, err); all[name] = values }
	}
	dense := func(m *sparse.Matrix, err error) ([]float64, error) {
		entries := make([]float64, n*n)
		for i := 0; i < n && err == nil; i++ {
			cols, vals := m.Row(i)
			for k, j := range cols {
				entries[i*n+int(j)] += vals[k]
			}
		}
		return entries, err
	}
	note("sweep")(ts.PrefixCuts(ctx, components.Numbering(rng.Perm(n), n)))
	note("cuts")(ts.GroupCuts(ctx, label, 3))
	note("held")(ts.Held(ctx))
	groups, err := ts.Components(ctx)
	testkit.Check(t, err)
	for _, nodes := range groups {
		all["components"] = append(all["components"], float64(len(nodes)), float64(nodes[0]))
	}
	note("W")(dense(ts.Shared(ctx)))
	note("cut graph")(dense(ts.CutGraph(ctx)))
	product, err := ts.Product(ctx)
	if testkit.Check(t, err); product.Times == nil {
		product.Times = product.Matrix.MulVec
	}
	product.Times(all["product"], x)
	transition, err := ts.Transition(ctx)
	testkit.Check(t, err)
	transition.Stepper(ctx)(all["step"], x)
	note("walk")(dense(transition.Walk(ctx, x)))
	return all
}

func TestBillionsOfWedgesNeedNoListing(t *testing.T) {
	const leaves = 100_000
	edges := []graph.Edge{{From: "0", To: "1"}} // which closes one wedge
	for i := range leaves {
		edges = append(edges, graph.Edge{From: fmt.Sprint(i), To: "hub"})
	}
	g, err := graph.FromEdges(edges)
	testkit.Check(t, err)
	fans := find(t, g, "M10", motif.Options{Relist: time.Millisecond, Filter: true})
	if want := leaves*(leaves-1)/2 - 1; fans.Len() != want || fans.Total() != float64(want) || fans.Graph().NumEdges() != leaves {
		t.Errorf("%d instances of weight %v in %v, want %d", fans.Len(), fans.Total(), fans.Graph(), want)
	}
	m, _ := motif.Parse("a->b, c->b, d->b")
	if _, err = motif.Find(t.Context(), g, m, motif.Options{Relist: time.Hour}); !errors.Is(err, motif.ErrTooMany) {
		t.Errorf("listing stars of four gave %v", err)
	}
}

func TestSpansAroundAHubAreThoseOfTheList(t *testing.T) {
	rng, edges := testkit.Rng(1), []graph.Edge{}
	for i := range 600 {
		edges = append(edges, graph.Edge{From: strconv.Itoa(i), To: "hub"}, graph.Edge{From: strconv.Itoa(i), To: strconv.Itoa(rng.IntN(600))})
	}
	g, err := graph.FromEdges(edges)
	testkit.Check(t, err)
	found := find(t, g, "fan-in", motif.Options{Relist: time.Millisecond})
	for range 5 {
		labels, want := make([]int, g.NumNodes()), make([]float64, 2*g.NumNodes())
		for i := range labels {
			labels[i] = rng.IntN(3) - 1
		}
		testkit.Check(t, tensor.Of(found).Sum(t.Context(), want, func(sums []float64) tensor.Visit {
			return func(nodes []int32, _ float64) {
				groups := []int{labels[nodes[0]], labels[nodes[1]], labels[nodes[2]]}
				for _, i := range nodes {
					if slices.Contains(groups, 0) && slices.Contains(groups, 1) {
						sums[len(labels)+int(i)]++
					} else if slices.Min(groups) >= 0 {
						sums[i]++
					}
				}
			}
		}))
		within, bridging, err := tensor.Of(found).Spans(t.Context(), labels)
		if testkit.Check(t, err); !slices.Equal(slices.Concat(within, bridging), want) {
			t.Fatalf("got %v and %v, want %v", within, bridging, want)
		}
	}
}
