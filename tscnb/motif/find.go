package motif

import (
	"cmp"
	"context"
	"errors"
	"fmt"
	"math"
	"slices"
	"time"

	"github.com/tensornotebooks/tensor-notebooks/tscnb/graph"
	"github.com/tensornotebooks/tensor-notebooks/tscnb/internal/history"
	"github.com/tensornotebooks/tensor-notebooks/tscnb/internal/numeric/components"
	"github.com/tensornotebooks/tensor-notebooks/tscnb/internal/numeric/par"
	"github.com/tensornotebooks/tensor-notebooks/tscnb/internal/numeric/tensor"
	"github.com/tensornotebooks/tensor-notebooks/tscnb/internal/progress"
	"github.com/tensornotebooks/tensor-notebooks/tscnb/internal/words"
)

// A Weighting makes an occurrence's weight from the weights of its edges.
type Weighting string

// The weightings. With any but Unweighted, an edge of weight zero counts as
// absent and a negative weight is an error.
const (
	Unweighted Weighting = ""
	Product    Weighting = "product"
	Mean       Weighting = "mean"
	Min        Weighting = "min"
)

// DefaultMemoryLimit is 4 GiB: about 36 million instances of 3 nodes, or 27
// million of 4.
const DefaultMemoryLimit = 4 << 30

// ErrTooMany is wrapped by the error for instances that would pass the memory limit.
var ErrTooMany = errors.New("too many instances")

// Options steer [Find]. The zero value finds every instance and ignores edge weights.
type Options struct {
	Weights Weighting
	// Filter keeps only the edges in an instance, and of those the
	// motif-connected component with most nodes. Instances are found first, on
	// the whole graph.
	Filter bool
	// MemoryLimit bounds the bytes that the instances will take, here and in
	// clustering. Default [DefaultMemoryLimit].
	MemoryLimit int64
	// Within, if set, keeps the occurrences for which one event can be chosen on
	// each edge so that they span at most this long. An occurrence counts once,
	// however many choices fit. Its type still comes from the whole graph.
	Within time.Duration
	// InOrder asks also that the chosen times never decrease along a chain, or
	// along a cycle from one of its nodes. Other motifs refuse it.
	InOrder bool
	// Relist, if set, accepts instances that do not fit in memory. They are not
	// stored, but listed again on each pass over them, unless a pass would take
	// longer than this. Many unweighted triples are then held in a closed form.
	Relist time.Duration
}

const findStage = "finding instances"

// A search is one call of Find.
type search struct {
	Options
	g        *graph.Graph
	name     string
	order    int
	plain    bool     // an instance's weight follows from how its nodes are joined
	tables   []*table // one for each size of term
	room     int64    // the bytes that the whole job may still take
	capacity float64  // how many instances fit
	used     *edgeSet
	zeros    int // edges that were left out for their weight
}

// Find lists the instances of m in g. It estimates their number first, and
// returns [ErrTooMany] if they would not fit and Relist does not allow for that.
// No instance is not an error.
//
// Triangular motifs cost O(edges^1.5) at worst; others cost about as much as
// the connected subgraphs that start like them.
func Find(ctx context.Context, g *graph.Graph, m Motif, opts Options) (*Tensor, error) {
	s, err := newSearch(g, m, opts)
	if err != nil {
		return nil, err
	}
	return par.Abandon(ctx, func() (*Tensor, error) { return s.run(ctx, m) })
}

func (s *search) run(ctx context.Context, m Motif) (*Tensor, error) {
	progress.Report(ctx, findStage, 0, 0)
	write, err := s.list(ctx, m)
	if err != nil {
		return nil, err
	}
	t := &Tensor{graph: s.g, used: s.used.has}
	nodes := components.All(s.g.NumNodes())
	if s.Filter {
		nodes = s.largestComponent()
		t = &Tensor{graph: s.g.Subgraph(nodes, s.used.has)}
	}
	if s.zeros > 0 { // only now, as the filter's subgraph would not keep the note
		note := fmt.Sprintf("Left out %s of weight zero.", words.Count(s.zeros, "edge"))
		t.graph = history.Remark(t.graph, note)
	}
	sparse, err := write(ctx, nodes)
	if err != nil {
		return nil, err
	}
	t.handle = tensor.Wrap(sparse)
	if s.Weights != Unweighted {
		if err := sparse.CheckWeights(ctx); ctx.Err() != nil {
			return nil, ctx.Err()
		} else if err != nil {
			return nil, fmt.Errorf("%w: rescale the edge weights, or combine them by %q", err, Mean)
		}
	}
	return t, nil
}

func newSearch(g *graph.Graph, m Motif, opts Options) (*search, error) {
	opts.MemoryLimit = cmp.Or(opts.MemoryLimit, DefaultMemoryLimit)
	switch err := checkGraph(g); {
	case err != nil:
		return nil, err
	case m.Order() == 0:
		return nil, errors.New("no motif given: make one with motif.Parse")
	case opts.MemoryLimit < 0:
		return nil, fmt.Errorf("option MemoryLimit is %d: give a positive number of bytes", opts.MemoryLimit)
	case !slices.Contains([]Weighting{Unweighted, Product, Mean, Min}, opts.Weights):
		return nil, fmt.Errorf("option Weights is %q: give %q, %q or %q, or nothing to ignore edge weights", opts.Weights, Product, Mean, Min)
	}
	listed := g.NumEdges()
	if err := opts.checkWindow(g, m); err != nil {
		return nil, err
	}
	if opts.Weights != Unweighted {
		var err error
		if g, err = positiveEdges(g); err != nil {
			return nil, err
		}
	}
	s := &search{Options: opts, g: g, name: m.spec, order: m.Order(), used: newEdgeSet(g), zeros: listed - g.NumEdges()}
	s.plain = s.Weights == Unweighted && !s.timed()
	for size := 2; size <= maxSize; size++ {
		if terms := slices.DeleteFunc(slices.Clone(m.terms), func(t term) bool { return t.size != size }); len(terms) > 0 {
			s.tables = append(s.tables, newTable(terms))
		}
	}
	s.measureRoom()
	return s, nil
}

func checkGraph(g *graph.Graph) error {
	if g == nil {
		return errors.New("no graph given: load or build one first")
	}
	if g.NumNodes() > maxNodes {
		return fmt.Errorf("the graph has %d nodes, and the limit is %d: take a subgraph", g.NumNodes(), maxNodes)
	}
	return nil
}

func positiveEdges(g *graph.Graph) (*graph.Graph, error) {
	if !g.Weighted() && g.NumEdges() > 0 {
		return nil, errors.New("option Weights is set, but the graph has no edge weights: load it with a weight column, or with Count (--count) to count repeated rows, or leave Weights out")
	}
	zeros := 0
	for i := range g.NumNodes() {
		for k, w := range g.OutWeights(i) {
			if w < 0 {
				return nil, fmt.Errorf("the edge %q→%q has the negative weight %v, and a walk needs positive ones: "+
					"leave Weights out to ignore them, or load only the positive edges, as with Where: \"weight > 0\"", g.Name(i), g.Name(int(g.Out(i)[k])), w)
			} else if w == 0 {
				zeros++
			}
		}
	}
	if zeros == 0 {
		return g, nil
	} else if zeros == g.NumEdges() {
		return nil, errors.New("every weight is zero, so no instance has any: leave Weights out, or load the graph with another weight column")
	}
	return g.Subgraph(components.All(g.NumNodes()), func(i, k int) bool { return g.OutWeights(i)[k] > 0 }), nil
}

// A writer makes the tensor of the instances found on some nodes, which are whole components.
type writer func(ctx context.Context, keep []int) (*tensor.Sparse, error)

// closedFrom is the number of instances from which a closed form is quicker than storing them.
const closedFrom = 1 << 22

// list finds the instances and marks their edges.
func (s *search) list(ctx context.Context, m Motif) (writer, error) {
	if m.Triangular() && !s.timed() {
		t, err := s.triangles(ctx, s.tables[0])
		if s.Relist == 0 || !errors.Is(err, ErrTooMany) {
			return t.tensor, err
		}
	}
	l := s.newLister()
	expected, most := l.estimate(), s.capacity
	l.pass = expected.duration(s.plain)
	switch {
	case s.Relist > 0 && s.closedForm() && expected.instances > min(closedFrom, s.capacity):
		_, err := l.wedges(ctx, s.used)
		return l.Restrict, err
	case s.Relist > 0 && l.pass <= s.Relist:
		most = math.Inf(1)
	case expected.certain > 1.1*s.capacity: // near the limit the estimate is too rough to decide, and the count does
		return nil, s.refusal(l, expected.instances)
	}
	started, count, err := l.survey(ctx, expected.instances, most)
	if err == nil && count > most {
		err = s.refusal(l, max(count, expected.instances))
	}
	return func(ctx context.Context, keep []int) (*tensor.Sparse, error) {
		listing := l.among(keep).listing()
		listing.Started = components.Pick(started, keep)
		t, err := tensor.Listed(ctx, listing)
		if err != nil {
			return nil, err
		}
		return t.Stored(ctx)
	}, err
}

// largestComponent relies on patterns being connected: nodes are
// motif-connected just when the edges in instances connect them.
func (s *search) largestComponent() []int {
	sets := components.NewSets(s.g.NumNodes())
	par.Blocks(s.g.NumNodes(), 1<<10, func(lo, hi int) {
		for i := lo; i < hi; i++ {
			for k, j := range s.g.Out(i) {
				if s.used.has(i, k) {
					sets.Join(int32(i), j)
				}
			}
		}
	})
	var largest []int
	for _, nodes := range sets.Groups() {
		if len(nodes) > len(largest) {
			largest = nodes
		}
	}
	return largest
}
