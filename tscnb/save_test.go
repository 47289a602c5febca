package tscnb

import (
	"bytes"
	"encoding/csv"
	"errors"
	"fmt"
	"io"
	"os"
	"path/filepath"
	"reflect"
	"slices"
	"strconv"
	"strings"
	"testing"

	"gonum.org/v1/gonum/floats"

	"github.com/tensornotebooks/tensor-notebooks/tscnb/internal/testkit"
	"github.com/tensornotebooks/tensor-notebooks/tscnb/motif"
	"github.com/tensornotebooks/tensor-notebooks/tscnb/tsc"
)

func TestSavedResultLoadsWhole(t *testing.T) {
	freshCache(t)
	tensor, err := motif.FromHyperedges(nil, []motif.Hyperedge{{Nodes: []string{"a", "b", "c", "d"}, Weight: 2}, {Nodes: []string{"d", "e"}, Weight: 0.1}})
	testkit.Check(t, err)
	weighted := testkit.Random(t, testkit.Rng(1), 12, 0.3)
	for k, r := range []*Result{
		Must(Cluster(LayeredFlow(), Options{K: 3})),
		Must(Cluster(weighted, Options{Motif: "M12", Filter: true, Weights: motif.Mean, Seed: 1<<63 + 1})),
		Must(Cluster(testkit.Planted(t, 1000), Options{K: 4, KMeans: true})),
		Must(ClusterTensor(tensor, Options{})),
		Must(Cluster(testkit.Planted(t, 1000), Options{Method: tsc.Auto})),
	} {
		path := filepath.Join(t.TempDir(), "result.json")
		testkit.Check(t, r.Save(path))
		back, err := LoadResult(path)
		if whole(t, back, err) != whole(t, r, nil) || !reflect.DeepEqual(back.Splits, r.Splits) {
			t.Errorf("result %d changed", k)
		}
		if !floats.EqualApprox(Must(back.Tensor()).Volumes(), Must(r.Tensor()).Volumes(), 1e-12) {
			t.Errorf("result %d has other instances", k)
		}
	}
}

// The file was written by the first release, and must open for good.
func TestVersion1Opens(t *testing.T) {
	r, err := LoadResult(filepath.Join("testdata", "result-v1.json"))
	testkit.Check(t, err)
	_, placed := r.Graph.Position(0)
	if fmt.Sprint(r.Clusters) != "[[0 1 2] [3 4 5 6 7] [8 9 10 11]]" || r.Options.Motif != "d3c-recip" || !placed || Must(r.Tensor()).Total() != r.Instances {
		t.Errorf("got %v with options %+v", r.Clusters, r.Options)
	}
	testkit.Near(t, "λ₂", *r.Splits[0].Sweep.Eigenvalue, 0.31175086, 1e-7)
}

func TestVersion2Opens(t *testing.T) {
	r, err := LoadResult(filepath.Join("testdata", "result-v2.json"))
	testkit.Check(t, err)
	if len(r.Clusters) != 4 || len(r.Confidence) != 12 || r.Coverage != 1 || r.Options.Method != tsc.Auto || Must(r.Tensor()).Total() != r.Instances {
		t.Errorf("got %v with options %+v", r.Clusters, r.Options)
	}
}

func TestVersion3Opens(t *testing.T) {
	r, err := LoadResult("testdata/result-v3.json")
	testkit.Check(t, err)
	if ann, _ := r.Graph.Lookup("ann"); !slices.Equal(r.Graph.EventWeights(ann, 0), []float64{12.5, 9500.1}) || len(r.Clusters) != 2 {
		t.Errorf("got %v, with the amounts %v", r.Clusters, r.Graph.EventWeights(ann, 0))
	}
}

func TestBadResultFilesAreNamed(t *testing.T) {
	good := string(Must(os.ReadFile(filepath.Join("testdata", "result-v1.json"))))
	for text, want := range map[string]string{
		good[:len(good)/2]: "damaged", `{"nodes": 6}`: "not a saved result", "<html>": "damaged",
		strings.Replace(good, `"version":1`, `"version":99`, 1): "upgrade",
		strings.Replace(good, `"labels":[0`, `"labels":[9`, 1):  "do not fit",
	} {
		_, err := LoadResult(writeFile(t, t.TempDir(), "r.json", text))
		testkit.Refused(t, err, "r.json", want)
	}
}

func FuzzReadResult(f *testing.F) {
	f.Add(Must(os.ReadFile(filepath.Join("testdata", "result-v1.json"))))
	f.Fuzz(func(t *testing.T, data []byte) {
		r, err := wrap(tsc.ReadJSON(bytes.NewReader(data)))
		if err != nil {
			return
		}
		_ = r.writeClusters(io.Discard) // which may refuse, but must not panic
		r.sweepRows(func([]any) bool { return true })
		if level, err := r.AtLevel(2); err == nil && len(level.Labels) != r.Graph.NumNodes() {
			t.Errorf("level 2 has %d labels", len(level.Labels))
		}
	})
}

func TestExports(t *testing.T) {
	freshCache(t)
	g := Must(testkit.Walks(t, "=1+1 007 é =1+1, x y z x, x lone").WithAttr("Cluster", strings.Fields("a b c d e f g")))
	r, dir := Must(Cluster(g, Options{})), t.TempDir()
	rows := func(name string) [][]string {
		return Must(csv.NewReader(bytes.NewReader(bytes.TrimPrefix(Must(os.ReadFile(filepath.Join(dir, name))), []byte("\ufeff")))).ReadAll())
	}
	testkit.Check(t, r.Save(filepath.Join(dir, "c.CSV")))
	want := "[[node tscnb_cluster unassigned Cluster degree instances] ['=1+1 1  a 2 1] ['007 1  b 2 1] [é 1  c 2 1] " +
		"[x 2  d 3 1] [y 2  e 2 1] [z 2  f 2 1] [lone  in no instance g 1 0]]"
	if got := fmt.Sprint(rows("c.CSV")); got != want {
		t.Errorf("got %s\nwant %s", got, want)
	}
	for _, name := range []string{"g.graphml", "g.gexf"} {
		testkit.Check(t, r.Save(filepath.Join(dir, name)))
		if got := Must(Must(Load(filepath.Join(dir, name))).Attr("tscnb_cluster")); strings.Join(got, ",") != "1,1,1,2,2,2," {
			t.Errorf("%s has the clusters %q", name, got)
		}
	}
	testkit.Refused(t, r.Save(filepath.Join(dir, "r.doc")), ".json")
	testkit.Refused(t, r.Save(filepath.Join(dir, "g.gexf")), "that Load read")
	_, err := LoadResult(filepath.Join(dir, "c.CSV"))
	testkit.Refused(t, err, "saved as .json")
	testkit.Refused(t, r.SaveSweep(filepath.Join(dir, "s.csv")), "no sweep")
	testkit.Check(t, Must(Cluster(Figure1(), Options{WholeGraph: true})).SaveSweep(filepath.Join(dir, "s.csv")))
	if got := rows("s.csv"); len(got) != 7 || got[3][6] != "0" || !strings.EqualFold(got[3][10], "true") || got[6][6] != "" {
		t.Errorf("the sweep is %q", got)
	}
}

func TestAutoSavesItsConfidence(t *testing.T) {
	r, dir := Must(Cluster(testkit.Planted(t, 1000), Options{Method: tsc.Auto, K: 7})), t.TempDir()
	testkit.Check(t, errors.Join(r.Save(filepath.Join(dir, "r.csv")), r.Save(filepath.Join(dir, "r.gexf"))))
	rows := Must(csv.NewReader(Must(os.Open(filepath.Join(dir, "r.csv")))).ReadAll())
	column := slices.Index(rows[0], "confidence")
	for i, row := range rows[1:] {
		testkit.Near(t, "a saved confidence", Must(strconv.ParseFloat(row[column], 64)), r.Confidence[i], 1e-12)
	}
	if _, err := Must(Load(filepath.Join(dir, "r.gexf"))).Attr("confidence"); err != nil {
		t.Error(err)
	}
}

func TestComparisonAgainstAnAttribute(t *testing.T) {
	c := Must(Compare(testkit.Planted(t, 4000), Options{K: 4}, tsc.Auto, tsc.Random))
	table := Must(c.Agreement("community"))
	ami := slices.Index(table.Columns, "AMI")
	if auto, random := table.Rows[0][ami].(float64), table.Rows[1][ami].(float64); auto < 0.95 || random > 0.1 {
		t.Errorf("AMI is %v for Auto and %v for Random", auto, random)
	}
	_, err := c.Agreement("party")
	testkit.Refused(t, err, "community")
}
