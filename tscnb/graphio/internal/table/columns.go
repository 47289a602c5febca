package table

import (
	"errors"
	"slices"
	"strings"

	"github.com/tensornotebooks/tensor-notebooks/tscnb/graphio/internal/codec"
	"github.com/tensornotebooks/tensor-notebooks/tscnb/graphio/internal/scan"
	"github.com/tensornotebooks/tensor-notebooks/tscnb/internal/store/sheetcsv"
	"github.com/tensornotebooks/tensor-notebooks/tscnb/internal/typed/numeral"
	"github.com/tensornotebooks/tensor-notebooks/tscnb/internal/typed/times"
)

// chooseColumns gives the columns their roles. The time comes first, and is
// hidden from the guesses at the others.
func (t *edgeTable) chooseColumns() error {
	if err := t.chooseTime(t.body[0].Cells); err != nil {
		return err
	}
	t.used = slices.DeleteFunc(t.used, t.time.holds)
	if err := t.chooseEnds(); err != nil {
		return err
	}
	if t.time.holds(t.source) || t.time.holds(t.target) {
		return errors.New("the Time is in the same column as the Source or the Target: choose three columns")
	}
	t.chooseDirection()
	if err := t.chooseWeight(); err != nil {
		return err
	}
	if t.time.holds(t.weight) {
		return errors.New("the Time and the Weight are the same column: choose two")
	}
	t.b.Ends = [2]string{scan.Cell(t.names, t.source), scan.Cell(t.names, t.target)}
	return t.bindWhere(t.body)
}

// free returns the columns that are left when two are the ends.
func (t *edgeTable) free(source, target int) []int {
	return slices.DeleteFunc(slices.Clone(t.used), func(i int) bool { return i == source || i == target })
}

// chooseDirection finds a column that says which edges are undirected. Dashes
// mark a gap unless they stand between the ends, or among arrows.
func (t *edgeTable) chooseDirection() {
	for _, i := range t.free(t.source, t.target) {
		name, values := scan.Cell(t.names, i), cellsAt(t.body, i)
		stated := func(value string) bool {
			_, known := codec.Direction(name, value)
			return known
		}
		gap := func(value string) bool { return value == "" || (value == "--" && (i < t.source) == (i < t.target)) }
		plain := func(value string) bool { return isWord(strings.ToLower(value), "directed undirected mutual") }
		named := isWord(strings.ToLower(name), "type directed undirected direction")
		if !named && !stated(values[0]) {
			continue
		}
		known, said := count(values, func(value string) bool { return stated(value) && !gap(value) }), len(values)-count(values, gap)
		if (named && (2*known > said || slices.ContainsFunc(values, plain))) || (known > 0 && share(values, stated) == 1) {
			t.kind = i
		}
	}
}

func (t *edgeTable) chooseWeight() (err error) {
	if t.dicts = t.width == 3 && scan.IsDict(scan.Cell(t.body[0].Cells, 2)); t.dicts {
		return nil
	}
	t.b.ByColumn = true
	if asked := t.opt.Weight; asked != "" && asked != codec.None {
		if t.weight, err = FindColumn("Weight", asked, t.names, t.width); err != nil {
			return err
		}
	} else {
		t.weight = t.likelyWeight(t.source, t.target)
	}
	if t.weighted = t.weight >= 0 && t.opt.Weight != codec.None; t.weighted {
		t.b.Weighted = true
		t.decimal, err = t.columnDecimal(t.body, t.weight)
	}
	return err
}

// likelyWeight returns the column of the weights that go with two ends, or -1.
func (t *edgeTable) likelyWeight(source, target int) int {
	others, last := t.free(source, target), max(source, target)
	named, _ := marked(t.names, weightWords)
	for _, i := range named {
		if slices.Contains(others, i) && (strings.EqualFold(t.names[i], "weight") || numericColumn(t.body, i)) {
			return i
		}
	}
	guessed := t.names == nil && t.opt.Source == "" && t.opt.Target == ""
	if n := len(others); guessed && n > 1 && others[n-2] < last && others[n-1] == last+1 && !t.column(last+1).unixTimes() {
		others = others[n-1:] // a time, an id or a layer leads, and one column follows the ends
	}
	if len(others) == 0 || others[0] < last || others[0] == t.kind || !numericColumn(t.body, others[0]) {
		return -1
	}
	labels, _ := marked([]string{scan.Cell(t.names, others[0])}, "id key index time timestamp date year type label")
	if t.names != nil && (len(others) > 1 || labels != nil) {
		return -1
	}
	return others[0]
}

func (t *edgeTable) columnDecimal(body []Row, i int) (numeral.Decimal, error) {
	values := cellsAt(body, i)
	d, doubt := numeral.DetectDecimal(values, t.b.Opt.Decimal)
	switch {
	case doubt >= 0 && (!numeral.IsPlain(values[doubt]) || t.delimiter == ';'):
		return d, scan.DoubtfulNumber(body[doubt].Line, values[doubt])
	case d == numeral.Comma:
		t.b.Report.Notef("Numbers in %s have a decimal comma.", t.columnName(i))
	}
	return d, nil
}

// bindWhere finds the columns of the condition, and gives it their types.
func (t *edgeTable) bindWhere(body []Row) (err error) {
	roles := map[string]int{"source": t.source, "target": t.target, "weight": t.weight}
	if t.time.count > 0 {
		roles["time"] = t.time.first
	}
	for i := 0; i < len(t.b.Where) && !t.dicts; i++ {
		c := &t.b.Where[i]
		if c.Column, err = FindColumn("Where", c.Name, t.names, t.width); err != nil {
			role, known := roles[strings.ToLower(c.Name)]
			if !known || role < 0 {
				return err
			}
			c.Column = role
		}
		sample, o := make([]string, len(body)), t.b.TimeOptions()
		for k, r := range body {
			sample[k] = t.tested(r.Cells, c.Column)
		}
		if _, doubt := numeral.DetectDecimal(sample, o.Decimal); doubt >= 0 && t.delimiter == ';' {
			return scan.DoubtfulNumber(body[doubt].Line, sample[doubt])
		}
		if o.Name = scan.Cell(t.names, c.Column); t.time.count > 0 && !t.time.holds(c.Column) && !times.IsOrder(o.Format) {
			o.Format = "" // the unit is that of the Time alone
		}
		if err := c.Bind(sample, o); err != nil {
			return err
		}
	}
	return nil
}

// tested returns the value that a condition sees in a column.
func (t *edgeTable) tested(cells []string, column int) string {
	if t.time.holds(column) {
		return t.time.text(cells)
	}
	return sheetcsv.Unguard(scan.Cell(cells, column))
}
