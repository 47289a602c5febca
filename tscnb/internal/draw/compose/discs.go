package compose

import (
	"cmp"
	"fmt"
	"maps"
	"math"
	"slices"
	"strings"

	"github.com/tensornotebooks/tensor-notebooks/tscnb/graph"
	"github.com/tensornotebooks/tensor-notebooks/tscnb/internal/draw/layout"
	"github.com/tensornotebooks/tensor-notebooks/tscnb/internal/draw/scene"
	"github.com/tensornotebooks/tensor-notebooks/tscnb/internal/facts"
	"github.com/tensornotebooks/tensor-notebooks/tscnb/internal/words"
)

// An overview draws groups of a graph's nodes as discs. It holds counts and a
// few names, and none of the edges.
type overview struct {
	graph  *graph.Graph
	ranked []int // the nodes to name first, which unless ledBy says are all, by falling degree
	arrows bool
	rim    *scene.Coloring // an attribute to show around each disc
	values []string        // of that attribute
}

func newOverview(g *graph.Graph, style Style) (overview, error) {
	_, _, degree := degrees(g)
	o := overview{graph: g, ranked: descending(degree), arrows: !g.Undirected()}
	if style.ColorBy != "" {
		values, err := attribute(g, style.ColorBy)
		if err != nil {
			return overview{}, fmt.Errorf("cannot colour the nodes: %w", err)
		}
		o.rim, o.values = new(coloring(style.ColorBy, values)), values.Values
	}
	return o, nil
}

func (o overview) ledBy(leaders []int) overview {
	o.ranked = leaders
	return o
}

// caption says why the nodes are not drawn, and what is drawn in their place.
func (o overview) caption(style Style) []string {
	caption := []string{"Each disc is a group of nodes, with its area by their number.", leftOut(o.graph, style)}
	if o.rim != nil && len(o.rim.Keys) > scene.MostKeys {
		caption = append(caption, "Rims show "+o.rim.Name+", which has too many values for a legend.")
	} else if o.rim != nil {
		caption = append(caption, "Rims show "+o.rim.Name+".")
	}
	if style.SizeBy != "" {
		caption = append(caption, "SizeBy does not apply to discs.")
	}
	if style.Arrangement != ByEdges {
		caption = append(caption, "Grouped and Layered do not apply to discs.")
	}
	return caption
}

func leftOut(g *graph.Graph, style Style) string {
	text := fmt.Sprintf("The %s and %s are not drawn one by one", words.Count(g.NumNodes(), "node"), facts.Edges(g))
	switch {
	case style.Summary:
		return text + "."
	case drawable(g, 1):
		return text + ": show fewer results or settings at once to see them."
	}
	return fmt.Sprintf("%s: that stops at %s nodes.", text, words.Int(mostNodes))
}

// unplaced returns a disc for each group that has a name, and the edges between each two.
func (o overview) unplaced(groups scene.Coloring) (scene.View, [][]float64) {
	v := scene.View{Motif: -1, Apart: -1, Clusters: scene.Coloring{Name: groups.Name}}
	d := &scene.Graph{ColorBy: -1, Edges: []scene.Edge{}, Discs: &scene.Discs{}}
	disc := make([]int, len(groups.Keys))
	for k, key := range groups.Keys {
		if disc[k] = -1; key.Name == "" {
			continue
		}
		key.Shape, disc[k] = scene.Circle, len(d.Names)
		if o.rim != nil {
			key.Color = scene.Mist // colour belongs to the rim
		}
		v.Clusters.Keys, v.Clusters.Of = append(v.Clusters.Keys, key), append(v.Clusters.Of, disc[k])
		d.Names = append(d.Names, key.Name)
		d.Discs.Short = append(d.Discs.Short, bareNumber(key))
		d.Discs.Sizes = append(d.Discs.Sizes, words.Count(key.Count, "node"))
	}
	v.Graph = d
	return v, o.tally(d, v.Clusters.Keys, func(i int) int { return disc[groups.Of[i]] })
}

// view draws the groups that have a name. Places, if not nil, gives the centre
// of each group's disc, and then two corners of the drawing.
func (o overview) view(groups scene.Coloring, places []layout.Point) scene.View {
	v, links := o.unplaced(groups)
	d, n, total := v.Graph, len(links), 0
	var centers []layout.Point
	for k, key := range groups.Keys {
		if key.Name == "" {
			continue
		}
		if total += key.Count; places != nil {
			centers = append(centers, places[k])
		}
	}
	radii := make([]float64, n)
	for a, key := range v.Clusters.Keys {
		radii[a] = max(0.62*math.Sqrt(float64(key.Count)/float64(total)), min(0.1, 0.3/math.Sqrt(float64(n))))
	}
	if places == nil {
		centers = layout.Discs(radii, links, 1.6/float64(n+1)+0.04)
	} else {
		centers = append(centers, places[len(places)-2:]...)
	}
	scale := frame(d, centers, append(radii, 0, 0))
	d.X, d.Y, d.MaxHeight = d.X[:n], d.Y[:n], min(520, 190+35*float64(n))
	if places != nil {
		d.MaxHeight = min(400, 60+0.6*d.Height)
	}
	for _, r := range radii {
		d.Discs.Radii = append(d.Discs.Radii, math.Round(r*scale))
	}
	v.Summary = join(d, links, o.arrows)
	return v
}

// tally gives the discs their leaders, fields and rims, and returns the edges between each two.
func (o overview) tally(d *scene.Graph, keys []scene.Key, disc func(node int) int) [][]float64 {
	links := make([][]float64, len(keys))
	for a := range keys {
		links[a], d.Discs.Leaders = make([]float64, len(keys)), append(d.Discs.Leaders, []string{})
		if o.rim != nil {
			d.Discs.Rim = o.rim.Name
			d.Discs.Keys, d.Discs.Slices = o.rim.Keys, append(d.Discs.Slices, make([]float64, len(o.rim.Keys)))
		}
	}
	for _, i := range o.ranked {
		if a := disc(i); a >= 0 && len(d.Discs.Leaders[a]) < scene.MostLeaders {
			d.Discs.Leaders[a] = append(d.Discs.Leaders[a], words.Shorten(o.graph.Name(i), longestValue))
		}
	}
	for i := range o.graph.NumNodes() {
		if a := disc(i); a >= 0 {
			if o.rim != nil {
				d.Discs.Slices[a][o.rim.Of[i]] += 1 / float64(keys[a].Count)
			}
			for _, j := range o.graph.Out(i) {
				if b := disc(int(j)); b >= 0 {
					links[a][b]++
				}
			}
		}
	}
	size, inside := scene.Field{Name: "Nodes"}, scene.Field{Name: "Edges inside"}
	for a, key := range keys {
		size.Values, inside.Values = append(size.Values, words.Int(key.Count)), append(inside.Values, words.Number(links[a][a]))
		links[a][a] = 0
	}
	if d.Fields = []scene.Field{size, inside}; o.rim != nil {
		d.Fields = append(d.Fields, o.commonest(keys, disc))
	}
	return links
}

// commonest names the main values in each disc, even those with no colour of their own.
func (o overview) commonest(keys []scene.Key, disc func(node int) int) scene.Field {
	counts := make([]map[string]int, len(keys))
	for a := range counts {
		counts[a] = map[string]int{}
	}
	for i, k := range o.rim.Of {
		if a, key := disc(i), o.rim.Keys[k]; a >= 0 && key.Rest {
			counts[a][words.Shorten(o.values[i], longestValue)]++
		} else if a >= 0 {
			counts[a][key.Name]++
		}
	}
	f := scene.Field{Name: o.rim.Name}
	for a, count := range counts {
		top := slices.SortedFunc(maps.Keys(count), func(x, y string) int { return cmp.Or(count[y]-count[x], strings.Compare(x, y)) })
		top = top[:min(3, len(top))]
		for k, value := range top {
			top[k] = fmt.Sprintf("%s (%.0f%%)", value, 100*float64(count[value])/float64(keys[a].Count))
		}
		f.Values = append(f.Values, strings.Join(top, ", "))
	}
	return f
}

// join links the discs by their heaviest lines, which are arrows in a directed
// graph. It returns what the links mean.
func join(d *scene.Graph, links [][]float64, arrows bool) string {
	n := len(links)
	var edges []scene.Edge
	var weights []float64
	for a := range n {
		for b := range n {
			if both := links[a][b] + links[b][a]; arrows && links[a][b] > 0 {
				edges, weights = append(edges, scene.Edge{a, b, 1}), append(weights, links[a][b])
			} else if !arrows && a < b && both > 0 {
				edges, weights = append(edges, scene.Edge{a, b, 0}), append(weights, both)
			}
		}
	}
	for _, k := range descending(weights)[:min(len(edges), 2*n+4)] {
		d.Edges = append(d.Edges, edges[k])
		d.Discs.Widths = append(d.Discs.Widths, math.Round(8+60*weights[k]/slices.Max(weights))/10)
		if arrows && n <= 3 {
			d.Bends, d.Discs.Texts = append(d.Bends, 0.14), append(d.Discs.Texts, words.Number(weights[k]))
		}
	}
	switch {
	case len(edges) == 0:
		return "no edges between them"
	case arrows && n <= 3:
		return "arrows count edges"
	}
	bend(d)
	for k, e := range d.Edges { // two arrows between the same discs bow apart
		if back := slices.Index(d.Edges, scene.Edge{e[1], e[0], 1}); back > k {
			d.Bends[k] = cmp.Or(d.Bends[k], 0.1)
			d.Bends[back] = math.Copysign(max(0.1, math.Abs(d.Bends[back])), d.Bends[k])
		}
	}
	if len(d.Edges) < len(edges) {
		return fmt.Sprintf("the heaviest %d of %s links, with width by edges (up to %s)", len(d.Edges), words.Int(len(edges)), words.Number(slices.Max(weights)))
	}
	return "line width counts edges (up to " + words.Number(slices.Max(weights)) + ")"
}
