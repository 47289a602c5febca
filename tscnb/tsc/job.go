package tsc

import (
	"cmp"
	"context"
	"fmt"
	"maps"
	"slices"

	"github.com/tensornotebooks/tensor-notebooks/tscnb/graph"
	"github.com/tensornotebooks/tensor-notebooks/tscnb/internal/numeric/components"
	"github.com/tensornotebooks/tensor-notebooks/tscnb/internal/numeric/sparse"
	"github.com/tensornotebooks/tensor-notebooks/tscnb/internal/numeric/tensor"
	"github.com/tensornotebooks/tensor-notebooks/tscnb/internal/version"
	"github.com/tensornotebooks/tensor-notebooks/tscnb/internal/words"
	"github.com/tensornotebooks/tensor-notebooks/tscnb/motif"
)

// A job is one clustering of a model.
type job struct {
	Options
	*instances
	model              *Model
	graph              *graph.Graph
	dangling, teleport []float64 // by node of graph; nil if uniform
}

func newJob(m *Model, s *instances, o Options) (*job, error) {
	j := &job{Options: o, instances: s, model: m, graph: s.tensor.Graph()}
	var errDangling, errTeleport error
	j.dangling, errDangling = j.byNode("Dangling", o.Dangling)
	j.teleport, errTeleport = j.byNode("Teleport", o.Teleport)
	return j, cmp.Or(errDangling, errTeleport)
}

func (j *job) byNode(option string, weights map[string]float64) ([]float64, error) {
	if len(weights) == 0 {
		return nil, nil
	}
	vector := make([]float64, j.graph.NumNodes())
	for _, name := range slices.Sorted(maps.Keys(weights)) {
		i, err := j.lookup(option, name)
		if err != nil {
			return nil, err
		}
		vector[i] = weights[name]
	}
	return vector, nil
}

// An unusableNode is an error about a node that a rewired copy may lack the instances for.
type unusableNode struct{ error }

func (j *job) lookup(option, name string) (int, error) {
	if i, found := j.graph.Lookup(name); found {
		return i, nil
	}
	if j.Filter {
		if _, found := j.model.input.Lookup(name); found {
			return 0, unusableNode{fmt.Errorf("option %s names node %q, which the filter removed: leave out that node, or Filter", option, name)}
		}
	}
	return 0, fmt.Errorf("option %s names %q, which is not a node: check its spelling", option, name)
}

func (j *job) weighted() bool { return j.Weights != motif.Unweighted }

// hasWeights also knows those of a user's own tensor.
func (j *job) hasWeights() bool {
	return j.weighted() || j.model.input == nil && j.tensor.Total() != float64(j.tensor.Len())
}

// A draft is a clustering before it is named and scored.
type draft struct {
	clusters [][]int
	splits   []Split
	solves   []Solve
	winner   string
	notes    notes
	// confidence is by node of the job's graph, or nil.
	confidence []float64
	otherK     []int
}

// run calls show to put the result in the user's numbering.
func (j *job) run(ctx context.Context, show func(*Result)) (*Result, error) {
	d, err := j.draft(ctx)
	if err != nil {
		return nil, err
	}
	r := &Result{Options: j.Options, Graph: j.graph, Instances: j.tensor.Total(), Splits: d.splits, Solves: d.solves, Winner: d.winner, Confidence: d.confidence, OtherK: d.otherK, model: j.model}
	r.MadeBy = version.Maker
	if err := j.assign(ctx, r, d.clusters); err != nil {
		return nil, err
	}
	show(r)
	r.Coverage = float64(j.covered()) / float64(j.inputNodes())
	r.Converged = converged(r.allSolves())
	r.complete()
	r.Notes = slices.Concat(j.explained(r, d), j.leftOut(r), r.remainderNote(), j.unreadNote(), j.weightNotes(), d.notes.sentences(len(d.splits)))
	return r, nil
}

func (j *job) draft(ctx context.Context) (*draft, error) {
	if cluster := j.method().cluster; cluster != nil {
		return cluster(j, ctx)
	}
	return j.fromComponents(ctx, func(ctx context.Context, first []*part) (*draft, error) {
		if j.KMeans {
			return j.kmeans(ctx, first, j.Method)
		}
		return j.bisect(ctx, first)
	})
}

// fromComponents has divide make the clusters out of the motif-connected components.
func (j *job) fromComponents(ctx context.Context, divide func(context.Context, []*part) (*draft, error)) (*draft, error) {
	first, small, err := j.firstClusters(ctx)
	if err != nil {
		return nil, err
	}
	d, err := divide(ctx, first)
	if err != nil {
		return nil, err
	}
	if small {
		d.notes.add("No motif-connected component has the share of the volume that MinShare asks for, so all were kept.")
	}
	if len(first) > 1 && (j.MinSize > 1 || j.Balance > 0) {
		d.notes.add(noteComponents)
	}
	if j.K > 0 && len(first) > j.K {
		d.notes.add(fmt.Sprintf("There are %s clusters, not %d: no instance joins these motif-connected components, so each is one. "+
			"Raise MinShare to keep fewer, or use Filter for the largest alone.", words.Int(len(first)), j.K))
	}
	return d, nil
}

// firstClusters returns the components that are large enough, or all of them
// if every one is small.
func (j *job) firstClusters(ctx context.Context) (first []*part, allSmall bool, err error) {
	if j.WholeGraph || j.Filter { // the filter leaves one component
		return []*part{j.whole}, false, nil
	}
	all, err := j.motifComponents(ctx)
	if err != nil {
		return nil, false, err
	}
	volumes := tensor.Of(j.tensor).Volumes()
	least := j.MinShare * sparse.Sum(volumes) * (1 - tie)
	for _, p := range all {
		if sparse.Sum(components.Pick(volumes, p.nodes)) >= least {
			first = append(first, p)
		}
	}
	if len(first) == 0 {
		return all, true, nil
	}
	return first, false, nil
}
