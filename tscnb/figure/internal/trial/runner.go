// Package trial does the computing that some figures need: it clusters at many
// settings, and supplies what a result does not hold. Package compose only draws.
package trial

import (
	"context"
	"slices"

	"github.com/tensornotebooks/tensor-notebooks/tscnb/internal/events"
	"github.com/tensornotebooks/tensor-notebooks/tscnb/internal/facts"
	"github.com/tensornotebooks/tensor-notebooks/tscnb/tsc"
)

// A runner clusters at any setting of some controls. It is not safe for concurrent use.
type runner struct {
	Exploration
	controls []control
	models   []preparedModel // the most recent last
}

type preparedModel struct {
	motif  string
	period events.Period
	model  *tsc.Model
	err    error
}

func (e Exploration) runner(grid Grid) (*runner, error) {
	if err := facts.CheckGraph(e.Graph); err != nil {
		return nil, err
	}
	controls, err := newControls(e.Options, grid)
	if err == nil && grid.Period != "" {
		var periods []events.Period
		if periods, err = events.Of(e.Graph).Periods(grid.Period); err == nil {
			c := control{field: periodField, start: periods[0]}
			for _, p := range periods {
				c.values = append(c.values, p)
			}
			controls = append(controls, c)
		}
	}
	return &runner{Exploration: e, controls: controls}, err
}

// period returns a setting's period, which is zero if no control chooses one.
func (r *runner) period(choices []int) (p events.Period) {
	if last := len(r.controls) - 1; last >= 0 {
		p, _ = r.controls[last].values[choices[last]].(events.Period)
	}
	return p
}

func (r *runner) prepare(ctx context.Context, opts tsc.Options, period events.Period) (_ *tsc.Model, err error) {
	g := r.Graph
	if period.Name != "" {
		if g, err = g.Between(period.From, period.Before); err != nil {
			return nil, err
		}
	}
	return tsc.Prepare(ctx, g, opts)
}

// start returns each control's first choice.
func (r *runner) start() []int {
	choices := make([]int, len(r.controls))
	for k, c := range r.controls {
		choices[k] = slices.Index(c.values, c.start)
	}
	return choices
}

// options returns a setting. A control that its method does not read is left at its default.
func (r *runner) options(choices []int) tsc.Options {
	opts := r.Options
	for k, c := range r.controls {
		c.set(&opts, choices[k])
	}
	for _, c := range r.unread(opts) {
		option(&opts, c.field).SetZero()
	}
	return opts
}

func (r *runner) unread(opts tsc.Options) []control {
	return slices.DeleteFunc(slices.Clone(r.controls), func(c control) bool { return c.field == periodField || opts.Reads(c.field) })
}

// cluster keeps the last few tensors, so that most changes do not find instances again.
func (r *runner) cluster(ctx context.Context, opts tsc.Options, period events.Period) (*tsc.Result, error) {
	opts, err := opts.Resolved()
	if err != nil {
		return nil, err
	}
	at := slices.IndexFunc(r.models, func(m preparedModel) bool { return m.motif == opts.Motif && m.period == period })
	m := preparedModel{motif: opts.Motif, period: period}
	if at >= 0 {
		m, r.models = r.models[at], slices.Delete(slices.Clone(r.models), at, at+1)
	} else if m.model, m.err = r.prepare(ctx, opts, period); ctx.Err() != nil {
		return nil, ctx.Err()
	}
	keep := 8
	if r.Graph.NumEdges() > 200_000 {
		keep = 1
	}
	if r.models = append(slices.Clone(r.models[max(0, len(r.models)-keep):]), m); m.err != nil {
		return nil, m.err
	}
	return m.model.Cluster(ctx, opts)
}
