package tscnb

import (
	"cmp"
	"errors"
	"fmt"
	"io/fs"
	"os"
	"strings"

	"github.com/tensornotebooks/tensor-notebooks/tscnb/dataset"
	"github.com/tensornotebooks/tensor-notebooks/tscnb/graph"
	"github.com/tensornotebooks/tensor-notebooks/tscnb/graphio"
	"github.com/tensornotebooks/tensor-notebooks/tscnb/internal/store/inputs"
	"github.com/tensornotebooks/tensor-notebooks/tscnb/motif"
)

// A Graph is an immutable directed network with named nodes.
type Graph = graph.Graph

// LoadOptions override what [Load] would detect. [graphio.Options] describes each field:
//
//   - Columns to read: Source, Target, Weight, Time, TimeFormat and KeepRows.
//   - What the rows mean: Where, Undirected, Count and TwoMode.
//   - A table of nodes: Nodes, NodeID, NodeName, NodeSheet and NodeMember.
//   - The file: Format, Sheet, Member, Encoding and Limits.
//   - A text table: Header, Columns, Delimiter, Decimal, Comment and SkipLines.
type LoadOptions = graphio.Options

// Load reads a network from a file, a URL, or the catalogue of package dataset,
// as in Load("wiki-Vote"). It detects the format; the graph's Notes say what it
// found and what it dropped. At most one LoadOptions may be given.
func Load(source string, options ...LoadOptions) (*Graph, error) {
	if len(options) > 1 {
		return nil, errors.New("more than one LoadOptions given: put all the settings in one")
	}
	opt := cmp.Or(options...)
	ctx, done := begin()
	defer done()
	info, err := os.Stat(source)
	if _, unlisted := dataset.Lookup(source); unlisted == nil && (err != nil || info.IsDir()) {
		paths, err := dataset.Files(ctx, source)
		if err != nil {
			return nil, err
		}
		return cachedGraph(ctx, fmt.Sprintf("catalogue %s %#v", source, opt), paths, func() (*Graph, error) { return dataset.LoadWith(ctx, source, opt) })
	}
	paths := []string{source}
	if opt.Nodes != "" {
		paths = append(paths, opt.Nodes)
	}
	for _, path := range paths {
		inputs.Loaded(path)
	}
	return cachedGraph(ctx, fmt.Sprintf("%#v", opt), paths, func() (*Graph, error) {
		g, _, err := graphio.Load(ctx, source, opt)
		if errors.Is(err, fs.ErrNotExist) && !strings.ContainsAny(source, "./") && opt.Nodes == "" {
			_, unlisted := dataset.Lookup(source)
			err = errors.Join(err, unlisted)
		}
		return g, err
	})
}

// LoadHyperedges reads a file or URL with a group of nodes in each row, and
// returns the groups as a tensor for [ClusterTensor]. The tensor's graph joins
// each two nodes of a group. At most one LoadOptions may be given.
func LoadHyperedges(source string, options ...LoadOptions) (*motif.Tensor, error) {
	opt := cmp.Or(options...)
	if len(options) > 1 || (opt.Format != "" && !strings.EqualFold(string(opt.Format), string(graphio.Hyperedges))) {
		return nil, errors.New("LoadHyperedges takes one LoadOptions, with no other Format than hyperedges")
	}
	opt.Format = graphio.Hyperedges
	ctx, done := begin()
	defer done()
	inputs.Loaded(source)
	if opt.Nodes != "" {
		inputs.Loaded(opt.Nodes)
	}
	g, report, err := graphio.Load(ctx, source, opt)
	if err != nil {
		return nil, err
	} else if report.Hyperedges == nil {
		return nil, fmt.Errorf("%s is no hyperedge list, but is in the format %s: read it with Load", source, report.Format)
	}
	groups := make([]motif.Hyperedge, len(report.Hyperedges))
	for k, nodes := range report.Hyperedges {
		groups[k].Nodes = nodes
	}
	return motif.FromHyperedges(g, groups)
}

// Figure1 returns the paper's first example: six nodes and three 3-cycles.
func Figure1() *Graph { return dataset.Figure1() }

// LayeredFlow returns the paper's network of three layers with feedback inside each.
func LayeredFlow() *Graph { return dataset.LayeredFlow() }

// PlantedCycles returns the paper's random network with six nodes planted in many 3-cycles.
func PlantedCycles() *Graph { return dataset.Anomaly() }

// Anomaly returns the graph of [PlantedCycles].
//
// Deprecated: Use [PlantedCycles] for that graph. The search is [Anomalies].
func Anomaly() *Graph { return PlantedCycles() }
