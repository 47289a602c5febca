package tsc

import (
	"cmp"
	"fmt"
	"math"
	"slices"
	"strconv"
	"strings"

	"github.com/tensornotebooks/tensor-notebooks/tscnb/graph"
	"github.com/tensornotebooks/tensor-notebooks/tscnb/internal/history"
	"github.com/tensornotebooks/tensor-notebooks/tscnb/internal/numeric/tensor"
	"github.com/tensornotebooks/tensor-notebooks/tscnb/internal/words"
)

const (
	noteComplex    = "the eigenvalue is complex, so the nodes are ordered by its vector's real part; the walk circulates, and another cut may be as good."
	noteRepeated   = "the eigenvalue is repeated or nearly so; another ordering is as valid, and a small change to the graph may change the cut."
	noteShifted    = "the PageRank iteration stalled, so its shift γ was raised."
	noteTeleport   = "the walk cannot get from every node to every other, so it also jumps to a random node with chance 1 − Alpha."
	noteSinks      = "some nodes have no edge out, so the walk jumps from them to a random node."
	notePieces     = "senders and receivers fall into separate pieces, so the singular vectors are those of the main piece, with 0 elsewhere."
	noteNoEdges    = "the method sees only edges and there are none, so the nodes are in the order of their names."
	noteSingles    = "refinement left clusters of a single node, which suggests that the motif forms fewer than K groups."
	noteTied       = "the cut falls between nodes that the eigenvector cannot tell apart, so the order of their names decided it."
	noteRejected   = "a solver did not converge on a cluster that was then left whole, so it may have a good cut: raise MaxIterations, or try another method."
	noteDrift      = "the walk almost never visits some nodes, so the eigenvalue and their order are inexact."
	noteComponents = "MinSize and Balance do not hold between motif-connected components, which are clusters from the start; raise MinShare or use Filter to drop the small ones."
	noteCrowded    = "the leading eigenvalues lie so close that the solver stopped early, and many cuts are about as good as this one. " +
		"To solve in full, give a Tolerance other than the default."
	noteUnconverged = "a solver did not converge, so the clusters may be wrong: raise MaxIterations or Tolerance, or try another method."
	noteNoWeight    = "Dangling or Teleport has no weight on the nodes being split, so uniform weights stood in."
	noteAttached    = "some nodes have no instance with the bulk of their cluster; they went to the side that they share most edges with."
)

// notes gathers sentences, and says once what holds for several splits.
type notes struct {
	texts  []string
	splits map[string][]int // counted from 1
}

func (n *notes) add(texts ...string) {
	for _, text := range texts {
		if !slices.Contains(n.texts, text) {
			n.texts = append(n.texts, text)
		}
	}
}

func (n *notes) addAt(split int, texts ...string) {
	if n.splits == nil {
		n.splits = map[string][]int{}
	}
	n.add(texts...)
	for _, text := range texts {
		n.splits[text] = append(n.splits[text], split+1)
	}
}

func (n *notes) sentences(splits int) []string {
	var all []string
	for _, text := range n.texts {
		switch at := slices.Compact(n.splits[text]); {
		case len(at) == 0 || splits < 2:
			text = words.Capital(text)
		case len(at) == 1:
			text = fmt.Sprintf("In split %d, %s", at[0], text)
		case len(at) <= 6:
			text = fmt.Sprintf("In splits %s, %s", words.List(at, strconv.Itoa), text)
		default:
			text = fmt.Sprintf("In %d of the %d splits, %s", len(at), splits, text)
		}
		all = append(all, text)
	}
	return all
}

func zeroEdges(g *graph.Graph) (count int) {
	for i := range g.NumNodes() {
		for _, weight := range g.OutWeights(i) {
			if weight == 0 {
				count++
			}
		}
	}
	return count
}

func (j *job) covered() int { return tensor.Of(j.tensor).Covered() }

func (j *job) inputNodes() int { return cmp.Or(j.model.input, j.graph).NumNodes() }

// explained says how much of the network the instances had a say in.
func (j *job) explained(r *Result, d *draft) []string {
	total, clustered, placed := j.inputNodes(), len(slices.Concat(d.clusters...)), 0
	for _, label := range r.Labels {
		if label >= 0 {
			placed++
		}
	}
	subject, wider := "The motif "+j.Motif+" covers", fmt.Sprintf(", or a motif that covers more, such as %q", j.Motif+" + edge")
	if j.model.input == nil {
		subject, wider = "The hyperedges cover", ""
	} else if j.Motif == "" || strings.EqualFold(j.Motif, "edge") {
		subject, wider = "Edges cover", ""
	}
	if j.Filter {
		subject = "after the filter, " + strings.ToLower(subject[:1]) + subject[1:]
	}
	var all notes
	all.add(fmt.Sprintf("%s %s of the nodes (%s of %s).", subject, words.Share(r.Coverage), words.Int(j.covered()), words.Int(total)))
	if j.method().byEvidence {
		return all.sentences(0)
	}
	if j.Attach {
		all.add(fmt.Sprintf("Clustered by their instances: %s. Attached by their edges: %s.", words.Count(clustered, "node"), words.Count(placed-clustered, "node")))
	}
	if basis := min(clustered, j.covered()); 2*basis < total {
		all.add(fmt.Sprintf("Warning: the clusters rest on only %s of the nodes. To explain the rest, choose the method \"auto\"%s.", words.Share(float64(basis)/float64(total)), wider))
	}
	return all.sentences(0)
}

// leftOut accounts for the nodes that the clustering proper did not place.
func (j *job) leftOut(r *Result) []string {
	var all []string
	if tidied := history.Of(j.graph).Tidied; j.model.input == nil && tidied != "" {
		all = append(all, tidied)
	}
	if j.timed() {
		all = append(all, "Instances count only if they happen "+words.Window(j.Within, j.InOrder)+".")
	}
	if j.weighted() {
		if zeros := zeroEdges(j.model.input); zeros > 0 {
			all = append(all, fmt.Sprintf("Left out %s of weight zero.", words.Count(zeros, "edge")))
		}
	}
	if in := j.model.input; j.Filter && in.NumEdges()+in.NumNodes() > j.graph.NumEdges()+j.graph.NumNodes() {
		all = append(all, fmt.Sprintf("The filter kept %s of %s, and %s of %s.", words.Int(j.graph.NumNodes()),
			words.Count(in.NumNodes(), "node"), words.Int(j.graph.NumEdges()), words.Count(in.NumEdges(), "edge")))
	}
	var noInstance, small int
	for _, label := range r.Labels {
		switch label {
		case NoInstance:
			noInstance++
		case SmallComponent:
			small++
		}
	}
	advice := "Option Attach puts such nodes in the cluster whose members are tied most like them."
	if j.Attach {
		advice = "No path of edges leads to a cluster."
	}
	if j.method().byEvidence && noInstance > 0 {
		return append(all, fmt.Sprintf("Unassigned: %s with no edge.", words.Count(noInstance, "node")))
	}
	if noInstance > 0 {
		all = append(all, fmt.Sprintf("Unassigned: %s in no instance of the motif. %s", words.Count(noInstance, "node"), advice))
	}
	if small > 0 {
		all = append(all, fmt.Sprintf("Unassigned: %s in motif-connected components with under %.3g%% of the volume (MinShare). %s", words.Count(small, "node"), 100*j.MinShare, advice))
	}
	return all
}

// wideWeights is the ratio past which the lighter of two weights is nearly lost in their sum.
const wideWeights = 1e15

// weightNotes says where the weights count for less than a user would expect.
func (j *job) weightNotes() (all []string) {
	if !j.hasWeights() {
		if j.model.input != nil && unevenWeights(j.graph) {
			all = append(all, `The edges have weights, which were not used. To use them, set Weights (--weights), as to "mean".`)
		}
		return all
	}
	if j.Method == TSC && len(j.Around) == 0 && j.tensor.Order() > 2 {
		all = append(all, "TSC scales each column of the tensor to sum to 1, so its ordering hardly depends on the weights, and it may cut a heavy instance. "+
			`The methods "motif", "best" and "auto" respect weights.`)
	}
	if ratio := j.weightRange(); ratio > wideWeights {
		all = append(all, fmt.Sprintf("The weights span %.0f orders of magnitude, and sums keep only about 16 digits. So the lightest nodes and instances "+
			"have no say in the scores, and may be misplaced: if they matter, narrow the weights, as by taking logarithms.", math.Log10(ratio)))
	}
	return all
}

func unevenWeights(g *graph.Graph) bool {
	first := math.NaN()
	for i := 0; g.Weighted() && i < g.NumNodes(); i++ {
		for _, weight := range g.OutWeights(i) {
			if math.IsNaN(first) {
				first = weight
			} else if weight != first {
				return true
			}
		}
	}
	return false
}

// weightRange returns the largest ratio between two nodes' volumes, or two edges' weights.
func (j *job) weightRange() float64 {
	volumes := slices.DeleteFunc(j.tensor.Volumes(), func(volume float64) bool { return volume == 0 })
	least, most := math.Inf(1), 0.0
	for i := 0; j.weighted() && i < j.graph.NumNodes(); i++ {
		for _, weight := range j.graph.OutWeights(i) {
			least, most = min(least, weight), max(most, weight)
		}
	}
	return min(max(slices.Max(volumes)/slices.Min(volumes), most/least), math.MaxFloat64)
}
