package tscnb

import (
	"errors"
	"math"
	"strings"
	"testing"
	"time"

	"github.com/go-echarts/go-echarts/v2/charts"
	"github.com/go-echarts/go-echarts/v2/components"
	"gonum.org/v1/plot"

	"github.com/tensornotebooks/tensor-notebooks/tscnb/tsc"
)

func ExampleShow() {
	r := Must(Cluster(Figure1(), Options{}))
	t := r.Table()
	t.Notes = nil
	Show(t, r.SweepPlot())
	// Output:
	// 2 clusters, with modularity 0.178
	// Cluster    Nodes  Volume  Cut  Conductance  Density  Members
	// Cluster 1  3      6       0    0            1        2, 0, 1
	// Cluster 2  3      3       0    0            0.5      4, 3, 5
	// Figure 1: the sweep of TSC
	// Conductance against the nodes before the cut. The chosen cut comes after 3 of 6 nodes, and scores 0.
}

func ExampleShow_rows() {
	type row struct {
		Method tsc.Method
		Edges  int
		Score  float64
		Took   time.Duration
	}
	Show([]row{{tsc.SubDL, 1371621, 2.0 / 9, time.Second}, {tsc.TSC, 13, math.NaN(), 0}})
	Show(Table{Title: "By hand", Columns: []string{"Name", "Share"}, Rows: [][]any{{"a", 0.5}, {"b", nil}}, Notes: []string{"A note."}})
	// Output:
	// Method  Edges      Score   Took
	// Sub-DL  1,371,621  0.2222  1s
	// TSC     13         –       0s
	// By hand
	// Name  Share
	// a     0.5
	// b     –
	// A note.
}

func ExampleShow_own() {
	p := plot.New()
	p.Title.Text = "Mine"
	Show(p, components.NewPage().AddCharts(charts.NewBar().AddSeries("a", nil), charts.NewPie()))
	// Output:
	// A picture of 1 plot. Mine
	// A chart of 1 series.
	// A chart of 0 series.
}

func TestShowRefusesInWords(t *testing.T) {
	var none *Result
	if err := show(nil); err != nil {
		t.Errorf("a nil error was refused: %v", err)
	}
	for want, item := range map[string]any{
		"nil *tscnb.Result":                    none,
		"result is empty":                      none.SweepPlot(),
		"there is no result":                   &Comparison{},
		"graph is empty":                       &Graph{},
		"page has no charts":                   components.NewPage(),
		"echarts-gl":                           components.NewPage().AddCharts(charts.NewBar(), charts.NewBar3D()),
		"the cause":                            errors.New("the cause"),
		"row 2 of the table has 1 value for 2": Table{Columns: []string{"a", "b"}, Rows: [][]any{{1, 2}, {3}}},
	} {
		if err := show(item); err == nil || !strings.Contains(err.Error(), want) {
			t.Errorf("got %v, want %q", err, want)
		}
	}
}

func TestComparisonTableHasScoresAndNotes(t *testing.T) {
	t.Setenv("TSCNB_HOME", t.TempDir())
	c := Must(Compare(PlantedCycles(), Options{Motif: "M1"}, tsc.TSC, tsc.DL))
	table := c.Table()
	if row := table.Rows[0]; len(table.Rows) != 2 || row[2] != 8 || math.Abs(row[3].(float64)-5.0/23) > 1e-12 || row[7] != 1.0 {
		t.Errorf("the rows are %v", table.Rows)
	}
	for _, r := range c.Results {
		for _, note := range append(r.Notes, "Unassigned: 6 nodes") {
			if n := strings.Count(strings.Join(table.Notes, "\n"), note); n != 1 {
				t.Errorf("the note %q is there %d times", note, n)
			}
		}
	}
}
