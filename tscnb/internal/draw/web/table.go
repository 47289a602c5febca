package web

import (
	"html"
	"strings"
)

// Tables and text have only inline styles, so that they look the same in an
// untrusted notebook.

// A Cell is one entry of a table.
type Cell struct {
	Text  string
	Color string // of a dot before the text, if any
	// These are for a [LiveTable].
	CSV  string // the cell as it is downloaded
	Rank string // a number to sort by, where CSV is not one
}

// Block wraps HTML so that MathJax leaves the dollar signs in it alone.
func Block(body string) string {
	return `<div class="tscnb tex2jax_ignore mathjax_ignore" style="margin:4px 0;overflow-wrap:break-word">` + body + `</div>`
}

// Title returns a heading, or nothing for an empty text.
func Title(text string) string {
	if text == "" {
		return ""
	}
	return `<div style="font-weight:600;margin:2px 0 4px">` + html.EscapeString(text) + `</div>`
}

// Text returns a paragraph that keeps its line breaks.
func Text(text string) string {
	return `<div style="white-space:pre-wrap">` + html.EscapeString(text) + `</div>`
}

// Notes returns a line of small print for each note that is not empty.
func Notes(notes ...string) string {
	var b strings.Builder
	for _, note := range notes {
		if note != "" {
			b.WriteString(`<div style="font-size:12px;line-height:17px;opacity:0.78;margin-top:3px">` + html.EscapeString(note) + `</div>`)
		}
	}
	return b.String()
}

func code(text string) string {
	if text == "" {
		return ""
	}
	return `<div class="tscnb-box tscnb-code" style="font-family:monospace;font-size:12px;white-space:pre-wrap">` + html.EscapeString(text) + `</div>`
}

// Table returns a table whose numeric columns are aligned on the right. It has no
// thead, tbody or th, which nbconvert's sanitiser prints as text; table.js adds them.
func Table(head []string, rows [][]Cell, numeric []bool) string {
	var b strings.Builder
	row := func(heading bool, cells []Cell) {
		b.WriteString("<tr>")
		for i, c := range cells {
			style := "text-align:left"
			if numeric[i] {
				style = "text-align:right"
			}
			if numeric[i] && !heading || c.Color != "" { // headings wrap, so that a wide table fits
				style += ";white-space:nowrap"
			}
			role, text := "", html.EscapeString(c.Text)
			if heading {
				role, text = ` role="columnheader"`, "<b>"+text+"</b>"
			} else if c.Color != "" {
				text = `<span style="color:` + c.Color + `">●</span>&nbsp;` + text
			}
			b.WriteString("<td" + role + ` style="` + style + `;padding:3px 8px">` + text + "</td>")
		}
		b.WriteString("</tr>")
	}
	b.WriteString(`<div style="overflow-x:auto"><table style="margin:2px 0;width:auto;table-layout:auto;border-collapse:collapse;font-size:13px">`)
	headings := make([]Cell, len(head))
	for i, text := range head {
		headings[i].Text = text
	}
	if len(head) > 0 {
		row(true, headings)
	}
	for _, cells := range rows {
		row(false, cells)
	}
	return b.String() + "</table></div>"
}
