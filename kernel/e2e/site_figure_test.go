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
			r.Shot("sweep")
			p.checkSwiping()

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

// checkSwiping requires that a finger over a sweep scrolls the page, and moves the cut only by going sideways.
func (p figurePage) checkSwiping() {
	p.t.Helper()
	p.Resize(360, 400)
	defer p.Resize(1280, 900)
	p.awaitLive("")
	swipe := func(across, down float64) (cut string) {
		from := p.at(".tscnb-curve", 0.3, 0.5)
		p.Call(nil, `() => { window.before = scrollY; }`)
		p.Touch.MustStart(&proto.InputTouchPoint{X: from.X, Y: from.Y})
		for step := 1.0; step <= 5; step++ {
			p.Touch.MustMove(&proto.InputTouchPoint{X: from.X + step*across, Y: from.Y + step*down})
		}
		p.Touch.MustEnd()
		p.drawn()
		return p.text(".tscnb-body output")
	}
	start := p.text(".tscnb-body output")
	sideways, upwards := swipe(10, 0), swipe(1, -15)
	if sideways == start || upwards != sideways {
		p.t.Errorf("the cut was %s, then %s by a swipe sideways, and %s by one upwards", start, sideways, upwards)
	}
	p.Until(`() => scrollY > before + 20`)
}

// checkPrinting requires dark text, and each figure whole and under its title on a sheet narrower than the window was.
func (r reader) checkPrinting() {
	r.t.Helper()
	labtest.Check(r.t, proto.EmulationSetEmulatedMedia{Media: "print"}.Call(r.Page.Page))
	r.Resize(700, 900)
	r.finds(`[...document.querySelectorAll("h1, .tscnb td")].every(e => getComputedStyle(e).color.match(/\d+/)[0] < 100)`)
	r.finds(`(shown => shown.length > 10 && shown.every(e => e.tagName === "IMG" && e.getBoundingClientRect().right <= 700))(
		[...document.querySelectorAll("article :is(img, canvas)")].filter(e => e.checkVisibility()))`)
	r.finds(fitsWindow)
	r.Shot("print")
	// Columns break as sheets do, and can be measured.
	r.finds(`(article => {
		article.style = "columns: 1; column-fill: auto; height: 900px";
		const left = e => e.getBoundingClientRect().left, pictures = [...article.querySelectorAll(".display + .display:has(> img)")];
		const titled = left(pictures.at(-1)) > 700 && pictures.every(e => left(e) === left(e.previousElementSibling));
		article.style = "";
		return titled;
	})(document.querySelector("article"))`)
	labtest.Check(r.t, proto.EmulationSetEmulatedMedia{}.Call(r.Page.Page))
}
