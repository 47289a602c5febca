package tscnb

import (
	"errors"
	"fmt"
	"os"
	"path/filepath"
	"reflect"
	"slices"
	"strings"
	"testing"

	"time"

	"github.com/tensornotebooks/tensor-notebooks/tscnb/graphio"

	"github.com/tensornotebooks/tensor-notebooks/tscnb/internal/testkit"
)

func TestARankingIsCachedSavedAndDrawn(t *testing.T) {
	entries, dir := freshCache(t), t.TempDir()
	r := Must(Anomalies(PlantedCycles(), AnomalyOptions{}))
	testkit.Check(t, errors.Join(r.Save(filepath.Join(dir, "r.json")), r.Save(filepath.Join(dir, "r.csv")), r.Plot(1).Save(filepath.Join(dir, "r.svg"))))
	for _, again := range []*Ranking{Must(Anomalies(PlantedCycles(), AnomalyOptions{})), Must(LoadAnomalies(filepath.Join(dir, "r.json")))} {
		if !reflect.DeepEqual(again.Table(), r.Table()) || again.Graph.NumEdges() != 105 || len(entries()) != 1 || again.MadeBy != "tscnb "+Version {
			t.Errorf("got %+v from %d entries", again.Result, len(entries()))
		}
	}
	for file, want := range map[string]string{"r.csv": "rank,node,size,observed,expected,score,p", "r.svg": "Group 1: 7 nodes with 10 instances of M1"} {
		if text := Must(os.ReadFile(filepath.Join(dir, file))); !strings.Contains(string(text), want) {
			t.Errorf("%s lacks %q", file, want)
		}
	}
	if svg := Must(os.ReadFile(filepath.Join(dir, "r.svg"))); !strings.Contains(string(svg), "among their 15 neighbours.") {
		t.Error("the caption speaks of a choice of neighbours, though all are drawn")
	}
	testkit.Refused(t, r.Plot(99).Save(filepath.Join(dir, "r.svg")), "no group 99")
}

func TestTimesSurviveTheCacheAndASavedResult(t *testing.T) {
	freshCache(t)
	dir := t.TempDir()
	log := writeFile(t, dir, "log.csv", "from,to,at\na,b,0\nb,c,10\nc,a,20\nc,d,0\nd,e,10\ne,c,9000\n")
	for range 2 {
		r := Must(Cluster(Must(Load(log, LoadOptions{Time: "at"})), Options{K: 1, Within: time.Minute}))
		testkit.Check(t, r.Save(filepath.Join(dir, "r.json")))
		if back := Must(LoadResult(filepath.Join(dir, "r.json"))); r.Instances != 1 || Must(back.Tensor()).Total() != 1 {
			t.Errorf("%v instances, and %v after loading", r.Instances, Must(back.Tensor()).Total())
		}
	}
}

const payments = `reference,date,payer,payee,amount,currency
T1,2025-03-01 09:00,ann,bob,9500.10,EUR
=T2,2025-03-01 09:20,bob,cy,9480.00,EUR
007,2025-03-01 09:40,cy,ann,9338.92,USD
T4,2024-01-01 09:00,ann,bob,12.50,EUR
T5,2025-03-02 10:00,ann,dee,70,EUR
`

func TestFromALeadToItsRows(t *testing.T) {
	dir := t.TempDir()
	path := func(name string) string { return filepath.Join(dir, name) }
	read := func(name string) string { return string(Must(os.ReadFile(path(name)))) }
	testkit.Check(t, os.WriteFile(path("in.csv"), []byte(payments), 0o600))
	defer func(old time.Duration) { cheap = old }(cheap)
	cheap = 0
	const want = "rank,reference,date,payer,payee,amount,currency\n1,T1,2025-03-01 09:00,ann,bob,9500.10,EUR\n" +
		"1,'=T2,2025-03-01 09:20,bob,cy,9480.00,EUR\n1,'007,2025-03-01 09:40,cy,ann,9338.92,USD\n"
	for range 2 { // the second time from the cache
		g := Must(Load(path("in.csv"), LoadOptions{Time: "date"}))
		found := Must(Anomalies(g, AnomalyOptions{Loops: true, Within: time.Hour}))
		testkit.Check(t, found.Save(path("leads.json")))
		leads := Must(LoadAnomalies(path("leads.json")))
		testkit.Check(t, leads.SaveEvidence(path("rows.csv")))
		if lead := leads.Groups[0]; read("rows.csv") != want || lead.Sum != 28319.02 || lead.Last.Sub(lead.First) != 40*time.Minute {
			t.Errorf("the lead is %+v, with the rows\n%s", lead, read("rows.csv"))
		}
		if table := leads.Table(); !strings.HasPrefix(table.Title, "Nothing stands out") || !strings.Contains(strings.Join(table.Notes, " "), `"currency"`) {
			t.Errorf("the table is %+v", table)
		}
		testkit.Check(t, graphio.Save(path("part.csv"), leads.Graph.Subgraph([]int{1, 0}, nil)))
		if !strings.HasSuffix(read("part.csv"), "ann,bob,12.5,2024-01-01T09:00:00Z\nann,bob,9500.1,2025-03-01T09:00:00Z\n") {
			t.Errorf("a part is saved as\n%s", read("part.csv"))
		}
		testkit.Refused(t, leads.SaveEvidence(path("in.csv")), "in.csv")
		_, err := leads.Rows(2)
		testkit.Refused(t, err, "no lead 2")
	}
}

func TestEvidenceHoldsAmountsAsNumbers(t *testing.T) {
	in, out := filepath.Join(t.TempDir(), "in.csv"), filepath.Join(t.TempDir(), "rows.csv")
	const text = "from;to;amount;at;due\na;b;€ 9.500,00;2025-03-01;31.03.2025\n" +
		"b;c;€ 9.400,50;2025-03-02;30.04.2025\nc;a;€ 9.300,25;2025-03-03;31.05.2025\n"
	testkit.Check(t, os.WriteFile(in, []byte(text), 0o600))
	testkit.Check(t, Must(Anomalies(Must(Load(in, LoadOptions{Time: "at"})), AnomalyOptions{Loops: true})).SaveEvidence(out))
	if got := string(Must(os.ReadFile(out))); !strings.Contains(got, "1,b,c,9400.50,2025-03-02,30.04.2025\n") {
		t.Error(got)
	}
}

func TestTheRowsBehindARingWithNoTimes(t *testing.T) {
	path, text := filepath.Join(t.TempDir(), "in.csv"), "from,to,note\n0,1,again\n"
	g := PlantedCycles()
	for i := range g.NumNodes() {
		for _, j := range g.Out(i) {
			text += fmt.Sprintf("%s,%s,first\n", g.Name(i), g.Name(int(j)))
		}
	}
	testkit.Check(t, os.WriteFile(path, []byte(text), 0o600))
	leads := Must(Anomalies(Must(Load(path)), AnomalyOptions{}))
	rows := Must(leads.Rows(1)).Rows
	outside := func(row []any) bool {
		return !slices.Contains(leads.Groups[0].Nodes, row[0].(string)) || !slices.Contains(leads.Groups[0].Nodes, row[1].(string))
	}
	if len(rows) < 13 || slices.ContainsFunc(rows, outside) {
		t.Errorf("the rows are %v", rows)
	}
}

func TestATimeLimitEndsASearch(t *testing.T) {
	_, err := Anomalies(PlantedCycles(), AnomalyOptions{TimeLimit: 1, Copies: 1e6})
	testkit.Refused(t, err, "did not end within 1ns", "--time-limit")
}
