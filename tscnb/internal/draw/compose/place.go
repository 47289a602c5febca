package compose

import (
	"cmp"
	"context"
	"math"
	"math/cmplx"
	"slices"

	"github.com/tensornotebooks/tensor-notebooks/tscnb/graph"
	"github.com/tensornotebooks/tensor-notebooks/tscnb/internal/draw/layout"
	"github.com/tensornotebooks/tensor-notebooks/tscnb/internal/draw/scene"
	"github.com/tensornotebooks/tensor-notebooks/tscnb/internal/numeric/components"
)

// An Arrangement is a way to place nodes.
type Arrangement int

// The default sees only the graph, so that any groups in the picture are the graph's own.
const (
	ByEdges Arrangement = iota
	Grouped
	Layered
)

// place lays out g, whose lines are given. The note warns of what the places do not mean.
func place(ctx context.Context, g *graph.Graph, all []scene.Edge, groups scene.Coloring, style Style) (places []layout.Point, note string, err error) {
	pairs := make([][2]int, len(all))
	for k, e := range all {
		pairs[k] = [2]int{e[0], e[1]}
	}
	switch style.Arrangement {
	case Grouped:
		places, err = layout.Grouped(ctx, groups.Of, pairs)
		return places, "The layout groups the nodes by " + groupedBy(groups) + ", so the gaps between the groups are no evidence for them.", err
	case Layered:
		for _, e := range all {
			if e[2] != 1 {
				pairs = append(pairs, [2]int{e[1], e[0]})
			}
		}
		if style.layers != nil {
			places, err = layout.InLayers(ctx, style.layers, pairs)
			return places, "Each cluster is a layer, in the order of the flow from the top down.", err
		}
		places, err = layout.Layered(ctx, g.NumNodes(), pairs)
		return places, "The nodes are in layers that follow the direction of the edges.", err
	}
	pinned := map[int]layout.Point{}
	for i := range g.NumNodes() {
		if p, placed := g.Position(i); placed {
			pinned[i] = complex(p.X/4, -p.Y/4) // smaller, so that no distance overflows
		}
	}
	places, err = layout.Graph(ctx, g.NumNodes(), pairs, pinned)
	return places, "", err
}

func groupedBy(groups scene.Coloring) string {
	return cmp.Or(map[string]string{"Cluster": "cluster", "Side": "their side of the best cut"}[groups.Name], groups.Name)
}

// badges finds for each cluster a member in the place where the cluster most
// outnumbers the others. One that is nowhere in the majority gets none.
func badges(d *scene.Graph, p partition) []scene.Badge {
	const cell = 40
	type spot struct{ x, y, key int }
	spotOf := func(i, key int) spot { return spot{int(d.X[i] / cell), int(d.Y[i] / cell), key} }
	const anyKey = -1
	counts := map[spot]int{}
	for i, key := range p.Of {
		counts[spotOf(i, key)]++
		counts[spotOf(i, anyKey)]++
	}
	lead, node := make([]int, p.rest()), make([]int, p.rest())
	for i, key := range p.Of {
		if ahead := 2*counts[spotOf(i, key)] - counts[spotOf(i, anyKey)]; key < p.rest() && ahead > lead[key] {
			lead[key], node[key] = ahead, i
		}
	}
	var found []scene.Badge
	for _, key := range descending(lead) {
		if lead[key] > 0 {
			found = append(found, scene.Badge{Node: node[key], Text: bareNumber(p.Keys[key])})
		}
	}
	return found
}

// frame fits a box, whose longer side is 1000, around circles. It returns the scale.
func frame(d *scene.Graph, centers []layout.Point, radii []float64) float64 {
	left, top, right, bottom := math.Inf(1), math.Inf(1), math.Inf(-1), math.Inf(-1)
	for i, p := range centers {
		left, right = min(left, real(p)-radii[i]), max(right, real(p)+radii[i])
		top, bottom = min(top, imag(p)-radii[i]), max(bottom, imag(p)+radii[i])
	}
	scale := 1000 / max(right-left, bottom-top, 1e-300)
	// Nodes in a row still need room around them.
	d.Width, d.Height = max((right-left)*scale, 200), max((bottom-top)*scale, 200)
	steps := 10.0
	if d.Crowded() { // and so zoomed into further
		steps = 100
	}
	for _, p := range centers {
		d.X = append(d.X, math.Round(steps*((real(p)-(left+right)/2)*scale+d.Width/2))/steps)
		d.Y = append(d.Y, math.Round(steps*((imag(p)-(top+bottom)/2)*scale+d.Height/2))/steps)
	}
	d.Width, d.Height = math.Round(d.Width), math.Round(d.Height)
	return scale
}

// room returns the distance to the nearest node that three in four nodes have,
// within bounds set by an even spread.
func room(d *scene.Graph) float64 {
	even := math.Sqrt(d.Width * d.Height / float64(len(d.X)))
	// A sample of the nodes is enough to tell.
	sample := evenly(components.All(len(d.X)), 500)
	nearest := slices.Repeat([]float64{even * even / 2}, len(sample))
	for k, i := range sample {
		for j := range d.X {
			if dx, dy := d.X[i]-d.X[j], d.Y[i]-d.Y[j]; i != j && dx*dx+dy*dy < nearest[k] {
				nearest[k] = dx*dx + dy*dy
			}
		}
	}
	slices.Sort(nearest)
	return math.Round(10*max(math.Sqrt(nearest[len(nearest)/4]), even/4)) / 10
}

// bend bows each edge that would otherwise run through a node.
func bend(d *scene.Graph) {
	scale := d.Scale(480, d.MaxHeight, 56)
	radii := d.Radii(scale)
	at := func(i int) complex128 { return complex(d.X[i]*scale, d.Y[i]*scale) }
	clearance := func(e scene.Edge, by float64) float64 {
		from, to, least := at(e[0]), at(e[1]), 3.0
		control := (from+to)/2 + (to-from)*complex(0, -by)
		for step := 1; step < 24; step++ {
			t := complex(float64(step)/24, 0)
			p := (1-t)*(1-t)*from + 2*t*(1-t)*control + t*t*to
			least = min(least, 26+min(real(p), imag(p), d.Width*scale-real(p), d.Height*scale-imag(p)))
			for i := range d.X {
				if i != e[0] && i != e[1] {
					least = min(least, cmplx.Abs(p-at(i))-radii[i])
				}
			}
		}
		return least
	}
	d.Bends = make([]float64, len(d.Edges))
	for k, e := range d.Edges {
		best := clearance(e, 0)
		for _, by := range []float64{0.1, -0.1, 0.2, -0.2, 0.3, -0.3, 0.42, -0.42} {
			if best >= 2 {
				break
			}
			if room := clearance(e, by); room > best+1 {
				best, d.Bends[k] = room, by
			}
		}
	}
}
