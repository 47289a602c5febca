package tscnb

import (
	"errors"
	"io"
	"slices"
	"strconv"
	"strings"

	"github.com/tensornotebooks/tensor-notebooks/tscnb/graphio"
	"github.com/tensornotebooks/tensor-notebooks/tscnb/internal/facts"
	"github.com/tensornotebooks/tensor-notebooks/tscnb/internal/numeric/components"
	"github.com/tensornotebooks/tensor-notebooks/tscnb/internal/store/sheetcsv"
	"github.com/tensornotebooks/tensor-notebooks/tscnb/tsc"
)

// Save writes the result in the form that the path's extension names:
//
//   - .json: everything, for [LoadResult];
//   - .csv: a row for each node, with its cluster, counted from 1, its attributes,
//     its degree and instances as in [Result.Nodes], any confidence, and any remainders;
//   - .graphml or .gexf: the graph, with the cluster as a node attribute.
//
// It refuses to replace a file that [Load] has read. On an error, whatever
// was at the path is left as it was.
func (r *Result) Save(path string) error {
	asGraph := func(format graphio.Format) form {
		return form{"." + string(format), func(w io.Writer) error { return r.writeGraph(w, format) }}
	}
	return saveAs(path, form{".json", r.WriteJSON}, form{".csv", r.writeClusters}, asGraph(graphio.GraphML), asGraph(graphio.GEXF))
}

func (r *Result) writeGraph(w io.Writer, format graphio.Format) error {
	clusters := make([]string, len(r.Labels))
	for i, label := range r.Labels {
		if label >= 0 {
			clusters[i] = strconv.Itoa(label + 1)
		}
	}
	g, err := facts.WithConfidence(r.Result, -1).WithAttr(r.freeName("cluster"), clusters)
	if err != nil {
		return err
	}
	return graphio.Write(w, r.markRemainders(g), format)
}

// markRemainders gives g, which has the result's nodes, an attribute if some cluster is a remainder.
func (r *Result) markRemainders(g *Graph) *Graph {
	if !slices.ContainsFunc(r.Labels, r.isRemainder) {
		return g
	}
	marks := make([]string, len(r.Labels))
	for i, label := range r.Labels {
		marks[i] = strconv.FormatBool(r.isRemainder(label))
	}
	g, _ = g.WithAttr(r.freeName("remainder"), marks) // there is one for each node
	return g
}

// freeName returns a column name that hides none of the user's attributes.
func (r *Result) freeName(name string) string {
	for slices.ContainsFunc(r.Graph.AttrNames(), func(used string) bool { return strings.EqualFold(used, name) }) {
		name = "tscnb_" + name
	}
	return name
}

func (r *Result) writeClusters(w io.Writer) error {
	c, err := r.count(false)
	if err != nil {
		return err
	}
	reasons := map[int]any{tsc.NoInstance: "in no instance", tsc.SmallComponent: "in a small component"}
	unassigned := r.column("unassigned", func(i int) any { return reasons[r.Labels[i]] })
	all := slices.Concat(r.identity(), columns{unassigned}, r.attributes(), r.figures(c))
	return all.table("", components.All(len(r.Labels))).writeCSV(w)
}

// Save writes all the table's rows as CSV, with numbers in full and without the
// title and notes. Text that a spreadsheet would run or alter gets a leading
// apostrophe. Like [Result.Save], it never replaces a file that [Load] has read.
func (t Table) Save(path string) error { return saveAs(path, form{".csv", t.writeCSV}) }

func (t Table) writeCSV(w io.Writer) error {
	width, err := t.width()
	if err != nil {
		return err
	}
	return sheetcsv.Write(w, t.header(width), slices.Values(t.values(t.Rows)))
}

// SaveSweep writes the sweep profiles as CSV: for each split, a row for each
// node in sweep order, with the scores of the cut after it.
func (r *Result) SaveSweep(path string) error {
	if !slices.ContainsFunc(r.Splits, func(s tsc.Split) bool { return s.Sweep != nil }) {
		return errors.New("the result has no sweep, as its clusters are components or come from k-means: raise K, or set WholeGraph")
	}
	header := []string{"split", "size", "node", "value", "cut", "volume", "conductance", "expansion", "ncut", "density", "best"}
	return saveAs(path, form{".csv", func(w io.Writer) error { return sheetcsv.Write(w, header, r.sweepRows) }})
}

func (r *Result) sweepRows(yield func([]any) bool) {
	for number, split := range r.Splits {
		s := split.Sweep
		for k := 0; s != nil && k < len(s.Order); k++ {
			row := []any{number + 1, k + 1, r.Graph.Name(s.Order[k]), s.Vector[k], s.Cut[k], s.Volume[k]}
			for _, o := range []tsc.Objective{tsc.Conductance, tsc.Expansion, tsc.NormalizedCut, tsc.Density} {
				row = append(row, s.Score(o, k+1))
			}
			if !yield(append(row, k+1 == s.Best)) {
				return
			}
		}
	}
}

// LoadResult reads a result that [Result.Save] wrote as JSON.
func LoadResult(path string) (*Result, error) {
	r, err := loadSaved(path, "result", tsc.ReadJSON)
	if err != nil {
		return nil, err
	}
	return &Result{r}, nil
}
