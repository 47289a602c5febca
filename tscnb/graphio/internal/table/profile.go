package table

import (
	"cmp"
	"errors"
	"math"
	"slices"
	"strconv"
	"strings"
	"unicode"

	"github.com/tensornotebooks/tensor-notebooks/tscnb/graphio/internal/codec"
	"github.com/tensornotebooks/tensor-notebooks/tscnb/graphio/internal/scan"
	"github.com/tensornotebooks/tensor-notebooks/tscnb/internal/typed/numeral"
	"github.com/tensornotebooks/tensor-notebooks/tscnb/internal/typed/times"
	"github.com/tensornotebooks/tensor-notebooks/tscnb/internal/words/cite"
)

// A profile is the evidence that the readings weigh: a sample, the place of its
// header, and what each of its columns holds.
type profile struct {
	Sample
	opt           *codec.Options
	rows          []Row // that are not comments
	header, start int   // in rows; the header may be -1
	body          []Row // from start on
	names         []string
	width         int
	used          []int // the columns that are not empty
	hashNames     bool  // names may start with a comment mark
	columns       map[int]*column
}

func newProfile(s Sample, opt *codec.Options) (*profile, error) {
	p := &profile{Sample: s, opt: opt, columns: map[int]*column{}}
	if p.findRows(); len(p.rows) == 0 {
		return nil, cmp.Or(s.fault, errors.New(`there are no edges in it: check the file, or set Comment to "none" if its names start with # or %`))
	}
	p.mendTop()
	p.findBody()
	p.used = usedColumns(p.body)
	p.findNames()
	return p, nil
}

// column profiles a column of the body, when it is first asked for.
func (p *profile) column(i int) *column {
	if p.columns[i] == nil {
		p.columns[i] = newColumn(cellsAt(p.body, i))
	}
	return p.columns[i]
}

func (p *profile) columnName(i int) string {
	name, number := scan.Cell(p.names, i), "column "+strconv.Itoa(i+1)
	switch {
	case name == "":
		return number
	case slices.Index(p.names, name) < i || slices.Contains(p.names[i+1:], name):
		return cite.Excerpt(name) + " in " + number
	}
	return cite.Excerpt(name)
}

// A kind is a sort of value.
type kind int

const (
	nothing  kind = iota
	integers      // such as 12
	wholes        // whole numbers written as floats, such as 12.0
	measures      // other numbers
	dates
	marks // with no letter or digit, such as an arrow
	texts
	kinds
)

func (k kind) whole() bool { return k == integers || k == wholes }

// kindOf does not know dates, which take long to tell.
func kindOf(value string) kind {
	if numeral.CanonicalInteger(value) {
		return integers
	}
	switch _, whole := wholeNumber(value); {
	case whole:
		return wholes
	case isMissing(value) && value != "-":
		return nothing
	case !strings.ContainsFunc(value, isLetterOrDigit):
		return marks
	case !numeral.AllDigits(value) && strings.ContainsFunc(value, unicode.IsDigit) && numeral.IsNumber(value):
		return measures
	}
	return texts
}

func isLetterOrDigit(r rune) bool { return unicode.IsLetter(r) || unicode.IsDigit(r) }

// A column is a summary of some values.
type column struct {
	values    []string       // whole numbers in plain form, and gaps empty
	counts    map[string]int // of each value but the gaps
	filled    int
	kind      kind // of most values
	low, high float64
	sorted    bool // whole numbers that never fall
}

func newColumn(values []string) *column {
	c := &column{values: values, counts: make(map[string]int, len(values)/2), low: math.Inf(1), high: math.Inf(-1), sorted: true}
	var tally [kinds]int
	example := ""
	for row, value := range values {
		k := kindOf(value)
		if k == nothing {
			values[row] = ""
			continue
		}
		if k.whole() {
			x, _ := numeral.PlainNumber(value)
			c.sorted, c.low, c.high = c.sorted && x >= c.high, min(c.low, x), max(c.high, x)
			values[row], _ = wholeNumber(value)
		}
		tally[k]++
		c.counts[values[row]]++
		c.filled, example = c.filled+1, value
	}
	switch c.kind = kind(slices.Index(tally[:], slices.Max(tally[:]))); {
	case c.kind.whole() && 20*tally[measures] > c.filled:
		c.kind = measures
	case c.kind == texts && strings.ContainsFunc(example, unicode.IsDigit) && (isClock(example) || times.IsDate(example)):
		c.kind = dates
	}
	c.sorted = c.sorted && c.kind.whole()
	return c
}

func isClock(value string) bool {
	return strings.Contains(value, ":") && strings.Trim(value, "0123456789:.") == ""
}

func (c *column) distinct() int { return len(c.counts) }
func (c *column) unique() bool  { return c.distinct() == len(c.values) }

// signs reports whether the values are 1 and -1.
func (c *column) signs() bool { return c.counts["-1"] > 0 && c.counts["-1"]+c.counts["1"] == c.filled }

// counter reports whether the values count the rows, from any start.
func (c *column) counter() bool {
	return c.sorted && c.unique() && c.filled > 2 && int(c.high-c.low) == c.filled-1
}

// unixTimes reports whether the values could be the times of one study, in any unit.
func (c *column) unixTimes() bool {
	dense := c.high-c.low < 5*float64(c.distinct()) && !c.unique() // as ids are
	return c.kind.whole() && !dense && slices.ContainsFunc([]float64{1, 1e3, 1e6, 1e9}, func(unit float64) bool {
		return c.low > 6e8*unit && c.high < 2.2e9*unit && c.high < 2*c.low
	})
}

// An overlap says how far two columns draw on the same names.
type overlap struct {
	shared  int     // names in both
	sharing float64 // from 0 to 1
	span    float64 // the share of their ranges that whole numbers have in common
	telling bool    // far more numbers are in both than by accident
	chance  float64 // the rows that would hold one name twice, if the columns were unrelated
}

func compare(a, b *column) overlap {
	var o overlap
	for name, count := range a.counts {
		if b.counts[name] > 0 {
			o.shared++
			o.chance += float64(count*b.counts[name]) / float64(len(a.values))
		}
	}
	shared := float64(o.shared)
	jaccard := shared / float64(max(1, a.distinct()+b.distinct()-o.shared))
	if !a.kind.whole() || !b.kind.whole() {
		if o.sharing = jaccard; a.kind == texts && b.kind == texts {
			o.sharing = min(1, jaccard+shared/4)
		}
		return o
	}
	// Numbers also meet by accident, about as often as they meet their successors.
	accidents := 0.0
	for name := range a.counts {
		if x, ok := numeral.PlainInteger(name); ok && b.counts[strconv.FormatUint(x+1, 10)] > 0 {
			accidents++
		}
	}
	surprise := (shared - accidents) / math.Sqrt(accidents+1)
	o.telling = surprise >= 5
	o.span = max(0, min(a.high, b.high)-max(a.low, b.low)) / max(1, max(a.high, b.high)-min(a.low, b.low))
	few := float64(min(a.distinct(), b.distinct()))
	o.sharing = max(max(jaccard, o.span/2)*few/(few+2), min(1, (surprise-2)/3))
	return o
}

// share returns the fraction of items that pass a test, or 0 if there are none.
func share[T any](items []T, test func(T) bool) float64 {
	return float64(count(items, test)) / float64(max(1, len(items)))
}

func count[T any](items []T, test func(T) bool) (n int) {
	for _, item := range items {
		if test(item) {
			n++
		}
	}
	return n
}

func cellsAt(rows []Row, i int) []string {
	values := make([]string, len(rows))
	for k, r := range rows {
		values[k] = scan.Cell(r.Cells, i)
	}
	return values
}

func allDiffer(names []string) bool {
	return len(slices.Compact(slices.Sorted(slices.Values(names)))) == len(names)
}

// numericColumn reports whether a column holds numbers, bar gaps and a few slips.
func numericColumn(rows []Row, i int) bool {
	numbers := share(rows, func(r Row) bool { return numeral.IsNumber(scan.Cell(r.Cells, i)) })
	gaps := share(rows, func(r Row) bool { return isMissing(scan.Cell(r.Cells, i)) })
	return numbers > 0 && numbers >= 0.65*(1-gaps)
}

// usedColumns lists the columns that are not empty throughout.
func usedColumns(rows []Row) []int {
	var used []bool
	for _, r := range rows {
		for i, c := range r.Cells {
			if i == len(used) {
				used = append(used, false)
			}
			used[i] = used[i] || c != ""
		}
	}
	var columns []int
	for i := range used {
		if used[i] {
			columns = append(columns, i)
		}
	}
	return columns
}

// usualWidth is the commonest number of cells in a row.
func usualWidth(rows []Row) int {
	counts, best := map[int]int{}, 0
	for _, r := range rows {
		w := width(r.Cells)
		if counts[w]++; counts[w] > counts[best] {
			best = w
		}
	}
	return best
}
