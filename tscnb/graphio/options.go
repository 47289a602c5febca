package graphio

import (
	"cmp"
	"errors"
	"fmt"
	"slices"
	"strings"

	"github.com/tensornotebooks/tensor-notebooks/tscnb/graphio/internal/codec"
	"github.com/tensornotebooks/tensor-notebooks/tscnb/graphio/internal/scan"
	"github.com/tensornotebooks/tensor-notebooks/tscnb/internal/typed/times"
)

// The tables, beside [EdgeList] and [Matrix], that Options.Format can ask for.
const (
	AdjacencyList Format = "adjlist"    // a node in each row, and then its targets
	SIF           Format = "sif"        // Cytoscape's: a node, a relation and the targets
	Hyperedges    Format = "hyperedges" // a group of nodes in each row
	EdgeIndex     Format = "edgeindex"  // a row of sources above a row of targets
)

// Options override what a reader would detect. The zero value detects all.
//
// A column is given by its name, in any letter case, or by its number from 1.
type Options struct {
	Format Format `json:"format,omitempty"`
	// Encoding is a name such as "utf-8", "windows-1251" or "shift_jis".
	Encoding string `json:"encoding,omitempty"`
	// Delimiter is one character, "tab", or "space" for any run of blanks.
	Delimiter string `json:"delimiter,omitempty"`
	// Decimal is the decimal mark, "." or ",".
	Decimal string `json:"decimal,omitempty"`
	// Comment holds the characters that start a comment line, or is "none".
	Comment string `json:"comment,omitempty"`
	// SkipLines is the number of lines to ignore at the top of a table.
	SkipLines int `json:"skipLines,omitempty"`
	// Header is "yes" or "no": whether a table's first row names its columns.
	Header string `json:"header,omitempty"`
	// Columns names a table's columns, as in "source,target,rating,time".
	Columns string `json:"columns,omitempty"`
	// Source and Target are the columns of an edge's two ends. With the Format
	// Matrix, Source may be "rows" or "columns".
	Source string `json:"source,omitempty"`
	Target string `json:"target,omitempty"`
	// Weight is the column or edge attribute of the weights, or "none".
	Weight string `json:"weight,omitempty"`
	// Time is the column or edge attribute that says when each edge happened.
	// The graph then keeps an event for each row; see [graph.Graph.Events].
	Time string `json:"time,omitempty"`
	// TimeFormat settles what the times leave open: the order of a date, "dmy",
	// "mdy" or "ymd", or the unit of a number, "s", "ms", "us", "ns", "minutes",
	// "hours", "days", "weeks", "months", "years", "excel" or "excel1904". An order
	// also holds for the dates that Where tests, and for those of node attributes.
	TimeFormat string `json:"timeFormat,omitempty"`
	// KeepRows keeps each row of the input, so that an anomaly can show those behind
	// it. They are kept anyway if Time is set, or a header names columns that are not used.
	KeepRows bool `json:"keepRows,omitempty"`
	// Undirected makes every edge count both ways, whatever the file says.
	Undirected bool `json:"undirected,omitempty"`
	// Where keeps only the edges that meet a condition on their columns or
	// attributes, as in `rating > 0 and date < 2024-06-01`. It tests each row
	// before repeats are merged; [graph.Graph.KeepEdges] tests their sum.
	Where string `json:"where,omitempty"`
	// Count makes each edge's weight the number of its rows.
	Count bool `json:"count,omitempty"`
	// TwoMode keeps sources and targets apart, so that user 3 is not film 3. The
	// attribute "side" says which a node is; see [graph.Graph.Project].
	TwoMode bool `json:"twoMode,omitempty"`
	// Sheet is a workbook's sheet, by name or number from 1.
	Sheet string `json:"sheet,omitempty"`
	// Member is the network's file in a zip archive that holds several.
	Member string `json:"member,omitempty"`
	// NodeMember is the node table's file: in the zip archive Nodes, or else in
	// the one being read, where "none" keeps any from being taken.
	NodeMember string `json:"nodeMember,omitempty"`
	// Nodes is the path or URL of a table with a row for each node. Its columns
	// become node attributes, and x and y become positions.
	Nodes string `json:"nodes,omitempty"`
	// NodeSheet is the sheet of the node table: in the workbook Nodes, or else
	// in the workbook being read.
	NodeSheet string `json:"nodeSheet,omitempty"`
	// NodeID is the node table's column that matches the edges' ends.
	NodeID string `json:"nodeID,omitempty"`
	// NodeName is the node attribute that names the nodes, or "none" to keep
	// their ids. By default a name or label does, if each node has its own. With
	// "none", a table's names are also never merged, or taken for gaps.
	NodeName string `json:"nodeName,omitempty"`
	Limits   Limits `json:"limits,omitzero"`
}

// Limits stop a damaged file before it exhausts the machine. Zero stands for
// the default. The error past a limit names its field.
type Limits struct {
	// LineBytes bounds a line of a table or a single value: 16 MiB.
	LineBytes int `json:"lineBytes,omitempty"`
	// Depth bounds the nesting of XML, JSON, GML and DOT: 200.
	Depth int `json:"depth,omitempty"`
	// ExpandedBytes bounds what an archive expands to. The default is 200 times
	// its compressed size, but at least 256 MiB and at most 64 GiB.
	ExpandedBytes int64 `json:"expandedBytes,omitempty"`
	// DeclaredNodes bounds a node count stated in a header: 50 million.
	DeclaredNodes int `json:"declaredNodes,omitempty"`
}

// checked returns the options as decoders take them: in canonical form, with
// the limits filled in.
func (o Options) checked() (codec.Options, error) {
	o.Format = Format(strings.ToLower(string(o.Format)))
	if f, found := findFormat(func(f codec.Format) bool { return slices.Contains(f.Extensions, "."+string(o.Format)) }); found {
		o.Format = Format(f.Name)
	}
	switch strings.ToLower(o.Delimiter) {
	case "tab", `\t`:
		o.Delimiter = "\t"
	case "space":
		o.Delimiter = " "
	}
	o.Header, o.TimeFormat = strings.ToLower(o.Header), strings.ToLower(o.TimeFormat)
	o.Limits.LineBytes = cmp.Or(o.Limits.LineBytes, 16<<20)
	o.Limits.Depth = cmp.Or(o.Limits.Depth, 200)
	o.Limits.DeclaredNodes = cmp.Or(o.Limits.DeclaredNodes, 50_000_000)
	return codec.Options{
		Format: string(o.Format), Encoding: o.Encoding, Delimiter: o.Delimiter, Decimal: o.Decimal, Comment: o.Comment,
		SkipLines: o.SkipLines, Header: o.Header, Columns: o.Columns, Source: o.Source, Target: o.Target, Weight: o.Weight,
		Undirected: o.Undirected, KeepRows: o.KeepRows, Where: o.Where, Sheet: o.Sheet, Limits: scan.Limits(o.Limits),
		Nodes: o.Nodes, NodeSheet: o.NodeSheet, NodeID: o.NodeID, NodeName: o.NodeName, Time: o.Time, TimeFormat: o.TimeFormat,
		Count: o.Count, TwoMode: o.TwoMode, Member: o.Member, NodeMember: o.NodeMember,
	}, o.validate()
}

func (o Options) validate() error {
	names := Formats()
	switch l := o.Limits; {
	case o.Format != "" && !slices.Contains(names, o.Format):
		return fmt.Errorf("unknown Format %q: choose one of %q", o.Format, names)
	case len(o.Delimiter) > 1 || strings.ContainsAny(o.Delimiter, "\"\r\n"):
		return fmt.Errorf(`the Delimiter is %q: give one ASCII character, "tab" or "space"`, o.Delimiter)
	case o.Decimal != "" && o.Decimal != "." && o.Decimal != ",":
		return fmt.Errorf(`the Decimal mark is %q: give "." or ","`, o.Decimal)
	case o.Header != "" && o.Header != "yes" && o.Header != "no":
		return fmt.Errorf(`the Header option is %q: give "yes" or "no"`, o.Header)
	case o.TimeFormat != "" && !slices.Contains(times.Formats(), o.TimeFormat):
		return fmt.Errorf("unknown TimeFormat %q: choose one of %q", o.TimeFormat, times.Formats())
	case o.Count && o.Weight != "" && o.Weight != codec.None:
		return errors.New("both Count and Weight say what the weights are: leave one out")
	case o.TimeFormat != "" && o.Time+o.Where+o.Nodes+o.NodeSheet+o.NodeMember == "":
		return errors.New("there is a TimeFormat but no Time: set Time (--time-column) to the column of the times")
	case o.SkipLines < 0 || l.LineBytes < 0 || l.Depth < 0 || l.ExpandedBytes < 0 || l.DeclaredNodes < 0:
		return errors.New("SkipLines and Limits cannot be negative: use 0 for the default")
	}
	return nil
}

// noteUnread names the options that were set, but that mean nothing for the file's format.
func noteUnread(b *codec.Builder, o Options) {
	format, _ := Format(b.Report.Format).lookup()
	nodeTable := b.NodeKey != ""
	for _, option := range []struct {
		name string
		set  bool
	}{
		{"Encoding", o.Encoding != "" && format.Binary && !nodeTable}, {"Delimiter", o.Delimiter != ""}, {"Comment", o.Comment != "" && !nodeTable && format.Name != string(DL)},
		{"SkipLines", o.SkipLines != 0}, {"Header", o.Header != ""}, {"Columns", o.Columns != ""}, {"Source", o.Source != ""}, {"Target", o.Target != ""},
		{"NodeID", o.NodeID != "" && !nodeTable},
	} {
		if option.set && !b.Heeded[option.name] {
			b.Report.Notef("The option %s was not used, as it does not apply to %s.", option.name, format.Title)
		}
	}
}
