package compose

import (
	"cmp"
	"errors"
	"fmt"
	"math"
	"slices"
	"strings"

	"github.com/tensornotebooks/tensor-notebooks/tscnb/internal/draw/scene"
	"github.com/tensornotebooks/tensor-notebooks/tscnb/internal/words"
	"github.com/tensornotebooks/tensor-notebooks/tscnb/motif"
)

var commonNames = map[string]string{
	"d3c": "cycle", "M1": "one-way cycle", "M2": "cycle, one mutual", "M3": "cycle, two mutual", "M4": "mutual triangle",
	"M5": "feed-forward", "M6": "feeds a pair", "M7": "fed by a pair", "M8": "fan-out", "M9": "chain", "M10": "fan-in",
	"M11": "pair, edge out", "M12": "pair, edge in", "M13": "mutual chain",
}

// unknownNodes, as a count's Nodes, makes its Share a lower bound.
const unknownNodes = -1

// withCycles puts a row for d3c before a census that has the four motifs which it
// is made of. The rows do not say how those overlap in their nodes.
func withCycles(counts []motif.Count) []motif.Count {
	cycles, present := motif.Count{Motif: "d3c"}, 0
	for k, each := range []float64{1, 1, 1, 2} {
		at := slices.IndexFunc(counts, func(c motif.Count) bool { return c.Motif == fmt.Sprint("M", k+1) })
		if at < 0 {
			return counts
		}
		cycles.Instances, cycles.Share = cycles.Instances+each*counts[at].Instances, max(cycles.Share, counts[at].Share)
		if counts[at].Instances > 0 {
			present++
		}
	}
	if present > 1 && cycles.Share < 1 {
		cycles.Nodes = unknownNodes
	}
	return append([]motif.Count{cycles}, counts...)
}

// Census draws each motif's glyph beside its count.
func Census(counts []motif.Count) (*scene.Scene, error) {
	if len(counts) == 0 {
		return nil, errors.New("the census is empty: check the error from Census, as Must does")
	}
	counts = withCycles(counts)
	commonest := slices.MaxFunc(counts, func(a, b motif.Count) int { return cmp.Compare(a.Instances, b.Instances) })
	// The axis runs past the longest line, to leave room for its label.
	const start = 0.5
	end := start * math.Pow(max(commonest.Instances, 10)/start, 1.7)
	p := scene.Panel{X: scene.Axis{Label: "Instances (log scale)", Log: true, Whole: true, Min: start, Max: end, Step: math.Ceil(math.Log10(end) / 7), TicksTo: min(end, 10*max(commonest.Instances, 1))}, Y: namedAxis("", make([]string, len(counts)))}
	for k, c := range counts {
		m, err := motif.Parse(c.Motif)
		if err != nil {
			return nil, err
		}
		p.Y.Names[k], p.Y.Glyphs = strings.TrimSpace(c.Motif+" "+commonNames[c.Motif]), append(p.Y.Glyphs, glyph(m))
		x, y := max(c.Instances, start), float64(k)
		mark := scene.Mark{X: x, Y: y, Color: scene.Blue, Text: "none"}
		if c.Instances > 0 {
			share := words.Digits(100*c.Share, 2)
			if c.Nodes == unknownNodes {
				share = "at least " + share
			}
			mark.Dot, mark.Text = true, fmt.Sprintf("%s, on %s%% of nodes", words.Number(c.Instances), share)
			p.Series = append(p.Series, scene.Series{Color: scene.Blue, Width: 2, X: []float64{start, x}, Y: []float64{y, y}})
		}
		p.Marks = append(p.Marks, mark)
	}
	s := &scene.Scene{
		Title: "Motif census", Chart: chart(1, nil, p), Caption: []string{"Counts are structural: an instance has the edges drawn and no others."},
		Alt: fmt.Sprintf("Counts of %s. The commonest is %s, with %s.", words.Count(len(counts), "motif"), commonest.Motif, words.Count(commonest.Instances, "instance")),
	}
	if counts[0].Motif == "d3c" {
		s.Caption = []string{"The default motif, d3c, allows further edges: it is M1, M2 and M3, and M4 once each way round. The other counts are structural: an instance has the edges drawn and no others."}
	}
	s.Chart.Height = 56 + 34*float64(len(counts))
	return s, nil
}

func glyph(m motif.Motif) scene.Glyph {
	g := map[int]scene.Glyph{
		2: {X: []float64{-1, 1}, Y: []float64{0, 0}},
		3: {X: []float64{0, -1, 1}, Y: []float64{-0.8, 0.8, 0.8}},
		4: {X: []float64{-1, 1, 1, -1}, Y: []float64{-0.8, -0.8, 0.8, 0.8}},
	}[m.Order()]
	edges := m.Edges()
	// An open triad has its middle node on top.
	if m.Order() == 3 && !slices.Contains(edges, [2]int{0, 2}) && !slices.Contains(edges, [2]int{2, 0}) {
		g.X[0], g.X[1], g.Y[0], g.Y[1] = g.X[1], g.X[0], g.Y[1], g.Y[0]
	}
	for _, e := range edges {
		switch both := slices.Contains(edges, [2]int{e[1], e[0]}); {
		case !m.Directed():
			g.Edges = append(g.Edges, scene.Edge{e[0], e[1], 0})
		case !both:
			g.Edges = append(g.Edges, scene.Edge{e[0], e[1], 1})
		case e[0] < e[1]:
			g.Edges = append(g.Edges, scene.Edge{e[0], e[1], 2})
		}
	}
	return g
}
