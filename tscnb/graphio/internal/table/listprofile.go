package table

import (
	"slices"
	"strconv"
	"strings"
	"unicode"

	"github.com/tensornotebooks/tensor-notebooks/tscnb/graphio/internal/scan"
	"github.com/tensornotebooks/tensor-notebooks/tscnb/internal/typed/numeral"
)

// A listProfile is the evidence about a table whose rows may be lists of nodes.
type listProfile struct {
	*profile
	first   int        // in rows
	lists   [][]string // from first on
	long    int        // rows of more than two names
	lengths int        // how many different lengths the rows have
	longest int
	usual   int // rows of the commonest length
	listForm
	// The first names of the rows, their first two, and those after that.
	heads, front, rest *column
}

func newListProfile(p *profile) *listProfile {
	l := &listProfile{profile: p, listForm: listForm{packed: isPacked(p.rows), padded: isPadded(p.body), weighted: isWeighted(p.rows)}}
	numbered := kindOf(scan.Cell(l.members(p.rows[len(p.rows)-1].Cells), 0)) == integers
	top := titleRows(p.rows)
	for l.first = top; l.first < min(len(p.rows)-1, maxTitleRows); l.first++ {
		r := p.rows[l.first]
		worded := numbered && share(l.members(r.Cells), numeral.IsNumber) == 0 && p.opt.Format != sifName && !recurs(r, p.rows[l.first+1:], [2]int{0, 1})
		heading := l.first == top && p.opt.Header != "no" && (p.opt.Header == "yes" || namesList(r, p.rows[top+1:]))
		counted := l.first == 0 && len(r.Cells) == 1 && r.Cells[0] == strconv.Itoa(len(p.rows)-1) && len(p.rows[1].Cells) > 1 && p.opt.Header != "no" && !p.byNetworkx()
		if !worded && !heading && !counted {
			break
		}
	}
	var heads, front, rest []string
	l.lists = make([][]string, 0, len(p.rows))
	lengths := map[int]int{}
	for _, r := range p.rows[l.first:] {
		names := l.members(r.Cells)
		if len(names) == 0 {
			continue
		}
		if len(names) > 2 {
			l.long, rest = l.long+1, append(rest, names[2:min(len(names), 50)]...)
		}
		heads, front = append(heads, names[0]), append(front, names[:min(2, len(names))]...)
		lengths[len(names)]++
		l.lists, l.longest, l.usual = append(l.lists, names), max(l.longest, len(names)), max(l.usual, lengths[len(names)])
	}
	if l.long == 0 {
		heads, front = nil, nil // spare a plain edge list the work
	}
	l.lengths, l.heads, l.front, l.rest = len(lengths), newColumn(heads), newColumn(front), newColumn(rest)
	return l
}

// titleRows counts the few rows that a blank line sets apart at the top, if no other row uses their words.
func titleRows(rows []Row) int {
	for k := 1; k <= 3 && k+1 < len(rows); k++ {
		if rows[k].Line == rows[k-1].Line+1 {
			continue
		}
		var top []string
		for _, r := range rows[:k] {
			top = append(top, r.Cells[:width(r.Cells)]...)
		}
		used := memberOf(top)
		if rows[k+1].Line == rows[k].Line+1 && !slices.ContainsFunc(top, numeral.IsNumber) &&
			!slices.ContainsFunc(rows[k:], func(r Row) bool { return slices.ContainsFunc(r.Cells, used) }) {
			return k
		}
	}
	return 0
}

// namesList reports whether a row is a header such as "node,neighbours".
func namesList(r Row, others []Row) bool {
	return len(r.Cells) > 1 && len(others) > 0 && (r.Cells[0] == "" || !recurs(r, others, [2]int{0, 1})) && (numbersTargets(r.Cells) ||
		hasWord(r.Cells[1], "neighbor neighbour friend member link adjacent adjacency target") && !strings.ContainsFunc(r.Cells[0], unicode.IsDigit))
}

// numbersTargets reports whether a header is like "pupil,choice1,choice2,choice3", or pandas's ",0,1,2".
func numbersTargets(cells []string) bool {
	if len(cells) > 2 && cells[0] == "" && cells[1] == "0" {
		return isSerial(cells[1:])
	}
	stem := strings.TrimSuffix(scan.Cell(cells, 1), "1")
	for i := 1; i < len(cells); i++ {
		if cells[i] != stem+strconv.Itoa(i) {
			return false
		}
	}
	return len(cells) > 3 && stem != "" && !strings.HasPrefix(cells[0], stem)
}

// A listForm says how a row's names are written.
type listForm struct {
	packed   bool // the second cell holds all the targets
	padded   bool // NA fills the short rows
	weighted bool // as in "a b:2 c:0.5"
}

// members returns the names in a row, without the punctuation of "a: b, c" and "1 [2, 3]".
func (f listForm) members(cells []string) []string {
	if f.packed && width(cells) == 2 {
		return append([]string{cells[0]}, unpack(cells[1])...)
	}
	if f.padded {
		cells = unpadded(cells)
	}
	names := make([]string, 0, len(cells))
	for i, cell := range cells {
		switch head, next, colon := strings.Cut(cell, ": "); {
		case cell == "" || (i == 1 && (cell == ":" || cell == "->")):
		case f.weighted && i > 0:
			name, _ := cutWeight(cell)
			names = append(names, name)
		case numeral.AllDigits(cell):
			names = append(names, cell)
		case strings.Trim(cell, "0123456789"+listMarks) == "":
			names = append(names, strings.FieldsFunc(cell, func(r rune) bool { return strings.ContainsRune(listMarks, r) })...)
		case i == 0 && colon && next != "":
			names = append(names, head, strings.TrimSpace(next))
		case i == 0 && len(cell) > 1:
			names = append(names, strings.TrimSuffix(cell, ":"))
		default:
			names = append(names, cell)
		}
	}
	return names
}

const listMarks = " ,;:[]{}"

// unpack splits a cell such as "ann, bo" or "['ann', 'bo']".
func unpack(cell string) (names []string) {
	for _, name := range strings.FieldsFunc(cell, func(r rune) bool { return strings.ContainsRune(",;|[]{}", r) }) {
		if name = strings.Trim(name, ` '"`); name != "" {
			names = append(names, name)
		}
	}
	return names
}

// isPacked reports whether rows have two cells, of which the second lists names
// that start other rows. "Doe, J" does not.
func isPacked(rows []Row) bool {
	var listed []string
	for _, r := range rows {
		if cell := scan.Cell(r.Cells, 1); width(r.Cells) > 2 {
			return false
		} else if strings.ContainsAny(cell, ",;|") {
			listed = append(listed, unpack(cell)...)
		}
	}
	return listed != nil && share(listed, memberOf(cellsAt(rows, 0))) > 0.6
}

func unpadded(cells []string) []string {
	for len(cells) > 1 && isMissing(cells[len(cells)-1]) {
		cells = cells[:len(cells)-1]
	}
	return cells
}

// isPadded reports whether rows of one length have gaps only at their ends, and some have several.
func isPadded(rows []Row) bool {
	several := false
	for _, r := range rows {
		names := unpadded(r.Cells)
		if len(r.Cells) != len(rows[0].Cells) || slices.ContainsFunc(names, isMissing) {
			return false
		}
		several = several || len(names)+1 < len(r.Cells)
	}
	return several
}

// cutWeight splits a cell such as "b:2".
func cutWeight(cell string) (name, weight string) {
	if i := strings.LastIndexByte(cell, ':'); i > 0 && numeral.IsPlain(cell[i+1:]) {
		return cell[:i], cell[i+1:]
	}
	return cell, ""
}

// isWeighted reports whether every target has a weight after a colon, and no source has.
func isWeighted(rows []Row) bool {
	for _, r := range rows {
		for i, cell := range r.Cells[:width(r.Cells)] {
			if _, weight := cutWeight(cell); (weight == "") != (i == 0) {
				return false
			}
		}
	}
	return slices.ContainsFunc(rows, func(r Row) bool { return width(r.Cells) > 2 })
}

// byNetworkx knows the comment that networkx puts above an adjacency list.
func (p *profile) byNetworkx() bool {
	return slices.ContainsFunc(p.Rows, func(r Row) bool { return r.Comment && strings.HasPrefix(r.Text, "# GMT ") })
}

// multiline reports whether each target has a line of its own, with its
// attributes, under a line that holds the node and counts the targets.
func (p *profile) multiline() bool {
	first := p.rows[0].Cells
	return len(first) == 2 && numeral.AllDigits(first[1]) && slices.ContainsFunc(p.rows, func(r Row) bool {
		return len(r.Cells) > 1 && scan.IsDict(strings.Join(r.Cells[1:], " "))
	})
}

// onePool reports whether all cells could name nodes of one network, with none twice in a row.
func (l *listProfile) onePool() bool {
	if l.long == 0 || l.rest.kind != l.front.kind || l.rest.kind != l.heads.kind || (l.rest.kind != integers && l.rest.kind != texts) || l.opt.Columns != "" || l.opt.Weight != "" {
		return false
	}
	fits := func(name string) bool { return kindOf(name) == l.front.kind || l.front.kind == texts }
	if share(l.lists, func(names []string) bool { return share(names, fits) == 1 }) < 1 || share(l.lists, func(names []string) bool { return allDiffer(names[1:]) }) < 0.9 {
		return false
	}
	known := share(l.rest.values, func(name string) bool { return l.front.counts[name] > 0 })
	inRange := l.rest.kind == integers && l.rest.low <= l.front.high+1 && l.rest.high <= 20*l.front.high
	return known >= 0.3 || compare(l.heads, l.rest).telling || (l.lengths >= 3 && (known >= 0.1 || inRange)) || (l.lengths >= 5 && known > 0)
}

// evenlyMixed reports whether rows of one length could be lists: each column
// draws on the same names, and yet no row holds a name twice, as it would by chance.
func (l *listProfile) evenlyMixed() bool {
	if len(l.lists) < fewRows || l.start > 0 || share(l.lists, allDiffer) < 1 {
		return false
	}
	rising := func(names []string) bool { return slices.IsSortedFunc(names, numeral.CompareIntegers) }
	if l.rest.kind == integers && len(l.lists) >= 2*fewRows && share(l.lists, rising) == 1 && !l.heads.unique() {
		return true // no weight is always larger than its ends
	}
	var chance, sharing, pairs float64
	telling := true // no weight is drawn from ids that lie far apart
	for i := 2; i < min(l.longest, mostEnds); i++ {
		for _, o := range []overlap{compare(l.column(0), l.column(i)), compare(l.column(i-1), l.column(i))} {
			if o.sharing < 0.2 {
				return false
			}
			chance, sharing, pairs, telling = chance+o.chance, sharing+o.sharing, pairs+1, telling && o.telling
		}
	}
	// Weights on only some rows are rare, and need less to be doubted.
	partly := l.lengths > 1 && l.long > 2
	return sharing >= 0.4*pairs && (l.rest.kind == texts || telling || partly || chance >= 4 || (l.longest > 3 && l.spansTheNodes()))
}

// spansTheNodes reports whether the later cells of many rows vary as widely as
// the first two, and never repeat a name of their row, which weights seldom do.
func (l *listProfile) spansTheNodes() bool {
	return len(l.lists) >= 2*fewRows && l.start == 0 && compare(l.front, l.rest).span > 0.8 &&
		2*l.rest.distinct() >= l.heads.distinct() && share(l.lists, allDiffer) == 1
}

// spaced reports whether the rows may be edges whose names hold spaces. The
// second word of a longest row then ends a name, and so starts no row.
func (l *listProfile) spaced() bool {
	longest := slices.DeleteFunc(slices.Clone(l.lists), func(names []string) bool { return len(names) < l.longest })
	return l.front.kind == texts && l.delimiter == ' ' && l.lengths < 5 &&
		share(longest, func(names []string) bool { return l.heads.counts[names[1]] > 0 }) < 0.4
}
