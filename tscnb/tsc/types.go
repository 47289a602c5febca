package tsc

import "github.com/tensornotebooks/tensor-notebooks/tscnb/graph"

// Labels below zero say why a node is in no cluster.
const (
	NoInstance     = -1 // the node is in no instance of the motif
	SmallComponent = -2 // its motif-connected component is under Options.MinShare
)

// A Result is a clustering with the evidence for it. Node numbers in it are
// those of its Graph. Treat it as read-only.
type Result struct {
	// Options are those used, with the defaults filled in.
	Options Options `json:"options"`
	// Graph is the graph that was clustered, after any filter.
	Graph *graph.Graph `json:"-"`
	// Instances is the total weight of the motif's instances in Graph.
	Instances float64 `json:"instances"`
	// Coverage is the share of the input's nodes that are in an instance, and that
	// any filter kept. It is 0 in a result saved in format version 1.
	Coverage float64 `json:"coverage"`
	// Clusters holds the node names of each cluster, in the order of their first nodes.
	// Tables, figures and a notebook's r.Cluster(n) count from 1, so Clusters[0] is their cluster 1.
	Clusters [][]string `json:"clusters"`
	// Unassigned holds the names of the nodes in no cluster; Labels says why.
	Unassigned []string `json:"unassigned"`
	// Labels gives each node's index in Clusters, or NoInstance or SmallComponent.
	Labels []int `json:"labels"`
	// Confidence is, for each node, the share of [Auto]'s candidates that support its
	// place, or its chance under the model of [Roles]. It is 0 where there is one cluster, and nil for other methods.
	Confidence []float64 `json:"confidence,omitempty"`
	// OtherK holds up to three other numbers of clusters that the evidence supports,
	// in ascending order. Only a method that chooses K gives them.
	OtherK []int `json:"otherK,omitempty"`
	// Scores describes each cluster against all other nodes.
	Scores []ClusterScore `json:"scores"`
	// Splits is the bisection tree, in the order the splits were made. It is
	// empty when the clusters come from Auto, k-means or K-way refinement.
	Splits []Split `json:"splits"`
	// Solves reports on the solvers that belong to none of the Splits.
	Solves []Solve `json:"solves,omitempty"`
	// Winner names what produced the clusters, when the method is Best or Auto.
	Winner string `json:"winner,omitempty"`
	// Converged is false if a solver behind these clusters stopped short of the tolerance.
	Converged bool `json:"converged"`
	// Notes says in plain words what a reader of the result should know.
	Notes []string `json:"notes"`
	// MadeBy names the program and its version. It is empty in results that were saved before 0.3.0.
	MadeBy string `json:"madeBy,omitempty"`
	// LevelOf is the K of the run whose tree [Result.AtLevel] cut to make this result, or else 0.
	LevelOf int `json:"levelOf,omitempty"`

	model *Model
}

// A ClusterScore measures one cluster against the rest of the graph.
type ClusterScore struct {
	Volume      float64 `json:"volume"`      // weight of the instance ends in it
	Cut         float64 `json:"cut"`         // weight of the instances partly in it
	Conductance float64 `json:"conductance"` // 0 if it has none or all of the volume
	Density     float64 `json:"density"`     // share of the possible directed edges in it
	// Remainder is true if the cluster is no group, but what cuts have left over: most of its
	// nodes are in no instance that lies inside it, and those instances weigh less than Cut.
	Remainder bool `json:"remainder,omitempty"`
}

// A Split divides one cluster in two. Its scores count the instances wholly
// inside that cluster.
type Split struct {
	// Parent is the index of the split that made the cluster, or -1 for the
	// first, and ParentSide is the side of it that the cluster was.
	Parent     int `json:"parent"`
	ParentSide int `json:"parentSide"`
	// Sides holds the two halves, each in ascending order, the smaller first. Of
	// equal halves, the one with the first name counts as the smaller.
	Sides [2][]int `json:"sides"`
	// Size is the number of nodes on the smaller side.
	Size          int     `json:"size"`
	Cut           float64 `json:"cut"`
	Conductance   float64 `json:"conductance"`
	Expansion     float64 `json:"expansion"`
	NormalizedCut float64 `json:"ncut"`
	Density       float64 `json:"density"`
	// Refined is true if nodes were moved after the sweep, so that Sides is no prefix of it.
	Refined bool `json:"refined,omitempty"`
	// Sweep is the ordering that the cut started from, or nil for a split along
	// components. Where Best made a cut with no ordering, it is the motif Laplacian's.
	Sweep *Sweep `json:"sweep,omitempty"`
}

// A Sweep is an ordering of nodes with the cut after each of them. Its slices
// all run along Order: element i is about the first i+1 nodes, or about Order[i].
type Sweep struct {
	// Method made the ordering; it is empty for the local walk of Options.Around.
	Method Method `json:"method"`
	Order  []int  `json:"order"`
	// Vector is what the nodes are sorted by: ascending for an eigenvector,
	// descending for the local walk.
	Vector []float64 `json:"vector"`
	// PageRank is the multilinear PageRank vector x, for TSC only.
	PageRank []float64 `json:"pagerank,omitempty"`
	Cut      []float64 `json:"cut"`
	Volume   []float64 `json:"volume"`
	Rest     []float64 `json:"rest"`    // the other side's volume; subtraction could lose it
	Density  []float64 `json:"density"` // of the smaller side
	// Nodes and TotalVolume describe all that was swept: the cluster, less any
	// nodes that an earlier cut left outside its main motif-connected component.
	// Order is shorter than Nodes only for the local walk.
	Nodes       int     `json:"nodes"`
	TotalVolume float64 `json:"totalVolume"`
	// Best is the number of nodes before the chosen cut.
	Best int `json:"best"`
	// Eigenvalue is the real part of the walk matrix's eigenvalue (for Co, the
	// singular value), or nil if the method has none.
	Eigenvalue *float64 `json:"eigenvalue"`
	// Imaginary is the size of the eigenvalue's imaginary part.
	Imaginary float64 `json:"imaginary,omitempty"`
	Solves    []Solve `json:"solves,omitempty"`
}

// A Solve reports on one run of an iterative solver.
type Solve struct {
	Name       string  `json:"name"` // such as "multilinear PageRank" or "eigenvector"
	Iterations int     `json:"iterations"`
	Residual   float64 `json:"residual"`
	Converged  bool    `json:"converged"`
	History    []Step  `json:"history,omitempty"`
}

// A Step is the residual after some number of iterations.
type Step struct {
	Iteration int     `json:"iteration"`
	Residual  float64 `json:"residual"`
}
