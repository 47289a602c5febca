package site

import (
	"net/url"
	"regexp"
	"slices"
	"strings"

	"golang.org/x/net/html"
)

var headingTags = []string{"h1", "h2", "h3", "h4", "h5", "h6"}

// id returns the id for a name of this page. In a single file, pages share one document.
func (p *page) id(name string) string {
	if p.site.options.SingleFile {
		return p.slug + "/" + name
	}
	return name
}

var punctuation = regexp.MustCompile(`[^\pL\pN]+`)

// loosely reduces a heading's anchor to what JupyterLab's and GitHub's spellings share.
func loosely(name string) string {
	return " " + strings.ToLower(punctuation.ReplaceAllString(name, ""))
}

// nameAnchors gives each heading the id that it has in JupyterLab, and records all that a link can point at.
func (p *page) nameAnchors() {
	taken := map[string]bool{}
	record := func(name, id string) {
		for _, key := range []string{name, loosely(name)} {
			if p.anchors[key] == "" {
				p.anchors[key] = id
			}
		}
	}
	for _, n := range p.inProse() {
		names := []string{attr(n, "id"), attr(n, "name")}
		if slices.Contains(headingTags, n.Data) {
			names = append(names, strings.ReplaceAll(words(n), " ", "-"))
		}
		if names = slices.DeleteFunc(names, func(name string) bool { return name == "" }); len(names) == 0 {
			continue
		}
		own := unique(names[0], taken)
		setAttr(n, "id", p.id(own))
		setAttr(n, "name", "")
		for _, name := range append(names, own) {
			record(name, p.id(own))
		}
	}
	for _, c := range p.cells {
		for _, display := range c.displays {
			for _, n := range elements(display) {
				if id := attr(n, "id"); id != "" {
					record(id, id) // unchanged, since a script may look for it
				}
			}
		}
	}
}

// An outline is what stands around a page's cells, and for the page on the index.
type outline struct {
	Name     string       // the title as plain text
	Heading  []*html.Node // the title as written
	TitleID  string
	Title    []*html.Node // the title for use in a link
	Summary  []*html.Node
	Contents []section
}

type section struct {
	Address string
	Title   []*html.Node
	Minor   bool
}

// takeOutline reads the page's outline, and takes the title out of its cell.
func (p *page) takeOutline() outline {
	heading := element("h1", "", textNode(p.title))
	blocks := slices.DeleteFunc(p.inProse(append(headingTags, "p")...), func(n *html.Node) bool { return words(n) == "" })
	if len(blocks) > 0 && blocks[0].Data == "h1" {
		heading, blocks = blocks[0], blocks[1:]
		replace(heading)
	}
	o := outline{
		Name: words(heading), Heading: slices.Collect(heading.ChildNodes()), TitleID: attr(heading, "id"), Title: quote(heading),
	}
	if i := slices.IndexFunc(blocks, func(n *html.Node) bool { return n.Data == "p" }); i >= 0 {
		o.Summary = quote(blocks[i])
	}

	// The contents list the two highest levels in use.
	var levels []string
	for _, tag := range headingTags {
		if len(levels) < 2 && slices.ContainsFunc(blocks, func(n *html.Node) bool { return n.Data == tag }) {
			levels = append(levels, tag)
		}
	}
	for _, n := range blocks {
		if level := slices.Index(levels, n.Data); level >= 0 {
			o.Contents = append(o.Contents, section{(&url.URL{Fragment: attr(n, "id")}).String(), quote(n), level > 0})
		}
	}
	return o
}
