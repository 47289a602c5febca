package e2e

import (
	"bytes"
	"fmt"
	"math"
	"os"
	"path/filepath"
	"slices"
	"strings"
	"testing"

	"github.com/go-rod/rod/lib/input"
	"github.com/go-rod/rod/lib/proto"

	"github.com/tensornotebooks/tensor-notebooks/kernel/internal/labtest"
	"github.com/tensornotebooks/tensor-notebooks/tscnb/dataset"
	"github.com/tensornotebooks/tensor-notebooks/tscnb/tsc"
)

func TestFigureGraphView(t *testing.T) {
	_, p := startFigures(t, "%%\ntscnb.Show(tscnb.Must(tscnb.Cluster(tscnb.LayeredFlow(), tscnb.Options{K: 3})))")
	p.RunAll()
	p.checkColors([]int{0, 0, 0, 0, 1, 1, 1, 1, 2, 2, 2, 2})
	p.AwaitText(".tscnb-legend", "Cut instances")
	start := p.nodes()

	p.hover(start[5].Point)
	p.AwaitText(".tscnb-tip", "layer: 2")
	p.click(start[3].Point)
	if got := p.text(".tscnb-details"); !strings.Contains(got, "{3, 5, 7} (cut)") {
		t.Errorf("a click on node 3 lists %q", got)
	}
	p.Shot("selected")

	p.click(p.at(".tscnb-body [type=search]", 0.5, 0.5))
	labtest.Check(t, p.Keyboard.Type(input.Digit1, input.Digit1)) // in JupyterLab, 1 would make the cell a heading
	if nodes := p.nodes(); !nodes[11].Lit || nodes[1].Lit {
		t.Errorf("a search for 11 gives %v", nodes)
	}

	span := func(nodes map[int]drawnNode) float64 { return nodes[9].X - nodes[0].X }
	p.click(p.at(`[title="Zoom in"]`, 0.5, 0.5))
	zoomed, from := p.nodes(), p.at(".tscnb-stage", 0.05, 0.5)
	p.drag(from, proto.Point{X: from.X + 60, Y: from.Y})
	if moved := p.nodes()[0].X - zoomed[0].X; math.Abs(span(zoomed)/span(start)-1.5) > 0.01 || math.Abs(moved-60) > 1 {
		t.Errorf("zooming grew the graph %.2f times, and a drag of 60 moved it %.0f", span(zoomed)/span(start), moved)
	}

	p.choose("Size", "degree")
	if nodes := p.nodes(); nodes[3].Size == nodes[11].Size {
		t.Error("nodes of different degrees have one size")
	}
	p.click(p.at(".tscnb-legend button", 0.5, 0.5))
	if n := len(p.nodes()); n != 8 {
		t.Errorf("%d nodes remain with a cluster of 4 hidden", n)
	}
	p.choose("Colour", "layer")
	p.AwaitText(".tscnb-legend", "3 (4)")
}

func TestFigureCutDragsAlsoWhenSaved(t *testing.T) {
	r, err := tsc.Cluster(t.Context(), dataset.Anomaly(), tsc.Options{Motif: "M1", WholeGraph: true})
	labtest.Check(t, err)
	sweep := r.Splits[0].Sweep
	_, p := startFigures(t, `%%
tscnb.Show(tscnb.Must(tscnb.Cluster(tscnb.PlantedCycles(), tscnb.Options{Motif: "M1", WholeGraph: true})).SweepExplorer())`)
	p.RunAll()
	sizes := []int{sweep.Best}
	for _, across := range []float64{0.3, 0.7} {
		p.nodes()
		p.drag(p.at(".tscnb-curve", 0.5, 0.5), p.at(".tscnb-curve", across, 0.5))
		var size int
		var cut, conductance float64
		_, err := fmt.Sscanf(p.text(".tscnb-body output")+" "+p.text(".tscnb-summary"), "after %d of 22 cut %g · conductance %g", &size, &cut, &conductance)
		labtest.Check(t, err)
		if slices.Contains(sizes, size) || cut != sweep.Cut[size-1] || math.Abs(conductance-sweep.Score(tsc.Conductance, size)) > 1e-4 {
			t.Errorf("after the sizes %v, size %d shows a cut of %v and conductance %v", sizes, size, cut, conductance)
		}
		sides := make([]int, len(sweep.Order))
		for _, i := range sweep.Order[size:] {
			sides[i] = 1
		}
		p.checkColors(sides)
		p.Shot(fmt.Sprint("dragged-", size))
		sizes = append(sizes, size)
		p.Save()
		p.Reload()
	}
}

// everyFigure shows each kind of figure and table, with names that would run or vanish if taken as markup.
var everyFigure = []string{`
var names = []string{
	"<img src=x onerror=window.ran=1>", "</script><script>window.ran=1</script>", "__f__(window.ran=1)__f__", "\"'><b id=made>",
	"{a|b} {c}", "$x^2$ &amp;", "<!--<script>", "{{script}}", "a\u2028b\\", "ünï 网络", "10", "11",
}

var g = tscnb.Must(tscnb.Must(tscnb.LayeredFlow().WithNames(names)).WithAttr(names[3], names)).WithTitle(names[0]).WithNotes(names[1])

func cluster(opts tscnb.Options) *tscnb.Result { return tscnb.Must(tscnb.Cluster(g, opts)) }

var opts = tscnb.Options{Motif: "d3c-recip", K: 3}
`,
	"%%\ntscnb.Show(g)",
	"%%\nr := cluster(opts)\ntscnb.Show(r, r.SweepPlot())",
	"%%\nr := cluster(opts)\ntscnb.Show(r.SweepExplorer(), r.VectorPlot(), r.Plot().Summary().ColorBy(names[3]))",
	"%%\nr := cluster(opts)\ntscnb.Show(r.AdjacencyPlot(), r.TreePlot(), r.ConvergencePlot())",
	"%%\nc := tscnb.Must(tscnb.Compare(g, opts, tsc.TSC, tsc.DL, tsc.UL))\ntscnb.Show(c, c.SweepPlot())",
	"%%\ntscnb.Show(tscnb.Must(tscnb.Census(g)), cluster(tscnb.Options{Around: names[:1]}))",
	"%%\ntscnb.Show(tscnb.Explore(g, opts, tscnb.Grid{K: []int{2, 3}}), tscnb.Stability(g, opts, tscnb.Grid{}))",
	`%%
p, x, err := cluster(opts).Transition()
tscnb.Check(err)
tscnb.Show(figure.Matrix(names[2], names, p), figure.Bars(names[1], names, x), []struct{ Name string }{{names[0]}, {names[5]}}, names[3])`,
}

const figureKinds = 17

// visitAll scrolls through the notebook, and calls look at each cell.
func (p figurePage) visitAll(shot string, look func(cell string)) {
	p.t.Helper()
	for i := 1; i < len(everyFigure); i++ {
		p.ScrollTo(i)
		look(fmt.Sprintf(`.jp-Cell[data-windowed-list-index="%d"] `, i))
		p.drawn()
		p.Shot(fmt.Sprint(shot, "-", i))
	}
	var ran bool
	if p.Call(&ran, `() => Boolean(window.ran || document.querySelector('#made, [src="x"], .jp-OutputArea mjx-container'))`); ran {
		p.t.Error("a node's name was taken as markup")
	}
}

func (p figurePage) awaitLive(cell string) {
	p.t.Helper()
	p.Await(cell+".tscnb-figure", 1)
	p.Until(`s => [...document.querySelectorAll(s)].every(f => f.querySelector("canvas") &&
		!f.closest(".jp-OutputArea-child, .display").previousElementSibling.querySelector("img").checkVisibility() &&
		f.scrollWidth <= f.clientWidth + 1 && [...f.querySelectorAll("canvas")].every(c => c.clientWidth <= f.clientWidth + 1))`, cell+".tscnb-figure")
}

func TestFigureKindsLiveDarkNarrowAndUntrusted(t *testing.T) {
	lab, p := startFigures(t, everyFigure...)
	p.RunAll()
	p.visitAll("light", func(cell string) {
		p.awaitLive(cell)
		for _, across := range []float64{0.1, 0.3, 0.5} { // raises tooltips
			p.hover(p.at(cell+"canvas", across, 0.4))
		}
		p.hover(proto.Point{})
	})
	if n := p.Count(".tscnb-figure[data-live]"); n != figureKinds {
		t.Errorf("%d live figures, want %d", n, figureKinds)
	}
	p.ScrollTo(1)
	for i, name := range []string{"<img src=x onerror=window.ran=1>", "</script><script>window.ran=1</script>", "__f__(window.ran=1)__f__", `"'><b id=made>`, "{a|b} {c}"} {
		p.hover(p.nodes()[i].Point)
		p.AwaitText(".tscnb-tip b", name)
		p.click(p.nodes()[i].Point)
		p.AwaitText(".tscnb-details b", name)
	}
	p.ScrollTo(len(everyFigure) - 1)
	for k, want := range []string{"Row: {a|b} {c}", "Node: {a|b} {c}"} { // the heat map, then the bars
		p.Call(nil, `(cell, k) => { document.querySelectorAll('[data-windowed-list-index="' + cell + '"] .tscnb-figure')[k].dataset.k = k; }`, len(everyFigure)-1, k)
		canvas := fmt.Sprintf(`[data-k="%d"] canvas`, k)
		p.hover(p.at(canvas, 0.41, 0.28))
		p.AwaitText(".tscnb-tip", want)
	}
	p.AwaitText(".tscnb td", "$x^2$ &amp;")

	p.Call(nil, `async () => { await jupyterapp.commands.execute("apputils:change-theme", {theme: "JupyterLab Dark"}); }`)
	p.Until(`() => document.querySelector(".tscnb-body").style.colorScheme === "dark" && !document.getElementById("jupyterlab-splash")`)
	p.visitAll("dark", p.awaitLive)
	p.Resize(620, 1400)
	p.visitAll("narrow", p.awaitLive)

	// A notebook is trusted by its content, so any edit from outside ends that.
	p.Save()
	saved, err := os.ReadFile(filepath.Join(lab.Dir, "figures.ipynb"))
	labtest.Check(t, err)
	inbox := t.TempDir()
	labtest.Check(t, os.WriteFile(filepath.Join(inbox, "sent.ipynb"), bytes.Replace(saved, []byte("var opts"), []byte("var  opts"), 1), 0o600))
	p = openFigures(t, labtest.StartLab(t, inbox), "sent.ipynb")
	p.visitAll("untrusted", func(cell string) { p.Await(cell+"img", 1) })
	var pictures int
	p.Call(&pictures, `() => [...document.querySelectorAll(".jp-OutputArea img")].filter(img => img.naturalWidth > 0 &&
		img.checkVisibility() && img.closest(".jp-OutputArea-child").nextElementSibling.querySelector(".tscnb-alt").title).length`)
	if live := p.Count(".jp-OutputArea canvas"); pictures != figureKinds || live > 0 {
		t.Errorf("untrusted, there are %d pictures and %d charts, want %d and none", pictures, live, figureKinds)
	}
}

func TestFigureOutputsRepeatAndStaySmall(t *testing.T) {
	path := labtest.Write(t, t.TempDir(), "figures.ipynb", everyFigure...)
	first := labtest.Execute(t, path)
	if !bytes.Equal(first, labtest.Execute(t, path)) {
		t.Error("two runs give different notebooks")
	}
	if len(first) > 1_000_000 {
		t.Errorf("%d figures take %d bytes", figureKinds, len(first))
	}
}

func TestFigureSavedAsHTMLStandsAlone(t *testing.T) {
	path := labtest.Write(t, t.TempDir(), "save.ipynb", `%%
tscnb.Check(tscnb.Must(tscnb.Cluster(tscnb.Figure1(), tscnb.Options{})).Plot().Save("view.html"))`)
	labtest.Execute(t, path)
	p := figurePage{&labtest.Notebook{Page: labtest.NewPage(t)}, t}
	p.Visit("file://" + filepath.Join(filepath.Dir(path), "view.html"))
	p.checkColors([]int{0, 0, 0, 1, 1, 1})
}

func TestFigureOwnPlotAndChartKeepNamesAsText(t *testing.T) {
	_, p := startFigures(t, strings.ReplaceAll(everyFigure[0], "opts", "settings"), `%%
bar := charts.NewBar()
bar.SetGlobalOptions(
	charts.WithTitleOpts(opts.Title{Title: names[1]}),
	charts.WithTooltipOpts(opts.Tooltip{Trigger: "axis", Formatter: "<img src=x onerror=window.ran=1><br/>{b}"}),
	charts.WithYAxisOpts(opts.YAxis{AxisLabel: &opts.AxisLabel{Formatter: opts.FuncOpts("() => window.ran = 1")}}))
bar.SetXAxis(names[:3]).AddSeries(names[3], []opts.BarData{{Value: 1}, {Value: 2}, {Value: 3}})
bar.AddJSFuncs("window.ran = 1")

plots := tscnb.Must(cluster(settings).SweepPlot().Plots(context.Background()))
plots[0].Title.Text = names[0]
level := plotter.NewFunction(func(float64) float64 { return 0.5 })
level.Width = vg.Points(2)
plots[0].Add(level)
tscnb.Show(bar, plots, plot.New())`)
	p.RunAll()
	p.AwaitText(".tscnb-figure", "is not run")
	for k, name := range []string{"<img src=x onerror=window.ran=1>", "</script><script>window.ran=1</script>", "__f__(window.ran=1)__f__"} {
		p.hover(p.at(".tscnb-own canvas", 0.25+0.25*float64(k), 0.7))
		p.AwaitText(".tscnb-own", "<img src=x onerror=window.ran=1>"+name)
	}
	p.Await(".jp-RenderedImage img", 2)
	p.Shot("own")
	var ran bool
	if p.Call(&ran, `() => Boolean(window.ran || document.querySelector('#made, [src="x"]'))`); ran {
		t.Error("a name was taken as markup, or the chart's JavaScript ran")
	}
}
