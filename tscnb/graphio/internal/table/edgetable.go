package table

import (
	"errors"
	"fmt"
	"slices"
	"strings"

	"github.com/tensornotebooks/tensor-notebooks/tscnb/graphio/internal/codec"
	"github.com/tensornotebooks/tensor-notebooks/tscnb/graphio/internal/scan"
	"github.com/tensornotebooks/tensor-notebooks/tscnb/internal/store/sheetcsv"
	"github.com/tensornotebooks/tensor-notebooks/tscnb/internal/typed/condition"
	"github.com/tensornotebooks/tensor-notebooks/tscnb/internal/typed/numeral"
	"github.com/tensornotebooks/tensor-notebooks/tscnb/internal/words/cite"
)

// An edgeTable reads a table with an edge in each row.
type edgeTable struct {
	*profile
	preamble
	b              *codec.Builder
	heading        []string // the header's cells
	source, target int
	weight, kind   int // or -1; kind is Gephi's Type
	nodeID         int // or -1; Neo4j lists its nodes among the edges
	time           timeColumn
	decimal        numeral.Decimal
	counts         *countLine
	declared       map[string]bool // the nodes with a row of their own

	weighted bool
	keepRows bool
	dicts    bool // networkx's attributes follow the ends
	tags     bool // a row may end in any number of words
	exact    bool // a short row hints at names with spaces

	lone, halves, guarded, doubtful, marked, failed codec.Tally
}

func (t *edgeTable) comment(text string, cells []string, line int) bool {
	if t.b.Opt.Comment == "" && looksLikeRow(text, cells, t.width) {
		if t.hashNames {
			t.marked.Add(line)
			return false
		}
		t.doubtful.Add(line)
	}
	t.b.Report.Comments++
	return true
}

func (t *edgeTable) add(cells []string, line int) error {
	b, w := t.b, width(cells)
	if w == 0 {
		return nil
	}
	source, target := scan.Cell(cells, t.source), scan.Cell(cells, t.target)
	if t.heading != nil && target == scan.Cell(t.heading, t.target) && slices.Equal(cells[:w], t.heading[:width(t.heading)]) {
		b.Report.Skip(line, t.join(cells)) // files joined end to end
		return nil
	}
	if (w > t.width && !t.allowsTags(cells)) || (t.exact && w < t.width) {
		return scan.ErrorAt(line, "%s has %d cells where the table has %d: put quotes around a name that holds the separator, and give one edge a line. %s", cite.Excerpt(t.join(cells)), w, t.width, listAdvice())
	}
	if id := scan.Cell(cells, t.nodeID); id != "" && source == "" && target == "" {
		t.describeNode(id, cells, line)
		return nil
	}
	if (source == "" || target == "") && isTotal(cells) {
		b.Report.Skip(line, t.join(cells))
		return nil
	}
	if b.Where != nil && !t.dicts {
		if keep, err := b.Where.Keeps(func(c *condition.Comparison) string { return t.tested(cells, c.Column) }, b.TimeOptions()); err != nil || !keep {
			b.Unselected()
			return scan.AtLine(line, err)
		}
	}
	if source == "" || target == "" {
		return t.halfEdge(cells, line)
	}
	if t.bipartite {
		source, target = "left "+source, "right "+target
	}
	undirected := t.undirected
	if value := scan.Cell(cells, t.kind); value != "" {
		var known bool
		if undirected, known = codec.Direction(scan.Cell(t.names, t.kind), value); !known {
			return scan.ErrorAt(line, "%s is %s: write Directed or Undirected, as in the other rows", t.columnName(t.kind), cite.Excerpt(value))
		} else if codec.Backward(value) {
			source, target = target, source
		}
	}
	from, to := t.node(source, line), t.node(target, line)
	if t.dicts {
		if w == 3 && !scan.IsDict(cells[2]) {
			return scan.ErrorAt(line, "%s stands where the other rows have {attributes}: put quotes around a name that holds a space", cite.Excerpt(cells[2]))
		}
		return b.AttributedEdge(from, to, undirected, codec.DictAttrs(scan.Cell(cells, 2)), line)
	}
	weight := 1.0
	if t.weighted {
		written := scan.Cell(cells, t.weight)
		if x, ok := t.decimal.Parse(written); ok {
			weight = x
		} else if isMissing(written) {
			weight = b.MissingWeight(line)
			if !numeral.Missing(written) {
				t.failed.Add(line)
			}
		} else {
			return codec.BadWeight(line, written)
		}
	}
	b.Edge(from, to, weight, undirected)
	if t.keepRows {
		b.Row(cells)
	}
	if t.time.count > 0 {
		b.Happened(t.time.text(cells), line)
	}
	return nil
}

func (t *edgeTable) allowsTags(cells []string) bool {
	return t.tags && (t.delimiter == '\t' || t.hasNumberedEnds(Row{Cells: cells}))
}

// node keeps a name's apostrophe, which tidyNames takes off.
func (t *edgeTable) node(written string, line int) int32 {
	if len(sheetcsv.Unguard(written)) != len(written) {
		t.guarded.Add(line)
	}
	return t.b.Nodes.Number(written)
}

// describeNode takes a row that holds a node's id and attributes.
func (t *edgeTable) describeNode(id string, cells []string, line int) {
	node := t.node(id, line)
	t.lone.Add(line)
	t.declared[sheetcsv.Unguard(id)], t.b.Labels = true, []string{"name"}
	for i, value := range cells {
		if i != t.nodeID && value != "" {
			t.b.SetAttr(node, scan.Cell(t.names, i), value)
		}
	}
}

// halfEdge takes "name," as a node with no edge, and skips a row with other gaps.
func (t *edgeTable) halfEdge(cells []string, line int) error {
	source := scan.Cell(cells, t.source)
	switch {
	case len(cells) <= max(t.source, t.target) && t.delimiter != 0:
		return scan.ErrorAt(line, "%s is not an edge, which needs a source and a target: mend the line, or start it with #", cite.Excerpt(t.join(cells)))
	case source == "" || filled(cells) > 1:
		t.halves.Add(line)
		return nil
	}
	t.lone.Add(line)
	t.node(source, line)
	t.declared[sheetcsv.Unguard(source)] = true
	return nil
}

func (t *edgeTable) join(cells []string) string {
	if t.delimiter == 0 {
		return strings.Join(cells, ",")
	}
	return strings.Join(cells, string(rune(t.delimiter)))
}

func isTotal(cells []string) bool {
	return filled(cells) > 1 && isTotalName(cells[slices.IndexFunc(cells, func(c string) bool { return c != "" })])
}

func (t *edgeTable) done() error {
	if err := t.settleCounts(); err != nil {
		return err
	}
	r := &t.b.Report
	if r.Records == 0 && (t.heading == nil || t.halves.Count > 0) {
		return errors.New("no row has both a source and a target: check the file")
	}
	// Ends that we guessed get less benefit of the doubt than those that the header names.
	if gaps := t.halves.Count; t.opt.Source+t.opt.Target == "" && gaps > 1 && (gaps > r.Records || 10*gaps > r.Records && EndPairs(t.names) == nil) {
		return fmt.Errorf("%d of %d rows lack %s or %s, so these may not be an edge's ends: name the right columns with Source and Target (--source, --target)",
			gaps, gaps+r.Records, t.columnName(t.source), t.columnName(t.target))
	}
	t.b.SkipGaps(t.halves)
	t.failed.Report(r, "Warning: some weights are a spreadsheet's errors, and count as missing. Such cells")
	t.lone.Report(r, "Rows with no target, kept as nodes")
	t.marked.Report(r, `Lines that start with # or % but were read as edges (Comment: "#%" skips them)`)
	t.doubtful.Report(r, `Comments that look like edges (Comment: "none" reads them)`)
	if r.Records < t.promised && 2*r.Records != t.promised {
		r.Notef("Warning: the file's header promises %d edges, but it lists %d. It may be cut short.", t.promised, r.Records)
	}
	t.doubtFirstRow()
	t.tidyNames()
	t.dropMeltedZeros()
	return nil
}
