package tscnb

import (
	"fmt"
	"math"
	"strings"
	"text/tabwriter"
	"time"

	"github.com/tensornotebooks/tensor-notebooks/tscnb/internal/cell/display"
	"github.com/tensornotebooks/tensor-notebooks/tscnb/internal/draw/compose"
	"github.com/tensornotebooks/tensor-notebooks/tscnb/internal/draw/scene"
	"github.com/tensornotebooks/tensor-notebooks/tscnb/internal/draw/web"
	"github.com/tensornotebooks/tensor-notebooks/tscnb/internal/store/sheetcsv"
	"github.com/tensornotebooks/tensor-notebooks/tscnb/internal/words"
	"github.com/tensornotebooks/tensor-notebooks/tscnb/tsc"
)

const (
	mostPrinted = 200 // rows, outside a notebook
	// A notebook holds at most so many of a table's rows, and bytes before compression.
	mostHeld      = 100_000
	mostHeldBytes = 8 << 20
)

func showTable(t Table) error {
	width, err := t.width()
	if err != nil {
		return err
	}
	if !display.InNotebook() {
		return emit(display.Output{Text: t.text(mostPrinted)})
	}
	body, script, markdown := web.Title(t.Title), "", ""
	if width > 0 {
		live := t.live(width)
		rows, err := live.HTML()
		if err != nil {
			return err
		}
		body, script, markdown = body+rows.HTML, rows.Script, live.Markdown()
	}
	return emit(display.Output{
		HTML:     web.Block(body + web.Notes(t.Notes...)),
		Script:   script,
		Markdown: web.Markdown(t.Title, markdown, t.Notes...),
		Text:     t.text(web.StillRows(len(t.Rows))),
	})
}

// text returns the table as aligned lines, with at most the given rows.
func (t Table) text(most int) string {
	var text strings.Builder
	aligned := tabwriter.NewWriter(&text, 0, 0, 2, ' ', 0)
	fmt.Fprintf(aligned, "%s\n%s\n", t.Title, strings.Join(t.Columns, "\t"))
	rows := t.values(t.Rows[:min(most, len(t.Rows))])
	wide := wideColumns(rows)
	for _, row := range rows {
		texts := make([]string, len(row))
		for k, value := range row {
			c, _ := cell(value, wide[k])
			texts[k] = strings.Join(strings.Fields(c.Text), " ")
		}
		fmt.Fprintln(aligned, strings.Join(texts, "\t"))
	}
	_ = aligned.Flush() // a Builder cannot fail
	for _, note := range t.Notes {
		fmt.Fprintln(&text, note)
	}
	return strings.TrimSpace(text.String() + web.FirstRows(most, len(t.Rows)))
}

// live returns as many of the rows as a notebook should hold.
func (t Table) live(width int) web.LiveTable {
	live := web.LiveTable{Name: t.Title, Head: t.Columns, Numeric: make([]bool, width), Total: len(t.Rows)}
	for _, name := range t.header(width) {
		live.HeadCSV = append(live.HeadCSV, string(sheetcsv.AppendCell(nil, name)))
	}
	size, colors := 0, palettes{}
	rows := t.values(t.Rows[:min(mostHeld, len(t.Rows))])
	wide := wideColumns(rows)
	for i, row := range rows {
		if size > mostHeldBytes {
			break
		}
		cells := make([]web.Cell, width)
		for k, value := range row {
			c, isNumber := cell(value, wide[k])
			c.Color, c.Rank = colors.marks(t.Rows[i][k])
			cells[k], live.Numeric[k] = c, live.Numeric[k] || isNumber
			size += len(c.Text) + len(c.CSV) + 3
		}
		live.Rows = append(live.Rows, cells)
	}
	return live
}

// palettes remember the looks of each result's clusters, which take a pass over its edges to choose.
type palettes map[*tsc.Result][]scene.Key

// marks returns a value's colour, and a number to sort it by, if it has either.
func (p palettes) marks(value any) (color, rank string) {
	switch value := value.(type) {
	case clusterName:
		if value.cluster < 0 {
			return scene.Pale, ""
		} else if p[value.result] == nil {
			p[value.result] = compose.ClusterKeys(value.result)
		}
		return p[value.result][value.cluster].Color, ""
	case resultName:
		return p.marks(value.method)
	case tsc.Method:
		return compose.MethodKey(value).Color, ""
	case time.Duration:
		return "", fmt.Sprint(value.Seconds())
	}
	return "", ""
}

// wideColumns marks those with a number of five digits or more.
func wideColumns(rows [][]any) map[int]bool {
	wide := map[int]bool{}
	for _, row := range rows {
		for k, value := range row {
			whole, _ := value.(int64)
			if x, _ := value.(float64); math.Abs(x+float64(whole)) >= 10_000 {
				wide[k] = true
			}
		}
	}
	return wide
}

// cell takes a [plain] value.
func cell(value any, wide bool) (c web.Cell, isNumber bool) {
	c.Text, c.CSV = fmt.Sprint(value), string(sheetcsv.AppendCell(nil, value))
	switch value := value.(type) {
	case nil:
		c.Text = "–"
	case float64:
		c.Text, isNumber = words.Figure(value, wide), true
	case int64:
		if isNumber = true; value > -1e15 && value < 1e15 {
			c.Text = words.Figure(float64(value), wide)
		}
	case sheetcsv.Value:
		isNumber = value.Number
	case uint64:
		isNumber = true
	}
	return c, isNumber
}
