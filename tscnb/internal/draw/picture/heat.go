package picture

import (
	"image/color"
	"slices"

	"gonum.org/v1/plot"
	"gonum.org/v1/plot/plotter"
	"gonum.org/v1/plot/vg"
	"gonum.org/v1/plot/vg/draw"

	"github.com/tensornotebooks/tensor-notebooks/tscnb/internal/draw/scene"
	"github.com/tensornotebooks/tensor-notebooks/tscnb/internal/words"
)

func (p *sheet) heat(h *scene.Heat, left, y, width float64) float64 {
	const rampWidth, rampHeight = 12, 130
	rows, columns := float64(len(h.Rows)), float64(len(h.Columns))
	beside := 160.0
	if p.sized && h.Plain {
		beside = 36
	} else if p.sized {
		beside = 92 + widest([]string{h.Low, h.High})
	}
	cell := min(52, max(20, width-widest(h.Labels(h.Rows))-beside)/columns, 460*p.stretch/rows)
	x := left + max(widest(h.Labels(h.Rows))+30, min((width-cell*columns-50)/2, width-cell*columns-beside+30))
	made := heatPlot(h, cell, cell)
	p.keep(made)
	end := p.placeArea(made, box{x, y + 6, x + cell*columns, y + 6 + cell*rows})
	p.marks += len(slices.DeleteFunc(slices.Clone(h.Shades), func(shade int) bool { return shade < 0 }))
	if h.Plain {
		return end
	}
	// The scale is a heat map too, of one column.
	ramp := &scene.Heat{Rows: make([]string, len(h.Ramp)), Columns: []string{""}, RowTitle: clip(h.Quantity, rampHeight, textSize), Ramp: h.Ramp, Plain: true}
	ramp.Rows[0], ramp.Rows[len(h.Ramp)-1] = h.High, h.Low
	for shade := range slices.Backward(h.Ramp) {
		ramp.Shades = append(ramp.Shades, shade)
	}
	x += cell*columns + widest(ramp.Rows) + 44
	scale := heatPlot(ramp, rampWidth, rampHeight/float64(len(h.Ramp)))
	return max(end, p.placeArea(scale, box{x, y + 6, x + rampWidth, y + 6 + rampHeight}))
}

// placeArea places a plot so that its data fill a box, which keeps cells square. It returns where the plot ends.
func (p *sheet) placeArea(made *plot.Plot, b box) float64 {
	trial := draw.Canvas{Rectangle: vg.Rectangle{Max: vg.Point{X: 1e5, Y: 1e5}}}
	margin := made.DataCanvas(trial).Min
	b.left, b.bottom = b.left-margin.X.Points(), b.bottom+margin.Y.Points()
	p.place(b, made.Draw)
	return b.bottom
}

func heatPlot(h *scene.Heat, cellWidth, cellHeight float64) *plot.Plot {
	rows, columns := float64(len(h.Rows)), float64(len(h.Columns))
	p := newPlot()
	p.Add(seamless{&plotter.HeatMap{GridXYZ: cells{h}, Palette: cells{h}, Max: float64(len(h.Ramp) - 1)}})
	digits := fittingDigits(h, cellWidth)
	for k, shade := range h.Shades {
		if digits > 0 && shade >= 0 {
			at := plotter.XYs{{X: float64(k % len(h.Columns)), Y: float64(k / len(h.Columns))}}
			p.Add(label(at, words.Digits(h.Values[k], digits), inkOn(h.Ramp[shade]), draw.XCenter, 0))
		}
	}
	p.Add(outline(box{0, 0, columns, rows}, scene.Pale, 1))
	for _, b := range h.Blocks {
		p.Add(outline(box{b.From, b.From, b.To, b.To}, b.Color, 1.8))
	}
	x := scene.Axis{Label: h.ColTitle, Names: h.Labels(h.Columns), Min: -0.5, Max: columns - 0.5}
	y := scene.Axis{Label: h.RowTitle, Names: h.Labels(h.Rows), Min: -0.5, Max: rows - 0.5}
	if across := widest(x.Names); across >= 20 && !lieFlat(x.Names, cellWidth) {
		x.Drop = across
	}
	setAxes(p, x, y, columns*cellWidth, rows*cellHeight)
	p.X.Width, p.X.Tick.Length, p.X.Padding = 0, 0, 5
	p.Y.Width, p.Y.Tick.Length, p.Y.Padding = 0, 0, 2
	return p
}

// lieFlat reports whether the names fit side by side under their cells. Most cells may have none.
func lieFlat(names []string, cell float64) bool {
	end := 0.0
	for i, name := range names {
		at, half := (float64(i)+0.5)*cell, textWidth(name, tickSize)/2+2
		if name == "" {
			continue
		} else if at-half < end {
			return false
		}
		end = at + half
	}
	return end <= float64(len(names))*cell
}

// outline frames a box that is measured in cells.
func outline(b box, hex string, width float64) *plotter.Line {
	left, top, right, bottom := b.left-0.5, b.top-0.5, b.right-0.5, b.bottom-0.5
	corners := plotter.XYs{{X: left, Y: top}, {X: right, Y: top}, {X: right, Y: bottom}, {X: left, Y: bottom}, {X: left, Y: top}}
	return &plotter.Line{XYs: corners, LineStyle: lineStyle(hex, width, false)}
}

// cells is a heat map's grid and its palette. A blank is under the range, and so is not drawn.
type cells struct{ *scene.Heat }

func (h cells) Dims() (c, r int)   { return len(h.Columns), len(h.Rows) }
func (h cells) X(c int) float64    { return float64(c) }
func (h cells) Y(r int) float64    { return float64(r) }
func (h cells) Z(c, r int) float64 { return float64(h.Shades[r*len(h.Columns)+c]) }

func (h cells) Colors() (colors []color.Color) {
	for _, hex := range h.Ramp {
		colors = append(colors, scene.RGB(hex))
	}
	return colors
}

// seamless makes a heat map's cells overlap a little, or smoothing would leave seams.
type seamless struct{ plot.Plotter }

func (s seamless) Plot(c draw.Canvas, p *plot.Plot) {
	c.Canvas = overlapping{c.Canvas}
	s.Plotter.Plot(c, p)
}

type overlapping struct{ vg.Canvas }

func (c overlapping) Fill(cell vg.Path) {
	a, b := cell[0].Pos, cell[2].Pos // opposite corners
	grown := vg.Point{X: max(a.X, b.X) + 0.3, Y: min(a.Y, b.Y) - 0.3}
	c.Canvas.Fill(vg.Rectangle{Min: vg.Point{X: min(a.X, b.X), Y: max(a.Y, b.Y)}, Max: grown}.Path())
}

// fittingDigits returns the digits with which every value fits its cell, or 0.
func fittingDigits(h *scene.Heat, cell float64) int {
	for digits := 3; digits >= 2 && cell > 20 && !h.Plain; digits-- {
		if !slices.ContainsFunc(h.Values, func(v float64) bool { return textWidth(words.Digits(v, digits), tickSize) >= cell-2 }) {
			return digits
		}
	}
	return 0
}

func widest(names []string) (width float64) {
	for _, name := range names {
		width = max(width, textWidth(name, tickSize))
	}
	return width
}

// inkOn returns a text colour that can be read on the given one.
func inkOn(hex string) string {
	if c := scene.RGB(hex); 0.3*float64(c.R)+0.59*float64(c.G)+0.11*float64(c.B) > 140 {
		return ink
	}
	return paper
}
