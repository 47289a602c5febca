package e2e

import (
	"fmt"
	"strings"
	"testing"

	"github.com/go-rod/rod/lib/proto"

	"github.com/tensornotebooks/tensor-notebooks/kernel/internal/labtest"
	"github.com/tensornotebooks/tensor-notebooks/tscnb/dataset"
	"github.com/tensornotebooks/tensor-notebooks/tscnb/tsc"
)

func TestSiteKeepsFiguresLive(t *testing.T) {
	dir := t.TempDir()
	labtest.Write(t, dir, "kinds.ipynb", everyFigure...)
	labtest.Write(t, dir, "grid.ipynb", liveExplorer)
	labtest.Write(t, dir, "sweep.ipynb", `%%
tscnb.Show(tscnb.Must(tscnb.Cluster(tscnb.PlantedCycles(), tscnb.Options{Motif: "M1", WholeGraph: true})).SweepExplorer())`)
	result, err := tsc.Cluster(t.Context(), dataset.Anomaly(), tsc.Options{Motif: "M1", WholeGraph: true})
	labtest.Check(t, err)
	sweep := result.Splits[0].Sweep

	addresses, out := publishEveryWay(t, dir, "--strict")
	script := string(labtest.Read(t, labtest.Home(t).ECharts()))
	copies := 0
	for _, content := range contentsUnder(t, out) {
		copies += strings.Count(content, script[len(script)-200:])
	}
	if copies != 2 {
		t.Errorf("the site and the single file hold %d copies of the chart script, want one each", copies)
	}

	for name, address := range addresses {
		t.Run(name, func(t *testing.T) {
			r := newReader(t)
			p := figurePage{&labtest.Notebook{Page: r.Page}, t}
			read := func(card int, title string) {
				r.Visit(address)
				r.finds(picturesLoad + ` && document.querySelectorAll(".site-thumb img").length === 3`)
				r.follow(fmt.Sprintf("li:nth-child(%d) > .site-card", card), title)
				// A single file has the other pages too, and p handles the first figure that it finds.
				r.Call(nil, `() => document.querySelectorAll("article").forEach(a => a.checkVisibility() || a.remove())`)
				p.awaitLive("")
			}

			read(1, "grid")
			p.checkLayers("", tsc.Options{})
			p.slide("K")
			p.choose("Motif", "d3c-recip")
			p.checkLayers(`Motif: "d3c-recip", K: 3`, tsc.Options{K: 3, Motif: "d3c-recip"})
			r.Shot("grid")

			read(3, "sweep")
			p.drag(p.at(".tscnb-curve", 0.5, 0.5), p.at(".tscnb-curve", 0.7, 0.5))
			var size int
			var cut float64
			_, err := fmt.Sscanf(p.text(".tscnb-body output")+p.text(".tscnb-summary"), "after %d of 22cut %g", &size, &cut)
			if err != nil || size == sweep.Best || cut != sweep.Cut[size-1] {
				t.Fatalf("the drag shows a cut of %v after %d nodes (%v)", cut, size, err)
			}
			sides := make([]int, len(sweep.Order))
			for rank, node := range sweep.Order {
				sides[node] = min(rank/size, 1)
			}
			p.checkColors(sides)
			r.finds(`getComputedStyle(document.querySelector(".tscnb-curve")).touchAction.includes("pan-y")`)
			r.Shot("sweep")

			read(2, "kinds")
			r.finds(fmt.Sprintf(`document.querySelectorAll(".tscnb-figure[data-live]").length === %d && !window.ran`, figureKinds))
			r.click(".site-theme")
			r.Until(`() => [...document.querySelectorAll(".tscnb-body")].every(body => body.style.colorScheme === "dark")`)
			r.Shot("dark")
			r.checkPrinting()
			r.Resize(360, 740)
			p.awaitLive("")
			r.finds(fitsWindow)
			r.Shot("phone")
		})
	}
}

// checkPrinting requires dark text, and each figure whole on a sheet that is narrower than the window was.
func (r reader) checkPrinting() {
	r.t.Helper()
	labtest.Check(r.t, proto.EmulationSetEmulatedMedia{Media: "print"}.Call(r.Page.Page))
	r.Resize(700, 900)
	r.finds(`[...document.querySelectorAll("h1, .tscnb td")].every(e => getComputedStyle(e).color.match(/\d+/)[0] < 100)`)
	r.finds(`(shown => shown.length > 10 && shown.every(e => e.tagName === "IMG" && e.getBoundingClientRect().right <= 700))(
		[...document.querySelectorAll("article :is(img, canvas)")].filter(e => e.checkVisibility()))`)
	r.Shot("print")
	labtest.Check(r.t, proto.EmulationSetEmulatedMedia{}.Call(r.Page.Page))
}
