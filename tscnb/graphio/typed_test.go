package graphio

import (
	"os"
	"path/filepath"
	"reflect"
	"slices"
	"strings"
	"testing"

	"github.com/tensornotebooks/tensor-notebooks/tscnb/graph"
	"github.com/tensornotebooks/tensor-notebooks/tscnb/internal/events"
	"github.com/tensornotebooks/tensor-notebooks/tscnb/internal/typed"
)

func loadCase(t *testing.T, name string, opt Options) *graph.Graph {
	t.Helper()
	g, _, err := Load(t.Context(), filepath.Join("testdata", "cases-more", name), opt)
	if err != nil {
		t.Fatal(err)
	}
	return g
}

// instants lists every event as it is exported, in order.
func instants(g *graph.Graph) string {
	log := events.Of(g)
	var all []string
	for _, at := range slices.Sorted(slices.Values(log.Times)) {
		all = append(all, log.Clock.Format(at))
	}
	return strings.Join(all, " ")
}

func TestTimesOfEveryKind(t *testing.T) {
	for _, c := range [][3]string{
		{"years-as-seconds.csv", "3", "1975-01-01T00:00:00Z 1998-01-01T00:00:00Z 2021-01-01T00:00:00Z"},
		{"months-as-seconds.csv", "month", "2021-01-01T00:00:00Z 2021-02-01T00:00:00Z 2023-11-01T00:00:00Z"},
		{"time-of-day.csv", "clock", "1970-01-01T10:15:02.118204Z 1970-01-01T10:15:02.118204Z 1970-01-01T10:15:03Z"},
		{"time-of-day.xlsx", "time", "1970-01-01T09:05:00Z 1970-01-01T13:05:00Z 1970-01-01T17:05:00Z"},
		{"gephi-timeset.csv", "timeset", "2024-01-31T09:00:00Z 2024-01-31T09:10:00Z 2024-01-31T09:20:00Z 2024-02-01T09:10:00Z"},
		{"gexf-timezone.gexf", "timestamp", "2024-01-31T09:00:00-05:00 2024-01-31T09:10:00-05:00 2024-01-31T09:20:00-05:00"},
	} {
		if got := instants(loadCase(t, c[0], Options{Time: c[1]})); got != c[2] {
			t.Errorf("%s: %s", c[0], got)
		}
	}
	for text, want := range map[string]string{
		"from,to,when\na,b,1975\nb,c,2021\n":                  "1975-01-01T00:00:00Z 2021-01-01T00:00:00Z",
		"from,to,when\na,b,202101\nb,c,202112\n":              "2021-01-01T00:00:00Z 2021-12-01T00:00:00Z",
		"from,to,when\na,b,2021-01\nb,c,2021-12\n":            "2021-01-01T00:00:00Z 2021-12-01T00:00:00Z",
		"from,to,when\na,b,1975\nb,c,3600\n":                  "1970-01-01T00:32:55Z 1970-01-01T01:00:00Z",
		"from,to,month\na,b,1\nb,c,14\n":                      "1970-02-01T00:00:00Z 1971-03-01T00:00:00Z",
		"from,to,year\na,b,1066\nb,c,1215\n":                  "1066-01-01T00:00:00Z 1215-01-01T00:00:00Z",
		"from,to,set\na,b,\"<[2001, 2005]; [2010, 2012]>\"\n": "2001-01-01T00:00:00Z 2010-01-01T00:00:00Z",
	} {
		if g, _, err := readString(text, Options{Time: "3"}); err != nil || instants(g) != want {
			t.Errorf("%q: %v, %v", text, err, g)
		}
	}
}

func TestWhereComparesTimes(t *testing.T) {
	const unix = "from,to,time\na,b,1086047999\nb,c,1086048000\n"
	checkGood(t, []good{
		{name: "Unix", text: unix, opt: Options{Where: "time < 2004-06-01"}, want: "a>b"},
		{name: "Unix by number", text: unix, opt: Options{Where: "time < 1086048000"}, want: "a>b"},
		{name: "by its role", text: "1 2 1086047999\n2 3 1086048000\n", opt: Options{Time: "3", Where: "time >= 2004-06-01"}, want: "2>3"},
		{name: "day first", text: "from,to,day\na,b,31/01/2024\nb,c,01/02/2024\n", opt: Options{Where: "day >= 2024-02-01"}, want: "b>c"},
		{name: "told the order", text: "from,to,day\na,b,02/01/2024\nb,c,01/02/2024\n", opt: Options{Where: "day >= 2024-02-01", TimeFormat: "mdy"}, want: "a>b"},
		{name: "mixed zones", text: "from,to,at\na,b,2024-01-31T23:30-05:00\nb,c,2024-02-01T00:30+01:00\n", opt: Options{Where: "at < 2024-02-01"}, want: "b>c"},
		{name: "attributes", text: "a b {'on': '31/01/2024'}\nb c {'on': '01/02/2024'}\n", opt: Options{Where: "on < 2024-02-01"}, want: "a>b|c"},
	})
	checkBad(t, []bad{
		{name: "either order", text: "from,to,day\na,b,02/01/2024\n", opt: Options{Where: "day > 2024-01-15"}, line: 1, words: `"dmy" or "mdy"`},
		{name: "no dates", text: "from,to,step\na,b,17\n", opt: Options{Where: "step > 2024-01-15"}, line: 1, words: "small numbers"},
		{name: "day first in the condition", text: unix, opt: Options{Where: "time < 01/06/2004"}, line: 1, words: "year first"},
	})
}

func TestALateRowTellsWhereTheOrderOfDates(t *testing.T) {
	text := "from,to,day\n" + strings.Repeat("a,b,01/02/2024\n", 1500) + "b,c,03/31/2024\n"
	if g, _, err := Load(t.Context(), tempFile(t, "late.csv", text), Options{Where: "day < 2024-01-15"}); err != nil || listing(g) != "a>b" {
		t.Errorf("%v, %v", g, err)
	}
}

func TestCountAndTwoMode(t *testing.T) {
	const ratings = "user,film,rating\n1,2,4\n3,3,5\n3,2,1\n"
	checkGood(t, []good{
		{name: "count", text: "source,target\na,b\na,b\nb,c\na,b\n", opt: Options{Count: true}, want: "a>b:3|b>c:1"},
		{name: "count integers", text: "1 2\n1 2\n2 3\n", opt: Options{Count: true}, want: "1>2:2|2>3:1"},
		{name: "count for weights", text: "from,to,amount\na,b,5\na,b,7\n", opt: Options{Count: true}, want: "a>b:2", note: "replaces"},
		{name: "two modes", text: ratings, opt: Options{TwoMode: true}, want: "user 1>film 2:4|user 3>film 2:1|user 3>film 3:5"},
		{name: "both ways", text: "1 1\n1 2\n", opt: Options{TwoMode: true, Undirected: true}, want: "source 1>target 2|source 1>target 1|target 2>source 1|target 1>source 1"},
		{name: "no shared ids", text: "from,to\nann,up\nbo,up\n", opt: Options{TwoMode: true}, want: "ann>up|bo>up", note: "2 sources and 1 targets"},
		{name: "node table", text: ratings, opt: Options{TwoMode: true, Nodes: tempFile(t, "films.csv", "film,name\n1,Alien\n2,Brazil\n3,Cars\n")},
			want: "user 1>Brazil:4|user 3>Brazil:1|user 3>Cars:5|Alien"},
	})
	checkBad(t, []bad{{name: "which side", text: ratings, opt: Options{TwoMode: true, Nodes: tempFile(t, "n.csv", "id,age\n1,20\n3,30\n")}, words: "both sides"}})
	users := must(loadCase(t, "two-mode-same-ids.csv", Options{TwoMode: true}).Project("source"))
	if got := listing(users); got != "1>2:2|2>1:2|3" || !slices.Equal(users.AttrNames(), []string{"side"}) {
		t.Errorf("the users are %s, with %q", got, users.AttrNames())
	}
}

func TestExportsKeepTypesDirectionAndTimes(t *testing.T) {
	timed, _, err := readString("from,to,amount,at\na,b,9999.99,2024-03-30 12:00+01:00\na,b,0.01,2024-03-31 12:00+02:00\n", Options{Time: "at"})
	if err != nil {
		t.Fatal(err)
	}
	const declared = `<graphml><key id="k" for="node" attr.name="zip" attr.type="string"/><key id="d" for="node" attr.name="size" attr.type="double"/>
		<graph edgedefault="directed"><node id="a"><data key="k">12345</data><data key="d">2</data></node></graph></graphml>`
	stated, _, _ := readString(declared, Options{})
	for _, format := range []Format{GraphML, GEXF} {
		again := func(g *graph.Graph, opt Options) (*graph.Graph, Report) {
			var text strings.Builder
			must(0, Write(&text, g, format))
			back, report, err := readString(text.String(), opt)
			return must(back, err), report
		}
		g := loadCase(t, "typed-double.graphml", Options{})
		if back, report := again(g, Options{}); report.Undirected != 7 || listing(back) != listing(g) || !reflect.DeepEqual(typed.Of(back), typed.Of(g)) {
			t.Errorf("%s: %v, %v", format, report, typed.Of(back))
		}
		back, _ := again(timed, Options{Time: "time"})
		if instants(back) != "2024-03-30T12:00:00+01:00 2024-03-31T12:00:00+02:00" || !slices.Equal(back.EventWeights(0, 0), []float64{9999.99, 0.01}) {
			t.Errorf("%s: %s, %v", format, instants(back), back.EventWeights(0, 0))
		}
		if back, _ = again(stated, Options{}); typed.Of(back)["zip"].Kind != typed.Text || typed.Of(back)["size"].Kind != typed.Number {
			t.Errorf("%s: %v", format, typed.Of(back))
		}
	}
}

func TestAFileStatesItsTypes(t *testing.T) {
	want := map[string]typed.Kind{"gene": typed.Text, "size": typed.Number, "count": typed.Integer, "on": typed.Truth}
	for _, text := range []string{
		`[{"nodes": [{"@id": 0}]}, {"nodeAttributes": [{"po": 0, "n": "gene", "v": "4192"},
			{"po": 0, "n": "size", "v": "2", "d": "double"}, {"po": 0, "n": "on", "v": "true", "d": "boolean"},
			{"po": 0, "n": "count", "v": "9007199254740993", "d": "long"}]}]`,
		`[{"attributeDeclarations": [{"nodes": {"gene": {"d": "string"}, "size": {"d": "double"}, "count": {"d": "long"}}}]},
			{"nodes": [{"id": 0, "v": {"gene": "4192", "size": 1000000000000000000, "count": 3, "on": true}}]}]`,
		`<graph xmlns="XGMML"><node id="0"><att name="gene" value="4192" type="string"/><att name="size" value="2" type="real"/>
			<att name="count" value="3" type="integer"/><att name="on" value="1" type="boolean"/></node></graph>`,
	} {
		g, _, err := readString(text, Options{})
		for name, c := range typed.Of(must(g, err)) {
			if c.Kind != want[name] {
				t.Errorf("%s is %s in %s", name, c.Kind, text)
			}
		}
		if _, err := g.KeepNodes("on = true and gene = 4192 and size > 1 and count > 2"); err != nil {
			t.Error(err)
		}
	}
}

func TestTwoModesAsNetworkxStatesThem(t *testing.T) {
	const ties = `{"directed": false, "links": [["ann", "up"], ["up", "bo"]],
		"nodes": [{"id": "ann", "bipartite": 0}, {"id": "up", "bipartite": 1}, {"id": "bo", "bipartite": 0}]}`
	g, _, err := readString(ties, Options{TwoMode: true})
	if got := listing(must(must(g, err).Project("source"))); got != "ann>bo:1|bo>ann:1" {
		t.Error(got)
	}
	within := strings.Replace(ties, `"bipartite": 1`, `"bipartite": 0`, 1)
	checkBad(t, []bad{{name: "an edge within a side", text: within, opt: Options{TwoMode: true}, words: "both sides"}})
}

func TestPerCentsAndMargins(t *testing.T) {
	checkGood(t, []good{
		{name: "per cent", text: "from,to,share\na,b,35%\nb,c,36%\n", opt: Options{Where: "share <= 0.35"}, want: "a>b:0.35"},
		{name: "pandas's margins", text: "source,a,b,All\na,0,1,1\nb,2,0,2\nAll,2,1,3\n", want: "a>b:1|b>a:2", note: `"All"`},
	})
}

func TestNoAdviceLoadsOnePartAlone(t *testing.T) {
	checkBad(t, []bad{{name: "zipped", text: zipped("t/part-0.csv", ringText, "t/part-1.csv", ringText), words: "name their folder"}})
	dask := filepath.Dir(tempFile(t, "0.part", "from,to\na,b"))
	must(0, os.WriteFile(filepath.Join(dask, "1.part"), []byte("from,to\nb,c\n"), 0o600))
	if g, _, err := Load(t.Context(), dask, Options{}); err != nil || listing(g) != "a>b|b>c" {
		t.Errorf("%v, %v", g, err)
	}
}

func TestNodesGetTheirOwnRows(t *testing.T) {
	const edges = "from,to\n1,2\n2,3\n"
	with := func(table string) Options { return Options{Nodes: tempFile(t, "nodes", table)} }
	checkGood(t, []good{
		{name: "float ids", text: edges, opt: with(",id,name\n0,1.0,a\n1,2.0,b\n2,3.0,c\n"), want: "a>b|b>c"},
		{name: "records", text: edges, opt: with(`[{"id": 2, "name": "b"}]`), want: "1>b|b>3"},
	})
	checkBad(t, []bad{{name: "columns", text: edges, opt: with(`{"id": {"0": 1, "1": 2}}`), words: "list of records"}})
}

func TestAConditionWithTwoReadingsSaysSo(t *testing.T) {
	const text = "from;to;amount;on\na;b;1.234,50;2024-03-01\nb;c;12,50;2024-03-15\nc;a;20.000,00;2024-04-01\n"
	checkBad(t, []bad{{name: "thousands", text: text, opt: Options{Where: "amount > 10.000"}, line: 1, words: "two readings"}})
	for where, warns := range map[string]bool{"on <= 2024-03": true, "on > 2024-03": true, "on < 2024-04": false, "on <= 2024-03-15": false} {
		g, _, err := readString(text, Options{Where: where})
		if notes := strings.Join(must(g, err).Notes(), " "); strings.Contains(notes, "its first moment") != warns {
			t.Errorf("%s: %s", where, notes)
		}
	}
}
