// Package parquet lets graphio read Parquet files. Import it for that effect alone:
//
//	import _ "github.com/tensornotebooks/tensor-notebooks/tscnb/graphio/parquet"
//
// It stands apart because linking its decoder would slow every cell of every notebook.
package parquet

import (
	"bytes"
	"cmp"
	"errors"
	"fmt"
	"io"
	"iter"
	"slices"
	"strconv"
	"strings"

	"github.com/parquet-go/parquet-go"
	"github.com/parquet-go/parquet-go/format"

	"github.com/tensornotebooks/tensor-notebooks/tscnb/graphio/internal/columnar"
	"github.com/tensornotebooks/tensor-notebooks/tscnb/graphio/internal/scan"
)

func init() { columnar.Open = open }

type file struct {
	*parquet.File
	limits  scan.Limits
	columns []column
	places  []int // each leaf's place among the columns, or -1
}

type column struct {
	name  string
	index int // among the file's leaves
	text  func(parquet.Value) string
	// counter, if it is set, stands in for a leaf.
	counter *counter
}

var errCodec = errors.New("which is not read")

// explain is deferred. The library panics on some damaged files.
func explain(err *error) {
	if r := recover(); r != nil {
		*err = fmt.Errorf("%v", r)
	}
	if *err != nil && !errors.Is(*err, scan.ErrLimit) && !errors.Is(*err, errCodec) {
		*err = fmt.Errorf("the Parquet file is cut short, damaged or encrypted (%w): download or save it again", *err)
	}
}

func open(data []byte, limits scan.Limits) (table columnar.File, err error) {
	defer explain(&err)
	f := file{limits: limits}
	if f.File, err = parquet.OpenFile(bytes.NewReader(data), int64(len(data)), parquet.SkipPageIndex(true), parquet.SkipBloomFilters(true)); err != nil {
		return table, err
	}
	room := limits.Expanded(f.Size())
	for _, group := range f.Metadata().RowGroups {
		if room -= max(0, group.TotalByteSize); room < 0 {
			return table, limits.OverExpanded(f.Size())
		}
		for _, chunk := range group.Columns {
			if codec := chunk.MetaData.Codec; codec == format.LZO || codec == format.Lz4 {
				return table, fmt.Errorf("the Parquet file is compressed with %v, %w: save it with snappy, zstd or gzip", codec, errCodec)
			}
		}
	}
	about := readFrame(f.File)
	for _, path := range f.Schema().Columns() {
		leaf, _ := f.Schema().Lookup(path...)
		c := column{name: strings.Join(path, "."), index: leaf.ColumnIndex, text: formatter(leaf.Node.Type(), about.zone(path[0]))}
		if isHalf(f.Metadata().Schema, path[len(path)-1]) {
			c.text = half
		} else if text := about.counts(path[0]); text != nil && leaf.Node.Type().Kind() == parquet.Int64 {
			c.text = text
		}
		switch {
		case leaf.MaxRepetitionLevel > 0:
			table.Unread = slices.Compact(append(table.Unread, path[0]))
		case c.name == "__index_level_0__" && about.Index == nil: // pandas's index, after a program that dropped the footer
			c.name = ""
			f.columns = slices.Insert(f.columns, 0, c)
		default:
			f.columns = append(f.columns, c)
		}
	}
	f.places = slices.Repeat([]int{-1}, len(f.Schema().Columns()))
	f.columns = about.indexFirst(f.columns, f.NumRows())
	for k, c := range f.columns {
		if table.Names = append(table.Names, c.name); c.counter == nil {
			f.places[c.index] = k
		} else {
			table.Counted = k == 0 && c.name == ""
		}
	}
	table.Each = f.each
	return table, nil
}

// each decodes a page at a time. The cells count against the limit on expansion,
// since a few bytes can stand for a run of any length.
func (f file) each(use func(cells []string) bool) (err error) {
	defer explain(&err)
	room, at := f.limits.Expanded(f.Size()), int64(0)
	for _, group := range f.RowGroups() {
		for row, err := range rowsOf(group) {
			if err != nil {
				return err
			}
			cells, size, longest := f.cells(row, at)
			at++
			if room -= int64(size); room < 0 {
				return f.limits.OverExpanded(f.Size())
			} else if longest > f.limits.LineBytes {
				return f.limits.LongLine()
			} else if !use(cells) {
				return nil
			}
		}
	}
	return nil
}

func rowsOf(group parquet.RowGroup) iter.Seq2[parquet.Row, error] {
	return func(yield func(parquet.Row, error) bool) {
		rows, batch := group.Rows(), make([]parquet.Row, 256)
		defer func() { _ = rows.Close() }()
		for left := group.NumRows(); left > 0; {
			n, err := rows.ReadRows(batch)
			if left -= int64(n); left > 0 && (n == 0 || err != nil) {
				yield(nil, cmp.Or(err, io.ErrUnexpectedEOF))
				return
			}
			for _, row := range batch[:n] {
				if !yield(row, nil) {
					return
				}
			}
		}
	}
}

// cells writes a row as text, and measures it. A null is an empty cell.
func (f file) cells(row parquet.Row, at int64) (cells []string, size, longest int) {
	cells = make([]string, len(f.columns))
	for k, c := range f.columns {
		if c.counter != nil {
			cells[k] = strconv.FormatInt(c.counter.Start+at*c.counter.Step, 10)
		}
	}
	for _, value := range row {
		if k := f.places[value.Column()]; k >= 0 && !value.IsNull() {
			cells[k] = f.columns[k].text(value)
			size, longest = size+len(cells[k]), max(longest, len(cells[k]))
		}
	}
	return cells, size + 1 + len(cells), longest
}
