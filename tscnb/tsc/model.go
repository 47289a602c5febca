package tsc

import (
	"cmp"
	"context"
	"errors"
	"fmt"
	"slices"
	"strings"
	"sync"
	"time"

	"github.com/tensornotebooks/tensor-notebooks/tscnb/graph"
	"github.com/tensornotebooks/tensor-notebooks/tscnb/internal/compare"
	"github.com/tensornotebooks/tensor-notebooks/tscnb/internal/numeric/components"
	"github.com/tensornotebooks/tensor-notebooks/tscnb/internal/numeric/par"
	"github.com/tensornotebooks/tensor-notebooks/tscnb/internal/numeric/tensor"
	"github.com/tensornotebooks/tensor-notebooks/tscnb/internal/words"
	"github.com/tensornotebooks/tensor-notebooks/tscnb/motif"
)

// A Model is a graph with the instances of one motif, ready to be clustered
// many times. It is safe for concurrent use.
type Model struct {
	input  *graph.Graph // nil for a user's own tensor
	search Options      // only the fields that choose the instances
	passes float64      // over the instances, in the clustering that the model was made for
	byName par.Lazy[*sorted]
	// found is in the user's numbering. Unless that is by name, only questions about a result need it.
	found par.Lazy[*instances]
	// twin is set if no motif was named. The methods then have
	// two different defaults, and it serves those that this model does not.
	twin *Model
}

// instances is the tensor, and what every clustering of it needs.
type instances struct {
	tensor     *motif.Tensor
	support    func() *graph.Graph
	whole      *part
	components par.Lazy[[]*part]
}

func newInstances(t *motif.Tensor) *instances {
	s := &instances{tensor: t, support: sync.OnceValue(t.Support)}
	s.whole = &part{of: t, nodes: components.All(t.NumNodes())}
	return s
}

// motifComponents returns the motif-connected components, by their first nodes.
func (s *instances) motifComponents(ctx context.Context) ([]*part, error) {
	return s.components.Get(ctx, func() ([]*part, error) {
		groups, err := tensor.Of(s.tensor).Components(ctx)
		parts := make([]*part, len(groups))
		for k, nodes := range groups {
			parts[k] = s.whole.sub(nodes)
		}
		return parts, err
	})
}

// Prepare finds the instances that opts.Motif, Weights, Filter, Within and InOrder ask for.
func Prepare(ctx context.Context, g *graph.Graph, opts Options) (*Model, error) {
	m, err := newModel(g, opts)
	if err != nil {
		return nil, err
	}
	if _, err := m.sorted(ctx); err != nil {
		return nil, err
	}
	return m, nil
}

// newModel leaves the search until its instances are needed.
func newModel(g *graph.Graph, opts Options) (*Model, error) {
	if g == nil {
		return nil, errors.New("no graph given: load or build one first")
	}
	o, err := opts.Resolved()
	m := &Model{input: g, search: o.searchOnly(), passes: o.passes(false)}
	if strings.TrimSpace(opts.Motif) == "" && !o.timed() {
		m.twin = &Model{input: g, search: m.search, passes: m.passes}
		if m.twin.search.Motif = ""; o.method().byEvidence {
			m.twin.search.Motif = defaultMotif
		}
	}
	return m, err
}

// NewModel returns a model of a tensor of your own, such as one from
// [motif.FromHyperedges]. Its results have an empty Options.Motif.
func NewModel(t *motif.Tensor) *Model {
	m := &Model{}
	if t != nil && t.Graph() != nil {
		m.found.Set(newInstances(t))
	}
	return m
}

// instances returns those in the user's numbering. kept is what the filter is known to leave, or nil.
func (m *Model) instances(ctx context.Context, kept *graph.Graph) (*instances, error) {
	return m.found.Get(ctx, func() (*instances, error) {
		if m.search.Filter && kept != nil && !slices.IsSorted(m.input.ByName()) {
			return m.find(ctx, keptFirst(m.input, kept))
		}
		return m.find(ctx, m.input)
	})
}

// find searches g, which is the input in some order.
func (m *Model) find(ctx context.Context, g *graph.Graph) (*instances, error) {
	if g == nil {
		return nil, errors.New("the model has no tensor: make it with Prepare, or give NewModel a tensor")
	}
	pattern, err := m.search.pattern()
	if err != nil {
		return nil, err
	}
	o := m.search
	t, err := motif.Find(ctx, g, pattern, motif.Options{
		Weights: o.Weights, Filter: o.Filter, Within: o.Within, InOrder: o.InOrder,
		MemoryLimit: o.MemoryLimit, Relist: max(1, time.Duration(float64(o.timeLimit())/m.passes)),
	})
	if slow, ok := errors.AsType[*tensor.TooSlow](err); ok {
		return nil, o.tooSlow(slow.Instances, m.passes*slow.Pass.Seconds())
	}
	if err != nil {
		return nil, err
	}
	return newInstances(t), nil
}

// Tensor returns the model's instances. If the nodes are not in the order of
// their names, the first call finds them again.
func (m *Model) Tensor() *motif.Tensor {
	s, err := m.instances(context.Background(), m.Graph())
	if err != nil {
		return nil
	}
	return s.tensor
}

// Graph returns the graph that is clustered, after any filter.
func (m *Model) Graph() *graph.Graph {
	s, err := m.sorted(context.Background())
	if err != nil {
		return nil
	}
	return s.shown
}

// serving returns m, or its twin if that has the motif that opts come to.
func (m *Model) serving(opts Options) *Model {
	if o, _ := opts.Resolved(); m.twin != nil && o.Motif == m.twin.search.Motif {
		return m.twin
	}
	return m
}

// resolve fills in the options, with the model's own choice of instances.
func (m *Model) resolve(opts Options) (Options, error) {
	o, err := opts.Resolved()
	if err != nil {
		return o, err
	}
	if (opts.Motif != "" && !strings.EqualFold(o.Motif, cmp.Or(m.search.Motif, defaultMotif))) || (o.Weights != "" && o.Weights != m.search.Weights) || (o.Filter && !m.search.Filter) {
		return o, errors.New("options Motif, Weights and Filter choose the instances, and this model already has others: leave them out, or Prepare another model")
	}
	if o.timed() && (o.Within != m.search.Within || o.InOrder != m.search.InOrder) {
		return o, errors.New("options Within and InOrder choose the instances, and this model already has others: leave them out, or Prepare a model of a graph with times")
	}
	o.Within, o.InOrder = m.search.Within, m.search.InOrder
	o.Motif, o.Weights, o.Filter, o.MemoryLimit = m.search.Motif, m.search.Weights, m.search.Filter, m.search.MemoryLimit
	o.TimeLimit = cmp.Or(o.TimeLimit, m.search.TimeLimit)
	return o, nil
}

// Cluster clusters the model's graph. Options that choose the instances may be
// left out; if given, they must be the model's. It fails with [ErrNoInstance]
// if there is nothing to keep uncut.
func (m *Model) Cluster(ctx context.Context, opts Options) (*Result, error) {
	m = m.serving(opts)
	o, err := m.resolve(opts)
	if err != nil {
		return nil, err
	}
	s, err := m.sorted(ctx)
	if err != nil {
		return nil, err
	}
	if s.tensor.Len() == 0 {
		return nil, m.noInstance(ctx)
	}
	if err := o.checkTime(tensor.Of(s.tensor)); err != nil {
		return nil, err
	}
	j, err := newJob(m, s.instances, o)
	if err != nil {
		return nil, err
	}
	return par.Abandon(ctx, func() (*Result, error) { return j.run(ctx, s.show) })
}

// ErrNoInstance is wrapped by the error for a graph without the motif. The
// message names the motifs that the graph does have.
var ErrNoInstance = errors.New("no instance of the motif")

func (m *Model) noInstance(ctx context.Context) error {
	g := cmp.Or(m.input, m.Graph())
	if all := g; m.search.Weights != motif.Unweighted { // the search passed over edges of weight zero
		g = all.Subgraph(components.All(all.NumNodes()), func(i, k int) bool { return all.OutWeights(i)[k] > 0 })
	}
	if g.NumEdges() == 0 {
		return fmt.Errorf("%w: the graph has no edges; check that the right file and columns were read", ErrNoInstance)
	}
	if m.search.timed() {
		return fmt.Errorf("%w %s happens %s: widen the window, or take a census with it", ErrNoInstance, m.search.Motif, words.Window(m.search.Within, m.search.InOrder))
	}
	census, err := motif.Census(ctx, g)
	if err != nil {
		return err
	}
	var present []string
	for _, c := range census {
		if c.Instances > 0 {
			present = append(present, fmt.Sprintf("%s (%s)", c.Motif, words.Rough(c.Instances)))
		}
	}
	return fmt.Errorf("%w %s: choose one that the graph has: %s", ErrNoInstance, m.search.Motif, strings.Join(append(present, "edge"), ", "))
}

// Cluster finds the motif's instances in g, and clusters it.
func Cluster(ctx context.Context, g *graph.Graph, opts Options) (*Result, error) {
	m, err := newModel(g, opts)
	if err != nil {
		return nil, err
	}
	return m.Cluster(ctx, opts)
}

// Compare clusters g by each method in turn, on one set of instances. With an
// error, such as that of a cancelled ctx, it returns the results finished so far.
func Compare(ctx context.Context, g *graph.Graph, opts Options, methods ...Method) ([]*Result, error) {
	m, err := newModel(g, opts)
	if err != nil {
		return nil, err
	}
	with := func(method Method) Options { opts.Method = method; return opts }
	return compare.Run(ctx, opts.Method, methods, with, m.Cluster)
}
