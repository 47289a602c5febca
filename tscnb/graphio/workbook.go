package graphio

import (
	"archive/zip"
	"bytes"
	"cmp"
	"errors"
	"fmt"
	"io"
	"path"
	"strconv"
	"strings"
)

// A workbook streams the values of an xlsx file. excelize is not used: it would
// be linked into every cell, and it takes a fault in a sheet's XML for its end.
type workbook struct {
	b        *builder
	parts    map[string]*zip.File // by partName
	sheets   []sheet
	shared   []string
	formats  []numberFormat // by a cell's style
	from1904 bool
	unsaved  tally // formulas with no value, in the sheet last read
}

type sheet struct {
	name, part string
	visible    bool
}

var errEnough = errors.New("no more rows are wanted")

func partName(name string) string {
	return strings.ToLower(path.Clean("/" + strings.ReplaceAll(name, `\`, "/")))
}

func isWorkbookPart(name string) bool { return path.Base(partName(name)) == "workbook.xml" }

// openWorkbook reads all but the sheets, from an archive whose size unpack has checked.
func (b *builder) openWorkbook(data []byte) (*workbook, error) {
	archive, err := zip.NewReader(bytes.NewReader(data), int64(len(data)))
	if err != nil {
		return nil, damaged("xlsx", err)
	}
	w, main := &workbook{b: b, parts: map[string]*zip.File{}}, ""
	for _, f := range archive.File {
		if w.parts[partName(f.Name)] = f; isWorkbookPart(f.Name) && (main == "" || partName(f.Name) == "/xl/workbook.xml") {
			main = partName(f.Name)
		}
	}
	folder, targets := path.Dir(main), map[string]string{} // by id, and by kind
	err = w.walk(path.Join(folder, "_rels/workbook.xml.rels"), func(e *element) error {
		target := e.get("Target")
		if !strings.HasPrefix(target, "/") {
			target = folder + "/" + target
		}
		targets[e.get("Id")], targets["/"+path.Base(e.get("Type"))] = partName(target), partName(target)
		return nil
	})
	if err != nil {
		return nil, err
	}
	err = w.walk(main, func(e *element) error {
		if e.name == "sheet" {
			w.sheets = append(w.sheets, sheet{e.get("name"), targets[e.get("id")], cmp.Or(e.get("state"), "visible") == "visible"})
		} else if from1904, _ := strconv.ParseBool(e.get("date1904")); from1904 {
			w.from1904 = true
		}
		return nil
	})
	if part := cmp.Or(targets["/sharedStrings"], path.Join(folder, "sharedstrings.xml")); err == nil && w.parts[part] != nil {
		err = w.readShared(part)
	}
	if part := targets["/styles"]; err == nil && w.parts[part] != nil {
		err = w.readFormats(part)
	}
	return w, err
}

// walk calls leave at the end of each of a part's elements.
func (w *workbook) walk(part string, leave func(*element) error) (err error) {
	if w.parts[part] == nil {
		return damaged("xlsx", fmt.Errorf("it lacks the part %s", excerpt(part)))
	}
	var r io.Reader
	if r, err = w.parts[part].Open(); err == nil {
		err = walkXML(r, w.b.opt.Limits, func(*element) error { return nil }, leave)
	}
	if fault, ok := errors.AsType[*ParseError](err); ok {
		err = fault.Err // a line of XML means nothing to the user
	}
	if err != nil {
		return fmt.Errorf("the workbook's part %s cannot be read: %w", excerpt(part), err)
	}
	return nil
}

// isText reports whether an element is a run of a text, and not its pronunciation.
func isText(e *element) bool { return e.name == "t" && e.inside("rPh") == nil }

func (w *workbook) readShared(part string) error {
	var text []byte
	return w.walk(part, func(e *element) error {
		if isText(e) {
			text = append(text, e.text...)
		} else if e.name == "si" {
			w.shared, text = append(w.shared, unescapeCell(string(text))), text[:0]
		}
		return nil
	})
}

func (w *workbook) readFormats(part string) error {
	codes := map[string]string{}
	return w.walk(part, func(e *element) error {
		if id := e.get("numFmtId"); e.name == "numFmt" && e.inside("numFmts") != nil {
			codes[id] = e.get("formatCode")
		} else if e.name == "xf" && e.inside("cellXfs") != nil {
			w.formats = append(w.formats, newNumberFormat(id, codes[id]))
		}
		return nil
	})
}

// eachRow calls use on the rows that are not empty, until it returns false.
func (w *workbook) eachRow(s sheet, use func(row) bool) error {
	var cells []string
	var stored []byte
	var formula bool
	line, column := 1, 0 // of the next row and cell, which need not say where they are
	w.unsaved = tally{}
	err := w.walk(s.part, func(e *element) error {
		switch {
		case e.inside("sheetData") == nil:
		case e.name == "f":
			formula = true
		case e.name == "v" || isText(e):
			stored = append(stored, e.text...)
		case e.name == "c":
			line, column = rowNumber(e.parent, line), columnNumber(e.get("r"), column)
			if formula && len(stored) == 0 && e.get("t") != "str" {
				w.unsaved.add(line)
			}
			value, ok := w.value(string(stored), e.get("t"), e.get("s"))
			if !ok || column >= maxColumns {
				return fmt.Errorf("a cell of row %d is damaged: open the workbook and save it again", line)
			} else if value = strings.TrimSpace(value); value != "" {
				cells = append(cells, make([]string, max(0, column+1-len(cells)))...)
				cells[column] = value
			}
			stored, formula, column = stored[:0], false, column+1
		case e.name == "row":
			line = rowNumber(e, line)
			if cells != nil && !use(row{cells: cells, text: strings.Join(cells, ","), line: line, comment: w.b.opt.isComment(cells[0]) && cells[0] != "#"}) {
				return errEnough
			}
			cells, line, column = nil, line+1, 0
			return w.b.ctx.Err()
		}
		return nil
	})
	if errors.Is(err, errEnough) {
		return nil
	}
	return err
}
