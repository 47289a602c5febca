package codec

import (
	"cmp"
	"context"
	"errors"
	"fmt"
	"maps"
	"math"
	"slices"
	"strings"

	"github.com/tensornotebooks/tensor-notebooks/tscnb/graph"
	"github.com/tensornotebooks/tensor-notebooks/tscnb/graphio/internal/scan"
	"github.com/tensornotebooks/tensor-notebooks/tscnb/internal/events"
	"github.com/tensornotebooks/tensor-notebooks/tscnb/internal/numeric/par"
)

// A Builder collects what a decoder finds, and makes the graph. It applies the
// options that all formats share, and counts for the report. A node is known by
// the number that Nodes gives to its name.
type Builder struct {
	Ctx    context.Context
	Opt    Options
	Where  selection
	Report Report
	Nodes  nodeIndex

	// What the decoder knows of its file.
	Labels   []string // the attributes that may name the nodes, best first
	Numeric  bool     // nodes are not declared, so integers may be put in order
	Typed    bool     // people type the names, so lookalikes get a warning
	ByColumn bool     // it applies Weight and Where itself, and calls Edge
	Weighted bool
	NoWeight Tally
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
	where, err := parseWhere(opt.Where)
	return &Builder{
		Ctx: ctx, Opt: opt, Where: where, Nodes: newNodeIndex(),
		attrs: map[string][]string{}, edgeAttrs: map[string]bool{},
	}, err
}

// Edge adds an edge that the file lists. Without a weight of its own, it has 1.
func (b *Builder) Edge(from, to int32, weight float64, undirected bool) {
	b.Report.Records++
	b.arc(from, to, weight)
	if undirected || b.Opt.Undirected {
		b.Report.Undirected++
		if from != to {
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
	names, err := b.rename(names, attrs)
	if err != nil {
		return nil, err
	}
	par.Blocks(len(b.from), 1<<16, func(lo, hi int) {
		for k := lo; k < hi; k++ {
			b.from[k], b.to[k] = final[b.from[k]], final[b.to[k]]
		}
	})
	if err := b.Ctx.Err(); err != nil {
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
	g, dropped, err := graph.FromIndices(names, b.from, b.to, b.weights)
	if err != nil {
		return nil, err
	}
	if g, err = b.withEvents(g); err != nil {
		return nil, err
	}
	for name, values := range attrs {
		if g, err = g.WithAttr(name, values); err != nil {
			return nil, err
		}
	}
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
	if slices.ContainsFunc(b.weights, func(w float64) bool { return w < 0 }) {
		b.Report.Notef(`Some weights are negative. They count as edges; Where: "weight > 0" leaves them out.`)
	}
}

// placeNodes turns the attributes x and y into positions, if they are numbers.
func (b *Builder) placeNodes() {
	known := slices.Sorted(maps.Keys(b.attrs))
	ix, iy := scan.IndexFold(known, "x"), scan.IndexFold(known, "y")
	if ix < 0 || iy < 0 {
		return
	}
	xs, ys := b.attrs[known[ix]], b.attrs[known[iy]]
	style, _ := scan.DetectDecimal(slices.Concat(xs, ys), b.Opt.Decimal)
	places := map[int32]graph.Point{}
	for i := range max(len(xs), len(ys)) {
		if scan.Missing(scan.Cell(xs, i)) && scan.Missing(scan.Cell(ys, i)) {
			continue
		}
		x, okX := style.Parse(scan.Cell(xs, i))
		y, okY := style.Parse(scan.Cell(ys, i))
		if !okX || !okY {
			b.Report.Notef("x and y are kept as attributes, not positions: (%s, %s) is not a pair of numbers.", scan.Excerpt(scan.Cell(xs, i)), scan.Excerpt(scan.Cell(ys, i)))
			return
		}
		places[int32(i)] = graph.Point{X: x, Y: y}
	}
	// Some tools put every node at the origin when they have no layout.
	for _, p := range places {
		if p != (graph.Point{}) || len(places) == 1 {
			b.places = places
		}
	}
	delete(b.attrs, known[ix])
	delete(b.attrs, known[iy])
}

// rename names the nodes by an attribute, and keeps their ids as another.
func (b *Builder) rename(ids []string, attrs map[string][]string) ([]string, error) {
	known, asked := slices.Sorted(maps.Keys(attrs)), b.Opt.NodeName
	candidates := b.Labels
	if strings.EqualFold(asked, None) {
		return ids, nil
	} else if asked != "" {
		if candidates = []string{asked}; scan.IndexFold(known, asked) < 0 {
			return nil, fmt.Errorf("NodeName is %q, but the nodes' attributes are [%s]: choose one of them", asked, scan.Listed(known))
		}
	}
	for _, candidate := range candidates {
		k := scan.IndexFold(known, candidate)
		if k < 0 {
			continue
		}
		names := slices.Clone(attrs[known[k]])
		if fault := fillNames(names, ids); fault != "" && asked != "" {
			return nil, fmt.Errorf("%q cannot name the nodes, as %s: choose another NodeName", asked, fault)
		} else if fault != "" {
			b.Report.Notef("Nodes are not named by %s, as %s.", scan.Excerpt(known[k]), fault)
			continue
		}
		delete(attrs, known[k])
		if !slices.Equal(names, ids) {
			key := "id"
			for attrs[key] != nil {
				key = "file " + key
			}
			attrs[key] = ids
			b.Report.Notef("Nodes are named by %s; their ids are the attribute %q.", scan.Excerpt(known[k]), key)
		}
		return names, nil
	}
	return ids, nil
}

// fillNames gives the unnamed their ids, and says what is wrong with the result.
func fillNames(names, ids []string) (fault string) {
	seen := make(map[string]bool, len(names))
	for i := range names {
		if names[i] == "" {
			names[i] = ids[i]
		}
		if seen[names[i]] {
			return "two would be " + scan.Excerpt(names[i])
		}
		seen[names[i]] = true
	}
	return ""
}
