package codec

import (
	"errors"
	"fmt"
	"maps"
	"slices"
	"strings"

	"github.com/tensornotebooks/tensor-notebooks/tscnb/graph"
	"github.com/tensornotebooks/tensor-notebooks/tscnb/graphio/internal/scan"
	"github.com/tensornotebooks/tensor-notebooks/tscnb/internal/events"
	"github.com/tensornotebooks/tensor-notebooks/tscnb/internal/numeric/components"
	"github.com/tensornotebooks/tensor-notebooks/tscnb/internal/typed/times"
	"github.com/tensornotebooks/tensor-notebooks/tscnb/internal/words/cite"
)

// listed holds each arc's time as it was written, since the last row of a file
// may be the one that tells how to read the first.
type listed struct {
	written []string
	lines   []int
	rows    []events.Row
	unnamed bool // the rows lack their ends
}

// Happened gives a time to the edge that was just added, in both its directions.
// If Options.Time is set, a decoder must call it after every Edge.
func (b *Builder) Happened(written string, line int) {
	written = strings.Clone(strings.TrimSpace(written)) // it may be a slice of a whole block
	for e := &b.events; len(e.written) < len(b.from); {
		e.written, e.lines = push(e.written, written), push(e.lines, line)
	}
}

// TimeOptions are what the user and the file have said about times and numbers.
func (b *Builder) TimeOptions() times.Options {
	return times.Options{Format: b.Opt.TimeFormat, Decimal: b.Opt.Decimal, Zone: b.Zone, Name: b.TimeName}
}

// spreadTimeSets gives an arc for each time in Gephi's "<[t1, t2]>", with an equal share
// of the weight. Its intervals, "<[t1, t2]; [t3, t4]>", count by their starts.
func (b *Builder) spreadTimeSets() {
	e := &b.events
	isSet := func(s string) bool { return strings.HasPrefix(s, "<[") && strings.HasSuffix(s, ">") }
	if !slices.ContainsFunc(e.written, isSet) {
		return
	}
	var lists [][][]string // by arc, and then by pair of brackets
	intervals := true
	for _, written := range e.written {
		var own [][]string
		for part := range strings.SplitSeq(strings.Trim(written, "<>"), ";") {
			own = append(own, strings.Split(strings.Trim(part, "[] "), ","))
			intervals = intervals && len(own[len(own)-1]) == 2
		}
		lists = append(lists, own)
	}
	var arcs []int
	e.written = nil
	for k, own := range lists {
		before := len(arcs)
		for _, list := range own {
			if intervals {
				list = list[:1]
			}
			for _, when := range list {
				arcs, e.written = append(arcs, k), append(e.written, strings.TrimSpace(when))
			}
		}
		if b.Weighted {
			b.weights[k] /= float64(len(arcs) - before)
		}
	}
	if b.Weighted {
		b.weights = components.Pick(b.weights, arcs)
	}
	if len(e.rows) == len(b.from) {
		e.rows = components.Pick(e.rows, arcs)
	}
	b.from, b.to, e.lines = components.Pick(b.from, arcs), components.Pick(b.to, arcs), components.Pick(e.lines, arcs)
	if intervals {
		b.Report.Notef("Warning: each of Gephi's sets holds two times, so they were read as intervals, and only their starts are kept.")
	}
	b.Report.Notef("Each time in one of Gephi's sets is an event, with an equal share of the row's weight.")
}

// KeepsRows reports whether the options ask for the rows.
func (b *Builder) KeepsRows() bool { return b.Opt.KeepRows || b.Opt.Time != "" }

// Row keeps the cells of the edge that was just added. If a decoder does not
// call it after every Edge, none is kept.
func (b *Builder) Row(cells []string) {
	row, e := events.NewRow(b.Report.Records, cells), &b.events
	for arcs := 0; arcs < 2 && len(e.rows) < len(b.from); arcs++ {
		e.rows = push(e.rows, row)
	}
}

// attributedRow is Row outside tables. The two ends are filled in when the nodes have their names.
func (b *Builder) attributedRow(attrs []Attr, weight string) {
	h := &b.Header
	if h.Columns == nil {
		h.Columns, b.events.unnamed = []string{"source", "target"}, true
	}
	cells := make([]string, len(h.Columns))
	for _, a := range attrs {
		at := slices.Index(h.Columns[2:], a.Name) + 2
		if at < 2 {
			at, h.Columns, cells = len(cells), append(h.Columns, a.Name), append(cells, "")
			if strings.EqualFold(a.Name, weight) || strings.EqualFold(a.Name, b.Opt.Time) {
				h.Values = append(h.Values, at)
			}
		}
		cells[at] = a.Value
	}
	b.Row(cells)
}

// keptRows returns a row for each arc, or nil.
func (b *Builder) keptRows(g *graph.Graph) []events.Row {
	rows := b.events.rows
	if len(rows) != len(b.from) {
		return nil
	}
	for k := 0; b.events.unnamed && k < len(rows); k++ {
		if k > 0 && rows[k].Number() == rows[k-1].Number() {
			rows[k] = rows[k-1] // the way back
			continue
		}
		cells := rows[k].Cells(len(b.Header.Columns))
		cells[0], cells[1] = g.Name(int(b.from[k])), g.Name(int(b.to[k]))
		rows[k] = events.NewRow(rows[k].Number(), cells)
	}
	return rows
}

// checkTimes refuses Options.Time for a file that has no such times.
func (b *Builder) checkTimes() error {
	known := slices.Sorted(maps.Keys(b.edgeAttrs))
	switch {
	case b.Opt.Time == "":
		return nil
	case b.Opt.Format == "matrix" || b.Report.Format == "mtx":
		return errors.New("a matrix holds no times: leave out Time (--time-column), or give a table with a row for each event")
	case !b.ByColumn && scan.IndexFold(known, b.Opt.Time) < 0:
		return fmt.Errorf("no edge has the attribute %q: set Time (--time-column) to one of [%s], or leave it out", b.Opt.Time, cite.Listed(known))
	}
	return nil
}

// withEvents gives the graph its rows and their times, and reports on those.
func (b *Builder) withEvents(g *graph.Graph) (*graph.Graph, error) {
	log := events.Log{Weights: b.weights, Rows: b.keptRows(g), Header: b.Header}
	switch {
	case b.Opt.Time == "" && log.Rows == nil:
		if b.Opt.KeepRows {
			b.Report.Notef("KeepRows has no effect, since this file has no row for each edge.")
		}
		return g, nil
	case b.Opt.Time == "":
		return events.With(g, b.from, b.to, log)
	case len(b.from) == 0:
		return g.WithEvents(nil, nil, nil)
	}
	column, fault := times.Read(b.events.written, b.TimeOptions())
	if fault != nil {
		k := fault.Index // the edge is named too, as DOT gives no lines
		from, to := cite.Excerpt(g.Name(int(b.from[k]))), cite.Excerpt(g.Name(int(b.to[k])))
		return nil, scan.ErrorAt(b.events.lines[k], "on the edge from %s to %s, %w", from, to, fault)
	}
	first, last := column.Clock.Format(slices.Min(column.Micros)), column.Clock.Format(slices.Max(column.Micros))
	b.Report.Notef("Times were read as %s, and run from %s to %s.", column.Spelling, first, last)
	b.Report.Notes = append(b.Report.Notes, column.Assumed...)
	log.Times, log.Clock = column.Micros, column.Clock
	return events.With(g, b.from, b.to, log)
}
