package table

import (
	"slices"
	"strconv"
	"strings"

	"github.com/tensornotebooks/tensor-notebooks/tscnb/graphio/internal/codec"
	"github.com/tensornotebooks/tensor-notebooks/tscnb/graphio/internal/scan"
	"github.com/tensornotebooks/tensor-notebooks/tscnb/internal/typed/numeral"
)

// maxTitleRows bounds the rows that may stand above a table.
const maxTitleRows = 30

// findBody finds the header and the first row of data, which may be past the end.
func (p *profile) findBody() {
	rows := p.rows
	if !p.Headed {
		p.header = findHeader(rows, p.opt)
	}
	if p.start = p.header + 1; p.header < 0 {
		p.start, p.header = p.findStart()
	}
	if !p.Headed && p.header >= 0 && p.start+1 < len(rows) && isUnits(rows[p.start], rows[p.start+1:]) {
		p.start++
	}
	p.body = rows[p.start:]
}

// findNames takes the columns' names from the header, a comment or the options.
func (p *profile) findNames() {
	p.width = usualWidth(p.body)
	switch {
	case p.header >= 0:
		if p.names = p.rows[p.header].Cells; hasRowNames(p.rows[p.header], p.body) {
			p.names = append([]string{""}, p.names...)
		}
		p.width = len(p.names)
	case p.delimiter != ' ':
		p.width = max(p.width, len(p.body[0].Cells))
	}
	if p.header < 0 {
		if p.width == 2 && numericColumn(p.body, 2) {
			p.width = 3 // weights on some rows only
		}
		p.names = p.namesInComments()
	}
	if p.opt.Columns != "" {
		p.names = strings.Split(p.opt.Columns, ",")
		for i := range p.names {
			p.names[i] = strings.TrimSpace(p.names[i])
		}
		p.width = max(p.width, len(p.names))
	}
}

// hasRowNames reports whether each row starts with a number that the header
// leaves unnamed, as R writes.
func hasRowNames(header Row, body []Row) bool {
	if share(body, func(r Row) bool { return width(r.Cells) == len(header.Cells)+1 }) < 1 {
		return false
	}
	first := newColumn(cellsAt(body, 0))
	return first.kind == integers && first.unique() && (counts(body, 0) || strings.HasPrefix(body[0].Text, `"`))
}

// counts reports whether a column numbers the rows.
func counts(rows []Row, i int) bool {
	first, err := strconv.Atoi(scan.Cell(rows[0].Cells, i))
	for k, r := range rows {
		if scan.Cell(r.Cells, i) != strconv.Itoa(first+k) {
			return false
		}
	}
	return err == nil && first <= 1
}

// findHeader returns the row that names the two ends of an edge, or -1.
func findHeader(rows []Row, opt *codec.Options) int {
	if opt.Header == "no" {
		return -1
	}
	for k, r := range rows[:min(len(rows), maxTitleRows)] {
		for _, asked := range []string{opt.Source, opt.Target, opt.Time} {
			if asked != "" && !numeral.AllDigits(asked) && scan.IndexFold(r.Cells, asked) >= 0 && filled(r.Cells) > 1 {
				return k
			}
		}
		pairs := EndPairs(r.Cells)
		if len(pairs) == 0 {
			continue
		}
		if k == 0 && strings.EqualFold(r.Cells[pairs[0][0]], "source") && strings.EqualFold(r.Cells[pairs[0][1]], "target") {
			return 0 // even if a node has such a name
		}
		if recurs(r, rows[:k], pairs[0]) || recurs(r, rows[k+1:], pairs[0]) {
			continue
		}
		// A title such as "Payments from March to May" has the words, but not the width.
		if next := rows[k+1:]; len(next) == 0 || share(next, func(n Row) bool { return len(n.Cells) > max(pairs[0][0], pairs[0][1]) }) > 0.5 {
			return k
		}
	}
	return -1
}

// recurs reports whether a row's ends are also ends in other rows, and so nodes.
func recurs(r Row, others []Row, ends [2]int) bool {
	a, b := scan.Cell(r.Cells, ends[0]), scan.Cell(r.Cells, ends[1])
	return slices.ContainsFunc(others, func(o Row) bool {
		x, y := scan.Cell(o.Cells, ends[0]), scan.Cell(o.Cells, ends[1])
		return (x != a || y != b) && ((a != "" && (x == a || y == a)) || (b != "" && (x == b || y == b)))
	})
}

// isUnits reports whether the row under a header holds no names and no numbers,
// but only units over the columns of numbers.
func isUnits(r Row, body []Row) bool {
	worded := 0
	for i, c := range r.Cells {
		if !strings.ContainsFunc(c, isLetterOrDigit) {
			continue
		}
		if worded++; numeral.IsNumber(c) || worded > 20 || !numericColumn(body, i) {
			return false
		}
	}
	return len(r.Cells) > 2 && worded <= len(r.Cells)-2 && (r.Cells[0] == "" || slices.Contains(r.Cells, "-"))
}

// mendTop splits again the rows at the top that were typed with another
// separator, and would otherwise pass for a title.
func (p *profile) mendTop() {
	top := slices.IndexFunc(p.rows, func(r Row) bool { return len(r.Cells) > 1 })
	if top <= 0 || top > maxTitleRows || p.delimiter == 0 {
		return
	}
	below := p.rows[top:]
	names := newColumn(slices.Concat(cellsAt(below, 0), cellsAt(below, 1)))
	for k := top - 1; k >= 0; k-- {
		cells := strings.FieldsFunc(p.rows[k].Text, func(r rune) bool { return strings.ContainsRune(" \t,;|", r) })
		if len(cells) < 2 || len(cells) != usualWidth(below) {
			return
		}
		fits := func(name string) bool { return kindOf(name) == names.kind }
		known := names.kind.whole() || names.counts[cells[0]]+names.counts[cells[1]] > 0
		if !known || !fits(cells[0]) || !fits(cells[1]) || findHeader(below, p.opt) >= 0 {
			return
		}
		p.rows[k].Cells, p.rows[k].mended = cells, true
	}
}
