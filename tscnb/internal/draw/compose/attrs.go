package compose

import (
	"cmp"
	"fmt"
	"maps"
	"math"
	"slices"
	"strings"

	"github.com/tensornotebooks/tensor-notebooks/tscnb/graph"
	"github.com/tensornotebooks/tensor-notebooks/tscnb/internal/draw/scene"
	"github.com/tensornotebooks/tensor-notebooks/tscnb/internal/numeric/components"
	"github.com/tensornotebooks/tensor-notebooks/tscnb/internal/typed"
	"github.com/tensornotebooks/tensor-notebooks/tscnb/internal/typed/numeral"
	"github.com/tensornotebooks/tensor-notebooks/tscnb/internal/typed/times"
	"github.com/tensornotebooks/tensor-notebooks/tscnb/internal/words"
)

const (
	mostAttrs    = 16
	longestValue = 80
	// mostText bounds the bytes of the attributes that a figure holds unasked.
	mostText = 2_500_000
)

// degrees returns the edges into and out of each node.
func degrees(g *graph.Graph) (in, out, both []float64) {
	n := g.NumNodes()
	in, out, both = make([]float64, n), make([]float64, n), make([]float64, n)
	for i := range n {
		out[i] = float64(len(g.Out(i)))
		for _, j := range g.Out(i) {
			in[j]++
		}
	}
	for i := range n {
		both[i] = in[i] + out[i]
	}
	return in, out, both
}

// attribute returns a graph's attribute with its type.
func attribute(g *graph.Graph, name string) (typed.Column, error) {
	_, err := g.Attr(name)
	return typed.Of(g)[name], err
}

// coloring groups the nodes by an attribute: a few values by themselves, many numbers or times in bands.
func coloring(name string, column typed.Column) scene.Coloring {
	values, read := slices.Clone(column.Values), column.Quantities()
	counts := map[string]int{}
	for i, v := range values {
		if column.Kind != typed.Text && numeral.Missing(v) {
			values[i] = ""
		} else if v != "" {
			counts[v]++
		}
	}
	fractional := column.Numeric() && slices.ContainsFunc(read, func(v float64) bool { return v > math.Floor(v) })
	c := scene.Coloring{Name: name}
	if slices.ContainsFunc(read, scene.Finite) && (len(counts) > mostGroups || fractional && len(counts) > 5) {
		c.Keys, c.Of = bands(values, read)
	} else {
		c.Keys, c.Of = categories(values, read, counts)
	}
	for i, k := range c.Of {
		if k < 0 {
			c.Of[i] = len(c.Keys)
		}
	}
	c.Keys = append(c.Keys, scene.Key{Name: "No value", Color: scene.Pale})
	count(&c)
	return c
}

// categories puts the values in the order of their quantities, if they have any.
func categories(values []string, read []float64, counts map[string]int) (keys []scene.Key, of []int) {
	quantity := map[string]float64{}
	for i, v := range read {
		quantity[values[i]] = v
	}
	names := slices.SortedFunc(maps.Keys(counts), func(a, b string) int { return cmp.Or(cmp.Compare(quantity[a], quantity[b]), strings.Compare(a, b)) })
	if len(names) > mostGroups {
		slices.SortStableFunc(names, func(a, b string) int { return counts[b] - counts[a] })
		names = names[:9]
	}
	index := map[string]int{"": -1}
	for k, name := range names {
		key := scene.Category(k)
		key.Name, index[name] = words.Shorten(name, longestValue), k
		keys = append(keys, key)
	}
	for _, v := range values {
		k, known := index[v]
		if !known {
			k = len(keys)
		}
		of = append(of, k)
	}
	return append(keys, scene.Key{Name: words.Count(len(counts)-len(names), "other value"), Color: scene.Grey, Rest: true}), of
}

// bands cuts at the fifths of the nodes. If one value fills several fifths, it cuts
// at those of the distinct values, so that the few nodes that differ still show.
func bands(texts []string, values []float64) (keys []scene.Key, of []int) {
	sorted := slices.DeleteFunc(slices.Sorted(slices.Values(values)), math.IsNaN)
	fifths := func() (tops []float64) {
		for k := 1; k <= 5; k++ {
			tops = append(tops, sorted[(len(sorted)-1)*k/5])
		}
		return slices.Compact(tops)
	}
	tops := fifths()
	if len(tops) < 5 {
		sorted = slices.Compact(sorted)
		tops = fifths()
	}
	span := tops[len(tops)-1] - sorted[0]
	text := func(v float64) string {
		if written := texts[slices.Index(values, v)]; !numeral.IsPlain(written) {
			return written
		} else if span >= 1 && math.Abs(v) < 10 { // more digits would tell no bands apart
			return words.Number(v)
		}
		return words.Figure(v, false)
	}
	for k, color := range scene.Ordered(len(tops)) {
		name := text(tops[k])
		if sorted[0] < tops[k] {
			name = text(sorted[0]) + " to " + name
		}
		keys = append(keys, scene.Key{Name: name, Color: color})
		for len(sorted) > 0 && sorted[0] <= tops[k] {
			sorted = sorted[1:]
		}
	}
	for _, v := range values {
		of = append(of, slices.IndexFunc(tops, func(top float64) bool { return v <= top }))
	}
	return keys, of
}

// sizing makes a node's area grow with its value, from a floor that can still be seen.
func sizing(name string, values []float64) scene.Score {
	low, high := 0.0, 0.0
	for _, v := range values {
		if scene.Finite(v) {
			low, high = min(low, v/2), max(high, v/2) // halved, so that the range cannot overflow
		}
	}
	s := scene.Score{Name: name, Values: make([]float64, len(values))}
	for i, v := range values {
		s.Values[i] = 0.4
		if share := (v/2 - low) / (high - low); share > 0 {
			s.Values[i] = math.Round(100*(0.4+0.9*math.Sqrt(share))) / 100
		}
	}
	return s
}

const edgesField = "Edges"

// edgeCounts returns the sizings and the field that the edges of some nodes give.
func edgeCounts(g *graph.Graph, nodes []int) (d scene.Graph) {
	in, out, both := degrees(g)
	d.Sizings = []scene.Score{
		{Name: "equal", Values: slices.Repeat([]float64{1}, len(nodes))},
		sizing("degree", components.Pick(both, nodes)), sizing("in-degree", components.Pick(in, nodes)), sizing("out-degree", components.Pick(out, nodes)),
	}
	d.Fields = []scene.Field{{Name: edgesField}}
	for _, i := range nodes {
		d.Fields[0].Values = append(d.Fields[0].Values, words.Number(in[i])+" in, "+words.Number(out[i])+" out")
	}
	return d
}

// describe gives the drawing the attributes of the given nodes of g, and applies
// the style. It returns a note if any were left out.
func describe(d *scene.Graph, g *graph.Graph, nodes []int, arrows bool, style Style) (note string, err error) {
	counts := edgeCounts(g, nodes)
	if d.Sizings, d.ColorBy = counts.Sizings, -1; arrows {
		d.Fields = counts.Fields
	}
	if len(nodes) > 60 {
		d.SizeBy = 1
	}
	var skipped []string
	text := 0
	for _, name := range g.AttrNames() {
		column := typed.Of(g)[name]
		values, size := components.Pick(column.Values, nodes), 0
		for _, v := range values {
			size += min(len(v), longestValue) + 4 // its colour and size take room too
		}
		if (len(d.Colorings) >= mostAttrs || text+size > mostText) && name != style.ColorBy && name != style.SizeBy {
			skipped = append(skipped, name)
			note = "To save room, these attributes are left out unless ColorBy or SizeBy names them: " + list(skipped) + "."
			continue
		}
		text += size
		if name == style.ColorBy {
			d.ColorBy = len(d.Colorings)
		}
		column.Values = values
		d.Colorings = append(d.Colorings, coloring(name, column))
		if name == style.SizeBy && column.Kind == typed.Text { // some programs call every attribute text
			column.Type, _ = typed.Detect(values, times.Options{})
		}
		if column.Numeric() {
			d.Sizings = append(d.Sizings, sizing(name, column.Quantities()))
		}
		for i, v := range values {
			values[i] = words.Shorten(v, longestValue)
		}
		d.Fields = append(d.Fields, scene.Field{Name: name, Values: values})
	}
	if style.ColorBy != "" && d.ColorBy < 0 {
		_, err := g.Attr(style.ColorBy)
		return "", fmt.Errorf("cannot colour the nodes: %w", err)
	}
	var offered []string
	for k, s := range d.Sizings {
		if offered = append(offered, s.Name); s.Name == style.SizeBy {
			d.SizeBy = k
		}
	}
	if style.SizeBy != "" && !slices.Contains(offered, style.SizeBy) {
		return "", fmt.Errorf("cannot size the nodes by %q, which is no attribute of numbers: choose one of %q", style.SizeBy, offered)
	}
	return note, nil
}
