package main

import (
	"os"
	"strings"
	"testing"

	"github.com/tensornotebooks/tensor-notebooks/tscnb"
)

func TestInfoAndCluster(t *testing.T) {
	t.Setenv("TSCNB_CACHE_MB", "0")
	t.Chdir(t.TempDir())
	if err := os.WriteFile("g.csv", []byte("a,b\nb,c\nc,a\nx,y\ny,z\nz,x\nc,x\nz,out\n"), 0o600); err != nil {
		t.Fatal(err)
	}
	for _, c := range []struct {
		line   string
		status int
		want   string // in stdout on success, else in stderr
	}{
		{"info g.csv --json", 0, `{"nodes":7,"edges":8,"instances":2}`},
		{"info --filter --json g.csv", 0, `{"nodes":3,"edges":3,"instances":1}`},
		{"info g.csv --motif bifan --census", 0, "instances  0\nM1 "},
		{"cluster g.csv --json --out r.json --out r.csv", 0, `{"nodes":7,"edges":8,"instances":2,"clusters":[["a","b","c"],["x","y","z"]],` +
			`"unassigned":["out"],"splits":[{"conductance":0,"size":3,"eigenvalue":null,"converged":true`},
		{"cluster g.csv --motif edge --method UL --json", 0, `"unassigned":[],"splits":[{"conductance":0.14285714285714285,"size":3,"eigenvalue":0.`},
		{"cluster g.csv --motif edge --method best", 0, "cluster 2 (4): x, y, z, out"},
		{"cluster g.csv --motif edge --method best --flows --json", 0, `"flows":{"order":[0,1],"edges":[[3,1],[0,4]]`},
		{"cluster g.csv --method roles --copies 3", 0, "cluster 1 (7)"},
		{"info g.csv --levels --json", 0, `"incoherence":0.75`},
		{"cluster g.csv --motif M4", 1, "M1 (2)"},
		{"cluster g.csv --k 0", 2, "positive"},
		{"cluster g.csv --alpha NaN", 2, "Alpha"},
		{"cluster g.csv --memory-limit lots", 2, "8GiB"},
		{"cluster g.csv --out g.csv", 2, "replace the input"},
		{"cluster g.csv --out r.doc", 2, ".graphml"},
		{"cluster g.csv --out q.csv --sweep-out ./q.csv", 2, "same file"},
		{"cluster missing.csv", 1, "missing.csv"},
		{"cluster", 2, "name one file"},
	} {
		var stdout, stderr strings.Builder
		status := dispatch(t.Context(), strings.Fields(c.line), &stdout, &stderr)
		got := stdout.String()
		if c.status != 0 {
			got = stderr.String()
		}
		if status != c.status || !strings.Contains(got, c.want) {
			t.Errorf("%s: status %d with\n%s%s", c.line, status, &stdout, &stderr)
		}
	}
	if r, err := tscnb.LoadResult("r.json"); err != nil || len(r.Clusters) != 2 {
		t.Errorf("--out saved %v: %v", r, err)
	}
}

func TestAnomaliesTimesAndChance(t *testing.T) {
	t.Setenv("TSCNB_CACHE_MB", "0")
	t.Chdir(t.TempDir())
	if err := os.WriteFile("g.txt", []byte("a b 0\nb c 60\nc a 30\nx y 0\ny z 9000\nz x 90000\nc x 5\n"), 0o600); err != nil {
		t.Fatal(err)
	}
	for line, want := range map[string]string{
		"info g.txt --time-column 3 --within 1h --json":                               `"instances":1}`,
		"info g.txt --time-column 3 --within 1d1h --json":                             `"instances":2}`,
		"info g.txt --time-column 3 --within 1h --in-order --json":                    `"instances":0}`,
		"info g.txt --census --copies 5 --json":                                       `"chance":{"expected":`,
		"info g.txt --within 1h":                                                      "--time-column",
		"info g.txt --within 5":                                                       "with its unit",
		"cluster g.txt --time-column 3 --within 2min --k 1 --json":                    `"clusters":[["a","b","c"]]`,
		"cluster g.txt --copies 5 --json":                                             `"chance":[{"score":"conductance"`,
		"anomalies g.txt --top 1 --json --out r.csv":                                  `"groups":[{"nodes":["a","b","c"],"observed":1`,
		"anomalies g.txt --time-column 3 --within 1m --in-order --json":               `"groups":[]`,
		"anomalies g.txt --loops --within 2d":                                         "--time-column",
		"anomalies g.txt --loops --time-column 3 --within 2d --evidence e.csv --json": `"nodes":["x","y","z"]`,
		"anomalies g.txt --evidence g.txt":                                            "end the name in .csv",
		"anomalies g.txt --evidence e.csv --out ./e.csv":                              "a name of its own",
		"anomalies g.txt --copies 1000000 --time-limit 1ms":                           "did not end within 1ms",
		"anomalies g.txt --loops --time-column 3 --undirected":                        "load the file as directed",
		"anomalies g.txt --around x":                                                  "nodes (3): x, y, z",
		"anomalies g.txt --motif M9":                                                  "M1 to M7",
		"anomalies g.txt --out r.gexf":                                                ".json or .csv",
	} {
		var out strings.Builder
		if dispatch(t.Context(), strings.Fields(line), &out, &out); !strings.Contains(out.String(), want) {
			t.Errorf("%s gives\n%s", line, &out)
		}
	}
}
