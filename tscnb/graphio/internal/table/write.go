package table

import (
	"fmt"
	"io"
	"maps"
	"slices"
	"strings"

	"github.com/tensornotebooks/tensor-notebooks/tscnb/graph"
	"github.com/tensornotebooks/tensor-notebooks/tscnb/internal/events"
	"github.com/tensornotebooks/tensor-notebooks/tscnb/internal/store/sheetcsv"
	"github.com/tensornotebooks/tensor-notebooks/tscnb/internal/words/cite"
)

// encode gives a node with no edge a row with no target. So it does for a node
// that the reader would otherwise take for a slip.
func encode(w io.Writer, g *graph.Graph) error {
	names, entered := make([]any, g.NumNodes()), make([]bool, g.NumNodes())
	for i := range names {
		if name := g.Name(i); name == "" || strings.Contains(name, "\x00") || name != strings.ToValidUTF8(name, "") {
			return fmt.Errorf("CSV cannot hold the name %s of node %d: rename it with WithNames", cite.Excerpt(name), i)
		}
		names[i] = g.Name(i)
		for _, j := range g.Out(i) {
			entered[j] = true
		}
	}
	declared := needDeclaring(g, entered)
	header := []string{"Source", "Target", "Weight"}
	for _, spelling := range []string{"source", "SOURCE"} {
		if slices.Contains(names, any(header[0])) {
			header[0] = spelling // a row like the header would be read as one
		}
	}
	if !g.Weighted() {
		header = header[:2]
	}
	if g.Timed() {
		header = append(header, "Time")
	}
	return sheetcsv.Write(w, header, func(yield func([]any) bool) {
		cells := make([]any, len(header))
		for i, name := range names {
			clear(cells)
			cells[0] = name
			if (declared[g.Name(i)] || (len(g.Out(i)) == 0 && !entered[i])) && !yield(cells) {
				return
			}
			for k, j := range g.Out(i) {
				if cells[1] = names[j]; g.Weighted() {
					cells[2] = g.OutWeights(i)[k]
				}
				if !yieldEdge(g, cells, g.Events(i, k), g.EventWeights(i, k), yield) {
					return
				}
			}
		}
	})
}

// yieldEdge gives an edge a row for each of its events, or one row if it has none.
func yieldEdge(g *graph.Graph, cells []any, instants []int64, weights []float64, yield func([]any) bool) bool {
	last, clock := len(cells)-1, events.Of(g).Clock
	for k, t := range instants {
		if weights != nil {
			cells[2] = weights[k]
		}
		if cells[last] = clock.At(t); !yield(cells) {
			return false
		}
		if cells[last] = nil; g.Weighted() {
			cells[2] = 0 // if events have no weights, the first row has the edge's
		}
	}
	return len(instants) > 0 || yield(cells)
}

// needDeclaring returns the names that only a row of their own keeps as they are.
func needDeclaring(g *graph.Graph, entered []bool) map[string]bool {
	var s sides
	names, zeros := make([]string, g.NumNodes()), 0
	for i := range names {
		names[i] = g.Name(i)
		s.add(names[i], len(g.Out(i)) > 0, entered[i])
		if g.Weighted() {
			zeros += count(g.OutWeights(i), func(w float64) bool { return w == 0 })
		}
	}
	declared := map[string]bool{}
	respelled, _ := respellings(s.sources, s.targets)
	for _, name := range slices.Concat(gaps(names), slices.Collect(maps.Keys(respelled))) {
		declared[name] = true
	}
	if zeros > 0 && s.melted(g.NumEdges()) != notMelted {
		declared[names[0]] = true
	}
	return declared
}
