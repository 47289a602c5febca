package e2e

import (
	"bytes"
	"os"
	"path/filepath"
	"slices"
	"strconv"
	"strings"
	"testing"

	"github.com/go-rod/rod/lib/input"

	"github.com/tensornotebooks/tensor-notebooks/kernel/internal/labtest"
)

// The nodes of a large graph, a few small tables, and more rows than a notebook holds.
var tableCells = []string{`import "github.com/tensornotebooks/tensor-notebooks/tscnb/graph"
%%
g := tscnb.Must(graph.Planted(graph.PlantedOptions{Edges: 220000, Seed: 1}))
names := make([]string, g.NumNodes())
for i := range names {
	names[i] = fmt.Sprint("n", i)
}
copy(names[len(names)-4:], []string{"=odd(1)", "odd </script><img src=x onerror=window.ran=1>", "odd, \"é\"", "odd $x^2$"})
r := tscnb.Must(tscnb.Cluster(tscnb.Must(g.WithNames(names)), tscnb.Options{Method: "auto", K: 4}))
tscnb.Show(r.Nodes())
tscnb.Check(tscnb.Must(r.Nodes()).Save("saved.csv"))
tscnb.Show(r.CrossTable("community"))
tscnb.Show(r.Table())`, `%%
long := tscnb.Table{Columns: []string{"k"}}
for k := range 100_001 {
	long.Rows = append(long.Rows, []any{k})
}
tscnb.Show(long)`}

// column returns what the page's first table shows in a column, counted from 1.
func (p figurePage) column(k int) (texts []string) {
	p.t.Helper()
	p.Call(&texts, `k => [...document.querySelector(".tscnb-table tbody").rows].map(row => row.cells[k - 1].textContent)`, k)
	return texts
}

// filterRows replaces the first table's query, and leaves the focus in its box.
func (p figurePage) filterRows(query string) {
	p.t.Helper()
	p.Call(nil, `() => { const box = document.querySelector(".tscnb-table input"); box.focus(); box.select(); }`)
	p.press(input.Backspace)
	labtest.Check(p.t, p.InsertText(query))
}

// downloadRows tabs from the first table's box to its download, and returns the file.
func (p figurePage) downloadRows() []byte {
	p.t.Helper()
	dir := p.t.TempDir()
	wait := p.Browser().WaitDownload(dir)
	p.press(input.Tab, input.Tab, input.Tab, input.Enter)
	return labtest.Read(p.t, filepath.Join(dir, wait().GUID))
}

func TestTablesOfALargeGraph(t *testing.T) {
	lab, p := startFigures(t, tableCells...)
	p.RunAll()
	p.ScrollTo(1)
	p.AwaitText(".tscnb-table [role=status]", "Only the first 100,000 of 100,001 rows")
	p.ScrollTo(0)
	p.Await(".tscnb-table[data-live]", 3)
	saved := labtest.Read(t, filepath.Join(lab.Dir, "saved.csv"))
	if rows := bytes.Count(saved, []byte("\n")); rows < 10_000 {
		t.Fatalf("the graph has only %d nodes", rows)
	}

	p.filterRows("")
	if !bytes.Equal(p.downloadRows(), saved) {
		t.Error("the download is not what Save wrote")
	}
	p.filterRows("")
	p.press(input.Tab, input.Tab, input.Space)
	if names := p.column(1); len(names) != 20 || names[0] != "n20" {
		t.Errorf("the second page has %q", names)
	}

	p.filterRows("cluster = 3")
	p.press(input.Tab, input.Tab, input.Tab, input.Tab, input.Tab, input.Tab, input.Enter) // to the heading of degree
	most := 0
	for line := range strings.Lines(string(saved)) {
		if fields := strings.Split(line, ","); fields[1] == "3" {
			degree, err := strconv.Atoi(fields[2])
			labtest.Check(t, err)
			most = max(most, degree)
		}
	}
	if clusters, degrees := p.column(2), p.column(3); !slices.Equal(slices.Compact(clusters), []string{"3"}) || strings.ReplaceAll(degrees[0], ",", "") != strconv.Itoa(most) {
		t.Errorf("cluster 3 by degree shows the clusters %q and the degrees %q, want first %d", clusters, degrees, most)
	}
	p.Shot("light")

	p.filterRows("o")
	p.press(input.KeyD, input.KeyD) // in JupyterLab, these would delete the cell
	var ran bool
	p.Call(&ran, `() => Boolean(window.ran || document.querySelector('[src="x"], .jp-OutputArea mjx-container'))`)
	if names := p.column(1); ran || len(names) != 4 || !slices.Contains(names, "=odd(1)") {
		t.Errorf("a filter for odd names gives %q, and one ran: %v", names, ran)
	}
	if got := string(p.downloadRows()); strings.Count(got, "\n") != 5 || !strings.Contains(got, "\n'=odd(1),") || !strings.Contains(got, `"odd, ""é""",`) {
		t.Errorf("their download is %q", got)
	}
	p.Call(nil, `() => jupyterapp.commands.execute("apputils:change-theme", {theme: "JupyterLab Dark"})`)
	p.Until(`() => document.body.dataset.jpThemeLight === "false" && !document.querySelector("#jupyterlab-splash")`)
	p.Shot("dark")
}

func TestTablesReadWithoutScripts(t *testing.T) {
	dir := t.TempDir()
	path := labtest.Write(t, dir, "tables.ipynb", tableCells[1], "%%\ntscnb.Show(tscnb.Must(tscnb.Cluster(tscnb.Figure1(), tscnb.Options{})).Nodes())")
	// A notebook is trusted by its content, so any edit from outside ends that.
	edited := bytes.Replace(labtest.Execute(t, path), []byte("long :="), []byte("long  :="), 1)
	labtest.Check(t, os.WriteFile(path, edited, 0o600))
	p := openFigures(t, labtest.StartLab(t, dir), "tables.ipynb")
	p.AwaitText(".jp-OutputArea", "The first 20 of 100,001 rows are shown.")
	p.Await(".jp-OutputArea tbody tr", 28)
	if n := p.Count(".jp-OutputArea :is(button, input)"); n > 0 {
		t.Errorf("%d controls show where no script runs", n)
	}
	p.Shot("untrusted")
}

func TestTablesKeepDatesAndMoney(t *testing.T) {
	_, p := startFigures(t, `%%
os.WriteFile("e.csv", []byte("from,to\n007,b\nb,c\nc,007\n"), 0o600)
os.WriteFile("n.csv", []byte("id,joined,paid,year\n007,2025-01-05,9999.99,2025\nb,2025-06-01,1200.5,2024\nc,2025-07-09,0.1,2023\n"), 0o600)
g := tscnb.Must(tscnb.Load("e.csv", tscnb.LoadOptions{Nodes: "n.csv"}))
t := tscnb.Must(tscnb.Must(tscnb.Cluster(g, tscnb.Options{})).Nodes())
for range 3 {
	t.Rows = append(t.Rows, t.Rows...)
}
tscnb.Show(t)
tscnb.Show(tscnb.Compare(tscnb.LayeredFlow(), tscnb.Options{K: 3}))`)
	p.RunAll()
	p.Await(".tscnb-table input", 1)
	for _, cell := range []string{"9999.99", "2025-01-05", "007"} {
		p.AwaitText(".tscnb-table td", cell)
	}
	p.filterRows("joined >= 2025-06-01 and paid >= 1,000")
	if got := string(p.downloadRows()); strings.Count(got, "\n") != 9 || strings.Count(got, "2025-06-01,1200.5,2024") != 8 {
		t.Errorf("the download is %q", got)
	}
	p.filterRows("jioned > 2025-01-01")
	p.AwaitText(".tscnb-table", "jioned")
	p.Shot("misspelt")
	p.Until(`() => [...document.querySelectorAll(".tscnb table")].every(t => t.scrollWidth <= t.closest(".jp-OutputArea-output").clientWidth)`)
}
