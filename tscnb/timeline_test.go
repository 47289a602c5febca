package tscnb

import (
	"io"
	"os"
	"os/exec"
	"path/filepath"
	"reflect"
	"slices"
	"strings"
	"testing"
	"time"

	"gonum.org/v1/gonum/floats"

	"github.com/tensornotebooks/tensor-notebooks/tscnb/graphio"
	"github.com/tensornotebooks/tensor-notebooks/tscnb/internal/draw/compose"
	"github.com/tensornotebooks/tensor-notebooks/tscnb/internal/testkit/python"
)

func written(t *testing.T, name, text string) string {
	t.Helper()
	path := filepath.Join(t.TempDir(), name)
	Check(os.WriteFile(path, []byte(text), 0o600))
	return path
}

// In Tokyo's January two triangles pay each other. February is quiet, March has no cycle, and April is as January.
const ledger = `from,to,amount,at
x,y,1,2023-12-31 23:59+09:00
a,b,9999.99,2024-01-01 00:00+09:00
a,b,0.01,2024-01-31 23:59+09:00
b,c,2,2024-01-02 12:00+09:00
c,a,3,2024-01-03 12:00+09:00
d,e,4,2024-01-04 12:00+09:00
e,f,5,2024-01-05 12:00+09:00
f,d,6,2024-01-06 12:00+09:00
a,b,1234567.5,2024-03-01 00:00+09:00
a,b,1,2024-04-01 12:00+09:00
b,c,1,2024-04-01 12:00+09:00
c,a,1,2024-04-01 12:00+09:00
d,e,1,2024-04-01 12:00+09:00
e,f,1,2024-04-01 12:00+09:00
f,d,1,2024-04-01 12:00+09:00
`

func TestBetweenIsWhereAfterTheLoad(t *testing.T) {
	path := written(t, "ledger.csv", ledger)
	g := Must(Load(path, LoadOptions{Time: "at"}))
	for _, bounds := range [][2]string{{"2024-01-01", "2024-02-01"}, {"2024-01-31 23:59", "2025"}, {"2000", "2024-01-01T00:00Z"}} {
		want := Must(Load(path, LoadOptions{Time: "at", Where: "at >= " + bounds[0] + " and at < " + bounds[1]}))
		var texts [2]strings.Builder
		for k, part := range []*Graph{want, Must(g.Between(bounds[0], bounds[1]))} {
			Check(graphio.Write(&texts[k], part.Subgraph(part.ByName(), nil), graphio.EdgeList))
			if a, _ := part.Lookup("a"); part.OutWeights(a)[0] != floats.Sum(part.EventWeights(a, 0)) {
				t.Errorf("%v: the weight is %v", bounds, part.OutWeights(a))
			}
		}
		if texts[0].String() != texts[1].String() {
			t.Errorf("%v: got\n%swant\n%s", bounds, &texts[1], &texts[0])
		}
	}
	if _, err := g.Between("2024-02-01", "2024-03-01"); err == nil || !strings.Contains(err.Error(), "2023-12-31T23:59:00+09:00") {
		t.Error(err)
	}
}

func TestByPeriod(t *testing.T) {
	g := Must(Load(written(t, "ledger.csv", ledger+strings.ReplaceAll(ledger[strings.Index(ledger, "a,b,1,"):], "-04-", "-05-")), LoadOptions{Time: "at"}))
	var got []string
	for line := range strings.Lines(Must(ByPeriod(g, "month", Options{})).Table().text(99)) {
		got = append(got, strings.Join(strings.Fields(line), " "))
	}
	want := []string{"2023-12 2 1 0 0 – –", "2024-01 6 6 2 2 – –", "2024-02 0 0 0 0 – –", "2024-03 2 1 0 0 – –", "2024-04 6 6 2 2 – –", "2024-05 6 6 2 2 1 6"}
	if !slices.Equal(got[2:8], want) {
		t.Errorf("got %q", got)
	}
	for unit, first := range map[string]string{"day": "2023-12-31", "week": "2023-12-25", "year": "2023"} {
		line := Must(ByPeriod(g, unit, Options{}))
		if Check(line.Plot().Write(t.Context(), io.Discard, "svg")); line.Periods[0].Name != first {
			t.Errorf("the first %s is %s", unit, line.Periods[0].Name)
		}
	}
	if _, err := ByPeriod(g, "fortnight", Options{}); err == nil || !strings.Contains(err.Error(), "day, week, month or year") {
		t.Error(err)
	}
}

func TestExplorerStepsThroughPeriods(t *testing.T) {
	g := Must(Load(written(t, "ledger.csv", ledger), LoadOptions{Time: "at"}))
	s := Must(compose.Of(Explore(g, Options{}, Grid{Period: "month"})).Scene(t.Context()))
	control, frames := s.Explorer.Controls[0], s.Explorer.Frames
	if len(frames) != 5 || control.Values[control.Start] != "2024-01" || !strings.Contains(frames[1].Notes[0], "first setting has no result") {
		t.Fatalf("%+v, %+v", control, frames)
	}
	january, april := frames[1].View, frames[4].View
	if len(january.Lines.Edges) != 6 || !reflect.DeepEqual(january.Clusters, april.Clusters) || frames[2].View != nil ||
		!strings.Contains(frames[4].Code, `Between("2024-04-01", "2024-05-01")`) {
		t.Errorf("%+v\n%+v\n%s", january, april, frames[4].Code)
	}
	Check(Explore(g, Options{}, Grid{Period: "month"}).Summary().Write(t.Context(), io.Discard, "png"))
}

func TestCellsShowMoneyAndYearsAsTheyAre(t *testing.T) {
	day := time.Date(2025, 6, 1, 0, 0, 0, 0, time.UTC)
	table := Table{Rows: [][]any{{9999.99, float32(9999.99), 2025, 1234567.5, 0.1 + 0.2, 2.0 / 3, 1e5 / 3.0, -12345, day}}}
	if got := strings.Join(strings.Fields(table.text(1)), " "); got != "9999.99 9999.99 2025 1,234,567.5 0.3 0.6667 33,333.33 −12,345 2025-06-01" {
		t.Error(got)
	}
}

// The script reads every export with networkx, igraph and pandas, and holds the values to expect.
func TestValuesComeOutOfEveryExport(t *testing.T) {
	if testing.Short() {
		t.Skip("it needs Python")
	}
	program := python.With(t, "networkx, igraph, pandas")
	accounts := written(t, "accounts.csv", "id;balance;joined;year;code;closed\na;€ 9.999,99;31/01/2025;2025;007;TRUE\nb;-0,5;01/06/2025;1999;12;FALSE\n"+
		"c;12;01/06/2025;2001;13;FALSE\nd;1;;2002;14;FALSE\ne;2;;2003;15;FALSE\nf;3;;2004;16;FALSE\nx;4;;1900;17;FALSE\n")
	g := Must(Load(written(t, "ledger.csv", ledger), LoadOptions{Time: "at", Nodes: accounts, Where: "at < 2024-04-01"}))
	r := Must(Cluster(Must(g.KeepNodes("year > 1950")), Options{Method: "auto", K: 2}))
	dir := t.TempDir()
	Check(r.Save(filepath.Join(dir, "r.json")))
	r = Must(LoadResult(filepath.Join(dir, "r.json")))
	for _, name := range []string{"r.csv", "r.graphml", "r.gexf"} {
		Check(r.Save(filepath.Join(dir, name)))
	}
	Check(Must(r.Nodes()).Save(filepath.Join(dir, "nodes.csv")))
	Check(graphio.Save(filepath.Join(dir, "edges.csv"), r.Graph))
	for _, name := range []string{"typed-double.graphml", "id-attribute.net"} {
		Check(graphio.Save(filepath.Join(dir, name+".graphml"), Must(Load("graphio/testdata/cases-more/"+name))))
	}
	if out, err := exec.CommandContext(t.Context(), program, "testdata/read_typed.py", dir).CombinedOutput(); err != nil {
		t.Errorf("%v\n%s", err, out)
	}
}
