package picture

import (
	"math"
	"slices"

	"gonum.org/v1/plot"
	"gonum.org/v1/plot/font"
	"gonum.org/v1/plot/text"
	"gonum.org/v1/plot/vg"
	"gonum.org/v1/plot/vg/draw"

	"github.com/tensornotebooks/tensor-notebooks/tscnb/internal/draw/scene"
	"github.com/tensornotebooks/tensor-notebooks/tscnb/internal/words"
)

// newPlot returns an empty plot with our fonts and colours.
func newPlot() *plot.Plot {
	p := plot.New()
	p.Title.Padding, p.Legend.Top, p.Legend.Padding = 4, true, 3
	for _, style := range []*text.Style{&p.Title.TextStyle, &p.Legend.TextStyle, &p.X.Label.TextStyle, &p.Y.Label.TextStyle} {
		restyle(style, textSize, ink)
	}
	for _, a := range []*plot.Axis{&p.X, &p.Y} {
		restyle(&a.Tick.Label, tickSize, faint)
		a.LineStyle, a.Tick.LineStyle = lineStyle(faint, 1, false), lineStyle(faint, 1, false)
		a.Padding, a.Label.Padding, a.Tick.Length = 0, 4, 4
	}
	return p
}

func lineStyle(hex string, width float64, dashed bool) draw.LineStyle {
	style := draw.LineStyle{Color: scene.RGB(hex), Width: vg.Length(width)}
	if dashed {
		style.Dashes = []vg.Length{5, 3}
	}
	return style
}

// setAxes gives a plot its scales, in a data area of about the given size. It
// comes after the plotters, which would widen the ranges.
func setAxes(p *plot.Plot, x, y scene.Axis, width, height float64) {
	setAxis(&p.X, ticker{Axis: x, length: width, flat: x.Drop == 0})
	setAxis(&p.Y, ticker{Axis: y, length: height})
	if y.Names != nil {
		p.Y.Scale = plot.InvertedScale{Normalizer: p.Y.Scale}
	}
	if label := &p.X.Tick.Label; x.Drop > 0 {
		label.Rotation, label.XAlign, label.YAlign = math.Pi/2, draw.XRight, draw.YCenter
	}
}

func setAxis(a *plot.Axis, t ticker) {
	a.Min, a.Max, a.Tick.Marker = t.Min, t.Max, t
	a.Label.Text = clip(printable(t.Label), t.length+60, textSize)
	if t.Log {
		a.Scale, a.Label.TextStyle.Handler = plot.LogScale{}, widthless{a.Label.TextStyle.Handler}
	}
	if t.Hidden {
		a.Width = 0
	}
}

// widthless keeps a log axis's label from squeezing the plot. gonum/plot makes
// room for it around the mean of the range, which lies near the far end.
type widthless struct{ text.Handler }

func (w widthless) Box(label string, f font.Font) (width, height, depth vg.Length) {
	_, height, depth = w.Handler.Box(label, f)
	return 0, height, depth
}

// A ticker words gonum/plot's ticks as the rest of a figure does, and leaves
// out the labels that would collide.
type ticker struct {
	scene.Axis
	length float64
	flat   bool // the labels lie along the axis
}

// Ticks implements [plot.Ticker].
func (t ticker) Ticks(low, high float64) []plot.Tick {
	if t.Min, t.Max = low, high; t.Hidden {
		return nil
	}
	ticks, taken := t.candidates(), math.Inf(-1)
	for i, tick := range ticks {
		at, half := t.Share(tick.Value)*t.length, 6.0
		if t.flat {
			half = textWidth(tick.Label, tickSize)/2 + 2
		} else if t.Log {
			half = 10
		}
		if tick.IsMinor() || at-half < taken {
			ticks[i].Label = ""
		} else {
			taken = at + half
			if t.Drop > 0 {
				ticks[i].Label += " " // or it would touch its tick
			}
		}
	}
	return ticks
}

// candidates returns the ticks, with the labelled ones in ascending order.
func (t ticker) candidates() (ticks []plot.Tick) {
	for i, name := range t.Names {
		if t.Glyphs == nil { // the motifs' names are ours, and have their room
			name = words.Shorten(name, scene.LongestTick)
		}
		if name != "" {
			ticks = append(ticks, plot.Tick{Value: float64(i), Label: printable(name)})
		}
	}
	switch steps := (t.Max - t.Min) / t.Step; {
	case t.Names != nil:
		return ticks
	case t.Log:
		ticks = plot.LogTicks{}.Ticks(t.Min/10, t.Max) // it would start too high below 1
	case steps > 0.5 && steps < 10: // the live chart's ticks, unless a user has changed the range much
		for k := range 11 {
			ticks = append(ticks, plot.Tick{Value: (math.Floor(t.Min/t.Step) + float64(k)) * t.Step, Label: "major"})
		}
	default:
		ticks = plot.DefaultTicks{}.Ticks(t.Min, t.Max)
	}
	ticks = slices.DeleteFunc(ticks, t.omits)
	for i, tick := range ticks {
		// Over two decades or fewer, the powers of ten alone are too few to read by.
		digit := math.Round(math.Pow(10, math.Log10(tick.Value)-math.Floor(math.Log10(tick.Value))))
		if !tick.IsMinor() || t.Log && t.Max/t.Min < 101 && (digit == 2 || digit == 5) {
			ticks[i].Label = words.Digits(tick.Value, 10)
		}
	}
	return ticks
}

func (t ticker) omits(tick plot.Tick) bool {
	v, share := tick.Value, t.Share(tick.Value)
	outside := share < -1e-9 || share > 1+1e-9 || t.TicksTo > 0 && v > t.TicksTo
	crowded := t.Log && t.Max/t.Min > 1e5 && tick.IsMinor()
	return outside || crowded || t.Whole && v != math.Trunc(v)
}
