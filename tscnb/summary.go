package tscnb

import (
	"fmt"
	"slices"
	"strings"

	"github.com/tensornotebooks/tensor-notebooks/tscnb/internal/facts"
	"github.com/tensornotebooks/tensor-notebooks/tscnb/internal/words"
	"github.com/tensornotebooks/tensor-notebooks/tscnb/tsc"
)

// Table lists the clusters with their scores and most central members, above the result's notes.
func (r *Result) Table() Table {
	if err := facts.CheckResults(r.engine()); err != nil {
		return Table{Notes: []string{err.Error()}}
	}
	t := Table{Columns: []string{"Cluster", "Nodes", "Volume", "Cut", "Conductance", "Density", "Members"}, Notes: r.Notes}
	t.Title = words.Count(len(r.Clusters), "cluster") + ", with modularity " + words.Digits(r.Modularity(), 3)
	clusters := r.Clusters
	if leaders, err := r.leaders(); err == nil {
		clusters = make([][]string, len(clusters))
		for _, i := range leaders {
			if c := r.Labels[i]; c >= 0 {
				clusters[c] = append(clusters[c], r.Graph.Name(i))
			}
		}
	} else {
		t.Notes = append(slices.Clip(t.Notes), fmt.Sprintf("Members are in the graph's order, since their instances were not counted: %v.", err))
	}
	for c, members := range clusters {
		s := r.Scores[c]
		t.Rows = append(t.Rows, []any{clusterName{r.Result, c}, len(members), s.Volume, s.Cut, s.Conductance, s.Density, some(members)})
	}
	if len(r.Unassigned) > 0 {
		t.Rows = append(t.Rows, []any{clusterName{r.Result, -1}, len(r.Unassigned), nil, nil, nil, nil, some(r.Unassigned)})
	}
	return t
}

// some lists as many names as fit a line, and counts the rest.
func some(names []string) string {
	var shown []string
	for length := 0; len(shown) < len(names) && length < 56; length += len(shown[len(shown)-1]) + 2 {
		shown = append(shown, words.Shorten(names[len(shown)], 60))
	}
	text := words.Names(shown)
	if rest := len(names) - len(shown); rest > 0 {
		text += " and " + words.Number(float64(rest)) + " more"
	}
	return text
}

// Agreement compares each result with the values of a node attribute, such as
// groups that are known from elsewhere.
func (c *Comparison) Agreement(attribute string) (Table, error) {
	results := c.engines()
	if err := facts.CheckResults(results...); err != nil {
		return Table{}, err
	}
	t := Table{
		Title: "Agreement with " + attribute, Columns: []string{"Method", "Clusters", "Nodes compared", "ARI", "AMI", "NMI", "Modularity"},
		Notes: []string{"ARI and AMI are 1 for the same groups and near 0 by chance. Unassigned nodes and nodes with no value are not compared."},
	}
	for i, name := range facts.Names(results) {
		r := results[i]
		a, err := r.Agreement(attribute)
		if err != nil {
			return Table{}, err
		}
		t.Rows = append(t.Rows, []any{resultName{name, r.Options.Method}, len(r.Clusters), a.Nodes, a.ARI, a.AMI, a.NMI, r.Modularity()})
	}
	return t, nil
}

// Table gives a row for each result, with the scores of its first split and its
// agreement with the first result, above the results' notes.
func (c *Comparison) Table() Table {
	results := c.engines()
	if err := facts.CheckResults(results...); err != nil {
		return Table{Notes: []string{err.Error()}}
	}
	names := facts.Names(results)
	t := Table{Columns: []string{"Method", "Clusters", "Smaller side", "Conductance", "Expansion", "Density", "Eigenvalue", "ARI with " + names[0], "Coverage", "Modularity"}}
	for i, r := range results {
		row := []any{resultName{names[i], r.Options.Method}, len(r.Clusters), nil, facts.WorstConductance(r), nil, nil, nil, tsc.Agree(results[0], r).ARI, r.Coverage, r.Modularity()}
		if len(r.Splits) > 0 {
			s := r.Splits[0]
			if copy(row[2:], []any{s.Size, s.Conductance, s.Expansion, s.Density}); s.Sweep != nil && s.Sweep.Eigenvalue != nil {
				row[6] = *s.Sweep.Eigenvalue
			}
		}
		if len(r.Clusters) > 2 {
			row[3] = facts.WorstConductance(r)
			t.Notes = []string{"Conductance is that of the worst cluster; the other scores are those of the first split."}
		}
		t.Rows = append(t.Rows, row)
	}
	if len(c.Unfinished) > 0 {
		t.Notes = append(t.Notes, fmt.Sprintf("An interrupt left out %v.", c.Unfinished))
	}
	for _, r := range results {
		for _, note := range r.Notes {
			var by []string
			for i, other := range results {
				if slices.Contains(other.Notes, note) {
					by = append(by, names[i])
				}
			}
			if len(by) < len(results) {
				note = strings.Join(by, ", ") + ": " + note
			}
			if !slices.Contains(t.Notes, note) {
				t.Notes = append(t.Notes, note)
			}
		}
	}
	return t
}
