// Package tsc clusters a network so that a chosen motif stays uncut, by tensor
// spectral clustering (Benson, Gleich and Leskovec, 2015) and its relatives.
//
// Every method does the same three things. It orders the nodes, usually by an
// eigenvector. It sweeps that order, scoring the cut after each node by the
// motif's instances. Then it takes the best cut, and bisects again until there
// are enough clusters. The zero [Options] are the paper's.
//
// [Cluster] does it all in one call, and [Compare] does it for several methods.
// To try many settings, [Prepare] a [Model], which keeps the instances in memory.
//
// The package never prints. What a reader should know about a [Result] is in its
// Notes. The same input and seed give the same result on any number of cores.
package tsc
