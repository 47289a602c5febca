package table

import (
	"strings"

	"github.com/tensornotebooks/tensor-notebooks/tscnb/graphio/internal/scan"
	"github.com/tensornotebooks/tensor-notebooks/tscnb/internal/typed/numeral"
)

// plain reports whether rows of integers need nothing but the integer parser.
func (t *edgeTable) plain() bool {
	return t.source == 0 && t.target == 1 && (!t.weighted || t.weight == 2) && t.kind < 0 && !t.keepRows && t.time.count == 0 && t.b.Where == nil &&
		!t.dicts && !t.bipartite && !numeral.CanonicalInteger(scan.Cell(t.heading, 0)) &&
		strings.IndexByte(" \t,;|", t.delimiter) >= 0 && !strings.ContainsAny(t.b.Opt.Comment, "0123456789")
}

// addIntegers adds the edges that the integer parser found.
func (t *edgeTable) addIntegers(k *scan.Block) {
	if !t.weighted && !t.undirected && !t.b.Opt.Undirected {
		t.b.IntegerEdges(k.Ends[:2*k.Lines])
		return
	}
	nodes, weight := &t.b.Nodes, 1.0
	for i := range k.Lines {
		if t.weighted {
			weight = k.Weights[i]
		}
		t.b.Edge(nodes.Integer(k.Ends[2*i]), nodes.Integer(k.Ends[2*i+1]), weight, t.undirected)
	}
}
