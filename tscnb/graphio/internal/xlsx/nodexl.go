package xlsx

import (
	"slices"
	"strings"

	"github.com/tensornotebooks/tensor-notebooks/tscnb/graphio/internal/codec"
	"github.com/tensornotebooks/tensor-notebooks/tscnb/graphio/internal/scan"
	"github.com/tensornotebooks/tensor-notebooks/tscnb/graphio/internal/table"
	"github.com/tensornotebooks/tensor-notebooks/tscnb/internal/words/cite"
)

// applyNodeXL honours what a NodeXL workbook says outside its edges' ends. It
// sets the direction, and returns a test for the rows that are not in the graph.
func (w *workbook) applyNodeXL(edges sheet, sample []table.Row) (skips func(table.Row) bool, err error) {
	at := slices.IndexFunc(sample, func(r table.Row) bool { return column(r, "Vertex 1") >= 0 && column(r, "Vertex 2") >= 0 })
	if at < 0 {
		return func(table.Row) bool { return false }, nil
	}
	skipped := map[string]bool{} // vertices
	for _, s := range w.sheets {
		switch {
		case s == edges:
		case strings.EqualFold(s.name, "Vertices"):
			err = w.readSkippedVertices(s, skipped)
		case strings.EqualFold(s.name, "Misc"):
			err = w.readDirection(s)
		}
		if err != nil {
			return nil, err
		}
	}
	header := sample[at]
	source, target, visibility := column(header, "Vertex 1"), column(header, "Vertex 2"), column(header, "Visibility")
	return func(r table.Row) bool {
		return isSkip(scan.Cell(r.Cells, visibility)) || skipped[scan.Cell(r.Cells, source)] || skipped[scan.Cell(r.Cells, target)]
	}, nil
}

func column(r table.Row, name string) int { return scan.IndexFold(r.Cells, name) }

func isSkip(visibility string) bool {
	return strings.EqualFold(visibility, "Skip") || visibility == "0"
}

func (w *workbook) readSkippedVertices(s sheet, skipped map[string]bool) error {
	name, visibility := -1, -1
	return w.eachRow(s, func(r table.Row) bool {
		if name < 0 {
			name, visibility = column(r, "Vertex"), column(r, "Visibility")
		} else if isSkip(scan.Cell(r.Cells, visibility)) {
			skipped[scan.Cell(r.Cells, name)] = true
		}
		return true
	})
}

func (w *workbook) readDirection(s sheet) error {
	return w.eachRow(s, func(r table.Row) bool {
		setting := column(r, "Graph Directedness")
		if undirected, _ := codec.Direction("", scan.Cell(r.Cells, setting+1)); setting >= 0 && undirected {
			w.b.Opt.Undirected = true
			w.b.Report.Notef("The sheet %s says that the graph is undirected.", cite.Excerpt(s.name))
		}
		return setting < 0
	})
}
