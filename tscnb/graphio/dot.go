package graphio

import (
	"errors"
	"fmt"
	"io"
	"regexp"
	"slices"
	"strconv"
	"strings"

	"gonum.org/v1/gonum/graph/formats/dot"
	"gonum.org/v1/gonum/graph/formats/dot/ast"
)

func (b *builder) readDOT(t *text) error {
	data, err := io.ReadAll(t)
	source := strings.NewReplacer("\r\n", "\n", "\r", "\n").Replace(string(data))
	if err != nil {
		return atLine(1+countLines(source), err)
	}
	if err := checkDOT(source, b.opt.Limits); err != nil {
		return err
	}
	file, err := guarded(func() (*ast.File, error) { return dot.ParseString(source + "\n") })
	if err != nil {
		line, cause := 0, err.Error()
		if m := regexp.MustCompile(`(?s)^(\d+):\d+: error: (.*)`).FindStringSubmatch(cause); m != nil {
			line, _ = strconv.Atoi(m[1])
			cause = m[2]
		}
		return errorAt(line, "the DOT is cut short or malformed (%.200s): mend it, or rewrite it with `dot -Tcanon`", cause)
	}
	if len(file.Graphs) != 1 {
		return errors.New(severalGraphs)
	}
	r := dotReader{b: b, undirected: !file.Graphs[0].Directed, subgraphs: map[string][]int32{}}
	_, err = r.statements(file.Graphs[0].Stmts, nil, nil)
	return err
}

// guarded turns a library's panic on bad input into an error.
func guarded[T any](call func() (T, error)) (result T, err error) {
	defer func() {
		if r := recover(); r != nil {
			err = fmt.Errorf("the parser gave up: %v", r)
		}
	}()
	return call()
}

// checkDOT applies the limits before the parser builds a tree.
func checkDOT(s string, limits Limits) error {
	depth := 0
	for i := 0; i < len(s); i++ {
		start := i
		switch rest := s[i:]; {
		case s[i] == '"':
			for i++; i < len(s) && s[i] != '"'; i++ {
				if s[i] == '\\' {
					i++
				}
			}
		case s[i] == '<':
			for open := 1; open > 0 && i+1 < len(s); {
				if i++; s[i] == '<' {
					open++
				} else if s[i] == '>' {
					open--
				}
			}
		case strings.HasPrefix(rest, "/*"):
			comment, _, _ := strings.Cut(rest[2:], "*/")
			i += len(comment) + 3
		case s[i] == '#' || strings.HasPrefix(rest, "//"):
			comment, _ := cutLine(rest)
			i += len(comment)
		case s[i] == '{':
			depth++
		case s[i] == '}':
			depth--
		}
		if depth > limits.Depth {
			return atLine(1+countLines(s[:start]), limits.tooDeep())
		} else if i-start > limits.LineBytes {
			return atLine(1+countLines(s[:start]), limits.longLine())
		}
	}
	return nil
}

type dotReader struct {
	b          *builder
	undirected bool
	subgraphs  map[string][]int32 // the members of those with names
}

// statements adds a graph's or a subgraph's content, and returns its nodes.
func (r *dotReader) statements(list []ast.Stmt, nodeDefaults, edgeDefaults []attr) (members []int32, err error) {
	vertex := func(v ast.Vertex) (nodes []int32, err error) {
		switch v := v.(type) {
		case *ast.Node:
			before := r.b.nodes.count
			if nodes = []int32{r.b.nodes.number(dotText(v.ID))}; nodes[0] == before {
				r.describe(before, nodeDefaults)
			}
		case *ast.Subgraph:
			nodes, err = r.statements(v.Stmts, nodeDefaults, edgeDefaults)
			nodes = slices.Compact(slices.Sorted(slices.Values(append(nodes, r.subgraphs[v.ID]...))))
			if v.ID != "" {
				r.subgraphs[v.ID] = nodes
			}
		}
		members = append(members, nodes...)
		return nodes, err
	}
	for _, statement := range list {
		var from, to []int32
		switch s := statement.(type) {
		case *ast.NodeStmt:
			from, err = vertex(s.Node)
			r.describe(from[0], dotAttrs(nil, s.Attrs))
		case *ast.Subgraph:
			_, err = vertex(s)
		case *ast.AttrStmt:
			switch s.Kind {
			case ast.NodeKind:
				nodeDefaults = dotAttrs(nodeDefaults, s.Attrs)
			case ast.EdgeKind:
				edgeDefaults = dotAttrs(edgeDefaults, s.Attrs)
			}
		case *ast.EdgeStmt:
			from, err = vertex(s.From)
			for e := s.To; e != nil && err == nil; e, from = e.To, to {
				if to, err = vertex(e.Vertex); err == nil {
					err = r.edges(from, to, dotAttrs(edgeDefaults, s.Attrs))
				}
			}
		}
		if err != nil {
			return nil, err
		}
	}
	return members, nil
}

func (r *dotReader) edges(from, to []int32, attrs []attr) error {
	if most := r.b.opt.Limits.LineBytes; len(from)*len(to) > most {
		return fmt.Errorf("%w: one statement makes more than %d edges; if that is right, raise Limits.LineBytes", errLimit, most)
	}
	for _, i := range from {
		for _, j := range to {
			if err := r.b.attributedEdge(i, j, r.undirected, attrs, 0); err != nil {
				return err
			}
		}
	}
	return r.b.ctx.Err()
}

func (r *dotReader) describe(node int32, attrs []attr) {
	for _, a := range attrs {
		if x, y, found := strings.Cut(strings.TrimSuffix(a.value, "!"), ","); a.name == "pos" && found {
			y, _, _ = strings.Cut(y, ",")
			r.b.describeNode(node, []attr{{"x", x}, {"y", y}})
		} else if a.value != `\N` { // Graphviz's "use the node's name"
			r.b.setAttr(node, a.name, a.value)
		}
	}
}

// dotAttrs returns a copy of the defaults, with the given attributes over them.
func dotAttrs(defaults []attr, given []*ast.Attr) []attr {
	attrs := slices.Clone(defaults)
	for _, a := range given {
		name := dotText(a.Key)
		attrs = append(slices.DeleteFunc(attrs, func(old attr) bool { return old.name == name }), attr{name, dotText(a.Val)})
	}
	return attrs
}

// dotText unquotes an id. In DOT, only a quote can be escaped.
func dotText(id string) string {
	if len(id) < 2 || id[0] != '"' {
		return id
	}
	return strings.ReplaceAll(id[1:len(id)-1], `\"`, `"`)
}
