// Package xlsx reads Excel workbooks, and hands their rows to package table.
package xlsx

import (
	"cmp"
	"errors"
	"fmt"
	"math"
	"slices"
	"strings"

	"github.com/tensornotebooks/tensor-notebooks/tscnb/graphio/internal/codec"
	"github.com/tensornotebooks/tensor-notebooks/tscnb/graphio/internal/input"
	"github.com/tensornotebooks/tensor-notebooks/tscnb/graphio/internal/scan"
	"github.com/tensornotebooks/tensor-notebooks/tscnb/graphio/internal/table"
	"github.com/tensornotebooks/tensor-notebooks/tscnb/internal/words/cite"
)

// Format is any zip archive that package input leaves packed.
var Format = codec.Format{
	Name: "xlsx", Title: "an Excel workbook", Extensions: []string{".xlsx", ".xlsm"},
	Sniff:  func(h scan.Head) bool { return input.IsZip(h.Text) },
	Decode: decode, Binary: true,
}

func (w *workbook) sample(sheet sheet, most int) (table.Sample, error) {
	s := table.Sample{Whole: true}
	err := w.eachRow(sheet, func(r table.Row) bool {
		s.Rows = append(s.Rows, r)
		s.Whole = len(s.Rows) < most
		return s.Whole
	})
	return s, err
}

func sheetNames(sheets []sheet) (names []string) {
	for _, s := range sheets {
		names = append(names, s.name)
	}
	return names
}

func (w *workbook) findSheet(option, asked string) (sheet, error) {
	names := sheetNames(w.sheets)
	i, err := table.FindColumn(option, asked, names, len(names))
	if err != nil {
		return sheet{}, fmt.Errorf("%s is %q: choose one of %s", option, asked, cite.Listed(names))
	}
	return w.sheets[i], nil
}

// chooseSheet prefers a visible sheet, then one with the header of an edge
// list, then one with a table at all; among equals, the first.
func (w *workbook) chooseSheet() (sheet, error) {
	if w.b.Opt.Sheet != "" {
		return w.findSheet("Sheet", w.b.Opt.Sheet)
	}
	var best sheet
	var others []sheet
	top := 0
	for _, sheet := range w.sheets {
		s, err := w.sample(sheet, table.SampleRows)
		if err != nil {
			return sheet, w.explain(sheet, err)
		}
		rows := s.Data()
		if len(rows) == 0 || strings.EqualFold(sheet.name, w.b.Opt.NodeSheet) {
			continue // a chart, say
		}
		score := table.Likeness(rows, &w.b.Opt)
		if sheet.visible {
			score += 2
		}
		if others = append(others, sheet); score > top {
			best, top = sheet, score
		}
	}
	if top == 0 {
		return best, errors.New("the workbook has no sheet with edges in it: check that this is the right file")
	} else if len(others) > 1 {
		w.b.Report.Notef("Sheets not read (Sheet and NodeSheet choose them): %s.", cite.Listed(sheetNames(slices.DeleteFunc(others, func(s sheet) bool { return s == best }))))
	}
	return best, nil
}

func decode(b *codec.Builder, t *scan.Stream) error {
	w, err := openWorkbook(b, t.Head)
	if err != nil {
		return err
	}
	sheet, err := w.chooseSheet()
	if err != nil {
		return err
	}
	b.Report.Notef("The edges are from the sheet %s.", cite.Excerpt(sheet.name))
	if err := w.explain(sheet, w.readEdges(sheet)); err != nil || b.Opt.NodeSheet == "" || b.Opt.Nodes != "" {
		return err
	}
	return w.readNodes("")
}

// DecodeNodes adds the node table of a workbook, which the notes call file.
func DecodeNodes(b *codec.Builder, t *scan.Stream, file string) error {
	w, err := openWorkbook(b, t.Head)
	if err != nil {
		return err
	}
	return w.readNodes(file)
}

func (w *workbook) readEdges(sheet sheet) error {
	s, err := w.sample(sheet, table.SampleRows)
	if err != nil {
		return err
	}
	skips, err := w.applyNodeXL(sheet, s.Rows)
	if err != nil {
		return err
	}
	s.Rows = slices.DeleteFunc(s.Rows, skips)
	var skipped codec.Tally
	err = table.ReadRows(w.b, s, func(use func(table.Row) bool) error {
		skipped = codec.Tally{}
		return w.eachRow(sheet, func(r table.Row) bool {
			if skips(r) {
				skipped.Add(r.Line)
				return true
			}
			return use(r)
		})
	})
	w.b.Report.SkippedLines += skipped.Count
	skipped.Report(&w.b.Report, "Edges left out because their Visibility, or a vertex's, is Skip")
	return err
}

// readNodes reads the node table: NodeSheet, a sheet called "nodes", or the first.
func (w *workbook) readNodes(file string) error {
	asked := "1"
	if scan.IndexFold(sheetNames(w.sheets), "nodes") >= 0 {
		asked = "nodes"
	}
	sheet, err := w.findSheet("NodeSheet", cmp.Or(w.b.Opt.NodeSheet, asked))
	if err != nil {
		return err
	}
	s, err := w.sample(sheet, math.MaxInt)
	if err == nil {
		err = table.AddNodeTable(w.b, s, cmp.Or(file, sheet.name))
	}
	return w.explain(sheet, err)
}

// explain names the sheet in an error, and tells of formulas that were read as empty.
func (w *workbook) explain(s sheet, err error) error {
	const unsaved = "formulas with no saved value are read as empty; open the workbook and save it again"
	if err == nil {
		w.unsaved.Report(&w.b.Report, "Warning: "+unsaved+". Such cells")
		return nil
	}
	line := 0
	if e, ok := errors.AsType[*scan.Error](err); ok {
		line, err = e.Line, e.Err
	}
	if w.unsaved.Count > 0 {
		err = fmt.Errorf("%w (%s)", err, unsaved)
	}
	return scan.ErrorAt(line, "in the sheet %s, %w", cite.Excerpt(s.name), err)
}
