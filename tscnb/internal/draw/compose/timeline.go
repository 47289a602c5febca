package compose

import (
	"errors"
	"fmt"
	"slices"
	"strings"

	"github.com/tensornotebooks/tensor-notebooks/tscnb/internal/draw/scene"
	"github.com/tensornotebooks/tensor-notebooks/tscnb/internal/words"
)

// A Timeline is some figures for each period.
type Timeline struct {
	Title          string
	Periods, Names []string
	Rows           [][]float64 // by period, and then by name
}

// TimelineTerms explains a timeline's agreement.
const TimelineTerms = "ARI, the adjusted Rand index, is 1 for the same clusters and near 0 by chance. It compares the nodes that both periods place, and needs two clusters in each."

// Scene draws a panel for each name that has any value.
func (t Timeline) Scene() (*scene.Scene, error) {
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
		Title: t.Title, Chart: chart(3, nil, panels...), Caption: []string{TimelineTerms},
		Alt: fmt.Sprintf("%s, from %s to %s.", words.List(t.Names, strings.Clone), t.Periods[0], t.Periods[len(t.Periods)-1]),
	}, nil
}
