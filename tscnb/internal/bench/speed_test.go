//go:build unix

package bench

import (
	"encoding/json"
	"flag"
	"path/filepath"
	"strconv"
	"strings"
	"testing"

	"github.com/tensornotebooks/tensor-notebooks/tscnb/internal/testkit"
)

const twitter = "twitter_combined"

var baseline = flag.String("baseline", "", "a shell command to time beside one cut by TSC; it finds the edge list in $0")

func BenchmarkOneCut(b *testing.B) {
	call := tscnbCommand(b)
	for _, name := range []string{twitter, "soc-Epinions1"} {
		b.Run(name, func(b *testing.B) {
			var other []string
			if *baseline != "" {
				other = []string{"sh", "-c", *baseline, file(b, name)}
			}
			race(b, call("cluster", file(b, name), "--filter"), other)
		})
	}
}

// BenchmarkPlentiful cuts by motifs that have too many instances to store.
func BenchmarkPlentiful(b *testing.B) {
	call := tscnbCommand(b)
	for _, job := range [][3]string{
		{"soc-Epinions1", "M10", "motif"}, {twitter, "M10", "motif"}, {twitter, "M10", "tsc"},
		{"soc-Epinions1", "d4c", "motif"}, {twitter, "bifan", "motif"}, {twitter, "4-clique", "motif"}, {twitter, "d4c", "motif"},
	} {
		b.Run(strings.Join(job[:], " "), func(b *testing.B) {
			race(b, call("cluster", file(b, job[0]), "--motif", job[1], "--method", job[2], "--filter"))
		})
	}
}

// BenchmarkGrowth cuts generated graphs of 5 and 50 million edges, and needs 7 GB.
func BenchmarkGrowth(b *testing.B) {
	call := tscnbCommand(b)
	runs := race(b, call("cluster", generate(b, 5e6), "--filter"), call("cluster", generate(b, 50e6), "--filter"))
	var sizes [2]float64
	for k, run := range runs {
		var counts struct{ Edges, Instances float64 }
		testkit.Check(b, json.Unmarshal(run.output, &counts))
		sizes[k] = counts.Edges + counts.Instances
	}
	b.ReportMetric(runs[1].seconds/runs[0].seconds*sizes[0]/sizes[1], "time/size")
	b.ReportMetric(runs[1].megabytes/runs[0].megabytes*sizes[0]/sizes[1], "memory/size")
}

// generate has another process make the graph, since Linux counts this one's
// peak memory as its later children's.
func generate(b *testing.B, edges int) (path string) {
	path = filepath.Join(b.TempDir(), "planted.txt")
	execute(b, "go", "run", "testdata/generate.go", strconv.Itoa(edges), path)
	return path
}

// leiden returns the call of igraph's Leiden method on an edge list, or nil if there is no Python for it.
func leiden(path string) []string {
	if *python == "" {
		return nil
	}
	return []string{*python, "testdata/leiden.py", path}
}

func BenchmarkManyClusters(b *testing.B) {
	call, path := tscnbCommand(b), file(b, twitter)
	for _, flags := range []string{"auto", "motif --k 100 --filter", "motif --k 50 --kmeans --filter", "best --k 50 --filter"} {
		b.Run(flags, func(b *testing.B) {
			race(b, call(append([]string{"cluster", path, "--method"}, strings.Fields(flags)...)...), leiden(path))
		})
	}
}

// BenchmarkAuto gives auto and NetworKit's Leiden method the same plain edge list.
func BenchmarkAuto(b *testing.B) {
	call := tscnbCommand(b)
	for _, name := range []string{twitter, "soc-Epinions1"} {
		b.Run(name, func(b *testing.B) {
			path := filepath.Join(b.TempDir(), "edges.txt")
			execute(b, "sh", "-c", `gzip -dc "$0" | awk '!/^#/ { print $1+0, $2+0 }' >"$1"`, file(b, name), path)
			peer := leiden(path)
			if peer != nil {
				peer = append(peer, "networkit")
			}
			race(b, call("cluster", path, "--method", "auto"), peer)
		})
	}
}

func BenchmarkAnomalies(b *testing.B) {
	call := tscnbCommand(b)
	for _, name := range []string{"soc-Epinions1", twitter} {
		b.Run(name, func(b *testing.B) { race(b, call("anomalies", file(b, name))) })
	}
}
