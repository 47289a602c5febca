package graphio

import (
	"errors"
	"slices"
	"strings"
	"testing"
	"unicode/utf8"

	"github.com/tensornotebooks/tensor-notebooks/tscnb/graph"
)

var small = Limits{LineBytes: 1 << 16, ExpandedBytes: 1 << 20, DeclaredNodes: 1000}

func fuzzReader(f *testing.F, format Format, seeds ...string) {
	for _, seed := range seeds {
		f.Add(seed)
	}
	f.Fuzz(func(t *testing.T, text string) { checkAnyInput(t, format, text) })
}

// checkAnyInput wants a ParseError, or a graph whose report adds up and which
// survives being written and read.
func checkAnyInput(t *testing.T, format Format, text string) {
	t.Helper()
	g, r, err := readString(text, Options{Format: format, Limits: small})
	if err != nil {
		if _, ok := errors.AsType[*ParseError](err); !ok {
			t.Fatalf("not a ParseError: %v", err)
		}
		return
	}
	if made := g.NumEdges() + r.SelfLoops + r.Repeats; made > r.Records+r.Undirected || made < r.Records+r.Undirected-r.SelfLoops {
		t.Fatalf("%v does not match %+v", g, r)
	}
	var out strings.Builder
	if Write(&out, g, GEXF) != nil {
		return
	}
	if back, _, err := readString(out.String(), Options{}); err != nil || listing(back) != listing(g) {
		t.Fatalf("%q came back as %v, %v", listing(g), back, err)
	}
}

func tableSeeds() (seeds []string) {
	for _, c := range goodTables {
		seeds = append(seeds, c.text)
	}
	return seeds
}

func FuzzTable(f *testing.F)   { fuzzReader(f, "", tableSeeds()...) }
func FuzzMatrix(f *testing.F)  { fuzzReader(f, Matrix, ",a,b\na,0,1\nb,2.5,\n", "0 1\n1 0\n") }
func FuzzGraphML(f *testing.F) { fuzzReader(f, GraphML, sampleGraphML) }
func FuzzGEXF(f *testing.F)    { fuzzReader(f, GEXF, sampleGEXF) }
func FuzzGML(f *testing.F)     { fuzzReader(f, GML, sampleGML) }
func FuzzDOT(f *testing.F)     { fuzzReader(f, DOT, sampleDOT, "graph{subgraph s{a b}--<<b>c</b>>}") }

func FuzzPajek(f *testing.F) {
	fuzzReader(f, Pajek, samplePajek, "*Vertices 3 1\n*Matrix\n0 2\n*Arcslist\n1 2 3\n")
}

func FuzzMatrixMarket(f *testing.F) {
	fuzzReader(f, MatrixMarket, sampleMTX, "%%MatrixMarket matrix array real skew-symmetric\n2 2\n1\n", "%%MatrixMarket matrix coordinate complex general\n1 2 1\n1 2 3 4\n")
}

func FuzzContainers(f *testing.F) {
	fuzzReader(f, "", gzipped(ringText), zipped("a", ringText), payments(), "\xff\xfe1\x00 \x002\x00", "a,\xe9\n", `<?xml version="1.0" encoding="koi8-r"?><!DOCTYPE x [<!a>]><gexf/>`)
}

// FuzzWorkbook changes the parts, which a change to the archive would only damage.
func FuzzWorkbook(f *testing.F) {
	f.Add(bareStrings, bareStyles, bareRows)
	f.Fuzz(func(t *testing.T, shared, styles, rows string) {
		checkAnyInput(t, "", bareWorkbook(shared, styles, rows))
	})
}

// FuzzIntegerParser compares the fast path with the general one, line by line.
func FuzzIntegerParser(f *testing.F) {
	f.Add("1 2 0.5\n123456789012345678 0 -3 x\r\n", uint8(0b11_1_0_00))
	f.Add("12345678,9\n007,1\n", uint8(1))
	f.Fuzz(func(t *testing.T, text string, mode uint8) {
		p := integerParser{delimiter: " ,\t;"[mode&3], decimal: decimal(".,"[mode>>2&1]), weighted: mode>>3&1 == 1, width: 2 + int(mode>>4&3)}
		b := block{data: []byte(text)}
		p.parse(&b)
		rest, s := text[:b.parsed], splitter{delimiter: p.delimiter}
		for i := range b.lines {
			line, _ := cutLine(rest)
			var err error
			rest, _, err = s.record(rest)
			source, okSource := plainInteger(cell(s.cells, 0))
			target, okTarget := plainInteger(cell(s.cells, 1))
			weight, okWeight := p.decimal.parse(cell(s.cells, 2))
			if err != nil || !okSource || !okTarget || source != b.ends[2*i] || target != b.ends[2*i+1] || width(s.cells) > p.width ||
				(p.weighted && (!okWeight || weight != b.weights[i])) {
				t.Fatalf("%q: the cells are %q, but the fast path has %v, %v", line, s.cells, b.ends, b.weights)
			}
		}
		if rest != "" {
			t.Fatalf("the fast path passed over %q", rest)
		}
	})
}

// FuzzOptions drives the parsers of Where and of node tables.
func FuzzOptions(f *testing.F) {
	f.Add(`n > 1 and kind != "x y" or 1 = b`, "id,name,x,y\na,Ann,1,2\nz,Zed,,\n")
	f.Fuzz(func(t *testing.T, where, table string) {
		const edges = "from,to,n,kind\na,b,1,x y\nb,c,2.5,z\n"
		if g, r, err := readString(edges, Options{Where: where}); err == nil && g.NumEdges()+r.Unselected != 2 {
			t.Fatalf("%v, with %d left out", g, r.Unselected)
		}
		b := must(newBuilder(t.Context(), Options{Limits: small}))
		must(0, b.readEdges(&input{ctx: t.Context(), r: strings.NewReader(edges)}))
		if b.readNodeTable(&input{ctx: t.Context(), r: strings.NewReader(table)}) == nil {
			if g, err := b.finish(); err != nil || g.NumEdges() != 2 {
				t.Fatalf("the node table left %v, %v", g, err)
			}
		}
	})
}

// FuzzNamesSurviveCSV checks that our reader never misjudges our own export.
func FuzzNamesSurviveCSV(f *testing.F) {
	f.Add("007", "#a", "x;y", "'1e5", 1.234)
	f.Add("Source", "Target", "Weight", "a", 0.0)
	f.Fuzz(func(t *testing.T, a, b, c, lone string, weight float64) {
		weights := []float64{weight, 1}
		if weight == 0 {
			weights = nil
		}
		g, _, err := graph.FromIndices([]string{a, b, c, lone}, []int32{0, 1}, []int32{1, 2}, weights)
		if all := []string{a, b, c, lone}; err != nil || slices.ContainsFunc(all, func(s string) bool { return s == "" || !utf8.ValidString(s) || strings.Contains(s, "\x00") }) {
			t.Skip("not a graph that CSV can hold")
		}
		var out strings.Builder
		must(0, Write(&out, g, EdgeList))
		back, _, err := readString(out.String(), Options{})
		if err != nil || !slices.Equal(sortedListing(back), sortedListing(g)) {
			t.Fatalf("%q came back as %v, %v", out.String(), back, err)
		}
	})
}
