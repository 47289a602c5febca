package anomaly

import (
	"cmp"
	"fmt"
	"slices"
	"strconv"
	"strings"
	"time"

	"github.com/tensornotebooks/tensor-notebooks/tscnb/graph"
	"github.com/tensornotebooks/tensor-notebooks/tscnb/internal/events"
)

// Evidence is the rows of the input that are behind the groups. If the graph did not
// keep its rows, they are its edges or events, with their weights and times.
type Evidence struct {
	Columns []string `json:"columns"`
	// Values lists the columns that hold the weights and the times, counted from 0.
	Values []int `json:"values,omitempty"`
	// Rows holds a list for each group, in order of time, or else in that of the input.
	Rows [][]Row `json:"rows"`
	// Merged is set if these are edges, in which the input's repeated rows are summed.
	Merged bool `json:"merged,omitempty"`
}

// A Row is one row of the input, with what was read from it.
type Row struct {
	Cells  []string  `json:"cells"`
	From   string    `json:"from"`
	To     string    `json:"to"`
	Time   time.Time `json:"time,omitzero"`
	Weight float64   `json:"weight,omitempty"`
}

func (e *Evidence) fits(groups int) bool {
	ragged := func(row Row) bool { return len(row.Cells) != len(e.Columns) }
	return len(e.Rows) == groups && !slices.ContainsFunc(slices.Concat(e.Rows...), ragged)
}

// A place is an event of a graph's log, or with the event −1 a whole edge.
type place struct{ from, to, event int32 }

// gather fills in the evidence, and each group's span and sum.
func (r *Result) gather(g *graph.Graph, behind [][]place) {
	log := events.Of(g)
	e := &Evidence{Columns: log.Columns, Values: log.Values, Rows: [][]Row{}, Merged: log.Start == nil}
	if log.Rows == nil {
		e.Columns, e.Values = []string{"source", "target"}, nil
		if g.Weighted() {
			e.Columns, e.Values = append(e.Columns, "weight"), []int{2}
		}
		if g.Timed() {
			e.Columns, e.Values = append(e.Columns, "time"), append(e.Values, len(e.Columns))
		}
	}
	for k, places := range behind {
		rows := rowsAt(g, places)
		e.Rows = append(e.Rows, rows)
		group := &r.Groups[k]
		for _, row := range rows {
			group.First, group.Last, group.Sum = rows[0].Time, row.Time, group.Sum+row.Weight
		}
		group.Sum, _ = strconv.ParseFloat(strconv.FormatFloat(group.Sum, 'g', 14, 64), 64) // less the noise of adding
		if column := e.mixedCurrency(rows); column != "" && g.Weighted() {
			r.Notes = append(r.Notes, fmt.Sprintf("Warning: the rows of lead %d differ in the column %q, so its sum adds unlike amounts.", k+1, column))
		}
	}
	r.Evidence = e
}

func rowsAt(g *graph.Graph, places []place) []Row {
	log := events.Of(g)
	if log.Rows != nil { // an undirected row is on two edges
		number := func(p place) int { return log.Rows[p.event].Number() }
		slices.SortStableFunc(places, func(a, b place) int { return cmp.Compare(number(a), number(b)) })
		places = slices.CompactFunc(places, func(a, b place) bool { return number(a) == number(b) })
	}
	rows := make([]Row, len(places))
	for k, p := range places {
		row := Row{From: g.Name(int(p.from)), To: g.Name(int(p.to))}
		row.Cells = []string{row.From, row.To}
		if log.Weights != nil {
			row.Weight = log.Weights[p.event]
		} else if g.Weighted() && log.Start == nil {
			row.Weight, _ = g.Weight(int(p.from), int(p.to))
		}
		if g.Weighted() { // a graph from an old file knows no event's own weight
			row.Cells = append(row.Cells, "")
			if log.Weights != nil || log.Start == nil {
				row.Cells[2] = strconv.FormatFloat(row.Weight, 'f', -1, 64)
			}
		}
		if g.Timed() {
			row.Time = log.Clock.At(log.Times[p.event])
			row.Cells = append(row.Cells, row.Time.Format(time.RFC3339Nano))
		}
		if log.Rows != nil {
			row.Cells = log.Rows[p.event].Cells(len(log.Columns))
		}
		rows[k] = row
	}
	slices.SortStableFunc(rows, func(a, b Row) int { return a.Time.Compare(b.Time) })
	return rows
}

// mixedCurrency returns a column of currencies in which the rows differ, if there is one.
func (e *Evidence) mixedCurrency(rows []Row) string {
	for k, name := range e.Columns {
		differs := func(row Row) bool { return !strings.EqualFold(row.Cells[k], rows[0].Cells[k]) }
		if strings.Contains(strings.ToLower(name), "currency") && slices.ContainsFunc(rows, differs) {
			return name
		}
	}
	return ""
}
