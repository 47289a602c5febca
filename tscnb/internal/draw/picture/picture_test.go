package picture

import (
	"bytes"
	"encoding/xml"
	"image/color"
	"image/png"
	"math"
	"math/rand/v2"
	"slices"
	"strings"
	"testing"

	"gonum.org/v1/plot"
	"gonum.org/v1/plot/plotter"
	"gonum.org/v1/plot/vg"
	"gonum.org/v1/plot/vg/draw"
	"gonum.org/v1/plot/vg/recorder"

	"github.com/tensornotebooks/tensor-notebooks/tscnb/internal/draw/scene"
)

func encode(t *testing.T, s *scene.Scene, format string) []byte {
	t.Helper()
	data, err := Encode(s, format)
	if err != nil {
		t.Fatal(err)
	}
	return data
}

func barScene(names []string, values ...float64) *scene.Scene {
	p := scene.Panel{
		X: scene.Axis{Names: names, Min: -0.5, Max: float64(len(names)) - 0.5}, Y: scene.Axis{FromZero: true},
		Series: []scene.Series{{Bars: true, Color: scene.Blue, X: []float64{0, 1, 2, 3}[:len(values)], Y: values}},
	}
	p.Fit()
	return &scene.Scene{Alt: names[0], Chart: &scene.Chart{Panels: []scene.Panel{p}, Columns: 1, Height: 200}}
}

// areas counts the pixels of each colour in a scene's PNG.
func areas(t *testing.T, s *scene.Scene) map[color.Color]float64 {
	t.Helper()
	img, err := png.Decode(bytes.NewReader(encode(t, s, "png")))
	if err != nil {
		t.Fatal(err)
	}
	counts := map[color.Color]float64{}
	for y := range img.Bounds().Dy() {
		for x := range img.Bounds().Dx() {
			counts[color.NRGBAModel.Convert(img.At(x, y))]++
		}
	}
	return counts
}

func TestNamesStayTextInSVG(t *testing.T) {
	var svg struct {
		Title string   `xml:"title"`
		Texts []string `xml:"g>text"`
	}
	s := barScene([]string{"</text><a>&\"", `$\frac{a}{$`, "a\x00b\nc", "网络"}, 1, 2, 3, 4)
	if err := xml.Unmarshal(encode(t, s, "svg"), &svg); err != nil || svg.Title != s.Alt {
		t.Fatalf("the title is %q: %v", svg.Title, err)
	}
	for _, want := range []string{"</text><a>&\"", `$\frac{a}{$`, "a b c", "网络"} {
		if !slices.Contains(svg.Texts, want) {
			t.Errorf("%q is not among %q", want, svg.Texts)
		}
	}
}

func TestEveryFormatRepeats(t *testing.T) {
	for _, format := range []string{"png", "svg", "pdf", "preview"} {
		s := barScene([]string{"é", "φ"}, 1, -2)
		if first := encode(t, s, format); !bytes.Equal(first, encode(t, s, format)) {
			t.Errorf("the %s does not repeat", format)
		} else if format == "pdf" && !bytes.Contains(first, []byte("/CreationDate (D:1970")) {
			t.Error("the PDF holds the time when it was made")
		}
	}
}

func TestHeatCellsAreSquaresOfTheirShades(t *testing.T) {
	ramp := []string{scene.Green, scene.Pink}
	got := areas(t, &scene.Scene{Heat: &scene.Heat{
		Rows: []string{"a", "b"}, Columns: []string{"c", "d", "e"}, Shades: []int{0, 1, 1, -1, 1, -1}, Ramp: ramp, Plain: true,
	}})
	const cell = 3 * 52
	for shade, want := range []float64{1, 3} {
		if cells := got[scene.RGB(ramp[shade])] / (cell * cell); math.Abs(cells/want-1) > 0.05 {
			t.Errorf("shade %d covers %.2f cells, want %v", shade, cells, want)
		}
	}
}

func TestBarsAreInProportion(t *testing.T) {
	area := func(values ...float64) float64 {
		return areas(t, barScene([]string{"a", "b", "c"}, values...))[scene.RGB(scene.Blue)]
	}
	if ratio := area(4, 2, math.NaN()) / area(4, 0, 0); math.Abs(ratio-1.5) > 0.03 {
		t.Errorf("bars of 4 and 2 cover %.2f times one of 4", ratio)
	}
}

func TestTicksLieOnTheAxisAndAreReadable(t *testing.T) {
	random := rand.New(rand.NewPCG(1, 0))
	for k := range 500 {
		scale := math.Pow(10, 24*random.Float64()-14)
		y := []float64{scale * random.NormFloat64(), scale * random.Float64(), scale}[k%3:]
		p := scene.Panel{Y: scene.Axis{Log: k%2 == 0, FromZero: k%5 == 0}, Series: []scene.Series{{X: []float64{1, 2, 3}[:len(y)], Y: y}}}
		p.Fit()
		ticks := slices.DeleteFunc(ticker{Axis: p.Y, length: 170}.Ticks(p.Y.Min, p.Y.Max), plot.Tick.IsMinor)
		if len(ticks) < 2 || len(ticks) > 9 {
			t.Fatalf("the ticks %v on %+v", ticks, p.Y)
		}
		for i, tick := range ticks {
			share := p.Y.Share(tick.Value)
			if share < -1e-6 || share > 1+1e-6 || i > 0 && 170*(share-p.Y.Share(ticks[i-1].Value)) < tickSize {
				t.Fatalf("%v is off the axis or on its neighbour: %v on %+v", tick, ticks, p.Y)
			}
		}
	}
}

// A user's label, put at a node's place in the layout, must land on the node.
func TestGraphIsDrawnInItsPlotsUnits(t *testing.T) {
	g := &scene.Graph{
		Names: []string{"a", "b"}, X: []float64{0, 100}, Y: []float64{0, 50}, Width: 100, Height: 50, MaxHeight: 300, Room: 100,
		ColorBy: -1, Sizings: []scene.Score{{Values: []float64{1, 1}}},
	}
	view := scene.View{Motif: -1, Clusters: scene.Coloring{Keys: []scene.Key{{Color: scene.Blue}}, Of: []int{0, 0}}}
	p := Plots(&scene.Scene{Network: &scene.Network{Graph: g, Views: []scene.View{view}}})[0]
	p.Add(label(plotter.XYs{{X: 100, Y: 50}}, "x", ink, draw.XCenter, 0))
	var record recorder.Canvas
	p.Draw(draw.NewCanvas(&record, 500, 400))
	at := map[string]vg.Point{}
	for _, action := range record.Actions {
		if text, isText := action.(*recorder.FillString); isText {
			at[text.String] = text.Point
		}
	}
	if gap := at["x"].Sub(at["b"]); len(at) != 3 || gap.Dot(gap) > 9 || at["a"].Y <= at["b"].Y {
		t.Errorf("the texts are at %v", at)
	}
}

func TestAPlotThatPanicsIsAnError(t *testing.T) {
	p := plot.New()
	p.Y.Scale = plot.LogScale{}
	if _, err := Encode(&scene.Scene{Own: []*plot.Plot{p}}, "svg"); err == nil || !strings.Contains(err.Error(), "log scale") {
		t.Errorf("got %v", err)
	}
}

func TestLabelsThatWereAskedForStandApart(t *testing.T) {
	names := strings.Fields("Alpha Bravo Delta Gamma Kappa Omega")
	d := drawing{Graph: &scene.Graph{Names: names}, chosen: names, frame: box{0, 0, 300, 200}, least: tickSize}
	d.colors = scene.Coloring{Keys: []scene.Key{{Color: scene.Blue}}, Of: make([]int, len(names))}
	for i := range names { // a heap in the left half
		d.at, d.radii = append(d.at, complex(120+float64(i), 100)), append(d.radii, 3)
	}
	var canvas recorder.Canvas
	pen{draw.Canvas{Canvas: &canvas}}.labels(d, []int{0, 1, 2, 3, 4, 5})
	var boxes []box
	for _, action := range canvas.Actions {
		if text, ok := action.(*recorder.FillString); ok {
			x, y := text.Point.X.Points(), text.Point.Y.Points()
			b := box{x, y, x + textWidth(text.String, tickSize), y + tickSize}
			if slices.ContainsFunc(boxes, b.meets) {
				t.Errorf("%s is written over another label", text.String)
			}
			boxes = append(boxes, b)
		}
	}
	if len(boxes) != len(names) || boxes[0].right > 120 {
		t.Errorf("want every label, and the first on its node's outer side: %v", boxes)
	}
}

func TestAHeatMapTurnsItsNamesOnlyIfTheyCollide(t *testing.T) {
	for columns, turned := range map[string]bool{"1,,,,Unassigned,,,": false, ",,,1,Unassigned,,,": true, "1,,,,,,,Unassigned": true} {
		h := &scene.Heat{Rows: []string{"a"}, Columns: strings.Split(columns, ","), Ramp: []string{ink, paper}, Plain: true}
		h.Shades = make([]int, len(h.Columns))
		if got := heatPlot(h, 15, 15).X.Tick.Label.Rotation != 0; got != turned {
			t.Errorf("%s: turned is %v", columns, got)
		}
	}
}

func TestTheHeadsOfAShortArrowDoNotCross(t *testing.T) {
	var canvas recorder.Canvas
	pen{draw.Canvas{Canvas: &canvas}}.arrow(arrow{to: 10, heads: 2, head: 9, width: 1}, color.NRGBA{A: 255})
	shaft := canvas.Actions[len(canvas.Actions)-1].(*recorder.Stroke).Path
	if shaft[0].Pos.X >= shaft[1].Pos.X {
		t.Errorf("the shaft runs backwards: %v", shaft)
	}
}

func TestAnArrowsTextStaysInTheFrame(t *testing.T) {
	const text = "28,072.50 in 3 rows, 2024-02-10 to 2024-05-10"
	for middle, outwards := range map[point]point{200 + 90i: 0.7 + 0.7i, 90 + 90i: -1, 280 + 90i: 1i} {
		var canvas recorder.Canvas
		pen{draw.Canvas{Canvas: &canvas}}.beside(box{0, 0, 300, 200}, text, middle, outwards, 1)
		var lines []string
		for _, action := range canvas.Actions {
			if line, ok := action.(*recorder.FillString); ok {
				if x := line.Point.X.Points(); x < -0.5 || x+textWidth(line.String, tickSize) > 300.5 {
					t.Errorf("%q starts at %v", line.String, x)
				}
				lines = append(lines, line.String)
			}
		}
		if strings.Join(lines, " ") != text {
			t.Errorf("the lines are %q", lines)
		}
	}
}
