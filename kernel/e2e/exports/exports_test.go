// Package exports tests what nbconvert and pandoc make of our outputs.
package exports

import (
	"archive/zip"
	"bytes"
	"html"
	"image"
	"image/png"
	"io/fs"
	"os"
	"os/exec"
	"path/filepath"
	"regexp"
	"strings"
	"testing"

	"github.com/tensornotebooks/tensor-notebooks/kernel/internal/labtest"
	"github.com/tensornotebooks/tensor-notebooks/kernel/internal/notebook"
)

// The cells spell nothing that the test looks for, since exports hold the code too.
const cell = `%%
r := tscnb.Must(tscnb.Cluster(tscnb.LayeredFlow(), tscnb.Options{K: 3}))
odd := strings.ToLower("\\INPUT{X} $A_B$ 5% <B>|*C* \\(D\\) &AMP;")
bars := charts.NewBar().AddSeries(strings.ToLower("OWN-SERIES"), []opts.BarData{{Value: 1}})
tscnb.Show(r, r.SweepExplorer().WithTitle(strings.ToLower("THE_TITLE")), r.AdjacencyPlot(), plot.New(), bars,
	tscnb.Explore(tscnb.Figure1(), tscnb.Options{}, tscnb.Grid{K: []int{2, 3}}).Live(), []struct{ Name string }{{odd}})`

const (
	pictures, tables = 5, 3
	odd              = `\input{x} $a_b$ 5% <b>|*c* \(d\) &amp;`
)

// picturesFirst is the option that the manual gives, since pandoc reads no HTML tables in Markdown.
var picturesFirst = []string{
	"--NbConvertBase.display_data_priority=image/png",
	"--NbConvertBase.display_data_priority=text/markdown",
	"--NbConvertBase.display_data_priority=text/plain",
}

func expect(t *testing.T, text string, counts map[string]int) {
	t.Helper()
	for part, want := range counts {
		if got := strings.Count(text, part); got != want {
			t.Errorf("%q is there %d times, want %d", part, got, want)
		}
	}
}

// readWord returns a Word file's markup, and its text.
func readWord(t *testing.T, path string) (markup, text string) {
	t.Helper()
	data := labtest.Read(t, path)
	archive, err := zip.NewReader(bytes.NewReader(data), int64(len(data)))
	labtest.Check(t, err)
	document, err := fs.ReadFile(archive, "word/document.xml")
	labtest.Check(t, err)
	return string(document), html.UnescapeString(regexp.MustCompile(`<[^>]*>`).ReplaceAllString(string(document), ""))
}

func TestFiguresAndTablesSurviveExports(t *testing.T) {
	home, pandoc, dir := labtest.Home(t), labtest.Pandoc(t), t.TempDir()
	path := labtest.Write(t, dir, "report.ipynb", cell)
	executed := labtest.Execute(t, path)
	labtest.Check(t, os.WriteFile(path, executed, 0o600))
	expect(t, string(executed), map[string]int{`"image/png": "`: pictures, ";base64,iVBOR": 0}) // each is stored once

	run := func(t *testing.T, program string, args ...string) {
		cmd := exec.Command(program, args...)
		cmd.Dir, cmd.Env = dir, append(home.JupyterEnv(), "PATH="+filepath.Dir(pandoc)+":"+os.Getenv("PATH"))
		labtest.Expect(t, cmd, 0)
	}
	convert := func(t *testing.T, format, result string, options ...string) string {
		run(t, home.Python(), append([]string{"-m", "nbconvert", "report.ipynb", "--to", format}, options...)...)
		return string(labtest.Read(t, filepath.Join(dir, result)))
	}
	words := map[string]int{"the_title": 1, "own-series": 1, odd: 1}

	t.Run("LaTeX", func(t *testing.T) {
		expect(t, convert(t, "latex", "report.tex"), map[string]int{
			"{report_files/": pictures, `\begin{longtable}`: tables, `the\_title`: 1, "own-series": 1,
			`\textbackslash input\{x\}`: 1, `\input{x}`: 0, `\(d\)`: 0,
		})
	})
	t.Run("Word", func(t *testing.T) {
		run(t, pandoc, "report.ipynb", "-o", "direct.docx")
		markup, text := readWord(t, filepath.Join(dir, "direct.docx"))
		expect(t, markup, map[string]int{"<pic:pic>": pictures})
		expect(t, text, words)
	})
	t.Run("Markdown and then Word", func(t *testing.T) {
		expect(t, convert(t, "markdown", "report.md"), map[string]int{"](report_files/": pictures, "<table": tables, "<script": 0, "<style": 0})
		convert(t, "markdown", "report.md", picturesFirst...)
		run(t, pandoc, "--from", "markdown-implicit_figures", "report.md", "-o", "report.docx")
		markup, text := readWord(t, filepath.Join(dir, "report.docx"))
		expect(t, markup, map[string]int{"<pic:pic>": pictures, "<w:tbl>": tables})
		expect(t, text, words)
	})
	t.Run("HTML", func(t *testing.T) {
		// By default the page would fetch these two from the internet.
		convert(t, "html", "report.html", "--HTMLExporter.require_js_url=data:,", "--HTMLExporter.mathjax_url=data:,")
		page := labtest.NewPage(t)
		page.Visit("file://" + filepath.Join(dir, "report.html"))
		page.Await(".tscnb-figure[data-live] .tscnb-stage canvas", 2) // graph views need no chart script
		page.AwaitText(".tscnb-why", "tscnb publish")
		page.Until(`n => [...document.images].filter(img => img.checkVisibility()).length === n`, pictures-2)
		page.Shot("top")
	})
}

// exportByMenu clicks through the File menu, leaves any dialog as it is, and returns the download.
func exportByMenu(t *testing.T, page *labtest.Notebook, format string) []byte {
	t.Helper()
	page.Call(nil, `() => { window.asked = ""; window.open = (address) => { asked = address; }; }`)
	for _, label := range []string{"File", "Save and Export Notebook As", format} {
		page.Timeout(labtest.Patience).MustElementR(".lm-MenuBar-itemLabel, .lm-Menu-itemLabel", "^"+label+"…?$").MustClick()
	}
	page.Until(`() => { document.querySelector(".jp-Dialog .jp-mod-accept")?.click(); return asked !== ""; }`)
	var data []byte
	page.Call(&data, `async () => btoa(Array.from(new Uint8Array(await (await fetch(asked)).arrayBuffer()), b => String.fromCharCode(b)).join(""))`)
	return data
}

func TestTheMenusDefaultsGiveADocument(t *testing.T) {
	dir := t.TempDir()
	var picture bytes.Buffer
	labtest.Check(t, png.Encode(&picture, image.NewGray(image.Rect(0, 0, 16, 12))))
	labtest.Check(t, os.WriteFile(filepath.Join(dir, "linked.png"), picture.Bytes(), 0o600))
	prose := notebook.Markdown("# A heading\n\n![a picture](linked.png) and [a missing one](missing.png)")
	// Released versions put their scripts in the HTML. The capitals keep this one out of the Markdown's count.
	released := notebook.Code(`import "github.com/janpfeifer/gonb/gonbui"
%%
gonbui.DisplayHTML("<SCRIPT>(func" + "tion() {})()</SCRIPT>")
gonbui.Sync()`)
	report := notebook.New(prose, notebook.Code(cell), released)
	labtest.Check(t, os.WriteFile(filepath.Join(dir, "report.ipynb"), report, 0o600))
	page := labtest.StartLab(t, dir).Open("report.ipynb")
	page.RunAll()

	markdown := exportByMenu(t, page, "Markdown")
	archive, err := zip.NewReader(bytes.NewReader(markdown), int64(len(markdown)))
	labtest.Check(t, err)
	text, err := fs.ReadFile(archive, "report.md")
	labtest.Check(t, err)
	if expect(t, string(text), map[string]int{"![png](": pictures, "<script": 0, "<style": 0}); len(text) > 10_000 {
		t.Errorf("the Markdown takes %d bytes", len(text))
	}
	if linked, err := fs.ReadFile(archive, "linked.png"); !bytes.Equal(linked, picture.Bytes()) {
		t.Errorf("the download lacks the linked picture: %v", err)
	}

	exported := filepath.Join(t.TempDir(), "report.html")
	outside := regexp.MustCompile(`https://cdnjs[^"']*`) // nbconvert's page would fetch these scripts
	labtest.Check(t, os.WriteFile(exported, outside.ReplaceAll(exportByMenu(t, page, "HTML"), []byte("data:,")), 0o600))
	reader := labtest.NewPage(t)
	reader.Visit("file://" + exported)
	reader.AwaitText("h1", "A heading")
	reader.Until(`n => [...document.images].filter(img => img.naturalWidth > 0).length === n`, pictures+1)
	reader.Until(`() => document.querySelectorAll("table").length > 2 && document.body.scrollHeight < 8000 && !/function|<h1|<div/.test(document.body.innerText)`)
	reader.Shot("html")
}
