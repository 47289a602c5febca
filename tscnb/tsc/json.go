package tsc

import (
	"cmp"
	"encoding/json"
	"errors"
	"fmt"
	"io"
	"slices"

	"github.com/tensornotebooks/tensor-notebooks/tscnb/graph"
	"github.com/tensornotebooks/tensor-notebooks/tscnb/internal/store/graphcodec"
	"github.com/tensornotebooks/tensor-notebooks/tscnb/motif"
)

const (
	formatName    = "tscnb-result"
	formatVersion = 3
)

// A document is a saved result. docs/reference/saved.md describes it.
type document struct {
	Format  string `json:"format"`
	Version int    `json:"version"`
	*Result
	Graph *graphcodec.Document `json:"graph"`
	// Input is the graph that was searched, if it is not Graph. Structural
	// instances depend on edges that the filter drops.
	Input *graphcodec.Document `json:"input,omitempty"`
	// Hyperedges holds a user's own tensor.
	Hyperedges []motif.Hyperedge `json:"hyperedges,omitempty"`
}

// WriteJSON writes the result with its options and its graph, so that
// [ReadJSON] gets it back whole.
func (r *Result) WriteJSON(w io.Writer) error {
	if r.model == nil {
		return errNoModel
	}
	d := document{Format: formatName, Version: formatVersion, Result: r}
	var err error
	if d.Graph, err = graphcodec.NewDocument(r.Graph); err != nil {
		return err
	}
	if input := r.model.input; input == nil {
		d.Hyperedges = hyperedges(r.model.Tensor())
	} else if input != r.Graph {
		if d.Input, err = graphcodec.NewDocument(input); err != nil {
			return err
		}
	}
	return json.NewEncoder(w).Encode(d)
}

func hyperedges(t *motif.Tensor) []motif.Hyperedge {
	all := make([]motif.Hyperedge, t.Len())
	for k := range all {
		nodes, weight := t.Instance(k)
		for _, i := range nodes {
			all[k].Nodes = append(all[k].Nodes, t.Graph().Name(int(i)))
		}
		all[k].Weight = weight
	}
	return all
}

// ReadJSON reads a result that this or any earlier version wrote.
func ReadJSON(reader io.Reader) (*Result, error) {
	d := document{Result: &Result{}}
	err := json.NewDecoder(reader).Decode(&d)
	switch {
	case d.Format == formatName && d.Version > formatVersion:
		return nil, fmt.Errorf("the result is in format version %d, and this tscnb reads up to %d: upgrade it", d.Version, formatVersion)
	case err == nil && (d.Format != formatName || d.Version < 1):
		return nil, errors.New("this JSON is not a saved result: write one with Save, WriteJSON or `tscnb cluster --out NAME.json`")
	case err == nil:
		err = d.restore()
	}
	if err != nil {
		return nil, fmt.Errorf("the saved result is damaged, or is not one (%w): restore a copy, or cluster again", err)
	}
	return d.Result, nil
}

func (d *document) restore() error {
	if d.Graph == nil {
		return errors.New("it has no graph")
	}
	r := d.Result
	var err error
	if r.Graph, err = d.Graph.Graph(); err != nil {
		return err
	}
	input := r.Graph
	if d.Input != nil {
		if input, err = d.Input.Graph(); err != nil {
			return err
		}
	}
	if err := Restore(r, input); err != nil || d.Hyperedges == nil {
		return err
	}
	t, err := motif.FromHyperedges(r.Graph, d.Hyperedges)
	r.model = NewModel(t)
	return err
}

// Restore makes whole a result that a program stored in a form of its own, such
// as a cache. Its exported fields must be set, but for Clusters and Unassigned.
// input is the graph that was given to [Cluster], before any filter.
func Restore(r *Result, input *graph.Graph) (err error) {
	if r.model, err = newModel(input, r.Options); err != nil {
		return err
	}
	if r.Graph == nil || !r.consistent() {
		return errors.New("its labels, splits or sweeps do not fit its graph")
	}
	r.complete()
	return nil
}

// consistent reports whether every index in the result leads somewhere.
func (r *Result) consistent() bool {
	n := r.Graph.NumNodes()
	within := func(values []int, lo, hi int) bool {
		return len(values) > 0 && slices.Min(values) >= lo && slices.Max(values) < hi
	}
	ok := len(r.Labels) == n && within(r.Labels, SmallComponent, len(r.Scores)) && cmp.Or(len(r.Confidence), n) == n
	for k, s := range r.Splits {
		ok = ok && within(s.Sides[0], 0, n) && within(s.Sides[1], 0, n) && within([]int{s.Parent}, -1, k) && within([]int{s.ParentSide}, 0, 2)
		if w := s.Sweep; w != nil {
			size := len(w.Order)
			ok = ok && within(w.Order, 0, n) && within([]int{w.Best}, 1, size+1) && within([]int{w.Nodes}, size, n+1) &&
				within([]int{len(w.Vector), len(w.Cut), len(w.Volume), len(w.Rest), len(w.Density), cmp.Or(len(w.PageRank), size)}, size, size+1)
		}
	}
	return ok
}
