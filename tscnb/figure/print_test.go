package figure

import (
	"bytes"
	"encoding/binary"
	"image/png"
	"regexp"
	"strconv"
	"strings"
	"testing"

	"gonum.org/v1/plot"

	"github.com/tensornotebooks/tensor-notebooks/tscnb/dataset"
	"github.com/tensornotebooks/tensor-notebooks/tscnb/internal/testkit"
	"github.com/tensornotebooks/tensor-notebooks/tscnb/motif"
	"github.com/tensornotebooks/tensor-notebooks/tscnb/tsc"
)

func written(t *testing.T, f Figure, format string) string {
	t.Helper()
	var out strings.Builder
	testkit.Check(t, f.Write(t.Context(), &out, format))
	return out.String()
}

// numbers returns the pattern's first group wherever it matches.
func numbers(text, pattern string) (all []float64) {
	for _, match := range regexp.MustCompile(pattern).FindAllStringSubmatch(text, -1) {
		all = append(all, must(strconv.ParseFloat(match[1], 64)))
	}
	return all
}

func TestFiguresHaveTheirSizeInEveryFormat(t *testing.T) {
	const points = 72 / 25.4
	r := cluster(dataset.LayeredFlow(), tsc.Options{K: 3, Motif: "d3c-recip"})
	for name, f := range map[string]Figure{
		"clusters": Clusters(r), "sweep": SweepExplorer(r), "tree": Tree(r), "flows": Flows(r), "adjacency": Adjacency(r),
		"census": Census(must(motif.Census(t.Context(), r.Graph))), "panels": Panels(Clusters(r), Sweep(r)),
	} {
		for _, width := range []float64{85, 180} {
			pdf := written(t, f.WithWidth(width).WithHeight(120), "pdf")
			testkit.Near(t, name+": the PDF's width", numbers(pdf, `MediaBox \[0 0 ([\d.]+)`)[0], width*points, 0.5)
			testkit.Near(t, name+": the PDF's height", numbers(pdf, `MediaBox \[0 0 [\d.]+ ([\d.]+)`)[0], 120*points, 0.5)

			svg := written(t, f.WithWidth(width), "svg")
			scale := width * points / numbers(svg, `viewBox="0 0 ([\d.]+)`)[0]
			for _, size := range numbers(svg, `font-size:([\d.]+)`) {
				if size*scale < 6.99 {
					t.Fatalf("%s at %v mm has text of %.2f points", name, width, size*scale)
				}
			}
		}
		file := []byte(written(t, f.WithWidth(85), "png"))
		perMetre := binary.BigEndian.Uint32(file[bytes.Index(file, []byte("pHYs"))+4:])
		testkit.Near(t, name+": the PNG's width", 1000*float64(must(png.DecodeConfig(bytes.NewReader(file))).Width)/float64(perMetre), 85, 0.2)
	}
	testkit.Refused(t, Clusters(r).WithWidth(3).Write(t.Context(), &bytes.Buffer{}, "svg"), "millimetres")
}

func TestAnAuthorChoosesWhatIsSaid(t *testing.T) {
	r := cluster(testkit.Walks(t, "Ann Bob Cy Ann Dee, Xi Yu Zoë Xi").WithTitle("Friends"), tsc.Options{})
	long := []string{"Department of Physics", "Department of Philosophy", "Department of Phonetics"}
	for _, c := range []struct {
		f          Figure
		has, lacks string
	}{
		{Clusters(r), "Friends Dee Zoë", "Drag"},
		{Clusters(r).Bare(), "Ann", "Friends"},
		{Clusters(r).Label("Bob"), "Bob", "Ann"},
		{Clusters(r).HideUnassigned(), "Ann", "Dee"},
		{SweepExplorer(r), "Ann", "Drag"},
		{Panels(Clusters(r), Tree(r)).Bare(), "(a) (b)", "Friends"},
		{Bars("staff", long, []float64{1, 2, 3}), "Phy Phi Pho", "Drag"},
	} {
		svg := written(t, c.f.WithWidth(85), "svg")
		text := strings.Join(regexp.MustCompile(`>[^<]*</text>`).FindAllString(svg, -1), " ")
		for part := range strings.FieldsSeq(c.has) {
			if !strings.Contains(text, part) || strings.Contains(text, c.lacks) {
				t.Errorf("want %q and no %q in %s", part, c.lacks, text)
			}
		}
	}
	testkit.Refused(t, Clusters(r).Label("Bobb").Write(t.Context(), &bytes.Buffer{}, "svg"), "Bobb")
}

func TestAColumnIsNeitherOverlongNorCrushed(t *testing.T) {
	r := cluster(dataset.LayeredFlow(), tsc.Options{K: 3, Motif: "d3c-recip"})
	six := written(t, Sweep(r, tsc.Conductance, tsc.Expansion, tsc.Density).WithWidth(85), "pdf")
	if mm := numbers(six, `MediaBox \[0 0 [\d.]+ ([\d.]+)`)[0] / 72 * 25.4; mm > 200 {
		t.Errorf("six sweeps take %.0f mm of a page", mm)
	}

	census := Census([]motif.Count{{Motif: "M1", Instances: 70}, {Motif: "M8", Instances: 20_000}})
	alone := written(t, census.WithWidth(85), "svg")
	if strings.Contains(alone, ">1,000<") && strings.Contains(alone, ">10,000<") && strings.Contains(alone, ">100<") {
		t.Error("the census has more ticks than fit")
	}
	// Half a column cannot hold a sweep and its network, so the panels stand one above the other.
	stacked := written(t, Panels(SweepExplorer(r), Tree(r)).Bare().WithWidth(85), "svg")
	if x := numbers(stacked, `<text x="([\d.]+)"[^>]*>\([ab]\)`); len(x) != 2 || x[0] != x[1] {
		t.Errorf("the letters stand at %v", x)
	}
}

func TestTextsStayWholeAndApartInAColumn(t *testing.T) {
	r := cluster(dataset.LayeredFlow(), tsc.Options{Motif: "d3c-recip"})
	if svg := written(t, SweepExplorer(r).WithWidth(85), "svg"); !strings.Contains(svg, "normalised cut 0.1219") {
		t.Error("a line breaks between a score and its name")
	}

	p := plot.New()
	p.Title.Text = "A title that is far too long for half of a column"
	if svg := written(t, FromPlots(p, p).WithWidth(85), "svg"); strings.Contains(svg, p.Title.Text+"</text>") {
		t.Error("a long title is not wrapped")
	}
	for range 8 {
		p.Legend.Add("key")
	}
	if x := numbers(written(t, FromPlots(p, p).WithWidth(85), "svg"), `<text x="([\d.]+)"[^>]*>key<`); x[0] != x[8] {
		t.Errorf("plots with long legends share a row: the keys stand at %v", x)
	}
}
