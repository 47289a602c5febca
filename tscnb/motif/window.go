package motif

import (
	"errors"
	"fmt"
	"math"
	"slices"

	"github.com/tensornotebooks/tensor-notebooks/tscnb/graph"
)

func (o Options) timed() bool { return o.Within != 0 || o.InOrder }

func (o Options) checkWindow(g *graph.Graph, m Motif) error {
	switch {
	case o.Within < 0:
		return fmt.Errorf("option Within is %v: give a positive duration, such as time.Hour", o.Within)
	case o.timed() && !g.Timed():
		return errors.New("options Within and InOrder need times, and the graph has none: load it with a time column (LoadOptions.Time, --time-column)")
	case o.InOrder && !m.ordered():
		return fmt.Errorf("option InOrder needs a cycle or a chain, such as d3c, M1, M9 or d4c, and the edges of %s have no one order: leave it out", m.spec)
	}
	return nil
}

// ordered reports whether each of the motif's patterns is a directed cycle or path, or a single pair.
func (m Motif) ordered() bool {
	for _, t := range m.terms {
		for _, links := range t.links {
			out, in := 0, 0
			for _, l := range links {
				if l == either {
					l = mutual
				}
				out, in = out+int(l&forward), in+int(l&backward>>1)
			}
			if max(out, in) > 1 {
				return false
			}
		}
	}
	return true
}

// A leg is one edge of an occurrence, with its events, and those of its reverse if they will do too.
type leg struct {
	from, to    int
	times, back []int64
}

// next returns the leg's first event that is not before now.
func (l leg) next(now int64) (at int64, found bool) {
	at = math.MaxInt64
	for _, times := range [][]int64{l.times, l.back} {
		if k, _ := slices.BinarySearch(times, now); k < len(times) {
			at, found = min(at, times[k]), true
		}
	}
	return at, found
}

// events returns the times of an edge, which need not exist.
func (s *search) events(from, to int32) []int64 {
	if k, found := slices.BinarySearch(s.g.Out(int(from)), to); found {
		return s.g.Events(int(from), k)
	}
	return nil
}

// happens reports whether one event can be chosen for each edge of an occurrence
// on the nodes, within the window and in order if that is asked for.
func (s *search) happens(nodes []int32, o occurrence) bool {
	if !s.timed() {
		return true
	}
	legs := make([]leg, 0, maxSize*(maxSize-1))
	for edges := o.edges; edges != 0; edges &= edges - 1 {
		from, to := edgeOf(edges)
		l := leg{from: from, to: to, times: s.events(nodes[from], nodes[to])}
		if linkIn(o.anyWay, from, to) == mutual { // an event in either direction will do
			l.back = s.events(nodes[to], nodes[from])
			edges &= edges - 1
		}
		legs = append(legs, l)
	}
	if !s.InOrder {
		return s.fitsWindow(func(from int64) (first, last int64, found bool) { return together(legs, from) })
	}
	return slices.ContainsFunc(legs, func(start leg) bool {
		return s.fitsWindow(func(from int64) (first, last int64, found bool) { return inOrder(legs, start, from) })
	})
}

// fitsWindow tries the earliest choices of events from ever later times. If one ends at
// last, none that fits can start before last − Within. So the tries are about as
// many as the events of the quietest leg, however busy the others are.
func (s *search) fitsWindow(earliest func(from int64) (first, last int64, found bool)) bool {
	for from := int64(math.MinInt64); ; {
		first, last, found := earliest(from)
		if !found || s.Within == 0 || last-first <= s.Within.Microseconds() {
			return found
		}
		from = last - s.Within.Microseconds()
	}
}

// together spans each leg's first event from a time on.
func together(legs []leg, from int64) (first, last int64, found bool) {
	first, last = math.MaxInt64, math.MinInt64
	for _, l := range legs {
		at, found := l.next(from)
		if !found {
			return 0, 0, false
		}
		first, last = min(first, at), max(last, at)
	}
	return first, last, true
}

// inOrder spans the quickest walk along all the legs that starts along one of them, from a time on.
func inOrder(legs []leg, l leg, from int64) (first, last int64, found bool) {
	first, found = l.next(from)
	last = first
	for step := 1; step < len(legs) && found; step++ {
		k := slices.IndexFunc(legs, func(next leg) bool { return next.from == l.to })
		if k < 0 {
			return 0, 0, false
		}
		l = legs[k]
		last, found = l.next(last)
	}
	return first, last, found
}
