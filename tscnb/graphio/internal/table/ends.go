package table

import (
	"cmp"
	"errors"
	"fmt"
	"slices"
	"strconv"
	"strings"

	"github.com/tensornotebooks/tensor-notebooks/tscnb/graphio/internal/scan"
	"github.com/tensornotebooks/tensor-notebooks/tscnb/internal/words/cite"
)

// chooseEnds finds the columns of the source and the target, or says why it cannot.
func (t *edgeTable) chooseEnds() (err error) {
	order := t.used
	if t.opt.Source == "" || t.opt.Target == "" {
		best, err := t.likelyEnds()
		if err != nil {
			return err
		}
		order = slices.Concat(best, order)
	}
	t.source, t.target = -1, -1
	if t.opt.Source != "" {
		if t.source, err = FindColumn("Source", t.opt.Source, t.names, t.width); err != nil {
			return err
		}
	}
	if t.opt.Target != "" {
		if t.target, err = FindColumn("Target", t.opt.Target, t.names, t.width); err != nil {
			return err
		}
	}
	for _, i := range order {
		if t.source < 0 && i != t.target {
			t.source = i
		} else if t.target < 0 && i != t.source {
			t.target = i
		}
	}
	switch {
	case t.source < 0 || t.target < 0:
		return fmt.Errorf("an edge needs two columns, but %s has one: check the file, or set Delimiter", cite.Excerpt(t.body[0].Text))
	case t.source == t.target:
		return errors.New("the Source and the Target are the same column: choose two")
	}
	return nil
}

// likelyEnds weighs the pairs of columns, and reports on its choice. It returns
// none if there is nothing to choose.
func (t *edgeTable) likelyEnds() ([]int, error) {
	asked := t.opt.Source != "" || t.opt.Target != ""
	all := t.namedEnds()
	named := len(all) > 0
	if !named {
		columns := t.withoutIndex()
		if len(columns) <= 2 || asked {
			return columns, nil
		}
		all = t.unnamedEnds(columns)
	}
	first := all[0]
	slices.SortStableFunc(all, func(a, b ends) int { return cmp.Compare(b.points, a.points) })
	if !named && all[0].near(first.claim) && all[0].shared < fewRows && first.shared > 0 && !t.doubted(first.source) {
		// So few names do not outweigh the usual order.
		all = append([]ends{first}, slices.DeleteFunc(all, func(e ends) bool { return e == first })...)
	}
	best, report := all[0], &t.b.Report
	switch {
	case asked:
		return []int{best.source, best.target}, nil
	case !named && t.names != nil && first.shared == 0 && best.shared < 2 && !t.onlyNames(best):
		advice := ""
		if share(t.body, func(r Row) bool { return allEntries(r.Cells[1:]) }) == 1 {
			advice = ". If the table is a matrix, " + setting("Format", matrixName)
		}
		return nil, fmt.Errorf("cannot tell which columns are an edge's ends: set Source and Target (--source, --target) to two of %s%s", cite.Listed(t.names), advice)
	case best.why != "":
		report.Notef("The ends are in %s, as %s.", best.what, best.why)
	}
	if len(all) > 1 {
		// A rival that gives the same graph, say by ids in place of names, is no cause for doubt.
		rival := all[1]
		apart := len(slices.Compact(slices.Sorted(slices.Values([]int{best.source, best.target, rival.source, rival.target})))) == 4
		alike := apart && rival.nodes == best.nodes && rival.edges == best.edges
		if best.near(rival.claim) && (!alike || best.source != first.source) {
			report.Notef("Warning: the ends may be in %s instead. If so, %s.", rival.what, t.asking(rival))
		} else if named || alike {
			report.Notef("Several columns could be an edge's ends: set Source and Target to choose others.")
		}
	}
	return []int{best.source, best.target}, nil
}

// asking words the options that choose two ends.
func (t *edgeTable) asking(e ends) string {
	options := []string{"Source", strconv.Itoa(e.source + 1), "Target", strconv.Itoa(e.target + 1)}
	if weight := t.likelyWeight(e.source, e.target); weight >= 0 && t.names == nil && e.source > 0 && t.opt.Weight == "" {
		options = append(options, "Weight", strconv.Itoa(weight+1))
	}
	return setting(options...)
}

// withoutIndex leaves out a first column that only numbers the rows. In
// "id,parent,weight" it does more, and so does an index of pandas's that repeats
// and leaves no two ends, as in ",,0" and ",variable,value".
func (t *edgeTable) withoutIndex() []int {
	if len(t.used) > 2 && t.names != nil {
		name := scan.Cell(t.names, t.used[0])
		twoLeft := len(t.used) > 3 || (!t.doubted(t.used[2]) && scan.Cell(t.names, t.used[1]) != "")
		if isIndexName(name) && (twoLeft || (name == "" && t.column(t.used[0]).unique())) {
			return t.used[1:]
		}
	}
	return t.used
}

// namedEnds returns the pairs that the header marks, and any finer pair within
// them, as accounts lie within banks.
func (t *edgeTable) namedEnds() (all []ends) {
	for _, pair := range EndPairs(t.time.blank(t.names)) {
		e, bare := t.newEnds(pair[0], pair[1]), len(words(t.names[pair[0]])) == 1
		if k := t.column(e.source).kind; (k == dates || (k == measures && !bare)) && e.sharing < 0.5 && len(t.used) > 3 || !bare && t.isFlag(e.source) && t.isFlag(e.target) {
			continue // as in "valid from" and "valid to"
		}
		if e.points = certain; bare && len(all) == 0 {
			e.points += certain
		}
		all = append(all, e)
	}
	if len(all) == 0 || all[0].points > certain {
		return all
	}
	// Of "from_bank" and "from_account", the ends are those with more names.
	slices.SortStableFunc(all, func(a, b ends) int { return b.nodes - a.nodes })
	all[0].points += certain
	coarse := all[0]
	for _, e := range t.pairs(t.free(coarse.source, coarse.target)) {
		if e.shared > 0 && e.nodes > coarse.nodes && t.liesWithin(e, coarse) {
			if e.points = coarse.points - 0.5; t.namedAlike(e) {
				e.points, e.why = coarse.points+0.5, "their names lie within those of "+coarse.what
			}
			all = append(all, e)
		}
	}
	return all
}

// namedAlike reports whether the names of two columns have a word in common.
func (t *edgeTable) namedAlike(e ends) bool {
	return hasWord(scan.Cell(t.names, e.source), strings.Join(words(scan.Cell(t.names, e.target)), " "))
}

// liesWithin reports whether each name at the fine ends goes with one name at the coarse ends.
func (t *edgeTable) liesWithin(fine, coarse ends) bool {
	links := map[[2]string]bool{}
	for row := range t.body {
		links[[2]string{t.column(fine.source).values[row], t.column(coarse.source).values[row]}] = true
		links[[2]string{t.column(fine.target).values[row], t.column(coarse.target).values[row]}] = true
	}
	return !t.doubted(fine.source) && !t.doubted(fine.target) && len(links) <= fine.nodes+fine.nodes/20
}

// unnamedEnds returns the first two columns, and then each pair that has something to say for itself.
func (t *edgeTable) unnamedEnds(columns []int) []ends {
	all := t.pairs(columns)
	first := &all[0]
	first.why = "they come first"
	if first.points += 1.5; t.names != nil && first.shared == 0 {
		first.points-- // a table with a header may well start with something else
	}
	plausible := slices.DeleteFunc(slices.Clone(columns[:min(len(columns), mostEnds)]), t.doubted)
	excuse := ""
	for _, i := range []int{first.target, first.source} {
		if _, why := t.doubt(i); why != "" {
			excuse = t.columnName(i) + " " + why
		}
	}
	rivals := all[:1:1]
	for _, e := range all[1:] {
		a, b := t.column(e.source), t.column(e.target)
		alike := a.kind == b.kind || (a.kind.whole() && b.kind.whole())
		// Ends that keep the first column have something else than names between them.
		skips := e.source == first.source && !t.doubted(first.target) && t.column(first.target).kind == a.kind && a.kind != texts
		// A layer is sorted, and repeats each of its nodes.
		layer := t.column(first.source).sorted && e.source == first.target && e.shared > 0 && 2*first.edges < e.edges
		switch {
		case excuse != "" && len(plausible) > 1 && e.source == plausible[0] && e.target == plausible[1] && (alike || t.names != nil):
			e.points, e.why = e.points+0.75, excuse
		case t.ruledOut(e.source), t.ruledOut(e.target), a.sorted && b.sorted, skips && e.avoidance < 0.75:
			continue
		case 10*min(a.filled, b.filled) < 9*min(t.column(first.source).filled, t.column(first.target).filled):
			continue // many rows would have no edge
		case !t.doubted(first.source) && (b.counter() || (a.counter() && t.column(first.source).distinct() == 1) || (e.avoidance < 0 && a.kind != texts)):
			continue // more likely a target and its weight
		case e.sharing >= 0.25 || layer || (e.ordered && e.shared > 0):
			e.why = "they draw on the same names"
		default:
			continue
		}
		rivals = append(rivals, e)
	}
	return rivals
}

// onlyNames reports whether two ends are the only columns that could hold names,
// or lead a column that cannot.
func (t *edgeTable) onlyNames(e ends) bool {
	columns := t.withoutIndex()
	if e.source == columns[0] && e.target == columns[1] && t.doubted(columns[2]) {
		columns = columns[:2]
	}
	return !slices.ContainsFunc(columns, func(i int) bool { return t.doubted(i) == (i == e.source || i == e.target) })
}
