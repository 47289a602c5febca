package graph

import (
	"cmp"
	"errors"
	"fmt"
	"slices"
	"time"

	"github.com/tensornotebooks/tensor-notebooks/tscnb/internal/events"
	"github.com/tensornotebooks/tensor-notebooks/tscnb/internal/numeric/components"
	"github.com/tensornotebooks/tensor-notebooks/tscnb/internal/typed/times"
)

// Between returns the part of a timed graph that happened from one time on and before
// another, as in Between("2004-05-01", "2004-06-01"). An empty bound is open, and one
// with no zone is in that of the file. The part has only the nodes and edges of those
// events, and each edge's weight is the sum of theirs.
func (g *Graph) Between(from, before string) (*Graph, error) {
	old := events.Of(g)
	if !g.Timed() {
		return nil, events.ErrNoTimes
	} else if g.Weighted() && old.Weights == nil {
		return nil, errors.New("the graph has weights, but its events have none of their own: load its file again, with Time (--time-column)")
	}
	inside, err := span(from, before)
	if err != nil {
		return nil, err
	}
	var sources, targets, places []int32
	active := make([]bool, g.NumNodes())
	for i := range g.NumNodes() {
		for k, j := range g.Out(i) {
			for at := old.Start[g.start[i]+k]; at < old.Start[g.start[i]+k+1]; at++ {
				if inside(old.Clock.At(old.Times[at])) {
					sources, targets, places = append(sources, int32(i)), append(targets, j), append(places, int32(at))
					active[i], active[j] = true, true
				}
			}
		}
	}
	if len(places) == 0 {
		return nil, noEvents(old)
	}
	log := old.Pick(places)
	part, _, err := FromIndices(g.names, sources, targets, log.Weights)
	if err == nil {
		part, err = events.With(part, sources, targets, log)
	}
	if err != nil {
		return nil, err
	}
	part.about, part.attrs = g.about, g.attrs
	part = part.Subgraph(slices.DeleteFunc(components.All(g.NumNodes()), func(i int) bool { return !active[i] }), nil)
	return g.prepared(part, fmt.Sprintf("what happened from %s until %s", cmp.Or(from, "the start"), cmp.Or(before, "the end"))), nil
}

// span returns the test of a time against two bounds.
func span(from, before string) (func(time.Time) bool, error) {
	var bounds [2]times.Moment
	for k, text := range []string{from, before} {
		var ok bool
		if bounds[k], ok = times.Bound(text); !ok && text != "" {
			return nil, fmt.Errorf("%q is no time with its year first: write it as in 2024-01-31 or 2024-01-31 13:05", text)
		}
	}
	return func(t time.Time) bool {
		return (from == "" || bounds[0].Compare(t) >= 0) && (before == "" || bounds[1].Compare(t) < 0)
	}, nil
}

func noEvents(log *events.Log) error {
	if len(log.Times) == 0 {
		return events.ErrNoEvents
	}
	first, last := log.Clock.Format(slices.Min(log.Times)), log.Clock.Format(slices.Max(log.Times))
	return fmt.Errorf("%w: choose times from %s to %s", events.ErrNoEvents, first, last)
}
