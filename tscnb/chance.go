package tscnb

import (
	"context"
	"fmt"

	"github.com/tensornotebooks/tensor-notebooks/tscnb/graph"
	"github.com/tensornotebooks/tensor-notebooks/tscnb/internal/words"
	"github.com/tensornotebooks/tensor-notebooks/tscnb/motif"
)

// Rewired returns a random graph in which each node has the degrees and the number
// of reciprocal pairs that it has in g; see [graph.Rewired].
func Rewired(g *Graph, seed uint64) (*Graph, error) {
	ctx, done := begin()
	defer done()
	return graph.Rewired(ctx, g, seed)
}

// MotifCounts has a row for each motif of three nodes, M1 to M13.
type MotifCounts []motif.Count

// CensusOptions give [CensusWith] a window of time (Within, InOrder), or rewired copies to
// compare with (Copies, Seed). [motif.CensusOptions] describes each field.
type CensusOptions = motif.CensusOptions

// Census counts each motif of three nodes, and the nodes that it covers. A motif that
// covers few nodes leaves the rest unassigned. It is [CensusWith] with no option.
func Census(g *Graph) (MotifCounts, error) { return CensusWith(g, CensusOptions{}) }

// CensusWith is [Census] within a window of time, or beside what chance would give.
func CensusWith(g *Graph, opts CensusOptions) (MotifCounts, error) {
	return remembered(g, opts, func(ctx context.Context) ([]motif.Count, error) { return motif.CensusWith(ctx, g, opts) })
}

// Table has a row for each motif, with any comparison with chance.
func (counts MotifCounts) Table() Table {
	t := Table{Columns: []string{"Motif", "Instances", "Nodes", "Share of the nodes"}}
	if counts.hasChance() {
		t.Columns = append(t.Columns, "Expected", "z", "Profile")
		t.Notes = []string{"Expected is the mean in rewired copies with the same degrees, and z is the count's distance from it in standard deviations. The profile is z scaled to length 1."}
	}
	for _, c := range counts {
		row := []any{c.Motif, c.Instances, c.Nodes, c.Share}
		if c.Chance != nil {
			row = append(row, c.Chance.Expected, c.Chance.Z, c.Chance.Profile)
		}
		t.Rows = append(t.Rows, row)
	}
	return t
}

func (counts MotifCounts) hasChance() bool { return len(counts) > 0 && counts[0].Chance != nil }

// Chance clusters so many rewired copies of the graph in the same way, and compares
// their scores with the result's; see [tsc.Result.Chance].
func (r *Result) Chance(copies int) (Table, error) {
	ctx, done := begin()
	defer done()
	scores, err := r.Result.Chance(ctx, copies)
	t := Table{
		Title: "Beside " + words.Int(copies) + " rewired copies", Columns: []string{"Score", "Observed", "Expected", "Deviation", "p"},
		Notes: []string{fmt.Sprintf("p is the chance that a random network with the same degrees does as well: with a conductance as low, "+
			"or with a modularity or a number of instances as high. It cannot be below %s. The conductance is that of the worst cluster.", words.Digits(1/float64(copies+1), 2))},
	}
	for _, s := range scores {
		t.Rows = append(t.Rows, []any{s.Score, s.Observed, s.Expected, s.Deviation, s.P})
	}
	return t, err
}
