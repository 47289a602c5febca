// Package pajek reads Pajek's networks, and Infomap's dialect of them.
package pajek

import (
	"cmp"
	"errors"
	"fmt"
	"strconv"
	"strings"

	"github.com/tensornotebooks/tensor-notebooks/tscnb/graphio/internal/codec"
	"github.com/tensornotebooks/tensor-notebooks/tscnb/graphio/internal/scan"
	"github.com/tensornotebooks/tensor-notebooks/tscnb/internal/typed/numeral"
	"github.com/tensornotebooks/tensor-notebooks/tscnb/internal/words/cite"
)

// Format is known by its first section.
var Format = codec.Format{
	Name: "pajek", Title: "Pajek", Extensions: []string{".net", ".paj"},
	Sniff: sniff, Decode: decode,
}

func sniff(h scan.Head) bool {
	const (
		project = `\*(partition|vector|permutation|cluster|hierarchy)\b.*[\r\n]\s*\*(vertices|network)`
		links   = `\*(arcs|edges|links|bipartite|multilayer|multiplex|intra|states)\b[^\r\n]*(\s+[#%][^\r\n]*)*\s+\d+[ \t]+\d`
	)
	return strings.HasPrefix(h.Code, "*") && h.Matches(`\*(vertices|network)|`+project+`|`+links)
}

// A layout says where the lines of a section hold an edge. Values follow the target.
type layout struct {
	source, target int
	undirected     bool
	list           bool // every further cell is a target
}

var layouts = map[string]layout{
	"*arcs":       {target: 1},
	"*edges":      {target: 1, undirected: true},
	"*arcslist":   {target: 1, list: true},
	"*edgeslist":  {target: 1, list: true, undirected: true},
	"*links":      {target: 1},
	"*bipartite":  {target: 1, undirected: true},
	"*intra":      {source: 1, target: 2}, // after the layer
	"*multilayer": {source: 1, target: 3}, // each after its layer
	"*multiplex":  {source: 1, target: 3},
}

// The sections that are passed over. One beside the network may have a *Vertices of its own.
const beside, skipped = "beside", "skipped"

type reader struct {
	b         *codec.Builder
	split     scan.Splitter
	section   string
	relation  string
	relations map[string]string // their names, by number
	states    map[string]string // Infomap's: each one's vertex
	vertices  *vertices         // nil before the network starts
	firstMode int               // the rows of a two-mode matrix
	entries   int               // read of a *Matrix
	unstated  bool              // some section says nothing of direction
}

func decode(b *codec.Builder, t *scan.Stream) error {
	r := reader{b: b, split: scan.Splitter{Delimiter: ' '}, relations: map[string]string{}}
	b.Labels, b.Numeric = []string{"label"}, true
	return scan.EachLine(t, b.Opt.Limits, r.line, r.done)
}

func (r *reader) done() error {
	if err := r.endSection(); err != nil || r.vertices == nil {
		return err
	}
	if r.vertices.first() == 0 {
		r.b.Report.Notef("The vertices are numbered from 0.")
	}
	if r.unstated && !r.b.Opt.Undirected {
		r.b.Report.Notef("Infomap's links state no direction, so they are taken as directed: set Undirected if they are not.")
	}
	return r.vertices.complete()
}

func (r *reader) line(text string, line int) error {
	switch {
	case text[0] == '%' || text[0] == '#':
		r.b.Report.Comments++
		return nil
	case text[0] == '*':
		if err := r.endSection(); err != nil {
			return err
		}
		return r.startSection(text, line)
	case r.section == beside || r.section == skipped:
		return nil
	case r.section == "":
		return fmt.Errorf("%s comes before *Vertices: start the network with that", cite.Excerpt(text))
	}
	if _, _, err := r.split.Record(text); err != nil || len(r.split.Cells) == 0 {
		return err
	}
	switch cells := r.split.Cells; r.section {
	case "*vertices":
		return r.vertex(cells)
	case "*matrix":
		return r.matrixRow(cells, line)
	case "*states":
		r.states[strings.Clone(cells[0])] = strings.Clone(scan.Cell(cells, 1))
		return nil
	default:
		return r.edges(cells, line)
	}
}

func (r *reader) startSection(text string, line int) error {
	heading := text[:strings.IndexAny(text+" ", " \t:")]
	name, rest := strings.ToLower(heading), strings.TrimSpace(text[len(heading):])
	switch name {
	case "*network":
		if r.section = ""; r.vertices != nil {
			return codec.ErrSeveralGraphs
		}
	case "*vertices":
		if r.section == beside {
			r.section = skipped
			return nil
		}
		return r.startVertices(strings.Fields(rest))
	case "*partition", "*vector", "*permutation", "*cluster", "*hierarchy", "*inter", "*contexts":
		r.section = beside
		r.b.Report.Notef("The %s on line %d is not read.", heading, line)
	case "*states":
		r.section, r.states = name, map[string]string{}
		r.b.Report.Notef("A link between two states is read as an edge between their vertices.")
	case "*matrix":
		if r.vertices == nil || r.vertices.count == unknown {
			return errors.New("*Matrix needs a count of the vertices: start the network with *Vertices and that number")
		}
		r.startEdges(name, rest)
		return r.vertices.complete()
	default:
		if _, known := layouts[name]; !known {
			return fmt.Errorf("the section %s is unknown: use *Vertices, *Arcs, *Edges, *Arcslist, *Edgeslist, *Matrix or *Links", cite.Excerpt(heading))
		}
		r.startEdges(name, rest)
	}
	return nil
}

func (r *reader) startVertices(words []string) (err error) {
	if r.vertices != nil {
		return codec.ErrSeveralGraphs
	}
	count := unknown
	if len(words) > 0 && words[0][0] != '#' {
		if count, err = r.b.DeclaredCount(words[0]); err != nil {
			return err
		}
	}
	if mode, err := codec.NodeNumber(scan.Cell(words, 1), count-1); err == nil {
		r.firstMode = int(mode) + 1
	}
	r.section, r.vertices = "*vertices", newVertices(r.b, count)
	return nil
}

// startEdges reads the rest of a heading, such as `:2 "pays"`.
func (r *reader) startEdges(section, rest string) {
	if r.vertices == nil {
		r.vertices = newVertices(r.b, unknown)
	}
	r.section, r.relation, r.entries = section, "", 0
	r.unstated = r.unstated || section == "*links" || layouts[section].source > 0
	if rest, numbered := strings.CutPrefix(rest, ":"); numbered {
		rest = strings.TrimSpace(rest)
		number := rest[:strings.IndexAny(rest+" ", " \t\"")]
		if name := strings.Trim(rest[len(number):], " \t\""); name != "" {
			r.relations[number] = name
		}
		r.relation = r.relationName(number)
	}
}

func (r *reader) relationName(number string) string { return cmp.Or(r.relations[number], ":"+number) }

func (r *reader) shape() (rows, columns int) {
	if r.firstMode > 0 {
		return r.firstMode, r.vertices.count - r.firstMode
	}
	return r.vertices.count, r.vertices.count
}

func (r *reader) endSection() error {
	if r.section != "*matrix" {
		return nil
	} else if rows, columns := r.shape(); r.entries != rows*columns {
		return fmt.Errorf("the matrix has %d entries, not %d by %d: it is cut short", r.entries, rows, columns)
	}
	return nil
}

func (r *reader) vertex(cells []string) error {
	node, err := r.vertices.list(cells[0])
	if err != nil || len(cells) == 1 {
		return err
	}
	r.b.SetAttr(node, "label", scan.Unescape(cells[1]))
	if numeral.IsNumber(scan.Cell(cells, 2)) && numeral.IsNumber(scan.Cell(cells, 3)) {
		r.b.DescribeNode(node, []codec.Attr{{Name: "x", Value: cells[2]}, {Name: "y", Value: codec.Negated(cells[3])}})
	}
	return nil
}

// edges reads a line of a section that has a layout.
func (r *reader) edges(cells []string, line int) error {
	l, relation := layouts[r.section], r.relation
	if number, source, own := strings.Cut(cells[0], ":"); own { // as in "2: 4 5"
		if relation, cells[0] = r.relationName(number), source; source == "" {
			cells = cells[1:]
		}
	}
	source, targets := scan.Cell(cells, l.source), cells[min(l.target, len(cells)):]
	if l.list {
		for _, target := range targets { // a minus sign there only changes the drawing
			if err := r.edge(strings.TrimPrefix(source, "-"), strings.TrimPrefix(target, "-"), l.undirected, relation, nil, line); err != nil {
				return err
			}
		}
		return nil
	}
	attrs := edgeValues(targets[min(1, len(targets)):])
	if l.source > 0 {
		attrs = append(attrs, codec.Attr{Name: "layer", Value: scan.Cell(cells, 0)})
	}
	return r.edge(source, scan.Cell(targets, 0), l.undirected, relation, attrs, line)
}

// edgeValues reads a weight, and then pairs of a name and a value.
func edgeValues(cells []string) (attrs []codec.Attr) {
	if len(cells) > 0 && numeral.IsNumber(cells[0]) {
		attrs, cells = append(attrs, codec.Attr{Name: "weight", Value: cells[0]}), cells[1:]
	}
	for ; len(cells) >= 2; cells = cells[2:] {
		if cells[0] != "w" { // the width of a drawn line
			attrs = append(attrs, codec.Attr{Name: cells[0], Value: cells[1]})
		}
	}
	return attrs
}

func (r *reader) edge(source, target string, undirected bool, relation string, attrs []codec.Attr, line int) error {
	if r.states != nil && r.section == "*links" {
		if source, target = r.states[source], r.states[target]; source == "" || target == "" {
			return errors.New("the link has an end that is not under *States: list it there")
		}
	}
	from, err := r.vertices.end(source)
	if err != nil {
		return err
	}
	to, err := r.vertices.end(target)
	if err != nil {
		return err
	}
	if relation != "" {
		attrs = append(attrs, codec.Attr{Name: "relation", Value: relation})
	}
	return r.b.AttributedEdge(from, to, undirected, attrs, line)
}

func (r *reader) matrixRow(cells []string, line int) error {
	rows, columns := r.shape()
	first := int(r.vertices.first())
	for _, value := range cells {
		if r.entries == rows*columns {
			return fmt.Errorf("the matrix has more than %d by %d entries: mend it or the count of vertices", rows, columns)
		}
		from, to := first+r.entries/columns, first+r.firstMode+r.entries%columns
		r.entries++
		if x, ok := numeral.PlainNumber(value); ok && x == 0 {
			continue
		}
		weight := []codec.Attr{{Name: "weight", Value: value}}
		if err := r.edge(strconv.Itoa(from), strconv.Itoa(to), r.firstMode > 0, r.relation, weight, line); err != nil {
			return err
		}
	}
	return nil
}
