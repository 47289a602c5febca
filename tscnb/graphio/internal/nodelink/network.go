package nodelink

import (
	"errors"
	"fmt"
	"maps"
	"slices"
	"strconv"

	"github.com/tensornotebooks/tensor-notebooks/tscnb/graphio/internal/codec"
	"github.com/tensornotebooks/tensor-notebooks/tscnb/graphio/internal/scan"
	"github.com/tensornotebooks/tensor-notebooks/tscnb/graphio/internal/table"
	"github.com/tensornotebooks/tensor-notebooks/tscnb/internal/typed/numeral"
	"github.com/tensornotebooks/tensor-notebooks/tscnb/internal/words/cite"
)

// A network gives nodes to the builder as they come. Edges wait for the end,
// since their nodes and their direction may follow them.
type network struct {
	b                  *codec.Builder
	declared           int                 // nodes
	byPosition         bool                // some node has no id
	aliases            map[reference]int32 // the names of those that have none
	undirected, stated bool
	edges              []edge
	ends               []reference // distinct
	endIndex           map[reference]int32
	endKeys            [2]string   // of the edge before
	weight             string      // the key of the weights, if the program has its own
	gaps               codec.Tally // edges with an end that is null or empty
	mirrored           bool        // an undirected edge is listed at both its ends
}

type edge struct {
	from, to int32 // in ends
	attrs    []codec.Attr
	line     int
}

// take adds the kth item under a key. In an object of nodes, its name is its id.
func (n *network) take(key, name string, k int, item any, line int) error {
	object, isObject := item.(map[string]any)
	list, isList := item.([]any)
	switch {
	case key == "adjacency" && isList:
		return n.addNeighbours(k, list, line)
	case isObject && key != "adjacency":
		if id, keyed := object["key"]; keyed && object["id"] == nil && (key == "nodes" || key == "vertices") {
			delete(object, "key") // graphology's identity, whatever the attributes hold
			return n.declare(refer(id).name, flatten(object), line)
		}
		f := flatten(object)
		_, hasSource := f["source"]
		_, hasTarget := f["target"]
		if key == "links" || key == "edges" || (key == "elements" && ((hasSource && hasTarget) || (f["from"] != nil && f["to"] != nil))) {
			return n.addEdge(f, line)
		} else if name != "" {
			f["id"] = name
		}
		return n.addNode(f, line)
	case key == "nodes" || key == "vertices":
		return n.addNode(fields{"id": item}, line)
	case key != "adjacency" && name == "" && (len(list) == 2 || len(list) == 3):
		f := fields{}
		if data, isObject := list[len(list)-1].(map[string]any); isObject && len(list) == 3 {
			f = data
		} else if len(list) == 3 {
			f["weight"] = list[2]
		}
		f["source"], f["target"] = list[0], list[1]
		return n.addEdge(f, line)
	}
	return errors.New(`this is neither a node nor an edge: write an edge as {"source": …, "target": …}`)
}

func (n *network) addNode(f fields, line int) error {
	id := strconv.Itoa(n.declared)
	if value, found := f.cut("id", "key"); found {
		id = refer(value).name
	} else {
		n.noteAlias(f)
	}
	if f["SUID"] != nil || f["shared_name"] != nil { // Cytoscape's ids are numbers of its own
		n.b.Labels = []string{"name", "shared_name"}
	}
	return n.declare(id, f, line)
}

func (n *network) declare(id string, f fields, line int) error {
	node, err := n.b.Declare(id, line)
	if n.declared++; err == nil {
		n.b.DescribeNode(node, f.attrs())
	}
	return err
}

// noteAlias lets edges use the name of a node that has no id.
func (n *network) noteAlias(f fields) {
	if !n.byPosition {
		n.byPosition, n.aliases, n.b.Labels = true, map[reference]int32{}, []string{"name", "label"}
	}
	for _, key := range n.b.Labels {
		if f[key] != nil {
			n.aliases[refer(f[key])] = int32(n.declared)
			return
		}
	}
}

func (n *network) addEdge(f fields, line int) error {
	if f[n.endKeys[0]] == nil || f[n.endKeys[1]] == nil {
		if err := n.findEndKeys(f); err != nil {
			return err
		}
	}
	source, hasSource := f[n.endKeys[0]]
	target, hasTarget := f[n.endKeys[1]]
	if hasSource && hasTarget && (source == nil || target == nil || source == "" || target == "") {
		n.gaps.Add(line)
		return nil
	}
	delete(f, n.endKeys[0])
	delete(f, n.endKeys[1])
	if own, found := f.cut(n.weight); found && n.weight != "" {
		f["weight"] = own
	}
	return n.link(source, target, f, line)
}

// findEndKeys chooses an edge's ends as a table's columns are chosen.
func (n *network) findEndKeys(f fields) error {
	keys := slices.Sorted(maps.Keys(f))
	if pairs := table.EndPairs(keys); pairs != nil {
		n.endKeys = [2]string{keys[pairs[0][0]], keys[pairs[0][1]]}
	}
	n.b.Heed("Source", "Target")
	for k, asked := range []string{n.b.Opt.Source, n.b.Opt.Target} {
		if at := scan.IndexFold(keys, asked); asked != "" && at < 0 {
			return fmt.Errorf("the edge has no key %q: set Source and Target to two of %s", asked, cite.Listed(keys))
		} else if asked != "" {
			n.endKeys[k] = keys[at]
		}
	}
	return nil
}

func (n *network) link(source, target any, f fields, line int) error {
	if source == nil || target == nil || source == "" || target == "" {
		return errors.New("the edge lacks a source or a target: give it both, or name their keys with Source and Target")
	}
	n.edges = append(n.edges, edge{n.endOf(refer(source)), n.endOf(refer(target)), f.attrs(), line})
	return nil
}

// addNeighbours reads a list of networkx's adjacency form, which belongs to the kth node.
func (n *network) addNeighbours(k int, neighbours []any, line int) error {
	n.mirrored = true
	for _, item := range neighbours {
		object, _ := item.(map[string]any)
		target, found := fields(object).cut("id")
		if !found {
			return errors.New("the neighbour has no id: give it one")
		}
		n.edges = append(n.edges, edge{-1 - int32(k), n.endOf(refer(target)), fields(object).attrs(), line})
	}
	return nil
}

func (n *network) endOf(r reference) int32 {
	i, seen := n.endIndex[r]
	if !seen {
		if n.endIndex == nil {
			n.endIndex = map[reference]int32{}
		}
		i = int32(len(n.ends))
		n.endIndex[r], n.ends = i, append(n.ends, r)
	}
	return i
}

// resolve returns the node of each end. Ends are names or ids, unless only positions fit them all.
func (n *network) resolve() []int32 {
	byName := func(r reference) (int32, bool) {
		if node, found := n.aliases[r]; found || n.byPosition {
			return node, found
		}
		return n.b.Nodes.Lookup(r.name)
	}
	byPosition := func(r reference) (int32, bool) {
		i, isInteger := numeral.PlainInteger(r.name)
		return int32(i), r.isNumber && isInteger && i < uint64(n.declared)
	}
	fits := func(find func(reference) (int32, bool)) bool {
		return !slices.ContainsFunc(n.ends, func(r reference) bool { _, found := find(r); return !found })
	}
	find := byName
	if !fits(byName) && fits(byPosition) {
		find = byPosition
		n.b.Report.Notef("The edges' ends are not ids, so they are taken as positions in the list of nodes, from 0.")
	}
	nodes := make([]int32, len(n.ends))
	for i, r := range n.ends {
		var found bool
		if nodes[i], found = find(r); !found {
			nodes[i] = n.b.Nodes.Number(r.name)
		}
	}
	return nodes
}

var errNoNetwork = errors.New(`this JSON holds no network: give a list of records, or "nodes", and "links" or "edges" that each have a "source" and a "target"`)

// finish adds the edges.
func (n *network) finish() error {
	if len(n.edges) == 0 && (n.declared == 0 || n.byPosition) {
		return errNoNetwork
	}
	if n.gaps.Count > len(n.edges) {
		return errors.New("most edges lack a source or a target: give them both, or name their keys with Source and Target")
	}
	n.b.SkipGaps(n.gaps)
	nodes, unstated := n.resolve(), false
	for _, e := range n.edges {
		from := -1 - e.from
		if e.from >= 0 {
			from = nodes[e.from]
		} else if int(from) >= n.declared {
			return scan.ErrorAt(e.line, "there are more lists of neighbours than nodes: give each node one")
		}
		undirected, stated := n.direction(e)
		if unstated = unstated || !stated; n.mirrored && undirected && from > nodes[e.to] {
			continue
		}
		if err := n.b.AttributedEdge(from, nodes[e.to], undirected, e.attrs, e.line); err != nil {
			return err
		}
	}
	if unstated && !n.b.Opt.Undirected {
		n.b.Report.Notef(`The file does not say "directed", so its edges are taken as directed: set Undirected if they are not.`)
	}
	if n.b.Numeric = n.declared == 0; n.declared > 0 {
		n.b.NoteUndeclared()
	}
	n.b.Typed = int(n.b.Nodes.Count) > n.declared // an end may then be a misspelt id
	return nil
}

// direction prefers what an edge says of itself.
func (n *network) direction(e edge) (undirected, stated bool) {
	if own, _ := codec.FindAttr(e.attrs, "undirected"); own == "true" {
		return true, true
	}
	own, _ := codec.FindAttr(e.attrs, "directed")
	if undirected, stated = codec.Direction("directed", own); stated {
		return undirected, true
	}
	if kind, _ := codec.FindAttr(e.attrs, "type"); !n.stated { // as in Gephi's tables
		return codec.Direction("type", kind)
	}
	return n.undirected, true
}
