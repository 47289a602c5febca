package graphio

import (
	"encoding/xml"
	"fmt"
	"slices"
	"strconv"
	"strings"
)

// declarations tracks the nodes of a format that lists them apart from its edges.
type declarations struct {
	b    *builder
	seen []bool
}

func (d *declarations) declare(id string, line int) (int32, error) {
	node := d.b.nodes.number(id)
	d.seen = append(d.seen, make([]bool, max(0, int(node)+1-len(d.seen)))...)
	if d.seen[node] {
		return 0, errorAt(line, "the node %s is declared twice: give each node an id of its own", excerpt(id))
	}
	d.seen[node] = true
	return node, nil
}

func (d *declarations) done() {
	declared := len(slices.DeleteFunc(d.seen, func(seen bool) bool { return !seen }))
	if extra := int(d.b.nodes.count) - declared; extra > 0 {
		d.b.report.notef("Nodes that edges use but the file does not declare, added: %d.", extra)
	}
}

func (b *builder) describeNode(node int32, attrs []attr) {
	for _, a := range attrs {
		b.setAttr(node, a.name, a.value)
	}
}

// declaredCount reads a number of nodes from a header.
func (b *builder) declaredCount(s string) (int, error) {
	n, err := strconv.Atoi(s)
	switch {
	case s == "" || !allDigits(s):
		return 0, fmt.Errorf("%s is not a number of nodes: mend the header", excerpt(s))
	case err != nil || n > min(b.opt.Limits.DeclaredNodes, 1<<30):
		return 0, fmt.Errorf("%w: the header declares %s nodes; if that is right, raise Limits.DeclaredNodes", errLimit, excerpt(s))
	}
	return n, nil
}

// addNumbered adds nodes named 1 to n after a prefix.
func (b *builder) addNumbered(prefix string, n int) error {
	for i := 1; i <= n; i++ {
		if prefix == "" {
			b.nodes.integer(uint64(i))
		} else {
			b.nodes.number(prefix + strconv.Itoa(i))
		}
		if i%(1<<16) == 0 && b.ctx.Err() != nil {
			break
		}
	}
	return b.ctx.Err()
}

// nodeNumber reads a node's number from 1 to n, and returns it from 0.
func nodeNumber(s string, n int) (int32, error) {
	i, err := strconv.ParseInt(s, 10, 32)
	if err != nil || i < 1 || int(i) > n {
		return 0, fmt.Errorf("%s is not a node's number from 1 to %d: mend the line or the header", excerpt(s), n)
	}
	return int32(i - 1), nil
}

func (l Limits) tooDeep() error {
	return fmt.Errorf("%w: the nesting is more than %d deep; if the file is sound, raise Limits.Depth", errLimit, l.Depth)
}

const severalGraphs = "the file holds more than one graph: save each in a file of its own"

// negated turns a coordinate that grows downwards into one that grows upwards.
func negated(y string) string {
	if rest, negative := strings.CutPrefix(y, "-"); negative || y == "" {
		return rest
	}
	return "-" + y
}

// unescape replaces entities such as &amp; and &#233;. Unlike package html it
// needs the semicolon, so "R&D&para" stays as it is.
func unescape(s string) string {
	if !strings.Contains(s, "&") {
		return s
	}
	parts := strings.Split(s, "&")
	for i, part := range parts[1:] {
		name, rest, closed := strings.Cut(part, ";")
		text := xml.HTMLEntity[name]
		if name == "apos" {
			text = "'"
		}
		if code, numeric := strings.CutPrefix(strings.ToLower(name), "#"); numeric {
			base := 10
			if strings.HasPrefix(code, "x") {
				code, base = code[1:], 16
			}
			if r, err := strconv.ParseInt(code, base, 32); err == nil {
				text = string(rune(r))
			}
		}
		if parts[i+1] = "&" + part; closed && text != "" {
			parts[i+1] = text + rest
		}
	}
	return strings.Join(parts, "")
}
