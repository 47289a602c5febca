package codec

import (
	"fmt"
	"strings"

	"github.com/tensornotebooks/tensor-notebooks/tscnb/internal/words/cite"
)

// A Report gathers what graphio's own Report tells the user.
type Report struct {
	Format, Compression, Encoding, Delimiter                                    string
	Header                                                                      bool
	Records, Undirected, Unselected, SelfLoops, Repeats, SkippedLines, Comments int
	Hyperedges                                                                  [][]string
	Notes                                                                       []string
}

// Notef adds a note, which should be a whole sentence.
func (r *Report) Notef(format string, args ...any) {
	r.Notes = append(r.Notes, fmt.Sprintf(format, args...))
}

// Skip counts a line that is not data, and quotes the first few.
func (r *Report) Skip(line int, text string) {
	if r.SkippedLines++; r.SkippedLines <= 3 {
		r.Notef("Skipped line %d: %s.", line, cite.Excerpt(strings.TrimSpace(text)))
	}
}

// A Tally counts one kind of oddity and remembers where it began.
type Tally struct{ Count, first int }

// Add counts an oddity on a line.
func (t *Tally) Add(line int) {
	if t.Count++; t.Count == 1 {
		t.first = line
	}
}

// Report adds a note, if there was any oddity.
func (t *Tally) Report(r *Report, what string) {
	if t.first > 0 {
		r.Notef("%s: %d, first on line %d.", what, t.Count, t.first)
	} else if t.Count > 0 {
		r.Notef("%s: %d.", what, t.Count)
	}
}
