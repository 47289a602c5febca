package table

import (
	"slices"
	"strings"
	"unicode"

	"github.com/tensornotebooks/tensor-notebooks/tscnb/graphio/internal/scan"
	"github.com/tensornotebooks/tensor-notebooks/tscnb/internal/typed/numeral"
)

// findStart returns the first row of data and the header, or -1, in a table
// with no telling names. What stands above them is a title.
func (p *profile) findStart() (start, header int) {
	rows, asked := p.rows, p.opt.Header
	below := newFoot(rows[min(len(rows)/2, maxTitleRows):])
	if below == nil {
		return 0, -1
	}
	header = -1
	for ; start < min(len(rows)-1, maxTitleRows); start++ {
		r, others := rows[start], rows[start+1:]
		alone := filled(r.Cells) < 2
		switch {
		case asked == "yes" && !alone, asked == "" && !alone && headsAnIndex(r, others), asked == "" && slices.Equal(r.Cells, seriesHeader):
			return start + 1, start
		case alone && !numeral.IsNumber(strings.Join(r.Cells, "")):
		case len(r.Cells) == 1 && p.delimiter != 0 && header < 0 && numeral.AllDigits(r.Cells[0]): // a count
		case p.delimiter == ' ' && below.isProse(r, others):
		case recurs(r, others, below.ends), !below.isWordy(r) && !namesKinds(r, others, below.ends):
			return start, header
		case width(r.Cells) >= below.width && asked != "no":
			header = start
		case width(r.Cells) == below.width:
			return start, header
		}
	}
	if asked == "yes" {
		return start + 1, start
	}
	return start, header
}

// A foot is what the rows below any title look like.
type foot struct {
	ends    [2]int // the first two columns
	width   int
	numeric []int
	dated   []int
}

func newFoot(rows []Row) *foot {
	used := usedColumns(rows)
	if len(used) < 2 {
		return nil
	}
	f := &foot{ends: [2]int(used), width: usualWidth(rows)}
	for _, i := range used[:min(len(used), 50)] {
		if numericColumn(rows, i) {
			f.numeric = append(f.numeric, i)
		} else if newColumn(cellsAt(rows[:min(len(rows), fewRows)], i)).kind == dates {
			f.dated = append(f.dated, i)
		}
	}
	return f
}

// isWordy reports whether a row has words over every column of numbers or dates.
func (f *foot) isWordy(r Row) bool {
	worded := false
	for _, i := range slices.Concat(f.numeric, f.dated) {
		cell := scan.Cell(r.Cells, i)
		if numeral.IsNumber(cell) || (slices.Contains(f.dated, i) && newColumn([]string{cell}).kind == dates) {
			return false
		}
		worded = worded || !isMissing(cell)
	}
	return worded
}

// isProse reports whether a row that blanks separate has more words than an edge.
func (f *foot) isProse(r Row, others []Row) bool {
	if len(r.Cells) <= f.width || slices.ContainsFunc(r.Cells[f.width:], scan.IsDict) || numeral.IsNumber(r.Cells[f.width]) {
		return false
	}
	if slices.Contains(f.numeric, f.ends[0]) && slices.Contains(f.numeric, f.ends[1]) {
		return !numeral.IsNumber(r.Cells[0]) || !numeral.IsNumber(r.Cells[1])
	}
	return !recurs(r, others, f.ends)
}

// seriesHeader is what pandas writes over a matrix that it has stacked.
var seriesHeader = []string{"", "", "0"}

// headsAnIndex reports whether a row names every column but a first that labels
// the rows. pandas leaves that cell empty, and R leaves it out.
func headsAnIndex(r Row, others []Row) bool {
	if r.Cells[0] == "" {
		return counts(others, 0) || (!slices.Contains(cellsAt(others, 0), "") && !recurs(r, others, [2]int{0, 1}) && !recurs(r, others, [2]int{1, 2}))
	}
	return strings.HasPrefix(r.Text, `"`) && hasRowNames(r, others)
}

// namesKinds reports whether a row's ends are words for kinds of node, which no
// other row uses. They may be words that we know, as in "gene_a,gene_b". Or else
// the row stands apart, and differs from the others in form.
func namesKinds(r Row, others []Row, ends [2]int) bool {
	a, b := scan.Cell(r.Cells, ends[0]), scan.Cell(r.Cells, ends[1])
	names := slices.Concat(cellsAt(others, ends[0]), cellsAt(others, ends[1]))
	if numeral.IsNumber(a) && numeral.IsNumber(b) { // pandas numbers the columns that have no names
		return a == "0" && b == "1" && len(others) > 1 && !slices.ContainsFunc(names, numeral.IsNumber)
	}
	elsewhere := func(word string) bool {
		return slices.ContainsFunc(names, func(name string) bool { return slices.Contains(words(name), word) })
	}
	isKind := func(name string) bool {
		return slices.ContainsFunc(words(name), func(w string) bool { return isWord(w, nodeWords+" "+roleWords) && !elsewhere(w) })
	}
	letters := isWord(strings.ToLower(a+b), "uv ij xy ab") && len(a) == 1 && !slices.ContainsFunc(names, func(name string) bool { return len(name) == 1 })
	if letters || (isKind(a) && isKind(b)) {
		return true
	}
	if len(others) < fewRows || recurs(r, others, ends) {
		return false
	}
	if a != b && twins(a, b) && !slices.ContainsFunc(words(a), elsewhere) {
		return true
	}
	unlike := unlikeItsColumns(r, others)
	return (unlike && len(others) >= 4*fewRows) || ((unlike || isKind(a) || isKind(b)) && standsApart(r, others, ends))
}

// fewRows are too few to show what is usual in a table.
const fewRows = 5

// unlikeItsColumns reports whether no cell of a row recurs below it, and two differ
// from all those below by having or lacking digits, small letters or capitals.
func unlikeItsColumns(r Row, others []Row) bool {
	unlike := 0
	for i, cell := range r.Cells[:min(len(r.Cells), mostEnds)] {
		below := cellsAt(others, i)
		if isMissing(cell) || slices.Contains(below, cell) {
			return false
		}
		if slices.ContainsFunc([]func(rune) bool{unicode.IsDigit, unicode.IsLower, unicode.IsUpper}, func(sort func(rune) bool) bool {
			has := strings.ContainsFunc(cell, sort)
			return !slices.ContainsFunc(below, func(other string) bool { return other == "" || strings.ContainsFunc(other, sort) == has })
		}) {
			unlike++
		}
	}
	return unlike >= 2
}

// standsApart reports whether a row shares no end with another, while nearly all others do.
func standsApart(r Row, others []Row, ends [2]int) bool {
	if len(others) < fewRows || recurs(r, others, ends) {
		return false
	}
	uses := newColumn(slices.Concat(cellsAt(others, ends[0]), cellsAt(others, ends[1]))).counts
	return share(others, func(o Row) bool { return uses[scan.Cell(o.Cells, ends[0])]+uses[scan.Cell(o.Cells, ends[1])] <= 2 }) < 0.01
}
