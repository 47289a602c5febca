package graphcodec

import (
	"encoding/binary"
	"encoding/json"
	"io"
	"math"
	"slices"

	"github.com/tensornotebooks/tensor-notebooks/tscnb/graph"
	"github.com/tensornotebooks/tensor-notebooks/tscnb/internal/events"
	"github.com/tensornotebooks/tensor-notebooks/tscnb/internal/numeric/par"
)

// The binary form is read only by the code that wrote it, behind a checksum, so
// it has no version. Equal graphs give equal bytes, which makes it a fingerprint too.

var order = binary.LittleEndian

// Write writes the graph's binary form.
func Write(w io.Writer, g *graph.Graph) error {
	var buffer []byte
	var err error
	// each appends something for every node, and writes in large pieces.
	each := func(add func(i int)) {
		for i := 0; i < g.NumNodes() && err == nil; i++ {
			if add(i); len(buffer) >= 1<<16 {
				_, err = w.Write(buffer)
				buffer = buffer[:0]
			}
		}
	}
	texts := func(text func(i int) string) {
		each(func(i int) { buffer = order.AppendUint32(buffer, uint32(len(text(i)))) })
		each(func(i int) { buffer = append(buffer, text(i)...) })
	}
	d := describe(g)
	attributes := d.Attributes
	d.Attributes = nil
	log := events.Of(g)
	head, err := json.Marshal(header{d, g.NumNodes(), g.NumEdges(), g.Weighted(), g.AttrNames(), log.Start != nil, g.Timed(), log.Weights != nil, log.Rows != nil, log.Header})
	buffer = append(order.AppendUint32(buffer, uint32(len(head))), head...)
	texts(g.Name)
	for _, name := range g.AttrNames() {
		texts(func(i int) string { return attributes[name][i] })
	}
	each(func(i int) { buffer = order.AppendUint32(buffer, uint32(len(g.Out(i)))) })
	each(func(i int) {
		at := len(buffer)
		buffer = slices.Grow(buffer, 4*len(g.Out(i)))[:at+4*len(g.Out(i))]
		for k, j := range g.Out(i) {
			order.PutUint32(buffer[at+4*k:], uint32(j))
		}
	})
	each(func(i int) {
		for _, weight := range g.OutWeights(i) {
			buffer = order.AppendUint64(buffer, math.Float64bits(weight))
		}
	})
	for _, at := range log.Start {
		buffer = order.AppendUint64(buffer, uint64(at))
	}
	for _, at := range log.Times {
		buffer = order.AppendUint64(buffer, uint64(at))
	}
	for _, weight := range log.Weights {
		buffer = order.AppendUint64(buffer, math.Float64bits(weight))
	}
	for _, row := range log.Rows {
		buffer = append(order.AppendUint32(buffer, uint32(len(row))), row...)
	}
	if err == nil {
		_, err = w.Write(buffer)
	}
	return err
}

type header struct {
	description
	Nodes, Edges                      int
	Weighted                          bool
	Attrs                             []string
	Logged, Timed, EventWeights, Rows bool
	Header                            events.Header
}

// Read reads what Write wrote, and returns the bytes that follow it.
func Read(data []byte) (g *graph.Graph, rest []byte, err error) {
	take := func(size int) (taken []byte) {
		taken, data = data[:size], data[size:]
		return taken
	}
	numbers := func(count int) []int32 {
		values, raw := par.Make[int32](count), take(4*count)
		for k := range values {
			values[k] = int32(order.Uint32(raw[4*k:]))
		}
		return values
	}
	var h header
	if err := json.Unmarshal(take(int(numbers(1)[0])), &h); err != nil {
		return nil, nil, err
	}
	texts := func() []string {
		lengths, total := numbers(h.Nodes), 0
		for _, length := range lengths {
			total += int(length)
		}
		values, all := make([]string, h.Nodes), string(take(total))
		for i, length := range lengths {
			values[i], all = all[:length], all[length:]
		}
		return values
	}
	names := texts()
	h.Attributes = map[string][]string{}
	for _, name := range h.Attrs {
		h.Attributes[name] = texts()
	}
	degrees, targets := numbers(h.Nodes), numbers(h.Edges)
	var weights []float64
	if h.Weighted {
		weights = par.Make[float64](h.Edges)
		for k := range weights {
			weights[k] = math.Float64frombits(order.Uint64(take(8)))
		}
	}
	g, err = h.build(names, degrees, targets, weights)
	if err == nil && h.Logged {
		*events.Of(g) = h.readLog(take)
	}
	return g, data, err
}

func (h header) readLog(take func(size int) []byte) events.Log {
	word := func() uint64 { return order.Uint64(take(8)) }
	log := events.Log{Start: repeat(true, h.Edges+1, func() int { return int(word()) }), Header: h.Header}
	count := log.Start[h.Edges]
	log.Times = repeat(h.Timed, count, func() int64 { return int64(word()) })
	log.Weights = repeat(h.EventWeights, count, func() float64 { return math.Float64frombits(word()) })
	log.Rows = repeat(h.Rows, count, func() events.Row { return events.Row(take(int(order.Uint32(take(4))))) })
	return log
}

func repeat[T any](present bool, count int, next func() T) []T {
	if !present {
		return nil
	}
	values := make([]T, count)
	for k := range values {
		values[k] = next()
	}
	return values
}
