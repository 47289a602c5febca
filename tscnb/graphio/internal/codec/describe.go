package codec

import (
	"fmt"
	"maps"
	"slices"
	"strings"

	"github.com/tensornotebooks/tensor-notebooks/tscnb/graph"
	"github.com/tensornotebooks/tensor-notebooks/tscnb/graphio/internal/scan"
	"github.com/tensornotebooks/tensor-notebooks/tscnb/internal/typed"
	"github.com/tensornotebooks/tensor-notebooks/tscnb/internal/typed/numeral"
	"github.com/tensornotebooks/tensor-notebooks/tscnb/internal/words/cite"
)

// KindOf returns the kind that a file's word for a type stands for.
func KindOf(word string) typed.Kind { return kinds[word] }

var kinds = map[string]typed.Kind{
	"string": typed.Text, "boolean": typed.Truth, "long": typed.Integer,
	"double": typed.Number, "float": typed.Number, "real": typed.Number,
}

// typeAttrs gives each node attribute its type.
func (b *Builder) typeAttrs(attrs map[string][]string) map[string]typed.Column {
	columns := map[string]typed.Column{}
	for _, name := range slices.Sorted(maps.Keys(attrs)) {
		t, doubt := typed.Declared(b.Kinds[name], attrs[name], b.TimeOptions())
		if doubt != nil {
			b.Report.Notef("The node attribute %s is kept as text, as %v.", cite.Excerpt(name), doubt)
		}
		columns[name] = typed.Column{Type: t, Values: attrs[name]}
	}
	return columns
}

// spareName returns a name that no attribute has, for one that must give way.
func spareName(name string, attrs map[string][]string) string {
	for attrs[name] != nil {
		name = "file " + name
	}
	return name
}

// placeNodes turns the attributes x and y into positions, if they are numbers.
func (b *Builder) placeNodes() {
	known := slices.Sorted(maps.Keys(b.attrs))
	ix, iy := scan.IndexFold(known, "x"), scan.IndexFold(known, "y")
	if ix < 0 || iy < 0 {
		return
	}
	xs, ys := b.attrs[known[ix]], b.attrs[known[iy]]
	style, _ := numeral.DetectDecimal(slices.Concat(xs, ys), b.Opt.Decimal)
	places := map[int32]graph.Point{}
	for i := range max(len(xs), len(ys)) {
		if numeral.Missing(scan.Cell(xs, i)) && numeral.Missing(scan.Cell(ys, i)) {
			continue
		}
		x, okX := style.Parse(scan.Cell(xs, i))
		y, okY := style.Parse(scan.Cell(ys, i))
		if !okX || !okY {
			b.Report.Notef("x and y are kept as attributes, not positions: (%s, %s) is not a pair of numbers.", cite.Excerpt(scan.Cell(xs, i)), cite.Excerpt(scan.Cell(ys, i)))
			return
		}
		places[int32(i)] = graph.Point{X: x, Y: y}
	}
	// Some tools put every node at the origin when they have no layout.
	for _, p := range places {
		if p != (graph.Point{}) || len(places) == 1 {
			b.places = places
		}
	}
	delete(b.attrs, known[ix])
	delete(b.attrs, known[iy])
}

// rename names the nodes by an attribute, and keeps their ids as another.
func (b *Builder) rename(ids []string, attrs map[string][]string) ([]string, error) {
	known, asked := slices.Sorted(maps.Keys(attrs)), b.Opt.NodeName
	candidates := b.Labels
	if strings.EqualFold(asked, None) {
		return ids, nil
	} else if asked != "" {
		if candidates = []string{asked}; scan.IndexFold(known, asked) < 0 {
			return nil, fmt.Errorf("NodeName is %q, but the nodes' attributes are [%s]: choose one of them", asked, cite.Listed(known))
		}
	}
	for _, candidate := range candidates {
		k := scan.IndexFold(known, candidate)
		if k < 0 {
			continue
		}
		names := slices.Clone(attrs[known[k]])
		if fault := fillNames(names, ids); fault != "" && asked != "" {
			return nil, fmt.Errorf("%q cannot name the nodes, as %s: choose another NodeName", asked, fault)
		} else if fault != "" {
			b.Report.Notef("Nodes are not named by %s, as %s.", cite.Excerpt(known[k]), fault)
			continue
		}
		delete(attrs, known[k])
		if !slices.Equal(names, ids) {
			key := spareName("id", attrs)
			attrs[key] = ids
			b.Report.Notef("Nodes are named by %s; their ids are the attribute %q.", cite.Excerpt(known[k]), key)
		}
		return names, nil
	}
	return ids, nil
}

// fillNames gives the unnamed their ids, and says what is wrong with the result.
func fillNames(names, ids []string) (fault string) {
	seen := make(map[string]bool, len(names))
	for i := range names {
		if names[i] == "" {
			names[i] = ids[i]
		}
		if seen[names[i]] {
			return "two would be " + cite.Excerpt(names[i])
		}
		seen[names[i]] = true
	}
	return ""
}
