package graphio

import (
	"cmp"
	"context"
	"errors"
	"fmt"
	"io"
	"os"
	"path"
	"slices"
	"strings"

	"github.com/tensornotebooks/tensor-notebooks/tscnb/graph"
	"github.com/tensornotebooks/tensor-notebooks/tscnb/graphio/internal/codec"
	"github.com/tensornotebooks/tensor-notebooks/tscnb/graphio/internal/columnar"
	"github.com/tensornotebooks/tensor-notebooks/tscnb/graphio/internal/input"
	"github.com/tensornotebooks/tensor-notebooks/tscnb/graphio/internal/nodelink"
	"github.com/tensornotebooks/tensor-notebooks/tscnb/graphio/internal/scan"
	"github.com/tensornotebooks/tensor-notebooks/tscnb/graphio/internal/table"
	"github.com/tensornotebooks/tensor-notebooks/tscnb/graphio/internal/xlsx"
	"github.com/tensornotebooks/tensor-notebooks/tscnb/internal/history"
	"github.com/tensornotebooks/tensor-notebooks/tscnb/internal/numeric/par"
	"github.com/tensornotebooks/tensor-notebooks/tscnb/internal/typed/times"
	"github.com/tensornotebooks/tensor-notebooks/tscnb/internal/words"
)

// Load reads a graph from a file or an http(s) URL. The graph's title is the
// file's name without its extensions, and its notes are the report's. The name
// plays no other part: the format is told from the content. Only the names in a
// zip archive of several files help to choose among them. A folder of parts, as
// Spark and Dask write, is one table.
func Load(ctx context.Context, pathOrURL string, opt Options) (*graph.Graph, Report, error) {
	g, report, err := load(ctx, pathOrURL, opt)
	if fault, ok := errors.AsType[*times.Error](err); !ok || !fault.Doubt || opt.Where == "" || opt.TimeFormat != "" {
		return g, report, err
	}
	if info, failed := os.Stat(pathOrURL); failed != nil || !info.Mode().IsRegular() {
		return g, report, err
	}
	// Where needs the order of a date at the first row, but a later one may tell it.
	opt.TimeFormat = "dmy"
	g, report, notDayFirst := load(ctx, pathOrURL, opt)
	opt.TimeFormat = "mdy"
	other, otherReport, notMonthFirst := load(ctx, pathOrURL, opt)
	switch {
	case (notDayFirst == nil) == (notMonthFirst == nil) || !misfit(cmp.Or(notDayFirst, notMonthFirst)):
		return nil, Report{}, cmp.Or(ctx.Err(), err)
	case notDayFirst != nil:
		return other, otherReport, nil
	}
	return g, report, nil
}

// misfit reports whether an error is about a time.
func misfit(err error) bool {
	_, ok := errors.AsType[*times.Error](err)
	return ok
}

func load(ctx context.Context, pathOrURL string, opt Options) (*graph.Graph, Report, error) {
	in, err := input.Open(ctx, pathOrURL)
	if err != nil {
		return nil, Report{}, err
	}
	defer in.Close()
	g, report, err := read(ctx, in, opt)
	if err != nil {
		return nil, report, err
	}
	return g.WithTitle(title(in.Base)), report, nil
}

// Read is [Load] for a stream; the graph has no title. When ctx ends it returns
// at once, even if a call of r.Read is still blocked.
func Read(ctx context.Context, r io.Reader, opt Options) (*graph.Graph, Report, error) {
	return read(ctx, input.FromReader(ctx, r), opt)
}

func read(ctx context.Context, in *input.File, opt Options) (*graph.Graph, Report, error) {
	checked, err := opt.checked()
	if err != nil {
		return nil, Report{}, err
	}
	b, err := codec.NewBuilder(ctx, checked)
	if err != nil {
		return nil, Report{}, err
	}
	g, err := par.Abandon(ctx, func() (*graph.Graph, error) {
		if err := readEdges(b, in); err != nil {
			return nil, err
		}
		if err := loadNodeTable(b); err != nil {
			return nil, err
		}
		noteUnread(b, opt)
		return b.Graph()
	})
	switch {
	case ctx.Err() != nil:
		return nil, Report{}, ctx.Err()
	case err != nil:
		return nil, Report{}, inFile(in.Name, err)
	}
	report := newReport(b.Report)
	past := history.Record{Passing: report.Notes, Steps: preparation(b), Hyperedges: report.Hyperedges != nil}
	return history.With(g.WithNotes(report.Notes...), past), report, nil
}

// preparation says how the options and the reader changed the data.
func preparation(b *codec.Builder) (steps []string) {
	for _, s := range []struct {
		taken bool
		text  string
	}{
		{b.Opt.Where != "", "Kept the rows with " + b.Opt.Where + "."},
		{b.Opt.TwoMode, "Kept sources and targets apart, as two modes."},
		{b.Opt.Count, "Counted repeated rows as weights."},
		{b.Report.SelfLoops > 0, "Dropped " + words.Count(b.Report.SelfLoops, "self loop") + "."},
	} {
		if s.taken {
			steps = append(steps, s.text)
		}
	}
	return steps
}

// readEdges unpacks the input, and reads the network in it.
func readEdges(b *codec.Builder, in *input.File) error {
	c, err := in.Unpack(b.Opt.Limits)
	switch {
	case err != nil:
		return err
	case c.Members != nil:
		return readArchive(b, in.Name, c.Members)
	case b.Opt.Member != "" || (b.Opt.NodeMember != "" && b.Opt.NodeMember != codec.None && b.Opt.Nodes == ""):
		return errors.New("this is not a zip archive of files: leave Member and NodeMember empty")
	}
	return decode(b, c)
}

// decode hands a stream to its format's decoder.
func decode(b *codec.Builder, c input.Content) error {
	format, content, err := detect(c.Stream, b.Opt)
	if err != nil {
		return err
	}
	b.Report.Format, b.Report.Compression = format.Name, c.Compression
	if err := format.Decode(b, content); err != nil {
		return err
	}
	if _, err := io.Copy(io.Discard, content); err != nil { // an archive's checksum comes last
		return err
	}
	b.Report.Encoding = content.Encoding
	return b.Check()
}

// loadNodeTable reads Options.Nodes, if it is set.
func loadNodeTable(b *codec.Builder) error {
	if b.Opt.Nodes == "" {
		return nil
	}
	in, err := input.Open(b.Ctx, b.Opt.Nodes)
	if err != nil {
		return fmt.Errorf("the node table: %w", err)
	}
	defer in.Close()
	return inFile(in.Name, readNodeTable(b, in))
}

func readNodeTable(b *codec.Builder, in *input.File) error {
	c, err := in.Unpack(b.Opt.Limits)
	if err == nil && c.Members != nil {
		c, err = unpackNodeTable(b, c.Members)
	}
	if err != nil {
		return err
	}
	return decodeNodes(b, c.Stream, in.Base)
}

// decodeNodes adds a node table, which the notes call file.
func decodeNodes(b *codec.Builder, raw *scan.Stream, file string) error {
	switch f, _ := sniffBinary(raw); Format(f.Name) {
	case XLSX:
		return xlsx.DecodeNodes(b, raw, file)
	case Parquet:
		return columnar.DecodeNodes(b, raw, file)
	}
	text, err := scan.DecodeText(raw, b.Opt.Encoding)
	if err != nil {
		return err
	}
	if text.BoundLines(b.Opt.Limits); nodelink.Format.Sniff(scan.NewHead(text)) {
		return nodelink.DecodeNodes(b, text, file)
	}
	return table.DecodeNodes(b, text, file)
}

// title drops known extensions only: KONECT's "out.name" has none.
func title(base string) string {
	known := []string{".gz", ".bz2", ".xz", ".zst", ".zip"}
	for _, f := range formats {
		known = append(known, f.Extensions...)
	}
	for {
		ext := path.Ext(base)
		if ext == base || !slices.Contains(known, strings.ToLower(ext)) {
			return base
		}
		base = strings.TrimSuffix(base, ext)
	}
}
