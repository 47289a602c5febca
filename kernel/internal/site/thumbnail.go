package site

import (
	"bytes"
	"image"
	_ "image/gif"  // for image.Decode
	_ "image/jpeg" // for image.Decode
	"image/png"
	"slices"

	"golang.org/x/image/draw"
	"golang.org/x/net/html"
)

// A thumbnail fits in this many pixels, which is twice its size on the index.
const thumbWidth, thumbHeight = 680, 420

// smallestFigure, in pixels of height, keeps badges and glyphs from becoming thumbnails.
const smallestFigure = 100

// A picture could be the page's thumbnail. The first with the highest rank is.
type picture struct {
	file
	rank int
}

func (c *cell) addPicture(img *html.Node, f file) {
	rank := 0
	if c.Type == "code" {
		rank = 1
	}
	if c.tagged("thumbnail") {
		rank += 2
	} else if size, _, err := image.DecodeConfig(bytes.NewReader(f.data)); err == nil && size.Height < smallestFigure || inside(img, "table") {
		return
	}
	c.page.pictures = append(c.page.pictures, picture{f, rank})
}

// thumbnail returns the address of a small copy of the page's best picture, or "" if it has none.
func (p *page) thumbnail() string {
	if len(p.pictures) == 0 {
		return ""
	}
	f := shrink(slices.MaxFunc(p.pictures, func(a, b picture) int { return a.rank - b.rank }).file)
	f.name = p.slug + extensionFor(f.mime)
	return p.site.add("thumbnails", f)
}

// shrink trims and scales a picture down to a thumbnail. What it cannot read, such as SVG, the browser will scale.
func shrink(f file) file {
	full, _, err := image.Decode(bytes.NewReader(f.data))
	if err != nil {
		return f
	}
	inked := withoutMargins(full)
	w, h := float64(inked.Dx()), float64(inked.Dy())
	scale := min(thumbWidth/w, thumbHeight/h, 1)
	small := image.NewRGBA(image.Rect(0, 0, max(1, int(w*scale+0.5)), max(1, int(h*scale+0.5))))
	draw.CatmullRom.Scale(small, small.Bounds(), full, inked, draw.Src, nil)
	var b bytes.Buffer
	if png.Encode(&b, small) != nil {
		return f
	}
	return file{mime: "image/png", data: b.Bytes()}
}

// withoutMargins returns the part of a picture that is neither white nor clear, or all of a blank one.
func withoutMargins(m image.Image) image.Rectangle {
	var inked image.Rectangle
	for y := m.Bounds().Min.Y; y < m.Bounds().Max.Y; y++ {
		for x := m.Bounds().Min.X; x < m.Bounds().Max.X; x++ {
			if r, g, b, a := m.At(x, y).RGBA(); min(r, g, b) < a {
				inked = inked.Union(image.Rect(x, y, x+1, y+1))
			}
		}
	}
	if inked.Empty() {
		return m.Bounds()
	}
	return inked
}
