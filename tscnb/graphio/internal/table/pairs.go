package table

import (
	"strings"

	"github.com/tensornotebooks/tensor-notebooks/tscnb/graphio/internal/scan"
	"github.com/tensornotebooks/tensor-notebooks/tscnb/internal/typed/numeral"
)

// ends is the claim that two columns hold the edges' sources and targets.
type ends struct {
	claim
	overlap
	source, target int
	nodes, edges   int     // in the sample
	avoidance      float64 // 1 if no row holds a name twice though chance would, and -1 if as many do
	ordered        bool    // the rows are sorted by the source, and then by the target
}

// mostEnds bounds the columns that are tried as ends with no name to mark them.
const mostEnds = 24

// pairs weighs every two of some columns, in their order.
func (t *edgeTable) pairs(columns []int) (all []ends) {
	columns = columns[:min(len(columns), mostEnds)]
	for n, source := range columns {
		for _, target := range columns[n+1:] {
			all = append(all, t.newEnds(source, target))
		}
	}
	return all
}

// newEnds weighs what two columns hold. The ends of edges draw on the same
// names, yet seldom hold the same name in one row, or repeat an earlier row.
func (t *edgeTable) newEnds(source, target int) ends {
	a, b := t.column(source), t.column(target)
	e := ends{overlap: compare(a, b), source: source, target: target, ordered: inOrder(a, b)}
	seen, loops, full := make(map[[2]string]bool, len(a.values)), 0.0, 0.0
	for row, from := range a.values {
		if to := b.values[row]; from != "" && to != "" {
			seen[[2]string{from, to}] = true
			if full++; from == to {
				loops++
			}
		}
	}
	e.nodes, e.edges, full = a.distinct()+b.distinct()-e.shared, len(seen), max(full, 1)
	if e.chance > 0 && loops < 3*e.chance+3 { // far more loops than that are no accident either
		e.avoidance = min(1, e.chance/3) * (1 - 2*min(1, loops/e.chance))
	}
	repeats := 1 - float64(e.edges)/full
	e.points = 3*e.sharing + 1.2*e.avoidance - 3*loops/full - 1.5*repeats - t.against(source, e.sharing) - t.against(target, e.sharing)
	e.points += sign(e.ordered, 1) + sign(e.span > 0.9 && min(a.distinct(), b.distinct()) >= 20, 0.75)
	e.points += sign(e.ordered && a.filled >= 20*a.distinct(), 1.5) // no time or layer has such long runs of different sources
	e.points += sign(twins(scan.Cell(t.names, source), scan.Cell(t.names, target)), 1)
	e.points -= sign(a.kind != b.kind && a.kind.whole() && b.kind.whole(), 0.5)
	e.what = t.columnName(source) + " and " + t.columnName(target)
	return e
}

// inOrder reports whether runs of one source each have rising targets.
func inOrder(sources, targets *column) bool {
	if !sources.sorted || targets.sorted || targets.kind != integers || sources.filled-sources.distinct() < fewRows {
		return false
	}
	for row := 1; row < len(sources.values); row++ {
		before, now := targets.values[row-1], targets.values[row]
		if sources.values[row] == sources.values[row-1] && (before == "" || now == "" || numeral.CompareIntegers(before, now) >= 0) {
			return false
		}
	}
	return true
}

// against weighs the signs that a column is no end. Values that look like times
// or amounts are names after all, so far as the other end shares them.
func (t *edgeTable) against(i int, sharing float64) float64 {
	points, _ := t.doubt(i)
	if points < statedDoubt {
		points *= 1 - sharing
	}
	c := t.column(i)
	return points + sign(c.sorted && c.unique(), 0.5) // as the numbers of rows are
}

// statedDoubt is the doubt that comes from a column's name.
const statedDoubt = 3

// doubt weighs the chief sign that a column holds no names, and words it.
func (t *edgeTable) doubt(i int) (points float64, why string) {
	c, name := t.column(i), scan.Cell(t.names, i)
	last := scan.Cell(words(name), len(words(name))-1)
	stated := float64(statedDoubt)
	if len(name) == 1 {
		stated = 2
	}
	switch {
	case len(name) == 1 && i == 1 && c.kind == t.column(0).kind: // "s,t" and "v,w" are ends
	case isWord(last, timeWords):
		return stated, "holds times"
	case c.kind != texts && isWord(last, weightWords), name != "" && strings.EqualFold(name, t.opt.Weight):
		return stated, "holds amounts"
	case t.isFlag(i):
		return statedDoubt, "holds only 0 and 1"
	case c.kind == dates:
		return 2.5, "holds times"
	case c.kind == measures, c.signs():
		return 2.5, "holds amounts"
	case c.kind == marks, c.kind == nothing:
		return 2.5, "holds no names"
	case c.unixTimes() && i != 1 && (i > 0 || !t.column(1).unixTimes()): // the first two may both be large ids
		return 1.5, "looks like Unix times"
	case c.counter() && i == 0 && t.column(1).kind == texts, c.unique() && hasWord(name, rowWords):
		return 1.5, "numbers the rows"
	}
	return 0, ""
}

// isFlag reports whether a named column of a wide table holds only 0 and 1. A sorted one may go on to other ids.
func (t *edgeTable) isFlag(i int) bool {
	c := t.column(i)
	return t.names != nil && len(t.used) > 3 && !c.sorted && c.counts["0"]+c.counts["1"] == c.filled && c.filled > fewRows
}

func (t *edgeTable) ruledOut(i int) bool {
	points, _ := t.doubt(i)
	return points == statedDoubt
}

func (t *edgeTable) doubted(i int) bool {
	points, _ := t.doubt(i)
	return points > 0
}
