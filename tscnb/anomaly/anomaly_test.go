package anomaly

import (
	"bytes"
	"context"
	"errors"
	"os"
	"reflect"
	"regexp"
	"runtime"
	"slices"
	"strings"
	"testing"
	"time"

	"github.com/tensornotebooks/tensor-notebooks/tscnb/dataset"
	"github.com/tensornotebooks/tensor-notebooks/tscnb/graph"
	"github.com/tensornotebooks/tensor-notebooks/tscnb/internal/progress"
	"github.com/tensornotebooks/tensor-notebooks/tscnb/internal/testkit"
	"github.com/tensornotebooks/tensor-notebooks/tscnb/motif"
)

func find(t *testing.T, g *graph.Graph, opts Options) *Result {
	t.Helper()
	r, err := Find(t.Context(), g, opts)
	testkit.Check(t, err)
	return r
}

func holds(group Group, names ...string) bool {
	return !slices.ContainsFunc(names, func(name string) bool { return !slices.Contains(group.Nodes, name) })
}

func TestThePapersAnomaly(t *testing.T) {
	r := find(t, dataset.Anomaly(), Options{})
	if top := r.Groups[0]; !holds(top, "0", "1", "2", "3", "4", "5") || len(top.Nodes) > 8 || top.P > 0.05 || r.Groups[1].P <= 0.05 {
		t.Errorf("got %+v", r.Groups)
	}
}

// trialsAmong counts the triangles, or all connected triples, of a small graph.
func trialsAmong(g *graph.Graph, open bool) (count int) {
	n := g.NumNodes()
	for k := range n * n * n {
		a, b, c, joined := k/n/n, k/n%n, k%n, 0
		for _, pair := range [][2]int{{a, b}, {b, c}, {a, c}} {
			if g.HasEdge(pair[0], pair[1]) || g.HasEdge(pair[1], pair[0]) {
				joined++
			}
		}
		if a < b && b < c && (joined == 3 || open && joined == 2) {
			count++
		}
	}
	return count
}

func TestCountsAgainstBruteForce(t *testing.T) {
	for seed, spec := range []string{"M1", "M2", "M3", "M5", "M6 + M7", "d3c", "triangle"} {
		g := testkit.Random(t, testkit.Rng(seed), 30, 0.22)
		s, err := newSearch(g, Options{Motif: spec})
		testkit.Check(t, err)
		x, err := s.index(t.Context(), g, nil)
		testkit.Check(t, err)
		ends, found := 0, x.groups(t.Context(), nil)
		for _, at := range x.at {
			ends += at.trials
		}
		if want := trialsAmong(g, x.open); x.trials != want || ends != 3*want || len(found) == 0 {
			t.Errorf("%s: %d trials with %d ends, want %d; %d groups", spec, x.trials, ends, want, len(found))
		}
		for _, f := range found {
			inside := g.Subgraph(f.nodes, nil)
			tensor, err := motif.Find(t.Context(), inside, s.pattern, motif.Options{})
			testkit.Check(t, err)
			if want := (tally{tensor.Len(), trialsAmong(inside, x.open)}); f.inside != want {
				t.Errorf("%s: the group %v has %v, want %v", spec, f.nodes, f.inside, want)
			}
		}
	}
}

func TestOtherMotifsAndShapes(t *testing.T) {
	host := testkit.Random(t, testkit.Rng(1), 300, 0.02)
	for spec, form := range map[string]shape{
		"M1":       stages,
		"M4":       func(i, j, _ int) bool { return i != j },
		"M5":       func(i, j, _ int) bool { return i < j },
		"triangle": func(i, j, _ int) bool { return i != j },
		"d3c":      stages,
	} {
		if g, rings := plant(t, testkit.Rng(2), host, form, 0.95, 9, 13); recalled(t, g, spec, rings) != 2 {
			t.Errorf("%s: a group was missed", spec)
		}
	}
}

func TestRandomGraphsRarelyHaveASignificantGroup(t *testing.T) {
	alarms, planted := 0, testkit.Planted(t, 800)
	for seed := range 100 {
		g := testkit.Random(t, testkit.Rng(seed), 30+seed/2, 0.1)
		if seed%2 == 0 {
			var err error
			g, err = graph.Rewired(t.Context(), planted, uint64(seed))
			testkit.Check(t, err)
		}
		if r := find(t, g, Options{Copies: 19, Seed: uint64(seed)}); len(r.Groups) > 0 && r.Groups[0].P <= 0.05 {
			alarms++
		}
	}
	if t.Logf("%d of 100 graphs had a group with p ≤ 0.05", alarms); alarms > 10 {
		t.Fail()
	}
}

func TestStartingFromANode(t *testing.T) {
	g, rings := plant(t, testkit.Rng(2), testkit.Random(t, testkit.Rng(1), 200, 0.02), stages, 1, 9, 15)
	r := find(t, g, Options{Around: rings[0][:1], Copies: 19})
	if !holds(r.Groups[0], rings[0]...) || r.Groups[0].P > 0.05 || slices.ContainsFunc(r.Groups, func(g Group) bool { return !holds(g, rings[0][0]) }) {
		t.Errorf("around %s: %+v", rings[0][0], r.Groups)
	}
}

func TestAWindowTellsAQuickRingFromASlowOne(t *testing.T) {
	rng := testkit.Rng(2)
	g, rings := plant(t, rng, testkit.Random(t, rng, 200, 0.02), stages, 1, 9, 15)
	var from, to []int32
	var times []int64
	for i := range g.NumNodes() {
		for _, j := range g.Out(i) {
			at := rng.Int64N((1000 * time.Hour).Microseconds())
			if slices.Contains(rings[0], g.Name(i)) && slices.Contains(rings[0], g.Name(int(j))) {
				at /= 1000
			}
			from, to, times = append(from, int32(i)), append(to, j), append(times, at)
		}
	}
	g, err := g.WithEvents(from, to, times)
	testkit.Check(t, err)
	always, quick := find(t, g, Options{Copies: 19}), find(t, g, Options{Copies: 19, Within: time.Hour})
	if !holds(always.Groups[0], rings[1]...) || len(quick.Groups) != 1 || !holds(quick.Groups[0], rings[0]...) || quick.Groups[0].P > 0.05 {
		t.Errorf("with no window %+v, and with one %+v", always.Groups, quick.Groups)
	}
}

func TestSameResultOnAnyCoresAndInAnyOrderOfLines(t *testing.T) {
	defer runtime.GOMAXPROCS(runtime.GOMAXPROCS(1))
	g := testkit.Planted(t, 2000)
	one := find(t, g, Options{Copies: 9, Seed: 3})
	runtime.GOMAXPROCS(5)
	if many := find(t, g.Subgraph(testkit.Rng(1).Perm(g.NumNodes()), nil), one.Options); len(one.Groups) < 2 || !reflect.DeepEqual(one.Groups, many.Groups) {
		t.Errorf("got %+v, and then %+v", one.Groups, many.Groups)
	}
}

func TestAnInterruptStopsTheCopies(t *testing.T) {
	ctx, cancel := context.WithCancel(t.Context())
	defer cancel()
	_, err := Find(progress.With(ctx, func(stage string, done, _ float64) {
		if stage == "comparing with chance" && done > 0 {
			cancel()
		}
	}), dataset.Anomaly(), Options{Copies: 1e6})
	if !errors.Is(err, context.Canceled) {
		t.Errorf("got %v", err)
	}
}

func TestOddInput(t *testing.T) {
	for _, walks := range []string{"a b", "a b c a", "a b c, a c"} {
		if r := find(t, testkit.Walks(t, walks), Options{}); len(r.Groups) > 0 || !strings.Contains(r.Notes[1], "No group") {
			t.Errorf("%s: %+v", walks, r)
		}
	}
	for want, opts := range map[string]Options{
		"M1 to M7": {Motif: "M9"}, "not a node": {Around: []string{"x"}}, "Top": {Top: -1}, "copies": {Copies: 1}, "has no times": {Loops: true}, "no Motif": {Loops: true, Motif: "M2"}, "--time-column": {Within: time.Hour},
		"give it a unit": {Loops: true, Within: 4},
	} {
		_, err := Find(t.Context(), dataset.Anomaly(), opts)
		testkit.Refused(t, err, want)
	}
}

// The files are of each format, and must open for good.
func TestSavedResultsOpen(t *testing.T) {
	var saved []byte
	for _, version := range []string{"1", "2"} {
		var err error
		saved, err = os.ReadFile("../testdata/anomalies-v" + version + ".json")
		testkit.Check(t, err)
		r, err := ReadJSON(bytes.NewReader(saved))
		testkit.Check(t, err)
		var again bytes.Buffer
		testkit.Check(t, r.WriteJSON(&again))
		whole := strings.Replace(string(saved), `"version":1`, `"version":2`, 1) == regexp.MustCompile(`,"history":\{.*?\}`).ReplaceAllString(again.String(), "")
		if !whole || !r.Graph.Timed() || r.Options.Within != time.Hour || len(r.Groups) == 0 || (r.Evidence == nil) != (version == "1") {
			t.Errorf("version %s: got %+v", version, r)
		}
	}
	for want, text := range map[string]string{
		"upgrade": strings.Replace(string(saved), `"version":2`, `"version":99`, 1), "damaged": string(saved[:300]),
		"does not fit":     strings.Replace(string(saved), `"cells":[`, `"cells":["x",`, 1),
		"not in the graph": strings.Replace(string(saved), `"nodes":["`, `"nodes":["x`, 1), "does not hold": "{}",
	} {
		_, err := ReadJSON(strings.NewReader(text))
		testkit.Refused(t, err, want)
	}
}
