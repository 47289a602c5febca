package web

import (
	"encoding/json"
	"fmt"

	"github.com/tensornotebooks/tensor-notebooks/tscnb/internal/words"
)

// A LiveTable is a [Table] with a script that sorts, filters, pages and
// downloads it. Each cell brings its text and its CSV, so the script formats nothing.
type LiveTable struct {
	Name    string   `json:"name"` // of the download
	Head    []string `json:"head"`
	HeadCSV []string `json:"headCSV"`
	Numeric []bool   `json:"numeric"`
	Total   int      `json:"total"` // rows, of which Rows may hold only the first
	Rows    [][]Cell `json:"-"`
}

const pageRows = 20

// StillRows returns how many of a table's rows show where scripts do not run.
func StillRows(total int) int {
	if total > 3*pageRows {
		return pageRows
	}
	return total
}

// FirstRows says that only some rows are shown, if that is so.
func FirstRows(shown, total int) string {
	if shown >= total {
		return ""
	}
	return fmt.Sprintf("The first %s of %s are shown.", words.Int(shown), words.Count(total, "row"))
}

// HTML returns the table's first rows, and the script with all that it holds.
func (t LiveTable) HTML() (Part, error) {
	shown := min(StillRows(t.Total), len(t.Rows))
	still := Table(t.Head, t.Rows[:shown], t.Numeric) + Notes(FirstRows(shown, t.Total))
	if t.Total < 2 {
		return Part{HTML: still}, nil
	}
	data, err := json.Marshal(struct {
		LiveTable
		PageRows int     `json:"pageRows"`
		Columns  [][]any `json:"columns"`
	}{t, pageRows, t.columns()})
	if err == nil {
		data, err = pack(data)
	}
	if err != nil {
		return Part{}, fmt.Errorf("cannot encode the table: %w", err)
	}
	id, start := given(data, "table.css")
	return Part{fill("table.html", "id", id, "still", still), call("table.js", "tscnb.mountTable("+start+")")}, nil
}

// Markdown returns the rows that [LiveTable.HTML] shows where scripts do not run.
func (t LiveTable) Markdown() string {
	shown := min(StillRows(t.Total), len(t.Rows))
	return Markdown("", MarkdownTable(t.Head, t.Rows[:shown], t.Numeric), FirstRows(shown, t.Total))
}

// columns returns the cells by column, which compresses better, each in its shortest form.
func (t LiveTable) columns() [][]any {
	columns := make([][]any, len(t.Numeric))
	for _, row := range t.Rows {
		for k, c := range row {
			var short any = []string{c.Text, c.CSV, c.Color, c.Rank}
			if c == (Cell{Text: c.Text, CSV: c.Text}) {
				short = c.Text
			} else if c.Color+c.Rank == "" {
				short = []string{c.Text, c.CSV}
			}
			columns[k] = append(columns[k], short)
		}
	}
	return columns
}
