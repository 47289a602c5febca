package trial

import (
	"fmt"
	"math"
	"slices"
	"strings"
	"testing"

	"github.com/tensornotebooks/tensor-notebooks/tscnb/dataset"
	"github.com/tensornotebooks/tensor-notebooks/tscnb/internal/cell/origin"
	"github.com/tensornotebooks/tensor-notebooks/tscnb/internal/draw/compose"
	"github.com/tensornotebooks/tensor-notebooks/tscnb/internal/testkit"
	"github.com/tensornotebooks/tensor-notebooks/tscnb/tsc"
)

func must[T any](v T, err error) T {
	if err != nil {
		panic(err)
	}
	return v
}

func TestEveryFrameOfAGridIsTheEngines(t *testing.T) {
	g := dataset.Anomaly()
	grid := Grid{Motif: []string{"d3c", "M1"}, Method: []tsc.Method{tsc.UL, tsc.TSC, tsc.SubDL}, Alpha: []float64{0.3, 0.99}, K: []int{2, 3}}
	frames := must(Exploration{Graph: g, Grid: grid, Origin: origin.Code{Graph: "pay", Result: "r"}}.Scene(t.Context(), compose.Style{})).Explorer.Frames
	for k, f := range frames {
		opts := tsc.Options{Motif: grid.Motif[k/12], Method: grid.Method[k/4%3], Alpha: grid.Alpha[k/2%2], K: grid.K[k%2]}
		for i, label := range must(tsc.Cluster(t.Context(), g, opts)).Labels {
			want := fmt.Sprint("Cluster ", label+1)
			if label < 0 {
				want = "Unassigned"
			}
			if got := f.View.Clusters.Keys[f.View.Clusters.Of[i]].Name; got != want {
				t.Fatalf("%s: node %d is in %s, want %s", f.Code, i, got, want)
			}
		}
	}
	if want := "%%\n" + `r := tscnb.Must(tscnb.Cluster(pay, tscnb.Options{Motif: "M1", K: 3, Alpha: 0.3}))` + "\ntscnb.Show(r)"; len(frames) != 24 || frames[17].Code != want {
		t.Errorf("%d frames, and one has the code %s", len(frames), frames[17].Code)
	}
}

func TestDefaultGridHasAllControlsAndTheGivenSetting(t *testing.T) {
	e := must(Exploration{Graph: dataset.Figure1(), Options: tsc.Options{Alpha: 0.6, Method: tsc.Co}}.Scene(t.Context(), compose.Style{})).Explorer
	var start []string
	for _, c := range e.Controls {
		if start = append(start, c.Values[c.Start]); len(c.Values) < 2 {
			t.Errorf("%s offers only %v", c.Name, c.Values)
		}
	}
	if got := strings.Join(start, " "); got != "d3c Co 0.6 2 conductance" || len(e.Frames) > 200 {
		t.Errorf("%d frames, starting at %s", len(e.Frames), got)
	}
}

func TestStabilityIsTheEngines(t *testing.T) {
	g := dataset.LayeredFlow()
	panels := must(Exploration{Graph: g, Grid: Grid{K: []int{3, 2}}}.Stability(t.Context())).Chart.Panels
	// Of 66 pairs, 34 are together for K = 2, and 18 of those for K = 3.
	chance := 34.0 * 18 / 66
	ari := (18 - chance) / ((34+18)/2 - chance)
	if y := panels[1].Series[0].Y; y[0] != 1 || math.Abs(y[1]-ari) > 1e-12 || panels[0].Series[0].Y[0] != 0 {
		t.Errorf("the agreement is %v, want 1 and %v", y, ari)
	}
}

func TestSummaryOfAGridHoldsNoEdge(t *testing.T) {
	s := must(Exploration{Graph: dataset.LayeredFlow(), Grid: Grid{K: []int{2, 3}}}.Scene(t.Context(), compose.Style{Summary: true}))
	if d := s.Network.Views[0].Graph; s.Network.Graph != nil || len(d.Names) != 2 || d.Motifs != nil || !strings.Contains(s.Note(), "not drawn one by one") {
		t.Errorf("%q is no summary", s.Title)
	}
}

func TestAFrameSaysWhichControlsItsMethodDoesNotRead(t *testing.T) {
	grid := Grid{Method: []tsc.Method{tsc.AL, tsc.UL, tsc.Auto}, Alpha: []float64{0.5}, Objective: []tsc.Objective{tsc.Expansion}}
	frames := must(Exploration{Graph: dataset.LayeredFlow(), Grid: grid}.Scene(t.Context(), compose.Style{})).Explorer.Frames
	for k, f := range frames {
		notes := strings.Join(f.Notes, " ")
		if f.View == nil || strings.Contains(notes, "does not use α") != (k > 0) || strings.Contains(notes, "does not use Objective") != (k > 1) {
			t.Errorf("%s: %s", f.Code, notes)
		}
	}
}

func TestTheExplorerOffersTheOtherScales(t *testing.T) {
	g, opts := testkit.Nested(t, 9, 3, 12), tsc.Options{Method: tsc.Auto}
	s := must(Exploration{Graph: g, Options: opts}.open(t.Context(), compose.Style{}, false))
	at := slices.IndexFunc(s.controls, func(c control) bool { return c.field == "K" })
	if others := must(tsc.Cluster(t.Context(), g, opts)).OtherK; !slices.Equal(others, []int{9}) || !slices.Contains(s.controls[at].values, 9) {
		t.Errorf("the other scales are %v, and the control has %v", others, s.controls[at].values)
	}
}
