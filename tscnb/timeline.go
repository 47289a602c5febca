package tscnb

import (
	"cmp"
	"errors"
	"fmt"
	"math"
	"strings"

	"github.com/tensornotebooks/tensor-notebooks/tscnb/internal/events"
	"github.com/tensornotebooks/tensor-notebooks/tscnb/internal/facts"
	"github.com/tensornotebooks/tensor-notebooks/tscnb/internal/progress"
	"github.com/tensornotebooks/tensor-notebooks/tscnb/internal/store/sheetcsv"
	"github.com/tensornotebooks/tensor-notebooks/tscnb/tsc"
)

// A Timeline is a timed graph, clustered period by period.
type Timeline struct {
	Periods []Period
	title   string
}

// A Period is a day, a week, a month or a year of a [Timeline].
type Period struct {
	// Name is like "2004" or "2004-05". That of a day is its date, and that of a week its Monday.
	Name string
	// Graph holds the period's events, and is nil if there are none.
	Graph *Graph
	// Result is nil if the period has no events, or no instances.
	Result *Result
}

// ByPeriod clusters the events of each "day", "week", "month" or "year" alone.
// [Show] gives the timeline's plot and table.
func ByPeriod(g *Graph, period string, opts Options) (*Timeline, error) {
	if _, err := opts.Resolved(); cmp.Or(facts.CheckGraph(g), err) != nil {
		return nil, cmp.Or(facts.CheckGraph(g), err)
	}
	periods, err := events.Of(g).Periods(period)
	if err != nil {
		return nil, err
	}
	ctx, done := begin()
	defer done()
	t := &Timeline{title: facts.Titled(g, "by "+strings.TrimSuffix(strings.ToLower(period), "s"))}
	for k, span := range periods {
		p := Period{Name: span.Name}
		if p.Graph, err = g.Between(span.From, span.Before); err == nil {
			p.Result, err = newResultCache(p.Graph).cluster(progress.Within(ctx, p.Name, k, len(periods)), opts)
		}
		if err != nil && !errors.Is(err, events.ErrNoEvents) && !errors.Is(err, tsc.ErrNoInstance) {
			return nil, fmt.Errorf("in %s, %w", p.Name, err)
		}
		t.Periods = append(t.Periods, p)
	}
	return t, nil
}

// figures returns what the table and the plot show.
func (t *Timeline) figures() facts.Timeline {
	all := facts.Timeline{Title: t.title, Names: []string{"Nodes", "Edges", "Instances", "Clusters", "ARI with the period before", "Nodes compared"}}
	var previous *Result
	for _, p := range t.Periods {
		row := []float64{0, 0, 0, 0, math.NaN(), math.NaN()}
		if p.Graph != nil {
			row[0], row[1] = float64(p.Graph.NumNodes()), float64(facts.NumEdges(p.Graph))
		}
		if p.Result != nil {
			row[2], row[3] = p.Result.Instances, float64(len(p.Result.Clusters))
		}
		if p.Result != nil && previous != nil {
			a := Agree(previous, p.Result)
			if row[5] = float64(a.Nodes); a.Nodes > 1 && min(len(previous.Clusters), len(p.Result.Clusters)) > 1 {
				row[4] = a.ARI
			}
		}
		all.Periods, all.Rows, previous = append(all.Periods, p.Name), append(all.Rows, row), p.Result
	}
	return all
}

// Table has a row for each period: its size, its clusters, and their agreement with those of the period before.
func (t *Timeline) Table() Table {
	all := t.figures()
	table := Table{Title: t.title, Columns: append([]string{"Period"}, all.Names...), Notes: []string{facts.TimelineTerms}}
	for k, p := range t.Periods {
		row := []any{sheetcsv.AsValue(p.Name)}
		for _, value := range all.Rows[k] {
			row = append(row, value)
		}
		table.Rows = append(table.Rows, row)
	}
	return table
}
