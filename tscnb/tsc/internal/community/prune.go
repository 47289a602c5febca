package community

import (
	"cmp"
	"context"
	"math"
	"slices"

	"github.com/tensornotebooks/tensor-notebooks/tscnb/internal/numeric/components"
	"github.com/tensornotebooks/tensor-notebooks/tscnb/internal/numeric/sparse"
)

// A division is some groups, with the graph of those groups.
type division struct {
	sparse.Grouping
	coarse Graph
}

func (g Graph) divide(ctx context.Context, groups sparse.Grouping) (division, error) {
	coarse, err := g.contract(ctx, groups)
	return division{groups, coarse}, err
}

func (d division) ledger() ledger { return d.coarse.ledger(d.coarse.blocks()) }

func (d division) verdict() verdict { return d.ledger().verdict() }

// regroup joins the groups as step does.
func (d division) regroup(ctx context.Context, step sparse.Grouping) (division, error) {
	if step.Count == d.Count {
		return d, nil
	}
	coarse, err := d.coarse.contract(ctx, step)
	return division{compose(d.Grouping, step), coarse}, err
}

// pruned does away with the groups that do not earn their place.
func (d division) pruned(ctx context.Context) (division, error) {
	d, err := d.joined(ctx)
	if err != nil {
		return d, err
	}
	return d.regroup(ctx, d.coarse.pool())
}

// joined merges neighbouring groups while that raises the evidence. It keeps two.
func (d division) joined(ctx context.Context) (_ division, err error) {
	g, merged := d.coarse, singletons(d.Count)
	for {
		offers, before := g.offers()
		improved := false
		// Merges made together go by stale totals. If they fail, fewer are tried.
		for ; len(offers) > 0 && !improved; offers = offers[:len(offers)/4] {
			step := accept(offers, merged.Count)
			next, err := g.contract(ctx, step)
			if err != nil {
				return d, err
			}
			if improved = step.Count > 1 && next.ledger(next.blocks()).verdict().evidence() > before; improved {
				g, merged = next, compose(merged, step)
			}
		}
		if !improved {
			return division{compose(d.Grouping, merged), g}, nil
		}
	}
}

// An offer is one group's best merge, with the evidence after it.
type offer struct {
	from, to int32
	evidence float64
}

// offers returns the merges that would raise the evidence, the best first, and the evidence now.
func (g Graph) offers() (offers []offer, now float64) {
	blocks := g.blocks()
	all := g.ledger(blocks)
	now = all.verdict().evidence()
	for r, b := range blocks {
		// The likely partner is the one that has most ties with it beyond chance.
		partner, ties, most := int32(-1), 0.0, math.Inf(-1)
		neighbours, weights := g.ties.Row(r)
		for k, s := range neighbours {
			expected := g.scale * (b.out*g.in[s] + b.in*g.out[s])
			if excess := (weights[k] - expected) / math.Sqrt(weights[k]+expected); excess > most {
				partner, ties, most = s, weights[k], excess
			}
		}
		if partner < 0 {
			continue
		}
		after := all.with(b, -1).with(blocks[partner], -1).with(b.join(blocks[partner], ties), 1)
		if evidence := after.verdict().evidence(); evidence > now {
			offers = append(offers, offer{int32(r), partner, evidence})
		}
	}
	slices.SortStableFunc(offers, func(a, b offer) int { return cmp.Compare(b.evidence, a.evidence) })
	return offers, now
}

// accept carries out the offers, but no group both moves and takes in another.
func accept(offers []offer, groups int) sparse.Grouping {
	label, host := singletons(groups).Of, make([]bool, groups)
	for _, o := range offers {
		if !host[o.from] && label[o.to] == o.to {
			label[o.from], host[o.to] = o.to, true
		}
	}
	return sparse.Renumbered(label)
}

// pool makes one group of as many of the weakest as gives most evidence. The groups
// that a search finds in noise each look better than any two of them joined, so
// merging in pairs would let one real group vouch for them all.
func (g Graph) pool() sparse.Grouping {
	blocks := g.blocks()
	rest, order, strength := g.ledger(blocks), components.All(len(blocks)), make([]float64, len(blocks))
	for r, b := range blocks {
		strength[r] = g.likelihood(max(b.inside, g.expected(b)), g.expected(b)) / (b.members * math.Log(math.E*g.nodes/b.members))
	}
	slices.SortStableFunc(order, func(a, b int) int { return cmp.Compare(strength[a], strength[b]) })
	var pool block
	best, most, pooled := 0, math.Inf(-1), make([]bool, len(blocks))
	for count, r := range order[:len(order)-1] {
		ties := 0.0
		neighbours, weights := g.ties.Row(r)
		for k, s := range neighbours {
			if pooled[s] {
				ties += weights[k]
			}
		}
		pool, rest, pooled[r] = pool.join(blocks[r], ties), rest.with(blocks[r], -1), true
		if evidence := rest.with(pool, 1).verdict().evidence(); evidence > most {
			best, most = count, evidence
		}
	}
	label := singletons(len(blocks)).Of
	for _, r := range order[:best] {
		label[r] = int32(order[best])
	}
	return sparse.Renumbered(label)
}

// rest returns the size of a group that holds most of the nodes and has hardly
// more edges inside it than chance would give, or 0 if there is none.
func (d division) rest() int {
	for _, b := range d.coarse.blocks() {
		if b.members > d.coarse.nodes/2 && b.inside < 1.1*d.coarse.expected(b) {
			return int(b.members)
		}
	}
	return 0
}

// connected cuts each group into its connected pieces.
func (g Graph) connected(groups sparse.Grouping) sparse.Grouping {
	sets := components.NewSets(len(groups.Of))
	g.ties.EachRange(func(lo, hi int) {
		for i := lo; i < hi; i++ {
			neighbours, _ := g.ties.Row(i)
			for _, j := range neighbours {
				if int(j) < i && groups.Of[j] == groups.Of[i] {
					sets.Join(int32(i), j)
				}
			}
		}
	})
	label := singletons(len(groups.Of)).Of
	for _, nodes := range sets.Groups() {
		for _, i := range nodes {
			label[i] = int32(nodes[0])
		}
	}
	return sparse.Renumbered(label)
}
