package graph

import (
	"context"
	"errors"
	"math/bits"
	"math/rand/v2"
	"slices"

	"github.com/tensornotebooks/tensor-notebooks/tscnb/internal/events"
	"github.com/tensornotebooks/tensor-notebooks/tscnb/internal/numeric/par"
)

// Rewired returns a random graph with g's nodes, in which each node keeps its
// number of edges in, of edges out and of reciprocal pairs. It is the usual null
// model for motifs (Milo and others, 2002): what a network would show by chance.
//
// Two one-way edges, or two reciprocal pairs, swap ends unless that would join
// nodes that are already joined. An edge keeps its weight and its events. Where few swaps are
// possible, as in a nearly complete graph, the result stays close to g.
func Rewired(ctx context.Context, g *Graph, seed uint64) (*Graph, error) {
	if g == nil {
		return nil, errors.New("no graph given: load or build one first")
	}
	s := newSwapper(g.NumEdges(), rand.New(rand.NewPCG(seed, 2002)))
	oneWay, mutual := g.links()
	for _, l := range slices.Concat(oneWay, mutual) {
		*s.joined(l.from, l.to)++
	}
	s.mix(ctx, oneWay, mutual)
	if err := ctx.Err(); err != nil {
		return nil, err
	}
	for _, l := range mutual {
		oneWay = append(oneWay, l, l.reversed())
	}
	return g.withLinks(oneWay).WithNotes("Rewired at random, not real data: each node keeps only its degrees and its number of reciprocal pairs."), nil
}

// A link joins two nodes. It remembers the edges that it stands for by their
// places in the graph; back is of use only in a reciprocal pair.
type link struct{ from, to, edge, back int32 }

func (l link) reversed() link { return link{l.to, l.from, l.back, l.edge} }

func (g *Graph) links() (oneWay, mutual []link) {
	for i := range g.NumNodes() {
		for k, j := range g.Out(i) {
			back, both := slices.BinarySearch(g.Out(int(j)), int32(i))
			l := link{int32(i), j, int32(g.start[i] + k), int32(g.start[j] + back)}
			if !both {
				oneWay = append(oneWay, l)
			} else if l.from < l.to {
				mutual = append(mutual, l)
			}
		}
	}
	return oneWay, mutual
}

// withLinks returns g with an edge for each link, in place of its own.
func (g *Graph) withLinks(links []link) *Graph {
	from, to, weights := make([]int32, len(links)), make([]int32, len(links)), slices.Clone(g.weights)
	for k, l := range links {
		if from[k], to[k] = l.from, l.to; weights != nil {
			weights[k] = g.weights[l.edge]
		}
	}
	moved := bucket(g.names, from, to, weights)
	moved.mergeRepeats() // there are none, but it sorts the rows
	origin := make([]int32, len(links))
	for k := 0; events.Of(g).Start != nil && k < len(links); k++ {
		origin[moved.place(int(from[k]), int(to[k]))] = links[k].edge
	}
	moved.takeEvents(g, func(i, j int) int { return int(origin[moved.place(i, j)]) })
	moved.about, moved.attrs = g.about, g.attrs
	return moved
}

// A swapper knows the joined pairs by a count under each pair's hash. Where two
// pairs collide it refuses a swap that was possible, which does no harm, and it is
// several times as fast as a map.
type swapper struct {
	counts  []uint8
	factor  uint64 // of the hash; random, so that no pair is always refused
	shift   int
	rng     *rand.Rand
	touched uint8 // of no use, but to keep some reads from being optimised away
}

func newSwapper(edges int, rng *rand.Rand) *swapper {
	size := bits.Len(uint(max(8*edges, 1<<12)))
	return &swapper{make([]uint8, 1<<size), rng.Uint64() | 1, 64 - size, rng, 0}
}

func (s *swapper) joined(i, j int32) *uint8 {
	hash := (uint64(min(i, j))<<32 | uint64(max(i, j))) * s.factor
	return &s.counts[(hash^hash>>32)*s.factor>>s.shift]
}

// mix offers each link a swap, round after round. The two kinds take turns, since
// each blocks places of the other. Swaps at hubs are mostly refused, so a trial
// round sets the number of rounds: to stop on a count of swaps would favour the
// graphs in which swapping is easy.
func (s *swapper) mix(ctx context.Context, oneWay, mutual []link) {
	const fewest, most = 3, 200
	links := len(oneWay) + len(mutual)
	rate := min(s.round(ctx, oneWay, false), s.round(ctx, mutual, true))
	rounds := min(max(3/(rate*rate), fewest), most)
	for range max(int(rounds), 400/(1+links)) { // a tiny graph would remember where it began
		s.round(ctx, oneWay, false)
		s.round(ctx, mutual, true)
	}
}

// round returns the share of the swaps that were made, or 1 if there is none to try.
func (s *swapper) round(ctx context.Context, links []link, mutual bool) float64 {
	swaps := 1
	par.Steps(ctx, 0, len(links), func(lo, hi int) {
		var others [64]*link
		for ; lo < hi; lo += len(others) {
			batch := links[lo:min(hi, lo+len(others))]
			for k := range batch {
				if others[k] = &links[s.rng.IntN(len(links))]; mutual && s.rng.IntN(2) == 0 {
					*others[k] = others[k].reversed()
				}
			}
			for k, a := range batch { // asking for all the counts first overlaps their waits for memory
				b := others[k]
				s.touched += *s.joined(a.from, b.to) + *s.joined(b.from, a.to) + *s.joined(a.from, a.to) + *s.joined(b.from, b.to)
			}
			for k := range batch {
				if s.swap(&batch[k], others[k]) {
					swaps++
				}
			}
		}
	})
	return float64(swaps) / float64(1+len(links))
}

func (s *swapper) swap(a, b *link) bool {
	newA, newB := s.joined(a.from, b.to), s.joined(b.from, a.to)
	if *newA|*newB != 0 || a.from == b.to || b.from == a.to {
		return false
	}
	*s.joined(a.from, a.to)--
	*s.joined(b.from, b.to)--
	*newA++
	*newB++
	a.to, b.to = b.to, a.to
	return true
}
