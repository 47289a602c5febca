package graphio

import (
	"bufio"
	"errors"
	"io"
	"slices"
	"strings"
)

// A gmlPair is a key with a value, or with a list of pairs.
type gmlPair struct {
	key, value string
	list       []gmlPair
	isList     bool
	line       int
}

type gmlScanner struct {
	r      *bufio.Reader
	limits Limits
	line   int
	last   byte
}

func (s *gmlScanner) next() (byte, error) {
	c, err := s.r.ReadByte()
	if c == '\r' || (c == '\n' && s.last != '\r') {
		s.line++
	}
	s.last = c
	return c, err
}

// token returns a bracket, a word, or a string with its opening quote.
func (s *gmlScanner) token() (string, error) {
	c, err := s.next()
	for comment := false; err == nil && (c <= ' ' || c == '#' || comment); c, err = s.next() {
		comment = (comment || c == '#') && c != '\n' && c != '\r'
	}
	if err != nil || c == '[' || c == ']' {
		return string(rune(c)), err
	}
	token, start := []byte{c}, s.line
	for len(token) <= s.limits.LineBytes {
		ahead, err := s.r.Peek(1)
		switch {
		case err != nil && !errors.Is(err, io.EOF):
			return "", err
		case token[0] == '"' && err != nil:
			return "", errorAt(start, "a quote is opened and never closed: close it, or download the file again")
		case token[0] != '"' && (err != nil || ahead[0] <= ' ' || strings.IndexByte(`[]"`, ahead[0]) >= 0):
			return string(token), nil
		}
		if c, _ = s.next(); c == '"' {
			return string(token), nil
		}
		token = append(token, c)
	}
	return "", atLine(start, s.limits.longLine())
}

// pairs reads up to the end of a list, or of the file at depth 0.
func (s *gmlScanner) pairs(depth int) (pairs []gmlPair, err error) {
	if depth > s.limits.Depth {
		return nil, s.limits.tooDeep()
	}
	for {
		var p gmlPair
		p.key, err = s.token()
		p.line = s.line
		switch {
		case (depth == 0 && errors.Is(err, io.EOF)) || (depth > 0 && p.key == "]"):
			return pairs, nil
		case err == nil && strings.IndexByte(`[]"+-.0123456789`, p.key[0]) >= 0:
			return nil, errorAt(s.line, "%s stands where a key belongs: check the brackets, and write a quote inside a value as &quot;", excerpt(p.key))
		case err == nil:
			p.value, err = s.token()
		}
		switch {
		case errors.Is(err, io.EOF):
			return nil, errors.New("the file ends inside a list or a pair: it is cut short, so export or download it again")
		case err == nil && p.value == "]":
			return nil, errorAt(p.line, "the key %s has no value: give it one", excerpt(p.key))
		case err == nil && p.value == "[":
			p.isList = true
			p.list, err = s.pairs(depth + 1)
		}
		if err != nil {
			return nil, err
		}
		p.value = unescape(strings.TrimPrefix(p.value, `"`))
		pairs = append(pairs, p)
	}
}

// attrs returns a node's or an edge's plain values, and its drawn position.
func (p gmlPair) attrs() (attrs []attr) {
	for _, item := range p.list {
		if !item.isList {
			attrs = append(attrs, attr{item.key, item.value})
		} else if item.key == "graphics" {
			attrs = append(attrs, slices.DeleteFunc(item.attrs(), func(a attr) bool { return a.name != "x" && a.name != "y" })...)
		}
	}
	return attrs
}

func (b *builder) readGML(t *text) error {
	s := gmlScanner{r: bufio.NewReader(t), limits: b.opt.Limits, line: 1}
	graphs, err := s.pairs(0)
	if err != nil {
		return atLine(s.line, err)
	}
	graphs = slices.DeleteFunc(graphs, func(p gmlPair) bool { return !p.isList || !strings.EqualFold(p.key, "graph") })
	if len(graphs) == 0 {
		return errors.New("there is no `graph [ … ]`, so this is not GML: leave Format empty")
	} else if len(graphs) > 1 {
		return errorAt(graphs[1].line, severalGraphs)
	}
	directed, stated := findAttr(graphs[0].attrs(), "directed")
	if !stated {
		b.report.notef("The graph does not say `directed 1`, so it is undirected.")
	}
	nodes := declarations{b: b}
	for _, p := range graphs[0].list {
		if !strings.EqualFold(p.key, "node") {
			continue
		}
		attrs := p.attrs()
		id, found := findAttr(attrs, "id")
		if !found {
			return errorAt(p.line, "the node has no id: give it one")
		}
		node, err := nodes.declare(id, p.line)
		if err != nil {
			return err
		}
		b.describeNode(node, slices.DeleteFunc(attrs, func(a attr) bool { return strings.EqualFold(a.name, "id") }))
	}
	for _, p := range graphs[0].list {
		if strings.EqualFold(p.key, "edge") {
			if err := b.gmlEdge(p, directed); err != nil {
				return err
			}
		}
	}
	b.labels = []string{"label", "name"}
	nodes.done()
	return nil
}

func (b *builder) gmlEdge(p gmlPair, directed string) error {
	attrs := p.attrs()
	source, hasSource := findAttr(attrs, "source")
	target, hasTarget := findAttr(attrs, "target")
	if !hasSource || !hasTarget {
		return errorAt(p.line, "the edge lacks a source or a target: give it both")
	}
	if own, found := findAttr(attrs, "directed"); found {
		directed = own // as Gephi writes mixed graphs
	}
	undirected, known := direction("directed", directed)
	if !known && directed != "" {
		return errorAt(p.line, "`directed` is %s: write 1 or 0", excerpt(directed))
	}
	return b.attributedEdge(b.nodes.number(source), b.nodes.number(target), undirected || !known, attrs, p.line)
}
