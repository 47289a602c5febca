package markup

import (
	"bufio"
	"cmp"
	"encoding/xml"
	"fmt"
	"io"
	"slices"
	"strings"
	"unicode/utf8"

	"github.com/tensornotebooks/tensor-notebooks/tscnb/graph"
	"github.com/tensornotebooks/tensor-notebooks/tscnb/internal/events"
	"github.com/tensornotebooks/tensor-notebooks/tscnb/internal/typed"
	"github.com/tensornotebooks/tensor-notebooks/tscnb/internal/words/cite"
)

// A Writer holds a graph's texts, escaped and ready to stream.
type Writer struct {
	*bufio.Writer
	Title     string
	Names     []string
	Columns   []Column
	Placed    bool   // some node has a position
	Direction string // "directed" or "undirected"
	graph     *graph.Graph
}

// A Column is a node attribute.
type Column struct {
	Name   string
	Values []string
	kind   string
}

// NewWriter fails if XML cannot hold one of the graph's texts.
func NewWriter(w io.Writer, g *graph.Graph) (*Writer, error) {
	var fault error
	escape := func(s string) string {
		// encoding/xml would write U+FFFD for these, and might merge two names.
		illegal := func(r rune) bool {
			return (r < ' ' && r != '\t' && r != '\n' && r != '\r') || r == 0xfffe || r == 0xffff
		}
		if fault == nil && (!utf8.ValidString(s) || strings.ContainsFunc(s, illegal)) {
			fault = fmt.Errorf("XML cannot hold the control character or stray byte in %s: change that text, or save as CSV", cite.Excerpt(s))
		}
		var escaped strings.Builder
		_ = xml.EscapeText(&escaped, []byte(s)) // a Builder never fails
		return escaped.String()
	}
	x := &Writer{Writer: bufio.NewWriter(w), Title: escape(g.Title()), Names: make([]string, g.NumNodes()), Direction: "directed", graph: g}
	if g.Undirected() {
		x.Direction = "undirected"
	}
	for i := range x.Names {
		_, placed := g.Position(i)
		x.Names[i], x.Placed = escape(g.Name(i)), x.Placed || placed
	}
	taken := g.AttrNames()
	for _, name := range g.AttrNames() {
		column := typed.Of(g)[name]
		if x.Placed && (name == "x" || name == "y") { // the positions take these names
			for slices.Contains(taken, name) {
				name += "_"
			}
		}
		c := Column{Name: escape(name), kind: cmp.Or(kinds[column.Kind], "string")}
		for _, value := range column.Plain() {
			if c.Values = append(c.Values, escape(value)); c.kind == "int" && len(value) > 9 {
				c.kind = "long"
			}
		}
		x.Columns = append(x.Columns, c)
	}
	return x, fault
}

// Printf leaves a failure for Flush to report.
func (x *Writer) Printf(format string, args ...any) { _, _ = fmt.Fprintf(x, format, args...) }

// Kind returns the column's type, given the format's word for an integer.
func (c Column) Kind(integer string) string {
	return strings.Replace(c.kind, "int", integer, 1)
}

// Neither format has a type for times, so they are strings in ISO 8601.
var kinds = map[typed.Kind]string{typed.Integer: "int", typed.Number: "double", typed.Truth: "boolean"}

// An Edge is ready to be written. Its weight and its time are empty if the graph has none.
type Edge struct{ Source, Target, Weight, Time string }

// Edges yields each event of a timed graph, or else each edge. An undirected one comes once.
func (x *Writer) Edges(yield func(Edge) bool) {
	g := x.graph
	for i, name := range x.Names {
		for k, j := range g.Out(i) {
			if x.Direction == "undirected" && int(j) < i {
				continue
			}
			instants, own := g.Events(i, k), g.EventWeights(i, k)
			for n := range max(1, len(instants)) {
				e := Edge{Source: name, Target: x.Names[j]}
				switch {
				case len(own) > 0:
					e.Weight = fmt.Sprint(own[n])
				case g.Weighted() && n == 0: // if events have no weights, the first has the edge's
					e.Weight = fmt.Sprint(g.OutWeights(i)[k])
				case g.Weighted():
					e.Weight = "0"
				}
				if len(instants) > 0 {
					e.Time = events.Of(g).Clock.Format(instants[n])
				}
				if !yield(e) {
					return
				}
			}
		}
	}
}
