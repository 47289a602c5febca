package tscnb

import (
	"errors"
	"fmt"
	"os"
	"reflect"
	"strings"

	"github.com/go-echarts/go-echarts/v2/components"
	"gonum.org/v1/plot"

	"github.com/tensornotebooks/tensor-notebooks/tscnb/figure"
	"github.com/tensornotebooks/tensor-notebooks/tscnb/internal/cell/display"
	"github.com/tensornotebooks/tensor-notebooks/tscnb/internal/cell/live"
	"github.com/tensornotebooks/tensor-notebooks/tscnb/internal/draw/compose"
	"github.com/tensornotebooks/tensor-notebooks/tscnb/internal/draw/web"
	"github.com/tensornotebooks/tensor-notebooks/tscnb/motif"
	"github.com/tensornotebooks/tensor-notebooks/tscnb/tsc"
)

// Show displays each item in the notebook:
//
//   - a [Graph], [Result], [Comparison], [Flows], [Hierarchy], [Timeline] or [MotifCounts] as its figure, with its table and notes;
//   - a [Ranking] as its table, and a figure of each lead that stands out;
//   - a [Figure] as a live chart, over a picture for where scripts do not run;
//   - a gonum/plot plot, or a slice of them, as a picture;
//   - a go-echarts chart, or each chart of a page, live and offline, without any JavaScript of its own;
//   - a [Table], a struct or a slice of structs as a table;
//   - anything else as the text that fmt would print.
//
// A nil error shows nothing. If an item is an error or cannot be shown, the cell ends
// as by [Check]. Outside a notebook,
// Show prints tables as text and figures as their descriptions.
func Show(items ...any) {
	for _, item := range items {
		if err, failed := item.(error); failed { // first, for Show(Cluster(…))
			Check(err)
		}
	}
	for _, item := range items {
		Check(show(item))
	}
}

func show(item any) error {
	if item == nil {
		return nil
	}
	if v := reflect.ValueOf(item); v.Kind() == reflect.Pointer && v.IsNil() {
		return fmt.Errorf("cannot show a nil %T: check the error of the call that made it, as Must does", item)
	}
	switch v := item.(type) {
	case error:
		return v
	case Figure:
		return showFigure(v)
	case *plot.Plot:
		return showFigure(figure.FromPlots(v))
	case []*plot.Plot:
		return showFigure(figure.FromPlots(v...))
	case web.Chart:
		part, text, markdown, err := web.Own(v)
		if err != nil {
			return err
		}
		if display.InNotebook() {
			text = markdown // which has the first values, and pandoc gives Word only the text
		}
		return emit(display.Output{HTML: part.HTML, Script: part.Script, Markdown: markdown, Text: text})
	case *components.Page:
		return showPage(v)
	case Table:
		return showTable(v)
	case *Graph:
		if err := showFigure(figure.Graph(v)); err != nil || len(v.Notes()) == 0 {
			return err
		}
		return showTable(Table{Notes: v.Notes()})
	case *Result:
		return showBoth(v.Plot(), v.Table)
	case *tsc.Result:
		return show(&Result{Result: v})
	case *Comparison:
		return showBoth(v.Plot(), v.Table)
	case *Ranking:
		return v.show()
	case *Flows:
		return showBoth(v.Plot(), v.Table)
	case *Timeline:
		return showBoth(v.Plot(), v.Table)
	case *Hierarchy:
		return showBoth(v.Plot(), v.Table)
	case MotifCounts:
		if v.hasChance() {
			return showBoth(v.Plot(), v.Table)
		}
		return showFigure(v.Plot())
	case []motif.Count:
		return show(MotifCounts(v))
	case *Figure, *Table:
		return show(reflect.ValueOf(v).Elem().Interface())
	case Comparison:
		return show(&v)
	case Result:
		return show(&v)
	}
	if t, isTable := tableOf(item); isTable {
		return showTable(t)
	}
	text := fmt.Sprint(item)
	return emit(display.Output{HTML: web.Block(web.Text(text)), Text: text})
}

func showPage(page *components.Page) error {
	if len(page.Charts) == 0 {
		return errors.New("the page has no charts: add some with AddCharts")
	}
	err := web.CheckScripts(page.Assets)
	for i := 0; i < len(page.Charts) && err == nil; i++ {
		err = show(page.Charts[i])
	}
	return err
}

func showBoth(f Figure, table func() Table) error {
	if err := showFigure(f); err != nil {
		return err
	}
	return showTable(table())
}

func showFigure(f Figure) error {
	spec, slot := compose.Of(f), display.Slot("")
	var note string
	if spec.Live && spec.Open != nil && spec.Check() == nil {
		var err error
		if slot, note, err = live.Run(spec, begin); err != nil || note == "" {
			return err
		}
	}
	ctx, done := begin()
	s, err := spec.Scene(ctx)
	if done(); err != nil {
		return err
	}
	if !display.InNotebook() {
		return emit(display.Output{Text: s.Text()})
	}
	s.Hint = strings.TrimSpace(note + " " + s.Hint)
	return live.Show(slot, s)
}

func emit(out display.Output) error {
	if display.InNotebook() {
		return display.Show(out)
	}
	_, err := fmt.Fprintln(os.Stdout, out.Text)
	return err
}
