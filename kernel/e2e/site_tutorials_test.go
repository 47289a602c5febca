package e2e

import (
	"path/filepath"
	"strings"
	"testing"

	"github.com/tensornotebooks/tensor-notebooks/kernel/internal/labtest"
	"github.com/tensornotebooks/tensor-notebooks/kernel/internal/site"
	"github.com/tensornotebooks/tensor-notebooks/notebooks"
)

// The committed outputs stand in for a run: package tutorials checks that they are current.
func TestSiteOfTheTutorials(t *testing.T) {
	home, out := labtest.Home(t), t.TempDir()
	var tutorials []site.Notebook
	for _, name := range notebooks.Names() {
		path := filepath.Join(labtest.Root, "notebooks", name)
		tutorials = append(tutorials, site.Notebook{Path: path, Data: labtest.Read(t, path)})
	}
	built, err := site.Build(t.Context(), tutorials, site.Options{Python: home.Python(), ECharts: home.ECharts()})
	labtest.Check(t, err)
	for _, warning := range built.Warnings {
		t.Errorf("the Pages workflow would stop at: %s", warning)
	}
	_, err = built.Save(out)
	labtest.Check(t, err)

	r, address := newReader(t), underSubPath(t, out)
	r.Visit(address)
	if n := r.Count(".site-thumb img"); n == 0 || n != len(tutorials) {
		t.Errorf("%d thumbnails for %d tutorials", n, len(tutorials))
	}
	r.Shot("index")
	r.Resize(360, 740)
	for _, name := range notebooks.Names() {
		name = strings.TrimSuffix(name, ".ipynb")
		r.Visit(address + name + ".html")
		figurePage{&labtest.Notebook{Page: r.Page}, t}.awaitLive("")
		r.finds(fitsWindow)
		r.Call(nil, `() => document.querySelector(".formula-display, .tscnb-figure").scrollIntoView({block: "center"})`)
		r.Shot(name)
	}
}
