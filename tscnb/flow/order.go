package flow

import (
	"cmp"
	"context"
	"math"
	"math/big"
	"math/bits"
	"slices"

	"github.com/tensornotebooks/tensor-notebooks/tscnb/internal/numeric/components"
	"github.com/tensornotebooks/tensor-notebooks/tscnb/internal/numeric/sparse"
)

// order starts from the groups' own levels, which also settle ties.
func (f *Flows) order(ctx context.Context) ([]int, error) {
	k := len(f.Edges)
	net, err := sparse.FromRows(ctx, []int{0, k}, func(a int, row *sparse.Accumulator) {
		for b := range k {
			if carried := f.Carried(a, b); a != b && carried > 0 {
				row.Add(int32(b), carried)
			}
		}
	})
	if err != nil {
		return nil, err
	}
	levels, _, err := net.Levels(ctx, 1e-9, 1000)
	if err != nil {
		return nil, err
	}
	order := components.All(k)
	slices.SortStableFunc(order, func(a, b int) int { return cmp.Compare(math.Round(1e6*levels[a]), math.Round(1e6*levels[b])) })
	if k <= mostExact {
		return f.bestOrder(order), nil
	}
	order = f.heaviestFirst(order)
	for moved := true; moved && ctx.Err() == nil; {
		moved = false
		for _, a := range slices.Clone(order) {
			moved = f.move(order, slices.Index(order, a), 1e-12*sparse.Sum(net.Vals[:min(len(net.Vals), k)])) || moved
		}
	}
	return order, ctx.Err()
}

// bestOrder finds, for each set of the groups, the least that runs backwards if they come first.
func (f *Flows) bestOrder(groups []int) []int {
	least, last := make([]float64, 1<<len(groups)), make([]int, 1<<len(groups))
	for set := 1; set < len(least); set++ {
		least[set] = math.Inf(1)
		for ends := uint(set); ends != 0; ends &= ends - 1 {
			end := bits.TrailingZeros(ends)
			back := least[set&^(1<<end)]
			for others := uint(set &^ (1 << end)); others != 0; others &= others - 1 {
				back += f.Carried(groups[end], groups[bits.TrailingZeros(others)])
			}
			if back <= least[set] {
				least[set], last[set] = back, end
			}
		}
	}
	order := make([]int, len(groups))
	for set, rank := len(least)-1, len(groups)-1; set > 0; set, rank = set&^(1<<last[set]), rank-1 {
		order[rank] = groups[last[set]]
	}
	return order
}

// heaviestFirst lets each net flow between two groups order them, from the heaviest down,
// unless heavier ones have (Tideman, 1987). Levels alone blur over a long, noisy chain.
func (f *Flows) heaviestFirst(groups []int) []int {
	var pairs [][2]int
	net := func(p [2]int) float64 { return f.Carried(p[0], p[1]) - f.Carried(p[1], p[0]) }
	after := make([]big.Int, len(groups)) // by group: a bit for itself, and for each that must follow it
	for _, a := range groups {
		after[a].SetBit(&after[a], a, 1)
		for _, b := range groups {
			if net([2]int{a, b}) > 0 {
				pairs = append(pairs, [2]int{a, b})
			}
		}
	}
	slices.SortStableFunc(pairs, func(p, q [2]int) int { return cmp.Compare(net(q), net(p)) })
	for _, p := range pairs {
		a, b := p[0], p[1]
		if after[a].Bit(b) == 1 || after[b].Bit(a) == 1 {
			continue
		}
		for c := range after {
			if after[c].Bit(a) == 1 && after[c].Bit(b) == 0 {
				after[c].Or(&after[c], &after[b])
			}
		}
	}
	followers := make([]int, len(groups))
	for a := range after {
		for _, word := range after[a].Bits() {
			followers[a] += bits.OnesCount(uint(word))
		}
	}
	slices.SortStableFunc(groups, func(a, b int) int { return followers[b] - followers[a] })
	return groups
}

// move takes the group at a rank to its best place, if that gains more than rounding could.
func (f *Flows) move(order []int, from int, rounding float64) bool {
	a, best, most := order[from], from, rounding
	for _, step := range []int{-1, 1} {
		gain := 0.0
		for to := from + step; to >= 0 && to < len(order); to += step {
			if gain += float64(step) * (f.Carried(order[to], a) - f.Carried(a, order[to])); gain > most {
				best, most = to, gain
			}
		}
	}
	copy(order, slices.Insert(slices.Delete(slices.Clone(order), from, from+1), best, a))
	return best != from
}
