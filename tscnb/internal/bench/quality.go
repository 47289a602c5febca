//go:build unix

package main

import (
	_ "embed"
	"encoding/json"
	"fmt"
	"os"
	"path/filepath"
	"runtime"
	"slices"
	"strconv"

	"github.com/tensornotebooks/tensor-notebooks/tscnb"
	"github.com/tensornotebooks/tensor-notebooks/tscnb/motif"
	"github.com/tensornotebooks/tensor-notebooks/tscnb/tsc"
)

var networks = []string{"wiki-Vote", "as-caida20071105", "soc-Epinions1", twitter}

//go:embed kahypar.py
var peerScript string

func (b *bench) best() {
	for _, name := range networks {
		s := medians(b.runs, b.cluster(file(name)), b.cluster(file(name), "--method", "best"))
		plain, best := s[0], s[1]
		var r tsc.Result
		tscnb.Check(json.Unmarshal(best.output, &r))
		row("`best` on "+name, "φ = **%.6g** by %s; %.3g s, %.1f× TSC", r.Splits[0].Conductance, r.Winner, best.seconds, best.seconds/plain.seconds)
	}
}

// balanced gives both programs the same instances, with each side's volume at
// most 3% over half, and times neither one's reading of them.
func (b *bench) balanced() {
	for _, name := range networks {
		var model *tsc.Model
		ours := median(min(3, b.runs), func() sample {
			model = tscnb.Must(tsc.Prepare(background, load(file(name)), filtered))
			var r *tsc.Result
			seconds := timed(func() { r = tscnb.Must(model.Cluster(background, tsc.Options{Method: tsc.Best, Balance: 0.485})) })
			return sample{seconds: seconds, output: fmt.Appendf(nil, "%.0f", r.Splits[0].Cut)}
		})
		peer := "no --peer given"
		if b.peer != "" {
			path, seed := filepath.Join(b.dir, "instances.hgr"), 0
			tscnb.Check(os.WriteFile(path, hMETIS(model.Tensor()), 0o600))
			var cuts []float64
			theirs := median(min(3, b.runs), func() sample {
				seed++
				s := execute(nil, b.peer, "-c", peerScript, path, strconv.Itoa(seed), strconv.Itoa(runtime.NumCPU())).inner()
				cuts = append(cuts, tscnb.Must(strconv.ParseFloat(string(s.output), 64)))
				return s
			})
			slices.Sort(cuts)
			peer = fmt.Sprintf("Mt-KaHyPar %.0f in %.3g s: **%+.1f%%**", cuts[len(cuts)/2], theirs.seconds, 100*(tscnb.Must(strconv.ParseFloat(string(ours.output), 64))/cuts[len(cuts)/2]-1))
		}
		row("Balanced cut of "+name, "%s in %.3g s; %s", ours.output, ours.seconds, peer)
	}
}

func hMETIS(t *motif.Tensor) []byte {
	text := fmt.Appendf(nil, "%d %d 11\n", t.Len(), t.NumNodes())
	for k := range t.Len() {
		nodes, weight := t.Instance(k)
		text = fmt.Appendf(text, "%.0f %d %d %d\n", weight, nodes[0]+1, nodes[1]+1, nodes[2]+1)
	}
	for _, volume := range t.Volumes() {
		text = fmt.Appendf(text, "%.0f\n", volume)
	}
	return text
}

func (b *bench) departments() {
	model := tscnb.Must(tsc.Prepare(background, load("email-Eu-core"), filtered))
	for _, opts := range []tsc.Options{{Method: tsc.TSC}, {Method: tsc.MotifLaplacian, KMeans: true}, {Method: tsc.Best}} {
		var ari, nmi []float64
		for seed := range uint64(b.runs) {
			opts.K, opts.Seed = 42, seed
			a := tscnb.Must(tscnb.Must(model.Cluster(background, opts)).Agreement("department"))
			ari, nmi = append(ari, a.ARI), append(nmi, a.NMI)
		}
		row(fmt.Sprintf("email-Eu-core, K = 42, %s, k-means %v", opts.Method.Label(), opts.KMeans), "ARI **%.3f**, NMI **%.3f**; over %d seeds %.3f–%.3f and %.3f–%.3f",
			ari[0], nmi[0], b.runs, slices.Min(ari), slices.Max(ari), slices.Min(nmi), slices.Max(nmi))
	}
}
