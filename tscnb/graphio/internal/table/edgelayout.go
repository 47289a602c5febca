package table

import (
	"cmp"
	"fmt"
	"slices"
	"strings"
	"unicode"

	"github.com/tensornotebooks/tensor-notebooks/tscnb/graphio/internal/codec"
	"github.com/tensornotebooks/tensor-notebooks/tscnb/graphio/internal/scan"
	"github.com/tensornotebooks/tensor-notebooks/tscnb/internal/events"
	"github.com/tensornotebooks/tensor-notebooks/tscnb/internal/typed/numeral"
	"github.com/tensornotebooks/tensor-notebooks/tscnb/internal/words/cite"
)

// asEdgeList is the usual reading, unless some rows are too long for it.
func (p *profile) asEdgeList() reading {
	points := float64(usual)
	switch {
	case p.header >= 0 && len(EndPairs(p.names)) > 0:
		points = declared
	case slices.ContainsFunc(p.body, func(r Row) bool { return width(r.Cells) > p.width || len(r.Cells) == 1 }):
		points = 0 // it still comes first among equals, and its error names the row
	}
	return newReading(edgeListName, points, "", p.openEdgeTable)
}

func (p *profile) openEdgeTable(b *codec.Builder) (rowReader, Row, error) {
	if len(p.body) == 0 {
		return nil, Row{}, cmp.Or(p.fault, scan.ErrorAt(p.rows[p.header].Line, `there is a header but no edges: check the file, or set Header to "no"`))
	}
	b.Numeric, b.Report.Header = true, p.header >= 0
	t := &edgeTable{profile: p, b: b, weight: -1, kind: -1, decimal: numeral.Point, declared: map[string]bool{}}
	for k, r := range p.rows[:p.start] {
		if k == p.header {
			t.heading = r.Cells
		} else {
			b.Report.Skip(r.Line, r.Text)
		}
	}
	comments := p.commentsAbove(p.body[0])
	for _, r := range comments {
		t.comment(r.Text, r.Cells, r.Line)
	}
	if t.heading == nil && p.names != nil {
		t.doubtful = codec.Tally{} // it was the names
	}
	if t.preamble = readPreamble(comments); t.bipartite {
		b.Report.Notef(`The network is bipartite, and its sides are numbered apart: nodes are named "left 1", "right 1" and so on.`)
	}
	t.holdCounts()
	if err := t.chooseColumns(); err != nil {
		return nil, Row{}, scan.AtLine(p.rows[max(p.header, 0)].Line, err)
	}
	t.describe()
	t.prepareChecks()
	first := slices.IndexFunc(p.body, func(r Row) bool { return !r.mended })
	for _, r := range p.body[:first] {
		b.Report.Notef("Line %d has another separator than the rest, and was read as an edge.", r.Line)
		if err := t.add(r.Cells, r.Line); err != nil {
			return nil, Row{}, scan.AtLine(r.Line, err)
		}
	}
	return t, p.body[first], nil
}

// describe reports the layout.
func (t *edgeTable) describe() {
	report := &t.b.Report
	sentence := fmt.Sprintf("Edges run from %s to %s", t.columnName(t.source), t.columnName(t.target))
	if t.weighted {
		sentence += ", with weights in " + t.columnName(t.weight)
	}
	if t.time.count > 0 {
		sentence += ", at the times in " + t.timeName()
	}
	report.Notef("%s.", sentence)
	var ignored []string
	for _, i := range t.free(t.source, t.target) {
		if i != t.kind && (i != t.weight || !t.weighted) && !t.dicts && len(ignored) < 20 {
			ignored = append(ignored, t.columnName(i))
		}
	}
	t.keepRows = !t.dicts && (t.b.KeepsRows() || ignored != nil && t.heading != nil)
	if t.keepRows {
		t.describeRows()
	}
	if ignored != nil && t.keepRows {
		report.Notef("Kept only as evidence for anomalies: %s.", strings.Join(ignored, ", "))
	} else if ignored != nil {
		report.Notef("Not kept: %s.", strings.Join(ignored, ", "))
	}
	if t.opt.Format == "" && t.likeLGL() {
		report.Notef(`Warning: lines such as "# name" were read as comments, but in an LGL file they are the sources. Save such a file as NCOL or GraphML.`)
	}
	if t.mostlyZeros() {
		report.Notef("Warning: most cells are zero, as in a matrix, but the table was read as an edge list. A matrix needs as many rows as columns, with only numbers in them.")
	}
}

// describeRows names the columns of the rows that are kept.
func (t *edgeTable) describeRows() {
	h := &t.b.Header
	*h = events.Header{}
	for i := range t.width {
		h.Columns = append(h.Columns, cmp.Or(scan.Cell(t.names, i), fmt.Sprint("column ", i+1)))
		if t.time.holds(i) || t.weighted && i == t.weight {
			h.Values = append(h.Values, i)
		}
	}
}

// doubtFirstRow reports a first row of words that no other row uses. It may be a
// header, above all if few other edges stand alone and it holds no number.
func (t *edgeTable) doubtFirstRow() {
	first, others := t.body[0], t.body[1:]
	if t.names != nil || t.opt.Header != "" || len(others) < 2 || recurs(first, others, [2]int{t.source, t.target}) || numericColumn(t.body, t.source) {
		return
	}
	uses, alone := make([]int, t.b.Nodes.Count), 0
	for e := range t.b.Listed() {
		uses[e.From]++
		uses[e.To]++
	}
	for e := range t.b.Listed() {
		if uses[e.From]+uses[e.To] == 2 {
			alone++
		}
	}
	for _, end := range []int{t.source, t.target} {
		if node, found := t.b.Nodes.Lookup(scan.Cell(first.Cells, end)); !found || uses[node] != 1 {
			return
		}
	}
	note := fmt.Sprintf("%d (%s) was read as an edge: if it names the columns, %s.", first.Line, cite.Excerpt(first.Text), setting("Header", "yes"))
	numbered := func(cell string) bool { return numeral.IsNumber(cell) || count([]rune(cell), unicode.IsDigit) > 1 }
	if len(others) >= fewRows && 100*(alone-1) < t.b.Report.Records && !slices.ContainsFunc(first.Cells, numbered) {
		t.b.Report.Notef("Warning: though it shares no name with another row, line %s", note)
	} else {
		t.b.Report.Notef("Line %s", note)
	}
}

// mostlyZeros reports whether ends that were guessed lie in what may be a damaged matrix.
func (t *edgeTable) mostlyZeros() bool {
	zeros := func(i int) bool { return share(cellsAt(t.body, i), isZero) >= 0.5 }
	guessed := t.opt.Format == "" && t.opt.Source == "" && len(EndPairs(t.names)) == 0
	return guessed && len(t.used) >= 4 && len(t.body) >= 4 && zeros(t.target) && share(t.used, zeros) > 0.6
}

// prepareChecks decides what each row must look like.
func (t *edgeTable) prepareChecks() {
	if t.opt.Comment == "" && t.heading != nil && t.delimiter != ' ' && (t.source > 0 || !numericColumn(t.body, t.source)) {
		t.hashNames = true
	}
	t.tags = t.hasTags()
	t.exact = t.delimiter == ' ' && t.width > 2 && !t.dicts && !t.tags && !numericColumn(t.body, 2)
	t.nodeID = slices.Index(t.names, "_id")
}

// hasTags reports whether rows end in any number of words, which name no nodes.
// Such a row is long for another reason than a name that holds the separator.
func (t *edgeTable) hasTags() bool {
	last := max(t.source, t.target, t.weight, t.kind, t.time.first+t.time.count-1)
	wide, longer := t.width, 0
	var tags []string
	for _, r := range t.body {
		wide = min(wide, width(r.Cells))
	}
	for _, r := range t.body {
		if w := width(r.Cells); w > max(wide, last+1) {
			tags, longer = append(tags, r.Cells[max(wide, last+1):w]...), longer+1
		}
	}
	if longer < 2 || wide <= last || t.dicts {
		return false
	}
	a, b, extra := t.column(t.source), t.column(t.target), newColumn(tags)
	numbered := a.kind == integers && b.kind == integers && share(t.body, t.hasNumberedEnds) == 1
	apart := compare(a, extra).shared+compare(b, extra).shared == 0
	return extra.kind == texts && apart && (numbered || (t.delimiter == '\t' && compare(a, b).shared > 0))
}

func (t *edgeTable) hasNumberedEnds(r Row) bool {
	return numeral.CanonicalInteger(scan.Cell(r.Cells, t.source)) && numeral.CanonicalInteger(scan.Cell(r.Cells, t.target))
}
