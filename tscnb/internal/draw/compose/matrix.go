package compose

import (
	"cmp"
	"errors"
	"fmt"
	"math"
	"slices"
	"strconv"

	"gonum.org/v1/gonum/mat"

	"github.com/tensornotebooks/tensor-notebooks/tscnb/internal/draw/scene"
	"github.com/tensornotebooks/tensor-notebooks/tscnb/internal/facts"
	"github.com/tensornotebooks/tensor-notebooks/tscnb/internal/numeric/components"
	"github.com/tensornotebooks/tensor-notebooks/tscnb/internal/words"
	"github.com/tensornotebooks/tensor-notebooks/tscnb/tsc"
)

const (
	mostCells = 120 // along a side
	shades    = 16
)

// labels returns the names, or else numbers from 0.
func labels(names []string, n int) ([]string, error) {
	if names != nil && len(names) != n {
		return nil, fmt.Errorf("%s for %s: give one for each, or nil to number them", words.Count(len(names), "name"), words.Count(n, "value"))
	}
	for i := len(names); i < n; i++ {
		names = append(names, strconv.Itoa(i))
	}
	return words.Distinct(names, longestValue), nil
}

// Matrix draws a small matrix as a heat map.
func Matrix(quantity string, names []string, m mat.Matrix) (*scene.Scene, error) {
	if dense, isDense := m.(*mat.Dense); m == nil || isDense && (dense == nil || dense.IsEmpty()) {
		return nil, errors.New("the matrix is empty: check the error of the call that made it")
	}
	rows, columns := m.Dims()
	if max(rows, columns) > mostCells || min(rows, columns) == 0 {
		return nil, fmt.Errorf("the matrix is %d by %d, and a heat map holds 1 to %d a side: slice it, or see a result's AdjacencyPlot", rows, columns, mostCells)
	}
	h := &scene.Heat{RowTitle: "Row", ColTitle: "Column", Quantity: cmp.Or(quantity, "Value")}
	var err error
	if h.Rows, err = labels(names, rows); err != nil {
		return nil, err
	}
	if h.Columns, _ = labels(nil, columns); rows == columns {
		h.Columns = h.Rows
	}
	for k := range rows * columns {
		h.Values = append(h.Values, m.At(k/columns, k%columns))
	}
	shade(h, false)
	s := &scene.Scene{Title: quantity, Heat: h, Alt: fmt.Sprintf("A heat map of %s, %d by %d, from %s to %s.", h.Quantity, rows, columns, h.Low, h.High)}
	s.Caption = []string{notFinite(h.Values)}
	return s, nil
}

func notFinite(values []float64) string {
	if n := len(values) - len(finite(values)); n > 0 {
		return "Left blank as infinite or undefined: " + words.Count(n, "value") + "."
	}
	return ""
}

func finite(values []float64) []float64 {
	return slices.DeleteFunc(slices.Clone(values), func(v float64) bool { return !scene.Finite(v) })
}

// shade gives the values their colours, and leaves zeros blank.
func shade(h *scene.Heat, log bool) {
	values := append(finite(h.Values), 0)
	low, high := slices.Min(values), slices.Max(values)
	h.Ramp = scene.Sequential(shades)
	switch positive := slices.DeleteFunc(values, func(v float64) bool { return v <= 0 }); {
	case low < 0:
		high = max(high, -low)
		low, h.Ramp = -high, scene.Diverging(shades+1)
	case log && len(positive) > 0 && slices.Min(positive) < high:
		low, h.Ramp = slices.Min(positive), scene.Sequential(shades + 3)[3:]
	}
	axis := scene.Axis{Min: low, Max: high, Log: low > 0}
	h.Low, h.High = words.Digits(low, 3), words.Digits(high, 3)
	for _, v := range h.Values {
		index := -1
		if share := axis.Share(v); v != 0 && scene.Finite(share) {
			index = int(math.Round(share * float64(len(h.Ramp)-1)))
		}
		h.Shades = append(h.Shades, index)
	}
}

// Adjacency draws a result's graph as a matrix, ordered by cluster.
func Adjacency(r *tsc.Result, style Style) (*scene.Scene, error) {
	if err := facts.CheckResults(r); err != nil {
		return nil, err
	}
	g, p := r.Graph, newPartition(r, r.Graph)
	s := &scene.Scene{
		Title: facts.Titled(g, "edges, ordered by cluster"), Heat: &scene.Heat{RowTitle: "From", ColTitle: "To", Quantity: "Edges"},
		Alt: fmt.Sprintf("The adjacency matrix of %s, with a block on the diagonal for each of %s.", words.Count(g.NumNodes(), "node"), words.Count(len(r.Clusters), "cluster")),
	}
	h := s.Heat
	var cell, sizes []int
	if style.Summary {
		cell, sizes = cellsByCluster(h, p)
		h.Quantity, s.Caption = "Density", []string{"A cell is the share of the possible edges from one cluster to another, on a log scale."}
	} else {
		cell, s.Caption = cellsByNode(h, r, p)
	}
	side := len(h.Rows)
	h.Columns, h.Values = h.Rows, make([]float64, side*side)
	for i := range g.NumNodes() {
		for _, j := range g.Out(i) {
			h.Values[cell[i]*side+cell[j]]++
		}
	}
	for a, from := range sizes {
		for b, to := range sizes {
			if a == b {
				to--
			}
			h.Values[a*side+b] /= float64(max(1, from*to))
		}
	}
	if shade(h, true); !style.Summary && side == g.NumNodes() {
		h.Plain, h.Ramp[len(h.Ramp)-1] = true, "#4a515b"
	}
	return s, nil
}

func cellsByCluster(h *scene.Heat, p partition) (cell, sizes []int) {
	row := make([]int, len(p.Keys))
	for k, key := range p.Keys {
		if key.Count > 0 {
			row[k], h.Rows, sizes = len(h.Rows), append(h.Rows, key.Name), append(sizes, key.Count)
			h.Blocks = append(h.Blocks, scene.Block{Name: shortName(key), Color: key.Color, From: float64(row[k]), To: float64(row[k] + 1)})
		}
	}
	h.RowTitle, h.ColTitle = "From cluster", "To cluster"
	return components.Pick(row, p.Of), sizes
}

// cellsByNode gives each node a row, or in a large graph a share of one.
func cellsByNode(h *scene.Heat, r *tsc.Result, p partition) (cell []int, caption []string) {
	n := len(p.Of)
	order, per := components.All(n), (n+mostCells-1)/mostCells
	caption = []string{"A filled cell is an edge from its row to its column, and each cluster is outlined."}
	if per > 1 {
		_, _, degree := degrees(r.Graph)
		order = descending(degree)
		caption = []string{fmt.Sprintf("A cell counts the edges from %s to %[1]s, on a log scale. Each cluster is outlined, and ordered by falling degree.", words.Count(per, "node"))}
	}
	slices.SortStableFunc(order, func(a, b int) int { return p.Of[a] - p.Of[b] })
	cell = make([]int, n)
	for at, i := range order {
		if cell[i] = at / per; per == 1 {
			h.Rows = append(h.Rows, words.Shorten(r.Graph.Name(i), longestValue))
		} else if at%per == 0 {
			h.Rows = append(h.Rows, fmt.Sprintf("places %s to %s", words.Int(at+1), words.Int(min(n, at+per))))
		}
	}
	at := 0
	for _, key := range p.Keys {
		if key.Count == 0 {
			continue
		}
		b := scene.Block{Color: key.Color, From: float64(at) / float64(per), To: float64(at+key.Count) / float64(per)}
		if n > 35 {
			b.Name, h.RowTitle, h.ColTitle = shortName(key), "From cluster", "To cluster"
		}
		h.Blocks, at = append(h.Blocks, b), at+key.Count
	}
	return cell, caption
}
