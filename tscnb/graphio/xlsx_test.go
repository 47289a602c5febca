package graphio

import (
	"archive/zip"
	"io"
	"strconv"
	"strings"
	"testing"
	"time"

	"github.com/xuri/excelize/v2"
	"golang.org/x/text/encoding/unicode"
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

const (
	bareStrings = `<sst><si><t>from</t></si><si><r><t>t</t></r><r><t>o</t></r></si><si><t>東京</t><rPh><t>トウキョウ</t></rPh></si><si/></sst>`
	bareStyles  = `<styleSheet><numFmts><numFmt numFmtId="164" formatCode="00000;@"/></numFmts><cellStyleXfs><xf numFmtId="14"/></cellStyleXfs>
<cellXfs><xf numFmtId="0"/><xf numFmtId="164"/><xf numFmtId="14"/></cellXfs></styleSheet>`
	bareRows = `<row><c t="s"><v>0</v></c><c t="s"><v>1</v></c><c t="inlineStr"><is><t>weight</t></is></c></row>
<row><c t="s"><v>2</v></c><c s="1"><v>501</v></c><c><f>1+0.1</f><v>1.1000000000000001</v></c><c r="XFD2" t="s"><v>3</v></c></row>
<row r="7"><c r="B7" t="b"><v>1</v></c><c r="A7" t="str"><v>a_x000D_b_x005F_x0041_</v></c><c r="C7"><f>A1</f><v/></c></row>
<row><c s="2"><v>0.5</v></c><c t="d"><v>2024-03-01T00:00:00Z</v></c><c><v>2E-3</v></c></row>`
)

// bareWorkbook is written as programs other than Excel do: with absolute
// targets, prefixes, dates from 1904, and a hidden sheet first.
func bareWorkbook(shared, styles, rows string) string {
	return zipped(
		"xl/workbook.xml", `<x:workbook><x:workbookPr date1904="true"/><x:sheets><x:sheet name="old" state="hidden" r:id="a"/><x:sheet name="new" r:id="b"/></x:sheets></x:workbook>`,
		"xl/_rels/workbook.xml.rels", `<Relationships><Relationship Id="a" Target="old.xml"/><Relationship Id="b" Target="/xl/New.xml"/>
<Relationship Id="c" Type="x/sharedStrings" Target="../texts.xml"/><Relationship Id="d" Type="x/styles" Target="styles.xml"/></Relationships>`,
		"texts.xml", shared, "xl/styles.xml", styles,
		"xl/old.xml", `<worksheet><sheetData><row><c><v>1</v></c><c><v>2</v></c></row></sheetData></worksheet>`,
		`xl\New.xml`, "<worksheet><sheetData>"+rows+"</sheetData></worksheet>")
}

func TestPartsOfAWorkbook(t *testing.T) {
	inUTF16 := must(unicode.UTF16(unicode.LittleEndian, unicode.UseBOM).NewEncoder().String(
		`<?xml version="1.0" encoding="UTF-16"?><worksheet><sheetData><row><c t="str"><v>é</v></c><c t="str"><v>_xD83D__xDE00_</v></c></row></sheetData></worksheet>`))
	checkGood(t, []good{{name: "named by relationships", want: "é>😀", text: zipped(
		"_rels/.rels", `<Relationships><Relationship Id="a" Type="x/officeDocument" Target="/book/main.xml"/></Relationships>`,
		"book/main.xml", `<workbook><sheets><sheet name="s" r:id="a"/></sheets></workbook>`,
		"book/_rels/main.xml.rels", `<Relationships><Relationship Id="a" Target="my%20sheet.xml"/></Relationships>`,
		"book/my sheet.xml", inUTF16)}})
}

func TestNodeXL(t *testing.T) {
	book := func(direction string) string {
		f := excelize.NewFile()
		for sheet, rows := range map[string][][]any{
			"Edges":    {{nil, nil, "Visual Properties"}, {"Vertex 1", "Vertex 2", "Visibility"}, {"a", "b"}, {"b", "c", "Hide"}, {"c", "a", "Skip"}, {"c", "d"}},
			"Vertices": {{nil, "Visual Properties"}, {"Vertex", "Visibility"}, {"a", "Show"}, {"d", "Skip"}},
			"Misc":     {{"Colors", "Per-Workbook Setting", "Value"}, {"Red", "Graph Directedness", direction}},
		} {
			must(f.NewSheet(sheet))
			for i, row := range rows {
				must(0, f.SetSheetRow(sheet, "A"+strconv.Itoa(i+1), &row))
			}
		}
		return must(f.WriteToBuffer()).String()
	}
	checkGood(t, []good{
		{name: "directed", text: book("Directed"), want: "a>b|b>c", note: "is Skip: 2, first on line 5"},
		{name: "undirected", text: book("Undirected"), want: "a>b|b>a|b>c|c>b", note: `"Misc" says that the graph is undirected`},
	})
}

func TestKindsOfCell(t *testing.T) {
	book := bareWorkbook(bareStrings, bareStyles, bareRows)
	checkGood(t, []good{{
		name: "all", text: book, want: "東京>00501:1.1|a\rb_x0041_>TRUE:1|1904-01-01 12:00:00>2024-03-01:0.002",
		note: "save it again. Such cells: 1, first on line 7",
	}})
	checkBad(t, []bad{
		{name: "lost text", text: edited(book, "<v>2</v></c><c s=", "<v>4</v></c><c s="), words: "row 2 is damaged"},
		{name: "too wide", text: edited(book, "XFD2", "XFE2"), words: "row 2 is damaged"},
		{name: "lost sheet", text: edited(book, "/xl/New", "/xl/gone"), words: "lacks the part"},
	})
	if _, report, err := readString(edited(book, "<v>501</v>", "<f>Z9</f>"), Options{}); err != nil || !strings.Contains(report.String(), "no saved value") {
		t.Errorf("with a formula for a name: %v\n%v", err, report)
	}
}
