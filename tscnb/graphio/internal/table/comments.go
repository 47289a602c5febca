package table

import (
	"slices"
	"strconv"
	"strings"

	"github.com/tensornotebooks/tensor-notebooks/tscnb/graphio/internal/scan"
)

// findRows leaves out the comments, unless the table's names start like them.
func (p *profile) findRows() {
	p.hashNames = p.opt.Comment == "" && slices.ContainsFunc(p.Rows, func(r Row) bool {
		second := scan.Cell(r.Cells, 1)
		return len(second) > 1 && second[0] == '#' && second[1] != '#' && scan.Cell(r.Cells, 0) != "#"
	})
	wide := usualWidth(p.Rows[len(p.Rows)/2:])
	p.rows = slices.DeleteFunc(slices.Clone(p.Rows), func(r Row) bool {
		return r.Comment && (!p.hashNames || !looksLikeRow(r.Text, r.Cells, wide))
	})
}

// looksLikeRow reports whether a line that starts like a comment could be data.
func looksLikeRow(line string, cells []string, columns int) bool {
	line = strings.TrimLeft(line, " ")
	return len(line) > 1 && !strings.ContainsAny(line[1:2], " \t#%/") && width(cells) >= 2 && (width(cells) == columns || len(cells) == columns)
}

// commentsAbove returns the comments that come before a row.
func (s Sample) commentsAbove(first Row) []Row {
	return slices.DeleteFunc(slices.Clone(s.Rows), func(r Row) bool { return !r.Comment || r.Line >= first.Line })
}

func commentText(r Row) string { return strings.TrimSpace(strings.TrimLeft(r.Text, "#% \t")) }

// namesInComments returns the columns' names, if a comment above the data gives them.
func (p *profile) namesInComments() []string {
	if p.opt.Header == "no" {
		return nil
	}
	for _, r := range slices.Backward(p.commentsAbove(p.body[0])) {
		for _, delimiter := range []byte{p.delimiter, ',', ' '} {
			split := scan.Splitter{Delimiter: delimiter}
			if _, _, err := split.Record(commentText(r)); err != nil || len(split.Cells) != p.width {
				continue
			}
			// Prose has such words too, so between blanks they must come first.
			names, pairs := split.Cells, EndPairs(split.Cells)
			if len(pairs) > 0 && (delimiter != ' ' || pairs[0][0]+pairs[0][1] == 1) {
				return names
			}
			// So does a header that only starts like a comment, as "#id" does.
			above := r.Line+1 == p.body[0].Line && delimiter == p.delimiter && looksLikeRow(r.Text, r.Cells, p.width)
			if foot := newFoot(p.body); above && foot != nil && delimiter != ' ' && (foot.isWordy(Row{Cells: names}) || p.opt.Source != "" && scan.IndexFold(names, p.opt.Source) >= 0) {
				return names
			}
		}
	}
	return nil
}

// likeLGL reports whether comments that each name a node head runs of two-cell rows.
func (p *profile) likeLGL() bool {
	var heads []string
	for k, r := range p.Rows {
		if r.Comment && len(r.Cells) == 2 && r.Cells[0] == "#" && k+1 < len(p.Rows) && !p.Rows[k+1].Comment {
			heads = append(heads, r.Cells[1])
		}
	}
	return len(heads) > 1 && p.Rows[0].Comment && p.width == 2 && numericColumn(p.body, 1) && share(heads, memberOf(cellsAt(p.body, 0))) >= 0.3
}

// A preamble is what SNAP, KONECT and others say in comments above the data.
type preamble struct {
	undirected, bipartite bool
	promised              int // edges
}

func readPreamble(comments []Row) (said preamble) {
	for _, r := range comments {
		text := commentText(r)
		fields := words(text)
		first, second := scan.Cell(fields, 0), scan.Cell(fields, 1)
		konect := strings.HasPrefix(r.Text, "%") && r.Line == 1 && len(strings.Fields(text)) <= 2
		switch {
		case konect && first == "bip":
			said.bipartite, said.undirected = true, true
		case konect && isWord(first, "sym undirected"),
			first == "undirected" && (second == "" || hasWord(second, "graph network edge weighted unweighted true")),
			first == "directed" && len(fields) == 2 && isWord(second, "false no"):
			said.undirected = true
		}
		if _, edges, found := strings.Cut(text, "Edges:"); found && strings.HasPrefix(text, "Nodes:") {
			said.promised, _ = strconv.Atoi(strings.TrimSpace(edges))
		}
	}
	return said
}
