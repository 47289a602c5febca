package codec

import (
	"cmp"
	"math/bits"
	"math/rand/v2"
	"slices"
	"strconv"
	"strings"

	"github.com/tensornotebooks/tensor-notebooks/tscnb/internal/numeric/par"
	"github.com/tensornotebooks/tensor-notebooks/tscnb/internal/typed/numeral"
)

// A nodeIndex numbers names as they are first seen. Plain integers never become
// strings until the end: small ones index an array, whose size is bounded by the
// number of nodes, and the rest are kept in a flat hash table. A Go map in its
// place makes loading twitter_combined take a third more CPU time.
type nodeIndex struct {
	small      []int32 // the node's number plus one
	slots      []slot
	shift      uint
	multiplier uint64 // random, so that no set of ids is always slow
	hashed     int
	texts      map[string]int32
	Count      int32
}

type slot struct {
	key  uint64
	next int32 // the node's number plus one; 0 marks an empty slot
}

func newNodeIndex() nodeIndex {
	return nodeIndex{slots: make([]slot, 1<<8), shift: 64 - 8, multiplier: rand.Uint64() | 1, texts: map[string]int32{}}
}

// find returns the slot that holds key, or else the empty one where it belongs.
func (x *nodeIndex) find(key uint64) *slot {
	h := key * x.multiplier
	for i := (h ^ h>>32) * 0x9e3779b97f4a7c15 >> (x.shift & 63); ; i = (i + 1) & uint64(len(x.slots)-1) {
		if s := &x.slots[i]; s.key == key || s.next == 0 {
			return s
		}
	}
}

// Integer is Number for a name that is a plain integer.
func (x *nodeIndex) Integer(key uint64) int32 {
	if next := x.next(key); next != 0 {
		return next - 1
	}
	if size := uint64(1) << bits.Len64(key); key >= uint64(len(x.small)) && size <= 256+8*uint64(x.Count) {
		x.small = append(par.Make[int32](int(size))[:0], x.small...)[:size]
		x.rehash()
	}
	x.Count++
	if x.put(slot{key, x.Count}); 2*x.hashed > len(x.slots) {
		x.rehash()
	}
	return x.Count - 1
}

// next returns an integer's node plus one, or 0.
func (x *nodeIndex) next(key uint64) int32 {
	if key < uint64(len(x.small)) {
		return x.small[key]
	}
	return x.find(key).next
}

func (x *nodeIndex) put(s slot) {
	if s.key < uint64(len(x.small)) {
		x.small[s.key] = s.next
		return
	}
	*x.find(s.key) = s
	x.hashed++
}

// rehash sizes the table anew, and moves what is now small out of it.
func (x *nodeIndex) rehash() {
	old, size := x.slots, max(8, bits.Len(uint(2*x.hashed)))
	x.slots, x.shift, x.hashed = par.Make[slot](1<<size), uint(64-size), 0
	for _, s := range old {
		if s.next != 0 {
			x.put(s)
		}
	}
}

// Number returns a name's node, adding it if it is new.
func (x *nodeIndex) Number(name string) int32 {
	if key, ok := numeral.PlainInteger(name); ok {
		return x.Integer(key)
	}
	i, seen := x.texts[name]
	if !seen {
		i = x.Count
		x.Count++
		x.texts[strings.Clone(name)] = i // the name may be a slice of a whole block
	}
	return i
}

// Lookup finds a name's node, and adds none.
func (x *nodeIndex) Lookup(name string) (node int32, found bool) {
	if key, ok := numeral.PlainInteger(name); ok {
		next := x.next(key)
		return next - 1, next != 0
	}
	node, found = x.texts[name]
	return node, found
}

// HasText reports whether any name is not a plain integer.
func (x *nodeIndex) HasText() bool { return len(x.texts) > 0 }

// Names returns the name of each number given out so far.
func (x *nodeIndex) Names() []string {
	spare := *x
	spare.slots = slices.Clone(x.slots)
	names, _ := spare.names(false)
	return names
}

// names returns the nodes' names, and for each number given out, its node. The
// order is numeric if that is asked for and every name is an integer.
func (x *nodeIndex) names(numeric bool) (names []string, final []int32) {
	slots := make([]slot, 0, int(x.Count)-len(x.texts))
	for key, next := range x.small {
		if next != 0 {
			slots = append(slots, slot{uint64(key), next})
		}
	}
	hashed := slices.DeleteFunc(x.slots, func(s slot) bool { return s.next == 0 })
	slices.SortFunc(hashed, func(a, b slot) int { return cmp.Compare(a.key, b.key) })
	x.small, x.slots = nil, nil
	names, final = make([]string, x.Count), par.Make[int32](int(x.Count))
	for rank, s := range append(slots, hashed...) {
		node := s.next - 1
		if numeric && len(x.texts) == 0 {
			node = int32(rank)
		}
		names[node], final[s.next-1] = strconv.FormatUint(s.key, 10), node
	}
	for name, i := range x.texts {
		names[i], final[i] = name, i
		numeric = numeric && numeral.CanonicalInteger(name)
	}
	if numeric && len(x.texts) > 0 {
		order, seen := slices.Clone(final), slices.Clone(names)
		slices.SortFunc(order, func(a, b int32) int { return numeral.CompareIntegers(seen[a], seen[b]) })
		for rank, i := range order {
			names[rank], final[i] = seen[i], int32(rank)
		}
	}
	return names, final
}
