package table

import (
	"cmp"
	"fmt"
	"slices"
	"strconv"
	"strings"

	"github.com/tensornotebooks/tensor-notebooks/tscnb/graphio/internal/codec"
	"github.com/tensornotebooks/tensor-notebooks/tscnb/graphio/internal/scan"
	"github.com/tensornotebooks/tensor-notebooks/tscnb/internal/store/sheetcsv"
	"github.com/tensornotebooks/tensor-notebooks/tscnb/internal/typed/numeral"
	"github.com/tensornotebooks/tensor-notebooks/tscnb/internal/words/cite"
)

// A matrixTable reads an adjacency matrix: an entry that is neither empty nor
// zero is an edge from its row to its column.
type matrixTable struct {
	grid
	b          *codec.Builder
	columns    []string // the names of the nodes from 0 on
	rows       []string
	seen       map[string]bool
	last       int // line
	ragged     bool
	totals     bool // fill a last column
	transposed bool
	strayRow   codec.Tally
}

func openMatrix(b *codec.Builder, g grid, rows []Row, ragged bool) (rowReader, Row, error) {
	m := &matrixTable{grid: g, b: b, seen: map[string]bool{}, ragged: ragged}
	m.byPlace = g.byPlace || g.label < 0
	if b.Report.Header = g.labels != nil; b.Report.Header {
		skipRows(b, rows[:g.first-1])
	} else {
		skipRows(b, rows[:g.first])
	}
	if g.doubt != "" {
		b.Report.Notef("%s", g.doubt)
	}
	if g.label > 0 && filled(cellsAt(rows[g.first:], g.label-1)) > 0 {
		b.Report.Notef("Not kept: column %d.", g.label)
	}
	m.chooseDirection()
	if last := g.size - 1; last > 0 && isTotalName(scan.Cell(g.labels, last)) && !m.byPlace {
		b.Report.Notef("Not kept: the column %s.", cite.Excerpt(g.labels[last]))
		m.size, m.totals = last, true
	}
	for i := range m.size {
		name := cmp.Or(sheetcsv.Unguard(scan.Cell(g.labels, i)), strconv.Itoa(i+1))
		if m.columns = append(m.columns, name); int(b.Nodes.Number(name)) < i {
			return nil, Row{}, scan.ErrorAt(rows[g.first-1].Line, "two columns are labelled %s: give each node one", cite.Excerpt(name))
		}
	}
	return m, rows[g.first], m.chooseDecimal(rows[g.first:])
}

// chooseDirection heeds the option Source, or else a corner such as "to\from" or
// "columns: regulators / rows: targets". A corner speaks first of the rows, unless it says otherwise.
func (m *matrixTable) chooseDirection() {
	const sources, targets = sourceWords + " regulator pre presynaptic", targetWords + " post postsynaptic"
	const columns, rows = "col column", "row"
	said := words(m.corner)
	place := func(vocabulary string) int {
		return slices.IndexFunc(said, func(word string) bool { return hasWord(word, vocabulary) })
	}
	source, target, column, row := place(sources), place(targets), place(columns), place(rows)
	report, sides := &m.b.Report, "rows to its columns"
	switch asked := m.b.Opt.Source; {
	case strings.EqualFold(asked, "columns") || strings.EqualFold(asked, "rows"):
		m.transposed = strings.EqualFold(asked, "columns")
	case source >= 0 && target >= 0 && column >= 0 && row >= 0:
		m.transposed = (source < target) == (column < row)
	case source >= 0 && target >= 0 && target < source:
		m.transposed = true
		report.Notef("Warning: the corner %s was taken to say that the columns are the sources. If the rows are, %s.", cite.Excerpt(m.corner), setting("Format", matrixName, "Source", "rows"))
	case (target >= 0 && source < 0 && column < 0) || (source >= 0 && target < 0 && column >= 0):
		report.Notef("Warning: the corner %s may say that the columns are the sources. If so, %s.", cite.Excerpt(m.corner), setting("Format", matrixName, "Source", "columns"))
	}
	if m.transposed {
		sides = "columns to its rows"
	}
	report.Notef("Edges run from the matrix's %s.", sides)
}

func (m *matrixTable) chooseDecimal(body []Row) error {
	var values []string
	for _, r := range body {
		values = append(values, r.Cells[min(len(r.Cells), m.label+1):]...)
	}
	d, doubt := numeral.DetectDecimal(values, m.b.Opt.Decimal)
	if doubt >= 0 && !numeral.IsPlain(values[doubt]) {
		return scan.DoubtfulNumber(body[0].Line, values[doubt])
	}
	m.b.Opt.Decimal = string(rune(d))
	return nil
}

func (m *matrixTable) comment(_ string, cells []string, _ int) bool {
	_, labelled := m.b.Nodes.Lookup(scan.Cell(cells, 0))
	if !labelled {
		m.b.Report.Comments++
	}
	return !labelled
}

func (m *matrixTable) add(cells []string, line int) error {
	if filled(cells) == 0 {
		return nil
	}
	m.last = line
	name, entries := strconv.Itoa(len(m.rows)+1), cells[min(len(cells), m.label+1):]
	if m.label >= 0 {
		name = sheetcsv.Unguard(scan.Cell(cells, m.label))
	}
	if _, isNode := m.b.Nodes.Lookup(name); !isNode && isTotalName(name) {
		m.b.Report.Skip(line, cmp.Or(cells[0], name))
		return nil
	}
	if m.totals && len(entries) == m.size+1 {
		entries = entries[:m.size]
	}
	switch {
	case name == "" || width(entries) > m.size || (len(entries) < m.size && !m.ragged):
		return fmt.Errorf("the row %s has %d entries for %d columns: give it a label and one entry for each", cite.Excerpt(name), len(entries), m.size)
	case m.seen[name]:
		return fmt.Errorf("two rows are labelled %s: give each node one", cite.Excerpt(name))
	}
	from := int32(len(m.rows))
	if !m.byPlace || len(m.rows) >= m.size {
		if from = m.b.Nodes.Number(name); int(from) >= m.size {
			m.strayRow.Add(line)
		}
	}
	m.rows, m.seen[name] = append(m.rows, name), true
	return m.addEntries(from, entries, line)
}

func (m *matrixTable) addEntries(row int32, entries []string, line int) error {
	for i, value := range entries {
		if value = asNumber(value); value == "0" || numeral.Missing(value) {
			continue
		}
		if x, ok := numeral.Decimal(m.b.Opt.Decimal[0]).Parse(value); !ok {
			return fmt.Errorf("the entry %s is not a number: write a weight, or 0 for no edge", cite.Excerpt(value))
		} else if x == 0 {
			continue
		}
		from, to := row, int32(i)
		if m.transposed {
			from, to = to, from
		}
		if err := m.b.AttributedEdge(from, to, false, []codec.Attr{{Name: "weight", Value: value}}, line); err != nil {
			return err
		}
	}
	return nil
}

func (m *matrixTable) done() error {
	b := m.b
	// A cross table has no row for a node with no targets, but a file that was cut lacks the last rows.
	const short = "the matrix has %d rows for %d columns: give every node a row, or download the file again if it is cut short"
	switch n := len(m.rows); {
	case n != m.size && m.byPlace:
		return scan.ErrorAt(m.last, short, n, m.size)
	case n < m.size && slices.Equal(m.rows, m.columns[:n]) && b.Opt.Format != matrixName:
		return scan.ErrorAt(m.last, short+". If the last nodes have no targets, %s", n, m.size, setting("Format", matrixName))
	case n < m.size && m.strayRow.Count == 0:
		b.Report.Notef("Columns whose labels head no row, kept as nodes with no targets: %d.", m.size-n)
	}
	switch {
	case m.byPlace && m.label >= 0 && m.namedByRows():
		names := map[string]string{}
		for i, name := range m.rows {
			names[m.columns[i]] = name
		}
		b.Respell(names)
	case !m.byPlace && !strings.EqualFold(b.Opt.NodeName, codec.None):
		mergeSpellings(b, m.rows, m.columns, nil)
	}
	if m.strayRow.Count = int(b.Nodes.Count) - m.size; m.strayRow.Count > 0 {
		m.strayRow.Report(&b.Report, "Rows whose labels head no column, kept as further nodes")
	}
	return nil
}

// namedByRows chooses between labels that differ: those of the rows, unless they only count.
func (m *matrixTable) namedByRows() bool {
	return m.labels == nil || !isSerial(m.rows) || (isSerial(m.labels) && m.labels[0] != "1")
}
