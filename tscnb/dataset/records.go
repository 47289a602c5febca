package dataset

import (
	"bufio"
	"context"
	"errors"
	"fmt"
	"io"
	"os"
	"strings"

	"github.com/klauspost/compress/gzip"

	"github.com/tensornotebooks/tensor-notebooks/tscnb/graph"
	"github.com/tensornotebooks/tensor-notebooks/tscnb/graphio"
	"github.com/tensornotebooks/tensor-notebooks/tscnb/internal/history"
)

// eachLine calls use on the lines of a file, which may be gzipped.
func eachLine(path string, use func(text string) error) error {
	f, err := os.Open(path)
	if err != nil {
		return err
	}
	defer func() { _ = f.Close() }()
	damaged := func(line int, err error) error {
		return &graphio.ParseError{File: path, Line: line, Err: fmt.Errorf("%w: download the file again", err)}
	}
	buffered := bufio.NewReader(f)
	var r io.Reader = buffered
	if magic, _ := buffered.Peek(2); string(magic) == "\x1f\x8b" {
		if r, err = gzip.NewReader(buffered); err != nil {
			return damaged(1, err)
		}
	}
	lines, line := bufio.NewScanner(r), 1
	lines.Buffer(nil, 16<<20)
	for ; lines.Scan() && lines.Err() == nil; line++ {
		if err := use(strings.TrimPrefix(lines.Text(), "\ufeff")); err != nil {
			return &graphio.ParseError{File: path, Line: line, Err: err}
		}
	}
	if err := lines.Err(); err != nil {
		return damaged(line, err)
	}
	return nil
}

// loadVotes reads wiki-RfA, whose records are lines of "SRC:voter",
// "TGT:candidate", "VOT:1" and further fields. Every vote is an edge.
func loadVotes(ctx context.Context, path string) (*graph.Graph, graphio.Report, error) {
	var edges []graph.Edge
	var report graphio.Report
	var voter, candidate string
	next := "SRC"
	err := eachLine(path, func(text string) error {
		field, value, _ := strings.Cut(text, ":")
		if value = strings.TrimSpace(value); field != "SRC" && field != "TGT" && field != "VOT" {
			return nil
		} else if field != next {
			return fmt.Errorf("%s stands where %s belongs: download the file again", field, next)
		}
		switch field {
		case "SRC":
			voter, next = value, "TGT"
		case "TGT":
			candidate, next = value, "VOT"
		default:
			next = "SRC"
			if report.Records++; voter == "" || candidate == "" {
				report.SkippedLines++
			} else {
				edges = append(edges, graph.Edge{From: voter, To: candidate})
			}
		}
		return ctx.Err()
	})
	if err == nil && (next != "SRC" || report.Records == 0) {
		err = &graphio.ParseError{File: path, Err: errors.New("it does not hold whole SRC, TGT and VOT records: download the file again")}
	}
	if err != nil {
		return nil, report, err
	}
	g, err := graph.FromEdges(edges)
	if err != nil {
		return nil, report, err
	}
	note := fmt.Sprintf("Votes listed: %d. Each is an edge, whether for, neutral or against, except %d that lack a name.", report.Records, report.SkippedLines)
	return history.Remark(g, note), report, nil
}

// withLabels reads lines of "node group", which must cover the graph.
func (n network) withLabels(g *graph.Graph, path string) (*graph.Graph, error) {
	groups := make([]string, g.NumNodes())
	err := eachLine(path, func(text string) error {
		fields := strings.Fields(text)
		if len(fields) == 0 || strings.HasPrefix(text, "#") {
			return nil
		}
		i, found := g.Lookup(fields[0])
		if !found || len(fields) != 2 {
			return fmt.Errorf("this is not a node and its %s: download the file again", n.attribute)
		}
		groups[i] = fields[1]
		return nil
	})
	if err != nil {
		return nil, err
	}
	if g, err = n.withGroups(g, groups); err != nil {
		return nil, &graphio.ParseError{File: path, Err: err}
	}
	return g, nil
}
