// Package mtx reads Matrix Market files.
package mtx

import (
	"errors"
	"fmt"
	"math"
	"slices"
	"strconv"
	"strings"

	"github.com/tensornotebooks/tensor-notebooks/tscnb/graphio/internal/codec"
	"github.com/tensornotebooks/tensor-notebooks/tscnb/graphio/internal/scan"
	"github.com/tensornotebooks/tensor-notebooks/tscnb/internal/typed/numeral"
	"github.com/tensornotebooks/tensor-notebooks/tscnb/internal/words/cite"
)

// Format is known by its banner.
var Format = codec.Format{
	Name: "mtx", Title: "Matrix Market", Extensions: []string{".mtx", ".mm"},
	Sniff: func(h scan.Head) bool {
		return strings.HasPrefix(h.Text, "%") && scan.HasPrefixFold(strings.TrimLeft(h.Text, "% "), "MatrixMarket")
	},
	Decode: decode,
}

type reader struct {
	b               *codec.Builder
	split           scan.Splitter
	dense, sized    bool
	values          int // in an entry: 0 for a pattern, 2 for a complex number
	symmetry        string
	rows, columns   int
	promised, taken int
	row, column     int32 // the next entry of a dense matrix
	zeros           codec.Tally
	commented       []string // the sizes, if a comment holds them in place of the size line
}

func decode(b *codec.Builder, t *scan.Stream) error {
	r := reader{b: b, split: scan.Splitter{Delimiter: ' '}, commented: commentedSizes(t)}
	return scan.EachLine(t, b.Opt.Limits, r.line, r.done)
}

func (r *reader) line(text string, line int) error {
	if r.symmetry == "" {
		return r.banner(strings.Fields(strings.ToLower(strings.TrimLeft(text, "%"))))
	} else if text[0] == '%' {
		r.b.Report.Comments++
		return nil
	}
	if _, _, err := r.split.Record(text); err != nil {
		return err
	}
	cells := r.split.Cells
	switch {
	case !r.sized && (r.dense || r.commented == nil):
		return r.size(cells)
	case !r.sized:
		r.b.Report.Notef("Warning: the size line is missing, so the comment %q is taken for it: remove its %% to confirm that.", strings.Join(r.commented, " "))
		if err := r.size(r.commented); err != nil {
			return err
		}
	case r.dense && len(cells)%r.values == 0: // the format is free, so entries may share a line
		for entry := range slices.Chunk(cells, r.values) {
			if err := r.entry(entry, line); err != nil {
				return err
			}
		}
		return nil
	}
	return r.entry(cells, line)
}

func (r *reader) done() error {
	if !r.sized || r.taken < r.promised {
		return fmt.Errorf("the file ends after %d of %d entries: it is cut short, so download it again", r.taken, r.promised)
	}
	r.zeros.Report(&r.b.Report, "Entries of zero, which are not edges")
	return nil
}

func (r *reader) banner(words []string) error {
	values, known := map[string]int{"pattern": 0, "real": 1, "double": 1, "integer": 1, "unsigned-integer": 1, "complex": 2}[scan.Cell(words, 3)]
	r.dense, r.values, r.symmetry = scan.Cell(words, 2) == "array", values, scan.Cell(words, 4)
	if !known || words[0] != "matrixmarket" || words[1] != "matrix" || (words[2] != "coordinate" && (!r.dense || values == 0)) ||
		!slices.Contains([]string{"general", "symmetric", "skew-symmetric", "hermitian"}, r.symmetry) {
		return errors.New(`the banner is not understood: it should be like "%%MatrixMarket matrix coordinate real general"`)
	}
	if values == 2 {
		r.b.Report.Notef("The weights are the magnitudes of complex entries.")
	}
	return nil
}

func (r *reader) size(cells []string) (err error) {
	r.sized = true
	if r.rows, err = r.b.DeclaredCount(scan.Cell(cells, 0)); err != nil {
		return err
	}
	if r.columns, err = r.b.DeclaredCount(scan.Cell(cells, 1)); err != nil {
		return err
	}
	switch {
	case r.symmetry != "general" && r.rows != r.columns:
		return fmt.Errorf("a %s matrix cannot be %d by %d: mend the header", r.symmetry, r.rows, r.columns)
	case !r.dense:
		if r.promised, err = strconv.Atoi(scan.Cell(cells, 2)); err != nil || r.promised < 0 {
			return errors.New("the size line needs the numbers of rows, columns and entries: mend it")
		}
	case r.symmetry == "general":
		r.promised = r.rows * r.columns
	case r.symmetry == "skew-symmetric":
		r.promised, r.row = r.rows*(r.rows-1)/2, 1
	default:
		r.promised = r.rows * (r.rows + 1) / 2
	}
	if r.rows == r.columns {
		return r.b.AddNumbered("", r.rows)
	}
	r.b.Report.Notef(`The matrix is %d by %d, so the graph is bipartite: nodes are named "row 1", "column 1" and so on.`, r.rows, r.columns)
	if err := r.b.AddNumbered("row ", r.rows); err != nil {
		return err
	}
	return r.b.AddNumbered("column ", r.columns)
}

// place returns an entry's row and column, and the cells of its value.
func (r *reader) place(cells []string) (i, j int32, value []string, err error) {
	if !r.dense {
		if i, err = codec.NodeNumber(scan.Cell(cells, 0), r.rows); err == nil {
			j, err = codec.NodeNumber(scan.Cell(cells, 1), r.columns)
		}
		return i, j, cells[min(2, len(cells)):], err
	}
	i, j = r.row, r.column
	if r.row++; int(r.row) == r.rows {
		r.column++
		r.row = map[string]int32{"symmetric": r.column, "hermitian": r.column, "skew-symmetric": r.column + 1}[r.symmetry]
	}
	return i, j, cells, nil
}

func (r *reader) entry(cells []string, line int) error {
	if r.taken++; r.taken > r.promised {
		return fmt.Errorf("there are more than the %d entries that the header declares: mend the header", r.promised)
	}
	i, j, value, err := r.place(cells)
	if err != nil {
		return err
	} else if len(value) != r.values {
		return fmt.Errorf("the entry has %d values, but the banner calls for %d: mend one of them", len(value), r.values)
	}
	if r.rows != r.columns {
		j += int32(r.rows)
	}
	if r.values == 0 {
		return r.b.AttributedEdge(i, j, r.symmetry != "general", nil, line)
	}
	var parts [2]float64
	for k, written := range value {
		var ok bool
		if parts[k], ok = numeral.PlainNumber(strings.Replace(strings.ToLower(written), "d", "e", 1)); !ok { // Fortran's exponent
			return scan.ErrorAt(line, "the entry %s is not a finite number: mend it", cite.Excerpt(written))
		}
	}
	x := parts[0]
	if r.values == 2 {
		x = math.Hypot(x, parts[1])
	}
	add := func(i, j int32, x float64, undirected bool) error {
		return r.b.AttributedEdge(i, j, undirected, []codec.Attr{{Name: "weight", Value: strconv.FormatFloat(x, 'g', -1, 64)}}, line)
	}
	switch {
	case x == 0 && !r.dense:
		r.zeros.Add(line)
	case x == 0:
	case r.symmetry == "skew-symmetric" && r.values == 1:
		return errors.Join(add(i, j, x, false), add(j, i, -x, false))
	default:
		return add(i, j, x, r.symmetry != "general")
	}
	return nil
}
