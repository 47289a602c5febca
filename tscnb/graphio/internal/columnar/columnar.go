// Package columnar reads named columns, from Parquet or from JSON, as a table. Parquet's decoding is in the public
// package parquet, which a program imports only if it wants to pay for linking it.
package columnar

import (
	"cmp"
	"errors"
	"fmt"
	"io"
	"math"
	"slices"
	"strings"

	"github.com/tensornotebooks/tensor-notebooks/tscnb/graphio/internal/codec"
	"github.com/tensornotebooks/tensor-notebooks/tscnb/graphio/internal/scan"
	"github.com/tensornotebooks/tensor-notebooks/tscnb/graphio/internal/table"
	"github.com/tensornotebooks/tensor-notebooks/tscnb/internal/words/cite"
)

// Format is known by its magic number, and by a byte after it that no text has.
var Format = codec.Format{
	Name: "parquet", Title: "a Parquet table", Extensions: []string{".parquet", ".pq"},
	Sniff: func(h scan.Head) bool {
		return len(h.Text) > 4 && strings.HasPrefix(h.Text, "PAR1") && h.Text[4] < ' ' && !strings.ContainsAny(h.Text[4:5], "\t\r\n")
	},
	Decode: decode, Binary: true,
}

// A File is a table whose cells are split already.
type File struct {
	Names  []string // of the columns; nil if its rows have no header
	Unread []string // the columns that hold lists or maps
	// Counted is true if the first column is pandas's plain count of the rows, which the file does not store.
	Counted bool
	// Each calls use on every row's cells, from the first, until it returns false.
	Each func(use func(cells []string) bool) error
}

// Open is nil unless package parquet is imported.
var Open func(data []byte, limits scan.Limits) (File, error)

var errNotImported = errors.New(`this is a Parquet file, whose reader is not linked in: add the line
import _ "github.com/tensornotebooks/tensor-notebooks/tscnb/graphio/parquet"`)

// open reads a file whole, since its index comes last.
func open(b *codec.Builder, t *scan.Stream) (File, error) {
	if Open == nil {
		return File{}, errNotImported
	} else if t.Parts.Paths != nil {
		return openParts(b, t.Parts)
	}
	data, err := io.ReadAll(t)
	if err != nil {
		return File{}, err
	}
	return Open(data, b.Opt.Limits)
}

// eachRow numbers the rows as a CSV file would, with any names on line 1.
func (f File) eachRow(b *codec.Builder, use func(table.Row) bool) error {
	line := 0
	row := func(cells []string) bool {
		line++
		text := strings.Join(cells, ",")
		isEmpty := len(text) < len(cells) || text == ""
		return b.Ctx.Err() == nil && (isEmpty || use(table.Row{Cells: cells, Text: text, Line: line}))
	}
	if f.Names != nil && !row(f.Names) {
		return b.Ctx.Err()
	}
	return errors.Join(f.Each(row), b.Ctx.Err())
}

func (f File) sample(b *codec.Builder, most int) (table.Sample, error) {
	if len(f.Unread) > 0 {
		b.Report.Notef("Columns of lists or maps, which are not read: %s.", cite.Listed(f.Unread))
	}
	s := table.Sample{Whole: true, Headed: f.Names != nil && b.Opt.SkipLines == 0}
	err := f.eachRow(b, func(r table.Row) bool {
		s.Rows = append(s.Rows, r)
		s.Whole = len(s.Rows) < most
		return s.Whole
	})
	return s, err
}

func decode(b *codec.Builder, t *scan.Stream) error {
	f, err := open(b, t)
	if err != nil {
		return err
	}
	// The count names nodes only where the columns cannot, or are only numbered. Elsewhere it would shift their numbers.
	if f.Counted && len(f.Names) > 2 && f.Names[1] != "0" && b.Opt.Format != table.AdjacencyList.Name {
		f = f.withoutCount()
	}
	return f.Read(b)
}

func (f File) withoutCount() File {
	return File{Names: f.Names[1:], Unread: f.Unread, Each: func(use func([]string) bool) error {
		return f.Each(func(cells []string) bool { return use(cells[1:]) })
	}}
}

// Read adds the table's edges.
func (f File) Read(b *codec.Builder) error {
	s, err := f.sample(b, table.SampleRows)
	if err = cmp.Or(err, f.checkEnds(b.Opt)); err != nil {
		return err
	}
	// The file settles these, but they must not bind a node table that is read later.
	defer func(opt codec.Options) { b.Opt.Header, b.Opt.Decimal = opt.Header, opt.Decimal }(b.Opt)
	if b.Opt.Decimal = cmp.Or(b.Opt.Decimal, "."); f.Names != nil {
		b.Opt.Header = "yes"
		defer delete(b.Heeded, "Header")
	}
	return table.ReadRows(b, s, func(use func(table.Row) bool) error { return f.eachRow(b, use) })
}

// checkEnds refuses a table whose sources or targets are in a column that is not read.
func (f File) checkEnds(opt codec.Options) error {
	ends, all := []string{opt.Source, opt.Target}, slices.Concat(f.Names, f.Unread)
	if pairs := table.EndPairs(all); pairs != nil && opt.Source+opt.Target == "" {
		ends = []string{all[pairs[0][0]], all[pairs[0][1]]}
	}
	if k := slices.IndexFunc(ends, func(end string) bool { return scan.IndexFold(f.Unread, end) >= 0 }); k >= 0 {
		return fmt.Errorf("the column %s holds lists: give each item a row, as pandas's explode does", cite.Excerpt(ends[k]))
	}
	return nil
}

// DecodeNodes adds a node table, which the notes call file.
func DecodeNodes(b *codec.Builder, t *scan.Stream, file string) error {
	f, err := open(b, t)
	if err != nil {
		return err
	}
	return f.ReadNodes(b, file)
}

// ReadNodes adds the table as one of nodes, which the notes call file.
func (f File) ReadNodes(b *codec.Builder, file string) error {
	s, err := f.sample(b, math.MaxInt)
	if err == nil {
		err = table.AddNodeTable(b, s, file)
	}
	if f.Counted {
		b.DropAttr("column 1")
	}
	return err
}
