package motif

import (
	"context"
	"slices"
	"sync"
	"sync/atomic"

	"github.com/tensornotebooks/tensor-notebooks/tscnb/internal/numeric/par"
	"github.com/tensornotebooks/tensor-notebooks/tscnb/internal/progress"
)

// triangles lists the instances of a closed 3-node motif, each once, from its
// node a of lowest degree through its middle node b to its third node c.
type triangles struct {
	*search
	table    *table
	up       *neighbours
	original []int32     // by node of up: its number in the graph
	edges    [64]uint8   // by code: the edges in an occurrence, 0 if there is none
	wanted   [4][4]uint8 // by the links a–b and b–c: a bit for each link a–c that makes an occurrence
	bounds   []int
	counts   []int32   // by entry a–b: the instances found from it
	thirds   [][]third // by piece
}

// A third completes a pair a–b to an instance.
type third struct {
	ac entry  // the place of c in a's row, above the links a–c and b–c
	bc uint32 // the place of that entry among all
}

const nearSize = 1 << 14

// triangleScratch holds a's row as a hash table that is small enough for the fastest cache.
type triangleScratch struct {
	near   [nearSize]uint8 // by slot: a bit for the link to each neighbour there
	last   [nearSize]int32 // by slot: the place in own of the last of them, plus one
	own    []ownEntry
	hits   []int32
	thirds []third
}

type ownEntry struct {
	entry  entry
	before int32 // the place of the one before in its slot, plus one
}

func (s *search) triangles(ctx context.Context, tb *table) (*triangles, error) {
	t := &triangles{search: s, table: tb}
	t.up, t.original = forTriangles(s.g)
	for c, shape := range tb.shapes {
		t.edges[c] = uint8(shape.edges)
		t.wanted[c&3][c>>4] |= uint8(min(shape.edges, 1)) << (c >> 2 & 3)
	}
	t.bounds, t.counts = par.Rows(t.up.start, 1<<12), par.Make[int32](len(t.up.entries))
	t.thirds = make([][]third, len(t.bounds)-1)
	scratch := par.NewScratch(func() *triangleScratch { return new(triangleScratch) })
	estimate := func() float64 { return t.estimate(ctx, scratch.For(0)) }
	if t.mostPossible() > s.capacity {
		if count := estimate(); count > s.capacity {
			return nil, s.tooMany(count)
		}
	}
	var found atomic.Int64
	err := par.Ranges(ctx, t.bounds, func(worker, piece, lo, hi int) {
		w := scratch.For(worker)
		w.thirds = w.thirds[:0]
		for a := lo; a < hi && float64(found.Load()+int64(len(w.thirds))) <= s.capacity; a++ {
			t.from(uint32(a), w)
		}
		t.thirds[piece] = slices.Clone(w.thirds)
		found.Add(int64(len(w.thirds)))
		progress.Report(ctx, findStage, float64(piece), float64(len(t.thirds)))
	})
	if count := float64(found.Load()); err == nil && count > s.capacity {
		err = s.tooMany(max(count, estimate()))
	}
	if err != nil {
		return nil, err
	}
	return t, t.markUsed(ctx)
}

// from finds the instances whose lowest node is a.
func (t *triangles) from(a uint32, w *triangleScratch) {
	first, row := t.up.start[a], t.up.row(a)
	if len(row) < 2 {
		return
	}
	w.own = w.own[:0]
	// Other workers set the used bits of these entries, hence the atomic loads.
	for k := range row {
		e := atomic.LoadUint32(&row[k])
		slot := e >> nodeShift % nearSize
		w.own = append(w.own, ownEntry{e, w.last[slot]})
		w.near[slot] |= 1 << (e & mutual)
		w.last[slot] = int32(k + 1)
		// Asking for all the rows at once overlaps their waits for memory.
		if next := t.up.row(e >> nodeShift); len(next) > 0 {
			atomic.LoadUint32(&next[0])
			atomic.LoadUint32(&next[len(next)-1])
		}
	}
	own := w.own
	for k := range own {
		b, ab := own[k].entry>>nodeShift, own[k].entry&mutual
		next := t.up.row(b)
		w.hits = slices.Grow(w.hits[:0], len(next))[:len(next)]
		used, before := uint8(0), len(w.thirds)
		for _, at := range w.hits[:closing(next, &w.near, &t.wanted[ab], w.hits)] {
			e := atomic.LoadUint32(&next[at])
			ac := w.last[e>>nodeShift%nearSize] - 1
			for ac >= 0 && own[ac].entry>>nodeShift != e>>nodeShift {
				ac = own[ac].before - 1
			}
			if ac < 0 {
				continue // another node has c's slot
			}
			links := own[ac].entry&mutual | e&mutual<<2
			edges := t.edges[(ab|links<<2)&63]
			if edges == 0 {
				continue
			}
			used |= edges
			own[ac].entry |= entry(edges) & (3 << usedShift)
			if bc := entry(edges>>4) << usedShift; e&bc != bc {
				atomic.OrUint32(&next[at], bc)
			}
			w.thirds = append(w.thirds, third{entry(ac)<<nodeShift | links, uint32(t.up.start[b]) + uint32(at)})
		}
		own[k].entry |= entry(used) & 3 << usedShift
		t.counts[first+k] = int32(len(w.thirds) - before)
	}
	for k, o := range own {
		if atomic.LoadUint32(&row[k])&o.entry != o.entry {
			atomic.OrUint32(&row[k], o.entry)
		}
		w.near[o.entry>>nodeShift%nearSize], w.last[o.entry>>nodeShift%nearSize] = 0, 0
	}
}

// closing notes where b's row may close a wanted triangle. It is the innermost
// loop, and has no branch that depends on the data.
//
//go:noinline
func closing(next []entry, near *[nearSize]uint8, wanted *[4]uint8, hits []int32) int {
	count := 0
	for k := range next {
		e := atomic.LoadUint32(&next[k])
		hits[count] = int32(k)
		count += (int(near[e>>nodeShift%nearSize]&wanted[e&mutual]) + 255) >> 8
	}
	return count
}

func (t *triangles) mostPossible() float64 {
	most := 0.0
	for a := range t.up.nodes() {
		d := float64(t.up.start[a+1] - t.up.start[a])
		most += d * (d - 1) / 2
	}
	return most
}

// estimate counts from evenly spaced nodes, few enough to take a moment.
func (t *triangles) estimate(ctx context.Context, w *triangleScratch) float64 {
	stride, count := 1+int(t.mostPossible()/1e6), 0
	for a := stride / 2; a < t.up.nodes() && ctx.Err() == nil; a += stride {
		w.thirds = w.thirds[:0]
		t.from(uint32(a), w)
		count += len(w.thirds)
	}
	return float64(count * stride)
}

// markUsed gives each of a few pieces bits of its own, as cores that wrote to
// the same ones would keep taking them from each other's caches.
func (t *triangles) markUsed(ctx context.Context) error {
	var merging sync.Mutex
	return par.Ranges(ctx, par.Rows(t.up.start, 1+len(t.up.entries)/8), func(_, _, lo, hi int) {
		bits := make([]uint32, len(t.used.bits))
		var edges [][2]int32
		for a := lo; a < hi && (a&1023 != 0 || ctx.Err() == nil); a++ {
			edges = t.appendUsed(edges, a)
			if len(edges) >= 256 || a == hi-1 {
				t.used.setAll(bits, edges)
				edges = edges[:0]
			}
		}
		merging.Lock()
		defer merging.Unlock()
		for k, word := range bits {
			t.used.bits[k] |= word
		}
	})
}

func (t *triangles) appendUsed(edges [][2]int32, a int) [][2]int32 {
	row, count := t.up.row(uint32(a)), len(edges)
	edges = slices.Grow(edges, 2*len(row))[:count+2*len(row)]
	for _, e := range row {
		low, high := t.original[a], t.original[e>>nodeShift]
		edges[count] = [2]int32{low, high}
		count += int(e >> usedShift & 1)
		edges[count] = [2]int32{high, low}
		count += int(e >> (usedShift + 1) & 1)
	}
	return edges[:count]
}
