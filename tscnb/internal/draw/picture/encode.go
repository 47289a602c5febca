package picture

import (
	"bytes"
	"fmt"
	"html"
	"image"
	"image/png"
	"strings"

	"gonum.org/v1/plot/font"
	"gonum.org/v1/plot/vg"
	"gonum.org/v1/plot/vg/draw"
	"gonum.org/v1/plot/vg/vgimg"
	"gonum.org/v1/plot/vg/vgsvg"

	"github.com/tensornotebooks/tensor-notebooks/tscnb/internal/draw/scene"
)

// Encode draws a scene as "png", "svg" or "pdf", or as the "preview" for a page.
func Encode(s *scene.Scene, format string) (data []byte, err error) {
	defer func() { // gonum/plot refuses by panicking
		if cause := recover(); cause != nil {
			err = fmt.Errorf("gonum/plot cannot draw the figure (%v): check the plot's data, scales and fonts", cause)
		}
	}()
	dpi := 216.0
	if format == "preview" {
		dpi = 72
	}
	if mm := s.Width; mm > 0 && format == "preview" {
		dpi = float64(Pixels(s)) / mm * 25.4
	} else if mm > 0 && mm <= 200 {
		dpi = 600
	} else if mm > 0 {
		dpi = 300
	}
	p, err := newSheet(s, format != "preview", dpi)
	if err != nil {
		return nil, err
	}
	var out bytes.Buffer
	switch format {
	case "preview":
		return p.preview(dpi)
	case "svg":
		return p.svg(s.Alt)
	case "png":
		if err = png.Encode(&out, p.raster(dpi)); err == nil {
			return withResolution(out.Bytes(), dpi), nil
		}
	case "pdf":
		c := newPDF(p.points())
		p.draw(c)
		_, err = c.WriteTo(&out)
	default:
		err = fmt.Errorf("a picture has no format %q: choose png, svg or pdf", format)
	}
	return out.Bytes(), err
}

func (p *sheet) points() (width, height vg.Length) {
	return vg.Length(p.width * p.unit), vg.Length(p.height * p.unit)
}

func (p *sheet) draw(on vg.Canvas) {
	if p.sized {
		on = scaled{on, vg.Length(p.unit)}
	}
	c := draw.NewCanvas(on, vg.Length(p.width), vg.Length(p.height))
	pen{c}.fill(c.Path(), scene.RGB(paper))
	for _, part := range p.parts {
		part(c)
	}
}

func (p *sheet) raster(dpi float64) *image.RGBA {
	c := vgimg.NewWith(vgimg.UseWH(p.points()), vgimg.UseDPI(int(dpi)))
	p.draw(retext{c, inFont})
	return c.Image().(*image.RGBA)
}

// svg adds what vgsvg lacks: a title for the alt text, and fonts to fall back on.
func (p *sheet) svg(alt string) ([]byte, error) {
	c := vgsvg.New(p.points())
	// vgsvg escapes markup, but not the characters that XML forbids.
	p.draw(retext{c, func(_ font.Face, text string) string { return printable(text) }})
	var out strings.Builder
	_, err := c.WriteTo(&out)
	const headEnd, family = `/xlink">`, `style="font-family:Liberation `
	return []byte(strings.NewReplacer( // a text cannot match, as its quotes are escaped
		headEnd, `/xlink" role="img" stroke-linejoin="round"><title>`+html.EscapeString(printable(alt))+"</title>",
		family+"Sans;", family+"Sans,Arial,Helvetica,sans-serif;",
	).Replace(out.String())), err
}

// retext changes each text on its way to a canvas.
type retext struct {
	vg.Canvas
	change func(font.Face, string) string
}

func (c retext) FillString(f font.Face, at vg.Point, text string) {
	c.Canvas.FillString(f, at, c.change(f, text))
}
