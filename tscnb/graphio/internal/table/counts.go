package table

import (
	"slices"
	"strconv"

	"github.com/tensornotebooks/tensor-notebooks/tscnb/graphio/internal/scan"
	"github.com/tensornotebooks/tensor-notebooks/tscnb/internal/typed/numeral"
)

// A countLine is a first row that may give the numbers of nodes and edges, as
// "6 8" or "6 6 8" do. Only the end of the table can tell, so the row is held back.
type countLine struct {
	Row
	nodes, edges int
}

// holdCounts takes the first row out of the body, if the sample allows it to be a count line.
func (t *edgeTable) holdCounts() {
	first, rest := t.body[0], t.body[1:]
	var numbers []int
	for _, cell := range first.Cells[:width(first.Cells)] {
		n, ok := numeral.PlainInteger(cell)
		if numbers = append(numbers, int(n)); !ok {
			return
		}
	}
	if t.heading != nil || t.opt.Header == "no" || len(numbers) < 2 || len(numbers) > 3 || len(rest) < 3 || rest[len(rest)-1].mended {
		return
	}
	c := countLine{Row: first, nodes: numbers[0], edges: numbers[len(numbers)-1]}
	if len(numbers) == 3 && numbers[0] != numbers[1] {
		c.nodes += numbers[1] // the rows and the columns of a matrix
	}
	if t.Whole && len(numbers) == 2 && c.nodes == len(rest) && c.edges != len(rest) {
		c.nodes, c.edges = c.edges, c.nodes
	}
	if !c.matches(len(rest)) && 2*c.edges < len(rest) {
		return
	}
	nodes := newColumn(slices.Concat(cellsAt(rest, 0), cellsAt(rest, 1))).distinct()
	if c.nodes == nodes || (c.nodes > nodes && (!t.Whole || c.matches(len(rest)))) {
		t.counts, t.body = &c, rest
		t.columns, t.used = map[int]*column{}, usedColumns(rest)
		t.findNames()
	}
}

// matches allows for edges that are listed both ways and counted once.
func (c *countLine) matches(rows int) bool { return c.edges == rows || 2*c.edges == rows }

// settleCounts skips the row that was held back, or adds it as an edge.
func (t *edgeTable) settleCounts() error {
	c, b := t.counts, t.b
	if c == nil {
		return nil
	}
	nodes := int(b.Nodes.Count)
	_, isNode := b.Nodes.Lookup(strconv.Itoa(c.edges))
	matches := c.matches(b.Report.Records) && c.nodes >= nodes
	wide := width(c.Cells)
	unlikeAnEdge := wide != usualWidth(t.body) || (wide == 2 && !isNode) || (wide == 3 && c.Cells[0] == c.Cells[1])
	switch {
	case matches && unlikeAnEdge:
		b.Report.Notef("Line %d counts the nodes and the edges, and is no edge itself.", c.Line)
		b.Report.Skip(c.Line, c.Text)
		return nil
	case b.Report.Records >= fewRows && (matches || (c.nodes == nodes && c.edges > nodes+1 && unlikeAnEdge)):
		b.Report.Notef("Warning: the first row may count the nodes and the edges, but was read as an edge: to leave it out, %s.", setting("SkipLines", strconv.Itoa(c.Line)))
	}
	return scan.AtLine(c.Line, t.add(c.Cells, c.Line))
}
