package site

import (
	"bytes"
	"regexp"
	"slices"
	"strconv"
	"strings"
	"sync"

	"github.com/microcosm-cc/bluemonday"
	"github.com/yuin/goldmark"
	"github.com/yuin/goldmark/extension"
	markdownhtml "github.com/yuin/goldmark/renderer/html"
	"golang.org/x/net/html"
)

// dialect passes HTML through, for sanitise to judge.
var dialect = sync.OnceValue(func() goldmark.Markdown {
	return goldmark.New(goldmark.WithExtensions(extension.GFM, extension.Footnote), goldmark.WithRendererOptions(markdownhtml.WithUnsafe()))
})

var (
	proseTags = strings.Fields(`a abbr audio b big blockquote br caption center cite code col colgroup dd del details div dl dt
		em figcaption figure font h1 h2 h3 h4 h5 h6 hr i img input ins kbd li mark ol p pre q s samp small source span strike
		strong sub summary sup table tbody td tfoot th thead tr tt u ul var video`)
	// Whoever writes one of these meant it to act, and should hear that it does not.
	activeTags = strings.Fields("script style link iframe object embed svg math form")
)

// policy lets any address through: resolve vets each one, and says why if it drops it.
var policy = sync.OnceValue(func() *bluemonday.Policy {
	p := bluemonday.NewPolicy()
	p.AllowElements(proseTags...)
	p.AllowNoAttrs().OnElements(proseTags...)
	p.AllowAttrs("id", "title", "lang", "dir", "align", "width", "height", "colspan", "rowspan", "start", "open").Globally()
	p.AllowAttrs("href", "name").OnElements("a")
	p.AllowAttrs("src", "alt", "poster", "controls", "loop", "muted").OnElements("img", "audio", "video", "source")
	p.AllowAttrs("color", "size").OnElements("font")
	p.AllowAttrs("checked", "disabled").OnElements("input")
	p.AllowAttrs("type").Matching(regexp.MustCompile(`^checkbox$`)).OnElements("input")
	p.AllowAttrs("class").Matching(regexp.MustCompile(`^(language-\S+|alert( +alert-\w+)*)$`)).OnElements("code", "div")
	p.AllowStyles(strings.Fields(`color background-color font-size font-style font-weight text-align text-decoration vertical-align
		width height max-width float display margin margin-left margin-right padding border border-left border-radius`)...).Globally()
	return p
})

// markdown converts Markdown as JupyterLab reads it.
func (c *cell) markdown(source string) (*html.Node, error) {
	source, formulas := liftFormulas(source)
	var rendered bytes.Buffer
	if err := dialect().Convert([]byte(source), &rendered); err != nil {
		return nil, err
	}
	nodes, err := parse(c.sanitise(&rendered))
	if err != nil {
		return nil, err
	}
	prose := element("div", "prose", nodes...)
	c.placeFormulas(prose, formulas)
	for _, code := range elements(prose, "code") {
		switch language, ok := strings.CutPrefix(attr(code, "class"), "language-"); {
		case !ok:
		case language == "math" && code.Parent.Data == "pre":
			replace(code.Parent, c.formula(formula{source: textOf(code), tex: textOf(code), display: true}))
		case language == "mermaid":
			c.warn("a mermaid diagram is shown as its source: save it as a picture, and link to that")
		default:
			c.highlight(code, language)
		}
	}
	markAlerts(prose)
	c.keepFootnotesApart(prose)
	c.prose = append(c.prose, prose)
	return prose, nil
}

var alertMark = regexp.MustCompile(`(?i)^\[!(note|tip|important|warning|caution)\]\s*`)

// markAlerts turns each quotation that starts as GitHub's alerts do into a box with a heading.
func markAlerts(prose *html.Node) {
	for _, quote := range elements(prose, "blockquote") {
		for _, p := range elements(quote, "p") {
			if mark := alertMark.FindStringSubmatch(textOf(p)); mark != nil && p.Parent == quote && p.FirstChild.Type == html.TextNode {
				kind := strings.ToLower(mark[1])
				p.FirstChild.Data = alertMark.ReplaceAllString(p.FirstChild.Data, "")
				p.InsertBefore(element("strong", "", textNode(strings.ToUpper(kind[:1])+kind[1:]+". ")), p.FirstChild)
				setAttr(quote, "class", "alert alert-"+kind)
			}
		}
	}
}

var looseFootnote = regexp.MustCompile(`\[\^[\w-]+\]`)

// keepFootnotesApart gives the footnotes ids that no other cell has, and warns of one that has no text.
func (c *cell) keepFootnotesApart(prose *html.Node) {
	unique := "fn" + strconv.Itoa(c.number) + "-" + strconv.Itoa(len(c.prose)) + "-"
	for n := range prose.Descendants() {
		if n.Type == html.TextNode && !inside(n, "code", "pre") && looseFootnote.MatchString(n.Data) && !inside(n, "span") {
			c.warn("the footnote %s is shown as written: put its text in the same cell", looseFootnote.FindString(n.Data))
		}
		for i, a := range n.Attr {
			if found := footnoteID.FindStringSubmatch(a.Val); found != nil && (a.Key == "id" || a.Key == "href") {
				n.Attr[i].Val = found[1] + unique + found[2] + found[3]
			}
		}
	}
}

var footnoteID = regexp.MustCompile(`^(#?)fn(ref\d*)?:(\d+)$`)

// sanitise keeps harmless markup. Any other tag becomes text, so that "List<T>" is not lost.
func (c *cell) sanitise(source *bytes.Buffer) string {
	var b strings.Builder
	tokens := html.NewTokenizer(source)
	for {
		kind := tokens.Next()
		raw := string(tokens.Raw())
		switch kind {
		case html.ErrorToken: // the end, perhaps within a tag
			return policy().Sanitize(b.String() + html.EscapeString(raw))
		case html.StartTagToken, html.EndTagToken, html.SelfClosingTagToken:
			tokens.NextIsNotRawText()
			name, _ := tokens.TagName()
			if !slices.Contains(proseTags, string(name)) {
				raw = html.EscapeString(raw)
			}
			if slices.Contains(activeTags, string(name)) {
				c.warn("<%s> in Markdown is shown as text: display it from a code cell, or put it in backticks", name)
			}
		}
		b.WriteString(raw)
	}
}
