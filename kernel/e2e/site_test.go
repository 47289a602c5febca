package e2e

import (
	"bytes"
	"encoding/base64"
	"encoding/json"
	"image"
	"image/png"
	"net/http"
	"net/http/httptest"
	"net/url"
	"os"
	"path/filepath"
	"slices"
	"strings"
	"sync/atomic"
	"testing"

	"github.com/go-rod/rod/lib/proto"

	"github.com/tensornotebooks/tensor-notebooks/kernel/internal/files"
	"github.com/tensornotebooks/tensor-notebooks/kernel/internal/labtest"
	"github.com/tensornotebooks/tensor-notebooks/kernel/internal/notebook"
)

const tourTitle = `Cuts of Set<T> & "friends" <script>window.injected = 1</script>`

const tourProse = `A set $S$ is a good cluster when few motif instances cross its border. The score is
$$\phi_3(S) = \frac{\operatorname{cut}_3(S)}{\min\left(\operatorname{vol}_3(S),\ \operatorname{vol}_3(\bar S)\right)},
\qquad \operatorname{cut}_3(S) = \sum_{i,j,k \in V} \underline{T}(i,j,k) - \sum_{i,j,k \in S} \underline{T}(i,j,k)$$

## The walk

\begin{align}
x &= \alpha R (x \otimes x) + (1 - \alpha) v \\
P[x] &= \sum_{k=1}^{n} x_k \begin{pmatrix} p_{11k} & p_{12k} \\ p_{21k} & p_{22k} \end{pmatrix}
\end{align}

| Size | Meaning | A long heading that makes this table wide | And_another_that_cannot_break |
| --- | --- | ---: | --- |
| $|S|$ | nodes in the *smaller* side | 3 | costs $5 or $10 |

- ![beside the notebook](pictures/a%20plot.png) ![pasted](attachment:pasted.png)
- See [the end of the next notebook](2-next.ipynb#The-end).
`

const tourCode = `import "github.com/janpfeifer/gonb/gonbui"

%%
// The chart is drawn at once, so the page must have set window.echarts before it.
for i := range 2 {
	fmt.Println(i, strings.Repeat("<wide> ", 40))
}
gonbui.DisplayHTML("<div id=own style=height:120px></div><script>" +
	"echarts.init(document.getElementById('own')).setOption({xAxis: {}, yAxis: {}, series: []})</script>")
gonbui.Sync()`

// writeTour makes two notebooks that use what Markdown offers, and returns their folder.
func writeTour(t *testing.T) string {
	t.Helper()
	dir := filepath.Join(t.TempDir(), "my notebooks")
	var picture bytes.Buffer
	labtest.Check(t, png.Encode(&picture, image.NewGray(image.Rect(0, 0, 160, 120))))
	labtest.Check(t, files.Write(filepath.Join(dir, "pictures", "a plot.png"), picture.Bytes()))
	tour := notebook.New(notebook.Markdown("# "+strings.ReplaceAll(tourTitle, "<script", `\<script`)), notebook.Markdown(tourProse),
		notebook.Markdown("## The code"), notebook.Code(tourCode))
	attachment := `"attachments": {"pasted.png": {"image/png": "` + base64.StdEncoding.EncodeToString(picture.Bytes()) + `"}}, "id": "cell-2"`
	labtest.Check(t, files.Write(filepath.Join(dir, "1 tour.ipynb"), bytes.Replace(tour, []byte(`"id": "cell-2"`), []byte(attachment), 1)))
	labtest.Check(t, files.Write(filepath.Join(dir, "2-next.ipynb"), notebook.New(
		notebook.Markdown("# What comes next\n\n"+strings.Repeat("A paragraph.\n\n", 60)+"## The end\n\n[Back](1%20tour.ipynb)"))))
	return dir
}

// tryPublish runs the command, and returns all that it said.
func tryPublish(t *testing.T, args ...string) (string, error) {
	t.Helper()
	said, err := labtest.Command(t, labtest.Home(t), append([]string{"publish"}, args...)...).CombinedOutput()
	return string(said), err
}

// publishTo runs the command, and returns the file:// address of what it made.
func publishTo(t *testing.T, out string, args ...string) string {
	t.Helper()
	if said, err := tryPublish(t, append(args, "--out", out)...); err != nil {
		t.Fatalf("%v\n%s", err, said)
	}
	return (&url.URL{Scheme: "file", Path: out}).String()
}

// publishEveryWay returns the address of the index by each way of reading a site, and the folder that holds them all.
func publishEveryWay(t *testing.T, args ...string) (addresses map[string]string, dir string) {
	t.Helper()
	dir = t.TempDir()
	folder := filepath.Join(dir, "the site")
	return map[string]string{
		"file":        publishTo(t, folder, args...) + "/index.html",
		"sub-path":    underSubPath(t, folder),
		"single-file": publishTo(t, filepath.Join(dir, "all.html"), append(args, "--single-file")...),
	}, dir
}

// underSubPath serves a site as GitHub Pages does a project's. A request outside the path fails, and so does the test.
func underSubPath(t *testing.T, dir string) string {
	t.Helper()
	server := httptest.NewServer(http.StripPrefix("/user/project/", http.FileServer(http.Dir(dir))))
	t.Cleanup(server.Close)
	return server.URL + "/user/project/"
}

// A reader is someone on a published site.
type reader struct {
	*labtest.Page
	t *testing.T
}

func newReader(t *testing.T) reader { return reader{labtest.NewPage(t), t} }

// shown returns the text of the visible elements that match a selector.
func (r reader) shown(selector string) (texts []string) {
	r.t.Helper()
	r.Call(&texts, `s => [...document.querySelectorAll(s)].filter(e => e.checkVisibility()).map(e => e.textContent.trim())`, selector)
	return texts
}

func (r reader) sees(selector string, want ...string) {
	r.t.Helper()
	if got := r.shown(selector); !slices.Equal(got, want) {
		r.t.Errorf("%s shows %q, want %q", selector, got, want)
	}
}

// click presses the mouse on the first visible element that matches a selector.
func (r reader) click(selector string) {
	r.t.Helper()
	r.Mouse.MustMoveTo(r.pointAt(selector, 0.5, 0.5))
	labtest.Check(r.t, r.Mouse.Click(proto.InputMouseButtonLeft, 1))
}

// pointAt scrolls to an element, and returns the point at these fractions of its width and height.
func (r reader) pointAt(selector string, across, down float64) (x, y float64) {
	r.t.Helper()
	var box struct{ X, Y, Width, Height float64 }
	r.Call(&box, `s => {
		const e = [...document.querySelectorAll(s)].find(e => e.checkVisibility());
		e.scrollIntoView({block: "center"});
		return e.getClientRects()[0].toJSON();
	}`, selector)
	return box.X + across*box.Width, box.Y + down*box.Height
}

// follow clicks a link, and waits for the page with this title.
func (r reader) follow(selector, title string) {
	r.t.Helper()
	r.click(selector)
	r.Until(`title => document.readyState === "complete" && document.title.startsWith(title)`, title)
	r.sees("h1", title)
}

// finds checks a claim about the page, given as a JavaScript expression.
func (r reader) finds(claim string) {
	r.t.Helper()
	var holds bool
	if r.Call(&holds, "async () => Boolean("+claim+")"); !holds {
		r.t.Errorf("not so: %s", claim)
	}
}

const (
	fitsWindow   = `document.documentElement.scrollWidth <= document.documentElement.clientWidth`
	picturesLoad = `[...document.images].every(i => i.naturalWidth > 0)`
)

func TestSiteCanBeRead(t *testing.T) {
	addresses, _ := publishEveryWay(t, writeTour(t), "--title", "A <b>tour</b>")
	for name, address := range addresses {
		t.Run(name, func(t *testing.T) {
			r := newReader(t)
			r.Visit(address)
			r.sees(".site-card h2", tourTitle, "What comes next")
			r.finds(picturesLoad + ` && document.querySelectorAll(".site-thumb img").length === 1`)
			r.Shot("index")

			r.follow(".site-card", tourTitle)
			r.sees(".site-contents a", "The walk", "The code")
			r.sees("pre .k", "for", "range")
			r.sees(".prose td:last-child", "costs $5 or $10")
			r.finds(`!window.injected && document.querySelector("#own canvas")`)
			r.finds(picturesLoad + ` && document.querySelectorAll(".prose img").length === 2`)
			r.finds(`[...await document.fonts.ready].some(f => f.family.includes("Site Math") && f.status === "loaded")`)
			r.finds(`(([over, under]) => over.bottom <= under.top)([...document.querySelector(".prose mfrac").children].map(e => e.getBoundingClientRect()))`)
			r.Shot("page")
			r.checkDownload()

			r.follow(".prose a", "What comes next")
			r.Until(`() => scrollY > 0 && document.querySelector(":target").getBoundingClientRect().bottom < innerHeight`)
			r.sees(":target", "The end")
			r.follow("[rel=prev]", tourTitle)
			r.follow("[rel=next]", "What comes next")
			r.follow(".site-name", "A <b>tour</b>")

			r.Resize(360, 740)
			r.finds(fitsWindow)
			r.follow(".site-card", tourTitle)
			r.sees(".site-contents a")
			r.finds(`[...document.querySelectorAll(".prose .formula-display")].map(f => f.querySelector("mi").getBoundingClientRect().x).every(x => x > 0 && x < innerWidth)`)
			r.Shot("phone")
			r.click(".site-contents summary")
			r.sees(".site-contents a", "The walk", "The code")
			r.Call(nil, `() => echarts.getInstanceByDom(document.getElementById("own")).resize()`)
			r.finds(fitsWindow)
			r.checkThemes()
		})
	}
}

// checkDownload takes the tour's notebook, which should hold the fresh outputs.
func (r reader) checkDownload() {
	r.t.Helper()
	defer r.sees("h1", tourTitle)
	dir := r.t.TempDir()
	wait := r.Browser().Timeout(labtest.Patience).WaitDownload(dir)
	r.Mouse.MustMoveTo(r.pointAt(".site-download", 0.5, 0.5))
	for _, count := range []int{1, 2} { // a double click must not leave the page
		labtest.Check(r.t, r.Mouse.Click(proto.InputMouseButtonLeft, count))
	}
	download := wait()
	if download == nil {
		r.t.Fatal("no download began")
	}
	saved, err := notebook.Parse(labtest.Read(r.t, filepath.Join(dir, download.GUID)))
	labtest.Check(r.t, err)
	if name, printed := download.SuggestedFilename, saved.Cells[3].Text(); name != "1 tour.ipynb" || !strings.HasPrefix(printed, "0 <wide>") {
		r.t.Errorf("downloaded %s, whose code printed %.40q", name, printed)
	}
}

// checkThemes goes dark by the system's setting, then light by the button, which is remembered.
func (r reader) checkThemes() {
	r.t.Helper()
	const isDark = `getComputedStyle(document.body).backgroundColor.match(/\d+/)[0] < 64`
	r.finds("!(" + isDark + ")")
	dark := proto.EmulationSetEmulatedMedia{Features: []*proto.EmulationMediaFeature{{Name: "prefers-color-scheme", Value: "dark"}}}
	labtest.Check(r.t, dark.Call(r.Page.Page))
	r.finds(isDark)
	r.Shot("dark")
	r.click(".site-theme")
	r.follow("[rel=next]", "What comes next")
	r.finds("!(" + isDark + ")")
}

func TestSiteAsksNoOtherServer(t *testing.T) {
	var requests atomic.Int32
	other := httptest.NewServer(http.HandlerFunc(func(http.ResponseWriter, *http.Request) { requests.Add(1) }))
	defer other.Close()
	output, err := json.Marshal(`<script src="` + other.URL + `/a.js"></script>` +
		`<script>fetch("` + other.URL + `/late").finally(() => window.tried = true).catch(() => {})</script>`)
	labtest.Check(t, err)
	path := filepath.Join(t.TempDir(), "far.ipynb")
	labtest.Check(t, files.Write(path, notebook.New(notebook.Markdown("![a far picture]("+other.URL+"/a.png)"),
		notebook.Code("import \"github.com/janpfeifer/gonb/gonbui\"\n%%\ngonbui.DisplayHTML("+string(output)+")\ngonbui.Sync()"))))

	out := filepath.Join(t.TempDir(), "far.html")
	address := publishTo(t, out, path, "--single-file")
	r := newReader(t)
	r.Allow(other.URL + "/late") // the browser reports what it refused
	r.Visit(address)
	r.Until(`() => window.tried`)
	r.sees(".prose a", "a far picture")
	if n := requests.Load(); n > 0 {
		t.Errorf("the other server got %d requests", n)
	}

	labtest.Check(t, os.Remove(out))
	said, err := tryPublish(t, path, "--single-file", "--out", out, "--strict")
	if err == nil || files.Exist(out) || !strings.Contains(said, "far.ipynb: cell 1: "+other.URL+"/a.png is not loaded") {
		t.Errorf("under --strict: %v\n%s", err, said)
	}
}
