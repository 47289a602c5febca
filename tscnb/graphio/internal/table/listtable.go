package table

import (
	"errors"
	"fmt"
	"slices"
	"strconv"
	"strings"

	"github.com/tensornotebooks/tensor-notebooks/tscnb/graphio/internal/codec"
	"github.com/tensornotebooks/tensor-notebooks/tscnb/graphio/internal/scan"
	"github.com/tensornotebooks/tensor-notebooks/tscnb/internal/store/sheetcsv"
	"github.com/tensornotebooks/tensor-notebooks/tscnb/internal/words/cite"
)

// largestGroup is the most that package motif takes. A group makes an edge for each of its pairs.
const largestGroup = 1000

// A listTable reads an adjacency list, a SIF file or a hyperedge list.
type listTable struct {
	listForm
	b          *codec.Builder
	format     string
	commas     bool // may follow the names, where blanks separate them
	undirected bool

	multiline bool
	node      int32 // whose targets follow, each on a line
	targets   int   // that are still to come
}

func (l *listProfile) opener(format string) func(*codec.Builder) (rowReader, Row, error) {
	return func(b *codec.Builder) (rowReader, Row, error) {
		first := l.first
		if format == sifName && l.opt.Header != "yes" {
			first = 0
		}
		first = min(first, len(l.rows)-1)
		skipRows(b, l.rows[:first])
		comments := l.commentsAbove(l.rows[first])
		b.Numeric, b.Report.Comments = true, len(comments)
		t := &listTable{b: b, format: format, commas: l.delimiter == ' ', listForm: l.listForm, undirected: readPreamble(comments).undirected}
		t.weighted = t.weighted && format == adjacencyName
		t.multiline = format == adjacencyName && l.multiline()
		if format == hyperedgesName {
			b.Report.Notef("Each two nodes of a hyperedge are joined both ways.")
		}
		return t, l.rows[first], nil
	}
}

func (t *listTable) comment(string, []string, int) bool {
	t.b.Report.Comments++
	return true
}

func (t *listTable) add(cells []string, line int) error {
	if t.multiline && filled(cells) > 0 {
		return t.addLine(cells, line)
	}
	names, attrs := t.members(cells), []codec.Attr(nil)
	if t.format == sifName {
		names = slices.DeleteFunc(slices.Clone(cells), func(c string) bool { return c == "" })
		if len(names) == 2 {
			return fmt.Errorf("the node %s has the relation %s but no target: add one, or leave the node alone on its line", cite.Excerpt(names[0]), cite.Excerpt(names[1]))
		} else if len(names) > 2 {
			attrs = []codec.Attr{{Name: "relation", Value: names[1]}}
			names = slices.Delete(names, 1, 2)
		}
	}
	nodes := make([]int32, len(names))
	for i, name := range names {
		if t.commas && len(name) > 1 {
			name = strings.TrimSuffix(name, ",")
		}
		nodes[i] = t.b.Nodes.Number(sheetcsv.Unguard(name))
	}
	if len(nodes) == 0 {
		return nil
	} else if t.format == hyperedgesName {
		return t.addGroup(nodes, line)
	}
	for k, to := range nodes[1:] {
		if t.weighted {
			_, weight := cutWeight(scan.Cell(cells, k+1))
			attrs = []codec.Attr{{Name: "weight", Value: weight}}
		}
		if err := t.b.AttributedEdge(nodes[0], to, t.undirected, attrs, line); err != nil {
			return err
		}
	}
	return nil
}

func (t *listTable) addGroup(nodes []int32, line int) error {
	if len(nodes) > largestGroup {
		return fmt.Errorf("the hyperedge has %d nodes: give at most %d", len(nodes), largestGroup)
	}
	t.b.Group(nodes)
	nodes = slices.Compact(slices.Sorted(slices.Values(nodes)))
	for k, from := range nodes {
		for _, to := range nodes[k+1:] {
			if err := t.b.AttributedEdge(from, to, true, nil, line); err != nil {
				return err
			}
		}
	}
	return t.b.Ctx.Err()
}

// addLine takes a line of networkx's multiline form.
func (t *listTable) addLine(cells []string, line int) error {
	node, rest := t.b.Nodes.Number(cells[0]), strings.Join(cells[1:], " ")
	if t.targets > 0 && (rest == "" || scan.IsDict(rest)) {
		t.targets--
		return t.b.AttributedEdge(t.node, node, t.undirected, codec.DictAttrs(rest), line)
	}
	n, err := strconv.Atoi(rest)
	if err != nil || t.targets > 0 {
		return errors.New("the lines above do not match their count: give a node and its number of targets, and then a line for each")
	}
	t.node, t.targets = node, n
	return nil
}

func (t *listTable) done() error {
	if t.targets > 0 {
		return errors.New("the last node lacks some of its targets: the file may be cut short")
	}
	return nil
}
