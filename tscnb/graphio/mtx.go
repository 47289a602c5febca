package graphio

import (
	"errors"
	"fmt"
	"math"
	"slices"
	"strconv"
	"strings"
)

type mtxReader struct {
	b               *builder
	split           splitter
	dense, sized    bool
	values          int // in an entry: 0 for a pattern, 2 for a complex number
	symmetry        string
	rows, columns   int
	promised, taken int
	row, column     int32 // the next entry of a dense matrix
	zeros           tally
}

func (b *builder) readMatrixMarket(t *text) error {
	r := mtxReader{b: b, split: splitter{delimiter: ' '}}
	last := 0
	err := eachLine(t, b.opt.Limits, func(text string, line int) error {
		last = line
		switch text = strings.TrimSpace(text); {
		case text == "":
			return nil
		case r.symmetry == "":
			return r.banner(strings.Fields(strings.ToLower(strings.TrimLeft(text, "%"))))
		case text[0] == '%':
			b.report.Comments++
			return nil
		}
		if _, _, err := r.split.record(text); err != nil {
			return err
		} else if !r.sized {
			return r.size(r.split.cells)
		}
		return r.entry(r.split.cells, line)
	})
	switch {
	case err != nil:
		return err
	case !r.sized || r.taken < r.promised:
		return errorAt(last, "the file ends after %d of %d entries: it is cut short, so download it again", r.taken, r.promised)
	}
	r.zeros.report(&b.report, "Entries of zero, which are not edges")
	return nil
}

func (r *mtxReader) banner(words []string) error {
	values, known := map[string]int{"pattern": 0, "real": 1, "double": 1, "integer": 1, "unsigned-integer": 1, "complex": 2}[cell(words, 3)]
	r.dense, r.values, r.symmetry = cell(words, 2) == "array", values, cell(words, 4)
	if !known || words[0] != "matrixmarket" || words[1] != "matrix" || (words[2] != "coordinate" && (!r.dense || values == 0)) ||
		!slices.Contains([]string{"general", "symmetric", "skew-symmetric", "hermitian"}, r.symmetry) {
		return errors.New(`the banner is not understood: it should be like "%%MatrixMarket matrix coordinate real general"`)
	}
	if values == 2 {
		r.b.report.notef("The weights are the magnitudes of complex entries.")
	}
	return nil
}

func (r *mtxReader) size(cells []string) (err error) {
	r.sized = true
	if r.rows, err = r.b.declaredCount(cell(cells, 0)); err != nil {
		return err
	}
	if r.columns, err = r.b.declaredCount(cell(cells, 1)); err != nil {
		return err
	}
	switch {
	case r.symmetry != "general" && r.rows != r.columns:
		return fmt.Errorf("a %s matrix cannot be %d by %d: mend the header", r.symmetry, r.rows, r.columns)
	case !r.dense:
		if r.promised, err = strconv.Atoi(cell(cells, 2)); err != nil || r.promised < 0 {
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
		return r.b.addNumbered("", r.rows)
	}
	r.b.report.notef(`The matrix is %d by %d, so the graph is bipartite: nodes are named "row 1", "column 1" and so on.`, r.rows, r.columns)
	if err := r.b.addNumbered("row ", r.rows); err != nil {
		return err
	}
	return r.b.addNumbered("column ", r.columns)
}

// place returns an entry's row and column, and the cells of its value.
func (r *mtxReader) place(cells []string) (i, j int32, value []string, err error) {
	if !r.dense {
		if i, err = nodeNumber(cell(cells, 0), r.rows); err == nil {
			j, err = nodeNumber(cell(cells, 1), r.columns)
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

func (r *mtxReader) entry(cells []string, line int) error {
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
		return r.b.attributedEdge(i, j, r.symmetry != "general", nil, line)
	}
	var parts [2]float64
	for k, written := range value {
		var ok bool
		if parts[k], ok = plainNumber(strings.Replace(written, "D", "e", 1)); !ok { // Fortran's exponent
			return errorAt(line, "the entry %s is not a finite number: mend it", excerpt(written))
		}
	}
	x := parts[0]
	if r.values == 2 {
		x = math.Hypot(x, parts[1])
	}
	add := func(i, j int32, x float64, undirected bool) error {
		return r.b.attributedEdge(i, j, undirected, []attr{{"weight", strconv.FormatFloat(x, 'g', -1, 64)}}, line)
	}
	switch {
	case x == 0 && !r.dense:
		r.zeros.add(line)
	case x == 0:
	case r.symmetry == "skew-symmetric" && r.values == 1:
		return errors.Join(add(i, j, x, false), add(j, i, -x, false))
	default:
		return add(i, j, x, r.symmetry != "general")
	}
	return nil
}
