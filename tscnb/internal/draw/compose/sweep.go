package compose

import (
	"cmp"
	"fmt"
	"math"
	"slices"

	"github.com/tensornotebooks/tensor-notebooks/tscnb/internal/draw/scene"
	"github.com/tensornotebooks/tensor-notebooks/tscnb/internal/facts"
	"github.com/tensornotebooks/tensor-notebooks/tscnb/internal/numeric/components"
	"github.com/tensornotebooks/tensor-notebooks/tscnb/internal/words"
	"github.com/tensornotebooks/tensor-notebooks/tscnb/tsc"
)

const mostSweeps = 9

// A swept is a split that has an ordering.
type swept struct {
	*tsc.Sweep
	split   int // counted from 1
	refined bool
}

// sweepsOf returns r's sweeps. A result that needed none gets the method's
// ordering of the whole graph, and a note that says so.
func sweepsOf(supply Supplier, r *tsc.Result) (sweeps []swept, note string, err error) {
	if err := facts.CheckResults(r); err != nil {
		return nil, "", err
	}
	for i, s := range r.Splits {
		if s.Sweep != nil {
			sweeps = append(sweeps, swept{s.Sweep, i + 1, s.Refined})
		}
	}
	if len(sweeps) > 0 {
		return sweeps, "", nil
	}
	whole, err := supply.WholeSweep(r)
	if err != nil {
		return nil, "", err
	}
	note = "The clusters were found with no sweep, so this one orders the whole graph, as Options.WholeGraph does."
	if len(r.Splits) > 0 {
		note = "The motif's components gave the clusters, so this sweep orders the whole graph, as Options.WholeGraph does."
	}
	return []swept{{whole, 1, false}}, note, nil
}

func (s swept) key() scene.Key {
	if s.Method == "" {
		return scene.Key{Name: "Local walk", Color: scene.Blue, Shape: scene.Solid}
	}
	return MethodKey(s.Method)
}

// cuts returns the size and score of each cut.
func (s swept) cuts(o tsc.Objective) (sizes, scores []float64) {
	for size := 1; size <= min(len(s.Order), s.Nodes-1); size++ {
		sizes, scores = append(sizes, float64(size)), append(scores, s.Score(o, size))
	}
	return sizes, scores
}

// thinned returns the indices of the cuts worth drawing, with the chosen one.
func (s swept) thinned(sizes, scores []float64, steps int) []int {
	keep := scene.Thin(sizes, scores, steps, s.Method == "")
	if at, found := slices.BinarySearch(keep, s.Best-1); !found && s.Best > 0 && s.Best <= len(sizes) {
		keep = slices.Insert(keep, at, s.Best-1)
	}
	return keep
}

func (s swept) panel(o tsc.Objective, steps int) (p scene.Panel, drawn []int) {
	sizes, scores := s.cuts(o)
	drawn = s.thinned(sizes, scores, steps)
	line := curve(s.key(), components.Pick(sizes, drawn), components.Pick(scores, drawn))
	line.Name, line.Dashed = "", false
	return scene.Panel{
		X:      scene.Axis{Label: "Nodes before the cut", Whole: true, FromZero: true, Log: s.Method == "" && len(sizes) > 60},
		Y:      scene.Axis{Label: words.Capital(ObjectiveName(o)), FromZero: true},
		Series: []scene.Series{line},
		Marks:  []scene.Mark{{X: float64(s.Best), Y: s.Score(o, s.Best), Color: line.Color, Ring: true, Rule: true}},
	}, drawn
}

func (s swept) refinement() string {
	if s.refined {
		return fmt.Sprintf("Split %d was then refined, so its clusters differ from the sweep's cut.", s.split)
	}
	return ""
}

func checkObjectives(objectives []tsc.Objective) ([]tsc.Objective, error) {
	var checked []tsc.Objective
	for _, o := range objectives {
		opts, err := tsc.Options{Objective: o}.Resolved()
		if err != nil {
			return nil, err
		}
		checked = append(checked, opts.Objective)
	}
	return checked, nil
}

// Sweep draws the score of every cut of each of a result's sweeps.
func Sweep(supply Supplier, r *tsc.Result, objectives []tsc.Objective) (*scene.Scene, error) {
	sweeps, note, err := sweepsOf(supply, r)
	if err != nil {
		return nil, err
	}
	if objectives, err = checkObjectives(objectives); err != nil {
		return nil, err
	}
	if len(objectives) == 0 {
		objectives = []tsc.Objective{r.Options.Objective}
	}
	s := &scene.Scene{Title: facts.Titled(r.Graph, "the sweep of "+facts.Names([]*tsc.Result{r})[0]), Caption: []string{"The ring marks the chosen cut.", note}}
	if len(sweeps) > mostSweeps {
		s.Caption = append(s.Caption, fmt.Sprintf("Only the first %d of %d sweeps are drawn.", mostSweeps, len(sweeps)))
	}
	var panels []scene.Panel
	for _, sweep := range sweeps[:min(len(sweeps), mostSweeps)] {
		for _, o := range objectives {
			p, drawn := sweep.panel(o, 150)
			if len(drawn) <= 200 {
				for _, k := range drawn {
					p.Series[0].Tips = append(p.Series[0].Tips, "After node "+words.Shorten(r.Graph.Name(sweep.Order[k]), longestValue))
				}
			}
			if len(r.Splits) > 1 {
				p.Title = fmt.Sprintf("Split %d, of %s", sweep.split, words.Count(sweep.Nodes, "node"))
			}
			panels = append(panels, p)
		}
		s.Caption = append(s.Caption, sweep.refinement())
	}
	columns := len(objectives)
	if columns == 1 || columns == 4 {
		columns = columnsFor(len(panels))
	}
	s.Chart, s.Alt = chart(columns, nil, panels...), sweeps[0].alt(objectives[0])
	return s, nil
}

func columnsFor(panels int) int {
	if panels == 4 {
		return 2
	}
	return 3
}

func (s swept) alt(o tsc.Objective) string {
	return fmt.Sprintf("%s against the nodes before the cut. The chosen cut comes after %s of %s, and scores %s.",
		words.Capital(ObjectiveName(o)), words.Int(s.Best), words.Count(s.Nodes, "node"), words.Number(s.Score(o, s.Best)))
}

// SweepGrid draws a row for each network, a column for each objective and a curve for each result.
func SweepGrid(supply Supplier, networks [][]*tsc.Result, objectives []tsc.Objective) (*scene.Scene, error) {
	objectives, err := checkObjectives(objectives)
	if err != nil {
		return nil, err
	}
	if len(objectives) == 0 {
		objectives = []tsc.Objective{tsc.Conductance, tsc.Expansion, tsc.Density}
	}
	if len(networks) == 0 {
		return nil, facts.CheckResults()
	}
	s := &scene.Scene{Title: "Sweeps, method by method", Caption: []string{
		"A size can be cut from either end of an ordering, and the better is drawn. Rings mark each curve's best: the lowest, or for density the highest.",
	}}
	var legend []scene.Key
	var panels []scene.Panel
	for _, results := range networks {
		if err := facts.CheckResults(results...); err != nil {
			return nil, err
		}
		row := make([]scene.Panel, len(objectives))
		for i, key := range resultKeys(results) {
			sweeps, note, err := sweepsOf(supply, results[i])
			if err != nil {
				return nil, err
			}
			if sweeps[0].refined {
				note = cmp.Or(note, "Curves show the sweeps before refinement.")
			}
			for k, o := range objectives {
				note = cmp.Or(addCurve(&row[k], sweeps[0], key, o), note)
			}
			if !slices.Contains(s.Caption, note) {
				s.Caption = append(s.Caption, note)
			}
			if !slices.Contains(legend, key) {
				legend = append(legend, key)
			}
		}
		for k := range row {
			row[k].Title = words.Shorten(results[0].Graph.Title(), 60)
		}
		panels = append(panels, row...)
	}
	columns := len(objectives)
	if columns == 1 || columns == 4 {
		columns = columnsFor(len(panels))
	}
	s.Chart = chart(columns, legend, panels...)
	s.Alt = fmt.Sprintf("Scores of cuts against the size of the smaller side, for %s on %s.", words.Count(len(legend), "method"), words.Count(len(networks), "network"))
	return s, nil
}

// resultKeys gives results their methods' looks, unless a method repeats.
func resultKeys(results []*tsc.Result) []scene.Key {
	keys, seen := make([]scene.Key, len(results)), map[tsc.Method]bool{}
	for _, r := range results {
		seen[r.Options.Method] = true
	}
	for i, name := range facts.Names(results) {
		if keys[i] = MethodKey(results[i].Options.Method); len(seen) < len(results) {
			keys[i].Color, keys[i].Shape = scene.Category(i).Color, scene.Solid
		}
		keys[i].Name = name
	}
	return keys
}

// addCurve draws a sweep against its smaller side's size. It returns a note if a point was left out.
func addCurve(p *scene.Panel, s swept, key scene.Key, o tsc.Objective) (note string) {
	better := func(a, b float64) bool {
		return math.IsNaN(b) || (o == tsc.Density && a > b) || (o != tsc.Density && a < b)
	}
	from, to, large := 1, min(s.Nodes/2, len(s.Order)), s.Nodes >= 200
	if large && to > 20 {
		from = 20 // as in the paper
	}
	var x, y []float64
	best := 0
	for size := from; size <= to; size++ {
		score := s.Score(o, size)
		if s.Nodes-size <= len(s.Order) && better(s.Score(o, s.Nodes-size), score) {
			score = s.Score(o, s.Nodes-size)
		}
		if x, y = append(x, float64(size)), append(y, score); better(score, y[best]) {
			best = len(y) - 1
		}
	}
	p.X.Label, p.X.Whole, p.Y = "Nodes on the smaller side", true, scene.Axis{Label: words.Capital(ObjectiveName(o)), FromZero: true}
	if from > 1 {
		p.X.Log, p.X.Min, p.X.Max, p.Y.Log = true, 20, max(p.X.Max, float64(to)), true
		if slices.Contains(y, 0) {
			note = "A log axis cannot show a score of 0, so curves have gaps there."
		}
	}
	keep := scene.Thin(x, y, 70, from > 1)
	p.Series = append(p.Series, curve(key, components.Pick(x, keep), components.Pick(y, keep)))
	if len(x) > 0 {
		p.Marks = append(p.Marks, scene.Mark{X: x[best], Y: y[best], Name: key.Name, Color: key.Color, Ring: true})
	}
	return note
}
