package tsc

import (
	"cmp"
	"context"
	"slices"

	"github.com/tensornotebooks/tensor-notebooks/tscnb/internal/progress"
	"github.com/tensornotebooks/tensor-notebooks/tscnb/tsc/internal/refine"
)

func (j *job) refiner(ctx context.Context, p *part) (*refine.Refiner, error) {
	t, err := p.cuts(ctx)
	if err != nil {
		return nil, err
	}
	return refine.New(ctx, t, refine.Goal{
		PerNode: j.Objective == Expansion, BothSides: j.Objective == NormalizedCut, Balance: j.Balance, MinSize: j.MinSize, Weighted: j.hasWeights(),
	})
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
		h.split.Refined, h.tied, h.by = true, false, h.by+", refined"
	}
	return ok || allowed, err
}

// refineAll moves nodes among all of a draft's clusters, and returns their
// score. The tree is dropped if it no longer describes them.
func (j *job) refineAll(ctx context.Context, d *draft, score refine.Score) (loss float64, moved bool, err error) {
	progress.Report(ctx, "refining", 0, 0)
	r, err := j.refiner(ctx, j.whole)
	if err != nil {
		return 0, false, err
	}
	k := len(d.clusters)
	old := labelsOf(d.clusters, j.graph.NumNodes())
	label, err := r.ImproveAll(ctx, old, k, score, j.Seed)
	if err != nil {
		return 0, false, err
	}
	before, errBefore := j.whole.measure(ctx, old, k)
	after, errAfter := j.whole.measure(ctx, label, k)
	if err := cmp.Or(errBefore, errAfter); err != nil {
		return 0, false, err
	}
	was, is := score.Of(before.cut, before.volume), score.Of(after.cut, after.volume)
	if !lower(is, was) {
		return was, false, nil
	}
	d.solves = append(d.solves, (&Result{Splits: d.splits}).allSolves()...)
	d.clusters, d.splits, d.notes.splits = members(label, k), nil, nil
	if slices.Contains(after.nodes, 1) {
		d.notes.add(noteSingles)
	}
	return is, true, nil
}
