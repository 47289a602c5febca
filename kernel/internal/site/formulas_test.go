package site

import (
	"strconv"
	"strings"
	"testing"
)

var formulaCases = map[string][]string{ // a display formula is marked by a leading "!"
	`$a_1 * b_2$ and $ c*d $`:             {`a_1 * b_2`, ` c*d `},
	"$$\na\n- b\n=\nc\n$$":                {"!\na\n- b\n=\nc\n"},
	"> $$a\n> b$$":                        {"!a\nb"},
	"| $|S|$ | b |\n|-|-|":                {`|S|`},
	`\\(a\\) \\[b\\]`:                     {`a`, `!b`},
	`\begin{align*}a\\b\end{align*}`:      {`!\begin{align*}a\\b\end{align*}`},
	`$\text{if $x$} \$ \{$`:               {`\text{if $x$} \$ \{`},
	`$5 or $10`:                           nil,
	`\$a\$ and \\$b\\$`:                   nil,
	"$a\n\nb$":                            nil,
	"`$a$` $HOME or `$b`\n```\n$c$\n```":  nil,
	"text\n\n    $a$":                     nil,
	`formula00x stays, beside $x$ and $$`: {`x`},
}

func TestFormulasAreFound(t *testing.T) {
	for source, want := range formulaCases {
		_, l := liftFormulas(source)
		var got []string
		for _, f := range l.formulas {
			got = append(got, map[bool]string{true: "!"}[f.display]+f.tex)
		}
		expect(t, source, got, want...)
	}
}

func FuzzLiftFormulas(f *testing.F) {
	for source := range formulaCases {
		f.Add(source)
	}
	f.Fuzz(func(t *testing.T, source string) {
		text, l := liftFormulas(source)
		for i, formula := range l.formulas {
			text = strings.Replace(text, l.mark+strconv.Itoa(i)+"x", formula.source, 1)
		}
		if text != source && !strings.Contains(source, `\\$`) {
			t.Errorf("%q came back as %q", source, text)
		}
		c := &cell{page: &page{}}
		root, err := c.markdown(source)
		if err != nil {
			t.Skip(err) // nested too deeply
		}
		if active := elements(root, activeTags...); len(active) > 0 {
			t.Errorf("%q made a <%s>", source, active[0].Data)
		}
	})
}

func TestDollarsOutsideProseAreKept(t *testing.T) {
	s, cells := alone(t, Options{}, prose(`[link](https://example.org/$a$ "$b$") <code>$c$</code> https://example.org/$d$/e \$1, \\$2`))
	expect(t, "addresses", each(elements(cells, "a"), "href"), "https://example.org/$a$", "https://example.org/$d$/e")
	expect(t, "text", []string{words(cells)}, "link $c$ https://example.org/$d$/e $1, $2")
	expectWarnings(t, s)
}

func TestFormulasBecomeMathML(t *testing.T) {
	s, cells := alone(t, withTools(t),
		prose(`# On $\alpha$`+"\n\n"+`$\newcommand{\R}{\mathbb{Q}} \newcommand{\half}[1]{\frac{#1}{2}} \DeclareMathOperator{\vol}{vol}$ $\eqref{later}$`),
		prose(`$\R$ $\half{x}$ $\vol$ $\text{<b> if $y$ z}$ $\sum_{\substack{i\\j}}$ $$\begin{split}a&=b\end{split}$$ $$c \tag{7}\label{later}$$`),
		prose(`$\nonesuch <i>$`))
	expect(t, "formulas", each(elements(cells, "math"), ""), "", "(7)", "ℚ", "x2", "vol", "<b> if y z", "∑ij", "a=b", "c(7)")
	expect(t, "fractions", each(elements(cells, "mfrac"), ""), "x2")
	expect(t, "reference", each(elements(cells, "a"), "href"), "#equation-later")
	expect(t, "as source", each(elements(cells, "code", "b", "i"), ""), `$\nonesuch <i>$`)
	expectWarnings(t, s, `cell 3: the formula $\nonesuch <i>$ is shown as its source: Unknown command "\nonesuch"`)
	expect(t, "title", each(elements(open(t, s, "a.html"), "title"), ""), "On α · Notebooks")
}

func TestCodeIsHighlightedAndUnchanged(t *testing.T) {
	const source = "\n%%\nfor i := range 3 { // <b>\n\tfmt.Println(\"a & b\", i%2)\n}"
	_, cells := alone(t, withTools(t), object{"cell_type": "code", "source": source}, prose("```python\nimport os\n```\n```nonesuch\n<x>\n```"))
	code := elements(cells, "code")
	expect(t, "code", []string{textOf(code[0]), textOf(code[1]), textOf(code[2])}, source, "import os\n", "<x>\n")
	for class, want := range map[string][]string{
		"cp": {"%%"}, "k": {"for", "range"}, "c1": {"// <b>"}, "nf": {"Println"}, "s": {`"a & b"`}, "kn": {"import"},
	} {
		expect(t, class, each(withClass(cells, class), ""), want...)
	}
}

func TestGitHubsMarkdownIsSupportedOrWarnedOf(t *testing.T) {
	s, cells := alone(t, withTools(t), prose("A claim[^1].\n\n[^1]: Its source.\n\n> [!WARNING]\n> Mind.\n\n```math\nx^2\n```"),
		prose("```mermaid\ngraph LR\n```\n\nLoose[^2], and $5 per payment gives $y$."))
	expectWarnings(t, s, "mermaid", "[^2]")
	if len(withClass(cells, "alert-warning")) != 1 || len(elements(cells, "sup")) != 1 || len(elements(cells, "math")) != 2 || !strings.Contains(textOf(cells), "$5 per payment gives") {
		t.Errorf("the page reads %q", textOf(cells))
	}
}
