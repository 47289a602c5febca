package main

import (
	"context"
	"encoding/json"
	"fmt"
	"io"
	"slices"
	"strconv"

	"github.com/spf13/pflag"

	"github.com/tensornotebooks/tensor-notebooks/tscnb"
)

// size is the JSON of info. Its keys are a contract.
type size struct {
	Nodes     int     `json:"nodes"`
	Edges     int     `json:"edges"`
	Instances float64 `json:"instances"`
}

func (s size) print(w io.Writer) {
	rounded, _ := strconv.ParseFloat(fmt.Sprintf("%.14g", s.Instances), 64) // a sum of weights ends in rounding errors
	fmt.Fprintf(w, "nodes      %d\nedges      %d\ninstances  %s\n", s.Nodes, s.Edges, strconv.FormatFloat(rounded, 'f', -1, 64))
}

func infoCommand(flags *pflag.FlagSet) action {
	var in input
	census := flags.Bool("census", false, "also count each motif of three nodes")
	levels := flags.Bool("levels", false, "also give each node's level in the flow; with --weights, by the edges' weights")
	var versus tscnb.CensusOptions
	flags.IntVar(&versus.Copies, "copies", 0, "compare the census with this many rewired copies")
	flags.Uint64Var(&versus.Seed, "seed", 0, "seed for the rewiring")
	in.define(flags)
	return func(ctx context.Context, args []string, stdout, stderr io.Writer) error {
		g, err := in.read(args, stderr)
		if err != nil {
			return err
		}
		model, err := in.prepare(ctx, g)
		if err != nil {
			return err
		}
		printed := func(note string) bool { return slices.Contains(g.Notes(), note) }
		printNotes(stderr, slices.DeleteFunc(slices.Clone(model.Graph().Notes()), printed))
		report := struct {
			size
			Census tscnb.MotifCounts `json:"census,omitempty"`
			*hierarchy
		}{size: size{model.Graph().NumNodes(), model.Graph().NumEdges(), model.Tensor().Total()}}
		if *census || versus.Copies != 0 {
			versus.Within, versus.InOrder = in.options.Within, in.options.InOrder
			if report.Census, err = tscnb.CensusWith(model.Graph(), versus); err != nil {
				return err
			}
		}
		if *levels {
			if report.hierarchy, err = levelsOf(ctx, model.Graph(), in.options.Weights != "", stderr); err != nil {
				return err
			}
		}
		if in.json {
			return json.NewEncoder(stdout).Encode(report)
		}
		report.print(stdout)
		for _, c := range report.Census {
			fmt.Fprintf(stdout, "%-4s %15.0f instances on %5.1f%% of the nodes", c.Motif, c.Instances, 100*c.Share)
			if c.Chance != nil {
				fmt.Fprintf(stdout, "; expected %.1f, z %.1f, profile %.2f", c.Chance.Expected, c.Chance.Z, c.Chance.Profile)
			}
			fmt.Fprintln(stdout)
		}
		if *levels {
			report.list(stdout)
		}
		return nil
	}
}
