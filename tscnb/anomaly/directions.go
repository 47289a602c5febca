package anomaly

import (
	"context"
	"math"
	"math/rand/v2"
	"slices"
	"strings"

	"github.com/tensornotebooks/tensor-notebooks/tscnb/graph"
	"github.com/tensornotebooks/tensor-notebooks/tscnb/internal/events"
	"github.com/tensornotebooks/tensor-notebooks/tscnb/motif"
)

// A coin draws the directions of a graph's ties again. Unlike rewiring, that keeps
// the triangles, and the closeness in time of a node's events.
//
// A fair coin would fill a hierarchy with cycles, among which no ring could stand out. So
// a one-way edge i→j keeps its direction with the log-odds β·(b(i) − b(j)), where b is
// ln((edges out + 1)/(edges in + 1)) over a node's other one-way edges. The fitted β is 0
// if directions are random. A returned pair is turned round with the chance ½.
type coin struct {
	g        *graph.Graph
	from, to []int32
	keeps    []float64 // the chance, by edge
}

func newCoin(g *graph.Graph) *coin {
	c := &coin{g: g, keeps: make([]float64, g.NumEdges())}
	out, in, oneWay := make([]float64, g.NumNodes()), make([]float64, g.NumNodes()), []int{}
	for i := range g.NumNodes() {
		for _, j := range g.Out(i) {
			if !g.HasEdge(int(j), i) {
				out[i], in[j], oneWay = out[i]+1, in[j]+1, append(oneWay, len(c.from))
			}
			c.from, c.to = append(c.from, int32(i)), append(c.to, j)
		}
	}
	for _, e := range oneWay {
		i, j := c.from[e], c.to[e]
		c.keeps[e] = math.Log(out[i]/(in[i]+1)) - math.Log((out[j]+1)/in[j])
	}
	logistic, beta := func(x float64) float64 { return 1 / (1 + math.Exp(-x)) }, 0.0
	for range 6 { // Newton's steps, with a unit normal prior
		slope, curve := -beta, 1.0
		for _, e := range oneWay {
			x, p := c.keeps[e], logistic(beta*c.keeps[e])
			slope, curve = slope+x*(1-p), curve+x*x*p*(1-p)
		}
		beta = max(0, beta+slope/curve)
	}
	for e, x := range c.keeps {
		c.keeps[e] = logistic(beta * x)
	}
	return c
}

func (c *coin) toss(_ context.Context, seed uint64) (*graph.Graph, error) {
	from, to := slices.Clone(c.from), slices.Clone(c.to)
	for e, i := range c.from {
		pair := uint64(min(i, to[e]))<<32 | uint64(max(i, to[e])) // so that a returned pair's edges turn together
		if float64(rand.NewPCG(seed, pair).Uint64()>>11)/(1<<53) >= c.keeps[e] {
			from[e], to[e] = to[e], i
		}
	}
	names := make([]string, c.g.NumNodes())
	for i := range names {
		names[i] = c.g.Name(i)
	}
	turned, _, err := graph.FromIndices(names, from, to, nil)
	if err != nil || !c.g.Timed() {
		return turned, err
	}
	var payers, payees []int32
	log := events.Of(c.g)
	for e := range from {
		for range log.Start[e+1] - log.Start[e] {
			payers, payees = append(payers, from[e]), append(payees, to[e])
		}
	}
	return turned.WithEvents(payers, payees, log.Times)
}

// seesDirections reports whether turning an edge round can make or unmake an instance.
// M3 and M4 have no such edge, and the other triangles differ only so within each list.
func (s *search) seesDirections(ctx context.Context) bool {
	isInstance := func(pattern string) bool {
		var edges []graph.Edge
		for edge := range strings.FieldsSeq(pattern) {
			edges = append(edges, graph.Edge{From: edge[:1], To: edge[1:]})
		}
		g, _ := graph.FromEdges(edges) // which are valid
		t, err := motif.Find(ctx, g, s.pattern, motif.Options{})
		return err == nil && t.Len() > 0
	}
	for _, alike := range [][]string{{"ab bc ca", "ab bc ac"}, {"ab ba bc ca", "ab ba ca cb", "ab ba ac bc"}} {
		if slices.ContainsFunc(alike, func(other string) bool { return isInstance(other) != isInstance(alike[0]) }) {
			return true
		}
	}
	return false
}
