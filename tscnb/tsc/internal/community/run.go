package community

import (
	"cmp"
	"context"
	"math"
	"math/rand/v2"
	"slices"
)

// A candidate is some groups with their verdict.
type candidate struct {
	division
	verdict verdict
}

func (c candidate) evidence() float64 { return c.verdict.evidence() }

func byEvidence(a, b candidate) int { return cmp.Compare(a.evidence(), b.evidence()) }

func byYield(a, b candidate) int { return cmp.Compare(a.verdict.yield, b.verdict.yield) }

// A run is one seed's search at every resolution.
type run struct {
	judge, view Graph // the search is made on the view, which may weigh the ties in another way
	// careful runs polish each candidate, which takes three times as long and matters where groups are faint.
	careful    bool
	rng        *rand.Rand
	candidates []candidate
	sharpest   division // with the highest modularity
	modularity float64
}

// The rungs lie closest around 1, where the groups of a dense graph change fastest.
// A run that is not careful moves single nodes at the main ones, and else only groups.
var rungs = []struct {
	resolution float64
	main       bool
}{
	{8, true}, {4, false}, {2, true}, {math.Sqrt2, false}, {1, true},
	{math.Sqrt2 / 2, false}, {0.5, false}, {math.Sqrt2 / 4, false}, {0.25, false}, {0.125, false},
}

func (r *run) best() candidate { return slices.MaxFunc(r.candidates, byEvidence) }

// search goes down the resolutions, and starts each from the groups of the last.
// Then it tries higher ones, for as long as they gain evidence. It calls step at each rung.
func (r *run) search(ctx context.Context, step func()) (err error) {
	n := len(r.view.out)
	d := division{singletons(n), r.view}
	for _, rung := range rungs {
		if r.careful || rung.main {
			d, err = r.view.leiden(ctx, rung.resolution, slices.Clone(d.Of), r.rng)
		} else {
			var above division
			if above, err = d.coarse.leiden(ctx, rung.resolution, singletons(d.Count).Of, r.rng); err == nil {
				d = division{compose(d.Grouping, above.Grouping), above.coarse}
			}
		}
		if err == nil {
			err = r.consider(ctx, d)
		}
		if err != nil {
			return err
		}
		step()
	}
	last, resolution := r.candidates[0], rungs[0].resolution
	if !r.careful && last.verdict.yield < 0.95*slices.MaxFunc(r.candidates, byYield).verdict.yield {
		return nil // finer groups would hardly be the answer
	}
	for last.evidence() > 0 && byEvidence(last, r.best()) == 0 {
		resolution *= 4
		if d, err = r.view.leiden(ctx, resolution, singletons(n).Of, r.rng); err == nil {
			err = r.consider(ctx, d)
		}
		next := r.candidates[len(r.candidates)-1]
		if err != nil || next.Count <= last.Count {
			break
		}
		last = next
	}
	return err
}

// consider makes a candidate of some groups of the view.
func (r *run) consider(ctx context.Context, d division) (err error) {
	if r.view.ties != r.judge.ties {
		if d, err = r.judge.divide(ctx, d.Grouping); err != nil {
			return err
		}
	}
	if modularity := d.ledger().modularity(); modularity > r.modularity || r.sharpest.Of == nil {
		r.sharpest, r.modularity = d, modularity
	}
	doubt := 0.0
	if r.careful {
		d, _, err = r.judge.polish(ctx, d)
	}
	if err == nil {
		d, err = d.pruned(ctx)
	}
	if err == nil && r.careful {
		d, doubt, err = r.judge.polish(ctx, d)
	}
	if err != nil {
		return err
	}
	v := d.verdict()
	if v.gain > 0 {
		v.cost -= doubt
	}
	r.candidates = append(r.candidates, candidate{d, v})
	return nil
}
