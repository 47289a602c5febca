package table

import (
	"cmp"
	"errors"
	"math"
	"slices"
	"strconv"
	"strings"

	"github.com/tensornotebooks/tensor-notebooks/tscnb/graphio/internal/codec"
	"github.com/tensornotebooks/tensor-notebooks/tscnb/graphio/internal/scan"
	"github.com/tensornotebooks/tensor-notebooks/tscnb/internal/store/sheetcsv"
	"github.com/tensornotebooks/tensor-notebooks/tscnb/internal/typed/numeral"
	"github.com/tensornotebooks/tensor-notebooks/tscnb/internal/words/cite"
)

// DecodeNodes adds a node table in delimited text, which the notes call file.
// Its layout is always detected: the options describe the table of edges.
func DecodeNodes(b *codec.Builder, t *scan.Stream, file string) error {
	all, err := t.All()
	if err != nil {
		return err
	}
	s, err := sampleText(scan.StreamOf(all), &codec.Options{Comment: b.Opt.Comment, Limits: b.Opt.Limits}, math.MaxInt)
	if err = cmp.Or(err, s.fault); err != nil {
		return err
	}
	return AddNodeTable(b, s, file)
}

// AddNodeTable gives nodes the attributes in their rows, and adds the nodes that have no edge.
func AddNodeTable(b *codec.Builder, s Sample, source string) error {
	idOf := func(cell string) string {
		id := sheetcsv.Unguard(cell)
		if _, found := b.Nodes.Lookup(id); !found && strings.HasSuffix(id, ".0") { // as pandas writes ids beside a gap
			return numeral.AsInteger(id)
		}
		return id
	}
	known := func(name string) bool {
		_, found := b.Nodes.Lookup(idOf(name))
		return found
	}
	heading := func(name string) bool {
		return name != "" && scan.IndexFold([]string{"id", "node", "name", "label", b.Opt.NodeID}, name) >= 0 && !known(name) && !numeral.AllDigits(name)
	}
	rows := slices.DeleteFunc(s.Rows, func(r Row) bool { return r.Comment && !known(scan.Cell(r.Cells, 0)) })
	if len(rows) == 0 {
		return errors.New("the node table is empty: check the file")
	}
	// The header is the first full row above the first that names a node.
	first := slices.IndexFunc(rows, func(r Row) bool {
		return slices.ContainsFunc(r.Cells, known) && !slices.ContainsFunc(r.Cells, heading)
	})
	if first < 0 {
		return errors.New("no row of the node table names a node of the graph: check that the two files belong together")
	}
	header := -1
	for k, r := range rows[:min(first, maxTitleRows)] {
		if filled(r.Cells) >= usualWidth(rows[first:]) || slices.ContainsFunc(r.Cells, heading) {
			if slices.ContainsFunc(r.Cells, heading) || !slices.ContainsFunc(r.Cells, numeral.IsNumber) {
				header = k
			}
			break
		}
	}
	var names []string
	if header >= 0 {
		for _, r := range rows[:header] {
			b.Report.Skip(r.Line, r.Text)
		}
		names, rows = slices.Clone(rows[header].Cells), rows[header+1:]
	}
	columns := max(len(names), usualWidth(rows))
	if names == nil {
		columns = max(columns, len(rows[0].Cells))
	}
	key, err := nodeKey(b, rows, names, columns, known)
	if err != nil {
		return err
	}
	names = append(names, make([]string, columns-len(names))...)
	for i, name := range names {
		if names[i] = sheetcsv.Unguard(name); name == "" || slices.Contains(names[:i], name) {
			names[i] = "column " + strconv.Itoa(i+1)
		}
	}
	before, seen := b.Nodes.Count, map[int32]Row{}
	for _, r := range rows {
		id := idOf(scan.Cell(r.Cells, key))
		if id == "" || width(r.Cells) > columns {
			return scan.ErrorAt(r.Line, "%s needs an id and at most %d cells: put quotes around a value that holds the separator", cite.Excerpt(r.Text), columns)
		}
		node := b.Nodes.Number(id)
		if earlier, twice := seen[node]; twice && !slices.Equal(earlier.Cells, r.Cells) {
			return scan.ErrorAt(r.Line, "the node %s is described differently on line %d: keep one of the rows", cite.Excerpt(id), earlier.Line)
		}
		seen[node] = r
		for i, value := range r.Cells {
			if i != key && value != "" {
				b.SetAttr(node, names[i], sheetcsv.Unguard(value))
			}
		}
	}
	b.Labels, b.NodeKey = append([]string{"name", "label"}, b.Labels...), names[key]
	b.Report.Notef("Node table %s, matched by %s: %d nodes, of which %d are new. Nodes with no row: %d.",
		cite.Excerpt(source), cite.Excerpt(names[key]), len(seen), b.Nodes.Count-before, int(b.Nodes.Count)-len(seen))
	return nil
}

// nodeKey finds the column that names most nodes; one called "id" wins a tie, as "user" does over an unnamed index.
func nodeKey(b *codec.Builder, rows []Row, names []string, columns int, known func(string) bool) (int, error) {
	if b.Opt.NodeID != "" {
		return FindColumn("NodeID", b.Opt.NodeID, names, columns)
	}
	key, most := 0, 0
	for i := range columns {
		matched := map[string]bool{}
		for _, value := range cellsAt(rows, i) {
			if known(value) {
				matched[value] = true
			}
		}
		score := 2 * len(matched)
		name := strings.ToLower(scan.Cell(names, i))
		if score > 0 && (name == "id" || name == "node" || scan.Cell(names, key) == "" && hasWord(scan.Cell(names, i), nodeWords)) {
			score++
		}
		if score > most {
			key, most = i, score
		}
	}
	return key, nil
}
