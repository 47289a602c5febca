package picture

import (
	"cmp"
	"encoding/binary"
	"fmt"
	"hash/crc32"
	"image"
	"math"
	"slices"

	"gonum.org/v1/plot/font"
	"gonum.org/v1/plot/vg"

	"github.com/tensornotebooks/tensor-notebooks/tscnb/internal/draw/scene"
)

const (
	pointsPerMM = 72 / 25.4
	leastPoints = 7.05 // of any text in print, with a little for rounding
)

// newSheet lays a scene out at the size that it asks for, for so many dots an inch.
func newSheet(s *scene.Scene, framed bool, dpi float64) (*sheet, error) {
	blank := sheet{width: scene.Width, unit: 1, stretch: 1, sized: s.Width > 0}
	if blank.sized { // a narrow figure gets fewer units, and a wide one larger units
		blank.unit = max(leastPoints/smallestText(s), s.Width*pointsPerMM/scene.Width)
		blank.width = s.Width * pointsPerMM / blank.unit
	}
	blank.grain = dpi / 72 * blank.unit
	at := func(stretch float64) *sheet {
		p := blank
		p.stretch = stretch
		return p.layOut(s, framed)
	}
	if s.Height == 0 {
		return at(1), nil
	}
	height, low, high := s.Height*pointsPerMM/blank.unit, 0.3, 40.0
	if least := at(low).height; least > height {
		return nil, fmt.Errorf("the figure needs a height of %.0f mm at this width: give more, or make it Bare", math.Ceil(least*blank.unit/pointsPerMM))
	}
	for high > low*1.002 {
		if middle := math.Sqrt(low * high); at(middle).height <= height {
			low = middle
		} else {
			high = middle
		}
	}
	p := at(low)
	p.height = height
	return p, nil
}

// smallestText is in units. A user's own plots may have smaller ticks than ours.
func smallestText(s *scene.Scene) float64 {
	size := float64(tickSize)
	for _, own := range s.Own {
		size = min(size, max(7, own.X.Tick.Label.Font.Size.Points()))
	}
	for _, panel := range s.Panels {
		size = min(size, smallestText(panel))
	}
	return size
}

// Pixels returns how wide a page shows a scene's picture. One for print is
// half as large again as on paper, where its text would be small for a screen.
func Pixels(s *scene.Scene) int {
	return int(min(scene.Width, cmp.Or(1.5*s.Width*96/25.4, scene.Width)))
}

// scaled draws units as points. It changes the numbers themselves, so that
// a publisher's check finds the true size of each text in the file.
type scaled struct {
	vg.Canvas
	by vg.Length
}

func (c scaled) SetLineWidth(w vg.Length) { c.Canvas.SetLineWidth(w * c.by) }
func (c scaled) Translate(by vg.Point)    { c.Canvas.Translate(by.Scale(c.by)) }
func (c scaled) Stroke(path vg.Path)      { c.Canvas.Stroke(c.path(path)) }
func (c scaled) Fill(path vg.Path)        { c.Canvas.Fill(c.path(path)) }

func (c scaled) SetLineDash(pattern []vg.Length, offset vg.Length) {
	pattern = slices.Clone(pattern)
	for i := range pattern {
		pattern[i] *= c.by
	}
	c.Canvas.SetLineDash(pattern, offset*c.by)
}

func (c scaled) FillString(f font.Face, at vg.Point, text string) {
	f.Font.Size = max(f.Font.Size*c.by, leastPoints)
	c.Canvas.FillString(f, at.Scale(c.by), text)
}

func (c scaled) DrawImage(at vg.Rectangle, img image.Image) {
	c.Canvas.DrawImage(vg.Rectangle{Min: at.Min.Scale(c.by), Max: at.Max.Scale(c.by)}, img)
}

func (c scaled) path(path vg.Path) vg.Path {
	path = slices.Clone(path)
	for i, part := range path {
		path[i].Pos, path[i].Radius, path[i].Control = part.Pos.Scale(c.by), part.Radius*c.by, nil
		for _, point := range part.Control {
			path[i].Control = append(path[i].Control, point.Scale(c.by))
		}
	}
	return path
}

// withResolution adds to a PNG the chunk that states its dots an inch, after the header.
func withResolution(file []byte, dpi float64) []byte {
	const header = 33
	perMetre := uint32(math.Round(dpi / 0.0254))
	body := append(binary.BigEndian.AppendUint32(binary.BigEndian.AppendUint32([]byte("pHYs"), perMetre), perMetre), 1)
	return slices.Concat(file[:header], []byte{0, 0, 0, 9}, binary.BigEndian.AppendUint32(body, crc32.ChecksumIEEE(body)), file[header:])
}
