package picture

import (
	"bytes"
	"cmp"
	"encoding/binary"
	"image"
	"image/color"
	"image/png"
	"math"
	"slices"
)

// preview returns a PNG small enough to keep in a notebook. Fine detail does
// not compress, so a busy picture gets fewer pixels.
func (p *sheet) preview(dpi float64) ([]byte, error) {
	var out bytes.Buffer
	encoder := png.Encoder{CompressionLevel: png.BestCompression}
	if p.marks <= 1200 {
		if err := encoder.Encode(&out, paletted(p.raster(1.5*dpi))); err != nil || out.Len() <= 70_000 {
			return out.Bytes(), err
		}
		out.Reset()
	}
	err := encoder.Encode(&out, paletted(p.raster(dpi)))
	return out.Bytes(), err
}

// paletted keeps the commonest colours that differ visibly, and maps the rest to
// them. Few colours and no dithering make a file a third of the size.
func paletted(src *image.RGBA) *image.Paletted {
	type shade struct {
		color.RGBA
		count int
		index uint8
	}
	const white = 0xffffffff
	shades := make([]shade, 1<<15)
	bucket := func(px []uint8) *shade { return &shades[int(px[0]>>3)<<10|int(px[1]>>3)<<5|int(px[2]>>3)] }
	var used []*shade
	for at := 0; at < len(src.Pix); at += 4 {
		if px := src.Pix[at : at+4]; binary.LittleEndian.Uint32(px) != white {
			s := bucket(px)
			if s.count++; s.count == 1 {
				used = append(used, s)
			}
			s.RGBA = color.RGBA{px[0], px[1], px[2], 255}
		}
	}
	slices.SortStableFunc(used, func(a, b *shade) int { return cmp.Compare(b.count, a.count) })
	kept := []color.RGBA{{255, 255, 255, 255}}
	for _, s := range used {
		nearest, distance := 0, math.MaxInt
		for i, c := range kept {
			r, g, b := int(c.R)-int(s.R), int(c.G)-int(s.G), int(c.B)-int(s.B)
			if d := r*r + g*g + b*b; d < distance {
				nearest, distance = i, d
			}
		}
		if len(kept) < 256 && (distance > 900 || distance > 100 && s.count > 1500) {
			nearest, kept = len(kept), append(kept, s.RGBA)
		}
		s.index = uint8(nearest)
	}
	dst := image.NewPaletted(src.Rect, nil)
	for _, c := range kept {
		dst.Palette = append(dst.Palette, c)
	}
	for i := range dst.Pix {
		if px := src.Pix[4*i : 4*i+4]; binary.LittleEndian.Uint32(px) != white {
			dst.Pix[i] = bucket(px).index
		}
	}
	return dst
}
