package layout

import (
	"context"
	"errors"
	"math"
	"math/cmplx"
	"math/rand/v2"
	"runtime"
	"slices"
	"testing"

	"github.com/tensornotebooks/tensor-notebooks/tscnb/internal/progress"
	"github.com/tensornotebooks/tensor-notebooks/tscnb/internal/store/cache"
	"github.com/tensornotebooks/tensor-notebooks/tscnb/internal/testkit"
)

func randomGraph(seed uint64) (groups []int, edges [][2]int) {
	random := rand.New(rand.NewPCG(seed, 0))
	n, k := 1+random.IntN(80), 1+random.IntN(6)
	for range n {
		groups = append(groups, random.IntN(k))
	}
	for range random.IntN(3 * n) {
		if i, j := random.IntN(n), random.IntN(n); i != j {
			edges = append(edges, [2]int{i, j})
		}
	}
	return groups, edges
}

func TestGroupsKeepToTheirOwnDiscs(t *testing.T) {
	for seed := range uint64(30) {
		groups, edges := randomGraph(seed)
		places := must(Grouped(t.Context(), groups, edges))
		for i, p := range places {
			for j, q := range places[:i] {
				least := 0.3
				if groups[i] != groups[j] {
					least = 1.2
				}
				if !(cmplx.Abs(p-q) >= least) {
					t.Fatalf("seed %d: nodes %d and %d are at %v and %v", seed, i, j, p, q)
				}
			}
		}
	}
}

func must(places []Point, err error) []Point {
	if err != nil {
		panic(err)
	}
	return places
}

// planted puts node i in group i%4, and the given share of the edges inside groups on purpose.
func planted(n, count int, inside float64) (groups []int, edges [][2]int) {
	random := rand.New(rand.NewPCG(3, 0))
	for i := range n {
		groups = append(groups, i%4)
	}
	for range count {
		i, j := random.IntN(n), random.IntN(n)
		if random.Float64() < inside {
			j += i%4 - j%4
		}
		edges = append(edges, [2]int{i, j})
	}
	return groups, edges
}

// kinds returns each layout of one graph, which has lone nodes too.
func kinds() map[string]func(context.Context) ([]Point, error) {
	groups, edges := planted(600, 900, 0.8)
	return map[string]func(context.Context) ([]Point, error){
		"Graph":   func(ctx context.Context) ([]Point, error) { return Graph(ctx, len(groups), edges, nil) },
		"Grouped": func(ctx context.Context) ([]Point, error) { return Grouped(ctx, groups, edges) },
		"Layered": func(ctx context.Context) ([]Point, error) { return Layered(ctx, len(groups), edges) },
	}
}

func TestLayoutRepeatsOnAnyCores(t *testing.T) {
	defer runtime.GOMAXPROCS(runtime.GOMAXPROCS(0))
	for name, layOut := range kinds() {
		runtime.GOMAXPROCS(1)
		one := must(layOut(t.Context()))
		runtime.GOMAXPROCS(4)
		if !slices.Equal(one, must(layOut(t.Context()))) {
			t.Errorf("%s depends on the number of cores", name)
		}
	}
}

func TestLayoutStopsAndIsKept(t *testing.T) {
	t.Setenv("TSCNB_HOME", t.TempDir())
	t.Setenv("TSCNB_CACHE_MB", "1")
	cheap = 0
	defer func() { cheap = cache.Cheap }()
	for name, layOut := range kinds() {
		stopAtFirstReport := func() ([]Point, error) {
			ctx, cancel := context.WithCancel(t.Context())
			defer cancel()
			return layOut(progress.With(ctx, func(string, float64, float64) { cancel() }))
		}
		if _, err := stopAtFirstReport(); !errors.Is(err, context.Canceled) {
			t.Errorf("%s gave %v at an interrupt", name, err)
		}
		first := must(layOut(t.Context()))
		if again, err := stopAtFirstReport(); err != nil || !slices.Equal(first, again) {
			t.Errorf("%s did not come from the cache: %v", name, err)
		}
	}
}

// likeNearest returns the share of the nodes whose nearest node is in their group.
func likeNearest(places []Point, groups []int) (share float64) {
	for i, p := range places {
		nearest := (i + 1) % len(places)
		for j, q := range places {
			if j != i && norm(p-q) < norm(p-places[nearest]) {
				nearest = j
			}
		}
		if groups[nearest] == groups[i] {
			share += 1 / float64(len(places))
		}
	}
	return share
}

func TestOnlyRealGroupsAreSeparated(t *testing.T) {
	for _, n := range []int{72, 600} { // by stress, and by forces
		groups, noise := planted(n, 5*n, 0)
		if share := likeNearest(must(Graph(t.Context(), n, noise, nil)), groups); share > 0.35 {
			t.Errorf("of %d random nodes, %.2f lie beside their own label, where chance gives 0.25", n, share)
		}
		_, edges := planted(n, 5*n, 0.85)
		if share := likeNearest(must(Graph(t.Context(), n, edges, nil)), groups); share < 0.9 {
			t.Errorf("of %d planted nodes, only %.2f lie beside their own group", n, share)
		}
	}
}

func TestPiecesAndLoneNodesArePacked(t *testing.T) {
	const n = 400
	_, edges := planted(100, 500, 0)
	for i := 100; i < 200; i += 2 {
		edges = append(edges, [2]int{i, i + 1})
	}
	places := must(Graph(t.Context(), n, edges, nil))
	for i := 100; i < n; i++ {
		if j := slices.IndexFunc(places[:i], func(q Point) bool { return cmplx.Abs(places[i]-q) < 0.8 }); j >= 0 {
			t.Fatalf("nodes %d and %d overlap", i, j)
		}
	}
	if radius := reach(places); !(radius < math.Sqrt(n)) {
		t.Errorf("%d nodes reach out to %.1f", n, radius)
	}
}

func TestLayersFollowTheFlow(t *testing.T) {
	// A source, a cycle, a long way and a short way to a sink, and a loop.
	edges := [][2]int{{6, 0}, {0, 1}, {1, 2}, {2, 0}, {2, 3}, {3, 4}, {4, 5}, {6, 5}, {5, 5}}
	places := must(Layered(t.Context(), 8, edges))
	for _, e := range edges[:8] {
		drop := imag(places[e[1]] - places[e[0]])
		if onCycle := max(e[0], e[1]) <= 2; onCycle != (math.Abs(drop) < 1) || drop <= -1 {
			t.Errorf("the edge %v drops by %.1f", e, drop)
		}
	}
}

func TestPinsHoldInALargeGraph(t *testing.T) {
	groups, edges := planted(600, 3000, 0.9)
	pinned := map[int]Point{}
	for i := range 40 {
		pinned[i] = 5000 + cmplx.Rect(1000, math.Pi/2*float64(groups[i])) + complex(float64(i), 0)
	}
	for i, p := range must(Graph(t.Context(), len(groups), edges, pinned)) {
		if pin, held := pinned[i]; held && p != pin || !(cmplx.Abs(p-5000) < 3000) {
			t.Fatalf("node %d is at %v", i, p)
		}
	}
}

func BenchmarkTwitter(b *testing.B) {
	g := testkit.Data(b, "twitter_combined.txt.gz")
	var edges [][2]int
	for i := range g.NumNodes() {
		for _, j := range g.Out(i) {
			if i < int(j) || !g.HasEdge(int(j), i) {
				edges = append(edges, [2]int{i, int(j)})
			}
		}
	}
	for b.Loop() {
		must(Graph(b.Context(), g.NumNodes(), edges, nil))
	}
}

func TestRingIsRound(t *testing.T) {
	const n = 12
	var edges [][2]int
	for i := range n {
		edges = append(edges, [2]int{i, (i + 1) % n})
	}
	places := must(Graph(t.Context(), n, edges, nil))
	for i, p := range places {
		if turn := math.Abs(cmplx.Phase(p / places[(i+1)%n])); math.Abs(turn-2*math.Pi/n) > 0.1 {
			t.Errorf("node %d is %.2f radians from the next", i, turn)
		}
	}
}

func TestPinsWin(t *testing.T) {
	pinned := map[int]Point{0: 100 + 50i, 2: 300 + 50i}
	places := must(Graph(t.Context(), 3, [][2]int{{0, 1}, {1, 2}}, pinned))
	if places[0] != pinned[0] || places[2] != pinned[2] || cmplx.Abs(places[1]-(200+50i)) > 30 {
		t.Errorf("a path pinned at its ends is at %v", places)
	}
}
