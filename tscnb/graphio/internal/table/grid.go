package table

import (
	"slices"
	"strconv"
	"strings"

	"github.com/tensornotebooks/tensor-notebooks/tscnb/graphio/internal/codec"
	"github.com/tensornotebooks/tensor-notebooks/tscnb/graphio/internal/scan"
	"github.com/tensornotebooks/tensor-notebooks/tscnb/internal/typed/numeral"
)

// A grid is the claim that some rows are an adjacency matrix.
type grid struct {
	claim
	first   int      // the row of the first entries
	label   int      // the cell that names a row, or -1
	labels  []string // of the columns, or nil
	size    int      // the number of columns
	corner  string
	byPlace bool   // row k and column k are one node, whatever their labels
	refusal string // if only the user can tell
	doubt   string // a warning
}

// asMatrix looks for labels on two sides, and then for a square of numbers.
func (p *profile) asMatrix() reading {
	rows, asked := p.Data(), p.opt.Format == matrixName
	var g grid
	if p.opt.Header != "no" {
		g = labelledGrid(rows, p.Whole, asked)
	}
	if g.points < certain && len(rows) > 0 && (p.opt.Header != "no" || asked) {
		for _, other := range []grid{p.square(rows, -1), p.square(rows, 0)} {
			if other.points > g.points {
				g = other
			}
		}
	}
	switch {
	case len(rows) == 0:
		return newReading(matrixName, 0, "", p.openEdgeTable)
	case asked && g.points == 0:
		g = grid{label: -1, size: len(rows[0].Cells)}
	case !asked && g.labels == nil && labelledOnTheRight(rows):
		g.points, g.refusal = certain, `this may be an adjacency matrix with its labels on the right: move them to the left, or set Format to "edgelist"`
	}
	return newReading(matrixName, g.points, g.why, func(b *codec.Builder) (rowReader, Row, error) {
		if g.refusal != "" && !asked {
			return nil, Row{}, scan.ErrorAt(rows[0].Line, "%s", g.refusal)
		}
		return openMatrix(b, g, rows, p.delimiter == 0)
	})
}

// labelledGrid finds a row of labels over rows that each start with one.
func labelledGrid(rows []Row, whole, asked bool) grid {
	for k, r := range rows[:max(0, min(len(rows)-1, maxTitleRows))] {
		body := rows[k+1:]
		if k > 0 && (len(body) < 2 || k > len(body)+1) {
			break // more titles than rows
		}
		label := slices.IndexFunc(body[len(body)-1].Cells, func(c string) bool { return c != "" })
		if label > 0 {
			label = usedColumns(body)[0]
		}
		if label >= 0 && scan.Cell(r.Cells, label+1) == "" && share(cellsAt(body, label+1), memberOf(r.Cells[min(len(r.Cells), label+2):])) == 1 && len(r.Cells) > label+3 {
			label++ // past a column that bands the rows into groups
		}
		if label < 0 || len(r.Cells) <= label || filled(r.Cells) < 2 {
			continue
		}
		g := grid{first: k + 1, label: label, corner: r.Cells[label], labels: r.Cells[label+1 : max(label+1, width(r.Cells))]}
		if label == 0 && lacksCorner(r, body) {
			g.corner, g.labels = "", r.Cells
		}
		if g.size = len(g.labels); g.size < 2 || numeral.IsNumber(asNumber(g.corner)) || slices.Contains(g.labels, "") {
			continue
		}
		if 2*newColumn(slices.Clone(g.labels)).distinct() <= g.size && share(g.labels, numeral.IsNumber) == 1 {
			continue // a row of entries
		}
		g.weighLabels(body, whole)
		if pairs := EndPairs(r.Cells); len(pairs) > 0 && slices.Contains(pairs[0][:], label) && !asked && g.points < proven {
			break
		}
		if asked && (g.corner == "" || !numericColumn(body, label)) {
			g.points = max(g.points, possible)
		}
		if g.points > 0 {
			return g
		}
	}
	return grid{}
}

// lacksCorner reports whether a header has no cell over the rows' labels, as R
// writes. If some rows end in a gap, its first cell must be one of those labels.
func lacksCorner(header Row, body []Row) bool {
	wide, first := len(header.Cells)+1, header.Cells[0]
	return share(body, func(r Row) bool { return width(r.Cells) == wide }) == 1 ||
		share(body, func(r Row) bool { return len(r.Cells) == wide }) == 1 &&
			slices.ContainsFunc(cellsAt(body, 0), func(name string) bool { return name == first || rName(name) == first })
}

// weighLabels compares the labels of the rows with those of the columns.
func (g *grid) weighLabels(body []Row, whole bool) {
	names := cellsAt(body, g.label)
	matching := share(names, memberOf(g.labels))
	numbers := share(body[:min(len(body), 50)], func(r Row) bool { return allEntries(r.Cells[min(len(r.Cells), g.label+1):]) })
	if share(body, func(r Row) bool { return r.offset > 0 && len(r.Cells) <= g.label+g.size }) > 0.5 {
		return // in text, a matrix's rows are all as long as its header
	}
	square := len(body) == g.size || (!whole && len(body) < g.size)
	words := !numericColumn(body, g.label)
	shape := 0.0
	if square && numbers == 1 {
		shape = squareEvidence(body, g.label+1, g.size)
	}
	respelled := map[string]string{}
	if len(body) <= g.size+2 || words {
		respelled, _ = respellings(slices.DeleteFunc(slices.Clone(names), isTotalName), slices.DeleteFunc(slices.Clone(g.labels), isTotalName))
	}
	switch g.points = certain; {
	case shape >= likely && matching < 1 && respelled == nil && (isSerial(names) || isSerial(g.labels)) && (g.corner == "" || words):
		g.byPlace, g.why = true, "it is square, and one side is only numbered"
	case shape >= likely && matching < 0.5 && respelled == nil && words && zeroDiagonal(body, g.label+1) && startAlike(names, g.labels):
		g.byPlace, g.why = true, "it is square, and its rows and columns have like labels in the same order"
	case matching > 0.5 && len(body) <= g.size+2 && (numbers > 0.5 || (g.corner == "" && !counts(body, g.label))),
		numbers == 1 && len(respelled) > 0 && (words || square),
		numbers == 1 && (words || (g.corner != "" && g.size > 2)) && allDiffer(names) && share(g.labels, memberOf(names)) > 0.5:
		if g.why = "its rows and its columns have the same labels"; matching > 0.5 && numbers == 1 && g.size > 2 {
			g.points = proven
		}
	case numbers == 1 && EndPairs(g.labels) == nil && words && (g.corner == "" || (allDiffer(names) && allDiffer(g.labels) && (shape >= likely || g.isIncidence(body)))):
		if g.why = "it holds numbers, with labels on two sides"; g.corner != "" && allEntries(g.labels) {
			g.points-- // the labels may be the entries of a square with no header
		}
		if shape >= likely && zeroDiagonal(body, g.label+1) {
			g.doubt = "Warning: the rows and the columns have different labels, and were read as different nodes. If they are the same nodes in the same order, " +
				setting("Format", matrixName, "Header", "no", "SkipLines", strconv.Itoa(body[0].Line-1)) + "."
		}
	default:
		g.points = 0
	}
}

// startAlike reports whether each row's label starts with the letter of its
// column's, and so is told from some other column's.
func startAlike(rows, columns []string) bool {
	initials := map[string]bool{}
	for k, name := range rows {
		if name == "" || !strings.EqualFold(name[:1], columns[k][:1]) {
			return false
		}
		initials[name[:1]] = true
	}
	return len(initials) > 2
}

// isIncidence reports whether the entries are all 0 or 1, or else mostly 0, as
// the first column, which would hold an edge list's targets, then often is.
func (g *grid) isIncidence(body []Row) bool {
	var entries []string
	for _, r := range body {
		entries = append(entries, r.Cells[min(len(r.Cells), g.label+1):]...)
	}
	sparse := g.size > 3 && share(entries, isZero) > 0.5 && share(cellsAt(body, g.label+1), isZero) > 0.25
	return sparse || (g.size > 2 && share(entries, func(c string) bool { return isZero(c) || asNumber(c) == "1" }) == 1)
}

// square weighs a block of numbers at the foot of the rows, with labels on one
// side at most. They are in the cell label, unless that is -1.
func (p *profile) square(rows []Row, label int) grid {
	wide := len(rows[len(rows)-1].Cells)
	widest := width(slices.MaxFunc(rows, func(a, b Row) int { return width(a.Cells) - width(b.Cells) }).Cells)
	if p.delimiter == 0 || (widest < wide && filled(rows[len(rows)-1].Cells) == widest) {
		wide = widest // a sheet leaves out the empty cells at a row's end, and a text may add one
	}
	g := grid{first: len(rows), label: label, size: wide - label - 1}
	if g.size < 3 || len(rows) > g.size+maxTitleRows {
		return grid{}
	}
	for ; g.first > 0; g.first-- {
		if cells := rows[g.first-1].Cells; (len(cells) < wide && p.delimiter != 0) || width(cells) > wide || !allEntries(cells[label+1:]) {
			break
		}
	}
	if n := len(rows) - g.first; n > 0 && label < 0 && (n == g.size+1 || (!p.Whole && areIDs(rows[g.first].Cells))) {
		g.first++ // numbers label the columns
	}
	block := rows[g.first:]
	if len(block) < 2 || len(block) > g.size || p.Whole != (len(block) == g.size) {
		return grid{}
	}
	var above []string
	if g.first > 0 {
		above = rows[g.first-1].Cells
		above = above[:width(above)]
	}
	g.points = squareEvidence(block, label+1, g.size)
	switch names := cellsAt(block, 0); {
	case label == 0 && ((len(above) == wide && p.opt.Header != "no") || !allDiffer(names) || (!p.Whole && numericColumn(block, 0) && !areIDs(names))):
		return grid{}
	case label < 0 && !p.Whole && counts(block, 0):
		return grid{} // the first column holds labels
	case label == 0:
		g.byPlace, g.why = true, "it is a square of numbers with a label for each row"
	case len(above) == wide && (p.opt.Header == "no" || filled(above) < wide || !allDiffer(above)):
		return grid{}
	case len(above) == wide:
		g.labels, g.byPlace, g.why = above, true, "it is a square of numbers with a label for each column"
		if g.size > fewRows && g.points >= certain {
			g.points = proven
		}
	case g.size >= 5 || zeroDiagonal(block, 0): // a few weighted edges can be square, too
		g.points = max(g.points, likely)
		g.refusal = "this may be an adjacency matrix with no labels: if so, " + setting("Format", matrixName) + `; if not, give "edgelist"`
	case p.opt.Format != matrixName:
		return grid{}
	}
	return g
}

// squareEvidence weighs the signs that a square of numbers, whose entries start
// at some cell, is an adjacency matrix and not a few edges with their attributes.
func squareEvidence(block []Row, from, size int) float64 {
	if size < 3 {
		return 0
	}
	block = block[:min(len(block), 50)]
	zeros, symmetric := 0, true
	for i, r := range block {
		for k := range block {
			entry := scan.Cell(r.Cells, from+k)
			if symmetric = symmetric && entry == scan.Cell(block[k].Cells, from+i); isZero(entry) {
				zeros++
			}
		}
	}
	points := min(3, float64(size-1)/4)
	return points + sign(zeroDiagonal(block, from), 1.75) + sign(symmetric, 1.75) + sign(3*zeros >= len(block)*len(block), 1.25)
}

func zeroDiagonal(block []Row, from int) bool {
	for i, r := range block {
		if !isZero(scan.Cell(r.Cells, from+i)) {
			return false
		}
	}
	return true
}

func isZero(entry string) bool {
	x, ok := numeral.PlainNumber(asNumber(entry))
	return (ok && x == 0) || numeral.Missing(entry)
}

// asNumber turns a truth value into 0 or 1.
func asNumber(entry string) string {
	switch {
	case strings.EqualFold(entry, "true"):
		return "1"
	case strings.EqualFold(entry, "false"):
		return "0"
	}
	return entry
}

func allEntries(cells []string) bool {
	return !slices.ContainsFunc(cells, func(c string) bool { return c != "0" && !isMissing(c) && !numeral.IsNumber(asNumber(c)) })
}

func areIDs(names []string) bool {
	return share(names, numeral.CanonicalInteger) == 1 && allDiffer(names)
}

// isSerial reports whether labels only count, as 0, 1, 2 and V1, V2, V3 do.
func isSerial(labels []string) bool {
	prefix := strings.TrimRight(labels[0], "01")
	start, _ := strconv.Atoi(labels[0][len(prefix):])
	for k, label := range labels {
		if label != prefix+strconv.Itoa(start+k) {
			return false
		}
	}
	return start <= 1 && (prefix == "" || isWord(strings.ToLower(strings.Trim(prefix, " _.")), "v x var col column"))
}

func memberOf(names []string) func(string) bool {
	set := make(map[string]bool, len(names))
	for _, name := range names {
		set[name] = true
	}
	return func(name string) bool { return set[name] }
}

func labelledOnTheRight(rows []Row) bool {
	n := len(rows) - 1
	return n >= 3 && width(rows[0].Cells) <= n+1 && share(rows[1:], func(r Row) bool {
		return len(r.Cells) == n+1 && numeral.IsNumber(r.Cells[0]) && !numeral.IsNumber(r.Cells[n]) && slices.Contains(rows[0].Cells[:min(n, len(rows[0].Cells))], r.Cells[n])
	}) == 1
}
