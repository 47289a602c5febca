package figure

import (
	"bytes"
	"context"
	"encoding/xml"
	"errors"
	"image/png"
	"math"
	"math/rand/v2"
	"os"
	"path/filepath"
	"strconv"
	"strings"
	"testing"

	"gonum.org/v1/gonum/mat"
	"gonum.org/v1/plot/plotter"

	"github.com/tensornotebooks/tensor-notebooks/tscnb/dataset"
	"github.com/tensornotebooks/tensor-notebooks/tscnb/graph"
	"github.com/tensornotebooks/tensor-notebooks/tscnb/internal/testkit"
	"github.com/tensornotebooks/tensor-notebooks/tscnb/motif"
	"github.com/tensornotebooks/tensor-notebooks/tscnb/tsc"
)

func must[T any](v T, err error) T {
	if err != nil {
		panic(err)
	}
	return v
}

func cluster(g *graph.Graph, opts tsc.Options) *tsc.Result {
	return must(tsc.Cluster(context.Background(), g, opts))
}

// fakeHome has a stand-in for the chart script.
func fakeHome(t *testing.T) {
	dir := t.TempDir()
	t.Setenv("TSCNB_HOME", dir)
	if err := os.Mkdir(filepath.Join(dir, "assets"), 0o700); err != nil {
		t.Fatal(err)
	}
	if err := os.WriteFile(filepath.Join(dir, "assets", "echarts.min.js"), []byte("/* the charts */"), 0o600); err != nil {
		t.Fatal(err)
	}
}

const markup = "</script><i>&\"'\x00\xff"

func everyKind() map[string]Figure {
	names := []string{markup, "1", "2", "3", "4", "5", "6", "7", "8", "9", strings.Repeat("long ", 400), "网络"}
	g := must(must(dataset.LayeredFlow().WithNames(names)).WithAttr(markup, names)).WithTitle(markup)
	opts := tsc.Options{Motif: "d3c-recip", K: 3}
	r, other := cluster(g, opts), cluster(g, tsc.Options{Method: tsc.DL, Filter: true})
	return map[string]Figure{
		"graph": Graph(g).ColorBy(markup), "degrees": Graph(g).Summary(), "groups": Graph(g).Summary().ColorBy("layer"),
		"clusters": Clusters(r, other).SizeBy("layer"), "discs": Clusters(r, other).Summary().ColorBy(markup),
		"local": Clusters(cluster(g, tsc.Options{Around: names[:1]})), "sweep": Sweep(r, tsc.Objectives()...),
		"grid": SweepGrid([][]*tsc.Result{{r, other}}), "cut": SweepExplorer(r), "sides": SweepExplorer(r).Summary(),
		"vector": Vector(r), "adjacency": Adjacency(r), "blocks": Adjacency(r).Summary(), "tree": Tree(r), "convergence": Convergence(r),
		"census":   Census(must(motif.Census(context.Background(), g))).WithTitle(markup),
		"matrix":   Matrix(markup, names[:2], mat.NewDense(2, 2, []float64{-1, math.NaN(), math.Inf(1), 0})),
		"bars":     Bars(markup, names[:3], []float64{-1, math.NaN(), 2}),
		"explorer": Explorer(g, opts, Grid{K: []int{2, 3}}).Live(), "stability": Stability(g, opts, Grid{}),
		"flows": Flows(r), "layers": Clusters(r).Layered(),
	}
}

func TestEveryKindInEveryFormat(t *testing.T) {
	if testing.Short() {
		t.Skip("it takes seconds")
	}
	fakeHome(t)
	for name, f := range everyKind() {
		t.Run(name, func(t *testing.T) {
			files := map[string][]byte{}
			for _, format := range []string{"png", "svg", "pdf", "html"} {
				path := filepath.Join(t.TempDir(), "figure."+format)
				var again bytes.Buffer
				if err := errors.Join(f.Save(path), f.Write(t.Context(), &again, format)); err != nil {
					t.Fatal(err)
				}
				if files[format] = must(os.ReadFile(path)); !bytes.Equal(files[format], again.Bytes()) {
					t.Errorf("the %s does not repeat", format)
				}
			}
			if c, err := png.DecodeConfig(bytes.NewReader(files["png"])); err != nil || c.Width < 2000 {
				t.Errorf("the PNG is %d wide: %v", c.Width, err)
			}
			var svg struct {
				Title string   `xml:"title"`
				Texts []string `xml:"g>text"`
			}
			if err := xml.Unmarshal(files["svg"], &svg); err != nil || svg.Title == "" || len(svg.Texts) < 3 || bytes.Contains(files["svg"], []byte("NaN")) {
				t.Errorf("the SVG has the title %q and the texts %q, or else a NaN: %v", svg.Title, svg.Texts, err)
			}
			if !bytes.HasPrefix(files["pdf"], []byte("%PDF-")) || !bytes.Contains(files["pdf"], []byte("/FontFile2")) {
				t.Error("the PDF is none, or lacks its font")
			}
			if page := string(files["html"]); strings.Count(page, "</script>") != 2 || strings.Contains(page, "<i>") || !strings.Contains(page, "/* the charts */") {
				t.Error("the page holds a name as markup, or lacks the chart script")
			}
		})
	}
}

func TestBadFiguresSayWhyAndKeepTheFile(t *testing.T) {
	t.Setenv("TSCNB_HOME", t.TempDir())
	g := dataset.Figure1()
	r := cluster(g, tsc.Options{})
	for _, c := range []struct {
		f         Figure
		ext, want string
	}{
		{Figure{}, "png", "figure is empty"},
		{Graph(g), "jpg", "choose png, svg, pdf or html"},
		{Graph(g), "html", "tscnb install"},
		{FromPlots(nil), "svg", "plot is missing"},
		{Graph(nil), "svg", "graph is empty"},
		{Clusters(), "svg", "no result"},
		{Sweep(nil), "svg", "result is empty"},
		{Sweep(r, "cheeger"), "svg", "one of [conductance"},
		{Sweep(r).ColorBy("group"), "svg", "draws no nodes"},
		{Clusters(r).Live(), "svg", "only a figure from Explore"},
		{Clusters(r).ColorBy("grup"), "svg", `choose one of ["group"]`},
		{Clusters(r).Summary().ColorBy("grup"), "svg", `choose one of ["group"]`},
		{Clusters(r).SizeBy("grup"), "svg", "in-degree"},
		{Tree(cluster(dataset.Anomaly(), tsc.Options{K: 1, Filter: true})), "svg", "no splits"},
		{Convergence(cluster(g, tsc.Options{Method: tsc.Random})), "svg", "no iterative solver"},
		{Matrix("", nil, (*mat.Dense)(nil)), "svg", "matrix is empty"},
		{Matrix("", nil, mat.NewDense(121, 1, nil)), "svg", "121 by 1"},
		{Bars("", []string{"a"}, []float64{1, 2}), "svg", "1 name for 2 values"},
		{Explorer(g, tsc.Options{}, Grid{Alpha: []float64{2}}), "svg", "in the grid, option Alpha is 2"},
		{Explorer(g, tsc.Options{}, Grid{Alpha: []float64{0}}), "svg", "stands for the default"},
		{Explorer(g, tsc.Options{}, Grid{Motif: []string{"M99"}}), "svg", "M99"},
		{Stability(g, tsc.Options{}, Grid{K: []int{2, 3}, Alpha: []float64{0.1, 0.2}}), "svg", "one parameter"},
	} {
		path := filepath.Join(t.TempDir(), "figure."+c.ext)
		if err := os.WriteFile(path, []byte("old"), 0o600); err != nil {
			t.Fatal(err)
		}
		if err := c.f.Save(path); err == nil || !strings.Contains(err.Error(), c.want) || string(must(os.ReadFile(path))) != "old" {
			t.Errorf("got %v, want %q and the old file", err, c.want)
		}
	}
}

func TestCancellingStopsAGrid(t *testing.T) {
	ctx, cancel := context.WithCancel(t.Context())
	cancel()
	if err := Explorer(dataset.Anomaly(), tsc.Options{}, Grid{}).Write(ctx, &bytes.Buffer{}, "svg"); !errors.Is(err, context.Canceled) {
		t.Errorf("got %v", err)
	}
}

// Whatever the engine accepts, each figure draws or refuses in words.
func TestOddGraphsAndOptions(t *testing.T) {
	settings := []tsc.Options{
		{}, {K: 1}, {K: 60, Motif: "edge"}, {K: 3, KMeans: true}, {K: 3, Method: tsc.Best}, {Refine: true, Attach: true}, {Filter: true, Method: tsc.Co},
		{Around: []string{"0"}, Motif: "edge"}, {WholeGraph: true, Method: tsc.Random}, {MaxIterations: 1}, {Motif: "bifan", Objective: tsc.Density},
		{Method: tsc.Roles}, {Method: tsc.Roles, K: 25},
	}
	drawn := 0
	for seed := range uint64(78) {
		random := rand.New(rand.NewPCG(seed, 0))
		n := []int{2, 3, 5, 9, 30, 130}[seed%6]
		edges := []graph.Edge{{From: "0", To: "1"}}
		for range random.IntN(5 * n) {
			edges = append(edges, graph.Edge{From: strconv.Itoa(random.IntN(n)), To: strconv.Itoa(random.IntN(n))})
		}
		g := must(graph.FromEdges(edges))
		if seed%5 == 0 {
			g = must(g.WithPositions(map[string]graph.Point{"0": {X: 1}, "1": {X: 1 + float64(seed%2)*1e300}}))
		}
		figures := []Figure{Graph(g), Graph(g).Summary()}
		if r, err := tsc.Cluster(t.Context(), g, settings[seed%13]); err == nil {
			figures = append(figures, Clusters(r), Clusters(r).Summary(), Sweep(r), SweepGrid([][]*tsc.Result{{r}}), SweepExplorer(r), SweepExplorer(r).Summary(),
				Vector(r), Adjacency(r), Adjacency(r).Summary(), Tree(r), Convergence(r), Flows(r), Clusters(r).Layered())
		}
		values := [][]float64{{0}, {math.NaN()}, {-1, -2}, {1e-320, 0}, {1e300, -1e300}, {math.MaxFloat64, -math.MaxFloat64}}[seed%6]
		for k, f := range append(figures, Bars("", nil, values), Matrix("", nil, mat.NewVecDense(len(values), values))) {
			var svg strings.Builder
			err := f.Write(t.Context(), &svg, "svg")
			if err == nil {
				drawn++
			}
			if strings.Contains(svg.String(), "NaN") || strings.Contains(svg.String(), "Inf") || err != nil && !strings.Contains(err.Error(), ": ") {
				t.Errorf("seed %d, figure %d has a NaN, or the bare error %v", seed, k, err)
			}
		}
	}
	if drawn < 600 {
		t.Errorf("only %d figures were drawn", drawn)
	}
}

func TestPlotsCanBeAddedToAndSaved(t *testing.T) {
	for name, f := range everyKind() {
		plots := must(f.Plots(t.Context()))
		plots[0].Title.Text = "Mine"
		plots[0].Add(must(plotter.NewLabels(plotter.XYLabels{XYs: plotter.XYs{{X: plots[0].X.Max, Y: plots[0].Y.Max}}, Labels: []string{"Added"}})))
		var svg strings.Builder
		err := FromPlots(plots...).Write(t.Context(), &svg, "svg")
		if err != nil || !strings.Contains(svg.String(), ">Mine<") || !strings.Contains(svg.String(), ">Added<") {
			t.Errorf("%s lacks what was added: %v", name, err)
		}
	}
}

func TestAutoInEveryFigureThatNeedsNoTree(t *testing.T) {
	g, opts := testkit.Planted(t, 2000), tsc.Options{Method: tsc.Auto}
	r, err := tsc.Cluster(t.Context(), g, opts)
	testkit.Check(t, err)
	for want, f := range map[string]Figure{
		"confidence":               Clusters(r).ColorBy("confidence").Summary(),
		"Auto on directed edges":   Clusters(r).SizeBy("confidence"),
		"no sweep":                 Sweep(r),
		"stability against K":      Stability(g, opts, Grid{}),
		"Auto":                     Explorer(g, opts, Grid{K: []int{0, 3}, Motif: []string{"", "d3c"}}),
		"TSC":                      Explorer(g, tsc.Options{}, Grid{Method: []tsc.Method{tsc.TSC, tsc.Auto}}),
		"stability against Method": Stability(g, tsc.Options{K: 4}, Grid{Method: []tsc.Method{tsc.TSC, tsc.Auto}}),
	} {
		var svg strings.Builder
		if testkit.Check(t, f.Write(t.Context(), &svg, "svg")); !strings.Contains(svg.String(), want) {
			t.Errorf("no figure says %q", want)
		}
	}
}
