package graph

import (
	"fmt"
	"slices"

	"github.com/tensornotebooks/tensor-notebooks/tscnb/internal/events"
)

// log hides the field by which a graph embeds its events.
type log = events.Holder //nolint:unused // events.Of reaches it through an interface

// Timed reports whether the edges carry the times at which they happened.
func (g *Graph) Timed() bool { return events.Of(g).Times != nil }

// Events returns the times of the edge to Out(i)[k] in ascending order, as
// microseconds since 1970 in UTC; see [time.UnixMicro]. It returns nil if the
// graph has no times.
func (g *Graph) Events(i, k int) []int64 { return ofEdge(g, events.Of(g).Times, i, k) }

// EventWeights returns the weight of each of Events(i, k), such as the amount of
// each payment. They add up to the edge's weight. It returns nil unless the graph
// was loaded with both times and weights.
func (g *Graph) EventWeights(i, k int) []float64 {
	if !g.Timed() {
		return nil
	}
	return ofEdge(g, events.Of(g).Weights, i, k)
}

func ofEdge[T any](g *Graph, values []T, i, k int) []T {
	if values == nil {
		return nil
	}
	start := events.Of(g).Start[g.start[i]+k:]
	return values[start[0]:start[1]:start[1]]
}

// WithEvents returns the graph with its times replaced: for each k, the edge from
// node from[k] to node to[k] happened at times[k], as [Graph.Events] counts them.
// An edge may have any number of events. Those of self loops are passed over.
func (g *Graph) WithEvents(from, to []int32, times []int64) (*Graph, error) {
	if len(to) != len(from) || len(times) != len(from) {
		return nil, fmt.Errorf("%d sources, %d targets and %d times: give one of each for every event", len(from), len(to), len(times))
	}
	return events.With(g, from, to, events.Log{Times: append([]int64{}, times...)})
}

// takeEvents gives each of g's edges the events of the edge of source at the place that origin returns.
func (g *Graph) takeEvents(source *Graph, origin func(from, to int) int) {
	old := events.Of(source)
	if old.Start == nil {
		return
	}
	var places []int32
	start := make([]int, 1, g.NumEdges()+1)
	for i := range g.NumNodes() {
		for _, j := range g.Out(i) {
			edge := origin(i, int(j))
			for at := old.Start[edge]; at < old.Start[edge+1]; at++ {
				places = append(places, int32(at))
			}
			start = append(start, len(places))
		}
	}
	*events.Of(g) = old.Pick(places)
	events.Of(g).Start = start
}

// place returns where the edge i→j, which must exist, stands among all edges.
func (g *Graph) place(i, j int) int {
	k, _ := slices.BinarySearch(g.Out(i), int32(j))
	return g.start[i] + k
}
