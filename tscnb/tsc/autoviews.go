package tsc

import (
	"context"
	"errors"
	"fmt"
	"math"

	"github.com/tensornotebooks/tensor-notebooks/tscnb/graph"
	"github.com/tensornotebooks/tensor-notebooks/tscnb/internal/memory"
	"github.com/tensornotebooks/tensor-notebooks/tscnb/internal/numeric/components"
	"github.com/tensornotebooks/tensor-notebooks/tscnb/internal/numeric/tensor"
	"github.com/tensornotebooks/tensor-notebooks/tscnb/internal/words"
	"github.com/tensornotebooks/tensor-notebooks/tscnb/motif"
	"github.com/tensornotebooks/tensor-notebooks/tscnb/tsc/internal/community"
)

const (
	// A motif's ties weigh this much beside the edges. One that the user names decides wherever it is found.
	triedWeight, namedWeight = 1, 4
	// A motif is worth trying if it is this many times as common as chance
	// would make it, and the odds against so many are about a million to one.
	leastExcess   = 2
	leastSurprise = 12
	// It stays if it multiplies the evidence by this much, which is more than seeds differ by.
	leastHelp = 1.01
)

// choose finds the groups that the evidence supports, and says which ties led to
// them. It also returns the ways to weigh the ties that proved useful.
func (a *tiedJob) choose(ctx context.Context) (c community.Choice, views []community.Graph, err error) {
	plain, err := community.NewGraph(ctx, a.edges)
	if err != nil {
		return c, nil, err
	}
	if a.Motif != "" || a.model.input == nil {
		return a.chooseByNamed(ctx, plain)
	}
	if c, err = plain.Choose(ctx, plain, a.Seed); err != nil {
		return c, nil, err
	}
	if err := a.hintAtRoles(ctx, plain, c.Most); err != nil {
		return c, nil, err
	}
	if c.Careful {
		return a.tryMotif(ctx, plain, c)
	}
	a.notes.add(fmt.Sprintf("Auto used %s alone, since they show groups and the network is large. Name a Motif to use one.", a.winner))
	return c, []community.Graph{plain}, nil
}

// tryMotif returns the choice that the edges alone gave, unless a motif leads to a better one.
func (a *tiedJob) tryMotif(ctx context.Context, plain community.Graph, alone community.Choice) (community.Choice, []community.Graph, error) {
	e, err := a.motifInExcess(ctx)
	if err != nil || e == nil {
		a.notes.add(fmt.Sprintf("Auto used %s alone. It tries triangles and 3-cycles only if they are over twice as common as the degrees predict.", a.winner))
		return alone, []community.Graph{plain}, err
	}
	mixed, err := a.mixed(ctx, plain, e.tensor, components.All(len(a.nodes)), triedWeight, motifObservations(plain, e.tensor))
	if err != nil {
		return alone, nil, err
	}
	c, views, added := alone, []community.Graph{mixed}, "showed groups that the edges alone do not"
	if alone.Count == 1 {
		c, err = mixed.Choose(ctx, mixed, a.Seed)
	}
	if err == nil && c.Count == alone.Count {
		c, err = plain.Choose(ctx, mixed, a.Seed)
		views = append(views, plain)
		added = fmt.Sprintf("raised the best evidence in the edges from %s to %s nats", words.Rough(alone.Most), words.Rough(c.Most))
	}
	count := fmt.Sprintf("The network has %s %ss, where its degrees predict about %s", words.Rough(e.found), e.noun, words.Rough(e.expected))
	if c.Count == 1 || (alone.Count > 1 && c.Most < leastHelp*alone.Most) {
		a.notes.add(fmt.Sprintf("Auto used %s alone. %s, but giving them weight added nothing to the evidence.", a.winner, count))
		return alone, []community.Graph{plain}, err
	}
	a.winner += " and " + e.noun + "s"
	a.notes.add(fmt.Sprintf("Auto used %s. %s, and giving them weight %s.", a.winner, count, added))
	return c, views, err
}

// chooseByNamed lets the user's motif or hyperedges decide.
func (a *tiedJob) chooseByNamed(ctx context.Context, plain community.Graph) (c community.Choice, views []community.Graph, err error) {
	t, what, observations := tensor.Of(a.tensor), "the motif "+a.Motif, motifObservations(plain, a.tensor)
	if a.model.input == nil { // a hyperedge is an observation for each member but the first
		what, observations = "the hyperedges", 0
		for k := range t.Len() {
			nodes, _ := t.Lookup(k)
			observations += len(nodes) - 1
		}
	}
	a.notes.add(fmt.Sprintf("Auto used %s first, and %s to place the nodes that are left.", what, a.winner))
	a.winner = what + " and " + a.winner
	mixed, err := a.mixed(ctx, plain, a.tensor, a.nodes, namedWeight, observations)
	if views = []community.Graph{mixed}; err != nil {
		return c, nil, err
	}
	if c, err = mixed.Choose(ctx, mixed, a.Seed); err != nil || a.model.input == nil {
		return c, views, err
	}
	// Even in a random graph a motif's ties gather, as around hubs. So they
	// count only if the edges have groups too, or more triangles than chance gives.
	byEdges, err := plain.Choose(ctx, mixed, a.Seed)
	if err != nil {
		return c, nil, err
	}
	if c.Count == 1 && byEdges.Count > 1 {
		a.notes.add(what + " has too little evidence of its own, so the edges judged the groups that it suggested.")
		return byEdges, views, nil
	}
	if c.Count > 1 && byEdges.Count == 1 {
		if e, err := a.motifInExcess(ctx); e == nil {
			return byEdges, views, err
		}
	}
	return c, views, nil
}

// motifObservations bounds the facts behind a motif's ties. They follow from the
// edges, and if two pairs of a triple are inside a group, the third is no news.
func motifObservations(plain community.Graph, t *motif.Tensor) int {
	return max(1, 2*plain.Pairs()/min(t.Order(), 3))
}

// mixed adds a tie for each pair that shares an instance of t, in which the tied nodes have the given numbers.
func (a *tiedJob) mixed(ctx context.Context, plain community.Graph, t *motif.Tensor, nodes []int, weight float64, observations int) (community.Graph, error) {
	pairs, err := tensor.Of(t).CutGraph(ctx)
	if err == nil {
		const copies, entryBytes = 6, 12 // at the least, here and in the search
		err = memory.Need(copies*entryBytes*float64(len(pairs.Cols)), "grouping the pairs of nodes that share an instance")
	}
	if err == nil {
		pairs, err = pairs.Submatrix(ctx, nodes)
	}
	if err != nil {
		return community.Graph{}, err
	}
	pairs, _ = tempered(pairs)
	// The transpose has sorted rows, whatever the order of the instances.
	return plain.Mixed(ctx, pairs.Transpose(), weight, float64(observations))
}

// An excess compares a motif's count with what the degrees predict.
type excess struct {
	motif, noun     string
	expected, found float64
	tensor          *motif.Tensor
}

// surprise is the log-likelihood ratio of the count, under Poisson's law.
func (e *excess) surprise() float64 {
	return e.found*math.Log(e.found/max(e.expected, 1)) - e.found + e.expected
}

// motifInExcess returns the more surprising of triangles and 3-cycles, or nil if
// neither is worth trying. Cycles win where few other triangles are to spare.
func (a *tiedJob) motifInExcess(ctx context.Context) (best *excess, err error) {
	triangles, cycles, most := expectedTriangles(a.tied)
	var candidates []*excess
	if leastExcess*triangles < most { // a dense graph has no room for an excess
		candidates = append(candidates, &excess{motif: "triangle", noun: "triangle", expected: triangles})
	}
	if leastExcess*cycles < 2*most && directed(a.tied) {
		candidates = append(candidates, &excess{motif: "d3c", noun: "3-cycle", expected: cycles})
	}
	for _, e := range candidates {
		pattern, err := motif.Parse(e.motif)
		if err == nil {
			e.tensor, err = motif.Find(ctx, a.tied, pattern, motif.Options{MemoryLimit: a.MemoryLimit, Relist: a.timeLimit() / 10})
		}
		if errors.Is(err, motif.ErrTooMany) {
			a.notes.add(fmt.Sprintf("Auto did not try %ss, as there are more than MemoryLimit and TimeLimit allow.", e.noun))
			continue
		} else if err != nil {
			return nil, err
		}
		e.found = float64(e.tensor.Len())
		if e.found > leastExcess*e.expected && e.surprise() > leastSurprise && (best == nil || e.surprise() > best.surprise()) {
			best = e
		}
	}
	return best, nil
}

// expectedTriangles returns the numbers of triangles and of 3-cycles in a random
// graph with g's degrees, and the most triangles that any could have. The first are too
// high where hubs would need several edges between them, which only makes Auto slower to try a motif.
func expectedTriangles(g *graph.Graph) (triangles, cycles, most float64) {
	in, mutual := make([]float64, g.NumNodes()), make([]float64, g.NumNodes())
	for i := range in {
		for _, next := range g.Out(i) {
			if in[next]++; g.HasEdge(int(next), i) {
				mutual[i]++
			}
		}
	}
	var ends, wedges, chains float64
	for i := range in {
		out := float64(len(g.Out(i)))
		degree := in[i] + out - mutual[i]
		ends, wedges, chains = ends+degree, wedges+degree*(degree-1), chains+in[i]*out-mutual[i]
	}
	onward, along := wedges/ends, chains/float64(g.NumEdges()) // the ways to go on from an edge
	return onward * onward * onward / 6, along * along * along / 3, wedges / 6
}
