package table

import (
	"errors"
	"io"
	"strings"

	"github.com/tensornotebooks/tensor-notebooks/tscnb/graphio/internal/codec"
	"github.com/tensornotebooks/tensor-notebooks/tscnb/graphio/internal/scan"
)

// decode reads a table from text.
func decode(b *codec.Builder, t *scan.Stream) error {
	s, err := sampleText(t, &b.Opt, SampleRows)
	if err != nil {
		return err
	}
	b.Report.Delimiter = string(rune(s.delimiter))
	b.Heed("Delimiter")
	rows, first, err := newRowReader(b, s)
	if err != nil {
		return err
	}
	t.Head = t.Head[first.offset:]
	d := delimited{opt: &b.Opt, rows: rows, splitter: s.splitter(), line: first.Line}
	var prepare func(*scan.Block)
	table, _ := rows.(*edgeTable)
	if table != nil && table.plain() {
		prepare = scan.IntegerParser{Delimiter: table.delimiter, Width: table.width, Weighted: table.weighted, Decimal: table.decimal, Exact: table.exact}.Parse
	}
	err = scan.EachBlock(t, b.Opt.Limits, prepare, func(k *scan.Block) error {
		if d.open != "" {
			k.Parsed = 0 // the block starts inside quotes
		} else if k.Parsed > 0 {
			table.addIntegers(k)
			d.line += k.Lines
		}
		return d.read(d.open+string(k.Data[k.Parsed:]), errors.Is(k.Err, io.EOF))
	})
	if err != nil {
		return scan.AtLine(d.line, err)
	}
	d.spanning.Report(&b.Report, "Rows with a line break inside quotes")
	return rows.done()
}

// delimited is the general path, which takes whatever the integer parser leaves.
type delimited struct {
	splitter
	opt      *codec.Options
	rows     rowReader
	line     int
	open     string // a record whose quote is still open
	spanning codec.Tally
}

func (d *delimited) read(s string, last bool) error {
	d.open = ""
	if last {
		s = strings.TrimSuffix(s, "\x1a") // DOS's end mark
	}
	if i := strings.IndexByte(s, 0); i >= 0 {
		return scan.AtLine(d.line+scan.CountLines(s[:i]), scan.ErrBinary)
	}
	for s != "" {
		if isComment(d.opt, s) {
			text, rest := scan.CutLine(s)
			if _, _, _ = d.record(text); d.rows.comment(text, d.Cells, d.line) {
				s = rest
				d.line++
				continue
			}
		}
		rest, lines, err := d.record(s)
		switch open := errors.Is(err, scan.ErrOpenQuote) && !last; {
		case open && len(s) > d.opt.Limits.LineBytes:
			return d.opt.Limits.LongLine()
		case open:
			d.open = s
			return nil
		case err != nil:
			return err
		case lines > 1:
			d.spanning.Add(d.line)
		}
		if err := d.rows.add(d.Cells, d.line); err != nil {
			return err
		}
		s, d.line = rest, d.line+lines
	}
	return nil
}
