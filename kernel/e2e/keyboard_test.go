package e2e

import (
	"testing"

	"github.com/go-rod/rod/lib/input"

	"github.com/tensornotebooks/tensor-notebooks/kernel/internal/labtest"
	"github.com/tensornotebooks/tensor-notebooks/tscnb/tsc"
)

// countCommands has the page list the commands that JupyterLab's shortcuts run.
func (p figurePage) countCommands() func() []string {
	p.Call(nil, `() => { window.commands = []; jupyterapp.commands.commandExecuted.connect((_, {id}) => commands.push(id)); }`)
	return func() (ids []string) {
		p.Call(&ids, `() => commands`)
		return ids
	}
}

func TestKeyboardWorksEveryControlAndNoShortcut(t *testing.T) {
	_, p := startFigures(t, `%%
g := tscnb.LayeredFlow()
r := tscnb.Must(tscnb.Cluster(g, tscnb.Options{}))
rows := make([]struct{ N int }, 30)
tscnb.Show(tscnb.Explore(g, tscnb.Options{}, tscnb.Grid{K: []int{2, 3}, Motif: []string{"d3c", "d3c-recip"}}), r.SweepExplorer(), rows)`)
	p.RunAll()
	p.Await(".tscnb [data-live], .tscnb[data-live]", 3)
	p.ScrollTo(0)
	p.click(p.at(".tscnb-code", 0.9, 0.5)) // selects the cell, in the mode where letters are commands
	commands := p.countCommands()

	p.PressOn(`input[name="K"]`, input.ArrowRight)
	p.PressOn(`select[name="Motif"]`, input.ArrowDown)
	p.checkLayers(`Motif: "d3c-recip", K: 3`, tsc.Options{K: 3, Motif: "d3c-recip"})
	before := p.nodes()[0]
	p.PressOn(".tscnb-stage", input.ArrowLeft)
	if p.nodes()[0].X == before.X {
		t.Error("an arrow key does not pan the graph")
	}
	p.PressOn(".tscnb-legend button", input.Space)
	p.Await(`.tscnb-legend [aria-pressed="false"]`, 1)
	p.PressOn(".tscnb-body [type=search]", input.Digit1, input.Digit1, input.Enter)
	p.AwaitText(".tscnb-details b", "11")

	p.click(p.at(".tscnb-curve", 0.6, 0.5))
	p.press(input.Home, input.ArrowRight)
	p.AwaitText(".tscnb-body output", "after 2 of")

	// Tab reaches each control, and there these keys would edit, move or delete the cell.
	const controls = ".tscnb :is(button, input, select, [tabindex])"
	p.PressOn(controls)
	for visits := 0; p.Count(".tscnb :focus") > 0; visits++ {
		if visits > 200 {
			t.Fatal("Tab does not leave the output")
		}
		p.Call(nil, `() => { document.activeElement.visited = true; }`)
		p.press(input.KeyM, input.KeyA, input.KeyD, input.KeyD, input.KeyX, input.Tab)
	}
	var missed []string
	p.Call(&missed, `s => [...document.querySelectorAll(s)].filter(c => c.checkVisibility() && !c.visited).map(c => c.outerHTML)`, controls)
	if len(missed) > 0 {
		t.Errorf("Tab misses %q", missed)
	}
	if ran := commands(); len(ran) > 0 {
		t.Errorf("the keys ran JupyterLab's %q", ran)
	}

	// The notebook keeps its own keys.
	for command, keys := range map[string][]input.Key{
		"docmanager:save": {input.ControlLeft, input.KeyS}, "notebook:run-cell": {input.ControlLeft, input.Enter},
		"notebook:run-cell-and-select-next": {input.ShiftLeft, input.Enter},
	} {
		p.Until(`() => jupyterapp.shell.currentWidget.sessionContext.session.kernel.status === "idle"`)
		p.Await(".tscnb-stage canvas", 2)
		p.click(p.at(".tscnb-stage", 0.02, 0.5))
		labtest.Check(t, p.KeyActions().Press(keys[0]).Type(keys[1]).Do())
		p.Until(`id => commands.includes(id)`, command)
	}
	p.Until(`() => jupyterapp.shell.currentWidget.sessionContext.session.kernel.status === "idle"`)
	p.Await(".tscnb-stage canvas", 2)
	p.PressOn(".tscnb-stage", input.Escape)
	p.Await(".jp-Cell:focus", 1)

	p.PressOn(".jp-Cell", input.KeyM)
	p.Await(".jp-MarkdownCell", 1) // outside our controls, the shortcuts still work
}
