package picture

import (
	"slices"

	"gonum.org/v1/plot/vg/draw"

	"github.com/tensornotebooks/tensor-notebooks/tscnb/internal/draw/scene"
	"github.com/tensornotebooks/tensor-notebooks/tscnb/internal/words"
)

// legend places the named keys in rows from y, after the attribute that they show, and returns where they end.
// A plot.Legend is a column, so each key has one to itself.
func (p *sheet) legend(attribute string, keys []scene.Key, left, y, width float64) float64 {
	p.keys = named(attribute, keys)
	if len(p.keys) == 0 {
		return y
	}
	x := left
	for _, k := range p.keys {
		entry := newPlot().Legend
		entry.Add(clip(k.Name, width-24, textSize), swatch(k))
		if entry.Left = true; k.Color == "" {
			entry.ThumbnailWidth = 0
		} else if !swatch(k).isLine() {
			entry.ThumbnailWidth = 12
		}
		need := entry.Rectangle(draw.Canvas{}).Size().X.Points()
		if x > left && x+need > left+width {
			x, y = left, y+lineHeight
		}
		p.place(box{x, y, x + need, y + lineHeight}, entry.Draw)
		x += need + 14
	}
	return y + lineHeight + 2
}

// named returns the keys that have names, under their texts in a legend. A key with no colour is its heading.
func named(attribute string, keys []scene.Key) []scene.Key {
	keys = slices.DeleteFunc(slices.Clone(keys), func(k scene.Key) bool { return k.Name == "" })
	var names []string
	for _, k := range keys {
		names = append(names, k.Name)
	}
	for i, name := range words.Distinct(names, 28) {
		if keys[i].Name = printable(name); keys[i].Count > 0 {
			keys[i].Name += " (" + words.Int(keys[i].Count) + ")"
		}
	}
	if attribute != "" && len(keys) > 0 {
		keys = slices.Insert(keys, 0, scene.Key{Name: printable(words.Shorten(attribute, 28)) + ":"})
	}
	return keys
}

// A swatch is a key's sample in a legend.
type swatch scene.Key

func (k swatch) isLine() bool { return k.Shape == scene.Solid || k.Shape == scene.Dashed }

// Thumbnail implements [plot.Thumbnailer].
func (k swatch) Thumbnail(c *draw.Canvas) {
	middle := c.Center()
	if k.isLine() {
		c.StrokeLine2(lineStyle(k.Color, 2.2, k.Shape == scene.Dashed), c.Min.X, middle.Y, c.Max.X, middle.Y)
	} else if k.Color != "" {
		pen{*c}.fill(marker(k.Shape, pointOf(middle.X, middle.Y), 5), scene.RGB(k.Color))
	}
}
