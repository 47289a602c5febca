package dataset

import (
	"context"
	"fmt"

	"github.com/tensornotebooks/tensor-notebooks/tscnb/graph"
	"github.com/tensornotebooks/tensor-notebooks/tscnb/graphio"
)

// Load returns a network of the catalogue, whole: the paper's filter is not
// applied. Its notes give the credit and the load report. If the network is not
// on this machine and cannot be downloaded, the error wraps [ErrUnavailable].
func Load(ctx context.Context, name string) (*graph.Graph, error) {
	return LoadWith(ctx, name, graphio.Options{})
}

// LoadWith is [Load] with the options that choose and count rows: Where, Count,
// TwoMode, Undirected and KeepRows. The catalogue settles the others.
func LoadWith(ctx context.Context, name string, opt graphio.Options) (*graph.Graph, error) {
	n, err := lookup(name)
	if err != nil {
		return nil, err
	}
	if n.Name != "wiki-RfA" && n.zipped == nil {
		n.options = graphio.Options{Where: opt.Where, Count: opt.Count, TwoMode: opt.TwoMode, Undirected: opt.Undirected, KeepRows: opt.KeepRows}
	}
	if n.attribute != "" { // whose known groups must find their nodes
		n.options.Where, n.options.TwoMode = "", false
	}
	if opt != n.options {
		return nil, fmt.Errorf("%s is in the catalogue, which settles how it is read: leave out these LoadOptions, or load its file by a path from dataset.Files", name)
	}
	return n.load(ctx, snap)
}

func (n network) load(ctx context.Context, site string) (*graph.Graph, error) {
	paths, err := n.locate(ctx, site)
	if err != nil {
		return nil, err
	}
	g, report, err := n.parse(ctx, paths)
	if err != nil {
		return nil, err
	}
	notes := append([]string{fmt.Sprintf("%s. Data: %s.", n.About, n.Credit)}, g.Notes()...)
	if err := n.check(g, report); err != nil {
		notes = append(notes, fmt.Sprintf("Warning: this copy is not the published network: %v.", err))
	}
	return g.WithTitle(n.Name).WithNotes(notes...), nil
}

// parse reads the edges, and the known groups if their file is given.
func (n network) parse(ctx context.Context, paths []string) (*graph.Graph, graphio.Report, error) {
	if n.Name == "wiki-RfA" {
		return loadVotes(ctx, paths[0])
	}
	if n.zipped != nil && len(paths) == 1 {
		return n.loadZip(ctx, paths[0])
	}
	// as-caida's third column is a kind of link, not a weight.
	opt := n.options
	opt.Weight, opt.Time, opt.Undirected = "none", n.time, opt.Undirected || n.zipped != nil
	g, report, err := graphio.Load(ctx, paths[0], opt)
	if err != nil || len(paths) == 1 {
		return g, report, err
	}
	g, err = n.withLabels(g, paths[1])
	return g, report, err
}

// check compares a network with the publisher's counts.
func (n network) check(g *graph.Graph, report graphio.Report) error {
	if n.nodes != 0 && n.options.Where == "" && !n.options.TwoMode && g.NumNodes() != n.nodes {
		return fmt.Errorf("it has %d nodes, not %d", g.NumNodes(), n.nodes)
	}
	listed := report.Records
	if n.zipped != nil {
		listed = g.NumEdges() / 2
	}
	if listed != n.listed {
		return fmt.Errorf("it lists %d edges, not %d", listed, n.listed)
	}
	return nil
}
