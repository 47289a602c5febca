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

// against adds the baseline's figures for the same work, if there is a baseline.
func (b *bench) against(ours sample, runs int, path string, methods ...tsc.Method) string {
	if b.baseline == "" {
		return ours.String() + "; no --baseline given"
	}
	args := []string{"-c", b.baseline + ` "$@"`, "sh", path}
	for _, method := range methods {
		args = append(args, string(method))
	}
	theirs := median(runs, func() sample { return execute(nil, "sh", args...) })
	return fmt.Sprintf("%v; baseline %v: **%.1f×**", ours, theirs, theirs.seconds/ours.seconds)
}

func (b *bench) besideBaseline() {
	for _, name := range []string{twitter, "soc-Epinions1"} {
		row("`cluster --filter` on "+name, "%s", b.against(b.cluster(b.runs, file(name)), min(3, b.runs), file(name), tsc.TSC))
	}
}

func (b *bench) allMethods() {
	ours := median(min(3, b.runs), func() sample { return work("compare", file(twitter)) })
	row("Six spectral methods on "+twitter, "%s", b.against(ours, 1, file(twitter), spectral...))
}

func (b *bench) inner(worker string, env ...string) sample {
	return median(b.runs, func() sample { return work(worker, file(twitter), env...).inner() })
}

func (b *bench) anotherAlpha() {
	cold, warm := b.cluster(b.runs, file(twitter)).seconds, b.inner("alpha").seconds
	row("α = 0.9 on "+twitter+", tensor in memory", "%.3g s against %.3g s cold: **%.2f**", warm, cold, warm/cold)
}

func (b *bench) twoCores() {
	one, two := b.inner("compute", "GOMAXPROCS=1"), b.inner("compute", "GOMAXPROCS=2")
	row("Two cores against one, all but reading", "%.3g s against %.3g s: **%.2f×**; same bits: %v", two.seconds, one.seconds, one.seconds/two.seconds, bytes.Equal(one.output, two.output))
}

func (b *bench) scaling() {
	var samples []sample
	var sizes []float64
	for _, edges := range []int{5_000_000, 50_000_000} {
		path := filepath.Join(b.dir, strconv.Itoa(edges))
		work("generate", path)
		s := b.cluster(min(3, b.runs), path)
		var counts struct {
			Edges, Instances float64
			Converged        bool
		}
		tscnb.Check(json.Unmarshal(s.output, &counts))
		row(fmt.Sprintf("Generated, %d million edges", edges/1e6), "%v; %s edges and %s instances after the filter; converged: %v", s, words.Rough(counts.Edges), words.Rough(counts.Instances), counts.Converged)
		samples, sizes = append(samples, s), append(sizes, counts.Edges+counts.Instances)
	}
	growth := sizes[1] / sizes[0]
	row("Growth over that of edges plus instances", "time **%.2f×**, memory **%.2f×**", samples[1].seconds/samples[0].seconds/growth, samples[1].megabytes/samples[0].megabytes/growth)
}

func (b *bench) cachedLoad() {
	env := []string{"TSCNB_CACHE_MB=500", "TSCNB_HOME=" + b.dir}
	work("load", file(twitter), env...)
	parsed, cached := b.inner("load").seconds, b.inner("load", env...).seconds
	row("Loading "+twitter+" again", "%.3g s against %.3g s: **%.2f**", cached, parsed, cached/parsed)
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
