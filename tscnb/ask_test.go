package tscnb

import (
	"fmt"
	"math"
	"os"
	"path/filepath"
	"slices"
	"strings"
	"testing"
	"time"

	"gonum.org/v1/gonum/stat/combin"

	"github.com/tensornotebooks/tensor-notebooks/tscnb/graph"
	"github.com/tensornotebooks/tensor-notebooks/tscnb/internal/history"
	"github.com/tensornotebooks/tensor-notebooks/tscnb/internal/testkit"
	"github.com/tensornotebooks/tensor-notebooks/tscnb/motif"
	"github.com/tensornotebooks/tensor-notebooks/tscnb/tsc"
)

func ExampleResult_Node() {
	r := Must(Cluster(LayeredFlow(), Options{K: 3}))
	t := Must(r.Node("3"))
	t.Notes = nil
	Show(t)
	// Output:
	// 3, in cluster 1: 5 neighbours and 3 instances
	// kind       nodes    cluster  tie     instances
	// neighbour  1        1        out     2
	// neighbour  7        2        both    2
	// neighbour  0        1        in      1
	// neighbour  5        2        out     1
	// neighbour  9        3        out     0
	// instance   0, 3, 1  1        within  1
	// instance   1, 7, 3  –        cut     1
	// instance   3, 5, 7  –        cut     1
}

// byName returns a table's rows by their node, and then by column.
func byName(t Table) map[string]map[string]any {
	rows := map[string]map[string]any{}
	for _, row := range t.Rows {
		rows[row[0].(string)] = map[string]any{}
		for k, column := range t.Columns {
			rows[row[0].(string)][column] = row[k]
		}
	}
	return rows
}

// bruteForce works out a node's figures from the edges alone, for 3-cycles.
func bruteForce(r *Result, i int) (figures map[string]float64) {
	g, own, reached := r.Graph, r.Labels[i], map[int]bool{}
	figures = map[string]float64{}
	for j, label := range r.Labels {
		out, in := g.HasEdge(i, j), g.HasEdge(j, i)
		for _, edge := range []bool{out, in} {
			if edge {
				figures["degree"]++
			}
		}
		if (out || in) && label >= 0 && label != own {
			figures["outside"]++
			reached[label] = true
		}
		for k, third := range r.Labels {
			if out && g.HasEdge(j, k) && g.HasEdge(k, i) {
				figures["instances"]++
				if own == label && own == third {
					figures["within"]++
				} else {
					figures["bridging"]++
				}
			}
		}
	}
	figures["reaches"] = float64(len(reached))
	return figures
}

func TestNodeFiguresMatchBruteForce(t *testing.T) {
	freshCache(t)
	r := Must(Cluster(testkit.Random(t, testkit.Rng(2), 50, 0.07), Options{K: 3}))
	nodes, bridges := Must(r.Nodes()), Must(r.Bridges())
	if len(r.Unassigned) == 0 || len(nodes.Rows) != 50 {
		t.Fatalf("%d rows, with %d nodes unassigned", len(nodes.Rows), len(r.Unassigned))
	}
	ranked := map[*Table]string{&bridges: "bridging"}
	tables := []Table{nodes, bridges}
	for c, names := range r.Clusters {
		members := Must(r.Members(c + 1))
		if tables, ranked[&members] = append(tables, members), "within"; len(members.Rows) != len(names) {
			t.Errorf("cluster %d has %d rows for %d nodes", c+1, len(members.Rows), len(names))
		}
	}
	for table, column := range ranked {
		k := slices.Index(table.Columns, column)
		if !slices.IsSortedFunc(table.Rows, func(a, b []any) int { return int(b[k].(float64) - a[k].(float64)) }) {
			t.Errorf("%s is not ranked by %s", table.Title, column)
		}
	}
	for i, label := range r.Labels {
		name, want := r.Graph.Name(i), bruteForce(r, i)
		for _, table := range tables {
			for column, got := range byName(table)[name] {
				isFigure := !slices.Contains([]string{"node", "cluster", "mostly"}, column)
				if isFigure && fmt.Sprint(got) != fmt.Sprint(want[column]) || column == "cluster" && got != clusterNumber(label) {
					t.Errorf("%s: %s of node %s is %v; brute force gives %v", table.Title, column, name, got, want)
				}
			}
		}
		if _, listed := byName(bridges)[name]; listed != (want["reaches"] > 1 || label >= 0 && want["reaches"] > 0) {
			t.Errorf("node %s, with %v, is a bridge: %v", name, want, listed)
		}
		held := 0.0
		for _, row := range Must(r.Node(name)).Rows {
			if row[0] == "instance" {
				held += row[4].(float64)
			}
		}
		testkit.Near(t, "the instances of node "+name, held, want["instances"], 0)
	}
}

func TestAutoCountsLinkedPairs(t *testing.T) {
	freshCache(t)
	r := Must(Cluster(testkit.Walks(t, "a b c b a c a, c d c"), Options{Method: tsc.Auto}))
	nodes := Must(r.Nodes())
	if c := byName(nodes)["c"]; c["degree"] != 3 || c["instances"] != 3.0 || nodes.Columns[4] != "confidence" || !strings.Contains(nodes.Notes[0], "linked pairs") {
		t.Errorf("got %v", nodes)
	}
	if rows := Must(r.Node("c")).Rows; len(rows) != 3 {
		t.Errorf("the pairs are listed beside the neighbours: %v", rows)
	}
}

func TestCrossTableJudgesAgainstChance(t *testing.T) {
	freshCache(t)
	r := Must(Cluster(testkit.Planted(t, 8000), Options{Method: tsc.Auto, K: 4}))
	// The commonest value is common everywhere, and a rare one is all in cluster 2.
	values, rare := make([]string, len(r.Labels)), 0
	ids := make([]string, len(values))
	for i, label := range r.Labels {
		values[i], ids[i] = []string{"common", "common", "common", "common", "common", "common", ""}[i%7], fmt.Sprint(i)
		if label == 1 && rare < 12 {
			values[i] = "rare"
			rare++
		}
	}
	r.Graph = Must(Must(r.Graph.WithAttr("kind", values)).WithAttr("id", ids))
	table := Must(r.CrossTable("kind"))
	if got := strings.Join(table.Columns, ","); got != "cluster,nodes,stands out,common,rare,(none)" {
		t.Fatalf("the columns are %s", got)
	}
	for c, row := range table.Rows[:4] {
		standing := row[2].(string)
		if strings.HasPrefix(standing, "rare (") != (c == 1) || strings.Contains(standing, "common") || row[3].(int)+row[4].(int)+row[5].(int) != len(r.Clusters[c]) {
			t.Errorf("cluster %d has the row %v", c+1, row)
		}
	}
	if wide := Must(r.CrossTable("id")); len(wide.Columns) != 4+mostValues || !strings.Contains(fmt.Sprint(wide.Notes), "(others) adds up") {
		t.Errorf("distinct values give %d columns, and the notes %q", len(wide.Columns), wide.Notes)
	}
	for c, row := range Must(r.CrossTableWith(r)).Rows[:4] {
		if !strings.HasPrefix(row[2].(string), fmt.Sprintf("cluster %d (100%%", c+1)) {
			t.Errorf("against itself, cluster %d has the row %v", c+1, row)
		}
	}
}

func TestTailIsHypergeometric(t *testing.T) {
	for count := 4; count <= 9; count++ {
		ways := 0
		for k := count; k <= 9; k++ {
			ways += combin.Binomial(9, k) * combin.Binomial(21, 10-k)
		}
		testkit.Near(t, "the tail", math.Exp(logTail(count, 10, 9, 30)), float64(ways)/float64(combin.Binomial(30, 10)), 1e-9)
	}
}

func TestSubgraphKeepsOnlyTrueNotes(t *testing.T) {
	freshCache(t)
	g := history.Remark(Figure1().WithNotes("Six friends. Data: Somebody (2020).", "Read aloud, not real data: 2 stories."), "Read 13 edges.")
	sub := Must(Must(Cluster(g, Options{})).Subgraph(2))
	want := []string{"This is cluster 2 of 2: 3 of 6 nodes, and 3 of 13 edges.", "Six friends. Data: Somebody (2020).", "Read aloud, not real data: 2 stories."}
	if sub.Name(0) != "3" || sub.Title() != "Figure 1, cluster 2" || !slices.Equal(sub.Notes(), want) {
		t.Errorf("got %v with the notes %q", sub, sub.Notes())
	}
	if part := sub.Subgraph([]int{0, 1}, nil); !slices.Equal(part.Notes(), want[1:]) {
		t.Errorf("a part of it has the notes %q", part.Notes())
	}
	if whole := sub.Subgraph([]int{2, 1, 0}, nil); !slices.Equal(whole.Notes(), want) {
		t.Errorf("all of it has the notes %q", whole.Notes())
	}
	if part := sub.Subgraph([]int{2, 1, 0}, nil).Subgraph([]int{0, 1}, nil); !slices.Equal(part.Notes(), want[1:]) {
		t.Errorf("a part of all of it has the notes %q", part.Notes())
	}
	g, _, err := graph.FromIndices(strings.Fields("a b c d e"), []int32{0, 1, 2, 2, 0}, []int32{1, 2, 0, 3, 4}, []float64{1, 1, 1, 1, 0})
	testkit.Check(t, err)
	filtered := Must(Cluster(history.Remark(g, "Read 5 edges."), Options{Filter: true, Weights: motif.Min})).Graph
	if !slices.Equal(filtered.Notes(), []string{"Left out 1 edge of weight zero."}) {
		t.Errorf("a filtered graph has the notes %q", filtered.Notes())
	}
}

func TestAskingRefusesInWords(t *testing.T) {
	freshCache(t)
	r, none := Must(Cluster(testkit.Walks(t, "Ann Bob Cy Ann, x y z x"), Options{})), (*Result)(nil)
	second := func(_ any, err error) error { return err }
	testkit.Refused(t, second(r.Members(0)), "counted from 1")
	testkit.Refused(t, second(r.Subgraph(3)), "has 2")
	testkit.Refused(t, second(r.Node("ann")), `"Ann"`)
	testkit.Refused(t, second(r.CrossTable("party")), "no node attribute")
	testkit.Refused(t, second(r.CrossTableWith(none)), "result is empty")
	testkit.Refused(t, second(r.CrossTableWith(Must(Cluster(Figure1(), Options{})))), "name the nodes alike")
	testkit.Refused(t, second(none.Bridges()), "result is empty")
}

func TestTableSavesValuesInFull(t *testing.T) {
	freshCache(t)
	dir, third := t.TempDir(), 1.0/3
	table := Table{Rows: [][]any{{"=A1", &third, nil}, {tsc.SubDL, -1234567, time.Second}}}
	testkit.Check(t, table.Save(filepath.Join(dir, "t.csv")))
	if got := string(Must(os.ReadFile(filepath.Join(dir, "t.csv")))); got != "column 1,column 2,column 3\n'=A1,0.3333333333333333,\nSub-DL,-1234567,1s\n" {
		t.Errorf("got %q", got)
	}
	loaded := writeFile(t, dir, "edges.csv", "a,b\nb,c\n")
	Must(Load(loaded))
	testkit.Refused(t, table.Save(loaded), "that Load read")
	testkit.Refused(t, table.Save(filepath.Join(dir, "t.xlsx")), ".csv")
}
