package graphio

import (
	"strings"

	"github.com/tensornotebooks/tensor-notebooks/tscnb/graphio/internal/codec"
	"github.com/tensornotebooks/tensor-notebooks/tscnb/internal/words/cite"
)

// A Report says what a reader detected, and what it left out.
type Report struct {
	Format      Format `json:"format"`
	Compression string `json:"compression,omitempty"` // "gzip", "bzip2", "xz", "zstd" or "zip"
	Encoding    string `json:"encoding,omitempty"`
	Delimiter   string `json:"delimiter,omitempty"` // " " is any run of blanks
	Header      bool   `json:"header"`

	// Records counts the edges as the file lists them. Undirected of those were
	// taken both ways, and Unselected were left out by Options.Where.
	Records    int `json:"records"`
	Undirected int `json:"undirected"`
	Unselected int `json:"unselected"`
	SelfLoops  int `json:"selfLoops"`
	// Repeats counts directed edges merged into an earlier one.
	Repeats int `json:"repeats"`
	// SkippedLines counts titles, stray lines and totals, but not Comments or
	// empty lines.
	SkippedLines int `json:"skippedLines"`
	Comments     int `json:"comments"`

	// Hyperedges holds the groups of a hyperedge list, by their nodes' names.
	Hyperedges [][]string `json:"hyperedges,omitempty"`

	// Notes says all this in sentences, with any doubts. They name no folder,
	// and are also the graph's notes.
	Notes []string `json:"notes"`
}

// String returns the notes, one a line.
func (r Report) String() string { return strings.Join(r.Notes, "\n") }

// newReport puts the detected form before the decoder's notes, and the counts after.
func newReport(r codec.Report) Report {
	r.Notes = append([]string{"Read as " + form(r) + "."}, r.Notes...)
	if r.Undirected > 0 {
		r.Notef("Undirected edges, which count both ways: %d.", r.Undirected)
	}
	r.Notef("Edges listed: %d. Self loops dropped: %d. Repeated edges merged: %d. Lines skipped: %d.", r.Records, r.SelfLoops, r.Repeats, r.SkippedLines)
	return Report{
		Format: Format(r.Format), Compression: r.Compression, Encoding: r.Encoding, Delimiter: r.Delimiter, Header: r.Header,
		Records: r.Records, Undirected: r.Undirected, Unselected: r.Unselected, SelfLoops: r.SelfLoops, Repeats: r.Repeats,
		SkippedLines: r.SkippedLines, Comments: r.Comments, Hyperedges: r.Hyperedges, Notes: r.Notes,
	}
}

// form describes a file, as in "an edge list, UTF-8, separated by tabs".
func form(r codec.Report) string {
	format, _ := Format(r.Format).lookup()
	parts := []string{format.Title}
	for _, part := range []string{r.Compression, r.Encoding} {
		if part != "" {
			parts = append(parts, part)
		}
	}
	if name, known := map[string]string{" ": "blanks", "\t": "tabs", ",": "commas", ";": "semicolons"}[r.Delimiter]; known {
		parts = append(parts, "separated by "+name)
	} else if r.Delimiter != "" {
		parts = append(parts, "separated by "+cite.Excerpt(r.Delimiter))
	}
	if r.Header {
		parts = append(parts, "with a header")
	}
	return strings.Join(parts, ", ")
}
