package tscnb

import (
	"cmp"
	"errors"
	"fmt"
	"math"
	"slices"
	"strconv"

	"github.com/tensornotebooks/tensor-notebooks/tscnb/flow"
	"github.com/tensornotebooks/tensor-notebooks/tscnb/internal/numeric/components"
	"github.com/tensornotebooks/tensor-notebooks/tscnb/internal/words"
)

// Flows are a result's clusters in the order that leaves least running backwards, with
// what runs between them. Its fields, such as Order and Edges, are those of [flow.Flows].
type Flows struct {
	*flow.Flows
	result *Result
}

// Flows puts the clusters in order. That goes by weights if the clustering did.
func (r *Result) Flows() (*Flows, error) {
	if err := r.check(); err != nil {
		return nil, err
	}
	ctx, done := begin()
	defer done()
	f, err := r.Result.Flows(ctx)
	if err != nil {
		return nil, err
	}
	return &Flows{f, r}, nil
}

// Table has a row for each two clusters that an edge runs between, in the order of the flow.
func (f *Flows) Table() Table {
	name := func(cluster int) any { return clusterName{f.result.Result, cluster} }
	t := Table{Title: "Flows between " + words.Count(len(f.Order), "cluster"), Columns: []string{"From", "To", "Direction", "Edges", "Weight"}, Notes: f.notes()}
	for from, a := range f.Order {
		for to, b := range f.Order {
			if f.Edges[a][b] == 0 {
				continue
			}
			row := []any{name(a), name(b), [...]string{"backward", "within", "forward"}[1+cmp.Compare(to, from)], f.Edges[a][b], nil}
			if f.Weights != nil {
				row[4] = f.Weights[a][b]
			}
			t.Rows = append(t.Rows, row)
		}
	}
	if f.Weights == nil {
		t.drop("Weight")
	}
	return t
}

func (f *Flows) notes() []string {
	order := words.List(f.Order[:min(len(f.Order), 30)], func(cluster int) string { return strconv.Itoa(cluster + 1) })
	if len(f.Order) > 30 {
		order += ", with others after them"
	}
	notes := []string{fmt.Sprintf("From the source on, the clusters are %s. Against that order: %s.", order, words.Count(f.Against, "edge"))}
	if loose := len(f.result.Unassigned); loose > 0 {
		notes = append(notes, fmt.Sprintf("The edges of %s are not counted.", words.Count(loose, "unassigned node")))
	}
	return notes
}

// Backward lists the edges that run against the order, those that go furthest back first.
func (f *Flows) Backward() Table {
	g, labels, rank := f.result.Graph, f.result.Labels, components.Numbering(f.Order, len(f.Order))
	t := Table{Title: words.Count(f.Against, "edge") + " against the flow", Columns: []string{"Source", "Target", "From cluster", "To cluster", "Steps back", "Weight"}, Notes: f.notes()}
	for i, a := range labels {
		for _, j := range g.Out(i) {
			if b := labels[j]; a >= 0 && b >= 0 && rank[b] < rank[a] {
				weight, _ := g.Weight(i, int(j))
				t.Rows = append(t.Rows, []any{g.Name(i), g.Name(int(j)), a + 1, b + 1, int(rank[a] - rank[b]), weight})
			}
		}
	}
	slices.SortStableFunc(t.Rows, func(a, b []any) int {
		return cmp.Or(b[4].(int)-a[4].(int), cmp.Compare(b[5].(float64), a[5].(float64)))
	})
	if !g.Weighted() {
		t.drop("Weight")
	}
	return t
}

// A Hierarchy is a level for each node. Its fields Values, Incoherence and Notes are those of [flow.Levels].
type Hierarchy struct {
	*flow.Levels
	// Graph is the input with the attribute "level", which tables list and ColorBy and SizeBy take.
	Graph *Graph
}

// LevelOptions steer [Levels].
type LevelOptions struct {
	// Weights lets a heavier edge count for more.
	Weights bool
}

// Levels gives each node a height, so that the edges come nearest to rising by one, and
// says how nearly the network is a pure flow. At most one LevelOptions may be given.
func Levels(g *Graph, options ...LevelOptions) (*Hierarchy, error) {
	if len(options) > 1 {
		return nil, errors.New("more than one LevelOptions given: put all the settings in one")
	}
	ctx, done := begin()
	defer done()
	levels, err := flow.FindLevels(ctx, g, cmp.Or(options...).Weights)
	if err != nil {
		return nil, err
	}
	texts := make([]string, len(levels.Values))
	for i, level := range levels.Values {
		texts[i] = strconv.FormatFloat(math.Round(level*1e6)/1e6, 'f', -1, 64)
	}
	if old, err := g.Attr(levelName); err == nil && !slices.Equal(old, texts) {
		kept := "file " + levelName
		for slices.Contains(g.AttrNames(), kept) {
			kept = "file " + kept
		}
		levels.Notes = append(levels.Notes, fmt.Sprintf("The attribute %q that the graph had is now %q.", levelName, kept))
		g, _ = g.WithAttr(kept, old) // which has a value for each node
	}
	g, err = g.WithAttr(levelName, texts)
	return &Hierarchy{levels, g}, err
}

const levelName = "level"

// Table lists the nodes from the lowest level up, with their attributes.
func (h *Hierarchy) Table() Table {
	all := append(columns{
		{name: "node", of: func(i int) any { return h.Graph.Name(i) }},
		{name: levelName, of: func(i int) any { return math.Round(h.Values[i]*1e9) / 1e9 }},
	}, slices.DeleteFunc(attributesOf(h.Graph), func(c column) bool { return c.name == levelName })...)
	nodes := components.All(len(h.Values))
	slices.SortStableFunc(nodes, func(a, b int) int { return cmp.Compare(h.Values[a], h.Values[b]) })
	return all.table("The levels of "+words.Count(len(nodes), "node"), nodes, h.Notes...)
}
