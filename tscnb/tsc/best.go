package tsc

import (
	"cmp"
	"context"
	"fmt"
	"slices"
	"strconv"

	"github.com/tensornotebooks/tensor-notebooks/tscnb/internal/numeric/components"
	"github.com/tensornotebooks/tensor-notebooks/tscnb/internal/numeric/par"
	"github.com/tensornotebooks/tensor-notebooks/tscnb/internal/numeric/tensor"
	"github.com/tensornotebooks/tensor-notebooks/tscnb/internal/progress"
	"github.com/tensornotebooks/tensor-notebooks/tscnb/internal/words"
	"github.com/tensornotebooks/tensor-notebooks/tscnb/tsc/internal/community"
	"github.com/tensornotebooks/tensor-notebooks/tscnb/tsc/internal/refine"
)

// smallGraph is the number of edges up to which Best also tries the directed
// baselines. On larger graphs they cost several times the rest, and rarely win.
const smallGraph = 20_000

// spectralBudget is the number of edges times K up to which Best also makes its
// K clusters from eigenvectors. That is a few seconds of work.
const spectralBudget = 2_000_000

// mainMethods is the number of contenders that run on any graph.
const mainMethods = 3

func (j *job) contenders() []Method {
	switch {
	case j.tensor.Order() > tensor.MaxOrder:
		return []Method{MotifLaplacian}
	case j.model.input == nil:
		return []Method{MotifLaplacian, TSC}
	case j.graph.NumEdges() > smallGraph:
		return []Method{MotifLaplacian, TSC, UL}
	}
	return []Method{MotifLaplacian, TSC, UL, DL, SubDL, AL, Co}
}

// bestCut refines the sweep cut of each contender, and a cut made by coarsening
// alone. Of equally good ones, the earliest wins.
func (j *job) bestCut(ctx context.Context, p *part) (*halving, error) {
	r, err := j.refiner(ctx, p)
	if err != nil {
		return nil, err
	}
	methods := j.contenders()
	cuts, allowed, errs := make([]*halving, len(methods)+1), make([]bool, len(methods)+1), make([]error, len(methods)+1)
	par.Each(len(cuts), func(_, k int) {
		if k < len(methods) {
			contender := *j
			if k >= mainMethods { // not worth a long struggle
				contender.MaxIterations = min(j.MaxIterations, 1000)
			}
			if cuts[k], allowed[k], errs[k] = contender.sweepCut(ctx, p, methods[k]); errs[k] == nil {
				allowed[k], errs[k] = j.refine(ctx, p, r, cuts[k], allowed[k])
			}
			return
		}
		cuts[k] = &halving{split: Split{Refined: true}, by: "multilevel bisection"}
		if cuts[k].side, errs[k] = r.Bisect(ctx, j.Seed); errs[k] == nil {
			allowed[k], errs[k] = j.score(ctx, p, cuts[k])
		}
	})
	if err := cmp.Or(errs...); err != nil {
		return nil, err
	}
	var best *halving
	for k, h := range cuts {
		if allowed[k] && (best == nil || j.beats(h, best)) {
			best = h
		}
	}
	if best == nil {
		best, cuts[0].refused = cuts[0], true
	}
	if best.split.Sweep == nil { // so that there is an ordering to show the cut against
		best.split.Sweep, best.notes, best.tied = cuts[0].split.Sweep, cuts[0].notes, cuts[0].tied
	}
	return best, nil
}

func (j *job) best(ctx context.Context) (*draft, error) { return j.fromComponents(ctx, j.bestOf) }

// bestOf chooses among its candidates by one score of all K
// clusters. Options that speak of splits leave only bisection.
func (j *job) bestOf(ctx context.Context, first []*part) (*draft, error) {
	if j.K <= len(first)+1 || j.MinSize > 1 || j.Balance > 0 || j.MaxConductance > 0 || j.Objective == Expansion {
		return j.bisect(ctx, first)
	}
	score := refine.Likelihood
	if j.Objective == NormalizedCut {
		score = refine.NormalizedCut
	}
	candidates := j.candidates()
	var best *draft
	var least float64
	for k, candidate := range candidates {
		d, err := candidate.make(progress.Within(ctx, "candidate "+strconv.Itoa(k+1), k, len(candidates)), first)
		if err != nil {
			return nil, err
		}
		loss, moved, err := j.refineAll(ctx, d, score)
		if err != nil {
			return nil, err
		}
		if d.winner = candidate.name; moved {
			d.winner += ", then K-way refinement"
		}
		if best == nil || len(d.clusters) > len(best.clusters) || (len(d.clusters) == len(best.clusters) && lower(loss, least)) {
			best, least = d, loss
		}
	}
	return best, nil
}

// A candidate is one way to make all K clusters.
type candidate struct {
	name string
	make func(ctx context.Context, first []*part) (*draft, error)
}

// ladders span the resolutions from ½ to 2, and from 2 to 8. In one long ladder
// the coarse runs can outvote finer ones of a higher likelihood.
var ladders = []community.Ladder{{Lowest: 0.5, Steps: 5, Passes: 2}, {Lowest: 2, Steps: 5, Passes: 2}}

// candidates leaves out those that solve for K eigenvectors where they cost
// many times as much as the Leiden runs, which aim at the likelihood directly.
func (j *job) candidates() []candidate {
	var leiden []candidate
	for _, ladder := range ladders {
		leiden = append(leiden, candidate{"Leiden runs", func(ctx context.Context, first []*part) (*draft, error) {
			return j.communities(ctx, first, ladder)
		}})
	}
	if j.graph.NumEdges()*j.K > spectralBudget && j.Objective != NormalizedCut {
		return leiden
	}
	plain, methods := *j, j.contenders()
	plain.Refine = false
	all := []candidate{{"bisection", j.bisect}}
	for _, method := range methods[:min(mainMethods, len(methods))] {
		all = append(all, candidate{"k-means on " + method.Label(), func(ctx context.Context, first []*part) (*draft, error) {
			return plain.kmeans(ctx, first, method)
		}})
	}
	return append(all, leiden...)
}

// communities groups each component's nodes by a vote of Leiden runs on the motif's ties.
func (j *job) communities(ctx context.Context, first []*part, ladder community.Ladder) (*draft, error) {
	d := &draft{}
	err := j.divide(d, first, func(p *part, count int) ([]int32, error) { return j.vote(ctx, p, count, ladder) })
	if len(d.clusters) < j.K {
		d.notes.add(fmt.Sprintf("The result has %s, not %s: no more nodes are in an instance.", words.Count(len(d.clusters), "cluster"), words.Int(j.K)))
	}
	return d, err
}

// vote labels p's nodes with up to count groups. Nodes in no instance, which
// WholeGraph brings, follow their edges or else join the first group.
func (j *job) vote(ctx context.Context, p *part, count int, ladder community.Ladder) ([]int32, error) {
	t, err := p.cuts(ctx)
	if err != nil {
		return nil, err
	}
	w, err := t.CutGraph(ctx)
	if err != nil {
		return nil, err
	}
	tied := slices.DeleteFunc(components.All(w.N()), func(i int) bool { return t.Volumes()[i] == 0 })
	if w, err = w.Submatrix(ctx, tied); err != nil {
		return nil, err
	}
	if j.hasWeights() {
		w = w.InUnits(slices.Max(t.Volumes()))
	}
	view, err := community.NewGraph(ctx, w)
	if err != nil {
		return nil, err
	}
	found, err := community.Find(ctx, []community.Graph{view}, min(count, len(tied)), ladder, j.Seed)
	if err != nil {
		return nil, err
	}
	label := labelsOf(nil, len(p.nodes))
	for k, i := range tied {
		label[i] = found.Of[k]
	}
	if len(tied) < len(label) {
		err = j.attach(ctx, p, label, nil)
	}
	for i, group := range label {
		label[i] = max(group, 0)
	}
	return label, err
}
