package compose

import (
	"cmp"
	"context"
	"errors"
	"fmt"
	"math"
	"math/cmplx"
	"slices"
	"strings"
	"time"

	"github.com/tensornotebooks/tensor-notebooks/tscnb/anomaly"
	"github.com/tensornotebooks/tensor-notebooks/tscnb/graph"
	"github.com/tensornotebooks/tensor-notebooks/tscnb/internal/draw/scene"
	"github.com/tensornotebooks/tensor-notebooks/tscnb/internal/numeric/components"
	"github.com/tensornotebooks/tensor-notebooks/tscnb/internal/words"
)

const mostNeighbours = 16

// Anomaly draws one group among its neighbours.
func Anomaly(ctx context.Context, r *anomaly.Result, rank int, style Style) (*scene.Scene, error) {
	if r == nil || r.Graph == nil {
		return nil, errors.New("the ranking is empty: check the error from Anomalies, as Must does")
	}
	if rank < 1 || rank > len(r.Groups) {
		return nil, fmt.Errorf("there is no group %d: the ranking has %s, counted from 1", rank, words.Count(len(r.Groups), "group"))
	}
	group := r.Groups[rank-1]
	members := make([]int, len(group.Nodes))
	for k, name := range group.Nodes {
		members[k], _ = r.Graph.Lookup(name) // a result names only its graph's nodes
	}
	var rows []anomaly.Row
	if r.Evidence != nil {
		rows = r.Evidence.Rows[rank-1]
	}
	neighbours, total := closest(r.Graph, members)
	keep := func(from, k int) bool {
		return slices.Contains(members, from) || slices.Contains(members, int(r.Graph.Out(from)[k]))
	}
	if r.Options.Loops { // other edges would run through the texts
		neighbours, keep = nil, func(from, k int) bool {
			at := slices.Index(members, from)
			return int(r.Graph.Out(from)[k]) == members[(at+1)%len(members)]
		}
	} else {
		members = alikeTogether(r.Graph, members)
	}
	nodes := slices.Concat(members, neighbours)
	s, err := closeUp(ctx, r.Graph, nodes, len(members), keep, style)
	if err != nil {
		return nil, err
	}
	if s.Network != nil && s.Network.Graph != nil {
		addPayments(s.Network.Graph, rows, r.Options.Loops)
	}
	if r.Options.Loops {
		finding := fmt.Sprintf("%s, %s (p = %s)", words.Count(len(members), "account"), words.Count(group.Observed, "round"), words.Digits(group.P, 2))
		s.Title, s.Alt = fmt.Sprintf("Loop %d: %s", rank, finding), "A loop of "+finding+"."
		s.Caption = []string{fmt.Sprintf("The money goes clockwise, from the ringed account. Only the loop's own payments are drawn: its accounts have %s.", words.Count(total, "other neighbour"))}
		return s, nil
	}
	finding := fmt.Sprintf("%s with %s of %s, where %s would be expected (p = %s)", words.Count(len(members), "node"),
		words.Count(group.Observed, "instance"), r.Options.Motif, words.Digits(group.Expected, 2), words.Digits(group.P, 2))
	s.Title, s.Alt = fmt.Sprintf("Group %d: %s", rank, finding), "A group of "+finding+", among its neighbours."
	around := "their " + words.Count(total, "neighbour")
	if len(neighbours) < total {
		around = fmt.Sprintf("%d of %s, those with most edges to the group", len(neighbours), around)
	}
	s.Caption = append(s.Caption, "The members are placed on the inner circle, among "+around+". Edges among neighbours are not drawn.")
	return s, nil
}

// closeUp draws some nodes of a graph, of which the first are members. Their counts are those in the whole.
func closeUp(ctx context.Context, whole *graph.Graph, nodes []int, members int, keep func(from, k int) bool, style Style) (*scene.Scene, error) {
	g, err := whole.Subgraph(nodes, keep), error(nil)
	if members < len(nodes) {
		g, err = g.WithAttr("anomaly", slices.Concat(slices.Repeat([]string{"In the group"}, members), slices.Repeat([]string{"Neighbours"}, len(nodes)-members)))
		style.ColorBy = cmp.Or(style.ColorBy, "anomaly")
	}
	if err == nil {
		g, err = g.WithPositions(twoCircles(g, members))
	}
	if err != nil {
		return nil, err
	}
	s, err := Graph(ctx, g, style)
	if err != nil || s.Network == nil || s.Network.Graph == nil {
		return s, err
	}
	d := s.Network.Graph
	_, neighbours := lines(whole, true)
	d.Degrees = components.Pick(neighbours, nodes)
	counts := edgeCounts(whole, nodes)
	copy(d.Sizings, counts.Sizings)
	d.Fields = append(counts.Fields, slices.DeleteFunc(d.Fields, func(f scene.Field) bool { return f.Name == edgesField })...)
	return s, nil
}

// addPayments lists in each node's panel the rows in which it pays, and for a loop writes them beside the edges.
func addPayments(d *scene.Graph, rows []anomaly.Row, loop bool) {
	byPair := map[[2]string][]anomaly.Row{}
	for _, row := range rows {
		byPair[[2]string{row.From, row.To}] = append(byPair[[2]string{row.From, row.To}], row)
	}
	field := scene.Field{Name: "Rows", Values: make([]string, len(d.Names))}
	for i, payer := range d.Names {
		var parts []string
		for _, payee := range d.Names {
			if text := paymentText(byPair[[2]string{payer, payee}]); text != "" {
				parts = append(parts, "to "+words.Shorten(payee, 30)+" "+text)
			}
		}
		field.Values[i] = words.Shorten(strings.Join(parts, "; "), 600)
	}
	if d.Fields = append(d.Fields, field); !loop {
		return
	}
	for _, e := range d.Edges {
		d.Texts = append(d.Texts, paymentText(byPair[[2]string{d.Names[e[0]], d.Names[e[1]]}]))
	}
	// The texts need room outside the circle.
	const margin = 0.25
	for i := range d.X {
		d.X[i], d.Y[i] = d.X[i]+margin*d.Width, d.Y[i]+margin/8*d.Height
	}
	d.Width, d.Height, d.MaxHeight = (1+2*margin)*d.Width, (1+margin/4)*d.Height, 300+20*float64(len(d.Names))
	d.Ringed, d.Widths = []int{0}, nil
	clear(d.Bends)
}

// paymentText gives the amount and time of a row, or the sum and span of several.
func paymentText(rows []anomaly.Row) string {
	var parts []string
	sum := 0.0
	for _, row := range rows {
		sum += row.Weight
	}
	if sum != 0 {
		parts = append(parts, words.Amount(sum))
	}
	if len(rows) > 1 {
		parts = []string{strings.Join(append(parts, words.Count(len(rows), "row")), " in ")}
	}
	if len(rows) == 1 && !rows[0].Time.IsZero() {
		parts = append(parts, words.Time(rows[0].Time))
	} else if len(rows) > 1 && !rows[0].Time.IsZero() {
		parts = append(parts, rows[0].Time.Format(time.DateOnly)+" to "+rows[len(rows)-1].Time.Format(time.DateOnly))
	}
	return strings.Join(parts, ", ")
}

// alikeTogether orders the members so that each is followed by the one whose edges
// in the group are most like its own. The stages of a ring then stand together.
func alikeTogether(g *graph.Graph, members []int) []int {
	differences := func(a, b int) (count int) {
		for _, other := range members {
			if g.HasEdge(a, other) != g.HasEdge(b, other) || g.HasEdge(other, a) != g.HasEdge(other, b) {
				count++
			}
		}
		return count
	}
	order := slices.Clone(members)
	for k := 1; k < len(order); k++ {
		slices.SortStableFunc(order[k:], func(a, b int) int { return differences(order[k-1], a) - differences(order[k-1], b) })
	}
	return order
}

// closest returns the other nodes that have most edges with the members, and how many have any.
func closest(g *graph.Graph, members []int) (nodes []int, total int) {
	inside, edges := make([]bool, g.NumNodes()), make([]int, g.NumNodes())
	for _, i := range members {
		inside[i] = true
	}
	for i := range inside {
		for _, j := range g.Out(i) {
			if inside[i] && !inside[j] {
				edges[j]++
			} else if inside[j] && !inside[i] {
				edges[i]++
			}
		}
	}
	nodes = slices.DeleteFunc(descending(edges), func(i int) bool { return edges[i] == 0 })
	return nodes[:min(len(nodes), mostNeighbours)], len(nodes)
}

// twoCircles puts g's first nodes on a circle, and the others on a wider one, in
// the order of the directions in which their edges pull them.
func twoCircles(g *graph.Graph, members int) map[string]graph.Point {
	places, pull, outer := map[string]graph.Point{}, map[int]complex128{}, []int{}
	on := func(k, of int) complex128 { return cmplx.Rect(1, math.Pi/2-2*math.Pi*float64(k)/float64(of)) } // clockwise from the top
	for i := range g.NumNodes() {
		if i < members {
			places[g.Name(i)] = graph.Point{X: 1.2 * real(on(i, members)), Y: imag(on(i, members))}
			continue
		}
		for member := range members {
			if g.HasEdge(i, member) || g.HasEdge(member, i) {
				pull[i] += on(member, members)
			}
		}
		outer = append(outer, i)
	}
	clock := func(z complex128) float64 { return math.Mod(2.5*math.Pi-cmplx.Phase(z), 2*math.Pi) }
	slices.SortStableFunc(outer, func(a, b int) int { return cmp.Compare(clock(pull[a]), clock(pull[b])) })
	for k, i := range outer {
		places[g.Name(i)] = graph.Point{X: 2.4 * real(on(k, len(outer))), Y: 1.5 * imag(on(k, len(outer)))}
	}
	return places
}
