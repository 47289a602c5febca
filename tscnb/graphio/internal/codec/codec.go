// Package codec is what a file format is written against: the [Format] that it
// declares, and the [Builder] that its decoder fills with nodes and edges.
package codec

import (
	"io"
	"strings"

	"github.com/tensornotebooks/tensor-notebooks/tscnb/graph"
	"github.com/tensornotebooks/tensor-notebooks/tscnb/graphio/internal/scan"
)

// A Format is a way of writing a graph down. Package graphio lists them all.
type Format struct {
	Name  string // in options and reports
	Title string // completes "Read as …"
	// Extensions are left out of a graph's title. The first selects Encode.
	Extensions []string
	// Binary formats get the file's bytes as they are, and the others UTF-8.
	Binary bool
	// Sniff reports whether a file is in this format. A text format with none
	// must be asked for by name. A binary format needs one, and sees only Text.
	Sniff func(scan.Head) bool
	// Decode adds a file's nodes and edges to the builder.
	Decode func(*Builder, *scan.Stream) error
	// Encode is nil if the format is not written. It writes nothing if the
	// format cannot hold the graph.
	Encode func(io.Writer, *graph.Graph) error
}

// Options are graphio's, which documents them, checked and in canonical form.
type Options struct {
	Format, Encoding, Delimiter, Decimal, Comment, Header string
	Columns, Source, Target, Weight, Where                string
	Sheet, Nodes, NodeSheet, NodeID, NodeName             string
	Member, NodeMember                                    string
	Time, TimeFormat                                      string
	SkipLines                                             int
	Undirected, KeepRows, Count, TwoMode                  bool
	Limits                                                scan.Limits
}

// None turns off an option that is otherwise detected.
const None = "none"

// IsComment reports whether a line starts with one of the comment marks.
func (o *Options) IsComment(line string) bool {
	line = strings.TrimLeft(line, " ")
	switch {
	case line == "" || o.Comment == None:
		return false
	case o.Comment == "":
		return line[0] == '#' || line[0] == '%' || strings.HasPrefix(line, "// ")
	}
	return strings.IndexByte(o.Comment, line[0]) >= 0
}
