package compose

import (
	"slices"
	"strings"

	"github.com/tensornotebooks/tensor-notebooks/tscnb/graph"
	"github.com/tensornotebooks/tensor-notebooks/tscnb/internal/draw/scene"
	"github.com/tensornotebooks/tensor-notebooks/tscnb/internal/facts"
	"github.com/tensornotebooks/tensor-notebooks/tscnb/internal/numeric/components"
	"github.com/tensornotebooks/tensor-notebooks/tscnb/internal/words"
	"github.com/tensornotebooks/tensor-notebooks/tscnb/tsc"
)

// mostGroups is the most clusters or attribute values that are told apart.
const mostGroups = 48

// A partition is a result's clusters on the nodes of some graph. Its keys are
// the clusters, then the smallest clusters together, the unassigned nodes and
// those that the result does not hold. A key with no nodes has no name.
type partition struct {
	scene.Coloring
	slots []int // each cluster's place in the palette
	minor []int // as in a scene.View
}

func (p partition) rest() int       { return len(p.slots) }
func (p partition) unassigned() int { return len(p.slots) + 1 }
func (p partition) absent() int     { return len(p.slots) + 2 }

func newPartition(r *tsc.Result, g *graph.Graph) partition {
	largest := largestClusters(r)
	p := partition{slots: paletteSlots(r, largest)}
	p.Keys = components.Pick(clusterKeys(r, largest, p.slots), largest)
	keyOf := slices.Repeat([]int{p.rest()}, len(r.Clusters))
	for k, c := range largest {
		keyOf[c] = k
	}
	if len(largest) < len(r.Clusters) {
		p.minor = make([]int, g.NumNodes())
	}
	p.Keys = append(p.Keys,
		scene.Key{Name: words.Count(len(r.Clusters)-len(p.slots), "smaller cluster"), Color: scene.Grey},
		scene.Key{Name: "Unassigned", Color: scene.Pale},
		scene.Key{Name: "Filtered out", Color: scene.Pale, Shape: scene.Diamond})
	p.Name, p.Of = "Cluster", slices.Repeat([]int{p.absent()}, g.NumNodes())
	for i, at := range numbersIn(g, r.Graph) {
		if label := r.Labels[i]; at >= 0 && label >= 0 {
			if p.Of[at] = keyOf[label]; p.Of[at] == p.rest() {
				p.minor[at] = label + 1
			}
		} else if at >= 0 {
			p.Of[at] = p.unassigned()
		}
	}
	count(&p.Coloring)
	return p
}

// count fills in the keys' counts, and unnames those that have no nodes.
func count(c *scene.Coloring) {
	for _, k := range c.Of {
		c.Keys[k].Count++
	}
	for k := range c.Keys {
		if c.Keys[k].Count == 0 {
			c.Keys[k].Name = ""
		}
	}
}

// numbersIn returns the number in g of each node of other, or -1.
func numbersIn(g, other *graph.Graph) []int {
	numbers := components.All(other.NumNodes())
	for i := range numbers {
		if name := other.Name(i); i >= g.NumNodes() || g.Name(i) != name {
			var found bool
			if numbers[i], found = g.Lookup(name); !found {
				numbers[i] = -1
			}
		}
	}
	return numbers
}

// match gives each cluster the colour of the reference's cluster that it
// overlaps most, so that only real changes catch the eye.
func (p *partition) match(reference partition) {
	n, m := len(p.slots), len(reference.slots)
	overlap := make([]int, n*m)
	for i, k := range p.Of {
		if ref := reference.Of[i]; k < n && ref < m {
			overlap[k*m+ref]++
		}
	}
	p.slots = slices.Repeat([]int{-1}, n)
	for _, pair := range descending(overlap) {
		k, ref := pair/m, pair%m
		if overlap[pair] > 0 && p.slots[k] < 0 && !slices.Contains(p.slots, reference.slots[ref]) {
			p.slots[k], p.Keys[k].Color, p.Keys[k].Shape = reference.slots[ref], reference.Keys[ref].Color, reference.Keys[ref].Shape
		}
	}
	for k := range n {
		for free := 0; p.slots[k] < 0; free++ {
			if look := scene.Category(free); !slices.Contains(p.slots, free) {
				p.slots[k], p.Keys[k].Color, p.Keys[k].Shape = free, look.Color, look.Shape
			}
		}
	}
}

// outline describes a result in a line.
func outline(r *tsc.Result) string {
	score := "conductance "
	if len(r.Clusters) > 2 {
		score = "highest conductance "
	}
	text := words.Count(len(r.Clusters), "cluster")
	if len(r.Clusters) > 1 {
		text += " · " + score + words.Number(facts.WorstConductance(r))
	}
	if r.Coverage > 0 && r.Coverage < 1 {
		text = "instances cover " + words.Share(r.Coverage) + " of the nodes · " + text
	}
	if !r.Converged {
		text += " · not converged"
	}
	return text
}

// shortName is a cluster's name without the word Cluster.
func shortName(key scene.Key) string { return strings.TrimPrefix(key.Name, "Cluster ") }

// bareNumber is for a badge or a disc, which has room for no more.
func bareNumber(key scene.Key) string { return strings.TrimSuffix(shortName(key), facts.Remainder) }
