package picture

import (
	"math"
	"math/cmplx"
	"slices"

	"github.com/tensornotebooks/tensor-notebooks/tscnb/internal/draw/scene"
	"github.com/tensornotebooks/tensor-notebooks/tscnb/internal/words"
)

// The rules here are also those of web/labels.js.

// badges numbers the clusters, and returns the room that this took.
func (p pen) badges(d drawing) (taken []box) {
	for _, badge := range d.view.Badges {
		at, hex := d.at[badge.Node]-14i, d.view.Clusters.Keys[d.view.Clusters.Of[badge.Node]].Color
		if d.ColorBy >= 0 { // colour belongs to the attribute
			hex = paper
		}
		r := max(9, textWidth(badge.Text, textSize)/2+3)
		if b := (box{real(at) - r, imag(at) - r, real(at) + r, imag(at) + r}); !slices.ContainsFunc(taken, b.meets) {
			p.fill(marker(scene.Circle, at, r), tint(hex, 1))
			p.stroke(marker(scene.Circle, at, r), tint(ink, 1), 1.2)
			p.text(badge.Text, at, 0.5, textSize, inkOn(hex))
			taken = append(taken, b)
		}
	}
	return taken
}

// labels names the nodes, largest first, wherever there is room.
func (p pen) labels(d drawing, order []int) {
	var taken []box
	var inside []int
	for _, i := range order {
		if r := 0.8 * d.radii[i]; len(order) <= 150 || slices.Contains(d.chosen, d.Names[i]) {
			taken = append(taken, box{real(d.at[i]) - r, imag(d.at[i]) - r, real(d.at[i]) + r, imag(d.at[i]) + r})
		}
	}
	if d.chosen != nil {
		order = slices.DeleteFunc(order, func(i int) bool { return !slices.Contains(d.chosen, d.Names[i]) })
	} else {
		if len(order) > 150 {
			order = order[:14]
		}
		order = append(slices.Clone(d.Ringed), slices.DeleteFunc(order, func(i int) bool { return slices.Contains(d.Ringed, i) })...)
	}
	taken = append(taken, p.badges(d)...)
	for _, i := range order {
		crowded := func(j int) bool { return cmplx.Abs(d.at[i]-d.at[j]) < 0.9*(d.radii[i]+d.radii[j]) }
		if !slices.ContainsFunc(inside, crowded) && p.labelInside(d, i) {
			inside = append(inside, i)
			continue
		}
		name := words.Shorten(d.Names[i], 24)
		if d.Discs != nil {
			name = d.Discs.Short[i]
		}
		w, r := textWidth(name, tickSize)/2+2, d.radii[i]+2
		if slices.Contains(d.Ringed, i) {
			r += 3
		}
		places, ends := d.placesBy(i, w, r)
		k := slices.IndexFunc(places, func(b box) bool { return d.frame.holds(b) && !slices.ContainsFunc(taken, b.meets) })
		if k < 0 && d.chosen != nil { // one that was asked for is written even over a node
			k = max(0, slices.IndexFunc(places, d.frame.holds))
		}
		if k < 0 {
			continue
		}
		if cmplx.Abs(ends[k]-d.at[i]) > r+1 {
			p.arrow(arrow{from: d.at[i], to: ends[k], clear: [2]float64{d.radii[i], 0}, width: 0.8}, tint(ink, 1))
		}
		p.tag(name, complex(places[k].left+w, places[k].top+7), ink)
		taken = append(taken, places[k])
	}
}

// placesBy lists where a label of half-width w may stand, at least r from node i, and the point of each that faces
// the node. The outer side is first, as it hides fewer arrowheads. A label that was asked for may stand further off.
func (d drawing) placesBy(i int, w, r float64) (places []box, ends []point) {
	ways, furthest := []point{1, -1, -1i, 1i}, r
	if 2*real(d.at[i]) < d.frame.left+d.frame.right {
		ways[0], ways[1] = -1, 1
	}
	if d.chosen != nil {
		ways, furthest = append(ways, 1-1i, -1-1i, 1+1i, -1+1i), r+100
	}
	for ; r <= furthest; r += 12 {
		for _, way := range ways {
			end := d.at[i] + way*complex(r/cmplx.Abs(way), 0)
			x, y := real(end)+w*real(way), imag(end)+7*imag(way)
			places, ends = append(places, box{x - w, y - 7, x + w, y + 7}), append(ends, end)
		}
	}
	return places, ends
}

// tag writes a text that can be read over edges.
func (p pen) tag(text string, at point, hex string) {
	w := textWidth(text, tickSize)/2 + 2
	p.fill(rectangle(box{real(at) - w, imag(at) - 7, real(at) + w, imag(at) + 7}), tint(paper, 0.72))
	p.text(text, at, 0.5, tickSize, hex)
}

// beside writes a text on the outer side of an arrow's middle, in as many lines as keep it in the frame.
func (p pen) beside(frame box, text string, middle, outwards point, thickness float64) {
	const lineHeight, leastWidth = 13, 80
	side, gap := max(-1, min(4*real(outwards), 1)), thickness+4
	room := math.Inf(1)
	if side > 0 {
		room = (frame.right - real(middle) - gap) * 2 / (1 + side)
	} else if side < 0 {
		room = (real(middle) - frame.left - gap) * 2 / (1 - side)
	}
	lines, half := wrap(text, max(leastWidth, min(room, frame.right-frame.left)), tickSize), 0.0
	for _, line := range lines {
		half = max(half, textWidth(line, tickSize)/2)
	}
	rise := lineHeight * float64(len(lines)-1) / 2
	x := max(frame.left+half, min(real(middle)+side*(half+gap), frame.right-half))
	y := imag(middle) + imag(outwards)*(thickness/2+11+rise) - rise
	for k, line := range lines {
		p.tag(line, complex(x, y+lineHeight*float64(k)), faint)
	}
}

func (p pen) labelInside(d drawing, i int) bool {
	name, r, hex := d.Names[i], d.radii[i], inkOn(d.key(i).Color)
	if d.Discs != nil {
		if d.Discs.Slices != nil {
			r *= 0.62
		}
		if size := d.Discs.Sizes[i]; max(textWidth(name, textSize), textWidth(size, tickSize)) < 1.7*r {
			p.text(name, d.at[i]-7i, 0.5, textSize, hex)
			p.text(size, d.at[i]+8i, 0.5, tickSize, hex)
			return true
		}
		name = d.Discs.Short[i]
	}
	size := min(13, 1.15*r)
	if size < d.least || textWidth(name, size) > 1.8*r {
		return false
	}
	p.text(name, d.at[i], 0.5, size, hex)
	return true
}
