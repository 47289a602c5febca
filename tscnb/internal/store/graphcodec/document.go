// Package graphcodec stores a whole graph: as part of a saved result's JSON, and
// in a quick binary form for the cache.
package graphcodec

import (
	"errors"
	"fmt"
	"maps"
	"regexp"
	"slices"
	"unicode/utf8"

	"github.com/tensornotebooks/tensor-notebooks/tscnb/graph"
	"github.com/tensornotebooks/tensor-notebooks/tscnb/internal/events"
	"github.com/tensornotebooks/tensor-notebooks/tscnb/internal/history"
	"github.com/tensornotebooks/tensor-notebooks/tscnb/internal/numeric/components"
	"github.com/tensornotebooks/tensor-notebooks/tscnb/internal/numeric/par"
	"github.com/tensornotebooks/tensor-notebooks/tscnb/internal/typed"
	"github.com/tensornotebooks/tensor-notebooks/tscnb/internal/typed/times"
)

// A description is all of a graph but its nodes and edges.
type description struct {
	Title      string              `json:"title,omitempty"`
	Notes      []string            `json:"notes,omitempty"`
	Attributes map[string][]string `json:"attributes,omitempty"`
	// Types is absent from early files, whose attributes get theirs as they are opened.
	Types     map[string]typed.Type `json:"types,omitempty"`
	Positions map[int]graph.Point   `json:"positions,omitempty"`
	// History is absent from early files too.
	History *history.Record `json:"history,omitempty"`
}

func describe(g *graph.Graph) description {
	d := description{g.Title(), g.Notes(), map[string][]string{}, map[string]typed.Type{}, map[int]graph.Point{}, new(history.Of(g))}
	for name, c := range typed.Of(g) {
		d.Attributes[name], d.Types[name] = c.Values, c.Type
	}
	for i := range g.NumNodes() {
		if p, placed := g.Position(i); placed {
			d.Positions[i] = p
		}
	}
	return d
}

func (d description) build(names []string, degrees, targets []int32, weights []float64) (*graph.Graph, error) {
	sources := par.Make[int32](len(targets))[:0]
	for i, degree := range degrees {
		for range degree {
			sources = append(sources, int32(i))
		}
	}
	g, _, err := graph.FromIndices(names, sources, targets, weights)
	if err != nil {
		return nil, err
	}
	columns := map[string]typed.Column{}
	for name, values := range d.Attributes {
		t, stated := d.Types[name]
		if len(values) != len(names) {
			return nil, fmt.Errorf("attribute %q has %d values for %d nodes", name, len(values), len(names))
		} else if !stated {
			t, _ = typed.Detect(values, times.Options{})
		}
		columns[name] = typed.Column{Type: t, Values: values}
	}
	g = typed.With(g, columns)
	places := map[string]graph.Point{}
	for i, p := range d.Positions {
		if i < 0 || i >= len(names) {
			return nil, fmt.Errorf("node %d has a position but no name", i)
		}
		places[names[i]] = p
	}
	if d.History == nil {
		d.History = &history.Record{Passing: slices.DeleteFunc(slices.Clone(d.Notes), earlyOrigin.MatchString)}
	}
	return history.With(g.WithTitle(d.Title).WithNotes(d.Notes...), *d.History).WithPositions(places)
}

// earlyOrigin matches the notes that a part kept in the versions that saved no history.
var earlyOrigin = regexp.MustCompile(`(^|\. )Data: |, not real data|^Warning: this copy `)

// A Document is a graph as JSON. Its keys are a saved format.
type Document struct {
	description
	Nodes   []string    `json:"nodes"`
	Out     [][]int32   `json:"out"`
	Weights [][]float64 `json:"weights,omitempty"`
	// Events holds the times of each edge, in the order of Out, in microseconds since 1970.
	Events [][]int64 `json:"events,omitzero"`
	// EventWeights holds the weight of each of those events.
	EventWeights [][]float64 `json:"eventWeights,omitempty"`
	// Zone holds the offsets from UTC that the times were written with.
	Zone times.Clock `json:"zone,omitempty"`
}

// NewDocument fails if JSON would alter one of the graph's texts.
func NewDocument(g *graph.Graph) (*Document, error) {
	d := &Document{description: describe(g), Nodes: g.Names(components.All(g.NumNodes()))}
	for i := range d.Nodes {
		d.Out = append(d.Out, append([]int32{}, g.Out(i)...))
		if g.Weighted() {
			d.Weights = append(d.Weights, append([]float64{}, g.OutWeights(i)...))
		}
	}
	if log := events.Of(g); g.Timed() {
		d.Events, d.EventWeights, d.Zone = byEdge(log.Start, log.Times), byEdge(log.Start, log.Weights), log.Clock
	}
	for _, texts := range append(slices.Collect(maps.Values(d.Attributes)), d.Nodes, g.AttrNames()) {
		if k := slices.IndexFunc(texts, func(s string) bool { return !utf8.ValidString(s) }); k >= 0 {
			return nil, fmt.Errorf("JSON cannot hold the text %q, which is not UTF-8: change it with WithNames or WithAttr", texts[k])
		}
	}
	return d, nil
}

// Graph returns the graph that the document holds.
func (d *Document) Graph() (*graph.Graph, error) {
	if len(d.Out) != len(d.Nodes) || (d.Weights != nil && !slices.EqualFunc(d.Out, d.Weights, func(a []int32, b []float64) bool { return len(a) == len(b) })) {
		return nil, errors.New("the graph's nodes, edges and weights differ in number")
	}
	degrees := make([]int32, len(d.Out))
	for i, row := range d.Out {
		degrees[i] = int32(len(row))
	}
	g, err := d.build(d.Nodes, degrees, slices.Concat(d.Out...), slices.Concat(d.Weights...))
	if err != nil || d.Events == nil {
		return g, err
	}
	return d.withEvents(g)
}

func byEdge[T any](start []int, values []T) [][]T {
	if values == nil {
		return nil
	}
	all := make([][]T, len(start)-1)
	for edge := range all {
		all[edge] = values[start[edge]:start[edge+1]]
	}
	return all
}

func (d *Document) withEvents(g *graph.Graph) (*graph.Graph, error) {
	sameLength := func(times []int64, weights []float64) bool { return len(times) == len(weights) }
	if len(d.Events) != g.NumEdges() || d.EventWeights != nil && !slices.EqualFunc(d.Events, d.EventWeights, sameLength) {
		return nil, errors.New("the graph's edges and lists of events differ in number")
	}
	var from, to []int32
	edge := 0
	for i := range g.NumNodes() {
		for _, j := range g.Out(i) {
			for range d.Events[edge] {
				from, to = append(from, int32(i)), append(to, j)
			}
			edge++
		}
	}
	log := events.Log{Times: append([]int64{}, slices.Concat(d.Events...)...), Weights: slices.Concat(d.EventWeights...)}
	log.Clock = d.Zone
	return events.With(g, from, to, log)
}
