package graphio

import (
	"path"
	"slices"
	"strings"
	"unicode"

	"github.com/tensornotebooks/tensor-notebooks/tscnb/graphio/internal/codec"
	"github.com/tensornotebooks/tensor-notebooks/tscnb/graphio/internal/input"
	"github.com/tensornotebooks/tensor-notebooks/tscnb/graphio/internal/nodelink"
	"github.com/tensornotebooks/tensor-notebooks/tscnb/graphio/internal/table"
)

// A role is what a file of a zip archive seems to be for.
type role int

const (
	paper role = iota // a readme, a licence or a script
	unclear
	nodeTable
	network
)

// A member is a file of a zip archive, with what its name and its start reveal.
type member struct {
	input.Member
	role   role
	binary bool
	keys   []string // the first cells of a table's first rows
	// commentedHeader is set if the first line is like "# index, name", as in Netzschleuder's tables.
	commentedHeader bool
}

var (
	paperNames      = strings.Fields("license licence copying changelog")
	paperExtensions = strings.Fields(".md .rst .html .htm .pdf .png .jpg .svg .cff .bib .tex .py .r .m .sh .ipynb .yml .yaml .docx .pptx")
	edgeWords       = strings.Fields("edges edge edgelist links arcs ties cites")
	nodeWords       = strings.Fields("nodes node nodelist vertices vertex labels attributes target")
)

func survey(opt codec.Options, members []input.Member) []*member {
	all := make([]*member, len(members))
	for k := range members {
		all[k] = &member{Member: members[k]}
		all[k].role = all[k].findRole(opt)
	}
	return all
}

// findRole weighs the name as well as the content, since a table of nodes can look just like one of edges.
func (m *member) findRole(opt codec.Options) role {
	base := strings.ToLower(path.Base(m.Name))
	words := strings.FieldsFunc(base, func(r rune) bool { return !unicode.IsLetter(r) })
	says := func(vocabulary ...string) bool {
		return slices.ContainsFunc(words, func(w string) bool { return slices.Contains(vocabulary, w) })
	}
	if stem, _, _ := strings.Cut(base, "."); says("readme") || slices.Contains(paperNames, stem) || slices.Contains(paperExtensions, path.Ext(base)) {
		return paper
	}
	format, rows := m.look(opt)
	m.binary = format.Binary
	for _, r := range rows {
		m.keys = append(m.keys, strings.Clone(r.Cells[0]))
	}
	switch {
	case says(edgeWords...), format.Sniff != nil && !m.binary:
		return network
	case says(nodeWords...):
		return nodeTable
	case m.binary || m.looksLikeEdges(rows, &opt):
		return network
	}
	return unclear
}

// looksLikeEdges wants a header of edges, or else columns that share names and a
// source that recurs: a table of nodes and their groups has each node once.
func (m *member) looksLikeEdges(rows []table.Row, opt *codec.Options) bool {
	if len(rows) == 0 {
		return false
	}
	const sharedNames = 3
	likeness := table.Likeness(rows, opt)
	recurs := len(slices.Compact(slices.Sorted(slices.Values(m.keys)))) < len(m.keys)
	return likeness > sharedNames || (likeness == sharedNames && recurs)
}

// look returns a member's format, and a table's first rows. A fault waits until the member is read.
func (m *member) look(opt codec.Options) (codec.Format, []table.Row) {
	c, err := unpackMember(m.Member)
	if err != nil {
		return codec.Format{}, nil
	}
	format, content, err := detect(c.Stream, codec.Options{Encoding: opt.Encoding})
	if Format(format.Name) == JSON && !nodelink.HasEdgeKeys(content.Head) { // such as an archive's metadata
		return codec.Format{}, nil
	} else if err != nil || format.Sniff != nil {
		return format, nil
	}
	var rows []table.Row
	rows, m.commentedHeader = table.FirstRows(content, &codec.Options{Comment: opt.Comment, Limits: opt.Limits})
	return format, rows
}

// describes reports whether the member is a table with a row for each node.
func (m *member) describes(b *codec.Builder) bool {
	if m.binary {
		return m.role == nodeTable
	}
	known := map[int32]bool{}
	for _, key := range m.keys {
		if node, found := b.Nodes.Lookup(key); known[node] && found {
			return false
		} else if found {
			known[node] = true
		}
	}
	return m.role == nodeTable || (len(known) > 1 && 10*(len(known)+1) >= 9*len(m.keys))
}
