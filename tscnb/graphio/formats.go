package graphio

import (
	"slices"

	"github.com/tensornotebooks/tensor-notebooks/tscnb/graphio/internal/codec"
	"github.com/tensornotebooks/tensor-notebooks/tscnb/graphio/internal/columnar"
	"github.com/tensornotebooks/tensor-notebooks/tscnb/graphio/internal/dimacs"
	"github.com/tensornotebooks/tensor-notebooks/tscnb/graphio/internal/dl"
	"github.com/tensornotebooks/tensor-notebooks/tscnb/graphio/internal/dot"
	"github.com/tensornotebooks/tensor-notebooks/tscnb/graphio/internal/gexf"
	"github.com/tensornotebooks/tensor-notebooks/tscnb/graphio/internal/gml"
	"github.com/tensornotebooks/tensor-notebooks/tscnb/graphio/internal/graphml"
	"github.com/tensornotebooks/tensor-notebooks/tscnb/graphio/internal/metis"
	"github.com/tensornotebooks/tensor-notebooks/tscnb/graphio/internal/mtx"
	"github.com/tensornotebooks/tensor-notebooks/tscnb/graphio/internal/nodelink"
	"github.com/tensornotebooks/tensor-notebooks/tscnb/graphio/internal/pajek"
	"github.com/tensornotebooks/tensor-notebooks/tscnb/graphio/internal/table"
	"github.com/tensornotebooks/tensor-notebooks/tscnb/graphio/internal/xgmml"
	"github.com/tensornotebooks/tensor-notebooks/tscnb/graphio/internal/xlsx"
)

// A Format names a way of writing a graph down.
type Format string

// The formats that can be read. A [Report] gives XLSX for any workbook; as an
// option, EdgeList and Matrix also say how to read a workbook's sheet.
const (
	EdgeList     Format = "edgelist" // an edge a line: CSV, TSV, SNAP, KONECT, networkx
	Matrix       Format = "matrix"   // an adjacency matrix, from row to column
	XLSX         Format = "xlsx"
	MatrixMarket Format = "mtx"
	GraphML      Format = "graphml"
	GEXF         Format = "gexf"
	XGMML        Format = "xgmml" // Cytoscape's
	GML          Format = "gml"
	Pajek        Format = "pajek"
	DOT          Format = "dot"
	JSON         Format = "json" // node-link, records, JSON Lines, Cytoscape's CX and CX2, or Gephi Lite's
	DL           Format = "dl"   // UCINET's
	DIMACS       Format = "dimacs"
	METIS        Format = "metis"
	Parquet      Format = "parquet" // needs an import of package parquet
)

// formats lists every format, in the order in which they are sniffed. The
// options, the report, titles and Save all follow from this list.
var formats = []codec.Format{
	xlsx.Format,
	columnar.Format,
	mtx.Format,
	graphml.Format,
	gexf.Format,
	xgmml.Format,
	pajek.Format,
	dot.Format,
	gml.Format,
	nodelink.Format,
	dl.Format,
	dimacs.Format,
	metis.Format,
	table.EdgeList,
	table.Matrix,
	table.AdjacencyList,
	table.SIF,
	table.Hyperedges,
	table.EdgeIndex,
}

// Formats lists the formats that can be read.
func Formats() (names []Format) {
	for _, f := range formats {
		names = append(names, Format(f.Name))
	}
	return names
}

func findFormat(test func(codec.Format) bool) (codec.Format, bool) {
	if i := slices.IndexFunc(formats, test); i >= 0 {
		return formats[i], true
	}
	return codec.Format{}, false
}

func (name Format) lookup() (codec.Format, bool) {
	return findFormat(func(f codec.Format) bool { return f.Name == string(name) })
}
