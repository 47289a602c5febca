package graphio

import (
	"encoding/csv"
	"encoding/json"
	"fmt"
	"os"
	"path/filepath"
	"regexp"
	"slices"
	"strconv"
	"strings"
	"testing"
)

// eightEdges lists the network that most cases hold, given the names of its six
// nodes and any weights of its eight edges.
func eightEdges(names string, weights ...float64) []string {
	nodes := strings.Split(names, "|")
	var items []string
	for k, e := range [][2]int{{0, 1}, {1, 2}, {2, 0}, {2, 3}, {3, 4}, {4, 5}, {5, 3}, {1, 0}} {
		item := nodes[e[0]] + ">" + nodes[e[1]]
		if weights != nil {
			item += fmt.Sprint(":", weights[k])
		}
		items = append(items, item)
	}
	return items
}

// steps returns eight weights in even steps.
func steps(first, step float64) (weights []float64) {
	for k := range 8 {
		weights = append(weights, first+step*float64(k))
	}
	return weights
}

// tableCases gives what each table in testdata/cases means. The files in other
// formats have their edges checked beside their formats' other tests.
func tableCases() map[string][]string {
	const (
		people   = "Ann|Bo|Cy|Di|Ed|Flo"
		lees     = "Ann Lee|Bo Lee|Cy Lee|Di Lee|Ed Lee|Flo Lee"
		fromZero = "0|1|2|3|4|5"
		fromOne  = "1|2|3|4|5|6"
		hundreds = "101|102|103|104|105|106"
		badges   = "1101|1102|1103|1104|1105|1106"
	)
	ones := steps(1, 0)
	bothWays := append(eightEdges(people), "Cy>Bo", "Ann>Cy", "Di>Cy", "Ed>Di", "Flo>Ed", "Di>Flo")
	return map[string][]string{
		"matrix-top-names.csv":        eightEdges(people, ones...),
		"matrix-top-numbers.csv":      eightEdges(hundreds, ones...),
		"matrix-top-0n.csv":           eightEdges(fromZero, ones...),
		"matrix-top-V1.csv":           eightEdges(fromOne, ones...),
		"matrix-top-X1.csv":           eightEdges(hundreds, ones...),
		"matrix-r-dots.csv":           eightEdges(lees, ones...),
		"matrix-header-case.csv":      eightEdges(people, ones...),
		"matrix-corner-direction.csv": eightEdges(people, ones...),
		"matrix-na-oblong.csv":        append(eightEdges(people, ones...), "Gus>Ann:1", "Hal>Ann:1", "Ivy>Bo:1"),
		"long-zero-rows.csv":          eightEdges(people, ones...),
		"long-r-dots.csv":             eightEdges(lees, steps(1, 1)...),
		"time-first.txt":              eightEdges(hundreds),
		"time-first-small.txt":        eightEdges(badges),
		"time-first-classes.txt":      eightEdges(badges),
		"time-first-header.csv":       eightEdges(badges),
		"id-first-header.csv":         eightEdges(fromOne, steps(100.5, 1)...),
		"id-first-noheader.csv":       eightEdges(fromOne),
		"layer-first.edges":           eightEdges(fromOne, ones...),
		"bank-and-account.csv":        eightEdges("80A10|80A20|80A30|80A40|80A50|80A60", steps(100.5, 1)...),
		"paysim.csv":                  eightEdges("C100|C200|C300|C400|C500|C600", steps(100.5, 1)...),
		"trade-year-first.csv":        eightEdges("4|8|12|16|20|24"),
		"trade-reporter.csv":          eightEdges(people, steps(100, 100)...),
		"routes-noheader.csv":         eightEdges(people),
		"neo4j-apoc-all.csv":          eightEdges(people),
		"biogrid.tab3.txt":            eightEdges("11|22|33|44|55|66"),
		"r-write-table.txt":           eightEdges(people),
		"gene-header.tsv":             eightEdges(people),
		"netz-header-where.csv":       eightEdges(fromZero, steps(1, 1)...),
		"nx-adjlist.txt":              eightEdges(fromOne),
		"adjlist-short.txt":           eightEdges(fromOne),
		"adjlist-names.txt":           eightEdges(people),
		"adjlist-long.txt":            strings.Fields("1>2 1>3 1>4 1>5 2>3 3>1 3>4 4>5 5>6 6>4"),
		"sif.sif":                     eightEdges(people),
		"sif-many-targets.sif":        append(eightEdges(people), "Gus"),
		"ragged-tags.txt":             eightEdges(fromOne),
		"edge-index-2xE.csv":          eightEdges(fromOne),
		"nx-tuple-nodes.txt":          eightEdges("(0, 0)|(0, 1)|(0, 2)|(1, 0)|(1, 1)|(1, 2)", steps(1.5, 1)...),
		"r-1e05-ids.csv":              eightEdges("100000|100001|100002|100003|100004|100005"),
		"float-ids.csv":               eightEdges(fromOne),
		"float-ids-nan.csv":           append(eightEdges(fromOne), "7"),
		"na-target.csv":               append(eightEdges(fromOne), "7", "8"),
		"first-line-blanks.txt":       eightEdges(fromOne),
		"count-line.txt":              eightEdges(fromOne),
		"count-line-weighted.txt":     eightEdges(fromOne, steps(1, 1)...),
		"excel-name-weight.txt":       eightEdges(people, ones...),
		"gephi-type-french.csv":       bothWays,
		"nodexl-undirected.xlsx":      bothWays,
		"errors.xlsx":                 {"AAA>BBB", "BBB>CCC", "CCC>AAA"},
		"apostrophe.csv":              strings.Fields("007>a a>b b>007 '007>c c>d d>'007"),
	}
}

func TestEveryCase(t *testing.T) {
	index := csv.NewReader(strings.NewReader(string(must(os.ReadFile("testdata/cases/expected.tsv")))))
	index.Comma, index.LazyQuotes = '\t', true
	meanings := tableCases()
	for _, row := range must(index.ReadAll())[1:] {
		file, flags, counts, settled := row[0], row[1], row[2]+" nodes, "+row[3]+" edges", row[4] == "read"
		want, isTable := meanings[file]
		delete(meanings, file)
		t.Run(file, func(t *testing.T) {
			opt := Options{Where: strings.Trim(strings.TrimPrefix(flags, "--where "), "'")}
			g, report, err := Load(t.Context(), filepath.Join("testdata/cases", file), opt)
			if err != nil {
				t.Fatal(err)
			}
			if g.String() != counts && !strings.HasSuffix(g.String(), ": "+counts) {
				t.Errorf("got %v, want %s", g, counts)
			}
			if slices.Sort(want); isTable && !slices.Equal(sortedListing(g), want) {
				t.Errorf("got  %q\nwant %q", sortedListing(g), want)
			}
			if settled && warning(report) != "" {
				t.Errorf("the content settles the graph, but there is a %s", warning(report))
			}
		})
	}
	for file := range meanings {
		t.Errorf("%s is not in expected.tsv", file)
	}
}

func warning(r Report) string {
	if i := slices.IndexFunc(r.Notes, func(note string) bool { return strings.HasPrefix(note, "Warning") }); i >= 0 {
		return r.Notes[i]
	}
	return ""
}

// advised returns the options that each piece of advice in a message sets.
func advised(message string) (all []Options) {
	const one = `(\w+) to ("[^"]*"|\d+)`
	for _, advice := range regexp.MustCompile(`set `+one+`(?: and `+one+`)*`).FindAllString(message, -1) {
		var fields []string
		for _, m := range regexp.MustCompile(one).FindAllStringSubmatch(advice, -1) {
			fields = append(fields, strconv.Quote(m[1])+":"+m[2])
		}
		var opt Options
		must(0, json.Unmarshal([]byte("{"+strings.Join(fields, ",")+"}"), &opt))
		all = append(all, opt)
	}
	return all
}

// TestAdviceWorks follows the first advice in a refusal, or else in the report.
// It must give the other reading, and leave no doubt.
func TestAdviceWorks(t *testing.T) {
	file := func(name string) string { return string(must(os.ReadFile(filepath.Join("testdata/cases", name)))) }
	for _, c := range []struct {
		name, text string
		want       []string
	}{
		{"banks", file("bank-and-account.csv"), strings.Fields("10>11:313.5 11>10:309.5")},
		{"ids for names", file("routes-noheader.csv"), eightEdges("1|2|3|4|5|6")},
		{"symbols for ids", file("biogrid.tab3.txt"), eightEdges("Ann|Bo|Cy|Di|Ed|Flo")},
		{"weights on some rows", file("adjlist-short.txt"), strings.Fields("1>2:1 2>3:1 3>1:4 4>5:1 5>6:1 6>4:1")},
		{"NA as a name", file("na-target.csv"), append(eightEdges("1|2|3|4|5|6"), "7>NA", "8>NA")},
		{"spellings apart", "a,b\n1,2.0\n2,1.0\n", strings.Fields("1>2.0 2>1.0")},
		{"zeros kept", "a a 0\na b 2\nb a 0\nb b 0\n", strings.Fields("a>b:2 b>a:0")},
		{"a few zeros", "a b 1\na c 1\na d 0\nb c 1\nb d 1\nc d 1\n", append(strings.Fields("a>b:1 a>c:1 b>c:1"), "b>d:1", "c>d:1")},
		{"no labels", "0 1 0\n0 0 1\n1 0 0\n", strings.Fields("1>2:1 2>3:1 3>1:1")},
		{"no labels, under a count", "3\n0 1 0\n0 0 1\n1 0 0\n", strings.Fields("1>2:1 2>3:1 3>1:1")},
		{"other labels", ",P,Q,R\nann,0,1,0\nbo,0,0,1\ncy,1,0,0\n", strings.Fields("ann>bo:1 bo>cy:1 cy>ann:1")},
		{"corner says targets", "target,a,b\na,0,1\nb,0,0\n", []string{"b>a:1"}},
		{"corner out of order", "to/from,a,b\na,0,1\nb,0,0\n", []string{"a>b:1"}},
		{"count that is a node", "6 5\n1 2\n2 3\n3 4\n4 5\n5 6\n", strings.Fields("1>2 2>3 3>4 4>5 5>6")},
		{"strange header", "Chef,Koch\na,b\nb,c\nc,a\nc,d\nd,A1\n", strings.Fields("a>b b>c c>a c>d d>A1")},
		{"ragged rows", "1 2 7 8\n2 9\n3 4\n", strings.Fields("1>2 1>7 1>8 2>9 3>4")},
		{"cross table, or cut short", ",a,b,c,d\na,0,1,0,0\nb,0,0,1,1\nc,1,0,0,0\n", strings.Fields("a>b:1 b>c:1 b>d:1 c>a:1")},
		{"entries not kept", ",from,to,n\n1,a,a,0\n2,a,b,2\n3,b,a,0\n4,b,b,0\n", []string{"a>b:2"}},
		{"lists under source and target", "source,target\na,b;c\nb,c;a\nc,a\n", strings.Fields("a>b;c b>c;a c>a")},
		{"triples of names", "a,b,c\na,b,c\nb,c,a\nc,a,b\nb,a,c\nb,c,d\n", strings.Fields("a>b a>c b>a b>c b>d c>a c>b c>d d>b d>c")},
	} {
		t.Run(c.name, func(t *testing.T) {
			_, report, err := readString(c.text, Options{})
			message := report.String()
			if err != nil {
				message = err.Error()
			}
			options := advised(message)
			if options == nil {
				t.Fatalf("no advice in %s", message)
			}
			g, report, err := readString(c.text, options[0])
			if err != nil {
				t.Fatalf("%s\nleads to %v", message, err)
			}
			if slices.Sort(c.want); !slices.Equal(sortedListing(g), c.want) || strings.Contains(warning(report), "set ") {
				t.Errorf("%s\nleads to %q\n%v", message, sortedListing(g), report)
			}
		})
	}
}

func TestWeightsAreFoundByName(t *testing.T) {
	for file, want := range map[string]string{"synapses-not-weight.csv": "A>B:9|B>C:1|C>A:4", "nodexl-weight.xlsx": "a>b:1|b>c:2|c>a:3"} {
		g, report, err := Load(t.Context(), "testdata/cases-more/"+file, Options{})
		if got := listing(must(g, err)); got != want || warning(report) != "" {
			t.Errorf("%s gives %s\n%v", file, got, report)
		}
	}
}

func TestEndsAreAPairAndGapsAreCounted(t *testing.T) {
	checkGood(t, []good{
		{name: "a lone source", text: "source,sender,receiver\nweb,a,b\n", want: "a>b"},
		{name: "a lone to", text: "to,source,target\n2024,a,b\n", want: "a>b"},
		{name: "mostly gaps, but asked", text: "u,v,n\na,b,x\nc,,x\nd,,y\n", opt: Options{Source: "u", Target: "v"}, want: "a>b", note: "Such rows: 2"},
	})
	checkBad(t, []bad{{name: "mostly gaps", text: "from,to,n\na,b,x\nc,,x\nd,,y\n", words: "2 of 3 rows lack"}})
}

func TestAFolderOfTextPartsIsOneTable(t *testing.T) {
	dir := filepath.Dir(tempFile(t, "part-00000.csv", "from,to\na,b"))
	for name, text := range map[string]string{"part-00001.csv": "", "part-00002.csv": "from,to\nb,c\n", "_SUCCESS": ""} {
		must(0, os.WriteFile(filepath.Join(dir, name), []byte(text), 0o600))
	}
	if g, _, err := Load(t.Context(), dir, Options{}); listing(must(g, err)) != "a>b|b>c" {
		t.Errorf("got %s", listing(g))
	}
	must(0, os.WriteFile(filepath.Join(dir, "nodes.csv"), nil, 0o600))
	if _, _, err := Load(t.Context(), dir, Options{}); err == nil || !strings.Contains(err.Error(), "nodes.csv is no part") {
		t.Errorf("with another file in it: %v", err)
	}
}
