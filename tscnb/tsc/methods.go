package tsc

import (
	"cmp"
	"context"
	"reflect"
	"slices"
	"strings"

	"github.com/tensornotebooks/tensor-notebooks/tscnb/internal/words"
	"github.com/tensornotebooks/tensor-notebooks/tscnb/tsc/internal/eigen"
)

// A Method is a way to find the clusters. Most order the nodes for a sweep.
type Method string

// The methods. Whatever orders the nodes, cuts are scored on the motif.
const (
	TSC            Method = "tsc"    // second left eigenvector of P[x]
	UL             Method = "ul"     // undirected Laplacian
	DL             Method = "dl"     // Chung's directed Laplacian
	SubDL          Method = "subdl"  // DL on the edges that are in an instance
	AL             Method = "al"     // asymmetric Laplacian
	Co             Method = "co"     // co-clustering: the better of two singular vectors
	Random         Method = "random" // a shuffle by Options.Seed
	MotifLaplacian Method = "motif"  // Fiedler vector of the instances that pairs share
	Best           Method = "best"   // several of the above, refined; the best cut wins
	// Auto makes no sweep. It places every node that has an edge, chooses K if
	// none is given, and uses motifs where the evidence says that they help.
	Auto Method = "auto"
	// Roles groups the nodes that are tied alike, such as the layers of a flow, whether or not
	// they are tied to one another. Like Auto, it places every node and chooses K if none is given.
	Roles Method = "roles"
)

// A method is all that the rest of the product knows of one.
type method struct {
	name           Method
	label, summary string
	// formal is its name in a paper, with any source.
	formal string
	// cluster makes the clusters. If it is nil, the method's vectors are swept, or go to k-means.
	cluster func(*job, context.Context) (*draft, error)
	solve   solver // finds those vectors
	// cut, if set, stands in for one sweep. It refines several cuts, and names the winner.
	cut func(*job, context.Context, *part) (*halving, error)
	// reads names the options that it reads, beyond those that every method does.
	reads string
	// byEvidence promises that it places every node with an edge, gives each a
	// confidence, and needs neither K nor a motif.
	byEvidence bool
}

type solver func(*job, context.Context, *part, eigen.Limits, *embedding) (*eigen.Solution, error)

// Sets of options, for the table.
const (
	everyMethod = "Method K Motif Weights Filter Within InOrder MemoryLimit TimeLimit "
	sweeps      = "MaxConductance Objective MinSize Balance MinShare Attach WholeGraph "
	iterates    = "Tolerance MaxIterations "
	spectral    = sweeps + iterates + "Refine KMeans "
	surfer      = "Alpha Gamma Dangling Teleport "
)

// methods is a function because its rows refer to code that consults it.
func methods() []method {
	return []method{
		{name: TSC, label: "TSC", summary: "the paper's method: cuts by the motif's tensor",
			formal: "tensor spectral clustering (Benson, Gleich and Leskovec, 2015)",
			solve:  (*job).solveTSC, reads: spectral + surfer + "LargestMagnitude"},
		{name: UL, label: "UL", summary: "cuts by the undirected Laplacian",
			formal: "the Laplacian of the undirected graph",
			solve:  baseline((*job).solveUL, false), reads: spectral + "LargestMagnitude"},
		{name: DL, label: "DL", summary: "cuts by Chung's directed Laplacian",
			formal: "the directed Laplacian (Chung, 2005)",
			solve:  baseline((*job).solveDL, false), reads: spectral + "LargestMagnitude Alpha"},
		{name: SubDL, label: "Sub-DL", summary: "as dl, on the edges that are in an instance",
			formal: "the directed Laplacian (Chung, 2005) of the edges in an instance",
			solve:  baseline((*job).solveDL, true), reads: spectral + "LargestMagnitude Alpha"},
		{name: AL, label: "AL", summary: "cuts by the walk along the edges",
			formal: "the asymmetric Laplacian (Boley, Ranjan and Zhang, 2011)",
			solve:  baseline((*job).solveAL, false), reads: spectral + "LargestMagnitude Alpha"},
		{name: Co, label: "Co", summary: "cuts by whom nodes send to, or receive from",
			formal: "spectral co-clustering (Dhillon, 2001)",
			solve:  baseline((*job).solveCo, false), reads: spectral},
		{name: Random, label: "Random", summary: "cuts a shuffled order, for comparison",
			formal: "a sweep over a random order",
			reads:  sweeps + "Refine Seed"},
		{name: MotifLaplacian, label: "Motif Laplacian", summary: "cuts by the instances that pairs share",
			formal: "the motif Laplacian (Benson, Gleich and Leskovec, 2016)",
			solve:  (*job).solveMotif, reads: spectral + "LargestMagnitude"},
		{name: Best, label: "Best", summary: "refines the cuts of several methods, and keeps the best",
			formal:  "the best refined cut of several spectral methods",
			cluster: (*job).best, cut: (*job).bestCut, reads: sweeps + iterates + surfer + "LargestMagnitude Seed"},
		{name: Auto, label: "Auto", summary: "finds groups that are tied within, and their number",
			formal:  "the Leiden method (Traag, Waltman and van Eck, 2019), judged by a block model's evidence",
			cluster: (*job).auto, reads: "Seed", byEvidence: true},
		{name: Roles, label: "Roles", summary: "finds nodes that are tied alike, such as layers",
			formal:  "a stochastic block model of the nodes that are tied alike",
			cluster: (*job).roles, reads: "Seed", byEvidence: true},
	}
}

// localWalk stands in for the method when Options.Around is set.
func localWalk() method {
	return method{label: "The local walk", formal: "a local random walk and a sweep", cluster: (*job).local, reads: "Around Alpha MinSize"}
}

// row returns the zero method for an unknown name.
func (m Method) row() method {
	for _, row := range methods() {
		if row.name == m {
			return row
		}
	}
	return method{}
}

// Methods lists every method.
func Methods() []Method {
	var names []Method
	for _, row := range methods() {
		names = append(names, row.name)
	}
	return names
}

// Label returns the method's name for a legend.
func (m Method) Label() string { return cmp.Or(m.row().label, string(m)) }

// Summary says in a few words what the method does.
func (m Method) Summary() string { return m.row().summary }

// method returns the row for options that have been resolved.
func (o Options) method() method {
	if len(o.Around) > 0 {
		return localWalk()
	}
	return o.Method.row()
}

// Reads reports whether a clustering with these options can depend on the field
// of that name, such as "Alpha". One that is set and not read gets a note.
func (o Options) Reads(field string) bool {
	o, _ = o.Resolved()
	reads := everyMethod + o.method().reads
	if o.Refine && o.method().has("Refine") || o.KMeans {
		reads += " Seed"
	}
	// At order 2 the surfer has no memory, so there is no PageRank to solve for.
	pattern, _ := o.pattern()
	if o.Method == TSC && len(o.Around) == 0 && pattern.Order() == 2 && field != "Dangling" && listed(surfer, field) {
		return false
	}
	return listed(reads, field)
}

func (m method) has(option string) bool { return listed(m.reads, option) }

func listed(list, word string) bool { return slices.Contains(strings.Fields(list), word) }

// changed names the resolved options that differ from their defaults.
func (o Options) changed() (names []string) {
	defaults, _ := Options{}.Resolved()
	o.Tolerance = o.tolerance()
	for field, value := range reflect.ValueOf(o).Fields() {
		empty := (value.Kind() == reflect.Map || value.Kind() == reflect.Slice) && value.Len() == 0
		if !empty && !reflect.DeepEqual(value.Interface(), reflect.ValueOf(defaults).FieldByIndex(field.Index).Interface()) {
			names = append(names, field.Name)
		}
	}
	return names
}

// unreadNote names the options that differ from their defaults to no effect.
func (o Options) unreadNote() []string {
	unread := slices.DeleteFunc(o.changed(), o.Reads)
	if len(unread) == 0 {
		return nil
	}
	return []string{o.method().label + " does not use " + words.List(unread, strings.Clone) + " here, so the clusters are the same without."}
}
