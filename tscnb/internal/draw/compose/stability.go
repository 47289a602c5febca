package compose

import (
	"fmt"
	"slices"

	"gonum.org/v1/gonum/floats"

	"github.com/tensornotebooks/tensor-notebooks/tscnb/graph"
	"github.com/tensornotebooks/tensor-notebooks/tscnb/internal/draw/scene"
	"github.com/tensornotebooks/tensor-notebooks/tscnb/internal/facts"
	"github.com/tensornotebooks/tensor-notebooks/tscnb/internal/words"
	"github.com/tensornotebooks/tensor-notebooks/tscnb/tsc"
)

// A Series is what clustering gave at each value of one control.
type Series struct {
	Graph   *graph.Graph
	Control scene.Control
	X       []float64 // the control's values, if they are numbers
	Methods []tsc.Method
	// Curves holds each method's scores, agreement with the control's start, and with the value before.
	Curves [][3][]float64
	Notes  []string
}

// Stability draws the score, and the agreement between partitions, against one parameter.
func Stability(s Series) *scene.Scene {
	shown, x := s.Control, s.X
	axis := scene.Axis{Label: shown.Name, Whole: shown.Name == "K"}
	if !shown.Slider {
		axis, x = namedAxis(shown.Name, shown.Values), floats.Span(make([]float64, len(x)), 0, float64(len(x)-1))
	}
	reference := shown.Name + " = " + words.Shorten(shown.Values[shown.Start], 16)
	panels := []scene.Panel{
		{Title: "Score", X: axis, Y: scene.Axis{Label: "Highest conductance", FromZero: true}},
		{Title: "Agreement with " + reference, X: axis, Y: scene.Axis{Label: "ARI", FromZero: true}},
		{Title: "With the value before", X: axis, Y: scene.Axis{Label: "ARI", FromZero: true}},
	}
	var legend []scene.Key
	for m, method := range s.Methods {
		key := MethodKey(method)
		if !shown.Slider {
			key.Shape = scene.Circle
		}
		if shown.Name == "Method" {
			key = scene.Key{Color: scene.Grey}
		} else {
			legend = append(legend, key)
		}
		for k, y := range s.Curves[m] {
			series := curve(key, x, y)
			series.Width += 1.2 * float64(min(2, len(s.Methods)-1-m)) // shows under a later curve that is equal
			if !shown.Slider {                                        // names have no order for a line to follow
				series.Width, series.Dot, series.X = 0, 4, slices.Clone(x)
				floats.AddConst(0.07*(float64(m)-float64(len(s.Methods)-1)/2), series.X)
			}
			panels[k].Series = append(panels[k].Series, series)
		}
	}
	if !shown.Slider {
		panels = panels[:2]
	}
	c := chart(3, legend, panels...)
	for k := range panels {
		panels[k].X = panels[0].X
	}
	const terms = "The score is that of the worst cluster. ARI, the adjusted Rand index, is 1 for the same clusters and near 0 by chance."
	return &scene.Scene{
		Title: facts.Titled(s.Graph, "stability against "+shown.Name), Chart: c, Caption: append([]string{terms}, s.Notes...),
		Alt: fmt.Sprintf("Conductance, and agreement between partitions, at %d values of %s.", len(x), shown.Name),
	}
}
