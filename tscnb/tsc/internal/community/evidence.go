package community

import (
	"math"

	"github.com/tensornotebooks/tensor-notebooks/tscnb/internal/numeric/sparse"
)

// The model is a block model that is corrected for degree (Karrer and Newman, 2011).
// The edges from i to j have the mean ω·μ(i,j), where μ is what the degrees predict
// and the rate ω depends on the groups of i and j. Their variance is φ times their
// mean, so that one likelihood serves for weights, reciprocal pairs and dense graphs.

// A null is the model with one group.
type null struct {
	nodes      float64
	total      float64 // of the edges
	scale      float64 // μ(i,j) = scale·out[i]·in[j]
	dispersion float64 // φ
	spread     float64 // ρ; see spreadOf
}

// fitNull estimates φ = Σ(tie − mean)² / Σ mean, over all pairs. Any groups add to
// the numerator, so it errs on the side of finding none. It is at most Σ tie² / Σ tie,
// which it would pass where the degrees predict many edges between two hubs.
func (g Graph) fitNull(spread float64) null {
	m := null{nodes: float64(len(g.out)), total: sparse.Sum(g.out), spread: spread}
	loops := sparse.Sum(g.loops)
	m.scale = m.total / (m.total*m.total - loops)
	var outs, ins, own, squares, products float64
	for i, out := range g.out {
		outs, ins, own = outs+out*out, ins+g.in[i]*g.in[i], own+g.loops[i]*g.loops[i]
		neighbours, weights := g.ties.Row(i)
		for k, j := range neighbours {
			squares += weights[k] * weights[k] / 2
			products += weights[k] * m.scale * (out*g.in[j] + g.in[i]*g.out[j])
		}
	}
	means := m.scale * m.scale * (outs*ins + loops*loops - 2*own) // Σ mean²
	m.dispersion = max(min(squares, squares-products+means)/m.total, 1e-6*m.total/float64(len(g.ties.Cols)))
	return m
}

// likelihood is a block's term in the log-likelihood ratio against the null, at its
// likeliest rate: μ·h(u)/φ, where u = e/μ − 1 and h(u) = (1+u)·ln(1+u) − u. A large excess
// may be a few heavy edges, so there it is Bennett's bound (1962), μ·h(ρu)/(φρ²).
func (m null) likelihood(edges, expected float64) float64 {
	if expected <= 0 {
		return 0
	}
	u := edges/expected - 1
	if u > 0 {
		u, expected = m.spread*u, expected/(m.spread*m.spread)
	}
	return expected * ((1+u)*math.Log(max(1+u, tiny)) - u) / m.dispersion
}

// rateCost is what it takes to state a rate as precisely as so many edges fix it.
func (m null) rateCost(edges float64) float64 { return math.Log1p(max(edges, 0)/m.dispersion) / 2 }

// namingCost is what it takes to state k, the groups' sizes, and then their members:
// ln n + ln C(n−1, k−1) + ln(n!/(k!·Π size!)). The caller subtracts each ln size!.
func (m null) namingCost(k int) float64 {
	n, groups := m.nodes, float64(k)
	sizes := logFactorial(n-1) - logFactorial(groups-1) - logFactorial(n-groups)
	return math.Log(n) + sizes + logFactorial(n) - logFactorial(groups)
}

func logFactorial(n float64) float64 {
	value, _ := math.Lgamma(n + 1)
	return value
}

// A verdict weighs some groups, in nats.
type verdict struct {
	gain float64 // the log-likelihood ratio against one group
	cost float64 // of stating the groups and their rates
	// yield is the gain for each nat of the cost, if the groups share a rate. Unlike
	// the evidence, it does not grow with details that only just pay for themselves.
	yield    float64
	ownRates bool
}

// evidence is a lower estimate of the log of the odds on the groups. A search of a
// graph that has none can raise the gain, but not beyond the cost.
func (v verdict) evidence() float64 { return v.gain - v.cost }

// A block is what the model of communities knows of one group.
type block struct{ members, out, in, loops, inside float64 }

// join returns two groups as one, given the ties between them.
func (a block) join(b block, ties float64) block {
	return block{a.members + b.members, a.out + b.out, a.in + b.in, a.loops + b.loops, a.inside + b.inside + ties}
}

func (m null) expected(b block) float64 { return m.scale * max(0, b.out*b.in-b.loops) }

// blocks returns each node of a contracted graph as a group.
func (g Graph) blocks() []block {
	all := make([]block, len(g.out))
	for r, cut := range g.ties.RowSums() {
		all[r] = block{g.members[r], g.out[r], g.in[r], g.loops[r], max(0, g.out[r]+g.in[r]-cut) / 2}
	}
	return all
}

// A ledger holds sums over groups, so that a change to a few is quick to judge.
type ledger struct {
	null
	groups                   int
	inside, expected         float64
	likelihood, rates, names float64
}

func (m null) ledger(blocks []block) ledger {
	l := ledger{null: m}
	for _, b := range blocks {
		l = l.with(b, 1)
	}
	return l
}

// with adds a group, or with a sign of −1 takes it out.
func (l ledger) with(b block, sign float64) ledger {
	expected := l.null.expected(b)
	l.groups += int(sign)
	l.inside += sign * b.inside
	l.expected += sign * expected
	l.likelihood += sign * l.null.likelihood(b.inside, expected)
	l.rates += sign * l.rateCost(b.inside)
	l.names -= sign * logFactorial(b.members)
	return l
}

// verdict judges the groups as communities: all pairs of different groups have one
// rate. Inside, the groups share another, or have one each if that is worth its cost.
func (l ledger) verdict() verdict {
	if l.groups < 2 || l.inside <= l.expected {
		return verdict{}
	}
	between, names := l.null.likelihood(l.total-l.inside, l.total-l.expected), l.names+l.namingCost(l.groups)
	shared := verdict{gain: between + l.null.likelihood(l.inside, l.expected), cost: names + l.rateCost(l.inside)}
	shared.yield = shared.gain / shared.cost
	if own := (verdict{between + l.likelihood, names + l.rates, shared.yield, true}); own.evidence() > shared.evidence() {
		return own
	}
	return shared
}

func (l ledger) modularity() float64 { return (l.inside - l.expected) / l.total }
