package web

import (
	"regexp"
	"strings"
	"unicode/utf8"
)

// Exports that cannot take HTML take an output's Markdown, which nbconvert
// turns into LaTeX through pandoc.

var (
	// Entities stand for what nbconvert would read as HTML or a formula even after a backslash.
	entities = strings.NewReplacer(`\`, "&#92;", "<", "&lt;", "&", "&amp;")
	markup   = regexp.MustCompile("[`*_[\\]>|$~^@{\"']|^[-+#:%=(]|--")
	listMark = regexp.MustCompile(`^(\w+)([.)]( |$))`)
	// LaTeX's text font has no Greek, so a lone letter becomes a formula.
	symbol = regexp.MustCompile(`(^|[ (])([α-ω])([ ,.;:)]|$)`)
)

// literal returns Markdown that reads as text does, on one line.
func literal(text string) string {
	text = entities.Replace(strings.Join(strings.Fields(text), " "))
	text = markup.ReplaceAllStringFunc(text, func(marks string) string { return `\` + strings.Join(strings.Split(marks, ""), `\`) })
	return symbol.ReplaceAllString(listMark.ReplaceAllString(text, `$1\$2`), `$1$$$2$$$3`)
}

// Markdown returns a title, a table from [MarkdownTable] and notes. Any may be empty.
func Markdown(title, table string, notes ...string) string {
	var b strings.Builder
	if title = literal(title); title != "" {
		b.WriteString("**" + title + "**\n\n")
	}
	b.WriteString(table)
	for _, note := range notes {
		if note != "" {
			b.WriteString(literal(note) + "\n\n")
		}
	}
	return b.String()
}

// pageLetters is about how many letters fit across a printed page.
const pageLetters = 88

// MarkdownTable returns what [Table] does, as Markdown. A table that is too wide
// for a page comes in parts, which each repeat its first column.
func MarkdownTable(head []string, rows [][]Cell, numeric []bool) string {
	var b strings.Builder
	var part []column
	used := 0
	for k := range numeric {
		c := newColumn(head, rows, k, numeric[k])
		if len(part) > 1 && used+c.width > pageLetters {
			writeColumns(&b, part)
			part, used = part[:1], part[0].width
		}
		part, used = append(part, c), used+c.width
	}
	writeColumns(&b, part)
	return b.String()
}

// A column has the Markdown of its heading, its rule and its cells.
type column struct {
	lines []string
	width int
}

func newColumn(head []string, rows [][]Cell, k int, numeric bool) column {
	c := column{lines: make([]string, 2)}
	if k < len(head) {
		c.lines[0], c.width = literal(head[k]), room(head[k], 0)
	}
	for _, row := range rows {
		c.lines, c.width = append(c.lines, literal(row[k].Text)), max(c.width, room(row[k].Text, 20))
	}
	c.width += 3 // for the gap
	// Pandoc shares out the page's width as the rules do.
	if rule := strings.Repeat("-", c.width-1); numeric {
		c.lines[1] = rule + ":"
	} else {
		c.lines[1] = ":" + rule
	}
	return c
}

func writeColumns(b *strings.Builder, columns []column) {
	for i := range columns[0].lines {
		for _, c := range columns {
			b.WriteString("| " + c.lines[i] + " ")
		}
		b.WriteString("|\n")
	}
	b.WriteString("\n")
}

// room returns how many letters wide a text should be, if it may wrap past most.
func room(text string, most int) int {
	width := min(utf8.RuneCountInString(text), most)
	for word := range strings.FieldsSeq(text) {
		width = max(width, utf8.RuneCountInString(word))
	}
	return width
}
