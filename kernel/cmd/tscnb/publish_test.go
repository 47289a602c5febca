package main

import (
	"io"
	"path/filepath"
	"slices"
	"strings"
	"testing"

	"github.com/tensornotebooks/tensor-notebooks/kernel/internal/labtest"
)

func TestPublishExplainsMistakes(t *testing.T) {
	t.Chdir(t.TempDir())
	t.Setenv("TSCNB_HOME", t.TempDir())
	for line, want := range map[string]string{
		"--out site":                       "at least one notebook",
		"a.ipynb":                          "say where the site goes",
		"a.ipynb --out a.html":             "add --single-file",
		"a.ipynb --out site --single-file": "names an HTML file",
		"a.ipynb --out site --timeout 0s":  "must be positive",
		"a.ipynb --out site":               "a.ipynb",
		". --out site":                     "no .ipynb file in .",
	} {
		var said strings.Builder
		if dispatch(t.Context(), strings.Fields("publish "+line), io.Discard, &said) == 0 || !strings.Contains(said.String(), want) {
			t.Errorf("%s: said %q, want a failure with %q", line, said.String(), want)
		}
	}
}

func TestPublishOrdersNotebooks(t *testing.T) {
	t.Chdir(t.TempDir())
	for _, name := range []string{"b.ipynb", "a.ipynb", "intro.ipynb", ".hidden.ipynb", "notes.txt", filepath.Join("drafts", "c.ipynb")} {
		labtest.Write(t, ".", name)
	}
	got, err := listNotebooks([]string{"./intro.ipynb", "."})
	if want := []string{"./intro.ipynb", "a.ipynb", "b.ipynb"}; err != nil || !slices.Equal(got, want) {
		t.Errorf("got %q (%v), want %q", got, err, want)
	}
}
