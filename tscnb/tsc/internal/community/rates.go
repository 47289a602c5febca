package community

import (
	"math"

	"github.com/tensornotebooks/tensor-notebooks/tscnb/internal/numeric/sparse"
)

// MostRoles bounds the groups of a model with a rate for each pair of them.
const MostRoles = 256

// A table counts the edges from each group to each, and holds what chance would make of them.
type table struct {
	null
	k                       int
	edges                   []float64 // from r to s at r·k + s
	members, out, in, loops []float64
}

// table leaves out the nodes with a negative label.
func (g Graph) table(edges *sparse.Matrix, label []int32, k int) table {
	sums := make([]float64, 4*k)
	t := table{g.null, k, make([]float64, k*k), sums[:k], sums[k : 2*k], sums[2*k : 3*k], sums[3*k:]}
	for i, r := range label {
		if r < 0 {
			continue
		}
		t.members[r], t.out[r], t.in[r], t.loops[r] = t.members[r]+1, t.out[r]+g.out[i], t.in[r]+g.in[i], t.loops[r]+g.loops[i]
		targets, weights := edges.Row(i)
		for at, j := range targets {
			if s := label[j]; s >= 0 {
				t.edges[int(r)*k+int(s)] += weights[at]
			}
		}
	}
	return t
}

// between returns the edges from r to s, and their expected number.
func (t table) between(r, s int) (edges, expected float64) {
	if expected = t.out[r] * t.in[s]; r == s {
		expected -= t.loops[r]
	}
	return t.edges[r*t.k+s], t.scale * max(expected, 0)
}

// Rates say how each group's members are tied, and so where a node belongs.
type Rates struct {
	Roles
	table
	logs   [2][]float64 // by direction: ln ω/φ for a member of r and a neighbour in s, at s·k + r
	both   []float64    // ω(r,s) + ω(s,r)
	demand []float64    // by r: Σ both·degree of s, as the nodes now stand
	tally  *sparse.Accumulator
	scores []float64
	priors []float64
}

// Rates estimates each as (edges + φ)/(expected + φ), from the labelled nodes.
func (r Roles) Rates(label []int32, k int) *Rates {
	t := r.table(r.edges[0], label, k)
	p := &Rates{Roles: r, table: t, tally: sparse.NewAccumulator(k), logs: [2][]float64{make([]float64, k*k), make([]float64, k*k)}}
	p.both, p.demand, p.scores, p.priors = make([]float64, k*k), make([]float64, k), make([]float64, k), make([]float64, k)
	for a := range k {
		p.priors[a] = math.Log(t.members[a])
		for b := range k {
			edges, expected := t.between(a, b)
			rate := (edges + t.dispersion) / (expected + t.dispersion)
			p.logs[0][b*k+a] = math.Log(rate) / t.dispersion
			p.logs[1][a*k+b] = p.logs[0][b*k+a]
			p.both[a*k+b] += rate
			p.both[b*k+a] += rate
			p.demand[a] += rate * t.in[b]
			p.demand[b] += rate * t.out[a]
		}
	}
	return p
}

// SetLabel moves nodes to a group, or with −1 out of all. The rates stay as they are.
func (p *Rates) SetLabel(label []int32, to int32, nodes ...int) {
	for _, i := range nodes {
		for sign, group := range [2]int32{label[i], to} {
			for r := 0; r < p.k && group >= 0; r++ {
				p.demand[r] += float64(2*sign-1) * p.Roles.out[i] * p.both[int(group)*p.k+r]
			}
		}
		label[i] = to
	}
}

// Scores returns the log-odds on each group for some nodes that have no label and move as
// one: Σ (edges·ln ω − expected edges)/φ + ln members. The next call overwrites them.
func (p *Rates) Scores(label []int32, nodes ...int) []float64 {
	degree := 0.0
	for _, i := range nodes {
		degree += p.Roles.out[i]
	}
	for r, prior := range p.priors {
		p.scores[r] = prior - degree*p.scale*p.demand[r]/p.dispersion
	}
	for way, edges := range p.Roles.edges {
		p.tally.Reset()
		for _, i := range nodes {
			neighbours, weights := edges.Row(i)
			p.tally.AddByLabel(label, neighbours, weights)
		}
		for at, s := range p.tally.Cols {
			count := p.tally.Vals[at]
			for r, log := range p.logs[way][int(s)*p.k:][:p.k] {
				p.scores[r] += count * log
			}
		}
	}
	return p.scores
}
