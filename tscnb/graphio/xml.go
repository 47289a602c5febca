package graphio

import (
	"bufio"
	"encoding/xml"
	"errors"
	"io"
	"slices"
)

// An element is an open XML element, known by its name without a namespace.
type element struct {
	name   string
	attrs  []xml.Attr
	line   int
	text   []byte
	parent *element
	values []attr // what its children say about a node or an edge
	node   int32
}

func (e *element) find(name string) (string, bool) {
	i := slices.IndexFunc(e.attrs, func(a xml.Attr) bool { return a.Name.Local == name })
	if i < 0 {
		return "", false
	}
	return e.attrs[i].Value, true
}

func (e *element) get(name string) string {
	value, _ := e.find(name)
	return value
}

func (e *element) need(name string) (string, error) {
	value, found := e.find(name)
	if !found {
		return "", errorAt(e.line, "<%s> has no %s: give it one", e.name, name)
	}
	return value, nil
}

// inside returns the nearest enclosing element with one of the names, or nil.
func (e *element) inside(names ...string) *element {
	for e = e.parent; e != nil && !slices.Contains(names, e.name); {
		e = e.parent
	}
	return e
}

// xmlEdge adds the edge that an element stands for.
func (b *builder) xmlEdge(e *element, undirected bool) error {
	source, err := e.need("source")
	if err != nil {
		return err
	}
	target, err := e.need("target")
	if err != nil {
		return err
	}
	return b.attributedEdge(b.nodes.number(source), b.nodes.number(target), undirected, e.values, e.line)
}

// A meter fails once a single token has taken too many bytes.
type meter struct {
	*bufio.Reader
	taken  int
	limits Limits
}

func (m *meter) ReadByte() (byte, error) {
	if m.taken++; m.taken > m.limits.LineBytes {
		return 0, m.limits.longLine()
	}
	return m.Reader.ReadByte()
}

// walkXML streams a document, calling enter and leave on each element.
func walkXML(r io.Reader, limits Limits, enter, leave func(*element) error) error {
	m := &meter{Reader: bufio.NewReader(r), limits: limits}
	d := xml.NewDecoder(m)
	d.Entity = xml.HTMLEntity
	d.CharsetReader = func(_ string, r io.Reader) (io.Reader, error) { return r, nil } // decoded already
	var open *element
	for depth := 0; ; {
		m.taken = 0
		line, _ := d.InputPos()
		token, err := d.Token()
		if syntax, ok := errors.AsType[*xml.SyntaxError](err); ok {
			return errorAt(syntax.Line, "the XML is cut short or malformed (%s): export or download it again", syntax.Msg)
		} else if errors.Is(err, io.EOF) {
			return nil
		}
		switch token := token.(type) {
		case xml.StartElement:
			open = &element{name: token.Name.Local, attrs: token.Attr, line: line, parent: open}
			if depth++; depth > limits.Depth {
				return atLine(line, limits.tooDeep())
			}
			err = enter(open)
		case xml.CharData:
			if open != nil && len(open.text) <= limits.LineBytes {
				open.text = append(open.text, token...)
			}
		case xml.EndElement:
			err = leave(open)
			open = open.parent
			depth--
		}
		if err != nil {
			return atLine(line, err)
		}
	}
}
