package figure

import (
	"context"
	"fmt"
	"io"
	"os"
	"path/filepath"
	"slices"
	"strings"

	"gonum.org/v1/plot"

	"github.com/tensornotebooks/tensor-notebooks/tscnb/internal/draw/compose"
	"github.com/tensornotebooks/tensor-notebooks/tscnb/internal/draw/picture"
	"github.com/tensornotebooks/tensor-notebooks/tscnb/internal/draw/scene"
	"github.com/tensornotebooks/tensor-notebooks/tscnb/internal/draw/web"
	"github.com/tensornotebooks/tensor-notebooks/tscnb/internal/store/atomicfile"
	"github.com/tensornotebooks/tensor-notebooks/tscnb/internal/store/home"
)

// A Figure is something to show or save. Its methods return changed copies.
type Figure struct{ handle }

// handle lets package tscnb reach what is to be drawn, which is no part of the API.
type handle = compose.Handle

func (f Figure) with(change func(*compose.Style)) Figure {
	spec := compose.Of(f)
	change(&spec.Style)
	return Figure{compose.Wrap(spec)}
}

// WithTitle replaces the figure's title.
func (f Figure) WithTitle(title string) Figure {
	return f.with(func(s *compose.Style) { s.Title = title })
}

// ColorBy colours the nodes by an attribute, in place of their clusters. Where
// clusters are drawn as discs, their rims show it. A result of Auto or Roles
// also has the attribute "confidence".
func (f Figure) ColorBy(attr string) Figure {
	return f.with(func(s *compose.Style) { s.ColorBy = attr })
}

// SizeBy sizes the nodes by an attribute of numbers, or by "degree",
// "in-degree", "out-degree" or "equal".
func (f Figure) SizeBy(attr string) Figure {
	return f.with(func(s *compose.Style) { s.SizeBy = attr })
}

// Grouped lays out each cluster apart from the others, or in a [Graph] each value
// of [Figure.ColorBy]. That makes even noise look like groups, and the caption
// says so. By default, the layout sees only the edges.
func (f Figure) Grouped() Figure {
	return f.with(func(s *compose.Style) { s.Arrangement = compose.Grouped })
}

// Layered lays out a flow: the nodes stand in layers, so that most edges run the
// same way. The layers are a result's clusters if those form a flow, and else follow
// the nodes' levels. Like [Figure.Grouped], it overrides the graph's own positions.
func (f Figure) Layered() Figure {
	return f.with(func(s *compose.Style) { s.Arrangement = compose.Layered })
}

// Summary keeps the edges and the instances out of the figure, for data that
// may not be passed on. Clusters become discs, as they do in any graph of over
// 150,000 nodes. Counts and the names of some nodes remain.
func (f Figure) Summary() Figure {
	return f.with(func(s *compose.Style) { s.Summary = true })
}

// Live makes an [Explorer] recompute at each change while its cell runs. Where
// no browser answers, and in a saved file, it is a grid computed in advance.
func (f Figure) Live() Figure {
	return f.with(func(s *compose.Style) { s.Live = true })
}

// Plots returns the figure's panels, heat map or graphs as gonum/plot plots, to
// add a line or a label to. Show them as they are, or save them with [FromPlots].
func (f Figure) Plots(ctx context.Context) ([]*plot.Plot, error) {
	s, err := compose.Of(f).Scene(ctx)
	if err != nil {
		return nil, err
	}
	return picture.Plots(s), nil
}

// Save writes the figure in the format that path ends in: .png, .svg, .pdf or
// .html. On an error, whatever was at path is left as it was.
func (f Figure) Save(path string) error {
	return atomicfile.Write(path, func(w io.Writer) error {
		if err := f.Write(context.Background(), w, filepath.Ext(path)); err != nil {
			return fmt.Errorf("cannot save %s: %w", path, err)
		}
		return nil
	})
}

// Write writes the figure as "png", "svg", "pdf" or "html". The HTML is live
// and needs no other file: it holds the chart script that set-up installed.
func (f Figure) Write(ctx context.Context, w io.Writer, format string) error {
	name := strings.ToLower(strings.TrimPrefix(format, "."))
	if !slices.Contains([]string{"png", "svg", "pdf", "html"}, name) {
		return fmt.Errorf("a figure has no format %q: choose png, svg, pdf or html", format)
	}
	s, err := compose.Of(f).Scene(ctx)
	if err != nil {
		return err
	}
	if name == "html" {
		return writePage(w, s)
	}
	data, err := picture.Encode(s, name)
	if err == nil {
		_, err = w.Write(data)
	}
	return err
}

func writePage(w io.Writer, s *scene.Scene) error {
	dir, err := home.Dir()
	if err != nil {
		return err
	}
	echarts, err := os.ReadFile(filepath.Join(dir, "assets", "echarts.min.js"))
	if err != nil {
		return fmt.Errorf("HTML needs the chart script (%w): run `tscnb install`, or choose another format", err)
	}
	body, err := web.Figure(s)
	if err == nil {
		_, err = io.WriteString(w, web.Page(s.Title, body, echarts))
	}
	return err
}
