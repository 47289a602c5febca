package motif

import (
	"cmp"
	"slices"
)

// Around a hub, most neighbours are out of any one window. A diary finds the
// others without trying them all, so that a search costs about what it finds.

// A stamp is an event between a hub and a neighbour.
type stamp struct {
	at   int64
	with uint32
}

// longList is the number of candidates from which a diary is worth a look.
const longList = 64

// between returns the events of two nodes, each way.
func (l *lister) between(a, b uint32) [2][]int64 {
	return [2][]int64{l.events(l.original[a], l.original[b]), l.events(l.original[b], l.original[a])}
}

// writeDiaries lists each hub's events in the order of time.
func (l *lister) writeDiaries() map[uint32][]stamp {
	diaries := map[uint32][]stamp{}
	for hub := range uint32(l.all.nodes()) {
		if len(l.all.row(hub)) < longList {
			continue
		}
		var diary []stamp
		for _, e := range l.all.row(hub) {
			for _, times := range l.between(hub, e>>nodeShift) {
				for _, at := range times {
					diary = append(diary, stamp{at, e >> nodeShift})
				}
			}
		}
		slices.SortFunc(diary, func(a, b stamp) int { return cmp.Compare(a.at, b.at) })
		diaries[hub] = diary
	}
	return diaries
}

// timely returns those of the candidates for node j that meet the anchor within
// the window of a meeting of the first two nodes. If they are many, it returns all.
func (d *descent) timely(j, anchor int, list []entry) []entry {
	diary, window := d.diaries()[d.at[anchor]], d.Within.Microseconds()
	place := func(at int64) int {
		k, _ := slices.BinarySearchFunc(diary, at, func(s stamp, at int64) int { return cmp.Compare(s.at, at) })
		return k
	}
	near, effort := d.near[j][:0], 0
	for _, times := range d.between(d.at[0], d.at[1]) {
		for _, at := range times {
			stamps := diary[place(at-window):place(at+window+1)]
			if effort += 1 + len(stamps); effort > len(list) {
				return list
			}
			for _, s := range stamps {
				if k, _ := slices.BinarySearch(list, s.with<<nodeShift); k < len(list) && list[k]>>nodeShift == s.with {
					near = append(near, list[k])
				}
			}
		}
	}
	slices.Sort(near)
	d.near[j] = near
	return slices.Compact(near)
}
