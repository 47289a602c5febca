package anomaly

import (
	"cmp"
	"math"
	"math/rand/v2"
	"slices"
	"sort"

	"github.com/tensornotebooks/tensor-notebooks/tscnb/graph"
	"github.com/tensornotebooks/tensor-notebooks/tscnb/internal/events"
	"github.com/tensornotebooks/tensor-notebooks/tscnb/internal/numeric/par"
)

// A payment is an event of the graph's log. In a random copy, all but its number may change.
type payment struct {
	time     int64
	from, to int32
	event    int32
	amount   int32 // the event whose amount it has
}

// A ledger is what stays the same from a log of payments to its copies.
type ledger struct {
	payments []payment // by event
	amounts  []amount  // by event; nil if they tell nothing
	unusable int       // amounts that are not positive
	onPair   []int32   // by event: all those between its two accounts
	accounts []account
	edges    []edge // in order of likeness
}

// An account counts its payments and its partners, in both directions.
type account struct{ payments, partners float64 }

// An edge is a run of events.
type edge struct {
	first, count int
	expected     float64 // the level of its amounts, going by its accounts' other edges
}

// closeness holds the ways in which a sum may change at a step, as the most that its
// logarithm does. They are equally likely: no change, a fee, a cut, and a rough match.
var closeness = [...]float64{0.001, 0.03, 0.1, 0.3}

// An amount has, for each closeness, the log-likelihood ratio of a next amount
// that is so close and no closer: ln Σ 1/(4·share), over the closenesses that allow it.
type amount struct {
	level float64 // its logarithm, or NaN
	earns [len(closeness)]float32
}

func newLedger(g *graph.Graph) *ledger {
	log, first := events.Of(g), events.FirstEdges(g)
	l := &ledger{accounts: make([]account, g.NumNodes())}
	for i := range g.NumNodes() {
		for k, j := range g.Out(i) {
			e := edge{first: log.Start[first[i]+k], count: len(g.Events(i, k))}
			onPair, partners := e.count, 1.0
			if back, mutual := slices.BinarySearch(g.Out(int(j)), int32(i)); mutual {
				onPair, partners = onPair+len(g.Events(int(j), back)), 0.5
			}
			for _, end := range []int{i, int(j)} {
				l.accounts[end] = account{l.accounts[end].payments + float64(e.count), l.accounts[end].partners + partners}
			}
			for _, time := range g.Events(i, k) {
				event := int32(len(l.payments))
				l.payments, l.onPair = append(l.payments, payment{time, int32(i), j, event, event}), append(l.onPair, int32(onPair))
			}
			if e.count > 0 {
				l.edges = append(l.edges, e)
			}
		}
	}
	if len(log.Weights) > 0 && slices.Min(log.Weights) < slices.Max(log.Weights) {
		l.rate(log.Weights)
		l.sortEdges()
	}
	return l
}

func (l *ledger) rate(weights []float64) {
	l.amounts = make([]amount, len(weights))
	var levels []float64
	for k, weight := range weights {
		if l.amounts[k].level = math.NaN(); weight > 0 {
			l.amounts[k].level = math.Log(weight)
			levels = append(levels, l.amounts[k].level)
		}
	}
	l.unusable = len(weights) - len(levels)
	slices.Sort(levels)
	par.Blocks(len(weights), 1<<12, func(lo, hi int) {
		for k := lo; k < hi; k++ {
			a, ratio := &l.amounts[k], 0.0
			for c, width := range slices.Backward(closeness[:]) {
				near := sort.SearchFloat64s(levels, a.level+width) - sort.SearchFloat64s(levels, a.level-width)
				// Among few amounts the count is mostly luck, so it is taken as at least even.
				ratio += 1 / (float64(len(closeness)) * max(float64(near)/float64(len(levels)), width/10))
				a.earns[c] = float32(math.Log(ratio))
			}
		}
	})
}

// agreement returns what a payment earns by its amount, after the one before.
func (l *ledger) agreement(before, next *payment) (earned float64, agrees bool) {
	if l.amounts == nil {
		return 0, true
	}
	a := &l.amounts[before.amount]
	change := math.Abs(l.amounts[next.amount].level - a.level)
	for c, width := range closeness {
		if change <= width {
			return float64(a.earns[c]), true
		}
	}
	return 0, false
}

// sortEdges puts edges together that are about as busy, and join accounts that deal in like sums.
func (l *ledger) sortEdges() {
	type sum struct{ levels, edges float64 }
	levels, sums, all := make([]float64, len(l.edges)), make([]sum, len(l.accounts)), 0.0
	for k, e := range l.edges {
		for _, a := range l.amounts[e.first:][:e.count] {
			if !math.IsNaN(a.level) {
				levels[k] += a.level / float64(e.count)
			}
		}
		for _, end := range []int32{l.payments[e.first].from, l.payments[e.first].to} {
			sums[end] = sum{sums[end].levels + levels[k], sums[end].edges + 1}
		}
		all += levels[k] / float64(len(l.edges))
	}
	for k, e := range l.edges {
		a, b := sums[l.payments[e.first].from], sums[l.payments[e.first].to]
		l.edges[k].expected = (a.levels + b.levels - 2*levels[k] + all) / (a.edges + b.edges - 1)
	}
	busy := func(e edge) int { return int(math.Log2(float64(e.count))) }
	slices.SortStableFunc(l.edges, func(a, b edge) int { return cmp.Or(busy(a)-busy(b), cmp.Compare(a.expected, b.expected)) })
}

// swapped returns the payments with each edge's amounts taken from a like edge. That
// keeps all the times and ties, an edge's usual sum, and an account's level of prices.
func (l *ledger) swapped(rng *rand.Rand) []payment {
	const alike = 64 // edges
	payments := slices.Clone(l.payments)
	for edges := l.edges; len(edges) > 0; {
		size := alike/2 + rng.IntN(alike)
		if size+alike/2 > len(edges) {
			size = len(edges)
		}
		for k, other := range rng.Perm(size) {
			donor := edges[other]
			turn := rng.IntN(donor.count)
			for at := range edges[k].count {
				payments[edges[k].first+at].amount = int32(donor.first + (turn+at)%donor.count)
			}
		}
		edges = edges[size:]
	}
	return payments
}

// flipped returns the payments with each direction from a coin.
func (l *ledger) flipped(rng *rand.Rand) []payment {
	payments := slices.Clone(l.payments)
	for k, p := range payments {
		if rng.IntN(2) == 0 {
			payments[k].from, payments[k].to = p.to, p.from
		}
	}
	return payments
}

// shifted returns the payments with each edge's times moved by up to a window. They
// move together, so that standing orders keep their rhythm.
func (l *ledger) shifted(rng *rand.Rand, window int64) []payment {
	payments := slices.Clone(l.payments)
	for _, e := range l.edges {
		shift := rng.Int64N(2*window+1) - window
		for k := range e.count {
			payments[e.first+k].time += shift
		}
	}
	return payments
}
