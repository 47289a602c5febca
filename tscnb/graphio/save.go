package graphio

import (
	"cmp"
	"compress/gzip"
	"fmt"
	"io"
	"path/filepath"
	"strconv"
	"strings"

	"github.com/tensornotebooks/tensor-notebooks/tscnb/graph"
	"github.com/tensornotebooks/tensor-notebooks/tscnb/graphio/internal/codec"
	"github.com/tensornotebooks/tensor-notebooks/tscnb/internal/store/atomicfile"
)

// Save writes a graph in the format that the path's extension names: .graphml,
// .gexf or .csv, each with an optional .gz. On an error, whatever was at the
// path is left as it was.
func Save(path string, g *graph.Graph) error {
	name, compressed := strings.CutSuffix(strings.ToLower(path), ".gz")
	f, known := findFormat(func(f codec.Format) bool { return f.Encode != nil && f.Extensions[0] == filepath.Ext(name) })
	if !known {
		extensions := writable(func(f codec.Format) string { return f.Extensions[0] })
		return fmt.Errorf("cannot tell a format from the name %s: end it in %s", path, extensions)
	}
	return atomicfile.Write(path, func(w io.Writer) error {
		if !compressed {
			return f.Encode(w, g)
		}
		z := gzip.NewWriter(w)
		return cmp.Or(f.Encode(z, g), z.Close())
	})
}

// Write writes a graph as [GraphML] or [GEXF], with its typed attributes, weights and
// positions, or as an [EdgeList]: CSV with the names, weights and times alone.
// A timed graph has an edge or a row for each event. If the format cannot hold one
// of the graph's texts, nothing is written.
func Write(w io.Writer, g *graph.Graph, format Format) error {
	f, _ := format.lookup()
	if f.Encode == nil {
		names := writable(func(f codec.Format) string { return strconv.Quote(f.Name) })
		return fmt.Errorf("cannot write the format %q: choose %s", format, names)
	}
	return f.Encode(w, g)
}

// writable lists the formats that have an encoder, as in "a, b or c".
func writable(show func(codec.Format) string) string {
	var choices []string
	for _, f := range formats {
		if f.Encode != nil {
			choices = append(choices, show(f))
		}
	}
	last := len(choices) - 1
	return strings.Join(choices[:last], ", ") + " or " + choices[last]
}
