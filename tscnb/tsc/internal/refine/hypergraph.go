package refine

import (
	"context"

	"github.com/tensornotebooks/tensor-notebooks/tscnb/internal/numeric/tensor"
)

// A hypergraph follows a cut on the instances themselves.
type hypergraph struct {
	ctx    context.Context
	tensor *tensor.Sparse
	index  *tensor.Index
	scaled func(weight float64) float64
}

// saves returns 1 if a node's leaving its side mends an instance, -1 if that
// cuts it, and otherwise 0. The instance has so many nodes on side 1.
func saves(side, ones int32, size int) float64 {
	with := int(ones)
	if side == 0 {
		with = size - with
	}
	switch with {
	case 1:
		return 1
	case size:
		return -1
	}
	return 0
}

func onSideOne(nodes, side []int32) (ones int32) {
	for _, i := range nodes {
		ones += side[i]
	}
	return ones
}

func (h *hypergraph) gains(side []int32, gain []float64) (cut float64) {
	clear(gain)
	_ = h.tensor.Each(h.ctx, func(nodes []int32, w float64) { // the passes stop too if ctx ends
		ones, w := onSideOne(nodes, side), h.scaled(w)
		if ones > 0 && int(ones) < len(nodes) {
			cut += w
		}
		for _, i := range nodes {
			gain[i] += w * saves(side[i], ones, len(nodes))
		}
	})
	return cut
}

func (h *hypergraph) moved(i int, side []int32, gain []float64, changed func(j int32)) {
	h.index.At(h.ctx, i, func(nodes []int32, w float64) {
		ones, w := onSideOne(nodes, side), h.scaled(w)
		before := ones - (2*side[i] - 1)
		for _, j := range nodes {
			if change := saves(side[j], ones, len(nodes)) - saves(side[j], before, len(nodes)); change != 0 && int(j) != i {
				gain[j] += w * change
				changed(j)
			}
		}
	})
}
