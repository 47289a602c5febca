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
	if header >= 0 && start+1 < len(rows) && isUnits(rows[start], rows[start+1:]) {
		start++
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
	if t.names == nil && numbered && len(body) > 10 && width(body[0].cells) <= 3 {
		t.sizeLine, _ = strconv.Atoi(body[0].cells[max(0, width(body[0].cells)-1)])
	}
	t.hashNames = t.hashNames || (t.b.opt.Comment == "" && t.header != nil && t.delimiter != ' ' && (t.source > 0 || !numbered))
	t.exact = t.delimiter == ' ' && t.width > 2 && !t.dicts && !numericColumn(body, 2)
}
