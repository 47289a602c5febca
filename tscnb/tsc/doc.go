// Package tsc clusters a network so that a chosen motif stays uncut, by tensor
// spectral clustering (Benson, Gleich and Leskovec, 2015) and its relatives.
//
// Most methods do the same three things. They order the nodes, usually by an
// eigenvector. They sweep that order, scoring the cut after each node by the
// motif's instances. Then they take the best cut, and bisect again until there
// are enough clusters. [Auto] and [Roles] fit a block model instead.
// The zero [Options] are the paper's. docs/reference/method.md describes each method.
//
// [Cluster] does it all in one call, and [Compare] does it for several methods.
// To try many settings, [Prepare] a [Model], which keeps the instances in memory.
//
// The package never prints. What a reader should know about a [Result] is in its
// Notes. The same input and seed give the same result on any number of cores.
package tsc
