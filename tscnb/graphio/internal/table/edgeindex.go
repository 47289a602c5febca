package table

import (
	"errors"
	"slices"

	"github.com/tensornotebooks/tensor-notebooks/tscnb/graphio/internal/codec"
	"github.com/tensornotebooks/tensor-notebooks/tscnb/graphio/internal/scan"
	"github.com/tensornotebooks/tensor-notebooks/tscnb/internal/typed/numeral"
)

// asEdgeIndex weighs a table that is an edge list on its side, as PyTorch keeps
// one: a long row of sources, a row of targets, and perhaps a row of weights.
func (p *profile) asEdgeIndex() reading {
	rows, from := p.rows, 0
	for len(rows) > 2 && 2*width(rows[0].Cells) < width(rows[len(rows)-1].Cells) {
		rows = rows[1:] // a title
	}
	if top := rows[0].Cells; len(rows) > 2 && len(top) > 2 && !allDiffer(rows[1].Cells) {
		if top[0] == "" {
			top, from = top[1:], 1
		}
		if top[0] == "0" && isSerial(top) {
			rows = rows[1:] // pandas numbers the columns
		}
	}
	if top := rows[0].Cells; !numeral.IsNumber(top[0]) && numeral.IsNumber(scan.Cell(top, 1)) {
		from = 1 // the rows have names
	}
	points, edges := 0.0, width(rows[0].Cells)-from
	shaped := (len(rows) == 2 || len(rows) == 3) && share(rows, func(r Row) bool { return width(r.Cells) == edges+from }) == 1
	if shaped && p.Whole && edges > 3 && p.opt.Columns+p.opt.Where+p.opt.Weight == "" {
		sources, targets := slices.Clone(rows[0].Cells[from:][:edges]), slices.Clone(rows[1].Cells[from:][:edges])
		points = min(certain, weighIndex(newColumn(sources), newColumn(targets))/float64(len(rows)-1))
	}
	return newReading(edgeIndexName, points, "it has a long row of sources above a row of targets", func(b *codec.Builder) (rowReader, Row, error) {
		if !shaped {
			return nil, Row{}, scan.ErrorAt(rows[0].Line, "an edge index needs two or three rows of one length: check the file, or leave Format empty")
		}
		skipRows(b, p.rows[:len(p.rows)-len(rows)])
		b.Numeric = true
		return &edgeIndex{b: b, from: from}, rows[0], nil
	})
}

// weighIndex grows with the length of two rows that draw on the same names.
func weighIndex(sources, targets *column) float64 {
	shared, edges := compare(sources, targets).shared, float64(len(sources.values))
	numbered := sources.kind.whole() && targets.kind.whole() && sources.low >= 0
	same := shared > 2 && 4*shared >= 3*max(sources.distinct(), targets.distinct())
	if sources.distinct()+targets.distinct() <= 4 || !(same || (numbered && shared > 1 && edges > 4)) {
		return 0
	}
	return edges / 2.5
}

// An edgeIndex holds its rows until it has them all.
type edgeIndex struct {
	b    *codec.Builder
	from int // the cell of the first edge
	rows []Row
}

func (x *edgeIndex) comment(string, []string, int) bool {
	x.b.Report.Comments++
	return true
}

func (x *edgeIndex) add(cells []string, line int) error {
	if filled(cells) == 0 {
		return nil
	}
	if len(x.rows) == 3 || (len(x.rows) > 0 && width(cells) != len(x.rows[0].Cells)) {
		return errors.New("an edge index needs two or three rows of one length: check the file")
	}
	x.rows = append(x.rows, Row{Cells: slices.Clone(cells[:width(cells)]), Line: line})
	return nil
}

func (x *edgeIndex) done() error {
	if len(x.rows) < 2 {
		return errors.New("an edge index needs a row of targets: check the file")
	}
	b, last := x.b, x.rows[len(x.rows)-1]
	for i := x.from; i < len(last.Cells); i++ {
		source, target := x.rows[0].Cells[i], x.rows[1].Cells[i]
		if source == "" || target == "" {
			return scan.ErrorAt(x.rows[0].Line, "the edge in column %d lacks a source or a target: fill it in", i+1)
		}
		var attrs []codec.Attr
		if len(x.rows) == 3 {
			attrs = []codec.Attr{{Name: "weight", Value: last.Cells[i]}}
		}
		if err := b.AttributedEdge(b.Nodes.Number(source), b.Nodes.Number(target), false, attrs, last.Line); err != nil {
			return err
		}
	}
	return nil
}
