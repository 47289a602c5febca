package tsc

import (
	"cmp"
	"context"
	"errors"
	"fmt"
	"slices"

	"gonum.org/v1/gonum/mat"

	"github.com/tensornotebooks/tensor-notebooks/tscnb/flow"
	"github.com/tensornotebooks/tensor-notebooks/tscnb/internal/words"
	"github.com/tensornotebooks/tensor-notebooks/tscnb/motif"
)

// String gives the result in one line.
func (r *Result) String() string {
	text := fmt.Sprintf("%s: %s", r.Options.Method.Label(), words.Count(len(r.Clusters), "cluster"))
	if len(r.Unassigned) > 0 {
		text += fmt.Sprintf(", %s unassigned", words.Count(len(r.Unassigned), "node"))
	}
	if len(r.Splits) == 1 {
		text += fmt.Sprintf(", conductance %.4g", r.Splits[0].Conductance)
	}
	return text
}

func (r *Result) allSolves() []Solve {
	all := slices.Clone(r.Solves)
	for _, s := range r.Splits {
		if s.Sweep != nil {
			all = append(all, s.Sweep.Solves...)
		}
	}
	return all
}

func converged(solves []Solve) bool {
	return !slices.ContainsFunc(solves, func(s Solve) bool { return !s.Converged })
}

// complete names the nodes by their labels. It also makes empty lists show as
// such in JSON, and not as null.
func (r *Result) complete() {
	r.Clusters, r.Unassigned = make([][]string, len(r.Scores)), []string{}
	for i, label := range r.Labels {
		if label >= 0 {
			r.Clusters[label] = append(r.Clusters[label], r.Graph.Name(i))
		} else {
			r.Unassigned = append(r.Unassigned, r.Graph.Name(i))
		}
	}
	r.Notes, r.Splits = append([]string{}, r.Notes...), append([]Split{}, r.Splits...)
}

var errNoModel = errors.New("the result is not from a clustering: get one from Cluster, or load a saved one")

func (r *Result) job(ctx context.Context) (*job, error) {
	if r.model == nil {
		return nil, errNoModel
	}
	s, err := r.model.instances(ctx, r.Graph)
	if err != nil {
		return nil, err
	}
	if s.tensor.NumNodes() != len(r.Labels) {
		return nil, errors.New("the result does not fit its own graph and options: cluster the graph again")
	}
	return newJob(r.model, s, r.Options)
}

// OfHyperedges reports whether the result is of a user's own tensor, and not of a motif.
func (r *Result) OfHyperedges() bool { return r.model != nil && r.model.input == nil }

// Tensor returns the instances behind the result. After a result is loaded, or
// if its nodes are not in the order of their names, the first call finds them again.
func (r *Result) Tensor(ctx context.Context) (*motif.Tensor, error) {
	j, err := r.job(ctx)
	if err != nil {
		return nil, err
	}
	return j.tensor, nil
}

// AtLevel cuts the bisection tree higher up: it returns the k clusters that
// the first k−1 splits make.
func (r *Result) AtLevel(ctx context.Context, k int) (*Result, error) {
	switch {
	case k == len(r.Clusters):
		return r, nil
	case len(r.Splits) == 0 || len(r.Options.Around) > 0:
		return nil, errors.New("the result has no bisection tree: cluster again with that K")
	case k < 1 || k > len(r.Splits)+1:
		return nil, fmt.Errorf("no level %d: the tree has levels 1 to %d; cluster with a larger K for more", k, len(r.Splits)+1)
	}
	j, err := r.job(ctx)
	if err != nil {
		return nil, err
	}
	clusters := [][]int{slices.Concat(r.Splits[0].Sides[:]...)}
	for _, s := range r.Splits[:k-1] {
		clusters = append(clusters, s.Sides[0]) // labelsOf lets the later list win
	}
	level := *r
	level.LevelOf, level.Options.K, level.Splits = cmp.Or(r.LevelOf, r.Options.K), k, r.Splits[:k-1]
	if err := j.assign(ctx, &level, clusters); err != nil {
		return nil, err
	}
	level.complete()
	outdated := r.remainderNote()
	level.Notes = slices.DeleteFunc(level.Notes, func(note string) bool { return slices.Contains(outdated, note) })
	level.Notes = append(level.Notes, fmt.Sprintf("This is level %d of a tree with %d clusters; the notes above speak of the whole tree.", k, len(r.Clusters)))
	level.Notes = append(level.Notes, level.remainderNote()...)
	return &level, nil
}

// maxDense is the most nodes for a dense matrix, which then takes 200 MB.
const maxDense = 5000

// Transition returns P[x] for the whole of a small graph, under the result's
// options, and x itself. Entry (i, j) is the chance of moving from j to i. At
// order 2 the walk does not depend on x, which is then uniform.
func (r *Result) Transition(ctx context.Context) (p *mat.Dense, x []float64, err error) {
	j, err := r.job(ctx)
	if err != nil {
		return nil, nil, err
	}
	n := j.graph.NumNodes()
	if n > maxDense {
		return nil, nil, fmt.Errorf("the matrix P[x] on %s is too large to write out: take a subgraph of at most %s", words.Count(n, "node"), words.Int(maxDense))
	}
	var e embedding
	c, err := j.spacey(ctx, j.whole, &e)
	if err != nil {
		return nil, nil, err
	}
	if !converged(e.solves) {
		return nil, nil, errors.New("multilinear PageRank did not converge on the whole graph: raise MaxIterations or Tolerance, or lower Alpha")
	}
	p = mat.NewDense(n, n, nil)
	p.Outer(1, mat.NewVecDense(n, c.to), mat.NewVecDense(n, c.jump))
	for from := range n {
		targets, chances := c.moves.Row(from)
		for k, to := range targets {
			p.Set(int(to), from, p.At(int(to), from)+chances[k])
		}
	}
	if x = e.pagerank; x == nil {
		x = uniform(n)
	}
	return p, x, nil
}

// Flows puts the clusters in the order that leaves least running backwards, and counts
// the edges from each to each. The order goes by weights if the clustering did.
func (r *Result) Flows(ctx context.Context) (*flow.Flows, error) {
	return flow.Between(ctx, r.Graph, r.Labels, r.Options.Weights != motif.Unweighted)
}
