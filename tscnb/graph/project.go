package graph

import (
	"errors"
	"fmt"
	"slices"
	"strings"

	"github.com/tensornotebooks/tensor-notebooks/tscnb/internal/memory"
	"github.com/tensornotebooks/tensor-notebooks/tscnb/internal/numeric/components"
	"github.com/tensornotebooks/tensor-notebooks/tscnb/internal/numeric/degree"
	"github.com/tensornotebooks/tensor-notebooks/tscnb/internal/typed"
	"github.com/tensornotebooks/tensor-notebooks/tscnb/internal/words"
)

// A projection may hold so many edges, counted both ways, and take so many steps to find them.
const mostProjected, mostSteps = 50e6, 5e9

// Project turns a network of two modes, such as users and films, into an undirected one
// of its "source" or its "target" side. Two nodes are joined if they share neighbours,
// and the weight is the number of those. The sides are those of the attribute "side",
// which the load option TwoMode gives; without it, each node must only send or only receive.
func (g *Graph) Project(side string) (*Graph, error) {
	if side != "source" && side != "target" {
		return nil, fmt.Errorf(`there is no side %q to project onto: choose "source" or "target"`, side)
	}
	nodes, err := g.sideOf(side)
	if err != nil {
		return nil, err
	}
	number := components.Numbering(nodes, g.NumNodes())
	// With B the ties from this side to the other, the weights are B·Bᵀ without its diagonal.
	rows, columns := make([][]int32, len(nodes)), make([][]int32, g.NumNodes())
	for i := range g.NumNodes() {
		for _, j := range g.Out(i) {
			own, other := number[i], j
			if own < 0 {
				own, other = number[j], int32(i)
			}
			if (number[i] < 0) == (number[j] < 0) {
				return nil, fmt.Errorf("the edge %q→%q lies within one side, so the network has no two modes: load it with TwoMode (--two-mode)", g.Name(i), g.Name(int(j)))
			} else if number[i] >= 0 || !g.HasEdge(int(j), i) {
				rows[own], columns[other] = append(rows[own], other), append(columns[other], own)
			}
		}
	}
	if err := g.checkProjection(len(nodes), columns); err != nil {
		return nil, err
	}
	p := multiply(g.Names(nodes), rows, columns)
	p.about = g.pickAbout(nodes)
	note := fmt.Sprintf("Projected onto the %s side, which removed the %s of the other and any weights and times. An edge now weighs the neighbours that its ends share.",
		side, words.Count(g.NumNodes()-len(nodes), "node"))
	return p.withOwnNames(g.pickAttrs(nodes)).withStep(g, note), nil
}

// sideOf lists the nodes of one side.
func (g *Graph) sideOf(side string) ([]int, error) {
	sides := typed.Of(g)[typed.Side].Values
	on := func(i int) bool { return sides[i] == side }
	if !slices.Contains(sides, side) {
		in, out, _ := degree.Of(g)
		on = func(i int) bool { return side == "source" && out[i] > 0 || side == "target" && in[i] > 0 }
	}
	nodes := slices.DeleteFunc(components.All(g.NumNodes()), func(i int) bool { return !on(i) })
	if len(nodes) == 0 {
		return nil, errors.New("the graph has no edges to project: check its file")
	}
	return nodes, nil
}

// checkProjection refuses before the work. A neighbour of d nodes gives d·(d−1) edges.
func (g *Graph) checkProjection(nodes int, columns [][]int32) error {
	steps, hub := 0.0, 0
	for i, column := range columns {
		if steps += float64(len(column)) * float64(len(column)-1); len(column) > len(columns[hub]) {
			hub = i
		}
	}
	edges := min(steps, float64(nodes)*float64(nodes-1))
	if edges > mostProjected || steps > mostSteps {
		return fmt.Errorf("the projection would be too large, with up to %s edges: %q alone joins each two of its %s. "+
			"Project onto the other side, or first leave out such hubs with KeepNodes(\"degree < 1000\"), or --where",
			words.Rough(edges/2), g.Name(hub), words.Count(len(columns[hub]), "neighbour"))
	}
	return memory.Need(2*12*edges, "the projection")
}

// multiply returns the graph whose weights count the columns that two rows share.
func multiply(names []string, rows, columns [][]int32) *Graph {
	p := newGraph(names, make([]int, 1, len(rows)+1), nil, []float64{})
	shared := make([]float64, len(rows))
	for i, row := range rows {
		for _, between := range row {
			for _, j := range columns[between] {
				if shared[j]++; shared[j] == 1 && int(j) != i {
					p.targets = append(p.targets, j)
				}
			}
		}
		found := p.targets[p.start[i]:]
		slices.Sort(found)
		for _, j := range found {
			p.weights, shared[j] = append(p.weights, shared[j]), 0
		}
		p.start, shared[i] = append(p.start, len(p.targets)), 0
	}
	return p
}

// withOwnNames gives a projection its attributes, and takes from its names what told the sides apart.
func (g *Graph) withOwnNames(columns map[string]typed.Column) *Graph {
	if own := columns[typed.OwnName].Values; own != nil {
		prefix := strings.TrimSuffix(g.names[0], own[0])
		if slices.EqualFunc(g.names, own, func(name, own string) bool { return name == prefix+own }) {
			g.setNames(own)
			delete(columns, typed.OwnName)
		}
	}
	return typed.With(g, columns)
}
