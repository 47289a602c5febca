package graphio

import (
	"archive/zip"
	"bytes"
	"cmp"
	"errors"
	"fmt"
	"io"
	"math"
	"regexp"
	"slices"
	"strconv"
	"strings"

	"github.com/xuri/excelize/v2"
)

type workbook struct {
	file     *excelize.File
	b        *builder
	date     *regexp.Regexp
	from1904 bool
}

// withWorkbook opens a workbook whose size unpack has checked.
func (b *builder) withWorkbook(data []byte, use func(*workbook) error) error {
	// excelize takes a fault in a sheet's XML for its end, so that is checked beside it.
	sound := make(chan error, 1)
	go func() { sound <- b.checkParts(data) }()
	_, err := guarded(func() (*workbook, error) {
		// With equal limits, nothing is written to temporary files.
		file, err := excelize.OpenReader(bytes.NewReader(data), excelize.Options{UnzipSizeLimit: math.MaxInt64, UnzipXMLSizeLimit: math.MaxInt64})
		if err != nil {
			return nil, damaged("xlsx", err)
		}
		defer func() { _ = file.Close() }()
		props, _ := file.GetWorkbookProps() // without them, dates start in 1900
		w := &workbook{file: file, b: b, from1904: props.Date1904 != nil && *props.Date1904}
		w.date = regexp.MustCompile(`\d[-/.]\d+[-/.]\d|\b(Jan|Feb|Mar|Apr|May|Jun|Jul|Aug|Sep|Oct|Nov|Dec)`)
		return w, use(w)
	})
	return cmp.Or(<-sound, err)
}

func (b *builder) checkParts(data []byte) error {
	archive, err := zip.NewReader(bytes.NewReader(data), int64(len(data)))
	if err != nil {
		return damaged("xlsx", err)
	}
	alive := func(*element) error { return b.ctx.Err() }
	for _, f := range archive.File {
		if name := strings.ToLower(f.Name); !strings.HasSuffix(name, ".xml") || (!strings.Contains(name, "sheet") && !strings.Contains(name, "strings")) {
			continue
		}
		var part io.Reader
		if part, err = f.Open(); err == nil {
			err = walkXML(part, b.opt.Limits, alive, alive)
		}
		if fault, ok := errors.AsType[*ParseError](err); ok {
			err = fault.Err // a line of XML means nothing to the user
		}
		if err != nil {
			return fmt.Errorf("the workbook's part %s cannot be read: %w", excerpt(f.Name), err)
		}
	}
	return nil
}

// eachRow calls use on the rows that are not empty, until it returns false.
func (w *workbook) eachRow(sheet string, use func(row) bool) error {
	stored, err := w.file.Rows(sheet)
	if err != nil {
		return damaged("xlsx", err)
	}
	shown, err := w.file.Rows(sheet)
	if err != nil {
		return damaged("xlsx", err)
	}
	for line := 1; stored.Next() && shown.Next() && w.b.ctx.Err() == nil; line++ {
		cells, err := stored.Columns(excelize.Options{RawCellValue: true})
		texts, errShown := shown.Columns()
		if err = cmp.Or(err, errShown); err != nil {
			return atLine(line, damaged("xlsx", err))
		}
		for i := range cells {
			cells[i] = strings.TrimSpace(w.value(cells[i], cell(texts, i)))
		}
		if filled(cells) > 0 && !use(row{cells: cells, text: strings.Join(cells, ","), line: line, comment: w.b.opt.isComment(cells[0]) && cells[0] != "#"}) {
			break
		}
	}
	return cmp.Or(stored.Close(), shown.Close(), w.b.ctx.Err())
}

// value is a cell's stored value, except that a number shown as "007" is that
// text, and a date is written as 2006-01-02.
func (w *workbook) value(stored, shown string) string {
	x, numeric := plainNumber(stored)
	if stored == shown || !numeric {
		return stored
	}
	if y, _ := plainNumber(shown); (x == y && len(shown) > 1 && shown[0] == '0' && allDigits(shown)) || shown == "TRUE" || shown == "FALSE" {
		return shown
	}
	if day, err := excelize.ExcelDateToTime(x, w.from1904); err == nil && w.date.MatchString(shown) && !isNumber(shown) {
		return strings.TrimSuffix(day.Format("2006-01-02 15:04:05"), " 00:00:00")
	}
	if allDigits(stored) {
		return stored
	}
	return strconv.FormatFloat(x, 'f', -1, 64)
}

func (w *workbook) sample(sheet string, most int) (sample, error) {
	s := sample{whole: true}
	err := w.eachRow(sheet, func(r row) bool {
		s.rows = append(s.rows, r)
		s.whole = len(s.rows) < most
		return s.whole
	})
	return s, err
}

func (w *workbook) findSheet(option, asked string) (string, error) {
	sheets := w.file.GetSheetList()
	i, err := findColumn(option, asked, sheets, len(sheets))
	if err != nil {
		return "", fmt.Errorf("%s is %q: choose one of %s", option, asked, listed(sheets))
	}
	return sheets[i], nil
}

// chooseSheet prefers a visible sheet, then one with the header of an edge
// list, then one with a table at all; among equals, the first.
func (w *workbook) chooseSheet() (string, error) {
	if w.b.opt.Sheet != "" {
		return w.findSheet("Sheet", w.b.opt.Sheet)
	}
	best, top := "", 0
	var others []string
	for _, sheet := range w.file.GetSheetList() {
		s, err := w.sample(sheet, sampleRows)
		rows := s.data()
		if err != nil || len(rows) == 0 || strings.EqualFold(sheet, w.b.opt.NodeSheet) {
			continue // a chart, say; checkParts reports damage
		}
		score := 1
		if matrix, _, _ := findMatrix(rows, false); matrix >= 0 || findHeader(rows, &w.b.opt) >= 0 {
			score = 4
		} else if used := usedColumns(rows); len(used) > 1 && overlap(rows, used[0], used[1]) {
			score = 3
		} else if len(used) > 1 {
			score = 2
		}
		if visible, _ := w.file.GetSheetVisible(sheet); visible {
			score += 2
		}
		if others = append(others, sheet); score > top {
			best, top = sheet, score
		}
	}
	if best == "" {
		return "", errors.New("the workbook has no sheet with edges in it: check that this is the right file")
	} else if len(others) > 1 {
		w.b.report.notef("Sheets not read (Sheet and NodeSheet choose them): %s.", listed(slices.DeleteFunc(others, func(s string) bool { return s == best })))
	}
	return best, nil
}

func (b *builder) readWorkbook(data []byte) error {
	return b.withWorkbook(data, func(w *workbook) error {
		sheet, err := w.chooseSheet()
		if err != nil {
			return err
		}
		b.report.notef("The edges are from the sheet %s.", excerpt(sheet))
		if err := w.readEdges(sheet); err != nil {
			return inSheet(sheet, err)
		}
		if b.opt.NodeSheet == "" || b.opt.Nodes != "" {
			return nil
		}
		return w.readNodes("")
	})
}

func (w *workbook) readEdges(sheet string) error {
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
	if indexFold(w.file.GetSheetList(), "nodes") >= 0 {
		asked = "nodes"
	}
	sheet, err := w.findSheet("NodeSheet", cmp.Or(w.b.opt.NodeSheet, asked))
	if err != nil {
		return err
	}
	s, err := w.sample(sheet, math.MaxInt)
	if err == nil {
		err = w.b.addNodeTable(s, cmp.Or(file, sheet))
	}
	return inSheet(sheet, err)
}

func inSheet(sheet string, err error) error {
	if err == nil {
		return nil
	}
	line := 0
	if e, ok := errors.AsType[*ParseError](err); ok {
		line, err = e.Line, e.Err
	}
	return errorAt(line, "in the sheet %s, %w", excerpt(sheet), err)
}
