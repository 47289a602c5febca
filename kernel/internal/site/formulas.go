package site

import (
	"regexp"
	"slices"
	"strconv"
	"strings"

	"github.com/yuin/goldmark/ast"
	"github.com/yuin/goldmark/text"
	"golang.org/x/net/html"
)

// Formulas are lifted out before Markdown is read, and put back after it.
// Otherwise their stars, bars and leading dashes would be taken as Markdown.

// A formula was written as source, which is tex with its delimiters.
type formula struct {
	source, tex string
	display     bool
}

// lifted holds a text's formulas. The text has mark, the index and "x" in place of each.
type lifted struct {
	mark     string
	formulas []formula
}

var (
	opener    = regexp.MustCompile(`\\\\\$|\\\$|\$\$?|\\\\[(\[]|\\begin\{[a-zA-Z]+\*?\}`)
	blankLine = regexp.MustCompile(`\n[ \t\r>]*\n`)
	// price matches what only looks like a formula, with the next letter: "$5 or $1", "$5 a day gives $x".
	price     = regexp.MustCompile(`(?s)\$\d$|^\$\d.*[\s(]\$\S$`)
	quoteMark = regexp.MustCompile(`\n[ \t]*(> ?)+`)
)

// codeMask marks the bytes of Markdown that are code.
func codeMask(source string) []bool {
	mask := make([]bool, len(source))
	set := func(s text.Segment) {
		for i := s.Start; i < s.Stop; i++ {
			mask[i] = true
		}
	}
	_ = ast.Walk(dialect().Parser().Parse(text.NewReader([]byte(source))), func(n ast.Node, _ bool) (ast.WalkStatus, error) {
		if n.Kind() == ast.KindCodeBlock || n.Kind() == ast.KindFencedCodeBlock {
			for i := range n.Lines().Len() {
				set(n.Lines().At(i))
			}
		} else if t, ok := n.(*ast.Text); ok && n.Parent().Kind() == ast.KindCodeSpan {
			set(t.Segment)
		}
		return ast.WalkContinue, nil
	})
	return mask
}

func liftFormulas(source string) (string, lifted) {
	l := lifted{mark: "formula0"}
	for strings.Contains(source, l.mark) {
		l.mark += "q"
	}
	code := codeMask(source)
	var b strings.Builder
	at := 0
	for {
		found := opener.FindStringIndex(source[at:])
		if found == nil {
			return b.String() + source[at:], l
		}
		start, open := at+found[0], source[at+found[0]:at+found[1]]
		b.WriteString(source[at:start])
		at = start + len(open)
		if code[start] {
			b.WriteString(open)
			continue
		}
		f, ok := readFormula(source[start:], open)
		if !ok || code[start+len(f.source)-1] {
			b.WriteString(strings.Replace(open, `\\$`, `\$`, 1)) // JupyterLab takes either as a dollar sign
			continue
		}
		if line := source[strings.LastIndexByte(source[:start], '\n')+1:]; strings.HasPrefix(strings.TrimLeft(line, " \t"), ">") {
			f.tex = quoteMark.ReplaceAllString(f.tex, "\n")
		}
		b.WriteString(l.mark + strconv.Itoa(len(l.formulas)) + "x")
		l.formulas = append(l.formulas, f)
		at = start + len(f.source)
	}
}

// readFormula reads the formula that rest begins with, if it closes within its paragraph.
func readFormula(rest, open string) (formula, bool) {
	closer := map[string]string{"$": "$", "$$": "$$", `\\(`: `\\)`, `\\[`: `\\]`}[open]
	environment, isEnvironment := strings.CutPrefix(open, `\begin`)
	if isEnvironment {
		closer = `\end` + environment
	}
	if closer == "" {
		return formula{}, false
	}
	if gap := blankLine.FindStringIndex(rest); gap != nil {
		rest = rest[:gap[0]]
	}
	depth := 0 // a dollar sign within braces, as in \text{if $x$}, closes nothing
	for i := len(open); i < len(rest); i++ {
		switch {
		case strings.HasPrefix(rest[i:], closer) && (depth <= 0 || open != "$"):
			end := i + len(closer)
			f := formula{source: rest[:end], tex: rest[len(open):i], display: open != "$" && open != `\\(`}
			if isEnvironment {
				f.tex = f.source
			}
			return f, open != "$" || !price.MatchString(rest[:min(end+1, len(rest))])
		case rest[i] == '\\':
			i++
		case rest[i] == '{':
			depth++
		case rest[i] == '}':
			depth--
		}
	}
	return formula{}, false
}

// placeFormulas gives each formula an element to be typeset in. Where no
// element can be, as in an address, it restores what was written.
func (c *cell) placeFormulas(root *html.Node, l lifted) {
	if len(l.formulas) == 0 {
		return
	}
	marks := regexp.MustCompile(l.mark + `\d+x`)
	byMark := map[string]formula{}
	for i, f := range l.formulas {
		byMark[l.mark+strconv.Itoa(i)+"x"] = f
	}
	restore := func(s string) string {
		return marks.ReplaceAllStringFunc(s, func(mark string) string { return byMark[mark].source })
	}
	for _, n := range slices.Collect(root.Descendants()) {
		for i := range n.Attr {
			n.Attr[i].Val = restore(n.Attr[i].Val)
		}
		if n.Type != html.TextNode {
			continue
		}
		if inside(n, "code", "pre") || n.Parent.Data == "a" && attr(n.Parent, "href") == restore(n.Data) {
			n.Data = restore(n.Data)
			continue
		}
		between := marks.Split(n.Data, -1)
		nodes := []*html.Node{textNode(between[0])}
		for i, mark := range marks.FindAllString(n.Data, -1) {
			nodes = append(nodes, c.formula(byMark[mark]), textNode(between[i+1]))
		}
		replace(n, nodes...)
	}
}
