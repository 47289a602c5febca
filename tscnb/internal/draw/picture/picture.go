// Package picture draws a scene with gonum/plot, as PNG, SVG or PDF.
//
// Each panel, heat map and graph is a plot. A sheet puts the plots in their
// places, among the title, the legends and the caption.
package picture

import (
	"math"
	"slices"
	"strings"

	"gonum.org/v1/plot"
	"gonum.org/v1/plot/vg"
	"gonum.org/v1/plot/vg/draw"

	"github.com/tensornotebooks/tensor-notebooks/tscnb/internal/draw/scene"
)

const (
	ink   = "#22262b"
	faint = "#5f6670"
	paper = "#ffffff"

	textSize   = 12
	tickSize   = 11
	lineHeight = 18
	border     = 8
	panelSpace = 12
	narrow     = 520 // a width that holds only two things side by side
)

// A sheet is a scene laid out. Its height is known only at the end, so it draws afterwards.
type sheet struct {
	width, height float64
	unit          float64 // the points in one unit
	// stretch scales the heights of the plots, to reach a height that was asked for.
	stretch float64
	sized   bool // for print
	parts   []func(draw.Canvas)
	plots   []*plot.Plot
	keys    []scene.Key // of the last legend
	marks   int         // roughly how many shapes it has
	grain   float64     // pixels in a unit, for the parts that are images
	// alone makes each plot carry its own legend.
	alone bool
}

// Plots returns a scene's plots, each with a title and a legend of its own.
func Plots(s *scene.Scene) []*plot.Plot {
	plots := (&sheet{alone: true, grain: 2, width: scene.Width, stretch: 1}).layOut(s, false).plots
	if len(plots) == 1 && s.Own == nil {
		plots[0].Title.Text = printable(s.Title)
	}
	return plots
}

// layOut places the scene's parts. The title and caption are drawn only if
// framed, since a page shows them as text.
func (p *sheet) layOut(s *scene.Scene, framed bool) *sheet {
	left, full, y := float64(border), p.width-2*border, float64(border)
	if p.sized { // the page gives the margin
		left, full, y = 2, p.width-4, 2
	}
	if framed && s.Title != "" {
		y = p.paragraph(s.Title, left, y, full, 15, ink) + 4
	}
	y = p.body(s, left, y, full)
	if framed && s.Note() != "" {
		y = p.paragraph(s.Note(), left, y+4, full, tickSize, faint)
	}
	p.height = math.Ceil(y + left)
	return p
}

// body places what a scene draws, and returns where it ends.
func (p *sheet) body(s *scene.Scene, left, y, width float64) float64 {
	switch {
	case s.Panels != nil:
		return p.panels(s.Panels, left, y, width)
	case s.Chart != nil && s.Network != nil:
		split, curve, n := 0.44*width, *s.Chart, *s.Network
		if width < narrow { // the text would leave the graph no room
			v := n.Views[0]
			y = p.heading(v, newDrawing(v.Drawn(n.Graph), v), left, y, width)
			end := p.graph(newDrawing(v.Drawn(n.Graph), v), s.Labels, left+width/2, y, width/2)
			return max(end, p.chart(&curve, max(end-y, 130*p.stretch), left, y, width/2))
		}
		end := p.network(&n, s.Labels, left+split+8, y, width-split-8)
		return max(end, p.chart(&curve, min(max(end-y, 240*p.stretch), 420*p.stretch), left, y, split-8))
	case s.Chart != nil:
		return p.chart(s.Chart, 0, left, y, width)
	case s.Network != nil:
		return p.network(s.Network, s.Labels, left, y, width)
	case s.Own != nil:
		p.plots = append(p.plots, s.Own...)
		columns := min(len(s.Own), 2)
		if width < narrow && slices.ContainsFunc(s.Own, func(own *plot.Plot) bool { return legendSize(own).Y > 60 }) {
			columns = 1 // a long legend needs the room beside its plot
		}
		return p.tile(s.Own, columns, left, y, width, p.stretch*min(400/math.Sqrt(float64(columns)), 0.85*width/float64(columns)))
	case s.Heat != nil:
		return p.heat(s.Heat, left, y, width)
	}
	return y
}

// panels places scenes in rows, each under its title.
func (p *sheet) panels(all []*scene.Scene, left, y, width float64) float64 {
	columns, stretch := columnsFor(len(all), width), p.stretch
	if slices.ContainsFunc(all, isWide) {
		columns = max(1, min(columns, int(width/300)))
	}
	each := (width + panelSpace) / float64(columns)
	for row := range slices.Chunk(all, columns) {
		top, heights := y, make([]float64, len(row))
		for i, s := range row {
			top = max(top, p.paragraph(s.Title, left+float64(i)*each, y, each-panelSpace, 13, ink)+2)
			heights[i] = (&sheet{stretch: stretch, sized: p.sized}).body(s, 0, 0, each-panelSpace)
		}
		for i, s := range row {
			if s.Chart != nil && s.Network == nil { // it grows towards its taller neighbour
				p.stretch *= min(slices.Max(heights)/heights[i], 2)
			}
			y, p.stretch = max(y, p.body(s, left+float64(i)*each, top, each-panelSpace)+4), stretch
		}
	}
	return y
}

// isWide reports whether a scene has parts side by side, which half a journal's column cannot hold.
func isWide(s *scene.Scene) bool {
	return len(s.Panels) > 1 || len(s.Own) > 1 || s.Heat != nil && !s.Heat.Plain ||
		s.Network != nil && (s.Chart != nil || len(s.Network.Views) > 1) ||
		s.Chart != nil && s.Chart.Panels[0].Y.Glyphs != nil
}

// columnsFor returns how many of n things stand in a row.
func columnsFor(n int, width float64) int {
	if (n%3 == 0 || n > 4) && width >= narrow {
		return 3
	}
	return min(n, 2)
}

// place draws a part in a box, which is measured from the sheet's top left.
func (p *sheet) place(b box, part func(draw.Canvas)) {
	p.parts = append(p.parts, func(c draw.Canvas) {
		c.Rectangle = vg.Rectangle{Min: vgPoint(complex(b.left, b.bottom-p.height)), Max: vgPoint(complex(b.right, b.top-p.height))}
		part(c)
	})
}

// keep lists a plot among the sheet's.
func (p *sheet) keep(made *plot.Plot) {
	p.plots = append(p.plots, made)
	if p.alone {
		for _, k := range p.keys {
			made.Legend.Add(k.Name, swatch(k))
		}
	}
}

func legendSize(of *plot.Plot) vg.Point { return of.Legend.Rectangle(draw.Canvas{}).Size() }

// tile places plots in rows, with their axes lined up and their legends outside them, and returns where they end.
func (p *sheet) tile(plots []*plot.Plot, columns int, left, y, width, height float64) float64 {
	tiles := draw.Tiles{Rows: (len(plots) + columns - 1) / columns, Cols: columns, PadX: panelSpace, PadY: panelSpace, PadTop: 4, PadRight: 4}
	var legend vg.Point // the room that the largest takes
	for _, each := range plots {
		size := legendSize(each)
		legend = vg.Point{X: max(legend.X, size.X), Y: max(legend.Y, size.Y)}
	}
	if legend.X.Points() < 0.3*width/float64(columns) && legend.Y.Points() < height {
		legend.Y = 0 // it stands to the right, and otherwise above
	} else {
		legend.X, legend.Y = 0, legend.Y+min(legend.Y, 6)
	}
	room := (width+panelSpace)/float64(columns) - panelSpace - legend.X.Points()
	end := y + float64(tiles.Rows)*(height+legend.Y.Points()+4)
	p.place(box{left, y, left + width, end}, func(c draw.Canvas) {
		rows := make([][]*plot.Plot, tiles.Rows)
		for i := range tiles.Rows * columns {
			if rows[i/columns] = append(rows[i/columns], nil); i < len(plots) {
				bare := *plots[i]
				if title := &bare.Title; title.TextStyle.Width(title.Text).Points() > room {
					title.Text = strings.Join(wrap(title.Text, room, title.TextStyle.Font.Size.Points()), "\n")
				}
				bare.Legend, rows[i/columns][i%columns] = plot.NewLegend(), &bare
			}
		}
		canvases := plot.Align(rows, tiles, c)
		for i, each := range plots {
			whole, keys := canvases[i/columns][i%columns], each.Legend
			keys.Top, keys.XOffs, keys.YOffs = true, 0, 0
			rows[i/columns][i%columns].Draw(draw.Crop(whole, 0, -legend.X*1.06, 0, -legend.Y))
			if keys.Left = true; legend.X > 0 {
				whole.Min.X = whole.Max.X - legend.X
			}
			keys.Draw(whole)
		}
	})
	return end
}

// paragraph wraps text from y, and returns where it ends.
func (p *sheet) paragraph(text string, left, y, width, size float64, hex string) float64 {
	for _, line := range wrap(text, width, size) {
		p.place(box{left, y, left + width, y + 1.4*size}, func(c draw.Canvas) {
			pen{c}.text(line, pointOf(c.Min.X, c.Center().Y), 0, size, hex)
		})
		y += 1.4 * size
	}
	return y
}
