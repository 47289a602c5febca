package figure

import (
	"cmp"
	"context"
	"math"

	"github.com/tensornotebooks/tensor-notebooks/tscnb/internal/draw/compose"
	"github.com/tensornotebooks/tensor-notebooks/tscnb/internal/draw/scene"
)

// WithWidth lays the figure out for a width in millimetres, such as a journal's
// 85 or 180, with text of at least 7 points. It is then a picture in a notebook too.
func (f Figure) WithWidth(millimetres float64) Figure {
	return f.with(func(s *compose.Style) { s.Width = cmp.Or(millimetres, math.NaN()) })
}

// WithHeight fixes the figure's height in millimetres. By default it follows from the width.
func (f Figure) WithHeight(millimetres float64) Figure {
	return f.with(func(s *compose.Style) { s.Height = cmp.Or(millimetres, math.NaN()) })
}

// Bare leaves out the title, the line of scores and the caption, as a paper has its own.
// A title from [Figure.WithTitle] stays.
func (f Figure) Bare() Figure {
	return f.with(func(s *compose.Style) { s.Bare = true })
}

// Label names just these nodes, or with no names none. The figure is then a picture.
func (f Figure) Label(names ...string) Figure {
	return f.with(func(s *compose.Style) { s.Labels = append([]string{}, names...) })
}

// HideUnassigned lays out and draws only the nodes that are in a cluster.
func (f Figure) HideUnassigned() Figure {
	return f.with(func(s *compose.Style) { s.HideUnassigned = true })
}

// Panels sets figures side by side as one picture, lettered (a), (b) and so on, two or
// three to a row. Give the size to the whole. [Figure.Bare] on the whole applies to each.
func Panels(figures ...Figure) Figure {
	specs := make([]compose.Spec, len(figures))
	for k, f := range figures {
		specs[k] = compose.Of(f)
	}
	build := func(ctx context.Context, s compose.Style) (*scene.Scene, error) { return compose.Panels(ctx, specs, s) }
	return Figure{compose.Wrap(compose.Spec{Build: build})}
}
