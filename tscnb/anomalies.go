package tscnb

import (
	"context"
	"errors"
	"fmt"
	"io"
	"slices"
	"strings"

	"github.com/tensornotebooks/tensor-notebooks/tscnb/anomaly"
	"github.com/tensornotebooks/tensor-notebooks/tscnb/internal/store/sheetcsv"
	"github.com/tensornotebooks/tensor-notebooks/tscnb/internal/typed"
	"github.com/tensornotebooks/tensor-notebooks/tscnb/internal/typed/times"
	"github.com/tensornotebooks/tensor-notebooks/tscnb/internal/words"
)

// AnomalyOptions steer [Anomalies]. The zero value looks for one-way 3-cycles anywhere in the graph.
// [anomaly.Options] describes each field:
//
//   - What to look for: Motif or Loops, Around, Top, and by time Within and InOrder.
//   - The p-values: Copies and Seed.
//   - Limits: MemoryLimit and TimeLimit.
type AnomalyOptions = anomaly.Options

// A Ranking lists anomalous groups, best first. Its fields, such as Groups and
// Notes, are those of [anomaly.Result].
type Ranking struct{ *anomaly.Result }

// Anomalies ranks the small groups of g in which a motif is far more common than
// the rest of the network predicts, or the loops that money goes round. It needs no
// number of groups, and no size.
func Anomalies(g *Graph, opts AnomalyOptions) (*Ranking, error) {
	r, err := remembered(g, opts, func(ctx context.Context) (entry anomalyEntry, err error) {
		r, err := anomaly.Find(ctx, g, opts)
		if err == nil {
			entry = anomalyEntry{r.Options, r.Groups, r.Evidence, r.Instances, r.Notes, r.MadeBy}
		}
		return entry, err
	})
	if err != nil {
		return nil, err
	}
	if r.Evidence.Rows == nil { // gob leaves out an empty list
		r.Evidence.Rows = [][]anomaly.Row{}
	}
	return &Ranking{&anomaly.Result{
		Options: r.Options, Graph: g, Groups: append([]anomaly.Group{}, r.Groups...),
		Evidence: r.Evidence, Instances: r.Instances, Notes: r.Notes, MadeBy: r.MadeBy,
	}}, nil
}

// An anomalyEntry is what the cache keeps: a result without its graph.
type anomalyEntry struct {
	Options   AnomalyOptions
	Groups    []anomaly.Group
	Evidence  *anomaly.Evidence
	Instances int
	Notes     []string
	MadeBy    string
}

// Table has a row for each lead, above the notes.
func (r *Ranking) Table() Table {
	t := Table{Title: r.title(), Columns: []string{"Rank", "Nodes", "Observed", "Expected", "Score", "p", "Stands out", "From", "To", "Sum", "Members"}, Notes: r.Notes}
	if r.Options.Loops {
		t.Columns[2] = "Rounds"
	}
	for k, g := range r.Groups {
		members := any(g.Nodes)
		if r.Options.Loops {
			members = strings.Join(g.Nodes, " → ")
		}
		t.Rows = append(t.Rows, []any{k + 1, len(g.Nodes), g.Observed, g.Expected, g.Score, g.P, map[bool]string{true: "yes", false: "no"}[g.Significant()],
			sheetcsv.AsValue(words.Time(g.First)), sheetcsv.AsValue(words.Time(g.Last)), g.Sum, members})
	}
	if !slices.ContainsFunc(r.Groups, func(g anomaly.Group) bool { return g.Sum != 0 }) {
		t.drop("Sum")
	}
	if !slices.ContainsFunc(r.Groups, func(g anomaly.Group) bool { return !g.First.IsZero() }) {
		t.drop("From", "To")
	}
	if r.Options.Loops {
		t.drop("Expected")
	}
	return t
}

func (r *Ranking) significant() int {
	return len(slices.DeleteFunc(slices.Clone(r.Groups), func(g anomaly.Group) bool { return !g.Significant() }))
}

func (r *Ranking) title() string {
	count := r.significant()
	title := words.Count(count, "group") + " with far more " + r.Options.Motif + " than expected"
	if r.Options.Loops {
		title = words.Count(count, "unusual loop")
	}
	if count == 0 {
		title = "Nothing stands out"
	}
	if rest := len(r.Groups) - count; rest > 0 {
		title += "; chance explains " + words.Count(rest, "other candidate")
	}
	return title
}

// Rows returns the rows of the input that are behind one lead, counted from 1, with
// all their columns and in order of time.
func (r *Ranking) Rows(rank int) (Table, error) {
	if err := r.checkEvidence(); err != nil {
		return Table{}, err
	}
	if rank < 1 || rank > len(r.Groups) {
		return Table{}, fmt.Errorf("there is no lead %d: the ranking has %s, counted from 1", rank, words.Count(len(r.Groups), "lead"))
	}
	rows := r.Evidence.Rows[rank-1]
	t := Table{Title: fmt.Sprintf("The %s behind lead %d", words.Count(len(rows), "row"), rank), Columns: r.Evidence.Columns}
	t.Rows = r.cells()[rank-1]
	if r.Evidence.Merged {
		t.Notes = []string{"These are edges, in which repeated rows are merged. For the rows themselves, load the file with KeepRows."}
	}
	return t, nil
}

func (r *Ranking) checkEvidence() error {
	if r.Evidence == nil {
		return errors.New("these anomalies were saved without their rows: load the network, and search again")
	}
	return nil
}

// cells returns each lead's rows, in which a spreadsheet can read amounts and times as such. All else stays text.
func (r *Ranking) cells() (byLead [][][]any) {
	rows := slices.Concat(r.Evidence.Rows...)
	cells := make([][]any, len(rows))
	for k := range r.Evidence.Columns {
		var c typed.Column
		for _, row := range rows {
			c.Values = append(c.Values, sheetcsv.Unguard(row.Cells[k]))
		}
		c.Type, _ = typed.Detect(c.Values, times.Options{})
		plain, isValue := c.Plain(), slices.Contains(r.Evidence.Values, k)
		for i, row := range rows {
			var cell any = c.Values[i]
			switch isEnd := row.Cells[k] == row.From || row.Cells[k] == row.To; {
			case isEnd && !isValue:
			case c.Numeric() && plain[i] != "":
				cell = sheetcsv.Value{Written: c.Values[i], Plain: plain[i], Number: true}
			case isValue || c.Kind == typed.Time:
				cell = sheetcsv.AsValue(c.Values[i])
			}
			cells[i] = append(cells[i], cell)
		}
	}
	for _, own := range r.Evidence.Rows {
		byLead, cells = append(byLead, slices.Clip(cells[:len(own)])), cells[len(own):]
	}
	return byLead
}

// SaveEvidence writes CSV with the rows behind every lead: the column rank, and then the input's own.
func (r *Ranking) SaveEvidence(path string) error {
	if err := r.checkEvidence(); err != nil {
		return err
	}
	var all [][]any
	for k, rows := range r.cells() {
		for _, row := range rows {
			all = append(all, append([]any{k + 1}, row...))
		}
	}
	header := append([]string{"rank"}, r.Evidence.Columns...)
	return saveAs(path, form{".csv", func(w io.Writer) error { return sheetcsv.Write(w, header, slices.Values(all)) }})
}

func (r *Ranking) show() error {
	const mostPictures = 10
	t, drawn := r.Table(), min(r.significant(), mostPictures)
	if drawn < len(r.Groups) {
		t.Notes = append(slices.Clip(t.Notes), "Plot(rank) draws any lead, and Rows(rank) lists the rows behind it.")
	}
	err := showTable(t)
	for rank := 1; err == nil && rank <= drawn; rank++ {
		err = showFigure(r.Plot(rank))
	}
	return err
}

// Save writes the ranking in the form that the path's extension names: .json holds
// everything, for [LoadAnomalies], and .csv has a row for each member of each group.
// It refuses to replace a file that [Load] has read.
func (r *Ranking) Save(path string) error {
	header := []string{"rank", "node", "size", "observed", "expected", "score", "p"}
	return saveAs(path, form{".json", r.WriteJSON}, form{".csv", func(w io.Writer) error { return sheetcsv.Write(w, header, r.memberRows) }})
}

func (r *Ranking) memberRows(yield func([]any) bool) {
	for k, group := range r.Groups {
		for _, name := range group.Nodes {
			if !yield([]any{k + 1, name, len(group.Nodes), group.Observed, group.Expected, group.Score, group.P}) {
				return
			}
		}
	}
}

// LoadAnomalies reads a ranking that [Ranking.Save] wrote as JSON.
func LoadAnomalies(path string) (*Ranking, error) {
	r, err := loadSaved(path, "ranking", anomaly.ReadJSON)
	if err != nil {
		return nil, err
	}
	return &Ranking{r}, nil
}
