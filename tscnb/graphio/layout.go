package graphio

import (
	"cmp"
	"errors"
	"fmt"
	"slices"
	"strconv"
	"strings"
)

// newEdgeTable works out a table's layout, and returns its first row of data.
func (b *builder) newEdgeTable(s sample) (t *edgeTable, first row, err error) {
	b.numeric = true
	t = &edgeTable{b: b, delimiter: s.delimiter, weight: -1, kind: -1, decimal: point}
	t.hashNames = b.opt.Comment == "" && slices.ContainsFunc(s.rows, func(r row) bool {
		second := cell(r.cells, 1)
		return len(second) > 1 && second[0] == '#' && second[1] != '#' && cell(r.cells, 0) != "#"
	})
	rows := s.data()
	if t.hashNames {
		usual := usualWidth(s.rows[len(s.rows)/2:])
		rows = slices.DeleteFunc(slices.Clone(s.rows), func(r row) bool { return r.comment && !looksLikeRow(r.text, r.cells, usual) })
	}
	if len(rows) == 0 {
		return nil, first, cmp.Or(s.fault, errors.New(`there are no edges in it: check the file, or set Comment to "none" if its names start with # or %`))
	}
	header := findHeader(rows, &b.opt)
	start := header + 1
	if header < 0 {
		start, header = findStart(rows, &b.opt, s.delimiter == ' ')
	}
	if start >= len(rows) {
		return nil, first, cmp.Or(s.fault, errorAt(rows[header].line, `there is a header but no edges: check the file, or set Header to "no"`))
	}
	body := rows[start:]
	t.width = usualWidth(body)
	if header >= 0 {
		t.header, b.report.Header = rows[header].cells, true
		t.names = t.header
		if t.width == len(t.names)+1 && share(body, func(r row) bool { return width(r.cells) == t.width }) == 1 && counts(body, 0) {
			t.names = append([]string{""}, t.names...) // R leaves its row names unnamed
		}
		t.width = len(t.names)
	} else if s.delimiter != ' ' {
		t.width = max(t.width, len(body[0].cells))
	}
	if header < 0 && t.width == 2 && numericColumn(body, 2) {
		t.width = 3 // weights on some rows only
	}
	for k, r := range rows[:start] {
		if k != header {
			b.report.skip(r.line, r.text)
		}
	}
	b.report.SkippedLines += b.opt.SkipLines
	for _, r := range s.rows {
		if r.comment && r.line < body[0].line {
			t.readComment(r)
		}
	}
	if b.opt.Columns != "" {
		t.names = strings.Split(b.opt.Columns, ",")
		for i := range t.names {
			t.names[i] = strings.TrimSpace(t.names[i])
		}
		t.width = max(t.width, len(t.names))
	}
	if err = t.chooseEnds(body); err == nil {
		err = t.chooseWeight(body)
	}
	if err == nil {
		err = t.bindWhere(body)
	}
	if err != nil {
		return nil, first, atLine(rows[max(header, 0)].line, err)
	}
	t.describe(body)
	return t, body[0], nil
}

// counts reports whether a column numbers the rows.
func counts(rows []row, i int) bool {
	first, err := strconv.Atoi(cell(rows[0].cells, i))
	for k, r := range rows {
		if cell(r.cells, i) != strconv.Itoa(first+k) {
			return false
		}
	}
	return err == nil && first <= 1
}

// looksLikeRow reports whether a line that starts like a comment could be data.
func looksLikeRow(line string, cells []string, columns int) bool {
	line = strings.TrimLeft(line, " ")
	return len(line) > 1 && !strings.ContainsAny(line[1:2], " \t#%/") && width(cells) >= 2 && (width(cells) == columns || len(cells) == columns)
}

// readComment takes what SNAP, KONECT and numpy say above the data.
func (t *edgeTable) readComment(r row) {
	t.comment(r.text, r.cells, r.line)
	text := strings.TrimSpace(strings.TrimLeft(r.text, "#% \t"))
	fields := strings.Fields(strings.ToLower(text))
	konect := strings.HasPrefix(r.text, "%") && r.line == 1 && len(fields) <= 2
	switch first := cell(fields, 0); {
	case konect && first == "bip":
		t.bipartite, t.undirected = true, true
		t.b.report.notef(`The network is bipartite, and its sides are numbered apart: nodes are named "left 1", "right 1" and so on.`)
	case (konect && (first == "sym" || first == "undirected")) || (first == "undirected" && strings.HasPrefix(cell(fields, 1), "graph")):
		t.undirected = true
	}
	if _, count, found := strings.Cut(text, "Edges:"); found && strings.HasPrefix(text, "Nodes:") {
		t.promised, _ = strconv.Atoi(strings.TrimSpace(count))
	}
	for _, delimiter := range []byte{t.delimiter, ' '} {
		p := splitter{delimiter: delimiter}
		if _, _, err := p.record(text); err == nil && t.header == nil && len(p.cells) == t.width && t.b.opt.Header != "no" {
			// Prose has such words too, so they must not lie between other words.
			if pairs := endPairs(p.cells); len(pairs) > 0 && (delimiter != ' ' || pairs[0][0]+pairs[0][1] == 1) {
				t.names, t.doubtful = p.cells, tally{}
			}
		}
	}
}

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
	for k := 1; k+1 < min(len(used), 20); k++ {
		if !numericColumn(body, used[k+1]) && overlap(body, used[k], used[k+1]) {
			return fmt.Errorf("columns %d and %d share no names, but %d and %d do: set Source and Target to the numbers of an edge's ends", t.source+1, t.target+1, used[k]+1, used[k+1]+1)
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
			c.column, err = role, nil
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

// describe reports the layout, and prepares the checks on each row.
func (t *edgeTable) describe(body []row) {
	report := &t.b.report
	sentence := fmt.Sprintf("Edges run from %s to %s", t.columnName(t.source), t.columnName(t.target))
	if t.weighted {
		sentence += ", with weights in " + t.columnName(t.weight)
	}
	report.notef("%s.", sentence)
	var ignored []string
	for _, i := range usedColumns(body) {
		if i != t.source && i != t.target && i != t.kind && (i != t.weight || !t.weighted) && !t.dicts && len(ignored) < 20 {
			ignored = append(ignored, t.columnName(i))
		}
	}
	if ignored != nil {
		report.notef("Not kept: %s.", strings.Join(ignored, ", "))
	}
	ends := [2]int{t.source, t.target}
	numbered := numericColumn(body, t.source)
	if t.names == nil && t.b.opt.Header == "" && len(body) > 2 && !numbered && !recurs(body[0], body[1:], ends) {
		report.notef(`Line %d (%s) was read as an edge: set Header to "yes" if it names the columns.`, body[0].line, excerpt(body[0].text))
	}
	t.hashNames = t.hashNames || (t.b.opt.Comment == "" && t.header != nil && t.delimiter != ' ' && (t.source > 0 || !numbered))
	t.exact = t.delimiter == ' ' && t.width > 2 && !t.dicts && !numericColumn(body, 2)
}
