package codec

import (
	"fmt"
	"regexp"
	"slices"
	"strings"

	"github.com/tensornotebooks/tensor-notebooks/tscnb/internal/typed"
	"github.com/tensornotebooks/tensor-notebooks/tscnb/internal/words/cite"
)

var sideNames = [2]string{"source", "target"}

// splitSides applies Options.TwoMode: an id that is both a source and a target becomes
// two nodes. If there is any such id, every name starts with that of its column.
func (b *Builder) splitSides(ids []string, attrs map[string][]string) ([]string, error) {
	if !b.Opt.TwoMode {
		return ids, nil
	}
	used := b.sidesUsed(len(ids))
	if stated := b.statedSides(attrs); stated != nil {
		used = stated
	}
	shared := slices.Index(used, [2]bool{true, true})
	described := slices.IndexFunc(b.Ends[:], func(end string) bool { return end != "" && strings.EqualFold(end, b.NodeKey) })
	if shared >= 0 && len(attrs) > 0 && described < 0 || shared >= 0 && (b.declared != nil || b.groups != nil) {
		return nil, fmt.Errorf("%s is on both sides, and the file does not say which it describes: for TwoMode, give a table of edges, "+
			"and give the ids in any node table the heading of their side's column", cite.Excerpt(ids[shared]))
	}
	for i := 0; described >= 0 && i < len(ids); i++ { // a row of the node table makes a node on its side
		for _, values := range attrs {
			used[i][described] = used[i][described] || values[i] != ""
		}
	}
	sides, target := make([]string, len(ids)), make([]int32, len(ids))
	var counts [2]int
	for i, on := range used {
		target[i] = int32(i)
		if on[0] && on[1] {
			target[i], ids, sides = int32(len(ids)), append(ids, ids[i]), append(sides, "")
			for name, values := range attrs {
				if attrs[name] = append(values, ""); described == 1 {
					attrs[name][i], attrs[name][target[i]] = "", values[i]
				}
			}
		}
		for side, node := range []int32{int32(i), target[i]} {
			if on[side] {
				sides[node] = sideNames[side]
				counts[side]++
			}
		}
	}
	for _, e := range slices.Collect(b.Listed()) {
		if b.to[e.first] = target[e.To]; e.arcs == 2 {
			b.from[e.first+1] = target[e.To]
		}
	}
	b.Report.Notef("Two modes: %d sources and %d targets, which the attribute %q tells apart.", counts[0], counts[1], typed.Side)
	b.setOwnAttr(attrs, typed.Side, sides)
	if len(ids) == len(used) {
		return ids, nil
	}
	b.setOwnAttr(attrs, typed.OwnName, ids)
	return b.prefixed(ids, sides, len(ids)-len(used)), nil
}

// statedSides returns the sides that networkx or igraph gave the nodes, if every edge joins the two.
// They write an undirected edge from either of its ends.
func (b *Builder) statedSides(attrs map[string][]string) [][2]bool {
	for _, name := range []string{"bipartite", "type"} {
		values := typed.Column{Type: typed.Type{Kind: typed.Truth}, Values: attrs[name]}.Plain()
		stated, fits := make([][2]bool, len(values)), b.declared != nil && len(values) > 0
		for i, value := range values {
			stated[i], fits = [2]bool{value == "false", value == "true"}, fits && typed.IsTruth(value)
		}
		for e := range b.Listed() {
			fits = fits && stated[e.From] != stated[e.To]
		}
		if fits {
			b.Report.Notef("The sources are the nodes whose %q is 0 or false.", name)
			return stated
		}
	}
	return nil
}

// setOwnAttr adds an attribute, and renames any that the file has of that name.
func (b *Builder) setOwnAttr(attrs map[string][]string, name string, values []string) {
	if spare := spareName(name, attrs); spare != name {
		attrs[spare], b.Kinds[spare] = attrs[name], b.Kinds[name]
		b.Report.Notef("The file's attribute %q is now %q.", name, spare)
	}
	attrs[name], b.Kinds[name] = values, typed.Text
}

func (b *Builder) prefixed(ids, sides []string, shared int) []string {
	prefixes := b.Ends
	if strings.HasPrefix(prefixes[0], prefixes[1]) || strings.HasPrefix(prefixes[1], prefixes[0]) { // empty ones too
		prefixes = sideNames
	}
	names := slices.Clone(ids)
	for i, side := range sides {
		if at := slices.Index(sideNames[:], side); at >= 0 {
			names[i] = prefixes[at] + " " + ids[i]
		}
	}
	b.Report.Notef("Ids on both sides: %d. So names start with %s or %s.", shared, cite.Excerpt(prefixes[0]), cite.Excerpt(prefixes[1]))
	return names
}

// doubtOneMode warns if the ends' columns are named for two kinds of thing, and yet share ids.
func (b *Builder) doubtOneMode(ids []string) {
	is := func(kinds string) func(string) bool {
		return regexp.MustCompile(`(?i)^(` + kinds + `)[ _.]?(id|idx|no)?$`).MatchString
	}
	if b.Opt.TwoMode || b.Ends[0] == "" || !slices.ContainsFunc(b.Ends[:], is(agents)) || !slices.ContainsFunc(b.Ends[:], is(things)) {
		return
	}
	used := b.sidesUsed(len(ids))
	if shared := slices.Index(used, [2]bool{true, true}); shared >= 0 {
		b.Report.Notef("Warning: %s and %s sound like two kinds of node, but an id in both, such as %s, was read as one node. To keep them apart, set TwoMode to true (--two-mode).",
			cite.Excerpt(b.Ends[0]), cite.Excerpt(b.Ends[1]), cite.Excerpt(ids[shared]))
	}
}

const (
	agents = "user|customer|client|buyer|reviewer|visitor|member|person|actor|author|student|patient|player|voter|gene|drug"
	things = "movie|film|item|product|book|isbn|song|track|artist|album|anime|game|video|recipe|article|paper|post|page|tag|order|" +
		"group|team|event|course|business|merchant|store|shop|place|venue|project|repo|disease"
)

// sidesUsed tells for each node whether it is a source, and whether a target.
func (b *Builder) sidesUsed(nodes int) [][2]bool {
	used := make([][2]bool, nodes)
	for e := range b.Listed() {
		used[e.From][0], used[e.To][1] = true, true
	}
	return used
}
