package codec

import (
	"cmp"
	"context"
	"errors"
	"math"
	"slices"
	"time"

	"github.com/tensornotebooks/tensor-notebooks/tscnb/graph"
	"github.com/tensornotebooks/tensor-notebooks/tscnb/graphio/internal/scan"
	"github.com/tensornotebooks/tensor-notebooks/tscnb/internal/events"
	"github.com/tensornotebooks/tensor-notebooks/tscnb/internal/numeric/par"
	"github.com/tensornotebooks/tensor-notebooks/tscnb/internal/typed"
	"github.com/tensornotebooks/tensor-notebooks/tscnb/internal/typed/condition"
)

// A Builder collects what a decoder finds, and makes the graph. It applies the
// options that all formats share, and counts for the report. A node is known by
// the number that Nodes gives to its name.
type Builder struct {
	Ctx    context.Context
	Opt    Options
	Where  condition.Condition
	Report Report
	Nodes  nodeIndex

	// What the decoder knows of its file.
	Labels   []string // the attributes that may name the nodes, best first
	Numeric  bool     // nodes are not declared, so integers may be put in order
	Typed    bool     // people type the names, so lookalikes get a warning
	ByColumn bool     // it applies Weight and Where itself, and calls Edge
	Weighted bool
	NoWeight Tally
	Heeded   map[string]bool       // the options of layout that it has read, by name
	Ends     [2]string             // the names of the columns of sources and targets, if any
	NodeKey  string                // and that of the ids in the node table
	TimeName string                // and that of the times
	Zone     *time.Location        // of the times that name none; nil is UTC
	Kinds    map[string]typed.Kind // of the node attributes, where the file states them
	// Header describes the rows that the decoder gives to Row.
	Header events.Header

	from, to  []int32
	weights   []float64 // may be short: the rest are 1
	events    listed
	declared  []bool
	groups    [][]int32           // hyperedges
	attrs     map[string][]string // by the numbers that Nodes gives out
	places    map[int32]graph.Point
	edgeAttrs map[string]bool // seen by AttributedEdge
}

// NewBuilder fails if it cannot understand opt.Where.
func NewBuilder(ctx context.Context, opt Options) (*Builder, error) {
	where, err := condition.Parse("Where", opt.Where)
	return &Builder{
		Ctx: ctx, Opt: opt, Where: where, Nodes: newNodeIndex(), Heeded: map[string]bool{},
		attrs: map[string][]string{}, edgeAttrs: map[string]bool{}, Kinds: map[string]typed.Kind{}, TimeName: opt.Time,
	}, err
}

// Edge adds an edge that the file lists. Without a weight of its own, it has 1.
func (b *Builder) Edge(from, to int32, weight float64, undirected bool) {
	b.Report.Records++
	b.arc(from, to, weight)
	if undirected || b.Opt.Undirected {
		b.Report.Undirected++
		if from != to || b.Opt.TwoMode {
			b.arc(to, from, weight)
		}
	}
}

// IntegerEdges is Edge for many plain edges, whose ends are integer names in pairs.
func (b *Builder) IntegerEdges(ends []uint64) {
	first, count := len(b.from), len(ends)/2
	b.from, b.to = grow(b.from, count)[:first+count], grow(b.to, count)[:first+count]
	from, to := b.from[first:], b.to[first:]
	for k := range from {
		from[k], to[k] = b.Nodes.Integer(ends[2*k]), b.Nodes.Integer(ends[2*k+1])
	}
	b.Report.Records += count
}

func (b *Builder) arc(from, to int32, weight float64) {
	if weight != 1 {
		b.padWeights()
		b.weights = push(b.weights, weight)
	}
	b.from, b.to = push(b.from, from), push(b.to, to)
}

func (b *Builder) padWeights() {
	for len(b.weights) < len(b.from) {
		b.weights = push(b.weights, 1)
	}
}

// grow doubles a slice that lacks room. append adds a quarter, and so copies five times as much.
func grow[T any](s []T, room int) []T {
	if len(s)+room > cap(s) {
		return append(par.Make[T](2*len(s) + room)[:0], s...)
	}
	return s
}

func push[T any](s []T, value T) []T { return append(grow(s, 1), value) }

// Unselected counts an edge that Where leaves out.
func (b *Builder) Unselected() {
	b.Report.Records++
	b.Report.Unselected++
}

// Heed records that the decoder has read some options of layout.
func (b *Builder) Heed(options ...string) {
	for _, name := range options {
		b.Heeded[name] = true
	}
}

// SkipGaps reports the rows that were left out for an empty end.
func (b *Builder) SkipGaps(gaps Tally) {
	b.Report.SkippedLines += gaps.Count
	gaps.Report(&b.Report, "Warning: some rows lack a source or a target, and were skipped. Such rows")
}

// Group records a hyperedge for the report. It adds no edges.
func (b *Builder) Group(nodes []int32) { b.groups = append(b.groups, nodes) }

// SetAttr gives a node an attribute. Those named x and y become its position.
func (b *Builder) SetAttr(node int32, name, value string) {
	values := b.attrs[name]
	if missing := int(node) + 1 - len(values); missing > 0 {
		values = append(values, make([]string, missing)...)
	}
	values[node] = value
	b.attrs[name] = values
}

// DropAttr forgets a node attribute.
func (b *Builder) DropAttr(name string) { delete(b.attrs, name) }

// Check refuses an empty file, and options that fit none of its edges.
func (b *Builder) Check() error {
	if b.Nodes.Count == 0 && b.Report.Records == 0 {
		return errors.New("there are no nodes or edges in it: check that this is the right file")
	}
	return cmp.Or(b.checkSelection(), b.checkTimes())
}

// Graph makes the graph and completes the report. The builder is then spent.
func (b *Builder) Graph() (*graph.Graph, error) {
	b.placeNodes()
	names, final := b.Nodes.names(b.Numeric)
	if b.Typed && len(b.Nodes.texts) > 0 {
		b.noteLookalikes(names)
	}
	attrs := map[string][]string{}
	for name, values := range b.attrs {
		attrs[name] = make([]string, len(names))
		for i, value := range values {
			attrs[name][final[i]] = value
		}
	}
	par.Blocks(len(b.from), 1<<16, func(lo, hi int) {
		for k := lo; k < hi; k++ {
			b.from[k], b.to[k] = final[b.from[k]], final[b.to[k]]
		}
	})
	b.doubtOneMode(names)
	names, err := b.splitSides(names, attrs)
	if err == nil {
		names, err = b.rename(names, attrs)
	}
	if err = cmp.Or(err, b.Ctx.Err()); err != nil {
		return nil, err
	}
	for _, group := range b.groups {
		members := make([]string, len(group))
		for k, i := range group {
			members[k] = names[final[i]]
		}
		b.Report.Hyperedges = append(b.Report.Hyperedges, members)
	}
	b.finishWeights()
	b.spreadTimeSets()
	g, dropped, err := graph.FromIndices(names, b.from, b.to, b.weights)
	if err != nil {
		return nil, err
	}
	if g, err = b.withEvents(g); err != nil {
		return nil, err
	}
	g = typed.With(g, b.typeAttrs(attrs))
	places := make(map[string]graph.Point, len(b.places))
	for i, p := range b.places {
		places[names[final[i]]] = p
	}
	if g, err = g.WithPositions(places); err != nil {
		return nil, err
	}
	if b.Report.Encoding == scan.Western {
		b.Report.Notef("The text is not UTF-8, so %s was assumed: set Encoding if names look wrong.", scan.Western)
	}
	b.Report.SelfLoops, b.Report.Repeats = dropped.SelfLoops, dropped.Repeats
	return g, nil
}

func (b *Builder) finishWeights() {
	if b.Opt.Count {
		note := "Each edge's weight is the number of its rows."
		if b.Weighted {
			note += " That replaces the file's own weights."
		}
		b.Report.Notef("%s", note)
		b.Weighted, b.weights, b.NoWeight = true, nil, Tally{}
	}
	if b.Weighted {
		if b.weights == nil {
			b.weights = []float64{} // weighted, even with no edge
		}
		b.padWeights()
		for k := 0; k < len(b.weights) && b.NoWeight.Count > 0; k++ {
			if math.IsNaN(b.weights[k]) {
				b.weights[k] = 1
			}
		}
		b.NoWeight.Report(&b.Report, "Edges with no weight, given 1")
	}
	if len(b.weights) > 0 && !slices.ContainsFunc(b.weights, func(w float64) bool { return w != 0 }) {
		b.Report.Notef("Every weight is zero.")
	}
	if slices.ContainsFunc(b.weights, func(w float64) bool { return w < 0 }) {
		b.Report.Notef(`Some weights are negative. They count as edges; Where: "weight > 0" leaves them out.`)
	}
}
