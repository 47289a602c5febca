package site

import (
	"cmp"
	"encoding/json"
	"fmt"
	"slices"
	"strings"

	"golang.org/x/net/html"

	"github.com/tensornotebooks/tensor-notebooks/kernel/internal/notebook"
)

// A page is one notebook on its way to HTML.
type page struct {
	Notebook
	site     *Site
	slug     string
	language string // of its code cells
	title    string // for want of an opening heading
	cells    []*cell

	anchors  map[string]string // an element's id, by the names that a link may give it
	snippets []snippet
	pictures []picture
	included map[string]bool
}

// A cell is a notebook's cell as read, then the HTML that is made of it.
type cell struct {
	Type        string                              `json:"cell_type"`
	Source      notebook.Text                       `json:"source"`
	Outputs     []output                            `json:"outputs"`
	Attachments map[string]map[string]notebook.Text `json:"attachments"`
	Metadata    struct {
		Tags    []string `json:"tags"`
		Jupyter struct {
			SourceHidden  bool `json:"source_hidden"`
			OutputsHidden bool `json:"outputs_hidden"`
		} `json:"jupyter"`
	} `json:"metadata"`

	page     *page
	number   int // from 1, as in a notebook.CellError
	root     *html.Node
	prose    []*html.Node // the parts of root that came from Markdown
	displays []*html.Node // and those that a program made
	warnings []string
}

func (c *cell) warn(format string, args ...any) {
	if warning := fmt.Sprintf(format, args...); !slices.Contains(c.warnings, warning) {
		c.warnings = append(c.warnings, warning)
	}
}

func (c *cell) tagged(tag string) bool { return slices.Contains(c.Metadata.Tags, tag) }

func (s *Site) newPage(n Notebook, slug string) (*page, error) {
	var content struct {
		Cells    []*cell `json:"cells"`
		Metadata struct {
			Title  string `json:"title"`
			Kernel struct {
				Language string `json:"language"`
			} `json:"kernelspec"`
		} `json:"metadata"`
	}
	if err := json.Unmarshal(n.Data, &content); err != nil {
		return nil, fmt.Errorf("not a Jupyter notebook: %w", err)
	}
	p := &page{
		Notebook: n, site: s, slug: slug, cells: content.Cells,
		language: cmp.Or(content.Metadata.Kernel.Language, "go"),
		title:    cmp.Or(content.Metadata.Title, stem(n.Path)),
		anchors:  map[string]string{}, included: map[string]bool{},
	}
	for i, c := range p.cells {
		c.page, c.number, c.root = p, i+1, element("div", "cell")
		if err := c.convert(); err != nil {
			return nil, fmt.Errorf("cell %d: %w", c.number, err)
		}
	}
	p.nameAnchors()
	return p, nil
}

func (c *cell) convert() error {
	source := string(c.Source)
	switch {
	case strings.TrimSpace(source) == "":
		return nil
	case c.Type == "markdown":
		prose, err := c.markdown(source)
		if err == nil {
			c.root.AppendChild(prose)
		}
		return err
	case c.Type != "code":
		c.root.AppendChild(element("pre", "raw", textNode(source)))
		return nil
	}
	code := element("code", "", textNode(source))
	c.highlight(code, c.page.language)
	c.append(element("div", "input", element("pre", "", code)), "Code", c.Metadata.Jupyter.SourceHidden || c.tagged("hide-input"))

	outputs := element("div", "outputs")
	for _, out := range c.Outputs {
		n, err := c.output(out)
		if err != nil {
			return err
		}
		if n != nil {
			outputs.AppendChild(n)
		}
	}
	if outputs.FirstChild != nil {
		c.append(outputs, "Output", c.Metadata.Jupyter.OutputsHidden || c.tagged("hide-output"))
	}
	return nil
}

// append adds a part to the cell, folded under a label if it is hidden.
func (c *cell) append(part *html.Node, label string, hidden bool) {
	if hidden {
		part = element("details", "folded", element("summary", "", textNode(label)), part)
	}
	c.root.AppendChild(part)
}

// inProse lists the elements with these tags in all of the page's Markdown.
func (p *page) inProse(tags ...string) (found []*html.Node) {
	for _, c := range p.cells {
		for _, prose := range c.prose {
			found = append(found, elements(prose, tags...)...)
		}
	}
	return found
}
