package anomaly

import (
	"context"
	"fmt"
	"slices"
	"strings"

	"github.com/tensornotebooks/tensor-notebooks/tscnb/graph"
	"github.com/tensornotebooks/tensor-notebooks/tscnb/internal/events"
	"github.com/tensornotebooks/tensor-notebooks/tscnb/internal/words"
)

// findGroups fills in r's groups and notes, and returns what is behind each group.
func (s *search) findGroups(ctx context.Context, g *graph.Graph, r *Result) (behind [][]place, err error) {
	x, err := s.index(ctx, g, nil)
	if err != nil {
		return nil, err
	}
	found := x.groups(ctx, s.around)
	r.Instances, r.Notes = x.instances, s.describe(x)
	if len(found) == 0 {
		r.Notes = append(r.Notes, "No group was found that has more of them than expected. The census shows which motifs the network has.")
		r.Notes = append(r.Notes, s.advice(g)...)
		return nil, nil
	}
	rewired := func(ctx context.Context, seed uint64) (*graph.Graph, error) { return graph.Rewired(ctx, g, seed) }
	nulls := []null{{"that are rewired with the same degrees", s.scoresOf(rewired, nil)}}
	seesDirections := s.seesDirections(ctx)
	if seesDirections {
		nulls = append(nulls, null{"that keep every tie and its times but draw its direction again", s.scoresOf(newCoin(g).toss, x)})
	}
	j, err := s.convene(ctx, found[0].score, nulls...)
	if err != nil {
		return nil, err
	}
	var better []finding // that are significant
	p := 0.0
	for _, f := range found[:min(s.Top, len(found))] {
		if p = max(p, j.p(x.scoreWithout(f, better))); p <= level {
			better = append(better, f)
		}
		r.Groups = append(r.Groups, Group{Nodes: g.Names(f.nodes), Observed: f.inside.instances, Expected: float64(f.inside.trials) * f.predicted, Score: f.score, P: p})
		behind = append(behind, s.eventsOf(g, x, f))
	}
	if slices.ContainsFunc(r.Groups, func(g Group) bool { return len(g.Nodes) == largest }) {
		r.Notes = append(r.Notes, fmt.Sprintf("The search stops at %d nodes, so a group of that size may be part of a larger one.", largest))
	}
	if r.Notes = append(r.Notes, j.note()); !seesDirections && r.Groups[0].Significant() {
		r.Notes = append(r.Notes, fmt.Sprintf("Warning: %s does not depend on directions, so only rewiring can test it. "+
			"A small p-value then shows that a group is tight, which ordinary communities are too.", s.Motif))
	}
	r.Notes = append(r.Notes, r.verdictNotes(len(found), s.advice(g))...)
	return behind, nil
}

func (s *search) describe(x *index) []string {
	trial := "triangle"
	if x.open {
		trial = "connected triple"
	}
	notes := []string{fmt.Sprintf("The network has %s of %s among %s.", words.Count(x.instances, "instance"), s.Motif, words.Count(x.trials, trial))}
	if s.Within > 0 || s.InOrder {
		notes = append(notes, "Instances count only if they happen "+words.Window(s.Within, s.InOrder)+".")
	}
	return notes
}

// advice lists the searches that could find what this one cannot.
func (s *search) advice(g *graph.Graph) []string {
	var tries []string
	if strings.EqualFold(s.Motif, "M1") {
		tries = append(tries, "the motif d3c, if refunds may hide a ring")
	}
	if s.Within == 0 {
		tries = append(tries, "a window of time (Within, --within)")
	}
	note := "You could try " + strings.Join(append(tries, "a search for loops of up to 12 accounts (Loops, --loops)."), "; or ")
	if !g.Timed() {
		note += " The last two need a time column."
	}
	return []string{note}
}

// scoresOf searches the copies that copyOf makes. like is for index.
func (s *search) scoresOf(copyOf func(context.Context, uint64) (*graph.Graph, error), like *index) func(context.Context, uint64) ([]float64, error) {
	return func(ctx context.Context, seed uint64) ([]float64, error) {
		random, err := copyOf(ctx, seed)
		if err != nil {
			return nil, err
		}
		x, err := s.index(ctx, random, like)
		if err != nil {
			return nil, err
		}
		if found := x.groups(ctx, s.around); len(found) > 0 {
			return []float64{found[0].score}, ctx.Err()
		}
		return nil, ctx.Err()
	}
}

// eachInstance visits those among a group's members.
func (x *index) eachInstance(f finding, visit func(nodes [3]int)) {
	for _, a := range f.nodes {
		for _, b := range f.nodes {
			for _, corner := range x.thirds(int32(a), int32(b)) {
				if c := int(int32(corner)); a < b && b < c && slices.Contains(f.nodes, c) {
					visit([3]int{a, b, c})
				}
			}
		}
	}
}

// scoreWithout scores a group as if better ones were not there. They would lend it
// their edges, and they raise the graph's share of instances, which the copies lack.
func (x *index) scoreWithout(f finding, better []finding) float64 {
	rest, inside, all := *x, f.inside, f.ends
	for _, b := range better {
		rest.instances, rest.trials = rest.instances-b.inside.instances, rest.trials-b.inside.trials
	}
	x.eachInstance(f, func(nodes [3]int) {
		lends := func(b finding) bool {
			return len(slices.DeleteFunc(slices.Clone(nodes[:]), func(i int) bool { return slices.Contains(b.nodes, i) })) < 2
		}
		if slices.ContainsFunc(better, lends) {
			inside.instances--
		}
	})
	rest.instances = max(rest.instances, f.inside.instances)
	rest.share = float64(rest.instances) / float64(max(rest.trials, rest.instances))
	return min(f.score, rest.score(inside, all, len(f.nodes)))
}

// eventsOf returns the events on the edges of a group's instances. With a window,
// an event counts if the instance's other two pairs each have one that near to it.
func (s *search) eventsOf(g *graph.Graph, x *index, f finding) []place {
	window := s.Within.Microseconds()
	near := func(a, b int, at int64) bool {
		return slices.ContainsFunc([][2]int{{a, b}, {b, a}}, func(e [2]int) bool {
			k, exists := slices.BinarySearch(g.Out(e[0]), int32(e[1]))
			if !exists {
				return false
			}
			times := g.Events(e[0], k)
			next, _ := slices.BinarySearch(times, at-window)
			return next < len(times) && times[next] <= at+window
		})
	}
	thirds := map[[2]int][]int{}
	x.eachInstance(f, func(nodes [3]int) {
		for k, c := range nodes {
			a, b := nodes[(k+1)%3], nodes[(k+2)%3]
			thirds[[2]int{a, b}], thirds[[2]int{b, a}] = append(thirds[[2]int{a, b}], c), append(thirds[[2]int{b, a}], c)
		}
	})
	var places []place
	log, first := events.Of(g), events.FirstEdges(g)
	for _, a := range f.nodes {
		for k, b := range g.Out(a) {
			others, edge := thirds[[2]int{a, int(b)}], first[a]+k
			if others != nil && log.Start == nil {
				places = append(places, place{int32(a), b, -1})
			}
			for at := 0; others != nil && log.Start != nil && log.Start[edge]+at < log.Start[edge+1]; at++ {
				event := log.Start[edge] + at
				if window == 0 || slices.ContainsFunc(others, func(c int) bool { return near(a, c, log.Times[event]) && near(int(b), c, log.Times[event]) }) {
					places = append(places, place{int32(a), b, int32(event)})
				}
			}
		}
	}
	return places
}
