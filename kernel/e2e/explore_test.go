package e2e

import (
	"strings"
	"testing"

	"github.com/tensornotebooks/tensor-notebooks/kernel/internal/labtest"
	"github.com/tensornotebooks/tensor-notebooks/tscnb/dataset"
	"github.com/tensornotebooks/tensor-notebooks/tscnb/tsc"
)

const liveExplorer = `%%
grid := tscnb.Grid{K: []int{2, 3}, Motif: []string{"d3c", "d3c-recip", "a<->b<->c<->d<->a"}}
tscnb.Show(tscnb.Explore(tscnb.LayeredFlow(), tscnb.Options{}, grid).Live())`

const afterExplorer = "%%\nfmt.Println(\"the next\", \"cell ran\")"

// slide drags the named slider from one end to the other.
func (p figurePage) slide(name string) {
	p.t.Helper()
	slider := `.tscnb-body input[name="` + name + `"]`
	p.drag(p.at(slider, 0.05, 0.5), p.at(slider, 0.99, 0.5))
}

// checkLayers waits for the code of a setting, and checks the graph against the engine.
func (p figurePage) checkLayers(code string, opts tsc.Options) {
	p.t.Helper()
	p.AwaitText(".tscnb-code", "tscnb.Options{"+code+"}")
	r, err := tsc.Cluster(p.t.Context(), dataset.LayeredFlow(), opts)
	labtest.Check(p.t, err)
	p.checkColors(r.Labels)
}

func TestExploreLiveFollowsTheEngine(t *testing.T) {
	_, p := startFigures(t, liveExplorer, afterExplorer)
	p.StartAll()
	p.AwaitText(".tscnb-status", "Live")
	p.checkLayers("", tsc.Options{})
	start := p.nodes()
	p.slide("K")
	p.checkLayers("K: 3", tsc.Options{K: 3})
	p.choose("Motif", "a<->b<->c<->d<->a")
	p.AwaitText(".tscnb-notes", "No instance of the motif")
	p.Shot("refused")
	p.choose("Motif", "d3c-recip")
	final := tsc.Options{K: 3, Motif: "d3c-recip"}
	p.checkLayers(`Motif: "d3c-recip", K: 3`, final)
	p.Shot("live")
	now := p.nodes()
	for i, n := range now {
		if n.X-now[0].X != start[i].X-start[0].X || n.Y-now[0].Y != start[i].Y-start[0].Y {
			t.Errorf("node %d has moved", i)
		}
	}

	p.click(p.at(".tscnb-done", 0.5, 0.5))
	p.AwaitText(".jp-OutputArea", "the next cell ran")
	p.Save()
	p.Reload()
	p.checkLayers(`Motif: "d3c-recip", K: 3`, final)
	if p.Count(".tscnb-done") > 0 {
		t.Error("the saved figure still has its Done button")
	}
	p.Shot("done")
}

func TestExploreLetsRunAllThrough(t *testing.T) {
	_, p := startFigures(t, liveExplorer, afterExplorer)
	p.RunAll()
	p.AwaitText(".tscnb-figure > div", "nobody touched it")
	p.Save()
	p.Do("kernelmenu:shutdown")
	p.nodes()
	p.slide("K")
	p.checkLayers("K: 3", tsc.Options{K: 3})
	p.Shot("grid")
}

func TestExploreFallsBackWhereWidgetsCannotConnect(t *testing.T) {
	_, p := startFigures(t, liveExplorer)
	p.Call(nil, `() => { window.WebSocket = class extends EventTarget { close() {} }; }`) // new sockets never open
	p.Allow("gonb_comm")                                                                  // GoNB's own complaint
	p.RunAll()
	p.AwaitText(".tscnb-figure > div", "could not reach the kernel")
	p.nodes()
	p.slide("K")
	p.checkLayers("K: 3", tsc.Options{K: 3})
}

func TestExploreAfterAReloadSaysWhatToDo(t *testing.T) {
	_, p := startFigures(t, liveExplorer)
	p.StartAll()
	p.AwaitText(".tscnb-status", "Live")
	p.AwaitText(".tscnb-holding", "Other cells are waiting until you press Done")
	p.slide("K")
	p.checkLayers("K: 3", tsc.Options{K: 3})
	p.Save()
	p.Reload() // which waits for the kernel to be free
	p.AwaitText(".tscnb-status", "Run this cell again")
	p.Shot("reloaded")

	p.StartAll()
	p.AwaitText(".tscnb-status", "Live")
	p.slide("K")
	p.checkLayers("K: 3", tsc.Options{K: 3})
}

func TestExploreHeadlessIsAGrid(t *testing.T) {
	html := string(labtest.Execute(t, labtest.Write(t, t.TempDir(), "a.ipynb", liveExplorer)))
	if !strings.Contains(html, "no browser ran its cell") || !strings.Contains(html, "6 settings, computed in advance") {
		t.Errorf("the output does not say that it is a grid: %.300s", html)
	}
}

func TestExploreInterruptedLeavesItsFigure(t *testing.T) {
	_, p := startFigures(t, liveExplorer)
	p.StartAll()
	p.AwaitText(".tscnb-status", "Live")
	p.slide("K")
	p.checkLayers("K: 3", tsc.Options{K: 3})
	p.Do("kernelmenu:interrupt")
	p.AwaitText(".jp-OutputArea", "Error: interrupted")
	p.checkLayers("K: 3", tsc.Options{K: 3})
	if p.Count(".tscnb-done") > 0 {
		t.Error("the figure still has its Done button")
	}
}

func TestExploreStartsWithNoResultAndItsCodeRuns(t *testing.T) {
	_, p := startFigures(t, "var g = tscnb.Figure1()", `%%
edges := []graph.Edge{{From: "a", To: "b"}, {From: "b", To: "c"}, {From: "c", To: "d"}, {From: "d", To: "e"}}
chain := tscnb.Must(graph.FromEdges(edges))
tscnb.Show(tscnb.Explore(chain, tscnb.Options{}, tscnb.Grid{Motif: []string{"d3c", "edge"}}))`, "")
	p.RunAll()
	p.Await(".tscnb-body select[name=Motif]", 1)
	p.choose("Motif", "d3c")
	p.AwaitText(".tscnb-notes", "No instance of the motif")
	p.choose("Motif", "edge")
	p.AwaitText(".tscnb-code", `Motif: "edge"`)
	p.Call(nil, `code => {
		const notebook = jupyterapp.shell.currentWidget.content;
		notebook.activeCellIndex = 2;
		notebook.activeCell.model.sharedModel.setSource(code);
	}`, p.text(".tscnb-body .tscnb-code")+"\nfmt.Println(r.Graph.NumNodes(), `pasted`)")
	p.Do("notebook:run-cell")
	p.AwaitText(".jp-OutputArea", "5 pasted")
}

func TestExploreLiveInTwoNotebooks(t *testing.T) {
	lab, p := startFigures(t, liveExplorer, afterExplorer)
	labtest.Write(t, lab.Dir, "second.ipynb", liveExplorer)
	open := func(path string) {
		p.Call(nil, `async path => { await (await jupyterapp.commands.execute("docmanager:open", {path})).sessionContext.ready; }`, path)
		p.Until(`path => jupyterapp.shell.currentWidget.context.path === path`, path)
	}
	touch := func(motif string) {
		p.Until(`() => jupyterapp.shell.currentWidget.node.querySelector(".tscnb-status")?.textContent.startsWith("Live")`)
		p.Call(nil, `value => Object.assign(jupyterapp.shell.currentWidget.node.querySelector("select[name=Motif]"), {value}).dispatchEvent(new Event("change"))`, motif)
		p.Until(`part => jupyterapp.shell.currentWidget.node.querySelector(".tscnb-body").textContent.includes(part)`, `"`+motif+`"`)
	}
	p.StartAll()
	touch("a<->b<->c<->d<->a")
	open("second.ipynb")
	p.StartAll()
	touch("d3c-recip")
	open("figures.ipynb")
	touch("d3c-recip")
	p.Call(nil, `() => jupyterapp.shell.currentWidget.node.querySelector(".tscnb-done").click()`)
	p.AwaitText(".jp-OutputArea", "the next cell ran")
}
