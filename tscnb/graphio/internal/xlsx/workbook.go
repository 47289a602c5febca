package xlsx

import (
	"archive/zip"
	"bytes"
	"cmp"
	"errors"
	"fmt"
	"io"
	"net/url"
	"path"
	"strconv"
	"strings"

	"github.com/tensornotebooks/tensor-notebooks/tscnb/graphio/internal/codec"
	"github.com/tensornotebooks/tensor-notebooks/tscnb/graphio/internal/input"
	"github.com/tensornotebooks/tensor-notebooks/tscnb/graphio/internal/markup"
	"github.com/tensornotebooks/tensor-notebooks/tscnb/graphio/internal/scan"
	"github.com/tensornotebooks/tensor-notebooks/tscnb/graphio/internal/table"
	"github.com/tensornotebooks/tensor-notebooks/tscnb/internal/words/cite"
)

// A workbook streams the values of an xlsx file. The reader is our own because
// excelize takes damaged XML for a sheet's end, and so would give a smaller
// graph with no error.
type workbook struct {
	b            *codec.Builder
	parts        map[string]*zip.File // by partName
	sheets       []sheet
	shared       []string
	formats      []numberFormat // by a cell's style
	milliseconds bool           // dates keep them, as they may put events in order
	from1904     bool
	unsaved      codec.Tally // formulas with no value, in the sheet last read
}

type sheet struct {
	name, part string
	visible    bool
}

var errEnough = errors.New("no more rows are wanted")

// openWorkbook reads all but the sheets, from an archive whose size package input has checked.
func openWorkbook(b *codec.Builder, data []byte) (*workbook, error) {
	archive, err := zip.NewReader(bytes.NewReader(data), int64(len(data)))
	if err != nil {
		return nil, input.Damaged("xlsx", err)
	}
	w, main := &workbook{milliseconds: b.Opt.Time != "", b: b, parts: map[string]*zip.File{}}, ""
	for _, f := range archive.File {
		if w.parts[input.PartName(f.Name)] = f; input.IsWorkbookPart(f.Name) && (main == "" || input.PartName(f.Name) == "/xl/workbook.xml") {
			main = input.PartName(f.Name)
		}
	}
	if w.parts[input.PackageIndex] != nil {
		// A damaged index does no harm if the main part has its usual name.
		if targets, _ := w.relationships("/", input.PackageIndex); w.parts[targets["/officeDocument"]] != nil {
			main = targets["/officeDocument"]
		}
	}
	folder := path.Dir(main)
	targets, err := w.relationships(folder, path.Join(folder, "_rels", path.Base(main)+".rels"))
	if err != nil {
		return nil, err
	}
	err = w.walk(main, func(e *markup.Element) error {
		if e.Name == "sheet" {
			w.sheets = append(w.sheets, sheet{e.Get("name"), targets[e.Get("id")], cmp.Or(e.Get("state"), "visible") == "visible"})
		} else if from1904, _ := strconv.ParseBool(e.Get("date1904")); from1904 {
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

// relationships returns the parts that an index names: by id, and by "/" and their kind.
func (w *workbook) relationships(folder, index string) (map[string]string, error) {
	targets := map[string]string{}
	return targets, w.walk(index, func(e *markup.Element) error {
		target := e.Get("Target")
		if !strings.HasPrefix(target, "/") {
			target = folder + "/" + target
		}
		if plain, err := url.PathUnescape(target); err == nil && w.parts[input.PartName(target)] == nil {
			target = plain
		}
		targets[e.Get("Id")], targets["/"+path.Base(e.Get("Type"))] = input.PartName(target), input.PartName(target)
		return nil
	})
}

// walk calls leave at the end of each of a part's elements.
func (w *workbook) walk(part string, leave func(*markup.Element) error) (err error) {
	if w.parts[part] == nil {
		return input.Damaged("xlsx", fmt.Errorf("it lacks the part %s", cite.Excerpt(part)))
	}
	var r io.Reader
	if r, err = w.parts[part].Open(); err == nil {
		r, err = scan.DecodeText(scan.NewStream(r), "utf-8") // or UTF-16, which has a mark
	}
	if err == nil {
		err = markup.Walk(r, w.b.Opt.Limits, func(*markup.Element) error { return nil }, leave)
	}
	if fault, ok := errors.AsType[*scan.Error](err); ok {
		err = fault.Err // a line of XML means nothing to the user
	}
	if err != nil {
		return fmt.Errorf("the workbook's part %s cannot be read: %w", cite.Excerpt(part), err)
	}
	return nil
}

// isText reports whether an element is a run of a text, and not its pronunciation.
func isText(e *markup.Element) bool { return e.Name == "t" && e.Inside("rPh") == nil }

func (w *workbook) readShared(part string) error {
	var text []byte
	return w.walk(part, func(e *markup.Element) error {
		if isText(e) {
			text = append(text, e.Text...)
		} else if e.Name == "si" {
			w.shared, text = append(w.shared, unescapeCell(string(text))), text[:0]
		}
		return nil
	})
}

func (w *workbook) readFormats(part string) error {
	codes := map[string]string{}
	return w.walk(part, func(e *markup.Element) error {
		if id := e.Get("numFmtId"); e.Name == "numFmt" && e.Inside("numFmts") != nil {
			codes[id] = e.Get("formatCode")
		} else if e.Name == "xf" && e.Inside("cellXfs") != nil {
			w.formats = append(w.formats, newNumberFormat(id, codes[id]))
		}
		return nil
	})
}

// eachRow calls use on the rows that are not empty, until it returns false.
func (w *workbook) eachRow(s sheet, use func(table.Row) bool) error {
	var cells []string
	var stored []byte
	var formula, failed bool // failed: the row starts with an error such as #N/A, and so is no comment
	line, column := 1, 0     // of the next row and cell, which need not say where they are
	w.unsaved = codec.Tally{}
	err := w.walk(s.part, func(e *markup.Element) error {
		switch {
		case e.Inside("sheetData") == nil:
		case e.Name == "f":
			formula = true
		case e.Name == "v" || isText(e):
			stored = append(stored, e.Text...)
		case e.Name == "c":
			line, column = rowNumber(e.Parent, line), columnNumber(e.Get("r"), column)
			if formula && len(stored) == 0 && e.Get("t") != "str" {
				w.unsaved.Add(line)
			}
			value, ok := w.value(string(stored), e.Get("t"), e.Get("s"))
			if !ok || column >= maxColumns {
				return fmt.Errorf("a cell of row %d is damaged: open the workbook and save it again", line)
			} else if value = strings.TrimSpace(value); value != "" {
				cells = append(cells, make([]string, max(0, column+1-len(cells)))...)
				cells[column] = value
				failed = failed || (column == 0 && e.Get("t") == "e")
			}
			stored, formula, column = stored[:0], false, column+1
		case e.Name == "row":
			line = rowNumber(e, line)
			if cells != nil && !use(table.Row{Cells: cells, Text: strings.Join(cells, ","), Line: line, Comment: w.b.Opt.IsComment(cells[0]) && cells[0] != "#" && !failed}) {
				return errEnough
			}
			cells, line, column, failed = nil, line+1, 0, false
			return w.b.Ctx.Err()
		}
		return nil
	})
	if errors.Is(err, errEnough) {
		return nil
	}
	return err
}
