package tsc

import (
	"cmp"
	"fmt"
	"maps"
	"math"
	"slices"
	"strings"
	"time"

	"github.com/tensornotebooks/tensor-notebooks/tscnb/motif"
)

// An Objective is a score of a cut.
type Objective string

// The objectives. The cut is the weight of the instances with nodes on both
// sides, and a side's volume is the weight of the instance ends in it.
const (
	Conductance   Objective = "conductance" // cut / the smaller volume
	Expansion     Objective = "expansion"   // cut / the nodes of the smaller side
	NormalizedCut Objective = "ncut"        // cut · (1/volume + 1/other volume)
	Density       Objective = "density"     // share of the possible edges inside the smaller side; maximised
)

// Objectives lists every objective.
func Objectives() []Objective { return []Objective{Conductance, Expansion, NormalizedCut, Density} }

// Options choose what to keep uncut, and how. The zero value is the paper's
// setting: two clusters by TSC on directed 3-cycles. A zero field always means
// its default; for a parameter that should be zero, give a tiny number.
type Options struct {
	// Motif is a name, a pattern or a sum, as read by [motif.Parse]. Default "d3c",
	// but [Auto] by default chooses for itself, and its scores then count edges.
	Motif string `json:"motif,omitempty"`
	// Weights says how edge weights make an instance's weight. By default they are ignored.
	Weights motif.Weighting `json:"weights,omitempty"`
	// Filter applies the paper's filter first: only the edges in an instance,
	// and the largest motif-connected component.
	Filter bool `json:"filter,omitempty"`
	// Within and InOrder keep only the instances whose edges happen within a window
	// of time, and in order; see [motif.Options]. With them [Auto] takes "d3c" by default.
	Within  time.Duration `json:"within,omitempty"`
	InOrder bool          `json:"inOrder,omitempty"`
	// MemoryLimit bounds the bytes spent on instances. Default [motif.DefaultMemoryLimit].
	// Instances that do not fit are not stored, but listed again on each pass.
	MemoryLimit int64 `json:"memoryLimit,omitempty"`
	// TimeLimit refuses, before it starts, work on such instances that would
	// probably take longer. It stops nothing that has started. Default one hour.
	TimeLimit time.Duration `json:"timeLimit,omitempty"`

	// Method orders the nodes. Default [TSC].
	Method Method `json:"method,omitempty"`
	// K is the number of clusters. Default 2, or no limit if MaxConductance is set.
	// [Auto] and [Roles] by default choose it.
	K int `json:"k,omitempty"`
	// MaxConductance, if set, leaves a cluster whole when its split would have
	// a higher conductance.
	MaxConductance float64 `json:"maxConductance,omitempty"`
	// Objective is the score that the sweep optimises. Default [Conductance].
	Objective Objective `json:"objective,omitempty"`
	// MinSize is the fewest nodes on either side of a split.
	MinSize int `json:"minSize,omitempty"`
	// Balance is the least share of the volume on either side of a split, up to 0.5.
	Balance float64 `json:"balance,omitempty"`
	// Refine moves nodes across each cut while that improves the objective.
	Refine bool `json:"refine,omitempty"`
	// KMeans groups the nodes by several eigenvectors at once, in place of bisection.
	KMeans bool `json:"kmeans,omitempty"`
	// Around asks for the community around the named nodes only. The result has
	// that community as its first cluster and all other nodes as its second.
	Around []string `json:"around,omitempty"`

	// MinShare is the share of the volume below which a motif-connected
	// component is left unassigned. Default 0.01.
	MinShare float64 `json:"minShare,omitempty"`
	// Attach gives unassigned nodes to the cluster whose members are tied most like them.
	Attach bool `json:"attach,omitempty"`
	// WholeGraph orders all nodes together, as the paper does, without first
	// setting aside components and nodes that are in no instance.
	WholeGraph bool `json:"wholeGraph,omitempty"`

	// Alpha is the chance that the surfer follows the tensor and does not jump.
	// Default 0.99. With Around it is the local walk's chance to go on.
	Alpha float64 `json:"alpha,omitempty"`
	// Gamma is the shift of the fixed-point iteration. Default 0.01.
	Gamma float64 `json:"gamma,omitempty"`
	// Dangling is the paper's u: where the surfer goes from a pair in no
	// instance, as weights by node name. Default uniform.
	Dangling map[string]float64 `json:"dangling,omitempty"`
	// Teleport is the paper's v: where the surfer jumps to. Default uniform.
	Teleport map[string]float64 `json:"teleport,omitempty"`
	// LargestMagnitude takes the eigenvalue that the power method finds, which
	// may be negative, in place of the one with the largest real part.
	LargestMagnitude bool `json:"largestMagnitude,omitempty"`
	// Tolerance bounds the residuals of the solvers. Default 1e-10, but for more than two
	// clusters [MotifLaplacian] by default solves only as far as its cuts need.
	Tolerance float64 `json:"tolerance,omitempty"`
	// MaxIterations bounds the steps of each solver. Default 20,000.
	MaxIterations int `json:"maxIterations,omitempty"`
	// Seed drives Random, Auto, Roles, k-means and refinement.
	Seed uint64 `json:"seed,omitempty"`
}

const defaultMotif = "d3c"

// Resolved checks the options and returns them with every default filled in.
// Motif and K stay empty where [Auto] is to choose them, and Tolerance where the solver is to.
func (o Options) Resolved() (Options, error) {
	o.Method = cmp.Or(Method(fold(string(o.Method))), TSC)
	o.Objective = cmp.Or(Objective(fold(string(o.Objective))), Conductance)
	o.Weights = motif.Weighting(fold(string(o.Weights)))
	if o.Motif = strings.TrimSpace(o.Motif); o.Motif == "" && (!o.Method.row().byEvidence || o.timed()) {
		o.Motif = defaultMotif
	}
	if o.K == 0 && o.MaxConductance == 0 && !o.Method.row().byEvidence {
		o.K = 2
	}
	o.MinShare = cmp.Or(o.MinShare, 0.01)
	o.Alpha = cmp.Or(o.Alpha, 0.99)
	o.Gamma = cmp.Or(o.Gamma, 0.01)
	if o.Method != MotifLaplacian || o.K == 2 {
		o.Tolerance = o.tolerance()
	}
	o.MaxIterations = cmp.Or(o.MaxIterations, 20_000)
	o.Around, o.Dangling, o.Teleport = slices.Clone(o.Around), maps.Clone(o.Dangling), maps.Clone(o.Teleport)
	_, err := o.pattern()
	return o, cmp.Or(o.checkValues(), o.checkCombination(), err)
}

// pattern returns the motif whose instances are found and scored.
func (o Options) pattern() (motif.Motif, error) { return motif.Parse(cmp.Or(o.Motif, "edge")) }

// searchOnly returns the options that choose the instances.
func (o Options) searchOnly() Options {
	return Options{Motif: o.Motif, Weights: o.Weights, Filter: o.Filter, Within: o.Within, InOrder: o.InOrder, MemoryLimit: o.MemoryLimit, TimeLimit: o.TimeLimit}
}

const defaultTolerance = 1e-10

func (o Options) tolerance() float64 { return cmp.Or(o.Tolerance, defaultTolerance) }

func (o Options) timed() bool { return o.Within != 0 || o.InOrder }

func fold(name string) string {
	return strings.ReplaceAll(strings.ToLower(strings.TrimSpace(name)), "-", "")
}

func (o Options) checkValues() error {
	// Each test is written so that NaN fails it.
	for _, c := range []struct {
		name  string
		value any
		ok    bool
		want  string
	}{
		{"Method", o.Method, slices.Contains(Methods(), o.Method), fmt.Sprint("one of ", Methods())},
		{"Objective", o.Objective, slices.Contains(Objectives(), o.Objective), fmt.Sprint("one of ", Objectives())},
		{"Weights", o.Weights, slices.Contains([]motif.Weighting{motif.Unweighted, motif.Product, motif.Mean, motif.Min}, o.Weights), "product, mean or min"},
		{"K", o.K, o.K >= 0, "1 or more clusters"},
		{"MaxConductance", o.MaxConductance, o.MaxConductance >= 0 && o.MaxConductance <= 1, "a number from 0 to 1"},
		{"MinSize", o.MinSize, o.MinSize >= 0, "0 or more nodes"},
		{"Balance", o.Balance, o.Balance >= 0 && o.Balance <= 0.5, "a share from 0 to 0.5"},
		{"MinShare", o.MinShare, o.MinShare > 0 && o.MinShare <= 1, "a share from 0 to 1"},
		{"Alpha", o.Alpha, o.Alpha > 0 && o.Alpha < 1, "a number between 0 and 1, such as 0.99"},
		{"Gamma", o.Gamma, o.Gamma > 0 && o.Gamma <= 1e6, "a positive number up to 1e6, such as 0.01"},
		{"Tolerance", o.Tolerance, o.tolerance() >= 1e-14 && o.Tolerance < 1, "a number from 1e-14 to under 1"},
		{"MaxIterations", o.MaxIterations, o.MaxIterations > 0, "a positive count"},
		{"Within", o.Within, o.Within >= 0, "a positive duration, such as time.Hour"},
		{"MemoryLimit", o.MemoryLimit, o.MemoryLimit >= 0, "a positive number of bytes"},
		{"TimeLimit", o.TimeLimit, o.TimeLimit >= 0, "a positive duration, such as 8*time.Hour"},
	} {
		if !c.ok {
			return fmt.Errorf("option %s is %v: give %s", c.name, c.value, c.want)
		}
	}
	return cmp.Or(checkDistribution("Dangling", o.Dangling), checkDistribution("Teleport", o.Teleport))
}

func checkDistribution(option string, weights map[string]float64) error {
	total := 0.0
	for _, name := range slices.Sorted(maps.Keys(weights)) {
		if w := weights[name]; !(w >= 0 && w <= math.MaxFloat32) {
			return fmt.Errorf("option %s gives node %q the weight %v: give a finite number, 0 or more", option, name, w)
		}
		total += weights[name]
	}
	if len(weights) > 0 && total == 0 {
		return fmt.Errorf("option %s has only zero weights: make one positive, or leave it out for uniform weights", option)
	}
	return nil
}

func (o Options) checkCombination() error {
	m := o.Method.row()
	local, refined := len(o.Around) > 0, o.Refine || m.cut != nil
	for _, c := range []struct {
		clash bool
		why   string
	}{
		{m.byEvidence && local, m.label + " places all nodes, and Around finds one community: leave out Method or Around"},
		{m.byEvidence && (o.KMeans || o.MaxConductance > 0 || o.MinSize > 2 || o.Balance > 0 || o.Objective != Conductance),
			m.label + " makes no sweep and no k-means: leave out KMeans, MaxConductance, MinSize, Balance and Objective, or choose another method"},
		{o.KMeans && o.MaxConductance > 0, "KMeans makes no splits for MaxConductance to stop: give K alone"},
		{o.KMeans && (o.MinSize > 1 || o.Balance > 0 || o.Objective != Conductance), "MinSize, Balance and Objective steer the sweep, which KMeans does not use: leave them or KMeans out"},
		{o.KMeans && m.cut != nil, m.label + " chooses between k-means and bisection itself: leave KMeans out"},
		{o.KMeans && m.solve == nil, m.label + " has no eigenvectors for KMeans: choose another method"},
		{refined && o.Objective == Density, "refinement lowers the cut, and cannot aim at density: choose another Objective, or leave out Refine and Best"},
		{local && (o.KMeans || o.K != 2 || o.MaxConductance > 0), "Around finds one community: leave out K, KMeans and MaxConductance"},
		{local && (o.Method != TSC || refined || o.WholeGraph || o.LargestMagnitude), "Around orders the nodes by its own local walk: leave out Method, Refine, WholeGraph and LargestMagnitude"},
		{local && o.Alpha > 0.999, "the work of Around grows as 1/(1−Alpha): give an Alpha of at most 0.999"},
		{local && (o.Objective != Conductance || o.Balance > 0), "Around minimises conductance near its nodes: leave out Objective and Balance, and use MinSize for a larger community"},
	} {
		if c.clash {
			return fmt.Errorf("conflicting options: %s", c.why)
		}
	}
	return nil
}
