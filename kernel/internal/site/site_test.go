package site

import (
	"bytes"
	"encoding/base64"
	"encoding/json"
	"image"
	"image/color"
	"image/png"
	"maps"
	"os"
	"path/filepath"
	"slices"
	"strings"
	"testing"

	"golang.org/x/net/html"

	"github.com/tensornotebooks/tensor-notebooks/kernel/internal/files"
	"github.com/tensornotebooks/tensor-notebooks/kernel/internal/labtest"
)

type object = map[string]any

func prose(source string) object { return object{"cell_type": "markdown", "source": source} }

// displaying returns a code cell that displayed each of the bundles.
func displaying(bundles ...object) object {
	var outputs []object
	for _, data := range bundles {
		outputs = append(outputs, object{"output_type": "display_data", "data": data})
	}
	return object{"cell_type": "code", "source": "%%\nshow()", "outputs": outputs}
}

// executed writes a notebook at path, as if it had just run.
func executed(t *testing.T, path string, cells ...object) Notebook {
	t.Helper()
	data, err := json.Marshal(object{"nbformat": 4, "cells": cells})
	labtest.Check(t, err)
	labtest.Check(t, files.Write(path, data))
	return Notebook{path, data}
}

func build(t *testing.T, o Options, notebooks ...Notebook) *Site {
	t.Helper()
	s, err := Build(t.Context(), notebooks, o)
	labtest.Check(t, err)
	return s
}

// withTools returns the options that code, formulas and charts need.
func withTools(t *testing.T) Options {
	t.Helper()
	home := labtest.Home(t)
	return Options{Python: home.Python(), ECharts: home.ECharts()}
}

// alone publishes one notebook, and returns its cells as a browser would read them.
func alone(t *testing.T, o Options, cells ...object) (*Site, *html.Node) {
	t.Helper()
	s := build(t, o, executed(t, filepath.Join(t.TempDir(), "a.ipynb"), cells...))
	return s, withClass(open(t, s, "a.html"), "site-cells")[0]
}

func open(t *testing.T, s *Site, name string) *html.Node {
	t.Helper()
	if s.files[name] == nil {
		t.Fatalf("no %s among %q", name, slices.Sorted(maps.Keys(s.files)))
	}
	doc, err := html.Parse(bytes.NewReader(s.files[name]))
	labtest.Check(t, err)
	return doc
}

func withClass(root *html.Node, class string) []*html.Node {
	return slices.DeleteFunc(elements(root), func(n *html.Node) bool { return !slices.Contains(strings.Fields(attr(n, "class")), class) })
}

// each returns an attribute of each node, or for the key "" its text.
func each(nodes []*html.Node, key string) (values []string) {
	for _, n := range nodes {
		if key == "" {
			values = append(values, words(n))
		} else {
			values = append(values, attr(n, key))
		}
	}
	return values
}

func expect(t *testing.T, what string, got []string, want ...string) {
	t.Helper()
	if !slices.Equal(got, want) {
		t.Errorf("%s:\n got %q\nwant %q", what, got, want)
	}
}

// expectWarnings checks that there is one warning for each part, which holds it.
func expectWarnings(t *testing.T, s *Site, parts ...string) {
	t.Helper()
	if !slices.EqualFunc(s.Warnings, parts, strings.Contains) {
		t.Errorf("warnings:\n got %q\nwant %q", s.Warnings, parts)
	}
}

func blankPNG(t *testing.T, width, height int) []byte {
	t.Helper()
	var b bytes.Buffer
	labtest.Check(t, png.Encode(&b, image.NewGray(image.Rect(0, 0, width, height))))
	return b.Bytes()
}

func pngBundle(t *testing.T, width, height int) object {
	t.Helper()
	return object{"image/png": base64.StdEncoding.EncodeToString(blankPNG(t, width, height))}
}

func TestPagesGetDistinctNames(t *testing.T) {
	dir := t.TempDir()
	var notebooks []Notebook
	for _, name := range []string{"index", "a/Notes", "b/notes", "50% of #1?", "сеть", "---"} {
		notebooks = append(notebooks, executed(t, filepath.Join(dir, name+".ipynb"), prose("text")))
	}
	s := build(t, Options{}, notebooks...)
	cards := withClass(open(t, s, indexName), "site-card")
	expect(t, "pages", each(cards, "href"),
		"index-2.html", "Notes.html", "notes-2.html", "50-of-1.html", "%D1%81%D0%B5%D1%82%D1%8C.html", "notebook.html")
	page := open(t, s, "50-of-1.html")
	expect(t, "title", each(elements(page, "h1"), ""), "50% of #1?")
	expect(t, "download", each(withClass(page, "site-download"), "download"), "50% of #1?.ipynb")
	expect(t, "neighbours", each(elements(withClass(page, "site-turn")[0], "a"), "href"), "notes-2.html", attr(cards[4], "href"))
}

func TestTextStaysText(t *testing.T) {
	const title = `List<T> & "q" </title><script>alert(1)</script> {{.Site}}`
	n := executed(t, filepath.Join(t.TempDir(), `<img src=x>.ipynb`),
		prose("# "+title+"\n\n<b onclick='f()' style='color:red;position:fixed'>bold</b> [x](javascript:f()) </div></article>"),
		object{"cell_type": "raw", "source": "<i>raw</i>"})
	s := build(t, Options{Title: "<u>Mine</u>"}, n)
	page, index := open(t, s, "img-src-x.html"), open(t, s, indexName)
	expect(t, "headings", each(elements(page, "title", "h1"), ""), title+" · <u>Mine</u>", title)
	expect(t, "index", each(elements(index, "h1", "h2"), ""), "<u>Mine</u>", title)
	cells := withClass(page, "site-cells")[0]
	expect(t, "cells", each(withClass(cells, "cell"), ""), "bold x </article>", "<i>raw</i>")
	expect(t, "handler", each(elements(cells, "b"), "onclick"), "")
	expect(t, "style", each(elements(cells, "b"), "style"), "color: red")
	expect(t, "link", each(elements(cells, "a"), "href"), "")
	for _, doc := range []*html.Node{page, index} {
		expect(t, "made elements", each(elements(elements(doc, "body")[0], "script", "img", "u", "i"), ""))
	}
	expectWarnings(t, s, "cell 1: <script> in Markdown is shown as text", "cell 1: the link to javascript:f() is shown as text")
}

func TestOutline(t *testing.T) {
	s, _ := alone(t, Options{}, prose("# The *title*\n\nFirst [words](https://example.org).\n\n## One two\n### Deep\n#### Deeper\n## One two"))
	page := open(t, s, "a.html")
	links := elements(withClass(page, "site-contents")[0], "a")
	expect(t, "contents", each(links, "href"), "#One-two", "#Deep", "#One-two-2")
	expect(t, "ids", each(elements(page, "h1", "h2", "h3"), "id"), "The-title", "One-two", "Deep", "One-two-2")
	expect(t, "card", each(elements(withClass(open(t, s, indexName), "site-card")[0], "h2", "p", "a"), ""), "The title", "First words.")

	s, cells := alone(t, Options{}, prose("An opening.\n\n# A section"))
	expect(t, "a late heading is no title", each(elements(open(t, s, "a.html"), "h1"), ""), "a", "A section")
	expect(t, "and stays in place", each(elements(cells, "h1"), ""), "A section")
}

func TestOutputs(t *testing.T) {
	folded := displaying(
		object{"text/html": "<b>rich</b></div></div><table><tr><td>open", "text/plain": "unused"},
		object{"text/markdown": "**strong**"},
		object{"image/svg+xml": "<svg/>"},
		object{"application/javascript": `say("</script>")`},
		object{"text/plain": "\x1b[31m<plain>\x1b[0m"},
		object{"application/pdf": "AAAA"},
	)
	folded["metadata"] = object{"tags": []string{"hide-input"}}
	failed := object{"cell_type": "code", "source": "x", "outputs": []object{
		{"output_type": "stream", "name": "stdout", "text": []string{"<a>\n", "b\n"}},
		{"output_type": "error", "traceback": []string{"it", "broke"}},
	}}
	s, cells := alone(t, withTools(t), folded, failed)
	outputs := withClass(cells, "outputs")
	expect(t, "displays", each(slices.Collect(outputs[0].ChildNodes()), ""), "richopen", "strong", "", `say("\x3c/script>")`, "<plain>")
	expect(t, "picture", each(elements(outputs[0], "img"), "src"), "data:image/svg+xml;base64,PHN2Zy8+")
	expect(t, "printed", each(elements(outputs[1], "pre"), ""), "<a> b", "it broke")
	expect(t, "folded", each(elements(elements(cells, "details")[0], "pre"), ""), "%% show()")
	expectWarnings(t, s, "a.ipynb: cell 1: an output of type application/pdf is left out")
}

func TestChartScriptIsIncludedOnceAndOnlyWhereNeeded(t *testing.T) {
	dir, o := t.TempDir(), withTools(t)
	o.ECharts = filepath.Join(dir, "charts.js")
	labtest.Check(t, os.WriteFile(o.ECharts, []byte(`library("</script>")`), 0o666))
	chart := displaying(object{"text/html": `<script src="https://example.org/assets/echarts.min.js"></script><script>echarts.init()</script>`})
	notebooks := []Notebook{
		executed(t, filepath.Join(dir, "a.ipynb"), chart, chart),
		executed(t, filepath.Join(dir, "b.ipynb"), chart),
		executed(t, filepath.Join(dir, "c.ipynb"), prose("On echarts")),
	}
	s := build(t, o, notebooks...)
	expect(t, "with charts", each(elements(open(t, s, "a.html"), "script"), "src"), "", "assets/echarts.min.js", "", "")
	expect(t, "without", each(elements(open(t, s, "c.html"), "script"), "src"), "")
	expectWarnings(t, s)

	o.SingleFile = true
	scripts := each(elements(open(t, build(t, o, notebooks...), indexName), "script"), "")
	expect(t, "single file", scripts[1:], `library("\x3c/script>")`, "echarts.init()", "echarts.init()", "echarts.init()")
}

func TestThumbnailChoice(t *testing.T) {
	pasted := prose("![](attachment:a.png)")
	pasted["attachments"] = object{"a.png": pngBundle(t, 150, 150)}
	tagged := displaying(pngBundle(t, 50, 50))
	tagged["metadata"] = object{"tags": []string{"thumbnail"}}
	for name, c := range map[string]struct {
		cells []object
		want  image.Point
	}{
		"the first figure, scaled": {[]object{pasted, displaying(pngBundle(t, 20, 20), pngBundle(t, 1360, 400), pngBundle(t, 300, 300))}, image.Pt(680, 200)},
		"a tagged cell":            {[]object{displaying(pngBundle(t, 300, 300)), tagged}, image.Pt(50, 50)},
		"a picture in the prose":   {[]object{pasted}, image.Pt(150, 150)},
	} {
		s, _ := alone(t, withTools(t), c.cells...)
		size, err := png.DecodeConfig(bytes.NewReader(s.files[attr(elements(open(t, s, indexName), "img")[0], "src")]))
		if got := image.Pt(size.Width, size.Height); err != nil || got != c.want {
			t.Errorf("%s: got %v (%v), want %v", name, got, err, c.want)
		}
	}
}

func TestThumbnailHasNoMargins(t *testing.T) {
	m := image.NewRGBA(image.Rect(0, 0, 9, 9))
	m.Set(0, 0, color.White)
	if got := withoutMargins(m); got != m.Bounds() {
		t.Errorf("a blank picture is cut to %v", got)
	}
	m.Set(2, 6, color.Black)
	m.Set(5, 3, color.Gray{200})
	if got := withoutMargins(m); got != image.Rect(2, 3, 6, 7) {
		t.Errorf("two dots are cut to %v", got)
	}
}
