//go:build unix

package main

import (
	"bytes"
	"encoding/json"
	"fmt"
	"os"
	"path/filepath"
	"strconv"
	"time"

	"github.com/tensornotebooks/tensor-notebooks/tscnb"
	"github.com/tensornotebooks/tensor-notebooks/tscnb/internal/words"
	"github.com/tensornotebooks/tensor-notebooks/tscnb/tsc"
)

const twitter = "twitter_combined"

// against times our work beside the baseline's, if there is a baseline.
func (b *bench) against(ours func() sample, rounds int, path string, methods ...tsc.Method) string {
	if b.baseline == "" {
		return median(rounds, ours).String() + "; no --baseline given"
	}
	args := []string{"-c", b.baseline + ` "$@"`, "sh", path}
	for _, method := range methods {
		args = append(args, string(method))
	}
	s := medians(rounds, ours, func() sample { return execute(nil, "sh", args...) })
	return fmt.Sprintf("%v; baseline %v: **%.1f×**", s[0], s[1], s[1].seconds/s[0].seconds)
}

func (b *bench) besideBaseline() {
	for _, name := range []string{twitter, "soc-Epinions1"} {
		row("`cluster --filter` on "+name, "%s", b.against(b.cluster(file(name)), b.runs, file(name), tsc.TSC))
	}
}

func (b *bench) allMethods() {
	ours := func() sample { return work("compare", file(twitter)) }
	row("Six spectral methods on "+twitter, "%s", b.against(ours, 1, file(twitter), spectral...))
}

func onTwitter(worker string, env ...string) func() sample {
	return func() sample { return work(worker, file(twitter), env...).inner() }
}

func (b *bench) anotherAlpha() {
	s := medians(b.runs, onTwitter("alpha"), b.cluster(file(twitter)))
	row("α = 0.9 on "+twitter+", tensor in memory", "%.3g s against %.3g s cold: **%.2f**", s[0].seconds, s[1].seconds, s[0].seconds/s[1].seconds)
}

func (b *bench) twoCores() {
	s := medians(b.runs, onTwitter("compute", "GOMAXPROCS=2"), onTwitter("compute", "GOMAXPROCS=1"))
	row("Two cores against one, all but reading", "%.3g s against %.3g s: **%.2f×**; same bits: %v", s[0].seconds, s[1].seconds, s[1].seconds/s[0].seconds, bytes.Equal(s[0].output, s[1].output))
}

func (b *bench) scaling() {
	var runs []func() sample
	millions, sizes := []int{5, 50}, make([]float64, 2)
	for _, size := range millions {
		path := filepath.Join(b.dir, strconv.Itoa(size*1e6))
		work("generate", path)
		runs = append(runs, b.cluster(path))
	}
	samples := medians(min(3, b.runs), runs...)
	for k, s := range samples {
		var counts struct {
			Edges, Instances float64
			Converged        bool
		}
		tscnb.Check(json.Unmarshal(s.output, &counts))
		row(fmt.Sprintf("Generated, %d million edges", millions[k]), "%v; %s edges and %s instances after the filter; converged: %v", s, words.Rough(counts.Edges), words.Rough(counts.Instances), counts.Converged)
		sizes[k] = counts.Edges + counts.Instances
	}
	growth := sizes[1] / sizes[0]
	row("Growth over that of edges plus instances", "time **%.2f×**, memory **%.2f×**", samples[1].seconds/samples[0].seconds/growth, samples[1].megabytes/samples[0].megabytes/growth)
}

func (b *bench) cachedLoad() {
	cached := onTwitter("load", "TSCNB_CACHE_MB=500", "TSCNB_HOME="+b.dir)
	cached()
	s := medians(b.runs, cached, onTwitter("load"))
	row("Loading "+twitter+" again", "%.3g s against %.3g s: **%.2f**", s[0].seconds, s[1].seconds, s[0].seconds/s[1].seconds)
}

func (b *bench) phases() {
	row("Phases on "+twitter, "%s", median(b.runs, func() sample { return work("phases", file(twitter)) }).output)
}

// warmCell takes the time of a one-cell notebook from that of a longer one,
// which leaves out the kernel's start. Each cell differs, as after an edit.
func (b *bench) warmCell() {
	const cells = 12
	each := func(code string) float64 {
		run := func(count int) float64 {
			notebook := map[string]any{"nbformat": 4, "nbformat_minor": 4, "metadata": map[string]any{}}
			var all []any
			for range count {
				source := fmt.Sprintf("%%%%\nfmt.Println(%d)\n%s", time.Now().UnixNano()+int64(len(all)), code)
				all = append(all, map[string]any{"cell_type": "code", "source": source, "metadata": map[string]any{}, "outputs": []any{}, "execution_count": nil})
			}
			notebook["cells"] = all
			path := filepath.Join(b.dir, "cells.ipynb")
			tscnb.Check(os.WriteFile(path, tscnb.Must(json.Marshal(notebook)), 0o600))
			return execute([]string{"TSCNB_CACHE_MB="}, b.command(), "run", path, "--out", filepath.Join(b.dir, "executed")).seconds
		}
		run(1) // sets up the kernel, if need be
		return (run(1+cells) - run(1)) / cells
	}
	prints, draws := each(""), each("tscnb.Show(tscnb.Must(tscnb.Cluster(tscnb.Figure1(), tscnb.Options{})))")
	row("A warm cell that clusters and draws Figure 1", "%.3g s against %.3g s for one that prints: **%.2f×**", draws, prints, draws/prints)
}
