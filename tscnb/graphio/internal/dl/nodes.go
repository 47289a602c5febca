package dl

import (
	"fmt"
	"slices"
	"strconv"
	"strings"

	"github.com/tensornotebooks/tensor-notebooks/tscnb/graphio/internal/codec"
	"github.com/tensornotebooks/tensor-notebooks/tscnb/graphio/internal/scan"
	"github.com/tensornotebooks/tensor-notebooks/tscnb/internal/memory"
	"github.com/tensornotebooks/tensor-notebooks/tscnb/internal/typed/numeral"
	"github.com/tensornotebooks/tensor-notebooks/tscnb/internal/words/cite"
)

// nodes finds the node of a row or a column. In a one-mode network the two sides
// are the same nodes, and in a two-mode network they are not.
type nodes struct {
	b       *codec.Builder
	h       *header
	twoMode bool
	modes   [2]*mode // nil until a node is wanted
	order   []int32  // of the columns, if they are the rows' nodes in another order
	folded  string   // a label that matched another only in a different case
	renamed string   // a label that two nodes have
}

// A mode is a set of nodes.
type mode struct {
	nodes          []int32
	exact, anyCase map[string]int32
	size           int
	prefix         string // of the names of nodes that have no label
}

func newNodes(b *codec.Builder, h *header) *nodes {
	n := &nodes{b: b, h: h, twoMode: h.size[rows] != h.size[columns] || strings.HasSuffix(h.format, "2")}
	if len(h.labels[rows]) > 0 {
		n.compareSides(h.labels[rows][0], h.labels[columns])
	}
	return n
}

// compareSides tells the modes of a square matrix by whether a row's label also heads a column.
func (n *nodes) compareSides(label string, headings []string) {
	if n.modes[rows] == nil && len(headings) > 0 && scan.IndexFold(headings, label) < 0 {
		n.twoMode = true
	}
}

// prepare adds the nodes that the header lists or counts.
func (n *nodes) prepare() error {
	h := n.h
	if err := memory.Need(codec.WordNodeBytes*float64(max(h.size[rows], h.size[columns])), "reading the nodes that the header declares"); err != nil {
		return err
	}
	if n.twoMode && h.square && !strings.HasSuffix(h.format, "2") {
		n.b.Report.Notef("Warning: the header gives one N, but the rows and the columns have different labels: if they are the same nodes, label them alike.")
	}
	if n.twoMode {
		n.b.Report.Notef("The network has two modes: its edges run from the rows' nodes to the columns' nodes.")
		n.modes[rows] = n.newMode(h.size[rows], "row ", h.labels[rows], h.embedded[rows])
		n.modes[columns] = n.newMode(h.size[columns], "column ", h.labels[columns], h.embedded[columns])
		return n.b.Ctx.Err()
	}
	labels := h.labels[rows]
	if labels == nil {
		labels = h.labels[columns]
	}
	m := n.newMode(h.size[rows], "", labels, h.embedded[rows] || h.embedded[columns])
	n.modes = [2]*mode{m, m}
	if !slices.Equal(labels, h.labels[columns]) {
		for _, label := range h.labels[columns] {
			node, err := n.labelled(m, label)
			if err != nil {
				return err
			}
			n.order = append(n.order, node)
		}
	}
	return n.b.Ctx.Err()
}

func (n *nodes) newMode(size int, prefix string, labels []string, embedded bool) *mode {
	m := &mode{size: size, prefix: prefix, exact: map[string]int32{}, anyCase: map[string]int32{}}
	for _, label := range labels {
		n.addLabelled(m, label)
	}
	if !embedded {
		n.fill(m)
	}
	return m
}

// fill adds nodes that are named by their numbers.
func (n *nodes) fill(m *mode) {
	for len(m.nodes) < m.size && (len(m.nodes)%(1<<16) > 0 || n.b.Ctx.Err() == nil) {
		n.add(m, m.prefix+strconv.Itoa(len(m.nodes)+1))
	}
}

// add makes a new node, even if its name is taken.
func (n *nodes) add(m *mode, name string) int32 {
	before := n.b.Nodes.Count
	for n.b.Nodes.Number(name) != before {
		n.renamed = name
		name += fmt.Sprintf(" (%s%d)", m.prefix, len(m.nodes)+1)
	}
	m.nodes = append(m.nodes, before)
	return before
}

func (n *nodes) addLabelled(m *mode, label string) int32 {
	node := n.add(m, label)
	label = strings.Clone(label) // it may be a slice of a whole block
	m.exact[label], m.anyCase[strings.ToUpper(label)] = node, node
	return node
}

// find returns the node that a word of the data stands for.
func (n *nodes) find(side int, written string) (int32, error) {
	if n.modes[side] == nil {
		if err := n.prepare(); err != nil {
			return 0, err
		}
	}
	m := n.modes[side]
	if n.h.embedded[side] {
		return n.labelled(m, written)
	}
	i, err := codec.NodeNumber(written, m.size)
	_, isLabel := m.exact[written]
	switch {
	case err != nil && isLabel:
		return m.exact[written], nil
	case err != nil && !numeral.AllDigits(written):
		return 0, fmt.Errorf("%s is not a node's number: say LABELS EMBEDDED in the header", cite.Excerpt(written))
	case err != nil:
		return 0, err
	case side == columns && int(i) < len(n.order):
		return n.order[i], nil
	}
	for len(m.nodes) <= int(i) { // only the other side has labels
		n.add(m, strconv.Itoa(len(m.nodes)+1))
	}
	return m.nodes[i], nil
}

// labelled finds a label's node, or adds it. UCINET ignores letter case.
func (n *nodes) labelled(m *mode, label string) (int32, error) {
	if node, found := m.exact[label]; found {
		return node, nil
	} else if node, found := m.anyCase[strings.ToUpper(label)]; found {
		n.folded = label
		return node, nil
	} else if len(m.nodes) == m.size {
		return 0, fmt.Errorf("%s is one label more than the header's %d: mend its spelling, or the header", cite.Excerpt(label), m.size)
	}
	return n.addLabelled(m, label), nil
}

// complete adds the nodes that are counted but never named, and reports on the names.
func (n *nodes) complete() error {
	if n.modes[rows] == nil {
		if err := n.prepare(); err != nil {
			return err
		}
	}
	if n.folded != "" {
		n.b.Report.Notef("As in UCINET, labels that differ only in letter case are one node, such as %s.", cite.Excerpt(n.folded))
	}
	if n.renamed != "" {
		n.b.Report.Notef("Where two nodes have one label, such as %s, the second has its number added.", cite.Excerpt(n.renamed))
	}
	before := n.b.Nodes.Count
	for _, m := range n.modes {
		m.prefix = "unnamed " + m.prefix
		n.fill(m)
	}
	if added := n.b.Nodes.Count - before; added > 0 {
		n.b.Report.Notef("Nodes that the header counts but the data never name, added: %d.", added)
	}
	return n.b.Ctx.Err()
}
