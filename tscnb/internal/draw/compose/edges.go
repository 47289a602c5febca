package compose

import (
	"math"
	"math/rand/v2"
	"slices"

	"github.com/tensornotebooks/tensor-notebooks/tscnb/graph"
	"github.com/tensornotebooks/tensor-notebooks/tscnb/internal/draw/scene"
	"github.com/tensornotebooks/tensor-notebooks/tscnb/internal/numeric/components"
)

// mostLines is how many joined pairs of nodes a figure holds. Each costs about six bytes.
const mostLines = 250_000

// lines returns one line for each joined pair of nodes, and how many meet at each node.
func lines(g *graph.Graph, arrows bool) (all []scene.Edge, degrees []int) {
	all, degrees = []scene.Edge{}, make([]int, g.NumNodes())
	for i := range g.NumNodes() {
		for _, to := range g.Out(i) {
			j, heads := int(to), 1
			if g.HasEdge(j, i) {
				heads = 2
			}
			if heads == 2 && i >= j {
				continue
			}
			if !arrows {
				heads = 0
			}
			all = append(all, scene.Edge{i, j, heads})
			degrees[i]++
			degrees[j]++
		}
	}
	return all, degrees
}

// sampleLines keeps so many of the lines. Every node keeps one, and a node with
// few is likely to keep them all: a hub can spare some, and a leaf cannot.
func sampleLines(all []scene.Edge, degrees []int, most int) []scene.Edge {
	if len(all) <= most {
		return all
	}
	random := rand.New(rand.NewPCG(1, 0))
	priority, reached := make([]float64, len(all)), make([]bool, len(degrees))
	for k, e := range all {
		i, j := e[0], e[1]
		if priority[k] = -random.Float64() * float64(min(degrees[i], degrees[j])); !reached[i] || !reached[j] {
			priority[k], reached[i], reached[j] = 1, true, true
		}
	}
	kept := descending(priority)[:most]
	slices.Sort(kept)
	return components.Pick(all, kept)
}

// lineWidths returns a factor for the width of each line, by the heavier of its
// edges, or nil if the weights tell none apart.
func lineWidths(g *graph.Graph, drawn []scene.Edge) []float64 {
	if !g.Weighted() || len(drawn) == 0 {
		return nil
	}
	widths := make([]float64, len(drawn))
	for k, e := range drawn {
		there, _ := g.Weight(e[0], e[1])
		back, _ := g.Weight(e[1], e[0])
		widths[k] = max(math.Abs(there), math.Abs(back))
	}
	heaviest := slices.Max(widths)
	if heaviest == slices.Min(widths) {
		return nil
	}
	for k, weight := range widths {
		widths[k] = math.Round(10*(0.5+3.5*math.Sqrt(weight/heaviest))) / 10
	}
	return widths
}
