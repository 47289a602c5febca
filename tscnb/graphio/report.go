package graphio

import (
	"fmt"
	"strings"
)

// A Report says what a reader detected, and what it left out.
type Report struct {
	Format      Format `json:"format"`
	Compression string `json:"compression,omitempty"` // "gzip", "bzip2" or "zip"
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

	// Notes says all this in sentences, with any doubts. They name no folder,
	// and are also the graph's notes.
	Notes []string `json:"notes"`
}

// String returns the notes, one a line.
func (r Report) String() string { return strings.Join(r.Notes, "\n") }

func (r *Report) notef(format string, args ...any) {
	r.Notes = append(r.Notes, fmt.Sprintf(format, args...))
}

// skip counts a line that is not data, and quotes the first few.
func (r *Report) skip(line int, text string) {
	if r.SkippedLines++; r.SkippedLines <= 3 {
		r.notef("Skipped line %d: %s.", line, excerpt(strings.TrimSpace(text)))
	}
}

// summarise puts the detected form before the reader's notes, and the counts after.
func (r *Report) summarise() {
	form := []string{map[Format]string{
		EdgeList: "an edge list", Matrix: "an adjacency matrix", XLSX: "an Excel workbook", MatrixMarket: "Matrix Market",
		GraphML: "GraphML", GEXF: "GEXF", GML: "GML", Pajek: "Pajek", DOT: "DOT",
	}[r.Format]}
	for _, part := range []string{r.Compression, r.Encoding} {
		if part != "" {
			form = append(form, part)
		}
	}
	if name, known := map[string]string{" ": "blanks", "\t": "tabs", ",": "commas", ";": "semicolons"}[r.Delimiter]; known {
		form = append(form, "separated by "+name)
	} else if r.Delimiter != "" {
		form = append(form, "separated by "+excerpt(r.Delimiter))
	}
	if r.Header {
		form = append(form, "with a header")
	}
	r.Notes = append([]string{"Read as " + strings.Join(form, ", ") + "."}, r.Notes...)
	if r.Undirected > 0 {
		r.notef("Undirected edges, which count both ways: %d.", r.Undirected)
	}
	r.notef("Edges listed: %d. Self loops dropped: %d. Repeated edges merged: %d. Lines skipped: %d.", r.Records, r.SelfLoops, r.Repeats, r.SkippedLines)
}

// A tally counts one kind of oddity and remembers where it began.
type tally struct{ count, first int }

func (t *tally) add(line int) {
	if t.count++; t.count == 1 {
		t.first = line
	}
}

func (t *tally) report(r *Report, what string) {
	if t.count > 0 {
		r.notef("%s: %d, first on line %d.", what, t.count, t.first)
	}
}
