package tsc

import (
	"cmp"
	"context"
	"errors"
	"fmt"

	"github.com/tensornotebooks/tensor-notebooks/tscnb/internal/numeric/par"
	"github.com/tensornotebooks/tensor-notebooks/tscnb/internal/progress"
	"github.com/tensornotebooks/tensor-notebooks/tscnb/internal/words"
	"github.com/tensornotebooks/tensor-notebooks/tscnb/motif"
	"github.com/tensornotebooks/tensor-notebooks/tscnb/tsc/internal/community"
)

// With no K, fits start from so many groups, and from twice as many while they keep most.
const fewestStarting, mostStarting = 16, 64

// smallFlow is the number of edges below which further starts cost next to nothing.
const smallFlow = 40_000

// A roleStart is a start with its name.
type roleStart struct {
	name string
	make community.Start
}

func (j *job) roles(ctx context.Context) (*draft, error) {
	a, err := j.onTiedNodes(ctx)
	if err != nil {
		return nil, err
	}
	k := min(a.K, len(a.nodes))
	if k > community.MostRoles {
		return nil, fmt.Errorf("option K is %s, and Roles has a rate for each pair of clusters: give at most %d, or choose the method \"auto\"", words.Int(a.K), community.MostRoles)
	}
	if len(a.edges.Cols) == 0 {
		return nil, errors.New("the method Roles goes by edges, and these hyperedges have none: choose the method \"auto\"")
	}
	g, err := community.NewGraph(ctx, a.edges)
	if err != nil || k == 1 {
		return a.finish(community.Whole(len(a.nodes))), err
	}
	model := g.NewRoles(a.edges)
	best, from, err := a.fitRoles(ctx, model, k)
	if err != nil {
		return nil, err
	}
	const noStructure = "no structure was found: no roles explain the edges better than the nodes' degrees do"
	switch evidence := fmt.Sprintf("a block model puts these roles about %s nats ahead of none", words.Rough(best.Evidence)); {
	case !best.Supported() && k == 0:
		a.notes.add(noStructure + ", so all nodes are in one cluster.")
		return a.finish(community.Whole(len(a.nodes))), nil
	case !best.Supported():
		a.notes.add(fmt.Sprintf("Warning: the evidence does not support %s. There are so many only because K asks for them.", words.Count(k, "role")))
	case k == 0:
		a.notes.add(fmt.Sprintf("K = %d was chosen by evidence: %s.", best.Count, evidence))
	default:
		a.notes.add(fmt.Sprintf("K = %d was given, and %s.", k, evidence))
	}
	if a.notes.add("Roles fitted the " + a.winner + " from several starts, and the best was from " + from + "."); k == 0 && best.Count == mostStarting {
		a.notes.add(fmt.Sprintf("it chooses at most %d roles. Give K for more.", mostStarting))
	}
	return a.finish(community.Partition{Grouping: best.Grouping, Confidence: model.Confidence(best.Grouping)}), nil
}

// fitRoles returns the best fit with k groups, or with any number if k is 0, and the name of its start.
func (a *tiedJob) fitRoles(ctx context.Context, model community.Roles, k int) (best community.Fit, from string, err error) {
	try := func(count int, starts ...roleStart) error {
		progress.Report(ctx, "fitting roles", 0, 0)
		fits, err := a.fits(ctx, model, count, k, starts...)
		for at, fit := range fits {
			if fit.Of != nil && (best.Of == nil || fit.Evidence > best.Evidence) {
				best, from = fit, starts[at].name
			}
		}
		return err
	}
	starts := []roleStart{{"who sends to whom", model.ByPartners}, {"the nodes' levels", model.ByLevels}, {"communities", model.ByCommunities}}
	for range min(smallFlow/len(a.edges.Cols), 6) {
		starts = append(starts, starts[0]) // with another seed
	}
	count := cmp.Or(min(k+min(k, 8), community.MostRoles), fewestStarting)
	err = try(count, starts...)
	for ; err == nil && k == 0 && count < mostStarting && 4*best.Count > 3*count; count *= 2 {
		err = try(2*count, starts...)
	}
	if err != nil {
		return best, from, err
	}
	byTSC := func(ctx context.Context, k int, _ uint64) ([]int32, error) { return a.startByTSC(ctx, model, k) }
	if k == 0 {
		starts = nil
	}
	err = try(best.Count, append(starts, roleStart{"TSC", byTSC})...)
	return best, from, err
}

// fits makes each start with count groups, and fits k. A start may have nothing to offer.
func (a *tiedJob) fits(ctx context.Context, model community.Roles, count, k int, starts ...roleStart) ([]community.Fit, error) {
	count = min(count, max(k, 2, len(a.nodes)/4))
	fits, errs := make([]community.Fit, len(starts)), make([]error, len(starts))
	par.Each(len(starts), func(_, at int) {
		var label []int32
		if label, errs[at] = starts[at].make(ctx, count, a.Seed+uint64(at)<<32); errs[at] == nil && label != nil {
			fits[at] = model.Fit(ctx, community.AtLeast(label, count, a.Seed), k)
		}
	})
	return fits, cmp.Or(ctx.Err(), cmp.Or(errs...))
}

// startByTSC cuts by the motif, roughly. It returns nil if the graph has no instance, or too many.
func (a *tiedJob) startByTSC(ctx context.Context, model community.Roles, k int) ([]int32, error) {
	r, err := Cluster(progress.With(ctx, nil), a.tied, Options{
		Motif: a.Motif, K: k, Within: a.Within, InOrder: a.InOrder, MemoryLimit: a.MemoryLimit, TimeLimit: a.timeLimit() / 100,
		Tolerance: 1e-3, MaxIterations: 100,
	})
	if errors.Is(err, ErrNoInstance) || errors.Is(err, motif.ErrTooMany) || err == nil && len(r.Clusters) > max(k, mostStarting) {
		return nil, nil
	} else if err != nil {
		return nil, err
	}
	label := make([]int32, len(r.Labels))
	for i, cluster := range r.Labels {
		label[i] = int32(cluster)
	}
	return model.Placed(label), nil
}

// hintAtRoles says if a quick fit of roles has twice the evidence that the best communities have.
func (a *tiedJob) hintAtRoles(ctx context.Context, g community.Graph, communities float64) error {
	model := g.NewRoles(a.edges)
	starts := []roleStart{{make: model.ByLevels}, {make: model.ByPartners}}
	fits, err := a.fits(ctx, model, 12, 0, starts...)
	if err != nil {
		return err
	}
	for _, fit := range fits {
		if communities > 0 { // which were judged with each node's edges in and out both given
			fit.Evidence = g.EvidenceAsRoles(model, fit.Grouping)
		}
		if fit.Supported() && fit.Evidence > 2*communities {
			a.notes.add("roles explain this network far better than communities do: its groups may be layers, or nodes that are tied alike. " +
				"Try the method \"roles\".")
		}
	}
	return nil
}
