package tscnb

import (
	"encoding/json"
	"os"
	"path/filepath"
	"strings"
	"testing"

	"github.com/tensornotebooks/tensor-notebooks/tscnb/internal/progress"
	"github.com/tensornotebooks/tensor-notebooks/tscnb/internal/store/graphcodec"
	"github.com/tensornotebooks/tensor-notebooks/tscnb/internal/testkit"
	"github.com/tensornotebooks/tensor-notebooks/tscnb/tsc"
)

// freshCache gives the test an empty cache that keeps everything, and returns its entries.
func freshCache(t *testing.T) (entries func() []string) {
	t.Helper()
	home, before := t.TempDir(), cheap
	t.Setenv("TSCNB_HOME", home)
	t.Setenv("TSCNB_CACHE_MB", "")
	cheap = 0
	t.Cleanup(func() { cheap = before })
	return func() []string {
		paths, err := filepath.Glob(filepath.Join(home, "cache", "*"))
		testkit.Check(t, err)
		return paths
	}
}

func writeFile(t *testing.T, dir, name, text string) string {
	t.Helper()
	path := filepath.Join(dir, name)
	testkit.Check(t, os.WriteFile(path, []byte(text), 0o600))
	return path
}

// whole returns all that a result holds, its graphs included.
func whole(t *testing.T, r *Result, err error) string {
	t.Helper()
	testkit.Check(t, err)
	var text strings.Builder
	testkit.Check(t, r.WriteJSON(&text))
	return text.String()
}

func TestCachedGraphFollowsContentAndOptions(t *testing.T) {
	entries, dir := freshCache(t), t.TempDir()
	path := writeFile(t, dir, "pay.csv", "from,to,weight\na,b,2\nb,c,3\nc,a,4\n")
	opt := LoadOptions{Nodes: writeFile(t, dir, "nodes.csv", "id,team,x,y\na,red,0,0\nb,,1,0\nc,blue,0,1\n")}
	load := func(wantEntries int) string {
		t.Helper()
		g, err := Load(path, opt)
		testkit.Check(t, err)
		if len(entries()) != wantEntries {
			t.Fatalf("the cache has %d entries, want %d", len(entries()), wantEntries)
		}
		d, err := graphcodec.NewDocument(g)
		testkit.Check(t, err)
		return string(Must(json.Marshal(d)))
	}
	if first := load(1); load(1) != first || !strings.Contains(first, "blue") {
		t.Errorf("parsed %s, then got %s", first, load(1))
	}
	writeFile(t, dir, "pay.csv", "from,to,weight\na,b,7\nb,c,3\nc,a,4\n")
	if got := load(2); !strings.Contains(got, "[[7],[3],[4]]") {
		t.Errorf("an edit of the same length was missed: %s", got)
	}
	writeFile(t, dir, "nodes.csv", "id,team\na,green\n")
	load(3)
	opt.Undirected = true
	load(4)
}

func TestCachedResultIsWhole(t *testing.T) {
	entries := freshCache(t)
	for k, opts := range []Options{{}, {K: 3, Filter: true, Motif: "M8"}, {Method: tsc.Random}, {Method: tsc.Best, K: 3}, {Around: []string{"2"}}, {K: 1}, {Method: tsc.Auto, K: 3}} {
		r, err := Cluster(PlantedCycles(), opts)
		computed := whole(t, r, err)
		paths := entries()
		// A hit does no work, so it reports no progress.
		ctx := progress.With(t.Context(), func(stage string, _, _ float64) { t.Errorf("%+v: a repeat ran %q", opts, stage) })
		r, err = newResultCache(PlantedCycles()).cluster(ctx, opts)
		if whole(t, r, err) != computed || len(paths) != k+1 {
			t.Errorf("%+v: the cached result differs, with %d entries", opts, len(paths))
		}
		if tensor, err := r.Tensor(); err != nil || tensor.Total() != r.Instances {
			t.Errorf("%+v: the cached result lost its instances: %v", opts, err)
		}
	}
}

func TestCacheCanBeOffOrUnusable(t *testing.T) {
	entries := freshCache(t)
	t.Setenv("TSCNB_CACHE_MB", "0")
	r, err := Cluster(Figure1(), Options{})
	want := whole(t, r, err)
	if len(entries()) > 0 {
		t.Error("the cache is off, but was written")
	}
	t.Setenv("TSCNB_CACHE_MB", "10")
	t.Setenv("TSCNB_HOME", writeFile(t, t.TempDir(), "not a folder", ""))
	if r, err = Cluster(Figure1(), Options{}); whole(t, r, err) != want {
		t.Error("an unusable cache changed the result")
	}
}

func TestComparisonSharesTheCacheWithCluster(t *testing.T) {
	entries := freshCache(t)
	alone, err := Cluster(LayeredFlow(), Options{Method: tsc.Random, K: 4})
	testkit.Check(t, err)
	c, err := Compare(LayeredFlow(), Options{K: 4}, tsc.TSC, tsc.Random)
	testkit.Check(t, err)
	if len(entries()) != 2 || Agree(alone, c.Results[1]).ARI != 1 || Agree(alone, c.Results[0]).ARI == 1 {
		t.Errorf("%d entries for two methods, or the wrong results: %v", len(entries()), c.Results)
	}
}
