//go:build unix

package bench

import (
	"encoding/json"
	"flag"
	"fmt"
	"os"
	"path/filepath"
	"runtime"
	"strconv"
	"testing"

	"github.com/tensornotebooks/tensor-notebooks/tscnb/dataset"
	"github.com/tensornotebooks/tensor-notebooks/tscnb/graph"
	"github.com/tensornotebooks/tensor-notebooks/tscnb/internal/testkit"
	"github.com/tensornotebooks/tensor-notebooks/tscnb/motif"
	"github.com/tensornotebooks/tensor-notebooks/tscnb/tsc"
)

var (
	networks = []string{"wiki-Vote", "as-caida20071105", "soc-Epinions1", twitter}
	python   = flag.String("python", "", "a Python that has the peers' packages")
)

// BenchmarkBestCut runs best, and TSC as the other.
func BenchmarkBestCut(b *testing.B) {
	call := tscnbCommand(b)
	for _, name := range networks {
		b.Run(name, func(b *testing.B) {
			runs := race(b, call("cluster", file(b, name), "--filter", "--method", "best"), call("cluster", file(b, name), "--filter"))
			var r tsc.Result
			testkit.Check(b, json.Unmarshal(runs[0].output, &r))
			b.Logf("conductance %.6g, by %s", r.Splits[0].Conductance, r.Winner)
		})
	}
}

func prepare(b *testing.B, network string) *tsc.Model {
	b.Helper()
	g, err := dataset.Load(b.Context(), network)
	testkit.Check(b, err)
	model, err := tsc.Prepare(b.Context(), g, tsc.Options{Filter: true})
	testkit.Check(b, err)
	return model
}

// BenchmarkBalancedCut gives best and Mt-KaHyPar the same instances, with each
// side's volume at most 3% over half, and times neither one's reading of them.
func BenchmarkBalancedCut(b *testing.B) {
	for _, name := range networks {
		b.Run(name, func(b *testing.B) {
			model := prepare(b, name)
			for b.Loop() {
				r, err := model.Cluster(b.Context(), tsc.Options{Method: tsc.Best, Balance: 0.485})
				testkit.Check(b, err)
				b.ReportMetric(r.Splits[0].Cut, "cut")
			}
			if *python != "" {
				path := filepath.Join(b.TempDir(), "instances.hgr")
				testkit.Check(b, os.WriteFile(path, hMETIS(model.Tensor()), 0o600))
				b.Logf("Mt-KaHyPar: %s", execute(b, *python, "testdata/kahypar.py", path, "1", strconv.Itoa(runtime.NumCPU())).output)
			}
		})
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

// BenchmarkDepartments takes a new seed on each round.
func BenchmarkDepartments(b *testing.B) {
	model := prepare(b, "email-Eu-core")
	for _, opts := range []tsc.Options{{Method: tsc.TSC, K: 42}, {Method: tsc.MotifLaplacian, K: 42, KMeans: true}, {Method: tsc.Best, K: 42}} {
		b.Run(string(opts.Method), func(b *testing.B) {
			for ; b.Loop(); opts.Seed++ {
				r, err := model.Cluster(b.Context(), opts)
				testkit.Check(b, err)
				a, err := r.Agreement("department")
				testkit.Check(b, err)
				b.Logf("seed %d: ARI %.3f, NMI %.3f", opts.Seed, a.ARI, a.NMI)
			}
		})
	}
}

// BenchmarkKnownGroups scores auto on each network with known groups in TSCNB_DATA, as a mean
// over its rounds, each with a new seed. See testkit.LoadLabelled for the files.
func BenchmarkKnownGroups(b *testing.B) {
	sets, err := testkit.LoadLabelled(b.Context(), os.Getenv("TSCNB_DATA"))
	testkit.Check(b, err)
	for _, set := range sets {
		b.Run(set.Title(), func(b *testing.B) {
			sums := map[string]float64{}
			add := func(name string, r *tsc.Result) {
				a, err := r.Agreement("group")
				testkit.Check(b, err)
				sums[name+"-ARI"], sums[name+"-AMI"], sums[name+"-K"] = sums[name+"-ARI"]+a.ARI, sums[name+"-AMI"]+a.AMI, sums[name+"-K"]+float64(len(r.Clusters))
			}
			for seed := uint64(0); b.Loop(); seed++ {
				for name, opts := range map[string]tsc.Options{"auto": {}, "withK": {K: set.Groups}} {
					opts.Method, opts.Seed = tsc.Auto, seed
					r, err := tsc.Cluster(b.Context(), set.Graph, opts)
					testkit.Check(b, err)
					add(name, r)
				}
				if call := leiden(set.Path); call != nil {
					add("Leiden", peerResult(b, set.Graph, execute(b, append(call, fmt.Sprint(seed))...).output))
				}
			}
			for name, sum := range sums {
				b.ReportMetric(sum/float64(b.N), name)
			}
		})
	}
}

func peerResult(b *testing.B, g *graph.Graph, output []byte) *tsc.Result {
	r := &tsc.Result{Graph: g, Labels: make([]int, g.NumNodes())}
	testkit.Check(b, json.Unmarshal(output, r))
	for label, names := range r.Clusters {
		for _, name := range names {
			i, _ := g.Lookup(name)
			r.Labels[i] = label
		}
	}
	return r
}
