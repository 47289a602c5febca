// Package motif finds small patterns in a directed graph, and stores them as a
// sparse symmetric tensor.
//
// An occurrence of a motif is a set of the graph's edges in the motif's shape.
// It is structural if its nodes have no other edges among them, and functional
// either way. An instance is a set of nodes with at least one occurrence, and
// its weight is the number of its occurrences: three nodes joined both ways
// hold two directed 3-cycles, so they are one instance of weight 2.
//
// [Parse] reads a motif's name or pattern, [Census] helps to choose one, and
// [Find] lists its instances. [FromHyperedges] makes a tensor with no graph.
package motif
