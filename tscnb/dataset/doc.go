// Package dataset holds the networks of Benson, Gleich and Leskovec, "Tensor
// Spectral Clustering for Partitioning Higher-order Network Structures" (2015).
//
// [Figure1], [LayeredFlow] and [Anomaly] are built in. The real networks in the
// [Catalogue] are looked for in the folder $TSCNB_DATA, then in data/ under
// tscnb's home, and are otherwise downloaded there from SNAP, unless
// $TSCNB_OFFLINE is set. See docs/reference/datasets.md.
package dataset
