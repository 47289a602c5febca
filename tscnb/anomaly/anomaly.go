package anomaly

import (
	"cmp"
	"context"
	"errors"
	"fmt"
	"slices"
	"strings"
	"time"

	"github.com/tensornotebooks/tensor-notebooks/tscnb/graph"
	"github.com/tensornotebooks/tensor-notebooks/tscnb/internal/chance"
	"github.com/tensornotebooks/tensor-notebooks/tscnb/internal/events"
	"github.com/tensornotebooks/tensor-notebooks/tscnb/internal/numeric/par"
	"github.com/tensornotebooks/tensor-notebooks/tscnb/internal/version"
	"github.com/tensornotebooks/tensor-notebooks/tscnb/motif"
)

// Options steer [Find]. The zero value looks for one-way 3-cycles anywhere in the graph.
type Options struct {
	// Motif is any motif whose instances are triangles, as read by [motif.Parse]. Default "M1".
	Motif string `json:"motif,omitempty"`
	// Loops looks for money that goes round 3 to 12 accounts, in order and Within the
	// window, in place of a motif. The graph must have times. Its weights are the amounts.
	Loops bool `json:"loops,omitempty"`
	// Top is the most groups to return. Default 10, or all the significant loops if they are more.
	Top int `json:"top,omitempty"`
	// Around, if not empty, names the nodes to start from. Each group then holds one of them.
	Around []string `json:"around,omitempty"`
	// Within and InOrder restrict the instances by their times; see [motif.Options].
	Within  time.Duration `json:"within,omitempty"`
	InOrder bool          `json:"inOrder,omitempty"`
	// Copies is the most random copies of each kind behind the p-values, the least of which
	// is 1/(Copies+1). The default is 199 on a small graph, and falls to 19 on a large one.
	Copies int `json:"copies,omitempty"`
	// Seed drives the copies. The groups and their scores do not depend on it.
	Seed uint64 `json:"seed,omitempty"`
	// MemoryLimit bounds the bytes spent on the instances of each graph. Default [motif.DefaultMemoryLimit].
	MemoryLimit int64 `json:"memoryLimit,omitempty"`
	// TimeLimit, if set, ends with an error a search that has run for so long.
	TimeLimit time.Duration `json:"timeLimit,omitempty"`
}

// A Group is a lead: a set of nodes with more instances than expected, or a loop.
type Group struct {
	// Nodes holds the members' names, from the one in most of the group's instances.
	// Those of a loop are in the order of payment.
	Nodes []string `json:"nodes"`
	// Observed counts the instances among the members, and Expected is what the rest of the
	// network predicts for a group with so many triangles. For a loop, they are the times
	// that money went round, and the number of loops with such a score in a random copy.
	Observed int     `json:"observed"`
	Expected float64 `json:"expected"`
	Score    float64 `json:"score"`
	// P is the chance that the search finds any group with this score in a random copy.
	P float64 `json:"p"`
	// First and Last are the times of the first and last rows behind the group, if the
	// graph has times. Sum adds up the weights of those rows, if it has weights.
	First time.Time `json:"first,omitzero"`
	Last  time.Time `json:"last,omitzero"`
	Sum   float64   `json:"sum,omitempty"`
}

// Significant reports whether the group stands out from chance, with P at most 0.05.
func (g Group) Significant() bool { return g.P <= level }

// A Result ranks the groups of a graph. Treat it as read-only.
type Result struct {
	// Options are those used, with the defaults filled in.
	Options Options      `json:"options"`
	Graph   *graph.Graph `json:"-"`
	// Groups holds the best first. No two share over half of the nodes of one, and no two loops share a payment.
	Groups []Group `json:"groups"`
	// Evidence holds the rows behind the groups. It is nil in a result saved in format version 1.
	Evidence *Evidence `json:"evidence,omitempty"`
	// Instances counts those in the whole graph, or the candidates for a loop.
	Instances int `json:"instances"`
	// Notes says in plain words what a reader should know.
	Notes []string `json:"notes"`
	// MadeBy names the version that searched, as in "tscnb 0.3.0". Early saved results have none.
	MadeBy string `json:"madeBy,omitempty"`
}

// Find searches g and random copies of it. A graph with no instance has no groups, and is no error.
func Find(ctx context.Context, g *graph.Graph, opts Options) (*Result, error) {
	s, err := newSearch(g, opts)
	if err != nil {
		return nil, err
	}
	limited := ctx
	if opts.TimeLimit > 0 {
		var cancel context.CancelFunc
		limited, cancel = context.WithTimeout(ctx, opts.TimeLimit)
		defer cancel()
	}
	r, err := par.Abandon(limited, func() (*Result, error) { return s.run(limited, g) })
	if err != nil && limited.Err() != nil {
		return nil, cmp.Or(ctx.Err(), fmt.Errorf("the search did not end within %v (%w): "+
			"raise TimeLimit (--time-limit), or ask for fewer Copies", opts.TimeLimit, limited.Err()))
	}
	return r, err
}

// A search is what stays the same from a graph to its copies.
type search struct {
	Options
	pattern motif.Motif
	byName  []int  // the graph's nodes, in the order of their names
	around  []bool // in that order; nil to start anywhere
}

func newSearch(g *graph.Graph, o Options) (*search, error) {
	if g == nil {
		return nil, errors.New("no graph given: load or build one first")
	}
	const work = 4_000_000 // edges or payments in all the copies of a small graph
	size, motifGiven := g.NumEdges(), strings.TrimSpace(o.Motif) != ""
	if o.Loops {
		size = len(events.Of(g).Times)
	} else {
		o.Motif, o.Top = cmp.Or(strings.TrimSpace(o.Motif), "M1"), cmp.Or(o.Top, usualTop)
	}
	o.Copies, o.Around = cmp.Or(o.Copies, min(200, max(20, work/(1+size)/20*20))-1), slices.Clone(o.Around)
	s := &search{Options: o, byName: g.ByName()}
	var err error
	switch s.pattern, err = motif.Parse(cmp.Or(o.Motif, "M1")); {
	case o.Loops && motifGiven:
		return nil, errors.New("a search for Loops takes no Motif: leave one of them out")
	case o.Loops && o.Within > 0 && o.Within < time.Millisecond:
		return nil, fmt.Errorf("option Within is only %v: give it a unit, as in 96 * time.Hour", o.Within)
	case o.Loops && !g.Timed():
		return nil, errors.New("a loop is payments in order of time, and the graph has no times: load it with a time column (LoadOptions.Time, --time-column)")
	case o.Loops && g.Undirected():
		return nil, errors.New("a loop follows payments from payer to payee, and here every payment runs both ways at once: load the file as directed, without Undirected (--undirected)")
	case o.Within < 0:
		return nil, fmt.Errorf("option Within is %v: give a positive duration, such as time.Hour", o.Within)
	case o.TimeLimit < 0:
		return nil, fmt.Errorf("option TimeLimit is %v: give a positive duration, such as time.Hour", o.TimeLimit)
	case err != nil:
		return nil, err
	case !s.pattern.Triangular():
		return nil, fmt.Errorf("anomalies are scored on triangles, and %s is not one: choose from M1 to M7, d3c and triangle, or a sum of them, or search for Loops", o.Motif)
	case o.Top < 0:
		return nil, fmt.Errorf("option Top is %d: give 1 or more groups", o.Top)
	}
	for _, name := range o.Around {
		i, found := g.Lookup(name)
		if !found {
			return nil, fmt.Errorf("option Around names %q, which is not a node: check its spelling", name)
		}
		if s.around == nil {
			s.around = make([]bool, g.NumNodes())
		}
		s.around[slices.Index(s.byName, i)] = true
	}
	return s, chance.Check(o.Copies)
}

const usualTop = 10

func (s *search) run(ctx context.Context, g *graph.Graph) (*Result, error) {
	sorted := g.Subgraph(s.byName, nil) // so that the order of a file's lines changes nothing
	r, find := &Result{Options: s.Options, Graph: g, Groups: []Group{}, MadeBy: version.Maker}, s.findGroups
	if s.Loops {
		find = s.findLoops
	}
	behind, err := find(ctx, sorted, r)
	if err != nil {
		return nil, err
	}
	r.gather(sorted, behind)
	return r, ctx.Err()
}
