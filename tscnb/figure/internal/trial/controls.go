package trial

import (
	"cmp"
	"fmt"
	"reflect"
	"slices"
	"strings"

	"github.com/tensornotebooks/tensor-notebooks/tscnb/internal/cell/origin"
	"github.com/tensornotebooks/tensor-notebooks/tscnb/internal/draw/compose"
	"github.com/tensornotebooks/tensor-notebooks/tscnb/internal/draw/scene"
	"github.com/tensornotebooks/tensor-notebooks/tscnb/internal/events"
	"github.com/tensornotebooks/tensor-notebooks/tscnb/motif"
	"github.com/tensornotebooks/tensor-notebooks/tscnb/tsc"
)

// A Grid lists the values to try; see figure.Grid.
type Grid struct {
	Alpha     []float64
	Motif     []string
	Method    []tsc.Method
	K         []int
	Objective []tsc.Objective
	Period    string
}

func (g Grid) isZero() bool {
	return len(g.Alpha)+len(g.Motif)+len(g.Method)+len(g.K)+len(g.Objective)+len(g.Period) == 0
}

// defaultGrid has a control for each option that matters, with the most telling
// values first, since thinning drops the last.
func defaultGrid(opts tsc.Options) Grid {
	if choosesK(opts) { // zeros leave the choice to the method
		return Grid{Motif: []string{"", "edge", "triangle", "d3c", "M5"}, K: []int{0, 2, 4, 8, 16, 3, 6, 12, 24, 5, 7}}
	}
	g := Grid{
		Alpha: []float64{0.99, 0.5, 0.85, 0.1, 0.95, 0.7, 0.3, 0.9, 0.8, 0.6},
		Motif: []string{"d3c", "edge", "M5", "triangle", "d3c-recip", "M1", "M4", "M6", "M7"},
	}
	if opts.Reads("Objective") {
		g.Method = append([]tsc.Method{tsc.TSC, tsc.MotifLaplacian, tsc.DL}, tsc.Methods()...) // repeats are dropped
		g.K = []int{2, 3, 4, 5, 6, 7, 8}
		g.Objective = tsc.Objectives()
	}
	return g
}

func choosesK(opts tsc.Options) bool {
	resolved, _ := tsc.Options{Method: opts.Method}.Resolved()
	return resolved.K == 0
}

// periodField names the one control that is no option.
const periodField = "Period"

// A control is a field of the options, with its values.
type control struct {
	field  string
	values []any
	start  any
}

func option(opts *tsc.Options, field string) reflect.Value {
	return reflect.ValueOf(opts).Elem().FieldByName(field)
}

// newControls checks a grid and returns its controls, Motif first. Each starts
// at the option's own value, or at its first if the option was left out and its
// default is not listed.
func newControls(opts tsc.Options, grid Grid) ([]control, error) {
	resolved, err := opts.Resolved()
	if err != nil {
		return nil, err
	}
	for _, name := range grid.Motif {
		if _, err := motif.Parse(name); err != nil && name != "" {
			return nil, fmt.Errorf("in the grid, %w", err)
		}
	}
	var controls []control
	for _, field := range []string{"Motif", "Method", "Alpha", "K", "Objective"} {
		c := control{field: field, start: option(&resolved, field).Interface()}
		for _, value := range reflect.ValueOf(grid).FieldByName(field).Seq2() {
			var alone tsc.Options
			if field == "K" || field == "Motif" { // whose defaults depend on the method
				alone.Method = resolved.Method
			}
			option(&alone, field).Set(value)
			if alone, err = alone.Resolved(); err != nil {
				return nil, fmt.Errorf("in the grid, %w", err)
			}
			if value.IsZero() && !option(&alone, field).IsZero() {
				return nil, fmt.Errorf("the grid's %s holds %#v, which stands for the default: give the value itself", field, value.Interface())
			}
			if v := option(&alone, field).Interface(); !slices.Contains(c.values, v) {
				c.values = append(c.values, v)
			}
		}
		switch {
		case len(c.values) == 0:
			continue
		case slices.Contains(c.values, c.start):
		case option(&opts, field).IsZero() && (field != "K" || opts.MaxConductance == 0):
			c.start = c.values[0]
		default:
			c.values = slices.Insert(c.values, 0, c.start)
		}
		controls = append(controls, c)
	}
	return controls, nil
}

func settings(controls []control) int {
	n := 1
	for _, c := range controls {
		n = min(n*len(c.values), 1<<30)
	}
	return n
}

// thin drops values from the end of the longest lists until the settings are few enough.
// With keepK, the first four values of K stay: "any", and the others that the evidence supports.
func thin(controls []control, most int, keepK bool) {
	for settings(controls) > most {
		c := &control{}
		for k := range controls {
			if controls[k].field == periodField || keepK && controls[k].field == "K" && len(controls[k].values) <= 4 && len(c.values) > 1 {
				continue
			}
			// The objective changes least, so it gives way first.
			if len(controls[k].values) >= len(c.values) || controls[k].field == "Objective" && len(controls[k].values) > 2 {
				c = &controls[k]
			}
		}
		last := len(c.values) - 1
		if last < 1 { // only periods are left, and none of those is dropped
			return
		}
		if c.values[last] == c.start {
			last--
		}
		c.values = slices.Delete(c.values, last, last+1)
	}
}

// number returns a value as a number, if it is one.
func number(value any) (v float64, ok bool) {
	if k, isInt := value.(int); isInt {
		return float64(k), true
	}
	v, ok = value.(float64)
	return v, ok
}

// sorted returns the control with its numbers, if it has any, in ascending order.
func (c control) sorted() control {
	c.values = slices.SortedStableFunc(slices.Values(c.values), func(a, b any) int {
		x, _ := number(a)
		y, _ := number(b)
		return cmp.Compare(x, y)
	})
	return c
}

func (c control) name() string { return strings.Replace(c.field, "Alpha", "α", 1) }

func (c control) scene() scene.Control {
	shown := scene.Control{Name: c.name(), Start: slices.Index(c.values, c.start)}
	_, shown.Slider = number(c.start)
	for _, value := range c.values {
		text := cmp.Or(fmt.Sprint(value), "any")
		switch v := value.(type) {
		case events.Period:
			text, shown.Slider = v.Name, true
		case tsc.Method:
			text = v.Label()
		case tsc.Objective:
			text = compose.ObjectiveName(v)
		case int:
			if v == 0 {
				text = "any"
			}
		}
		shown.Values = append(shown.Values, text)
	}
	return shown
}

// code returns the cell that clusters with the options, less their defaults.
func code(from origin.Code, opts tsc.Options, period events.Period) string {
	defaults, _ := tsc.Options{MaxConductance: opts.MaxConductance, Method: opts.Method}.Resolved()
	if alone, _ := (tsc.Options{Method: opts.Method, K: opts.K}).Resolved(); alone.Tolerance == 0 {
		defaults.Tolerance = 0
	}
	defaults.MaxConductance, defaults.Method = 0, tsc.TSC
	var parts []string
	for field := range reflect.TypeFor[tsc.Options]().Fields() {
		value := option(&opts, field.Name)
		if value.IsZero() || reflect.DeepEqual(value.Interface(), option(&defaults, field.Name).Interface()) {
			continue
		}
		parts = append(parts, fmt.Sprintf("%s: %#v", field.Name, value.Interface()))
	}
	input := from.Graph
	if period.Name != "" {
		input = fmt.Sprintf("tscnb.Must(%s.Between(%q, %q))", input, period.From, period.Before)
	}
	return fmt.Sprintf("%%%%\n%s%s := tscnb.Must(tscnb.Cluster(%s, tscnb.Options{%s}))\ntscnb.Show(%[2]s)", from.Setup, from.Result, input, strings.Join(parts, ", "))
}

func (c control) set(opts *tsc.Options, choice int) {
	if c.field != periodField {
		option(opts, c.field).Set(reflect.ValueOf(c.values[choice]))
	}
}
