package graphio

import (
	"archive/zip"
	"io"
	"strconv"
	"strings"
	"testing"
	"time"

	"github.com/xuri/excelize/v2"
)

// payments is a workbook with a cover sheet, a table that starts at B3 under a
// title, number formats that hide or add digits, and a sheet of nodes.
func payments() string {
	f := excelize.NewFile()
	put := func(sheet, column string, first int, rows ...[]any) {
		must(f.NewSheet(sheet))
		for i, row := range rows {
			must(0, f.SetSheetRow(sheet, column+strconv.Itoa(first+i), &row))
		}
	}
	format := func(from, to, code string) {
		must(0, f.SetCellStyle("Payments", from, to, must(f.NewStyle(&excelize.Style{CustomNumFmt: &code}))))
	}
	day := func(d int) time.Time { return time.Date(2024, 3, d, 0, 0, 0, 0, time.UTC) }
	put("Sheet1", "A", 1, []any{"Prepared for", "the audit"})
	put("Payments", "B", 1, []any{"March"}, nil, []any{"Date", "Payer", "Payee", "Amount"},
		[]any{day(1), 7, 7, 1234.567}, nil, []any{day(20), 7, 123456789012345, 2}, []any{"Total", nil, nil, 1236.567})
	format("B4", "B6", "dd/mm/yyyy")
	format("C4", "C4", "000")
	format("E4", "E6", `#,##0 "USD"`)
	put("People", "A", 1, []any{"id", "name"}, []any{"007", "James"})
	return must(f.WriteToBuffer()).String()
}

// edited returns a workbook with a text replaced in its parts.
func edited(book, old, replacement string) string {
	var parts []string
	for _, f := range must(zip.NewReader(strings.NewReader(book), int64(len(book)))).File {
		parts = append(parts, f.Name, strings.Replace(string(must(io.ReadAll(must(f.Open())))), old, replacement, 1))
	}
	return zipped(parts...)
}

func TestWorkbooks(t *testing.T) {
	book := payments()
	checkGood(t, []good{
		{name: "detected", text: book, want: "007>7:1234.567|7>123456789012345:2", note: `not read (Sheet and NodeSheet choose them): "Sheet1", "People"`},
		{name: "by date", text: book, opt: Options{Sheet: "payments", Where: "date > 2024-03-10"}, want: "7>123456789012345:2"},
		{name: "node sheet", text: book, opt: Options{NodeSheet: "People", Weight: "none"}, want: "James>7|7>123456789012345"},
		{name: "node workbook", text: "007 x\n", opt: Options{Nodes: tempFile(t, "n.xlsx", book), NodeSheet: "3"}, want: "James>x"},
	})
	checkBad(t, []bad{
		{name: "no such sheet", text: book, opt: Options{Sheet: "April"}, words: `choose one of "Sheet1", "Payments"`},
		{name: "row", text: book, opt: Options{Weight: "Date"}, line: 4, words: `in the sheet "Payments"`},
		{name: "cut short", text: book[:len(book)-30], words: "cut short"},
		{name: "broken sheet", text: edited(book, `<row r="6"`, `<<row r="6"`), words: "malformed"},
	})
}
