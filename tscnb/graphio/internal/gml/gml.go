// Package gml reads the Graph Modelling Language.
package gml

import (
	"cmp"
	"errors"
	"io"
	"slices"
	"strconv"
	"strings"

	"github.com/tensornotebooks/tensor-notebooks/tscnb/graphio/internal/codec"
	"github.com/tensornotebooks/tensor-notebooks/tscnb/graphio/internal/scan"
	"github.com/tensornotebooks/tensor-notebooks/tscnb/internal/typed/numeral"
	"github.com/tensornotebooks/tensor-notebooks/tscnb/internal/words/cite"
)

// Format is known by `graph [`, after any pairs such as Creator.
var Format = codec.Format{
	Name: "gml", Title: "GML", Extensions: []string{".gml"},
	Sniff: sniff, Decode: decode,
}

// A pair is a key with a value, or with a list of pairs.
type pair struct {
	key, value string
	list       []pair
	isList     bool
	quoted     bool
	line       int
}

type scanner struct {
	*scan.Cursor
	limits scan.Limits
}

// token returns a bracket, a word, or a string with its opening quote.
func (s *scanner) token() (string, error) {
	c := s.Next()
	for ; c != 0 && (c <= ' ' || c == '#'); c = s.Next() {
		if c == '#' {
			s.SkipLine()
		}
	}
	switch c {
	case 0:
		return "", cmp.Or(s.Err, io.EOF)
	case '[', ']':
		return string(rune(c)), nil
	}
	token, start := []byte{c}, s.Line
	for len(token) <= s.limits.LineBytes {
		switch ahead := s.Peek(0); {
		case s.Err != nil:
			return "", s.Err
		case token[0] == '"' && ahead == 0:
			return "", scan.ErrorAt(start, "a quote is opened and never closed: close it, or download the file again")
		case token[0] != '"' && (ahead <= ' ' || strings.IndexByte(`[]"`, ahead) >= 0):
			return string(token), nil
		}
		if c = s.Next(); c == '"' {
			return string(token), nil
		}
		token = append(token, c)
	}
	return "", scan.AtLine(start, s.limits.LongLine())
}

// sniff looks for the graph among the first keys.
func sniff(h scan.Head) bool {
	s := scanner{scan.NewCursor(strings.NewReader(h.Text)), scan.Limits{LineBytes: len(h.Text), Depth: 10}}
	for range 200 {
		key, err := s.token()
		if err != nil || !isKey(key) {
			return false
		}
		if value, _ := s.token(); value == "[" && strings.EqualFold(key, "graph") {
			return true
		} else if value == "[" {
			if _, err := s.pairs(1); err != nil {
				return false
			}
		}
	}
	return false
}

func isKey(token string) bool { return strings.IndexByte(`[]"+-.0123456789`, token[0]) < 0 }

// pairs reads up to the end of a list, or of the file at depth 0.
func (s *scanner) pairs(depth int) (pairs []pair, err error) {
	if depth > s.limits.Depth {
		return nil, s.limits.TooDeep()
	}
	for {
		var p pair
		p.key, err = s.token()
		p.line = s.Line
		switch {
		case (depth == 0 && errors.Is(err, io.EOF)) || (depth > 0 && p.key == "]"):
			return pairs, nil
		case err == nil && !isKey(p.key):
			return nil, scan.ErrorAt(s.Line, "%s stands where a key belongs: check the brackets, and write a quote inside a value as &quot;", cite.Excerpt(p.key))
		case err == nil:
			p.value, err = s.token()
		}
		switch {
		case errors.Is(err, io.EOF):
			return nil, errors.New("the file ends inside a list or a pair: it is cut short, so export or download it again")
		case err == nil && p.value == "]":
			return nil, scan.ErrorAt(p.line, "the key %s has no value: give it one", cite.Excerpt(p.key))
		case err == nil && p.value == "[":
			p.isList = true
			p.list, err = s.pairs(depth + 1)
		}
		if err != nil {
			return nil, err
		}
		p.value, p.quoted = strings.CutPrefix(p.value, `"`)
		p.value = scan.Unescape(p.value)
		pairs = append(pairs, p)
	}
}

// attrs returns a node's or an edge's plain values, and its drawn position.
func (p pair) attrs() (attrs []codec.Attr) {
	for _, item := range p.list {
		if !item.isList {
			attrs = append(attrs, codec.Attr{Name: item.key, Value: item.value})
		} else if item.key == "graphics" {
			attrs = append(attrs, slices.DeleteFunc(item.attrs(), func(a codec.Attr) bool { return a.Name != "x" && a.Name != "y" })...)
		}
	}
	return attrs
}

func decode(b *codec.Builder, t *scan.Stream) error {
	s := scanner{scan.NewCursor(t), b.Opt.Limits}
	graphs, err := s.pairs(0)
	if err != nil {
		return scan.AtLine(s.Line, err)
	}
	graphs = slices.DeleteFunc(graphs, func(p pair) bool { return !p.isList || !strings.EqualFold(p.key, "graph") })
	if len(graphs) == 0 {
		return errors.New("there is no `graph [ … ]`, so this is not GML: leave Format empty")
	} else if len(graphs) > 1 {
		return scan.AtLine(graphs[1].line, codec.ErrSeveralGraphs)
	}
	directed, stated := codec.FindAttr(graphs[0].attrs(), "directed")
	if !stated {
		b.Report.Notef("The graph does not say `directed 1`, so it is undirected.")
	}
	for _, p := range graphs[0].list {
		if strings.EqualFold(p.key, "node") {
			if err := addNode(b, p); err != nil {
				return err
			}
		}
	}
	for _, p := range graphs[0].list {
		if strings.EqualFold(p.key, "edge") {
			if err := addEdge(b, p, directed); err != nil {
				return err
			}
		}
	}
	b.Labels = []string{"label", "name"}
	b.NoteUndeclared()
	return nil
}

// id returns the value of a key that names a node, as it is written and as it is
// meant. Ids are integers, so 01, +1 and 1 are one; but some programs write strings.
func (p pair) id(key string) (written, meant string, found bool) {
	for _, item := range slices.Backward(p.list) {
		if item.isList || !strings.EqualFold(item.key, key) {
			continue
		} else if item.quoted {
			return item.value, item.value, true
		}
		return item.value, numeral.AsInteger(item.value), true
	}
	return "", "", false
}

func addNode(b *codec.Builder, p pair) error {
	_, id, found := p.id("id")
	if !found { // a node with no edge needs none
		id = "unnamed " + strconv.Itoa(int(b.Nodes.Count)+1)
	}
	node, err := b.Declare(id, p.line)
	if err == nil {
		b.DescribeNode(node, slices.DeleteFunc(p.attrs(), func(a codec.Attr) bool { return strings.EqualFold(a.Name, "id") }))
	}
	return err
}

// end finds an edge's source or target, whether or not it is quoted as the node's id is.
func end(b *codec.Builder, p pair, key string) (node int32, found bool) {
	written, meant, found := p.id(key)
	for _, id := range []string{meant, written, numeral.AsInteger(written)} {
		if node, declared := b.Nodes.Lookup(id); declared {
			return node, found
		}
	}
	return b.Nodes.Number(meant), found
}

func addEdge(b *codec.Builder, p pair, directed string) error {
	attrs := p.attrs()
	source, hasSource := end(b, p, "source")
	target, hasTarget := end(b, p, "target")
	if !hasSource || !hasTarget {
		return scan.ErrorAt(p.line, "the edge lacks a source or a target: give it both")
	}
	if own, found := codec.FindAttr(attrs, "directed"); found {
		directed = own // as Gephi writes mixed graphs
	}
	undirected, known := codec.Direction("directed", directed)
	if !known && directed != "" {
		return scan.ErrorAt(p.line, "`directed` is %s: write 1 or 0", cite.Excerpt(directed))
	}
	return b.AttributedEdge(source, target, undirected || !known, attrs, p.line)
}
