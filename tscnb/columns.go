package tscnb

import (
	"context"
	"fmt"
	"iter"
	"slices"

	"github.com/tensornotebooks/tensor-notebooks/tscnb/internal/facts"
	"github.com/tensornotebooks/tensor-notebooks/tscnb/internal/numeric/degree"
	"github.com/tensornotebooks/tensor-notebooks/tscnb/internal/numeric/tensor"
	"github.com/tensornotebooks/tensor-notebooks/tscnb/internal/typed"
)

// counts are what the tables of nodes say of each.
type counts struct {
	degree    []int
	instances []float64 // the weight of those that hold the node
	within    []float64 // of those, the ones wholly in its cluster
	bridging  []float64 // and the ones that hold nodes of two clusters
}

func (r *Result) check() error { return facts.CheckResults(r.engine()) }

// instances returns the tensor, which a loaded or cached result must first find again.
func (r *Result) instances(ctx context.Context) (*tensor.Sparse, error) {
	if err := r.check(); err != nil {
		return nil, err
	}
	t, err := r.Result.Tensor(ctx)
	if err != nil {
		return nil, err
	}
	return tensor.Of(t), nil
}

// count leaves out within and bridging unless asked, as only they need a pass over the instances.
func (r *Result) count(spans bool) (counts, error) {
	ctx, done := begin()
	defer done()
	t, err := r.instances(ctx)
	if err != nil {
		return counts{}, err
	}
	var c counts
	_, _, c.degree = degree.Of(r.Graph)
	if c.instances, err = t.Held(ctx); err != nil || !spans {
		return c, err
	}
	c.within, c.bridging, err = t.Spans(ctx, r.Labels)
	return c, err
}

// leaders is [facts.Leaders].
func (r *Result) leaders() ([]int, error) {
	ctx, done := begin()
	defer done()
	return facts.Leaders(ctx, r.Result)
}

// A column gives a value for each node.
type column struct {
	name       string
	of         func(node int) any
	typed.Type // of an attribute, whose values are strings
}

type columns []column

func (r *Result) column(name string, of func(node int) any) column {
	return column{name: r.freeName(name), of: of}
}

// clusterNumber returns a label as tables show it.
func clusterNumber(label int) any {
	if label < 0 {
		return nil
	}
	return label + 1
}

// clusterName returns a label as titles show it.
func (r *Result) clusterName(label int) string {
	return fmt.Sprint("cluster ", label+1, facts.RemainderMark(r.Result, label))
}

func (r *Result) isRemainder(label int) bool { return facts.RemainderMark(r.Result, label) != "" }

func (r *Result) identity() columns {
	return columns{
		r.column("node", func(i int) any { return r.Graph.Name(i) }),
		r.column("cluster", func(i int) any { return clusterNumber(r.Labels[i]) }),
	}
}

func (r *Result) figures(c counts) columns {
	all := columns{
		r.column("degree", func(i int) any { return c.degree[i] }),
		r.column("instances", func(i int) any { return c.instances[i] }),
	}
	if r.Confidence != nil {
		all = append(all, r.column("confidence", func(i int) any { return r.Confidence[i] }))
	}
	if slices.ContainsFunc(r.Labels, r.isRemainder) {
		all = append(all, r.column("remainder", func(i int) any { return r.isRemainder(r.Labels[i]) }))
	}
	return all
}

func (r *Result) attributes() columns { return attributesOf(r.Graph) }

func attributesOf(g *Graph) (all columns) {
	for _, name := range g.AttrNames() {
		c := typed.Of(g)[name]
		all = append(all, column{name, func(i int) any { return c.Values[i] }, c.Type})
	}
	return all
}

func (all columns) names() (names []string) {
	for _, c := range all {
		names = append(names, c.name)
	}
	return names
}

func (all columns) rows(nodes []int) iter.Seq[[]any] {
	return func(yield func([]any) bool) {
		for _, i := range nodes {
			row := make([]any, len(all))
			for k, c := range all {
				row[k] = c.of(i)
			}
			if !yield(row) {
				return
			}
		}
	}
}

func (all columns) table(title string, nodes []int, notes ...string) Table {
	t := Table{Title: title, Columns: all.names(), Rows: slices.Collect(all.rows(nodes)), Notes: notes, types: map[string]typed.Type{}}
	for _, c := range all {
		t.types[c.name] = c.Type
	}
	return t
}
