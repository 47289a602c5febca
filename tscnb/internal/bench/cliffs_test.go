//go:build unix

package bench

import (
	"context"
	"errors"
	"flag"
	"fmt"
	"io"
	"maps"
	"math"
	"os"
	"path/filepath"
	"slices"
	"testing"
	"time"

	"github.com/tensornotebooks/tensor-notebooks/tscnb"
	"github.com/tensornotebooks/tensor-notebooks/tscnb/internal/testkit"
)

// A cliff is a shape of about n rows, and a motif that it has.
type cliff struct {
	shape shape
	motif string
}

var cliffs = map[string]cliff{
	"star": {func(n int, edge func(from, to int)) {
		for i := range n {
			edge(i+1, 0)
		}
	}, "fan-in"},
	"book":  {func(n int, edge func(from, to int)) { book(1, n/2, edge) }, "d3c"},
	"busy":  {func(n int, edge func(from, to int)) { book(n, n/10, edge) }, "d3c"},
	"chain": {func(n int, edge func(from, to int)) { cycles(2)(n/3, edge) }, "d3c"},
	"busy-both-ways": {func(n int, edge func(from, to int)) {
		for range n / 2 {
			edge(1, 0)
		}
		book(n/2, n/10, edge)
	}, "triangle"},
	// Its instances grow as n, so its edges grow more slowly.
	"dense": {func(n int, edge func(from, to int)) {
		side, rng := int(6*math.Cbrt(float64(n))), testkit.Rng(1)
		for pair := range side * side {
			if rng.IntN(2) == 0 {
				edge(pair/side, pair%side)
			}
		}
	}, "d3c"},
}

// book has so many events on its spine, which lies in one 3-cycle for each page.
func book(events, pages int, edge func(from, to int)) {
	for range events {
		edge(0, 1)
	}
	for page := range pages {
		edge(1, page+2)
		edge(page+2, 0)
	}
}

// A trial is a shape at one size, with a row every ten minutes, and its clusters.
type trial struct {
	path string
	g    *tscnb.Graph
	o    tscnb.Options
	r    *tscnb.Result
}

func newTrial(b *testing.B, c cliff, n int) *trial {
	text, row := []byte("from,to,weight,time\n"), 0
	c.shape(n, func(from, to int) {
		text, row = fmt.Appendf(text, "%d,%d,%d,%d\n", from, to, 1+row%7, 1_600_000_000+600*row), row+1
	})
	t := &trial{path: filepath.Join(b.TempDir(), "edges.csv"), o: tscnb.Options{Motif: c.motif, Method: "motif"}}
	testkit.Check(b, os.WriteFile(t.path, text, 0o600))
	testkit.Check(b, t.load())
	var err error
	t.r, err = tscnb.Cluster(t.g, t.o)
	testkit.Check(b, err)
	return t
}

func (t *trial) load() (err error) {
	t.g, err = tscnb.Load(t.path, tscnb.LoadOptions{Time: "time"})
	return err
}

func failure(_ any, err error) error { return err }

// clustering is the call of Cluster with the shape's motif.
func clustering(o tscnb.Options) func(*trial) error {
	return func(t *trial) error {
		o.Motif = t.o.Motif
		return failure(tscnb.Cluster(t.g, o))
	}
}

func drawing(figure func(*trial) tscnb.Figure) func(*trial) error {
	return func(t *trial) error { return figure(t).Write(context.Background(), io.Discard, "svg") }
}

var publicCalls = map[string]func(*trial) error{
	"Load":   (*trial).load,
	"Census": func(t *trial) error { return failure(tscnb.Census(t.g)) },
	"CensusWith": func(t *trial) error {
		return failure(tscnb.CensusWith(t.g, tscnb.CensusOptions{Within: time.Hour, Copies: 2}))
	},
	"TSC":       clustering(tscnb.Options{}),
	"Within":    clustering(tscnb.Options{Method: "motif", Within: time.Hour}),
	"InOrder":   clustering(tscnb.Options{Method: "motif", Within: time.Hour, InOrder: true}),
	"Many":      clustering(tscnb.Options{Method: "motif", K: 8, Attach: true}),
	"KMeans":    clustering(tscnb.Options{Method: "motif", K: 8, KMeans: true}),
	"Best":      clustering(tscnb.Options{Method: "best"}),
	"Around":    clustering(tscnb.Options{Around: []string{"2"}}),
	"AutoMotif": clustering(tscnb.Options{Method: "auto"}),
	"Auto":      func(t *trial) error { return failure(tscnb.Cluster(t.g, tscnb.Options{Method: "auto"})) },
	"Roles":     func(t *trial) error { return failure(tscnb.Cluster(t.g, tscnb.Options{Method: "roles"})) },
	"Compare": func(t *trial) error {
		return failure(tscnb.Compare(t.g, tscnb.Options{Motif: t.o.Motif}, "ul", "dl", "al", "co"))
	},
	"ByPeriod": func(t *trial) error { return failure(tscnb.ByPeriod(t.g, "week", t.o)) },
	"Anomalies": func(t *trial) error {
		return failure(tscnb.Anomalies(t.g, tscnb.AnomalyOptions{Motif: "triangle", Copies: 3}))
	},
	"Loops": func(t *trial) error {
		return failure(tscnb.Anomalies(t.g, tscnb.AnomalyOptions{Loops: true, Within: time.Hour, Copies: 3}))
	},
	"Levels":  func(t *trial) error { return failure(tscnb.Levels(t.g)) },
	"Rewired": func(t *trial) error { return failure(tscnb.Rewired(t.g, 1)) },
	"Prepare": func(t *trial) error {
		return errors.Join(failure(t.g.Largest().KeepNodes("degree > 0")), failure(t.g.KeepEdges("weight > 1")), failure(t.g.Between("2020-09-14", "2021-01-01")))
	},
	"Project": func(t *trial) error { return failure(t.g.Project("source")) },
	"Members": func(t *trial) error {
		return errors.Join(failure(t.r.Members(1)), failure(t.r.Nodes()), failure(t.r.Table(), nil))
	},
	"Bridges": func(t *trial) error { return failure(t.r.Bridges()) },
	"Node":    func(t *trial) error { return failure(t.r.Node("0")) },
	"Flows": func(t *trial) error {
		return errors.Join(failure(t.r.Flows()), failure(t.r.Subgraph(1)), failure(t.r.CrossTableWith(t.r)))
	},
	"Chance": func(t *trial) error { return failure(t.r.Chance(2)) },
	"Save": func(t *trial) error {
		return errors.Join(t.r.Save(t.path+".json"), t.r.Save(t.path+".gexf"), failure(tscnb.LoadResult(t.path+".json")))
	},
	"Plot":    drawing(func(t *trial) tscnb.Figure { return t.r.Plot() }),
	"Layered": drawing(func(t *trial) tscnb.Figure { return t.r.Plot().Layered() }),
	"Sweep":   drawing(func(t *trial) tscnb.Figure { return tscnb.Panels(t.r.SweepPlot(), t.r.AdjacencyPlot(), t.r.TreePlot()) }),
	"Explore": drawing(func(t *trial) tscnb.Figure { return tscnb.Explore(t.g, t.o, tscnb.Grid{K: []int{2, 3}}) }),
}

var rows = flag.Int("rows", 5_000, "the smaller size of BenchmarkCliffs")

// BenchmarkCliffs times each call on each shape, at some rows and at ten times that, in 4 GiB.
// The growth is near 10 if time is linear. A refusal counts as an answer, and is reported.
func BenchmarkCliffs(b *testing.B) {
	b.Setenv("TSCNB_CACHE_MB", "0")
	tscnb.SetMaxMemory(4 << 30)
	defer tscnb.SetMaxMemory(0)
	for _, name := range slices.Sorted(maps.Keys(cliffs)) {
		for _, call := range slices.Sorted(maps.Keys(publicCalls)) {
			b.Run(name+"/"+call, func(b *testing.B) {
				var seconds [2]float64
				refused := 0.0
				for k, n := range []int{*rows, 10 * *rows} {
					t := newTrial(b, cliffs[name], n)
					start := time.Now()
					if publicCalls[call](t) != nil {
						refused = 1
					}
					seconds[k] = time.Since(start).Seconds()
				}
				b.ReportMetric(1e9*seconds[1], "ns/op")
				b.ReportMetric(seconds[1]/seconds[0], "growth")
				b.ReportMetric(refused, "refused")
			})
		}
	}
}
