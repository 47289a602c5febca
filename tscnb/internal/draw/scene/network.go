package scene

import (
	"cmp"
	"math"
	"slices"
)

// A Network is one or more views of a graph.
type Network struct {
	// Graph is shared by the views that have none of their own.
	Graph *Graph `json:"graph"`
	Views []View `json:"views"`
}

// A Graph is nodes in their places, in a box whose Y runs downwards.
type Graph struct {
	Names     []string `json:"names"`
	X         Numbers  `json:"x"`
	Y         Numbers  `json:"y"`
	Width     float64  `json:"width"`
	Height    float64  `json:"height"`
	MaxHeight float64  `json:"maxHeight"` // of the drawing, in pixels
	Room      float64  `json:"room"`      // between near neighbours
	Edges     []Edge   `json:"edges"`
	Bends     Numbers  `json:"bends"`           // how far each edge bows, as a share of its length
	Widths    Numbers  `json:"widths"`          // if any, a factor for each edge's width
	Texts     []string `json:"texts,omitempty"` // if any, beside each edge
	Degrees   []int    `json:"degrees"`         // each node's neighbours, of which Edges may lack some
	Ringed    []int    `json:"ringed"`
	Fields    []Field  `json:"fields"` // for tooltips

	// Sizings and Colorings are what a reader can choose from, and SizeBy and
	// ColorBy the choices made. A ColorBy of -1 means the view's own colouring.
	Sizings   []Score     `json:"sizings"` // values from 0 to 1
	SizeBy    int         `json:"sizeBy"`
	Colorings []Coloring  `json:"colorings"`
	ColorBy   int         `json:"colorBy"`
	Motifs    []Instances `json:"motifs"`

	Discs *Discs `json:"discs,omitempty"`
}

// An Edge is from, to, and the number of arrowheads: 1 at its end, 2 at both ends, or 0.
type Edge [3]int

// A Field is a text for each node.
type Field struct {
	Name   string   `json:"name"`
	Values []string `json:"values"`
}

// Discs holds what a graph needs when each of its nodes stands for a cluster.
type Discs struct {
	Radii   Numbers    `json:"radii"` // in the units of the box
	Short   []string   `json:"short"` // names for small discs
	Sizes   []string   `json:"sizes"` // a second line for large ones
	Leaders [][]string `json:"leaders"`
	Widths  Numbers    `json:"widths"`           // of the edges
	Texts   []string   `json:"texts"`            // beside the edges, if there is room
	Marked  []bool     `json:"marked,omitempty"` // if any, the edges to draw in the colour of what is cut
	// Slices, if any, gives each disc's share of each of Keys, drawn on its rim.
	Slices []Numbers `json:"slices"`
	Keys   []Key     `json:"keys"`
	Rim    string    `json:"-"` // the attribute that they show
}

// A Coloring puts each node under a key.
type Coloring struct {
	Name string `json:"name"`
	Keys []Key  `json:"keys"`
	Of   []int  `json:"of"`
}

// Instances holds some or all of a motif's instances among the drawn nodes.
type Instances struct {
	Name    string  `json:"name"` // empty if the instances are just the edges
	Nodes   [][]int `json:"nodes"`
	Counts  []int   `json:"counts"` // of all instances at each node
	Sampled bool    `json:"sampled"`
}

// A View is one clustering of a graph.
type View struct {
	Title   string `json:"title"`
	Summary string `json:"summary"`
	Graph   *Graph `json:"graph,omitempty"`
	// Lines, if any, replace those of the shared graph.
	Lines    *Lines   `json:"lines,omitempty"`
	Clusters Coloring `json:"clusters"`
	// Motif is an index in the graph's Motifs, or -1.
	Motif int `json:"motif"`
	// Apart is a key whose nodes' instances are never marked as cut, or -1.
	Apart int `json:"apart"`
	// Minor, if any, gives the number of each node's cluster where that has no key of its own, and else 0.
	Minor  []int   `json:"minor,omitempty"`
	Badges []Badge `json:"badges,omitempty"`
	// Leaders, if any, lists the first members of each cluster, the most central first.
	Leaders []int `json:"leaders,omitempty"`
	// Overview is the same clusters as discs, for a reader to switch to.
	Overview *View `json:"overview,omitempty"`
}

// Lines are the edges of one period, as in a [Graph].
type Lines struct {
	Edges   []Edge  `json:"edges"`
	Bends   Numbers `json:"bends"`
	Widths  Numbers `json:"widths"`
	Degrees []int   `json:"degrees"`
}

// Drawn returns the graph that the view shows, given the shared one.
func (v View) Drawn(shared *Graph) *Graph {
	if v.Lines == nil {
		return cmp.Or(v.Graph, shared)
	}
	g := *shared
	g.Edges, g.Bends, g.Widths, g.Degrees = v.Lines.Edges, v.Lines.Bends, v.Lines.Widths, v.Lines.Degrees
	return &g
}

// A Badge names a cluster, at one of its nodes.
type Badge struct {
	Node int    `json:"node"`
	Text string `json:"text"`
}

const (
	// Crowd is the most nodes that can be told apart without zooming.
	Crowd = 2000
	// Past FewNodes, a reader needs help to find the clusters: badges and an overview.
	FewNodes = 300
	// MostLeaders is how many of a cluster's members are named.
	MostLeaders = 12
)

// MostDrawn is the most edges that are drawn at once.
const MostDrawn = 30_000

// Crowded reports whether the nodes are too many to be told apart without
// zooming. They are then all round, and cut instances are not shaded.
func (g *Graph) Crowded() bool { return len(g.Names) > Crowd }

// MostKeys is the longest legend beside discs, which have names of their own.
const MostKeys = 11

// MostMarks is the most cut instances that are shaded at once.
const MostMarks = 150

// CutInstances returns those of the view's instances that span several clusters.
func (v View) CutInstances(g *Graph) [][]int {
	if v.Motif < 0 || g.Crowded() {
		return nil
	}
	var cut [][]int
	for _, nodes := range g.Motifs[v.Motif].Nodes {
		spans, apart := false, false
		for _, i := range nodes {
			spans = spans || v.Clusters.Of[i] != v.Clusters.Of[nodes[0]]
			apart = apart || v.Clusters.Of[i] == v.Apart
		}
		if spans && !apart {
			cut = append(cut, nodes)
		}
	}
	return cut
}

// Scale returns the pixels in one unit of the box, in a drawing of at most the given size.
func (g *Graph) Scale(width, height, margin float64) float64 {
	return min((width-margin)/g.Width, (height-margin)/g.Height)
}

// Radii returns the pixels in each node's radius at the given scale. Where there
// is no room, most nodes are specks, and the largest still stand out.
func (g *Graph) Radii(scale float64) []float64 {
	radii := make([]float64, len(g.Names))
	if g.Discs != nil {
		for i, r := range g.Discs.Radii {
			radii[i] = r * scale
		}
		return radii
	}
	sizes, roomy := g.Sizings[g.SizeBy].Values, min(15, 0.42*g.Room*scale)
	smallest, speck := slices.Min(sizes), max(0.6, min(1.5, roomy))
	for i, size := range sizes {
		radii[i] = max(roomy*size, speck+7*math.Pow(size-smallest, 1.5))
	}
	return radii
}
