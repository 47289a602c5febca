package motif

import (
	"context"
	"slices"
	"sync"
	"sync/atomic"
	"time"

	"github.com/tensornotebooks/tensor-notebooks/tscnb/internal/numeric/components"
	"github.com/tensornotebooks/tensor-notebooks/tscnb/internal/numeric/par"
	"github.com/tensornotebooks/tensor-notebooks/tscnb/internal/numeric/tensor"
	"github.com/tensornotebooks/tensor-notebooks/tscnb/internal/progress"
)

// A lister finds the instances of any motif among some of the graph's nodes, as
// often as it is asked to. It numbers the nodes by falling degree, and starts each
// instance at its busiest node, so a search never fans out through a hub that
// it did not start from (Chiba and Nishizeki, 1985).
type lister struct {
	*search
	plans    []*plan
	all      *neighbours
	lists    [anyLink + 1]*neighbours // the entries of all whose link is in a set
	original []int32                  // by node: its number in the graph
	number   []int32                  // by node: its number in the tensor
	own      []int32                  // the inverse of number
	pass     time.Duration            // about how long it takes to list everything
	descents sync.Pool
	diaries  func() map[uint32][]stamp
}

func (s *search) newLister() *lister {
	l := &lister{search: s}
	for _, tb := range s.tables {
		l.plans = append(l.plans, plansFor(tb)...)
	}
	l.all, l.original = bothWays(s.g)
	l.number = l.original
	return l.indexed()
}

// indexed fills in what follows from all and number.
func (l *lister) indexed() *lister {
	l.own = make([]int32, len(l.number))
	for own, i := range l.number {
		l.own[i] = int32(own)
	}
	l.lists[anyLink], l.diaries = l.all, sync.OnceValue(l.writeDiaries)
	for _, p := range l.plans {
		for _, sets := range p.via {
			for _, set := range sets {
				if set != 0 && l.lists[set] == nil {
					l.lists[set] = l.all.only(func(have link) bool { return set>>(have-1)&1 != 0 })
				}
			}
		}
	}
	return l
}

// among returns the lister of the tensor's nodes in keep, which it renumbers from 0.
func (l *lister) among(keep []int) *lister {
	if len(keep) == len(l.own) {
		return l
	}
	kept := make([]int, len(keep))
	for k, i := range keep {
		kept[k] = int(l.own[i])
	}
	slices.Sort(kept)
	sub := &lister{search: l.search, plans: l.plans, pass: l.pass, all: l.all.among(kept), original: components.Pick(l.original, kept)}
	number, release := components.BorrowNumbering(keep, len(l.own))
	defer release()
	for _, own := range kept {
		sub.number = append(sub.number, number[l.number[own]])
	}
	return sub.indexed()
}

// descend calls found for the instances that hold root and no other node below floor.
func (l *lister) descend(ctx context.Context, root, floor uint32, found func(*descent, code)) {
	d, _ := l.descents.Get().(*descent)
	if d == nil {
		d = &descent{lister: l, marks: make([]uint8, l.all.nodes())}
	}
	d.ctx, d.found = ctx, found
	d.from(root, floor)
	d.ctx, d.found = nil, nil
	l.descents.Put(d)
}

// List is for [tensor.Lister].
func (l *lister) List(ctx context.Context, node int, all bool, visit tensor.Visit) {
	root, floor := uint32(l.own[node]), uint32(0)
	if !all {
		floor = root
	}
	l.descend(ctx, root, floor, func(d *descent, c code) {
		if weight, edges := d.weight(c); edges != 0 {
			visit(d.in(l.number), weight)
		}
	})
}

// Restrict is for [tensor.Lister].
func (l *lister) Restrict(ctx context.Context, keep []int) (*tensor.Sparse, error) {
	sub := l.among(keep)
	listing := sub.listing()
	if l.closedForm() {
		var err error
		if listing.Wedges, err = sub.wedges(ctx, nil); err != nil {
			return nil, err
		}
	}
	return tensor.Listed(ctx, listing)
}

func (l *lister) listing() tensor.Listing {
	return tensor.Listing{Lister: l, Order: l.order, N: len(l.own), Short: len(l.tables) > 1, Capacity: l.capacity, Pass: l.pass}
}

// survey marks the edges that are in an instance, and counts the instances that
// start at each of the graph's nodes. It gives up once it has found more than most.
func (l *lister) survey(ctx context.Context, expected, most float64) (started []int, total float64, err error) {
	searching, giveUp := context.WithCancel(ctx)
	defer giveUp()
	var found atomic.Int64
	report := func(more int) {
		if float64(found.Add(int64(more))) > most {
			giveUp()
		}
		progress.Report(ctx, findStage, float64(found.Load()), expected)
	}
	const batch = 1 << 16
	started = make([]int, len(l.own))
	recent := par.NewScratch(func() *recentEdges { return new(recentEdges) })
	_ = par.Ranges(searching, par.Rows(l.all.start, 1<<8), func(worker, _, lo, hi int) {
		seen, count := recent.For(worker), 0
		note := func(d *descent, c code) {
			if _, edges := d.weight(c); edges != 0 {
				l.used.addNew(seen, d.in(l.original), edges)
				if count++; count%batch == 0 {
					report(batch)
				}
			}
		}
		for root := uint32(lo); root < uint32(hi); root++ {
			before := count
			l.descend(searching, root, root, note)
			started[l.original[root]] = count - before
		}
		report(count % batch)
	})
	return started, float64(found.Load()), ctx.Err()
}
