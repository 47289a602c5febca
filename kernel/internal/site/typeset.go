package site

import (
	"bytes"
	"context"
	_ "embed"
	"encoding/json"
	"fmt"
	"os/exec"
	"strings"

	"golang.org/x/net/html"

	"github.com/tensornotebooks/tensor-notebooks/kernel/internal/notebook"
)

//go:embed typeset.py
var typesetScript string

// A snippet is code or a formula. Its node shows the source until it is typeset.
type snippet struct {
	Kind     string `json:"kind"` // "code", "inline" or "display"
	Source   string `json:"source"`
	Language string `json:"language"`

	cell *cell
	node *html.Node
}

// highlight marks a code element for colouring.
func (c *cell) highlight(code *html.Node, language string) {
	c.page.snippets = append(c.page.snippets, snippet{Kind: "code", Source: textOf(code), Language: language, cell: c, node: code})
}

// formula returns an element that will hold f as MathML.
func (c *cell) formula(f formula) *html.Node {
	kind := "inline"
	if f.display {
		kind = "display"
	}
	n := element("span", "formula formula-"+kind, textNode(f.source))
	c.page.snippets = append(c.page.snippets, snippet{Kind: kind, Source: f.tex, cell: c, node: n})
	return n
}

// typeset fills in the snippets of all pages, with one run of Python.
func (s *Site) typeset(ctx context.Context) error {
	type document struct {
		Prefix   string    `json:"prefix"`
		Snippets []snippet `json:"snippets"`
	}
	var documents []document
	var snippets []snippet
	for _, p := range s.pages {
		if len(p.snippets) > 0 {
			documents = append(documents, document{p.id("equation-"), p.snippets})
			snippets = append(snippets, p.snippets...)
		}
	}
	if len(snippets) == 0 {
		return nil
	}
	request, err := json.Marshal(documents)
	if err != nil {
		return err
	}
	cmd := exec.CommandContext(ctx, s.options.Python, "-I", "-X", "utf8", "-c", typesetScript)
	var log strings.Builder
	cmd.Stdin, cmd.Stderr = bytes.NewReader(request), &log
	reply, err := cmd.Output()
	var results []struct{ HTML, Problem string }
	if err == nil {
		err = json.Unmarshal(reply, &results)
	}
	if err != nil {
		return fmt.Errorf("cannot typeset code and formulas (%w); `tscnb install --force` mends the tools\n%s", err, notebook.Tail(log.String(), 8))
	}
	for i, result := range results {
		snip := snippets[i]
		if result.Problem != "" {
			snip.cell.warn("the formula %s is shown as its source: %s", shorten(words(snip.node)), result.Problem)
			setChildren(snip.node, element("code", "", textNode(textOf(snip.node))))
			continue
		}
		nodes, err := parse(result.HTML)
		if err != nil {
			return err
		}
		setChildren(snip.node, nodes...)
	}
	return nil
}

// shorten cuts a user's text down for a message.
func shorten(text string) string {
	if letters := []rune(text); len(letters) > 80 {
		return string(letters[:79]) + "…"
	}
	return text
}
