package codec

import (
	"cmp"
	"fmt"
	"maps"
	"slices"
	"strings"

	"github.com/tensornotebooks/tensor-notebooks/tscnb/graphio/internal/scan"
	"github.com/tensornotebooks/tensor-notebooks/tscnb/internal/typed/condition"
	"github.com/tensornotebooks/tensor-notebooks/tscnb/internal/typed/numeral"
	"github.com/tensornotebooks/tensor-notebooks/tscnb/internal/words/cite"
)

// DescribeNode gives a node several attributes.
func (b *Builder) DescribeNode(node int32, attrs []Attr) {
	for _, a := range attrs {
		b.SetAttr(node, a.Name, a.Value)
	}
}

// Negated turns a coordinate that grows downwards into one that grows upwards.
func Negated(y string) string {
	if rest, negative := strings.CutPrefix(y, "-"); negative || y == "" {
		return rest
	}
	return "-" + y
}

// An Attr is an attribute of an edge or a node, outside tables.
type Attr struct{ Name, Value string }

// FindAttr finds an attribute in any letter case.
func FindAttr(attrs []Attr, name string) (value string, found bool) {
	for _, a := range slices.Backward(attrs) { // the last one wins
		if strings.EqualFold(a.Name, name) {
			return a.Value, true
		}
	}
	return "", false
}

// AttributedEdge adds an edge whose weight and selection depend on named attributes.
func (b *Builder) AttributedEdge(from, to int32, undirected bool, attrs []Attr, line int) error {
	for _, a := range attrs {
		b.edgeAttrs[a.Name] = true
	}
	source := cmp.Or(b.Opt.Weight, "weight")
	written, found := FindAttr(attrs, source)
	if !found && (b.Opt.Weight == "" || b.Opt.Weight == None) {
		if value, _ := FindAttr(attrs, "value"); numeral.IsNumber(value) {
			source, written = "value", value
		}
	}
	if b.Opt.Time != "" && b.Opt.Weight == "" && strings.EqualFold(b.Opt.Time, source) {
		written = "" // the time is never taken for a weight
	}
	keep, err := b.Where.Keeps(func(c *condition.Comparison) string {
		value, found := FindAttr(attrs, c.Name)
		if !found && strings.EqualFold(c.Name, "weight") && written != "" {
			b.edgeAttrs["weight"] = true
			return written
		}
		if !found && strings.EqualFold(c.Name, "time") && b.Opt.Time != "" {
			b.edgeAttrs["time"] = true
			value, _ = FindAttr(attrs, b.Opt.Time)
		}
		return value
	}, b.TimeOptions())
	if err != nil || !keep {
		b.Unselected()
		return scan.AtLine(line, err)
	}
	weight, style := 1.0, numeral.Point
	if b.Opt.Decimal != "" {
		style = numeral.Decimal(b.Opt.Decimal[0])
	}
	if written = strings.TrimSpace(written); b.Opt.Weight == None || numeral.Missing(written) {
		b.NoWeight.Add(line)
	} else if weight, found = style.Parse(written); found && (b.Opt.Decimal != "" || !strings.Contains(written, ",")) {
		b.Weighted = true
	} else {
		return BadWeight(line, written)
	}
	b.Edge(from, to, weight, undirected)
	if b.KeepsRows() {
		b.attributedRow(attrs, source)
	}
	if b.Opt.Time != "" {
		when, _ := FindAttr(attrs, b.Opt.Time)
		b.Happened(when, line)
	}
	return nil
}

// BadWeight is the error for a weight that is not a number.
func BadWeight(line int, written string) error {
	if numeral.IsNumber(written) {
		return scan.ErrorAt(line, `the weight %s has an unexpected decimal mark: write all numbers one way, and set Decimal to "." or ","`, cite.Excerpt(written))
	}
	return scan.ErrorAt(line, `the weight %s is not a finite number: mend it, or set Weight to another column or to "none"`, cite.Excerpt(written))
}

// checkSelection refuses options that name an attribute which no edge has.
func (b *Builder) checkSelection() error {
	if !b.ByColumn {
		known := slices.Sorted(maps.Keys(b.edgeAttrs))
		names := []string{b.Opt.Weight}
		for _, c := range b.Where {
			names = append(names, c.Name)
		}
		for _, name := range names {
			if name != "" && name != None && scan.IndexFold(known, name) < 0 {
				return fmt.Errorf("no edge has the attribute %q: the edges' attributes are [%s]", name, cite.Listed(known))
			}
		}
	}
	if b.Where == nil {
		return nil
	}
	if b.Report.Unselected == b.Report.Records {
		return fmt.Errorf("none of the %d edges meets Where (%s): check its values and their letter case", b.Report.Records, b.Opt.Where)
	}
	b.Report.Notef("Edges left out by Where (%s): %d.", b.Opt.Where, b.Report.Unselected)
	b.Report.Notes = append(b.Report.Notes, b.Where.Warnings()...)
	return nil
}
