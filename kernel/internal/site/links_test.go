package site

import (
	"bytes"
	"os"
	"path/filepath"
	"testing"

	"github.com/tensornotebooks/tensor-notebooks/kernel/internal/files"
	"github.com/tensornotebooks/tensor-notebooks/kernel/internal/labtest"
)

func TestLinksBetweenNotebooks(t *testing.T) {
	dir := t.TempDir()
	notebooks := []Notebook{
		executed(t, filepath.Join(dir, "a.ipynb"), prose(`## Here
[page](more/b%20c.ipynb) [lab](<more/b c.ipynb#What's-next?>) [github](./more/b%20c.ipynb#whats-next) [named](more/b%20c.ipynb#ref)
[own](#Here) [lost](#Nowhere) [web](https://example.org/x.ipynb) [unpublished](draft.ipynb)`)),
		executed(t, filepath.Join(dir, "more", "b c.ipynb"), prose("## What's next?\n\n<a name='ref'></a>[back](../a.ipynb)")),
	}
	executed(t, filepath.Join(dir, "draft.ipynb"))

	s := build(t, Options{}, notebooks...)
	expect(t, "pages", each(elements(withClass(open(t, s, "a.html"), "prose")[0], "a"), "href"),
		"b-c.html", "b-c.html#What%27s-next?", "b-c.html#What%27s-next?", "b-c.html#ref", "a.html#Here", "a.html", "https://example.org/x.ipynb", "")
	expectWarnings(t, s, "#Nowhere leads to the top", "draft.ipynb is shown as text: that notebook is not in the site")

	book := open(t, build(t, Options{SingleFile: true}, notebooks...), indexName)
	cells := withClass(book, "prose")
	expect(t, "single file", each(elements(cells[0], "a"), "href")[:6],
		"#b-c", "#b-c/What%27s-next?", "#b-c/What%27s-next?", "#b-c/ref", "#a/Here", "#a")
	expect(t, "its anchors", each(elements(cells[1], "h2", "a"), "id"), "b-c/What's-next?", "b-c/ref", "")
}

func TestFilesComeAlong(t *testing.T) {
	dir := t.TempDir()
	contents := map[string][]byte{
		"notes/my plot.png": blankPNG(t, 1, 1), "images/my plot.png": blankPNG(t, 2, 2), "notes/data/100%.csv": []byte("a,b"),
	}
	for name, data := range contents {
		labtest.Check(t, files.Write(filepath.Join(dir, name), data))
	}
	first := prose(`![](my%20plot.png) <img src="../images/my plot.png" width="9"> ![](attachment:my%20image.png) [data](data/100%.csv)`)
	first["attachments"] = object{"my image.png": pngBundle(t, 3, 3)}
	second := prose(`![](attachment:my%20image.png)`)
	second["attachments"] = object{"my image.png": pngBundle(t, 4, 4)}
	n := executed(t, filepath.Join(dir, "notes", "a.ipynb"), first, second)
	want := [][]byte{blankPNG(t, 1, 1), blankPNG(t, 2, 2), blankPNG(t, 3, 3), []byte("a,b"), blankPNG(t, 4, 4)}

	for page, single := range map[string]bool{"a.html": false, indexName: true} {
		s := build(t, Options{SingleFile: single}, n)
		expectWarnings(t, s)
		found := elements(withClass(open(t, s, page), "site-cells")[0], "img", "a")
		if len(found) != len(want) || len(s.Included) != len(contents) {
			t.Fatalf("%s has %d references, and includes %q", page, len(found), s.Included)
		}
		for i, n := range found {
			address := attr(n, "src") + attr(n, "href")
			got := s.files[unescape(address)]
			if single {
				f, err := decodeDataURL(address)
				labtest.Check(t, err)
				got = f.data
			}
			if !bytes.Equal(got, want[i]) {
				t.Errorf("%s: reference %d, %s, leads to the wrong content", page, i, shorten(address))
			}
		}
	}
}

func TestWhatCannotComeAlongIsReported(t *testing.T) {
	dir := t.TempDir()
	for _, name := range []string{"private.txt", "notes/.env"} {
		labtest.Check(t, files.Write(filepath.Join(dir, name), []byte("not for the public")))
	}
	labtest.Check(t, os.Symlink("../private.txt", filepath.Join(dir, "notes", "link.png")))
	s := build(t, Options{}, executed(t, filepath.Join(dir, "notes", "a.ipynb"),
		prose("![gone](gone.png) ![far](https://example.org/a.png) ![unpasted](attachment:x.png)"),
		prose("[up](../private.txt) [hidden](.env) ![linked](link.png) [folder](.) [root](/a.csv)")))
	expectWarnings(t, s,
		"cell 1: gone.png is left out: there is no file", "cell 1: https://example.org/a.png is not loaded", "no such attachment",
		"cell 2: the link to ../private.txt", "hidden, or outside", "hidden, or outside", "not a file", "relative to the notebook")
	cells := withClass(open(t, s, "a.html"), "site-cells")[0]
	expect(t, "text", each(elements(cells, "p"), ""), "gone far unpasted", "up hidden linked folder root")
	expect(t, "links", each(elements(cells, "a", "img"), "href"), "https://example.org/a.png", "", "", "", "")
	for name, data := range s.files {
		if bytes.Contains(data, []byte("not for the public")) {
			t.Errorf("%s gives away a private file", name)
		}
	}
}
