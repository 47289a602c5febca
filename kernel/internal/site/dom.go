package site

import (
	"html/template"
	"slices"
	"strings"

	"golang.org/x/net/html"
	"golang.org/x/net/html/atom"
)

// element makes an element, with a class unless that is empty.
func element(tag, class string, children ...*html.Node) *html.Node {
	n := &html.Node{Type: html.ElementNode, Data: tag, DataAtom: atom.Lookup([]byte(tag))}
	if class != "" {
		setAttr(n, "class", class)
	}
	setChildren(n, children...)
	return n
}

func textNode(text string) *html.Node { return &html.Node{Type: html.TextNode, Data: text} }

// parse reads HTML as the content of a div, so that a stray tag cannot reach the page around it.
func parse(source string) ([]*html.Node, error) {
	return html.ParseFragment(strings.NewReader(source), element("div", ""))
}

func setChildren(n *html.Node, children ...*html.Node) {
	for n.FirstChild != nil {
		n.RemoveChild(n.FirstChild)
	}
	for _, child := range children {
		n.AppendChild(child)
	}
}

// replace puts nodes that have no parent in the place of old.
func replace(old *html.Node, nodes ...*html.Node) {
	for _, n := range nodes {
		old.Parent.InsertBefore(n, old)
	}
	old.Parent.RemoveChild(old)
}

// elements lists the elements under root with any of the tags, or with none given all of them.
func elements(root *html.Node, tags ...string) (found []*html.Node) {
	for n := range root.Descendants() {
		if n.Type == html.ElementNode && (len(tags) == 0 || slices.Contains(tags, n.Data)) {
			found = append(found, n)
		}
	}
	return found
}

func inside(n *html.Node, tags ...string) bool {
	for above := range n.Ancestors() {
		if slices.Contains(tags, above.Data) {
			return true
		}
	}
	return false
}

func attr(n *html.Node, key string) string {
	for _, a := range n.Attr {
		if a.Key == key {
			return a.Val
		}
	}
	return ""
}

// setAttr sets an attribute, or removes it if value is empty.
func setAttr(n *html.Node, key, value string) {
	n.Attr = slices.DeleteFunc(n.Attr, func(a html.Attribute) bool { return a.Key == key })
	if value != "" {
		n.Attr = append(n.Attr, html.Attribute{Key: key, Val: value})
	}
}

func textOf(root *html.Node) string {
	var b strings.Builder
	for n := range root.Descendants() {
		if n.Type == html.TextNode {
			b.WriteString(n.Data)
		}
	}
	return b.String()
}

// words returns an element's text on one line.
func words(n *html.Node) string { return strings.Join(strings.Fields(textOf(n)), " ") }

// quote copies an element's content for use inside a link: without links, pictures or ids.
func quote(n *html.Node) (copies []*html.Node) {
	for child := range n.ChildNodes() {
		if child.Type == html.ElementNode && slices.Contains([]string{"a", "img"}, child.Data) {
			copies = append(copies, quote(child)...)
			continue
		}
		c := &html.Node{Type: child.Type, Data: child.Data, DataAtom: child.DataAtom, Namespace: child.Namespace, Attr: slices.Clone(child.Attr)}
		setAttr(c, "id", "")
		setChildren(c, quote(child)...)
		copies = append(copies, c)
	}
	return copies
}

// markup serialises nodes for the layout, which calls it by this name.
func markup(nodes []*html.Node) (template.HTML, error) {
	var b strings.Builder
	for _, n := range nodes {
		if err := html.Render(&b, n); err != nil {
			return "", err
		}
	}
	return template.HTML(b.String()), nil
}
