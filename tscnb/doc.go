// Package tscnb finds the groups in a directed network that keep a motif uncut,
// and draws them in a Go notebook. Load, cluster, show:
//
//	g := tscnb.Must(tscnb.Load("payments.csv"))
//	r := tscnb.Must(tscnb.Cluster(g, tscnb.Options{K: 3}))
//	tscnb.Show(r, r.SweepPlot())
//
// The zero [Options] are those of the paper (Benson, Gleich and Leskovec, 2015):
// two clusters by tensor spectral clustering on directed 3-cycles. For the groups
// of a network of your own, start with Options{Method: "auto"}.
//
// These are the commonest [Options]. [LoadOptions] and [AnomalyOptions] steer the other calls.
//
//	Method   "auto" for groups, "roles" for layers; by default "tsc"
//	K        the number of clusters; auto and roles choose it
//	Motif    the pattern to keep uncut, such as "d3c", "triangle" or "a->b, a->c"
//	Weights  "mean", "product" or "min", to use the edges' weights
//	Filter   keep only the largest part that the motif's instances connect
//	Within   keep only the instances that happen within this time
//	Seed     the seed of the methods that use chance
//
// Long calls show a progress bar and stop at an interrupt. Parsed graphs,
// clusterings, censuses and anomalies are kept on disk, so a later cell that
// repeats such a call gets its answer at once. A program that wants none of this,
// or wants to pass its own context, can use the packages below this one directly.
package tscnb
