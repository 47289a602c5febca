package site

import (
	"maps"
	"os"
	"path/filepath"
	"slices"
	"strings"
	"testing"

	"github.com/tensornotebooks/tensor-notebooks/kernel/internal/files"
	"github.com/tensornotebooks/tensor-notebooks/kernel/internal/labtest"
)

// listing returns each path under dir, with its content if it is a file.
func listing(t *testing.T, dir string) map[string]string {
	t.Helper()
	found := map[string]string{}
	labtest.Check(t, filepath.WalkDir(dir, func(path string, _ os.DirEntry, err error) error {
		data, _ := os.ReadFile(path)
		found[strings.TrimPrefix(path, dir)] = string(data)
		return err
	}))
	return found
}

func fill(t *testing.T, dir string, contents map[string]string) {
	t.Helper()
	for name, content := range contents {
		labtest.Check(t, files.Write(filepath.Join(dir, name), []byte(content)))
	}
}

func siteOf(names ...string) *Site {
	s := &Site{files: map[string][]byte{}}
	for _, name := range names {
		s.files[name] = []byte("new")
	}
	return s
}

func TestSaveReplacesOnlyItsOwnFiles(t *testing.T) {
	out := filepath.Join(t.TempDir(), "new", "my site")
	_, err := siteOf(indexName, "old.html", "files/1/a.png", "files/2/b.png").Save(out)
	labtest.Check(t, err)
	fill(t, out, map[string]string{indexName: "old", "CNAME": "mine", ".git/HEAD": "mine", "files/2/mine.txt": "mine"})
	_, err = siteOf(indexName, "new.html").Save(out)
	labtest.Check(t, err)
	after := listing(t, out)
	expect(t, "files", slices.Sorted(maps.Keys(after)),
		"", "/.git", "/.git/HEAD", "/"+manifestName, "/CNAME", "/files", "/files/2", "/files/2/mine.txt", "/index.html", "/new.html")
	expect(t, "contents", []string{after["/index.html"], after["/CNAME"]}, "new", "mine")
}

func TestSaveLeavesOtherFoldersAlone(t *testing.T) {
	for complaint, contents := range map[string]map[string]string{
		"not a site made by":  {"out/" + indexName: "mine"},
		"new or empty folder": {"out/" + manifestName: `{"version": 1, "files": ["../mine"]}`, "mine": "mine"},
		"newer tscnb":         {"out/" + manifestName: `{"version": 2}`},
		"z.html is in the way": {
			"out/" + manifestName: `{"version": 1, "files": ["index.html"]}`, "out/" + indexName: "old", "out/z.html": "mine",
		},
		"takes a folder": {"out": "mine"},
	} {
		dir := t.TempDir()
		fill(t, dir, contents)
		before := listing(t, dir)
		if _, err := siteOf(indexName, "z.html").Save(filepath.Join(dir, "out")); err == nil || !strings.Contains(err.Error(), complaint) {
			t.Errorf("got %v, want %q", err, complaint)
		}
		if !maps.Equal(listing(t, dir), before) {
			t.Errorf("%s: the folder changed", complaint)
		}
	}
}

func TestSingleFileReplacesOnlyItsOwn(t *testing.T) {
	dir := t.TempDir()
	fill(t, dir, map[string]string{"mine.html": "mine"})
	s := build(t, Options{SingleFile: true}, executed(t, filepath.Join(t.TempDir(), "a.ipynb"), prose("text")))
	for range 2 {
		_, err := s.Save(filepath.Join(dir, "report.html"))
		labtest.Check(t, err)
	}
	if _, err := s.Save(filepath.Join(dir, "mine.html")); err == nil {
		t.Error("overwrote a page that is not ours")
	}
	want := map[string]string{"": "", "/mine.html": "mine", "/report.html": string(s.files[indexName])}
	if !maps.Equal(listing(t, dir), want) {
		t.Error("the folder should hold the user's page and the report, and no more")
	}
}

func TestCheckProtectsSourcesInsideTheSite(t *testing.T) {
	out := t.TempDir()
	_, err := siteOf("notebooks/a.ipynb").Save(out)
	labtest.Check(t, err)
	link := filepath.Join(t.TempDir(), "link.ipynb")
	labtest.Check(t, os.Symlink(filepath.Join(out, "notebooks", "a.ipynb"), link))
	if err := Check(out, false, []string{link}); err == nil || !strings.Contains(err.Error(), "is inside") {
		t.Errorf("a source inside the site: got %v", err)
	}
	labtest.Check(t, Check(out, false, []string{filepath.Join(filepath.Dir(out), "a.ipynb")}))
}
