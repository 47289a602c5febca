package graphio

import (
	"errors"
	"fmt"
	"slices"
	"strconv"
	"strings"
)

// chooseEnds finds the columns of the source and the target, or says why it cannot.
func (t *edgeTable) chooseEnds(body []row) (err error) {
	opt := &t.b.opt
	used := usedColumns(body)
	pairs := endPairs(t.names)
	if len(pairs) > 1 && opt.Source == "" && opt.Target == "" {
		// Of "from_bank" and "from_account", the ends are those with more values.
		variety := func(p [2]int) int {
			return len(slices.Compact(slices.Sorted(slices.Values(append(column(body, p[0]), column(body, p[1])...)))))
		}
		if len(words(t.names[pairs[0][0]])) > 1 {
			slices.SortStableFunc(pairs, func(p, q [2]int) int { return variety(q) - variety(p) })
		}
		t.b.report.notef("Several columns could be an edge's ends: set Source and Target to choose others.")
	}
	if len(pairs) > 0 {
		used = append(pairs[0][:], used...)
	} else if len(used) > 2 && t.names != nil && isIndexName(cell(t.names, used[0])) {
		used = used[1:]
	}
	t.source, t.target = -1, -1
	if opt.Source != "" {
		if t.source, err = findColumn("Source", opt.Source, t.names, t.width); err != nil {
			return err
		}
	}
	if opt.Target != "" {
		if t.target, err = findColumn("Target", opt.Target, t.names, t.width); err != nil {
			return err
		}
	}
	for _, i := range used {
		if t.source < 0 && i != t.target {
			t.source = i
		} else if t.target < 0 && i != t.source {
			t.target = i
		}
	}
	switch {
	case t.source < 0 || t.target < 0:
		return fmt.Errorf("an edge needs two columns, but %s has one: check the file, or set Delimiter", excerpt(body[0].text))
	case t.source == t.target:
		return errors.New("the Source and the Target are the same column: choose two")
	case len(pairs) > 0 || opt.Source != "" || opt.Target != "" || len(used) == 2 || overlap(body, t.source, t.target):
		return nil
	case t.names != nil:
		return fmt.Errorf("cannot tell which columns are an edge's ends: set Source and Target to two of %s", listed(t.names))
	}
	if share(body, func(r row) bool { return slices.Contains([]string{"->", "-->", "=>", "→"}, cell(r.cells, t.target)) }) == 1 {
		t.target = used[2]
		return nil
	}
	used = used[:min(len(used), 12)]
	numeric := map[int]bool{}
	for _, i := range used {
		numeric[i] = numericColumn(body, i)
	}
	for n, i := range used {
		for _, k := range used[n+1:] {
			// Among numbers, a weight may well equal an id.
			if numeric[i] == numeric[k] && (!numeric[i] || !numeric[t.source] || !numeric[t.target]) && overlap(body, i, k) {
				return fmt.Errorf("columns %d and %d share no names, but %d and %d do: set Source and Target to the numbers of an edge's ends", t.source+1, t.target+1, i+1, k+1)
			}
		}
	}
	return nil
}

func isIndexName(name string) bool {
	return slices.Contains([]string{"", "id", "index", "no", "nr", "row", "edge", "edge id", "unnamed 0"}, strings.Join(words(name), " "))
}

// overlap reports whether two columns share a value.
func overlap(rows []row, i, k int) bool {
	seen := map[string]bool{}
	for _, r := range rows {
		seen[cell(r.cells, i)] = true
	}
	return slices.ContainsFunc(rows, func(r row) bool { return cell(r.cells, k) != "" && seen[cell(r.cells, k)] })
}

func (t *edgeTable) chooseWeight(body []row) (err error) {
	free := func(i int) bool { return i != t.source && i != t.target }
	for i, name := range t.names {
		name = strings.ToLower(name)
		if free(i) && (name == "type" || name == "directed" || name == "direction") && slices.ContainsFunc(body, func(r row) bool {
			_, known := direction(name, cell(r.cells, i))
			return known
		}) {
			t.kind = i
		}
	}
	if t.dicts = t.width == 3 && isDict(cell(body[0].cells, 2)); t.dicts {
		return nil
	}
	t.b.edgeAttrs = nil
	named, _ := marks(t.names, weightWords)
	named = slices.DeleteFunc(named, func(i int) bool {
		return !free(i) || (!numericColumn(body, i) && (!strings.EqualFold(t.names[i], "weight") || filled(column(body, i)) == 0))
	})
	others := slices.DeleteFunc(usedColumns(body), func(i int) bool { return !free(i) })
	switch asked := t.b.opt.Weight; {
	case asked != "" && asked != none:
		if t.weight, err = findColumn("Weight", asked, t.names, t.width); err != nil {
			return err
		}
	case len(named) > 0:
		t.weight = named[0]
	case len(others) == 0 || others[0] < max(t.source, t.target) || !numericColumn(body, others[0]):
	case t.names == nil:
		t.weight = others[0]
	case len(others) == 1:
		if labels, _ := marks([]string{cell(t.names, others[0])}, "id key index time timestamp date year type label"); labels == nil {
			t.weight = others[0]
		}
	}
	if t.weighted = t.weight >= 0 && t.b.opt.Weight != none; t.weighted {
		t.b.weighted = true
		t.decimal, err = t.columnDecimal(body, t.weight)
	}
	return err
}

func (t *edgeTable) columnDecimal(body []row, i int) (decimal, error) {
	values := column(body, i)
	d, doubt := detectDecimal(values, t.b.opt.Decimal)
	switch {
	case doubt >= 0 && (!isPlain(values[doubt]) || t.delimiter == ';'):
		return d, doubtfulNumber(body[doubt].line, values[doubt])
	case d == comma:
		t.b.report.notef("Numbers in %s have a decimal comma.", t.columnName(i))
	}
	return d, nil
}

func (t *edgeTable) bindWhere(body []row) (err error) {
	for i := 0; i < len(t.b.where) && !t.dicts; i++ {
		c := &t.b.where[i]
		if c.column, err = findColumn("Where", c.attr, t.names, t.width); err != nil {
			role, known := map[string]int{"source": t.source, "target": t.target, "weight": t.weight}[strings.ToLower(c.attr)]
			if !known || role < 0 {
				return err
			}
			c.column = role
		}
		if c.isNumber && c.column == t.weight && t.weighted {
			c.separator = t.decimal
		} else if c.isNumber {
			if c.separator, err = t.columnDecimal(body, c.column); err != nil {
				return err
			}
		}
	}
	return nil
}

func (t *edgeTable) columnName(i int) string {
	if name := cell(t.names, i); name != "" {
		return excerpt(name)
	}
	return "column " + strconv.Itoa(i+1)
}
