package picture

import (
	"cmp"
	"image/color"
	"math"
	"math/cmplx"
	"slices"
	"strings"

	"gonum.org/v1/plot"
	"gonum.org/v1/plot/vg/draw"

	"github.com/tensornotebooks/tensor-notebooks/tscnb/internal/draw/scene"
)

// The rules for sizes, opacities and labels here are also those of web/paint.js.

func (p *sheet) network(n *scene.Network, labels []string, left, y, width float64) float64 {
	columns := columnsFor(len(n.Views), width)
	each := (width + panelSpace) / float64(columns)
	for row := range slices.Chunk(n.Views, columns) {
		top, drawings := y, make([]drawing, len(row))
		for i, v := range row {
			drawings[i] = newDrawing(v.Drawn(n.Graph), v)
			top = max(top, p.heading(v, drawings[i], left+float64(i)*each, y, each-panelSpace))
		}
		for i, d := range drawings {
			y = max(y, p.graph(d, labels, left+float64(i)*each, top, each-panelSpace))
		}
	}
	return y
}

// heading places a view's title, summary and legend, and returns where they end.
func (p *sheet) heading(v scene.View, d drawing, left, y, width float64) float64 {
	y = p.paragraph(v.Title, left, y, width, 13, ink)
	for _, line := range pack(strings.Split(v.Summary, " · "), " · ", width, textSize) { // a score stays by its name
		y = p.paragraph(line, left, y, width, textSize, faint)
	}
	return p.legend(d.attribute(), d.keys(), left, y, width)
}

// A drawing is a view of a graph, and then its nodes in pixels.
type drawing struct {
	*scene.Graph
	colors scene.Coloring
	cut    [][]int
	at     []point
	radii  []float64
	frame  box
	view   scene.View
	grain  float64
	chosen []string // as [scene.Print.Labels]
	least  float64  // the size of the smallest label
}

func newDrawing(g *scene.Graph, v scene.View) drawing {
	d := drawing{Graph: g, colors: v.Clusters, cut: v.CutInstances(g), view: v}
	if g.ColorBy >= 0 {
		d.colors = g.Colorings[g.ColorBy]
	}
	return d
}

func (d drawing) key(i int) scene.Key { return d.colors.Keys[d.colors.Of[i]] }

// attribute names what the colours show, unless that is the clusters.
func (d drawing) attribute() string {
	if d.Discs != nil {
		return d.Discs.Rim
	} else if d.ColorBy >= 0 {
		return d.colors.Name
	}
	return ""
}

func (d drawing) keys() []scene.Key {
	switch {
	case d.Discs != nil && d.Discs.Slices != nil && len(d.Discs.Keys) <= scene.MostKeys:
		return d.Discs.Keys
	case d.Discs != nil && (d.Discs.Slices != nil || len(d.Names) > scene.MostKeys):
		return nil
	}
	keys := slices.Clone(d.colors.Keys)
	if len(d.cut) > 0 {
		keys = append(keys, scene.Key{Name: "Cut instances", Color: scene.Vermilion, Shape: scene.Triangle})
	}
	return keys
}

// graph places a drawing's plot, whose units are those of the layout, and returns where it ends.
func (p *sheet) graph(d drawing, labels []string, left, top, width float64) float64 {
	margin, tallest, lowest := 56.0, d.MaxHeight, 150.0
	if d.least = 8.6; p.sized { // the drawing fills its frame
		margin, tallest, lowest, d.least = min(40, width/7), min(width, 640), 80, tickSize
	}
	scale := d.Scale(width, tallest, margin)
	height := max(math.Round(d.Height*scale+margin), lowest)
	if p.stretch != 1 {
		height = max(p.stretch*height, margin+10)
		scale = d.Scale(width, height, margin)
	}
	made := newPlot()
	d.grain, d.chosen = p.grain, labels
	made.Add(d)
	x := scene.Axis{Hidden: true, Min: (d.Width - width/scale) / 2, Max: (d.Width + width/scale) / 2}
	y := scene.Axis{Hidden: true, Min: (d.Height - height/scale) / 2, Max: (d.Height + height/scale) / 2}
	setAxes(made, x, y, width, height)
	made.Y.Scale = plot.InvertedScale{Normalizer: made.Y.Scale}
	if p.alone {
		made.Title.Text, p.keys = printable(d.view.Title), named(d.attribute(), d.keys())
	}
	p.keep(made)
	p.place(box{left, top, left + width, top + height}, made.Draw)
	p.marks += 2*len(d.Edges) + 3*len(d.Names)
	return top + height
}

// Plot implements [plot.Plotter].
func (d drawing) Plot(c draw.Canvas, on *plot.Plot) {
	p := pen{c}
	x, y := on.Transforms(&c)
	scale := min(x(1)-x(0), y(0)-y(1)).Points()
	d.frame = box{c.Min.X.Points(), -c.Max.Y.Points(), c.Max.X.Points(), -c.Min.Y.Points()}
	order := make([]int, len(d.Names))
	for i := range d.Names {
		d.at = append(d.at, pointOf(x(d.X[i]), y(d.Y[i])))
		order[i] = i
	}
	d.radii = d.Radii(scale)
	slices.SortStableFunc(order, func(a, b int) int {
		if d.radii[a] == d.radii[b] && d.Degrees != nil {
			return d.Degrees[b] - d.Degrees[a]
		}
		return cmp.Compare(d.radii[b], d.radii[a])
	})
	shapes := order
	if d.Crowded() {
		shapes = order[:200]
		p.dust(d, order[200:])
	} else {
		p.edges(d, p.shade(d))
	}
	for _, i := range slices.Backward(shapes) {
		p.node(d, i)
	}
	p.labels(d, order)
}

// shade fills the cut instances, and returns their pairs of nodes if there are few enough to trace.
func (p pen) shade(d drawing) map[[2]int]bool {
	shown := min(len(d.cut), scene.MostMarks)
	pairs := map[[2]int]bool{}
	for k := range shown {
		nodes := d.cut[k*len(d.cut)/shown]
		var corners []point
		var center point
		for _, i := range nodes {
			corners, center = append(corners, d.at[i]), center+d.at[i]/complex(float64(len(nodes)), 0)
			for _, j := range nodes {
				pairs[[2]int{i, j}] = len(d.cut) <= 40
			}
		}
		slices.SortFunc(corners, func(a, b point) int { return cmp.Compare(cmplx.Phase(a-center), cmplx.Phase(b-center)) })
		alpha := min(0.15, 0.3/math.Sqrt(float64(shown)), 1.5/float64(shown))
		if len(nodes) == 2 {
			p.stroke(polyline(corners...), tint(scene.Vermilion, 2*alpha), min(7, d.radii[nodes[0]]))
		} else {
			p.fill(polygon(corners...), tint(scene.Vermilion, alpha))
		}
	}
	return pairs
}

// drawnEdges returns the numbers of all the edges, or of an even sample.
func (d drawing) drawnEdges() []int {
	drawn := make([]int, min(len(d.Edges), scene.MostDrawn))
	for k := range drawn {
		drawn[k] = k * len(d.Edges) / len(drawn)
	}
	return drawn
}

func edgeOpacity(count int) float64 {
	return max(0.04, min(0.85, 9/math.Sqrt(float64(count+1)), 650/float64(count)))
}

func (d drawing) edgeColor(i, j int) string {
	if d.colors.Of[i] == d.colors.Of[j] && d.key(i).Name != "" {
		return d.key(i).Color
	}
	return scene.Grey
}

// weight returns the factor for edge k's width.
func (d drawing) weight(k int) float64 {
	if d.Widths == nil {
		return 1
	}
	return d.Widths[k]
}

func (p pen) edges(d drawing, cut map[[2]int]bool) {
	drawn := d.drawnEdges()
	for _, k := range drawn {
		e := d.Edges[k]
		i, j := e[0], e[1]
		a := arrow{from: d.at[i], to: d.at[j], clear: [2]float64{d.radii[i] + 1, d.radii[j] + 1}, heads: e[2], width: 0.7}
		if d.Bends != nil {
			a.bend = d.Bends[k]
		}
		if len(d.Edges) <= 150 {
			if a.width = 0.9; d.radii[i] > 11 {
				a.width = 1.3
			}
		}
		if a.width *= d.weight(k); len(d.Edges) <= 1000 {
			a.head = max(2.5*a.width, min(9, 3+0.25*(d.radii[i]+d.radii[j])))
		}
		c := tint(d.edgeColor(i, j), edgeOpacity(len(drawn)))
		switch {
		case d.Discs != nil:
			a.width, c = d.Discs.Widths[k], tint(scene.Grey, 0.75)
			if a.head = 5 + 2*a.width; d.Discs.Marked != nil && d.Discs.Marked[k] {
				c = tint(scene.Vermilion, 0.9)
			}
		case cut[[2]int{i, j}]:
			c = tint(scene.Vermilion, 0.9)
		}
		middle, outwards := p.arrow(a, c)
		texts := d.Texts
		if d.Discs != nil {
			texts = d.Discs.Texts
		}
		if texts != nil && texts[k] != "" {
			defer p.beside(d.frame, texts[k], middle, outwards, a.width) // over all the arrows
		}
	}
}

type arrow struct {
	from, to    point
	clear       [2]float64 // left free at each end
	bend        float64
	heads       int
	head, width float64
}

// arrow draws a, and returns its middle and the direction that it bows in.
func (p pen) arrow(a arrow, c color.NRGBA) (middle, outwards point) {
	span := a.to - a.from
	free := cmplx.Abs(span) - a.clear[0] - a.clear[1]
	if free <= 0 {
		return a.from, 0
	}
	if a.heads == 2 { // or on a short edge they would merge into a star
		a.head = min(a.head, 0.45*free)
	}
	control := (a.from+a.to)/2 + span*complex(0, -a.bend)
	ends := [2]point{a.from, a.to}
	for side, end := range ends {
		inwards := (control - end) / complex(cmplx.Abs(control-end), 0)
		ends[side] += inwards * complex(a.clear[side], 0)
		if a.head > 0 && a.heads >= 2-side {
			tip, length := ends[side], inwards*complex(a.head, 0)
			p.fill(polygon(tip, tip+length*(1+0.4i), tip+length*(1-0.4i)), c)
			ends[side] += length
		}
	}
	path := polyline(ends[:]...)
	if a.bend != 0 {
		path = path[:1]
		path.CubeTo(vgPoint((ends[0]+2*control)/3), vgPoint((ends[1]+2*control)/3), vgPoint(ends[1]))
	} else {
		control = (ends[0] + ends[1]) / 2
	}
	p.stroke(path, c, a.width)
	return (ends[0] + ends[1] + 2*control) / 4, span * complex(0, -1/cmplx.Abs(span))
}

func (p pen) node(d drawing, i int) {
	key, at, r := d.key(i), d.at[i], d.radii[i]
	if d.Discs != nil && d.Discs.Slices != nil {
		angle := -math.Pi / 2
		for k, share := range d.Discs.Slices[i] {
			if share > 0 {
				p.stroke(arc(at, 0.82*r, angle, angle+2*math.Pi*share), tint(d.Discs.Keys[k].Color, 1), 0.36*r)
				angle += 2 * math.Pi * share
			}
		}
		r *= 0.62
	}
	p.fill(marker(key.Shape, at, r), tint(key.Color, 1))
	p.stroke(marker(key.Shape, at, r), tint(paper, 1), min(1, r/6))
	if slices.Contains(d.Ringed, i) {
		p.stroke(marker(scene.Circle, at, r+3), tint(ink, 1), 1.8)
	}
}
