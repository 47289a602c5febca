package tsc

import (
	"cmp"
	"fmt"
	"reflect"
	"slices"
	"strings"

	"github.com/tensornotebooks/tensor-notebooks/tscnb/graph"
	"github.com/tensornotebooks/tensor-notebooks/tscnb/internal/history"
	"github.com/tensornotebooks/tensor-notebooks/tscnb/internal/words"
)

// MethodsParagraph describes the result for the methods section of a paper: the data and
// their preparation, the motif, the method, the options that mattered, the version, and what to cite.
func (r *Result) MethodsParagraph() string {
	if r.model == nil {
		return words.Capital(errNoModel.Error()) + "."
	}
	o, g := r.Options, cmp.Or(r.model.input, r.Graph)
	past := history.Of(g)
	text := []string{"The network" + strings.TrimSuffix(" “"+g.Title()+"”", " “”") + " has " + size(g) + "."}
	if len(past.Steps) > 0 {
		text = append(append(text, "That is its size after these steps."), past.Steps...)
	}
	text = append(text, slices.DeleteFunc(slices.Clone(g.Notes()), func(note string) bool { return slices.Contains(past.Passing, note) })...)
	if o.Filter {
		text = append(text, "We kept the edges in an instance, and the largest motif-connected component, which left "+size(r.Graph)+".")
	}
	text = append(text, "We clustered it by "+o.method().formal+", on "+r.basis()+".")
	asked := o
	asked.K = cmp.Or(r.LevelOf, o.K)
	if settings := asked.settings(); settings != nil {
		text = append(text, "The settings were "+words.List(settings, strings.Clone)+".")
	}
	if !o.Reads("Seed") {
		text = append(text, "The method is deterministic, and takes no seed.")
	}
	outcome := "This gave " + words.Count(len(r.Clusters), "cluster")
	if r.LevelOf > 0 {
		outcome = "The first splits of that tree gave " + words.Count(len(r.Clusters), "cluster")
	} else if o.K == 0 {
		outcome += ", a number that the method chose"
	} else if len(r.Clusters) > o.K && !o.method().byEvidence {
		outcome += ", one for each motif-connected component that was large enough"
	}
	if len(r.Unassigned) > 0 {
		outcome += ", and left " + words.Count(len(r.Unassigned), "node") + " unassigned"
	}
	if text = append(text, outcome+"."); !r.Converged {
		text = append(text, "A solver did not converge.")
	}
	text = append(text, "The software was "+cmp.Or(r.MadeBy, "a version of tscnb before 0.3.0")+".", "Cite: "+paper)
	for _, source := range sources {
		if strings.Contains(o.method().formal, source.as) {
			text = append(text, source.full)
		}
	}
	return strings.Join(text, " ")
}

const paper = "A. R. Benson, D. F. Gleich and J. Leskovec, Tensor spectral clustering for partitioning higher-order network structures, SIAM Data Mining, 2015."

// sources spells out the other works that the table of methods names.
var sources = []struct{ as, full string }{
	{"Leskovec, 2016", "A. R. Benson, D. F. Gleich and J. Leskovec, Higher-order organization of complex networks, Science 353, 2016."},
	{"Chung", "F. Chung, Laplacians and the Cheeger inequality for directed graphs, Annals of Combinatorics 9, 2005."},
	{"Boley", "D. Boley, G. Ranjan and Z.-L. Zhang, Commute times for a directed graph using an asymmetric Laplacian, Linear Algebra and its Applications 435, 2011."},
	{"Dhillon", "I. S. Dhillon, Co-clustering documents and words using bipartite spectral graph partitioning, KDD, 2001."},
	{"Traag", "V. A. Traag, L. Waltman and N. J. van Eck, From Louvain to Leiden: guaranteeing well-connected communities, Scientific Reports 9, 2019."},
}

func size(g *graph.Graph) string {
	edges := words.Count(g.NumEdges(), "directed edge")
	if g.Undirected() {
		edges = words.Count(g.NumEdges()/2, "undirected edge")
	}
	return words.Count(g.NumNodes(), "node") + " and " + edges
}

// basis says what was kept uncut.
func (r *Result) basis() string {
	o := r.Options
	text := "the motif " + o.Motif
	switch {
	case r.OfHyperedges():
		text = "the given hyperedges"
	case o.Motif == "":
		text = cmp.Or(r.Winner, "edges")
	case o.Motif == defaultMotif:
		text += ", the directed 3-cycle"
	}
	if o.timed() {
		text += ", whose edges had to happen " + words.Window(o.Within, o.InOrder)
	}
	if o.Weights != "" && (o.Motif != "" || r.OfHyperedges()) {
		text += ", with each instance weighted by the " + string(o.Weights) + " of its edges' weights"
	}
	if o.Weights != "" && o.method().byEvidence {
		text += ", where an edge of weight w counted as w/(w + h), for a typical weight h"
	}
	return text
}

// settings lists the options that the method read, if they are its main ones or were changed.
func (o Options) settings() (all []string) {
	main, said := "K Objective Alpha Seed", "Method Motif Weights Filter Within InOrder MemoryLimit TimeLimit"
	for field, value := range reflect.ValueOf(o).Fields() {
		switch name := field.Name; {
		case !o.Reads(name), listed(said, name), name == "K" && o.K == 0, name == "Objective" && o.KMeans:
		case !listed(main, name) && !slices.Contains(o.changed(), name):
		case value.Kind() == reflect.Map:
			all = append(all, name+" given for "+words.Count(value.Len(), "node"))
		default:
			all = append(all, fmt.Sprint(name, " = ", value))
		}
	}
	return all
}
