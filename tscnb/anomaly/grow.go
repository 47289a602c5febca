package anomaly

import (
	"cmp"
	"math"
	"math/bits"
	"slices"
)

// largest is the most nodes in a group, each of which has a bit in a word.
const largest = 64

// patience returns how many nodes a group may take on with no gain. A sparse group
// needs many to get going, but one that has a good score would only crawl into the next.
func patience(highest float64) int {
	if highest > 0 {
		return 3
	}
	return 10
}

// A grower holds one group, and what each node would add to it.
type grower struct {
	*index
	around     []bool
	members    []int32 // by slot
	slots      uint64  // those in use
	inside     tally
	ends       ends
	ties       []tie   // by node
	candidates []int32 // every node that has had an instance with two members
}

// A tie is what a node has with the members, apart from itself.
type tie struct {
	adjacent       uint64 // their slots
	instances      int32
	member, listed bool
}

func newGrower(x *index, around []bool) *grower {
	return &grower{index: x, around: around, members: slices.Repeat([]int32{-1}, largest), ties: make([]tie, len(x.corners.start)-1)}
}

func (g *grower) size() int { return bits.OnesCount64(g.slots) }

func (g *grower) nodes() (nodes []int32) {
	for slots := g.slots; slots != 0; slots &= slots - 1 {
		nodes = append(nodes, g.members[bits.TrailingZeros64(slots)])
	}
	return nodes
}

// brings counts the instances and trials that hold node i and two other members.
func (g *grower) brings(i int32) tally {
	adjacent, closed, paths := g.ties[i].adjacent, 0, 0
	for slots := adjacent; slots != 0; slots &= slots - 1 {
		further := g.ties[g.members[bits.TrailingZeros64(slots)]].adjacent
		closed, paths = closed+bits.OnesCount64(further&adjacent), paths+bits.OnesCount64(further)
	}
	if !g.open {
		return tally{int(g.ties[i].instances), closed / 2}
	}
	degree := bits.OnesCount64(adjacent)
	if g.ties[i].member {
		paths -= degree // those that lead back to i
	}
	return tally{int(g.ties[i].instances), degree*(degree-1)/2 + paths - closed}
}

// scoreAfter returns the score once node i has joined or left.
func (g *grower) scoreAfter(i int32) float64 {
	sign := g.sign(i)
	return g.score(g.inside.plus(g.brings(i), sign), g.ends.plus(g.at[i], sign), g.size()+sign)
}

func (g *grower) sign(i int32) int {
	if g.ties[i].member {
		return -1
	}
	return 1
}

// toggle lets node i join or leave.
func (g *grower) toggle(i int32) {
	sign, slot := g.sign(i), bits.TrailingZeros64(^g.slots)
	g.inside, g.ends = g.inside.plus(g.brings(i), sign), g.ends.plus(g.at[i], sign)
	if sign < 0 {
		slot = slices.Index(g.members, i)
		g.members[slot] = -1
	} else {
		g.members[slot] = i
	}
	g.slots, g.ties[i].member = g.slots^1<<slot, sign > 0
	for _, j := range g.neighbours.of(i) {
		g.ties[j].adjacent ^= 1 << slot
	}
	for slots := g.ties[i].adjacent; slots != 0; slots &= slots - 1 {
		for _, corner := range g.thirds(i, g.members[bits.TrailingZeros64(slots)]) {
			third := &g.ties[int32(corner)]
			if third.instances += int32(sign); !third.listed {
				third.listed, g.candidates = true, append(g.candidates, int32(corner))
			}
		}
	}
}

// best returns the node whose joining, or else leaving, gives the highest score; -1 if there is none.
func (g *grower) best(nodes []int32, leaving bool) (node int32, highest float64) {
	node, highest = -1, math.Inf(-1)
	for _, i := range nodes {
		if t := g.ties[i]; t.member == leaving && (leaving || t.instances > 0) {
			if score := g.scoreAfter(i); score > highest {
				node, highest = i, score
			}
		}
	}
	return node, highest
}

// grow starts from a pair, adds the best node each time, and goes back to the best
// group on the way. Then it drops the members that no longer earn their place.
func (g *grower) grow(a, b int32) finding {
	g.toggle(a)
	g.toggle(b)
	var added []int32
	kept, highest := 0, math.Inf(-1)
	for g.size() < largest && len(added) < kept+patience(highest) {
		i, score := g.best(g.candidates, false)
		if i < 0 {
			break
		}
		g.toggle(i)
		if added = append(added, i); score > highest {
			kept, highest = len(added), score
		}
	}
	for _, i := range added[kept:] {
		g.toggle(i)
	}
	// The node that the user asked about has to stay.
	asked := func(i int32) bool { return g.around != nil && g.around[i] && (i == a || i == b) }
	for g.size() > 3 {
		i, score := g.best(slices.DeleteFunc(g.nodes(), asked), true)
		if score <= highest {
			break
		}
		g.toggle(i)
		highest = score
	}
	return g.release(highest)
}

// release describes the group, and empties it.
func (g *grower) release(score float64) finding {
	f, nodes := finding{inside: g.inside, ends: g.ends, predicted: g.predicted(g.inside, g.ends), score: score}, g.nodes()
	slices.SortFunc(nodes, func(a, b int32) int {
		return cmp.Or(cmp.Compare(g.ties[b].instances, g.ties[a].instances), cmp.Compare(a, b))
	})
	for _, i := range nodes {
		f.nodes = append(f.nodes, int(i))
		g.toggle(i)
	}
	for _, i := range g.candidates {
		g.ties[i].listed = false
	}
	g.candidates = g.candidates[:0]
	return f
}
