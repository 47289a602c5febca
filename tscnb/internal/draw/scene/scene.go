// Package scene describes what a figure shows, apart from how it is drawn.
// Package picture draws a scene with gonum/plot, and package web sends it to
// the browser; web/types.js mirrors the JSON. Lengths are CSS pixels.
package scene

import (
	"math"
	"slices"
	"strconv"
	"strings"

	"gonum.org/v1/plot"

	"github.com/tensornotebooks/tensor-notebooks/tscnb/internal/words"
)

// Width is a picture's width, unless it has a [Print].
const Width = 760

// A Scene is one figure. With both a Chart and a Network, they stand side by side.
type Scene struct {
	Title   string
	Caption []string // what the marks mean, and what was left out
	Alt     string
	Code    string // the Go that makes what is shown
	Hint    string // about the controls, and so only for a live figure
	Print

	Chart   *Chart
	Network *Network
	Heat    *Heat
	Own     []*plot.Plot // a user's, which are only ever a picture
	Panels  []*Scene     // side by side, and lettered

	Sweep    *Sweep    // links the Chart's cut to the Network
	Explorer *Explorer // swaps the Network's view
}

// A Print is what an author asks of a picture.
type Print struct {
	Width, Height float64 // in millimetres, or 0 for the default
	// Labels, if not nil, names the only nodes to label.
	Labels []string
}

// Still reports whether the scene is only ever a picture.
func (s *Scene) Still() bool {
	return s.Own != nil || s.Panels != nil || s.Width+s.Height > 0 || s.Labels != nil
}

// Text describes the scene to a reader who cannot see it.
func (s *Scene) Text() string { return strings.TrimSpace(s.Title + "\n" + s.Alt) }

// Note joins the caption's sentences.
func (s *Scene) Note() string {
	return strings.Join(slices.DeleteFunc(slices.Clone(s.Caption), func(text string) bool { return text == "" }), " ")
}

// A Key is a legend's entry.
type Key struct {
	Name  string `json:"name"`
	Color string `json:"color"`
	Shape Shape  `json:"shape,omitempty"`
	Count int    `json:"count,omitempty"`
	// Rest marks the key of all values that have no colour of their own.
	Rest bool `json:"rest,omitempty"`
}

// A Shape is a marker. The values are echarts' symbol names.
type Shape string

// The shapes. The last two are for curves.
const (
	Circle   Shape = ""
	Square   Shape = "rect"
	Diamond  Shape = "diamond"
	Triangle Shape = "triangle"
	Solid    Shape = "solid"
	Dashed   Shape = "dashed"
)

// A Heat is a matrix drawn in shades.
type Heat struct {
	Rows     []string `json:"rows"`
	Columns  []string `json:"columns"`
	RowTitle string   `json:"rowTitle"`
	ColTitle string   `json:"colTitle"`
	// Values runs row by row, and Shades gives each one's index in Ramp, or -1 for a blank.
	Values Numbers  `json:"values"`
	Shades []int    `json:"shades"`
	Ramp   []string `json:"ramp"`
	// Quantity names the values, and Low and High label the ends of the ramp.
	Quantity string `json:"quantity"`
	Low      string `json:"low"`
	High     string `json:"high"`
	// Plain cells are either filled or not, and need no ramp or numbers.
	Plain bool `json:"plain"`
	// Blocks, if any, are outlined on the diagonal; those with names label both axes.
	Blocks []Block `json:"blocks"`
}

// Labels returns a text for each row or column: the name of the block whose
// middle it is, or where no block is named, its own.
func (h *Heat) Labels(names []string) []string {
	labels, byBlock := make([]string, len(names)), false
	for _, b := range slices.Backward(h.Blocks) {
		if b.Name != "" {
			labels[int((b.From+b.To)/2)], byBlock = b.Name, true
		}
	}
	if !byBlock {
		return words.Distinct(names, LongestTick)
	}
	return labels
}

// A Block is a range of rows and the same range of columns, in cells.
type Block struct {
	Name  string  `json:"name"`
	Color string  `json:"color"`
	From  float64 `json:"from"`
	To    float64 `json:"to"`
}

// A Sweep holds the cuts that a reader can drag through. Its slices of numbers run along Sizes.
type Sweep struct {
	Sizes  []int   `json:"sizes"`
	Best   int     `json:"best"` // an index in Sizes
	Nodes  int     `json:"nodes"`
	Cut    Numbers `json:"cut"`
	Scores []Score `json:"scores"` // the first is the one plotted
	// Ranks gives each drawn node's place in the order, or -1 if the split does not hold it.
	Ranks []int `json:"ranks"`
	// Leaders stands in for the nodes when the sides are drawn as discs; Ranks is then about them.
	Leaders []string `json:"leaders"`
}

// A Score is a named measure of each cut.
type Score struct {
	Name   string  `json:"name"`
	Values Numbers `json:"values"`
}

// An Explorer is a set of controls with the frames that they choose from.
type Explorer struct {
	Controls []Control `json:"controls"`
	// Frames has one for each combination of choices, the last control varying
	// fastest, or with an Address only the first shown.
	Frames []Frame `json:"frames"`
	// Address, if set, is where a running cell takes choices and answers with frames.
	Address string `json:"address,omitempty"`
	// Patience is the seconds that such a cell waits for a first touch.
	Patience float64 `json:"patience,omitempty"`
}

// A Control chooses one of some values.
type Control struct {
	Name   string   `json:"name"`
	Values []string `json:"values"`
	Start  int      `json:"start"`
	Slider bool     `json:"slider"`
}

// A Frame is the outcome of one setting: a view, or the reason that there is none.
type Frame struct {
	View  *View    `json:"view,omitempty"`
	Code  string   `json:"code"`
	Notes []string `json:"notes"`
}

// Numbers is a list whose JSON has six digits, and null for what is not finite.
type Numbers []float64

// MarshalJSON implements [encoding/json.Marshaler].
func (ns Numbers) MarshalJSON() ([]byte, error) {
	out := []byte{'['}
	for i, v := range ns {
		if i > 0 {
			out = append(out, ',')
		}
		switch {
		case !Finite(v):
			out = append(out, "null"...)
		case v == math.Trunc(v) && math.Abs(v) < 1e15:
			out = strconv.AppendInt(out, int64(v), 10)
		default:
			out = strconv.AppendFloat(out, v, 'g', 6, 64)
		}
	}
	return append(out, ']'), nil
}

// Finite reports whether v is neither NaN nor infinite.
func Finite(v float64) bool { return !math.IsNaN(v) && !math.IsInf(v, 0) }
