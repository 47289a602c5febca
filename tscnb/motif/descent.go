package motif

import (
	"context"
	"math/bits"
	"slices"
)

// A descent follows plans down from one root at a time. It is for one goroutine.
type descent struct {
	*lister
	*plan
	ctx   context.Context
	found func(d *descent, c code)
	floor uint32 // the least node that may be placed after the root
	at    [maxSize]uint32
	steps int // since ctx was last checked

	// marks holds, by node, its link from each marked node of at, and the flag placed.
	marks  []uint8
	marked [maxSize]bool
	// lookups counts the links of each node of at that were asked for while it was not marked.
	lookups [maxSize]int
	nodes   [maxSize]int32   // for found to fill
	near    [maxSize][]entry // for timely to fill
}

const placed = 1 << 7

// from finds the instances that hold root, and no other node below floor.
func (d *descent) from(root, floor uint32) {
	d.floor, d.at[0] = floor, root
	for _, d.plan = range d.plans {
		d.extend(1, 0)
	}
}

// extend tries every place for node j. The nodes before it are joined as c.
func (d *descent) extend(j int, c code) {
	anchor, list := d.candidates(j)
	if d.Within > 0 && j > 1 && len(list) >= longList {
		list = d.timely(j, anchor, list)
	}
	if d.steps += len(list); d.steps > 1<<16 {
		if d.ctx.Err() != nil {
			return
		}
		d.steps = 0
	}
	if len(list) == 0 {
		return
	}
	d.marks[d.at[j-1]] |= placed
	unmarked, last := d.prepare(j, anchor, len(list)), j+1 == d.term.size
	marks, fits, anchorShift, shift := d.marks, d.fits[j], 2*anchor&7, j*(j-1)&15
	for _, e := range list {
		node := e >> nodeShift
		links := code(marks[node]) | e&mutual<<anchorShift
		if links&placed != 0 {
			continue
		}
		if unmarked != 0 {
			links |= d.searchLinks(unmarked, node)
		}
		c := c | links<<shift
		if !fits[c] {
			continue
		}
		if d.at[j] = node; !last {
			d.extend(j+1, c)
		} else if len(d.rivals[c]) == 0 || d.least(&d.at, c) {
			d.found(d, c)
		}
	}
	if d.marked[j-1] {
		d.toggle(j - 1)
	}
	d.marks[d.at[j-1]] &^= placed
	d.lookups[j-1] = 0
}

// candidates returns the shortest list that holds every place for node j, and the node whose list it is.
func (d *descent) candidates(j int) (anchor int, list []entry) {
	anchor = -1
	for i, links := range d.via[j][:j] {
		if links == 0 {
			continue
		}
		if row := d.lists[links].row(d.at[i]); anchor < 0 || len(row) < len(list) {
			anchor, list = i, row
		}
	}
	floor := d.floor
	for _, i := range d.above[j] {
		floor = max(floor, d.at[i])
	}
	skip, _ := slices.BinarySearch(list, floor<<nodeShift)
	return anchor, list[skip:]
}

// prepare gets ready to ask for the links of the nodes before j to so many
// candidates. It marks a node's neighbours once searching its row has cost as
// much, and returns a bit for each node whose row must still be searched.
func (d *descent) prepare(j, anchor, candidates int) (unmarked uint) {
	const searchCost = 8 // in marks
	for i := range j {
		if i == anchor || d.marked[i] {
			continue
		}
		if d.lookups[i] += candidates; searchCost*d.lookups[i] >= len(d.all.row(d.at[i])) {
			d.toggle(i)
		} else {
			unmarked |= 1 << i
		}
	}
	return unmarked
}

// toggle marks the neighbours of node i, or takes their marks off again.
func (d *descent) toggle(i int) {
	marks := d.marks
	for _, e := range d.all.row(d.at[i]) {
		marks[e>>nodeShift] ^= uint8(e&mutual) << (2 * i & 7)
	}
	d.marked[i] = !d.marked[i]
}

// searchLinks returns the links to a node from some nodes of at, given as bits, as marks would hold them.
func (d *descent) searchLinks(from uint, node uint32) (links code) {
	for ; from != 0; from &= from - 1 {
		i := bits.TrailingZeros(from)
		links |= d.all.linkTo(d.at[i], node) << (2 * i)
	}
	return links
}

// in returns the placed nodes in another numbering. They are good until the next call.
func (d *descent) in(numbering []int32) []int32 {
	nodes := d.nodes[:d.term.size]
	for j := range nodes {
		nodes[j] = numbering[d.at[j]]
	}
	return nodes
}

// weight is [search.weigh] for the placed nodes.
func (d *descent) weight(c code) (total float64, used code) {
	if d.plain {
		return d.table.shapes[c].weight, d.table.shapes[c].edges
	}
	return d.weigh(d.table, d.in(d.original), c)
}
