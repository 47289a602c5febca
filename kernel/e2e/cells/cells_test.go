// Package cells tests what a cell can do, through `tscnb run`.
package cells

import (
	"bytes"
	"fmt"
	"net/http"
	"net/http/httptest"
	"os"
	"path/filepath"
	"slices"
	"strings"
	"testing"

	"github.com/tensornotebooks/tensor-notebooks/kernel/internal/files"
	"github.com/tensornotebooks/tensor-notebooks/kernel/internal/labtest"
	"github.com/tensornotebooks/tensor-notebooks/kernel/internal/notebook"
)

func TestCellsNeedNoImports(t *testing.T) {
	cases := []struct{ source, want string }{
		{`fmt.Printf("%T %T %T %T", graph.Edge{}, graphio.Options{}, tsc.Options{}, motif.Count{})`, "graph.Edge graphio.Options tsc.Options motif.Count"},
		{`_, _, _ = tscnb.Home, dataset.Figure1, figure.Figure{}; gonbui.DisplayMarkdown("a"); gonbui.Sync(); fmt.Print(mat.Det(mat.NewDense(1, 1, []float64{1})))`, "1"},
		{`graph := struct{ N int }{3}; fmt.Print(graph.N)`, "3"},
		{"fmt.Print(motif.N)\n", "4"},
		{`fmt.Print(reflect.TypeFor[graph.Node]().PkgPath())`, "gonum.org/v1/gonum/graph"},
	}
	var sources []string
	for _, c := range cases {
		sources = append(sources, "%%\n"+c.source)
	}
	// The user's own names come first.
	sources[3] = "var motif = struct{ N int }{4}\n" + sources[3]
	sources[4] = `import "gonum.org/v1/gonum/graph"` + "\n" + sources[4]
	for i, cell := range labtest.Run(t, sources...) {
		if got := cell.Text(); !strings.HasSuffix(got, cases[i].want) {
			t.Errorf("%s\ngave %q, want %q", cell.Source, got, cases[i].want)
		}
	}
}

func TestRunningTwiceGivesTheSameFile(t *testing.T) {
	home := labtest.Home(t)
	var results [][]byte
	for _, folder := range []string{"here", "some where else"} {
		dir := filepath.Join(t.TempDir(), folder)
		labtest.Check(t, files.Write(filepath.Join(dir, "json.py"), []byte("raise SystemExit(3)")))
		path := labtest.Write(t, dir, "a.ipynb",
			"%%\nfor i := range 20000 { fmt.Println(i) }\nfmt.Fprintln(os.Stderr, \"warning\")",
			"%%\nfmt.Println(tscnb.Must(filepath.Abs(\"json.py\")), tscnb.Must(tscnb.Home()))")
		before := labtest.Read(t, path)
		out := filepath.Join(dir, "out")
		labtest.Expect(t, labtest.Command(t, home, "run", path, "--out", out), 0)
		if !bytes.Equal(before, labtest.Read(t, path)) {
			t.Error("--out changed the source")
		}
		results = append(results, labtest.Read(t, filepath.Join(out, "a.ipynb")))
		if folder == "here" {
			labtest.Expect(t, labtest.Command(t, home, "run", "--in-place", filepath.Join(out, "a.ipynb")), 0)
			results = append(results, labtest.Read(t, filepath.Join(out, "a.ipynb")))
		}
	}
	if !bytes.Equal(results[0], results[1]) || !bytes.Equal(results[0], results[2]) {
		t.Error("the files differ")
	}
	executed, err := notebook.Parse(results[0])
	labtest.Check(t, err)
	if text := executed.Cells[0].Text(); strings.Count(text, "\n") != 20001 || !strings.HasSuffix(text, "19999\nwarning\n") {
		t.Errorf("output was lost: %d lines", strings.Count(text, "\n"))
	}
	if text := executed.Cells[1].Text(); text != "./json.py $TSCNB_HOME\n" {
		t.Errorf("paths were saved as %q", text)
	}
}

func TestAFailedCellIsNamedAndNothingIsSaved(t *testing.T) {
	home := labtest.Home(t)
	for name, c := range map[string]struct{ source, timeout, says string }{
		"compile": {"%%\nfmt.Println(nowhere)", "5m", "undefined: nowhere"},
		"panic":   {"%%\npanic(\"oh dear\")", "5m", "panic: oh dear"},
		"check":   {"%%\ntscnb.Check(errors.New(\"no such network\"))", "5m", "Error: no such network"},
		"module":  {"import \"example.com/absent\"\n%%\nabsent.F()", "5m", "tscnb add MODULE@VERSION"},
		"endless": {"%%\ntime.Sleep(time.Hour)", "5s", "still running after 5 s"},
	} {
		t.Run(name, func(t *testing.T) {
			dir := t.TempDir()
			good, bad := filepath.Join(dir, "good.ipynb"), filepath.Join(dir, "bad.ipynb")
			labtest.Check(t, files.Write(good, notebook.New()))
			labtest.Check(t, files.Write(bad, notebook.New(notebook.Markdown("# Title"), notebook.Code(c.source))))
			cmd := labtest.Command(t, home, "run", good, bad, "--out", filepath.Join(dir, "out"), "--timeout", c.timeout)
			t.Log(labtest.Expect(t, cmd, 1, "bad.ipynb: cell 2 failed", c.says))
			if entries, _ := os.ReadDir(dir); len(entries) != 2 {
				t.Errorf("the folder now holds %v", entries)
			}
		})
	}
}

// Cells are built without net/http, and download through another process.
func TestACellDownloads(t *testing.T) {
	server := httptest.NewServer(http.HandlerFunc(func(w http.ResponseWriter, _ *http.Request) {
		fmt.Fprint(w, "a b\nb c\nc a\nc d\n")
	}))
	defer server.Close()
	cells := labtest.Run(t, fmt.Sprintf(`%%%%
os.Unsetenv("TSCNB_OFFLINE")
os.Setenv("TSCNB_HOME", %q)
g := tscnb.Must(tscnb.Load(%q))
fmt.Print(g.NumNodes(), g.NumEdges())`, t.TempDir(), server.URL+"/edges.txt"))
	if got := cells[0].Text(); got != "4 4" {
		t.Errorf("got %q", got)
	}
}

func TestShowAndGonbuiShareACell(t *testing.T) {
	const show, markdown = "tscnb.Show(tscnb.Table{Title: \"ours\"})\n", "gonbui.DisplayMarkdown(\"theirs\")\n"
	for i, cell := range labtest.Run(t, "%%\n"+show+markdown, "%%\n"+markdown+show) {
		var order []bool
		for _, output := range cell.Outputs {
			if text := output.Data["text/markdown"]; len(text) > 0 {
				order = append(order, string(text) == "theirs")
			}
		}
		if !slices.Equal(order, []bool{i == 1, i == 0}) {
			t.Errorf("%s\nshowed %v", cell.Source, cell.Outputs)
		}
	}
}
