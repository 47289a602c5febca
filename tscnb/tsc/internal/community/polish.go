package community

import (
	"context"
	"math"
	"slices"

	"gonum.org/v1/gonum/floats"

	"github.com/tensornotebooks/tensor-notebooks/tscnb/internal/numeric/sparse"
)

// polish moves each node to the likeliest of its neighbours' groups. Unlike
// modularity, that knows that a loose group asks less of a member than a tight one.
//
// It also returns the doubt, −Σ ln P(a node's group | the other nodes' groups). So
// many nats of the cost only tell the groups from others that are about as likely.
func (g Graph) polish(ctx context.Context, d division) (_ division, doubt float64, err error) {
	// Moves among groups that are smaller than lasting remake the groups, and so would be counted twice.
	const rounds, lasting = 3, 8
	blocks, label, tally := d.coarse.blocks(), slices.Clone(d.Of), sparse.NewAccumulator(d.Count)
	var scores []float64
	for round, moved := 0, true; moved && round <= rounds && ctx.Err() == nil; round++ {
		terms := g.terms(blocks)
		moved, doubt = false, 0
		for i, from := range label {
			tally.Reset()
			tally.Add(from, 0)
			neighbours, weights := g.ties.Row(i)
			tally.AddByLabel(label, neighbours, weights)
			blocks[from] = blocks[from].join(block{-g.members[i], -g.out[i], -g.in[i], -g.loops[i], 0}, -tally.Vals[0])
			scores = scores[:0]
			for k, r := range tally.Cols {
				expected := g.scale * (g.out[i]*blocks[r].in + g.in[i]*blocks[r].out)
				scores = append(scores, terms[r].reward*tally.Vals[k]-terms[r].price*expected+terms[r].prior)
			}
			best := floats.MaxIdx(scores)
			if blocks[tally.Cols[best]].members >= lasting {
				odds := 0.0
				for k, r := range tally.Cols {
					if blocks[r].members >= lasting {
						odds += math.Exp(scores[k] - scores[best])
					}
				}
				doubt += math.Log(odds)
			}
			if round == rounds { // the doubt must be that of the groups which are returned
				best = 0
			}
			label[i], moved = tally.Cols[best], moved || best > 0
			blocks[label[i]] = blocks[label[i]].join(block{g.members[i], g.out[i], g.in[i], g.loops[i], 0}, tally.Vals[best])
		}
	}
	d, err = g.divide(ctx, sparse.Renumbered(label))
	return d, doubt, err
}

// A term gives a node's log-odds on a group: reward·ties − price·expected ties + prior.
type term struct{ reward, price, prior float64 }

// terms has reward = ln(ω/ω₀)/φ and price = (ω − ω₀)/φ, for the rates ω in a group and ω₀ between groups.
func (m null) terms(blocks []block) []term {
	rate := func(edges, expected float64) float64 {
		return max(edges, m.dispersion/2) / max(expected, tiny*m.dispersion)
	}
	all, terms := m.ledger(blocks), make([]term, len(blocks))
	between, ownRates := rate(m.total-all.inside, m.total-all.expected), all.verdict().ownRates
	for r, b := range blocks {
		within := rate(all.inside, all.expected)
		if b.members < 2 {
			within = between
		} else if ownRates {
			within = rate(b.inside, m.expected(b))
		}
		terms[r] = term{math.Log(within/between) / m.dispersion, (within - between) / m.dispersion, math.Log(b.members)}
	}
	return terms
}
