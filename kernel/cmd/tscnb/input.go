package main

import (
	"fmt"
	"io"
	"strconv"
	"strings"
	_ "time/tzdata" // for the zones that files name, on a machine that lacks them
	"unicode"

	"github.com/spf13/pflag"

	"github.com/tensornotebooks/tensor-notebooks/tscnb"
	"github.com/tensornotebooks/tensor-notebooks/tscnb/graphio"
	_ "github.com/tensornotebooks/tensor-notebooks/tscnb/graphio/parquet" // also pins its modules for the kernel
	"github.com/tensornotebooks/tensor-notebooks/tscnb/motif"
)

// input holds the flags that say how to read a network, and what to find in it.
type input struct {
	load    tscnb.LoadOptions
	options tscnb.Options
	steps   steps
	memory  string
	json    bool
	groups  *motif.Tensor // the instances, if they are the rows of a hyperedge list
}

func (in *input) define(flags *pflag.FlagSet) {
	flags.StringVar(&in.options.Motif, "motif", "", "a pattern such as 'a->b, b->c, a->c', a sum such as 'M1 + 2*M4', or one of "+strings.Join(motif.Names(), ", ")+" (default d3c; auto chooses)")
	flags.BoolVar(&in.options.Filter, "filter", false, "keep only the edges in an instance, and the largest motif-connected component")
	flags.StringVar((*string)(&in.options.Weights), "weights", "", "weigh an instance by the product, mean or min of its edges' weights")
	in.defineReading(flags)
}

// defineReading declares the flags that every command on a network has.
func (in *input) defineReading(flags *pflag.FlagSet) {
	flags.BoolVar(&in.json, "json", false, "print JSON")
	flags.Var((*window)(&in.options.Within), "within", "keep the instances that happen within this time, such as 10m, 1h or 2d; needs --time-column")
	flags.BoolVar(&in.options.InOrder, "in-order", false, "keep the cycles or chains whose edges happen in order; needs --time-column")
	flags.StringVar(&in.memory, "memory-limit", "4GiB", "most memory for instances, in MiB or GiB")
	flags.Var((*window)(&in.options.TimeLimit), "time-limit", "refuse work on instances that do not fit if it would take longer than this (default 1h)")
	l := &in.load
	flags.StringVar((*string)(&l.Format), "format", "", fmt.Sprint("one of ", graphio.Formats(), " (default: detected)"))
	flags.StringVar(&l.Encoding, "encoding", "", "text encoding, such as windows-1251 (default: detected)")
	flags.StringVar(&l.Delimiter, "delimiter", "", "one character, tab or space (default: detected)")
	flags.StringVar(&l.Decimal, "decimal", "", "decimal mark, . or , (default: detected)")
	flags.StringVar(&l.Comment, "comment", "", "characters that start a comment line, or none")
	flags.IntVar(&l.SkipLines, "skip-lines", 0, "lines to ignore at the top of a table")
	flags.StringVar(&l.Header, "header", "", "yes or no: whether the first row names the columns (default: detected)")
	flags.StringVar(&l.Columns, "columns", "", "names for a table's columns, as in source,target,rating")
	flags.StringVar(&l.Source, "source", "", "column of the edges' sources, by name or number; with --format matrix, rows or columns")
	flags.StringVar(&l.Target, "target", "", "column of the edges' targets")
	flags.StringVar(&l.Weight, "weight-column", "", "column of the edges' weights, or none")
	flags.StringVar(&l.Time, "time-column", "", "column of the edges' times, by name or number")
	flags.StringVar(&l.TimeFormat, "time-format", "", "order of dates (dmy, mdy, ymd) or unit of numbers (s, ms, us, ns, minutes, hours, days, weeks, months, years, excel, excel1904) (default: detected)")
	flags.BoolVar(&l.Undirected, "undirected", false, "count every edge both ways")
	flags.StringVar(&l.Where, "where", "", "keep the rows that meet a condition, such as 'rating > 0 and date < 2024-06-01'")
	in.steps.define(flags, l)
	flags.StringVar(&l.Sheet, "sheet", "", "sheet of a workbook, by name or number")
	flags.StringVar(&l.Member, "member", "", "file of the network, in a zip archive of several")
	flags.StringVar(&l.NodeMember, "node-member", "", "file of the node table in a zip archive, or none")
	flags.StringVar(&l.Nodes, "nodes", "", "table with a row for each node")
	flags.StringVar(&l.NodeSheet, "node-sheet", "", "sheet of the node table")
	flags.StringVar(&l.NodeID, "node-id", "", "column of the node table that matches the edges' ends")
	flags.StringVar(&l.NodeName, "node-name", "", "node attribute that names the nodes, or none")
	flags.IntVar(&l.Limits.LineBytes, "limit-line-bytes", 0, "raise the limit on a line's length")
	flags.IntVar(&l.Limits.Depth, "limit-depth", 0, "raise the limit on nesting")
	flags.Int64Var(&l.Limits.ExpandedBytes, "limit-expanded-bytes", 0, "raise the limit on an archive's expanded size")
	flags.IntVar(&l.Limits.DeclaredNodes, "limit-declared-nodes", 0, "raise the limit on a header's node count")
}

// read checks the options, loads the one network named, and reports on it.
func (in *input) read(args []string, stderr io.Writer) (*tscnb.Graph, error) {
	if len(args) != 1 {
		return nil, usageError("name one file, URL or network of the catalogue")
	}
	var err error
	if in.options.MemoryLimit, err = parseSize("--memory-limit", in.memory); err != nil {
		return nil, err
	}
	if _, err := in.options.Resolved(); err != nil {
		return nil, usageError(err.Error())
	}
	in.load.TwoMode = in.load.TwoMode || in.steps.project != ""
	g, err := in.loadNetwork(args[0])
	if err == nil && in.groups != nil && in.steps != (steps{}) {
		err = usageError("--project, --keep-nodes, --keep-edges and --largest apply to a graph, and not to hyperedges: leave them out, or add --motif")
	} else if err == nil {
		g, err = in.steps.apply(g)
	}
	if err != nil {
		return nil, err
	}
	printNotes(stderr, g.Notes())
	return g, nil
}

func parseSize(flag, text string) (int64, error) {
	number := strings.TrimRightFunc(text, unicode.IsLetter)
	unit := map[string]float64{"m": 1 << 20, "g": 1 << 30, "t": 1 << 40}[strings.TrimRight(strings.ToLower(text[len(number):]), "ib")]
	size, err := strconv.ParseFloat(strings.TrimSpace(number), 64)
	if size *= unit; err != nil || !(size >= 1 && size < 1<<62) {
		return 0, usageError(fmt.Sprintf("%s is %q: give a size such as 500MiB or 8GiB", flag, text))
	}
	return int64(size), nil
}
