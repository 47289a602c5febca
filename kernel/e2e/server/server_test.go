// Package server tests `tscnb lab` itself. It is apart, because it builds gopls.
package server

import (
	"net/http"
	"os"
	"strings"
	"testing"

	"github.com/tensornotebooks/tensor-notebooks/kernel/internal/labtest"
	"github.com/tensornotebooks/tensor-notebooks/kernel/internal/notebook"
	"github.com/tensornotebooks/tensor-notebooks/kernel/internal/setup"
)

func TestLabRunsSavesAndCompletes(t *testing.T) {
	labtest.Check(t, labtest.Home(t).Ensure(t.Context(), setup.Options{Log: t.Output()})) // with gopls
	dir := t.TempDir()
	path := labtest.Write(t, dir, "my notes.ipynb", "%%\nfmt.Printf(\"%T\", graph.Edge{})")
	lab := labtest.StartLab(t, dir)

	for address, want := range map[string]int{
		"api/contents":                                        http.StatusForbidden,
		"api/contents?token=" + lab.Token:                     http.StatusOK,
		"kernelspecs/tscnb/echarts.min.js?token=" + lab.Token: http.StatusOK,
	} {
		response, err := http.Get(lab.URL + address)
		labtest.Check(t, err)
		labtest.Check(t, response.Body.Close())
		if response.StatusCode != want {
			t.Errorf("%s: status %d, want %d", address, response.StatusCode, want)
		}
	}

	page := lab.Open("my notes.ipynb")
	page.RunAll()
	page.Save()
	data, err := os.ReadFile(path)
	labtest.Check(t, err)
	saved, err := notebook.Parse(data)
	labtest.Check(t, err)
	if got := saved.Cells[0].Text(); got != "graph.Edge" {
		t.Errorf("the saved output is %q", got)
	}

	page.Reload()
	page.Await(".jp-OutputArea-output", 1)
	page.Shot("reloaded")
	page.Until(`async code => {
		const kernel = jupyterapp.shell.currentWidget.sessionContext.session.kernel;
		const reply = await kernel.requestComplete({code, cursor_pos: code.length});
		return reply.content.matches.includes("Home");
	}`, "%%\ntscnb.Hom")

	var dialogs []string
	page.Call(&dialogs, `() => [...document.querySelectorAll(".jp-Dialog, .Toastify__toast")].map(e => e.innerText)`)
	if len(dialogs) > 0 {
		t.Errorf("JupyterLab greets the user with: %s", strings.Join(dialogs, "; "))
	}
}
