package graphio

import (
	"errors"
	"fmt"
	"strings"
)

type pajekReader struct {
	b         *builder
	split     splitter
	section   string
	relation  string
	nodes     int // -1 before *Vertices
	firstMode int // the rows of a two-mode matrix
	entries   int // read of a *Matrix
}

func (b *builder) readPajek(t *text) error {
	r := pajekReader{b: b, split: splitter{delimiter: ' '}, nodes: -1}
	b.labels = []string{"label"}
	last := 0
	err := eachLine(t, b.opt.Limits, func(text string, line int) error {
		last = line
		return r.line(strings.TrimSpace(text), line)
	})
	if err != nil {
		return err
	}
	return atLine(last, r.endSection())
}

func (r *pajekReader) line(text string, line int) error {
	if text == "" {
		return nil
	} else if text[0] == '%' || text[0] == '#' {
		r.b.report.Comments++
		return nil
	}
	if _, _, err := r.split.record(text); err != nil {
		return err
	}
	cells := r.split.cells
	if text[0] == '*' {
		return r.startSection(cells, line)
	}
	switch r.section {
	case "*vertices":
		return r.vertex(cells)
	case "*arcs", "*edges":
		return r.edge(cells, line)
	case "*arcslist", "*edgeslist":
		for _, target := range cells[1:] {
			if err := r.edge([]string{cells[0], target}, line); err != nil {
				return err
			}
		}
	case "*matrix":
		return r.matrixRow(cells, line)
	case "other":
	default:
		return fmt.Errorf("%s comes before *Vertices: start the network with that", excerpt(text))
	}
	return nil
}

func (r *pajekReader) startSection(cells []string, line int) (err error) {
	if err := r.endSection(); err != nil {
		return err
	}
	switch name := strings.ToLower(cells[0]); name {
	case "*network", "*vertices":
		switch {
		case name == "*vertices" && r.section == "other":
			return nil // a partition has a count of its own
		case r.nodes >= 0:
			return errors.New(severalGraphs)
		case name == "*network":
			r.section = ""
			return nil
		}
		if r.nodes, err = r.b.declaredCount(cell(cells, 1)); err != nil {
			return err
		}
		if mode, err := nodeNumber(cell(cells, 2), r.nodes-1); err == nil {
			r.firstMode = int(mode) + 1
		}
		r.section = name
		return r.b.addNumbered("", r.nodes)
	case "*arcs", "*edges", "*arcslist", "*edgeslist", "*matrix":
		if r.nodes < 0 {
			return fmt.Errorf("%s comes before *Vertices: start the network with that", cells[0])
		}
		r.section, r.relation, r.entries = name, "", 0
		if strings.HasPrefix(cell(cells, 1), ":") {
			r.relation = cells[len(cells)-1]
		}
	case "*partition", "*vector", "*permutation", "*cluster", "*hierarchy":
		r.section = "other"
		r.b.report.notef("The %s on line %d is not read.", cells[0], line)
	default:
		return fmt.Errorf("the section %s is unknown: use *Vertices, *Arcs, *Edges, *Arcslist, *Edgeslist or *Matrix", excerpt(cells[0]))
	}
	return nil
}

func (r *pajekReader) shape() (rows, columns int) {
	if r.firstMode > 0 {
		return r.firstMode, r.nodes - r.firstMode
	}
	return r.nodes, r.nodes
}

func (r *pajekReader) endSection() error {
	if rows, columns := r.shape(); r.section == "*matrix" && r.entries != rows*columns {
		return fmt.Errorf("the matrix has %d entries, not %d by %d: it is cut short", r.entries, rows, columns)
	}
	return nil
}

func (r *pajekReader) vertex(cells []string) error {
	node, err := nodeNumber(cells[0], r.nodes)
	if err != nil || len(cells) == 1 {
		return err
	}
	r.b.setAttr(node, "label", unescape(cells[1]))
	if isNumber(cell(cells, 2)) && isNumber(cell(cells, 3)) {
		r.b.describeNode(node, []attr{{"x", cells[2]}, {"y", negated(cells[3])}})
	}
	return nil
}

func (r *pajekReader) edge(cells []string, line int) error {
	from, err := nodeNumber(cells[0], r.nodes)
	if err != nil {
		return err
	}
	to, err := nodeNumber(cell(cells, 1), r.nodes)
	if err != nil {
		return err
	}
	var attrs []attr
	rest := cells[2:]
	if len(rest) > 0 && isNumber(rest[0]) {
		attrs, rest = append(attrs, attr{"weight", rest[0]}), rest[1:]
	}
	for ; len(rest) >= 2; rest = rest[2:] {
		if rest[0] != "w" { // the width of a drawn line
			attrs = append(attrs, attr{rest[0], rest[1]})
		}
	}
	if r.relation != "" {
		attrs = append(attrs, attr{"relation", r.relation})
	}
	return r.b.attributedEdge(from, to, strings.HasPrefix(r.section, "*edges"), attrs, line)
}

func (r *pajekReader) matrixRow(cells []string, line int) error {
	rows, columns := r.shape()
	for _, value := range cells {
		if r.entries == rows*columns {
			return fmt.Errorf("the matrix has more than %d by %d entries: mend it or the count of vertices", rows, columns)
		}
		from, to := r.entries/columns, r.firstMode+r.entries%columns
		r.entries++
		if x, ok := plainNumber(value); !ok || x != 0 {
			if err := r.b.attributedEdge(int32(from), int32(to), r.firstMode > 0, []attr{{"weight", value}}, line); err != nil {
				return err
			}
		}
	}
	return nil
}
