// Package dimacs reads the graphs of the DIMACS challenges, and of PACE.
package dimacs

import (
	"errors"
	"fmt"
	"strconv"
	"strings"

	"github.com/tensornotebooks/tensor-notebooks/tscnb/graphio/internal/codec"
	"github.com/tensornotebooks/tensor-notebooks/tscnb/graphio/internal/scan"
	"github.com/tensornotebooks/tensor-notebooks/tscnb/internal/typed/numeral"
	"github.com/tensornotebooks/tensor-notebooks/tscnb/internal/words/cite"
)

// Format is known by its problem line, such as "p sp 6 8", after any comments.
var Format = codec.Format{
	Name: "dimacs", Title: "DIMACS", Extensions: []string{".dimacs", ".gr", ".col", ".clq", ".max", ".min"},
	Sniff: sniff, Decode: decode,
}

// problems gives, for each kind of problem, the names of the values after an edge's ends.
var problems = map[string][]string{
	"sp": weight, "max": weight, "asn": weight, "cut": weight, "mat": weight,
	"edge": weight, "edges": weight, "col": weight, "clq": weight,
	"tw": weight, "td": weight, "tww": weight, "tdp": weight, "ds": weight, "cep": weight,
	"min": {"low", "weight", "cost"}, // the weight is the capacity, as for "max"
}

var weight = []string{"weight"}

func isComment(text string) bool { return text[0]|0x20 == 'c' || text[0] == '%' || text[0] == '#' }

func sniff(h scan.Head) bool {
	for rest := h.Text; rest != ""; {
		var text string
		text, rest = scan.CutLine(rest)
		if text = strings.TrimSpace(text); text != "" && !isComment(text) {
			words := strings.Fields(strings.ToLower(text[:min(len(text), 200)]))
			_, known := problems[scan.Cell(words, 1)]
			return known && words[0] == "p" && len(words) == 4 && numeral.AllDigits(words[2]+words[3])
		}
	}
	return false
}

type reader struct {
	b               *codec.Builder
	values          []string // nil before the problem line
	nodes           int
	promised, taken int
	unread          codec.Tally
}

func decode(b *codec.Builder, t *scan.Stream) error {
	r := reader{b: b}
	return scan.EachLine(t, b.Opt.Limits, r.line, r.done)
}

func (r *reader) line(text string, line int) error {
	if isComment(text) {
		r.b.Report.Comments++
		return nil
	}
	words := strings.Fields(text)
	switch kind := strings.ToLower(words[0]); {
	case kind == "p":
		return r.problem(words)
	case r.values == nil:
		return errNoProblem
	case kind == "a" || kind == "e":
		return r.edge(words[1:], kind == "e", line)
	case numeral.AllDigits(kind): // PACE leaves out the letter
		return r.edge(words, true, line)
	case kind == "n":
		return r.describe(words[1:], "value")
	case kind == "v":
		return r.describe(words[1:], "x", "y")
	case kind == "d" || kind == "x": // how a graph was generated
		r.unread.Add(line)
		return nil
	}
	return fmt.Errorf("%s is not a line of DIMACS: start it with a, e or n, or with c for a comment", cite.Excerpt(text))
}

var errNoProblem = errors.New(`the problem line is missing or is not a graph's: start the file with one such as "p sp 6 8" or "p edge 6 8"`)

func (r *reader) problem(words []string) (err error) {
	if r.values != nil {
		return codec.ErrSeveralGraphs
	}
	r.values = problems[strings.ToLower(scan.Cell(words, 1))]
	if r.promised, err = strconv.Atoi(scan.Cell(words, 3)); err != nil || r.values == nil {
		return errNoProblem
	}
	if r.nodes, err = r.b.DeclaredCount(words[2]); err != nil {
		return err
	}
	return r.b.AddNumbered("", r.nodes)
}

func (r *reader) edge(words []string, undirected bool, line int) error {
	from, err := codec.NodeNumber(scan.Cell(words, 0), r.nodes)
	if err != nil {
		return err
	}
	to, err := codec.NodeNumber(scan.Cell(words, 1), r.nodes)
	if err != nil {
		return err
	}
	r.taken++
	return r.b.AttributedEdge(from, to, undirected, named(r.values, words[2:]), line)
}

func (r *reader) describe(words []string, names ...string) error {
	node, err := codec.NodeNumber(scan.Cell(words, 0), r.nodes)
	if err == nil {
		r.b.DescribeNode(node, named(names, words[1:]))
	}
	return err
}

func named(names, values []string) (attrs []codec.Attr) {
	for k := range min(len(names), len(values)) {
		attrs = append(attrs, codec.Attr{Name: names[k], Value: values[k]})
	}
	return attrs
}

// done checks the count of edges. Some files count each undirected edge twice, or list it twice.
func (r *reader) done() error {
	undirected := r.b.Report.Undirected > 0
	switch {
	case r.values == nil:
		return errNoProblem
	case r.taken == r.promised, undirected && r.taken == 2*r.promised:
	case undirected && 2*r.taken == r.promised:
		r.b.Report.Notef("The problem line counts %d edges, which is each of the %d both ways.", r.promised, r.taken)
	case r.taken < r.promised:
		return fmt.Errorf("the file ends after %d of %d edges: it is cut short, so download it again", r.taken, r.promised)
	default:
		r.b.Report.Notef("Warning: the problem line counts %d edges, but there are %d.", r.promised, r.taken)
	}
	r.unread.Report(&r.b.Report, "Lines that start with d or x, which are not read")
	return nil
}
