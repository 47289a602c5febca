package graphio

import (
	"cmp"
	"errors"
	"fmt"
	"math"
	"slices"
	"strings"
)

func (w *workbook) sample(sheet sheet, most int) (sample, error) {
	s := sample{whole: true}
	err := w.eachRow(sheet, func(r row) bool {
		s.rows = append(s.rows, r)
		s.whole = len(s.rows) < most
		return s.whole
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
	i, err := findColumn(option, asked, names, len(names))
	if err != nil {
		return sheet{}, fmt.Errorf("%s is %q: choose one of %s", option, asked, listed(names))
	}
	return w.sheets[i], nil
}

// chooseSheet prefers a visible sheet, then one with the header of an edge
// list, then one with a table at all; among equals, the first.
func (w *workbook) chooseSheet() (sheet, error) {
	if w.b.opt.Sheet != "" {
		return w.findSheet("Sheet", w.b.opt.Sheet)
	}
	var best sheet
	var others []sheet
	top := 0
	for _, sheet := range w.sheets {
		s, err := w.sample(sheet, sampleRows)
		if err != nil {
			return sheet, w.explain(sheet, err)
		}
		rows := s.data()
		if len(rows) == 0 || strings.EqualFold(sheet.name, w.b.opt.NodeSheet) {
			continue // a chart, say
		}
		score := 1
		if matrix, _, _ := findMatrix(rows, false); matrix >= 0 || findHeader(rows, &w.b.opt) >= 0 {
			score = 4
		} else if used := usedColumns(rows); len(used) > 1 && overlap(rows, used[0], used[1]) {
			score = 3
		} else if len(used) > 1 {
			score = 2
		}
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
		w.b.report.notef("Sheets not read (Sheet and NodeSheet choose them): %s.", listed(sheetNames(slices.DeleteFunc(others, func(s sheet) bool { return s == best }))))
	}
	return best, nil
}

func (b *builder) readWorkbook(data []byte) error {
	w, err := b.openWorkbook(data)
	if err != nil {
		return err
	}
	sheet, err := w.chooseSheet()
	if err != nil {
		return err
	}
	b.report.notef("The edges are from the sheet %s.", excerpt(sheet.name))
	if err := w.explain(sheet, w.readEdges(sheet)); err != nil || b.opt.NodeSheet == "" || b.opt.Nodes != "" {
		return err
	}
	return w.readNodes("")
}

func (w *workbook) readEdges(sheet sheet) error {
	s, err := w.sample(sheet, sampleRows)
	if err != nil {
		return err
	}
	s.rows = slices.DeleteFunc(s.rows, func(r row) bool { return r.line <= w.b.opt.SkipLines })
	rows, first, err := w.b.newRowReader(s)
	if err != nil {
		return err
	}
	var fault error
	err = w.eachRow(sheet, func(r row) bool {
		if r.line >= first.line && (!r.comment || !rows.comment(r.text, r.cells, r.line)) {
			fault = atLine(r.line, rows.add(r.cells, r.line))
		}
		return fault == nil
	})
	if err = cmp.Or(fault, err); err != nil {
		return err
	}
	return rows.done()
}

// readNodes reads the node table: NodeSheet, a sheet called "nodes", or the first.
func (w *workbook) readNodes(file string) error {
	asked := "1"
	if indexFold(sheetNames(w.sheets), "nodes") >= 0 {
		asked = "nodes"
	}
	sheet, err := w.findSheet("NodeSheet", cmp.Or(w.b.opt.NodeSheet, asked))
	if err != nil {
		return err
	}
	s, err := w.sample(sheet, math.MaxInt)
	if err == nil {
		err = w.b.addNodeTable(s, cmp.Or(file, sheet.name))
	}
	return w.explain(sheet, err)
}

// explain names the sheet in an error, and tells of formulas that were read as empty.
func (w *workbook) explain(s sheet, err error) error {
	const unsaved = "formulas with no saved value are read as empty; open the workbook and save it again"
	if err == nil {
		w.unsaved.report(&w.b.report, "Warning: "+unsaved+". Such cells")
		return nil
	}
	line := 0
	if e, ok := errors.AsType[*ParseError](err); ok {
		line, err = e.Line, e.Err
	}
	if w.unsaved.count > 0 {
		err = fmt.Errorf("%w (%s)", err, unsaved)
	}
	return errorAt(line, "in the sheet %s, %w", excerpt(s.name), err)
}
