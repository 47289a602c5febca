package compose

import (
	"errors"
	"fmt"
	"slices"
	"strings"

	"github.com/tensornotebooks/tensor-notebooks/tscnb/internal/draw/scene"
	"github.com/tensornotebooks/tensor-notebooks/tscnb/internal/facts"
	"github.com/tensornotebooks/tensor-notebooks/tscnb/internal/words"
)

// Timeline draws a panel for each name that has any value.
func Timeline(t facts.Timeline) (*scene.Scene, error) {
	if len(t.Periods) == 0 {
		return nil, errors.New("the timeline is empty: check the error from ByPeriod, as Must does")
	}
	var panels []scene.Panel
	for k, name := range t.Names {
		var x, y []float64
		for at, row := range t.Rows {
			x, y = append(x, float64(at)), append(y, row[k])
		}
		if !slices.ContainsFunc(y, scene.Finite) {
			continue
		}
		series := curve(scene.Key{Name: name, Color: scene.Blue}, x, y)
		panels = append(panels, scene.Panel{Title: name, X: namedAxis("", t.Periods), Y: scene.Axis{FromZero: true}, Series: []scene.Series{series}})
	}
	return &scene.Scene{
		Title: t.Title, Chart: chart(3, nil, panels...), Caption: []string{facts.TimelineTerms},
		Alt: fmt.Sprintf("%s, from %s to %s.", words.List(t.Names, strings.Clone), t.Periods[0], t.Periods[len(t.Periods)-1]),
	}, nil
}
