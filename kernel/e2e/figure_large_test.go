package e2e

import (
	"fmt"
	"math"
	"os"
	"slices"
	"strings"
	"testing"

	"github.com/go-rod/rod/lib/input"
	"github.com/go-rod/rod/lib/proto"

	"github.com/tensornotebooks/tensor-notebooks/kernel/internal/labtest"
	"github.com/tensornotebooks/tensor-notebooks/tscnb"
	"github.com/tensornotebooks/tensor-notebooks/tscnb/graph"
	"github.com/tensornotebooks/tensor-notebooks/tscnb/tsc"
)

func (p figurePage) press(keys ...input.Key) {
	p.t.Helper()
	labtest.Check(p.t, p.Keyboard.Type(keys...))
	p.drawn()
}

// checkOpen requires that just the members of cluster c stand out.
func (p figurePage) checkOpen(r *tsc.Result, c int) {
	p.t.Helper()
	p.AwaitText(".tscnb-details b", fmt.Sprint("Cluster ", c+1))
	for i, node := range p.nodes() {
		if node.Lit != (r.Labels[i] == c) {
			p.t.Fatalf("with cluster %d open, node %d of cluster %d is %+v", c+1, i, r.Labels[i]+1, node)
		}
	}
}

func TestFigureLargeGraphFindsNodesAndOpensClusters(t *testing.T) {
	g, err := graph.Planted(graph.PlantedOptions{Edges: 220_000, Communities: 12})
	labtest.Check(t, err)
	r, err := tsc.Cluster(t.Context(), g, tsc.Options{Method: tsc.Auto, K: 12, Motif: "d3c"})
	labtest.Check(t, err)
	_, p := startFigures(t, `%%
g := tscnb.Must(graph.Planted(graph.PlantedOptions{Edges: 220_000, Communities: 12}))
tscnb.Show(tscnb.Must(tscnb.Cluster(g, tscnb.Options{Method: tsc.Auto, K: 12, Motif: "d3c"})).Plot())`)
	p.RunAll()
	start := p.nodes()
	if len(start) != g.NumNodes() {
		t.Fatalf("%d of %d nodes are drawn", len(start), g.NumNodes())
	}

	sought, _ := g.Lookup("987") // a part of other names too
	p.click(p.at(".tscnb-body [type=search]", 0.5, 0.5))
	p.press(input.Digit9, input.Digit8, input.Digit7, input.Enter)
	text, nodes, middle := p.text(".tscnb-details"), p.nodes(), p.at(".tscnb-stage", 0.5, 0.5)
	if !strings.HasPrefix(text, fmt.Sprintf("987Cluster %dNeighbours: ", r.Labels[sought]+1)) || !strings.Contains(text, fmt.Sprint(len(g.Out(sought)), " out")) {
		t.Errorf("the search shows %q", text)
	}
	if at := nodes[sought]; math.Hypot(at.X-middle.X, at.Y-middle.Y) > 150 || at.Size < 2*start[sought].Size {
		t.Errorf("the node was %+v and is %+v, in a view about %v", start[sought], at, middle)
	}
	for _, j := range g.Out(sought) {
		if !nodes[int(j)].Lit {
			t.Errorf("its neighbour %d is faded", j)
		}
	}
	p.Shot("found")
	p.Resize(900, 1400)
	p.Until(`() => document.querySelector(".tscnb-stage").clientWidth < 900`)
	if at, middle := p.nodes()[sought], p.at(".tscnb-stage", 0.5, 0.5); math.Hypot(at.X-middle.X, at.Y-middle.Y) > 150 {
		t.Errorf("at a new width the node is %+v, in a view about %v", at, middle)
	}
	p.Resize(1280, 1400)
	p.drawn()
	p.click(p.at(".tscnb-details > button", 0.5, 0.5))
	p.checkOpen(r, r.Labels[sought])
	p.Shot("opened")

	p.click(p.at(`[title^="Overview"]`, 0.5, 0.5))
	discs := p.nodes()
	if len(discs) < len(r.Clusters) || len(discs) > len(r.Clusters)+1 { // one may be for unassigned nodes
		t.Fatalf("the overview has %d discs for %d clusters", len(discs), len(r.Clusters))
	}
	p.click(discs[2].Point)
	p.checkOpen(r, 2)
	p.choose("Open", "Cluster 5")
	p.checkOpen(r, 4)
	members, err := (&tscnb.Result{Result: r}).Members(5)
	labtest.Check(t, err)
	p.AwaitText(".tscnb-details", fmt.Sprint(members.Rows[0][0]))

	p.click(p.at(".tscnb-legend button", 0.5, 0.5)) // hides cluster 1
	p.choose("Open", "Cluster 1")
	if _, drawn := p.nodes()[slices.Index(r.Labels, 0)]; !drawn {
		t.Error("a hidden cluster opens on an empty stage")
	}
}

func TestFigureNodesDragAndTheViewGoesFullScreenAndDownloads(t *testing.T) {
	_, p := startFigures(t, "%%\ntscnb.Show(tscnb.Must(tscnb.Cluster(tscnb.Figure1(), tscnb.Options{})).Plot())")
	p.RunAll()
	start := p.nodes()
	p.drag(start[0].Point, proto.Point{X: start[0].X + 40, Y: start[0].Y})
	if now := p.nodes(); math.Abs(now[0].X-start[0].X-40) > 1 || now[1] != start[1] {
		t.Errorf("dragging node 0 by 40 turns %v into %v", start, now)
	}
	p.press(input.ArrowLeft)
	if moved := p.nodes()[1].X - start[1].X; math.Abs(moved-60) > 1 {
		t.Errorf("an arrow key pans by %v", moved)
	}

	dir := t.TempDir()
	await := p.Browser().WaitDownload(dir)
	p.click(p.at(`[title^="Download"]`, 0.5, 0.5))
	if file := labtest.Read(t, dir+"/"+await().GUID); !strings.HasPrefix(string(file), "\x89PNG") || len(file) < 10_000 {
		t.Errorf("the download of %d bytes is no picture of the graph", len(file))
	}

	p.click(p.at(`[title="Full screen"]`, 0.5, 0.5))
	p.Until(`() => document.fullscreenElement && document.querySelector(".tscnb-stage").clientHeight > 0.7 * innerHeight`)
	p.Shot("full")
}

// BenchmarkFigureLarge gives the size of a result's figure, the time from handing
// it to JupyterLab until it is painted, and the time between frames during a pan.
func BenchmarkFigureLarge(b *testing.B) {
	for _, c := range []struct{ name, graph string }{
		{"fb-pages", `tscnb.Load("fb-pages")`},
		{"planted-40000", `graph.Planted(graph.PlantedOptions{Edges: 800_000, Communities: 20})`},
		{"twitter_combined", `tscnb.Load("twitter_combined")`},
		{"planted-150000", `graph.Planted(graph.PlantedOptions{Edges: 3_000_000, Communities: 40})`},
	} {
		b.Run(c.name, func(b *testing.B) {
			if strings.Contains(c.graph, "Load") && os.Getenv("TSCNB_DATA") == "" {
				b.Skip("needs the network: set TSCNB_DATA")
			}
			_, p := startFigures(b, "%%\ntscnb.Show(tscnb.Must(tscnb.Cluster(tscnb.Must("+c.graph+"), tscnb.Options{Method: tsc.Auto})).Plot())")
			p.RunAll()
			p.Await(".tscnb-stage canvas", 1)
			p.Shot("whole")
			var paints, frames []float64
			var size float64
			for b.Loop() {
				var took struct {
					Size, Paint float64
					Frames      []float64
				}
				p.Call(&took, showAgainAndPan)
				size, paints, frames = took.Size, append(paints, took.Paint), append(frames, took.Frames...)
			}
			b.ReportMetric(size/1e6, "MB")
			b.ReportMetric(median(paints), "paint-ms")
			b.ReportMetric(median(frames), "frame-ms")
			b.ReportMetric(slices.Max(frames), "worst-frame-ms")
		})
	}
}

const showAgainAndPan = `async () => {
	const outputs = jupyterapp.shell.currentWidget.model.cells.get(0).outputs, saved = outputs.toJSON();
	const painted = async () => {
		await new Promise(done => document.addEventListener("tscnb-drawn", done, {once: true}));
		await new Promise(done => setTimeout(done));
	};
	outputs.clear();
	let start = performance.now();
	outputs.fromJSON(saved);
	await painted();
	const paint = performance.now() - start, frames = [];
	for (let i = 0; i < 30; i++) {
		start = performance.now();
		document.querySelector(".tscnb-stage").dispatchEvent(new KeyboardEvent("keydown", {key: i % 2 ? "ArrowLeft" : "ArrowRight"}));
		await painted();
		frames.push(performance.now() - start);
	}
	return {size: JSON.stringify(saved).length, paint, frames};
}`
