package tensor

import (
	"context"
	"sort"
	"sync/atomic"
	"time"

	"github.com/tensornotebooks/tensor-notebooks/tscnb/internal/numeric/par"
)

// A Visit gets an instance's distinct nodes, which it must not keep, and its weight.
type Visit func(nodes []int32, weight float64)

// A Lister finds instances anew on each call, always in the same order. It is
// safe for concurrent use.
type Lister interface {
	// List visits the instances that start at a node, or all that hold it, with
	// that node first. Each starts at one of its nodes. It stops when ctx ends.
	List(ctx context.Context, node int, all bool, visit Visit)
	// Restrict is [Sparse.Restrict].
	Restrict(ctx context.Context, keep []int) (*Sparse, error)
}

// A Listing describes instances that are not stored.
type Listing struct {
	Lister
	Order, N int
	Short    bool          // some may have fewer than Order nodes
	Started  []int         // the number that start at each node; nil if not yet known
	Wedges   *Wedges       // nil if they have no closed form
	Capacity float64       // how many could be stored
	Pass     time.Duration // about how long it takes to list them all
}

// TooSlow is the error for instances that are too many to store, and too slow to list again.
type TooSlow struct {
	Instances float64
	Pass      time.Duration
	Err       error
}

func (e *TooSlow) Error() string { return e.Err.Error() }
func (e *TooSlow) Unwrap() error { return e.Err }

// listed is what a Sparse has in place of its arrays.
type listed struct {
	Listing
	count  int
	starts par.Lazy[[]int] // node i starts the instances from starts[i] to starts[i+1]
	stored par.Lazy[*Sparse]
	page   atomic.Pointer[page]
}

func (l *listed) fits() bool { return float64(l.count) <= l.Capacity }

// Listed returns a tensor that lists its instances again for each pass over them.
func Listed(ctx context.Context, l Listing) (*Sparse, error) {
	t := &Sparse{Order: l.Order, N: l.N, short: l.Short, listed: &listed{Listing: l}}
	if l.Wedges != nil {
		t.listed.count = l.Wedges.Instances
		return t, ctx.Err()
	}
	starts, err := t.starts(ctx)
	if err != nil {
		return nil, err
	}
	t.listed.count = starts[t.N]
	return t, nil
}

func (t *Sparse) starts(ctx context.Context) ([]int, error) {
	return t.listed.starts.Get(ctx, func() ([]int, error) {
		starts := make([]int, t.N+1)
		if copy(starts, t.listed.Started) == 0 {
			t.eachNode(ctx, func(i int) {
				count := 0
				t.listed.List(ctx, i, false, func([]int32, float64) { count++ })
				starts[i] = count
			})
		}
		par.Offsets(starts)
		return starts, ctx.Err()
	})
}

// nodePieces cuts the nodes finely, as the work at each is unknown and very uneven.
func (t *Sparse) nodePieces() []int { return par.Even(t.N, 1<<12, 8) }

func (t *Sparse) eachNode(ctx context.Context, do func(i int)) {
	_ = par.Ranges(ctx, t.nodePieces(), func(_, _, lo, hi int) {
		for i := lo; i < hi; i++ {
			do(i)
		}
	})
}

// scattered puts the nodes in an order in which any long range has its share of the hubs.
func (t *Sparse) scattered(k int) int {
	const prime = 2654435761 // above any number of nodes
	return int(uint64(k) * prime % uint64(t.N))
}

// Cost is for instances that do not fit in memory, and zero for others. It says about
// how long a pass over them takes, and whether the cuts and products with W need none.
func (t *Sparse) Cost() (pass time.Duration, closedForm bool) {
	if t.listed == nil || t.listed.fits() {
		return 0, false
	}
	return t.listed.Pass, t.listed.Wedges != nil
}

// Countless reports whether the instances are wedges that far outnumber the edges, as
// around a hub. Whatever their closed form can tell should then not be found by a pass.
func (t *Sparse) Countless() bool {
	return t.listed != nil && t.listed.Wedges != nil && t.Len() > max(1<<22, 64*len(t.listed.Wedges.Kinds))
}

// Stored returns t with its instances in memory if they fit there, and otherwise t.
func (t *Sparse) Stored(ctx context.Context) (*Sparse, error) {
	if t.listed == nil || !t.listed.fits() {
		return t, nil
	}
	return t.listed.stored.Get(ctx, func() (*Sparse, error) {
		starts, err := t.starts(ctx)
		if err != nil {
			return nil, err
		}
		all := t.newPage(0, t.Len())
		t.eachNode(ctx, func(i int) { all.fill(ctx, t.listed, i, starts[i]) })
		return New(ctx, t.Order, t.N, all.nodes, all.Weights)
	})
}

// A page holds the listed instances from first on.
type page struct {
	*Sparse
	first int
}

func (t *Sparse) newPage(first, count int) *page {
	return &page{&Sparse{Order: t.Order, short: t.short, nodes: par.Make[int32](count * t.Order), Weights: par.Make[float64](count)}, first}
}

func (p *page) holds(k int) bool { return p != nil && k >= p.first && k < p.first+p.Len() }

// fill keeps its share of the instances that start at a node, the first of which is number k.
func (p *page) fill(ctx context.Context, l Lister, node, k int) {
	l.List(ctx, node, false, func(nodes []int32, weight float64) {
		if at := k - p.first; p.holds(k) {
			for j := range p.Order {
				p.nodes[at*p.Order+j] = nodes[min(j, len(nodes)-1)]
			}
			p.Weights[at] = weight
		}
		k++
	})
}

// Lookup returns the distinct nodes of instance k, and its weight. If the
// instances are not stored, it is quick only while k rises in small steps.
func (t *Sparse) Lookup(k int) ([]int32, float64) {
	if t.listed == nil {
		return t.instance(k), t.Weights[k]
	}
	const pageSize = 1 << 20
	p, ctx := t.listed.page.Load(), context.Background()
	if !p.holds(k) {
		starts, _ := t.starts(ctx) // which fails only if ctx ends
		first := k - k%pageSize
		p = t.newPage(first, min(pageSize, t.Len()-first))
		for i := sort.SearchInts(starts, first+1) - 1; starts[i] < first+p.Len(); i++ {
			p.fill(ctx, t.listed, i, starts[i])
		}
		t.listed.page.Store(p)
	}
	return p.Lookup(k - p.first)
}
