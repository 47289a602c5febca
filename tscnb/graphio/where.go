package graphio

import (
	"cmp"
	"fmt"
	"maps"
	"regexp"
	"slices"
	"strings"
)

// A selection is Options.Where: comparisons joined by "and" and "or", of which
// "and" binds tighter.
type selection []comparison

type comparison struct {
	or        bool // starts a new alternative
	attr, op  string
	text      string
	number    float64
	isNumber  bool
	column    int // in a table
	separator decimal
}

func parseWhere(where string) (selection, error) {
	rest := strings.TrimSpace(where)
	if rest == "" {
		return nil, nil
	}
	const quoted = `"[^"]*"|'[^']*'`
	pattern := regexp.MustCompile(`^(` + quoted + `|[^<>=!"'()]+?)\s*(<=|>=|==|!=|=|<|>)\s*(` + quoted + `|[^\s<>=!"'&|()]+)(?:$|\s*(&&|\|\|)\s*|\s+(?i:(and|or))\s+)`)
	unquote := func(s string) string {
		if s[0] == '"' || s[0] == '\'' {
			return s[1 : len(s)-1]
		}
		return s
	}
	var s selection
	for or := false; ; {
		m := pattern.FindStringSubmatch(rest)
		if m == nil {
			return nil, fmt.Errorf("cannot understand Where at %s: write comparisons such as `rating > 0 and kind = \"wire transfer\"`", excerpt(rest))
		}
		c := comparison{or: or, attr: unquote(m[1]), op: m[2], text: unquote(m[3]), separator: point}
		c.number, c.isNumber = plainNumber(m[3])
		s = append(s, c)
		joint := strings.ToLower(m[4] + m[5])
		if joint == "" {
			return s, nil
		}
		rest, or = rest[len(m[0]):], joint == "or" || joint == "||"
	}
}

// keeps evaluates the selection on the values that get supplies.
func (s selection) keeps(get func(*comparison) string) (bool, error) {
	all := true
	for i := range s {
		c := &s[i]
		if c.or && all {
			return true, nil
		}
		if all = all || c.or; all {
			var err error
			if all, err = c.holds(get(c)); err != nil {
				return false, err
			}
		}
	}
	return all, nil
}

func (c *comparison) holds(value string) (bool, error) {
	order, ordering := strings.Compare(value, c.text), c.op[0] == '<' || c.op[0] == '>'
	if ordering && (value == "" || (c.isNumber && missing(value))) {
		return false, nil
	}
	if c.isNumber {
		x, ok := c.separator.parse(value)
		switch {
		case ok && canonicalInteger(value) && canonicalInteger(c.text):
			order = compareIntegers(value, c.text) // exact beyond 53 bits
		case ok:
			order = cmp.Compare(x, c.number)
		case ordering:
			return false, fmt.Errorf("Where compares %s with a number, but here it is %s: mend the value, or quote %s to compare text", excerpt(c.attr), excerpt(value), c.text) //nolint:staticcheck // an option's name
		}
	}
	switch {
	case c.op == "!=":
		return order != 0, nil
	case order == 0:
		return strings.Contains(c.op, "="), nil
	case order < 0:
		return c.op[0] == '<', nil
	}
	return c.op[0] == '>', nil
}

// An attr is an attribute of an edge or a node, outside tables.
type attr struct{ name, value string }

func findAttr(attrs []attr, name string) (value string, found bool) {
	for _, a := range slices.Backward(attrs) { // the last one wins
		if strings.EqualFold(a.name, name) {
			return a.value, true
		}
	}
	return "", false
}

// attributedEdge adds an edge whose weight and selection depend on named attributes.
func (b *builder) attributedEdge(from, to int32, undirected bool, attrs []attr, line int) error {
	for _, a := range attrs {
		b.edgeAttrs[a.name] = true
	}
	written, found := findAttr(attrs, cmp.Or(b.opt.Weight, "weight"))
	if !found && (b.opt.Weight == "" || b.opt.Weight == none) {
		if value, _ := findAttr(attrs, "value"); isNumber(value) {
			written = value
		}
	}
	keep, err := b.where.keeps(func(c *comparison) string {
		value, found := findAttr(attrs, c.attr)
		if !found && strings.EqualFold(c.attr, "weight") && written != "" {
			b.edgeAttrs["weight"] = true
			return written
		}
		return value
	})
	if err != nil || !keep {
		b.unselected()
		return atLine(line, err)
	}
	weight, style := 1.0, point
	if b.opt.Decimal != "" {
		style = decimal(b.opt.Decimal[0])
	}
	if written = strings.TrimSpace(written); b.opt.Weight == none || missing(written) {
		b.noWeight.add(line)
	} else if weight, found = style.parse(written); found && (b.opt.Decimal != "" || !strings.Contains(written, ",")) {
		b.weighted = true
	} else {
		return badWeight(line, written)
	}
	b.edge(from, to, weight, undirected)
	return nil
}

func badWeight(line int, written string) error {
	if isNumber(written) {
		return errorAt(line, `the weight %s has an unexpected decimal mark: write all numbers one way, and set Decimal to "." or ","`, excerpt(written))
	}
	return errorAt(line, `the weight %s is not a finite number: mend it, or set Weight to another column or to "none"`, excerpt(written))
}

// checkSelection refuses options that name an attribute which no edge has.
func (b *builder) checkSelection() error {
	if b.edgeAttrs != nil {
		known := slices.Sorted(maps.Keys(b.edgeAttrs))
		names := []string{b.opt.Weight}
		for _, c := range b.where {
			names = append(names, c.attr)
		}
		for _, name := range names {
			if name != "" && name != none && indexFold(known, name) < 0 {
				return fmt.Errorf("no edge has the attribute %q: the edges' attributes are [%s]", name, listed(known))
			}
		}
	}
	if b.where == nil {
		return nil
	}
	if b.report.Unselected == b.report.Records {
		return fmt.Errorf("none of the %d edges meets Where (%s): check its values and their letter case", b.report.Records, b.opt.Where)
	}
	b.report.notef("Edges left out by Where (%s): %d.", b.opt.Where, b.report.Unselected)
	return nil
}
