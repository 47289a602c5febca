package tscnb

import "github.com/tensornotebooks/tensor-notebooks/tscnb/figure"

// A Grid lists values of Alpha, Motif, Method, K and Objective to try, and a Period to step through.
type Grid = figure.Grid

// Explore returns controls for the grid's parameters, above a graph that follows
// them; see [figure.Explorer]. Show it as it is, or Live:
//
//	tscnb.Show(tscnb.Explore(g, opts, tscnb.Grid{K: []int{2, 3, 4}}))
//	tscnb.Show(tscnb.Explore(g, opts, tscnb.Grid{}).Live())
func Explore(g *Graph, opts Options, grid Grid) Figure { return figure.Explorer(g, opts, grid) }

// Stability draws the score, and the agreement between partitions, against one
// parameter; see [figure.Stability].
func Stability(g *Graph, opts Options, grid Grid) Figure { return figure.Stability(g, opts, grid) }
