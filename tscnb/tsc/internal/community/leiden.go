package community

import (
	"context"
	"math/rand/v2"
	"slices"

	"github.com/tensornotebooks/tensor-notebooks/tscnb/internal/numeric/sparse"
)

// search raises modularity by the Leiden method (Traag, Waltman and van Eck,
// 2019). A higher resolution gives smaller groups. Each pass takes time in
// proportion to the ties.
func (g Graph) search(ctx context.Context, resolution float64, passes int, rng *rand.Rand) (sparse.Grouping, error) {
	label := singletons(g.ties.N()).Of
	for range passes {
		if _, err := g.leiden(ctx, resolution, label, rng); err != nil {
			return sparse.Grouping{}, err
		}
	}
	return sparse.Renumbered(label), nil
}

// leiden moves nodes, cuts each group into connected pieces, and does the same
// on the graph of those pieces. It changes label, and returns the last pieces.
func (g Graph) leiden(ctx context.Context, resolution float64, label []int32, rng *rand.Rand) (division, error) {
	order := shuffled(len(label), rng)
	g.mover(resolution, label).settle(ctx, order)
	sparse.Renumbered(label)
	pieces := g.pieces(resolution, label, order)
	if pieces.Count == len(label) {
		return division{singletons(len(label)), g}, ctx.Err()
	}
	coarse, err := g.contract(ctx, pieces)
	if err != nil {
		return division{}, err
	}
	above := make([]int32, pieces.Count)
	for i, piece := range pieces.Of {
		above[piece] = label[i]
	}
	top, err := coarse.leiden(ctx, resolution, above, rng)
	if err != nil {
		return division{}, err
	}
	for i, piece := range pieces.Of {
		label[i] = above[piece]
	}
	return division{compose(pieces, top.Grouping), top.coarse}, nil
}

// shuffled orders n nodes at random, in about a thousand blocks of consecutive
// ones, which a large graph reads from memory much faster.
func shuffled(n int, rng *rand.Rand) []int {
	size, order := 1+n/1024, make([]int, 0, n)
	for _, block := range rng.Perm(1 + n/size) {
		for i := block * size; i < min(n, (block+1)*size); i++ {
			order = append(order, i)
		}
	}
	return order
}

// pieces lets each node that is still alone join a neighbour of its own group.
func (g Graph) pieces(resolution float64, label []int32, order []int) sparse.Grouping {
	m := g.mover(resolution, singletons(len(label)).Of)
	for _, i := range order {
		if m.groups[m.label[i]].nodes == 1 {
			m.move(i, label)
		}
	}
	return sparse.Renumbered(m.label)
}

// A mover changes the labels of single nodes.
type mover struct {
	Graph
	price  float64 // of a unit of expected edges
	label  []int32
	groups []totals
	fewest int // nodes that a group must keep
	tally  *sparse.Accumulator
}

type totals struct {
	out, in float64
	nodes   int
}

func (g Graph) mover(resolution float64, label []int32) *mover {
	n := len(label)
	m := &mover{Graph: g, price: resolution / sparse.Sum(g.out), label: label, groups: make([]totals, n), tally: sparse.NewAccumulator(n)}
	for i := range label {
		m.count(i, 1)
	}
	return m
}

func (m *mover) count(i, sign int) {
	t := &m.groups[m.label[i]]
	*t = totals{t.out + float64(sign)*m.out[i], t.in + float64(sign)*m.in[i], t.nodes + sign}
}

// gain is what node i adds to modularity in a group with which it has these ties.
func (m *mover) gain(i int, group int32, ties float64) float64 {
	return ties - m.price*(m.out[i]*m.groups[group].in+m.in[i]*m.groups[group].out)
}

// move puts node i in the best of its neighbours' groups, and reports a change.
// If within is not nil, each group must bear the number of one of its nodes, and
// only those with i's value in within count.
func (m *mover) move(i int, within []int32) bool {
	from := m.label[i]
	if m.groups[from].nodes <= m.fewest {
		return false
	}
	m.tally.Reset()
	m.tally.Add(from, 0)
	neighbours, weights := m.ties.Row(i)
	m.tally.AddByLabel(m.label, neighbours, weights)
	m.count(i, -1)
	most := m.gain(i, from, m.tally.Vals[0]) + tiny*(m.out[i]+m.in[i])
	for k, group := range m.tally.Cols {
		if gain := m.gain(i, group, m.tally.Vals[k]); gain > most && (within == nil || within[group] == within[i]) {
			m.label[i], most = group, gain
		}
	}
	m.count(i, 1)
	return m.label[i] != from
}

// settle visits the nodes in order, and again whenever a neighbour has moved away.
func (m *mover) settle(ctx context.Context, order []int) {
	queue, queued := slices.Clone(order), slices.Repeat([]bool{true}, len(order))
	for step := 0; len(queue) > 0 && (step&1023 != 0 || ctx.Err() == nil); step++ {
		i := queue[0]
		queue, queued[i] = queue[1:], false
		if !m.move(i, nil) {
			continue
		}
		neighbours, _ := m.ties.Row(i)
		for _, j := range neighbours {
			if !queued[j] && m.label[j] != m.label[i] {
				queue, queued[j] = append(queue, int(j)), true
			}
		}
	}
}
