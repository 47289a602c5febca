package picture

import (
	"math"
	"slices"
	"strings"

	"gonum.org/v1/plot"
	"gonum.org/v1/plot/plotter"
	"gonum.org/v1/plot/text"
	"gonum.org/v1/plot/vg"
	"gonum.org/v1/plot/vg/draw"

	"github.com/tensornotebooks/tensor-notebooks/tscnb/internal/draw/scene"
)

const glyphRoom = 44

// chart places panels of the given height, or with 0 of their own, and returns where they end.
func (p *sheet) chart(c *scene.Chart, height, left, y, width float64) float64 {
	y = p.legend("", c.Legend, left, y, width)
	columns := max(1, min(c.Columns, int(width/170)))
	each, titleLines, drop := width/float64(columns)-panelSpace, 0, 0.0
	panels := slices.Clone(c.Panels)
	for i, panel := range panels {
		if names := panel.X.Names; p.sized && (widest(names)+4)*(panel.X.Max-panel.X.Min) > each-60 && widest(names) > 20 {
			panels[i].X.Drop = max(panel.X.Drop, widest(names)-8)
		}
		drop = max(drop, panels[i].X.Drop)
	}
	if height == 0 {
		if height = c.Height - drop; p.sized && panels[0].Y.Names == nil { // names down the side need their rows
			height = min(height, max(0.62*each, 140))
		}
		height = p.stretch*height + drop
	}
	for _, panel := range panels {
		made, title := panelPlot(panel, each-60, height-50-panel.X.Drop), wrap(printable(panel.Title), each, textSize)
		made.Title.Text, titleLines = strings.Join(title, "\n"), max(titleLines, len(title))
		p.keep(made)
	}
	return p.tile(p.plots[len(p.plots)-len(panels):], columns, left, y, width, height+16*float64(titleLines))
}

// panelPlot makes a plot for a data area of about the given size.
func panelPlot(panel scene.Panel, width, height float64) *plot.Plot {
	p := newPlot()
	if panel.Y.Names == nil {
		grid := &plotter.Grid{Horizontal: lineStyle(scene.Mist, 1, false)}
		if panel.X.Names == nil {
			grid.Vertical = grid.Horizontal
		}
		p.Add(grid)
	}
	for _, s := range append(panel.Rules(), panel.Series...) {
		if s.Bars {
			p.Add(bars(s, width/(panel.X.Max-panel.X.Min)))
		} else {
			addCurve(p, s)
		}
	}
	for _, m := range panel.Marks {
		addMark(p, m, markRoom(panel, m, width))
	}
	if panel.Y.Glyphs != nil {
		p.Add(glyphs(panel.Y.Glyphs))
		p.Y.Padding, p.Y.Width, p.Y.Tick.Length = glyphRoom, 0, 0
	}
	setAxes(p, panel.X, panel.Y, width, height)
	// Names down the side, and the texts of marks, leave the ticks less room than was guessed.
	area := p.DataCanvas(draw.Canvas{Rectangle: vg.Rectangle{Max: vg.Point{X: vg.Length(width + 60), Y: 1e4}}})
	p.X.Tick.Marker = ticker{Axis: panel.X, length: min(width, area.Size().X.Points()), flat: panel.X.Drop == 0}
	return p
}

func bars(s scene.Series, unit float64) *plotter.BarChart {
	heights := make(plotter.Values, len(s.Y))
	for i, y := range s.Y {
		if scene.Finite(y) {
			heights[i] = y
		}
	}
	return &plotter.BarChart{Values: heights, Width: vg.Length(0.7 * unit), Color: scene.RGB(s.Color)}
}

// addCurve adds a line for each run of points between gaps.
func addCurve(p *plot.Plot, s scene.Series) {
	var run plotter.XYs
	for i := range len(s.Y) + 1 {
		if i < len(s.Y) && scene.Finite(s.Y[i]) {
			run = append(run, plotter.XY{X: s.X[i], Y: s.Y[i]})
			continue
		}
		if len(run) > 1 && s.Width > 0 {
			p.Add(&plotter.Line{XYs: run, LineStyle: lineStyle(s.Color, s.Width, s.Dashed)})
		}
		if len(run) == 1 || len(run) > 1 && s.Dot > 0 { // a point between gaps would vanish
			p.Add(dots(run, s.Color, max(s.Dot, 1.6)))
		}
		run = nil
	}
}

func dots(at plotter.XYs, hex string, radius float64) *plotter.Scatter {
	return &plotter.Scatter{XYs: at, GlyphStyle: draw.GlyphStyle{Color: scene.RGB(hex), Radius: vg.Length(radius), Shape: draw.CircleGlyph{}}}
}

// markRoom returns the width that is left for a mark's text. Only in rows has it the height for two lines.
func markRoom(panel scene.Panel, m scene.Mark, width float64) float64 {
	if panel.Y.Glyphs == nil {
		return math.Inf(1)
	}
	return max(80, (1-panel.X.Share(m.X))*(width+40-widest(panel.Y.Names)-glyphRoom))
}

func addMark(p *plot.Plot, m scene.Mark, room float64) {
	at := plotter.XYs{{X: m.X, Y: m.Y}}
	if m.Ring {
		p.Add(dots(at, m.Color, 5), dots(at, paper, 3))
	}
	if m.Dot {
		p.Add(dots(at, m.Color, 4.5))
	}
	if m.Text != "" {
		text := label(at, m.Text, ink, draw.XLeft, 9)
		text.Labels[0] = strings.Join(wrap(text.Labels[0], room, tickSize), "\n")
		p.Add(text)
	}
}

func label(at plotter.XYs, words, hex string, align text.XAlignment, shift vg.Length) *plotter.Labels {
	style := text.Style{XAlign: align, YAlign: draw.YCenter}
	restyle(&style, tickSize, hex)
	return &plotter.Labels{XYs: at, Labels: []string{printable(words)}, TextStyle: []text.Style{style}, Offset: vg.Point{X: shift, Y: 1}}
}

// glyphs are motifs' pictures, one beside each name on the vertical axis.
type glyphs []scene.Glyph

// Plot implements [plot.Plotter].
func (gs glyphs) Plot(c draw.Canvas, p *plot.Plot) {
	for row, g := range gs {
		center := pointOf(c.Min.X-glyphRoom/2, c.Y(p.Y.Norm(float64(row))))
		at := func(i int) point { return center + 14*complex(g.X[i], g.Y[i]) }
		for _, e := range g.Edges {
			pen{c}.arrow(arrow{from: at(e[0]), to: at(e[1]), clear: [2]float64{3, 3}, heads: e[2], head: 5.5, width: 1}, scene.RGB(ink))
		}
		for i := range g.X {
			pen{c}.fill(marker(scene.Circle, at(i), 2.8), scene.RGB(scene.Blue))
		}
	}
}
