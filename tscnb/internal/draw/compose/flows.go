package compose

import (
	"fmt"
	"math"
	"slices"

	"github.com/tensornotebooks/tensor-notebooks/tscnb/flow"
	"github.com/tensornotebooks/tensor-notebooks/tscnb/graph"
	"github.com/tensornotebooks/tensor-notebooks/tscnb/internal/draw/layout"
	"github.com/tensornotebooks/tensor-notebooks/tscnb/internal/draw/scene"
	"github.com/tensornotebooks/tensor-notebooks/tscnb/internal/facts"
	"github.com/tensornotebooks/tensor-notebooks/tscnb/internal/numeric/components"
	"github.com/tensornotebooks/tensor-notebooks/tscnb/internal/words"
	"github.com/tensornotebooks/tensor-notebooks/tscnb/tsc"
)

// mostLayers is how many discs can be read in one row.
const mostLayers = 20

// Flows draws the clusters from left to right in the order of their flow.
func Flows(supply Supplier, r *tsc.Result, style Style) (*scene.Scene, error) {
	if err := facts.CheckResults(r); err != nil {
		return nil, err
	}
	f, err := supply.Flows(r)
	if err != nil {
		return nil, err
	}
	o, err := newOverview(facts.WithConfidence(r, 2), style)
	if err != nil {
		return nil, err
	}
	drawn, groups := inFlowOrder(r, f)
	leaders, err := leadersIn(r.Graph, supply, r)
	if err != nil {
		return nil, err
	}
	v, _ := o.ledBy(leaders).unplaced(groups)
	inRow(v.Graph, v.Clusters.Keys)
	note := addFlows(v.Graph, f, drawn)
	forward, backward := carriedEachWay(f)
	v.Summary = fmt.Sprintf("%s · %s of what runs between them runs backwards", words.Count(len(f.Order), "cluster"), words.Share(backward/max(forward+backward, math.SmallestNonzeroFloat64)))
	s := &scene.Scene{Title: facts.Titled(r.Graph, "the flow between the clusters of "+facts.Names([]*tsc.Result{r})[0]), Network: &scene.Network{Views: []scene.View{v}}}
	s.Alt = "Clusters from left to right in the order of their flow: " + v.Summary + "."
	style.Summary = true
	s.Caption = append([]string{"The flow runs from left to right, and the red arrows below run against it. " + note}, o.caption(style)...)
	if len(drawn) < len(f.Order) {
		s.Caption = append(s.Caption, fmt.Sprintf("Only the %d largest clusters are drawn.", len(drawn)))
	}
	if len(r.Unassigned) > 0 {
		s.Caption = append(s.Caption, "Not drawn: "+words.Count(len(r.Unassigned), "unassigned node")+".")
	}
	return s, nil
}

// inFlowOrder returns the largest clusters, and a colouring with a key for each and a nameless one for all other nodes.
func inFlowOrder(r *tsc.Result, f *flow.Flows) (drawn []int, groups scene.Coloring) {
	sizes, keys := make([]int, len(r.Clusters)), ClusterKeys(r)
	for c, members := range r.Clusters {
		sizes[c] = len(members)
	}
	largest := descending(sizes)[:min(len(sizes), mostLayers)]
	drawn = slices.DeleteFunc(slices.Clone(f.Order), func(c int) bool { return !slices.Contains(largest, c) })
	groups = scene.Coloring{Name: "Cluster", Keys: append(components.Pick(keys, drawn), scene.Key{}), Of: slices.Repeat([]int{len(drawn)}, len(r.Labels))}
	for k, c := range drawn {
		groups.Keys[k].Count = sizes[c]
	}
	for i, label := range r.Labels {
		if k := slices.Index(drawn, label); k >= 0 {
			groups.Of[i] = k
		}
	}
	return drawn, groups
}

// flowBend is how far the arrows that pass other discs bow.
const flowBend = 0.3

// inRow places the discs a unit apart, with room above and below for the arrows.
func inRow(d *scene.Graph, keys []scene.Key) {
	n, most := len(keys), 0
	for _, key := range keys {
		most = max(most, key.Count)
	}
	centers, radii := make([]layout.Point, n), make([]float64, n)
	for k, key := range keys {
		centers[k], radii[k] = complex(float64(k), 0), max(0.1, 0.27*math.Sqrt(float64(key.Count)/float64(most)))
	}
	room := 0.35 + flowBend*float64(n-1)/2
	scale := frame(d, append(centers, complex(0, -room), complex(0, room)), append(slices.Clone(radii), 0, 0))
	d.X, d.Y, d.MaxHeight = d.X[:n], d.Y[:n], 400
	for _, r := range radii {
		d.Discs.Radii = append(d.Discs.Radii, math.Round(r*scale))
	}
}

// addFlows draws the heaviest arrows of each way, and returns what their widths mean.
func addFlows(d *scene.Graph, f *flow.Flows, drawn []int) string {
	n := len(drawn)
	carried := make([]float64, n*n)
	for k := range carried {
		if k/n != k%n {
			carried[k] = f.Carried(drawn[k/n], drawn[k%n])
		}
	}
	heaviest, left, all := slices.Max(carried), map[bool]int{false: 2 * n, true: n}, 0
	for _, k := range descending(carried) {
		from, to := k/n, k%n
		if carried[k] > 0 {
			all++
		}
		if carried[k] == 0 || left[to < from] == 0 {
			continue
		}
		left[to < from]--
		bend, text := flowBend, ""
		switch to {
		case from + 1:
			bend = 0
		case from - 1:
			bend = 2 * flowBend // clear of the arrow that it answers
		}
		if n <= 3 || n <= 10 && to == from+1 {
			text = words.Number(carried[k])
		}
		d.Edges, d.Bends, d.Discs.Texts = append(d.Edges, scene.Edge{from, to, 1}), append(d.Bends, bend), append(d.Discs.Texts, text)
		d.Discs.Widths = append(d.Discs.Widths, math.Round(10*max(0.8, min(9, 60/float64(n))*carried[k]/heaviest))/10)
		d.Discs.Marked = append(d.Discs.Marked, to < from)
	}
	what := "edges"
	if f.Weighted {
		what = "weight"
	}
	note := fmt.Sprintf("An arrow's width shows its %s, up to %s.", what, words.Number(heaviest))
	if len(d.Edges) < all {
		note += fmt.Sprintf(" The heaviest each way are drawn: %d of %s.", len(d.Edges), words.Int(all))
	}
	return note
}

func carriedEachWay(f *flow.Flows) (forward, backward float64) {
	for rank, a := range f.Order {
		for _, b := range f.Order[:rank] {
			forward, backward = forward+f.Carried(b, a), backward+f.Carried(a, b)
		}
	}
	return forward, backward
}

// layersOf gives each of g's nodes the rank of its cluster, and a last layer to those
// with none. It returns nil unless the clusters form a flow, with under a quarter running backwards.
func layersOf(supply Supplier, r *tsc.Result, g *graph.Graph) []int {
	f, err := supply.Flows(r)
	if err != nil { // so many clusters are no layers, and an interrupt will stop the layout too
		return nil
	}
	if forward, backward := carriedEachWay(f); 3*backward >= forward || 2*len(r.Unassigned) > len(r.Labels) {
		return nil
	}
	layers, rank := slices.Repeat([]int{len(f.Order)}, g.NumNodes()), components.Numbering(f.Order, len(f.Order))
	for i, at := range numbersIn(g, r.Graph) {
		if at >= 0 && r.Labels[i] >= 0 {
			layers[at] = int(rank[r.Labels[i]])
		}
	}
	return layers
}
