package server

import (
	"os"
	"os/exec"
	"path/filepath"
	"strings"
	"testing"

	"github.com/tensornotebooks/tensor-notebooks/kernel/internal/labtest"
	"github.com/tensornotebooks/tensor-notebooks/kernel/internal/notebook"
	"github.com/tensornotebooks/tensor-notebooks/notebooks"
)

// awaitCharts waits until each figure of the saved notebook is live in the page, in place of its picture.
func awaitCharts(t *testing.T, page *labtest.Notebook, saved []byte) {
	tutorial, err := notebook.Parse(saved)
	labtest.Check(t, err)
	charts := 0
	for i, cell := range tutorial.Cells {
		want := 0
		for _, out := range cell.Outputs {
			want += strings.Count(string(out.Data["text/html"]), `class="tscnb tscnb-figure`)
		}
		if want == 0 {
			continue
		}
		charts += want
		page.ScrollTo(i)
		page.Until(`(i, want) => {
				const figures = [...jupyterapp.shell.currentWidget.content.widgets[i].node.querySelectorAll(".tscnb-figure")];
				figures.find(f => !f.querySelector("canvas"))?.scrollIntoView();
				return figures.filter(f => f.querySelector("canvas")).length === want &&
					![...figures[0].closest(".jp-OutputArea").querySelectorAll("img")].some(img => img.checkVisibility());
			}`, i, want)
	}
	if charts == 0 {
		t.Fatal("the tutorial has no chart")
	}
}

// The page itself fails the test on a console error or an outside request.
func TestTheFirstTutorialIsLiveWhenOpenedAndWhenRun(t *testing.T) {
	lab := labtest.StartLab(t, t.TempDir(), "--ServerApp.base_url=/user/a/") // as under JupyterHub
	name := notebooks.Names()[0]
	saved, page := labtest.Read(t, filepath.Join(lab.Dir, name)), lab.Open(name)
	awaitCharts(t, page, saved)
	page.Shot("opened")
	page.Do("notebook:clear-all-cell-outputs")
	page.Until(`() => !document.querySelector(".tscnb-figure")`)
	page.RunAll()
	awaitCharts(t, page, saved)
	page.Shot("run")
}

func TestNotebooksOfTheReleasesStayLive(t *testing.T) {
	lab, home := labtest.StartLab(t, t.TempDir()), labtest.Home(t)
	for _, commit := range []string{"9cf1d60", "4c9caf1"} {
		saved, err := exec.CommandContext(t.Context(), "git", "show", commit+":notebooks/01-figure-1.ipynb").Output()
		if err != nil {
			t.Skipf("this needs a clone with the commit %s: %v", commit, err)
		}
		path := filepath.Join(lab.Dir, commit+".ipynb")
		labtest.Check(t, os.WriteFile(path, saved, 0o600))
		const sign = "from nbformat.sign import TrustNotebookApp as app; app.launch_instance()"
		trust := exec.CommandContext(t.Context(), home.Python(), "-I", "-c", sign, path)
		trust.Env = append(os.Environ(), home.JupyterEnv()...)
		labtest.Check(t, trust.Run())
		awaitCharts(t, lab.Open(commit+".ipynb"), saved)
	}
}
