package tscnb

import (
	"cmp"
	"fmt"
	"slices"

	"github.com/tensornotebooks/tensor-notebooks/tscnb/internal/facts"
	"github.com/tensornotebooks/tensor-notebooks/tscnb/internal/history"
	"github.com/tensornotebooks/tensor-notebooks/tscnb/internal/numeric/components"
	"github.com/tensornotebooks/tensor-notebooks/tscnb/internal/words"
)

// Nodes returns a row for each node: its name, its cluster, counted from 1, its
// degree, the weight of the instances that hold it, any confidence, and its
// attributes. The degree counts the edges in and out, or, in a graph whose every
// edge runs both ways, the neighbours.
func (r *Result) Nodes() (Table, error) {
	c, err := r.count(true)
	if err != nil {
		return Table{}, err
	}
	all := slices.Concat(r.identity(), r.figures(c), r.attributes())
	title := words.Count(len(r.Labels), "node") + " in " + words.Count(len(r.Clusters), "cluster")
	return all.table(title, components.All(len(r.Labels)), r.legend()), nil
}

// pairsOnly reports whether the instances are just the linked pairs.
func (r *Result) pairsOnly() bool {
	return r.Options.Motif == "edge" || r.Options.Motif == "" && !r.OfHyperedges()
}

// legend explains the columns that count instances.
func (r *Result) legend() string {
	if r.Options.Weights != "" {
		return r.instancesAre() + ", and the columns that count them add up their weights."
	}
	return r.instancesAre() + "."
}

func (r *Result) instancesAre() string {
	what := "those of the motif " + r.Options.Motif
	if r.pairsOnly() {
		what = "the linked pairs"
	} else if r.Options.Motif == "" {
		what = "the hyperedges"
	}
	return "The instances are " + what
}

// membersOf returns the nodes of a cluster that is counted from 1.
func (r *Result) membersOf(cluster int) ([]int, error) {
	if err := r.check(); err != nil {
		return nil, err
	}
	if cluster < 1 || cluster > len(r.Clusters) {
		return nil, fmt.Errorf("no cluster %d: clusters are counted from 1, as tables show them, and the result has %d", cluster, len(r.Clusters))
	}
	return slices.DeleteFunc(components.All(len(r.Labels)), func(i int) bool { return r.Labels[i] != cluster-1 }), nil
}

// Cluster returns the names in a cluster. It counts from 1, as [Result.Members], tables, figures
// and saved tables do, whereas the slice Clusters is indexed from 0.
func (r *Result) Cluster(cluster int) ([]string, error) {
	if _, err := r.membersOf(cluster); err != nil {
		return nil, err
	}
	return slices.Clone(r.Clusters[cluster-1]), nil
}

// Members returns the rows of [Result.Nodes] for one cluster, counted from 1. The
// most central come first: those in most instances that lie wholly within it.
func (r *Result) Members(cluster int) (Table, error) {
	if _, err := r.membersOf(cluster); err != nil {
		return Table{}, err
	}
	c, err := r.count(true)
	if err != nil {
		return Table{}, err
	}
	leaders, err := r.leaders()
	if err != nil {
		return Table{}, err
	}
	members := slices.DeleteFunc(leaders, func(i int) bool { return r.Labels[i] != cluster-1 })
	within := r.column("within", func(i int) any { return c.within[i] })
	all := slices.Concat(r.identity(), columns{within}, r.figures(c), r.attributes())
	title := fmt.Sprintf("Cluster %d%s: %s, most central first", cluster, facts.RemainderMark(r.Result, cluster-1), words.Count(len(members), "node"))
	return all.table(title, members, "Within counts the node's instances that lie wholly in the cluster. "+r.legend()), nil
}

// Bridges returns the nodes that join clusters, those in most instances that
// span clusters first. An unassigned node is one if it has neighbours in two.
func (r *Result) Bridges() (Table, error) {
	c, err := r.count(true)
	if err != nil {
		return Table{}, err
	}
	abroad := r.abroad()
	var bridges []int
	reached, closest := make([]int, len(abroad)), make([]int, len(abroad))
	for i, labels := range abroad {
		reached[i], closest[i] = commonest(labels)
		if c.bridging[i] > 0 || reached[i] > 1 || reached[i] == 1 && r.Labels[i] >= 0 {
			bridges = append(bridges, i)
		}
	}
	slices.SortStableFunc(bridges, func(a, b int) int {
		return cmp.Or(cmp.Compare(c.bridging[b], c.bridging[a]), cmp.Compare(len(abroad[b]), len(abroad[a])))
	})
	all := slices.Concat(r.identity(), columns{
		r.column("bridging", func(i int) any { return c.bridging[i] }),
		r.column("outside", func(i int) any { return len(abroad[i]) }),
		r.column("reaches", func(i int) any { return reached[i] }),
		r.column("mostly", func(i int) any { return clusterNumber(closest[i]) }),
	}, r.figures(c), r.attributes())
	const key = "Bridging counts the node's instances that span clusters, and outside its neighbours in other clusters. " +
		"Reaches is the number of those clusters, and mostly is the one with most of them."
	return all.table("Bridges between clusters: "+words.Count(len(bridges), "node"), bridges, key, r.legend()), nil
}

// abroad returns, for each node, the label of each of its neighbours in another cluster.
func (r *Result) abroad() [][]int {
	labels := make([][]int, len(r.Labels))
	add := func(i, neighbour int) {
		if other := r.Labels[neighbour]; other >= 0 && other != r.Labels[i] {
			labels[i] = append(labels[i], other)
		}
	}
	for i := range labels {
		for _, next := range r.Graph.Out(i) {
			j := int(next)
			if add(i, j); !r.Graph.HasEdge(j, i) {
				add(j, i)
			}
		}
	}
	return labels
}

// commonest sorts the labels, and returns how many differ and the first of the most frequent, or -1.
func commonest(labels []int) (distinct, label int) {
	slices.Sort(labels)
	label = -1
	for most := 0; len(labels) > 0; distinct++ {
		run, _ := slices.BinarySearch(labels, labels[0]+1)
		if run > most {
			most, label = run, labels[0]
		}
		labels = labels[run:]
	}
	return distinct, label
}

// Subgraph returns a cluster, counted from 1, as a graph of its own to draw or
// to cluster again. It keeps the attributes, the weights and any credit for the data.
func (r *Result) Subgraph(cluster int) (*Graph, error) {
	members, err := r.membersOf(cluster)
	if err != nil {
		return nil, err
	}
	g, title := r.Graph.Subgraph(members, nil), r.clusterName(cluster-1)
	if whole := r.Graph.Title(); whole != "" {
		title = whole + ", " + title
	}
	note := fmt.Sprintf("This is cluster %d of %d: %s of %s, and %s of %s.", cluster, len(r.Clusters),
		words.Int(g.NumNodes()), words.Count(r.Graph.NumNodes(), "node"), words.Int(facts.NumEdges(g)), facts.Edges(r.Graph))
	g = history.Remark(g.WithNotes(), note).WithNotes(append([]string{note}, g.Notes()...)...)
	return history.Step(g.WithTitle(title), fmt.Sprintf("Kept cluster %d of an earlier clustering into %d.", cluster, len(r.Clusters))), nil
}
