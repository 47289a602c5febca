package pajek

import (
	"fmt"
	"math"

	"github.com/tensornotebooks/tensor-notebooks/tscnb/graphio/internal/codec"
	"github.com/tensornotebooks/tensor-notebooks/tscnb/internal/typed/numeral"
	"github.com/tensornotebooks/tensor-notebooks/tscnb/internal/words/cite"
)

// unknown is the count of vertices in a file that states none.
const unknown = -1

// vertices knows which numbers are vertices. Pajek's run from 1 to the count.
// Infomap's may also run from 0, or be any that the file lists.
type vertices struct {
	b               *codec.Builder
	count           int
	lowest, highest uint64 // of the numbers seen
}

func newVertices(b *codec.Builder, count int) *vertices {
	return &vertices{b: b, count: count, lowest: math.MaxUint64}
}

// list adds the vertex of a line under *Vertices.
func (v *vertices) list(written string) (int32, error) {
	return v.find(written, func() bool { return int(v.b.Nodes.Count) <= v.count })
}

// end finds an edge's end, which need not be listed.
func (v *vertices) end(written string) (int32, error) { return v.find(written, v.inRange) }

// find returns a number's node. A new one is added, and must then fit the count.
func (v *vertices) find(written string, fits func() bool) (int32, error) {
	number, ok := numeral.PlainInteger(written)
	if !ok {
		number, ok = numeral.PlainInteger(numeral.AsInteger(written))
	}
	if ok {
		before := v.b.Nodes.Count
		node := v.b.Nodes.Integer(number)
		v.lowest, v.highest = min(v.lowest, number), max(v.highest, number)
		if node < before || v.count == unknown || fits() {
			return node, nil
		}
	} else if v.count == unknown {
		return 0, fmt.Errorf("%s is not a vertex's number: mend the line", cite.Excerpt(written))
	}
	return 0, fmt.Errorf("%s is not a vertex's number from 1 to %d: mend the line or the header", cite.Excerpt(written), v.count)
}

// first is the number that the vertices count from.
func (v *vertices) first() uint64 { return min(v.lowest, 1) }

func (v *vertices) inRange() bool { return v.highest < v.first()+uint64(v.count) }

// complete adds the vertices that are counted, but that no line has named.
func (v *vertices) complete() error {
	switch {
	case v.count == unknown || int(v.b.Nodes.Count) == v.count:
		return nil
	case !v.inRange():
		return fmt.Errorf("the vertex %d is not among the %d that the header counts: mend one of them", v.highest, v.count)
	}
	return v.b.AddNumbered("", int(v.first())+v.count-1) // a 0 is there already
}
