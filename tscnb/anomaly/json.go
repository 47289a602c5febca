package anomaly

import (
	"encoding/json"
	"errors"
	"fmt"
	"io"

	"github.com/tensornotebooks/tensor-notebooks/tscnb/internal/store/graphcodec"
)

const (
	formatName    = "tscnb-anomalies"
	formatVersion = 2
)

// A document is a saved result. docs/reference/saved.md describes it.
type document struct {
	Format  string `json:"format"`
	Version int    `json:"version"`
	*Result
	Graph *graphcodec.Document `json:"graph"`
}

// WriteJSON writes the result with its options and its graph, so that [ReadJSON] gets it back whole.
func (r *Result) WriteJSON(w io.Writer) error {
	if r.Graph == nil {
		return errors.New("the result is not from a search: get one from Find, or load a saved one")
	}
	g, err := graphcodec.NewDocument(r.Graph)
	if err != nil {
		return err
	}
	return json.NewEncoder(w).Encode(document{formatName, formatVersion, r, g})
}

// ReadJSON reads a result that this or any earlier version wrote.
func ReadJSON(reader io.Reader) (*Result, error) {
	d := document{Result: &Result{}}
	err := json.NewDecoder(reader).Decode(&d)
	switch {
	case d.Format == formatName && d.Version > formatVersion:
		return nil, fmt.Errorf("the anomalies are in format version %d, and this tscnb reads up to %d: upgrade it", d.Version, formatVersion)
	case err == nil && (d.Format != formatName || d.Version < 1):
		return nil, errors.New("this JSON does not hold saved anomalies: write them with Save, or with `tscnb anomalies --out NAME.json`")
	case err == nil:
		err = d.restore()
	}
	if err != nil {
		return nil, fmt.Errorf("the saved anomalies are damaged (%w): restore a copy, or search again", err)
	}
	return d.Result, nil
}

func (d *document) restore() (err error) {
	if d.Graph == nil {
		return errors.New("there is no graph")
	}
	if d.Result.Graph, err = d.Graph.Graph(); err != nil {
		return err
	}
	if e := d.Evidence; e != nil && !e.fits(len(d.Groups)) {
		return errors.New("the evidence does not fit the groups")
	}
	for _, group := range d.Groups {
		for _, name := range group.Nodes {
			if _, found := d.Result.Graph.Lookup(name); !found {
				return fmt.Errorf("a group holds %q, which is not in the graph", name)
			}
		}
	}
	return nil
}
