package graph

import (
	"errors"
	"fmt"
	"maps"
	"slices"
	"strconv"
	"strings"

	"github.com/tensornotebooks/tensor-notebooks/tscnb/internal/history"
	"github.com/tensornotebooks/tensor-notebooks/tscnb/internal/numeric/components"
	"github.com/tensornotebooks/tensor-notebooks/tscnb/internal/numeric/degree"
	"github.com/tensornotebooks/tensor-notebooks/tscnb/internal/typed"
	"github.com/tensornotebooks/tensor-notebooks/tscnb/internal/typed/condition"
	"github.com/tensornotebooks/tensor-notebooks/tscnb/internal/typed/times"
	"github.com/tensornotebooks/tensor-notebooks/tscnb/internal/words"
	"github.com/tensornotebooks/tensor-notebooks/tscnb/internal/words/cite"
)

// KeepNodes returns the nodes that meet a condition, with the edges among them. The
// condition, such as `country = UK and degree >= 5`, may test any attribute, the name,
// and the degree, in-degree and out-degree that a node has in g. Where every edge is
// returned, the degree counts neighbours; else it counts the edges in and out.
func (g *Graph) KeepNodes(where string) (*Graph, error) {
	columns := g.ownColumns()
	maps.Copy(columns, typed.Of(g))
	names := slices.Sorted(maps.Keys(columns))
	all, err := parseFor("KeepNodes (--keep-nodes)", where, names)
	if err != nil {
		return nil, err
	}
	for k := range all {
		c := columns[names[all[k].Column]]
		if c.Kind == typed.Truth { // which its file may spell 0 and 1
			c.Values = c.Plain()
			columns[names[all[k].Column]] = c
		}
		if err := all[k].Bind(c.Values, c.Options()); err != nil {
			return nil, err
		}
	}
	var nodes []int
	for i := range g.NumNodes() {
		keep, err := all.Keeps(func(c *condition.Comparison) string { return columns[names[c.Column]].Values[i] }, times.Options{})
		if err != nil {
			return nil, fmt.Errorf("at the node %q, %w", g.Name(i), err)
		} else if keep {
			nodes = append(nodes, i)
		}
	}
	if len(nodes) == 0 {
		return nil, fmt.Errorf("none of the %s meets %q: check its values and their letter case", words.Count(g.NumNodes(), "node"), where)
	}
	return history.Remark(g.prepared(g.Subgraph(nodes, nil), "the nodes with "+where), all.Warnings()...), nil
}

// ownColumns returns what a condition can test of any graph's nodes.
func (g *Graph) ownColumns() map[string]typed.Column {
	in, out, both := degree.Of(g)
	counts := func(values []int) typed.Column {
		c := typed.Column{Type: typed.Type{Kind: typed.Integer}}
		for _, value := range values {
			c.Values = append(c.Values, strconv.Itoa(value))
		}
		return c
	}
	names := typed.Column{Type: typed.Type{Kind: typed.Text}, Values: g.names}
	return map[string]typed.Column{"name": names, "node": names, "degree": counts(both), "in-degree": counts(in), "out-degree": counts(out)}
}

// parseFor reads a condition, and finds its columns among the names, in any letter case.
func parseFor(option, where string, names []string) (condition.Condition, error) {
	all, err := condition.Parse(option, where)
	if err == nil && all == nil {
		err = fmt.Errorf("%s has no condition: write one on %s", option, cite.Listed(names))
	}
	for k := range all {
		c := &all[k]
		if c.Column = slices.Index(names, c.Name); c.Column < 0 {
			c.Column = slices.IndexFunc(names, func(name string) bool { return strings.EqualFold(name, c.Name) })
		}
		if c.Column < 0 {
			return nil, fmt.Errorf("%s cannot test %s: choose one of %s", option, cite.Excerpt(c.Name), cite.Listed(names))
		}
	}
	return all, err
}

// KeepEdges returns every node, and the edges that meet a condition on their weight, source
// or target, such as `weight >= 3`. The weight is the sum of an edge's repeated rows.
func (g *Graph) KeepEdges(where string) (*Graph, error) {
	all, err := parseFor("KeepEdges (--keep-edges)", where, []string{"source", "target", "weight"})
	if err != nil {
		return nil, err
	}
	if !g.Weighted() && slices.ContainsFunc(all, func(c condition.Comparison) bool { return c.Column == 2 }) {
		return nil, errors.New("the edges have no weights to test: load the graph with Count (--count), or name a Weight (--weight-column)")
	}
	kept := make([]bool, g.NumEdges())
	for i := range g.NumNodes() {
		for k, j := range g.Out(i) {
			kept[g.start[i]+k], err = all.Keeps(func(c *condition.Comparison) string {
				if c.Column < 2 {
					return [2]string{g.names[i], g.names[j]}[c.Column]
				}
				return strconv.FormatFloat(g.OutWeights(i)[k], 'g', 15, 64) // so that 0.1 + 0.2 is 0.3
			}, times.Options{Decimal: "."})
			if err != nil {
				return nil, err
			}
		}
	}
	if !slices.Contains(kept, true) {
		return nil, fmt.Errorf("none of the %s meets %q: check its values", words.Count(g.NumEdges(), "edge"), where)
	}
	part := g.Subgraph(components.All(g.NumNodes()), func(i, k int) bool { return kept[g.start[i]+k] })
	return g.prepared(part, "the edges with "+where), nil
}

// Largest returns the component with most nodes, whichever way its edges run. Of
// several that are as large, it takes the one with the first node in [Graph.ByName].
func (g *Graph) Largest() *Graph {
	sets := components.NewSets(g.NumNodes())
	for i := range g.NumNodes() {
		for _, j := range g.Out(i) {
			sets.Join(int32(i), j)
		}
	}
	byName := func(a, b int) int { return compareNames(g.names[a], g.names[b]) }
	nodes := g.ByName()[:min(1, g.NumNodes())]
	for _, group := range sets.Groups() {
		if len(group) > len(nodes) || len(group) == len(nodes) && byName(slices.MinFunc(group, byName), slices.MinFunc(nodes, byName)) < 0 {
			nodes = group
		}
	}
	return g.prepared(g.Subgraph(nodes, nil), "the largest component")
}

// prepared gives a part of g all of g's notes, and one on what it lacks.
func (g *Graph) prepared(part *Graph, kept string) *Graph {
	edges, noun := [2]int{g.NumEdges() - part.NumEdges(), g.NumEdges()}, "edge"
	if g.Undirected() && (part.Undirected() || part.NumEdges() == 0) {
		edges, noun = [2]int{edges[0] / 2, edges[1] / 2}, "undirected edge"
	}
	return part.withStep(g, fmt.Sprintf("Kept %s, which removed %s of %s and %s of %s.", kept,
		words.Int(g.NumNodes()-part.NumNodes()), words.Count(g.NumNodes(), "node"), words.Int(edges[0]), words.Count(edges[1], noun)))
}

// withStep returns g with the notes of the graph that it was made from, and one more.
func (g *Graph) withStep(from *Graph, note string) *Graph {
	past := history.Of(from)
	past.Hyperedges = false
	return history.Step(history.Remark(history.With(g.WithNotes(from.notes...), past), note), note)
}
