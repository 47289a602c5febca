package tsc

import (
	"context"

	"github.com/tensornotebooks/tensor-notebooks/tscnb/internal/progress"
	"github.com/tensornotebooks/tensor-notebooks/tscnb/internal/refine"
)

func (j *job) refiner(ctx context.Context, p *part) (*refine.Refiner, error) {
	t, err := p.tensor(ctx)
	if err != nil {
		return nil, err
	}
	return refine.New(ctx, t, refine.Goal{PerNode: j.Objective == Expansion, BothSides: j.Objective == NormalizedCut, Balance: j.Balance, MinSize: j.MinSize})
}

// refine moves h's nodes if that gives a better cut, or an allowed one.
func (j *job) refine(ctx context.Context, p *part, r *refine.Refiner, h *halving, allowed bool) (bool, error) {
	progress.Report(ctx, "refining", 0, 0)
	moved := *h
	var err error
	if moved.side, err = r.Improve(ctx, h.side, j.Seed); err != nil {
		return false, err
	}
	ok, err := j.score(ctx, p, &moved)
	if ok && (!allowed || j.beats(&moved, h)) {
		*h = moved
		h.split.Refined, h.by = true, h.by+", refined"
	}
	return ok || allowed, err
}

// refineAll moves nodes among all of a draft's clusters, and returns their
// normalised cut: the sum of each one's cut over its volume. The tree is
// dropped if it no longer describes them.
func (j *job) refineAll(ctx context.Context, d *draft) (float64, error) {
	progress.Report(ctx, "refining", 0, 0)
	r, err := j.refiner(ctx, j.whole)
	if err != nil {
		return 0, err
	}
	label := labelsOf(d.clusters, j.graph.NumNodes())
	before, err := j.normalizedCut(ctx, label, len(d.clusters))
	if err != nil {
		return 0, err
	}
	if label, err = r.ImproveAll(ctx, label, len(d.clusters), j.Seed); err != nil {
		return 0, err
	}
	after, err := j.normalizedCut(ctx, label, len(d.clusters))
	if err != nil || !lower(after, before) {
		return before, err
	}
	d.solves = append(d.solves, (&Result{Splits: d.splits}).allSolves()...)
	d.clusters, d.splits, d.notes.splits = members(label, len(d.clusters)), nil, nil
	d.winner += ", then K-way refinement"
	if j.Method != Best {
		d.winner = ""
	}
	return after, nil
}

func (j *job) normalizedCut(ctx context.Context, label []int32, groups int) (float64, error) {
	m, err := j.whole.measure(ctx, label, groups)
	total := 0.0
	for k, weight := range m.cut {
		if m.volume[k] > 0 {
			total += weight / m.volume[k]
		} else {
			total++ // as bad as a cluster with every instance cut
		}
	}
	return total, err
}
