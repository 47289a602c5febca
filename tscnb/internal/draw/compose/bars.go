package compose

import (
	"cmp"
	"errors"
	"fmt"
	"math"
	"slices"

	"github.com/tensornotebooks/tensor-notebooks/tscnb/internal/draw/scene"
	"github.com/tensornotebooks/tensor-notebooks/tscnb/internal/words"
)

// Bars draws a value for each node.
func Bars(quantity string, names []string, values []float64) (*scene.Scene, error) {
	const mostBars = 200
	if len(values) == 0 || len(values) > mostBars {
		return nil, fmt.Errorf("there are %d values, and a bar plot holds 1 to %d: pick some, or see a result's VectorPlot", len(values), mostBars)
	}
	if slices.ContainsFunc(finite(values), func(v float64) bool { return math.Abs(v) > 1e300 }) {
		return nil, errors.New("a value is beyond 1e300, which no axis can hold: rescale the values")
	}
	names, err := labels(names, len(values))
	if err != nil {
		return nil, err
	}
	bars := scene.Series{Color: scene.Blue, Bars: true, Y: values, Tips: names}
	for i := range values {
		bars.X = append(bars.X, float64(i))
	}
	label := cmp.Or(quantity, "Value")
	p := scene.Panel{X: namedAxis("Node", words.Distinct(names, scene.LongestTick)), Y: scene.Axis{Label: words.Shorten(label, 30), FromZero: true}, Series: []scene.Series{bars}}
	top := descending(values)[0]
	return &scene.Scene{
		Title: quantity, Chart: chart(1, nil, p), Caption: []string{notFinite(values)},
		Alt: fmt.Sprintf("A bar plot of %s for %s. The highest is %s, at %s.", label, words.Count(len(values), "node"), words.Number(values[top]), names[top]),
	}, nil
}
