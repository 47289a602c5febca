// Package snippets checks that each Go block of the manual compiles as a
// notebook cell, and that its links work. A page counts as a notebook in which
// g, r and ctx are declared.
package snippets

import (
	"bytes"
	"errors"
	"fmt"
	"io/fs"
	"os"
	"path/filepath"
	"strings"
	"testing"

	"github.com/yuin/goldmark"
	"github.com/yuin/goldmark/ast"
	"github.com/yuin/goldmark/text"

	"github.com/tensornotebooks/tensor-notebooks/kernel/internal/labtest"
)

// A block is Go code that starts at a line of a page.
type block struct {
	page string
	line int
	code string
}

func goBlocks(page string, markdown []byte) (blocks []block) {
	root := goldmark.DefaultParser().Parse(text.NewReader(markdown))
	_ = ast.Walk(root, func(node ast.Node, entering bool) (ast.WalkStatus, error) { // it returns no error
		if fenced, ok := node.(*ast.FencedCodeBlock); ok && entering && string(fenced.Language(markdown)) == "go" {
			fence := 1 + bytes.Count(markdown[:fenced.Info.Segment.Start], []byte("\n"))
			blocks = append(blocks, block{page, fence + 1, string(fenced.Lines().Value(markdown))})
		}
		return ast.WalkContinue, nil
	})
	return blocks
}

func (k *kernel) checkPage(blocks []block) (err error) {
	declared := map[string]string{"g": "var g *tscnb.Graph", "r": "var r *tscnb.Result", "ctx": "var ctx context.Context"}
	for _, b := range blocks {
		err = errors.Join(err, k.check(b, declared))
	}
	return err
}

// manual returns the text of each page, by its path from the repository's root.
func manual(t *testing.T) map[string][]byte {
	t.Helper()
	pages := map[string][]byte{}
	for _, pattern := range []string{"*.md", "docs/*.md", "docs/*/*.md"} {
		found, err := fs.Glob(os.DirFS(labtest.Root), pattern)
		labtest.Check(t, err)
		for _, page := range found {
			pages[page] = labtest.Read(t, filepath.Join(labtest.Root, page))
		}
	}
	return pages
}

func TestSnippetsCompile(t *testing.T) {
	k, count := newKernel(t), 0
	for page, markdown := range manual(t) {
		blocks := goBlocks(page, markdown)
		if err := k.checkPage(blocks); err != nil {
			t.Errorf("a snippet does not compile:\n%v", err)
		}
		count += len(blocks)
	}
	if count == 0 {
		t.Error("found no snippets")
	}
}

func TestMistakesAreFoundWithTheirLines(t *testing.T) {
	k := newKernel(t)
	for code, want := range map[string]string{
		"fmt.Println(g, r, ctx)":                          "",
		"func two() int { return 2 }\n%%\nprintln(two())": "",
		"var n = rand.Int()\n```\n```go\n%%\nprintln(n)":  "",
		"%%\nn := 1\nprintln(n)\n```\n```go\nprintln(n)":  "page.md:9: undefined: n",
		"%%\nunused := 1":                                 "page.md:5: declared and not used: unused",
		"println()\ntscnb.Nonesuch()":                     "page.md:5: undefined: tscnb.Nonesuch",
		"%%\ntscnb.Show(figure.Clusters(r))":              "page.md:5: cannot use r",
		"%%\nprintln(1 2)":                                "page.md:5: missing ','",
	} {
		err := k.checkPage(goBlocks("page.md", []byte("# Title\n\n```go\n"+code+"\n```\n")))
		if (err == nil) != (want == "") || !strings.Contains(fmt.Sprint(err), want) {
			t.Errorf("%q: got %v, want %q", code, err, want)
		}
	}
}
