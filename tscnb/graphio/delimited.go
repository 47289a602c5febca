package graphio

import (
	"errors"
	"io"
	"strings"
)

// readDelimited reads an edge list or a matrix from text.
func (b *builder) readDelimited(t *text) error {
	s, err := sampleText(t, &b.opt, sampleRows)
	if err != nil {
		return err
	}
	b.report.Delimiter = string(rune(s.delimiter))
	rows, first, err := b.newRowReader(s)
	if err != nil {
		return err
	}
	t.head = t.head[first.offset:]
	d := delimited{opt: &b.opt, rows: rows, splitter: splitter{delimiter: s.delimiter}, line: first.line}
	var prepare func(*block)
	table, _ := rows.(*edgeTable)
	if table != nil && table.plain() {
		prepare = integerParser{table.delimiter, table.width, table.weighted, table.decimal, table.exact}.parse
	}
	err = eachBlock(t, b.opt.Limits, prepare, func(k *block) error {
		if d.open != "" {
			k.parsed = 0 // the block starts inside quotes
		} else if k.parsed > 0 {
			table.addIntegers(k)
			d.line += k.lines
		}
		return d.read(d.open+string(k.data[k.parsed:]), errors.Is(k.err, io.EOF))
	})
	if err != nil {
		return atLine(d.line, err)
	}
	d.spanning.report(&b.report, "Rows with a line break inside quotes")
	return rows.done()
}

// delimited is the general path, which takes whatever the integer parser leaves.
type delimited struct {
	splitter
	opt      *Options
	rows     rowReader
	line     int
	open     string // a record whose quote is still open
	spanning tally
}

func (d *delimited) read(s string, last bool) error {
	d.open = ""
	if last {
		s = strings.TrimSuffix(s, "\x1a") // DOS's end mark
	}
	if i := strings.IndexByte(s, 0); i >= 0 {
		return atLine(d.line+countLines(s[:i]), errBinary)
	}
	for s != "" {
		if d.opt.isComment(s) {
			text, rest := cutLine(s)
			if _, _, _ = d.record(text); d.rows.comment(text, d.cells, d.line) {
				s = rest
				d.line++
				continue
			}
		}
		rest, lines, err := d.record(s)
		switch open := errors.Is(err, errOpenQuote) && !last; {
		case open && len(s) > d.opt.Limits.LineBytes:
			return d.opt.Limits.longLine()
		case open:
			d.open = s
			return nil
		case err != nil:
			return err
		case lines > 1:
			d.spanning.add(d.line)
		}
		if err := d.rows.add(d.cells, d.line); err != nil {
			return err
		}
		s, d.line = rest, d.line+lines
	}
	return nil
}
