package main

import (
	"cmp"
	"context"
	"fmt"
	"io"
	"maps"
	"slices"

	"github.com/tensornotebooks/tensor-notebooks/tscnb"
	"github.com/tensornotebooks/tensor-notebooks/tscnb/flow"
)

// hierarchy is what --levels adds to the JSON of info. Its keys are a contract.
type hierarchy struct {
	Levels      map[string]float64 `json:"levels"`
	Incoherence float64            `json:"incoherence"`
}

func levelsOf(ctx context.Context, g *tscnb.Graph, weighted bool, stderr io.Writer) (*hierarchy, error) {
	levels, err := flow.FindLevels(ctx, g, weighted)
	if err != nil {
		return nil, err
	}
	printNotes(stderr, levels.Notes)
	h := &hierarchy{map[string]float64{}, levels.Incoherence}
	for i, level := range levels.Values {
		h.Levels[g.Name(i)] = level
	}
	return h, nil
}

func (h *hierarchy) list(w io.Writer) {
	fmt.Fprintf(w, "incoherence %.4f\n", h.Incoherence)
	byLevel := func(a, b string) int { return cmp.Or(cmp.Compare(h.Levels[a], h.Levels[b]), cmp.Compare(a, b)) }
	for _, name := range slices.SortedFunc(maps.Keys(h.Levels), byLevel) {
		fmt.Fprintf(w, "level %.4f: %s\n", h.Levels[name], printable(name))
	}
}
