package table

import (
	"fmt"
	"slices"
	"strings"

	"github.com/tensornotebooks/tensor-notebooks/tscnb/graphio/internal/scan"
)

// asAdjacencyList weighs rows that each hold a node and then its targets. No
// node has two rows, and the targets mostly have rows of their own.
func (l *listProfile) asAdjacencyList() reading {
	isHead := func(name string) bool { return l.heads.counts[name] > 0 }
	closed := share(l.lists, func(names []string) bool { return len(names) == 1 || share(names[1:], isHead) == 1 })
	marked := share(l.rows[l.first:], func(r Row) bool { return strings.HasSuffix(r.Cells[0], ":") || scan.Cell(r.Cells, 1) == ":" }) == 1
	points, why := 0.0, "each row starts with another node, and lists any number of others"
	switch {
	case marked || l.byNetworkx() || l.multiline():
		points = declared - 1
	case l.heads.unique() && l.lengths > 2 && l.first > 0 && numbersTargets(l.rows[l.first-1].Cells):
		points = certain
	case !l.heads.unique() || !l.onePool():
	case l.packed:
		points = declared + 0.5 // "source,target" may well head it
	case l.first > 0 && numbersTargets(l.rows[l.first-1].Cells), l.weighted:
		points = certain
	case l.lengths == 1:
		if l.evenlyMixed() && (closed == 1 || !l.Whole) {
			points, why = likely, "each row starts with another node, and lists several others"
		} else if (closed == 1 || !l.Whole) && l.spansTheNodes() {
			points = possible
		}
	case l.lengths > 2 && (closed > 0.5 || l.heads.sorted || !l.Whole):
		points = certain
	case l.lengths > 2 || (l.rest.kind == texts && l.long > 1 && !l.spaced()) || (closed == 1 && len(l.lists) >= fewRows && share(l.lists, allDiffer) == 1):
		points = likely
	case closed == 1 || (l.long > 1 && l.rest.unique() && share(l.lists, allDiffer) == 1):
		points = possible
	}
	return newReading(adjacencyName, points, why, l.opener(adjacencyName))
}

// asHyperedges weighs rows that each hold a group of nodes, in which none comes first.
func (l *listProfile) asHyperedges() reading {
	points := 0.0
	switch {
	case !l.onePool() || share(l.lists, allDiffer) < 0.9 || l.spaced():
	case l.lengths > 2 && 5*l.usual <= 4*len(l.lists) && !l.heads.unique():
		points = certain
	case l.lengths > 2 && l.heads.unique():
		points = usual
	case l.lengths <= 2 && (l.evenlyMixed() || (len(l.lists) >= 100 && !l.heads.sorted && l.spansTheNodes())):
		points = possible
	}
	return newReading(hyperedgesName, points, "its rows hold any number of names from one set", l.opener(hyperedgesName))
}

// asSIF weighs rows that hold a node, one of a few relations, and any number of targets.
func (l *listProfile) asSIF() reading {
	points := 0.0
	if l.long > 0 && l.opt.Columns == "" && l.opt.Weight == "" && !slices.ContainsFunc(l.rows, func(r Row) bool { return width(r.Cells) == 2 }) {
		points = l.weighRelations()
	}
	return newReading(sifName, points, "the second cell of each row names a relation", l.opener(sifName))
}

func (l *listProfile) weighRelations() float64 {
	var sources, relations, targets []string
	for _, r := range l.rows {
		if sources = append(sources, r.Cells[0]); width(r.Cells) > 2 {
			relations, targets = append(relations, r.Cells[1]), append(targets, r.Cells[2:width(r.Cells)]...)
		}
	}
	middle := newColumn(relations)
	signs := middle.signs() // as CellNOpt writes
	if middle.kind != texts && (!signs || len(targets) == len(relations)) {
		return 0
	}
	from, to := newColumn(sources), newColumn(targets)
	alike := from.kind == to.kind && share(targets, func(name string) bool { return kindOf(name) == to.kind }) > 0.9
	ragged := len(sources) > len(relations) || len(targets) != (l.longest-2)*len(relations)
	switch few := 2*middle.distinct() <= len(relations); {
	case !alike || (!signs && compare(middle, from).shared+compare(middle, to).shared > 0) || (!ragged && l.longest > 3):
		return 0
	case share(relations, func(name string) bool { return hasWord(name, relationWords) }) == 1, ragged && few && compare(from, to).shared > 0:
		return certain + 1
	case ragged && compare(from, to).shared > 0:
		return likely + 0.25 // a little above an adjacency list
	case few && (ragged || (compare(from, to).shared == 0 && to.kind == texts && 3*middle.distinct()+3 <= min(from.distinct(), to.distinct()))):
		return possible
	}
	return 0
}

// listAdvice is for rows that fit no edge list.
func listAdvice() string {
	return fmt.Sprintf("If each row lists a node and its targets, %s. If each is a group, %s", setting("Format", adjacencyName), setting("Format", hyperedgesName))
}
