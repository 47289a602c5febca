package tsc

import (
	"fmt"
	"slices"

	"gonum.org/v1/gonum/floats"

	"github.com/tensornotebooks/tensor-notebooks/tscnb/internal/numeric/sparse"
	"github.com/tensornotebooks/tensor-notebooks/tscnb/motif"
	"github.com/tensornotebooks/tensor-notebooks/tscnb/tsc/internal/community"
)

// An Agreement says how alike two groupings are, on the nodes that both place.
// Each score is 1 for the same groups. If either has only one group, as when no
// structure was found, there is nothing to agree on and each is 0.
type Agreement struct {
	ARI   float64 `json:"ari"`   // adjusted Rand index; about 0 by chance
	NMI   float64 `json:"nmi"`   // mutual information over the mean of the two entropies
	AMI   float64 `json:"ami"`   // NMI adjusted for chance, so that many small groups earn nothing
	Nodes int     `json:"nodes"` // compared; with none, the scores are 0
}

// Agreement compares the clusters with the values of a node attribute. It
// passes over unassigned nodes, and those with no value.
func (r *Result) Agreement(attribute string) (Agreement, error) {
	values, err := r.Graph.Attr(attribute)
	if err != nil {
		return Agreement{}, err
	}
	number, other := map[string]int{"": -1}, make([]int, len(values))
	for i, value := range values {
		if _, seen := number[value]; !seen {
			number[value] = len(number)
		}
		other[i] = number[value]
	}
	a := agreement(r.Labels, other)
	if a.Nodes == 0 {
		return a, fmt.Errorf("no clustered node has a value of %q: choose another attribute", attribute)
	}
	return a, nil
}

// Agree compares two results, matching their nodes by name.
func Agree(a, b *Result) Agreement {
	other := slices.Repeat([]int{-1}, len(a.Labels))
	for i := range other {
		if k, found := b.Graph.Lookup(a.Graph.Name(i)); found {
			other[i] = b.Labels[k]
		}
	}
	return agreement(a.Labels, other)
}

func agreement(a, b []int) Agreement {
	var rows, columns []int32
	for i := range a {
		if a[i] >= 0 && b[i] >= 0 {
			rows, columns = append(rows, int32(a[i])), append(columns, int32(b[i]))
		}
	}
	if len(rows) == 0 {
		return Agreement{}
	}
	first, second := sparse.Renumbered(rows), sparse.Renumbered(columns)
	if min(first.Count, second.Count) == 1 {
		return Agreement{Nodes: len(rows)}
	}
	t := community.NewTable(first, second)
	return Agreement{ARI: t.ARI(), NMI: t.NMI(), AMI: t.AMI(), Nodes: len(rows)}
}

// Modularity returns the share of the edges that lie inside clusters, less the
// share that the degrees would put there by chance (Leicht and Newman, 2008). It
// uses weights if the clustering did. An unassigned node is a cluster of its own.
func (r *Result) Modularity() float64 {
	g, clusters := r.Graph, len(r.Clusters)
	group := func(i int) int {
		if r.Labels[i] < 0 {
			return clusters + i
		}
		return r.Labels[i]
	}
	var total, inside float64
	out, in := make([]float64, clusters+g.NumNodes()), make([]float64, clusters+g.NumNodes())
	for i := range r.Labels {
		for k, next := range g.Out(i) {
			weight, from, to := 1.0, group(i), group(int(next))
			if r.Options.Weights != motif.Unweighted {
				weight = g.OutWeights(i)[k]
			}
			if total, out[from], in[to] = total+weight, out[from]+weight, in[to]+weight; from == to {
				inside += weight
			}
		}
	}
	if total == 0 {
		return 0
	}
	return (inside - floats.Dot(out, in)/total) / total
}
