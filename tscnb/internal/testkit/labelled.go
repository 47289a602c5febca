package testkit

import (
	"cmp"
	"context"
	"fmt"
	"os"
	"path/filepath"
	"slices"
	"strings"

	"github.com/tensornotebooks/tensor-notebooks/tscnb/graph"
	"github.com/tensornotebooks/tensor-notebooks/tscnb/graphio"
)

// A Labelled network has its known groups in the attribute "group".
type Labelled struct {
	*graph.Graph
	Path   string // of the edges
	Groups int
}

// LoadLabelled reads the folders labelled and labelled-more of dir. Each network is NAME.edges.txt.gz,
// with lines of node and group in NAME.labels.txt, and a line "NAME<tab>directed" or "undirected" in sets.tsv.
func LoadLabelled(ctx context.Context, dir string) ([]Labelled, error) {
	first, errFirst := loadLabelled(ctx, filepath.Join(dir, "labelled"))
	more, errMore := loadLabelled(ctx, filepath.Join(dir, "labelled-more"))
	return append(first, more...), cmp.Or(errFirst, errMore)
}

func loadLabelled(ctx context.Context, dir string) ([]Labelled, error) {
	sets, err := os.ReadFile(filepath.Join(dir, "sets.tsv"))
	if err != nil {
		return nil, err
	}
	var all []Labelled
	for line := range strings.Lines(string(sets)) {
		name, rest, _ := strings.Cut(line, "\t")
		path := filepath.Join(dir, name+".edges.txt.gz")
		if _, err := os.Stat(path); err != nil {
			continue // the header, or a set of hyperedges
		}
		g, _, err := graphio.Load(ctx, path, graphio.Options{Undirected: strings.HasPrefix(rest, "undirected")})
		if err != nil {
			return nil, err
		}
		labels, err := os.ReadFile(filepath.Join(dir, name+".labels.txt"))
		if err != nil {
			return nil, err
		}
		groups := make([]string, g.NumNodes())
		for line := range strings.Lines(string(labels)) {
			node, group, _ := strings.Cut(strings.TrimSpace(line), " ")
			i, found := g.Lookup(node)
			if !found {
				return nil, fmt.Errorf("%s labels %q, which is not a node", name, node)
			}
			groups[i] = group
		}
		if g, err = g.WithTitle(name).WithAttr("group", groups); err != nil {
			return nil, err
		}
		all = append(all, Labelled{g, path, len(slices.Compact(slices.Sorted(slices.Values(groups))))})
	}
	return all, nil
}
