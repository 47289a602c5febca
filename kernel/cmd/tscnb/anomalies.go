package main

import (
	"context"
	"encoding/json"
	"errors"
	"fmt"
	"io"
	"strconv"
	"strings"
	"time"

	"github.com/spf13/pflag"

	"github.com/tensornotebooks/tensor-notebooks/kernel/internal/files"
	"github.com/tensornotebooks/tensor-notebooks/tscnb"
	"github.com/tensornotebooks/tensor-notebooks/tscnb/anomaly"
)

// ranking is the JSON of anomalies. Its keys are a contract.
type ranking struct {
	size
	Groups []anomaly.Group `json:"groups"`
	Notes  []string        `json:"notes"`
}

func anomaliesCommand(flags *pflag.FlagSet) action {
	var in input
	var o tscnb.AnomalyOptions
	flags.StringVar(&o.Motif, "motif", "M1", "a triangle motif: M1 to M7, d3c, triangle, or a sum of them")
	flags.BoolVar(&o.Loops, "loops", false, "look for money that goes round 3 to 12 accounts in order; needs --time-column")
	flags.IntVar(&o.Top, "top", 10, "most groups to report; with --loops, all the significant ones unless it is given")
	flags.StringArrayVar(&o.Around, "around", nil, "start from this node; may be repeated")
	flags.IntVar(&o.Copies, "copies", 0, "most random copies of each kind behind the p-values (default 19 to 199, by the network's size)")
	flags.Uint64Var(&o.Seed, "seed", 0, "seed for the copies")
	outs := flags.StringArray("out", nil, "save the groups as .json or .csv; may be repeated")
	evidence := flags.String("evidence", "", "save the input's rows behind each lead as .csv")
	in.defineReading(flags)
	flags.Lookup("time-limit").Usage = "stop a search that has run for this long (default: no limit)"
	return func(_ context.Context, args []string, stdout, stderr io.Writer) error {
		if o.Top < 1 {
			return usageError(fmt.Sprintf("--top is %d: give a positive number", o.Top))
		}
		var r *tscnb.Ranking
		var saved outputs
		saved.add("--out", ".json .csv", func(path string) error { return r.Save(path) }, *outs...)
		if *evidence != "" {
			saved.add("--evidence", ".csv", func(path string) error { return r.SaveEvidence(path) }, *evidence)
		}
		if err := saved.check(append(args, in.load.Nodes)...); err != nil {
			return err
		}
		if o.Loops && !flags.Changed("motif") {
			o.Motif = ""
		}
		if o.Loops && !flags.Changed("top") {
			o.Top = 0
		}
		in.load.KeepRows = *evidence != "" && len(args) == 1 && (!files.Missing(args[0]) || strings.Contains(args[0], "://")) // the catalogue takes no options
		in.options.Motif = o.Motif                                                                                            // so that it is checked before the file is read
		g, err := in.read(args, stderr)
		if err != nil {
			return err
		}
		o.Within, o.InOrder = in.options.Within, in.options.InOrder
		o.MemoryLimit, o.TimeLimit = in.options.MemoryLimit, in.options.TimeLimit
		if r, err = tscnb.Anomalies(g, o); err != nil {
			return err
		}
		printNotes(stderr, r.Notes)
		if report := (ranking{size{g.NumNodes(), g.NumEdges(), float64(r.Instances)}, r.Groups, r.Notes}); in.json {
			err = json.NewEncoder(stdout).Encode(report)
		} else {
			report.print(stdout, o.Loops)
		}
		return errors.Join(err, saved.save())
	}
}

func (r ranking) print(w io.Writer, loops bool) {
	r.size.print(w)
	for k, g := range r.Groups {
		kind, count := "group", fmt.Sprintf("instances %d against %.2g expected", g.Observed, g.Expected)
		if loops {
			kind, count = "loop", fmt.Sprint("rounds ", g.Observed)
		}
		if !g.First.IsZero() {
			count += fmt.Sprintf(", from %s to %s", g.First.Format(time.DateTime), g.Last.Format(time.DateTime))
		}
		if g.Sum != 0 {
			count += ", sum " + strconv.FormatFloat(g.Sum, 'f', -1, 64)
		}
		verdict := ""
		if !g.Significant() {
			verdict = " (as by chance)"
		}
		fmt.Fprintf(w, "%s %d: score %.1f, p %.3g%s, %s; nodes (%d): %s\n", kind, k+1, g.Score, g.P, verdict, count, len(g.Nodes), firstNames(g.Nodes))
	}
}
