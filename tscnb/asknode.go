package tscnb

import (
	"cmp"
	"context"
	"fmt"
	"slices"
	"strings"

	"github.com/tensornotebooks/tensor-notebooks/tscnb/internal/facts"
	"github.com/tensornotebooks/tensor-notebooks/tscnb/internal/numeric/tensor"
	"github.com/tensornotebooks/tensor-notebooks/tscnb/internal/words"
)

// Node returns a row for each of a node's neighbours, with the instances that
// the two share, and then one for each instance that holds the node. The notes
// give its attributes. With option Weights, a last column has the instances' weight.
func (r *Result) Node(name string) (Table, error) {
	if err := r.check(); err != nil {
		return Table{}, err
	}
	node, found := r.Graph.Lookup(name)
	if !found {
		return Table{}, r.noSuchNode(name)
	}
	instances, shared, weights, err := r.instanceRows(node)
	if err != nil {
		return Table{}, err
	}
	t := Table{Columns: []string{"kind", "nodes", "cluster", "tie", "instances", "weight"}, Rows: r.neighbourRows(node, shared, weights)}
	where := "in no cluster"
	if label := r.Labels[node]; label >= 0 {
		where = "in " + r.clusterName(label)
	}
	t.Title = fmt.Sprintf("%s, %s: %s and %s", name, where, words.Count(len(t.Rows), "neighbour"), words.Count(shared[node], "instance"))
	if !r.pairsOnly() { // pairs would repeat the neighbours
		t.Rows = append(t.Rows, instances[:min(len(instances), mostListed)]...)
		if len(instances) > mostListed {
			t.Notes = append(t.Notes, fmt.Sprintf("Only %s of its instances are listed. The counts include them all.", words.Int(mostListed)))
		}
	}
	if r.Options.Weights == "" {
		t.drop("weight")
	} else {
		t.Title += ", of weight " + words.Figure(weights[node], true)
	}
	for _, c := range r.attributes() {
		if value := c.of(node); value != "" {
			t.Notes = append(t.Notes, fmt.Sprintf("%s: %s", c.name, value))
		}
	}
	if r.Confidence != nil {
		t.Notes = append(t.Notes, "Confidence: "+words.Number(r.Confidence[node])+".")
	}
	t.Notes = append(t.Notes, "A neighbour's tie is out if the edge leaves this node, and its instances are those that the two share. "+r.instancesAre()+".")
	return t, nil
}

// mostListed is the number of instances that a node's table lists. A hub may be in billions.
const mostListed = 100_000

// instanceRows lists the instances that hold a node, up to one more than mostListed,
// and returns how many of them each node is in, and their weight.
func (r *Result) instanceRows(node int) (rows [][]any, shared, weights []float64, err error) {
	ctx, done := begin()
	defer done()
	t, err := r.instances(ctx)
	if err != nil {
		return nil, nil, nil, err
	}
	index, err := t.Index(ctx)
	if err != nil {
		return nil, nil, nil, err
	}
	shared, weights = make([]float64, len(r.Labels)), make([]float64, len(r.Labels))
	listing, stop := context.WithCancel(ctx)
	defer stop()
	index.At(listing, node, func(nodes []int32, weight float64) {
		count := weight // without weights, that is how often the motif fits these nodes
		if r.Options.Weights != "" {
			count = 1
		}
		for _, i := range nodes {
			shared[i] += count
			weights[i] += weight
		}
		if len(rows) > mostListed {
			if t.Countless() {
				stop()
			}
			return
		}
		var names []string
		for _, i := range facts.Along(r.Graph, nodes) {
			names = append(names, r.Graph.Name(int(i)))
		}
		row := []any{"instance", names, nil, "cut", count, weight}
		if whole, _ := tensor.Span(nodes, r.Labels); whole {
			row[2], row[3] = clusterNumber(r.Labels[node]), "within"
		} else if !slices.ContainsFunc(nodes, func(i int32) bool { return r.Labels[i] >= 0 }) {
			row[3] = "unassigned"
		}
		rows = append(rows, row)
	})
	if t.Countless() { // the counts are the node's row of W
		w, err := t.Product(ctx)
		if err != nil {
			return nil, nil, nil, err
		}
		unit := make([]float64, t.N)
		unit[node] = 1
		w.Times(shared, unit)
		shared[node] = t.Volumes()[node]
	}
	// The order in which instances are found is not one to rely on.
	slices.SortFunc(rows, func(a, b []any) int { return slices.Compare(a[1].([]string), b[1].([]string)) })
	return rows, shared, weights, ctx.Err()
}

// neighbourRows lists a node's neighbours, those that share most instances with it first.
func (r *Result) neighbourRows(node int, shared, weights []float64) (rows [][]any) {
	for i, label := range r.Labels {
		tie := "both"
		switch out, in := r.Graph.HasEdge(node, i), r.Graph.HasEdge(i, node); {
		case !out && !in:
			continue
		case !in:
			tie = "out"
		case !out:
			tie = "in"
		}
		rows = append(rows, []any{"neighbour", r.Graph.Name(i), clusterNumber(label), tie, shared[i], weights[i]})
	}
	slices.SortStableFunc(rows, func(a, b []any) int { return cmp.Compare(b[4].(float64), a[4].(float64)) })
	return rows
}

func (r *Result) noSuchNode(name string) error {
	var like []string
	part := strings.ToLower(strings.TrimSpace(name))
	for i := 0; i < len(r.Labels) && len(like) < 5; i++ {
		if strings.Contains(strings.ToLower(r.Graph.Name(i)), part) {
			like = append(like, r.Graph.Name(i))
		}
	}
	advice := "check its spelling, or search the table from Nodes"
	if len(like) > 0 {
		advice = fmt.Sprintf("names like it are %q", like)
	}
	if r.Options.Filter {
		advice += "; option Filter may also have left it out"
	}
	return fmt.Errorf("the result has no node %q: %s", name, advice)
}
