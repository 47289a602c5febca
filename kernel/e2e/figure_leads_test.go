package e2e

import (
	"strings"
	"testing"
)

func TestFigureOfALoopShowsItsPaymentsAndTrueCounts(t *testing.T) {
	_, p := startFigures(t, `%%
rows := "ref,date,payer,payee,amount\n"
for k := range 5 {
	rows += fmt.Sprintf("T%d,2025-03-0%d 09:30,a%d,a%d,%d.25\n", k, k+1, k, (k+1)%5, 9500-40*k)
}
for k := range 138 {
	rows += fmt.Sprintf("U%d,2024-01-01 12:00,b%d,a2,%d\n", k, k, 10+k)
}
path := filepath.Join(os.Getenv("GONB_TMP_DIR"), "payments.csv")
tscnb.Check(os.WriteFile(path, []byte(rows), 0o600))
g := tscnb.Must(tscnb.Load(path, tscnb.LoadOptions{Time: "date"}))
leads := tscnb.Must(tscnb.Anomalies(g, tscnb.AnomalyOptions{Loops: true, Within: 5 * 24 * time.Hour}))
tscnb.Show(leads.Plot(1), tscnb.Must(leads.Rows(1)))`)
	p.RunAll()
	p.click(p.nodes()[2].Point)
	got := p.text(".tscnb-details")
	if !strings.Contains(got, "Neighbours: 140") || !strings.Contains(got, "139 in, 1 out") || !strings.Contains(got, "to a3 9,420.25, 2025-03-03 09:30") {
		t.Errorf("a click on a2 gives %q", got)
	}
	p.Shot("loop")
}

func TestFigureOfAFlowIsLive(t *testing.T) {
	_, p := startFigures(t, "%%\ntscnb.Show(tscnb.Must(tscnb.Cluster(tscnb.LayeredFlow(), tscnb.Options{K: 3})).Flows())")
	p.RunAll()
	discs := p.nodes()
	if len(discs) != 3 || discs[0].X >= discs[1].X || discs[1].X >= discs[2].X {
		t.Fatalf("the discs are %v", discs)
	}
	p.hover(discs[1].Point)
	p.AwaitText(".tscnb-tip", "Nodes: 4")
	p.Shot("flow")
}
