package motif_test

import (
	"fmt"
	"math"
	"os"
	"slices"
	"strings"
	"testing"
	"time"

	"github.com/tensornotebooks/tensor-notebooks/tscnb/dataset"
	"github.com/tensornotebooks/tensor-notebooks/tscnb/graph"
	"github.com/tensornotebooks/tensor-notebooks/tscnb/internal/testkit"
	"github.com/tensornotebooks/tensor-notebooks/tscnb/motif"
)

func eventsOf(g *graph.Graph, i, j int) []int64 {
	if k := slices.Index(g.Out(i), int32(j)); k >= 0 {
		return g.Events(i, k)
	}
	return nil
}

// anyChoice tries every way to take one time from each list.
func anyChoice(lists [][]int64, chosen []int64, fits func([]int64) bool) bool {
	if len(chosen) == len(lists) {
		return fits(chosen)
	}
	return slices.ContainsFunc(lists[len(chosen)], func(at int64) bool { return anyChoice(lists, append(chosen, at), fits) })
}

// timely counts the occurrences of a pattern in a window, by node set. For InOrder
// the pattern's edges must be listed along the walk.
func timely(g *graph.Graph, p pattern, anyWay bool, opts motif.Options) map[string]float64 {
	counts, seen := map[string]float64{}, map[string]bool{}
	placements(g.NumNodes(), int(slices.Max([]byte(p.edges))-'a')+1, nil, func(at []int) {
		var lists [][]int64
		var edges []string
		for e := range strings.FieldsSeq(p.edges) {
			i, j := at[e[0]-'a'], at[e[1]-'a']
			times := eventsOf(g, i, j)
			if anyWay {
				times, i, j = slices.Concat(times, eventsOf(g, j, i)), min(i, j), max(i, j)
			}
			if len(times) == 0 {
				return
			}
			lists, edges = append(lists, times), append(edges, fmt.Sprint(i, j))
		}
		if slices.Sort(edges); !p.functional && g.Subgraph(at, nil).NumEdges() != len(edges) || seen[fmt.Sprint(edges)] {
			return
		}
		if anyChoice(lists, nil, func(times []int64) bool {
			span := time.Duration(slices.Max(times)-slices.Min(times)) * time.Microsecond
			return (opts.Within == 0 || span <= opts.Within) && (!opts.InOrder || slices.IsSorted(times))
		}) {
			seen[fmt.Sprint(edges)] = true
			counts[key(at)]++
		}
	})
	return counts
}

func TestWindowsAgainstBruteForce(t *testing.T) {
	ordered := map[string]pattern{
		"d3c": {"ab bc ca", true, 1}, "M1": {"ab bc ca", false, 1}, "M9": {"ab bc", false, 1},
		"d4c": {"ab bc cd da", true, 1}, "functional a->b->c->d": {"ab bc cd", true, 1},
	}
	unordered := map[string]pattern{"M3": patterns["M3"][0], "M10": patterns["M10"][0], "functional bifan": patterns["functional bifan"][0], "triangle": {"ab bc ca", true, 1}}
	for seed := range 9 {
		rng := testkit.Rng(seed)
		g := testkit.Timed(t, rng, testkit.Random(t, rng, 8, 0.4), 20)
		opts := motif.Options{Within: []time.Duration{3 * time.Second, 8 * time.Second, 0}[seed%3], InOrder: seed%3 == 2 || seed%2 == 0}
		for spec, p := range ordered {
			if got, want := listed(t, find(t, g, spec, opts)), timely(g, p, false, opts); !same(got, want) {
				t.Errorf("seed %d, %s, %+v: got %v, want %v", seed, spec, opts, got, want)
			}
		}
		opts.InOrder = false
		for spec, p := range unordered {
			if got, want := listed(t, find(t, g, spec, opts)), timely(g, p, spec == "triangle", opts); !same(got, want) {
				t.Errorf("seed %d, %s, %+v: got %v, want %v", seed, spec, opts, got, want)
			}
		}
		opts.InOrder = true
		counts, err := motif.CensusWith(t.Context(), g, motif.CensusOptions{Within: opts.Within, InOrder: true})
		testkit.Check(t, err)
		if chains := timely(g, ordered["M9"], false, opts); counts[8].Instances != float64(len(chains)) {
			t.Errorf("seed %d: the census has %+v, want %d", seed, counts[8], len(chains))
		}
	}
}

func TestWindowsOfCollegeMsg(t *testing.T) {
	if os.Getenv("TSCNB_DATA") == "" {
		t.Skip("skipped: set TSCNB_DATA to a folder with CollegeMsg")
	}
	g, err := dataset.Load(t.Context(), "CollegeMsg")
	testkit.Check(t, err)
	for within, want := range map[time.Duration][2]float64{10 * time.Minute: {27, 19}, time.Hour: {103, 65}, 24 * time.Hour: {782, 444}, 0: {10932, 7148}} {
		for k, inOrder := range []bool{false, true} {
			if got := find(t, g, "d3c", motif.Options{Within: within, InOrder: inOrder}).Total(); got != want[k] {
				t.Errorf("within %v, in order %v: %v cycles, want %v", within, inOrder, got, want[k])
			}
		}
	}
}

func TestWindowsThatCannotBe(t *testing.T) {
	plain := testkit.Walks(t, "a b c a")
	m, _ := motif.Parse("M5")
	_, err := motif.Find(t.Context(), plain, m, motif.Options{Within: time.Hour})
	testkit.Refused(t, err, "--time-column")
	_, err = motif.CensusWith(t.Context(), plain, motif.CensusOptions{InOrder: true})
	testkit.Refused(t, err, "--time-column")
	_, err = motif.Find(t.Context(), testkit.Timed(t, testkit.Rng(1), plain, 5), m, motif.Options{InOrder: true})
	testkit.Refused(t, err, "cycle or a chain")
}

func TestOnlyThePlantedMotifStandsOutFromChance(t *testing.T) {
	planted, err := graph.Planted(graph.PlantedOptions{Edges: 12_000})
	testkit.Check(t, err)
	random, err := graph.Rewired(t.Context(), planted, 7)
	testkit.Check(t, err)
	for g, stands := range map[*graph.Graph]bool{planted: true, random: false} {
		counts, err := motif.CensusWith(t.Context(), g, motif.CensusOptions{Copies: 12})
		testkit.Check(t, err)
		length, highest := 0.0, 0.0
		for _, c := range counts {
			length, highest = math.Hypot(length, c.Chance.Profile), max(highest, math.Abs(c.Chance.Z))
		}
		if testkit.Near(t, "the profile's length", length, 1, 1e-12); (counts[0].Chance.Z > 10) != stands || (highest > 4) != stands {
			t.Errorf("planted %v: M1 has %+v, and the highest z is %v", stands, counts[0].Chance, highest)
		}
	}
}

// A long chain that interleaves both kinds of swap expects 168 M4 among these hubs.
func TestRewiringMixesAmongHubs(t *testing.T) {
	counts, err := motif.CensusWith(t.Context(), testkit.Data(t, "cases-more/hubs.txt"), motif.CensusOptions{Copies: 99})
	testkit.Check(t, err)
	testkit.Near(t, "the expected M4", counts[3].Chance.Expected, 168, 5)
}

func TestChanceIgnoresTheOrderOfLines(t *testing.T) {
	var z [2][]float64
	for k, file := range []string{"census-order-a.csv", "census-order-b.csv"} {
		counts, err := motif.CensusWith(t.Context(), testkit.Data(t, "cases-more/"+file), motif.CensusOptions{Copies: 19})
		testkit.Check(t, err)
		for _, c := range counts {
			z[k] = append(z[k], c.Chance.Z)
		}
	}
	if !slices.Equal(z[0], z[1]) {
		t.Errorf("z is %v in one order and %v in another", z[0], z[1])
	}
}

func TestWindowsAroundAHub(t *testing.T) {
	const leaves, hub = 72, 140
	rng, names := testkit.Rng(1), make([]string, hub+1)
	for i := range names {
		names[i] = fmt.Sprint(i)
	}
	var from, to []int32
	for leaf := range int32(leaves) {
		from, to = append(from, leaf, hub, leaf), append(to, hub, hub-1-leaf, rng.Int32N(hub))
	}
	plain, _, err := graph.FromIndices(names, from, to, nil)
	testkit.Check(t, err)
	g, opts := testkit.Timed(t, rng, plain, 300), motif.Options{Within: 4 * time.Second}
	for spec, p := range map[string]pattern{"M10": patterns["M10"][0], "M9": {"ab bc", false, 1}} {
		if got, want := listed(t, find(t, g, spec, opts)), timely(g, p, false, opts); !same(got, want) || len(want) < 50 {
			t.Errorf("%s: got %d instances, want %d", spec, len(got), len(want))
		}
	}
}
