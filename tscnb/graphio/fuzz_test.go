package graphio

import (
	"errors"
	"slices"
	"strings"
	"testing"
	"unicode/utf8"

	"github.com/tensornotebooks/tensor-notebooks/tscnb/graph"
	"github.com/tensornotebooks/tensor-notebooks/tscnb/graphio/internal/codec"
	"github.com/tensornotebooks/tensor-notebooks/tscnb/graphio/internal/input"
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
func FuzzXGMML(f *testing.F)   { fuzzReader(f, XGMML, sampleXGMML) }
func FuzzGML(f *testing.F)     { fuzzReader(f, GML, sampleGML) }
func FuzzDOT(f *testing.F)     { fuzzReader(f, DOT, append(texts(goodDOT), sampleDOT)...) }

func FuzzJSON(f *testing.F)   { fuzzReader(f, JSON, append(texts(goodJSON), sampleJSON)...) }
func FuzzDL(f *testing.F)     { fuzzReader(f, DL, texts(goodDL)...) }
func FuzzDIMACS(f *testing.F) { fuzzReader(f, DIMACS, texts(goodDIMACS)...) }
func FuzzMETIS(f *testing.F)  { fuzzReader(f, METIS, texts(goodMETIS)...) }

func texts(cases []good) (seeds []string) {
	for _, c := range cases {
		seeds = append(seeds, c.text)
	}
	return seeds
}

func FuzzPajek(f *testing.F) {
	fuzzReader(f, Pajek, append(texts(goodPajek), samplePajek, "*Vertices 3 1\n*Matrix\n0 2\n*Arcslist\n1 2 3\n")...)
}

func FuzzMatrixMarket(f *testing.F) {
	fuzzReader(f, MatrixMarket, sampleMTX, "%%MatrixMarket matrix array real skew-symmetric\n2 2\n1\n", "%%MatrixMarket matrix coordinate complex general\n1 2 1\n1 2 3 4\n")
}

func FuzzContainers(f *testing.F) {
	fuzzReader(f, "", gzipped(ringText), withFullHeader(gzipped(ringText)), zstdPacked(ringText), zipped("a", ringText), zipped("edges", ringText, "nodes", "1,a\n"), payments(), "\xff\xfe1\x00 \x002\x00", "a,\xe9\n", `<?xml version="1.0" encoding="koi8-r"?><!DOCTYPE x [<!a>]><gexf/>`)
}

// FuzzWorkbook changes the parts, which a change to the archive would only damage.
func FuzzWorkbook(f *testing.F) {
	f.Add(bareStrings, bareStyles, bareRows)
	f.Fuzz(func(t *testing.T, shared, styles, rows string) {
		checkAnyInput(t, "", bareWorkbook(shared, styles, rows))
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
		b := must(codec.NewBuilder(t.Context(), must(Options{Limits: small}.checked())))
		must(0, readEdges(b, input.FromReader(t.Context(), strings.NewReader(edges))))
		if readNodeTable(b, input.FromReader(t.Context(), strings.NewReader(table))) == nil {
			if g, err := b.Graph(); err != nil || g.NumEdges() != 2 {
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
