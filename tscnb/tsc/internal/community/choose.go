package community

import (
	"cmp"
	"context"
	"math"
	"math/rand/v2"
	"slices"
	"sync/atomic"

	"github.com/tensornotebooks/tensor-notebooks/tscnb/internal/numeric/par"
	"github.com/tensornotebooks/tensor-notebooks/tscnb/internal/numeric/sparse"
	"github.com/tensornotebooks/tensor-notebooks/tscnb/internal/progress"
)

const (
	// leastEvidence is ln 100: groups must be a hundred times as likely as none.
	leastEvidence = 4.6
	// smallGraph is the number of pairs up to which every search is careful.
	smallGraph = 100_000
)

// A Choice is what [Graph.Choose] finds. If the evidence supports no groups, it has one.
type Choice struct {
	Partition
	Evidence  float64 // the mean of the runs' answers, in nats
	Most      float64 // the mean of the most evidence that each run found at any scale
	Agreement float64 // the mean ARI between the runs' answers
	Others    []int   // up to three other numbers of groups that the evidence supports, ascending
	Rest      int     // the size of a group that is only what the others leave, or 0
	Careful   bool    // false if the graph is large and a quick search found groups
	// Sharpest has the highest modularity of all that was found, whatever its evidence.
	Sharpest   Partition
	Modularity float64
}

// Choose finds the groups that g's ties support. They are connected, and none is a
// single node. The search is made on the view, which is g or weighs its ties in another way.
func (g Graph) Choose(ctx context.Context, view Graph, seed uint64) (Choice, error) {
	c, err := g.choose(ctx, view, g.Pairs() <= smallGraph, seed)
	if err == nil && c.Count == 1 && !c.Careful {
		return g.choose(ctx, view, true, seed)
	}
	return c, err
}

func (g Graph) choose(ctx context.Context, view Graph, careful bool, seed uint64) (Choice, error) {
	// Small graphs get more runs, since they cost little and luck matters more there.
	runs := make([]*run, 2*min(max(smallGraph/(1+g.Pairs()), 1), 4))
	errs := make([]error, len(runs))
	var done atomic.Int64
	par.Each(len(runs), func(_, k int) {
		runs[k] = &run{judge: g, view: view, careful: careful, rng: rand.New(rand.NewPCG(seed, uint64(k)))}
		errs[k] = runs[k].search(ctx, func() {
			progress.Report(ctx, "searching for groups", float64(done.Add(1)), float64(len(runs)*len(rungs)))
		})
	})
	if err := cmp.Or(errs...); err != nil {
		return Choice{}, err
	}
	c := Choice{Partition: Whole(len(g.out)), Careful: careful}
	c.Sharpest, c.Modularity = g.sharpest(runs)
	if runs = slices.DeleteFunc(runs, func(r *run) bool { return r.best().evidence() < leastEvidence }); len(runs) == 0 {
		return c, nil
	}
	progress.Report(ctx, "weighing the evidence", 0, 0)
	return c, g.decide(ctx, &c, runs, seed)
}

func (g Graph) sharpest(runs []*run) (Partition, float64) {
	var all []sparse.Grouping
	for _, r := range runs {
		all = append(all, r.sharpest.Grouping)
	}
	best := slices.MaxFunc(runs, func(a, b *run) int { return cmp.Compare(a.modularity, b.modularity) })
	groups := g.dissolveSingles(sparse.Renumbered(slices.Clone(best.sharpest.Of)))
	return Partition{groups, confidence(all, groups), len(runs)}, best.modularity
}

// decide has each run give an answer, and puts each node where most answers do.
//
// Where the model is true, all seeds find the groups with most evidence. On most real
// networks it is not, and finer groups gain evidence by details on which seeds differ.
// So that evidence is trusted only as far as its groups repeat: two runs that each
// match what is really there by t match each other by about t². Of the candidates
// that have the share t of a run's best evidence, its answer has the highest yield.
func (g Graph) decide(ctx context.Context, c *Choice, runs []*run, seed uint64) error {
	var bests, supported []sparse.Grouping
	for _, r := range runs {
		bests = append(bests, r.best().Grouping)
	}
	trust := math.Sqrt(meanAgreement(bests))
	answers, errs := make([]sparse.Grouping, len(runs)), make([]error, len(runs))
	for _, r := range runs {
		most := r.best().evidence()
		r.candidates = slices.DeleteFunc(r.candidates, func(c candidate) bool { return c.evidence() < max(trust*most, leastEvidence) })
		for _, candidate := range r.candidates {
			supported = append(supported, candidate.Grouping)
		}
		c.Most += most / float64(len(runs))
		c.Evidence += slices.MaxFunc(r.candidates, byYield).evidence() / float64(len(runs))
	}
	par.Each(len(runs), func(_, k int) {
		answer := slices.MaxFunc(runs[k].candidates, byYield).division
		if !c.Careful {
			answer, _, errs[k] = g.polish(ctx, answer)
		}
		answers[k] = answer.Grouping
	})
	if err := cmp.Or(errs...); err != nil {
		return err
	}
	// A vote can leave scraps of groups, which join a neighbour unless they earn a place.
	voted := vote(ctx, answers, medoid(answers, len(answers)), false)
	d, err := g.divide(ctx, g.dissolveSingles(g.connected(voted)))
	if err == nil {
		d, err = d.joined(ctx)
	}
	if err != nil || d.Count < 2 {
		return err
	}
	c.Partition, c.Agreement = Partition{d.Grouping, confidence(supported, d.Grouping), len(runs)}, meanAgreement(answers)
	c.Rest = d.rest()
	c.Others, err = d.otherScales(ctx, medoid(bests, len(bests)).Count, seed)
	return err
}

// meanAgreement returns the mean ARI of all pairs, from 0 to 1. It is 0 if there is no pair.
func meanAgreement(all []sparse.Grouping) float64 {
	sum := 0.0
	for a := range all {
		for b := range a {
			sum += NewTable(all[a], all[b]).ARI()
		}
	}
	return min(max(sum/max(1, pairs(len(all))), 0), 1)
}

// otherScales returns the count with most evidence, if that is well above d's. The others
// are groups of d's groups, and groups of those, as far as the ties between them have evidence.
func (d division) otherScales(ctx context.Context, finest int, seed uint64) (others []int, err error) {
	wellAbove := func(a, b int) bool { return 4*a >= 5*b }
	if wellAbove(finest, d.Count) {
		others = append(others, finest)
	}
	for len(others) < 3 && d.coarse.Pairs() > 1 {
		degrees := d.coarse.ties.Map(func(_ int, tie float64) float64 { return tie / 2 }).RowSums()
		upper := fromTies(d.coarse.ties, degrees, degrees, d.coarse.spread)
		upper.dispersion = d.coarse.dispersion
		r := run{judge: upper, view: upper, rng: rand.New(rand.NewPCG(seed, 0))}
		if err := r.search(ctx, func() {}); err != nil || r.best().evidence() < leastEvidence {
			return others, err
		}
		coarser := upper.dissolveSingles(upper.connected(r.best().Grouping))
		if coarser.Count < 2 || !wellAbove(d.Count, coarser.Count) {
			break
		}
		if d, err = d.regroup(ctx, coarser); err != nil {
			return nil, err
		}
		others = slices.Insert(others, 0, d.Count)
	}
	return others, nil
}

// Pieces returns the number of connected pieces.
func (g Graph) Pieces() int { return g.connected(Whole(len(g.out)).Grouping).Count }
