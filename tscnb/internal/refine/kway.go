package refine

import (
	"context"
	"math/rand/v2"
	"slices"

	"github.com/tensornotebooks/tensor-notebooks/tscnb/internal/sparse"
)

// ImproveAll moves nodes among k groups to lower the sum of each one's cut over
// its volume. No group is emptied, and nodes with a negative label stay out.
// From order 4 on it works on a likeness of the tensor, so check what it returns.
func (r *Refiner) ImproveAll(ctx context.Context, label []int32, k int, seed uint64) ([]int32, error) {
	label, rng := slices.Clone(label), rand.New(rand.NewPCG(seed, 1))
	best := r.finest.shuffle(ctx, label, k, rng)
	for range maxCycles {
		var loss float64
		var err error
		label, err = r.finest.cycle(ctx, label, rng, nil, func(l *level, label []int32) { loss = l.shuffle(ctx, label, k, rng) })
		if err != nil || loss >= best*(1-worthwhile) {
			return label, err
		}
		best = loss
	}
	return label, nil
}

func ratio(cut, volume float64) float64 {
	if volume <= 0 {
		return 1
	}
	return cut / volume
}

// shuffle makes every single move that lowers the sum, and returns the sum.
func (l *level) shuffle(ctx context.Context, label []int32, k int, rng *rand.Rand) float64 {
	const maxRounds = 20
	cut, volume, count, ties := make([]float64, k), make([]float64, k), make([]int, k), sparse.NewAccumulator(k)
	// tally leaves node i's ties to each group in ties, its own first.
	tally := func(i int) {
		ties.Reset()
		ties.Add(label[i], 0)
		neighbours, weights := l.w.Row(i)
		for at, j := range neighbours {
			if label[j] >= 0 {
				ties.Add(label[j], weights[at])
			}
		}
	}
	order := slices.DeleteFunc(rng.Perm(len(label)), func(i int) bool { return label[i] < 0 || l.volume[i] == 0 })
	for _, i := range order {
		tally(i)
		cut[label[i]] += l.degree[i] - ties.Vals[0]
		volume[label[i]] += l.volume[i]
		count[label[i]]++
	}
	for round, moved := 0, true; moved && round < maxRounds; round++ {
		moved = false
		for step, i := range order {
			if step&1023 == 0 && ctx.Err() != nil {
				return 0
			}
			from := label[i]
			if count[from] == 1 {
				continue
			}
			tally(i)
			left := cut[from] - l.degree[i] + 2*ties.Vals[0]
			best, least := 0, ratio(cut[from], volume[from])-ratio(left, volume[from]-l.volume[i])-1e-13
			for at := 1; at < len(ties.Cols); at++ {
				to := ties.Cols[at]
				if rise := ratio(cut[to]+l.degree[i]-2*ties.Vals[at], volume[to]+l.volume[i]) - ratio(cut[to], volume[to]); rise < least {
					best, least = at, rise
				}
			}
			if to := ties.Cols[best]; to != from {
				cut[from], volume[from], count[from] = left, volume[from]-l.volume[i], count[from]-1
				cut[to], volume[to], count[to] = cut[to]+l.degree[i]-2*ties.Vals[best], volume[to]+l.volume[i], count[to]+1
				label[i], moved = to, true
			}
		}
	}
	sum := 0.0
	for group := range k {
		sum += ratio(cut[group], volume[group])
	}
	return sum
}
