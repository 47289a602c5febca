package graph

import (
	"fmt"
	"math/rand/v2"
	"slices"
	"strconv"
	"strings"
	"testing"

	"gonum.org/v1/gonum/mat"
)

func edgesOf(g *Graph) string {
	var all []string
	for i := range g.NumNodes() {
		for _, j := range g.Out(i) {
			weight, _ := g.Weight(i, int(j))
			all = append(all, fmt.Sprint(g.Name(i), g.Name(int(j)), weight))
		}
	}
	slices.Sort(all)
	return strings.Join(all, " ")
}

func TestPreparing(t *testing.T) {
	g, _ := FromEdges([]Edge{{"a", "b", 0.1}, {"a", "b", 0.2}, {"b", "c", 5}, {"c", "a", 7}, {"c", "d", 1}, {"x", "y", 9}})
	g, _ = g.WithNotes("Read.").WithAttr("joined", []string{"31/01/2024", "01/02/2024", "15/06/2025", "", "01/01/2020", "01/01/2020"})
	check := func(part *Graph, err error) string {
		t.Helper()
		if err != nil {
			return err.Error()
		}
		return edgesOf(part.Subgraph(part.ByName(), nil)) + " " + strings.Join(part.Notes(), " ")
	}
	largest, _ := g.KeepNodes("name != c and name != d")
	for _, c := range [][2]string{
		{check(g.KeepNodes("joined >= 2024-02-01")), "bc5 Read. Kept the nodes with joined >= 2024-02-01, which removed 4 of 6 nodes and 4 of 5 edges."},
		{check(g.KeepNodes("degree > 2 or in-degree = 1 and out-degree = 0")), "cd1 Read."},
		{check(g.KeepEdges("weight = 0.3 or weight > 8")), "xy9 Read. Kept the edges with weight = 0.3 or weight > 8, which removed 0 of 6 nodes and 3 of 5 edges."},
		{check(g.Largest(), nil), "cd1 Read. Kept the largest component, which removed 2 of 6 nodes and 1 of 5 edges."},
		{check(largest.Largest(), nil), "ab0.3"},
		{check(g.KeepNodes("joind > 2024")), `choose one of "degree", "in-degree", "joined"`},
		{check(g.KeepNodes("degree > 9")), "none of the 6 nodes"},
		{check(g.KeepNodes("")), "no condition"},
		{check(g.KeepEdges("weight > much")), "numbers"},
		{check(g.Project("source")), "within one side"},
		{check(g.Between("2024", "")), "no times"},
	} {
		if !strings.Contains(c[0], c[1]) {
			t.Errorf("got %q, want %q in it", c[0], c[1])
		}
	}
	// Only the first date tells the order, and the part must not forget it.
	part, _ := g.KeepNodes("name = b or name = x")
	if got := check(part.KeepNodes("joined > 2024-01-15")); !strings.Contains(got, "removed 1 of 2 nodes") {
		t.Error(got)
	}
}

func TestProjectionIsTheProductOfTheTies(t *testing.T) {
	random := rand.New(rand.NewPCG(1, 2))
	ties := mat.NewDense(12, 9, nil)
	var edges []Edge
	for range 50 {
		user, film := random.IntN(12), random.IntN(9)
		ties.Set(user, film, 1)
		edges = append(edges, Edge{fmt.Sprint("s", user), fmt.Sprint("t", film), 3})
	}
	g, _ := FromEdges(edges)
	for side, b := range map[string]mat.Matrix{"source": ties, "target": ties.T()} {
		var want mat.Dense
		want.Mul(b, b.T())
		p, err := g.Project(side)
		if err != nil || !p.Undirected() {
			t.Fatal(p, err)
		}
		for i := range p.NumNodes() {
			for j := range p.NumNodes() {
				row, _ := strconv.Atoi(p.Name(i)[1:])
				column, _ := strconv.Atoi(p.Name(j)[1:])
				if got, _ := p.Weight(i, j); i != j && got != want.At(row, column) || i == j && got != 0 {
					t.Errorf("%s and %s share %v", p.Name(i), p.Name(j), got)
				}
			}
		}
	}
}

func TestAHubStopsAProjection(t *testing.T) {
	var edges []Edge
	for user := range 20_000 {
		edges = append(edges, Edge{From: fmt.Sprint(user), To: "Titanic"})
	}
	g, _ := FromEdges(edges)
	if _, err := g.Project("source"); err == nil || !strings.Contains(err.Error(), `"Titanic" alone joins each two of its 20,000`) {
		t.Error(err)
	}
}
