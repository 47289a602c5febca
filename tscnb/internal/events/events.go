// Package events holds what a graph keeps of the rows that its edges were made of.
package events

import (
	"encoding/binary"
	"slices"

	"github.com/tensornotebooks/tensor-notebooks/tscnb/internal/typed/times"
)

// A Log has the events of the graph's edge number e at [Start[e], Start[e+1]), in
// order of time. Start is nil if there is no log, and each other list if it is not known.
type Log struct {
	Start   []int
	Times   []int64 // in microseconds since 1970
	Weights []float64
	Rows    []Row
	Header
}

// A Header describes the rows.
type Header struct {
	Columns []string
	Values  []int       // the columns that the weights and the times were read from
	Clock   times.Clock // the zone of the times
}

// Pick returns the events at the given places, with no Start.
func (l Log) Pick(places []int32) Log {
	return Log{Times: pick(l.Times, places), Weights: pick(l.Weights, places), Rows: pick(l.Rows, places), Header: l.Header}
}

func pick[T any](values []T, places []int32) []T {
	if values == nil {
		return nil
	}
	picked := make([]T, len(places))
	for k, at := range places {
		picked[k] = values[at]
	}
	return picked
}

// A Row is a row of the input with its number there, packed, since there may be millions.
type Row string

// NewRow copies the cells.
func NewRow(number int, cells []string) Row {
	packed := binary.AppendUvarint(make([]byte, 0, 128), uint64(number))
	for _, cell := range cells {
		packed = append(binary.AppendUvarint(packed, uint64(len(cell))), cell...)
	}
	return Row(packed)
}

func (r Row) next() (value int, rest Row) {
	read, size := binary.Uvarint([]byte(r[:min(len(r), binary.MaxVarintLen64)]))
	return int(read), r[size:]
}

// Number returns the row's place in the input. Both directions of an undirected edge have the same.
func (r Row) Number() int {
	number, _ := r.next()
	return number
}

// Cells returns the row, cut or filled to the given width.
func (r Row) Cells(width int) []string {
	cells := slices.Repeat([]string{""}, width)
	_, r = r.next()
	for k := 0; k < width && r != ""; k++ {
		var size int
		size, r = r.next()
		cells[k], r = string(r[:size]), r[size:]
	}
	return cells
}

// A Holder lets a graph carry a log that only this module can reach.
type Holder struct{ log Log }

func (h *Holder) held() *Log { return &h.log }

// Of returns the log of a value that embeds a Holder.
func Of(h interface{ held() *Log }) *Log { return h.held() }
