// Package facts says of graphs and results what tables, files and figures must agree on.
package facts

import (
	"errors"
	"fmt"
	"reflect"
	"slices"
	"strconv"
	"strings"

	"github.com/tensornotebooks/tensor-notebooks/tscnb/graph"
	"github.com/tensornotebooks/tensor-notebooks/tscnb/internal/words"
	"github.com/tensornotebooks/tensor-notebooks/tscnb/tsc"
)

// Remainder follows the name of a cluster that is only what the others leave.
const Remainder = ", a remainder"

// CheckResults refuses results that are empty.
func CheckResults(results ...*tsc.Result) error {
	if len(results) == 0 {
		return errors.New("there is no result: give at least one")
	}
	for _, r := range results {
		if r == nil || r.Graph == nil || len(r.Labels) != r.Graph.NumNodes() || len(r.Clusters) == 0 {
			return errors.New("a result is empty: check the error from Cluster, as Must does")
		}
	}
	return nil
}

// CheckGraph refuses a graph that is empty.
func CheckGraph(g *graph.Graph) error {
	if g == nil || g.NumNodes() == 0 {
		return errors.New("the graph is empty: check the error from Load, as Must does")
	}
	return nil
}

// RemainderMark returns what follows the name of cluster c, which is nothing unless it is a remainder.
func RemainderMark(r *tsc.Result, c int) string {
	if c >= 0 && c < len(r.Scores) && r.Scores[c].Remainder {
		return Remainder
	}
	return ""
}

// LocalNames are those of the two sides of a cut around some nodes.
var LocalNames = [2]string{"Community", "Other nodes"}

// ClusterName is what tables and legends call cluster c.
func ClusterName(r *tsc.Result, c int) string {
	if len(r.Options.Around) > 0 {
		return LocalNames[min(c, 1)] + RemainderMark(r, c)
	}
	return fmt.Sprint("Cluster ", c+1, RemainderMark(r, c))
}

// Edges counts a graph's edges for a reader, to whom an undirected one is one.
func Edges(g *graph.Graph) string {
	if count := NumEdges(g); count < g.NumEdges() {
		return words.Count(count, "undirected edge")
	}
	return words.Count(g.NumEdges(), "edge")
}

// NumEdges is the number in [Edges].
func NumEdges(g *graph.Graph) int {
	if g.Undirected() {
		return g.NumEdges() / 2
	}
	return g.NumEdges()
}

// WithConfidence returns a result's graph, with any confidence as an attribute
// of that name and so many decimals, or -1 for all, unless the graph has its own.
func WithConfidence(r *tsc.Result, decimals int) *graph.Graph {
	if _, err := r.Graph.Attr("confidence"); err == nil || r.Confidence == nil {
		return r.Graph
	}
	values := make([]string, len(r.Confidence))
	for i, c := range r.Confidence {
		if values[i] = strconv.FormatFloat(c, 'f', decimals, 64); len(values[i]) == 1 {
			values[i] += ".0" // so that its type does not depend on its values
		}
	}
	g, _ := r.Graph.WithAttr("confidence", values) // there is one for each node
	return g
}

// WorstConductance returns the highest conductance of a cluster. For two
// clusters it is that of the cut between them.
func WorstConductance(r *tsc.Result) float64 {
	worst := 0.0
	for _, s := range r.Scores {
		worst = max(worst, s.Conductance)
	}
	return worst
}

// Names tells results apart by their methods and by the options in which they differ.
func Names(results []*tsc.Result) []string {
	names := make([]string, len(results))
	option := func(r *tsc.Result, f int) any { return reflect.ValueOf(r.Options).Field(f).Interface() }
	for i, r := range results {
		parts := []string{r.Options.Method.Label()}
		if len(r.Options.Around) > 0 {
			parts[0] = "Local walk"
		}
		for f := range reflect.TypeFor[tsc.Options]().NumField() {
			name := reflect.TypeFor[tsc.Options]().Field(f).Name
			differs := func(other *tsc.Result) bool { return !reflect.DeepEqual(option(other, f), option(r, f)) }
			chosen := (name == "K" || name == "Motif") && r.Confidence != nil && reflect.ValueOf(option(r, f)).IsZero()
			if name == "Method" || chosen || !slices.ContainsFunc(results, differs) {
				continue
			}
			if on, isSwitch := option(r, f).(bool); !isSwitch {
				parts = append(parts, words.Shorten(fmt.Sprint(name, " ", option(r, f)), 30))
			} else if on {
				parts = append(parts, name)
			}
		}
		names[i] = strings.Join(parts, ", ")
	}
	return names
}

// Titled puts the graph's title, if it has one, before a text.
func Titled(g *graph.Graph, text string) string {
	if g.Title() == "" {
		return words.Capital(text)
	}
	return g.Title() + ": " + text
}

// A Timeline is some figures for each period.
type Timeline struct {
	Title          string
	Periods, Names []string
	Rows           [][]float64 // by period, and then by name
}

// TimelineTerms explains a timeline's agreement.
const TimelineTerms = "ARI, the adjusted Rand index, is 1 for the same clusters and near 0 by chance. " +
	"It compares the nodes that both periods place, and needs two clusters in each."
