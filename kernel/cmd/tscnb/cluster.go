package main

import (
	"context"
	"encoding/json"
	"errors"
	"fmt"
	"io"
	"slices"
	"strconv"
	"strings"

	"github.com/spf13/pflag"

	"github.com/tensornotebooks/tensor-notebooks/tscnb"
	"github.com/tensornotebooks/tensor-notebooks/tscnb/flow"
	"github.com/tensornotebooks/tensor-notebooks/tscnb/tsc"
)

// clustering is the JSON of cluster. Its keys are a contract.
type clustering struct {
	size
	Clusters   [][]string        `json:"clusters"`
	Unassigned []string          `json:"unassigned"`
	Splits     []split           `json:"splits"`
	Winner     string            `json:"winner,omitempty"`
	Converged  bool              `json:"converged"`
	Notes      []string          `json:"notes"`
	Coverage   float64           `json:"coverage"`
	Modularity float64           `json:"modularity"`
	OtherK     []int             `json:"otherK,omitempty"`
	Flows      *flow.Flows       `json:"flows,omitempty"`
	Chance     []tsc.ChanceScore `json:"chance,omitempty"`
}

type split struct {
	Conductance float64  `json:"conductance"`
	Size        int      `json:"size"`
	Eigenvalue  *float64 `json:"eigenvalue"`
	Converged   bool     `json:"converged"`
	Cut         float64  `json:"cut"`
}

func clusterCommand(flags *pflag.FlagSet) action {
	var in input
	o := &in.options
	flags.StringVar((*string)(&o.Method), "method", "tsc", methodHelp())
	flags.IntVar(&o.K, "k", 0, "number of clusters (default 2; auto and roles choose)")
	outs := flags.StringArray("out", nil, "save the result as .json, .csv, .graphml or .gexf; may be repeated")
	sweepOut := flags.String("sweep-out", "", "save the sweep profiles as .csv")
	flags.Float64Var(&o.MaxConductance, "max-conductance", 0, "make no split above this conductance")
	flags.StringVar((*string)(&o.Objective), "objective", "conductance", fmt.Sprint("one of ", tsc.Objectives()))
	flags.IntVar(&o.MinSize, "min-size", 0, "fewest nodes on either side of a split")
	flags.Float64Var(&o.Balance, "balance", 0, "least share of the volume on either side, up to 0.5")
	flags.BoolVar(&o.Refine, "refine", false, "move nodes to improve each cut")
	flags.BoolVar(&o.KMeans, "kmeans", false, "group by several eigenvectors, in place of bisection")
	flags.StringArrayVar(&o.Around, "around", nil, "find the community around this node; may be repeated")
	flags.Float64Var(&o.MinShare, "min-share", 0.01, "leave unassigned the components under this share of the volume")
	flags.BoolVar(&o.Attach, "attach", false, "give unassigned nodes to the cluster whose members are tied most like them")
	flags.BoolVar(&o.WholeGraph, "whole-graph", false, "order all nodes together, as the paper does")
	flags.Float64Var(&o.Alpha, "alpha", 0.99, "chance that the surfer does not jump")
	flags.Float64Var(&o.Gamma, "gamma", 0.01, "shift of the fixed-point iteration")
	flags.BoolVar(&o.LargestMagnitude, "largest-magnitude", false, "take the eigenvalue that the power method finds")
	flags.Float64Var(&o.Tolerance, "tolerance", 0, "largest residual of the solvers (default 1e-10; for many clusters, motif chooses)")
	flags.IntVar(&o.MaxIterations, "max-iterations", 20000, "most steps of each solver")
	flags.Uint64Var(&o.Seed, "seed", 0, "seed for auto, roles, random, k-means and refinement")
	copies := flags.Int("copies", 0, "compare the scores with those of this many rewired copies")
	flows := flags.Bool("flows", false, "put the clusters in order, and count the edges from each to each")
	in.define(flags)
	return func(ctx context.Context, args []string, stdout, stderr io.Writer) error {
		// To the library zero means the default, but nobody types it for that.
		for _, name := range []string{"k", "alpha", "gamma", "min-share", "max-conductance", "tolerance", "max-iterations"} {
			if f := flags.Lookup(name); f.Changed && f.Value.String() == "0" {
				return usageError(fmt.Sprintf("--%s is 0: give a positive number", name))
			}
		}
		var r *tscnb.Result
		var saved outputs
		saved.add("--out", ".json .csv .graphml .gexf", func(path string) error { return r.Save(path) }, *outs...)
		if *sweepOut != "" {
			saved.add("--sweep-out", ".csv", func(path string) error { return r.SaveSweep(path) }, *sweepOut)
		}
		if err := saved.check(append(args, in.load.Nodes)...); err != nil {
			return err
		}
		g, err := in.read(args, stderr)
		if err != nil {
			return err
		}
		if r, err = in.cluster(g); err != nil {
			return err
		}
		printNotes(stderr, r.Notes)
		report := newClustering(r)
		if *flows {
			if report.Flows, err = r.Result.Flows(ctx); err != nil {
				return err
			}
		}
		if *copies != 0 {
			if report.Chance, err = r.Result.Chance(ctx, *copies); err != nil {
				return err
			}
		}
		if in.json {
			err = json.NewEncoder(stdout).Encode(report)
		} else {
			report.print(stdout)
		}
		return errors.Join(err, saved.save())
	}
}

func methodHelp() string {
	help := "one of:"
	for _, m := range tsc.Methods() {
		help += fmt.Sprintf("\n%-7s %s", m, m.Summary())
	}
	return help + "\n"
}

func newClustering(r *tscnb.Result) clustering {
	c := clustering{size{r.Graph.NumNodes(), r.Graph.NumEdges(), r.Instances}, r.Clusters, r.Unassigned, []split{}, r.Winner, r.Converged, r.Notes, r.Coverage, r.Modularity(), r.OtherK, nil, nil}
	for _, s := range r.Splits {
		brief := split{Conductance: s.Conductance, Size: s.Size, Converged: true, Cut: s.Cut}
		if s.Sweep != nil {
			brief.Eigenvalue = s.Sweep.Eigenvalue
			brief.Converged = !slices.ContainsFunc(s.Sweep.Solves, func(solve tsc.Solve) bool { return !solve.Converged })
		}
		c.Splits = append(c.Splits, brief)
	}
	return c
}

func (c clustering) print(w io.Writer) {
	c.size.print(w)
	fmt.Fprintf(w, "modularity %.4f\n", c.Modularity)
	if c.Winner != "" {
		fmt.Fprintf(w, "winner     %s\n", c.Winner)
	}
	for k, s := range c.Splits {
		how := ""
		if s.Eigenvalue != nil {
			how = fmt.Sprintf(", eigenvalue %.6g", *s.Eigenvalue)
		}
		fmt.Fprintf(w, "split %d: conductance %.6g, smaller side %d%s\n", k+1, s.Conductance, s.Size, how)
	}
	for _, s := range c.Chance {
		fmt.Fprintf(w, "%s %.6g, and by chance %.6g ± %.2g: p %.3g\n", s.Score, s.Observed, s.Expected, s.Deviation, s.P)
	}
	for k, names := range c.Clusters {
		fmt.Fprintf(w, "cluster %d (%d): %s\n", k+1, len(names), firstNames(names))
	}
	if f := c.Flows; f != nil {
		var order []string
		for _, cluster := range f.Order {
			order = append(order, strconv.Itoa(cluster+1))
		}
		fmt.Fprintf(w, "order of the flow: %s; edges against it: %d\n", strings.Join(order, ", "), f.Against)
		for k, a := range f.Order {
			fmt.Fprintf(w, "edges from cluster %s to each, in that order:", order[k])
			for _, b := range f.Order {
				fmt.Fprint(w, " ", f.Edges[a][b])
			}
			fmt.Fprintln(w)
		}
	}
	if len(c.Unassigned) > 0 {
		fmt.Fprintf(w, "unassigned (%d): %s\n", len(c.Unassigned), firstNames(c.Unassigned))
	}
}

func firstNames(names []string) string {
	const most = 20
	var shown []string
	for _, name := range names[:min(most, len(names))] {
		shown = append(shown, printable(name))
	}
	if len(names) > most {
		shown = append(shown, "… (--json and --out list all)")
	}
	return strings.Join(shown, ", ")
}
