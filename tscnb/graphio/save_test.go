package graphio

import (
	"encoding/json"
	"encoding/xml"
	"os"
	"os/exec"
	"path/filepath"
	"slices"
	"strconv"
	"strings"
	"testing"

	"gonum.org/v1/gonum/graph/formats/gexf12"

	"github.com/tensornotebooks/tensor-notebooks/tscnb/graph"
	"github.com/tensornotebooks/tensor-notebooks/tscnb/internal/testkit/python"
)

// awkward is a ring of names that tools tend to spoil, and a node with no edge.
func awkward() *graph.Graph {
	names := []string{"007", "7", "1e5", "=1+1", "12345678901234567890", `<a href="x">&amp;`, " two\nlines\t", "Doe, J; Jr", "#tag", "東京", "Source", "NA", "lone"}
	var from, to []int32
	var weights []float64
	var clusters []string
	for i := range int32(len(names) - 1) {
		from, to, weights = append(from, i), append(to, (i+1)%int32(len(names)-1)), append(weights, float64(i-2)/3)
		clusters = append(clusters, strconv.Itoa(int(i%3)))
	}
	g, _, err := graph.FromIndices(names, from, to, weights)
	g = must(must(must(g, err).WithAttr("cluster", append(clusters, ""))).WithAttr("note", names))
	return must(g.WithPositions(map[string]graph.Point{"007": {X: 1.5, Y: -2}})).WithTitle("<awkward>")
}

func sortedListing(g *graph.Graph) []string {
	return slices.Sorted(strings.SplitSeq(listing(g), "|"))
}

func TestSavedGraphsLoadBack(t *testing.T) {
	g := awkward()
	for _, name := range []string{"g.graphml", "g.GEXF", "g.csv", "g.graphml.gz"} {
		path := filepath.Join(t.TempDir(), name)
		must(0, Save(path, g))
		back, _, err := Load(t.Context(), path, Options{})
		if err != nil {
			t.Fatal(err)
		}
		if !slices.Equal(sortedListing(back), sortedListing(g)) {
			t.Errorf("%s: %q", name, listing(back))
		}
		if p, _ := back.Position(0); name != "g.csv" && (p.X != 1.5 || p.Y != -2 || !slices.Equal(back.AttrNames(), g.AttrNames()) ||
			!slices.Equal(must(back.Attr("cluster")), must(g.Attr("cluster"))) || !slices.Equal(must(back.Attr("note")), must(g.Attr("note")))) {
			t.Errorf("%s lost the position %v or some of %q", name, p, back.AttrNames())
		}
	}
}

func TestAFailedSaveLeavesTheOldFile(t *testing.T) {
	g := must(graph.FromEdges([]graph.Edge{{From: "a\x00", To: "b"}}))
	for name, words := range map[string]string{"g.graphml": `"a\x00"`, "g.gexf": `"a\x00"`, "g.csv": `"a\x00"`, "g.png": "end it in"} {
		path := tempFile(t, name, "old")
		if err := Save(path, g); err == nil || !strings.Contains(err.Error(), words) {
			t.Errorf("%s: %v", name, err)
		}
		if string(must(os.ReadFile(path))) != "old" || len(must(os.ReadDir(filepath.Dir(path)))) != 1 {
			t.Errorf("%s was changed, or has litter beside it", name)
		}
	}
}

func TestGonumReadsOurGEXF(t *testing.T) {
	var out strings.Builder
	must(0, Write(&out, awkward(), GEXF))
	var content gexf12.Content
	must(0, xml.Unmarshal([]byte(out.String()), &content))
	if nodes := content.Graph.Nodes.Nodes; len(nodes) != 13 || len(content.Graph.Edges.Edges) != 12 || nodes[0].Position.X != 1.5 {
		t.Errorf("%+v", content.Graph)
	}
}

func TestNetworkxReadsOurExports(t *testing.T) {
	if testing.Short() {
		t.Skip("it needs Python")
	}
	program := python.With(t, "networkx")
	g := awkward()
	for _, name := range []string{"g.graphml", "g.gexf", "g.csv"} {
		path := filepath.Join(t.TempDir(), name)
		must(0, Save(path, g))
		command := exec.CommandContext(t.Context(), program, "testdata/read_back.py", path)
		command.Stderr = os.Stderr
		var got struct {
			Directed bool
			Edges    []graph.Edge
			Nodes    map[string]struct {
				Cluster int
				Note    string
				X, Y    float64
			}
		}
		must(0, json.Unmarshal(must(command.Output()), &got))
		_, lone := got.Nodes["lone"]
		if edges := append(sortedListing(must(graph.FromEdges(got.Edges))), "lone"); !got.Directed || !lone || !slices.Equal(slices.Sorted(slices.Values(edges)), sortedListing(g)) {
			t.Errorf("%s: %+v", name, got)
		}
		for i := 0; i < 12 && name != "g.csv"; i++ {
			p, _ := g.Position(i)
			if n := got.Nodes[g.Name(i)]; n.Cluster != i%3 || n.Note != g.Name(i) || n.X != p.X || n.Y != p.Y {
				t.Errorf("%s: %q is %+v", name, g.Name(i), n)
			}
		}
	}
}
